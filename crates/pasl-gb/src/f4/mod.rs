//! Completion in the style of F4.
//!
//! Each step takes the tasks of least degree ([`pairs`]), splits them into independent blocks
//! ([`grading`]), builds each block's matrix ([`matrix`], with products from a [`worker`]), and
//! brings it to echelon form ([`elimination`]). A block of a few rows is
//! first thinned out without a matrix ([`sift`]). New pivots join the basis ([`store`]).

mod bound;
mod elimination;
pub(crate) mod grading;
mod matrix;
mod pairs;
mod reducer;
mod sift;
mod store;
mod worker;

use pasl_core::{Field, Law, Polynomial, Progress, Result, Ring, Structure};
pub(crate) use reducer::Reducer;

use self::bound::{Bound, Outlook};
use self::grading::Grading;
use self::pairs::{Agenda, Task};
use crate::{Completed, Options, Status, Wanted};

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
}

impl<F: Field> Completion<F> {
    pub(crate) fn new(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        let is_homogeneous = is_homogeneous(ring, generators)?;
        let grading = Grading::new(ring, generators)?;
        let options = grading.applicable(options);
        let mut agenda = Agenda::new(ring, &options)?;
        for (number, generator) in generators.iter().enumerate() {
            agenda.add_input(number, generator);
        }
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
        })
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.is_homogeneous
    }

    /// Makes elimination cancel the ring's budget as soon as a coefficient outgrows machine words.
    pub(crate) fn cancelling_on_swell(mut self) -> Self {
        self.reducer.cancels_on_swell = true;
        self
    }

    pub(crate) fn run_traced(mut self) -> Result<(Completed<F>, Trace)> {
        self.reducer.is_tracing = true;
        Ok((self.run(Wanted::Elements)?, self.trace))
    }

    pub(crate) fn run(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        loop {
            let outlook = match &mut self.bound {
                Some(bound) => bound.outlook(&self.ring, &self.reducer.store)?,
                None => Outlook::Unknown,
            };
            if let Outlook::Complete(reached) = outlook {
                self.agenda.is_truncated = false;
                return Ok(Completed {
                    series: Some(reached),
                    meets_bound: true,
                    ..self.finish(wanted)?
                });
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
                missing => self.step(tasks, missing, progress)?,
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
        for element in candidate {
            self.reducer
                .store
                .push(element.terms().iter().cloned(), false)?;
        }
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
        let blocks = self.grading.split(&self.ring, &self.reducer.inputs, tasks);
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
        let mut minimal: Vec<usize> = store.minimal().collect();
        minimal.sort_by_key(|&element| store.leading_monomial(element));
        let leading_monomials = minimal
            .iter()
            .map(|&element| store.leading_monomial(element).clone())
            .collect();
        let mut elements: Vec<Polynomial<F>> = Vec::new();
        if wanted == Wanted::Elements {
            for &element in &minimal {
                self.ring.budget().check()?;
                elements.push(store.polynomial(self.ring.field(), element));
            }
            // Homogeneous elements were reduced when found, and later ones have higher degree.
            if !self.is_homogeneous {
                elements = self.reducer.reduce_tails(&elements)?;
            }
        }
        let status = Status {
            is_truncated: self.agenda.is_truncated,
            is_unverified: false,
        };
        Ok(Completed {
            leading_monomials,
            elements,
            series: None,
            meets_bound: false,
            is_homogeneous: self.is_homogeneous,
            status,
        })
    }
}

/// Whether the generators and the algebra's laws are all homogeneous.
pub fn is_homogeneous<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<bool> {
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
