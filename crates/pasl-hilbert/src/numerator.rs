//! Polynomials in t whose coefficients stay in machine words while they can.

use num_bigint::BigInt;
use pasl_arith::{Domain, Integer, Integers};
use pasl_core::{Budget, Result, limits};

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
    coefficients: Vec<Integer>,
}

impl Numerator {
    pub(crate) fn one() -> Self {
        Self {
            lowest: 0,
            coefficients: vec![Integer::ONE],
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn degree(&self) -> u64 {
        (self.lowest + self.coefficients.len()).saturating_sub(1) as u64
    }

    /// Adds `factor * t^shift * other`.
    fn add_multiple(&mut self, other: &Self, shift: u64, factor: &Integer) -> Result<()> {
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
                .splice(..0, vec![Integer::ZERO; self.lowest - start]);
            self.lowest = start;
        }
        if end - self.lowest > self.coefficients.len() {
            self.coefficients.resize(end - self.lowest, Integer::ZERO);
        }
        let term = (factor.clone(), &other.coefficients[..]);
        Integers::ZZ.add_combination(&mut self.coefficients[start - self.lowest..], &[term]);
        Ok(())
    }

    /// Adds `t^shift * other`.
    pub(crate) fn add(&mut self, other: &Self, shift: u64) -> Result<()> {
        self.add_multiple(other, shift, &Integer::ONE)
    }

    /// Multiplies by `1 - t^degree`.
    pub(crate) fn include_factor(&mut self, degree: u64) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let (old_len, step) = (self.coefficients.len(), degree as usize);
        self.coefficients.resize(
            require_degree(old_len as u128 + u128::from(degree))?,
            Integer::ZERO,
        );
        for index in (0..old_len).rev() {
            self.coefficients[index + step] =
                self.coefficients[index + step].minus(&self.coefficients[index]);
        }
        Ok(())
    }

    pub(crate) fn product(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut product = Self::default();
        for (degree, factor) in (self.lowest as u64..).zip(&self.coefficients) {
            if !factor.is_zero() {
                budget.check()?;
                product.add_multiple(other, degree, factor)?;
            }
        }
        Ok(product)
    }

    /// The coefficients, from the constant term.
    pub(crate) fn into_integers(self) -> Vec<BigInt> {
        let coefficients = self.coefficients.into_iter().map(BigInt::from);
        std::iter::repeat_n(BigInt::ZERO, self.lowest)
            .chain(coefficients)
            .collect()
    }
}
