//! The new elements of a step modulo one batch of primes.

use pasl_core::{Budget, Result};
use pasl_elimination::multiples::tiles::Tile;

use crate::batch::{Batch, LANES, Residues};
use crate::strip::{Pivot, SLOTS, Strip};

/// What some rows left, on the columns where any is not zero.
#[derive(Default)]
pub(crate) struct Block {
    columns: Vec<u32>,
    rows: Vec<Vec<Residues>>,
    /// Where each leads, once it is reduced by the others and by earlier blocks.
    leading: Vec<u32>,
}

impl Block {
    /// Takes so many rows out of a strip, without the columns that have pivots.
    pub(crate) fn new(strip: &mut Strip, count: usize, has_pivot: &[bool]) -> Self {
        let mut block = Self {
            rows: vec![Vec::new(); count],
            ..Self::default()
        };
        strip.drain(|column, values| {
            if !has_pivot[column as usize] {
                block.columns.push(column);
                block
                    .rows
                    .iter_mut()
                    .zip(values)
                    .for_each(|(row, value)| row.push(*value));
            }
        });
        block
    }

    fn load(&self, strip: &mut Strip) {
        for (slot, row) in self.rows.iter().enumerate() {
            strip.write(slot, &self.columns, row);
        }
    }

    /// Clears a strip where the rows lead.
    fn reduce(&self, batch: &Batch, strip: &mut Strip) {
        let (columns, rest) = (&self.columns[..], 0);
        let pivots: [Pivot<'_>; SLOTS] = std::array::from_fn(|row| Pivot {
            leading: self.leading.get(row).copied().unwrap_or(0),
            columns,
            coefficients: row,
        });
        let pivots = &pivots[..self.rows.len()];
        strip.subtract(
            batch,
            &[Tile {
                pivots,
                columns,
                rest,
            }],
            &self.rows,
        );
    }

    /// Reduces the rows by each other, unless one is zero or leads differently for two of the primes.
    fn echelonize(&mut self, batch: &Batch) -> Option<()> {
        for number in 0..self.rows.len() {
            let mut row = std::mem::take(&mut self.rows[number]);
            let first = row.iter().position(|value| !value.is_zero())?;
            let inverse = batch.inverse(&row[first])?;
            batch.scale(&mut row[first..], &inverse);
            for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
                let factor = other[first];
                if !factor.is_zero() {
                    batch.subtract(&mut other[first..], &factor, &row[first..]);
                }
            }
            self.rows[number] = row;
            self.leading.push(self.columns[first]);
        }
        Some(())
    }
}

/// The tails of the `new` elements in plain residues, from what the pivots left of the rows. There are
/// none unless the rows are independent and lead where they should, modulo each of the primes.
pub(crate) fn tails(
    batch: &Batch,
    mut blocks: Vec<Block>,
    new: &[Pivot<'_>],
    (strip, has_pivot): (&mut Strip, &[bool]),
    budget: &Budget,
) -> Result<Option<Vec<Vec<Residues>>>> {
    let mut reduced = |block: &Block, others: &[Block]| {
        budget.check_now()?;
        block.load(strip);
        others.iter().for_each(|other| other.reduce(batch, strip));
        Ok::<_, pasl_core::Error>(Block::new(strip, block.rows.len(), has_pivot))
    };
    for number in 0..blocks.len() {
        blocks[number] = reduced(&blocks[number], &blocks[..number])?;
        if blocks[number].echelonize(batch).is_none() {
            return Ok(None);
        }
    }
    let mut order: Vec<usize> = (0..new.len()).collect();
    order.sort_unstable_by_key(|&element| new[element].leading);
    let mut tails = vec![Vec::new(); new.len()];
    for number in 0..blocks.len() {
        let block = std::mem::take(&mut blocks[number]);
        let Block { columns, rows, .. } = reduced(&block, &blocks[number + 1..])?;
        for (row, leading) in rows.iter().zip(&block.leading) {
            let Ok(place) = order.binary_search_by_key(leading, |&element| new[element].leading)
            else {
                return Ok(None);
            };
            let mut entries = columns.iter().zip(row).peekable();
            let value = |column: &u32| {
                while entries.next_if(|entry| entry.0 < column).is_some() {}
                entries
                    .next_if(|entry| entry.0 == column)
                    .map_or(Residues::ZERO, |entry| *entry.1)
            };
            let mut tail: Vec<Residues> = new[order[place]].columns.iter().map(value).collect();
            batch.scale(&mut tail, &Residues([1; LANES]));
            tails[order[place]] = tail;
        }
    }
    Ok(Some(tails))
}
