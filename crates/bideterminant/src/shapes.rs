//! Counting tableaux without listing them.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::Family;

/// The number of standard tableaux with these row lengths, longest first, and entries up to
/// `greatest`: the hook-content formula.
pub fn count_tableaux(shape: &[u64], greatest: u32) -> BigUint {
    let rows = shape.iter().take_while(|&&length| length > 0).count() as u64;
    if rows > u64::from(greatest) || !shape.is_sorted_by(|upper, lower| upper >= lower) {
        return BigUint::zero();
    }
    // Weyl's form of it: a product over pairs of rows, in which two empty rows give 1.
    let (mut numerator, mut denominator) = (Product::default(), Product::default());
    for upper in 0..rows {
        for lower in upper + 1..greatest.into() {
            let excess = shape[upper as usize] - shape.get(lower as usize).copied().unwrap_or(0);
            if excess > 0 {
                numerator.include(u128::from(excess) + u128::from(lower - upper));
                denominator.include((lower - upper).into());
            }
        }
    }
    numerator.value() / denominator.value()
}

/// A product of small numbers, gathered in a machine word for as long as it fits.
struct Product {
    large: BigUint,
    small: u128,
}

impl Default for Product {
    fn default() -> Self {
        Self {
            large: BigUint::one(),
            small: 1,
        }
    }
}

impl Product {
    fn include(&mut self, factor: u128) {
        self.small = self.small.checked_mul(factor).unwrap_or_else(|| {
            self.large *= self.small;
            factor
        });
    }

    fn value(self) -> BigUint {
        self.large * self.small
    }
}

/// The number of generators, or `u128::MAX` if it is greater.
pub(crate) fn count_generators(family: &Family) -> u128 {
    let binomial = |n: u32, k: u32| count_tableaux(&vec![1; k as usize], n);
    let count: BigUint = match family {
        &Family::Matrix { rows, columns } => binomial(rows + columns, rows.min(columns)) - 1_u32,
        Family::Brackets { sizes, space } => sizes.iter().map(|&size| binomial(*space, size)).sum(),
        &Family::Skew { size } => (BigUint::one() << (size - 1)) - 1_u32,
        // With the empty minor, they are counted by a Catalan number.
        &Family::Symmetric { size } => binomial(2 * size + 2, size + 1) / (size + 2) - 1_u32,
    };
    count.to_u128().unwrap_or(u128::MAX)
}
