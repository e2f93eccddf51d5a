//! Symbolic preprocessing: the rows to reduce, and a pivot row for each reducible monomial in them.
//!
//! Rows live in an arena that is freed with the matrix. Each worker names monomials by its own
//! ids; the first worker's ids name the columns.

use std::borrow::Cow;
use std::ops::Deref;

use bumpalo::Bump;
use bumpalo::collections::CollectIn;
use pasl_core::{Budget, Field, Monomial, Polynomial, Result};
use pasl_monomial::MonomialId;
use rayon::prelude::*;

use super::store::Store;
use super::worker::{Product, Worker};

/// The number of rows that each worker builds between two merges.
const WAVE: usize = 256;
/// Fewer rows than this are not worth sharing out.
const MIN_SHARED: usize = 16;

/// A row's entries, in no order. A pivot row has its leading entry, which is 1, first.
pub(super) struct Row<'a, F: Field> {
    pub(super) columns: &'a mut [u32],
    pub(super) coefficients: Coefficients<'a, F>,
}

pub(super) enum Coefficients<'a, F: Field> {
    /// Those of a basis element, where multiplying changed nothing.
    Shared(&'a [F::Element]),
    Own(bumpalo::boxed::Box<'a, [F::Element]>),
}

impl<F: Field> Deref for Coefficients<'_, F> {
    type Target = [F::Element];

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Shared(coefficients) => coefficients,
            Self::Own(coefficients) => coefficients,
        }
    }
}

/// Columns are numbered from the greatest monomial.
pub(super) struct Matrix<'a, F: Field> {
    pub(super) pivots: Vec<Row<'a, F>>,
    pub(super) rows: Vec<Row<'a, F>>,
    pub(super) width: usize,
    /// The columns without a pivot, ascending, with their monomials.
    pub(super) free_columns: Vec<(u32, Monomial)>,
}

