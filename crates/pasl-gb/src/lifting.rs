//! Between the fields' own types and the floor's Chinese remaindering.

use pasl_arith::lifting::Fractions;
use pasl_core::{Number, PrimeField, Rationals};

/// The primes below 2^31, descending: the largest that the vector kernels take.
pub fn primes() -> impl Iterator<Item = PrimeField> {
    pasl_arith::lifting::primes().filter_map(|field| PrimeField::new(field.prime()).ok())
}

/// The numbers over their least common denominator.
pub(crate) fn fractions<'a>(values: impl IntoIterator<Item = &'a Number>) -> Fractions {
    Fractions::new(values.into_iter().map(|value| Rationals.to_fraction(value)))
}

/// Each fraction as an element of QQ.
pub(crate) fn rationals(fractions: &Fractions) -> impl Iterator<Item = Number> + use<> {
    let values = fractions.in_lowest_terms().into_iter();
    values.map(Number::from_lowest_terms)
}
