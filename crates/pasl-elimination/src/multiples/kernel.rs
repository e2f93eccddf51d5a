//! Subtracting the multiples of a tile's pivots from a panel: a product of dense matrices.
//!
//! Both factors are first copied with their residues between -p/2 and p/2. A few columns at a time, the
//! sums then stay in registers and are reduced once.
//!
//! - Below 2^16, one instruction gives two products in each lane. The sum is kept modulo 2^32, beside a
//!   floating-point estimate that gives its quotient by p.
//! - Above, products fill words. A sum is folded before it can overflow, and ends in Montgomery's
//!   reduction, for which the panel's values were multiplied by 2^32.

#![allow(
    clippy::needless_range_loop,
    reason = "one index runs over several arrays"
)]

use pasl_core::{Domain, PrimeField};

use super::tiles::Tile;
use super::vectors::{Vectors, Work, dispatch, load, store};
use crate::panel::{Lanes, Modulus, WIDTH};

/// The terms of a sum, and the columns whose coefficients are copied together. They fit the first cache.
const DEPTH: usize = 64;
const BREADTH: usize = 80;
/// With at most this many terms, the estimate of a quotient errs by less than 1/4.
const MAX_ESTIMATED: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Kernel {
    pub(super) modulus: Modulus,
    prime: u32,
    /// How many terms can be added before the sum is folded or set aside.
    run: usize,
    /// With at most this many terms, a sum of words needs no fold.
    unfolded: usize,
    /// 2^32 modulo p, and 1/p modulo 2^32.
    radix: u32,
    reciprocal: u32,
}

/// The two factors. Below 2^16, each term holds two pivots.
#[derive(Default)]
struct Factors {
    values: Vec<Lanes>,
    coefficients: Vec<[u32; BREADTH]>,
}

/// Room that the kernel works in.
#[derive(Default)]
pub(super) struct Scratch<'r> {
    factors: Factors,
    /// The leading column and the entries of each pivot that has a nonzero multiple.
    sources: Vec<(u32, &'r [u32])>,
}

impl Kernel {
    pub(super) fn new(field: &PrimeField) -> Option<Self> {
        let (modulus, prime) = (Modulus::new(field)?, field.characteristic());
        let radix = centred(((1 << 32) % prime) as u32, prime as u32);
        let product = (prime / 2).pow(2);
        let folded = (u64::from((radix as i32).unsigned_abs()) << 31) + (1 << 32);
        let run = match prime >> 16 {
            0 => i32::MAX as u64 / (2 * product),
            _ => (i64::MAX as u64 - folded) / product,
        };
        Some(Self {
            modulus,
            prime: prime as u32,
            run: run.min(DEPTH as u64) as usize,
            unfolded: ((1 << 33) / prime).min(DEPTH as u64) as usize,
            radix,
            reciprocal: super::reciprocal(prime as u32),
        })
    }

    /// Applies the tiles in their order. The multiples are the panel's values in the leading columns.
    pub(super) fn apply<'r>(
        &self,
        tiles: &[Tile<'r>],
        panel: &mut [Lanes],
        scratch: &mut Scratch<'r>,
    ) {
        dispatch(
            self.modulus.field.instructions(),
            Applying(*self, tiles, panel, scratch),
        );
    }

    #[inline(always)]
    fn is_narrow(&self) -> bool {
        self.prime >> 16 == 0
    }

    /// Two small residues in one lane.
    #[inline(always)]
    fn paired(&self, low: u32, high: u32) -> u32 {
        centred(low, self.prime) & 0xffff | centred(high, self.prime) << 16
    }

    #[inline(always)]
    fn copy_values(&self, sources: &[(u32, &[u32])], panel: &[Lanes], values: &mut Vec<Lanes>) {
        values.clear();
        for term in sources.chunks(1 + usize::from(self.is_narrow())) {
            let (first, mut value) = (panel[term[0].0 as usize], Lanes::ZERO);
            if self.is_narrow() {
                let second = match term.get(1) {
                    Some(&(column, _)) => panel[column as usize],
                    None => Lanes::ZERO,
                };
                for lane in 0..WIDTH {
                    value.0[lane] = self.paired(first.0[lane], second.0[lane]);
                }
            } else {
                for lane in 0..WIDTH {
                    value.0[lane] = centred(self.modulus.times_radix(first.0[lane]), self.prime);
                }
            }
            values.push(value);
        }
    }

