#![doc = include_str!("../README.md")]

mod decomposition;
mod finite;
mod integral;
mod norm;
mod rational;

pub use decomposition::{Factors, factors};
pub use pasl_poly::{
    Algebraic, Budget, Error, Exponents, Integer, Integers, Polynomials, Result, Sparse,
};
