//! Graded Betti numbers.

use std::collections::BTreeMap;
use std::fmt;

use num_traits::Zero;
use pasl_core::{BigInt, Budget, Result};

use crate::contents::Classes;

/// A run of more empty rows than this is printed as one.
const MAX_EMPTY_ROWS: i128 = 24;

/// The ranks of a minimal graded resolution, by homological and internal degree.
///
/// It displays in Macaulay2's layout: column i and row j hold the rank of degree i + j.
/// Two tables are equal if these ranks and their cuts are.
#[derive(Clone, Debug, Default)]
pub struct BettiTable {
    ranks: BTreeMap<(usize, u64), BigInt>,
    /// The ranks in those contents that descend within each of the `classes`.
    by_content: BTreeMap<(usize, u64, Vec<u64>), usize>,
    classes: Classes,
    pub(crate) cut_at_length: Option<usize>,
    pub(crate) cut_at_degree: Option<u64>,
}

impl PartialEq for BettiTable {
    fn eq(&self, other: &Self) -> bool {
        let cuts = |table: &Self| (table.cut_at_length, table.cut_at_degree);
        self.ranks == other.ranks && cuts(self) == cuts(other)
    }
}

impl Eq for BettiTable {}

impl BettiTable {
    /// The table of a whole resolution with these ranks, each after its homological and internal
    /// degree, as far as the options ask for it.
    pub fn from_ranks(
        ranks: impl IntoIterator<Item = (usize, u64, BigInt)>,
        options: &crate::Options,
    ) -> Self {
        let mut table = Self::default();
        ranks
            .into_iter()
            .for_each(|(step, degree, rank)| table.add(step, degree, rank));
        table.cut(options.length, options.max_degree);
        table
    }

    pub(crate) fn permuting(classes: Classes) -> Self {
        Self {
            classes,
            ..Self::default()
        }
    }

    /// The nonzero ranks by homological degree and [content](crate::Contents), in those contents
    /// that descend within each class of permuted coordinates. A content comes once for each degree.
    pub fn descending_contents(&self) -> impl Iterator<Item = (usize, &[u64], usize)> {
        (self.by_content.iter()).map(|((step, _, content), rank)| (*step, &content[..], *rank))
    }

    /// The nonzero ranks by homological degree and some coordinates of the content, ascending.
    pub fn multigraded(
        &self,
        coordinates: &[usize],
        budget: &Budget,
    ) -> Result<BTreeMap<(usize, Vec<u64>), BigInt>> {
        let mut is_shown = vec![false; self.by_content.keys().next().map_or(0, |own| own.2.len())];
        is_shown
            .iter_mut()
            .enumerate()
            .for_each(|(own, is)| *is = coordinates.contains(&own));
        let (shown, hidden) = self.classes.partition(&is_shown);
        let mut ranks = BTreeMap::<_, BigInt>::new();
        for (step, content, rank) in self.descending_contents() {
            let (rank, mut content) = (hidden.count(content) * rank, content.to_vec());
            loop {
                budget.check()?;
                let degrees = coordinates.iter().map(|&own| content[own]).collect();
                *ranks.entry((step, degrees)).or_default() += &rank;
                if !shown.advance(&mut content) {
                    break;
                }
            }
        }
        Ok(ranks)
    }

    /// The nonzero ranks, ascending, each after its homological and its internal degree.
    pub fn ranks(&self) -> impl Iterator<Item = (usize, u64, &BigInt)> {
        self.ranks
            .iter()
            .map(|(&(step, degree), rank)| (step, degree, rank))
    }

    /// The rank of each free module, from homological degree 0. The zero module has none.
    pub fn totals(&self) -> Vec<BigInt> {
        let mut totals = Vec::new();
        for (step, _, rank) in self.ranks() {
            totals.resize(step + 1, BigInt::ZERO);
            totals[step] += rank;
        }
        totals
    }

    /// The last homological degree that was computed, if the resolution goes on past it. When it
    /// is also cut at a degree, it need not go on.
    pub fn cut_at_length(&self) -> Option<usize> {
        self.cut_at_length
    }

