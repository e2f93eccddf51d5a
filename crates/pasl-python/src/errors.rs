//! Failures and panics as the exceptions of `pasl.errors`.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pasl::{Budget, Error, Failure};
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::spelling::respell;

import_exception!(pasl.errors, DegreeLimitError);
import_exception!(pasl.errors, InputError);
import_exception!(pasl.errors, InternalError);
import_exception!(pasl.errors, MemoryLimitError);
import_exception!(pasl.errors, ParseError);
import_exception!(pasl.errors, RingMismatchError);
import_exception!(pasl.errors, TimeLimitError);
import_exception!(pasl.errors, TooLargeError);
import_exception!(pasl.errors, UnprovedError);

/// The exception of a failure's kind.
pub fn exception(failure: Failure, budget: &Budget) -> PyErr {
    let raise: fn(String) -> PyErr = match &failure {
        Failure::Syntax(_) => ParseError::new_err,
        Failure::DegreeBound(_) => DegreeLimitError::new_err,
        Failure::Mathematics(Error::TimeLimit { .. }) => TimeLimitError::new_err,
        Failure::Mathematics(Error::MemoryLimit { .. }) => MemoryLimitError::new_err,
        Failure::Mathematics(Error::TooLarge(_)) => TooLargeError::new_err,
        Failure::Mathematics(Error::Unproved(_)) => UnprovedError::new_err,
        _ => InputError::new_err,
    };
    raise(match failure {
        Failure::Syntax(error) => {
            let message = error.reworded(respell).render(false);
            message.strip_prefix("error: ").unwrap_or(&message).into()
        }
        other => respell(&other.explain(budget)),
    })
}

pub fn panicked(payload: &(dyn Any + Send)) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let reason = text.or(payload.downcast_ref::<&str>().copied());
    InternalError::new_err(format!(
        "a fault in pasl stopped the work; please report it: {}",
        reason.unwrap_or("no reason was given")
    ))
}

/// Does work that is short, or linear in its input, on the calling thread.
pub fn at_once<T>(work: impl FnOnce() -> Result<T, Failure>) -> PyResult<T> {
    let outcome = catch_unwind(AssertUnwindSafe(work)).map_err(|payload| panicked(&*payload))?;
    outcome.map_err(|failure| exception(failure, &Budget::default()))
}
