//! Functions of matrices. Each checks the sizes of its operands.

use itertools::Itertools;
use pasl_core::{Field, Matrix, Polynomial, Result, Ring, Structure};

use crate::{constant, divide, invalid};

/// The expansion of a Pfaffian shares about 1.6ⁿ smaller ones, which is few up to this size.
const MOST_EXPANDED: usize = 16;

/// A size in words, such as `2×3`.
pub fn by([rows, columns]: [usize; 2]) -> String {
    format!("{rows}×{columns}")
}

/// The number of rows of a square matrix of this size. `what` names that which needs it to be square.
pub fn require_square(size: [usize; 2], what: &str) -> Result<usize> {
    match size {
        [rows, columns] if rows == columns => Ok(rows),
        _ => invalid(format!(
            "{what} needs a square matrix, and this is {}",
            by(size)
        )),
    }
}

/// The rows of a matrix of constants.
fn numbers<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Option<Vec<Vec<F::Element>>> {
    let [rows, columns] = matrix.size();
    (0..rows)
        .map(|i| {
            (0..columns)
                .map(|j| constant(ring, matrix.entry(i, j)))
                .collect()
        })
        .collect()
}

/// The determinant.
pub fn determinant<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Polynomial<F>> {
    require_square(matrix.size(), "a determinant")?;
    match numbers(ring, matrix) {
        Some(rows) => {
            Ok(ring.constant(pasl_arith::determinant(ring.field(), rows, ring.budget())?))
        }
        None => matrix.determinant(ring),
    }
}

/// The permanent.
pub fn permanent<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Polynomial<F>> {
    let size = require_square(matrix.size(), "a permanent")?;
    Ok(ring.sum(matrix.compound(ring, size, false)?.into_entries()))
}

/// The trace.
pub fn trace<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Polynomial<F>> {
    let size = require_square(matrix.size(), "a trace")?;
    Ok(ring.sum((0..size).map(|i| matrix.entry(i, i).clone())))
}

/// The Pfaffian of a skew matrix.
pub fn pfaffian<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Polynomial<F>> {
    let size = require_square(matrix.size(), "a Pfaffian")?;
    if matrix.first_not_skew(ring).is_some() {
        return invalid("a Pfaffian needs a skew matrix");
    }
    let entries = || {
        (0..size)
            .tuple_combinations()
            .map(|(i, j)| matrix.entry(i, j))
    };
    let variables = entries()
        .flat_map(Polynomial::monomials)
        .unique()
        .take(5)
        .count();
    // Elimination divides products of two Pfaffians, which in many variables are far too long.
    let is_domain = matches!(
        ring.algebra().structure(),
        Structure::Polynomial | Structure::Hibi(_)
    );
    if size % 2 == 0
        && (numbers(ring, matrix).is_some() || is_domain && size > MOST_EXPANDED && variables < 5)
    {
        return pfaffian_by_elimination(ring, matrix);
    }
    Ok(ring.sum(matrix.pfaffians(ring, size)?))
}

/// After each step, an entry is the Pfaffian on its two indices and those eliminated so far. By
/// Tanner's identity, the 4×4 Pfaffian of such entries is the next times the last pivot.
fn pfaffian_by_elimination<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Polynomial<F>> {
    let (mut matrix, mut pivot, mut sign) = (matrix.clone(), ring.one(), 1);
    while let [size @ (2..), _] = matrix.size() {
        let Some(partner) = (1..size).find(|&column| !matrix.entry(0, column).is_zero()) else {
            return Ok(Polynomial::zero());
        };
        sign *= if partner % 2 == 1 { 1 } else { -1 };
        let rest = (1..size).filter(|&index| index != partner).collect_vec();
        let product =
            |[i, j, k, l]: [usize; 4]| ring.multiply(matrix.entry(i, j), matrix.entry(k, l));
        let mut next = vec![Polynomial::zero(); rest.len().pow(2)];
        for ((row, &i), (column, &j)) in rest.iter().enumerate().tuple_combinations() {
            let terms = [[0, partner, i, j], [i, 0, partner, j], [0, j, partner, i]].map(product);
            let sum = terms.into_iter().process_results(|terms| ring.sum(terms))?;
            let entry = divide(ring, &sum, &pivot)?.expect("Tanner's identity holds");
            next[column * rest.len() + row] = ring.negate(&entry);
            next[row * rest.len() + column] = entry;
        }
        pivot = matrix.entry(0, partner).clone();
        matrix = Matrix::new([rest.len(); 2], next);
    }
    Ok(ring.scale(&pivot, &ring.field().integer(sign)))
}

/// The adjugate of an n×n matrix, from the matrix of its minors of size n - 1.
pub fn adjugate_from<F: Field>(ring: &Ring<F>, minors: &Matrix<F>) -> Result<Matrix<F>> {
    // The sets that lack one index are listed from that which lacks the last.
    let size = minors.size()[0];
    Matrix::from_fn([size; 2], &mut |i, j| {
        let minor = minors.entry(size - 1 - j, size - 1 - i);
        Ok(if (i + j) % 2 == 0 {
            minor.clone()
        } else {
            ring.negate(minor)
        })
    })
}

