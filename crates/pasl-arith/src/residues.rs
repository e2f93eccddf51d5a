//! Residues modulo a prime that fits in a machine word.

use std::ops::Range;

use num_bigint::{BigInt, Sign};
use pasl_budget::{Budget, Error, Result};

use crate::domain::by_sums_of_products;
use crate::{Domain, Finite, Multiple, kernel};

/// Rows shorter than this are not worth the start of a vector kernel.
const MIN_VECTOR_LENGTH: usize = 24;

/// The field with p elements, for a prime below 2^63. Its elements are the numbers below p.
#[derive(Clone, Copy, Debug)]
pub struct Zp {
    prime: u64,
    /// ⌊(2^64 - 1) / p⌋, for Barrett's reduction of one word.
    reciprocal: u64,
    /// ⌊(2^128 - 1) / d⌋ - 2^64, where d is p shifted to fill a word, for the reduction of two.
    long_reciprocal: u64,
    instructions: pulp::Arch,
}

/// The odd primes below a limit of at most 2^63, descending.
pub fn primes_below(limit: u64) -> impl Iterator<Item = Zp> {
    let odd = (1..limit.min(1 << 63) / 2).rev().map(|half| 2 * half + 1);
    odd.filter(|&number| primal_check::miller_rabin(number))
        .map(Zp::of_prime)
}

impl Zp {
    /// GF(`prime`), using the widest vector instructions that this processor has.
    pub fn new(prime: u64) -> Result<Self> {
        if prime >> 63 != 0 {
            return Err(Error::TooLarge(format!(
                "the modulus {prime} is past the limit of 2^63"
            )));
        }
        if !primal_check::miller_rabin(prime) {
            return Err(Error::Invalid(format!("the modulus {prime} is not prime")));
        }
        Ok(Self::of_prime(prime))
    }

    /// Like [`new`](Self::new), for a number that is known to be a prime below 2^63.
    pub fn of_prime(prime: u64) -> Self {
        Self {
            prime,
            reciprocal: u64::MAX / prime,
            long_reciprocal: (u128::MAX / u128::from(prime << prime.leading_zeros())) as u64,
            instructions: pulp::Arch::new(),
        }
    }

    /// The same field on the portable path, which gives the same results.
    #[must_use]
    pub fn without_vector_instructions(self) -> Self {
        let instructions = pulp::Arch::Scalar;
        Self {
            instructions,
            ..self
        }
    }

    /// The instructions that vector kernels are to use.
    pub fn instructions(&self) -> pulp::Arch {
        self.instructions
    }

    /// The prime.
    #[inline(always)]
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// Whether the prime is below 2^31, so that the vector kernels take it.
    #[inline(always)]
    pub fn is_narrow(&self) -> bool {
        self.prime >> 31 == 0
    }

    /// Reduces a number below 2p.
    #[inline(always)]
    pub fn fold(&self, value: u64) -> u64 {
        let (less, is_below) = value.overflowing_sub(self.prime);
        std::hint::select_unpredictable(is_below, value, less)
    }

    /// Reduces any word.
    #[inline(always)]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = (long_product(value, self.reciprocal) >> 64) as u64;
        self.fold(value.wrapping_sub(quotient.wrapping_mul(self.prime)))
    }

    /// Reduces two words, the upper one below p, by the method of Möller and Granlund.
    #[inline(always)]
    fn reduce_pair(&self, upper: u64, lower: u64) -> u64 {
        let shift = self.prime.leading_zeros();
        let (divisor, value) = (
            self.prime << shift,
            (u128::from(upper) << 64 | u128::from(lower)) << (shift & 63),
        );
        let estimate = long_product((value >> 64) as u64, self.long_reciprocal).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(
            rest > estimate as u64,
            rest.wrapping_add(divisor),
            rest,
        );
        self.fold(rest >> shift)
    }

    /// The residue of `start` plus a sum of products of any words.
    #[inline(always)]
    pub(crate) fn total(&self, start: u64, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (u128::from(start), 0_u64);
        for (left, right) in pairs {
            let (next, carry) = sum.overflowing_add(long_product(left, right));
            (sum, carries) = (next, carries.wrapping_add(carry.into()));
        }
        match (carries, (sum >> 64) as u64) {
            (0, 0) => self.reduce(sum as u64),
            (0, upper) => self.reduce_pair(self.reduce(upper), sum as u64),
            (_, upper) => {
                self.reduce_pair(self.reduce_pair(self.reduce(carries), upper), sum as u64)
            }
        }
    }

    /// The integer in (-p/2, p/2] with this image.
    #[inline]
    pub fn centered(&self, residue: u64) -> i64 {
        let shift = if residue > self.prime / 2 {
            self.prime
        } else {
            0
        };
        residue.wrapping_sub(shift) as i64
    }

    /// The image of an integer.
    pub fn residue(&self, value: &BigInt) -> u64 {
        let words = value.iter_u64_digits().rev();
        self.signed(
            value,
            words.fold(0, |upper, word| self.reduce_pair(upper, word)),
        )
    }

    /// The images of some integers. For long ones this is faster than one at a time.
    pub fn residues(&self, integers: &[BigInt]) -> Vec<u64> {
        let words = integers.iter().map(|value| value.bits().div_ceil(64));
        let powers = std::iter::successors(Some(1), |&power| Some(self.reduce_pair(power, 0)));
        let powers: Vec<u64> = powers.take(words.max().unwrap_or(0) as usize).collect();
        let residue = |value: &BigInt| {
            self.signed(
                value,
                self.total(0, value.iter_u64_digits().zip(powers.iter().copied())),
            )
        };
        integers.iter().map(residue).collect()
    }

    fn signed(&self, value: &BigInt, magnitude: u64) -> u64 {
        match value.sign() {
            Sign::Minus => self.negate(&magnitude),
            _ => magnitude,
        }
    }
}

