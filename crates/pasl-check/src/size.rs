//! How large an identity is, which says how likely a false one is to hold at a random point.
//!
//! A nonzero polynomial of degree d vanishes at a point of a field with q elements with a chance of
//! at most d/q. An integer of b bits is 0 modulo at most b/62 of the more than 2^56 primes drawn from.

use pasl_core::Symbol;
use pasl_syntax::{Error, Expression, Kind};

use crate::saved::malformed;

/// At each point, both chances are at most 2 to the minus this.
const CERTAINTY: f64 = 30.0;
/// Fields for higher degrees take too long to find. No result is printed with such a degree.
const MAX_DEGREE_BITS: f64 = 80.0;
const MAX_NUMBER_BITS: f64 = (1_u64 << 32) as f64;

/// Bounds on an expression, written as a polynomial over ZZ in the entries and a denominator.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    degree: f64,
    /// The binary logarithm of the denominator, and of the sum of the coefficients' absolute values.
    bits: f64,
}

impl Size {
    pub(super) fn of(expression: &Expression) -> Self {
        let minor = |size: usize| Self {
            degree: size as f64,
            bits: size as f64 * (size.max(1) as f64).log2(),
        };
        match &expression.kind {
            Kind::Integer(value) => Self {
                degree: 0.0,
                bits: value.bits() as f64,
            },
            Kind::Generator(symbol) => match &**symbol {
                Symbol::Minor { rows: indices, .. } | Symbol::Bracket(indices) => {
                    minor(indices.len())
                }
                _ => minor(1),
            },
            Kind::Negative(part) | Kind::Reciprocal(part) => Self::of(part),
            Kind::Power(base, exponent) => Self::of(base).power(*exponent),
            Kind::Product(parts) => parts
                .iter()
                .map(Self::of)
                .fold(Self::default(), Self::times),
            Kind::Sum(parts) | Kind::Vector(parts) => Self::sum(parts),
            // Evaluation refuses anything else.
            _ => Self::default(),
        }
    }

    pub(super) fn sum<'a>(parts: impl IntoIterator<Item = &'a Expression>) -> Self {
        let plus = |sum: Self, part: Self| Self {
            degree: sum.degree.max(part.degree),
            bits: sum.bits + part.bits + 1.0,
        };
        parts.into_iter().map(Self::of).fold(Self::default(), plus)
    }

    pub(super) fn power(self, exponent: u32) -> Self {
        match f64::from(exponent) {
            0.0 => Self::default(),
            exponent => Self {
                degree: self.degree * exponent,
                bits: self.bits * exponent,
            },
        }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self {
            degree: self.degree + other.degree,
            bits: self.bits + other.bits,
        }
    }

    /// The binary logarithm of the size of a field whose points test an identity of this size.
    pub(super) fn field_bits(self, characteristic: u64) -> Result<u64, Error> {
        let degree_bits = self.degree.max(1.0).log2();
        if degree_bits > MAX_DEGREE_BITS {
            return Err(malformed(&format!(
                "its degree is past the limit of 2^{MAX_DEGREE_BITS}"
            )));
        } else if characteristic == 0 && self.bits > MAX_NUMBER_BITS {
            return Err(malformed(&format!(
                "its degree in some number gives coefficients past the limit of {MAX_NUMBER_BITS} bits"
            )));
        }
        Ok((degree_bits + CERTAINTY).ceil().max(60.0) as u64)
    }
}
