//! Why a request got no answer.

use pasl_core::{Budget, Error};
use pasl_syntax::SyntaxError;

/// Why a request got no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// Text is at fault, and the error points at the place.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The input was refused, or the budget ran out.
    #[error(transparent)]
    Mathematics(#[from] Error),
    /// The request's bound on degree kept the answer out of reach.
    #[error("{0}")]
    DegreeBound(String),
}

impl Failure {
    /// The message. At a limit, the budget tells what was cut short and what might help.
    pub fn explain(&self, budget: &Budget) -> String {
        if !matches!(
            self,
            Self::Mathematics(Error::TimeLimit { .. } | Error::MemoryLimit { .. })
        ) {
            return self.to_string();
        }
        let phase = budget.phase().map(|phase| format!(", while {phase}"));
        let help = budget
            .advice()
            .unwrap_or(match Budget::address_space_limit() {
                Some(_) => "raise --timeout, --max-memory or ulimit -v",
                None => "raise --timeout or --max-memory",
            });
        format!("{self}{}\nhelp: {help}", phase.unwrap_or_default())
    }

    /// Bad input that has no place to underline.
    pub fn invalid(reason: impl Into<String>) -> Self {
        Error::Invalid(reason.into()).into()
    }
}

impl From<pasl_syntax::Error> for Failure {
    fn from(error: pasl_syntax::Error) -> Self {
        match error {
            pasl_syntax::Error::Syntax(error) => error.into(),
            pasl_syntax::Error::Arithmetic(error) => error.into(),
            other => Self::invalid(other.to_string()),
        }
    }
}
