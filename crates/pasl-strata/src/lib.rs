#![doc = include_str!("../README.md")]

mod allowance;
mod certificate;
mod chart;
mod closure;
mod completion;
mod matroid;
mod minors;
mod realization;
mod saturation;
mod sparse;
mod stratum;
mod subsets;
mod system;

pub use certificate::Certificate;
pub use matroid::Matroid;
pub use pasl_core::{Budget, Error, PrimeField, Rationals, Result, Ring};
pub use realization::Realization;
pub use stratum::Stratum;
