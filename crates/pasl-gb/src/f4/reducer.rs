//! Reduction by the basis so far: blocks of tasks in, new elements out.

use std::sync::atomic::{AtomicUsize, Ordering};

use bumpalo_herd::Herd;
use pasl_core::{Field, Monomial, Polynomial, Progress, Ring, Structure};
use rayon::prelude::*;

use super::accumulator::Accumulator;

use super::halt::{Result, Watch};
use super::matrix::{Builder, Matrix, Recipe};
use super::pairs::Task;
use super::row::{FreeColumns, SparseRow};
use super::store::Store;
use super::worker::Pool;

/// Blocks with at most this many rows are sifted first.
const MAX_SIFTED_ROWS: usize = 12;

pub(crate) struct Reducer<F: Field> {
    ring: Ring<F>,
    pub(super) store: Store<F>,
    /// The generators, made monic.
    pub(super) inputs: Vec<Polynomial<F>>,
    pub(super) halts_on_swell: bool,
    pool: Pool<F>,
}

/// What one block gave.
struct Harvest<F: Field> {
    rows: Vec<SparseRow<F::Element>>,
    free_columns: FreeColumns,
}

impl<F: Field> Reducer<F> {
    pub(super) fn new(ring: &Ring<F>) -> Self {
        let store = Store::new(&**ring.algebra());
        Self {
            ring: ring.clone(),
            store,
            inputs: Vec::new(),
            halts_on_swell: false,
            pool: Pool::new(ring),
        }
    }

    /// A reducer for a reduced basis.
    pub(crate) fn with_elements(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Self> {
        let mut reducer = Self::new(ring);
        reducer.store.adopt(elements, ring.budget())?;
        Ok(reducer)
    }

    /// Reduces the blocks, largest first, and adds at most `most` new elements to the basis.
    pub(super) fn extend_basis(
        &mut self,
        blocks: Vec<Vec<Task>>,
        most: Option<usize>,
        may_supersede: bool,
        progress: Progress,
    ) -> Result<()> {
        let mut new = Vec::new();
        for harvest in self.reduce_blocks(&blocks, most, progress)? {
            let mut lister = self.store.lister(&harvest.free_columns);
            for row in harvest.rows {
                self.ring.budget().check()?;
                new.push(lister.list(row)?);
            }
        }
        // A new element can only be superseded by a smaller one, which must then come later.
        new.sort_unstable_by(|left, right| self.store.monomials.compare(left.0[0], right.0[0]));
        if may_supersede {
            new.reverse();
        }
        for (monomials, coefficients) in new {
            self.store
                .push_listed(monomials, coefficients, may_supersede);
            self.store.offer_to_neglect(self.store.len() - 1);
        }
        Ok(())
    }

    fn reduce_blocks(
        &self,
        blocks: &[Vec<Task>],
        most: Option<usize>,
        progress: Progress,
    ) -> Result<Vec<Harvest<F>>> {
        let (threads, total) = (
            rayon::current_num_threads(),
            blocks.iter().map(Vec::len).sum::<usize>(),
        );
        let (next, found) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let work = |crew: usize, end: usize| {
            let mut harvests = Vec::new();
            let take = |position: usize| (position < end).then_some(position + 1);
            while let Ok(position) = next.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take) {
                let most = most.map(|most| most.saturating_sub(found.load(Ordering::Relaxed)));
                if most == Some(0) {
                    break;
                }
                let harvest = self.reduce_block(
                    &blocks[position],
                    crew,
                    most,
                    (position == 0).then_some(progress),
                )?;
                found.fetch_add(harvest.rows.len(), Ordering::Relaxed);
                harvests.extend(Some(harvest).filter(|harvest| !harvest.rows.is_empty()));
            }
            Ok(harvests)
        };
        // A block with more than its share of the tasks gets every thread. The others get one each.
        let large = blocks.partition_point(|block| {
            block.len() * 2 * threads > total && block.len() > MAX_SIFTED_ROWS
        });
        let mut harvests: Vec<Harvest<F>> = work(threads, large)?;
        let small = (0..threads.min(blocks.len() - large))
            .into_par_iter()
            .map(|_| work(1, blocks.len()));
        harvests.extend(small.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        Ok(harvests)
    }

    fn reduce_block(
        &self,
        tasks: &[Task],
        crew: usize,
        most: Option<usize>,
        progress: Option<Progress>,
    ) -> Result<Harvest<F>> {
        let (tasks, pivots) = plan(tasks);
        let recipe = |task| -> Recipe<'_, F> {
            match task {
                &Task::Input(number) => Recipe::Given(&self.inputs[number]),
                Task::Pair {
                    element, multiple, ..
                } => Recipe::Leading(*element, multiple),
                Task::Annihilator {
                    element, factor, ..
                } => Recipe::Times(*element, factor),
            }
        };
        let mut rows: Vec<Recipe<'_, F>> = tasks.iter().map(recipe).collect();
        let mut pivots: Vec<Recipe<'_, F>> = pivots
            .into_iter()
            .map(|(element, multiple)| Recipe::Leading(element, multiple))
            .collect();
        let remainders: Vec<Polynomial<F>>;
        // In a dense system few terms cancel, so sifting would build nearly all the pivots.
        let is_dense = self.store.shares_monomials()
            && matches!(self.ring.algebra().structure(), Structure::Polynomial);
        if rows.len() <= MAX_SIFTED_ROWS && !is_dense {
            remainders = self.sift(&rows, &pivots)?;
            if remainders.iter().all(Polynomial::is_zero) {
                return Ok(Harvest {
                    rows: Vec::new(),
                    free_columns: FreeColumns::default(),
                });
            }
            (rows, pivots) = (remainders.iter().map(Recipe::Given).collect(), Vec::new());
        }
        let arena = Herd::new();
        let matrix = self.matrix(&arena, crew, &rows, &pivots)?;
        if let Some(mut progress) = progress.filter(|progress| progress.pairs_left > 0) {
            (progress.rows, progress.columns) =
                (matrix.rows.len() + matrix.pivots.len(), matrix.width);
            self.ring.budget().report(progress);
        }
        Ok(Harvest {
            rows: pasl_elimination::echelon_form(
                self.ring.field(),
                self.watch(),
                &matrix.entries(),
                most,
            )?,
            free_columns: matrix.free_columns,
        })
    }

