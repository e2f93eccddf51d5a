//! The theorems about skew and symmetric matrices, against completion and against counting.

use bideterminant::SchubertQuotient;
use pasl::{Field, Ideal, Options, Rationals, Ring, Tableaux, bracket, minor};
use pasl_core::Algebra;
use pasl_lt::MonomialIdeal;
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::*;
use crate::shortcuts::assert_agrees_with_completion;

fn assert_series_is_that_of_completion<F: Field>(ring: &Ring<F>, ideal: &Ideal<F>) {
    let series = |options: Options| pasl::hilbert_series(ring, ideal, &options).unwrap().series;
    let completed = series(Options::default().without_shortcuts().without_symmetry());
    assert_eq!(series(Options::default()), completed, "{ring:?}");
}

#[test]
fn ideals_of_one_rank_need_no_completion() {
    for prime in [2, 32003] {
        for (size, indices) in [(4, 2), (4, 4), (5, 4), (6, 4), (6, 6), (6, 8)] {
            let ring = named(&format!("skew({size})"), modulo(prime));
            assert_agrees_with_completion(&ring, &Ideal::pfaffians(indices));
        }
        for (size, minors) in [(1, 1), (3, 2), (3, 4), (4, 2), (4, 3), (4, 4)] {
            let ring = named(&format!("symmetric({size})"), modulo(prime));
            assert_agrees_with_completion(&ring, &Ideal::minors(minors));
        }
    }
}

#[test]
fn the_closed_forms_count_the_tableaux() {
    let first = |count: u32| Vec::from_iter(1..=count);
    let skew = (4..=10).flat_map(|size| {
        let ranks = (2..=size - 2).step_by(2);
        ranks.map(move |rank| {
            (
                Tableaux::skew(size),
                bracket(first(rank)),
                Ideal::pfaffians(rank + 2),
            )
        })
    });
    let symmetric = (2..=8).flat_map(|size| {
        (1..size).map(move |rank| {
            (
                Tableaux::symmetric(size),
                minor(first(rank), first(rank)),
                Ideal::minors(rank + 1),
            )
        })
    });
    for (tableaux, least, ideal) in skew.chain(symmetric) {
        let tableaux = tableaux.unwrap();
        let quotient =
            SchubertQuotient::new(&tableaux, &tableaux.generator(&least).unwrap()).unwrap();
        let zero = MonomialIdeal::new(
            pasl_lt::generic(&Ring::new(quotient, Rationals)).unwrap(),
            [],
        );
        let ring = Ring::new(tableaux, Rationals);
        let closed = pasl::hilbert_series(&ring, &ideal, &Options::default())
            .unwrap()
            .series;
        assert_eq!(
            closed,
            pasl_hilbert::hilbert_series(&zero.unwrap()).unwrap(),
            "{ring:?}, {least}"
        );
    }
}

#[test]
fn products_are_spanned_by_shapes_only_where_the_characteristic_allows() {
    for prime in [2, 3] {
        let ring = named("symmetric(4)", modulo(prime));
        assert_series_is_that_of_completion(&ring, &Ideal::minors(2).power(2));
    }

    // By its shape this monomial is in the square of the 4-Pfaffians, but modulo 3 it is not.
    let found = [3, 5].map(|prime| {
        let (ring, square) = (
            named("skew(8)", modulo(prime)),
            Ideal::pfaffians(4).power(2),
        );
        let factors = [bracket([1, 2, 3, 4, 5, 6]), bracket([7, 8])]
            .map(|factor| ring.generator(&factor).unwrap());
        let asked = [ring.product(&factors).unwrap()];
        pasl::members(&ring, &square, &asked, &Options::default()).unwrap()[0]
    });
    assert_eq!(found, [false, true]);

    for size in [5, 6] {
        let product = Ideal::product([Ideal::pfaffians(2), Ideal::pfaffians(4)]);
        assert_series_is_that_of_completion(&named(&format!("skew({size})"), modulo(3)), &product);
    }
}

#[test]
fn the_minors_of_a_skew_matrix_are_not_taken_for_pfaffians() {
    for (prime, size) in itertools::iproduct!([2, 3], 0..=5) {
        assert_agrees_with_completion(&named("skew(5)", modulo(prime)), &Ideal::minors(size));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// These rings have the laws that the smallest lack. Their bases stay small in low degrees.
    #[test]
    fn native_bases_agree_with_the_entries(
        case in ideals(vec!["skew(5)", "skew(6)", "symmetric(3)", "symmetric(4)"], select(&[1, -1, 2]), 2),
        order in select(&["tableau", "revlex"]),
        prime in select(PRIMES),
    ) {
        let (ring, mut generators) = read(&case.problem().with_order(order), modulo(prime));
        generators.retain(|generator| ring.is_homogeneous(generator));
        let (ideal, plain) = (Ideal::new(generators), Options::default().without_shortcuts().without_symmetry());
        let basis = pasl::groebner_basis(&ring, &ideal, &plain.clone().with_max_degree(5))?;
        let counted = pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())?;
        let ordinary = pasl::hilbert_series(&ring, &ideal, &plain.with_strategy(pasl::Strategy::Ambient))?;
        prop_assert_eq!(counted.coefficients(6), ordinary.series.coefficients(6));
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    /// Entries are a regular sequence on some Schubert varieties and only just fail to be on others.
    #[test]
    fn entries_on_a_schubert_variety_have_the_series_of_completion(
        name in select(&["matrix(3,4)", "matrix(4,4)", "skew(6)", "skew(7)", "symmetric(4)"]),
        least: prop::sample::Index,
        entries in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 2..=4),
        prime in select(PRIMES),
    ) {
        let ring = named(name, modulo(prime));
        let (algebra, variables) = (ring.algebra(), monomials(&ring, 1));
        let mut all = algebra.generators(ring.budget())?;
        all.retain(|own| algebra.degree(own) <= 2 && algebra.law(own, own, ring.budget()) == Ok(None));
        // A symmetric matrix has a quotient only for a bound on its rank.
        let variety = match name {
            "symmetric(4)" => Ideal::minors(2 + least.index(2) as u32),
            _ => Ideal::schubert(algebra.symbol(least.get(&all))),
        };
        let forms = entries.iter().enumerate().map(|(number, picks)| {
            let picks = picks[..1 + number % 2].iter();
            ring.sum(picks.map(|pick| ring.monomial(pick.get(&variables).clone())))
        });
        let ideal = Ideal::sum([variety, Ideal::new(forms)]);
        assert_series_is_that_of_completion(&ring, &ideal);
    }
}
