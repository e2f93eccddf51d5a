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

use super::row::FreeColumns;
use super::store::{Store, Terms};
use super::worker::{Product, Worker};

/// The number of monomials that each worker looks at between two merges.
const WAVE: usize = 1024;
/// The rows that a worker takes at a time, when they are grouped by factor.
const RUN: usize = 64;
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
    pub(super) free_columns: FreeColumns,
}

impl<F: Field> Matrix<'_, F> {
    /// The matrix as elimination takes it.
    pub(super) fn entries<'m>(&'m self) -> pasl_elimination::Matrix<'m, F::Element> {
        let entries = |row: &'m Row<'_, F>| (&*row.columns, &*row.coefficients);
        pasl_elimination::Matrix {
            pivots: self.pivots.iter().map(entries).collect(),
            rows: self.rows.iter().map(entries).collect(),
            width: self.width,
        }
    }
}

/// How a row is made.
pub(super) enum Recipe<'a, F: Field> {
    Given(&'a Polynomial<F>),
    /// The multiple of a basis element that leads with a monomial.
    Leading(usize, &'a Monomial),
    /// A basis element without its leading term.
    Tail(usize),
    /// A basis element times a monomial.
    Times(usize, &'a Monomial),
    /// In a ring without laws, terms whose monomials are in the store, times a monomial.
    Shifted(&'a Terms<F>, &'a Monomial),
}

/// A worker with the monomials that it has met in this matrix, in the order of its numbers.
struct Maker<'w, F: Field> {
    worker: &'w mut Worker<F>,
    met: Vec<MonomialId>,
    /// The first maker's number for each of them. The first maker is told of every monomial.
    shared: Vec<u32>,
}

impl<F: Field> Maker<'_, F> {
    /// Writes the number of each monomial.
    fn number(&mut self, monomials: &[MonomialId], numbers: &mut [u32]) {
        self.worker.make_room_for_marks();
        let marks = self.worker.columns.as_mut_slice();
        for (number, &monomial) in numbers.iter_mut().zip(monomials) {
            let mark = &mut marks[monomial.index()];
            if *mark == 0 {
                self.met.push(monomial);
                *mark = self.met.len() as u32;
            }
            *number = *mark - 1;
        }
    }
}

