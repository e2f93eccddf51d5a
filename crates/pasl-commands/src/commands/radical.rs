//! `radical`.

use pasl_core::Field;
use pasl_problem::Failure;

use super::components::{SETTINGS, question};
use crate::descriptor::{Descriptor, Operands};
use crate::job::Job;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the reduced basis of the radical",
    examples: &["pasl radical -r 'matrix(2,3)' 'permanents(2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: SETTINGS,
    keys: &["basis"],
    python: "Ideal.radical",
    macaulay2: Some("paslRadical"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (ideal, factors) = question(job)?;
    job.enter("finding the radical");
    let radical = job.planner.radical(job.ring(), &ideal, &factors)?;
    job.enter("completing the basis of the radical");
    let basis = job.planner.basis(job.ring(), &radical)?;
    job.basis_outcome(basis)
}
