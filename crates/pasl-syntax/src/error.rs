//! Why text did not become an element.

use pasl_source::SyntaxError;

/// Why text did not become an element.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is at fault.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The arithmetic stopped, at a bound of the ring's budget for instance.
    #[error(transparent)]
    Arithmetic(#[from] pasl_core::Error),
}
