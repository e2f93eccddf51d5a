//! A_gen of a Hibi structure, and the algebras between it and A_disc.
//!
//! An *arc* is an ordered pair of nodes, and a monomial's slack on it is how far the first value
//! exceeds the second. The arcs are the covers, and each chosen pair in both directions. A monomial
//! divides another exactly when it has no more slack on any arc.

mod search;
mod supplier;

use std::sync::{Arc, OnceLock};

use pasl_core::{Algebra, Budget, Error, Field, HibiPoset, Monomial, Result, Ring};

use self::search::Search;
use self::supplier::Supplier;
use crate::LeadingTerms;
use crate::demands::{least, least_demands};

pub(crate) struct Hibi {
    algebra: Arc<dyn Algebra>,
    budget: Budget,
    poset: HibiPoset,
    arcs: Vec<(usize, usize)>,
    /// For each node, its covers and the nodes at their other ends.
    neighbours: Vec<Vec<(usize, usize)>>,
    /// For each arc, the generators with slack on it, listed when first needed.
    suppliers: Vec<OnceLock<Vec<Supplier>>>,
}

impl Hibi {
    pub(crate) fn new<F: Field>(
        ring: &Ring<F>,
        poset: &HibiPoset,
        pairs: &[(usize, usize)],
    ) -> Result<Self> {
        let mut arcs = poset.covers().to_vec();
        for &(first, second) in pairs {
            if first.max(second) >= poset.degrees().len() {
                return Err(Error::Invalid(format!(
                    "({first}, {second}) is not a pair of nodes"
                )));
            }
            arcs.extend([(first, second), (second, first)]);
        }
        let mut neighbours = vec![Vec::new(); poset.degrees().len()];
        for (cover, &(upper, lower)) in poset.covers().iter().enumerate() {
            neighbours[upper].push((cover, lower));
            neighbours[lower].push((cover, upper));
        }
        Ok(Self {
            neighbours,
            algebra: ring.algebra().clone(),
            budget: ring.budget().clone(),
            poset: poset.clone(),
            suppliers: arcs.iter().map(|_| OnceLock::new()).collect(),
            arcs,
        })
    }

    fn chosen_arcs(&self) -> &[(usize, usize)] {
        &self.arcs[self.poset.covers().len()..]
    }

    fn slacks(&self, monomial: &Monomial) -> Result<Monomial> {
        let values = self.poset.values(monomial);
        let slacks = self
            .arcs
            .iter()
            .map(|&(upper, lower)| values[upper].saturating_sub(values[lower]));
        Ok(Monomial::new(&slacks.collect::<Vec<_>>())?)
    }

    /// For each generator, the slack that `by` lacks to be its multiple. Only the least are kept.
    fn demands(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        if self.is_domain() {
            let len = by.iter().len();
            let slacks: Vec<usize> = (len - self.arcs.len()..len).collect();
            return least_demands(generators, by, &slacks, &self.budget);
        }
        let held = self.slacks(by)?;
        let demands = generators
            .iter()
            .map(|generator| Ok(self.slacks(generator)?.excess(&held)));
        least(demands.collect::<Result<Vec<_>>>()?, &self.budget)
    }

    /// Whether no chosen pair of nodes is ordered one way by `left` and the other way by `right`.
    fn agree(&self, left: &Monomial, right: &Monomial) -> bool {
        if self.is_domain() {
            return true;
        }
        let (left, right) = (self.poset.values(left), self.poset.values(right));
        !self
            .chosen_arcs()
            .iter()
            .any(|&(upper, lower)| left[upper] > left[lower] && right[upper] < right[lower])
    }
}

impl LeadingTerms for Hibi {
    fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn product(&self, left: &Monomial, right: &Monomial) -> Result<Option<Monomial>> {
        Ok(if self.agree(left, right) {
            Some(left.product(right)?)
        } else {
            None
        })
    }

    fn divide(&self, multiple: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>> {
        Ok(multiple
            .quotient(divisor)
            .filter(|quotient| self.agree(quotient, divisor)))
    }

    fn least_common_multiples(&self, left: &Monomial, right: &Monomial) -> Result<Vec<Monomial>> {
        self.colon(&[left], right)?
            .iter()
            .map(|quotient| Ok(quotient.product(right)?))
            .collect()
    }

    fn annihilators(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        let (values, mut annihilators) = (self.poset.values(monomial), Vec::new());
        for &(upper, lower) in self
            .chosen_arcs()
            .iter()
            .filter(|&&(upper, lower)| values[upper] < values[lower])
        {
            annihilators.extend(self.poset.generators_between(upper, lower, &self.budget)?);
        }
        annihilators.sort_unstable();
        annihilators.dedup();
        Ok(annihilators)
    }

    fn colon(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        self.colon_up_to(generators, by, u64::MAX)
    }

    fn colon_within(
        &self,
        generators: &[&Monomial],
        by: &Monomial,
        max_degree: u64,
        is_inside: &dyn Fn(&Monomial) -> bool,
    ) -> Result<Vec<Monomial>> {
        let search = Search::new(self, max_degree, is_inside);
        let mut quotients = search.least_solutions(&self.demands(generators, by)?)?;
        quotients.retain(|quotient| self.agree(quotient, by));
        quotients.sort_unstable();
        Ok(quotients)
    }

    fn is_domain(&self) -> bool {
        self.chosen_arcs().is_empty()
    }

    fn adds_vectors(&self) -> bool {
        true
    }
}
