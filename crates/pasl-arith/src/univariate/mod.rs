//! Dense polynomials in one variable T.

mod division;
mod factor;
mod modulus;

use std::ops::Range;

pub use modulus::{Modulus, Substitution};
use pasl_budget::{Budget, Result};

use crate::rows::{after, before, combination, trimmed};
use crate::{Domain, dividing_by};

/// The degree, or 0 for 0.
pub fn degree<E>(polynomial: &[E]) -> usize {
    polynomial.len().saturating_sub(1)
}

/// The arithmetic of polynomials in one variable. A polynomial is the list of its coefficients, with
/// the constant first and no zeros at the end.
#[derive(Debug)]
pub struct Univariate<'a, D> {
    domain: &'a D,
    budget: Option<&'a Budget>,
}

impl<D> Clone for Univariate<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Univariate<'_, D> {}

impl<'a, D: Domain> Univariate<'a, D> {
    /// The polynomials over a domain. Their long operations obey the budget.
    pub fn new(domain: &'a D, budget: &'a Budget) -> Self {
        let budget = Some(budget);
        Self { domain, budget }
    }

    /// For polynomials that are known to be short. No operation is then stopped by a bound.
    pub fn unbounded(domain: &'a D) -> Self {
        let budget = None;
        Self { domain, budget }
    }

