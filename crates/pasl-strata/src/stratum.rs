//! The questions about a set on which some elements vanish and others do not.

use itertools::Itertools;
use pasl_core::{Error, Field, Polynomial, Result, Ring, Structure};

use crate::chart::{Chart, grassmannian};
use crate::sparse::{Arithmetic, Attempt};
use crate::system::cases::{self, Goal};
use crate::{allowance, completion};

/// The points, over the algebraic closure, at which the generators vanish and no factor does.
///
/// Its ideal is the saturation of the generators' by the product of the factors, which is never
/// formed. If the ring is over a free module, the factors are scalars and the ideal is a submodule.
#[derive(Clone, Debug)]
pub struct Stratum<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) generators: &'a [Polynomial<F>],
    pub(crate) factors: &'a [Polynomial<F>],
    pub(crate) uses_charts: bool,
}

impl<'a, F: Field> Stratum<'a, F> {
    /// The work is bounded by the ring's budget.
    pub fn new(
        ring: &'a Ring<F>,
        generators: &'a [Polynomial<F>],
        factors: &'a [Polynomial<F>],
    ) -> Self {
        Self {
            ring,
            generators,
            factors,
            uses_charts: true,
        }
    }

    /// The same stratum, to be worked on only by completion in the ring itself.
    #[must_use]
    pub fn without_charts(self) -> Self {
        Self {
            uses_charts: false,
            ..self
        }
    }

    pub(crate) fn with_factors<'b>(&'b self, factors: &'b [Polynomial<F>]) -> Stratum<'b, F> {
        Stratum { factors, ..*self }
    }

    /// The Krull dimension of the quotient, or -1 if there is no point.
    pub fn dimension(&self) -> Result<i64> {
        if self.is_module() {
            return Ok(completion::series(&self.basis()?)?.dimension());
        }
        Ok(self
            .decide(Goal::Dimension)?
            .map_or(-1, |dimension| dimension as i64))
    }

    /// The dimension, if a short calculation by cases finds it.
    pub fn dimension_by_cases(&self) -> Result<Option<i64>> {
        let found = self.by_cases(Goal::Dimension, self.allowance() / 10)?;
        Ok(found.map(|found| found.map_or(-1, |dimension| dimension as i64)))
    }

    /// Whether the product of these elements vanishes at every point: whether it has a power in the ideal.
    pub fn vanishes(&self, product: &[Polynomial<F>]) -> Result<bool> {
        self.require_ideal("a radical")?;
        let factors = [self.factors, product].concat();
        Ok(self.with_factors(&factors).decide(Goal::Point)?.is_none())
    }

    /// The place of the first element that does not vanish at every point, or with `are_nonzero`
    /// of the first that vanishes at some point. The stratum is simplified once for all of them.
    #[inline(never)]
    pub fn first_exception(
        &self,
        elements: &[Polynomial<F>],
        are_nonzero: bool,
    ) -> Result<Option<usize>> {
        self.require_ideal("a radical")?;
        let Some((system, images)) = self.simplified(elements)? else {
            let is_exception = |element: &[Polynomial<F>]| {
                if !are_nonzero {
                    return Ok(!self.vanishes(element)?);
                }
                let generators = &[self.generators, element].concat();
                Ok(!Stratum {
                    generators,
                    ..*self
                }
                .vanishes(&[])?)
            };
            return first(elements.chunks(1).map(is_exception));
        };
        // Cases that are empty are then gone through once, and not for each element.
        let arithmetic = self.arithmetic();
        let system = match arithmetic.attempt(allowance::BRACKETS / 10, || {
            cases::chart(&arithmetic, &system)
        })? {
            Some(None) => return Ok(None),
            Some(Some(chart)) => chart.system,
            None => system,
        };
        let is_exception = |image| {
            let (mut image, mut system) = ([image], system.clone());
            arithmetic.insist(|| system.transport(&arithmetic, &mut image))?;
            for equation in system.equations.iter().filter(|_| !are_nonzero) {
                if arithmetic
                    .insist(|| arithmetic.divide(&image[0], equation))?
                    .is_some()
                {
                    return Ok(false);
                }
            }
            match image {
                [image] if are_nonzero => system.equations.push(image),
                [image] => system.units.insert(&arithmetic, image, None),
            }
            let by_cases = || cases::dimension(&arithmetic, system.clone(), Goal::Point, 0);
            let found = match arithmetic.attempt(allowance::BRACKETS, by_cases)? {
                Some(found) => found,
                None => completion::dimension_of_system(&arithmetic, &system)?,
            };
            Ok(found.is_some())
        };
        match system.is_contradictory() {
            true => Ok(None),
            false => first(images.into_iter().map(is_exception)),
        }
    }

