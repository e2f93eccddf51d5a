//! The linear algebra of a step: rows are reduced by a matrix's pivots, and then by each other.
//!
//! There are two eliminations. The [`sparse`] one serves every field, and touches only the pivots
//! that its rows reach. The [`dense`] one passes over all pivots for each panel of rows, several
//! times faster, and is taken modulo a small prime when rows reach many of them anyway.

mod dense;
mod panel;
mod sparse;
mod sums;

use pasl_core::Field;
use pasl_core::internal::LANES;

use self::dense::Dense;
use self::panel::Modulus;
use self::sparse::Sparse;
use super::halt::{Result, Watch};
use super::matrix::{Matrix, Row};
use super::row::{Entries, SparseRow};

/// A smaller matrix does not repay storing its pivots by columns.
const MIN_DENSE_ROWS: usize = 48;
const MIN_DENSE_COLUMNS: usize = 64;
/// With more free columns than this to a row, a panel spends most of its time on their zeros.
const MAX_FREE_COLUMNS_PER_ROW: usize = 64;

/// What the two eliminations have in common: the steps towards an echelon form.
trait Elimination {
    /// The number of new pivots so far.
    fn rank(&self) -> usize;

    /// Takes in some random combinations of all rows, in search of `wanted` more pivots. It tells
    /// how many pivots those could have given.
    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize>;

    /// Takes in the rows with these numbers.
    fn absorb_rows(&mut self, rows: &[usize]) -> Result<()>;
}

/// The new rows of the reduced echelon form. The caller knows that there are at `most` so many.
pub(super) fn echelon_form<F: Field>(
    field: &F,
    watch: Watch<'_>,
    matrix: &Matrix<'_, F>,
    most: Option<usize>,
) -> Result<Vec<SparseRow<F::Element>>> {
    let most = most.unwrap_or(usize::MAX).min(matrix.free_columns.len());
    let order = reduction_order(&columns(&matrix.rows));
    if let Some(dense) = dense_if_faster(field, watch, matrix, &order)? {
        let rows = dense.echelon_form(&order, most)?;
        return Ok(rows.into_iter().map(in_field::<F>).collect());
    }
    let mut sparse = Sparse::new(field, watch, matrix);
    find_pivots(&mut sparse, LANES, &order, most, field.characteristic() > 0)?;
    sparse.back_substitute()
}

/// Each row of the matrix, reduced by the pivots.
pub(super) fn remainders<F: Field>(
    field: &F,
    watch: Watch<'_>,
    matrix: &Matrix<'_, F>,
) -> Result<Vec<SparseRow<F::Element>>> {
    let order: Vec<usize> = (0..matrix.rows.len()).collect();
    match dense_if_faster(field, watch, matrix, &order)? {
        Some(dense) => Ok(dense.remainders()?.into_iter().map(in_field::<F>).collect()),
        None => Sparse::new(field, watch, matrix).remainders(),
    }
}

/// Takes in rows, `batch` to a thread, until there are `most` new pivots or no rows are left.
///
/// Chance only decides how soon that is. Combinations lie in the span of the rows, and no row is
/// passed over unless the rank has reached a proved bound.
fn find_pivots(
    elimination: &mut dyn Elimination,
    batch: usize,
    order: &[usize],
    most: usize,
    may_combine: bool,
) -> Result<()> {
    if may_combine && most.saturating_add(batch + LANES) < order.len() / 2 {
        find_by_combinations(elimination, most)?;
    }
    find_by_rows(elimination, batch, order, most)
}

/// Random combinations of the rows reach the rank with hardly a reduction to zero.
fn find_by_combinations(elimination: &mut dyn Elimination, most: usize) -> Result<()> {
    let mut round = 0;
    while elimination.rank() < most {
        let before = elimination.rank();
        let possible = elimination.absorb_combinations(most - before, round)?;
        if 2 * (elimination.rank() - before) < possible {
            break;
        }
        round += 1;
    }
    Ok(())
}

