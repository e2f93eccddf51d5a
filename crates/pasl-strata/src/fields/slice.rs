//! Finitely many points of a system, by giving integer values to some of its variables.

use fastrand::Rng;
use pasl_core::Result;

use crate::completion;
use crate::sparse::{Arithmetic, Sparse};
use crate::system::{Substitution, System};

/// Whether the system has a point, as far as that is quick to tell for one equation.
fn has_point(arithmetic: &Arithmetic, system: &mut System) -> Result<bool> {
    system.equations.retain(|equation| !equation.is_zero());
    if system.equations.len() > 1 {
        return Ok(completion::dimension_of_system(&arithmetic.unrecorded(), system)?.is_some());
    }
    arithmetic.insist(|| {
        for equation in &mut system.equations {
            system.units.cancel_from(arithmetic, equation)?;
        }
        system.saturate_only_equation(arithmetic)
    })?;
    Ok(!system.is_contradictory())
}

/// A slice with at least one point and only finitely many, of a system in characteristic 0 that has a
/// point. Its values are small, and grow only if small ones fail.
pub(super) fn finite(arithmetic: &Arithmetic, system: &System, random: &mut Rng) -> Result<System> {
    let mut slice = system.clone();
    for round in 1.. {
        for variable in super::walk::order(&slice.variables, &slice.equations) {
            let is_determined = |equation: &Sparse| equation.only_variable() == Some(variable);
            if slice.equations.iter().any(is_determined) {
                continue;
            }
            let (mut trial, notes) = (slice.clone(), arithmetic.notes());
            let value = arithmetic.constant(random.i64(-6 * round * round..=6 * round * round));
            arithmetic.insist(|| {
                trial.substitute(
                    arithmetic,
                    Substitution::new(variable, value, Sparse::one()),
                )
            })?;
            match has_point(arithmetic, &mut trial)? {
                true => slice = trial,
                false => arithmetic.set_notes(notes),
            }
        }
        let is_finite = match slice.equations.len() {
            count @ (0 | 1) => slice.variables.len() == count,
            _ => completion::dimension_of_system(&arithmetic.unrecorded(), &slice)? == Some(0),
        };
        if is_finite {
            break;
        }
    }
    has_point(arithmetic, &mut slice)?;
    Ok(slice)
}
