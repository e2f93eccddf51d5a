//! GF(p), with the vector kernel of elimination.

use std::fmt;
use std::ops::Range;

use num_rational::BigRational;
use pasl_arith::{Domain, Finite, Multiple, Zp};
use pasl_budget::{Budget, Error, Result};

use crate::general::Description;
use crate::{Field, GeneralField, Kind, LANES, Number};

/// The field with p elements, for a prime below 2^63. Its elements are the numbers below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField(Zp);

impl PrimeField {
    /// GF(`prime`), using the widest vector instructions that this processor has.
    pub fn new(prime: u64) -> Result<Self> {
        Zp::new(prime).map(Self)
    }

    /// The same field on the portable path, which gives the same results.
    #[must_use]
    pub fn without_vector_instructions(self) -> Self {
        Self(self.0.without_vector_instructions())
    }

    /// The instructions that vector kernels are to use.
    pub fn instructions(&self) -> pulp::Arch {
        self.0.instructions()
    }

    /// The same field as `pasl-arith` has it.
    #[inline]
    pub fn residues(&self) -> &Zp {
        &self.0
    }

    /// The element as the integer in (-p/2, p/2].
    pub fn to_fraction(&self, &element: &u64) -> BigRational {
        BigRational::from_integer(self.0.centered(element).into())
    }
}

impl From<Zp> for PrimeField {
    fn from(residues: Zp) -> Self {
        Self(residues)
    }
}

#[inline(always)]
fn high_word(left: u64, right: u64) -> u64 {
    ((u128::from(left) * u128::from(right)) >> 64) as u64
}

/// Methods that are those of the residues.
macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline(always)]
        fn $name(&self, $($argument: $type),*) -> $output {
            self.0.$name($($argument),*)
        }
    )*};
}

impl Domain for PrimeField {
    type Element = u64;

    forward! {
        characteristic() -> u64;
        integer(value: i64) -> u64;
        add(left: &u64, right: &u64) -> u64;
        subtract(left: &u64, right: &u64) -> u64;
        multiply(left: &u64, right: &u64) -> u64;
        negate(element: &u64) -> u64;
        inverse(element: &u64) -> Option<u64>;
        is_zero(element: &u64) -> bool;
        to_word(element: &u64) -> Option<i64>;
        double_word(value: i128) -> u64;
        plain_product_length() -> usize;
        dot(left: &[u64], right: &[u64]) -> u64;
        convolve(left: &[u64], right: &[u64], powers: Range<usize>) -> Vec<u64>;
        add_combination(sum: &mut [u64], terms: &[Multiple<u64>]) -> ();
        add_matrix_product(sums: &mut [Vec<u64>], left: &[&[u64]], right: &[&[u64]], budget: &Budget) -> Result<()>;
    }

    #[inline(always)]
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.0.sum_of_products(pairs)
    }
}

impl Finite for PrimeField {
    forward! {
        degree() -> u32;
        random(random: &mut fastrand::Rng) -> u64;
    }
}

impl Field for PrimeField {
    #[inline]
    fn kind(&self) -> Kind {
        Kind::Prime
    }

    fn general(&self) -> GeneralField {
        GeneralField::described(Description::of_prime(self))
    }

    fn from_general(field: &GeneralField) -> Option<Self> {
        field
            .prime_field()
            .copied()
            .filter(|_| field.is_prime_field())
    }

    #[inline]
    fn to_number(&element: &u64) -> Number {
        Number::from_word(element)
    }

    #[inline]
    fn from_number(number: &Number) -> u64 {
        number.word()
    }

    fn fraction(&self, value: &BigRational) -> Result<u64> {
        let [numerator, denominator] =
            [value.numer(), value.denom()].map(|own| self.0.residue(own));
        self.divide(&numerator, &denominator).ok_or_else(|| {
            Error::Invalid(format!(
                "{value} has no value in {self}: its denominator is 0 there"
            ))
        })
    }

    fn as_fraction(&self, element: &u64) -> Option<BigRational> {
        Some(self.to_fraction(element))
    }

    fn sample(&self, random: &mut fastrand::Rng) -> u64 {
        self.0.random(random)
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
        let prime = self.0.prime();
        if prime >> 31 == 0 {
            let kernel = NarrowKernel {
                prime,
                sums,
                factors,
                columns,
                coefficients,
            };
            return self.instructions().dispatch(kernel);
        }
        // Shoup's method: one division for each factor, and none for each entry.
        let scaled = factors.map(|factor| ((u128::from(factor) << 64) / u128::from(prime)) as u64);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            for (lane, sum) in sums[column as usize].iter_mut().enumerate() {
                let multiple = high_word(scaled[lane], coefficient).wrapping_mul(prime);
                let product = factors[lane]
                    .wrapping_mul(coefficient)
                    .wrapping_sub(multiple);
                *sum = self.0.fold(*sum + self.0.fold(product));
            }
        }
    }

    #[inline]
    fn settle(&self, sum: u64) -> u64 {
        self.0.reduce(sum)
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

impl fmt::Display for PrimeField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "GF({})", self.0.prime())
    }
}
