//! A_disc of an algebra whose laws can be listed: the polynomial ring on H, modulo Σ.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, Error, Field, Law, Monomial, Result, Ring};
use pasl_monomial::DivisorIndex;

use crate::LeadingTerms;
use crate::demands::least_demands;

pub(crate) struct Exponents {
    algebra: Arc<dyn Algebra>,
    budget: Budget,
    generators: Vec<Monomial>,
    /// For each generator, a coordinate in which all the others are zero.
    own_coordinates: Vec<usize>,
    /// The minimal generators of Σ.
    nonstandard: DivisorIndex,
}

impl Exponents {
    pub(crate) fn new<F: Field>(ring: &Ring<F>) -> Result<Self> {
        let (algebra, budget) = (ring.algebra().clone(), ring.budget().clone());
        let generators = algebra.generators(&budget)?;
        let mut users = vec![0_usize; algebra.one().iter().len()];
        for generator in &generators {
            users
                .iter_mut()
                .zip(generator.iter())
                .for_each(|(users, value)| *users += usize::from(value > 0));
        }
        let own_coordinate = |generator: &Monomial| {
            let is_own = |&index: &usize| users[index] == 1 && generator.get(index) > 0;
            (0..users.len()).rev().find(is_own).ok_or_else(|| {
                let symbol = algebra.symbol(generator);
                Error::Invalid(format!(
                    "no coordinate holds the exponent of {symbol} alone"
                ))
            })
        };
        let own_coordinates = generators
            .iter()
            .map(own_coordinate)
            .collect::<Result<_>>()?;
        let nonstandard = algebra
            .laws(&budget)?
            .iter()
            .map(Law::left_vector)
            .collect::<Result<_>>()?;
        Ok(Self {
            algebra,
            budget,
            generators,
            own_coordinates,
            nonstandard,
        })
    }

    /// The minimal generators of `generators : by` in the polynomial ring, ascending.
    fn free_colon(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        let mut quotients = Vec::new();
        for demand in least_demands(generators, by, &self.own_coordinates, &self.budget)? {
            let mut quotient = self.algebra.one();
            for index in demand.support() {
                let generator = &self.generators[index];
                let exponent = demand.get(index) / generator.get(self.own_coordinates[index]);
                quotient = quotient.product(&generator.power(exponent)?)?;
            }
            quotients.push(quotient);
        }
        quotients.sort_unstable();
        Ok(quotients)
    }
}

impl LeadingTerms for Exponents {
    fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn product(&self, left: &Monomial, right: &Monomial) -> Result<Option<Monomial>> {
        Ok(Some(left.product(right)?).filter(|product| !self.nonstandard.has_divisor(product)))
    }

    fn divide(&self, multiple: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>> {
        Ok(multiple.quotient(divisor))
    }

    fn least_common_multiples(&self, left: &Monomial, right: &Monomial) -> Result<Vec<Monomial>> {
        self.colon(&[left], right)?
            .iter()
            .map(|quotient| Ok(quotient.product(right)?))
            .collect()
    }

    fn annihilators(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        let nonstandard: Vec<&Monomial> = self.nonstandard.monomials().iter().collect();
        let mut annihilators = self.free_colon(&nonstandard, monomial)?;
        annihilators.retain(|annihilator| !self.nonstandard.has_divisor(annihilator));
        Ok(annihilators)
    }

    fn colon(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        let mut quotients = Vec::new();
        for quotient in self.free_colon(generators, by)? {
            if self.is_domain() || self.is_compatible(&quotient, by)? {
                quotients.push(quotient);
            }
        }
        Ok(quotients)
    }

    fn is_domain(&self) -> bool {
        self.nonstandard.monomials().is_empty()
    }

    fn pairs_suffice(&self) -> bool {
        true
    }

    fn adds_vectors(&self) -> bool {
        true
    }
}
