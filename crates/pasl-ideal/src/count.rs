//! How many generators a list would have, which is checked before any is made.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use pasl_core::{Result, limits};

/// The number of ways to choose `k` of `n`.
pub fn binomial(n: u32, k: u32) -> BigUint {
    pasl_arith::binomial(n.into(), k.into()).into_parts().1
}

pub(super) fn require_listable(count: BigUint) -> Result<()> {
    let what = match count.to_u64() {
        Some(count) => format!("listing {count} generators"),
        None => "listing more than 2^64 generators".into(),
    };
    limits::require(
        &what,
        count.to_u128().unwrap_or(u128::MAX),
        limits::LISTED_GENERATORS,
    )
}
