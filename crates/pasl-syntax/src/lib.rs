#![doc = include_str!("../README.md")]

mod error;
mod evaluate;
mod expression;
mod field;
mod notation;
mod parse;
mod print;

pub use error::Error;
pub use evaluate::{Evaluator, Relations, parse};
pub use expression::{Call, Condition, Definition, Expression, Flag, Function, Kind, Sort};
pub use field::parse_field;
pub use notation::Notation;
pub use parse::Reader;
pub use pasl_core::{PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
pub use pasl_source::{
    Blocks, FieldSpec, OrderSpec, PastedModule, ProblemFile, RingName, RingSpec, Source, Span,
    SyntaxError, limits, parse_choice, parse_generators, parse_weights,
};
pub use print::{Printer, Style};
