#![doc = include_str!("../README.md")]

mod divisors;
mod list;
mod monomial;
mod packing;
mod table;

pub use divisors::DivisorIndex;
pub use list::{Layout, MonomialId, MonomialList};
pub use monomial::Monomial;
pub use table::MonomialTable;

/// A coordinate reached 2^63, or a table reached 2^32 monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a monomial is past the limits of 2^63 for an exponent and 2^32 monomials in a table")]
#[non_exhaustive]
pub struct Overflow;

impl From<Overflow> for pasl_budget::Error {
    fn from(overflow: Overflow) -> Self {
        Self::TooLarge(overflow.to_string())
    }
}
