//! Reducing the rows of one multidegree.
//!
//! A row is followed from its greatest monomial down, and a pivot is built only for a term that is
//! really there. The block keeps its pivots, and stops as soon as it has all that is missing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use pasl_core::Field;

use crate::basis::{Basis, Element};
use crate::completion::Rows;
use crate::halt::{Halt, Result};
use crate::packed::Packed;

/// What it costs to find the column of a term, and to look at a column, in additions.
const TERM_WORK: u64 = 6;
const COLUMN_WORK: u64 = 60;
/// A tail with fewer terms is reduced, if this much work is enough for it.
const SHORT_TAIL: usize = 100;
const TAIL_WORK: u64 = 3000;
/// Longer coefficients are better lifted from primes.
const MAX_BITS: u64 = 512;

/// An element of the ideal to reduce.
#[derive(Clone, Copy)]
pub(crate) enum Row<const W: usize> {
    /// The generator with this number.
    Input(u32),
    /// An element of the basis times a monomial, which an earlier element leads with too.
    Pair(u32, Packed<W>),
}

/// What clears a column. A range is that of its other columns among the block's entries.
#[derive(Clone, Copy)]
enum Pivot {
    Unknown,
    None,
    /// A multiple of the element of the basis with this number.
    Old(u32, u32),
    /// The element that this block has found with this number.
    New(u32, u32),
}

/// Room for one block after another.
pub(crate) struct Block<F: Field, const W: usize> {
    monomials: Vec<Packed<W>>,
    pivots: Vec<Pivot>,
    /// The row in hand.
    values: Vec<F::Element>,
    is_queued: Vec<bool>,
    queue: BinaryHeap<Reverse<(Packed<W>, u32)>>,
    /// An open hash table of the columns, counted from 1. Its length is a power of two.
    slots: Vec<u32>,
    /// The columns of all the pivots.
    entries: Vec<u32>,
    places: Vec<u16>,
    work: u64,
    /// Whether blocks are so large that a [floor](Self::floor) pays.
    is_costly: bool,
}

impl<F: Field, const W: usize> Block<F, W> {
    pub(crate) fn new(is_costly: bool) -> Self {
        Self {
            monomials: Vec::new(),
            pivots: Vec::new(),
            values: Vec::new(),
            is_queued: Vec::new(),
            queue: BinaryHeap::new(),
            slots: Vec::new(),
            entries: Vec::new(),
            places: Vec::new(),
            work: 0,
            is_costly,
        }
    }

    /// The new elements that the rows give, and the work done. `missing` is their number, if known.
    pub(crate) fn reduce(
        &mut self,
        basis: &Basis<F, W>,
        rows: &Rows<W>,
        missing: Option<usize>,
    ) -> Result<(Vec<Element<F, W>>, u64)> {
        self.clear();
        let (field, mut found) = (&basis.field, Vec::new());
        let floor = match missing {
            Some(missing) if self.is_costly && rows.len() > missing => {
                self.floor(basis, rows, missing)?
            }
            _ => None,
        };
        for &(_, row) in rows {
            if Some(found.len()) == missing {
                break;
            }
            self.load(basis, row, &field.one())?;
            self.take(basis, &mut found, floor)?;
        }
        Ok((found, self.work))
    }

    /// The least of the missing leading monomials, if random combinations of the rows find them all.
    ///
    /// A reduction to zero does most of its work below that monomial, where it can then be given up.
    /// The combinations themselves are not kept, as they are as long as all the rows together.
    fn floor(
        &mut self,
        basis: &Basis<F, W>,
        rows: &Rows<W>,
        missing: usize,
    ) -> Result<Option<Packed<W>>> {
        let (mut random, mut found) = (fastrand::Rng::with_seed(1), Vec::new());
        // In a small field a combination is often special.
        for _ in 0..missing + 2 {
            if found.len() == missing {
                break;
            }
            for &(_, row) in rows {
                self.load(basis, row, &basis.field.integer(random.i64(0..1 << 15)))?;
            }
            self.take(basis, &mut found, None)?;
        }
        let new = self
            .pivots
            .iter_mut()
            .filter(|own| matches!(own, Pivot::New(..)));
        new.for_each(|own| *own = Pivot::None);
        let least = found.iter().map(|own| own.monomials[0]).max();
        Ok(least.filter(|_| found.len() == missing))
    }

