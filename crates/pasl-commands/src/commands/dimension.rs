//! `dimension`.

use pasl_core::Field;
use pasl_problem::Failure;

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find only the Krull dimension of the quotient, or -1 if there is no point",
    examples: &["pasl dimension -r 'grassmannian(3,7)' --nonzero others '[127]' '[347]' '[567]'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &["dimension"],
    python: "Ideal.dimension",
    macaulay2: Some("paslDim"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Homogenizing)?;
    job.enter("finding the dimension");
    let (dimension, status) = job.planner.dimension(&space.ring, &ideal, &factors)?;
    job.stand(status, job.max_degree());
    Ok(Outcome::Dimension { dimension })
}
