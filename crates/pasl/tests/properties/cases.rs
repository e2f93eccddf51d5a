//! Random rings and ideals. They are drawn as text, so a failure prints as a problem file.

use std::fmt;

use itertools::Itertools;
use pasl::{Field, Ideal, Options, Polynomial, PrimeField, Problem, Rationals, Ring};
use pasl_core::Monomial;
use pasl_gb::reference::Reference;
use pasl_lt::MonomialIdeal;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// Rings of minors, brackets and Pfaffians in which the plain reference is quick.
pub const TABLEAUX: &[&str] = &[
    "matrix(2,2)",
    "matrix(2,3)",
    "matrix(3,2)",
    "grassmannian(2,4)",
    "grassmannian(2,5)",
    "grassmannian(3,5)",
    "flag(1,2;3)",
    "flag(1,3;4)",
    "skew(4)",
    "symmetric(2)",
];

/// Polynomial rings, and algebras with zero divisors and with weights.
pub const NAMED: &[&str] = &[
    "polynomial(x,y,z)",
    "polynomial(x,y,z,w)",
    "algebra\ngenerators x, y, z, w\nlaw x*y = 0\nlaw y*z*w = 0",
    "algebra\ngenerators x, y, z\nlaw x^2 = 0\nlaw y^3 = 0",
    "algebra\ngenerators a, b, c, e, d:2\nlaw b*c = a*e - d",
];

pub const PRIMES: &[u64] = &[2, 3, 7, 32003];

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 100,
        ..ProptestConfig::default()
    }
}

/// A ring with generators of an ideal.
#[derive(Clone)]
pub struct Case {
    pub ring: &'static str,
    pub generators: Vec<String>,
}

impl fmt::Debug for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generators = self.generators.join(",\n  ");
        write!(formatter, "ring {}\nideal\n  {generators}\n", self.ring)
    }
}

impl Case {
    pub fn problem(&self) -> Problem {
        Problem::parse(format!("{self:?}")).unwrap()
    }

    pub fn over<F: Field>(&self, field: F) -> (Ring<F>, Vec<Polynomial<F>>) {
        read(&self.problem(), field)
    }
}

pub fn read<F: Field>(problem: &Problem, field: F) -> (Ring<F>, Vec<Polynomial<F>>) {
    let instance = problem.over(field).unwrap();
    let generators = instance.generators().unwrap().elements().unwrap();
    (instance.ring().clone(), generators)
}

pub fn named<F: Field>(name: &str, field: F) -> Ring<F> {
    read(&Problem::parse(format!("ring {name}")).unwrap(), field).0
}

pub fn modulo(prime: u64) -> PrimeField {
    PrimeField::new(prime).unwrap()
}

/// All the standard monomials of a degree.
pub fn monomials<F: Field>(ring: &Ring<F>, degree: u64) -> Vec<Monomial> {
    let zero = MonomialIdeal::new(pasl_lt::natural(ring).unwrap(), []).unwrap();
    zero.complement(degree).unwrap()
}

/// Two or three generators of degree at most 2, in one case of three inhomogeneous.
pub fn ideals(
    rings: Vec<&'static str>,
    coefficients: impl Strategy<Value = impl fmt::Display + fmt::Debug>,
    max_terms: usize,
) -> impl Strategy<Value = Case> {
    let term = (coefficients, any::<Index>(), 0..=2_u64);
    let generator = (select(&[1_u64, 2, 2]), vec(term, 1..=max_terms));
    let parts = (select(rings), vec(generator, 2..=3), 0..3);
    parts.prop_map(|(name, generators, kind)| {
        let ring = named(name, Rationals);
        let by_degree = [0, 1, 2].map(|degree| monomials(&ring, degree));
        let generators = generators.iter().map(|(degree, terms)| {
            let mut terms = terms.iter().map(|(coefficient, index, lower)| {
                let degree = if kind == 2 { *lower } else { *degree };
                let monomial = ring.monomial(index.get(&by_degree[degree as usize]).clone());
                format!("({coefficient})*{}", ring.display(&monomial))
            });
            terms.join(" + ")
        });
        Case {
            ring: name,
            generators: generators.collect(),
        }
    })
}

/// Sparse ideals with small coefficients, in every kind of ring.
pub fn small_ideals() -> impl Strategy<Value = Case> {
    ideals([TABLEAUX, NAMED].concat(), select(&[1, -1, 2, -3, 5]), 4)
}

/// The orders of a ring that compare degrees first, one of them with these weights.
pub fn graded_orders(name: &str, seed: u64) -> Vec<String> {
    let ring = named(name, Rationals);
    let Some(tableaux) = ring.algebra().downcast::<pasl::Tableaux>() else {
        return match name.starts_with("polynomial") {
            true => vec!["grevlex".into(), "deglex".into()],
            false => Vec::new(),
        };
    };
    let family = tableaux.family();
    let sides = match family {
        bideterminant::Family::Matrix { rows, columns } => rows + columns,
        _ => family.extent(bideterminant::Side::Columns),
    };
    let mut random = fastrand::Rng::with_seed(seed);
    let weights = (0..family.height() * sides).map(|_| random.u32(0..4));
    let weights = format!("weights({})", itertools::join(weights, " "));
    vec!["tableau".into(), "revlex".into(), weights]
}

pub fn texts<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Vec<String> {
    let text = |element| ring.display(element).to_string();
    elements.iter().map(text).collect()
}

/// The reduced basis by the tuned engine, as text.
pub fn basis<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Vec<String> {
    let ideal = Ideal::new(generators.to_vec());
    let basis = pasl::groebner_basis(ring, &ideal, &Options::default()).unwrap();
    assert_eq!(basis.status(), pasl::Status::default());
    texts(ring, basis.elements())
}

/// The reduced basis by the plain reference, as text.
pub fn plain_basis<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Vec<String> {
    let reference = Reference::new(ring, pasl_lt::natural(ring).unwrap());
    texts(ring, &reference.groebner_basis(generators).unwrap())
}

/// Every strategy, with and without shortcuts.
pub fn methods() -> Vec<Options> {
    use pasl::Strategy::{Ambient, Auto, Native};
    let with = [Auto, Native, Ambient].map(|strategy| Options::default().with_strategy(strategy));
    [with.clone(), with.map(Options::without_shortcuts)].concat()
}