    /// Adds a multiple of a row to the row in hand.
    fn load(&mut self, basis: &Basis<F, W>, row: Row<W>, times: &F::Element) -> Result<()> {
        let (element, factor) = match row {
            Row::Input(number) => (&basis.inputs[number as usize], Packed::ONE),
            Row::Pair(number, factor) => (&basis.elements[number as usize], factor),
        };
        let first = self.enter(basis, &element.monomials, factor)?;
        self.add(&basis.field, times, first, &element.coefficients);
        self.entries.truncate(first);
        Ok(())
    }

    /// Empties the row in hand, and adds its remainder to those `found` unless that is 0. No remainder
    /// leads below the `floor`.
    fn take(
        &mut self,
        basis: &Basis<F, W>,
        found: &mut Vec<Element<F, W>>,
        floor: Option<Packed<W>>,
    ) -> Result<()> {
        let field = &basis.field;
        let Some((column, leading)) = self.next_irreducible(basis, found, floor, u64::MAX)? else {
            self.discard(field);
            return Ok(());
        };
        // A reduced tail is shorter to use, but a long one costs far more than its leading term did.
        let (plain, mut tail) = (self.terms(field), Vec::new());
        let limit = self.work
            + if plain.len() < SHORT_TAIL {
                TAIL_WORK
            } else {
                0
            };
        while let Some(term) = self.next_irreducible(basis, found, None, limit)? {
            tail.push(term);
        }
        if !self.queue.is_empty() {
            self.discard(field);
            tail = plain;
        }
        let inverse = field
            .inverse(&leading)
            .expect("a leading coefficient is not 0");
        let columns = std::iter::once(column).chain(tail.iter().map(|term| term.0));
        let values = tail.iter().map(|term| field.multiply(&term.1, &inverse));
        let element = Element::<F, W> {
            monomials: columns.map(|own| self.monomials[own as usize]).collect(),
            coefficients: std::iter::once(field.one()).chain(values).collect(),
        };
        if element
            .coefficients
            .iter()
            .any(|own| field.bits(own) > MAX_BITS)
        {
            return Err(Halt::Unfit);
        }
        self.pivots[column as usize] = Pivot::New(found.len() as u32, self.entries.len() as u32);
        self.entries.extend(tail.iter().map(|term| term.0));
        found.push(element);
        Ok(())
    }

    /// The terms of the row in hand, in no order.
    fn terms(&self, field: &F) -> Vec<(u32, F::Element)> {
        let term = |&Reverse((_, column)): &Reverse<(Packed<W>, u32)>| {
            (column, self.values[column as usize].clone())
        };
        self.queue
            .iter()
            .map(term)
            .filter(|term| !field.is_zero(&term.1))
            .collect()
    }

    fn discard(&mut self, field: &F) {
        for Reverse((_, column)) in self.queue.drain() {
            self.is_queued[column as usize] = false;
            self.values[column as usize] = field.zero();
        }
    }

    fn clear(&mut self) {
        self.monomials.clear();
        self.pivots.clear();
        self.values.clear();
        self.is_queued.clear();
        self.queue.clear();
        self.entries.clear();
        self.slots.clear();
        self.slots.resize(64, 0);
        self.work = 0;
    }