    pub(crate) fn is_module(&self) -> bool {
        matches!(self.ring.algebra().structure(), Structure::Module(_))
    }

    pub(crate) fn require_ideal(&self, what: &str) -> Result<()> {
        match self.is_module() {
            true => Err(Error::Invalid(format!(
                "{what} needs an ideal, not a submodule"
            ))),
            false => Ok(()),
        }
    }

    pub(crate) fn arithmetic(&self) -> Arithmetic {
        Arithmetic::new(self.ring.field().characteristic(), self.ring.budget())
    }

    /// Whether the ring is a Grassmannian's, and no generator is longer than a binomial.
    pub(crate) fn is_of_brackets(&self) -> bool {
        let is_short = |generator: &Polynomial<F>| generator.terms().len() <= 2;
        self.generators.iter().all(is_short) && grassmannian(&**self.ring.algebra()).is_some()
    }

    pub(crate) fn allowance(&self) -> u64 {
        match self.is_of_brackets() {
            true => allowance::BRACKETS,
            false => allowance::GENERAL,
        }
    }

    /// Whether charts may be used for the stratum and these `others`. They have no coefficients
    /// outside the prime field.
    pub(crate) fn allows_charts(&self, others: &[Polynomial<F>]) -> bool {
        let (field, all) = (self.ring.field(), [self.generators, self.factors, others]);
        let mut values = all.into_iter().flatten().flat_map(Polynomial::coefficients);
        self.uses_charts
            && (field.is_prime_field() || values.all(|own| field.as_fraction(own).is_some()))
    }

    pub(crate) fn chart(&self) -> Result<Option<Chart>> {
        match self.allows_charts(&[]) {
            true => Chart::around(self.ring, self.generators, self.factors),
            false => Ok(None),
        }
    }

    fn decide(&self, goal: Goal) -> Result<Option<usize>> {
        if self.factors.iter().any(Polynomial::is_zero) {
            return Ok(None);
        } else if let Some(found) = self.by_cases(goal, self.allowance())? {
            return Ok(found);
        }
        match self.simplified(&[])? {
            Some((system, _)) => completion::dimension_of_system(&self.arithmetic(), &system),
            None => completion::dimension(self.ring, self.generators, self.factors),
        }
    }

    /// The outer option is none if there is no chart, or if the allowance runs out.
    fn by_cases(&self, goal: Goal, allowance: u64) -> Result<Option<Option<usize>>> {
        let arithmetic = self.arithmetic();
        let through = |charts: &mut dyn Iterator<Item = Result<Chart>>| -> Attempt<Option<usize>> {
            let mut greatest: Option<usize> = None;
            for chart in charts {
                let (mut chart, floor) = (chart?, greatest.map_or(0, |dimension| dimension + 1));
                if chart.coordinates.len() >= floor && (greatest.is_none() || goal != Goal::Point) {
                    let system = chart.system(&arithmetic, self, &[])?;
                    greatest = greatest.max(cases::dimension(&arithmetic, system, goal, floor)?);
                }
            }
            Ok(greatest)
        };
        match (
            self.chart()?,
            Chart::cells(self.ring).filter(|_| self.allows_charts(&[])),
        ) {
            (Some(chart), _) => {
                arithmetic.attempt(allowance, || through(&mut [Ok(chart)].into_iter()))
            }
            (None, Some(mut cells)) => arithmetic.attempt(allowance, || through(&mut cells)),
            (None, None) => Ok(None),
        }
    }
}

fn first(answers: impl Iterator<Item = Result<bool>>) -> Result<Option<usize>> {
    answers.process_results(|mut answers| answers.position(|is_yes| is_yes))
}
