#![doc = include_str!("../README.md")]

mod error;
mod file;
pub mod limits;
pub mod names;
mod origin;
mod pasted;
mod source;
mod spec;
mod token;

pub use error::{SyntaxError, quote, suggest};
pub use file::ProblemFile;
pub use origin::{MsolveHeader, Origin, Target};
pub use pasted::PastedModule;
pub use source::{Source, Span};
pub use spec::{
    Blocks, FieldSpec, OrderSpec, RingName, RingSpec, field as read_field, parse_choice,
    parse_generators, parse_weights,
};
pub use token::{Token, Tokens};
