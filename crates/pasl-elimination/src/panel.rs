//! Vector kernels on panels, modulo a prime below 2^31.
//!
//! A *panel* is [`WIDTH`] dense rows side by side: one [`Lanes`] for each column. The kernels are
//! plain loops over the lanes, compiled once for each instruction set.

use std::array::from_fn;

use pasl_core::{Domain, PrimeField};
use pulp::{Arch, NullaryFnOnce};

use crate::sums::{Portable, Sums, Words, sums};

/// The number of rows in a panel. Their sums fill the vector registers.
pub(crate) const WIDTH: usize = 32;

/// One column of a panel, reduced modulo the prime.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(super) [u32; WIDTH]);

impl Lanes {
    pub(crate) const ZERO: Self = Self([0; WIDTH]);

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |all, value| all | value) == 0
    }
}

/// A multiple of the panel's column `source`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Term {
    pub(crate) source: u32,
    pub(crate) coefficient: u32,
}

/// A column, and the terms to take off it.
pub(crate) type Update<'a> = (u32, &'a [Term]);

/// A constant factor with its quotient ⌊factor·2^32 / p⌋, for Shoup's multiplication.
#[derive(Clone, Copy)]
struct Factor {
    value: u32,
    quotient: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub(crate) field: PrimeField,
    prime: u32,
    /// 1, 2^32 and 2^64.
    radixes: [Factor; 3],
}

impl Modulus {
    /// The kernels for this field, if its prime is small enough.
    pub(crate) fn new(field: &PrimeField) -> Option<Self> {
        let prime = i32::try_from(field.characteristic()).ok()? as u32;
        let radix = |words: usize| ((1u128 << (32 * words)) % u128::from(prime)) as u32;
        Some(Self {
            field: *field,
            prime,
            radixes: from_fn(|words| Factor::new(radix(words), prime)),
        })
    }

