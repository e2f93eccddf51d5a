//! Integers that stay in a machine word while they can.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

/// `Small` whenever the absolute value is below 2^63. The order is not that of the values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Integer {
    Small(i64),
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

impl Integer {
    pub(crate) const ONE: Self = Small(1);

    pub(crate) fn large(&self) -> Cow<'_, BigInt> {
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

    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_add, |left, right| left + right)
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |left, right| left * right)
    }

    pub(crate) fn negated(&self) -> Self {
        self.times(&Small(-1))
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.combine(other, |left, right| Some(left.gcd(&right)), BigInt::gcd)
    }

    /// The quotient by a nonzero integer, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        if let (&Small(value), &Small(divisor)) = (self, divisor) {
            return (value % divisor == 0).then(|| Small(value / divisor));
        }
        let (quotient, remainder) = self.large().div_rem(&divisor.large());
        remainder.is_zero().then(|| quotient.into())
    }

    /// The residue in `0..modulus`, for a modulus below 2^63.
    #[inline]
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        match self {
            Small(value) => value.rem_euclid(modulus as i64) as u64,
            Large(value) => value.mod_floor(&modulus.into()).to_u64().unwrap_or(0),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Large(value) => value.is_negative(),
        }
    }

    /// The number of machine words that it fills.
    pub(crate) fn words(&self) -> usize {
        match self {
            Small(_) => 1,
            Large(value) => value.bits().div_ceil(64) as usize,
        }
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
