#![doc = include_str!("../README.md")]

mod dense;
mod echelon;
mod matrix;
pub mod multiples;
mod packed;
mod panel;
mod search;
mod sparse;
mod sums;
#[cfg(test)]
mod tests;
mod watch;

pub use echelon::{echelon_form, remainders};
pub use matrix::{Entries, Matrix, SparseRow};
pub use pasl_core::{Budget, Error, PrimeField};
pub use watch::{Stop, Watch};
