//! Elimination one row at a time, which touches only the pivots that the row reaches.

use pasl_core::{Budget, PrimeField, Result};
use rayon::prelude::*;

use super::accumulator::Accumulators;
use super::{Matrix, Row};
use crate::search::Elimination;
use crate::{Entries, SparseRow, Stop};

pub(super) struct Singly<'m> {
    matrix: &'m Matrix<'m>,
    /// For each column, its pivot's place among the matrix's pivots followed by `found`.
    places: Vec<u32>,
    found: Vec<SparseRow<u32>>,
    picked: Vec<usize>,
    accumulators: Accumulators<'m>,
}

impl<'m> Singly<'m> {
    pub(super) fn new(
        matrix: &'m Matrix<'m>,
        field: &PrimeField,
        budget: &'m Budget,
    ) -> Result<Self> {
        let mut places = vec![u32::MAX; matrix.width];
        for (pivot, place) in matrix.pivots.iter().zip(0..) {
            places[pivot.leading as usize] = place;
        }
        Ok(Self {
            matrix,

            places,
            found: Vec::new(),
            picked: Vec::new(),
            accumulators: Accumulators::new(field, budget, matrix.width)?,
        })
    }

    #[inline]
    fn pivot(&self, column: u32) -> Option<Row<'_>> {
        let (place, pivots) = (self.places[column as usize] as usize, &self.matrix.pivots);
        match pivots.get(place) {
            Some(&pivot) => Some(pivot),
            None => self.found.get(place - pivots.len()).map(Row::of_monic),
        }
    }

    /// Roughly the cycles that it takes to reduce a row, if they are fewer than `allowed`.
    pub(super) fn cost(&self, row: usize, allowed: u64) -> Result<u64> {
        let row = self.matrix.rows[row];
        Ok(allowed.min(3 * self.reduce_within(&row.parts(), allowed / 3)?.1))
    }

    fn reduce_within(
        &self,
        summands: &[Entries<'_, u32>],
        allowed: u64,
    ) -> Result<(SparseRow<u32>, u64)> {
        self.accumulators
            .reduce(summands, allowed, |column| self.pivot(column))
    }

    /// What the pivots so far leave of a sum of rows.
    fn reduce(&self, summands: &[Entries<'_, u32>]) -> Result<SparseRow<u32>> {
        Ok(self.reduce_within(summands, u64::MAX)?.0)
    }

    fn reduce_tail(&self, row: Row<'_>) -> Result<SparseRow<u32>> {
        self.reduce(&[(row.columns, row.coefficients)])
    }

    fn each(
        &self,
        count: usize,
        reduce: &(dyn Fn(usize) -> Result<SparseRow<u32>> + Sync),
    ) -> Result<Vec<SparseRow<u32>>> {
        let rows = (0..count).into_par_iter().with_max_len(8);
        rows.with_min_len(self.accumulators.least_share())
            .map(reduce)
            .collect()
    }

    pub(super) fn reduced_tails(&self) -> Result<Vec<SparseRow<u32>>> {
        let rows = &self.matrix.rows;
        self.each(rows.len(), &|row| self.reduce_tail(rows[row]))
    }

    /// The new pivots, reduced by each other, and the rows that gave them.
    pub(super) fn finish(mut self) -> Result<(Vec<SparseRow<u32>>, Vec<usize>)> {
        // From the last column back, so that most pivots that a row meets are finished.
        let mut order: Vec<usize> = (0..self.found.len()).collect();
        order.sort_unstable_by_key(|&row| std::cmp::Reverse(self.found[row].columns[0]));
        for wave in order.chunks(8 * rayon::current_num_threads()) {
            let reduce = |row: usize| self.reduce_tail(Row::of_monic(&self.found[wave[row]]));
            for (&row, tail) in wave.iter().zip(self.each(wave.len(), &reduce)?) {
                self.found[row].columns.splice(1.., tail.columns);
                self.found[row].coefficients.splice(1.., tail.coefficients);
            }
        }
        Ok((self.found, self.picked))
    }
}

impl Elimination for Singly<'_> {
    fn rank(&self) -> usize {
        self.found.len()
    }

    /// A combination would reach every pivot, so none is tried.
    fn absorb_combinations(&mut self, wanted: usize, _: u64) -> Result<usize, Stop> {
        Ok(wanted)
    }

    fn absorb_rows(&mut self, rows: &[usize]) -> Result<(), Stop> {
        let remainders = self.each(rows.len(), &|number| {
            self.reduce(&self.matrix.rows[rows[number]].parts())
        })?;
        for (&number, mut row) in rows.iter().zip(remainders) {
            if row
                .columns
                .iter()
                .any(|&column| self.places[column as usize] != u32::MAX)
            {
                row = self.reduce(&[row.entries()])?;
            }
            if let Some(&leading) = row.columns.first() {
                self.accumulators.make_monic(&mut row);
                self.places[leading as usize] =
                    (self.matrix.pivots.len() + self.found.len()) as u32;
                self.found.push(row);
                self.picked.push(number);
            }
        }
        Ok(())
    }
}
