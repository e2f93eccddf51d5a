//! Eight dense rows modulo a batch of primes, and the kernel that takes tiles off them.

#![allow(
    clippy::needless_range_loop,
    reason = "one index runs over several arrays"
)]

use pasl_elimination::multiples::Row;
use pasl_elimination::multiples::tiles::Tile;
use pasl_elimination::multiples::vectors::{Vectors, Work, dispatch, load, store};

use crate::batch::{Batch, LANES, Residues};

/// The rows of a strip.
pub(crate) const SLOTS: usize = 8;
/// The terms of a sum. Their values fit the first cache, and the sum over 2^32 is below five primes.
const DEPTH: usize = 40;

/// A monic row, whose other coefficients are the list with this number.
pub(crate) type Pivot<'a> = Row<'a, usize>;
/// One column of a strip.
pub(crate) type Column = [Residues; SLOTS];

pub(crate) struct Strip {
    columns: Vec<Column>,
    /// Whether each column may not be zero.
    is_touched: Vec<bool>,
}

impl Strip {
    pub(crate) fn new(width: usize) -> Self {
        Self {
            columns: vec![[Residues::ZERO; SLOTS]; width],
            is_touched: vec![false; width],
        }
    }

    pub(crate) fn write(&mut self, slot: usize, columns: &[u32], values: &[Residues]) {
        for (&column, value) in columns.iter().zip(values) {
            self.columns[column as usize][slot] = *value;
            self.is_touched[column as usize] = true;
        }
    }

    /// Writes at most [`SLOTS`] rows into a strip that is zero.
    pub(crate) fn load(
        &mut self,
        batch: &Batch,
        rows: &[Pivot<'_>],
        coefficients: &[Vec<Residues>],
    ) {
        for (slot, row) in rows.iter().enumerate() {
            self.write(slot, &[row.leading], &[batch.one]);
            self.write(slot, row.columns, &coefficients[row.coefficients]);
        }
    }

    /// Takes off the tiles in their order. The multiples are the values in the pivots' leading columns,
    /// and stay there.
    pub(crate) fn subtract(
        &mut self,
        batch: &Batch,
        tiles: &[Tile<'_, usize>],
        coefficients: &[Vec<Residues>],
    ) {
        dispatch(
            batch.instructions(),
            Subtracting(self, batch, tiles, coefficients),
        );
    }

    /// Makes the strip zero, and shows each column that was not, ascending.
    pub(crate) fn drain(&mut self, mut visit: impl FnMut(u32, &Column)) {
        for (number, flags) in self.is_touched.chunks_mut(64).enumerate() {
            if !flags.iter().fold(false, |any, flag| any | flag) {
                continue;
            }
            for (flag, column) in flags.iter_mut().zip(64 * number..) {
                if std::mem::take(flag) && !is_zero(&self.columns[column]) {
                    visit(column as u32, &self.columns[column]);
                    self.columns[column] = [Residues::ZERO; SLOTS];
                }
            }
        }
    }
}

#[inline(always)]
fn is_zero(column: &Column) -> bool {
    let mut bits = 0;
    for residues in column {
        for lane in 0..LANES {
            bits |= residues.0[lane];
        }
    }
    bits == 0
}

struct Subtracting<'a>(
    &'a mut Strip,
    &'a Batch,
    &'a [Tile<'a, usize>],
    &'a [Vec<Residues>],
);

impl Work for Subtracting<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let Self(strip, batch, tiles, coefficients) = self;
        let (mut values, mut entries) = (Vec::new(), Vec::new());
        for tile in tiles {
            for pivots in tile.pivots.chunks(DEPTH) {
                values.clear();
                entries.clear();
                for pivot in pivots {
                    let leading = pivot.leading as usize;
                    if strip.is_touched[leading] && !is_zero(&strip.columns[leading]) {
                        values.push(strip.columns[leading]);
                        entries.push(tile.part(&coefficients[pivot.coefficients]));
                    }
                }
                if values.is_empty() {
                    continue;
                }
                for (place, &column) in tile.columns.iter().enumerate() {
                    strip.is_touched[column as usize] = true;
                    update(
                        v,
                        batch,
                        &values,
                        &entries,
                        place,
                        &mut strip.columns[column as usize],
                    );
                }
            }
        }
    }
}

/// Takes off a column each of the `values` times one of its `entries`.
#[inline(always)]
fn update<V: Vectors>(
    v: V,
    batch: &Batch,
    values: &[Column],
    entries: &[&[Residues]],
    place: usize,
    column: &mut Column,
) {
    for part in 0..size_of::<Residues>() / size_of::<V::Vector>() {
        let mut sums = [[v.repeat(0); 2]; SLOTS];
        for (values, entries) in values.iter().zip(entries) {
            let entry = load(&entries[place].0, part);
            let upper = v.upper_halves(entry);
            for slot in 0..SLOTS {
                let value = load(&values[slot].0, part);
                sums[slot][0] = v.add_words(sums[slot][0], v.multiply_halves(value, entry));
                sums[slot][1] = v.add_words(
                    sums[slot][1],
                    v.multiply_halves(v.upper_halves(value), upper),
                );
            }
        }
        let (prime, reciprocal) = (
            load(&batch.primes.0, part),
            load(&batch.reciprocals.0, part),
        );
        let twice = v.add(prime, prime);
        let multiples = [v.add(twice, twice), twice, prime];
        for slot in 0..SLOTS {
            let sum = v.montgomery(
                sums[slot],
                [prime, v.upper_halves(prime)],
                [reciprocal, v.upper_halves(reciprocal)],
            );
            let own = v.add(load(&column[slot].0, part), v.add(multiples[0], prime));
            let mut value = v.subtract(own, sum);
            for multiple in multiples {
                value = v.least(value, v.subtract(value, multiple));
            }
            store(&mut column[slot].0, part, value);
        }
    }
}
