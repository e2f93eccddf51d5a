#![doc = include_str!("../README.md")]

mod algebra;
mod basis;
mod effort;
mod leading_terms;
mod linear;
mod order;
mod presentation;
mod products;
mod rules;

pub use algebra::{Presented, lift};
pub use leading_terms::{between, generic};
pub use pasl_core::{Budget, Error, PrimeField, Rationals, Symbol};
pub use pasl_gb::{Options, groebner_basis};
pub use presentation::Presentation;
