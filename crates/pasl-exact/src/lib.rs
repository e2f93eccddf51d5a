#![doc = include_str!("../README.md")]

mod echelon;
mod lanes;
mod matrix;
mod network;
mod solver;

pub use echelon::{Candidate, Claim, Pivot};
pub use lanes::Moduli;
pub use matrix::{Equation, Matrix, Term};
pub use pasl_core::{BigInt, BigRational, Budget, Error};
pub use solver::{Entry, remainders};
