//! Minors as brackets.
//!
//! Beside the identity matrix with its columns reversed, a minor is the bracket on its own columns
//! and those of the rows it misses. The partial orders agree, and the signs cancel in every law.

use pasl_core::{Budget, Result};

use crate::frame::{Indices, violation};
use crate::rewriting::Sum;
use crate::shuffle::Shuffler;

/// The row indices and the column indices of a minor. The empty minor is 1.
pub(crate) type Minor = [Indices; 2];

/// A generic matrix, whose indices count from 1.
#[derive(Clone, Copy)]
pub(crate) struct Matrix {
    pub(crate) rows: u32,
    pub(crate) columns: u32,
}

impl Matrix {
    /// The column of the identity matrix that has its 1 in a row.
    fn beside(self, row: u32) -> u32 {
        self.columns + self.rows + 1 - row
    }

    fn bracket(self, [rows, columns]: [&[u32]; 2]) -> Indices {
        let missed = (1..=self.rows).rev().filter(|row| !rows.contains(row));
        columns
            .iter()
            .copied()
            .chain(missed.map(|row| self.beside(row)))
            .collect()
    }

    fn minor(self, bracket: &[u32]) -> Minor {
        let (own, beside) =
            bracket.split_at(bracket.partition_point(|&index| index <= self.columns));
        let rows = (1..=self.rows).filter(|&row| !beside.contains(&self.beside(row)));
        [rows.collect(), Indices::from_slice(own)]
    }

    /// The product of two minors as standard products, unless it is one. Both must be above the
    /// `floor`, and terms that are not are left out.
    pub(crate) fn straighten(
        self,
        shuffler: &Shuffler,
        minors: [[&[u32]; 2]; 2],
        floor: Option<[&[u32]; 2]>,
        budget: &Budget,
    ) -> Result<Option<Sum<[Minor; 2]>>> {
        let mut brackets = minors.map(|minor| self.bracket(minor));
        brackets.sort_unstable();
        let [first, second] = &brackets;
        if violation(first, second).is_none() {
            return Ok(None);
        }
        let floor = floor.map(|floor| self.bracket(floor));
        let terms = shuffler.straighten([first, second], floor.as_deref(), budget)?;
        let term =
            |(value, pair): (i64, [Indices; 2])| (value, pair.map(|bracket| self.minor(&bracket)));
        Ok(Some(terms.into_iter().map(term).collect()))
    }
}
