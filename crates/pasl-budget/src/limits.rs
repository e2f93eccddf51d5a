//! Fixed limits. Input past one is refused at once with [`Error::TooLarge`].

use crate::{Error, Result};

/// The greatest degree of a product or power.
pub const DEGREE: u64 = 1 << 31;

/// The most entries of a generic matrix, and the most variables of a polynomial ring.
pub const RING_SIZE: u64 = 10_000;

/// The most generators that are ever listed, for a ring or for an ideal such as `minors(t)`.
pub const LISTED_GENERATORS: u64 = 1_000_000;

/// The greatest degree of a Hilbert numerator, all of whose coefficients are stored.
pub const NUMERATOR_DEGREE: u64 = 1 << 24;

/// Refuses a `value` past its `limit`. The text `what` names the quantity.
#[inline]
pub fn require(what: &str, value: u128, limit: u64) -> Result<()> {
    if value <= u128::from(limit) {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "{what} is past the limit of {limit}"
    )))
}
