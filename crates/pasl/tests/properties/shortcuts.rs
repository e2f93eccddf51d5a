//! Structure theorems against completion: where they apply, and where they only just do not.

use itertools::Itertools;
use pasl::{Field, Ideal, Listing, Options, Polynomial, PrimeField, Rationals, Ring, Tableaux};
use pasl_core::axioms::sample_monomials;
use pasl_core::{Monomial, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::cases::*;

const POSETS: &[&str] = &[
    "matrix(1,3)",
    "matrix(2,4)",
    "matrix(3,2)",
    "matrix(3,3)",
    "grassmannian(1,3)",
    "grassmannian(3,3)",
    "grassmannian(2,6)",
    "grassmannian(3,6)",
    "flag(1,2,3;4)",
    "flag(1,3;5)",
    "flag(2,4;4)",
    "skew(2)",
    "skew(5)",
    "skew(6)",
    "symmetric(3)",
];

/// The posets in which completion is quick for an ideal that is no longer a down-set.
const SMALL_POSETS: &[&str] = &[
    "matrix(2,4)",
    "matrix(3,3)",
    "grassmannian(2,5)",
    "grassmannian(3,6)",
    "flag(1,2,3;4)",
    "flag(1,3;4)",
    "skew(5)",
    "symmetric(3)",
];

pub fn assert_agrees_with_completion<F: Field>(ring: &Ring<F>, ideal: &Ideal<F>) {
    let generators = ideal.generators(ring).unwrap();
    let case = format!("{ring:?}: {}", texts(ring, &generators).join(", "));
    let (options, listed) = (Options::default(), Ideal::new(generators.clone()));
    let completed = pasl::groebner_basis(
        ring,
        ideal,
        &options.clone().without_shortcuts().without_symmetry(),
    );
    let completed = completed.unwrap();
    let expected = texts(ring, completed.elements());
    assert_eq!(basis(ring, &generators), expected, "{case}");

    let samples = sample_monomials(ring, 24, 3, 1).unwrap().into_iter();
    let mut asked = Vec::from_iter(samples.map(|monomial| ring.monomial(monomial)));
    asked.retain(|element| ring.degree(element) <= Some(6));
    let pairs = asked.iter().tuples().map(|(f, g)| ring.add(f, g));
    let asked = [&asked[..], &pairs.collect_vec(), completed.elements()].concat();
    let members = completed.contains_each(&asked).unwrap();
    // An expression is recognised in one way, and a list of generators in another.
    for ideal in [ideal, &listed] {
        let series = pasl::hilbert_series(ring, ideal, &options).unwrap().series;
        assert_eq!(series, completed.hilbert_series().unwrap(), "{case}");
        let found = pasl::members(ring, ideal, &asked, &options).unwrap();
        assert_eq!(found, members, "{case}");
    }
}

/// The generators with the rows and the columns renumbered.
fn permuted(
    ring: &Ring<PrimeField>,
    generators: &[Polynomial<PrimeField>],
    random: &mut fastrand::Rng,
) -> Vec<Polynomial<PrimeField>> {
    use bideterminant::Side::{Columns, Rows};
    let family = ring.algebra().downcast::<Tableaux>().unwrap().family();
    let [new_rows, new_columns] = [Rows, Columns].map(|side| {
        let mut indices = Vec::from_iter(1..=family.extent(side));
        random.shuffle(&mut indices);
        move |old: Vec<u32>| Vec::from_iter(old.iter().map(|&index| indices[index as usize - 1]))
    });
    let is_symmetric = matches!(family, bideterminant::Family::Symmetric { .. });
    let image = |generator: &Monomial| {
        ring.generator(&match ring.algebra().symbol(generator) {
            Symbol::Minor { rows, columns } if is_symmetric => {
                pasl::minor(new_columns(rows), new_columns(columns))
            }
            Symbol::Minor { rows, columns } => pasl::minor(new_rows(rows), new_columns(columns)),
            Symbol::Bracket(indices) => pasl::bracket(new_columns(indices)),
            other => other,
        })
    };
    let permute = |generator| ring.substitute(generator, ring, image).unwrap();
    generators.iter().map(permute).collect()
}

/// A change to a list of generators, which may or may not change the ideal.
#[derive(Clone, Copy, Debug)]
enum Change {
    Drop,
    /// Brings in a generator of the ring.
    Insert,
    Permute,
    /// Adds one generator to another, which keeps the ideal.
    Recombine,
    /// Replaces two generators by their sum, twice, which keeps their number and their monomials.
    Merge,
    /// Adds a generator of the ring to one of the ideal.
    Perturb,
    /// Multiplies a generator by one of the ring.
    Multiply,
}

fn changes() -> impl Strategy<Value = Vec<Change>> {
    use Change::*;
    let all = &[Drop, Insert, Permute, Recombine, Merge, Perturb, Multiply];
    vec(select(all), 0..=2)
}

fn changed(
    ring: &Ring<PrimeField>,
    mut generators: Vec<Polynomial<PrimeField>>,
    changes: &[Change],
    seed: u64,
) -> Ideal<PrimeField> {
    let mut random = fastrand::Rng::with_seed(seed);
    let all = ring.algebra().generators(ring.budget()).unwrap();
    for change in changes {
        random.shuffle(&mut generators);
        let any = ring.monomial(random.choice(&all).unwrap().clone());
        match (change, &mut generators[..]) {
            (Change::Drop, [_, ..]) => drop(generators.pop()),
            (Change::Permute, _) => generators = permuted(ring, &generators, &mut random),
            (Change::Recombine, [f, g, ..]) => *f = ring.add(f, g),
            (Change::Merge, [f, g, ..]) => (*f, *g) = (ring.add(f, g), ring.add(f, g)),
            (Change::Perturb, [f, ..]) => *f = ring.add(f, &any),
            (Change::Multiply, [f, ..]) => *f = ring.multiply(&any, f).unwrap(),
            _ => generators.push(any),
        }
    }
    Ideal::new(generators)
}

/// The sum of the products of the ideals of minors of these sizes.
fn determinantal<F: Field>(summands: &[Vec<u32>]) -> Ideal<F> {
    Ideal::sum(summands.iter().map(|sizes| {
        let runs = sizes.iter().dedup_with_count();
        Ideal::product(runs.map(|(count, &size)| Ideal::minors(size).power(count as u64)))
    }))
}

#[test]
fn every_schubert_ideal() {
    for name in POSETS {
        let ring = named(name, modulo(2));
        for least in ring.algebra().generators(ring.budget()).unwrap() {
            let ideal = Ideal::schubert(ring.algebra().symbol(&least));
            assert_agrees_with_completion(&ring, &ideal);
        }
    }
}

#[test]
fn the_square_of_the_two_minors_is_smaller_in_characteristic_two() {
    let ideal = Ideal::minors(2).power(2);
    let [two, three] = [2, 3].map(|prime| {
        let ring = named("matrix(4,4)", modulo(prime));
        let series = |options| pasl::hilbert_series(&ring, &ideal, &options).unwrap();
        let completed = series(Options::default().without_shortcuts().without_symmetry());
        assert_eq!(series(Options::default()), completed, "modulo {prime}");
        completed
    });
    assert_ne!(two, three);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn down_sets_and_near_misses(
        name in select(SMALL_POSETS),
        prime in select(PRIMES),
        tops in vec(any::<Index>(), 1..=3),
        changes in changes(),
        seed: u64,
    ) {
        let ring = named(name, modulo(prime));
        let tableaux = ring.algebra().downcast::<Tableaux>().unwrap();
        let all = ring.algebra().generators(ring.budget())?;
        let below = all.iter().filter(|lower| tops.iter().any(|top| tableaux.precedes(lower, top.get(&all))));
        let generators = below.map(|member| ring.monomial(member.clone())).collect();
        assert_agrees_with_completion(&ring, &changed(&ring, generators, &changes, seed));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn minors_of_submatrices(parts in vec((1..=3_u32, 1..8_u8, 1..16_u8), 1..=2), prime in select(PRIMES)) {
        let indices = |bits: u8| Vec::from_iter((1..=4).filter(|index| bits >> (index - 1) & 1 == 1));
        let part = |(size, rows, columns)| Ideal::minors_within(size, indices(rows), indices(columns));
        let ideal = Ideal::sum(parts.into_iter().map(part));
        assert_agrees_with_completion(&named("matrix(3,4)", modulo(prime)), &ideal);
    }

    #[test]
    fn sums_of_products_of_determinantal_ideals(
        name in select(&["matrix(1,2)", "matrix(2,2)", "matrix(2,3)", "matrix(4,2)", "matrix(3,3)", "symmetric(2)", "symmetric(3)", "skew(4)"]),
        characteristic in select(&[0, 2, 3]),
        summands in vec(vec(select(&[0, 1, 2, 2, 3]), 1..=3), 1..=2),
    ) {
        match characteristic {
            0 => assert_agrees_with_completion(&named(name, Rationals), &determinantal(&summands)),
            prime => assert_agrees_with_completion(&named(name, modulo(prime)), &determinantal(&summands)),
        }
    }

    #[test]
    fn near_misses_of_products_of_determinantal_ideals(
        name in select(&["matrix(2,2)", "matrix(2,3)", "matrix(3,3)", "symmetric(3)", "skew(4)"]),
        prime in select(PRIMES),
        sizes in vec(1..=2_u32, 1..=2),
        changes in changes(),
        seed: u64,
    ) {
        let ring = named(name, modulo(prime));
        let generators = determinantal(&[sizes]).generators(&ring)?;
        assert_agrees_with_completion(&ring, &changed(&ring, generators, &changes, seed));
    }

    #[test]
    fn complete_intersections_and_near_misses(
        name in select(&["polynomial(a,b,c,d,e)", "matrix(2,2)", "grassmannian(2,4)", "flag(1,2;3)", "skew(4)", "symmetric(3)"]),
        prime in select(PRIMES),
        (count, kind, seed) in (1..=4_usize, 0..4, any::<u64>()),
    ) {
        let (ring, mut random) = (named(name, modulo(prime)), fastrand::Rng::with_seed(seed));
        let variables = monomials(&ring, 1);
        let mut form = |among: &[Monomial]| {
            let terms = among.iter().map(|variable| (variable.clone(), random.u64(0..prime)));
            Polynomial::from_terms(ring.field(), terms)
        };
        let [a, b, c, d] = [(); 4].map(|()| form(&variables));
        let mut generators = match kind {
            0 => vec![ring.multiply(&a, &b)?, ring.add(&ring.power(&c, 2)?, &ring.power(&d, 2)?)],
            // A common factor.
            1 => vec![ring.multiply(&a, &b)?, ring.multiply(&a, &c)?],
            // Three quadrics of codimension two.
            2 => [(&a, &c, &b, &b), (&a, &d, &b, &c), (&b, &d, &c, &c)]
                .map(|(f, g, h, k)| ring.subtract(&ring.multiply(f, g).unwrap(), &ring.multiply(h, k).unwrap()))
                .to_vec(),
            // Forms that all vanish on one linear section, which may be too large.
            _ => Vec::from_iter((0..count).map(|_| form(&variables[..count.min(variables.len())]))),
        };
        generators.extend((2..count).map(|_| form(&variables)));
        assert_agrees_with_completion(&ring, &Ideal::new(generators));
    }
}
