//! Products of matrices and of polynomials, arranged for the caches.

use std::ops::Range;

use pasl_budget::{Budget, Result};
use rayon::prelude::*;

use super::{LINE, TILE, Term, Word, add_combination};
use crate::Zp;
use crate::rows::after;

/// A product of matrices keeps this many rows and columns of its right factor in the next cache.
const BLOCK: (usize, usize) = (128, 2 * TILE);
/// The rows of a product that one thread takes at a time.
const BAND: usize = 64;
/// Below this many multiplications, work is not shared among threads.
pub const MIN_SHARED_WORK: usize = 1 << 19;
/// For fewer rows of a product, copying a block of the right factor does not pay.
const MIN_PACKED_ROWS: usize = 12;
/// The coefficients of a product of polynomials that are found together.
const STRETCH: usize = 128;

/// The coefficients of a product of polynomials at these powers.
pub(crate) fn convolve(field: &Zp, left: &[u64], right: &[u64], powers: Range<usize>) -> Vec<u64> {
    if left.len() > right.len() {
        return convolve(field, right, left, powers);
    }
    // A short factor wastes little on zeros, and is applied at one go.
    let (margin, stretch) = match left.len() {
        len if len < STRETCH => (len, powers.len().max(1)),
        _ => (STRETCH, STRETCH),
    };
    let zeros = &[0; STRETCH][..margin];
    let padded = [zeros, right, zeros].concat();
    let (mut product, mut terms) = (vec![0; powers.len()], Vec::<Term>::new());
    for (start, sum) in powers.step_by(stretch).zip(product.chunks_mut(stretch)) {
        let used = (start + 1).saturating_sub(right.len())..left.len().min(start + sum.len());
        terms.clear();
        terms.extend(used.map(|power| (left[power], &padded[margin + start - power..])));
        add_combination(field, sum, &terms);
    }
    product
}

/// Adds the product of two matrices, given by their rows, to `sums`.
pub(crate) fn add_matrix_product(
    field: &Zp,
    sums: &mut [Vec<u64>],
    left: &[&[u64]],
    right: &[&[u64]],
    budget: &Budget,
) -> Result<()> {
    let width = right.iter().map(|row| row.len()).max().unwrap_or(0);
    let band = |(sums, left): (&mut [Vec<u64>], &[&[u64]])| {
        add_band(field, sums, left, right, width, budget)
    };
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
    field: &Zp,
    sums: &mut [Vec<u64>],
    left: &[&[u64]],
    right: &[&[u64]],
    width: usize,
    budget: &Budget,
) -> Result<()> {
    for sum in sums.iter_mut().filter(|sum| sum.len() < width) {
        sum.resize(width, 0);
    }
    let pays = sums.len() >= MIN_PACKED_ROWS && field.is_narrow();
    let mut packed =
        pays.then(|| Packed::<u32>::zeros(right.len().min(BLOCK.0), width.min(BLOCK.1)));
    for start in (0..width).step_by(BLOCK.1) {
        let columns = start..width.min(start + BLOCK.1);
        let rows = right.iter().map(|row| after(row, start)).enumerate();
        let rows: Vec<(usize, &[u64])> = rows.filter(|(_, row)| !row.is_empty()).collect();
        for block in rows.chunks(BLOCK.0) {
            budget.check()?;
            let Some(packed) = &mut packed else {
                add_block(field, sums, &columns, left, block);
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
            add_block(field, sums, &columns, left, &copies.collect::<Vec<_>>());
        }
    }
    Ok(())
}

/// The block has these columns of some rows of the right factor, each with its place.
fn add_block<W: Word>(
    field: &Zp,
    sums: &mut [Vec<u64>],
    columns: &Range<usize>,
    left: &[&[u64]],
    block: &[(usize, &[W])],
) {
    let mut terms = Vec::with_capacity(block.len());
    for (sum, factors) in sums.iter_mut().zip(left) {
        let all = block
            .iter()
            .map(|&(place, row)| (factors.get(place).copied().unwrap_or(0), row));
        terms.clear();
        terms.extend(all.filter(|term| term.0 != 0));
        add_combination(field, &mut sum[columns.clone()], &terms);
    }
}

/// Rows of one length that are aligned, so that no vector straddles two cache lines.
pub struct Packed<W> {
    storage: Vec<W>,
    offset: usize,
    stride: usize,
}

impl<W: Word> Packed<W> {
    /// A matrix of zeros, with a width that is not 0.
    pub fn zeros(rows: usize, width: usize) -> Self {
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

    /// The rows, with zeros up to the end of a line.
    pub fn rows(&self) -> impl Iterator<Item = &[W]> {
        self.storage[self.offset..].chunks_exact(self.stride)
    }

    /// The same, to be filled.
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [W]> {
        self.storage[self.offset..].chunks_exact_mut(self.stride)
    }
}
