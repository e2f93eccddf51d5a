//! Polynomials in t whose coefficients stay in machine words while they can.

use num_bigint::BigInt;
use pasl_core::{Domain, Number, Rationals, Result, limits};

pub(crate) fn require_degree(degree: u128) -> Result<usize> {
    limits::require(
        "the degree of a Hilbert numerator",
        degree,
        limits::NUMERATOR_DEGREE,
    )?;
    Ok(degree as usize)
}

/// `t^lowest` times the polynomial with these ascending coefficients.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numerator {
    lowest: usize,
    coefficients: Vec<Number>,
}

impl Numerator {
    pub(crate) fn one() -> Self {
        Self {
            lowest: 0,
            coefficients: vec![Rationals.one()],
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Adds `factor * t^shift * other`.
    fn add_multiple(&mut self, other: &Self, shift: u64, factor: Option<&Number>) -> Result<()> {
        if other.is_empty() {
            return Ok(());
        }
        let end =
            require_degree((other.lowest + other.coefficients.len()) as u128 + u128::from(shift))?;
        let start = end - other.coefficients.len();
        if self.is_empty() {
            self.lowest = start;
        } else if start < self.lowest {
            self.coefficients
                .splice(..0, vec![Rationals.zero(); self.lowest - start]);
            self.lowest = start;
        }
        if end - self.lowest > self.coefficients.len() {
            self.coefficients
                .resize(end - self.lowest, Rationals.zero());
        }
        for (sum, value) in self.coefficients[start - self.lowest..]
            .iter_mut()
            .zip(&other.coefficients)
        {
            *sum = match factor {
                Some(factor) => Rationals.add(sum, &Rationals.multiply(value, factor)),
                None => Rationals.add(sum, value),
            };
        }
        Ok(())
    }

    /// Adds `t^shift * other`.
    pub(crate) fn add(&mut self, other: &Self, shift: u64) -> Result<()> {
        self.add_multiple(other, shift, None)
    }

    /// Multiplies by `1 - t^degree`.
    pub(crate) fn include_factor(&mut self, degree: u64) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let (old_len, step) = (self.coefficients.len(), degree as usize);
        self.coefficients.resize(
            require_degree(old_len as u128 + u128::from(degree))?,
            Rationals.zero(),
        );
        for index in (0..old_len).rev() {
            self.coefficients[index + step] =
                Rationals.subtract(&self.coefficients[index + step], &self.coefficients[index]);
        }
        Ok(())
    }

    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        for (degree, factor) in (self.lowest as u64..).zip(&self.coefficients) {
            if !Rationals.is_zero(factor) {
                product.add_multiple(other, degree, Some(factor))?;
            }
        }
        Ok(product)
    }

    /// The coefficients, from the constant term.
    pub(crate) fn into_integers(self) -> Vec<BigInt> {
        let coefficients = self
            .coefficients
            .iter()
            .map(|value| Rationals.to_fraction(value).into_raw().0);
        std::iter::repeat_n(BigInt::ZERO, self.lowest)
            .chain(coefficients)
            .collect()
    }
}
