//! Polynomials in one variable T modulo a prime, with no zeros at their ends.
//!
//! Products take quadratic time. In the vector kernel that is faster than transforms up to degrees
//! of some thousands, past which the linear algebra that finds the polynomials costs far more.

use std::ops::Range;

use pasl_core::Result;

use super::arithmetic::{Arithmetic, Term, Vector, after, entry, slices, trimmed, unit};

/// The coefficients of a product that are found together.
const STRETCH: usize = 128;

/// The degree, or 0 for 0.
pub(crate) fn degree<T>(polynomial: &[T]) -> usize {
    polynomial.len().saturating_sub(1)
}

impl Arithmetic {
    pub(crate) fn difference(&self, left: &[u64], right: &[u64]) -> Vector {
        self.combination(&[(1, left), (self.negative(1), right)])
    }

    pub(crate) fn monic(&self, polynomial: &[u64]) -> Vector {
        let leading = entry(polynomial, degree(polynomial));
        self.combination(&[(self.reciprocal(leading), polynomial)])
    }

    pub(crate) fn derivative(&self, polynomial: &[u64]) -> Vector {
        let term = |(power, &value): (u64, &u64)| self.times(power % self.prime(), value);
        trimmed((1..).zip(after(polynomial, 1)).map(term).collect())
    }

    pub(crate) fn value(&self, polynomial: &[u64], point: u64) -> u64 {
        let step = |sum, &coefficient| self.plus(self.times(sum, point), coefficient);
        polynomial.iter().rev().fold(0, step)
    }

    pub(crate) fn product(&self, left: &[u64], right: &[u64]) -> Vector {
        self.partial_product(left, right, 0..degree(left) + right.len())
    }

    /// The coefficients of a product at these powers.
    pub(crate) fn partial_product(
        &self,
        left: &[u64],
        right: &[u64],
        powers: Range<usize>,
    ) -> Vector {
        if left.len() > right.len() {
            return self.partial_product(right, left, powers);
        }
        // A short factor wastes little on zeros, and is applied at one go.
        let (margin, stretch) = match left.len() {
            len if len < STRETCH => (len, powers.len().max(1)),
            _ => (STRETCH, STRETCH),
        };
        let zeros = &[0; STRETCH][..margin];
        let padded = [zeros, right, zeros].concat();
        let (mut product, mut terms) = (vec![0; powers.len()], Vec::<Term>::new());
        for (start, sum) in powers.step_by(stretch).zip(product.chunks_mut(stretch)) {
            let used = (start + 1).saturating_sub(right.len())..left.len().min(start + sum.len());
            terms.clear();
            terms.extend(used.map(|power| (left[power], &padded[margin + start - power..])));
            self.add_combination(sum, &terms);
        }
        trimmed(product)
    }

    /// The quotient by a divisor that is not 0, without the remainder.
    pub(crate) fn quotient(&self, dividend: &[u64], divisor: &[u64]) -> Result<Vector> {
        let inverse = self.reciprocal(entry(divisor, degree(divisor)));
        let lower = &divisor[..degree(divisor)];
        let mut quotient = after(dividend, lower.len()).to_vec();
        for power in (0..quotient.len()).rev() {
            self.budget.check()?;
            quotient[power] = self.times(quotient[power], inverse);
            let reach = power.min(lower.len());
            let term = (
                self.negative(quotient[power]),
                &lower[lower.len() - reach..],
            );
            self.add_combination(&mut quotient[power - reach..power], &[term]);
        }
        Ok(quotient)
    }

    /// What a quotient leaves.
    fn left_by(&self, dividend: &[u64], divisor: &[u64], quotient: &[u64]) -> Vector {
        let len = degree(divisor);
        let product = self.partial_product(quotient, divisor, 0..len);
        self.difference(&dividend[..len.min(dividend.len())], &product)
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, left: &[u64], right: &[u64]) -> Result<Vector> {
        let (mut left, mut right) = (left.to_vec(), right.to_vec());
        while !right.is_empty() {
            let remainder = self.left_by(&left, &right, &self.quotient(&left, &right)?);
            left = std::mem::replace(&mut right, remainder);
        }
        Ok(self.monic(&left))
    }

