//! The linear algebra of a step: rows are reduced by a matrix's pivots, and then by each other.
//!
//! There are three eliminations. The sparse one serves every field, and touches only the pivots
//! that its rows reach. The dense one passes over all pivots for each panel of rows, several
//! times faster, and is taken modulo a small prime when rows reach many of them anyway. The
//! [`packed`] one serves the other small finite fields.

use ahash::AHashMap;
use pasl_core::{Field, FieldKind, LANES, Number};

use crate::dense::Dense;
use crate::matrix::{Entries, Matrix, SparseRow};
use crate::packed::{self, Goal};
use crate::panel::Modulus;
use crate::search::find_pivots;
use crate::sparse::Sparse;
use crate::watch::{Result, Watch};

/// A smaller matrix does not repay storing its pivots by columns.
const MIN_DENSE_ROWS: usize = 48;
const MIN_DENSE_COLUMNS: usize = 64;
/// With more free columns than this to a row, a panel spends most of its time on their zeros.
const MAX_FREE_COLUMNS_PER_ROW: usize = 64;

/// The new rows of the reduced echelon form. The caller knows that there are at `most` so many.
pub fn echelon_form<F: Field>(
    field: &F,
    watch: Watch<'_>,
    matrix: &Matrix<'_, F::Element>,
    most: Option<usize>,
) -> Result<Vec<SparseRow<F::Element>>> {
    let most = most.unwrap_or(usize::MAX).min(matrix.free_columns());
    let order = reduction_order(&columns(&matrix.rows));
    if let Some(dense) = dense_if_faster(field, watch, matrix, &order)? {
        let rows = dense.echelon_form(&order, most)?;
        return Ok(rows.into_iter().map(in_field::<F>).collect());
    } else if let Some(rows) = in_words(field, watch, matrix, Goal::EchelonForm(&order, most)) {
        return rows;
    }
    let mut sparse = Sparse::new(field, watch, matrix);
    find_pivots(&mut sparse, LANES, &order, most, field.size().is_some())?;
    sparse.back_substitute()
}

/// Each row of the matrix, reduced by the pivots.
pub fn remainders<F: Field>(
    field: &F,
    watch: Watch<'_>,
    matrix: &Matrix<'_, F::Element>,
) -> Result<Vec<SparseRow<F::Element>>> {
    let order: Vec<usize> = (0..matrix.rows.len()).collect();
    match dense_if_faster(field, watch, matrix, &order)? {
        Some(dense) => Ok(dense.remainders()?.into_iter().map(in_field::<F>).collect()),
        None => in_words(field, watch, matrix, Goal::Remainders)
            .unwrap_or_else(|| Sparse::new(field, watch, matrix).remainders()),
    }
}

/// The outcome over a small field that is not prime, unless there are too few rows to fill vectors.
fn in_words<F: Field>(
    field: &F,
    watch: Watch<'_>,
    matrix: &Matrix<'_, F::Element>,
    goal: Goal<'_>,
) -> Option<Result<Vec<SparseRow<F::Element>>>> {
    let general =
        (field.kind() == FieldKind::Finite && matrix.rows.len() > 2).then(|| field.general())?;
    let field = general.packed().filter(|own| packed::suits(own))?;
    // The multiples of one element share its coefficients.
    let key = |row: &Entries<'_, F::Element>| (row.1.as_ptr() as usize, row.1.len());
    let mut words = AHashMap::<_, Vec<u32>>::new();
    for row in matrix.pivots.iter().chain(&matrix.rows) {
        let convert = || {
            row.1
                .iter()
                .map(|value| F::to_number(value).word() as u32)
                .collect()
        };
        words.entry(key(row)).or_insert_with(convert);
    }
    let (pivots, rows) = (matrix.pivots.iter(), matrix.rows.iter());
    let matrix = packed::Matrix {
        pivots: pivots
            .map(|row| (row.0[0], (&row.0[1..], &words[&key(row)][1..])))
            .collect(),
        rows: rows
            .map(|row| (None, (row.0, &words[&key(row)][..])))
            .collect(),
        width: matrix.width,
    };
    let element = |word: u32| F::from_number(&Number::from_word(word.into()));
    let in_field = |row: SparseRow<u32>| SparseRow {
        columns: row.columns,
        coefficients: row.coefficients.into_iter().map(element).collect(),
    };
    let rows = packed::eliminate(field, watch.budget, &matrix, goal);
    Some(rows.map(|rows| rows.into_iter().map(in_field).collect()))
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
    matrix: &'m Matrix<'_, F::Element>,
    order: &[usize],
) -> Result<Option<Dense<'m>>> {
    let modulus = field
        .as_prime()
        .filter(|_| order.len() >= MIN_DENSE_ROWS && matrix.width >= MIN_DENSE_COLUMNS)
        .filter(|_| matrix.free_columns() <= MAX_FREE_COLUMNS_PER_ROW * order.len());
    let is_faster = |_: &Modulus| {
        let batch = order[order.len() / 2..].iter().take(LANES);
        let batch: Vec<&[u32]> = batch.map(|&row| matrix.rows[row].0).collect();
        reaches_far(&batch, &columns(&matrix.pivots), matrix.width)
    };
    let Some(modulus) = modulus.and_then(Modulus::new).filter(is_faster) else {
        return Ok(None);
    };
    let residues = |rows: &'m [Entries<'_, F::Element>]| -> Vec<Entries<'m, u64>> {
        let entries = |row: &'m Entries<'_, F::Element>| (row.0, F::as_residues(row.1));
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

fn columns<'r, E>(rows: &[Entries<'r, E>]) -> Vec<&'r [u32]> {
    rows.iter().map(|row| row.0).collect()
}

fn in_field<F: Field>(row: SparseRow<u64>) -> SparseRow<F::Element> {
    SparseRow {
        columns: row.columns,
        coefficients: F::from_residues(row.coefficients),
    }
}
