//! Sums of fixed long numbers times words: the inner loop of Chinese remaindering.

use num_bigint::BigUint;

use crate::each;
use crate::vector::vectorised;

/// The digits that one vector instruction multiplies.
const RUN: usize = 8;

/// Some numbers in base 2^32, laid out for vector instructions.
pub struct Combiner {
    /// The lowest run of digits of each number, then the next run of each, and so on.
    runs: Vec<[u32; RUN]>,
    count: usize,
}

impl Combiner {
    /// The combiner whose sums have at least `digits` digits. There must be a number.
    pub fn new(numbers: &[BigUint], digits: usize) -> Self {
        let count = numbers.len();
        let mut runs = vec![[0; RUN]; count * digits.div_ceil(RUN)];
        for (index, number) in numbers.iter().enumerate() {
            for (place, digit) in number.iter_u32_digits().enumerate() {
                runs[place / RUN * count + index][place % RUN] = digit;
            }
        }
        Self { runs, count }
    }

    /// Sets `sum` to the lowest digits of the sum of each number times its factor.
    pub fn combine(&self, factors: &[u32], sum: &mut Vec<u32>) {
        sum.clear();
        vectorised(
            #[inline(always)]
            || {
                let mut carry = 0_u64;
                for runs in self.runs.chunks_exact(self.count) {
                    // The upper halves of the products add up exactly, and give the lower halves' sum.
                    let (mut wrapped, mut upper) = ([0_u64; RUN], [0_u64; RUN]);
                    for (run, &factor) in runs.iter().zip(factors) {
                        each!(place in RUN => {
                            let product = u64::from(run[place]).wrapping_mul(u64::from(factor));
                            wrapped[place] = wrapped[place].wrapping_add(product);
                            upper[place] = upper[place].wrapping_add(product >> 32);
                        });
                    }
                    sum.extend((0..RUN).map(|place| {
                        let lower = carry + wrapped[place].wrapping_sub(upper[place] << 32);
                        carry = upper[place] + (lower >> 32);
                        lower as u32
                    }));
                }
            },
        );
    }
}
