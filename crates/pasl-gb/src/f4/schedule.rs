//! The tasks of a completion whose reductions are done elsewhere.

use pasl_core::{Domain, Monomial, Polynomial, Rationals, Result, Ring};

use super::grading::Grading;
use super::pairs::{Agenda, Task};
use super::store::Store;
use crate::Options;

/// What is left to reduce for some homogeneous generators, by the leading monomials alone.
pub(crate) struct Schedule<'a> {
    ring: &'a Ring<Rationals>,
    generators: &'a [Polynomial<Rationals>],
    grading: Grading,
    agenda: Agenda,
    leading: Store<Rationals>,
}

impl<'a> Schedule<'a> {
    pub(crate) fn new(
        ring: &'a Ring<Rationals>,
        generators: &'a [Polynomial<Rationals>],
        options: &Options,
    ) -> Result<Self> {
        let grading = Grading::new(ring, generators)?;
        Ok(Self {
            ring,
            generators,
            agenda: Agenda::new(ring, generators, &grading.applicable(options))?,
            grading,
            leading: Store::new(&**ring.algebra()),
        })
    }

    /// Records that the next element of the basis leads with this monomial.
    pub(crate) fn push(&mut self, leading: Monomial) -> Result<()> {
        self.leading.push([(leading, Rationals.one())].into_iter())
    }

    /// The least degree with tasks, and those tasks in blocks that share no monomial.
    pub(crate) fn take_lowest(&mut self) -> Result<Option<(u64, Vec<Vec<Task>>)>> {
        self.agenda.add_pairs(&self.leading)?;
        let one = self.ring.algebra().one();
        let content = |task: &Task| {
            self.ring.algebra().content(match task {
                Task::Input(number) => self.generators[*number].leading_monomial().unwrap_or(&one),
                Task::Pair { multiple, .. } | Task::Annihilator { multiple, .. } => multiple,
            })
        };
        let lowest = self.agenda.take_lowest();
        Ok(lowest.map(|(degree, tasks)| (degree, self.grading.split(tasks, content))))
    }

    /// The number of tasks that wait.
    pub(crate) fn len(&self) -> usize {
        self.agenda.len()
    }

    /// Whether the options have left a task out.
    pub(crate) fn is_truncated(&self) -> bool {
        self.agenda.is_truncated
    }
}
