//! Finding divisors of a polynomial from their images in one variable over finite fields.
//!
//! A [`Lifting`] brings the variables back one at a time. [`Attempts`] chooses the finite fields, and
//! brings the coefficients back from them. Every random choice has a fixed seed, and can cost only
//! time: what comes back is a candidate, which the caller proves by division.

mod attempts;
mod bivariate;
mod evaluation;
mod lifting;
mod places;
mod stage;

pub use attempts::Attempts;
pub use lifting::Lifting;
pub use places::{Images, Place, Residues, Task};
