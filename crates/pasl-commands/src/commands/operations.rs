//! `intersect`, `quotient` and `saturate`.

use pasl_core::Field;
use pasl_gb::GroebnerBasis;
use pasl_problem::Failure;

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn intersect<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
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
    outcome(job, basis)
}

pub(super) fn quotient<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let other = job.with()?;
    let (space, ideal) = job.ideal(&[&other], Shifts::Zero)?;
    let (ring, planner) = (&space.ring, &job.planner);
    job.enter("finding the quotient");
    let basis = match other.rank() {
        Some(_) => planner.module_quotient(ring, &ideal, &job.ideal_in(&space, &other)?)?,
        None => planner.quotient(ring, &ideal, &other.ideal()?)?,
    };
    outcome(job, basis)
}

pub(super) fn saturate<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if let Some(basis) = super::strata::saturate(job)? {
        return outcome(job, basis);
    }
    let by = job.with()?.ideal()?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("saturating");
    let basis = job.planner.saturation(&space.ring, &ideal, &by)?;
    outcome(job, basis)
}

fn outcome<F: Field>(job: &mut Job<F>, basis: GroebnerBasis<F>) -> Result<Outcome, Failure> {
    let basis = job.convert(basis)?;
    Ok(Outcome::Basis {
        basis: job.wrap_basis(&basis),
    })
}
