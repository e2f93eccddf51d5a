#![doc = include_str!("../README.md")]

mod action;
mod group;
mod hypergraph;
mod indices;
mod members;
mod permutation;
mod search;
mod stability;

pub use action::Action;
pub use bideterminant::{Side, Tableaux, bracket, minor};
pub use group::Group;
pub use indices::{Axis, Indices};
pub use members::Kept;
pub use pasl_core::{Error, Polynomial, PrimeField, Rationals, Result, Ring};
pub use permutation::Permutation;
pub use stability::{is_stable, stable_axes};
