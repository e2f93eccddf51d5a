//! `quotient`.

use pasl_core::Field;
use pasl_problem::Failure;

use crate::descriptor::{Descriptor, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the ideal quotient by another ideal",
    examples: &["pasl quotient -r 'matrix(2,2)' --with '(1|1)' '(1|1)*(2|2)'"],
    operands: Operands::Generators,
    parameters: &[Parameter::WITH],
    settings: Setting::OF_MODULES,
    keys: &["basis"],
    python: "Ideal.quotient",
    macaulay2: Some("paslQuotient"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let other = job.with()?;
    let (space, ideal) = job.ideal(&[&other], Shifts::Zero)?;
    let (ring, planner) = (&space.ring, &job.planner);
    job.enter("finding the quotient");
    let basis = match other.rank() {
        Some(_) => planner.module_quotient(ring, &ideal, &job.ideal_in(&space, &other)?)?,
        None => planner.quotient(ring, &ideal, &other.ideal()?)?,
    };
    job.basis_outcome(basis)
}
