//! The least monomials whose slacks meet one of some demands.
//!
//! A *demand* asks for so much slack on each arc, and a *solution* is a monomial that meets some
//! demand. A monomial is a chain of generators, so the search grows chains one generator at a time,
//! from the smallest filter, and keeps with each chain what is left of each demand.
//!
//! A chain gives up a demand when no extension of it can be a least solution of that demand:
//!
//! 1. Its last generator supplied nothing that was still lacking, and so could be left out.
//! 2. What is lacking includes an arc that no generator from there on supplies.
//! 3. Some generator divides it and can be taken off at no loss, though it is none of its factors.
//!
//! Chains grow in order of length, and a proper divisor is shorter. So a solution is least exactly
//! when none found before divides it.

use pasl_core::{Monomial, Result};
use pasl_monomial::DivisorIndex;
use smallvec::SmallVec;

use super::Hibi;
use super::supplier::Supplier;
use crate::LeadingTerms;

/// A generator that is no solution by itself, and so can be part of a longer one.
struct Link<'a> {
    supplier: &'a Supplier,
    /// The links that can follow it in a chain.
    successors: Vec<usize>,
    /// An upper bound on the demands that it and its successors can meet.
    reach: Monomial,
}

/// A demand that a chain still pursues.
struct Unmet<'a> {
    demand: &'a Monomial,
    lacking: Monomial,
}

/// A standard monomial that is no solution yet.
struct Chain<'a> {
    product: Monomial,
    degree: u64,
    slacks: Monomial,
    /// The link of its last generator.
    last: usize,
    unmet: Vec<Unmet<'a>>,
}

