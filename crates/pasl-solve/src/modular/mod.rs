//! Solving modulo a prime, and the dense arithmetic that it takes.

mod arithmetic;
mod bilinear;
mod echelon;
mod factor;
mod kernel;
mod operator;
mod points;
mod quotient;
mod section;
mod staircase;
mod tables;
mod univariate;

pub(crate) use arithmetic::{Arithmetic, Term, Vector, entry, trimmed};
pub(crate) use bilinear::Bilinear;
pub(crate) use points::Points;
pub(crate) use quotient::Quotient;
pub(crate) use section::{Attempt, Section};
pub(crate) use univariate::{Modulus, Substitution, degree};
