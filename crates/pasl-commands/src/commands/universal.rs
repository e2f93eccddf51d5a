//! `universal`.

use pasl_core::Field;
use pasl_problem::Failure;

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find a basis for every term order at once",
    examples: &["pasl universal -r 'matrix(3,3)' 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &["basis"],
    python: "Ideal.universal_basis",
    macaulay2: Some("paslUniversalBasis"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    job.enter("searching for a universal basis");
    let mut basis = job.planner.universal_basis(&space.ring, &ideal)?;
    job.stand(basis.status, job.max_degree());
    // In a quotient ring, the relations are 0.
    let mut forms = job
        .instance
        .normal_forms(&space.ring, basis.elements.clone())?
        .into_iter();
    basis
        .elements
        .retain(|_| forms.next().is_some_and(|form| !form.is_zero()));
    Ok(Outcome::Basis {
        basis: job.wrap(&space.ring, &basis.elements),
    })
}
