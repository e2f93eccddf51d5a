#![doc = include_str!("../README.md")]

mod algebraic;
mod exponents;
mod gcd;
pub mod modular;
mod products;
mod ring;
mod sparse;
mod tables;

pub use algebraic::{Algebraic, Cleared};
pub use exponents::Exponents;
pub use pasl_arith::{Budget, Domain, Error, Integer, Integers, Result, Zp};
pub use ring::Polynomials;
pub use sparse::{Sparse, Term};
