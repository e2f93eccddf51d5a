//! `universal` and `check`.

use pasl_core::{Field, Ring};
use pasl_plan::Listing;
use pasl_problem::Failure;

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn universal<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    job.enter("searching for a universal basis");
    let basis = job.planner.universal_basis(&space.ring, &ideal)?;
    job.stand(basis.status, job.max_degree());
    Ok(Outcome::Basis {
        basis: job.wrap(&space.ring, &basis.elements),
    })
}

pub(super) fn check<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Zero)?;
    let (ring, elements) = (&space.ring, ideal.generators(&space.ring)?);
    let is_proved = job.request.ring.warning().is_none();
    job.enter("checking the pairs");
    let check = |terms: fn(&Ring<F>) -> _| job.planner.check_basis(ring, &elements, &terms);
    // A basis relative to A_disc is one relative to A_gen, and it takes no ATO-2 to see that.
    let failure = match job.instance.is_discrete() {
        true => check(pasl_lt::discrete)?,
        false if !is_proved && check(pasl_lt::discrete)?.is_none() => None,
        false => check(pasl_presented::generic)?,
    };
    if failure.is_none()
        && let Some(outside) = super::strata::added_by_saturation(job, &space, &ideal, &factors)?
    {
        job.stand_cut_at(None);
        return Ok(Outcome::Check {
            is_term_order: is_proved.then_some(true),
            is_basis: Some(false),
            reason: Some(format!("the saturation also has {outside}")),
            remainder: Some(outside),
        });
    }
    // Pairs up to a degree can refute a basis, but not prove one.
    let bound = job.max_degree().filter(|_| failure.is_none());
    job.stand_cut_at(bound);
    Ok(Outcome::Check {
        is_term_order: is_proved.then_some(true),
        is_basis: bound.is_none().then_some(failure.is_none()),
        reason: (failure.as_ref()).map(|failure| failure.describe(ring, &elements)),
        remainder: failure.and_then(|failure| job.wrap(ring, &[failure.remainder]).pop()),
    })
}
