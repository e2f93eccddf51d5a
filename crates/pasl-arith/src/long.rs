//! Powers of integers so long that one product would keep a budget waiting.

use num_bigint::{BigInt, BigUint, Sign};
use pasl_budget::{Budget, Result};

use crate::domain::power_by;

/// Two numbers of this many bits are multiplied within about a tenth of a second.
const BITS_AT_ONCE: u64 = 1 << 21;

/// The power, with a look at the budget between short steps.
pub fn long_power(base: &BigInt, exponent: u64, budget: &Budget) -> Result<BigInt> {
    let size = power_by(
        BigUint::from(1u8),
        base.magnitude(),
        exponent,
        |left, right| {
            budget.reserve((left.bits() + right.bits()) / 4)?;
            product(left, right, budget)
        },
    )?;
    let is_negative = base.sign() == Sign::Minus && exponent % 2 == 1;
    Ok(BigInt::from_biguint(
        if is_negative { Sign::Minus } else { Sign::Plus },
        size,
    ))
}

/// Karatsuba's three products of halves, down to a size that num-bigint does at once.
fn product(left: &BigUint, right: &BigUint, budget: &Budget) -> Result<BigUint> {
    budget.check_now()?;
    if left.bits().min(right.bits()) <= BITS_AT_ONCE {
        return Ok(left * right);
    }
    let half = left.bits().max(right.bits()) / 2;
    let [(a, b), (c, d)] = [left, right].map(|own| {
        let high = own >> half;
        (own - (&high << half), high)
    });
    let (low, high) = (product(&a, &c, budget)?, product(&b, &d, budget)?);
    let middle = product(&(a + b), &(c + d), budget)? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}
