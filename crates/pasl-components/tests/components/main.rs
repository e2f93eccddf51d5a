//! Laws that every decomposition obeys, on random ideals, and primes that are hard to prove.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;
use pasl_components::{
    Field, Polynomial, PrimeField, Rationals, Ring, Tableaux, Variety, primary_decomposition,
};
use pasl_core::{PolynomialAlgebra, PolynomialOrder, Symbol};
use pasl_gb::{GroebnerBasis, groebner_basis};

fn polynomials<F: Field>(names: &str, field: F) -> Ring<F> {
    let names = names.chars().map(String::from);
    Ring::new(
        PolynomialAlgebra::new(names, PolynomialOrder::Grevlex).unwrap(),
        field,
    )
}

/// Reads sums such as `xxy -2z 1`.
fn element<F: Field>(ring: &Ring<F>, text: &str) -> Polynomial<F> {
    let term = |term: &str| {
        let letters = term.trim_start_matches(|letter: char| !letter.is_alphabetic());
        let value = match &term[..term.len() - letters.len()] {
            "" => 1,
            "-" => -1,
            digits => digits.parse().unwrap(),
        };
        let variables = letters
            .chars()
            .map(|name| ring.generator(&Symbol::Name(name.into())).unwrap());
        ring.product(
            &variables
                .chain([ring.constant(ring.field().integer(value))])
                .collect_vec(),
        )
        .unwrap()
    };
    ring.sum(text.split(' ').map(term))
}

fn basis<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> GroebnerBasis<F> {
    groebner_basis(ring, generators, &Default::default()).unwrap()
}

fn random_ideal<F: Field>(ring: &Ring<F>, random: &mut Rng) -> Vec<Polynomial<F>> {
    let generators = ring.algebra().generators(ring.budget()).unwrap();
    let (count, least) = (random.usize(2..=3), random.usize(..2));
    let mut short = || {
        let degree = random.usize(1..=2);
        let terms = (0..random.usize(1..=2)).map(|_| {
            let factors = 0..if least == 0 {
                random.usize(..=degree)
            } else {
                degree
            };
            let factors = factors
                .map(|_| ring.monomial(random.choice(&generators).unwrap().clone()))
                .collect_vec();
            ring.scale(
                &ring.product(&factors).unwrap(),
                &ring.field().integer(random.i64(1..=3)),
            )
        });
        ring.sum(terms)
    };
    (0..count)
        .map(|_| ring.product(&[short(), short()]).unwrap())
        .collect()
}

fn assert_decomposes<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> usize {
    let shown = generators.iter().map(|own| ring.display(own)).join(", ");
    let (ideal, parts) = (
        basis(ring, generators),
        primary_decomposition(ring, generators, &[]).unwrap(),
    );
    let without = |skipped: Option<usize>| {
        let kept = parts
            .iter()
            .enumerate()
            .filter(|both| Some(both.0) != skipped);
        let common = kept.fold(vec![ring.one()], |common, (_, part)| {
            pasl_syzygy::intersection(ring, &common, &part.generators, &Default::default())
                .unwrap()
                .elements
        });
        basis(ring, &common).elements() == ideal.elements()
    };
    assert!(without(None), "{shown}");
    assert!(
        !(0..parts.len()).any(|place| without(Some(place))),
        "{shown}"
    );
    // The minimal primes come by another way: with symmetry, and for brackets in Schubert cells.
    let variety = Variety::new(ring, generators, &[]).unwrap();
    let primes = |all: Vec<Vec<Polynomial<F>>>| {
        all.iter()
            .map(|own| basis(ring, own).elements().to_vec())
            .counts()
    };
    let minimal = variety
        .components()
        .unwrap()
        .into_iter()
        .map(|own| variety.prime(&own).unwrap());
    let isolated = parts
        .iter()
        .filter(|part| !part.is_embedded)
        .map(|part| part.prime.generators.clone());
    assert_eq!(
        primes(minimal.collect()),
        primes(isolated.collect()),
        "{shown}"
    );
    parts.iter().filter(|part| part.is_embedded).count()
}

#[test]
fn primary_components_meet_in_the_ideal_and_none_is_spare() {
    let (random, mut embedded) = (&mut Rng::with_seed(1), 0);
    let brackets = Arc::new(Tableaux::grassmannian(2, 4).unwrap());
    for round in 0..6 {
        let ring = polynomials("xyz", Rationals);
        embedded += assert_decomposes(&ring, &random_ideal(&ring, random));
        for prime in [2, 3, 101] {
            let ring = polynomials("xyz", PrimeField::new(prime).unwrap());
            embedded += assert_decomposes(&ring, &random_ideal(&ring, random));
            if round < 2 {
                let ring = ring.with_algebra(brackets.clone());
                assert_decomposes(&ring, &random_ideal(&ring, random)[..2]);
            }
        }
    }
    assert!(embedded >= 5);
}

/// The dimension and the degree of each minimal prime, descending.
fn sizes<F: Field>(ring: &Ring<F>, texts: &[&str]) -> Vec<(usize, String)> {
    let generators = texts.iter().map(|text| element(ring, text)).collect_vec();
    let variety = Variety::new(ring, &generators, &[]).unwrap();
    let size = |component: pasl_components::Component<F>| {
        let series = basis(ring, &variety.prime(&component).unwrap())
            .hilbert_series()
            .unwrap();
        (component.dimension, series.degree().to_string())
    };
    variety
        .components()
        .unwrap()
        .into_iter()
        .map(size)
        .sorted()
        .rev()
        .collect()
}

fn expected(sizes: &[(usize, u32)]) -> Vec<(usize, String)> {
    sizes
        .iter()
        .map(|&(dimension, degree)| (dimension, degree.to_string()))
        .collect()
}

#[test]
fn primes_that_no_equation_shows() {
    let rational = polynomials("xyzs", Rationals);
    // Each fibre splits modulo each prime, but the field of √2 and √3 does not.
    assert_eq!(sizes(&rational, &["xx -2", "yy -3"]), expected(&[(2, 4)]));
    // Here √6 is ±xy, and no element of the basis factors.
    assert_eq!(
        sizes(&rational, &["xx -2", "yy -3", "zz -6"]),
        expected(&[(1, 4), (1, 4)])
    );
    assert_eq!(
        sizes(&rational, &["xx -ss -1", "yy -ss -2", "zz -ssss -3ss -2"]),
        expected(&[(1, 8), (1, 8)])
    );
    // Scaling x to 1 would split this parabola in two.
    assert_eq!(sizes(&rational, &["x -yy", "z", "s"]), expected(&[(1, 2)]));
    let binary = polynomials("xyzs", PrimeField::new(2).unwrap());
    // No linear form over GF(2) separates these points, which are two orbits.
    assert_eq!(
        sizes(&binary, &["xx x 1", "yyy y 1", "zz z 1"]),
        expected(&[(1, 6), (1, 6)])
    );
    // Over the fractions in z and s, this field has no primitive element.
    assert_eq!(sizes(&binary, &["xx zzz", "yy sss"]), expected(&[(2, 9)]));
    // Here x + y is nilpotent, and no equation is a square.
    assert_eq!(
        sizes(&binary, &["xx zzz sss", "yy zzz sss"]),
        expected(&[(2, 3)])
    );
}
