#![doc = include_str!("../README.md")]

mod degrees;
mod grading;
mod graph;
mod jacobian;
mod kernel;
mod laws;
mod linear;
mod map;
mod powers;
mod preimage;
mod products;
mod rees;
mod subalgebra;
mod subduction;
mod toric;
mod variables;

pub use kernel::Kernel;
pub use laws::require_laws;
pub use map::Map;
pub use rees::{Rees, rees_ideal};
pub use subalgebra::{SubalgebraBasis, subalgebra_basis};

pub use pasl_core::{
    Budget, Error, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Rationals,
    Result, Ring, Symbol,
};
pub use pasl_families::Tableaux;
pub use pasl_hilbert::HilbertSeries;
pub use pasl_theorems::Method;

/// How an answer is to be reached. Time and memory are bounded by the ring's budget.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The degree past which no relation or basis element is sought.
    pub max_degree: Option<u64>,
    /// Whether no structure theorem may give the series of an image.
    pub skips_theorems: bool,
    /// Whether every kernel is to come from elimination in ordinary variables.
    pub always_eliminates: bool,
}
