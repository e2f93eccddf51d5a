//! Reduction by the basis so far: blocks of tasks in, new elements out.

use std::sync::atomic::{AtomicUsize, Ordering};

use bumpalo_herd::Herd;
use pasl_core::{Field, Monomial, Polynomial, Progress, Ring};
use pasl_monomial::MonomialId;
use rayon::prelude::*;

use super::accumulator::Accumulator;
use super::elimination::{Elimination, SparseRow};
use super::halt::{Result, Watch};
use super::matrix::{Builder, Matrix, Recipe};
use super::pairs::Task;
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
    /// Whether the tasks that give new elements must be told apart from the others.
    pub(super) is_tracing: bool,
    pool: Pool<F>,
}

/// What one block gave.
struct Harvest<F: Field> {
    rows: Vec<SparseRow<F>>,
    free_columns: Vec<(u32, Monomial)>,
    productive: Vec<Task>,
}

impl<F: Field> Reducer<F> {
    pub(super) fn new(ring: &Ring<F>) -> Self {
        let store = Store::new(&**ring.algebra());
        Self {
            ring: ring.clone(),
            store,
            inputs: Vec::new(),
            halts_on_swell: false,
            is_tracing: false,
            pool: Pool::new(ring),
        }
    }

    /// A reducer for a reduced basis.
    pub(crate) fn with_elements(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Self> {
        let mut reducer = Self::new(ring);
        reducer.adopt(elements)?;
        Ok(reducer)
    }

    /// Adds the elements of a reduced basis as they are.
    pub(super) fn adopt(&mut self, elements: &[Polynomial<F>]) -> Result<()> {
        for element in elements {
            self.ring.budget().check()?;
            self.store.push(element.terms().iter().cloned())?;
            self.store.offer_to_neglect(self.store.len() - 1);
        }
        Ok(())
    }

    /// Whether a task from another completion's trace makes sense in this one.
    pub(super) fn can_perform(&self, task: &Task) -> bool {
        let divides = |element: usize, multiple: &Monomial| {
            self.store.leading_monomial(element).divides(multiple)
        };
        match task {
            Task::Input(_) | Task::Annihilator { .. } => true,
            Task::Pair {
                element,
                partner,
                multiple,
            } => divides(*element, multiple) && divides(*partner, multiple),
        }
    }

    /// Reduces the blocks, largest first, and adds at most `most` new elements to the basis.
    /// It returns the tasks that gave them, when tracing.
    pub(super) fn extend_basis(
        &mut self,
        blocks: Vec<Vec<Task>>,
        most: Option<usize>,
        may_supersede: bool,
        progress: Progress,
    ) -> Result<Vec<Task>> {
        let harvests = self.reduce_blocks(&blocks, most, progress)?;
        let (mut new, mut productive) = (Vec::new(), Vec::new());
        for harvest in harvests {
            let first = harvest
                .free_columns
                .first()
                .map_or(0, |&(column, _)| column);
            let mut ids: Vec<Option<MonomialId>> = vec![
                None;
                harvest
                    .free_columns
                    .last()
                    .map_or(0, |&(last, _)| last + 1 - first)
                    as usize
            ];
            for row in harvest.rows {
                self.ring.budget().check()?;
                let mut monomials = Vec::with_capacity(row.columns.len());
                for column in row.columns {
                    let id = &mut ids[(column - first) as usize];
                    monomials.push(match *id {
                        Some(known) => known,
                        None => *id.insert(
                            self.store
                                .monomials
                                .push(monomial_at(&harvest.free_columns, column))?,
                        ),
                    });
                }
                new.push((monomials, row.coefficients));
            }
            productive.extend(harvest.productive);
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
        Ok(productive)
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
        if rows.len() <= MAX_SIFTED_ROWS {
            remainders = self.sift(&rows, &pivots)?;
            if remainders.iter().all(Polynomial::is_zero) {
                return Ok(Harvest {
                    rows: Vec::new(),
                    free_columns: Vec::new(),
                    productive: Vec::new(),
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
        let (rows, sources) = self
            .elimination(&matrix)
            .echelon_form(most, !self.is_tracing)?;
        let productive = sources
            .into_iter()
            .filter(|_| self.is_tracing)
            .map(|row| tasks[row].clone())
            .collect();
        Ok(Harvest {
            rows,
            free_columns: matrix.free_columns,
            productive,
        })
    }

    fn elimination<'m, 'a>(&'m self, matrix: &'m Matrix<'a, F>) -> Elimination<'m, 'a, F> {
        Elimination::new(self.ring.field(), self.watch(), matrix)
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

    /// What is left of each element when no leading monomial divides any of its terms.
    pub(crate) fn remainders(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let arena = Herd::new();
        let rows: Vec<Recipe<'_, F>> = elements.iter().map(Recipe::Given).collect();
        let matrix = self.matrix(&arena, rayon::current_num_threads(), &rows, &[])?;
        let polynomial = |row: SparseRow<F>| {
            let monomials = row
                .columns
                .iter()
                .map(|&column| monomial_at(&matrix.free_columns, column).clone());
            self.ring.budget().check()?;
            Ok(Polynomial::from_terms(
                self.ring.field(),
                monomials.zip(row.coefficients),
            ))
        };
        self.elimination(&matrix)
            .remainders()?
            .into_iter()
            .map(polynomial)
            .collect()
    }

    /// Each element with all terms but the first replaced by their remainder.
    pub(crate) fn reduce_tails(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let part = |terms: &[(Monomial, F::Element)]| {
            Polynomial::from_terms(self.ring.field(), terms.iter().cloned())
        };
        let tails: Vec<Polynomial<F>> = elements
            .iter()
            .map(|element| part(&element.terms()[1..]))
            .collect();
        let reduced = elements.iter().zip(self.remainders(&tails)?);
        Ok(reduced
            .map(|(element, tail)| self.ring.add(&part(&element.terms()[..1]), &tail))
            .collect())
    }
}

fn monomial_at(free_columns: &[(u32, Monomial)], column: u32) -> &Monomial {
    &free_columns[free_columns.partition_point(|&(free, _)| free < column)].1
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
