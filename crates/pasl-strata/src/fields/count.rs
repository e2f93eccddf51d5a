//! The number of points of a system over a finite field.
//!
//! Cases are disjoint, so their counts add. A variable that is in no equation has q values, less those
//! at which a first unit vanishes, and each such unit is one more equation. That takes no longer in a
//! large field. Values are tried one by one only where the field has fewer elements than there would be
//! cases, or where no equation can be solved.

use num_bigint::BigInt;
use pasl_core::{Field, GeneralField, Result};

use super::walk::{self, Walk};
use crate::allowance;
use crate::sparse::{Arithmetic, Attempt, Sparse};
use crate::system::System;
use crate::system::cases::{Step, next_step};

struct Count<'a> {
    arithmetic: &'a Arithmetic,
    walk: Walk<'a>,
    size: BigInt,
}

/// The field must be finite.
pub(crate) fn count(
    arithmetic: &Arithmetic,
    system: System,
    field: &GeneralField,
) -> Result<BigInt> {
    let count = Count {
        arithmetic,
        walk: Walk::new(field, &arithmetic.budget),
        size: field.size().expect("a finite field").into(),
    };
    count.of(system)
}

impl Count<'_> {
    fn of(&self, mut system: System) -> Result<BigInt> {
        let (arithmetic, mut count) = (self.arithmetic, BigInt::ZERO);
        loop {
            let step = arithmetic.attempt(allowance::GENERAL, || self.step(&mut system))?;
            match step {
                _ if system.is_contradictory() => return Ok(count),
                Some(Step::Reduced) => {}
                Some(Step::Ask(question, place, rest)) => {
                    let mut open = system.clone();
                    open.units.insert(arithmetic, question.clone(), None);
                    count += self.of(open)?;
                    system.equations[place] = rest;
                    system.equations.push(question);
                }
                Some(Step::Stuck) | None => return Ok(count + self.by_units(system)?),
            }
        }
    }

    fn step(&self, system: &mut System) -> Attempt<Step> {
        system.simplify(self.arithmetic)?;
        if system.is_contradictory() {
            return Ok(Step::Stuck);
        }
        let step = next_step(self.arithmetic, system)?;
        if let Step::Stuck = step {
            system.units.refine(self.arithmetic)?;
            for (place, equation) in system.equations.iter_mut().enumerate() {
                match &self.arithmetic.factors(equation)?[..] {
                    [(only, 2..)] => {
                        *equation = only.clone();
                        return Ok(Step::Reduced);
                    }
                    [(first, _), _, ..] => {
                        return Ok(Step::Ask(first.clone(), place, Sparse::ZERO));
                    }
                    _ => {}
                }
            }
        }
        Ok(step)
    }

    fn by_units(&self, system: System) -> Result<BigInt> {
        let units: Vec<Sparse> = system
            .units
            .to_vec()
            .into_iter()
            .map(|(unit, _)| unit)
            .collect();
        let holders = |variable: usize| {
            units
                .iter()
                .filter(|unit| unit.degree_in(variable) > 0)
                .count()
        };
        let is_free = |variable: &usize| {
            system
                .equations
                .iter()
                .all(|own| own.degree_in(*variable) == 0)
        };
        let free = system
            .variables
            .iter()
            .copied()
            .filter(is_free)
            .min_by_key(|&own| holders(own));
        let Some(variable) =
            free.filter(|&own| system.variables.len() > 1 && self.size > holders(own).into())
        else {
            let order = walk::order(&system.variables, &system.equations);
            let start = self.walk.start(&system.equations, &units, order);
            return start.map_or(Ok(BigInt::ZERO), |rest| self.walk.count(&rest, &self.size));
        };
        let (holders, others): (Vec<Sparse>, Vec<Sparse>) = units
            .into_iter()
            .partition(|unit| unit.degree_in(variable) > 0);
        let mut wider = System::new(system.variables, system.equations);
        others
            .into_iter()
            .for_each(|unit| wider.units.insert(self.arithmetic, unit, None));
        let mut base = wider.clone();
        base.variables.retain(|&other| other != variable);
        let mut count = &self.size * self.of(base)?;
        for unit in holders {
            let mut zeros = wider.clone();
            zeros.equations.push(unit.clone());
            count -= self.of(zeros)?;
            wider.units.insert(self.arithmetic, unit, None);
        }
        Ok(count)
    }
}
