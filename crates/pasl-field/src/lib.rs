#![doc = include_str!("../README.md")]

pub mod axioms;
mod constant;
mod construction;
mod conway;
mod divisors;
mod field;
mod functions;
mod general;
mod number;
mod operations;
mod packed;
mod prime;
mod simple;

pub use constant::{Constant, Spelling, Terms};
pub use divisors::{factors, gcd};
pub use field::{Field, Kind, LANES, Lanes};
pub use general::{GeneralField, Rationals};
pub use number::Number;
pub use packed::Packed;
pub use pasl_arith::{BigInt, BigRational, BigUint, Domain};
pub use pasl_budget::{Budget, Error, Result};
pub use prime::PrimeField;
