//! GF(p), with the vector kernel of elimination.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Field, LANES};
use crate::{Error, Result};

/// The field with p elements, for a prime below 2^63. Its elements are the numbers below p.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    prime: u64,
    /// ⌊(2^64 - 1) / p⌋, for Barrett reduction.
    reciprocal: u64,
    instructions: pulp::Arch,
}

impl PrimeField {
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
        let (reciprocal, instructions) = (u64::MAX / prime, pulp::Arch::new());
        Ok(Self {
            prime,
            reciprocal,
            instructions,
        })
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
    #[doc(hidden)]
    pub fn instructions(&self) -> pulp::Arch {
        self.instructions
    }

    /// Reduces a number below 2p.
    #[inline(always)]
    fn fold(&self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }

    fn residue(&self, value: &BigInt) -> u64 {
        match value.to_i64() {
            Some(small) => self.integer(small),
            None => value.mod_floor(&self.prime.into()).to_u64().unwrap_or(0),
        }
    }
}

#[inline(always)]
fn high_word(left: u64, right: u64) -> u64 {
    ((u128::from(left) * u128::from(right)) >> 64) as u64
}

impl Field for PrimeField {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.prime
    }

    #[inline]
    fn integer(&self, value: i64) -> u64 {
        match value {
            0 | 1 => value as u64,
            _ => value.rem_euclid(self.prime as i64) as u64,
        }
    }

    fn fraction(&self, value: &BigRational) -> Result<u64> {
        let inverse = self.inverse(&self.residue(value.denom())).ok_or_else(|| {
            Error::Invalid(format!(
                "{value} has no value in {self}: its denominator is 0 there"
            ))
        })?;
        Ok(self.multiply(&self.residue(value.numer()), &inverse))
    }

    fn to_fraction(&self, &element: &u64) -> BigRational {
        let shift = if element > self.prime / 2 {
            self.prime
        } else {
            0
        };
        BigRational::from_integer((element as i64 - shift as i64).into())
    }

    #[inline]
    fn add(&self, left: &u64, right: &u64) -> u64 {
        self.fold(left + right)
    }

    #[inline]
    fn multiply(&self, &left: &u64, &right: &u64) -> u64 {
        if self.prime >> 32 == 0 {
            self.settle(left * right)
        } else {
            (u128::from(left) * u128::from(right) % u128::from(self.prime)) as u64
        }
    }

    #[inline]
    fn negate(&self, element: &u64) -> u64 {
        self.fold(self.prime - element)
    }

    fn inverse(&self, &element: &u64) -> Option<u64> {
        match element {
            0 => None,
            1 => Some(1),
            _ => Some(self.integer((element as i64).extended_gcd(&(self.prime as i64)).x)),
        }
    }

    #[inline]
    fn is_zero(&self, &element: &u64) -> bool {
        element == 0
    }

    #[inline]
    fn as_prime(&self) -> Option<&Self> {
        Some(self)
    }

    #[inline]
    fn as_residues(elements: &[u64]) -> &[u64] {
        elements
    }

    #[inline]
    fn from_residues(residues: Vec<u64>) -> Vec<u64> {
        residues
    }

    fn add_multiples(
        &self,
        sums: &mut [[u64; LANES]],
        factors: &[u64; LANES],
        columns: &[u32],
        coefficients: &[u64],
    ) {
        if self.prime >> 31 == 0 {
            let kernel = NarrowKernel {
                prime: self.prime,
                sums,
                factors,
                columns,
                coefficients,
            };
            return self.instructions.dispatch(kernel);
        }
        // Shoup's method: one division for each factor, and none for each entry.
        let scaled =
            factors.map(|factor| ((u128::from(factor) << 64) / u128::from(self.prime)) as u64);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            for (lane, sum) in sums[column as usize].iter_mut().enumerate() {
                let multiple = high_word(scaled[lane], coefficient).wrapping_mul(self.prime);
                let product = factors[lane]
                    .wrapping_mul(coefficient)
                    .wrapping_sub(multiple);
                *sum = self.fold(*sum + self.fold(product));
            }
        }
    }

    #[inline]
    fn settle(&self, sum: u64) -> u64 {
        self.fold(sum - high_word(sum, self.reciprocal) * self.prime)
    }
}

/// Delayed reduction for p below 2^31, compiled once for each instruction set.
struct NarrowKernel<'a> {
    prime: u64,
    sums: &'a mut [[u64; LANES]],
    factors: &'a [u64; LANES],
    columns: &'a [u32],
    coefficients: &'a [u64],
}

impl NarrowKernel<'_> {
    #[inline(always)]
    fn run(self, bound: impl Fn(u64) -> u64) {
        // The casts tell the compiler that a 32-bit vector multiplication is enough.
        let factors = self.factors.map(|factor| u64::from(factor as u32));
        for (&column, &coefficient) in self.columns.iter().zip(self.coefficients) {
            let (sums, coefficient) = (
                &mut self.sums[column as usize],
                u64::from(coefficient as u32),
            );
            for lane in 0..LANES {
                sums[lane] =
                    bound(sums[lane].wrapping_add(factors[lane].wrapping_mul(coefficient)));
            }
        }
    }
}

impl pulp::WithSimd for NarrowKernel<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        if self.prime >> 16 == 0 {
            // A sum gets one product below 2^32 from each of fewer than 2^32 rows.
            return self.run(|sum| sum);
        }
        // Sums stay below 2^63, as products are below 2^62 and this multiple of p is not.
        let multiple = self.prime << (self.prime.leading_zeros() - 1);
        self.run(|sum| sum.wrapping_sub(((sum as i64) >> 63) as u64 & multiple));
    }
}

impl PartialEq for PrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl Eq for PrimeField {}

impl fmt::Display for PrimeField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "GF({})", self.prime)
    }
}