    /// The last internal degree that was computed, if ranks above it may be missing.
    pub fn cut_at_degree(&self) -> Option<u64> {
        self.cut_at_degree
    }

    /// The length of the resolution. There is none for the zero module, or if the table is cut.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.ranks()
            .last()
            .map(|(step, ..)| step)
            .filter(|_| self.is_whole())
    }

    /// The last row of the table: the regularity of the quotient, relative to the algebra that it is
    /// resolved over. There is none for the zero module, or if the table is cut.
    pub fn regularity(&self) -> Option<i64> {
        let rows = self
            .ranks()
            .map(|(step, degree, _)| degree as i64 - step as i64);
        rows.max().filter(|_| self.is_whole())
    }

    fn is_whole(&self) -> bool {
        self.cut_at_length.is_none() && self.cut_at_degree.is_none()
    }

    pub(crate) fn add(&mut self, step: usize, degree: u64, rank: impl Into<BigInt>) {
        let rank = rank.into();
        if !rank.is_zero() {
            *self.ranks.entry((step, degree)).or_default() += rank;
        }
    }

    /// Adds a rank in a content that descends, and in each of its rearrangements.
    pub(crate) fn add_in_content(
        &mut self,
        step: usize,
        degree: u64,
        content: Vec<u64>,
        rank: usize,
    ) {
        if rank > 0 {
            self.add(step, degree, self.classes.count(&content) * rank);
            *self.by_content.entry((step, degree, content)).or_default() += rank;
        }
    }

    /// Drops what lies past the bounds, and records a cut wherever something is dropped.
    pub(crate) fn cut(&mut self, length: Option<usize>, max_degree: Option<u64>) {
        self.ranks.retain(|&(step, degree), _| {
            let too_long = length.filter(|&length| step > length);
            let too_high = max_degree.filter(|&max| degree > max && too_long.is_none());
            self.cut_at_length = self.cut_at_length.or(too_long);
            self.cut_at_degree = self.cut_at_degree.or(too_high);
            too_long.is_none() && too_high.is_none()
        });
        self.by_content
            .retain(|(step, degree, _), _| self.ranks.contains_key(&(*step, *degree)));
    }

    /// The lines of the table, each as its cells.
    fn cells(&self) -> Vec<Vec<String>> {
        let mut totals = self.totals();
        totals.resize(totals.len().max(1), BigInt::ZERO);
        let empty = vec![".".to_string(); totals.len()];
        let mut rows: BTreeMap<i128, Vec<String>> = BTreeMap::new();
        for (step, degree, rank) in self.ranks() {
            let row = rows.entry(i128::from(degree) - step as i128);
            row.or_insert_with(|| empty.clone())[step] = rank.to_string();
        }
        let line = |label: String, cells: Vec<String>| [vec![label], cells].concat();
        let mut lines = vec![
            line(
                String::new(),
                (0..totals.len()).map(|step| step.to_string()).collect(),
            ),
            line(
                "total:".into(),
                totals.iter().map(BigInt::to_string).collect(),
            ),
        ];
        let mut previous = None;
        for (row, cells) in rows {
            let first = previous.replace(row).map_or(row, |previous| previous + 1);
            if row - first > MAX_EMPTY_ROWS {
                lines.push(line(format!("{first}..{}:", row - 1), empty.clone()));
            } else {
                lines.extend((first..row).map(|row| line(format!("{row}:"), empty.clone())));
            }
            lines.push(line(format!("{row}:"), cells));
        }
        lines
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.cells();
        let width = |column: usize| {
            lines
                .iter()
                .map(|line| line[column].len())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
        let aligned = |line: &Vec<String>| {
            let cells = line.iter().zip(&widths);
            let cells: Vec<String> = cells
                .map(|(cell, &width)| format!("{cell:>width$}"))
                .collect();
            cells.join(" ")
        };
        formatter.write_str(&lines.iter().map(aligned).collect::<Vec<_>>().join("\n"))
    }
}
