//! `export`.

use pasl_core::Field;
use pasl_plan::Listing;
use pasl_problem::Failure;

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn export<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let system = (job.request.to).ok_or_else(|| Failure::invalid("export needs a system"))?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    let rows = space.columns(&ideal.generators(&space.ring)?)?;
    let rank = space.module().map(|module| module.rank());
    job.enter("writing the problem in ordinary variables");
    let script = pasl_problem::script(&job.instance, rows, rank, system)?;
    Ok(Outcome::Script { script })
}
