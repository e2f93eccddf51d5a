//! Finding the law that applies to a generator times a standard monomial.

use ahash::AHashMap;
use pasl_monomial::{DivisorIndex, MonomialId};

use super::span::Span;
use super::{Combination, Multiplier};
use crate::{Error, Field, Law, Monomial, Result, Structure};

/// A law's right side is a span of the multiplier's terms, descending.
pub(super) enum Laws {
    None,
    /// Asked of the algebra for each pair of generators, when first needed.
    Pairs(AHashMap<(MonomialId, MonomialId), Option<Span>>),
    Listed {
        left: DivisorIndex,
        right: Vec<Span>,
    },
}

impl<F: Field> Multiplier<F> {
    pub(super) fn initial_laws(&mut self) -> Result<Laws> {
        Ok(match self.algebra.scalar_structure() {
            Structure::Polynomial => Laws::None,
            Structure::Hibi(_) => Laws::Pairs(AHashMap::new()),
            _ => {
                let laws = self.algebra.laws(&self.budget)?;
                let left = laws.iter().map(Law::left_vector).collect::<Result<_>>()?;
                let right = laws
                    .iter()
                    .map(|law| self.store_law(law))
                    .collect::<Result<_>>()?;
                Laws::Listed { left, right }
            }
        })
    }

    /// Whether `power`, a power of `generator`, times each of the terms is standard.
    pub(super) fn stays_standard(
        &mut self,
        generator: MonomialId,
        power: &Monomial,
        terms: &Combination<F>,
    ) -> Result<bool> {
        for &(monomial, _) in terms {
            let has_law = match &self.laws {
                Laws::Listed { left, .. } => {
                    left.has_divisor(&power.product(&self.table.get(monomial))?)
                }
                _ => self.applicable_law(generator, monomial)?.is_some(),
            };
            if has_law {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The right side of a law whose left side divides the product, and the standard cofactor.
    pub(super) fn applicable_law(
        &mut self,
        generator: MonomialId,
        monomial: MonomialId,
    ) -> Result<Option<(Span, MonomialId)>> {
        if let Laws::Listed { left, right } = &self.laws {
            let product = self
                .table
                .get(generator)
                .product(&self.table.get(monomial))?;
            let Some(law) = left.divisors(&product).next() else {
                return Ok(None);
            };
            return Ok(Some((
                right[law],
                self.table.intern(&product.excess(&left.monomials()[law]))?,
            )));
        }
        let factors = self.factor_span(monomial)?.range();
        for place in (0..factors.len()).rev() {
            if let Some(right) =
                self.pair_law(generator, self.factors.arena[factors.start + place].0)?
            {
                return Ok(Some((right, self.without_factor(monomial, place)?)));
            }
        }
        Ok(None)
    }

    #[inline]
    fn pair_law(&mut self, left: MonomialId, right: MonomialId) -> Result<Option<Span>> {
        let key = if left.index() < right.index() {
            (left, right)
        } else {
            (right, left)
        };
        let Laws::Pairs(known) = &self.laws else {
            return Ok(None);
        };
        if let Some(&law) = known.get(&key) {
            return Ok(law);
        }
        let law = self
            .algebra
            .law(&self.table.get(left), &self.table.get(right), &self.budget)?;
        let span = law.map(|law| self.store_law(&law)).transpose()?;
        if let Laws::Pairs(known) = &mut self.laws {
            known.insert(key, span);
        }
        Ok(span)
    }

    fn store_law(&mut self, law: &Law) -> Result<Span> {
        let left = law.left_vector()?;
        let mut terms = Combination::<F>::with_capacity(law.right.len());
        for (value, monomial) in &law.right {
            let value = self.field.element(value)?;
            if self.field.is_zero(&value) {
                continue;
            }
            // Rewriting ends because each law lowers the vector. In a Hibi structure it may stay
            // equal, but then the law only sorts the factors, and sorting ends too.
            if *monomial > left {
                return Err(Error::Invalid(format!(
                    "a law of {} has a term above its left side",
                    self.algebra
                )));
            }
            terms.push((self.table.intern(monomial)?, value));
        }
        terms.sort_unstable_by(|left, right| self.table.compare(right.0, left.0));
        self.store(terms)
    }
}
