#![doc = include_str!("../README.md")]

mod ideal;
mod map;

pub use ideal::AnyIdeal;
pub use map::RingMap;

pub use pasl_commands::{Command, Request, answer};
pub use pasl_problem::{AnyRing, Budget, Element, Failure, Input, Matrix, Problem};
