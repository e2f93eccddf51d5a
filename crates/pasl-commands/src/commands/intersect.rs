//! `intersect`.

use pasl_core::Field;
use pasl_problem::Failure;

use crate::descriptor::{Descriptor, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Intersect the ideal with another",
    examples: &["pasl intersect -r 'matrix(2,2)' --with '(1|2)' '(1|1)'"],
    operands: Operands::Generators,
    parameters: &[Parameter::WITH],
    settings: Setting::OF_MODULES,
    keys: &["basis"],
    python: "Ideal.intersect",
    macaulay2: Some("paslIntersect"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let other = job.with()?;
    let (space, left) = job.ideal(&[&other], Shifts::Zero)?;
    let right = job.ideal_in(&space, &other)?;
    if job.request.with.len() > 1 {
        job.remark(
            "the values of --with together generate one ideal; \
             to intersect with each of several, write --with 'intersect(I, J)'",
        );
    }
    job.enter("intersecting");
    let basis = job.planner.intersection(&space.ring, &left, &right)?;
    job.basis_outcome(basis)
}
