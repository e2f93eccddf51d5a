#![doc = include_str!("../README.md")]

mod answer;
mod commands;
mod content;
mod descriptor;
mod job;
mod listener;
mod maps;
mod memory;
mod nonzero;
mod outcome;
mod parameters;
mod request;
mod series;

pub use answer::{Answer, Standing};
pub use commands::solve::Solved;
pub use commands::{Command, answer};
pub use descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
pub use listener::Listener;
pub use outcome::{Outcome, Report};
pub use pasl_core::Budget;
pub use pasl_ideal::Memory;
pub use pasl_problem::{AnyRing, Element, Failure, Input, Problem};
pub use pasl_report::{Format, Keys, Page, Value};
pub use request::{Argument, ModuleOrder, Request};