/// Threads reduce a wave of rows apart, and one then takes in what is left of them. So waves are
/// short while they give many pivots, and grow when they do not.
fn find_by_rows(
    elimination: &mut dyn Elimination,
    batch: usize,
    mut waiting: &[usize],
    most: usize,
) -> Result<()> {
    const LONGEST: usize = 256;
    let shortest = batch.max(2 * LANES);
    let (threads, mut share) = (rayon::current_num_threads(), shortest);
    while !waiting.is_empty() && elimination.rank() < most {
        let (wave, rest) = waiting.split_at(waiting.len().min(share * threads));
        let before = elimination.rank();
        elimination.absorb_rows(wave)?;
        share = if elimination.rank() - before > batch {
            shortest
        } else {
            LONGEST.min(2 * share)
        };
        waiting = rest;
    }
    Ok(())
}

/// The rows from the least leading monomial up. Rows that lead close together meet the same pivots.
fn reduction_order(rows: &[&[u32]]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| (std::cmp::Reverse(rows[row].first()), rows[row].len()));
    order
}

fn dense_if_faster<'m, F: Field>(
    field: &F,
    watch: Watch<'m>,
    matrix: &'m Matrix<'_, F>,
    order: &[usize],
) -> Result<Option<Dense<'m>>> {
    let modulus = field
        .as_prime()
        .filter(|_| order.len() >= MIN_DENSE_ROWS && matrix.width >= MIN_DENSE_COLUMNS)
        .filter(|_| matrix.free_columns.len() <= MAX_FREE_COLUMNS_PER_ROW * order.len());
    let is_faster = |_: &Modulus| {
        let batch = order[order.len() / 2..].iter().take(LANES);
        let batch: Vec<&[u32]> = batch.map(|&row| &*matrix.rows[row].columns).collect();
        reaches_far(&batch, &columns(&matrix.pivots), matrix.width)
    };
    let Some(modulus) = modulus.and_then(Modulus::new).filter(is_faster) else {
        return Ok(None);
    };
    let residues = |rows: &'m [Row<'_, F>]| -> Vec<Entries<'m, u64>> {
        let entries = |row: &'m Row<'_, F>| (&*row.columns, F::as_residues(&row.coefficients));
        rows.iter().map(entries).collect()
    };
    let (pivots, rows) = (residues(&matrix.pivots), residues(&matrix.rows));
    Ok(Some(Dense::new(
        modulus,
        watch.budget,
        pivots,
        rows,
        matrix.width,
    )?))
}

/// Whether the dense elimination is faster, if this batch of rows is typical.
///
/// Costs are for one panel, roughly in nanoseconds. The dense one pays for every entry of the pivots
/// and for every column. The sparse one pays far more, but mostly for what its batches reach.
fn reaches_far(batch: &[&[u32]], pivots: &[&[u32]], width: usize) -> bool {
    let dense = 3 * pivots.iter().map(|pivot| pivot.len()).sum::<usize>() / 2 + 64 * width;
    let (mut sparse, for_entry, for_column) = (12 * width, 10, 120);
    let mut unreached: Vec<Option<&[u32]>> = vec![Some(&[]); width];
    for &pivot in pivots {
        unreached[pivot[0] as usize] = Some(&pivot[1..]);
    }
    let mut waiting = batch.to_vec();
    while let Some(row) = waiting.pop().filter(|_| sparse <= dense) {
        let before = waiting.len();
        waiting.extend(
            row.iter()
                .filter_map(|&column| unreached[column as usize].take()),
        );
        sparse += for_entry * row.len() + for_column * (waiting.len() - before);
    }
    sparse > dense
}

fn columns<'r, F: Field>(rows: &'r [Row<'_, F>]) -> Vec<&'r [u32]> {
    rows.iter().map(|row| &*row.columns).collect()
}

fn in_field<F: Field>(row: SparseRow<u64>) -> SparseRow<F::Element> {
    SparseRow {
        columns: row.columns,
        coefficients: F::from_residues(row.coefficients),
    }
}

#[cfg(test)]
mod tests;
