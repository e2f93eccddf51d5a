#![doc = include_str!("../README.md")]

mod commands;
mod compute;
mod entry;
mod export;
mod family;
mod formula;
mod ideal;
mod method;
mod model;
mod multigrading;
mod options;
mod plan;
mod problem;
mod realize;
mod shortcuts;
mod verify;

pub use bideterminant::{Order, Tableaux, bracket, minor};
pub use commands::answer;
pub use compute::{
    betti, check_basis, cofactors, groebner_basis, hilbert_series, intersection, members,
    module_quotient, quotient, resolution, saturation, syzygies, universal_basis,
};
pub use entry::{
    Answer, AnyRing, Command, Division, Element, Failure, Header, Identity, Input, ModuleOrder,
    Outcome, Over, Request, Solved, Standing, Term,
};
pub use export::{System, export};
pub use ideal::Ideal;
pub use method::Method;
pub use multigrading::Grading;
pub use options::{Options, Strategy};
pub use pasl_core::{BigInt, BigRational, FreeModule, Position, Progress, Symbol};
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};
pub use pasl_gb::{GroebnerBasis, Series, Status};
pub use pasl_gb::{UniversalBasis, reference};
pub use pasl_hilbert::HilbertSeries;
pub use pasl_lt::{LeadingTerms, discrete};
pub use pasl_presented::{Presentation, Presented, generic};
pub use pasl_solve::{Form, Parametrization, Point};
pub use pasl_strata::{Matroid, Realization};
pub use pasl_syntax::{Error as ReadError, Notation, Source, Style, SyntaxError};
pub use pasl_syzygy::{BettiTable, Resolution, Syzygies, homogenizing_shifts};
pub use problem::{AnyInstance, Instance, List, Problem};
pub use realize::{FinalPolynomial, Realizability, Realized, Realizer};
pub use verify::{Verdict, verify};
