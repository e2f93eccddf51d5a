//! Reducing one row at a time in a dense accumulator, of which only the touched parts are read.

use std::sync::{Mutex, PoisonError};

use pasl_core::{Budget, Domain, Field, PrimeField, Result};

use super::{Row, too_large};
use crate::{Entries, SparseRow};

/// The columns that share a word of flags.
const RUN: usize = 8;
/// What it costs, in entries, to take out a term and to find its pivot.
const TERM_COST: u64 = 24;

/// An accumulator for each thread that needs one, modulo a prime below 2^31.
pub(super) struct Accumulators<'a> {
    field: PrimeField,
    budget: &'a Budget,
    width: usize,
    /// They are all zero.
    idle: Mutex<Vec<Accumulator>>,
}

struct Accumulator {
    /// Sums of products, each below `bound`: a multiple of the prime between 2^62 and 2^63.
    sums: Vec<u64>,
    bound: u64,
    /// For each column, whether its sum may not be zero.
    flags: Vec<u8>,
}

impl Accumulator {
    #[inline(always)]
    fn add_multiple(&mut self, factor: u64, (columns, coefficients): Entries<'_, u32>) {
        let (sums, bound) = (&mut self.sums[..], self.bound);
        let flags = &mut self.flags[..sums.len()];
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let total = sums[column as usize].wrapping_add(factor.wrapping_mul(coefficient.into()));
            sums[column as usize] = total.min(total.wrapping_sub(bound));
            flags[column as usize] = 1;
        }
    }

    /// Clears the first flag from a column on, and gives its column.
    #[inline(always)]
    fn take_flag(&mut self, first: usize) -> Option<usize> {
        let words = self.flags.as_chunks_mut::<RUN>().0;
        let mut word = first / RUN;
        while words[word] == [0; RUN] {
            word += 1;
            while words.get(word..word + 4)?.as_flattened() == [0; 4 * RUN] {
                word += 4;
            }
        }
        let flags = u64::from_le_bytes(words[word]);
        words[word] = (flags & (flags - 1)).to_le_bytes();
        Some(RUN * word + flags.trailing_zeros() as usize / 8)
    }
}

impl<'a> Accumulators<'a> {
    pub(super) fn new(field: &PrimeField, budget: &'a Budget, width: usize) -> Result<Self> {
        if field.characteristic() >> 31 != 0 {
            return Err(too_large(field));
        }
        let (field, idle) = (*field, Mutex::default());
        Ok(Self {
            field,
            budget,
            width,
            idle,
        })
    }

    /// The fewest rows that are worth a thread.
    pub(super) fn least_share(&self) -> usize {
        if self.width < 2048 { usize::MAX } else { 1 }
    }

    /// The sum of some rows with ascending columns, in which each term is cancelled that `pivot` gives
    /// a row for, and roughly the entries handled. Once those pass `allowed`, it leaves the rest out.
    #[inline]
    pub(super) fn reduce<'r>(
        &self,
        summands: &[Entries<'_, u32>],
        allowed: u64,
        pivot: impl Fn(u32) -> Option<Row<'r>>,
    ) -> Result<(SparseRow<u32>, u64)> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let (kept, prime) = (idle().pop(), self.field.characteristic());
        let mut row = kept.unwrap_or_else(|| Accumulator {
            sums: vec![0; self.width],
            bound: prime << (prime.leading_zeros() - 1),
            flags: vec![0; self.width + 6 * RUN],
        });
        summands
            .iter()
            .for_each(|&summand| row.add_multiple(1, summand));
        let firsts = summands.iter().filter_map(|summand| summand.0.first());
        let mut first = firsts.min().map_or(self.width, |&first| first as usize);
        let (mut remainder, mut next_look) = (SparseRow::default(), 0);
        let mut work = (self.width - first) as u64 / 32;
        while let Some(column) = row.take_flag(first) {
            first = column;
            if work >= next_look {
                self.budget.check()?;
                if work > allowed {
                    return Ok((remainder, work));
                }
                next_look = work + 2048;
            }
            work += TERM_COST;
            let value = self.field.settle(std::mem::take(&mut row.sums[column]));
            if value == 0 {
                continue;
            }
            if let Some(pivot) = pivot(column as u32) {
                row.add_multiple(prime - value, (pivot.columns, pivot.coefficients));
                work += pivot.columns.len() as u64;
            } else {
                remainder.columns.push(column as u32);
                remainder.coefficients.push(value as u32);
            }
        }
        idle().push(row);
        Ok((remainder, work))
    }

    /// Divides a row by its first entry.
    pub(super) fn make_monic(&self, row: &mut SparseRow<u32>) {
        let first = row.coefficients.first();
        if let Some(inverse) = first.and_then(|&value| self.field.inverse(&value.into())) {
            for value in &mut row.coefficients {
                *value = self.field.multiply(&inverse, &(*value).into()) as u32;
            }
        }
    }
}
