//! Division, and Euclid's algorithm.

use pasl_budget::{Error, Result};

use super::{Univariate, degree};
use crate::rows::{after, before};
use crate::{Domain, dividing_by};

impl<D: Domain> Univariate<'_, D> {
    /// The quotient without the remainder, if it needs no fraction.
    fn try_quotient(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
    ) -> Result<Option<Vec<D::Element>>> {
        let Some((leading, lower)) = divisor.split_last() else {
            return Ok(None);
        };
        let (domain, mut quotient) = (self.domain, after(dividend, lower.len()).to_vec());
        let falling: Vec<_> = lower.iter().rev().take(quotient.len()).cloned().collect();
        let divide = dividing_by(domain, leading);
        for power in (0..quotient.len()).rev() {
            self.check()?;
            let known = domain.dot(&quotient[power + 1..], &falling);
            match divide(&domain.subtract(&quotient[power], &known)) {
                Some(value) => quotient[power] = value,
                None => return Ok(None),
            }
        }
        Ok(Some(quotient))
    }

    /// The quotient without the remainder. The divisor's leading coefficient must be a unit.
    pub fn quotient(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
    ) -> Result<Vec<D::Element>> {
        let refusal =
            || Error::Invalid("the leading coefficient of a divisor has no inverse".into());
        self.try_quotient(dividend, divisor)?.ok_or_else(refusal)
    }

    /// The first `len` coefficients of a quotient of power series, if they need no fraction.
    pub fn series_quotient(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
        len: usize,
    ) -> Result<Option<Vec<D::Element>>> {
        // Read backwards, it is a quotient of polynomials.
        let divisor: Vec<_> = before(divisor, len.max(1)).iter().rev().cloned().collect();
        let mut dividend = before(dividend, len).to_vec();
        dividend.resize(len + degree(&divisor), self.domain.zero());
        dividend.reverse();
        let quotient = self.try_quotient(&dividend, &divisor)?;
        Ok(quotient.map(|quotient| quotient.into_iter().rev().collect()))
    }

    /// The remainder that a known quotient leaves.
    pub fn left_by(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
        quotient: &[D::Element],
    ) -> Vec<D::Element> {
        let len = degree(divisor);
        self.difference(
            before(dividend, len),
            &self.partial_product(quotient, divisor, 0..len),
        )
    }

    /// The quotient and the remainder. The divisor's leading coefficient must be a unit.
    pub fn divide(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
    ) -> Result<[Vec<D::Element>; 2]> {
        let quotient = self.quotient(dividend, divisor)?;
        let remainder = self.left_by(dividend, divisor, &quotient);
        Ok([quotient, remainder])
    }

    /// The remainder alone.
    pub fn remainder(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
    ) -> Result<Vec<D::Element>> {
        if dividend.len() < divisor.len() {
            return Ok(dividend.to_vec());
        }
        self.divide(dividend, divisor)
            .map(|[_, remainder]| remainder)
    }

    /// The quotient, if there is no remainder. It serves over any domain.
    pub fn exact_quotient(
        self,
        dividend: &[D::Element],
        divisor: &[D::Element],
    ) -> Result<Option<Vec<D::Element>>> {
        let quotient = self.try_quotient(dividend, divisor)?;
        Ok(quotient.filter(|quotient| self.left_by(dividend, divisor, quotient).is_empty()))
    }

    /// Over a field, the monic greatest common divisor.
    pub fn gcd(self, left: &[D::Element], right: &[D::Element]) -> Result<Vec<D::Element>> {
        let (mut left, mut right) = (left.to_vec(), right.to_vec());
        while right.len() > 1 {
            let remainder = self.remainder(&left, &right)?;
            left = std::mem::replace(&mut right, remainder);
        }
        Ok(if right.is_empty() {
            self.normalized(&left)
        } else {
            vec![self.domain.one()]
        })
    }

    /// Over a field, the first remainder in Euclid's algorithm that has at most `len` coefficients,
    /// and the factor that turns `value` into it modulo `modulus`. As a fraction, they are the
    /// rational function that `value` stands for.
    pub fn euclid(
        self,
        modulus: &[D::Element],
        value: &[D::Element],
        len: usize,
    ) -> Result<[Vec<D::Element>; 2]> {
        let (mut earlier, mut later) = (
            [modulus.to_vec(), vec![]],
            [value.to_vec(), vec![self.domain.one()]],
        );
        while later[0].len() > len {
            let [quotient, remainder] = self.divide(&earlier[0], &later[0])?;
            let factor = self.difference(&earlier[1], &self.product(&quotient, &later[1]));
            earlier = std::mem::replace(&mut later, [remainder, factor]);
        }
        Ok(later)
    }

    /// Over a field, the inverse modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse(
        self,
        value: &[D::Element],
        modulus: &[D::Element],
    ) -> Result<Option<Vec<D::Element>>> {
        let [remainder, factor] = self.euclid(modulus, &self.remainder(value, modulus)?, 1)?;
        let scale = remainder
            .first()
            .and_then(|constant| self.domain.inverse(constant));
        Ok(scale.map(|scale| self.scaled(&factor, &scale)))
    }

    /// The resultant, as the determinant of Sylvester's matrix. It serves over any domain.
    pub fn resultant(self, left: &[D::Element], right: &[D::Element]) -> Result<D::Element> {
        if left.is_empty() || right.is_empty() {
            return Ok(self.domain.zero());
        }
        let size = degree(left) + degree(right);
        let row = |polynomial: &[D::Element], shift: usize| {
            let mut row = vec![self.domain.zero(); shift];
            row.extend(polynomial.iter().rev().cloned());
            row.resize(size, self.domain.zero());
            row
        };
        let rows = (0..degree(right)).map(|shift| row(left, shift));
        let rows = rows.chain((0..degree(left)).map(|shift| row(right, shift)));
        crate::determinant(
            self.domain,
            rows.collect(),
            &self.budget.cloned().unwrap_or_default(),
        )
    }
}
