//! Counting the standard monomials of one content that lie outside a monomial ideal.
//!
//! In a ring of tableaux the nodes fall into *levels*, and a content fixes the sum of the values on
//! each: in a Gelfand–Tsetlin pattern, those that count the entries up to one index. The count fills
//! one level after another, and keeps the generators that may still divide.

use itertools::Itertools;
use pasl_arith::IntegerKernel;
use pasl_core::{Algebra, Budget, HibiPoset, Monomial, Result, Structure};

/// The monomials outside an ideal of A_gen, by content.
pub struct ContentCounter<'a> {
    algebra: &'a dyn Algebra,
    poset: &'a HibiPoset,
    steps: Vec<Step>,
    generators: Vec<Generator>,
}

/// The choice of one node's value.
struct Step {
    node: usize,
    level: usize,
    ends_level: bool,
    /// The covers between it and a node that has its value already.
    covers: Vec<usize>,
}

struct Generator {
    content: Monomial,
    slacks: Vec<u64>,
    /// The last step at which it asks for some slack.
    last: usize,
}

impl<'a> ContentCounter<'a> {
    /// The counter, if the algebra has a poset whose levels its content fixes.
    pub fn new(
        algebra: &'a dyn Algebra,
        generators: &[Monomial],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Structure::Hibi(poset) = algebra.structure() else {
            return Ok(None);
        };
        let Some(levels) = levels(algebra, poset, budget)? else {
            return Ok(None);
        };
        let mut is_known = vec![false; poset.degrees().len()];
        is_known[poset.degrees().len() - 1] = true;
        let mut steps = Vec::new();
        for (level, nodes) in levels.iter().enumerate() {
            for &node in nodes {
                is_known[node] = true;
                let is_new = |&(upper, lower): &(usize, usize)| {
                    is_known[upper] && is_known[lower] && (upper == node || lower == node)
                };
                steps.push(Step {
                    node,
                    level,
                    ends_level: nodes.last() == Some(&node),
                    covers: poset.covers().iter().positions(is_new).collect(),
                });
            }
        }
        let generator = |monomial: &Monomial| {
            budget.check()?;
            let slacks = Vec::from_iter(poset.slacks(monomial));
            let asks = |step: &Step| step.covers.iter().any(|&cover| slacks[cover] > 0);
            Ok(Generator {
                content: packed_content(algebra, monomial)?,
                last: steps.iter().rposition(asks).unwrap_or(0),
                slacks,
            })
        };
        let generators = generators.iter().map(generator).collect::<Result<_>>()?;
        Ok(Some(Self {
            algebra,
            poset,
            steps,
            generators,
        }))
    }

    /// The number of monomials outside that have the content of this one, unless that takes more than
    /// so many steps.
    pub fn count_like(
        &self,
        sample: &Monomial,
        max_steps: u64,
        budget: &Budget,
    ) -> Result<Option<u64>> {
        let (content, mut values) = (
            packed_content(self.algebra, sample)?,
            self.poset.values(sample),
        );
        let mut sums = vec![0; self.steps.len()];
        for step in &self.steps {
            sums[step.level] += std::mem::take(&mut values[step.node]);
        }
        let mut search = Search {
            counter: self,
            budget,
            values,
            sums,
            alive: (self.generators.iter())
                .filter(|own| own.content.divides(&content))
                .collect(),
            steps_left: max_steps,
        };
        let count = search.count(0, 0)?;
        Ok((search.steps_left > 0).then_some(count))
    }
}

fn packed_content(algebra: &dyn Algebra, monomial: &Monomial) -> Result<Monomial> {
    let content = algebra.content(monomial).into_iter().map(i64::unsigned_abs);
    Ok(Monomial::new(&content.collect_vec())?)
}

/// The nodes, grouped by what each adds to the content, if those shares are independent.
fn levels(
    algebra: &dyn Algebra,
    poset: &HibiPoset,
    budget: &Budget,
) -> Result<Option<Vec<Vec<usize>>>> {
    let (mut values, mut before) = (
        vec![0; poset.degrees().len()],
        algebra.content(&poset.one()),
    );
    let mut kernel = IntegerKernel::new(before.len(), &[], budget)?;
    let mut levels: Vec<(Vec<i64>, Vec<usize>)> = Vec::new();
    // The first nodes always form a filter.
    for node in 0..values.len() - 1 {
        values[node] = poset.width();
        let content = algebra.content(&poset.monomial(&values)?);
        let share = content
            .iter()
            .zip(&before)
            .map(|(own, before)| own - before)
            .collect_vec();
        match levels.iter_mut().find(|level| level.0 == share) {
            Some(level) => level.1.push(node),
            None if kernel.restrict(share.iter().copied().enumerate(), budget)? => {
                levels.push((share, vec![node]))
            }
            None => return Ok(None),
        }
        before = content;
    }
    Ok(Some(levels.into_iter().map(|level| level.1).collect()))
}

struct Search<'a> {
    counter: &'a ContentCounter<'a>,
    budget: &'a Budget,
    values: Vec<u64>,
    /// What is left of each level's sum.
    sums: Vec<u64>,
    /// A stack of lists: after each step, the generators that may still divide.
    alive: Vec<&'a Generator>,
    steps_left: u64,
}

impl Search<'_> {
    /// The ways to take the steps from this one on. The last list of generators begins at `first`.
    fn count(&mut self, number: usize, first: usize) -> Result<u64> {
        let (poset, end) = (self.counter.poset, self.alive.len());
        let Some(step) = self.counter.steps.get(number) else {
            return Ok(1);
        };
        self.budget.check()?;
        let left = self.sums[step.level];
        let (mut least, mut most) = (if step.ends_level { left } else { 0 }, left);
        for &cover in &step.covers {
            match poset.covers()[cover] {
                (upper, lower) if upper == step.node => least = least.max(self.values[lower]),
                (upper, _) => most = most.min(self.values[upper]),
            }
        }
        let mut total = 0;
        for value in (least..=most).filter(|value| value.is_multiple_of(poset.step(step.node))) {
            self.steps_left = self.steps_left.saturating_sub(1 + (end - first) as u64 / 8);
            if self.steps_left == 0 {
                break;
            }
            (self.values[step.node], self.sums[step.level]) = (value, left - value);
            let mut is_divided = false;
            for place in first..end {
                let generator = self.alive[place];
                let has_slack = |&cover: &usize| {
                    let (upper, lower) = poset.covers()[cover];
                    self.values[upper] - self.values[lower] >= generator.slacks[cover]
                };
                if step.covers.iter().all(has_slack) {
                    is_divided |= generator.last <= number;
                    self.alive.push(generator);
                }
            }
            if !is_divided {
                total += stacker::maybe_grow(64 << 10, 1 << 20, || self.count(number + 1, end))?;
            }
            self.alive.truncate(end);
        }
        self.sums[step.level] = left;
        Ok(total)
    }
}
