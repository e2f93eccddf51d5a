#![doc = include_str!("../README.md")]

mod betti;
mod certificate;
mod completion;
mod contents;
mod euler;
mod ext;
mod frame;
mod graph;
mod homogenization;
mod irredundant;
mod koszul;
mod last_variable;
mod minimal;
mod monomial;
mod operations;
mod options;
mod quotient_ring;
mod rank;
mod resolution;
mod saturation;
mod schreyer;
mod shifts;
mod span;
mod syzygies;
mod table;
mod task;
mod torsion;

pub use betti::betti;
pub use certificate::cofactors;
pub use contents::Contents;
pub use ext::{Ext, ExtModule, ext};
pub use irredundant::minimal_generators;
pub use operations::{Generators, intersection, module_quotient, quotient};
pub use options::Options;
pub use pasl_core::{Error, PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
pub use quotient_ring::Quotient;
pub use resolution::{Resolution, resolution};
pub use saturation::saturation;
pub use schreyer::{schreyer_module, schreyer_syzygies};
pub use shifts::homogenizing_shifts;
pub use syzygies::{Syzygies, syzygies};
pub use table::BettiTable;

/// What the facade shares. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::span::Span;
}
