//! The least monomials whose slacks meet one of some demands.
//!
//! Chains grow by one column at a time, from the smallest filter. In a least solution every column
//! lowers what is left of the demand, and no shorter chain is a solution. Solutions come in order
//! of length, so one is least exactly when none found before divides it.

use pasl_core::{Monomial, Result};
use pasl_monomial::DivisorIndex;
use smallvec::SmallVec;

use super::Hibi;
use crate::LeadingTerms;

/// A generator, with what the search needs of it.
pub(super) struct Column {
    generator: Monomial,
    degree: u64,
    filter: Monomial,
    slacks: Monomial,
    /// The arcs on which it has slack, ascending.
    arcs: Vec<usize>,
}

/// A column that is no solution by itself, and so can be part of a longer one.
struct Link<'a> {
    column: &'a Column,
    /// The links whose filters contain this one's, itself included.
    successors: Vec<usize>,
    /// An upper bound on the demands that the successors can meet.
    reach: Monomial,
}

type Unmet<'a> = (&'a Monomial, Monomial);

struct Chain<'a> {
    product: Monomial,
    degree: u64,
    slacks: Monomial,
    last: usize,
    /// Each demand that every column so far has lowered, and what is left of it.
    unmet: Vec<Unmet<'a>>,
}

impl Hibi {
    pub(super) fn least_solutions(
        &self,
        demands: &[Monomial],
        max_degree: u64,
        is_unwanted: &dyn Fn(&Monomial) -> bool,
    ) -> Result<Vec<Monomial>> {
        if demands.iter().any(Monomial::is_one) {
            return Ok(Vec::from_iter(
                Some(self.poset.one()).filter(|one| !is_unwanted(one)),
            ));
        }
        let mut greatest: Vec<u64> = vec![0; self.arcs.len()];
        for demand in demands {
            greatest
                .iter_mut()
                .zip(demand.iter())
                .for_each(|(greatest, value)| *greatest = value.max(*greatest));
        }
        let meets_a_demand =
            |column: &&Column| demands.iter().any(|demand| demand.divides(&column.slacks));
        let (single, mut others): (Vec<&Column>, Vec<&Column>) = self
            .columns(&greatest)?
            .into_iter()
            .filter(|column| column.degree <= max_degree && !is_unwanted(&column.generator))
            .partition(meets_a_demand);
        others.retain(|column| column.degree < max_degree);
        let mut solutions: Vec<Monomial> = single
            .iter()
            .map(|column| column.generator.clone())
            .collect();

        let reach = reach(others.iter().copied(), &greatest)?;
        let demands: Vec<Monomial> = demands
            .iter()
            .filter(|demand| demand.divides(&reach))
            .cloned()
            .collect();
        let links = self.links(others, &demands, &greatest)?;
        let mut found = DivisorIndex::default();
        let mut chains: Vec<Chain<'_>> = Vec::new();
        let whole: Vec<Unmet<'_>> = demands
            .iter()
            .map(|demand| (demand, demand.clone()))
            .collect();
        for (last, link) in links.iter().enumerate() {
            let (product, slacks) = (link.column.generator.clone(), link.column.slacks.clone());
            chains.push(Chain {
                product,
                degree: link.column.degree,
                slacks,
                last,
                unmet: link.lower(&whole),
            });
        }
        if !chains.is_empty() {
            single
                .iter()
                .for_each(|column| found.push(column.slacks.clone()));
        }
        while !chains.is_empty() {
            for chain in std::mem::take(&mut chains) {
                self.budget.check()?;
                for &last in &links[chain.last].successors {
                    let column = links[last].column;
                    let degree = chain.degree + column.degree;
                    if degree > max_degree {
                        continue;
                    }
                    let mut unmet = links[last].lower(&chain.unmet);
                    if unmet.is_empty() {
                        continue;
                    }
                    let slacks = chain.slacks.product(&column.slacks)?;
                    if found.has_divisor(&slacks) {
                        continue;
                    }
                    unmet.retain(|(demand, _)| !self.has_spare_generator(&slacks, demand));
                    let product = chain.product.product(&column.generator)?;
                    if unmet.is_empty() || is_unwanted(&product) {
                        continue;
                    }
                    if unmet.iter().any(|(_, rest)| rest.is_one()) {
                        found.push(slacks);
                        solutions.push(product);
                    } else if degree < max_degree {
                        chains.push(Chain {
                            product,
                            degree,
                            slacks,
                            last,
                            unmet,
                        });
                    }
                }
            }
        }
        Ok(solutions)
    }

