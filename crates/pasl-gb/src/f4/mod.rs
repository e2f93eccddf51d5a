//! Completion in the style of F4.
//!
//! Each step takes the tasks of least degree ([`pairs`]), splits them into independent blocks
//! ([`grading`]), builds each block's matrix ([`matrix`], with products from a [`worker`]), and
//! brings it to echelon form ([`pasl_elimination`]). A block of a few rows is first thinned out without
//! a matrix ([`accumulator`]). New pivots join the basis ([`store`]).
//!
//! A few sparse homogeneous generators are completed with [`signatures`] instead. A [`conversion`]
//! finds a basis from one in other coordinates, with the same matrices and no pairs.

mod accumulator;
mod bound;
mod chains;
mod conversion;

pub(crate) mod grading;
mod halt;
mod matrix;
mod orbits;
pub(crate) mod ordinary;
mod pairs;
mod queue;
mod reducer;
mod remainders;
mod row;
mod schedule;
mod signatures;
mod store;
mod worker;

use std::sync::Arc;

pub(crate) use conversion::convert;
pub(crate) use halt::Halt;
pub(crate) use pairs::Task;
use pasl_core::{Field, Law, Polynomial, Progress, Ring, Structure};
pub(crate) use reducer::Reducer;
pub(crate) use remainders::{remainders, short_remainders};
pub(crate) use schedule::Schedule;

use self::bound::{Bound, Outlook};
use self::chains::Chains;
use self::grading::Grading;
use self::halt::{Meter, Result};
use self::pairs::Agenda;
use self::signatures::{Ending, Signatures};
use crate::route::{Route, Way};
use crate::{Completed, Options, Symmetry, Wanted};

/// A completion in progress.
pub(crate) struct Completion<F: Field> {
    ring: Ring<F>,
    reducer: Reducer<F>,
    grading: Grading,
    agenda: Agenda,
    bound: Option<Bound>,
    is_homogeneous: bool,
    meter: Meter,
    /// The caller's symmetry, if each generator has one content.
    symmetry: Option<Arc<dyn Symmetry>>,
    has_used_orbits: bool,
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
        } else if has_homogeneous_laws(ring)? {
            // The caller's bound is a promise about homogeneous generators only.
            Bound::new(ring, generators, &Options::default())
        } else {
            None
        };
        let mut reducer = Reducer::new(ring);
        reducer.inputs = generators
            .iter()
            .map(|generator| ring.monic(generator))
            .collect();
        reducer.store.spanning = agenda.known.clone();
        Ok(Self {
            symmetry: (options.symmetry.clone()).filter(|_| is_homogeneous && grading.is_finest()),
            has_used_orbits: false,
            ring: ring.clone(),
            reducer,
            grading,
            agenda,
            bound,
            is_homogeneous,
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
        match signatures.run(self.bound.as_mut(), wanted)? {
            Ending::Whole(completed) if wanted != Wanted::Elements => Ok(completed),
            Ending::Whole(completed) => {
                self.take_in(completed.elements)?;
                Ok(Completed {
                    route: completed.route,
                    ..self.finish(wanted)?
                })
            }
            Ending::UpTo(degree, completed) => {
                self.take_in(completed.elements)?;
                self.agenda.add_pairs(&self.reducer.store)?;
                self.agenda.drop_up_to(degree);
                self.bound.iter_mut().for_each(Bound::forget_count);
                self.meter.spent = completed.route.work;
                let mut completed = self.run_pairs(wanted)?;
                completed.route.way = Way::SignaturesThenPairs;
                Ok(completed)
            }
        }
    }

    /// Makes a minimal basis the store's. Taken in degree by degree, its elements reduce each other.
    fn take_in(&mut self, basis: Vec<Polynomial<F>>) -> Result<()> {
        let mut agenda = Agenda::new(&self.ring, &basis, &Options::default())?;
        let generators = std::mem::replace(&mut self.reducer.inputs, basis);
        while let Some((_, tasks)) = agenda.take_lowest() {
            self.step(tasks, None, Progress::default())?;
        }
        self.reducer.inputs = generators;
        Ok(())
    }

    fn run_pairs(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        let mut chains = Chains::default();
        let outlook = loop {
            let outlook = match &mut self.bound {
                Some(bound) => bound.outlook(
                    &self.ring,
                    self.reducer.store.leading.monomials(),
                    self.reducer.store.terms(),
                )?,
                None => Outlook::Unknown,
            };
            if outlook.is_complete() || self.bound.as_ref().is_some_and(Bound::calls_a_halt) {
                self.agenda.is_truncated = !outlook.is_complete();
                break outlook;
            }
            self.agenda.add_pairs(&self.reducer.store)?;
            let pairs_left = self.agenda.len();
            let Some((degree, mut tasks)) = self.agenda.take_lowest() else {
                break outlook;
            };
            let (mut progress, size) = (Progress::default(), self.reducer.store.len());
            (progress.degree, progress.pairs_left, progress.basis_size) =
                (degree, pairs_left, size);
            self.ring.budget().report(progress);
            let missing = outlook.missing(degree);
            if missing == Some(0) {
                continue;
            }
            if !self.is_homogeneous || self.reducer.store.shares_monomials() {
                let (algebra, leading) = (&**self.ring.algebra(), &self.reducer.store.leading);
                tasks = chains.sift(algebra, leading, tasks, self.ring.budget())?;
            }
            self.meter.charge(tasks.len(), self.reducer.store.terms())?;
            match self.symmetry.clone() {
                Some(symmetry) => self.step_by_orbits(tasks, &*symmetry, progress)?,
                None => self.step(tasks, missing, progress)?,
            }
            // The bound holds for inhomogeneous generators only until a degree falls.
            let mut new = self.reducer.store.leading.monomials()[size..].iter();
            if new.any(|leading| self.ring.algebra().degree(leading) < degree) {
                self.bound = None;
            }
        };
        let mut completed = self.finish(wanted)?;
        completed.route.meets_bound = outlook.is_complete();
        completed.series = outlook.into_series().filter(|_| self.is_homogeneous);
        Ok(completed)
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
        let content = |task: &Task| self.ring.algebra().content(self.sample(task));
        let blocks = self.grading.split(tasks, content);
        self.reducer
            .extend_basis(blocks, missing, !self.is_homogeneous, progress)
    }

    fn finish(&mut self, wanted: Wanted) -> Result<Completed<F>> {
        // Homogeneous elements were reduced when found, and later ones have higher degree.
        if wanted == Wanted::Elements && !self.is_homogeneous {
            self.reducer.interreduce()?;
        }
        let store = &mut self.reducer.store;
        let mut completed = store.take_completed(&self.ring, store.minimal().collect(), wanted)?;
        completed.is_homogeneous = self.is_homogeneous;
        completed.route = Route {
            way: Way::Pairs,
            meets_bound: false,
            has_used_orbits: self.has_used_orbits,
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
    let is_homogeneous = |generator: &Polynomial<F>| ring.is_homogeneous(generator);
    Ok(generators.iter().all(is_homogeneous) && has_homogeneous_laws(ring)?)
}

fn has_homogeneous_laws<F: Field>(ring: &Ring<F>) -> pasl_core::Result<bool> {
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
