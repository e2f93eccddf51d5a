#![doc = include_str!("../README.md")]

mod character;
mod kostka;
mod partition;

pub use character::{Multiplicities, decompose};
pub use kostka::Kostka;
pub use num_bigint::BigUint;
pub use partition::Partition;
pub use pasl_budget::{Budget, Error, Result};
