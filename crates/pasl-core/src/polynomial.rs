//! Linear combinations of standard monomials.

use crate::{Field, Monomial};

/// An element of a [`Ring`](crate::Ring), or of a free module over one.
///
/// Its terms have nonzero coefficients and descend strictly. It does not record its ring: give it
/// only to the ring that made it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<F: Field> {
    terms: Vec<(Monomial, F::Element)>,
}

impl<F: Field> Polynomial<F> {
    /// The element 0.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// The sum of these terms, which may come in any order and repeat.
    pub fn from_terms(field: &F, terms: impl IntoIterator<Item = (Monomial, F::Element)>) -> Self {
        let mut terms: Vec<(Monomial, F::Element)> = terms.into_iter().collect();
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, earlier| {
            let is_repeat = later.0 == earlier.0;
            if is_repeat {
                earlier.1 = field.add(&earlier.1, &later.1);
            }
            is_repeat
        });
        terms.retain(|(_, coefficient)| !field.is_zero(coefficient));
        Self { terms }
    }

    /// Whether the element is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The terms, descending.
    pub fn terms(&self) -> &[(Monomial, F::Element)] {
        &self.terms
    }

    /// The terms, descending.
    pub fn into_terms(self) -> Vec<(Monomial, F::Element)> {
        self.terms
    }

    /// The monomials, descending.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> {
        self.terms.iter().map(|(monomial, _)| monomial)
    }

    /// The greatest monomial, unless the element is 0.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.monomials().next()
    }

    /// The coefficient of the greatest monomial, unless the element is 0.
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.terms.first().map(|(_, coefficient)| coefficient)
    }
}

impl<F: Field> std::hash::Hash for Polynomial<F> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}
