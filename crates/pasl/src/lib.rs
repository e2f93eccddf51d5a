#![doc = include_str!("../README.md")]

mod compute;
mod export;
mod ideal;
mod model;
mod operations;
mod options;
mod problem;
mod shortcuts;
mod theory;
mod verify;

pub use bideterminant::{Order, Tableaux, bracket, minor};
pub use compute::{groebner_basis, hilbert_series, members};
pub use export::{System, export};
pub use ideal::Ideal;
pub use operations::{
    betti, cofactors, intersection, module_quotient, quotient, resolution, saturation, syzygies,
};
pub use options::{Options, Strategy};
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};
pub use pasl_core::{FreeModule, Position};
pub use pasl_gb::{GroebnerBasis, Series, Status};
pub use pasl_gb::{UniversalBasis, reference};
pub use pasl_hilbert::HilbertSeries;
pub use pasl_lt::{LeadingTerms, discrete};
pub use pasl_presented::{Presentation, Presented, generic};
pub use pasl_syntax::{Error as ReadError, Notation, Source, Style, SyntaxError};
pub use pasl_syzygy::{BettiTable, Resolution, Syzygies, homogenizing_shifts};
pub use problem::{AnyInstance, Instance, List, Problem};
pub use theory::{check_basis, universal_basis};
pub use verify::{Verdict, verify};