    /// Whether a generator can be taken off a monomial of A_gen at no loss to the demand. No
    /// multiple of it is then a least solution.
    fn has_spare_generator(&self, slacks: &Monomial, demand: &Monomial) -> bool {
        if !self.is_domain() {
            return false;
        }
        // The least filter that cuts only covers with slack to spare must stay above the bottom.
        let spare = slacks.excess(demand);
        let mut inside = SmallVec::<[bool; 128]>::from_elem(false, self.poset.degrees().len());
        let mut reached = SmallVec::<[usize; 32]>::from_slice(&[0]);
        inside[0] = true;
        while let Some(node) = reached.pop() {
            for &(arc, other) in &self.neighbours[node] {
                if !inside[other] && (other < node || spare.get(arc) == 0) {
                    if other + 1 == inside.len() {
                        return false;
                    }
                    inside[other] = true;
                    reached.push(other);
                }
            }
        }
        true
    }

    /// The generators with slack on an arc where something is demanded.
    fn columns(&self, demanded: &[u64]) -> Result<Vec<&Column>> {
        let mut columns = Vec::new();
        for arc in (0..self.arcs.len()).filter(|&arc| demanded[arc] > 0) {
            let is_first =
                |column: &&Column| column.arcs.iter().find(|&&arc| demanded[arc] > 0) == Some(&arc);
            columns.extend(self.suppliers(arc)?.iter().filter(is_first));
        }
        Ok(columns)
    }

    fn suppliers(&self, arc: usize) -> Result<&[Column]> {
        if let Some(columns) = self.suppliers[arc].get() {
            return Ok(columns);
        }
        let (upper, lower) = self.arcs[arc];
        let mut columns = Vec::new();
        for generator in self.poset.generators_between(upper, lower, &self.budget)? {
            self.budget.check()?;
            let (filter, slacks) = (
                Monomial::new(&self.poset.values(&generator))?,
                self.slacks(&generator)?,
            );
            let arcs = (0..self.arcs.len())
                .filter(|&arc| slacks.get(arc) > 0)
                .collect();
            columns.push(Column {
                degree: self.algebra.degree(&generator),
                generator,
                filter,
                slacks,
                arcs,
            });
        }
        Ok(self.suppliers[arc].get_or_init(|| columns))
    }

    fn links<'a>(
        &self,
        mut columns: Vec<&'a Column>,
        demands: &[Monomial],
        greatest: &[u64],
    ) -> Result<Vec<Link<'a>>> {
        let is_wanted = |&arc: &usize| demands.iter().any(|demand| demand.get(arc) > 0);
        columns.retain(|column| column.arcs.iter().any(is_wanted));
        let link = |&column: &&'a Column| {
            self.budget.check()?;
            let successors: Vec<usize> = (0..columns.len())
                .filter(|&other| column.filter.divides(&columns[other].filter))
                .collect();
            let reach = reach(successors.iter().map(|&other| columns[other]), greatest)?;
            Ok(Link {
                column,
                successors,
                reach,
            })
        };
        columns.iter().map(link).collect()
    }
}

impl Link<'_> {
    /// What this column leaves of the demands that it lowers and that can still be met.
    fn lower<'d>(&self, unmet: &[Unmet<'d>]) -> Vec<Unmet<'d>> {
        let is_lowered = |rest: &Monomial| self.column.arcs.iter().any(|&arc| rest.get(arc) > 0);
        let kept = unmet
            .iter()
            .filter(|(_, rest)| is_lowered(rest) && rest.divides(&self.reach));
        kept.map(|&(demand, ref rest)| (demand, rest.excess(&self.column.slacks)))
            .collect()
    }
}

/// `greatest` on the arcs where one of the columns has slack, and zero elsewhere.
fn reach<'a>(columns: impl Iterator<Item = &'a Column>, greatest: &[u64]) -> Result<Monomial> {
    let mut reach: Vec<u64> = vec![0; greatest.len()];
    columns
        .flat_map(|column| &column.arcs)
        .for_each(|&arc| reach[arc] = greatest[arc]);
    Ok(Monomial::new(&reach)?)
}
