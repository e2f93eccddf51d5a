//! The factors of interned monomials.
//!
//! A monomial from outside is factored by the algebra. One that differs from a known monomial by a
//! single generator copies its list, which costs far less.

use pasl_monomial::{MonomialId, MonomialTable};

use super::span::Span;
use crate::{Algebra, Result, limits};

/// A generator and its exponent.
pub(super) type Factor = (MonomialId, u32);

#[derive(Default)]
pub(super) struct Factors {
    /// Each monomial's factors, ascending as monomials.
    pub(super) arena: Vec<Factor>,
    spans: Vec<Span>,
}

impl Factors {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.arena.as_slice()) + size_of_val(self.spans.as_slice())
    }

    #[inline]
    fn known(&self, monomial: MonomialId) -> Option<Span> {
        self.spans
            .get(monomial.index())
            .copied()
            .filter(|&span| span != Span::UNKNOWN)
    }

    #[inline]
    pub(super) fn of(
        &mut self,
        monomial: MonomialId,
        algebra: &dyn Algebra,
        table: &mut MonomialTable,
    ) -> Result<Span> {
        match self.known(monomial) {
            Some(span) => Ok(span),
            None => self.ask(monomial, algebra, table),
        }
    }

    fn ask(
        &mut self,
        monomial: MonomialId,
        algebra: &dyn Algebra,
        table: &mut MonomialTable,
    ) -> Result<Span> {
        let start = self.arena.len();
        for (generator, exponent) in algebra.factors(&table.get(monomial)) {
            limits::require("an exponent", exponent.into(), u32::MAX.into())?;
            self.arena
                .push((table.intern(&generator)?, exponent as u32));
        }
        self.arena[start..].sort_unstable_by(|left, right| table.compare(left.0, right.0));
        self.record(monomial, start)
    }

    fn record(&mut self, monomial: MonomialId, start: usize) -> Result<Span> {
        let span = Span::new(start..self.arena.len())?;
        if self.spans.len() <= monomial.index() {
            self.spans.resize(monomial.index() + 1, Span::UNKNOWN);
        }
        self.spans[monomial.index()] = span;
        Ok(span)
    }

    /// Notes that `product` has the factors in `span`, and `generator` once more.
    pub(super) fn note_product(
        &mut self,
        product: MonomialId,
        span: Span,
        generator: MonomialId,
        table: &MonomialTable,
    ) -> Result<()> {
        if self.known(product).is_some() {
            return Ok(());
        }
        let start = self.arena.len();
        self.arena.extend_from_within(span.range());
        match self.arena[start..]
            .iter_mut()
            .find(|factor| factor.0 == generator)
        {
            Some(factor) => {
                limits::require("an exponent", u128::from(factor.1) + 1, u32::MAX.into())?;
                factor.1 += 1;
            }
            None => {
                let place = self.arena[start..]
                    .partition_point(|factor| table.compare(factor.0, generator).is_lt());
                self.arena.insert(start + place, (generator, 1));
            }
        }
        self.record(product, start).map(drop)
    }

    /// Notes that `quotient` has the factors in `span`, with the one at `index` once less.
    pub(super) fn note_quotient(
        &mut self,
        quotient: MonomialId,
        span: Span,
        index: usize,
    ) -> Result<()> {
        if self.known(quotient).is_some() {
            return Ok(());
        }
        let start = self.arena.len();
        let place = start + index - span.range().start;
        self.arena.extend_from_within(span.range());
        self.arena[place].1 -= 1;
        if self.arena[place].1 == 0 {
            self.arena.remove(place);
        }
        self.record(quotient, start).map(drop)
    }
}
