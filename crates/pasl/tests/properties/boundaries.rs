//! Exponents and primes at the edges of machine words.

use pasl::{Polynomial, PrimeField, Ring};
use pasl_core::axioms::check_field;
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::*;

/// Where a packed field fills up, with its guard bit and without, and the least exponent promised.
const BOUNDARIES: &[u64] = &[1 << 7, 1 << 8, 1 << 15, 1 << 16, 1 << 20];

/// The nearest primes on each side of 2^16, 2^31 and 2^32, and the least and the greatest of all.
const EDGE_PRIMES: &[u64] = &[
    2,
    65521,
    65537,
    (1 << 31) - 1,
    (1 << 31) + 11,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 63) - 25,
];

type Element = Polynomial<PrimeField>;

/// Checks that a map which keeps the order of monomials, and their divisibility, keeps bases.
fn assert_carries_the_basis(case: &Case, map: impl Fn(&Ring<PrimeField>, &Element) -> Element) {
    let (ring, generators) = case.over(modulo(32003));
    let all = |elements: &[Element]| Vec::from_iter(elements.iter().map(|one| map(&ring, one)));
    let small = pasl_gb::groebner_basis(&ring, &generators, &Default::default()).unwrap();
    let expected = texts(&ring, &all(small.elements()));
    assert_eq!(basis(&ring, &all(&generators)), expected);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn raising_every_variable_to_a_power_raises_the_basis(
        case in ideals(vec!["polynomial(x,y,z)", "polynomial(x,y,z)\norder lex"], 1..9, 3),
        boundary in select(BOUNDARIES),
        (parts, nudge) in (1..=4_u64, 0..=2_u64),
    ) {
        // With several parts, the generators fit and only their multiples pass the boundary.
        let exponent = boundary / parts + nudge - 1;
        assert_carries_the_basis(&case, |ring, element| {
            let power = |variable: &pasl_core::Monomial| ring.power(&ring.monomial(variable.clone()), exponent);
            ring.substitute(element, ring, power).unwrap()
        });
    }

    #[test]
    fn a_high_power_as_a_common_factor_multiplies_the_basis(
        case in ideals(TABLEAUX.to_vec(), 1..9, 3),
        boundary in select(BOUNDARIES),
        below in 0..=4_u64,
    ) {
        assert_carries_the_basis(&case, |ring, element| {
            let tableaux = ring.algebra().downcast::<pasl::Tableaux>().unwrap();
            let generators = ring.algebra().generators(ring.budget()).unwrap();
            // The greatest generator of the poset is standard beside any monomial.
            let is_top = |top: &&_| generators.iter().all(|other| tableaux.precedes(other, top));
            let top = ring.monomial(generators.iter().find(is_top).unwrap().clone());
            ring.multiply(&ring.power(&top, boundary - below).unwrap(), element).unwrap()
        });
    }

    #[test]
    fn the_widest_exponents_print_as_they_were_read(boundary in select(&[7, 8, 15, 16, 29]), less in 0..=1_u64) {
        let exponent = (1_u64 << boundary) - less;
        let text = format!("(x^{exponent}*y)^2 - z^{exponent}*z");
        let (ring, elements) = Case { ring: "polynomial(x,y,z)", generators: vec![text] }.over(modulo(7));
        prop_assert_eq!(texts(&ring, &elements), [format!("x^{}*y^2 - z^{}", 2 * exponent, exponent + 1)]);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn primes_at_the_edges_of_words_agree_with_the_plain_reference(
        // Numbers just below the prime make the greatest sums.
        case in ideals(vec!["polynomial(a,b,c,d,e)", "grassmannian(2,4)"], prop_oneof![any::<i64>(), -2..0_i64], 20),
        seed: u64,
    ) {
        for &prime in EDGE_PRIMES {
            check_field(&modulo(prime), seed)?;
            let (ring, generators) = case.over(modulo(prime));
            let expected = plain_basis(&ring, &generators);
            let portable = ring.with_field(modulo(prime).without_vector_instructions());
            prop_assert_eq!(&basis(&ring, &generators), &expected, "modulo {}", prime);
            prop_assert_eq!(&basis(&portable, &generators), &expected, "modulo {}", prime);
        }
    }
}
