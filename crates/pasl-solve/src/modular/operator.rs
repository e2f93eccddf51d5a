//! Linear maps whose rows are often unit vectors, as those of multiplication are.

use std::sync::Arc;

use pasl_arith::kernel::{MIN_SHARED_WORK, Packed, TILE, Word};
use pasl_core::Result;
use rayon::prelude::*;

use super::arithmetic::{Arithmetic, Term, Vector, entry, slices, trim, trimmed, unit};

/// The dense rows that one thread applies a functional to.
const BAND_ROWS: usize = TILE;

/// The image of one basis vector.
#[derive(Clone)]
pub(crate) enum Row {
    Unit(usize),
    Dense(Arc<[u64]>),
}

impl Row {
    pub(crate) fn to_vector(&self) -> Vector {
        match self {
            Self::Unit(place) => unit(*place),
            Self::Dense(row) => row.to_vec(),
        }
    }
}

impl Arithmetic {
    /// Adds to `sums` the images of some vectors under the map with these rows.
    pub(crate) fn add_images(
        &self,
        sums: &mut [Vector],
        vectors: &[&[u64]],
        rows: &[&Row],
    ) -> Result<()> {
        let (mut dense, mut units) = (Vec::with_capacity(rows.len()), Vec::new());
        for (source, row) in rows.iter().enumerate() {
            match row {
                Row::Dense(row) => dense.push(&row[..]),
                Row::Unit(target) => {
                    dense.push(&[]);
                    units.push((source, *target));
                }
            }
        }
        self.add_product(sums, vectors, &dense)?;
        let width = units.iter().map(|unit| unit.1 + 1).max().unwrap_or(0);
        for (sum, vector) in sums.iter_mut().zip(vectors) {
            sum.resize(sum.len().max(width), 0);
            for &(source, target) in &units {
                sum[target] = self.plus(sum[target], entry(vector, source));
            }
            trim(sum);
        }
        Ok(())
    }

    /// The images of some vectors under the map with these rows.
    pub(crate) fn images(&self, vectors: &[Vector], rows: &[Row]) -> Result<Vec<Vector>> {
        let mut images = vec![Vec::new(); vectors.len()];
        self.add_images(&mut images, &slices(vectors), &Vec::from_iter(rows))?;
        Ok(images)
    }

    /// For a square map M, the first `count` values of `functional` on v, vM, vM², … for each v.
    pub(crate) fn sequences(
        &self,
        rows: &[Row],
        functional: Vector,
        vectors: &[Vector],
        count: usize,
    ) -> Result<Vec<Vector>> {
        match self.residue_field().is_narrow() {
            true => self.sequences_in::<u32>(rows, functional, vectors, count),
            false => self.sequences_in::<u64>(rows, functional, vectors, count),
        }
    }

    fn sequences_in<W: Word>(
        &self,
        rows: &[Row],
        mut functional: Vector,
        vectors: &[Vector],
        count: usize,
    ) -> Result<Vec<Vector>> {
        let dense = rows.iter().filter_map(|row| match row {
            Row::Dense(row) => Some(&row[..]),
            Row::Unit(_) => None,
        });
        let dense: Vec<&[u64]> = dense.collect();
        let width = vectors.iter().map(Vec::len).max().unwrap_or(0);
        self.budget
            .reserve(8 * (dense.len() * rows.len() + width * count) as u64)?;
        let is_shared = dense.len() * rows.len() >= MIN_SHARED_WORK;
        let bands = dense.chunks(if is_shared {
            BAND_ROWS
        } else {
            dense.len().max(1)
        });
        let bands: Vec<Band<W>> = bands.map(|band| Band::new(band, rows.len())).collect();
        let mut history = vec![Vec::with_capacity(count); width];
        for _ in 0..count {
            self.budget.check()?;
            for (values, &value) in history.iter_mut().zip(&functional) {
                values.push(value);
            }
            let values = |band: &Band<W>| band.values(self, &functional);
            let values: Vec<Vector> = match is_shared {
                true => bands.par_iter().map(values).collect(),
                false => bands.iter().map(values).collect(),
            };
            let mut values = values.into_iter().flatten();
            let value = |row: &Row| match row {
                Row::Unit(place) => functional[*place],
                Row::Dense(_) => values.next().unwrap_or(0),
            };
            functional = rows.iter().map(value).collect();
        }
        let mut sequences = vec![vec![0; count]; vectors.len()];
        self.add_product(&mut sequences, &slices(vectors), &slices(&history))?;
        Ok(sequences)
    }

