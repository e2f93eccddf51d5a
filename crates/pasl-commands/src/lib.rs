#![doc = include_str!("../README.md")]

mod answer;
mod commands;
mod job;
mod nonzero;
mod request;
mod solved;

pub use answer::{Answer, Division, Outcome, Standing};
pub use commands::{answer, solve};
pub use job::Job;
pub use request::{Command, ModuleOrder, Over, Request};
pub use solved::Solved;

pub use pasl_core::Budget;
pub use pasl_problem::{AnyRing, Element, Failure, Input, Problem};
