//! The reasons to stop in the middle of a reduction.

use pasl_core::{Budget, Error, Field};

pub(crate) type Result<T> = std::result::Result<T, Stop>;

/// Why a reduction was left unfinished.
#[derive(Debug)]
pub enum Stop {
    /// The budget ran out.
    Failed(Error),
    /// A coefficient outgrew machine words, and the [`Watch`] asked to stop then.
    Swelled,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Failed(error) => error,
            Stop::Swelled => Self::TooLarge("a coefficient outgrew machine words".into()),
        }
    }
}

/// What a reduction looks at as it goes.
#[derive(Clone, Copy, Debug)]
pub struct Watch<'a> {
    /// The bounds on time and memory.
    pub budget: &'a Budget,
    /// Whether to stop at the first long coefficient, for a caller who can lift from primes instead.
    pub halts_on_swell: bool,
}

impl<'a> Watch<'a> {
    /// It stops only when the budget runs out.
    pub fn new(budget: &'a Budget) -> Self {
        let halts_on_swell = false;
        Self {
            budget,
            halts_on_swell,
        }
    }

    /// Whether to go on, having met these coefficients.
    #[inline]
    pub fn check<F: Field>(self, field: &F, values: &[F::Element]) -> Result<()> {
        if !values.iter().any(|value| field.is_large(value)) {
            return Ok(self.budget.check()?);
        }
        if self.halts_on_swell {
            return Err(Stop::Swelled);
        }
        Ok(self.budget.check_now()?)
    }
}
