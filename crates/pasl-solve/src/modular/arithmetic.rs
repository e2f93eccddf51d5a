//! Dense vectors modulo a prime. Products of matrices and of polynomials all come down to one
//! kernel, which adds a linear combination of rows to a row.

use std::ops::Range;

use num_bigint::{BigInt, Sign};
use pasl_core::{Budget, Domain, PrimeField, Result};
use rayon::prelude::*;

pub(crate) use super::kernel::Term;
use super::kernel::{self, LINE, TILE, Word, is_narrow};

/// A product of matrices keeps this many rows and columns of its right factor in the next cache.
const BLOCK: (usize, usize) = (128, 2 * TILE);
/// The rows of a product that one thread takes at a time.
const BAND: usize = 64;
/// Below this many multiplications, work is not shared among threads.
pub(crate) const MIN_SHARED_WORK: usize = 1 << 19;
/// For fewer rows of a product, copying a block of the right factor does not pay.
const MIN_PACKED_ROWS: usize = 12;

/// A vector, or a polynomial with its constant first. Entries past its end are 0.
pub(crate) type Vector = Vec<u64>;

/// A prime field and the budget that work in it obeys.
#[derive(Clone, Debug)]
pub(crate) struct Arithmetic {
    pub(crate) field: PrimeField,
    pub(crate) budget: Budget,
}

impl Arithmetic {
    pub(crate) fn new(field: PrimeField, budget: &Budget) -> Self {
        let budget = budget.clone();
        Self { field, budget }
    }

    #[inline]
    pub(crate) fn prime(&self) -> u64 {
        self.field.characteristic()
    }

    #[inline]
    pub(crate) fn plus(&self, left: u64, right: u64) -> u64 {
        self.field.add(&left, &right)
    }

    #[inline]
    pub(crate) fn times(&self, left: u64, right: u64) -> u64 {
        self.field.multiply(&left, &right)
    }

    #[inline]
    pub(crate) fn negative(&self, value: u64) -> u64 {
        self.field.negate(&value)
    }

    /// The inverse, or 0 for 0.
    pub(crate) fn reciprocal(&self, value: u64) -> u64 {
        self.field.inverse(&value).unwrap_or(0)
    }

    pub(crate) fn random(&self, len: usize, random: &mut fastrand::Rng) -> Vector {
        (0..len).map(|_| random.u64(..self.prime())).collect()
    }

    pub(crate) fn residue(&self, integer: &BigInt) -> u64 {
        match i64::try_from(integer) {
            Ok(small) => self.field.integer(small),
            Err(_) => self.residues(std::slice::from_ref(integer))[0],
        }
    }

    /// The images of some integers, which may be long.
    pub(crate) fn residues(&self, integers: &[BigInt]) -> Vector {
        let prime = u128::from(self.prime());
        let radix = ((1 << 64) % prime) as u64;
        let words = integers.iter().map(|value| value.bits().div_ceil(64));
        let powers = std::iter::successors(Some(1), |&power| Some(self.times(power, radix)));
        let powers: Vector = powers.take(words.max().unwrap_or(0) as usize).collect();
        let residue = |value: &BigInt| {
            let mut sum = 0_u128;
            for (word, &power) in value.iter_u64_digits().zip(&powers) {
                sum = sum.wrapping_add(u128::from(word).wrapping_mul(power.into()));
                if sum >> 127 != 0 {
                    sum %= prime;
                }
            }
            match value.sign() {
                Sign::Minus => self.negative((sum % prime) as u64),
                _ => (sum % prime) as u64,
            }
        };
        integers.iter().map(residue).collect()
    }

    /// The integers of least absolute value with these images.
    pub(crate) fn integers(&self, residues: &[u64]) -> Vec<BigInt> {
        let integer = |residue| self.field.to_fraction(residue).into_raw().0;
        residues.iter().map(integer).collect()
    }

    /// The sum of some multiples of rows, without zeros at its end.
    pub(crate) fn combination(&self, terms: &[Term]) -> Vector {
        let len = terms.iter().map(|(_, row)| row.len()).max();
        let mut sum = vec![0; len.unwrap_or(0)];
        self.add_combination(&mut sum, terms);
        trimmed(sum)
    }

    /// Adds multiples of rows to `sum`, as far as it reaches.
    pub(crate) fn add_combination<W: Word>(&self, sum: &mut [u64], terms: &[Term<W>]) {
        kernel::add_combination(&self.field, sum, terms);
    }

