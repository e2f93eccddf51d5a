#![doc = include_str!("../README.md")]

mod algebra;
mod basis;
mod leading_terms;
mod linear;
mod order;
mod presentation;
mod rules;

pub use algebra::{Presented, lift};
pub use leading_terms::{between, generic};
pub use presentation::Presentation;
