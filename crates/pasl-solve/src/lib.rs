#![doc = include_str!("../README.md")]

mod condition;
mod dimension;
pub mod extension;
mod flag;
mod form;
mod integral;
mod model;
mod modular;
mod parametrization;
mod point;
mod proof;
mod real;
mod search;
mod solutions;
mod system;

pub use bideterminant::Tableaux;
pub use condition::Condition;
pub use dimension::infinitely_many;
pub use flag::Flag;
pub use form::Form;
pub use parametrization::Parametrization;
pub use pasl_core::{BigInt, BigRational, Error, PrimeField, Rationals, Result, Ring};
pub use point::Point;
pub use search::Way;
pub use solutions::{Solutions, require_digits};
pub use system::System;
