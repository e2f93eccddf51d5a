//! The coefficients that modular methods can work with.

use pasl_arith::{Domain, Integer, Integers};

use crate::{Exponents, Sparse};

/// ZZ, or a field that one algebraic element `a` generates over QQ or GF(p).
///
/// Divisors matter only up to a number, so ZZ stands for QQ, and no denominator is ever kept.
pub trait Algebraic: Domain {
    /// The minimal polynomial of `a`, with the constant first. In a prime field it has degree 1.
    fn minimal_polynomial(&self) -> Vec<Integer>;

    /// The coordinates of each value in turn at 1, a, a², …, all times one number that is not 0.
    fn coordinates(&self, values: &[&Self::Element]) -> Vec<Integer>;

    /// The element with these coordinates.
    fn with_coordinates(&self, coordinates: &[Integer]) -> Self::Element;
}

impl Algebraic for Integers {
    fn minimal_polynomial(&self) -> Vec<Integer> {
        vec![Integer::ZERO, Integer::ONE]
    }

    fn coordinates(&self, values: &[&Integer]) -> Vec<Integer> {
        values.iter().copied().cloned().collect()
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> Integer {
        self.settle(coordinates[0].clone())
    }
}

/// A multiple of a polynomial whose coefficients have integer coordinates.
pub struct Cleared<'a> {
    /// The monomials, descending.
    pub monomials: Vec<&'a Exponents>,
    /// The coordinates of each coefficient in turn.
    pub coordinates: Vec<Integer>,
}

impl<'a> Cleared<'a> {
    /// Clears the denominators of a polynomial.
    pub fn new<D: Algebraic>(domain: &D, polynomial: &'a Sparse<D::Element>) -> Self {
        let terms = polynomial
            .terms()
            .iter()
            .map(|(monomial, value)| (monomial, value));
        let (monomials, values): (Vec<_>, Vec<_>) = terms.unzip();
        let coordinates = domain.coordinates(&values);
        Self {
            monomials,
            coordinates,
        }
    }
}
