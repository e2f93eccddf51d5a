//! Straightening on interned monomials.
//!
//! A product of sums is taken apart here, down to one generator times one standard monomial.
//!
//! - [`products`] finds and caches those, by applying a law and recurring.
//! - [`laws`] finds the law that applies, and [`factors`] keeps each monomial's generators.
//! - [`sum`] adds up the results.
//! - [`negligible`] says which terms a completion may leave out, and why.

mod factors;
mod laws;
mod negligible;
mod products;
mod span;
mod sum;

use std::sync::Arc;

use ahash::AHashMap;
use pasl_monomial::{Layout, MonomialId, MonomialTable};
use smallvec::SmallVec;

use self::factors::{Factor, Factors};
use self::laws::Laws;
use self::span::Span;
use self::sum::Sum;
use crate::{Algebra, Budget, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring};

/// Terms with distinct monomials and nonzero coefficients. If the leading term comes first in a
/// factor, and its product does not vanish in the natural algebra of leading terms, then the leading
/// term comes first in the product. The others are in no order.
pub type Combination<F> = Vec<(MonomialId, <F as crate::Domain>::Element)>;

/// The most compact layout for an algebra's monomials.
pub fn layout(algebra: &dyn Algebra) -> Layout {
    match algebra.downcast::<PolynomialAlgebra>() {
        Some(free) if *free.order() == PolynomialOrder::Grevlex && free.is_standard_graded() => {
            Layout::Grevlex(free.variables().len())
        }
        _ => Layout::Plain(algebra.one().iter().len()),
    }
}

/// One thread's table of monomials and cache of products. After an error it must be dropped.
pub struct Multiplier<F: Field> {
    algebra: Arc<dyn Algebra>,
    field: F,
    budget: Budget,
    /// The monomials that ids name.
    pub table: MonomialTable,
    factors: Factors,
    laws: Laws,
    /// The arena of cached terms.
    terms: Combination<F>,
    /// For a generator and a standard monomial, their product among the `terms`.
    products: AHashMap<(MonomialId, MonomialId), Span>,
    /// Whether each generator is negligible.
    negligible: Vec<bool>,
    /// A stack of multiples of cached products that are still to be added up.
    summands: Vec<(Span, F::Element)>,
    /// The sum of cached products being formed.
    inner_sum: Sum<F>,
    /// The sum over a left factor's terms, which stays open while inner sums come and go.
    outer_sum: Sum<F>,
}

impl<F: Field> Multiplier<F> {
    /// A multiplier with empty caches.
    #[inline(never)]
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        let mut multiplier = Self {
            algebra: ring.algebra().clone(),
            field: ring.field().clone(),
            budget: ring.budget().clone(),
            table: MonomialTable::new(layout(&**ring.algebra())),
            factors: Factors::default(),
            laws: Laws::None,
            terms: Vec::new(),
            products: AHashMap::new(),
            negligible: Vec::new(),
            summands: Vec::new(),
            inner_sum: Sum::default(),
            outer_sum: Sum::default(),
        };
        multiplier.laws = multiplier.initial_laws()?;
        Ok(multiplier)
    }

    /// Roughly the bytes that the table and the caches take.
    pub fn bytes(&self) -> usize {
        self.table.bytes()
            + self.factors.bytes()
            + size_of_val(self.terms.as_slice())
            + 17 * self.products.capacity()
    }

    /// Whether every product of standard monomials is standard.
    pub fn is_free(&self) -> bool {
        matches!(self.laws, Laws::None)
    }

    /// The straightened product. The factors of `left`'s terms are applied one at a time.
    #[inline(never)]
    pub fn multiply(
        &mut self,
        left: &Polynomial<F>,
        right: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        let (left, right) = (self.intern(left)?, self.intern(right)?);
        for (monomial, factor) in left {
            self.budget.check_now()?;
            let multiple = self.times_monomial(monomial, &right)?;
            self.outer_sum.make_room(self.table.len(), multiple.len());
            self.outer_sum.add_multiple(&self.field, &multiple, &factor);
        }
        let mut product = self.outer_sum.take(&self.field);
        product.sort_unstable_by(|left, right| self.table.compare(right.0, left.0));
        let terms = product
            .into_iter()
            .map(|(id, value)| (self.table.get(id), value));
        Ok(Polynomial::from_terms(&self.field, terms))
    }

    fn intern(&mut self, element: &Polynomial<F>) -> Result<Combination<F>> {
        let terms = element.terms();
        terms
            .map(|(monomial, value)| Ok((self.table.intern(monomial)?, value.clone())))
            .collect()
    }

    /// The generators of a standard monomial, ascending, with their exponents.
    pub fn factors(&mut self, monomial: MonomialId) -> Result<SmallVec<[Factor; 8]>> {
        let span = self.factor_span(monomial)?;
        Ok(SmallVec::from_slice(&self.factors.arena[span.range()]))
    }

    #[inline]
    fn factor_span(&mut self, monomial: MonomialId) -> Result<Span> {
        self.factors.of(monomial, &*self.algebra, &mut self.table)
    }

    /// A standard monomial without one copy of the factor at this place among its factors.
    pub fn without_factor(&mut self, monomial: MonomialId, place: usize) -> Result<MonomialId> {
        let span = self.factor_span(monomial)?;
        let index = span.range().start + place;
        let quotient = self.table.quotient(monomial, self.factors.arena[index].0)?;
        self.factors.note_quotient(quotient, span, index)?;
        Ok(quotient)
    }

    /// A standard monomial times a sum of terms.
    pub fn times_monomial(
        &mut self,
        monomial: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Combination<F>> {
        if self.is_free() {
            return self.shift(monomial, terms);
        }
        let mut product = terms.to_vec();
        for (generator, exponent) in self.factors(monomial)? {
            product = self.times_power(generator, exponent, product)?;
        }
        Ok(product)
    }

    /// The product when each term's is standard.
    fn shift(
        &mut self,
        monomial: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Combination<F>> {
        let shift = |(id, value): &(MonomialId, F::Element)| {
            Ok((self.table.product(monomial, *id)?, value.clone()))
        };
        terms.iter().map(shift).collect()
    }

    /// A power of a generator times a sum: one copy at a time, until the rest multiply without a law.
    fn times_power(
        &mut self,
        generator: MonomialId,
        exponent: u32,
        mut terms: Combination<F>,
    ) -> Result<Combination<F>> {
        for left in (1..=exponent).rev() {
            // The test costs about as much as a product, so it is not worth it for the last two.
            if left > 2 {
                let power = self.table.get(generator).power(left.into())?;
                if self.stays_standard(generator, &power, &terms)? {
                    let power = self.table.intern(&power)?;
                    return self.shift(power, &terms);
                }
            }
            terms = self.times_generator(generator, &terms)?;
        }
        Ok(terms)
    }

    /// A generator times a sum of terms.
    pub fn times_generator(
        &mut self,
        generator: MonomialId,
        terms: &[(MonomialId, F::Element)],
    ) -> Result<Combination<F>> {
        let sum = self.open_sum();
        let needed = self.terms_needed(generator, terms.len())?;
        for (monomial, value) in &terms[..needed] {
            let product = self.product(generator, *monomial)?;
            self.summands.push((product, value.clone()));
        }
        self.close_sum(sum)
    }
}