    #[inline(always)]
    fn copy_coefficients(
        &self,
        sources: &[(u32, &[u32])],
        range: std::ops::Range<usize>,
        copies: &mut [[u32; BREADTH]],
    ) {
        if self.is_narrow() {
            for (term, copy) in sources.chunks(2).zip(copies) {
                // An odd pivot is paired with itself, and the value zero.
                let (first, second) = (term[0].1, term[term.len() - 1].1);
                let pairs = first[range.clone()].iter().zip(&second[range.clone()]);
                for (copy, (&low, &high)) in copy.iter_mut().zip(pairs) {
                    *copy = self.paired(low, high);
                }
            }
        } else {
            for ((_, entries), copy) in sources.iter().zip(copies) {
                for (copy, &entry) in copy.iter_mut().zip(&entries[range.clone()]) {
                    *copy = centred(entry, self.prime);
                }
            }
        }
    }

    /// Updates `COUNT` columns, whose coefficients start at `place`, two vectors of each at a time.
    #[inline(always)]
    fn update<V: Vectors, const COUNT: usize>(
        &self,
        v: V,
        factors: &Factors,
        place: usize,
        columns: &[u32; COUNT],
        panel: &mut [Lanes],
    ) {
        assert!(place + COUNT <= BREADTH);
        for strip in 0..size_of::<Lanes>() / size_of::<[V::Vector; 2]>() {
            let mut values = [[v.repeat(0); 2]; COUNT];
            if self.is_narrow() {
                for column in 0..COUNT {
                    values[column] = load(&panel[columns[column] as usize].0, strip);
                }
                self.subtract_narrow(v, factors, place, strip, &mut values);
            } else {
                let sums = self.sum_wide::<V, COUNT>(v, factors, place, strip);
                for column in 0..COUNT {
                    let own: [V::Vector; 2] = load(&panel[columns[column] as usize].0, strip);
                    for half in 0..2 {
                        let (prime, reciprocal) = (v.repeat(self.prime), v.repeat(self.reciprocal));
                        let sum = v.montgomery(sums[column][half], [prime; 2], [reciprocal; 2]);
                        let sum = self.raised(v, sum);
                        values[column][half] = self.raised(v, v.subtract(own[half], sum));
                    }
                }
            }
            for column in 0..COUNT {
                store(
                    &mut panel[columns[column] as usize].0,
                    strip,
                    values[column],
                );
            }
        }
    }

    #[inline(always)]
    fn subtract_narrow<V: Vectors, const COUNT: usize>(
        &self,
        v: V,
        factors: &Factors,
        place: usize,
        strip: usize,
        wrapped: &mut [[V::Vector; 2]; COUNT],
    ) {
        let mut estimates = *wrapped;
        for column in 0..COUNT {
            for half in 0..2 {
                estimates[column][half] = v.to_floats(wrapped[column][half]);
            }
        }
        let runs = factors.values.chunks(self.run);
        for (values, coefficients) in runs.zip(factors.coefficients.chunks(self.run)) {
            let mut parts = [[v.repeat(0); 2]; COUNT];
            for (value, coefficients) in values.iter().zip(coefficients) {
                let value: [V::Vector; 2] = load(&value.0, strip);
                for column in 0..COUNT {
                    let coefficient = v.repeat(coefficients[place + column]);
                    for half in 0..2 {
                        let product = v.multiply_pairs(value[half], coefficient);
                        parts[column][half] = v.subtract(parts[column][half], product);
                    }
                }
            }
            for column in 0..COUNT {
                for half in 0..2 {
                    let (part, estimate) = (parts[column][half], estimates[column][half]);
                    wrapped[column][half] = v.add(wrapped[column][half], part);
                    estimates[column][half] = v.add_floats(estimate, v.to_floats(part));
                }
            }
        }
        for column in 0..COUNT {
            for half in 0..2 {
                let mut value = self.near(v, wrapped[column][half], estimates[column][half]);
                if factors.values.len() > MAX_ESTIMATED {
                    value = self.near(v, value, v.to_floats(value));
                }
                wrapped[column][half] = self.raised(v, value);
            }
        }
    }