    pub(super) fn watch(&self) -> Watch<'_> {
        Watch {
            budget: self.ring.budget(),
            halts_on_swell: self.halts_on_swell,
        }
    }

    fn matrix<'a>(
        &'a self,
        arena: &'a Herd,
        crew: usize,
        rows: &[Recipe<'_, F>],
        pivots: &[Recipe<'_, F>],
    ) -> Result<Matrix<'a, F>> {
        self.pool.with_workers(&self.store, crew, |workers| {
            Ok(
                Builder::new(&self.store, arena, self.ring.budget(), workers)
                    .build(rows, pivots)?,
            )
        })
    }

    /// The remainder of each row, found without a matrix.
    fn sift(&self, rows: &[Recipe<'_, F>], pivots: &[Recipe<'_, F>]) -> Result<Vec<Polynomial<F>>> {
        let (field, store) = (self.ring.field(), &self.store);
        self.pool.with_workers(store, 1, |workers| {
            let mut row = Accumulator::new(field, self.watch(), &mut workers[0]);
            for pivot in pivots {
                let product = pivot.follow(row.worker, store)?;
                row.install(product);
            }
            let divisor = |monomial: &Monomial| Ok(store.leading.first_divisor(monomial));
            let remainder = |recipe: &Recipe<'_, F>| {
                let product = recipe.follow(row.worker, store)?;
                row.add(&product);
                let mut terms = Vec::new();
                while let Some(term) = row.next_irreducible(store, divisor)? {
                    terms.push((row.monomial(term.monomial), term.value));
                }
                Ok(Polynomial::from_terms(field, terms))
            };
            rows.iter().map(remainder).collect()
        })
    }

    /// The remainders of some rows, and the monomials of their columns.
    pub(super) fn reduce_rows(
        &self,
        rows: &[Recipe<'_, F>],
    ) -> Result<(Vec<SparseRow<F::Element>>, FreeColumns)> {
        let arena = Herd::new();
        let matrix = self.matrix(&arena, rayon::current_num_threads(), rows, &[])?;
        let remainders =
            pasl_elimination::remainders(self.ring.field(), self.watch(), &matrix.entries())?;
        Ok((remainders, matrix.free_columns))
    }

    /// What is left of each element when no leading monomial divides any of its terms.
    pub(crate) fn remainders(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let rows: Vec<Recipe<'_, F>> = elements.iter().map(Recipe::Given).collect();
        let (rows, free_columns) = self.reduce_rows(&rows)?;
        Ok(rows
            .into_iter()
            .map(|row| free_columns.polynomial(row))
            .collect())
    }

    /// Makes the elements of the minimal basis reduced.
    pub(super) fn interreduce(&mut self) -> Result<()> {
        let unreduced = self.store.with_reducible_tails();
        if unreduced.is_empty() {
            return Ok(());
        }
        let tails: Vec<Recipe<'_, F>> = unreduced.iter().map(|&own| Recipe::Tail(own)).collect();
        let (tails, free_columns) = self.reduce_rows(&tails)?;
        let mut lister = self.store.lister(&free_columns);
        let tails = tails.into_iter().map(|tail| lister.list(tail));
        let tails = tails.collect::<pasl_core::Result<Vec<_>>>()?;
        for (element, tail) in unreduced.into_iter().zip(tails) {
            self.store.replace_tail(element, tail);
        }
        Ok(())
    }
}

/// One task for each row to reduce, and the pivots that the pairs bring.
///
/// Of all the elements that pairs name for one multiple, the earliest gives the pivot.
fn plan(tasks: &[Task]) -> (Vec<Task>, Vec<(usize, &Monomial)>) {
    let (mut rows, mut sides) = (Vec::new(), Vec::new());
    for task in tasks {
        match task {
            Task::Pair {
                element,
                partner,
                multiple,
            } => sides.extend([(multiple, *element), (multiple, *partner)]),
            other => rows.push(other.clone()),
        }
    }
    sides.sort_unstable();
    sides.dedup();
    let mut pivots = Vec::new();
    for group in sides.chunk_by(|left, right| left.0 == right.0) {
        let (multiple, partner) = group[0];
        pivots.push((partner, multiple));
        rows.extend(group[1..].iter().map(|&(_, element)| Task::Pair {
            element,
            partner,
            multiple: multiple.clone(),
        }));
    }
    (rows, pivots)
}