    /// The image of a vector under a polynomial in a square map.
    pub(crate) fn image_under(
        &self,
        polynomial: &[u64],
        rows: &[Row],
        vector: &[u64],
    ) -> Result<Vector> {
        polynomial
            .iter()
            .rev()
            .try_fold(Vec::new(), |sum, &coefficient| {
                let image = self.images(&[sum], rows)?;
                Ok(self.combination(&[(1, &image[0]), (coefficient, vector)]))
            })
    }

    /// The characteristic polynomial of a square map, from its Hessenberg form.
    pub(crate) fn characteristic_polynomial(&self, rows: &[Row]) -> Result<Vector> {
        let size = rows.len();
        self.budget.reserve(12 * (size * size) as u64)?;
        let mut matrix: Vec<Vector> = rows.iter().map(Row::to_vector).collect();
        matrix.iter_mut().for_each(|row| row.resize(size, 0));
        // Similarities clear each row past its entry just right of the diagonal.
        for next in 1..size {
            self.budget.check_now()?;
            let Some(pivot) = (next..size).find(|&column| matrix[next - 1][column] != 0) else {
                continue;
            };
            matrix.swap(next, pivot);
            matrix.iter_mut().for_each(|row| row.swap(next, pivot));
            let inverse = self.reciprocal(matrix[next - 1][next]);
            let factors = self.combination(&[(inverse, &matrix[next - 1][next + 1..])]);
            for row in matrix[next - 1..].iter_mut().filter(|row| row[next] != 0) {
                let term = (self.negative(row[next]), &factors[..]);
                self.add_combination(&mut row[next + 1..], &[term]);
            }
            let (upper, lower) = matrix.split_at_mut(next + 1);
            let terms: Vec<Term> = factors.into_iter().zip(slices(lower)).collect();
            self.add_combination(&mut upper[next], &terms);
        }
        // Each leading minor of T - M expands along its last row.
        let mut minors = vec![vec![1]];
        for (last, row) in matrix.iter().enumerate() {
            self.budget.check_now()?;
            let mut minor = [&[0], &minors[last][..]].concat();
            let (mut terms, mut weight) = (Vec::<Term>::new(), self.negative(1));
            for column in (0..=last).rev() {
                terms.push((self.times(weight, row[column]), &minors[column]));
                weight = self.times(weight, matrix[column.saturating_sub(1)][column]);
            }
            self.add_combination(&mut minor, &terms);
            minors.push(trimmed(minor));
        }
        Ok(minors.pop().unwrap_or_default())
    }
}

/// Some dense rows, stored by columns so that the kernel can apply a functional to them.
struct Band<W> {
    height: usize,
    columns: Packed<W>,
}

impl<W: Word> Band<W> {
    fn new(rows: &[&[u64]], width: usize) -> Self {
        let mut columns = Packed::zeros(width, rows.len());
        for (place, column) in columns.rows_mut().enumerate() {
            for (copy, row) in column.iter_mut().zip(rows) {
                *copy = W::new(entry(row, place));
            }
        }
        let height = rows.len();
        Self { height, columns }
    }

    fn values(&self, arithmetic: &Arithmetic, functional: &[u64]) -> Vector {
        let terms: Vec<Term<W>> = functional
            .iter()
            .copied()
            .zip(self.columns.rows())
            .collect();
        let mut values = vec![0; self.height];
        arithmetic.add_combination(&mut values, &terms);
        values
    }
}