    /// The first remainder in Euclid's algorithm that has at most `len` coefficients, and the
    /// factor that turns `value` into it modulo `modulus`.
    pub(crate) fn euclid(&self, modulus: &[u64], value: &[u64], len: usize) -> Result<[Vector; 2]> {
        let (mut earlier, mut later) = ([modulus.to_vec(), vec![]], [value.to_vec(), vec![1]]);
        while later[0].len() > len {
            let quotient = self.quotient(&earlier[0], &later[0])?;
            let next = [
                self.left_by(&earlier[0], &later[0], &quotient),
                self.difference(&earlier[1], &self.product(&quotient, &later[1])),
            ];
            earlier = std::mem::replace(&mut later, next);
        }
        Ok(later)
    }
}

/// Arithmetic modulo a polynomial of positive degree.
pub(crate) struct Modulus<'a> {
    pub(crate) arithmetic: &'a Arithmetic,
    pub(crate) polynomial: Vector,
    /// The quotient of T to twice the degree, for Barrett's division.
    reciprocal: Vector,
}

impl<'a> Modulus<'a> {
    pub(crate) fn new(arithmetic: &'a Arithmetic, polynomial: &[u64]) -> Result<Self> {
        Ok(Self {
            arithmetic,
            polynomial: polynomial.to_vec(),
            reciprocal: arithmetic.quotient(&unit(2 * degree(polynomial)), polynomial)?,
        })
    }

    /// The quotient and the remainder.
    pub(crate) fn divide(&self, dividend: &[u64]) -> Result<[Vector; 2]> {
        let (arithmetic, len) = (self.arithmetic, degree(&self.polynomial));
        arithmetic.budget.check()?;
        let upper = after(dividend, len);
        let quotient = if upper.len() <= len {
            arithmetic.partial_product(upper, &self.reciprocal, len..len + upper.len())
        } else {
            arithmetic.quotient(dividend, &self.polynomial)?
        };
        let remainder = arithmetic.left_by(dividend, &self.polynomial, &quotient);
        Ok([quotient, remainder])
    }

    pub(crate) fn reduce(&self, dividend: &[u64]) -> Result<Vector> {
        self.divide(dividend).map(|[_, remainder]| remainder)
    }

    pub(crate) fn multiply(&self, left: &[u64], right: &[u64]) -> Result<Vector> {
        self.reduce(&self.arithmetic.product(left, right))
    }

    pub(crate) fn power(&self, base: &[u64], exponent: u64) -> Result<Vector> {
        let mut power = vec![1];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn inverse(&self, value: &[u64]) -> Result<Option<Vector>> {
        let arithmetic = self.arithmetic;
        let [remainder, factor] = arithmetic.euclid(&self.polynomial, &self.reduce(value)?, 1)?;
        let scale =
            |&constant| arithmetic.combination(&[(arithmetic.reciprocal(constant), &factor)]);
        Ok(remainder.first().map(scale))
    }
}

/// Substitutes one residue for T in many polynomials, by the method of Brent and Kung.
pub(crate) struct Substitution<'a> {
    modulus: &'a Modulus<'a>,
    powers: Vec<Vector>,
    next_power: Vector,
}

impl<'a> Substitution<'a> {
    /// It is fastest if the polynomials have about `coefficients` in all.
    pub(crate) fn new(
        modulus: &'a Modulus<'a>,
        value: &[u64],
        coefficients: usize,
    ) -> Result<Self> {
        let (mut powers, mut next_power) = (Vec::new(), vec![1]);
        for _ in 0..=coefficients.isqrt() {
            let higher = modulus.multiply(&next_power, value)?;
            powers.push(std::mem::replace(&mut next_power, higher));
        }
        Ok(Self {
            modulus,
            powers,
            next_power,
        })
    }

    pub(crate) fn apply(&self, polynomial: &[u64]) -> Result<Vector> {
        let arithmetic = self.modulus.arithmetic;
        let blocks: Vec<&[u64]> = polynomial.chunks(self.powers.len()).collect();
        let mut values = vec![Vec::new(); blocks.len()];
        arithmetic.add_product(&mut values, &blocks, &slices(&self.powers))?;
        values.iter().rev().try_fold(Vec::new(), |sum, value| {
            let shifted = self.modulus.multiply(&sum, &self.next_power)?;
            Ok(arithmetic.combination(&[(1, &shifted), (1, value)]))
        })
    }
}
