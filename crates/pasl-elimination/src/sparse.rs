//! Sparse elimination.
//!
//! Rows are reduced [`LANES`] at a time in a [`Sweep`].

use std::sync::{Mutex, PoisonError};

use pasl_core::{Field, LANES, Sweep};
use rayon::prelude::*;

use crate::search::Elimination;
use crate::watch::{Result, Watch};

use crate::matrix::{Entries, Matrix, SparseRow};

impl<E> SparseRow<E> {
    fn push(&mut self, field: &impl Field<Element = E>, column: u32, value: E) {
        if !field.is_zero(&value) {
            self.columns.push(column);
            self.coefficients.push(value);
        }
    }

    /// This row minus the multiple of a monic row that has the same leading entry.
    fn cancel(self, field: &impl Field<Element = E>, pivot: &Self) -> Self {
        let (factor, mut difference) = (field.negate(&self.coefficients[0]), Self::default());
        let mut own = self.columns.into_iter().zip(self.coefficients).peekable();
        for (&column, value) in pivot.columns.iter().zip(&pivot.coefficients) {
            while let Some((before, value)) = own.next_if(|entry| entry.0 < column) {
                difference.push(field, before, value);
            }
            let multiple = field.multiply(&factor, value);
            let sum = match own.next_if(|entry| entry.0 == column) {
                Some((_, own)) => field.add(&own, &multiple),
                None => multiple,
            };
            difference.push(field, column, sum);
        }
        own.for_each(|(column, value)| difference.push(field, column, value));
        difference
    }
}

pub(crate) struct Sparse<'m, 'a, F: Field> {
    field: &'m F,
    watch: Watch<'m>,
    matrix: &'m Matrix<'a, F::Element>,
    /// For each column, its pivot's place among the matrix's pivots followed by `found`.
    pivot_places: Vec<Option<u32>>,
    found: Vec<SparseRow<F::Element>>,
    /// Accumulators that are all zero.
    idle: Mutex<Vec<Sweep<F>>>,
}

impl<'m, 'a, F: Field> Sparse<'m, 'a, F> {
    pub(crate) fn new(field: &'m F, watch: Watch<'m>, matrix: &'m Matrix<'a, F::Element>) -> Self {
        let mut pivot_places = vec![None; matrix.width];
        for (pivot, place) in matrix.pivots.iter().zip(0..) {
            pivot_places[pivot.0[0] as usize] = Some(place);
        }
        Self {
            field,
            watch,
            matrix,
            pivot_places,
            found: Vec::new(),
            idle: Mutex::default(),
        }
    }

    /// Each row of the matrix, reduced by the pivots.
    pub(crate) fn remainders(&self) -> Result<Vec<SparseRow<F::Element>>> {
        self.reduce_all(&self.matrix.rows)
    }

    /// Makes pivots of what is new in rows that the earlier pivots have reduced.
    fn absorb(&mut self, mut rows: Vec<SparseRow<F::Element>>) -> Result<()> {
        rows.retain(|row| !row.columns.is_empty());
        let first_new = self.found.len();
        while !rows.is_empty() {
            let mut batch: Vec<_> = rows.drain(..rows.len().min(LANES)).collect();
            if self.found.len() > first_new {
                batch =
                    self.reduce_batch(&batch.iter().map(SparseRow::entries).collect::<Vec<_>>())?;
            }
            for mut row in batch {
                // Only the pivots of this batch can be left, and leading entries are enough for now.
                while let Some(place) = row
                    .columns
                    .first()
                    .and_then(|&column| self.pivot_places[column as usize])
                {
                    self.watch.check(self.field, &row.coefficients[..1])?;
                    let Some(pivot) = (place as usize).checked_sub(self.matrix.pivots.len()) else {
                        break;
                    };
                    row = row.cancel(self.field, &self.found[pivot]);
                }
                let Some(inverse) = row
                    .coefficients
                    .first()
                    .and_then(|leading| self.field.inverse(leading))
                else {
                    continue;
                };
                row.coefficients
                    .iter_mut()
                    .for_each(|value| *value = self.field.multiply(value, &inverse));
                self.pivot_places[row.columns[0] as usize] =
                    Some((self.matrix.pivots.len() + self.found.len()) as u32);
                self.found.push(row);
            }
        }
        Ok(())
    }

