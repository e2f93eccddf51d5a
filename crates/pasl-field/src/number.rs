//! The elements of a [`GeneralField`](crate::GeneralField), and the arithmetic of fractions.
//!
//! An element of the prime field has the same form in every extension, and 0 has one form in all
//! fields. So the small fractions that straightening gives are added without a look at the field.

use std::borrow::Cow;
use std::sync::Arc;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use pasl_arith::gcd;

use crate::functions::Function;

/// An element of a [`GeneralField`](crate::GeneralField). Give it only to the field that made it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number(pub(crate) Form);

/// Each value has the first of these forms that can hold it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    /// In lowest terms, with a positive denominator, and both parts below 2^63.
    Small(i64, i64),
    /// A residue, or the packed coefficients of an element of a finite field.
    Word(u64),
    Long(Arc<Long>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Long {
    Fraction(BigRational),
    /// The coefficients of the generator's powers, lowest first. The last is not 0.
    Algebraic(Vec<Number>),
    Function(Function),
}

impl Number {
    pub(crate) const ZERO: Self = Self(Form::Small(0, 1));

    /// A number of QQ. It takes on trust that the fraction is in lowest terms, with a positive
    /// denominator.
    pub fn from_lowest_terms(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => {
                Self(Form::Small(numerator, denominator))
            }
            _ => Self::from_long(Long::Fraction(value)),
        }
    }

    #[inline]
    pub(crate) fn from_words(numerator: i128, denominator: i128) -> Self {
        let fits = |value: i128| value.unsigned_abs() >> 63 == 0;
        if !(fits(numerator) && fits(denominator)) {
            return Self::from_double_words(numerator, denominator);
        }
        let (numerator, denominator) = (numerator as i64, denominator as i64);
        if denominator == 1 {
            return Self(Form::Small(numerator, 1));
        }
        let common = numerator.gcd(&denominator);
        Self(Form::Small(numerator / common, denominator / common))
    }

    #[cold]
    fn from_double_words(numerator: i128, denominator: i128) -> Self {
        let common = numerator.gcd(&denominator);
        let (numerator, denominator) = (numerator / common, denominator / common);
        Self::from_lowest_terms(BigRational::new_raw(numerator.into(), denominator.into()))
    }

    /// The value, if it is a number of QQ.
    pub(crate) fn as_fraction(&self) -> Option<Cow<'_, BigRational>> {
        match &self.0 {
            &Form::Small(a, b) => Some(Cow::Owned(BigRational::new_raw(a.into(), b.into()))),
            Form::Long(long) => match &**long {
                Long::Fraction(value) => Some(Cow::Borrowed(value)),
                _ => None,
            },
            Form::Word(_) => None,
        }
    }

    /// A fraction whose denominator is not 0, in any terms.
    pub(crate) fn from_fraction(value: &BigRational) -> Self {
        if value.denom().is_one() {
            return Self::from_lowest_terms(value.clone());
        }
        let common = gcd(value.numer(), value.denom()) * value.denom().signum();
        let (numerator, denominator) = (value.numer() / &common, value.denom() / &common);
        Self::from_lowest_terms(BigRational::new_raw(numerator, denominator))
    }

    /// The element of a [`Packed`](crate::Packed) field with this word.
    #[inline]
    pub fn from_word(word: u64) -> Self {
        match word {
            0 => Self::ZERO,
            _ => Self(Form::Word(word)),
        }
    }

    /// The word of an element of a [`Packed`](crate::Packed) field.
    #[inline]
    pub fn word(&self) -> u64 {
        match self.0 {
            Form::Word(word) => word,
            _ => 0,
        }
    }

    pub(crate) fn from_long(long: Long) -> Self {
        Self(Form::Long(Arc::new(long)))
    }

    pub(crate) fn long(&self) -> Option<&Long> {
        match &self.0 {
            Form::Long(long) => Some(long),
            _ => None,
        }
    }
}

/// Knuth's method: only the common part of the denominators can cancel.
pub(crate) fn add_fractions(left: &BigRational, right: &BigRational) -> Number {
    if left.is_integer() && right.is_integer() {
        return Number::from_lowest_terms((left.numer() + right.numer()).into());
    }
    let shared = gcd(left.denom(), right.denom());
    let (left_rest, right_rest) = (left.denom() / &shared, right.denom() / &shared);
    let numerator = left.numer() * &right_rest + right.numer() * &left_rest;
    if numerator.is_zero() {
        return Number::ZERO;
    }
    let common = gcd(&numerator, &shared);
    let denominator = left_rest * (right.denom() / &common);
    Number::from_lowest_terms(BigRational::new_raw(numerator / common, denominator))
}

pub(crate) fn multiply_fractions(left: &BigRational, right: &BigRational) -> Number {
    if left.is_integer() && right.is_integer() {
        return Number::from_lowest_terms((left.numer() * right.numer()).into());
    }
    let (first, second) = (
        gcd(left.numer(), right.denom()),
        gcd(right.numer(), left.denom()),
    );
    let numerator = (left.numer() / &first) * (right.numer() / &second);
    let denominator = (left.denom() / second) * (right.denom() / first);
    Number::from_lowest_terms(BigRational::new_raw(numerator, denominator))
}
