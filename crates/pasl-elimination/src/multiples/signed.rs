//! Elimination in which a row may be reduced only by rows of lower signature.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

use pasl_core::{Budget, PrimeField, Result};
use rayon::prelude::*;

use super::accumulator::Accumulators;
use super::{Matrix, Row};
use crate::SparseRow;

/// The rows that are reduced side by side, before they meet each other. It does not depend on the
/// threads, so that the work does not.
const WAVE: usize = 24;

/// What [`Matrix::reduce_by_signature`] gives.
#[derive(Clone, Debug, Default)]
pub struct Signed {
    /// What is left of each row, monic or zero, with its number among the pivots followed by the rows.
    pub rows: Vec<(usize, SparseRow<u32>)>,
    /// Roughly the entries that were handled.
    pub work: u64,
}

impl Matrix<'_> {
    /// Reduces one row of each signature, given the signatures of the pivots and then of the rows.
    ///
    /// A row that comes to lead where a pivot of greater signature does takes its place. That pivot is
    /// then reduced too, if its number `is_needed` and no row has its signature.
    pub fn reduce_by_signature(
        &self,
        field: &PrimeField,
        budget: &Budget,
        signatures: &[u32],
        is_needed: &dyn Fn(usize) -> bool,
    ) -> Result<Signed> {
        let mut ranked = Ranked {
            rows: [&self.pivots[..], &self.rows].concat(),
            pivots: vec![(u32::MAX, 0); self.width],
            waiting: BTreeMap::new(),
            found: Vec::new(),
        };
        for (number, (row, &signature)) in ranked.rows.iter().zip(signatures).enumerate() {
            if number < self.pivots.len() {
                ranked.pivots[row.leading as usize] = (signature, number as u32);
            } else {
                ranked.waiting.insert(signature, number as u32);
            }
        }
        let work = ranked.reduce(field, budget, is_needed)?;
        Ok(Signed {
            rows: ranked.found,
            work,
        })
    }
}

struct Ranked<'a> {
    /// The pivots, and then the rows.
    rows: Vec<Row<'a>>,
    /// For each column, the signature of its pivot and its place among `rows` followed by `found`.
    pivots: Vec<(u32, u32)>,
    /// The row to reduce for each signature.
    waiting: BTreeMap<u32, u32>,
    found: Vec<(usize, SparseRow<u32>)>,
}

impl Ranked<'_> {
    #[inline]
    fn pivot(&self, column: u32, below: u32) -> Option<Row<'_>> {
        let (signature, place) = self.pivots[column as usize];
        (signature < below).then(|| match self.rows.get(place as usize) {
            Some(&row) => row,
            None => Row::of_monic(&self.found[place as usize - self.rows.len()].1),
        })
    }

    fn reduce(
        &mut self,
        field: &PrimeField,
        budget: &Budget,
        is_needed: &dyn Fn(usize) -> bool,
    ) -> Result<u64> {
        let accumulators = Accumulators::new(field, budget, self.pivots.len())?;
        let (mut begun, work) = (BTreeMap::new(), AtomicU64::new(0));
        let reduce = |own: &Self, signature: u32, start: &[(&[u32], &[u32])]| {
            let (row, spent) =
                accumulators.reduce(start, u64::MAX, |column| own.pivot(column, signature))?;
            work.fetch_add(spent, Ordering::Relaxed);
            Ok::<_, pasl_core::Error>(row)
        };
        while let Some((signature, number)) = self.waiting.pop_first() {
            if !begun.contains_key(&signature) {
                let later = self.waiting.iter().map(|(&own, &number)| (own, number));
                let later = later.take(if begun.is_empty() { WAVE - 1 } else { 0 });
                let wave: Vec<(u32, u32)> =
                    [(signature, number)].into_iter().chain(later).collect();
                let begin = |(signature, number): (u32, u32)| {
                    let start = self.rows[number as usize].parts();
                    Ok((signature, reduce(self, signature, &start)?))
                };
                let wave = wave
                    .into_par_iter()
                    .with_min_len(accumulators.least_share());
                begun.extend(wave.map(begin).collect::<Result<Vec<_>>>()?);
            }
            let mut row: SparseRow<u32> = begun.remove(&signature).unwrap_or_default();
            if row
                .columns
                .iter()
                .any(|&column| self.pivots[column as usize].0 < signature)
            {
                row = reduce(self, signature, &[row.entries()])?;
            }
            if let Some(&leading) = row.columns.first() {
                let pivot = (signature, (self.rows.len() + self.found.len()) as u32);
                let (later, displaced) =
                    std::mem::replace(&mut self.pivots[leading as usize], pivot);
                if later != u32::MAX && later > signature && is_needed(displaced as usize) {
                    self.waiting.entry(later).or_insert(displaced);
                }
                accumulators.make_monic(&mut row);
            }
            self.found.push((number as usize, row));
        }
        Ok(work.into_inner())
    }
}
