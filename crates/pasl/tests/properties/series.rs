//! The series and membership do not depend on how they are reached.

use std::collections::BTreeMap;

use pasl::{Ideal, Options, Polynomial, PrimeField, Ring};
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::*;

/// The dimension of the span of the elements' multiples up to a degree, by Gaussian elimination.
fn rank_of_multiples(
    ring: &Ring<PrimeField>,
    elements: &[Polynomial<PrimeField>],
    degree: u64,
) -> usize {
    let mut pivots = BTreeMap::new();
    for element in elements {
        let room = ring.degree(element).and_then(|own| degree.checked_sub(own));
        let degrees = room.into_iter().flat_map(|room| 0..=room);
        for monomial in degrees.flat_map(|degree| monomials(ring, degree)) {
            let mut row = ring.multiply(&ring.monomial(monomial), element).unwrap();
            while let Some(leading) = row.leading_monomial().cloned() {
                row = ring.monic(&row);
                // A row that becomes a pivot is 0 after this.
                row = ring.subtract(&row, pivots.entry(leading).or_insert(row.clone()));
            }
        }
    }
    pivots.len()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_order_gives_the_same_series(case in small_ideals(), prime in select(PRIMES), seed: u64) {
        let problem = case.problem().with_field(prime.to_string());
        let expected = problem.hilbert_series(&Options::default())?;
        for order in graded_orders(case.ring, seed) {
            let options = Options::default().keeping_order().without_shortcuts();
            prop_assert_eq!(&problem.clone().with_order(order).hilbert_series(&options)?, &expected);
        }
    }

    #[test]
    fn every_method_gives_the_series_and_members_of_the_basis(
        case in small_ideals(),
        prime in select(PRIMES),
    ) {
        let (ring, generators) = case.over(modulo(prime));
        let ideal = Ideal::new(generators);
        let basis = pasl::groebner_basis(&ring, &ideal, &Options::default().without_shortcuts())?;
        let mut asked = basis.elements().to_vec();
        asked.extend(monomials(&ring, 2).into_iter().map(|monomial| ring.monomial(monomial)));
        for options in methods() {
            let series = pasl::hilbert_series(&ring, &ideal, &options)?.series;
            prop_assert_eq!(series, basis.hilbert_series()?, "{:?}", options);
            // One element alone bounds the content that is completed more tightly than many do.
            for asked in [&asked[..], &asked[basis.elements().len().saturating_sub(1)..][..1]] {
                let members = pasl::members(&ring, &ideal, asked, &options)?;
                prop_assert_eq!(members, basis.contains_each(asked)?, "{:?}", options);
            }
        }
    }

    #[test]
    fn the_series_counts_what_linear_algebra_does(case in small_ideals(), prime in select(PRIMES)) {
        let (ring, generators) = case.over(modulo(prime));
        let basis = pasl::groebner_basis(&ring, &Ideal::new(generators.clone()), &Options::default())?;
        // In low degrees, multiples of inhomogeneous generators need not span the ideal.
        let is_homogeneous = pasl_gb::is_homogeneous(&ring, &generators)?;
        let spanning = if is_homogeneous { &generators[..] } else { basis.elements() };
        let (mut in_ring, mut in_quotient) = (0, pasl_core::BigInt::ZERO);
        for (count, degree) in basis.hilbert_series()?.coefficients(4).into_iter().zip(0..) {
            let listed = basis.leading_ideal().monomials().complement(degree)?;
            prop_assert_eq!(&count, &listed.len().into());
            in_ring += monomials(&ring, degree).len();
            in_quotient += count;
            prop_assert_eq!(&in_quotient, &(in_ring - rank_of_multiples(&ring, spanning, degree)).into());
        }
    }

    /// Only for minors and brackets are these two algorithms, and A_gen is not A_disc.
    #[test]
    fn pivots_and_the_poset_count_the_same_monomials(
        case in ideals(TABLEAUX.to_vec(), select(&[1, -1, 2, -3, 5]), 4),
        prime in select(PRIMES),
    ) {
        let (ring, generators) = case.over(modulo(prime));
        let basis = pasl::groebner_basis(&ring, &Ideal::new(generators), &Options::default())?;
        let (leading, series) = (basis.leading_ideal().monomials(), basis.hilbert_series()?);
        prop_assert_eq!(&pasl_hilbert::hilbert_series_by_pivots(leading)?, &series);
        prop_assert_eq!(&basis.relative_to(pasl_lt::discrete(&ring)?)?.hilbert_series()?, &series);
    }
}

#[test]
fn a_remainder_may_leave_the_content_of_its_element() {
    let case = Case {
        ring: "polynomial(x,y,z)",
        generators: vec!["x - y, y*z^2 - z^3, x".into()],
    };
    let (ring, mut generators) = case.over(modulo(7));
    let asked = generators.split_off(2);
    let members = pasl::members(&ring, &Ideal::new(generators), &asked, &Options::default());
    assert_eq!(members, Ok(vec![false]));
}
