//! Binomial coefficients and factorials.

use num_bigint::BigInt;
use num_traits::One;

/// The coefficient of t^k in (1 + t)^n, for any integers.
pub fn binomial(n: i64, k: i64) -> BigInt {
    let k = if n >= 0 { k.min(n - k) } else { k };
    if k < 0 {
        return BigInt::ZERO;
    }
    (0..k).fold(BigInt::one(), |product, step| {
        product * (n - step) / (step + 1)
    })
}

/// The product of the numbers from 1 to n.
pub fn factorial(n: u64) -> BigInt {
    (1..=n).product()
}
