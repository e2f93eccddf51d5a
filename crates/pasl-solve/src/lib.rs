#![doc = include_str!("../README.md")]

mod condition;
mod flag;

pub use bideterminant::Tableaux;
pub use condition::Condition;
pub use flag::Flag;
pub use pasl_core::{BigInt, BigRational, Error, PrimeField, Rationals, Result, Ring};
