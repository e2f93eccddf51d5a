//! Why the command gave no result, and the exit status that says so.

use std::io::{self, Write};

use pasl::SyntaxError;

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

impl From<pasl::ReadError> for Failure {
    fn from(error: pasl::ReadError) -> Self {
        match error {
            pasl::ReadError::Syntax(error) => error.into(),
            pasl::ReadError::Arithmetic(error) => error.into(),
            other => Self::Usage(other.to_string()),
        }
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

    /// Writes the message. `phase` is what the command was doing, for a limit that cut it short.
    pub fn print(&self, phase: &str) {
        let message = match self {
            Self::Syntax(error) => error.render(true),
            Self::Mathematics(error) if self.status() == 3 => {
                format!("error: {error}, while {phase}")
            }
            other => format!("error: {other}"),
        };
        // If standard error is closed, the status is all that can be said.
        let _ = writeln!(anstream::stderr(), "{message}");
    }
}
