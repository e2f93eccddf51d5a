//! Reducing one row at a time, without a matrix.
//!
//! Symbolic preprocessing builds a pivot for every monomial that could arise, and most of those
//! cancel. With too few rows to share that cost, it is cheaper to follow each row from its greatest
//! monomial down, and to build a pivot only for a term that is really there.

use std::borrow::Cow;

use pasl_core::{Field, Monomial};
use pasl_monomial::MonomialId;

use super::halt::{Result, Watch};
use super::queue::Queue;
use super::store::Store;
use super::worker::{Product, Worker};

/// A monomial that has arisen, and its coefficient in the row being reduced.
struct Column<F: Field> {
    monomial: MonomialId,
    value: F::Element,
    /// The place of its pivot, if one is installed.
    pivot: Option<u32>,
    is_queued: bool,
}

/// Columns and their coefficients, the leading entry first.
type Row<'a, F> = (Vec<u32>, Cow<'a, [<F as pasl_core::Domain>::Element]>);

/// A term that has been taken out of the row.
pub(super) struct Term<F: Field> {
    column: u32,
    pub(super) monomial: MonomialId,
    pub(super) value: F::Element,
}

/// The row being reduced, and the pivots that the rows of its block have needed.
pub(super) struct Accumulator<'a, F: Field> {
    field: &'a F,
    watch: Watch<'a>,
    pub(super) worker: &'a mut Worker<F>,
    columns: Vec<Column<F>>,
    pivots: Vec<Row<'a, F>>,
    queue: Queue,
}

impl<'a, F: Field> Accumulator<'a, F> {
    pub(super) fn new(field: &'a F, watch: Watch<'a>, worker: &'a mut Worker<F>) -> Self {
        Self {
            field,
            watch,
            worker,
            columns: Vec::new(),
            pivots: Vec::new(),
            queue: Queue::default(),
        }
    }

    pub(super) fn monomial(&self, id: MonomialId) -> Monomial {
        self.worker.multiplier.table.get(id)
    }

    pub(super) fn add(&mut self, product: &Product<'_, F>) {
        let columns = self.columns_of(&product.monomials);
        self.add_multiple(&self.field.one(), &columns, &product.coefficients);
    }

    /// Reduces the row from the top, and takes out the first term that has no pivot. For a monomial
    /// without one, `reducer` may name an element of the store to build it from.
    pub(super) fn next_irreducible(
        &mut self,
        store: &'a Store<F>,
        reducer: impl Fn(&Monomial) -> Result<Option<usize>>,
    ) -> Result<Option<Term<F>>> {
        while let Some(term) = self.pop()? {
            let place = match self.columns[term.column as usize].pivot {
                Some(place) => place as usize,
                None => {
                    let monomial = self.monomial(term.monomial);
                    let Some(element) = reducer(&monomial)? else {
                        return Ok(Some(term));
                    };
                    let pivot = self.worker.leading_with(store, element, &monomial)?;
                    self.install(pivot);
                    self.pivots.len() - 1
                }
            };
            let pivot = std::mem::take(&mut self.pivots[place]);
            let factor = self.field.negate(&term.value);
            self.add_multiple(&factor, &pivot.0[1..], &pivot.1[1..]);
            self.pivots[place] = pivot;
        }
        Ok(None)
    }

    /// Takes out the greatest term.
    fn pop(&mut self) -> Result<Option<Term<F>>> {
        let is_kept = |column: u32| {
            let column = &mut self.columns[column as usize];
            column.is_queued = !self.field.is_zero(&column.value);
            column.is_queued
        };
        let Some(column) = self.queue.pop(&self.worker.multiplier.table, is_kept) else {
            return Ok(None);
        };
        let term = self.columns[column as usize].take(self.field, column);
        self.watch
            .check(self.field, std::slice::from_ref(&term.value))?;
        Ok(Some(term))
    }

    /// Takes out all the terms, in no order.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Term<F>> {
        let (field, columns) = (self.field, &mut self.columns);
        (self.queue.drain())
            .map(move |column| columns[column as usize].take(field, column))
            .filter(move |term| !field.is_zero(&term.value))
    }

    /// Makes a monic product the pivot of its leading monomial, in place of any other.
    pub(super) fn install(&mut self, product: Product<'a, F>) {
        let columns = self.columns_of(&product.monomials);
        self.columns[columns[0] as usize].pivot = Some(self.pivots.len() as u32);
        self.pivots.push((columns, product.coefficients));
    }

    fn columns_of(&mut self, monomials: &[MonomialId]) -> Vec<u32> {
        self.worker.make_room_for_marks();
        let marks = &mut self.worker.columns;
        let column = |&monomial: &MonomialId| {
            let mark = &mut marks[monomial.index()];
            if *mark == 0 {
                self.columns.push(Column {
                    monomial,
                    value: self.field.zero(),
                    pivot: None,
                    is_queued: false,
                });
                *mark = self.columns.len() as u32;
            }
            *mark - 1
        };
        monomials.iter().map(column).collect()
    }

    fn add_multiple(&mut self, factor: &F::Element, columns: &[u32], coefficients: &[F::Element]) {
        let (field, table) = (self.field, &self.worker.multiplier.table);
        for (&number, coefficient) in columns.iter().zip(coefficients) {
            let column = &mut self.columns[number as usize];
            column.value = field.add(&column.value, &field.multiply(factor, coefficient));
            if !std::mem::replace(&mut column.is_queued, true) {
                self.queue.push((column.monomial, number), table);
            }
        }
    }
}

impl<F: Field> Drop for Accumulator<'_, F> {
    fn drop(&mut self) {
        for column in &self.columns {
            self.worker.columns[column.monomial.index()] = 0;
        }
    }
}

impl<F: Field> Column<F> {
    fn take(&mut self, field: &F, column: u32) -> Term<F> {
        self.is_queued = false;
        Term {
            column,
            monomial: self.monomial,
            value: std::mem::replace(&mut self.value, field.zero()),
        }
    }
}
