//! Straightening on interned monomials.
//!
//! Every product is built from products of one generator and one standard monomial, and those are
//! cached. If such a product is not standard, a law's left side divides it, and the law's right
//! side times the cofactor is again a sum of such products, each lower than the first.
//!
//! A completion may declare generators that are in its ideal to be *negligible*. Terms with such a
//! factor are then left out of every sum, except for the leading term, so that a product changes
//! only by elements of the ideal that lie below it.

mod factors;
mod laws;
mod span;

use std::sync::Arc;

use ahash::AHashMap;
use pasl_monomial::{Layout, MonomialId, MonomialTable};
use smallvec::SmallVec;

use self::factors::{Factor, Factors};
use self::laws::Laws;
use self::span::Span;
use crate::{
    Algebra, Budget, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
};

/// Terms with distinct monomials and nonzero coefficients. If the leading term comes first in a
/// factor, and its product does not vanish in the natural algebra of leading terms, then the leading
/// term comes first in the product. The others are in no order.
pub type Terms<F> = Vec<(MonomialId, <F as Field>::Element)>;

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
    terms: Terms<F>,
    products: AHashMap<(MonomialId, MonomialId), Span>,
    /// Whether each generator is negligible.
    negligible: Vec<bool>,
    /// A stack of multiples of cached products that are still to be added up.
    summands: Vec<(Span, F::Element)>,
    /// For each monomial, its place in the sum being formed, counted from 1.
    places: Vec<u32>,
    outer_places: Vec<u32>,
}

impl<F: Field> Multiplier<F> {
    /// A multiplier with empty caches.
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
            places: Vec::new(),
            outer_places: Vec::new(),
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

    /// The straightened product. The factors of `left`'s terms are applied one at a time.
    pub fn multiply(
        &mut self,
        left: &Polynomial<F>,
        right: &Polynomial<F>,
    ) -> Result<Polynomial<F>> {
        let (left, right) = (self.intern(left)?, self.intern(right)?);
        // The sum has places of its own, as the products in between use the multiplier's.
        let (mut sum, mut places) = (Sum::<F>::default(), std::mem::take(&mut self.outer_places));
        for (monomial, factor) in left {
            self.budget.check_now()?;
            let multiple = self.times_monomial(monomial, &right)?;
            places.resize(self.table.len(), 0);
            sum.add_multiple(&self.field, &mut places, &multiple, &factor);
        }
        let mut product = sum.finish(&self.field, &mut places);
        self.outer_places = places;
        product.sort_unstable_by(|left, right| self.table.compare(right.0, left.0));
        let terms = product
            .into_iter()
            .map(|(id, value)| (self.table.get(id), value));
        Ok(Polynomial::from_terms(&self.field, terms))
    }

    fn intern(&mut self, element: &Polynomial<F>) -> Result<Terms<F>> {
        let terms = element.terms().iter();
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
    ) -> Result<Terms<F>> {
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
    ) -> Result<Terms<F>> {
        let shift = |(id, value): &(MonomialId, F::Element)| {
            Ok((self.table.product(monomial, *id)?, value.clone()))
        };
        terms.iter().map(shift).collect()
    }

    fn times_power(
        &mut self,
        generator: MonomialId,
        exponent: u32,
        mut terms: Terms<F>,
    ) -> Result<Terms<F>> {
        for left in (1..=exponent).rev() {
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
    ) -> Result<Terms<F>> {
        let first = self.summands.len();
        let counted = if self.is_negligible(generator)? {
            terms.len().min(1)
        } else {
            terms.len()
        };
        for (monomial, value) in &terms[..counted] {
            let product = self.product(generator, *monomial)?;
            self.summands.push((product, value.clone()));
        }
        self.add_up(first)
    }

    /// Takes the summands from `first` on off the stack, and gives their sum.
    fn add_up(&mut self, first: usize) -> Result<Terms<F>> {
        // Only a cached product's leading term can be negligible.
        for index in first + 1..self.summands.len() {
            let range = self.summands[index].0.range();
            if !range.is_empty() && self.is_negligible(self.terms[range.start].0)? {
                self.summands[index].0 = Span::new(range.start + 1..range.end)?;
            }
        }
        let mut sum = Sum::<F>::default();
        sum.terms.reserve(
            self.summands[first..]
                .iter()
                .map(|(span, _)| span.range().len())
                .sum::<usize>()
                .min(1024),
        );
        self.places.resize(self.table.len(), 0);
        for (span, factor) in self.summands.drain(first..) {
            sum.add_multiple(
                &self.field,
                &mut self.places,
                &self.terms[span.range()],
                &factor,
            );
        }
        Ok(sum.finish(&self.field, &mut self.places))
    }

    /// The cached product of a generator and a standard monomial.
    #[inline]
    fn product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        match self.products.get(&(generator, monomial)) {
            Some(&span) => Ok(span),
            None => self.new_product(generator, monomial),
        }
    }

    fn new_product(&mut self, generator: MonomialId, monomial: MonomialId) -> Result<Span> {
        self.budget.check()?;
        let span = match self.applicable_law(generator, monomial)? {
            None => {
                let (product, factors) = (
                    self.table.product(generator, monomial)?,
                    self.factor_span(monomial)?,
                );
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
    fn rewrite(&mut self, right: Span, cofactor: MonomialId) -> Result<Terms<F>> {
        let first = self.summands.len();
        for index in right.range() {
            let (monomial, value) = self.terms[index].clone();
            if self.summands.len() > first
                && (self.is_negligible(monomial)? || self.is_negligible(cofactor)?)
            {
                continue;
            }
            let factors = self.factor_span(monomial)?;
            let [(inner, 1), (outer, 1)] = self.factors.arena[factors.range()] else {
                let product = self.times_monomial(monomial, &[(cofactor, self.field.one())])?;
                let product = self.store(product)?;
                self.summands.push((product, value));
                continue;
            };

            let partial = self.product(inner, cofactor)?.range();
            for place in partial.clone() {
                let (term, factor) = self.terms[place].clone();
                let is_leading = self.summands.len() == first;
                if is_leading
                    || !(self.is_negligible(outer)?
                        || place == partial.start && self.is_negligible(term)?)
                {
                    let product = self.product(outer, term)?;
                    self.summands
                        .push((product, self.field.multiply(&factor, &value)));
                }
            }
        }
        self.add_up(first)
    }

    fn store(&mut self, terms: impl IntoIterator<Item = (MonomialId, F::Element)>) -> Result<Span> {
        let start = self.terms.len();
        self.terms.extend(terms);
        Span::new(start..self.terms.len())
    }
}

/// A sum being formed. Its `places` point at its terms, and are all zero before and after.
struct Sum<F: Field> {
    terms: Terms<F>,
}

impl<F: Field> Default for Sum<F> {
    fn default() -> Self {
        Self { terms: Vec::new() }
    }
}

impl<F: Field> Sum<F> {
    #[inline]
    fn add_multiple(
        &mut self,
        field: &F,
        places: &mut [u32],
        terms: &[(MonomialId, F::Element)],
        factor: &F::Element,
    ) {
        for (id, value) in terms {
            let value = field.multiply(value, factor);
            match places[id.index()] as usize {
                0 => {
                    self.terms.push((*id, value));
                    places[id.index()] = self.terms.len() as u32;
                }
                place => self.terms[place - 1].1 = field.add(&self.terms[place - 1].1, &value),
            }
        }
    }

    fn finish(mut self, field: &F, places: &mut [u32]) -> Terms<F> {
        self.terms.retain(|(id, value)| {
            places[id.index()] = 0;
            !field.is_zero(value)
        });
        self.terms
    }
}