    /// The coefficients' domain.
    pub fn domain(self) -> &'a D {
        self.domain
    }

    fn check(self) -> Result<()> {
        self.budget.map_or(Ok(()), Budget::check)
    }

    /// The sum.
    pub fn sum(self, left: &[D::Element], right: &[D::Element]) -> Vec<D::Element> {
        let mut sum = left.to_vec();
        self.apply_at(&mut sum, 0, right, D::add);
        trimmed(self.domain, sum)
    }

    /// The difference.
    pub fn difference(self, left: &[D::Element], right: &[D::Element]) -> Vec<D::Element> {
        let mut difference = left.to_vec();
        self.apply_at(&mut difference, 0, right, D::subtract);
        trimmed(self.domain, difference)
    }

    /// Adds T^`shift` times `other`, and may leave zeros at the end.
    pub fn add_shifted(self, sum: &mut Vec<D::Element>, shift: usize, other: &[D::Element]) {
        self.apply_at(sum, shift, other, D::add);
    }

    #[inline]
    fn apply_at(
        self,
        own: &mut Vec<D::Element>,
        shift: usize,
        other: &[D::Element],
        operation: impl Fn(&D, &D::Element, &D::Element) -> D::Element,
    ) {
        own.resize(own.len().max(shift + other.len()), self.domain.zero());
        for (own, other) in own[shift..].iter_mut().zip(other) {
            *own = operation(self.domain, own, other);
        }
    }

    /// The product with a number.
    pub fn scaled(self, polynomial: &[D::Element], factor: &D::Element) -> Vec<D::Element> {
        combination(self.domain, &[(factor.clone(), polynomial)])
    }

    /// The chosen multiple: monic over a field, and over ZZ primitive with a positive leading term.
    pub fn normalized(self, polynomial: &[D::Element]) -> Vec<D::Element> {
        let values = polynomial.iter().rev();
        let content = self
            .domain
            .content(values.filter(|value| !self.domain.is_zero(value)));
        polynomial
            .iter()
            .filter_map(dividing_by(self.domain, &content))
            .collect()
    }

    /// The derivative.
    pub fn derivative(self, polynomial: &[D::Element]) -> Vec<D::Element> {
        let term = |(power, value)| self.domain.multiply(&self.domain.integer(power), value);
        trimmed(
            self.domain,
            (1..).zip(after(polynomial, 1)).map(term).collect(),
        )
    }

    /// The value at a point.
    pub fn value(self, polynomial: &[D::Element], point: &D::Element) -> D::Element {
        let domain = self.domain;
        let step = |sum, coefficient| domain.add(&domain.multiply(&sum, point), coefficient);
        polynomial.iter().rev().fold(domain.zero(), step)
    }

    /// The product. It does not look at the budget.
    pub fn product(self, left: &[D::Element], right: &[D::Element]) -> Vec<D::Element> {
        let product = Self::unbounded(self.domain).multiply(left, right);
        product.expect("only a budget stops a product")
    }

    /// The product, by Karatsuba's method if both factors are long.
    pub fn multiply(self, left: &[D::Element], right: &[D::Element]) -> Result<Vec<D::Element>> {
        let (short, long) = if left.len() <= right.len() {
            (left, right)
        } else {
            (right, left)
        };
        self.check()?;
        if short.is_empty() {
            return Ok(Vec::new());
        } else if short.len() <= self.domain.plain_product_length() {
            let product = self
                .domain
                .convolve(short, long, 0..degree(short) + long.len());
            return Ok(trimmed(self.domain, product));
        }
        let half = long.len().div_ceil(2);
        let [(a, b), (c, d)] =
            [short, long].map(|factor| (before(factor, half), after(factor, half)));
        let mut product = self.multiply(a, c)?;
        if b.is_empty() {
            self.add_shifted(&mut product, half, &self.multiply(a, d)?);
        } else {
            let (upper, mut middle) = (
                self.multiply(b, d)?,
                self.multiply(&self.sum(a, b), &self.sum(c, d))?,
            );
            self.apply_at(&mut middle, 0, &product, D::subtract);
            self.apply_at(&mut middle, 0, &upper, D::subtract);
            self.add_shifted(&mut product, half, &middle);
            self.add_shifted(&mut product, 2 * half, &upper);
        }
        Ok(trimmed(self.domain, product))
    }

    /// The coefficients of a product at these powers, without zeros at the end.
    pub fn partial_product(
        self,
        left: &[D::Element],
        right: &[D::Element],
        powers: Range<usize>,
    ) -> Vec<D::Element> {
        let [left, right] = [left, right].map(|factor| before(factor, powers.end));
        // Half of a plain product costs as much as the whole after two or three splittings.
        let part = if left.len().min(right.len()).min(powers.len())
            <= 6 * self.domain.plain_product_length()
        {
            self.domain.convolve(left, right, powers)
        } else {
            after(before(&self.product(left, right), powers.end), powers.start).to_vec()
        };
        trimmed(self.domain, part)
    }

    /// The product of several polynomials.
    pub fn product_of<P: AsRef<[D::Element]>>(self, factors: &[P]) -> Result<Vec<D::Element>> {
        match factors {
            [] => Ok(vec![self.domain.one()]),
            [factor] => Ok(factor.as_ref().to_vec()),
            _ => {
                let (first, second) = factors.split_at(factors.len() / 2);
                self.multiply(&self.product_of(first)?, &self.product_of(second)?)
            }
        }
    }

    /// The product of T - point over some points.
    pub fn vanishing_at(self, points: &[D::Element]) -> Result<Vec<D::Element>> {
        let linear = |point| [self.domain.negate(point), self.domain.one()];
        self.product_of(&points.iter().map(linear).collect::<Vec<_>>())
    }

    /// The quotient by T - `point`, without the remainder.
    pub fn without_root(self, polynomial: &[D::Element], point: &D::Element) -> Vec<D::Element> {
        let mut quotient = after(polynomial, 1).to_vec();
        for power in (1..quotient.len()).rev() {
            let higher = quotient[power].clone();
            self.domain
                .add_product(&mut quotient[power - 1], &higher, point);
        }
        quotient
    }

    /// Over a field, for each of some points the polynomial of least degree that is 1 there and 0 at
    /// the others. There are none if a point repeats.
    pub fn lagrange_basis(self, points: &[D::Element]) -> Result<Option<Vec<Vec<D::Element>>>> {
        let (domain, product) = (self.domain, self.vanishing_at(points)?);
        let mut basis = Vec::with_capacity(points.len());
        for point in points {
            self.check()?;
            let others = self.without_root(&product, point);
            let Some(scale) = domain.inverse(&self.value(&others, point)) else {
                return Ok(None);
            };
            basis.push(self.scaled(&others, &scale));
        }
        Ok(Some(basis))
    }

    /// Over a field, the polynomial of least degree with these values, unless a point repeats.
    pub fn interpolate(
        self,
        points: &[D::Element],
        values: &[D::Element],
    ) -> Result<Option<Vec<D::Element>>> {
        Ok(self
            .lagrange_basis(points)?
            .map(|basis| self.combine(values, &basis)))
    }

    /// The sum of each factor times its polynomial.
    pub fn combine(
        self,
        factors: &[D::Element],
        polynomials: &[Vec<D::Element>],
    ) -> Vec<D::Element> {
        let terms = factors
            .iter()
            .cloned()
            .zip(polynomials.iter().map(Vec::as_slice));
        let terms = terms.filter(|term| !self.domain.is_zero(&term.0));
        combination(self.domain, &terms.collect::<Vec<_>>())
    }
}