#[inline(always)]
fn long_product(left: u64, right: u64) -> u128 {
    u128::from(left).wrapping_mul(u128::from(right))
}

impl Domain for Zp {
    type Element = u64;

    fn plain_product_length(&self) -> usize {
        if self.is_narrow() { 600 } else { 96 }
    }

    #[inline]
    fn characteristic(&self) -> u64 {
        self.prime
    }

    #[inline]
    fn integer(&self, value: i64) -> u64 {
        match value {
            0 | 1 => value as u64,
            ..0 => self.negate(&self.reduce(value.unsigned_abs())),
            _ => self.reduce(value as u64),
        }
    }

    #[inline(always)]
    fn add(&self, left: &u64, right: &u64) -> u64 {
        self.fold(left.wrapping_add(*right))
    }

    #[inline(always)]
    fn subtract(&self, left: &u64, right: &u64) -> u64 {
        self.fold(left.wrapping_add(self.prime).wrapping_sub(*right))
    }

    #[inline(always)]
    fn multiply(&self, &left: &u64, &right: &u64) -> u64 {
        if self.prime >> 32 == 0 {
            return self.reduce(left.wrapping_mul(right));
        }
        let product = long_product(left, right);
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    #[inline(always)]
    fn negate(&self, element: &u64) -> u64 {
        self.fold(self.prime.wrapping_sub(*element))
    }

    fn inverse(&self, &element: &u64) -> Option<u64> {
        // Each remainder is its cofactor times the element.
        let (mut earlier, mut later) = ((self.prime, 0_i64), (element, 1_i64));
        while later.0 > 1 {
            let quotient = (earlier.0 / later.0) as i64;
            (earlier, later) = (later, (earlier.0 % later.0, earlier.1 - quotient * later.1));
        }
        (later.0 == 1).then(|| self.integer(later.1))
    }

    #[inline(always)]
    fn is_zero(&self, &element: &u64) -> bool {
        element == 0
    }

    #[inline]
    fn to_word(&self, &element: &u64) -> Option<i64> {
        Some(self.centered(element))
    }

    #[inline]
    fn double_word(&self, value: i128) -> u64 {
        let size = value.unsigned_abs();
        let residue = self.reduce_pair(self.reduce((size >> 64) as u64), size as u64);
        if value < 0 {
            self.negate(&residue)
        } else {
            residue
        }
    }

    #[inline(always)]
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.total(0, pairs.map(|(&left, &right)| (left, right)))
    }

    fn dot(&self, left: &[u64], right: &[u64]) -> u64 {
        if self.is_narrow() && left.len().min(right.len()) >= MIN_VECTOR_LENGTH {
            return kernel::narrow_dot(self, left, right);
        }
        self.sum_of_products(left.iter().zip(right))
    }

    fn add_combination(&self, sum: &mut [u64], terms: &[Multiple<u64>]) {
        kernel::add_combination(self, sum, terms);
    }

    fn add_matrix_product(
        &self,
        sums: &mut [Vec<u64>],
        left: &[&[u64]],
        right: &[&[u64]],
        budget: &Budget,
    ) -> Result<()> {
        kernel::add_matrix_product(self, sums, left, right, budget)
    }

    fn convolve(&self, left: &[u64], right: &[u64], powers: Range<usize>) -> Vec<u64> {
        if self.is_narrow() && powers.len() >= MIN_VECTOR_LENGTH {
            return kernel::convolve(self, left, right, powers);
        }
        by_sums_of_products(self, left, right, powers)
    }
}

impl Finite for Zp {
    fn degree(&self) -> u32 {
        1
    }

    fn random(&self, random: &mut fastrand::Rng) -> u64 {
        random.u64(..self.prime)
    }
}

impl PartialEq for Zp {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl Eq for Zp {}
