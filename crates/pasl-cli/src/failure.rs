//! Why the command gave no result, and the exit status that says so.

use std::io::{self, Write};

use pasl::{Budget, SyntaxError};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Mathematics(#[from] pasl::Error),
    /// Bad input that has no place to underline.
    #[error("{0}")]
    Usage(String),
    /// A bound of the user's kept the answer out of reach.
    #[error("{0}")]
    Bound(String),
    #[error("cannot write the result: {0}")]
    Output(io::Error),
    #[error("interrupted")]
    Interrupted,
}

impl From<pasl::Failure> for Failure {
    fn from(failure: pasl::Failure) -> Self {
        match failure {
            pasl::Failure::Syntax(error) => error.into(),
            pasl::Failure::Mathematics(error) => error.into(),
            pasl::Failure::DegreeBound(message) => Self::Bound(message),
            other => Self::Usage(other.to_string()),
        }
    }
}

impl From<pasl::ReadError> for Failure {
    fn from(error: pasl::ReadError) -> Self {
        pasl::Failure::from(error).into()
    }
}

impl Failure {
    pub fn status(&self) -> i32 {
        use pasl::Error::{Cancelled, MemoryLimit, TimeLimit};
        match self {
            Self::Output(_) => 1,
            Self::Bound(_) | Self::Mathematics(TimeLimit { .. } | MemoryLimit { .. }) => 3,
            Self::Interrupted | Self::Mathematics(Cancelled) => 130,
            _ => 2,
        }
    }

    fn message(&self, budget: &Budget) -> String {
        match self {
            Self::Syntax(error) => error.render(true),
            Self::Mathematics(error) => format!(
                "error: {}",
                pasl::Failure::from(error.clone()).explain(budget)
            ),
            other => format!("error: {other}"),
        }
    }

    pub fn print(&self, budget: &Budget) {
        // If standard error is closed, the status is all that can be said.
        let _ = writeln!(anstream::stderr(), "{}", self.message(budget));
    }
}
