#![doc = include_str!("../README.md")]

mod error;
mod evaluate;
mod expression;
mod file;
pub mod limits;
mod names;
mod notation;
mod origin;
mod parse;
mod print;
mod source;
mod spec;
mod token;

pub use error::{Error, SyntaxError};
pub use evaluate::{Evaluator, parse};
#[doc(hidden)]
pub use expression::{Condition, Definition, Flag};
pub use expression::{Expression, Kind, Sort};
pub use file::ProblemFile;
pub use notation::Notation;
pub use parse::Reader;
pub use pasl_core::{PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
#[doc(hidden)]
pub use print::Printer;
pub use print::Style;
pub use source::{Source, Span};
pub use spec::{
    Blocks, OrderSpec, RingSpec, parse_choice, parse_field, parse_generators, parse_weights,
};
