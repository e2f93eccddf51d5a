//! Completion in the style of F4.
//!
//! Each step takes the tasks of least degree ([`pairs`]), splits them into independent blocks
//! ([`grading`]), builds each block's matrix ([`matrix`], with products from a [`worker`]), and
//! brings it to echelon form ([`elimination`]). A block of a few rows is first thinned out without
//! a matrix ([`accumulator`]). New pivots join the basis ([`store`]).
//!
//! A few sparse homogeneous generators are completed with [`signatures`] instead.

mod accumulator;
mod bound;
mod elimination;
pub(crate) mod grading;
mod halt;
mod matrix;
mod pairs;
mod queue;
mod reducer;
mod remainders;
mod schedule;
mod signatures;
mod store;
mod worker;

pub(crate) use halt::Halt;
pub(crate) use pairs::Task;
use pasl_core::{Field, Law, Polynomial, Progress, Ring, Structure};
pub(crate) use reducer::Reducer;
pub(crate) use remainders::{remainders, short_remainders};
pub(crate) use schedule::Schedule;

use self::bound::{Bound, Outlook};
use self::grading::Grading;
use self::halt::{Meter, Result};
use self::pairs::Agenda;
use self::signatures::Signatures;
use crate::route::{Route, Way};
use crate::{Completed, Options, Wanted};

/// The tasks of each step that gave new elements. Replaying them skips every reduction to zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace(Vec<Vec<Task>>);

/// A completion in progress.
pub(crate) struct Completion<F: Field> {
    ring: Ring<F>,
    reducer: Reducer<F>,
    grading: Grading,
    agenda: Agenda,
    bound: Option<Bound>,
    is_homogeneous: bool,
    trace: Trace,
    meter: Meter,
}

