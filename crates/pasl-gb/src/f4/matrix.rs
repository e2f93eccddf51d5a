//! Symbolic preprocessing: the rows to reduce, and a pivot row for each reducible monomial in them.
//!
//! The rows' columns live in an arena that is freed with the matrix. Each worker numbers the
//! monomials that it meets by itself, so threads only have to agree on those that are new.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use bumpalo_herd::Herd;
use pasl_core::{Budget, Field, Monomial, Polynomial, Result};
use pasl_monomial::{MonomialId, MonomialList};
use rayon::prelude::*;

use super::store::Store;
use super::worker::{Product, Worker};

/// The number of monomials that each worker looks at between two merges.
const WAVE: usize = 1024;
/// Fewer rows than this are not worth sharing out.
const MIN_SHARED: usize = 16;

/// A row's entries, in no order. A pivot row has its leading entry, which is 1, first.
pub(super) struct Row<'a, F: Field> {
    pub(super) columns: &'a mut [u32],
    /// Those of a basis element, where multiplying changed nothing.
    pub(super) coefficients: Cow<'a, [F::Element]>,
    /// The worker whose numbers `columns` holds, until the matrix is finished.
    maker: usize,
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

/// A worker with the monomials that it has met in this matrix, in the order of its numbers.
struct Maker<'w, F: Field> {
    worker: &'w mut Worker<F>,
    met: Vec<MonomialId>,
    /// The first maker's number for each of them. The first maker is told of every monomial.
    shared: Vec<u32>,
}

impl<F: Field> Maker<'_, F> {
    #[inline]
    fn number(&mut self, monomial: MonomialId) -> u32 {
        let mark = &mut self.worker.columns[monomial.index()];
        if *mark == 0 {
            self.met.push(monomial);
            *mark = self.met.len() as u32;
        }
        *mark - 1
    }
}

pub(super) struct Builder<'a, 'w, F: Field> {
    store: &'a Store<F>,
    arena: &'a Herd,
    budget: &'a Budget,
    makers: Vec<Maker<'w, F>>,
}

impl<'a, 'w, F: Field> Builder<'a, 'w, F> {
    pub(super) fn new(
        store: &'a Store<F>,
        arena: &'a Herd,
        budget: &'a Budget,
        workers: &'w mut [Worker<F>],
    ) -> Self {
        let maker = |worker: &'w mut Worker<F>| Maker {
            worker,
            met: Vec::new(),
            shared: Vec::new(),
        };
        Self {
            store,
            arena,
            budget,
            makers: workers.iter_mut().map(maker).collect(),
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
        let mut has_pivot = vec![false; self.makers[0].met.len()];
        for pivot in &pivots {
            has_pivot[self.makers[pivot.maker].shared[pivot.columns[0] as usize] as usize] = true;
        }
        let mut done = 0;
        while done < self.makers[0].met.len() {
            let Maker { worker, met, .. } = &self.makers[0];
            let end = met.len().min(done + WAVE * self.makers.len());
            let mut wave = MonomialList::new(worker.multiplier.table.layout());
            for column in (done..end).filter(|&column| has_pivot.get(column) != Some(&true)) {
                wave.push_from(&worker.multiplier.table, met[column])?;
            }
            let reduce = |worker: &mut Worker<F>, &id: &MonomialId| {
                let monomial = wave.get(id);
                let divisor = store.leading.first_divisor(&monomial);
                divisor
                    .map(|element| worker.leading_with(store, element, &monomial))
                    .transpose()
            };
            pivots.extend(self.rows(&wave.ids().collect::<Vec<_>>(), reduce)?);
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
        let (budget, arena, next) = (self.budget, self.arena, AtomicUsize::new(0));
        let work = |(number, maker): (usize, &mut Maker<'w, F>)| {
            let (arena, mut made) = (arena.get(), Vec::new());
            loop {
                budget.check()?;
                let position = next.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(position) else {
                    return Ok(made);
                };
                if let Some(product) = make(maker.worker, job)? {
                    maker.worker.make_room_for_marks();
                    let columns = product.monomials.iter().map(|&id| maker.number(id));
                    let row = Row {
                        columns: arena.alloc_slice_fill_iter(columns),
                        coefficients: product.coefficients,
                        maker: number,
                    };
                    made.push((position, row));
                }
            }
        };
        let mut made: Vec<(usize, Row<'a, F>)> =
            if self.makers.len() == 1 || jobs.len() < MIN_SHARED {
                work((0, &mut self.makers[0]))?
            } else {
                let shares = self.makers.par_iter_mut().enumerate().map(work);
                shares
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .flatten()
                    .collect()
            };
        self.share_new_monomials()?;
        made.sort_by_key(|&(position, _)| position);
        Ok(made.into_iter().map(|(_, row)| row).collect())
    }

    fn share_new_monomials(&mut self) -> Result<()> {
        let (first, others) = self.makers.split_at_mut(1);
        let first = &mut first[0];
        for Maker {
            worker,
            met,
            shared,
        } in others
        {
            for &monomial in &met[shared.len()..] {
                let table = &mut first.worker.multiplier.table;
                let named = table.intern_from(&worker.multiplier.table, monomial)?;
                first.worker.make_room_for_marks();
                shared.push(first.number(named));
            }
        }
        first
            .shared
            .extend(first.shared.len() as u32..first.met.len() as u32);
        Ok(())
    }

    fn sort_columns(
        mut self,
        mut rows: Vec<Row<'a, F>>,
        mut pivots: Vec<Row<'a, F>>,
    ) -> Matrix<'a, F> {
        let (first, is_shared) = (&self.makers[0], self.makers.len() > 1);
        let (table, width) = (&first.worker.multiplier.table, first.met.len());
        let mut sorted: Vec<(MonomialId, u32)> = first.met.iter().copied().zip(0..).collect();
        let descending =
            |left: &(MonomialId, u32), right: &(MonomialId, u32)| table.compare(right.0, left.0);
        if is_shared {
            sorted.par_sort_unstable_by(descending)
        } else {
            sorted.sort_unstable_by(descending)
        }
        let mut columns: Vec<u32> = vec![0; width];
        for (&(_, number), column) in sorted.iter().zip(0..) {
            columns[number as usize] = column;
        }
        let mut renumberings: Vec<Vec<u32>> = Vec::new();
        for Maker {
            worker,
            met,
            shared,
        } in &mut self.makers
        {
            met.iter()
                .for_each(|monomial| worker.columns[monomial.index()] = 0);
            renumberings.push(
                shared
                    .iter()
                    .map(|&number| columns[number as usize])
                    .collect(),
            );
        }
        let renumber = |row: &mut Row<'a, F>| {
            let columns = &renumberings[row.maker];
            row.columns
                .iter_mut()
                .for_each(|column| *column = columns[*column as usize])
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
        let table = &self.makers[0].worker.multiplier.table;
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
