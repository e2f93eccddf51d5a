//! Repeated arithmetic modulo one polynomial.

use pasl_budget::Result;

use super::{Univariate, degree};
use crate::Domain;
use crate::rows::{after, slices, unit};

/// Arithmetic modulo a polynomial of positive degree whose leading coefficient is a unit.
pub struct Modulus<'a, D: Domain> {
    /// The polynomials that are reduced.
    pub ring: Univariate<'a, D>,
    /// What they are reduced by.
    pub polynomial: Vec<D::Element>,
    /// The quotient of T to twice the degree, for Barrett's division.
    reciprocal: Vec<D::Element>,
}

impl<'a, D: Domain> Modulus<'a, D> {
    /// Prepares the divisions.
    pub fn new(ring: Univariate<'a, D>, polynomial: &[D::Element]) -> Result<Self> {
        Ok(Self {
            ring,
            polynomial: polynomial.to_vec(),
            reciprocal: ring.quotient(&unit(ring.domain, 2 * degree(polynomial)), polynomial)?,
        })
    }

    /// The quotient and the remainder.
    pub fn divide(&self, dividend: &[D::Element]) -> Result<[Vec<D::Element>; 2]> {
        let (ring, len) = (self.ring, degree(&self.polynomial));
        ring.check()?;
        let upper = after(dividend, len);
        let quotient = match upper.len() {
            0 => return Ok([Vec::new(), dividend.to_vec()]),
            excess if excess <= len => {
                ring.partial_product(upper, &self.reciprocal, len..len + excess)
            }
            _ => ring.quotient(dividend, &self.polynomial)?,
        };
        let remainder = ring.left_by(dividend, &self.polynomial, &quotient);
        Ok([quotient, remainder])
    }

    /// The remainder.
    pub fn reduce(&self, dividend: &[D::Element]) -> Result<Vec<D::Element>> {
        self.divide(dividend).map(|[_, remainder]| remainder)
    }

    /// The product of two residues.
    pub fn multiply(&self, left: &[D::Element], right: &[D::Element]) -> Result<Vec<D::Element>> {
        self.reduce(&self.ring.multiply(left, right)?)
    }

    /// A power of a residue.
    pub fn power(&self, base: &[D::Element], exponent: u64) -> Result<Vec<D::Element>> {
        let multiply = |left: &Vec<_>, right: &Vec<_>| self.multiply(left, right);
        crate::power_by(
            vec![self.ring.domain.one()],
            &self.reduce(base)?,
            exponent,
            multiply,
        )
    }

    /// Over a field, the inverse if there is one.
    pub fn inverse(&self, value: &[D::Element]) -> Result<Option<Vec<D::Element>>> {
        self.ring.inverse(value, &self.polynomial)
    }
}

/// Substitutes one residue for T in many polynomials, by the method of Brent and Kung.
pub struct Substitution<'a, D: Domain> {
    modulus: &'a Modulus<'a, D>,
    powers: Vec<Vec<D::Element>>,
    next_power: Vec<D::Element>,
}

impl<'a, D: Domain> Substitution<'a, D> {
    /// It is fastest if the polynomials have about `coefficients` in all.
    pub fn new(
        modulus: &'a Modulus<'a, D>,
        value: &[D::Element],
        coefficients: usize,
    ) -> Result<Self> {
        let (mut powers, mut next_power) = (Vec::new(), vec![modulus.ring.domain.one()]);
        for _ in 0..=coefficients.isqrt().min(degree(&modulus.polynomial)) {
            let higher = modulus.multiply(&next_power, value)?;
            powers.push(std::mem::replace(&mut next_power, higher));
        }
        Ok(Self {
            modulus,
            powers,
            next_power,
        })
    }

    /// The value of a polynomial at the residue.
    pub fn apply(&self, polynomial: &[D::Element]) -> Result<Vec<D::Element>> {
        let ring = self.modulus.ring;
        let blocks: Vec<&[D::Element]> = polynomial.chunks(self.powers.len()).collect();
        let values: Vec<_> = match ring.budget {
            Some(budget) if blocks.len() > 1 => {
                let mut values = vec![Vec::new(); blocks.len()];
                (ring.domain).add_matrix_product(
                    &mut values,
                    &blocks,
                    &slices(&self.powers),
                    budget,
                )?;
                values
            }
            _ => blocks
                .iter()
                .map(|block| ring.combine(block, &self.powers))
                .collect(),
        };
        values.iter().rev().try_fold(Vec::new(), |sum, value| {
            Ok(ring.sum(&self.modulus.multiply(&sum, &self.next_power)?, value))
        })
    }
}
