//! An integer matrix with some pivots, as a triangular system of equations.
//!
//! There is one unknown for each column. A pivot row is the equation of its leading column, and any
//! other row gives its value to a further unknown. So when one free column is set to 1 and the others
//! to 0, a row's unknown is, up to sign, the entry of its remainder in that column.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::One;

/// A number of the matrix times an unknown.
#[derive(Clone, Copy)]
pub struct Term {
    /// The place of its equation.
    pub unknown: u32,
    /// A place among the [`Matrix::numbers`].
    pub number: u32,
}

/// That the `diagonal` times this equation's own unknown, plus the terms, is 0. The default is that
/// of a column without a pivot.
#[derive(Clone, Default)]
pub struct Equation {
    /// A place among the [`Matrix::numbers`].
    pub diagonal: u32,
    /// Those in other unknowns.
    pub terms: Vec<Term>,
    /// Whether its unknown can be much longer than the numbers. The others have the diagonal ±1,
    /// and stand for rows, free columns and parts of rows.
    pub is_pivot: bool,
}

/// No chain of terms leads from an equation back to itself.
pub struct Matrix<'a> {
    /// The entries, which rows share. The first is 1.
    pub numbers: Vec<Cow<'a, BigInt>>,
    /// One for each unknown.
    pub equations: Vec<Equation>,
    /// The unknowns of the columns without a pivot, from left to right.
    pub free: Vec<u32>,
    /// The unknowns of the rows to reduce.
    pub rows: Vec<u32>,
}

impl Default for Matrix<'_> {
    fn default() -> Self {
        Self {
            numbers: vec![Cow::Owned(BigInt::one())],
            equations: Vec::new(),
            free: Vec::new(),
            rows: Vec::new(),
        }
    }
}

impl<'a> Matrix<'a> {
    /// The matrix with these columns, which have one length, and no pivots.
    pub fn dense(columns: &[&'a [BigInt]]) -> Self {
        let mut matrix = Self::default();
        let mut rows = vec![Vec::new(); columns.first().map_or(0, |first| first.len())];
        for column in columns {
            let (unknown, first) = (matrix.add(Equation::default()), matrix.borrow(column));
            matrix.free.push(unknown);
            for (row, number) in rows.iter_mut().zip(first..) {
                row.push(Term { unknown, number });
            }
        }
        rows.into_iter().for_each(|terms| matrix.add_row(terms));
        matrix
    }

    /// Adds numbers, and gives the place of the first.
    pub fn borrow(&mut self, numbers: &'a [BigInt]) -> u32 {
        self.numbers.extend(numbers.iter().map(Cow::Borrowed));
        (self.numbers.len() - numbers.len()) as u32
    }

    /// Adds an equation, and gives its unknown.
    pub fn add(&mut self, equation: Equation) -> u32 {
        self.equations.push(equation);
        self.equations.len() as u32 - 1
    }

    /// Adds a row to reduce.
    pub fn add_row(&mut self, terms: Vec<Term>) {
        let row = self.add(Equation {
            terms,
            ..Equation::default()
        });
        self.rows.push(row);
    }
}
