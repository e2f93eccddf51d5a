//! The standard tableaux of one content, and the triangular matrix that expands them.

use std::collections::BTreeMap;

use ahash::AHashMap;
use pasl_core::{Budget, Result};

use super::tables::Tables;
use crate::frame::Indices;

/// A tableau with entries from 0, ascending along rows and strictly down columns.
pub(super) struct Tableau {
    pub(super) rows: Vec<Indices>,
    pub(super) columns: Vec<Indices>,
}

impl Tableau {
    fn new(rows: Vec<Indices>) -> Self {
        let column = |place: usize| {
            rows.iter()
                .map_while(|row| row.get(place).copied())
                .collect()
        };
        Self {
            columns: (0..rows[0].len()).map(column).collect(),
            rows,
        }
    }
}

/// The tableaux in which each entry occurs so often, by their row lengths. Those of one shape
/// ascend by their rows.
pub(super) fn by_shape(
    counts: &[u32],
    budget: &Budget,
) -> Result<BTreeMap<Vec<usize>, Vec<Tableau>>> {
    // Each tableau so far, and the lowest row that the next copy of the entry may take.
    let mut partial: Vec<(Vec<Indices>, usize)> = vec![(Vec::new(), 0)];
    for (entry, &count) in (0..).zip(counts) {
        for copy in 0..count {
            for (rows, last) in std::mem::take(&mut partial) {
                budget.check()?;
                let lowest = if copy == 0 { rows.len() } else { last };
                // Copies go in from the bottom row up, so the box above never holds one.
                let has_room = |&row: &usize| {
                    row == 0 || rows.get(row).map_or(0, Indices::len) < rows[row - 1].len()
                };
                for row in (0..=lowest).filter(has_room) {
                    let mut longer = rows.clone();
                    longer.resize(rows.len().max(row + 1), Indices::new());
                    longer[row].push(entry);
                    partial.push((longer, row));
                }
            }
        }
    }
    partial.sort_unstable();
    let mut shapes: BTreeMap<Vec<usize>, Vec<Tableau>> = BTreeMap::new();
    for (rows, _) in partial {
        let shape = rows.iter().map(Indices::len).collect();
        shapes.entry(shape).or_default().push(Tableau::new(rows));
    }
    Ok(shapes)
}

/// The entries `(source, target, coefficient)` off the diagonal, by ascending source: the product of
/// the columns of the source, as brackets, has that coefficient at the monomial that the rows of the
/// target spell. A product's own rows spell its greatest monomial, so the target is the later one.
pub(super) fn expansions(
    tableaux: &[Tableau],
    spellings: &Tables,
    budget: &Budget,
) -> Result<Vec<(usize, usize, i64)>> {
    // A bracket is a minor on the top rows.
    let top_rows = |column: &Indices| (0..column.len() as u32).collect();
    let tops: Vec<Indices> = tableaux[0].columns.iter().map(top_rows).collect();
    let spelling = |tableau: &Tableau| spellings.diagonal(&tops, &tableau.columns);
    let numbers: AHashMap<_, usize> = tableaux.iter().map(spelling).zip(0..).collect();
    let mut entries = Vec::new();
    for (source, tableau) in tableaux.iter().enumerate() {
        let mut coefficients: BTreeMap<usize, i64> = BTreeMap::new();
        spellings.determinants(&tops, &tableau.columns, 1, |key, sign| {
            if let Some(&target) = numbers.get(&key).filter(|&&target| target != source) {
                *coefficients.entry(target).or_insert(0) += sign;
            }
            budget.check()
        })?;
        entries.extend(
            coefficients
                .into_iter()
                .map(|(target, value)| (source, target, value)),
        );
    }
    Ok(entries)
}
