//! Polynomial rings whose variables are known by their places.

use std::sync::Arc;

use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring};

/// The algebra in `y1`, `y2`, … of these degrees, with `letter` for `y`.
pub(crate) fn numbered(letter: &str, degrees: &[u64]) -> Result<PolynomialAlgebra> {
    let names = (1..=degrees.len()).map(|number| format!("{letter}{number}"));
    PolynomialAlgebra::new(names, PolynomialOrder::Grevlex)?.with_degrees(degrees.to_vec())
}

/// A polynomial ring that shows its exponents.
#[derive(Clone)]
pub(crate) struct Variables<F: Field> {
    pub ring: Ring<F>,
    pub algebra: PolynomialAlgebra,
}

impl<F: Field> Variables<F> {
    /// The algebra over the field of another ring, and under its budget.
    pub fn new(like: &Ring<F>, algebra: PolynomialAlgebra) -> Self {
        let ring = like.with_algebra(Arc::new(algebra.clone()));
        Self { ring, algebra }
    }

    /// The ring itself, if it is a polynomial ring.
    pub fn of(ring: &Ring<F>) -> Option<Self> {
        let algebra = ring.algebra().downcast::<PolynomialAlgebra>()?.clone();
        let ring = ring.clone();
        Some(Self { ring, algebra })
    }

    pub fn count(&self) -> usize {
        self.algebra.degrees().len()
    }

    pub fn variable(&self, place: usize) -> Result<Polynomial<F>> {
        self.ring.generator(&self.algebra.variables()[place])
    }

    /// The sum of these terms. Exponents past the end of a list are 0.
    pub fn polynomial(
        &self,
        terms: impl IntoIterator<Item = (Vec<u64>, F::Element)>,
    ) -> Result<Polynomial<F>> {
        let mut own = Vec::new();
        for (mut exponents, value) in terms {
            self.ring.budget().check()?;
            exponents.resize(self.count(), 0);
            own.push((self.algebra.monomial(&exponents)?, value));
        }
        Ok(Polynomial::from_terms(self.ring.field(), own))
    }

    /// An element of another polynomial ring. Its first `dropped` variables become 1, and the others
    /// become those of this ring from the place `start` on.
    pub fn moved(
        &self,
        element: &Polynomial<F>,
        from: &Self,
        dropped: usize,
        start: usize,
    ) -> Result<Polynomial<F>> {
        self.polynomial(element.terms().map(|(monomial, value)| {
            let mut exponents = from.algebra.exponents(monomial);
            exponents.splice(..dropped, std::iter::repeat_n(0, start));
            (exponents, value.clone())
        }))
    }
}
