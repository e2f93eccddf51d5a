//! Reducing once for each orbit of contents, in a ring of tableaux.
//!
//! The monomials outside the leading ones are counted in each content that shares its orbit with
//! another. The content that lacks least is reduced, and the [`Ledger`] tells which others lack anything.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Field, Monomial, Progress};
use pasl_hilbert::{ContentCounter, Ledger};
use rayon::prelude::*;

use super::Completion;
use super::halt::Result;
use super::pairs::Task;
use crate::Symmetry;

/// Counting a content is given up once it has taken about as long as reducing its tasks would: so many
/// steps for each task, and more for each term of an average element.
const STEPS_PER_TASK: usize = 40;
const STEPS_PER_TERM: usize = 4;

impl<F: Field> Completion<F> {
    /// Reduces the tasks of one degree, which must each have one content.
    pub(super) fn step_by_orbits(
        &mut self,
        tasks: Vec<Task>,
        symmetry: &dyn Symmetry,
        progress: Progress,
    ) -> Result<()> {
        let algebra = self.ring.algebra().clone();
        let by_content = tasks
            .into_iter()
            .into_group_map_by(|task| algebra.content(self.sample(task)));
        let (contents, mut blocks): (Vec<Vec<i64>>, Vec<Vec<Task>>) = by_content
            .into_iter()
            .sorted_unstable_by(|left, right| left.0.cmp(&right.0))
            .unzip();
        let numbers: AHashMap<&[i64], usize> =
            contents.iter().map(Vec::as_slice).zip(0..).collect();
        let mut ledger = self.ledger(symmetry.orbits(&contents, self.ring.budget())?, &blocks)?;

        let (first, known) = (
            ledger.to_settle(&|block| blocks[block].len()),
            self.reducer.store.len(),
        );
        self.reduce_some(&mut blocks, &first, None, progress)?;
        let new = &self.reducer.store.leading.monomials()[known..];
        let found = new
            .iter()
            .counts_by(|leading| numbers[&algebra.content(leading)[..]]);
        for block in first {
            ledger.finish(block, found.get(&block).copied().unwrap_or(0));
        }
        // Modulo an unlucky prime, an ideal can lose a symmetry that it has over QQ.
        let (others, most) = match ledger.missing() {
            Some(missing) => (
                missing.iter().map(|own| own.0).collect_vec(),
                Some(missing.iter().map(|own| own.1).sum()),
            ),
            None => ((0..blocks.len()).collect(), None),
        };
        self.reduce_some(&mut blocks, &others, most, progress)?;
        self.has_used_orbits |= blocks.iter().any(|block| !block.is_empty());
        Ok(())
    }

    /// The orbits of the contents, and the counts of those that have company and are quick to count.
    fn ledger(&self, firsts: Vec<usize>, blocks: &[Vec<Task>]) -> Result<Ledger> {
        let budget = self.ring.budget();
        let mut ledger = Ledger::new(blocks.len(), firsts.into_iter().enumerate().map(Into::into));
        let orbits = (0..blocks.len()).into_group_map_by(|&block| ledger.orbits()[block]);
        let orbits = Vec::from_iter(orbits.into_values().filter(|orbit| orbit.len() > 1));
        let leading = self.reducer.store.leading.monomials();
        let counter = match orbits.is_empty() {
            true => None,
            false => ContentCounter::new(&**self.ring.algebra(), leading, budget)?,
        };
        let Some(counter) = counter else {
            return Ok(ledger);
        };
        let store = &self.reducer.store;
        let each = STEPS_PER_TASK + STEPS_PER_TERM * store.terms() / store.len().max(1);
        let count = |orbit: &Vec<usize>| {
            let tasks: usize = orbit.iter().map(|&block| blocks[block].len()).sum();
            let max_steps = (each * tasks.div_ceil(orbit.len())) as u64;
            let mut counts = Vec::new();
            // The contents of an orbit are about equally hard to count.
            for &block in orbit {
                match counter.count_like(self.sample(&blocks[block][0]), max_steps, budget)? {
                    Some(count) => counts.push((block, count)),
                    None => break,
                }
            }
            Ok(counts)
        };
        let counts: Vec<Vec<(usize, u64)>> = orbits.par_iter().map(count).collect::<Result<_>>()?;
        for (block, count) in counts.into_iter().flatten() {
            ledger.count(block, count.into());
        }
        Ok(ledger)
    }

    /// Takes out some blocks and reduces them, for at `most` so many new elements in all.
    fn reduce_some(
        &mut self,
        blocks: &mut [Vec<Task>],
        chosen: &[usize],
        most: Option<usize>,
        progress: Progress,
    ) -> Result<()> {
        let taken = chosen
            .iter()
            .map(|&block| std::mem::take(&mut blocks[block]));
        let mut taken = Vec::from_iter(taken.filter(|block| !block.is_empty()));
        taken.sort_by_key(|block| std::cmp::Reverse(block.len()));
        self.reducer.extend_basis(taken, most, false, progress)
    }

    /// A monomial in the multidegree of a task.
    pub(super) fn sample<'a>(&'a self, task: &'a Task) -> &'a Monomial {
        match task {
            Task::Input(number) => {
                (self.reducer.inputs[*number].leading_monomial()).expect("a zero is no task")
            }
            Task::Pair { multiple, .. } | Task::Annihilator { multiple, .. } => multiple,
        }
    }
}
