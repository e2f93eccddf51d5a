//! What a structure theorem can say of an ideal that it has recognised.

use pasl_core::{Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

use crate::method::Method;

/// An ideal whose structure is known. Each method takes the ring in which it was recognised.
pub(crate) trait Theorem<F: Field> {
    fn method(&self) -> Method;

    /// The Hilbert series of the quotient.
    fn series(&self, ring: &Ring<F>) -> Result<HilbertSeries>;

    fn contains(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool>;

    /// The reduced basis relative to A_gen under every order, if it consists of monomials. With a
    /// bound on degree, it is enough to list those within it and one beyond, if there is any.
    fn basis(&self, _ring: &Ring<F>, _max_degree: Option<u64>) -> Result<Option<Vec<Monomial>>> {
        Ok(None)
    }

    /// Whether that is a basis for every algebra of leading terms too.
    fn is_universal(&self) -> bool {
        false
    }
}

/// The dimension of the space that some elements span.
pub(super) fn rank<F: Field>(ring: &Ring<F>, elements: &[&Polynomial<F>]) -> Result<usize> {
    let leading: ahash::AHashSet<&Monomial> = elements
        .iter()
        .filter_map(|element| element.leading_monomial())
        .collect();
    if leading.len() == elements.len() || elements.iter().all(|element| element.terms().len() <= 1)
    {
        return Ok(leading.len());
    }
    pasl_gb::linear_rank(ring, elements.iter().copied())
}
