//! QQ. Straightening has small integer coefficients, so small fractions stay in machine words.

use std::borrow::Cow;
use std::fmt;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Field;
use super::euclid::gcd;
use crate::Result;

/// Once denominators reach this, their greatest common divisors cost more than work modulo primes.
const MIN_LARGE_DENOMINATOR: i64 = 1 << 16;

/// The field of rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// An element of [`Rationals`]. [`Field::to_fraction`] gives its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational(Form);

/// In lowest terms with a positive denominator, and `Small` whenever both parts are below 2^63.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Small(i64, i64),
    Large(Box<BigRational>),
}

impl Rational {
    /// Takes on trust that the fraction is in lowest terms, with a positive denominator.
    #[doc(hidden)]
    pub fn from_lowest_terms(value: BigRational) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => {
                Self(Form::Small(numerator, denominator))
            }
            _ => Self(Form::Large(Box::new(value))),
        }
    }

    #[inline]
    fn from_words(numerator: i128, denominator: i128) -> Self {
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

    fn large(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            &Form::Small(a, b) => Cow::Owned(BigRational::new_raw(a.into(), b.into())),
            Form::Large(value) => Cow::Borrowed(value),
        }
    }
}

/// Knuth's method: only the common part of the denominators can cancel.
fn add_large(left: &BigRational, right: &BigRational) -> Rational {
    if left.is_integer() && right.is_integer() {
        return Rational::from_lowest_terms((left.numer() + right.numer()).into());
    }
    let shared = gcd(left.denom(), right.denom());
    let (left_rest, right_rest) = (left.denom() / &shared, right.denom() / &shared);
    let numerator = left.numer() * &right_rest + right.numer() * &left_rest;
    if numerator.is_zero() {
        return Rationals.zero();
    }
    let common = gcd(&numerator, &shared);
    let denominator = left_rest * (right.denom() / &common);
    Rational::from_lowest_terms(BigRational::new_raw(numerator / common, denominator))
}

fn multiply_large(left: &BigRational, right: &BigRational) -> Rational {
    if left.is_integer() && right.is_integer() {
        return Rational::from_lowest_terms((left.numer() * right.numer()).into());
    }
    let (first, second) = (
        gcd(left.numer(), right.denom()),
        gcd(right.numer(), left.denom()),
    );
    let numerator = (left.numer() / &first) * (right.numer() / &second);
    let denominator = (left.denom() / second) * (right.denom() / first);
    Rational::from_lowest_terms(BigRational::new_raw(numerator, denominator))
}

impl Field for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> u64 {
        0
    }

    #[inline]
    fn integer(&self, value: i64) -> Rational {
        Rational::from_words(value.into(), 1)
    }

    fn fraction(&self, value: &BigRational) -> Result<Rational> {
        if value.denom().is_zero() {
            return Err(crate::Error::Invalid("division by zero".into()));
        }
        if value.denom().is_one() {
            return Ok(Rational::from_lowest_terms(value.clone()));
        }
        let common = gcd(value.numer(), value.denom()) * value.denom().signum();
        let reduced = BigRational::new_raw(value.numer() / &common, value.denom() / &common);
        Ok(Rational::from_lowest_terms(reduced))
    }

    fn to_fraction(&self, element: &Rational) -> BigRational {
        element.large().into_owned()
    }

    #[inline]
    fn add(&self, left: &Rational, right: &Rational) -> Rational {
        match (&left.0, &right.0) {
            (&Form::Small(a, b), &Form::Small(c, d)) => {
                let [a, b, c, d] = [a, b, c, d].map(i128::from);
                Rational::from_words(a * d + c * b, b * d)
            }
            _ => add_large(&left.large(), &right.large()),
        }
    }

    #[inline]
    fn multiply(&self, left: &Rational, right: &Rational) -> Rational {
        match (&left.0, &right.0) {
            (&Form::Small(a, b), &Form::Small(c, d)) => {
                let [a, b, c, d] = [a, b, c, d].map(i128::from);
                Rational::from_words(a * c, b * d)
            }
            _ => multiply_large(&left.large(), &right.large()),
        }
    }

    #[inline]
    fn negate(&self, element: &Rational) -> Rational {
        match &element.0 {
            &Form::Small(numerator, denominator) => Rational(Form::Small(-numerator, denominator)),
            Form::Large(value) => Rational(Form::Large(Box::new(-&**value))),
        }
    }

    fn inverse(&self, element: &Rational) -> Option<Rational> {
        (!self.is_zero(element)).then(|| Rational::from_lowest_terms(element.large().recip()))
    }

    #[inline]
    fn is_zero(&self, element: &Rational) -> bool {
        matches!(element.0, Form::Small(0, _))
    }

    fn is_large(&self, element: &Rational) -> bool {
        !matches!(element.0, Form::Small(_, ..MIN_LARGE_DENOMINATOR))
    }
}

impl fmt::Display for Rationals {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("QQ")
    }
}
