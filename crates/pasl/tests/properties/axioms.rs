//! The ring and order axioms, and least common multiples against exhaustion.

use std::collections::BTreeSet;

use itertools::iproduct;
use pasl::{PrimeField, Problem, Ring};
use pasl_core::Monomial;
use pasl_core::axioms::check_algebra;
use pasl_lt::axioms::check_leading_terms;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::cases::*;

/// Rings, each with the degree up to which its monomials are all tried.
const EXHAUSTED: &[(&str, u64)] = &[
    ("matrix(2,3)", 5),
    ("matrix(3,3)", 4),
    ("grassmannian(2,5)", 4),
    ("grassmannian(3,6)", 3),
    ("flag(1,2,3;4)", 3),
    ("skew(5)", 4),
    ("symmetric(2)", 7),
    ("symmetric(3)", 5),
    ("polynomial(x,y,z)", 4),
];

/// The products of `factors` with `cofactors` up to a degree, from the ring's arithmetic alone.
fn multiples<'a>(
    ring: &Ring<PrimeField>,
    factors: impl IntoIterator<Item = &'a Monomial>,
    cofactors: &[Monomial],
    (max_degree, is_discrete): (u64, bool),
) -> BTreeSet<Monomial> {
    let degree = |monomial| ring.algebra().degree(monomial);
    let pairs = iproduct!(factors, cofactors).filter(|(f, g)| degree(f) + degree(g) <= max_degree);
    pairs
        .map(|(f, g)| ring.multiply(&ring.monomial(f.clone()), &ring.monomial(g.clone())))
        .map(Result::unwrap)
        // With unique factorisation, only a standard product has a single term.
        .filter(|product| !is_discrete || product.terms().len() == 1)
        .map(|product| product.leading_monomial().unwrap().clone())
        .collect()
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn every_order_is_a_term_order(name in select(TABLEAUX), prime in select(PRIMES), seed: u64) {
        for order in graded_orders(name, seed) {
            let problem = Problem::default().with_ring(name).with_order(order);
            let (ring, _) = read(&problem, modulo(prime));
            check_algebra(&ring, seed)?;
            check_leading_terms(&ring, &*pasl_lt::generic(&ring)?, seed)?;
            check_leading_terms(&ring, &*pasl_lt::discrete(&ring)?, seed)?;
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn elements_form_a_commutative_ring(case in small_ideals(), prime in select(PRIMES)) {
        let (ring, elements) = case.over(modulo(prime));
        let [f, g] = [&elements[0], &elements[1]];
        let h = &ring.add(&elements[elements.len() - 1], &ring.one());
        let (fg, fh) = (ring.multiply(f, g)?, ring.multiply(f, h)?);
        prop_assert_eq!(&fg, &ring.multiply(g, f)?);
        prop_assert_eq!(ring.multiply(&fg, h)?, ring.multiply(g, &fh)?);
        prop_assert_eq!(ring.add(&fg, &fh), ring.multiply(f, &ring.add(g, h))?);
        prop_assert_eq!(ring.power(&fg, 2)?, ring.multiply(&ring.power(f, 2)?, &ring.power(g, 2)?)?);
    }

    #[test]
    fn least_common_multiples_are_those_that_exhaustion_finds(
        (name, max_degree) in select(EXHAUSTED),
        picks: [(bool, Index); 2],
        is_discrete: bool,
    ) {
        let ring = named(name, modulo(32003));
        let all: Vec<Vec<Monomial>> = (0..max_degree).map(|degree| monomials(&ring, degree)).collect();
        let [f, g] = picks.map(|(is_long, index)| index.get(&all[1 + usize::from(is_long)]));
        let (cofactors, scope) = (all.concat(), (max_degree, is_discrete));
        let common = &multiples(&ring, [f], &cofactors, scope) & &multiples(&ring, [g], &cofactors, scope);
        let least = &common - &multiples(&ring, &common, &cofactors[1..], scope);

        let leading_terms = if is_discrete { pasl_lt::discrete(&ring)? } else { pasl_lt::generic(&ring)? };
        let mut found = leading_terms.least_common_multiples(f, g)?;
        found.retain(|multiple| ring.algebra().degree(multiple) <= max_degree);
        prop_assert_eq!(found, Vec::from_iter(least));
    }
}
