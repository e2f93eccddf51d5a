//! Small polynomials in numbered variables, over ZZ or modulo a prime.
//!
//! Only zero sets and ideals matter here, so QQ needs no fractions, and no code is generic over
//! the field.

mod arithmetic;
mod convert;

pub(crate) use arithmetic::{Arithmetic, Attempt, Halt};
pub(crate) use convert::{Variables, cleared};
pub(crate) use pasl_poly::{Exponents, Integer, Sparse, Term};