    /// Reduces the row in hand from the top, and takes out the first term that no pivot clears. It
    /// gives up below the `floor`, or once the work has reached the `limit`.
    fn next_irreducible(
        &mut self,
        basis: &Basis<F, W>,
        found: &[Element<F, W>],
        floor: Option<Packed<W>>,
        limit: u64,
    ) -> Result<Option<(u32, F::Element)>> {
        let field = &basis.field;
        while self.work < limit
            && let Some(Reverse((monomial, column))) = self.queue.pop()
        {
            self.is_queued[column as usize] = false;
            self.work += COLUMN_WORK;
            let value = std::mem::replace(&mut self.values[column as usize], field.zero());
            if field.is_zero(&value) {
                continue;
            } else if floor.is_some_and(|floor| monomial > floor) {
                break;
            }
            let (pivot, first) = match self.pivot(basis, column as usize)? {
                Pivot::Old(number, first) => (&basis.elements[number as usize], first),
                Pivot::New(number, first) => (&found[number as usize], first),
                Pivot::None | Pivot::Unknown => return Ok(Some((column, value))),
            };
            basis.budget.check()?;
            self.add(
                field,
                &field.negate(&value),
                first as usize,
                &pivot.coefficients[1..],
            );
        }
        Ok(None)
    }

    fn pivot(&mut self, basis: &Basis<F, W>, column: usize) -> Result<Pivot> {
        if let Pivot::Unknown = self.pivots[column] {
            let monomial = self.monomials[column];
            let divisor =
                (basis.staircase).first_divisor(&basis.layout, monomial, &mut self.places);
            self.pivots[column] = match divisor {
                None => Pivot::None,
                Some(number) => {
                    let own = &basis.elements[number].monomials;
                    let first = self.enter(basis, &own[1..], monomial.over(own[0]))?;
                    Pivot::Old(
                        number as u32,
                        u32::try_from(first).map_err(|_| Halt::Unfit)?,
                    )
                }
            };
        }
        Ok(self.pivots[column])
    }

    /// Adds a multiple of the entries from `first` on to the row in hand.
    #[inline]
    fn add(&mut self, field: &F, factor: &F::Element, first: usize, coefficients: &[F::Element]) {
        for (&column, coefficient) in self.entries[first..].iter().zip(coefficients) {
            let value = &mut self.values[column as usize];
            *value = field.add(value, &field.multiply(factor, coefficient));
            if !std::mem::replace(&mut self.is_queued[column as usize], true) {
                self.queue
                    .push(Reverse((self.monomials[column as usize], column)));
            }
        }
        self.work += coefficients.len() as u64;
    }

    /// Appends the columns of some monomials times a factor to the entries, and tells where they start.
    fn enter(
        &mut self,
        basis: &Basis<F, W>,
        monomials: &[Packed<W>],
        factor: Packed<W>,
    ) -> Result<usize> {
        if 2 * (self.monomials.len() + monomials.len()) > self.slots.len() {
            self.grow(monomials.len());
        }
        let (first, mut all) = (self.entries.len(), Packed::ONE);
        let (mask, shift) = (self.slots.len() - 1, 64 - self.slots.len().ilog2());
        self.entries.extend(monomials.iter().map(|monomial| {
            let product = monomial.times(factor);
            let mut slot = (product.digest() >> shift) as usize;
            loop {
                match self.slots[slot].checked_sub(1) {
                    Some(column) if self.monomials[column as usize].equals(&product) => {
                        return column;
                    }
                    Some(_) => slot = (slot + 1) & mask,
                    None => break,
                }
            }
            all = all.or(product);
            self.monomials.push(product);
            self.slots[slot] = self.monomials.len() as u32;
            self.slots[slot] - 1
        }));
        self.pivots.resize(self.monomials.len(), Pivot::Unknown);
        self.values.resize(self.monomials.len(), basis.field.zero());
        self.is_queued.resize(self.monomials.len(), false);
        self.work += TERM_WORK * monomials.len() as u64;
        basis.layout.check(all).map(|()| first)
    }

    /// Makes room in the hash table for so many more columns.
    fn grow(&mut self, more: usize) {
        let len = (6 * (self.monomials.len() + more)).next_power_of_two();
        self.slots.clear();
        self.slots.resize(len, 0);
        for (monomial, column) in self.monomials.iter().zip(1..) {
            let mut slot = (monomial.digest() >> (64 - len.ilog2())) as usize;
            while self.slots[slot] != 0 {
                slot = (slot + 1) % len;
            }
            self.slots[slot] = column;
        }
    }
}
