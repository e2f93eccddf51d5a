//! Integers that stay in a machine word while they can.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::{Domain, Zp};

/// An integer. Make one with `into`, which keeps it `Small` whenever it can be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    /// The absolute value is below 2^63.
    Small(i64),
    /// The absolute value is at least 2^63.
    Large(Box<BigInt>),
}

use Integer::{Large, Small};

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        match value.to_i64() {
            Some(small) if small != i64::MIN => Small(small),
            _ => Large(Box::new(value)),
        }
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        match value.unsigned_abs() >> 63 {
            0 => Small(value as i64),
            _ => Large(Box::new(value.into())),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        i128::from(value).into()
    }
}

impl From<Integer> for BigInt {
    fn from(value: Integer) -> Self {
        match value {
            Small(value) => value.into(),
            Large(value) => *value,
        }
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Small(0);
    /// The number 1.
    pub const ONE: Self = Small(1);

    /// The same number as a `BigInt`.
    pub fn large(&self) -> Cow<'_, BigInt> {
        match self {
            &Small(value) => Cow::Owned(value.into()),
            Large(value) => Cow::Borrowed(value),
        }
    }

    /// The result in words if it fits there, and else in full.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        in_words: impl FnOnce(i64, i64) -> Option<i64>,
        in_full: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        if let (&Small(left), &Small(right)) = (self, other)
            && let Some(value) = in_words(left, right)
            && value != i64::MIN
        {
            return Small(value);
        }
        self.combine_in_full(other, in_full)
    }

    #[cold]
    fn combine_in_full(&self, other: &Self, in_full: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        in_full(&self.large(), &other.large()).into()
    }

    /// The sum.
    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_add, |left, right| left + right)
    }

    /// The difference.
    #[inline]
    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_sub, |left, right| left - right)
    }

    /// The product.
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |left, right| left * right)
    }

    /// The negative.
    #[inline]
    pub fn negated(&self) -> Self {
        Self::ZERO.minus(self)
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, |left, right| Some(left.gcd(&right)), crate::gcd)
    }

    /// The quotient, if the divisor is not 0 and leaves no remainder.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        if let (&Small(value), &Small(divisor)) = (self, divisor) {
            return (value.checked_rem(divisor)? == 0).then(|| Small(value / divisor));
        } else if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.large().div_rem(&divisor.large());
        remainder.is_zero().then(|| quotient.into())
    }

    /// The remainder in `0..modulus`, for a positive modulus.
    pub fn modulo(&self, modulus: &Self) -> Self {
        self.combine(modulus, i64::checked_rem_euclid, BigInt::mod_floor)
    }

    /// The remainder of least absolute value, for a positive modulus. A tie goes to the positive one.
    pub fn centered(&self, modulus: &Self) -> Self {
        let remainder = self.modulo(modulus);
        if remainder.plus(&remainder) > *modulus {
            remainder.minus(modulus)
        } else {
            remainder
        }
    }

    /// The image modulo a prime.
    #[inline]
    pub fn residue(&self, field: &Zp) -> u64 {
        match self {
            &Small(value) => field.integer(value),
            Large(value) => field.residue(value),
        }
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    /// Whether it is below 0.
    pub fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Large(value) => value.is_negative(),
        }
    }

    /// The number of bits in its absolute value.
    pub fn bits(&self) -> u64 {
        match self {
            Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
            Large(value) => value.bits(),
        }
    }

    /// The number of machine words that it fills.
    #[inline]
    pub fn words(&self) -> usize {
        match self {
            Small(_) => 1,
            Large(value) => value.iter_u64_digits().len(),
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(left), Small(right)) => left.cmp(right),
            _ => self.large().cmp(&other.large()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(value) => value.fmt(formatter),
            Large(value) => value.fmt(formatter),
        }
    }
}