pub(super) struct Search<'a> {
    hibi: &'a Hibi,
    max_degree: u64,
    /// Tells a monomial ideal, whose members are neither listed nor extended.
    is_unwanted: &'a dyn Fn(&Monomial) -> bool,
    solutions: Vec<Monomial>,
    /// The slacks of the solutions.
    found: DivisorIndex,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        hibi: &'a Hibi,
        max_degree: u64,
        is_unwanted: &'a dyn Fn(&Monomial) -> bool,
    ) -> Self {
        Self {
            hibi,
            max_degree,
            is_unwanted,
            solutions: Vec::new(),
            found: DivisorIndex::default(),
        }
    }

    /// The least solutions that are wanted and within the degree, in no order.
    pub(super) fn least_solutions(mut self, demands: &[Monomial]) -> Result<Vec<Monomial>> {
        if demands.iter().any(Monomial::is_one) {
            let one = Some(self.hibi.poset.one());
            return Ok(Vec::from_iter(one.filter(|one| !(self.is_unwanted)(one))));
        }
        let greatest = greatest(demands, self.hibi.arcs.len());

        // Most solutions are single generators.
        let is_allowed = |supplier: &&Supplier| {
            supplier.degree <= self.max_degree && !(self.is_unwanted)(&supplier.generator)
        };
        let is_solution = |supplier: &&Supplier| {
            demands
                .iter()
                .any(|demand| demand.divides(&supplier.slacks))
        };
        let suppliers = self
            .hibi
            .suppliers(&greatest)?
            .into_iter()
            .filter(is_allowed);
        let (single, mut others): (Vec<&Supplier>, Vec<&Supplier>) =
            suppliers.partition(is_solution);
        self.solutions
            .extend(single.iter().map(|supplier| supplier.generator.clone()));

        // Longer ones are made of the other generators, which leaves few demands within reach.
        others.retain(|supplier| supplier.degree < self.max_degree);
        let reach = reach(others.iter().copied(), &greatest)?;
        let within_reach = demands.iter().filter(|demand| demand.divides(&reach));
        let unmet: Vec<Unmet<'_>> = within_reach
            .map(|demand| Unmet {
                demand,
                lacking: demand.clone(),
            })
            .collect();
        let is_demanded = |&arc: &usize| unmet.iter().any(|unmet| unmet.demand.get(arc) > 0);
        others.retain(|supplier| supplier.arcs.iter().any(is_demanded));
        if !others.is_empty() {
            self.found = single
                .iter()
                .map(|supplier| supplier.slacks.clone())
                .collect();
            self.grow_chains(&self.links(&others, &greatest)?, &unmet)?;
        }
        Ok(self.solutions)
    }

    fn links(&self, suppliers: &[&'a Supplier], greatest: &[u64]) -> Result<Vec<Link<'a>>> {
        let link = |&supplier: &&'a Supplier| {
            self.hibi.budget.check()?;
            let successors: Vec<usize> = (0..suppliers.len())
                .filter(|&next| supplier.can_precede(suppliers[next]))
                .collect();
            let onwards = successors.iter().map(|&next| suppliers[next]);
            Ok(Link {
                supplier,
                reach: reach(onwards.chain([supplier]), greatest)?,
                successors,
            })
        };
        suppliers.iter().map(link).collect()
    }

    /// Finds the solutions of two generators, then those of three, and so on.
    fn grow_chains(&mut self, links: &[Link<'_>], unmet: &[Unmet<'_>]) -> Result<()> {
        let start = |(last, link): (usize, &Link<'_>)| Chain {
            product: link.supplier.generator.clone(),
            degree: link.supplier.degree,
            slacks: link.supplier.slacks.clone(),
            last,
            unmet: link.supply(unmet),
        };
        let mut chains: Vec<Chain<'_>> = links.iter().enumerate().map(start).collect();
        while !chains.is_empty() {
            for chain in std::mem::take(&mut chains) {
                self.hibi.budget.check()?;
                for &next in &links[chain.last].successors {
                    let Some(longer) = self.extend(&chain, next, &links[next])? else {
                        continue;
                    };
                    if longer.unmet.iter().any(|unmet| unmet.lacking.is_one()) {
                        self.found.push(longer.slacks);
                        self.solutions.push(longer.product);
                    } else if longer.degree < self.max_degree {
                        chains.push(longer);
                    }
                }
            }
        }
        Ok(())
    }

    /// The chain with one more generator, unless that leads to no least solution that is wanted.
    #[inline]
    fn extend<'d>(
        &self,
        chain: &Chain<'d>,
        last: usize,
        link: &Link<'_>,
    ) -> Result<Option<Chain<'d>>> {
        let degree = chain.degree + link.supplier.degree;
        if degree > self.max_degree {
            return Ok(None);
        }
        let mut unmet = link.supply(&chain.unmet);
        if unmet.is_empty() {
            return Ok(None);
        }
        let slacks = chain.slacks.product(&link.supplier.slacks)?;
        if self.found.has_divisor(&slacks) {
            return Ok(None);
        }
        unmet.retain(|unmet| !self.has_spare_generator(&slacks, unmet.demand));
        if unmet.is_empty() {
            return Ok(None);
        }
        let product = chain.product.product(&link.supplier.generator)?;
        let longer = Chain {
            product,
            degree,
            slacks,
            last,
            unmet,
        };
        Ok(Some(longer).filter(|longer| !(self.is_unwanted)(&longer.product)))
    }

    /// Rule 3: whether some generator has no more slack than a monomial can spare beyond a demand.
    /// It holds only in A_gen, where that generator then divides every multiple of the monomial.
    fn has_spare_generator(&self, slacks: &Monomial, demand: &Monomial) -> bool {
        if !self.hibi.is_domain() {
            return false;
        }
        // Raise values only as far as is forced, from the top's. A generator has 0 at the bottom.
        let (poset, spare) = (&self.hibi.poset, slacks.excess(demand));
        let mut values = SmallVec::<[u8; 128]>::from_elem(0, poset.degrees().len());
        let mut raised = SmallVec::<[usize; 32]>::from_slice(&[0]);
        values[0] = poset.width() as u8;
        while let Some(node) = raised.pop() {
            let value = values[node];
            for &(arc, other) in &self.hibi.neighbours[node] {
                if values[other] >= value {
                    continue;
                }
                let allowed_drop = if other < node { 0 } else { spare.get(arc) };
                let forced = u64::from(value).saturating_sub(allowed_drop);
                if forced > values[other].into() {
                    if other + 1 == values.len() {
                        return false;
                    }
                    values[other] = forced.max(poset.step(other)) as u8;
                    raised.push(other);
                }
            }
        }
        true
    }
}

impl Link<'_> {
    /// What is left of the demands after this generator, without those that rules 1 and 2 give up.
    fn supply<'d>(&self, unmet: &[Unmet<'d>]) -> Vec<Unmet<'d>> {
        let is_pursued = |Unmet { lacking, .. }: &&Unmet<'_>| {
            self.supplier.arcs.iter().any(|&arc| lacking.get(arc) > 0)
                && lacking.divides(&self.reach)
        };
        let lower = |unmet: &Unmet<'d>| Unmet {
            demand: unmet.demand,
            lacking: unmet.lacking.excess(&self.supplier.slacks),
        };
        unmet.iter().filter(is_pursued).map(lower).collect()
    }
}

/// The most that any of the demands asks for on each arc.
fn greatest(demands: &[Monomial], arcs: usize) -> Vec<u64> {
    let mut greatest: Vec<u64> = vec![0; arcs];
    for demand in demands {
        for arc in demand.support() {
            greatest[arc] = greatest[arc].max(demand.get(arc));
        }
    }
    greatest
}

/// `greatest` on the arcs where one of the suppliers has slack, and zero elsewhere.
fn reach<'a>(suppliers: impl Iterator<Item = &'a Supplier>, greatest: &[u64]) -> Result<Monomial> {
    let mut reach: Vec<u64> = vec![0; greatest.len()];
    suppliers
        .flat_map(|supplier| &supplier.arcs)
        .for_each(|&arc| reach[arc] = greatest[arc]);
    Ok(Monomial::new(&reach)?)
}