/// How a row is made.
pub(super) enum Recipe<'a, F: Field> {
    Given(&'a Polynomial<F>),
    /// The multiple of a basis element that leads with a monomial.
    Leading(usize, &'a Monomial),
    /// A basis element times a monomial.
    Times(usize, &'a Monomial),
}

pub(super) struct Builder<'a, 'w, F: Field> {
    store: &'a Store<F>,
    arena: &'a Bump,
    budget: &'a Budget,
    workers: &'w mut [Worker<F>],
    /// Each column's monomial, in the order found.
    monomials: Vec<MonomialId>,
    /// The worker and the id of each entry made in a worker's `columns`.
    marks: Vec<(usize, MonomialId)>,
}

impl<'a, 'w, F: Field> Builder<'a, 'w, F> {
    pub(super) fn new(
        store: &'a Store<F>,
        arena: &'a Bump,
        budget: &'a Budget,
        workers: &'w mut [Worker<F>],
    ) -> Self {
        Self {
            store,
            arena,
            budget,
            workers,
            monomials: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// The matrix with these rows to reduce, and with these pivots among others.
    pub(super) fn build(
        mut self,
        rows: &[Recipe<'_, F>],
        pivots: &[Recipe<'_, F>],
    ) -> Result<Matrix<'a, F>> {
        let store = self.store;
        let follow =
            |worker: &mut Worker<F>, recipe: &Recipe<'_, F>| recipe.follow(worker, store).map(Some);
        let rows = self.rows(rows, follow)?;
        let mut pivots = self.rows(pivots, follow)?;
        let mut has_pivot = vec![false; self.monomials.len()];
        pivots
            .iter()
            .for_each(|pivot| has_pivot[pivot.columns[0] as usize] = true);

        let reduce = |worker: &mut Worker<F>, monomial: &Monomial| {
            let divisor = store.leading.first_divisor(monomial);
            divisor
                .map(|element| worker.leading_with(store, element, monomial))
                .transpose()
        };
        let mut done = 0;
        while done < self.monomials.len() {
            let end = self.monomials.len().min(done + WAVE * self.workers.len());
            let open = (done..end).filter(|&column| has_pivot.get(column) != Some(&true));
            let wave: Vec<Monomial> = open
                .map(|column| self.workers[0].multiplier.table.get(self.monomials[column]))
                .collect();
            pivots.extend(self.rows(&wave, reduce)?);
            done = end;
        }
        Ok(self.sort_columns(rows, pivots))
    }

    /// The rows that `make` gives for these jobs, in their order.
    fn rows<J: Sync>(
        &mut self,
        jobs: &[J],
        make: impl Fn(&mut Worker<F>, &J) -> Result<Option<Product<'a, F>>> + Sync,
    ) -> Result<Vec<Row<'a, F>>> {
        let budget = self.budget;
        let mut rows = Vec::with_capacity(jobs.len());
        if self.workers.len() == 1 || jobs.len() < MIN_SHARED {
            for job in jobs {
                budget.check()?;
                if let Some(product) = make(&mut self.workers[0], job)? {
                    rows.push(self.row(0, product)?);
                }
            }
            return Ok(rows);
        }
        for wave in jobs.chunks(WAVE * self.workers.len()) {
            let next = std::sync::atomic::AtomicUsize::new(0);
            let work = |(number, worker): (usize, &mut Worker<F>)| {
                let mut made: Vec<(usize, usize, Product<'a, F>)> = Vec::new();
                loop {
                    budget.check()?;
                    let position = next.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
                    let Some(job) = wave.get(position) else {
                        return Ok(made);
                    };
                    made.extend(make(worker, job)?.map(|product| (position, number, product)));
                }
            };
            let made: Vec<Vec<(usize, usize, Product<'a, F>)>> = self
                .workers
                .par_iter_mut()
                .enumerate()
                .map(work)
                .collect::<Result<_>>()?;
            let mut made: Vec<(usize, usize, Product<'a, F>)> =
                made.into_iter().flatten().collect();
            made.sort_unstable_by_key(|&(position, ..)| position);
            for (_, worker, product) in made {
                rows.push(self.row(worker, product)?);
            }
        }
        Ok(rows)
    }

    fn row(&mut self, worker: usize, product: Product<'a, F>) -> Result<Row<'a, F>> {
        let columns = self.arena.alloc_slice_fill_copy(product.monomials.len(), 0);
        for (column, &monomial) in columns.iter_mut().zip(&product.monomials) {
            *column = self.column(worker, monomial)?;
        }
        let coefficients = match product.coefficients {
            Cow::Borrowed(shared) => Coefficients::Shared(shared),
            Cow::Owned(own) => Coefficients::Own(own.into_iter().collect_in(self.arena)),
        };
        Ok(Row {
            columns,
            coefficients,
        })
    }

    #[inline]
    fn column(&mut self, worker: usize, monomial: MonomialId) -> Result<u32> {
        match self.workers[worker].columns.get(monomial.index()) {
            Some(&mark) if mark > 0 => Ok(mark - 1),
            _ => self.new_column(worker, monomial),
        }
    }

    fn new_column(&mut self, number: usize, monomial: MonomialId) -> Result<u32> {
        let column = if number == 0 {
            self.monomials.push(monomial);
            self.monomials.len() as u32 - 1
        } else {
            let vector = self.workers[number].multiplier.table.get(monomial);
            let named = self.workers[0].multiplier.table.intern(&vector)?;
            self.column(0, named)?
        };
        let worker = &mut self.workers[number];
        worker.columns.resize(worker.multiplier.table.len(), 0);
        worker.columns[monomial.index()] = column + 1;
        self.marks.push((number, monomial));
        Ok(column)
    }

    fn sort_columns(self, mut rows: Vec<Row<'a, F>>, mut pivots: Vec<Row<'a, F>>) -> Matrix<'a, F> {
        for (worker, monomial) in self.marks {
            self.workers[worker].columns[monomial.index()] = 0;
        }
        let (table, width, is_shared) = (
            &self.workers[0].multiplier.table,
            self.monomials.len(),
            self.workers.len() > 1,
        );
        let mut sorted: Vec<(MonomialId, u32)> = self.monomials.iter().copied().zip(0..).collect();
        let descending =
            |left: &(MonomialId, u32), right: &(MonomialId, u32)| table.compare(right.0, left.0);
        if is_shared {
            sorted.par_sort_unstable_by(descending)
        } else {
            sorted.sort_unstable_by(descending)
        }
        let mut renumbered: Vec<u32> = vec![0; width];
        sorted
            .iter()
            .zip(0..)
            .for_each(|(&(_, found), column)| renumbered[found as usize] = column);
        let renumber = |row: &mut Row<'a, F>| {
            row.columns
                .iter_mut()
                .for_each(|column| *column = renumbered[*column as usize])
        };
        for rows in [&mut rows, &mut pivots] {
            if is_shared {
                rows.par_iter_mut().for_each(renumber)
            } else {
                rows.iter_mut().for_each(renumber)
            }
        }
        let mut is_free = vec![true; width];
        pivots
            .iter()
            .for_each(|pivot| is_free[pivot.columns[0] as usize] = false);
        let free = (0..width).filter(|&column| is_free[column]);
        let free_columns = free
            .map(|column| (column as u32, table.get(sorted[column].0)))
            .collect();
        Matrix {
            pivots,
            rows,
            width,
            free_columns,
        }
    }
}

impl<F: Field> Recipe<'_, F> {
    pub(super) fn follow<'a>(
        &self,
        worker: &mut Worker<F>,
        store: &'a Store<F>,
    ) -> Result<Product<'a, F>> {
        match *self {
            Self::Leading(element, multiple) => worker.leading_with(store, element, multiple),
            Self::Times(element, factor) => worker.product(store, element, factor),
            Self::Given(polynomial) => {
                let monomials = polynomial
                    .monomials()
                    .map(|monomial| worker.multiplier.table.intern(monomial));
                let coefficients = polynomial
                    .terms()
                    .iter()
                    .map(|(_, value)| value.clone())
                    .collect();
                Ok(Product {
                    monomials: monomials.collect::<Result<_, _>>()?,
                    coefficients,
                })
            }
        }
    }
}