/// Does a job, which may give a row and its position.
type Make<'m, 'a, F> =
    dyn Fn(&mut Worker<F>, usize) -> Result<Option<(usize, Product<'a, F>)>> + Sync + 'm;

pub(super) struct Builder<'a, 'w, F: Field> {
    store: &'a Store<F>,
    arena: &'a Herd,
    budget: &'a Budget,
    makers: Vec<Maker<'w, F>>,
    /// Whether rows with one factor are made together, so that elements with the same monomials
    /// need their products only once.
    groups_by_factor: bool,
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
            groups_by_factor: false,
        }
    }

    /// The matrix with these rows to reduce, and with these pivots among others.
    pub(super) fn build(
        mut self,
        rows: &[Recipe<'_, F>],
        pivots: &[Recipe<'_, F>],
    ) -> Result<Matrix<'a, F>> {
        let is_free = self.makers[0].worker.multiplier.is_free();
        if is_free && rows.len() >= MIN_SHARED && self.store.shares_monomials() {
            self.groups_by_factor = true;
            for maker in &mut self.makers {
                maker.worker.remember_shifts(self.store);
            }
        }
        let rows = self.follow(rows)?;
        let mut pivots = self.follow(pivots)?;
        let mut has_pivot = vec![false; self.makers[0].met.len()];
        for pivot in &pivots {
            has_pivot[self.makers[pivot.maker].shared[pivot.columns[0] as usize] as usize] = true;
        }
        let mut done = 0;
        while done < self.makers[0].met.len() {
            let Maker { worker, met, .. } = &self.makers[0];
            let end = match self.groups_by_factor {
                true => met.len(),
                false => met.len().min(done + WAVE * self.makers.len()),
            };
            let mut wave = MonomialList::new(worker.multiplier.table.layout());
            for column in (done..end).filter(|&column| has_pivot.get(column) != Some(&true)) {
                wave.push_from(&worker.multiplier.table, met[column])?;
            }
            pivots.extend(self.pivots_for(&wave)?);
            done = end;
        }
        Ok(self.sort_columns(rows, pivots))
    }

    /// A pivot for each of these monomials that is reducible.
    fn pivots_for(&mut self, wave: &MonomialList) -> Result<Vec<Row<'a, F>>> {
        let (store, ids) = (self.store, wave.ids().collect::<Vec<_>>());
        let reducer = |id: MonomialId| {
            let monomial = wave.get(id);
            Some((store.leading.first_divisor(&monomial)?, monomial))
        };
        if self.groups_by_factor {
            let reducers = ids
                .into_par_iter()
                .with_min_len(WAVE / 4)
                .filter_map(reducer);
            let reducers: Vec<(usize, Monomial)> = reducers.collect();
            let recipes = reducers
                .iter()
                .map(|(element, monomial)| Recipe::Leading(*element, monomial));
            return self.follow(&recipes.collect::<Vec<_>>());
        }
        self.rows(ids.len(), 1, &|worker, job| {
            let reducer = reducer(ids[job]);
            let product =
                reducer.map(|(element, monomial)| worker.leading_with(store, element, &monomial));
            Ok(product.transpose()?.map(|product| (job, product)))
        })
    }

    /// The rows for these recipes, in their order.
    fn follow(&mut self, recipes: &[Recipe<'_, F>]) -> Result<Vec<Row<'a, F>>> {
        let (store, mut run) = (self.store, 1);
        let mut order: Vec<usize> = (0..recipes.len()).collect();
        if self.groups_by_factor {
            order.sort_by_cached_key(|&recipe| recipes[recipe].factor_digest(store));
            run = RUN;
        }
        self.rows(order.len(), run, &|worker, job| {
            Ok(Some((
                order[job],
                recipes[order[job]].follow(worker, store)?,
            )))
        })
    }

    /// The rows that `make` gives for so many jobs, by the positions that it gives them. A worker
    /// takes a `run` of jobs at a time.
    fn rows(&mut self, jobs: usize, run: usize, make: &Make<'_, 'a, F>) -> Result<Vec<Row<'a, F>>> {
        let (budget, arena, next) = (self.budget, self.arena, AtomicUsize::new(0));
        let work = |(number, maker): (usize, &mut Maker<'w, F>)| {
            let (arena, mut made) = (arena.get(), Vec::new());
            let runs = std::iter::repeat_with(|| next.fetch_add(run, Ordering::Relaxed));
            for job in runs
                .flat_map(|first| first..first + run)
                .take_while(|&job| job < jobs)
            {
                budget.check()?;
                if let Some((position, product)) = make(maker.worker, job)? {
                    let row = Row {
                        columns: arena.alloc_slice_fill_copy(product.monomials.len(), 0),
                        coefficients: product.coefficients,
                        maker: number,
                    };
                    maker.number(&product.monomials, row.columns);
                    made.push((position, row));
                }
            }
            Ok(made)
        };
        let mut made: Vec<(usize, Row<'a, F>)> = if self.makers.len() == 1 || jobs < MIN_SHARED {
            work((0, &mut self.makers[0]))?
        } else {
            let shares = self.makers.par_iter_mut().enumerate().map(work);
            let shares = shares.collect::<Result<Vec<_>>>()?;
            shares.into_iter().flatten().collect()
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
            let (table, known) = (&mut first.worker.multiplier.table, shared.len());
            let name =
                |&monomial: &MonomialId| table.intern_from(&worker.multiplier.table, monomial);
            let named: Vec<MonomialId> = met[known..].iter().map(name).collect::<Result<_, _>>()?;
            shared.resize(met.len(), 0);
            first.number(&named, &mut shared[known..]);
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
        let free: Vec<u32> = (0..width as u32)
            .filter(|&column| is_free[column as usize])
            .collect();
        let free_columns = FreeColumns::new(&free, |column| table.get(sorted[column as usize].0));
        Matrix {
            pivots,
            rows,
            width,
            free_columns,
        }
    }
}

impl<F: Field> Recipe<'_, F> {
    /// A number that is the same for recipes with the same factor.
    fn factor_digest(&self, store: &Store<F>) -> u64 {
        let digest =
            |factor: &Monomial| ahash::RandomState::with_seeds(2, 3, 5, 7).hash_one(factor);
        match *self {
            Self::Leading(element, multiple) => {
                digest(&multiple.excess(store.leading_monomial(element)))
            }
            Self::Times(_, factor) | Self::Shifted(_, factor) => digest(factor),
            Self::Given(_) | Self::Tail(_) => 0,
        }
    }

    pub(super) fn follow<'a>(
        &self,
        worker: &mut Worker<F>,
        store: &'a Store<F>,
    ) -> Result<Product<'a, F>> {
        match *self {
            Self::Leading(element, multiple) => worker.leading_with(store, element, multiple),
            Self::Tail(element) => worker.tail(store, element),
            Self::Times(element, factor) => worker.product(store, element, factor),
            Self::Shifted((monomials, coefficients), factor) => Ok(Product {
                monomials: worker.shift(store, monomials, factor)?,
                coefficients: Cow::Owned(coefficients.clone()),
            }),
            Self::Given(polynomial) => {
                let monomials = polynomial
                    .monomials()
                    .map(|monomial| worker.multiplier.table.intern(monomial));
                let coefficients = polynomial.coefficients().to_vec().into();
                Ok(Product {
                    monomials: monomials.collect::<Result<_, _>>()?,
                    coefficients,
                })
            }
        }
    }
}
