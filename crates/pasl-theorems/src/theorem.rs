//! What a structure theorem can say of an ideal that it has recognised.

use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

use crate::method::Method;

/// An ideal whose structure is known. Each method takes the ring in which it was recognised.
pub trait Theorem<F: Field> {
    /// The name under which an answer credits the theorem.
    fn method(&self) -> Method;

    /// The Hilbert series of the quotient.
    fn series(&self, ring: &Ring<F>) -> Result<HilbertSeries>;

    /// The Krull dimension of the quotient, or -1 for the unit ideal.
    fn dimension(&self, ring: &Ring<F>) -> Result<i64> {
        Ok(self.series(ring)?.dimension())
    }

    /// Whether the element is in the ideal.
    fn contains(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool>;

    /// Whether the reduced basis consists of monomials, which [`basis`](Self::basis) lists.
    fn has_basis(&self) -> bool {
        false
    }

    /// That basis, relative to A_gen and under every order. With a bound on degree, it is enough to
    /// list the monomials within it and one beyond, if there is any.
    fn basis(&self, _ring: &Ring<F>, _max_degree: Option<u64>) -> Result<Vec<Monomial>> {
        Err(Error::Unproved(format!(
            "{} gives no basis",
            self.method().name()
        )))
    }

    /// Whether it is a basis for every algebra of leading terms too.
    fn is_universal(&self) -> bool {
        false
    }

    /// Whether the ideal is known to be prime.
    fn is_prime(&self) -> bool {
        false
    }

    /// The generator σ of the ring for which this is the ideal of those not at least σ, if any. In a
    /// product it is a monomial of the ring without the variables.
    fn least_outside(&self) -> Result<Option<Monomial>> {
        Ok(None)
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
