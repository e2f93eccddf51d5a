#![doc = include_str!("../README.md")]

mod family;
mod model;
mod multigrading;
mod ordinary;

pub use family::{Built, Family, Ordinary, Refusal, build, family_of, polynomial, product};
pub use model::{Model, Reordered, Vectors, concatenated};
pub use multigrading::{Grading, Multigrading};
pub use ordinary::{ordinary_model, ordinary_order};

pub use bideterminant::Tableaux;
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};
