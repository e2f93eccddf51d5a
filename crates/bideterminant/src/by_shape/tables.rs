//! Monomials in the entries of a matrix, as tables of exponents packed into one number.

use pasl_core::Result;
use smallvec::SmallVec;

use crate::frame::Indices;
use crate::rewriting::multiply;

/// The exponents as digits of mixed radix, so that the key of a product is the sum of the keys. The
/// last row and column are left out, as only tables with the same sums are ever compared.
pub(super) type Key = u64;

/// A set of places in a list of at most 64.
type Places = u64;

/// The tables whose rows and columns have at most given sums.
pub(super) struct Tables {
    width: usize,
    /// The key of each entry, row by row.
    entries: Vec<Key>,
}

impl Tables {
    /// The tables within these sums, unless their keys would not fit.
    pub(super) fn new(rows: &[u32], columns: &[u32]) -> Option<Self> {
        let (mut entries, mut count) = (vec![0; rows.len() * columns.len()], 1_u128);
        for (row, column) in itertools::iproduct!(0..rows.len() - 1, 0..columns.len() - 1) {
            entries[row * columns.len() + column] = count as Key;
            count *= u128::from(rows[row].min(columns[column]) + 1);
            Key::try_from(count - 1).ok()?;
        }
        let is_short = columns.iter().sum::<u32>() < Places::BITS;
        is_short.then_some(Self {
            width: columns.len(),
            entries,
        })
    }

    /// The product of the diagonals of some minors.
    pub(super) fn diagonal(&self, rows: &[Indices], columns: &[Indices]) -> Key {
        let entries = rows.iter().flatten().zip(columns.iter().flatten());
        entries
            .map(|(&row, &column)| self.entries[row as usize * self.width + column as usize])
            .sum()
    }

    /// Visits each term of `factor` times a product of minors. A monomial may come more than once.
    pub(super) fn determinants(
        &self,
        rows: &[Indices],
        columns: &[Indices],
        factor: i64,
        visit: impl FnMut(Key, i64) -> Result<()>,
    ) -> Result<()> {
        // The walk changes signs unchecked.
        multiply(factor, -1)?;
        Walk::new(self, rows, columns, visit).signed(0, Places::MAX, 0, factor)
    }

    /// Visits each way to match each list of rows with its list of columns, up to the order of equal
    /// indices. With its monomial comes the number of ways to deal that monomial's factors to the lists.
    pub(super) fn matchings(
        &self,
        rows: &[Indices],
        columns: &[Indices],
        visit: impl FnMut(Key, i64) -> Result<()>,
    ) -> Result<()> {
        let mut walk = Walk::new(self, rows, columns, visit);
        walk.exponents.resize(self.entries.len(), 0);
        walk.weighted(0, Places::MAX, 0, 1, (0, 0))
    }
}

/// One row index, which is to be matched with a column index of its own list.
struct Slot {
    /// Where its row starts among the entries.
    row: usize,
    /// The places of the column indices of its list.
    choices: Places,
    /// Whether the slot before has the same row and list.
    repeats: bool,
}

/// A search through the matchings, slot by slot.
struct Walk<'a, Visit> {
    entries: &'a [Key],
    slots: SmallVec<[Slot; 16]>,
    columns: SmallVec<[usize; 16]>,
    /// The places whose column index is that of the place before, in the same list.
    copies: Places,
    exponents: SmallVec<[u8; 128]>,
    visit: Visit,
}

impl<'a, Visit: FnMut(Key, i64) -> Result<()>> Walk<'a, Visit> {
    fn new(tables: &'a Tables, rows: &[Indices], columns: &[Indices], visit: Visit) -> Self {
        let mut walk = Self {
            entries: &tables.entries,
            slots: SmallVec::new(),
            columns: SmallVec::new(),
            copies: 0,
            exponents: SmallVec::new(),
            visit,
        };
        // The short lists come first, so that the search branches late.
        for (rows, columns) in rows.iter().zip(columns).rev() {
            let choices = ((1 << rows.len()) - 1) << walk.slots.len();
            for place in 0..rows.len() {
                let repeats = |list: &[u32]| place > 0 && list[place - 1] == list[place];
                walk.copies |= Places::from(repeats(columns)) << walk.slots.len();
                walk.columns.push(columns[place] as usize);
                walk.slots.push(Slot {
                    row: rows[place] as usize * tables.width,
                    choices,
                    repeats: repeats(rows),
                });
            }
        }
        walk
    }

    fn signed(&mut self, slot: usize, free: Places, key: Key, mut value: i64) -> Result<()> {
        let Some(&Slot { row, choices, .. }) = self.slots.get(slot) else {
            return (self.visit)(key, value);
        };
        for place in places(free & choices) {
            let entry = self.entries[row + self.columns[place]];
            let (free, key) = (free ^ (1 << place), key + entry);
            // Most calls would be for the last slot, which has no choice.
            match &self.slots[slot + 1..] {
                [last] => {
                    let entry =
                        self.entries[last.row + self.columns[free.trailing_zeros() as usize]];
                    (self.visit)(key + entry, value)?;
                }
                _ => self.signed(slot + 1, free, key, value)?,
            }
            // Each free column that is passed over is an inversion.
            value = -value;
        }
        Ok(())
    }

    /// `last` is the place that the slot before took, and how often its list has taken that entry.
    fn weighted(
        &mut self,
        slot: usize,
        free: Places,
        key: Key,
        weight: i64,
        last: (usize, u8),
    ) -> Result<()> {
        let Some(&Slot {
            row,
            choices,
            repeats,
        }) = self.slots.get(slot)
        else {
            return (self.visit)(key, weight);
        };
        // Of equal columns take the first that is free, and let equal rows take ascending columns.
        let first_copies = free & !(self.copies & free << 1);
        let later = if repeats {
            Places::MAX << last.0
        } else {
            Places::MAX
        };
        for place in places(first_copies & choices & later) {
            let entry = row + self.columns[place];
            let is_again = repeats && self.columns[last.0] == self.columns[place];
            let in_list = if is_again { last.1 + 1 } else { 1 };
            self.exponents[entry] += 1;
            // The weight is a product of multinomial coefficients, one for each entry.
            let weight = match self.exponents[entry] {
                1 => weight,
                exponent => multiply(weight, exponent.into())? / i64::from(in_list),
            };
            self.weighted(
                slot + 1,
                free ^ (1 << place),
                key + self.entries[entry],
                weight,
                (place, in_list),
            )?;
            self.exponents[entry] -= 1;
        }
        Ok(())
    }
}

fn places(mut set: Places) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(place)
    })
}
