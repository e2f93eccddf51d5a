//! Solving modulo a prime.

mod arithmetic;
mod bilinear;
mod operator;
mod points;
mod quotient;
mod section;
mod staircase;
mod tables;

pub(crate) use arithmetic::{Arithmetic, Modulus, Term, Vector, entry, trimmed};
pub(crate) use bilinear::Bilinear;
pub(crate) use pasl_arith::{Substitution, degree};
pub(crate) use points::Points;
pub(crate) use quotient::Quotient;
pub(crate) use section::{Attempt, Section};
