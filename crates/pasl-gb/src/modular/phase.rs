//! Telling the budget which part of the work over QQ is under way.

use pasl_core::{Budget, Progress};

#[derive(Clone, Copy)]
pub(super) enum Phase {
    Lifting,
    Checking,
}

impl Phase {
    pub(super) fn enter(self, budget: &Budget, progress: Progress) {
        let (phase, advice) = match self {
            Self::Lifting => ("lifting the basis to QQ", OVER_A_PRIME_FIELD),
            Self::Checking => ("checking the lifted basis", WITHOUT_THE_CHECK),
        };
        budget.enter(phase);
        budget.advise(advice);
        budget.report(progress);
    }
}

const OVER_A_PRIME_FIELD: &str = "a prime field, such as --field 32003, needs no lift";
const WITHOUT_THE_CHECK: &str = "--no-verify skips the exact check";

/// Runs work with phases of its own, and then returns to the caller's. After an error the budget
/// still names the phase that met it.
pub(crate) fn in_phases<T, E>(
    budget: &Budget,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    let (phase, advice) = (budget.phase(), budget.advice());
    let outcome = work()?;
    phase.into_iter().for_each(|phase| budget.enter(phase));
    advice.into_iter().for_each(|advice| budget.advise(advice));
    Ok(outcome)
}