impl<F: Field> Completion<F> {
    pub(crate) fn new(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> pasl_core::Result<Self> {
        let is_homogeneous = is_homogeneous(ring, generators)?;
        let grading = Grading::new(ring, generators)?;
        let options = grading.applicable(options);
        let agenda = Agenda::new(ring, generators, &options)?;
        let bound = if is_homogeneous {
            Bound::new(ring, generators, &options)
        } else {
            None
        };
        let mut reducer = Reducer::new(ring);
        reducer.inputs = generators
            .iter()
            .map(|generator| ring.monic(generator))
            .collect();
        Ok(Self {
            ring: ring.clone(),
            reducer,
            grading,
            agenda,
            bound,
            is_homogeneous,
            trace: Trace::default(),
            meter: Meter::new(options.max_work),
        })
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.is_homogeneous
    }

    /// Makes it end with [`Halt::Swelled`] as soon as a coefficient outgrows machine words.
    pub(crate) fn halting_on_swell(mut self) -> Self {
        self.reducer.halts_on_swell = true;
        self
    }

    pub(crate) fn run_traced(mut self) -> Result<(Completed<F>, Trace)> {
        self.reducer.is_tracing = true;
        Ok((self.run_pairs(Wanted::Elements)?, self.trace))
    }

    pub(crate) fn run(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        if self.is_homogeneous
            && self.agenda.is_unbounded()
            && signatures::suit(&self.ring, &self.reducer.inputs, &self.grading)
        {
            self.run_signatures(wanted)
        } else {
            self.run_pairs(wanted)
        }
    }

    fn run_signatures(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        let (ring, inputs) = (&self.ring, &self.reducer.inputs);
        let signatures = Signatures::new(
            ring,
            inputs,
            &self.grading,
            self.reducer.watch(),
            self.meter,
        )?;
        let completed = signatures.run(self.bound.as_mut(), wanted)?;
        if wanted != Wanted::Elements {
            return Ok(completed);
        }
        // Taken in again degree by degree, without their pairs, the elements reduce each other.
        self.agenda = Agenda::new(ring, &completed.elements, &Options::default())?;
        self.reducer.inputs = completed.elements;
        while let Some((_, tasks)) = self.agenda.take_lowest() {
            self.step(tasks, None, Progress::default())?;
        }
        Ok(Completed {
            route: completed.route,
            ..self.finish(wanted)?
        })
    }

    fn run_pairs(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        loop {
            let outlook = match &mut self.bound {
                Some(bound) => bound.outlook(&self.ring, &self.reducer.store)?,
                None => Outlook::Unknown,
            };
            if let Outlook::Complete(reached) = outlook {
                self.agenda.is_truncated = false;
                let mut completed = self.finish(wanted)?;
                (completed.series, completed.route.meets_bound) = (Some(reached), true);
                return Ok(completed);
            }
            if self.bound.as_ref().is_some_and(Bound::calls_a_halt) {
                self.agenda.is_truncated = true;
                return Ok(Completed {
                    series: outlook.into_series(),
                    ..self.finish(wanted)?
                });
            }
            self.agenda.add_pairs(&self.reducer.store)?;
            let pairs_left = self.agenda.len();
            let Some((degree, tasks)) = self.agenda.take_lowest() else {
                return Ok(Completed {
                    series: outlook.into_series(),
                    ..self.finish(wanted)?
                });
            };
            let mut progress = Progress::default();
            (progress.degree, progress.pairs_left, progress.basis_size) =
                (degree, pairs_left, self.reducer.store.len());
            self.ring.budget().report(progress);
            match outlook.missing(degree) {
                Some(0) => {}
                missing => {
                    self.meter.charge(tasks.len(), self.reducer.store.terms())?;
                    self.step(tasks, missing, progress)?;
                }
            }
        }
    }

    /// Repeats another field's productive reductions. It gives nothing if the sizes do not match.
    pub(crate) fn replay(mut self, trace: &Trace) -> Result<Option<Completed<F>>> {
        for tasks in &trace.0 {
            let expected = self.reducer.store.len() + tasks.len();
            if !tasks.iter().all(|task| self.reducer.can_perform(task)) {
                return Ok(None);
            }
            self.step(tasks.clone(), None, Progress::default())?;
            if self.reducer.store.len() != expected {
                return Ok(None);
            }
        }
        self.finish(Wanted::Elements).map(Some)
    }

    /// Whether `candidate`, which must be reduced, is a basis of an ideal that holds the generators.
    pub(crate) fn accepts(mut self, candidate: &[Polynomial<F>]) -> Result<bool> {
        self.reducer.adopt(candidate)?;
        self.agenda.add_pairs(&self.reducer.store)?;
        while let Some((_, tasks)) = self.agenda.take_lowest() {
            self.step(tasks, None, Progress::default())?;
            if self.reducer.store.len() > candidate.len() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The dimension of the space that the generators span.
    pub(crate) fn linear_rank(mut self) -> Result<usize> {
        let tasks = std::iter::from_fn(|| self.agenda.take_lowest())
            .flat_map(|(_, tasks)| tasks)
            .collect();
        self.step(tasks, None, Progress::default())?;
        Ok(self.reducer.store.len())
    }

    fn step(&mut self, tasks: Vec<Task>, missing: Option<usize>, progress: Progress) -> Result<()> {
        let (algebra, inputs) = (self.ring.algebra(), &self.reducer.inputs);
        let content = |task: &Task| match task {
            Task::Input(number) => algebra.content(&inputs[*number].terms()[0].0),
            Task::Pair { multiple, .. } | Task::Annihilator { multiple, .. } => {
                algebra.content(multiple)
            }
        };
        let blocks = self.grading.split(tasks, content);
        let productive =
            self.reducer
                .extend_basis(blocks, missing, !self.is_homogeneous, progress)?;
        if !productive.is_empty() {
            self.trace.0.push(productive);
        }
        Ok(())
    }

    fn finish(&self, wanted: Wanted) -> Result<Completed<F>> {
        let store = &self.reducer.store;
        let mut completed = store.completed(&self.ring, store.minimal().collect(), wanted)?;
        // Homogeneous elements were reduced when found, and later ones have higher degree.
        if wanted == Wanted::Elements && !self.is_homogeneous {
            completed.elements = self.reducer.reduce_tails(&completed.elements)?;
        }
        completed.is_homogeneous = self.is_homogeneous;
        completed.route = Route {
            way: Way::Pairs,
            meets_bound: false,
            work: self.meter.spent,
            ..Route::default()
        };
        completed.status.is_truncated = self.agenda.is_truncated;
        Ok(completed)
    }
}

/// Whether the generators and the algebra's laws are all homogeneous.
pub fn is_homogeneous<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> pasl_core::Result<bool> {
    if !generators
        .iter()
        .all(|generator| ring.is_homogeneous(generator))
    {
        return Ok(false);
    }
    let algebra = ring.algebra();
    if !matches!(algebra.scalar_structure(), Structure::General) {
        return Ok(true);
    }
    let is_graded = |law: &Law| {
        let degree: u64 = law
            .left
            .iter()
            .map(|(generator, exponent)| exponent * algebra.degree(generator))
            .sum();
        law.right
            .iter()
            .all(|(_, monomial)| algebra.degree(monomial) == degree)
    };
    Ok(algebra.laws(ring.budget())?.iter().all(is_graded))
}
