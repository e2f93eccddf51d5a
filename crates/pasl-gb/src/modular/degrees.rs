//! Completion of homogeneous generators over QQ, one degree after another.
//!
//! This is F4 in which each matrix is brought to [echelon](Candidate) form by primes. Every
//! row that is lifted is an element of the reduced basis, so no longer number is ever met, and low
//! degrees take few primes.

use ahash::AHashSet;
use itertools::Itertools;
use pasl_arith::lifting::Fractions;
use pasl_core::{Budget, Domain, Monomial, Polynomial, Progress, Rationals, Result, Ring};
use pasl_exact::{Candidate, Claim, Moduli};
use pasl_monomial::MonomialId;
use rayon::prelude::*;

use super::phase::Phase;
use super::preprocessing::{Divisors, Integral, Monomials, Row};
use crate::Options;
use crate::f4::{Schedule, Task};

/// What a completion is told, and what it has to prove.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    /// The leading monomials modulo a prime. A completion that departs from them gives up.
    pub(super) expected: Option<&'a [Monomial]>,
    /// What is checked of each matrix. Short of the whole, only degrees with something expected are
    /// looked at.
    pub(super) claim: Option<Claim>,
}

/// A basis, ascending.
pub(super) struct Lifted {
    monomials: Monomials,
    basis: Divisors,
    pub(super) is_truncated: bool,
}

impl Lifted {
    /// The basis, unless one of the primes was unlucky.
    pub(super) fn new(
        ring: &Ring<Rationals>,
        generators: &[Polynomial<Rationals>],
        options: &Options,
        plan: Plan<'_>,
        moduli: &Moduli<'_>,
    ) -> Result<Option<Self>> {
        let mut lifted = Self {
            monomials: Monomials::new(ring)?,
            basis: Divisors::default(),
            is_truncated: false,
        };
        let clear = |generator| Ok(lifted.monomials.clear(generator)?.0);
        let inputs: Vec<Integral> = generators.iter().map(clear).collect::<Result<_>>()?;
        let mut schedule = Schedule::new(ring, generators, options)?;
        let expected = plan.expected.unwrap_or_default();
        while plan.claim == Some(Claim::Whole) || lifted.basis.elements.len() < expected.len() {
            let Some((degree, blocks)) = schedule.take_lowest()? else {
                break;
            };
            let is_due = |monomial: &&Monomial| ring.algebra().degree(monomial) == degree;
            let due: AHashSet<&Monomial> = expected.iter().filter(is_due).collect();
            if due.is_empty() && plan.claim != Some(Claim::Whole) {
                continue;
            }
            let mut progress = Progress::default();
            (progress.degree, progress.basis_size) = (degree, lifted.basis.elements.len());
            progress.pairs_left = schedule.len() + blocks.iter().map(Vec::len).sum::<usize>();
            let step = Step {
                inputs: &inputs,
                due: plan.expected.map(|_| &due),
                claim: plan.claim,
                progress,
                moduli,
            };
            let Some(elements) = step.run(&mut lifted, blocks)? else {
                return Ok(None);
            };
            for element in elements {
                schedule.push(lifted.monomials.get(element.monomials[0]))?;
                lifted.monomials.adopt(element, &mut lifted.basis)?;
            }
        }
        lifted.is_truncated = schedule.is_truncated();
        let is_as_expected =
            plan.expected.is_none() || lifted.basis.elements.len() == expected.len();
        Ok(is_as_expected.then_some(lifted))
    }

    pub(super) fn leading_monomials(&self) -> Vec<Monomial> {
        self.basis
            .leading
            .monomials()
            .iter()
            .cloned()
            .sorted()
            .collect()
    }