    /// The new pivots, reduced by each other.
    pub(crate) fn back_substitute(mut self) -> Result<Vec<SparseRow<F::Element>>> {
        if self.found.len() < 2 {
            return Ok(self.found);
        }
        // From the last column back, so that each row meets only pivots that are finished.
        let mut order: Vec<usize> = (0..self.found.len()).collect();
        order.sort_unstable_by_key(|&row| std::cmp::Reverse(self.found[row].columns[0]));
        for wave in order.chunks(2 * LANES * rayon::current_num_threads()) {
            let tail = |&row: &usize| self.found[row].tail();
            let tails = self.reduce_all(&wave.iter().map(tail).collect::<Vec<_>>())?;
            for (&row, tail) in wave.iter().zip(tails) {
                let row = &mut self.found[row];
                row.columns = row.columns[..1]
                    .iter()
                    .copied()
                    .chain(tail.columns)
                    .collect();
                row.coefficients = std::iter::once(self.field.one())
                    .chain(tail.coefficients)
                    .collect();
            }
        }
        Ok(self.found)
    }

    fn reduce_all(&self, rows: &[Entries<'_, F::Element>]) -> Result<Vec<SparseRow<F::Element>>> {
        let batches: Vec<Vec<SparseRow<F::Element>>> =
            if rows.len() <= LANES || self.matrix.width < 256 {
                rows.chunks(LANES)
                    .map(|batch| self.reduce_batch(batch))
                    .collect::<Result<_>>()?
            } else {
                rows.par_chunks(LANES)
                    .with_max_len(1)
                    .map(|batch| self.reduce_batch(batch))
                    .collect::<Result<_>>()?
            };
        Ok(batches.into_iter().flatten().collect())
    }

    fn reduce_batch(
        &self,
        batch: &[Entries<'_, F::Element>],
    ) -> Result<Vec<SparseRow<F::Element>>> {
        let mut reduced = self.sweep(|sweep| sweep.load(batch.iter().copied()))?;
        reduced.truncate(batch.len());
        Ok(reduced)
    }

    fn reduce_combinations(&self, seed: u64) -> Result<Vec<SparseRow<F::Element>>> {
        let mut random = fastrand::Rng::with_seed(seed);
        self.sweep(|sweep| {
            for (columns, coefficients) in &self.matrix.rows {
                let factors = std::array::from_fn(|_| self.field.sample(&mut random));
                sweep.subtract(&factors, columns, coefficients);
            }
            0
        })
    }

    /// Reduces the rows that `load` writes into an accumulator. It returns their first column.
    fn sweep(
        &self,
        load: impl FnOnce(&mut Sweep<F>) -> usize,
    ) -> Result<Vec<SparseRow<F::Element>>> {
        self.watch.budget.check_now()?;
        let field = self.field;
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = idle().pop();
        let mut sweep = kept.unwrap_or_else(|| Sweep::new(field, self.matrix.width));
        let mut reduced: Vec<SparseRow<F::Element>> =
            (0..LANES).map(|_| SparseRow::default()).collect();
        for column in load(&mut sweep)..self.matrix.width {
            let Some(values) = sweep.take(column) else {
                continue;
            };
            self.watch.check(field, &values)?;
            let Some(place) = self.pivot_places[column] else {
                reduced
                    .iter_mut()
                    .zip(values)
                    .for_each(|(row, value)| row.push(field, column as u32, value));
                continue;
            };
            let (columns, coefficients) = match self.matrix.pivots.get(place as usize) {
                Some(&pivot) => pivot,
                None => self.found[place as usize - self.matrix.pivots.len()].entries(),
            };
            sweep.subtract(&values, &columns[1..], &coefficients[1..]);
        }
        idle().push(sweep);
        Ok(reduced)
    }
}

impl<F: Field> Elimination for Sparse<'_, '_, F> {
    fn rank(&self) -> usize {
        self.found.len()
    }

    /// Each thread takes one batch.
    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize> {
        let count = wanted.div_ceil(LANES).min(rayon::current_num_threads());
        let reduce = |batch: usize| self.reduce_combinations(round << 32 | batch as u64);
        let batches: Vec<_> = (0..count)
            .into_par_iter()
            .map(reduce)
            .collect::<Result<_>>()?;
        self.absorb(batches.into_iter().flatten().collect())?;
        Ok(wanted.min(count * LANES))
    }

    fn absorb_rows(&mut self, rows: &[usize]) -> Result<()> {
        let given: Vec<_> = rows.iter().map(|&row| self.matrix.rows[row]).collect();
        self.absorb(self.reduce_all(&given)?)
    }
}
