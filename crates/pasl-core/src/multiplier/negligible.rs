//! Leaving out terms that a completion would only reduce to zero.
//!
//! A generator of the ring that has joined the basis of an ideal is *negligible*, and so is a standard
//! monomial with it as a factor. Such a monomial is exactly a multiple of that basis element, and so
//! is any product with it. To leave one out of a row is therefore a step of reduction done early,
//! before the cost of straightening it.
//!
//! A step of reduction must stay below the row's leading term, which the row is built to have. So
//! every rule here spares whatever gives the leading term: the first term of the first summand.

use pasl_monomial::MonomialId;

use super::Multiplier;
use super::products::OpenSum;
use super::span::Span;
use crate::{Field, Monomial, Result};

impl<F: Field> Multiplier<F> {
    /// Declares a generator negligible. Any other monomial is passed over.
    pub fn neglect(&mut self, monomial: &Monomial) -> Result<()> {
        let id = self.table.intern(monomial)?;
        if let [(_, 1)] = self.factors(id)?.as_slice() {
            self.negligible
                .resize(self.negligible.len().max(id.index() + 1), false);
            self.negligible[id.index()] = true;
        }
        Ok(())
    }

    #[inline]
    fn is_negligible(&mut self, monomial: MonomialId) -> Result<bool> {
        if self.negligible.is_empty() {
            return Ok(false);
        }
        let span = self.factor_span(monomial)?;
        Ok(self.factors.arena[span.range()]
            .iter()
            .any(|factor| self.negligible.get(factor.0.index()) == Some(&true)))
    }

    /// Whether a sum can do without a product that has this factor: the factor is negligible, and an
    /// earlier summand already gives the leading term.
    #[inline]
    pub(super) fn can_omit(&mut self, sum: OpenSum, factor: MonomialId) -> Result<bool> {
        Ok(self.has_summand(sum) && self.is_negligible(factor)?)
    }

    /// How many of `count` terms must be multiplied by a generator: if it is negligible, then all the
    /// products are, and only the leading one is needed.
    #[inline]
    pub(super) fn terms_needed(&mut self, generator: MonomialId, count: usize) -> Result<usize> {
        Ok(if self.is_negligible(generator)? {
            count.min(1)
        } else {
            count
        })
    }

    /// A cached product without its leading term, if that is negligible. The term was spared when the
    /// product was formed, but need not be where another product leads. The other terms were sifted then.
    #[inline]
    pub(super) fn without_negligible_lead(&mut self, product: Span) -> Result<Span> {
        let range = product.range();
        if !range.is_empty() && self.is_negligible(self.terms[range.start].0)? {
            return Span::new(range.start + 1..range.end);
        }
        Ok(product)
    }
}
