#![doc = include_str!("../README.md")]

mod allowance;
mod certificate;
mod chart;
mod closure;
mod completion;
mod fields;
mod matroid;
mod minors;
mod realization;
mod saturation;
mod sparse;
mod start;
mod stratum;
mod subsets;
mod system;

/// Systems of small polynomials in a chart, for a calculation by cases of one's own.
pub mod cases {
    pub use crate::chart::{Chart, grassmannian};
    pub use crate::sparse::{Arithmetic, Attempt, Halt, Sparse, Variables};
    pub use crate::system::{Substitution, System, Units};
}

pub use certificate::Certificate;
pub use fields::characteristics::Characteristics;
pub use matroid::Matroid;
pub use pasl_core::{Budget, Error, PrimeField, Rationals, Result, Ring};
pub use realization::{Configuration, Realization};
pub use stratum::Stratum;
