//! Why a completion here gives no series.

use pasl_core::Error;

pub(crate) type Result<T> = std::result::Result<T, Halt>;

pub(crate) enum Halt {
    Failed(Error),
    /// The next step would pass the work allowed.
    Over,
    /// The variables or an exponent do not fit, and more words may hold them.
    Overflowed,
    /// A degree or a coefficient is too large for this engine, and is left to the general one.
    Unfit,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