/// The adjugate, whose product with the matrix is the determinant times the identity.
pub fn adjugate<F: Field>(ring: &Ring<F>, matrix: &Matrix<F>) -> Result<Matrix<F>> {
    let size = require_square(matrix.size(), "an adjugate")?;
    adjugate_from(ring, &matrix.compound(ring, size.saturating_sub(1), true)?)
}

/// Refuses a compound matrix that would have no entries.
pub fn require_order(size: [usize; 2], order: usize) -> Result<()> {
    match order <= size[0].min(size[1]) {
        true => Ok(()),
        false => invalid(format!(
            "a {} matrix has no minors of size {order}",
            by(size)
        )),
    }
}

/// Refuses rows or columns, counted from 0, that a matrix of this size lacks.
pub fn require_within(size: [usize; 2], lines: [&[usize]; 2]) -> Result<()> {
    for ((indices, extent), what) in lines.into_iter().zip(size).zip(["rows", "columns"]) {
        if indices.is_empty() || indices.iter().any(|&index| index >= extent) {
            return invalid(format!("these {what} do not fit a {} matrix", by(size)));
        }
    }
    Ok(())
}

/// The matrix of these rows and columns, counted from 0, in the order given.
pub fn submatrix<F: Field>(
    matrix: &Matrix<F>,
    rows: &[usize],
    columns: &[usize],
) -> Result<Matrix<F>> {
    require_within(matrix.size(), [rows, columns])?;
    Matrix::from_fn([rows.len(), columns.len()], &mut |i, j| {
        Ok(matrix.entry(rows[i], columns[j]).clone())
    })
}

/// The matrix whose blocks are `right` times each entry of `left`.
pub fn kronecker<F: Field>(
    ring: &Ring<F>,
    left: &Matrix<F>,
    right: &Matrix<F>,
) -> Result<Matrix<F>> {
    let [rows, columns] = right.size();
    Matrix::from_fn(
        [left.size()[0] * rows, left.size()[1] * columns],
        &mut |i, j| {
            ring.multiply(
                left.entry(i / rows, j / columns),
                right.entry(i % rows, j % columns),
            )
        },
    )
}

/// One block of a matrix.
#[derive(Clone, Debug)]
pub enum Block<F: Field> {
    /// A matrix.
    Matrix(Matrix<F>),
    /// This multiple of an identity matrix, or zeros of any size.
    Scalar(Polynomial<F>),
}

/// The row and column of a block whose size does not fit, and why.
pub type Misfit = ([usize; 2], String);

/// The matrix of these rows of blocks. A scalar takes its size from the blocks in line with it, and
/// is one entry where they do not tell.
pub fn blocks<F: Field>(rows: &[Vec<Block<F>>]) -> Result<Result<Matrix<F>, Misfit>> {
    let count = rows.first().map_or(0, Vec::len);
    if count == 0 || rows.iter().any(|row| row.len() != count) {
        return invalid("each row needs the same number of blocks, and at least one");
    }
    let (mut heights, mut widths) = (vec![None; rows.len()], vec![None; count]);
    let places = || (0..rows.len()).cartesian_product(0..count);
    for (i, j) in places() {
        if let Block::Matrix(block) = &rows[i][j] {
            let [height, width] = block.size();
            let wanted = [
                *heights[i].get_or_insert(height),
                *widths[j].get_or_insert(width),
            ];
            if wanted != block.size() {
                return Ok(Err((
                    [i, j],
                    format!(
                        "this block is {}, and its place is {}",
                        by(block.size()),
                        by(wanted)
                    ),
                )));
            }
        }
    }
    let squares = places()
        .filter(|&(i, j)| matches!(&rows[i][j], Block::Scalar(own) if !own.is_zero()))
        .collect_vec();
    while let Some(&(i, j)) = squares
        .iter()
        .find(|&&(i, j)| heights[i].is_some() != widths[j].is_some())
    {
        let size = heights[i].or(widths[j]);
        (heights[i], widths[j]) = (size, size);
    }
    if let Some(&(i, j)) = squares.iter().find(|&&(i, j)| heights[i] != widths[j]) {
        let wanted = by([heights[i], widths[j]].map(|extent| extent.unwrap_or(1)));
        return Ok(Err((
            [i, j],
            format!("an element stands for a square block, and its place is {wanted}"),
        )));
    }
    // The block of each line, and the line's place in it.
    let [above, beside] = [heights, widths].map(|extents| {
        let lines = |(block, extent): (usize, Option<usize>)| {
            (0..extent.unwrap_or(1)).map(move |line| (block, line))
        };
        extents
            .into_iter()
            .enumerate()
            .flat_map(lines)
            .collect_vec()
    });
    let matrix = Matrix::from_fn([above.len(), beside.len()], &mut |row, column| {
        let ((i, row), (j, column)) = (above[row], beside[column]);
        Ok(match &rows[i][j] {
            Block::Matrix(block) => block.entry(row, column).clone(),
            Block::Scalar(value) if row == column => value.clone(),
            Block::Scalar(_) => Polynomial::zero(),
        })
    });
    matrix.map(Ok)
}