    /// Makes the updates in their order, so that each sees the results of those before it.
    pub(crate) fn update(&self, panel: &mut [Lanes], updates: &[Update<'_>]) {
        match self.field.instructions() {
            #[cfg(target_arch = "x86_64")]
            Arch::V4(words) => words.vectorize(Updating(words, self, panel, updates)),
            #[cfg(target_arch = "x86_64")]
            Arch::V3(words) => words.vectorize(Updating(words, self, panel, updates)),
            _ => Updating(Portable, self, panel, updates).call(),
        }
    }

    /// Brings the panel's rows to reduced echelon form among themselves, where they stand. It gives
    /// the lane and the leading column of each that is not zero.
    pub(crate) fn echelonize(&self, panel: &mut [Lanes]) -> Vec<(usize, usize)> {
        struct Kernel<'a>(&'a Modulus, &'a mut [Lanes]);
        impl pulp::WithSimd for Kernel<'_> {
            type Output = Vec<(usize, usize)>;

            #[inline(always)]
            fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
                let Self(modulus, panel) = self;
                let (mut pivots, mut is_taken) = (Vec::new(), [false; WIDTH]);
                for column in 0..panel.len() {
                    let values = &panel[column];
                    let is_new = |&lane: &usize| values.0[lane] != 0 && !is_taken[lane];
                    if !values.is_zero()
                        && let Some(lane) = (0..WIDTH).find(is_new)
                    {
                        let values = *values;
                        modulus.clear(&values, lane, &mut panel[column..]);
                        is_taken[lane] = true;
                        pivots.push((lane, column));
                        if pivots.len() == WIDTH {
                            break;
                        }
                    }
                }
                pivots
            }
        }
        self.field.instructions().dispatch(Kernel(self, panel))
    }

    /// Scales the row in `lane`, and takes multiples of it off the others, so that a column with these
    /// `values` would be 1 there and 0 elsewhere.
    pub(crate) fn take_off(&self, values: &Lanes, lane: usize, panel: &mut [Lanes]) {
        struct Kernel<'a>(&'a Modulus, &'a Lanes, usize, &'a mut [Lanes]);
        impl pulp::WithSimd for Kernel<'_> {
            type Output = ();

            #[inline(always)]
            fn with_simd<S: pulp::Simd>(self, _: S) {
                self.0.clear(self.1, self.2, self.3);
            }
        }
        self.field
            .instructions()
            .dispatch(Kernel(self, values, lane, panel));
    }

    #[inline(always)]
    fn clear(&self, values: &Lanes, lane: usize, panel: &mut [Lanes]) {
        let (field, first) = (&self.field, values.0.map(u64::from));
        let inverse = field.inverse(&first[lane]).unwrap_or(1);
        // Taking 1 - inverse times a row off itself multiplies it by the inverse.
        let factors: [Factor; WIDTH] = from_fn(|other| {
            let excess = field.subtract(&first[other], &u64::from(other == lane));
            Factor::new(field.multiply(&excess, &inverse) as u32, self.prime)
        });
        let (values, quotients) = (
            factors.map(|one| one.value),
            factors.map(|one| one.quotient),
        );
        for column in panel {
            let (entry, mut multiples) = (column.0[lane], Lanes::ZERO);
            if entry != 0 {
                for other in 0..WIDTH {
                    let (value, quotient) = (values[other], quotients[other]);
                    multiples.0[other] = self.times(entry, Factor { value, quotient });
                }
                self.subtract(column, &multiples);
            }
        }
    }

    /// The sums modulo the prime, from their three digits in base 2^32.
    #[inline(always)]
    #[allow(
        clippy::needless_range_loop,
        reason = "one index runs over several arrays"
    )]
    fn settle(&self, sums: &Sums) -> Lanes {
        let mut digits = [[0u64; WIDTH / 2]; 3];
        for word in 0..WIDTH / 2 {
            for half in 0..2 {
                let (wrapped, upper) = (sums.wrapped[half][word], sums.upper[half][word]);
                let lower = wrapped.wrapping_sub(upper << 32);
                let upper = upper.wrapping_add(lower >> 32);
                digits[0][word] |= (lower & 0xffff_ffff) << (32 * half);
                digits[1][word] |= (upper & 0xffff_ffff) << (32 * half);
                digits[2][word] |= (upper >> 32) << (32 * half);
            }
        }
        let [low, middle, high]: [[u32; WIDTH]; 3] = pulp::bytemuck::cast(digits);
        let mut settled = Lanes::ZERO;
        for lane in 0..WIDTH {
            let low = self.times(low[lane], self.radixes[0]);
            let middle = self.times(middle[lane], self.radixes[1]);
            let high = self.times(high[lane], self.radixes[2]);
            settled.0[lane] = self.fold(self.fold(low.wrapping_add(middle)).wrapping_add(high));
        }
        settled
    }

    #[inline(always)]
    fn subtract(&self, column: &mut Lanes, other: &Lanes) {
        for lane in 0..WIDTH {
            let difference = column.0[lane].wrapping_sub(other.0[lane]);
            column.0[lane] = difference.min(difference.wrapping_add(self.prime));
        }
    }

    /// Adds a multiple of a sparse row to one lane of a panel.
    pub(crate) fn add_to_lane(
        &self,
        panel: &mut [Lanes],
        lane: usize,
        factor: u32,
        columns: &[u32],
        coefficients: &[u32],
    ) {
        let factor = Factor::new(factor, self.prime);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let entry = &mut panel[column as usize].0[lane % WIDTH];
            *entry = self.fold(entry.wrapping_add(self.times(coefficient, factor)));
        }
    }

    /// A number times 2^32.
    #[inline(always)]
    pub(crate) fn times_radix(&self, number: u32) -> u32 {
        self.times(number, self.radixes[1])
    }

    /// Any 32-bit number times a factor. The estimated quotient is short by at most 1.
    #[inline(always)]
    fn times(&self, number: u32, factor: Factor) -> u32 {
        let quotient = (u64::from(number).wrapping_mul(factor.quotient.into()) >> 32) as u32;
        let product = number.wrapping_mul(factor.value);
        self.fold(product.wrapping_sub(quotient.wrapping_mul(self.prime)))
    }

    /// Reduces a number below 2p.
    #[inline(always)]
    fn fold(&self, value: u32) -> u32 {
        value.min(value.wrapping_sub(self.prime))
    }
}

impl Factor {
    fn new(value: u32, prime: u32) -> Self {
        let quotient = ((u64::from(value) << 32) / u64::from(prime)) as u32;
        Self { value, quotient }
    }
}

/// The work of [`Modulus::update`], in one instruction set.
struct Updating<'a, W>(W, &'a Modulus, &'a mut [Lanes], &'a [Update<'a>]);

impl<W: Words> NullaryFnOnce for Updating<'_, W> {
    type Output = ();

    #[inline(always)]
    fn call(self) {
        let Self(words, modulus, panel, updates) = self;
        for &(column, terms) in updates {
            let sum = modulus.settle(&sums(words, panel, terms));
            modulus.subtract(&mut panel[column as usize], &sum);
        }
    }
}
