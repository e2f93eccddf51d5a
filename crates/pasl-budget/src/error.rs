//! Why a computation gave no answer.

use std::time::Duration;

use crate::Progress;

/// The result of anything that can be refused or stopped.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input has no meaning, for the reason given.
    #[error("{0}")]
    Invalid(String),
    /// The input is past one of the stated [`limits`](crate::limits), which the text names.
    #[error("{0}")]
    TooLarge(String),
    /// The input may be valid, but no criterion at hand proves the answer.
    #[error("{0}")]
    Unproved(String),
    /// The time in the budget ran out.
    #[error("the time limit of {} s was reached{}", limit.as_secs_f64(), reached(progress))]
    #[non_exhaustive]
    TimeLimit {
        /// The time allowed.
        limit: Duration,
        /// The last step that a completion reported.
        progress: Option<Progress>,
    },
    /// The memory in the budget ran out.
    #[error("the memory limit of {} MB was reached{}", limit >> 20, reached(progress))]
    #[non_exhaustive]
    MemoryLimit {
        /// The bytes allowed.
        limit: u64,
        /// The last step that a completion reported.
        progress: Option<Progress>,
    },
    /// [`Budget::cancel`](crate::Budget::cancel) was called.
    #[error("cancelled")]
    Cancelled,
}

fn reached(progress: &Option<Progress>) -> String {
    progress.map_or_else(String::new, |progress| format!(" at {progress}"))
}
