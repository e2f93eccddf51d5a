//! Arithmetic modulo sixteen primes at once, one in each lane of a vector.
//!
//! A number x is held as x·2^32 modulo each prime, which is Montgomery's form.

#![allow(
    clippy::needless_range_loop,
    reason = "one index runs over several arrays"
)]

use std::array::from_fn;

use num_bigint::Sign;
use pasl_arith::lifting::Fractions;
use pasl_arith::vector::vectorised;
use pasl_arith::{Domain, Zp};
use pasl_core::BigInt;

pub(crate) const LANES: usize = 16;
/// About the length of the product of a batch's primes.
pub(crate) const BITS: u64 = 27 * LANES as u64;

/// A number, as its residues.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Residues(pub(crate) [u32; LANES]);

impl Residues {
    pub(crate) const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |bits, residue| bits | residue) == 0
    }
}

/// Odd primes below 2^28.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    fields: [Zp; LANES],
    pub(crate) primes: Residues,
    /// 1/p modulo 2^32.
    pub(crate) reciprocals: Residues,
    /// The numbers 1 and 2^32.
    pub(crate) one: Residues,
    radix: Residues,
}

impl Batch {
    pub(crate) fn new(fields: [Zp; LANES]) -> Self {
        let primes = fields.map(|field| field.prime() as u32);
        let power =
            |bits: u32| Residues(primes.map(|prime| ((1_u128 << bits) % u128::from(prime)) as u32));
        Self {
            fields,
            primes: Residues(primes),
            reciprocals: Residues(primes.map(pasl_elimination::multiples::reciprocal)),
            one: power(32),
            radix: power(64),
        }
    }

    pub(crate) fn instructions(&self) -> pulp::Arch {
        self.fields[0].instructions()
    }

    /// A sum below 2^63 over 2^32, between -p and 2^31.
    #[inline(always)]
    fn shifted(&self, sum: u64, lane: usize) -> u32 {
        let quotient = (sum as u32).wrapping_mul(self.reciprocals.0[lane]);
        let multiple = u64::from(quotient).wrapping_mul(u64::from(self.primes.0[lane]));
        (sum.wrapping_sub(multiple) >> 32) as u32
    }

    /// The residue of a number strictly between -p and p.
    #[inline(always)]
    fn raised(&self, value: u32, lane: usize) -> u32 {
        value.min(value.wrapping_add(self.primes.0[lane]))
    }

    /// The product. If one factor is in plain residues, then so is the product.
    #[inline(always)]
    pub(crate) fn multiply(&self, left: &Residues, right: &Residues) -> Residues {
        let mut product = Residues::ZERO;
        for lane in 0..LANES {
            let sum = u64::from(left.0[lane]).wrapping_mul(u64::from(right.0[lane]));
            product.0[lane] = self.raised(self.shifted(sum, lane), lane);
        }
        product
    }

    /// The number with these plain residues.
    pub(crate) fn of_plain(&self, plain: &Residues) -> Residues {
        self.multiply(plain, &self.radix)
    }

    /// Multiplies each number by a factor.
    pub(crate) fn scale(&self, numbers: &mut [Residues], factor: &Residues) {
        vectorised(
            #[inline(always)]
            || {
                for number in numbers {
                    *number = self.multiply(number, factor);
                }
            },
        );
    }

    /// Takes a multiple of a row off another.
    pub(crate) fn subtract(&self, row: &mut [Residues], factor: &Residues, other: &[Residues]) {
        vectorised(
            #[inline(always)]
            || {
                for (own, other) in row.iter_mut().zip(other) {
                    let product = self.multiply(other, factor);
                    for lane in 0..LANES {
                        own.0[lane] = self.raised(own.0[lane].wrapping_sub(product.0[lane]), lane);
                    }
                }
            },
        );
    }

    /// The inverse, unless one of the primes divides the number.
    pub(crate) fn inverse(&self, number: &Residues) -> Option<Residues> {
        let plain = self.multiply(number, &Residues([1; LANES]));
        let inverse = |lane: usize| {
            self.fields[lane]
                .inverse(&plain.0[lane].into())
                .unwrap_or(0) as u32
        };
        (!plain.0.contains(&0)).then(|| self.of_plain(&Residues(from_fn(inverse))))
    }

    /// The images of some fractions, and of 1 over their denominator, unless it has none.
    pub(crate) fn images(&self, fractions: &Fractions) -> Option<(Vec<Residues>, Residues)> {
        let denominator =
            self.multiples(std::slice::from_ref(&fractions.denominator), &self.one)[0];
        let inverse = self.inverse(&denominator)?;
        Some((self.multiples(&fractions.numerators, &inverse), inverse))
    }

    /// The image of each integer, times a factor.
    fn multiples(&self, integers: &[BigInt], factor: &Residues) -> Vec<Residues> {
        let mut images = Vec::with_capacity(integers.len());
        // The sums are divided by 2^32 twice.
        let mut powers = vec![self.multiply(&self.multiply(factor, &self.radix), &self.radix)];
        let mut digits: Vec<u32> = Vec::new();
        vectorised(
            #[inline(always)]
            || {
                for integer in integers {
                    digits.clear();
                    digits.extend(integer.iter_u32_digits());
                    while powers.len() < digits.len() {
                        powers.push(self.multiply(&powers[powers.len() - 1], &self.radix));
                    }
                    let mut total = [0_u64; LANES];
                    for (digits, powers) in digits.chunks(7).zip(powers.chunks(7)) {
                        let mut sums = [0_u64; LANES];
                        for (&digit, power) in digits.iter().zip(powers) {
                            for lane in 0..LANES {
                                let product =
                                    u64::from(digit).wrapping_mul(u64::from(power.0[lane]));
                                sums[lane] = sums[lane].wrapping_add(product);
                            }
                        }
                        for lane in 0..LANES {
                            let part = self
                                .shifted(sums[lane], lane)
                                .wrapping_add(self.primes.0[lane]);
                            total[lane] = total[lane].wrapping_add(part.into());
                        }
                    }
                    let (mut image, sign) = (Residues::ZERO, integer.sign());
                    for lane in 0..LANES {
                        let value = self.shifted(total[lane], lane);
                        let value = if sign == Sign::Minus {
                            value.wrapping_neg()
                        } else {
                            value
                        };
                        image.0[lane] = self.raised(value, lane);
                    }
                    images.push(image);
                }
            },
        );
        images
    }
}
