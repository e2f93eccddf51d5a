//! A_disc of a Hibi structure: a product is nonzero when its factors form a chain.

use std::sync::{Arc, OnceLock};

use pasl_core::{Algebra, Budget, Field, HibiPoset, Monomial, Result, Ring};

use crate::LeadingTerms;

pub(crate) struct Chains {
    algebra: Arc<dyn Algebra>,
    budget: Budget,
    poset: HibiPoset,
    generators: OnceLock<Vec<Monomial>>,
}

impl Chains {
    pub(crate) fn new<F: Field>(ring: &Ring<F>, poset: &HibiPoset) -> Self {
        Self {
            algebra: ring.algebra().clone(),
            budget: ring.budget().clone(),
            poset: poset.clone(),
            generators: OnceLock::new(),
        }
    }

    /// All the generators, ascending, listed when first needed.
    fn generators(&self) -> Result<&[Monomial]> {
        if let Some(generators) = self.generators.get() {
            return Ok(generators);
        }
        let mut generators = self.poset.generators(u64::MAX, &self.budget)?;
        generators.sort_unstable();
        Ok(self.generators.get_or_init(|| generators))
    }
}

impl LeadingTerms for Chains {
    fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn product(&self, left: &Monomial, right: &Monomial) -> Result<Option<Monomial>> {
        Ok(if self.poset.is_standard_product(left, right) {
            Some(left.product(right)?)
        } else {
            None
        })
    }

    fn divide(&self, multiple: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>> {
        Ok(multiple
            .quotient(divisor)
            .filter(|quotient| self.poset.is_standard_product(quotient, divisor)))
    }

    fn least_common_multiples(&self, left: &Monomial, right: &Monomial) -> Result<Vec<Monomial>> {
        // This quick refusal is wrong in an even part, where a shared factor may clash with itself.
        if self.poset.width() == 1 && !self.poset.is_standard_product(left, right) {
            return Ok(Vec::new());
        }
        let (mut missing, held) = (self.poset.one(), self.poset.factors(left));
        for (generator, wanted) in self.poset.factors(right) {
            let held = held
                .iter()
                .find(|power| power.0 == generator)
                .map_or(0, |power| power.1);
            missing = missing.product(&generator.power(wanted.saturating_sub(held))?)?;
        }
        Ok(Vec::from_iter(self.product(left, &missing)?))
    }

    fn annihilators(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        if self.poset.width() > 1 {
            let mut clashing = self.generators()?.to_vec();
            clashing.retain(|generator| !self.poset.is_standard_product(generator, monomial));
            return Ok(clashing);
        }
        // A filter is incomparable with a factor when it misses one of the factor's minimal nodes
        // and holds one of the maximal nodes outside it.
        let (covers, mut annihilators) = (self.poset.covers(), Vec::new());
        for (factor, _) in self.poset.factors(monomial) {
            let filter = self.poset.values(&factor);
            let mut is_corner = vec![true; filter.len()];
            for &(upper, lower) in covers
                .iter()
                .filter(|&&(upper, lower)| filter[upper] == filter[lower])
            {
                is_corner[if filter[upper] == 1 { upper } else { lower }] = false;
            }
            let corners = (0..filter.len()).filter(|&node| is_corner[node]);
            let (inner, outer): (Vec<usize>, Vec<usize>) =
                corners.partition(|&node| filter[node] == 1);
            for &missed in &inner {
                for &held in &outer {
                    annihilators.extend(self.poset.generators_between(
                        held,
                        missed,
                        &self.budget,
                    )?);
                }
            }
        }
        annihilators.sort_unstable();
        annihilators.dedup();
        Ok(annihilators)
    }

    fn pairs_suffice(&self) -> bool {
        true
    }

    fn adds_vectors(&self) -> bool {
        true
    }
}
