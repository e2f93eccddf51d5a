//! The one entry point for every front end: a [`Request`] goes in, and an [`Answer`] comes out.
//!
//! Nothing here is generic over the field, so the algorithms are compiled once, in this crate.

mod answer;
mod element;
mod failure;
mod header;
mod identity;
mod job;
mod nonzero;
mod request;
mod ring;
mod solved;

pub(crate) use answer::Echo;
pub use answer::{Answer, Division, Outcome, Standing};
pub use element::{Element, Term};
pub use failure::Failure;
pub(crate) use header::FORMAT_VERSION;
pub use header::Header;
pub use identity::Identity;
pub(crate) use job::{Job, Shifts};
pub use request::{Command, Input, ModuleOrder, Over, Request};
pub use ring::AnyRing;
pub(crate) use ring::over_field;
pub use solved::Solved;
