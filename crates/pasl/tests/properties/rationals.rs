//! Rational input that looks like another ideal modulo the first primes tried.

use itertools::Itertools;
use pasl::{Ideal, Options, PrimeField, Rationals};
use proptest::prelude::*;
use proptest::sample::select;

use crate::cases::*;

/// Past a machine word, so that the basis is lifted from primes.
const LARGE: &str = "(2^70 + 1)";

/// The product of those of the first eight primes that the bits of `chosen` name.
fn unlucky(chosen: u8) -> String {
    let descending = (0..1_u64 << 31).rev();
    let primes = descending.filter(|&number| PrimeField::new(number).is_ok());
    let primes = primes.zip(0..8).filter(|(_, bit)| chosen >> bit & 1 == 1);
    primes.map(|(prime, _)| prime).join("*")
}

fn assert_is_exact(case: &Case) {
    let (ring, generators) = case.over(Rationals);
    let expected = plain_basis(&ring, &generators);
    assert_eq!(basis(&ring, &generators), expected, "{case:?}");
    // Whatever the primes did, the leading monomials are now known to be right.
    let ideal = Ideal::new(generators);
    let basis = pasl::groebner_basis(&ring, &ideal, &Options::default()).unwrap();
    for options in methods() {
        let found = pasl::hilbert_series(&ring, &ideal, &options).unwrap();
        let expected = basis.hilbert_series().unwrap().into();
        assert_eq!(found, expected, "{options:?} on {case:?}");
    }
}

#[test]
fn primes_that_all_agree_on_a_wrong_basis_are_found_out() {
    for chosen in [0b1, 0b1110, 0b11111] {
        for ideal in [
            // The rank drops.
            "x + L*y + z, x + L*y + (1 + P)*z",
            // The leading monomials change, and the series does not.
            "x + L*y + z, x + (L + P)*y + 2*z",
            // Only a tail changes.
            "x^2 + L*y*z + P*z^2, x*y - z^2",
            // A common factor appears.
            "(x + L*y)*x + P*z^2, (x + L*y)*y",
            // The unit ideal gains a point, and a point escapes to infinity.
            "x - L, y - x, y - L - P",
            "x*y - L*z, x*y + P*x - L*z - 1",
            "P*x^2 - L*y, x*y - z/(P)",
        ] {
            let ideal = ideal.replace('L', LARGE).replace('P', &unlucky(chosen));
            assert_is_exact(&Case {
                ring: "polynomial(x,y,z)",
                generators: vec![ideal],
            });
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn generators_that_coincide_modulo_the_first_primes_are_told_apart(
        mut case in ideals(
            vec!["polynomial(x,y,z)", "matrix(2,2)", "grassmannian(2,4)", "flag(1,2;3)"],
            select(&["1", "-2", "1/3", LARGE]),
            3,
        ),
        chosen in select(&[0b1, 0b11, 0b101, 0b1111]),
    ) {
        let [first, second] = [0, 1].map(|index| &case.generators[index]);
        case.generators[1] = format!("{LARGE}*({first}) + {}*({second})", unlucky(chosen));
        assert_is_exact(&case);
    }
}
