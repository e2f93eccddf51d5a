//! Sparse Gaussian elimination over a field, one row at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use pasl_budget::{Budget, Result};

use crate::Domain;

/// Columns, each with its entry.
type Row<E> = Vec<(u32, E)>;

/// The span of some sparse rows, each solved for its first column. Short rows should come first.
#[derive(Clone, Debug)]
pub struct SparseEchelon<D: Domain> {
    /// What each column equals, in later columns, if it is a pivot.
    values: Vec<Option<Row<D::Element>>>,
    rank: usize,
    /// The row in hand. It is empty between two calls.
    sums: Vec<Option<D::Element>>,
}

impl<D: Domain> SparseEchelon<D> {
    /// The span of no rows, with `width` columns.
    pub fn new(width: usize) -> Self {
        Self {
            values: vec![None; width],
            rank: 0,
            sums: vec![None; width],
        }
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The first columns that span all the others, ascending.
    pub fn pivots(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.values.len()).filter(|&column| self.values[column].is_some())
    }

    /// The row with each pivot replaced by its value, ascending. A row of the span becomes empty.
    pub fn reduce(
        &mut self,
        field: &D,
        row: &[(u32, D::Element)],
        budget: &Budget,
    ) -> Result<Row<D::Element>> {
        let (mut waiting, mut rest) = (BinaryHeap::new(), Vec::new());
        let (mut factor, mut multiplied) = (field.one(), row);
        loop {
            if let Err(error) = budget.check() {
                self.sums.fill(None);
                return Err(error);
            }
            for (column, entry) in multiplied {
                let sum = self.sums[*column as usize].get_or_insert_with(|| {
                    waiting.push(Reverse(*column));
                    field.zero()
                });
                field.add_product(sum, &factor, entry);
            }
            (factor, multiplied) = loop {
                let Some(Reverse(column)) = waiting.pop() else {
                    return Ok(rest);
                };
                let sum = self.sums[column as usize]
                    .take()
                    .filter(|sum| !field.is_zero(sum));
                match (sum, &self.values[column as usize]) {
                    (Some(sum), Some(value)) => break (sum, value),
                    (Some(sum), None) => rest.push((column, sum)),
                    (None, _) => {}
                }
            };
        }
    }

    /// Takes in a row, and gives its pivot unless it lies in the span.
    pub fn insert(
        &mut self,
        field: &D,
        row: &[(u32, D::Element)],
        budget: &Budget,
    ) -> Result<Option<usize>> {
        let row = self.reduce(field, row, budget)?;
        let Some(((pivot, leading), rest)) = row.split_first() else {
            return Ok(None);
        };
        let factor = field.negate(&field.inverse(leading).expect("the entries lie in a field"));
        let value = rest
            .iter()
            .map(|(column, entry)| (*column, field.multiply(entry, &factor)));
        self.values[*pivot as usize] = Some(value.collect());
        self.rank += 1;
        Ok(Some(*pivot as usize))
    }
}
