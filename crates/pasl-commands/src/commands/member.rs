//! `member`, with and without a certificate.

use pasl_core::Field;
use pasl_gb::Status;
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::Failure;

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn member<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Homogenizing)?;
    let elements = job.elements_in(&space, &elements)?;
    job.enter("deciding membership");
    let members = job.within_degree(job.planner.members(&space.ring, &ideal, &elements))?;
    let mut status = Status::default();
    status.is_unverified =
        job.request.options.skips_verification && job.ring().field().characteristic() == 0;
    job.stand(status, None);
    Ok(Outcome::Membership {
        elements: job.wrap(&space.ring, &elements),
        members,
    })
}

pub(super) fn certificate<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Homogenizing)?;
    let elements = job.elements_in(&space, &elements)?;
    let generators = ideal.generators(&space.ring)?;
    job.enter("finding the cofactors");
    let listed = Ideal::new(generators.clone());
    let found = job.within_degree(job.planner.cofactors(&space.ring, &listed, &elements))?;
    job.stand_cut_at(None);
    // The outcome has them, one for each cofactor.
    job.answer.generators = None;
    Ok(Outcome::Certificate {
        generators: job.wrap(&space.ring, &generators),
        elements: job.wrap(&space.ring, &elements),
        members: found.iter().map(Option::is_some).collect(),
        cofactors: (found.iter())
            .map(|cofactors| Some(job.wrap(&space.scalars, cofactors.as_ref()?)))
            .collect(),
    })
}
