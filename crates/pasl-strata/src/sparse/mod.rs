//! Small polynomials in numbered variables, over ZZ or modulo a prime.
//!
//! Only zero sets and ideals matter here, so QQ needs no fractions, and no code is generic over
//! the field.

mod arithmetic;
mod convert;
mod notes;

pub use arithmetic::{Arithmetic, Attempt, Halt};
pub use convert::Variables;
pub(crate) use convert::{cleared, univariate};
pub(crate) use notes::{Notes, Risk, integer_content};
pub use pasl_poly::Sparse;
pub(crate) use pasl_poly::{Exponents, Integer, Term};
