//! The cached product of one generator and one standard monomial.
//!
//! If that product is not standard, a law's left side divides it and leaves a standard *cofactor*.
//! The law's right side times the cofactor is again a sum of such products, each lower than the first.

use pasl_monomial::MonomialId;

use super::span::Span;
use super::{Combination, Multiplier};
use crate::{Field, Result};

/// A sum whose summands are those on the multiplier's stack from this height up. Sums nest, as
/// finding one summand may take a sum of its own.
#[derive(Clone, Copy)]
pub(super) struct OpenSum(usize);

impl<F: Field> Multiplier<F> {
    #[inline]
    pub(super) fn product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        match self.products.get(&(generator, monomial)) {
            Some(&span) => Ok(span),
            None => self.new_product(generator, monomial),
        }
    }

    fn new_product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        self.budget.check()?;
        let span = match self.applicable_law(generator, monomial)? {
            None => {
                let product = self.table.product(generator, monomial)?;
                let factors = self.factor_span(monomial)?;
                self.factors
                    .note_product(product, factors, generator, &self.table)?;
                self.store([(product, self.field.one())])?
            }
            Some((right, cofactor)) => {
                // The depth can grow with the exponents, so the stack must be able to follow.
                let terms =
                    stacker::maybe_grow(64 << 10, 1 << 20, || self.rewrite(right, cofactor))?;
                self.store(terms)?
            }
        };
        self.products.insert((generator, monomial), span);
        Ok(span)
    }

    /// A law's right side times a standard monomial.
    fn rewrite(&mut self, right: Span, cofactor: MonomialId) -> Result<Combination<F>> {
        let sum = self.open_sum();
        for index in right.range() {
            let (monomial, value) = self.terms[index].clone();
            if self.can_omit(sum, monomial)? || self.can_omit(sum, cofactor)? {
                continue;
            }
            let factors = self.factor_span(monomial)?;
            if let [(inner, 1), (outer, 1)] = self.factors.arena[factors.range()] {
                // The usual term, of two generators, needs no sum of its own.
                let partial = self.product(inner, cofactor)?;
                self.push_products(sum, outer, partial, &value)?;
            } else {
                let product = self.times_monomial(monomial, &[(cofactor, self.field.one())])?;
                let product = self.store(product)?;
                self.summands.push((product, value));
            }
        }
        self.close_sum(sum)
    }

    /// Adds to a sum a multiple of a generator times a cached product, one summand for each term.
    #[inline]
    fn push_products(
        &mut self,
        sum: OpenSum,
        generator: MonomialId,
        mut partial: Span,
        factor: &F::Element,
    ) -> Result<()> {
        if self.has_summand(sum) {
            partial = self.without_negligible_lead(partial)?;
        }
        let needed = self.terms_needed(generator, partial.range().len())?;
        for place in partial.range().take(needed) {
            let (term, value) = self.terms[place].clone();
            let product = self.product(generator, term)?;
            self.summands
                .push((product, self.field.multiply(&value, factor)));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn open_sum(&self) -> OpenSum {
        OpenSum(self.summands.len())
    }

    #[inline]
    pub(super) fn has_summand(&self, OpenSum(first): OpenSum) -> bool {
        self.summands.len() > first
    }

    /// Takes a sum's summands off the stack, and adds them up.
    pub(super) fn close_sum(&mut self, OpenSum(first): OpenSum) -> Result<Combination<F>> {
        for index in first + 1..self.summands.len() {
            self.summands[index].0 = self.without_negligible_lead(self.summands[index].0)?;
        }
        let lengths = self.summands[first..]
            .iter()
            .map(|(span, _)| span.range().len());
        self.inner_sum.make_room(self.table.len(), lengths.sum());
        for (span, factor) in self.summands.drain(first..) {
            self.inner_sum
                .add_multiple(&self.field, &self.terms[span.range()], &factor);
        }
        Ok(self.inner_sum.take(&self.field))
    }

    /// Puts terms in the arena.
    pub(super) fn store(
        &mut self,
        terms: impl IntoIterator<Item = (MonomialId, F::Element)>,
    ) -> Result<Span> {
        let start = self.terms.len();
        self.terms.extend(terms);
        Span::new(start..self.terms.len())
    }
}
