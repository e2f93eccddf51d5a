//! Reducing a few rows without a matrix.
//!
//! Symbolic preprocessing builds a pivot for every monomial that could arise, and most of those
//! cancel. With too few rows to share that cost, it is cheaper to follow each row from its greatest
//! monomial down, and to build a pivot only for a term that is really there.

use std::borrow::Cow;

use std::collections::BinaryHeap;

use pasl_core::{Field, Monomial, Polynomial, Result};
use pasl_monomial::MonomialId;

use super::elimination::Watch;
use super::matrix::Recipe;
use super::store::Store;
use super::worker::{Product, Worker};

/// A monomial that has arisen, and its coefficient in the row being reduced.
struct Column<F: Field> {
    monomial: MonomialId,
    value: F::Element,
    pivot: Pivot,
    /// Whether it is in the queue, or for a column without a pivot, among the survivors.
    is_pending: bool,
}

#[derive(Clone, Copy)]
enum Pivot {
    None,
    /// Still to be built from this basis element.
    Element(u32),
    /// At this place among the rows built.
    Built(u32),
}

/// Columns and their coefficients, the leading entry first.
type PivotRow<'a, F> = (Vec<u32>, Cow<'a, [<F as Field>::Element]>);

/// A column in the queue, which gives the greatest monomial first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued(Box<Monomial>, u32);

pub(super) struct Sifter<'a, F: Field> {
    field: &'a F,
    watch: Watch<'a>,
    store: &'a Store<F>,
    worker: &'a mut Worker<F>,
    columns: Vec<Column<F>>,
    pivots: Vec<PivotRow<'a, F>>,
    queue: BinaryHeap<Queued>,
    survivors: Vec<u32>,
}

impl<'a, F: Field> Sifter<'a, F> {
    pub(super) fn new(
        field: &'a F,
        watch: Watch<'a>,
        store: &'a Store<F>,
        worker: &'a mut Worker<F>,
    ) -> Self {
        Self {
            field,
            watch,
            store,
            worker,
            columns: Vec::new(),
            pivots: Vec::new(),
            queue: BinaryHeap::new(),
            survivors: Vec::new(),
        }
    }

    /// The remainder of each row, by these pivots and the basis.
    pub(super) fn remainders(
        mut self,
        rows: &[Recipe<'_, F>],
        pivots: &[Recipe<'_, F>],
    ) -> Result<Vec<Polynomial<F>>> {
        for pivot in pivots {
            let product = pivot.follow(self.worker, self.store)?;
            self.install(product);
        }
        let remainders = rows.iter().map(|row| self.remainder(row)).collect();
        self.columns
            .iter()
            .for_each(|column| self.worker.columns[column.monomial.index()] = 0);
        remainders
    }

    fn remainder(&mut self, row: &Recipe<'_, F>) -> Result<Polynomial<F>> {
        let (field, row) = (self.field, row.follow(self.worker, self.store)?);
        let columns = self.columns_of(&row.monomials);
        self.add_multiple(&field.one(), &columns, &row.coefficients);
        while let Some(Queued(monomial, column)) = self.queue.pop() {
            let value = self.take(column);
            if field.is_zero(&value) {
                continue;
            }
            self.watch.check(field, std::slice::from_ref(&value))?;
            let place = match self.columns[column as usize].pivot {
                Pivot::Built(place) => place as usize,
                Pivot::Element(element) => {
                    let product =
                        self.worker
                            .leading_with(self.store, element as usize, &monomial)?;
                    self.install(product)
                }
                Pivot::None => continue,
            };
            let pivot = std::mem::take(&mut self.pivots[place]);
            self.add_multiple(&field.negate(&value), &pivot.0[1..], &pivot.1[1..]);
            self.pivots[place] = pivot;
        }
        let mut terms = Vec::new();
        for column in std::mem::take(&mut self.survivors) {
            let value = self.take(column);
            if !field.is_zero(&value) {
                terms.push((
                    self.worker
                        .multiplier
                        .table
                        .get(self.columns[column as usize].monomial),
                    value,
                ));
            }
        }
        Ok(Polynomial::from_terms(field, terms))
    }

    fn take(&mut self, column: u32) -> F::Element {
        let column = &mut self.columns[column as usize];
        column.is_pending = false;
        std::mem::replace(&mut column.value, self.field.zero())
    }

    /// Makes a product the pivot of its leading monomial, and gives its place.
    fn install(&mut self, product: Product<'a, F>) -> usize {
        let (columns, place) = (self.columns_of(&product.monomials), self.pivots.len());
        self.columns[columns[0] as usize].pivot = Pivot::Built(place as u32);
        self.pivots.push((columns, product.coefficients));
        place
    }

    fn columns_of(&mut self, monomials: &[MonomialId]) -> Vec<u32> {
        let Worker {
            multiplier,
            columns: marks,
            ..
        } = &mut *self.worker;
        marks.resize(multiplier.table.len(), 0);
        let column = |&monomial: &MonomialId| {
            let mark = &mut marks[monomial.index()];
            if *mark == 0 {
                let divisor = self
                    .store
                    .leading
                    .first_divisor(&multiplier.table.get(monomial));
                let pivot = divisor.map_or(Pivot::None, |element| Pivot::Element(element as u32));
                self.columns.push(Column {
                    monomial,
                    value: self.field.zero(),
                    pivot,
                    is_pending: false,
                });
                *mark = self.columns.len() as u32;
            }
            *mark - 1
        };
        monomials.iter().map(column).collect()
    }

    fn add_multiple(&mut self, factor: &F::Element, columns: &[u32], coefficients: &[F::Element]) {
        for (&number, coefficient) in columns.iter().zip(coefficients) {
            let column = &mut self.columns[number as usize];
            column.value = self
                .field
                .add(&column.value, &self.field.multiply(factor, coefficient));
            if !std::mem::replace(&mut column.is_pending, true) {
                match column.pivot {
                    Pivot::None => self.survivors.push(number),
                    _ => self.queue.push(Queued(
                        Box::new(self.worker.multiplier.table.get(column.monomial)),
                        number,
                    )),
                }
            }
        }
    }
}
