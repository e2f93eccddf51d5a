//! Why a completion ends without a basis, and the checks that end it.

use pasl_core::Error;
use pasl_elimination::Stop;
pub(super) use pasl_elimination::Watch;

/// The result of anything inside a completion.
pub(crate) type Result<T> = std::result::Result<T, Halt>;

/// Why a completion gave no basis. Only a caller who asked for them meets the last two.
#[derive(Debug)]
pub(crate) enum Halt {
    Failed(Error),
    /// A coefficient outgrew machine words.
    Swelled,
    /// The next step would pass the work allowed.
    TurnOver,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<pasl_monomial::Overflow> for Halt {
    fn from(overflow: pasl_monomial::Overflow) -> Self {
        Self::Failed(overflow.into())
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Failed(error) => Self::Failed(error),
            Stop::Swelled => Self::Swelled,
        }
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Failed(error) => error,
            Halt::Swelled => Stop::Swelled.into(),
            Halt::TurnOver => Self::TooLarge("completion needs more work than was allowed".into()),
        }
    }
}

/// Counts work in a way that depends on the problem alone, and not on the clock or the threads.
#[derive(Clone, Copy)]
pub(super) struct Meter {
    pub(super) spent: u64,
    allowed: u64,
}

impl Meter {
    /// What it costs to find a row and to set it up, however small the basis is.
    const ROW: u64 = 10_000;

    pub(super) fn new(allowed: Option<u64>) -> Self {
        Self {
            spent: 0,
            allowed: allowed.unwrap_or(u64::MAX),
        }
    }

    /// Pays in advance for a step, as if each of its rows met each term of the basis once.
    pub(super) fn charge(&mut self, rows: usize, terms: usize) -> Result<()> {
        let cost = (rows as u64).saturating_mul(Self::ROW + terms as u64);
        self.spent = self.spent.saturating_add(cost);
        if self.spent > self.allowed {
            return Err(Halt::TurnOver);
        }
        Ok(())
    }
}
