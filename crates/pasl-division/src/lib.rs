#![doc = include_str!("../README.md")]

mod divider;
mod expression;
pub mod reference;

pub use expression::{StandardExpression, standard_expression};
pub use pasl_core::{
    Error, PolynomialAlgebra, PolynomialOrder, PrimeField, Rationals, Ring, Symbol,
};
pub use pasl_lt::natural;