    /// The elements, made monic.
    pub(super) fn into_elements(self, budget: &Budget) -> Result<Vec<Polynomial<Rationals>>> {
        let table = self.monomials.list();
        let monic = |element: Integral| {
            budget.check_now()?;
            let fractions = Fractions {
                denominator: element.numbers[0].clone(),
                numerators: element.numbers[1..].to_vec(),
            };
            let values =
                std::iter::once(Rationals.one()).chain(crate::lifting::rationals(&fractions));
            let monomials = element.monomials.iter().map(|&id| table.get(id));
            Ok(Polynomial::from_terms(&Rationals, monomials.zip(values)))
        };
        let elements = self.basis.elements.into_par_iter();
        let mut elements: Vec<_> = elements.with_max_len(1).map(monic).collect::<Result<_>>()?;
        elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        Ok(elements)
    }
}

/// The work of one degree.
struct Step<'a> {
    inputs: &'a [Integral],
    /// The leading monomials that it is expected to give.
    due: Option<&'a AHashSet<&'a Monomial>>,
    claim: Option<Claim>,
    progress: Progress,
    moduli: &'a Moduli<'a>,
}

impl<'a> Step<'a> {
    /// The new elements, ascending, unless one of the primes was unlucky.
    fn run(mut self, lifted: &mut Lifted, blocks: Vec<Vec<Task>>) -> Result<Option<Vec<Integral>>> {
        let (budget, monomials) = (self.moduli.budget, &mut lifted.monomials);
        let is_only_checking = self.due.is_some_and(|due| due.is_empty());
        let first_phase = if is_only_checking {
            Phase::Checking
        } else {
            Phase::Lifting
        };
        first_phase.enter(budget, self.progress);
        let (mut matrices, mut columns) = (Vec::new(), Vec::new());
        for block in blocks {
            let rows: Vec<Row<'_>> = block.into_iter().map(|task| self.row(task)).collect();
            let (matrix, free) = monomials.matrix(&lifted.basis, &rows)?;
            let is_due =
                |id: &&MonomialId| (self.due).is_none_or(|due| due.contains(&monomials.get(**id)));
            matrices.push((matrix, free.iter().filter(is_due).count()));
            columns.push(free);
        }
        if let Some((largest, _)) = matrices.first() {
            let pivots = largest.equations.iter().filter(|own| own.is_pivot).count();
            self.progress.rows = pivots + largest.rows.len();
            self.progress.columns = pivots + largest.free.len();
            budget.report(self.progress);
        }

        let candidates =
            (matrices.par_iter()).map(|(matrix, most)| Candidate::new(matrix, *most, self.moduli));
        let Some(candidates) = candidates.collect::<Result<Option<Vec<Candidate>>>>()? else {
            return Ok(None);
        };
        if let Some(claim) = self.claim {
            if !is_only_checking {
                Phase::Checking.enter(budget, self.progress);
            }
            let checks = matrices.into_par_iter().zip(&candidates);
            let checks = checks.map(|((matrix, _), own)| own.check(matrix, claim, self.moduli));
            if checks.collect::<Result<Vec<bool>>>()?.contains(&false) {
                return Ok(None);
            }
        }

        let mut elements = Vec::new();
        for (candidate, free) in candidates.into_iter().zip(columns) {
            elements.extend(candidate.pivots.into_iter().map(|pivot| Integral {
                monomials: pivot.columns.iter().map(|&column| free[column]).collect(),
                numbers: pivot.numbers,
            }));
        }
        let leading = |element: &Integral| monomials.get(element.monomials[0]);
        elements.sort_by_cached_key(leading);
        let is_due = |due: &AHashSet<&Monomial>| {
            due.len() == elements.len() && elements.iter().all(|own| due.contains(&leading(own)))
        };
        Ok(self.due.is_none_or(is_due).then_some(elements))
    }

    fn row(&self, task: Task) -> Row<'a> {
        match task {
            Task::Input(number) => Row::Given(&self.inputs[number]),
            Task::Pair {
                element,
                partner,
                multiple,
            } => Row::Pair([element, partner], multiple),
            Task::Annihilator {
                element, factor, ..
            } => Row::Times(element, factor),
        }
    }
}
