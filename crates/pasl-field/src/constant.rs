//! Values that know their field, and their text.

use std::fmt;
use std::ops::Neg;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Signed};
use pasl_arith::Domain;

use crate::{GeneralField, Number};

/// An element of some field, which can be printed or moved without that field at hand.
///
/// It displays as a factor of a product, such as `-1/2*a`, `(a + 1)` or `(t + 1)/(t - 1)`. With `{:#}`
/// a sum has no parentheses.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An element of the prime field.
    Fraction(BigRational),
    /// Any other element, after its field.
    Other(GeneralField, Number),
}

/// A polynomial in a field's names: each coefficient with one exponent for each name, descending.
pub type Terms = Vec<(BigRational, Vec<u64>)>;

/// How a constant is spelled.
pub trait Spelling {
    /// What joins the factors of a term.
    const TIMES: &'static str;

    /// A positive number.
    fn number(&self, value: &BigRational) -> String;

    /// A name with a positive exponent.
    fn power(&self, name: &str, exponent: u64) -> String;

    /// A quotient. Each side comes with whether it needs parentheses on one line.
    fn quotient(&self, sides: [(String, bool); 2]) -> String;
}

struct Plain;

impl Spelling for Plain {
    const TIMES: &'static str = "*";

    fn number(&self, value: &BigRational) -> String {
        value.to_string()
    }

    fn power(&self, name: &str, exponent: u64) -> String {
        match exponent {
            1 => name.into(),
            _ => format!("{name}^{exponent}"),
        }
    }

    fn quotient(&self, sides: [(String, bool); 2]) -> String {
        let enclose = |(text, is_compound)| match is_compound {
            true => format!("({text})"),
            false => text,
        };
        sides.map(enclose).join("/")
    }
}

impl Constant {
    /// The value, if it lies in the prime field.
    pub fn as_fraction(&self) -> Option<&BigRational> {
        match self {
            Self::Fraction(value) => Some(value),
            Self::Other(..) => None,
        }
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.as_fraction().is_some_and(BigRational::is_one)
    }

    /// Whether its text starts with a minus sign, and the rest of the text.
    pub fn split_sign(self) -> (bool, Self) {
        let is_negative = match &self {
            Self::Fraction(value) => value.is_negative(),
            Self::Other(field, value) => {
                matches!(&field.terms(value)[0][..], [(only, _)] if only.is_negative())
            }
        };
        (is_negative, if is_negative { -self } else { self })
    }

    /// The text as a factor of a product, or else as a whole expression.
    pub fn spell<S: Spelling>(&self, spelling: &S, is_factor: bool) -> String {
        let (names, [numerator, denominator]) = match self {
            Self::Fraction(value) => return sum(spelling, &[], &[(value.clone(), Vec::new())]),
            Self::Other(field, value) => (crate::Field::names(field), field.terms(value)),
        };
        let top = sum(spelling, names, &numerator);
        let is_atom = match &denominator[..] {
            [(value, exponents)] => match exponents.iter().filter(|&&own| own > 0).count() {
                0 if is_factor && numerator.len() > 1 => return format!("({top})"),
                0 => return top,
                count => count == 1 && value.is_one(),
            },
            _ => false,
        };
        let bottom = sum(spelling, names, &denominator);
        spelling.quotient([(top, numerator.len() > 1), (bottom, !is_atom)])
    }
}

fn sum<S: Spelling>(spelling: &S, names: &[String], terms: &[(BigRational, Vec<u64>)]) -> String {
    let term = |(place, (value, exponents)): (usize, &(BigRational, Vec<u64>))| {
        let powers = names.iter().zip(exponents).filter(|power| *power.1 > 0);
        let powers = powers.map(|(name, &exponent)| spelling.power(name, exponent));
        let is_alone = exponents.iter().all(|&exponent| exponent == 0);
        let size = Some(value.abs()).filter(|size| is_alone || !size.is_one());
        let signs = if place == 0 {
            ["", "-"]
        } else {
            [" + ", " - "]
        };
        let mut factors = size.iter().map(|size| spelling.number(size)).chain(powers);
        signs[usize::from(value.is_negative())].to_owned() + &factors.join(S::TIMES)
    };
    terms.iter().enumerate().map(term).collect()
}

impl fmt::Display for Constant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fraction(value) => write!(formatter, "{value}"),
            Self::Other(..) => formatter.write_str(&self.spell(&Plain, !formatter.alternate())),
        }
    }
}

impl Neg for Constant {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Fraction(value) => Self::Fraction(-value),
            Self::Other(field, value) => {
                let negative = field.negate(&value);
                Self::Other(field, negative)
            }
        }
    }
}

impl From<BigRational> for Constant {
    fn from(value: BigRational) -> Self {
        Self::Fraction(value)
    }
}

impl From<i64> for Constant {
    fn from(value: i64) -> Self {
        Self::Fraction(BigRational::from_integer(value.into()))
    }
}

/// The text of a polynomial in some names.
pub(crate) fn polynomial(names: &[String], terms: &Terms) -> String {
    sum(&Plain, names, terms)
}