    /// A number less the multiple of p that is nearest to its estimate.
    #[inline(always)]
    fn near<V: Vectors>(&self, v: V, wrapped: V::Vector, estimate: V::Vector) -> V::Vector {
        let inverse = v.repeat((self.prime as f32).recip().to_bits());
        let quotient = v.round(v.multiply_floats(estimate, inverse));
        v.subtract(wrapped, v.multiply(quotient, v.repeat(self.prime)))
    }

    /// For each vector of each column, the sums of its lower and its upper lanes, below 2^31·p.
    #[inline(always)]
    fn sum_wide<V: Vectors, const COUNT: usize>(
        &self,
        v: V,
        factors: &Factors,
        place: usize,
        strip: usize,
    ) -> [[[V::Vector; 2]; 2]; COUNT] {
        let mut sums = [[[v.repeat(0); 2]; 2]; COUNT];
        let (radix, lower) = (v.repeat(self.radix), v.upper_halves(v.repeat(u32::MAX)));
        let runs = factors.values.chunks(self.run);
        for (values, coefficients) in runs.zip(factors.coefficients.chunks(self.run)) {
            for (value, coefficients) in values.iter().zip(coefficients) {
                let [first, second] = load(&value.0, strip);
                let value = [first, v.upper_halves(first), second, v.upper_halves(second)];
                for column in 0..COUNT {
                    let coefficient = v.repeat(coefficients[place + column]);
                    for part in 0..4 {
                        let sum = &mut sums[column][part / 2][part % 2];
                        *sum = v.add_words(*sum, v.multiply_halves(value[part], coefficient));
                    }
                }
            }
            if factors.values.len() > self.unfolded {
                for column in 0..COUNT {
                    for part in 0..4 {
                        let sum = &mut sums[column][part / 2][part % 2];
                        let upper = v.multiply_halves(v.upper_halves(*sum), radix);
                        *sum = v.add_words(upper, v.and(*sum, lower));
                    }
                }
            }
        }
        sums
    }

    /// The residue of a number strictly between -p and p.
    #[inline(always)]
    fn raised<V: Vectors>(&self, v: V, value: V::Vector) -> V::Vector {
        v.least(value, v.add(value, v.repeat(self.prime)))
    }
}

#[inline(always)]
fn centred(residue: u32, prime: u32) -> u32 {
    if residue > prime / 2 {
        residue.wrapping_sub(prime)
    } else {
        residue
    }
}

/// The work of [`Kernel::apply`].
struct Applying<'a, 'r>(Kernel, &'a [Tile<'r>], &'a mut [Lanes], &'a mut Scratch<'r>);

impl Work for Applying<'_, '_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        // The widest vectors come with twice as many registers.
        if size_of::<V::Vector>() == 64 {
            self.by_columns::<V, 4>(v);
        } else {
            self.by_columns::<V, 2>(v);
        }
    }
}

impl Applying<'_, '_> {
    #[inline(always)]
    fn by_columns<V: Vectors, const COUNT: usize>(self, v: V) {
        let Self(kernel, tiles, panel, Scratch { factors, sources }) = self;
        for tile in tiles {
            sources.clear();
            for pivot in tile.pivots {
                if !panel[pivot.leading as usize].is_zero() {
                    sources.push((pivot.leading, tile.part(pivot.coefficients)));
                }
            }
            for sources in sources.chunks(DEPTH << u8::from(kernel.is_narrow())) {
                kernel.copy_values(sources, panel, &mut factors.values);
                if factors.coefficients.len() < factors.values.len() {
                    factors
                        .coefficients
                        .resize(factors.values.len(), [0; BREADTH]);
                }
                for (number, columns) in tile.columns.chunks(BREADTH).enumerate() {
                    let range = number * BREADTH..number * BREADTH + columns.len();
                    kernel.copy_coefficients(sources, range, &mut factors.coefficients);
                    let (groups, rest) = columns.as_chunks::<COUNT>();
                    for (group, columns) in groups.iter().enumerate() {
                        kernel.update(v, factors, COUNT * group, columns, panel);
                    }
                    for (place, &column) in (COUNT * groups.len()..).zip(rest) {
                        kernel.update(v, factors, place, &[column], panel);
                    }
                }
            }
        }
    }
}
