//! Where a command's elements live: the ring, or a free module over it.

use std::sync::Arc;

use itertools::Itertools;
use pasl::{Field, FreeModule, Ideal, List, Polynomial, Position, Ring};

use super::Job;
use crate::failure::Failure;
use crate::options::ModuleOrder;
use crate::report::Report;

pub struct Space<'a, F: Field> {
    job: &'a Job<'a, F>,
    ring: Ring<F>,
}

impl<'a, F: Field> Space<'a, F> {
    /// The free module if there is a module element in the lists, and otherwise the ring.
    pub fn of(job: &'a Job<'a, F>, lists: &[&List<F>]) -> Result<Self, Failure> {
        match (
            lists.iter().find_map(|list| list.rank()),
            &job.options.shifts,
        ) {
            (Some(rank), Some(shifts)) if shifts.len() != rank => Err(Failure::Usage(format!(
                "--shifts needs one degree for each of the {rank} entries of a module element, not {}",
                shifts.len()
            ))),
            (_, Some(shifts)) => Self::with_shifts(job, shifts),
            (Some(rank), None) => Self::with_shifts(job, &vec![0; rank]),
            (None, None) => Ok(Self {
                job,
                ring: job.ring().clone(),
            }),
        }
    }

    /// Like [`of`](Self::of), with shifts that make the generators homogeneous if none are given.
    pub fn graded(
        job: &'a Job<'a, F>,
        generators: &List<F>,
        others: &[&List<F>],
    ) -> Result<Self, Failure> {
        let space = Self::of(job, &[&[generators], others].concat())?;
        if space.module().is_none() || job.options.shifts.is_some() {
            return Ok(space);
        }
        match pasl::homogenizing_shifts(&space.ring, &space.elements(generators)?) {
            Some(shifts) => Self::with_shifts(job, &shifts),
            None => Ok(space),
        }
    }

    fn with_shifts(job: &'a Job<'a, F>, shifts: &[u64]) -> Result<Self, Failure> {
        let scalars = job.ring().algebra().clone();
        let module = match job.options.module_order {
            ModuleOrder::Top => FreeModule::term_over_position(scalars, shifts)?,
            ModuleOrder::Pot => FreeModule::position_over_term(scalars, shifts)?,
        };
        let ring = job.ring().with_algebra(Arc::new(module));
        Ok(Self { job, ring })
    }

    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    fn module(&self) -> Option<&FreeModule> {
        self.ring.algebra().downcast()
    }

    fn shifts(&self) -> Option<Vec<u64>> {
        Some(
            self.module()?
                .positions()
                .iter()
                .map(Position::shift)
                .collect(),
        )
    }

    /// The items of a list, each of which must live here.
    pub fn elements(&self, list: &List<F>) -> Result<Vec<Polynomial<F>>, Failure> {
        let Some(module) = self.module() else {
            return Ok(list.elements()?);
        };
        let vectors = list.vectors(module.rank())?;
        let element = |entries: &Vec<_>| module.element(self.ring.field(), entries);
        Ok(vectors.iter().map(element).collect::<Result<_, _>>()?)
    }

    /// The ideal or submodule that a list generates.
    pub fn ideal(&self, list: &List<F>) -> Result<Ideal<F>, Failure> {
        match self.module() {
            Some(_) => self.elements(list).map(Ideal::new),
            None => Ok(list.ideal()?),
        }
    }

    /// The quotients of a standard expression, as elements of the job's ring.
    pub fn scalars(&self, quotients: &[Polynomial<F>]) -> Vec<Polynomial<F>> {
        let scalar = |quotient: &Polynomial<F>| match self.module() {
            Some(module) => module.scalar_value(self.ring.field(), quotient),
            None => quotient.clone(),
        };
        quotients.iter().map(scalar).collect()
    }

    /// A report of `command` whose JSON records the generators and the module.
    pub fn report(&self, command: &str, generators: &List<F>) -> Report {
        self.described(self.job.report_on(command, generators))
    }

    /// The same for a result with one entry for each generator, so that ideals are spelled out.
    pub fn report_listing(&self, command: &str, generators: &[Polynomial<F>]) -> Report {
        let mut report = self.job.report(command);
        let texts = report.texts(&self.ring, generators);
        report.set("generators", texts);
        self.described(report)
    }

    fn described(&self, mut report: Report) -> Report {
        if let Some(shifts) = self.shifts() {
            report.set("shifts", shifts);
            let order = match self.job.options.module_order {
                ModuleOrder::Top => "top",
                ModuleOrder::Pot => "pot",
            };
            report.set("module_order", order);
        }
        report
    }

    /// Names the shifts, unless they are zero or the user's own.
    pub fn note_inferred_shifts(&self, report: &mut Report) {
        let is_news = |shifts: &Vec<u64>| {
            self.job.options.shifts.is_none() && shifts.iter().any(|&shift| shift > 0)
        };
        if let Some(shifts) = self.shifts().filter(is_news) {
            let shifts = shifts.iter().join(",");
            report.note(&format!(
                "with --shifts {shifts}, which make the generators homogeneous"
            ));
        }
    }

    /// Adds a comment for each product of a nonzero scalar and an element.
    pub fn note_products(
        &self,
        report: &mut Report,
        scalars: &[Polynomial<F>],
        elements: &[Polynomial<F>],
    ) {
        for (scalar, element) in scalars
            .iter()
            .zip(elements)
            .filter(|(scalar, _)| !scalar.is_zero())
        {
            let element = match self.module() {
                Some(_) => report.text(&self.ring, element),
                None => report.factor(&self.ring, element),
            };
            report.note(&format!(
                "+ {} * {element}",
                report.factor(self.job.ring(), scalar)
            ));
        }
    }
}
