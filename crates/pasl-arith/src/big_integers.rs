//! ZZ with the elements that public types use.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::{Domain, gcd};

/// ZZ with `BigInt` for its elements. Where most numbers are short, [`Integers`](crate::Integers) is
/// faster.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BigIntegers;

impl Domain for BigIntegers {
    type Element = BigInt;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, value: i64) -> BigInt {
        value.into()
    }

    fn add(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left + right
    }

    fn subtract(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left - right
    }

    fn multiply(&self, left: &BigInt, right: &BigInt) -> BigInt {
        left * right
    }

    fn negate(&self, element: &BigInt) -> BigInt {
        -element
    }

    fn inverse(&self, element: &BigInt) -> Option<BigInt> {
        element.magnitude().is_one().then(|| element.clone())
    }

    fn is_zero(&self, element: &BigInt) -> bool {
        element.is_zero()
    }

    fn divide(&self, dividend: &BigInt, divisor: &BigInt) -> Option<BigInt> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| dividend.div_rem(divisor))?;
        remainder.is_zero().then_some(quotient)
    }

    fn content<'a>(&self, mut values: impl Iterator<Item = &'a BigInt>) -> BigInt {
        let leading = values.next().cloned().unwrap_or_else(BigInt::one);
        values.fold(leading.abs(), |content, value| gcd(&content, value)) * leading.signum()
    }

    fn words(&self, element: &BigInt) -> usize {
        element.iter_u64_digits().len()
    }

    fn add_product(&self, sum: &mut BigInt, left: &BigInt, right: &BigInt) {
        *sum += left * right;
    }
}
