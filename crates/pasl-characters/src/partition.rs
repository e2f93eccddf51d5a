//! Partitions, as the row lengths of Young diagrams.

use std::fmt;

use pasl_budget::{Error, Result};

/// Positive row lengths that do not increase. Partitions compare lexicographically, which refines
/// dominance. One displays as `(2,1,1)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition(Vec<u64>);

impl Partition {
    /// The partition with these row lengths, which must not increase. Zeros are dropped.
    pub fn new(mut rows: Vec<u64>) -> Result<Self> {
        if !rows.iter().rev().is_sorted() {
            let rows = Self(rows);
            return Err(Error::Invalid(format!(
                "{rows} is no shape: its row lengths must not increase"
            )));
        }
        rows.retain(|&length| length > 0);
        Ok(Self(rows))
    }

    /// The partition with these row lengths, in whatever order they come.
    pub fn sorted(rows: impl IntoIterator<Item = u64>) -> Self {
        let mut rows: Vec<u64> = rows.into_iter().filter(|&length| length > 0).collect();
        rows.sort_unstable();
        rows.reverse();
        Self(rows)
    }

    /// The row lengths.
    pub fn rows(&self) -> &[u64] {
        &self.0
    }

    /// The length of a row, counted from 0. Past the last it is 0.
    pub fn row(&self, row: usize) -> u64 {
        self.0.get(row).copied().unwrap_or(0)
    }

    /// The number of boxes.
    pub fn size(&self) -> u64 {
        self.0.iter().sum()
    }

    /// The partition whose rows are this one's columns.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let height = |column: u64| self.0.partition_point(|&length| length > column) as u64;
        Self((0..self.row(0)).map(height).collect())
    }

    /// Whether the top k rows hold at least as many boxes as the other's, for each k.
    pub fn dominates(&self, other: &Self) -> bool {
        let (mut own, mut others) = (0, 0);
        (0..other.0.len()).all(|row| {
            (own, others) = (own + self.row(row), others + other.row(row));
            own >= others
        })
    }

    /// Each partition with at most so many rows, columns and boxes, ascending.
    pub fn within(rows: usize, columns: u64, boxes: u64) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(Self::default()), move |last| {
            let mut next = last.clone();
            next.0.extend((next.0.len() < rows).then_some(0));
            while let Some(length) = next.0.pop() {
                if length < next.0.last().copied().unwrap_or(columns)
                    && next.size() + length < boxes
                {
                    next.0.push(length + 1);
                    return Some(next);
                }
            }
            None
        })
    }
}

impl fmt::Display for Partition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({})", itertools::join(&self.0, ","))
    }
}