    /// Adds the product of two matrices, given by their rows, to `sums`.
    pub(crate) fn add_product(
        &self,
        sums: &mut [Vector],
        left: &[&[u64]],
        right: &[&[u64]],
    ) -> Result<()> {
        let width = right.iter().map(|row| row.len()).max().unwrap_or(0);
        let band =
            |(sums, left): (&mut [Vector], &[&[u64]])| self.add_band(sums, left, right, width);
        if width == 0 {
            return Ok(());
        }
        if sums.len() * right.len() * width < MIN_SHARED_WORK {
            return band((sums, left));
        }
        let bands = sums.par_chunks_mut(BAND).zip(left.par_chunks(BAND));
        bands.try_for_each(band)
    }

    /// Some rows of such a product, one block of the right factor at a time.
    fn add_band(
        &self,
        sums: &mut [Vector],
        left: &[&[u64]],
        right: &[&[u64]],
        width: usize,
    ) -> Result<()> {
        for sum in sums.iter_mut().filter(|sum| sum.len() < width) {
            sum.resize(width, 0);
        }
        let pays = sums.len() >= MIN_PACKED_ROWS && is_narrow(self.prime());
        let mut packed =
            pays.then(|| Packed::<u32>::zeros(right.len().min(BLOCK.0), width.min(BLOCK.1)));
        for start in (0..width).step_by(BLOCK.1) {
            let columns = start..width.min(start + BLOCK.1);
            let rows = right.iter().map(|row| after(row, start)).enumerate();
            let rows: Vec<(usize, &[u64])> = rows.filter(|(_, row)| !row.is_empty()).collect();
            for block in rows.chunks(BLOCK.0) {
                self.budget.check()?;
                let Some(packed) = &mut packed else {
                    self.add_block(sums, &columns, left, block);
                    continue;
                };
                let copies = block
                    .iter()
                    .zip(packed.rows_mut())
                    .map(|(&(place, row), copy)| {
                        let len = row.len().next_multiple_of(LINE).min(copy.len());
                        copy[row.len().min(len)..len].fill(0);
                        for (word, &entry) in copy.iter_mut().zip(row) {
                            *word = Word::new(entry);
                        }
                        (place, &copy[..len])
                    });
                self.add_block(sums, &columns, left, &copies.collect::<Vec<_>>());
            }
        }
        Ok(())
    }

    /// The block has these columns of some rows of the right factor, each with its place.
    fn add_block<W: Word>(
        &self,
        sums: &mut [Vector],
        columns: &Range<usize>,
        left: &[&[u64]],
        block: &[(usize, &[W])],
    ) {
        let mut terms = Vec::with_capacity(block.len());
        for (sum, factors) in sums.iter_mut().zip(left) {
            let all = block
                .iter()
                .map(|&(place, row)| (entry(factors, place), row));
            terms.clear();
            terms.extend(all.filter(|term| term.0 != 0));
            self.add_combination(&mut sum[columns.clone()], &terms);
        }
    }
}

/// The entries from `start` on, if there are any.
#[inline(always)]
pub(crate) fn after(row: &[u64], start: usize) -> &[u64] {
    &row[start.min(row.len())..]
}

/// An entry, which is 0 past the end.
#[inline]
pub(crate) fn entry(row: &[u64], place: usize) -> u64 {
    row.get(place).copied().unwrap_or(0)
}

pub(crate) fn trim(row: &mut Vector) {
    let last = row.iter().rposition(|&entry| entry != 0);
    row.truncate(last.map_or(0, |last| last + 1));
}

pub(crate) fn trimmed(mut row: Vector) -> Vector {
    trim(&mut row);
    row
}

pub(crate) fn unit(place: usize) -> Vector {
    (0..=place).map(|other| (other == place).into()).collect()
}

pub(crate) fn slices(rows: &[Vector]) -> Vec<&[u64]> {
    rows.iter().map(Vec::as_slice).collect()
}

/// Rows of one length that are aligned, so that no vector straddles two cache lines.
pub(crate) struct Packed<W> {
    storage: Vec<W>,
    offset: usize,
    stride: usize,
}

impl<W: Word> Packed<W> {
    pub(crate) fn zeros(rows: usize, width: usize) -> Self {
        let stride = width.next_multiple_of(LINE);
        let storage = vec![W::new(0); rows * stride + LINE - 1];
        let offset = storage
            .as_ptr()
            .align_offset(size_of::<W>() * LINE)
            .min(LINE - 1);
        Self {
            storage,
            offset,
            stride,
        }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[W]> {
        self.storage[self.offset..].chunks_exact(self.stride)
    }

    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [W]> {
        self.storage[self.offset..].chunks_exact_mut(self.stride)
    }
}
