//! Term orders, as linear forms in the patterns.

use std::cmp::Reverse;

use itertools::Itertools;
use pasl_core::{Error, LinearForm, Result, limits};

use crate::Family;
use crate::pattern::{Cell, Pattern};

/// A term order on standard tableaux. All compare degrees first, and all have the same A_gen.
///
/// Below, a(i,v) counts the entries at most v in row i of a tableau, and b(i,v) those in rows i
/// and lower. A bitableau has two tableaux, R of row indices and C of column indices. The
/// other rings have only C, whose columns are the index lists of a monomial from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The order of Grochow and Natarajan. The greater monomial has more boxes; then fewer columns
    /// of the greatest height, and of the next; then the greater a(i,v), row by row, R before C.
    #[default]
    Tableau,
    /// The greater monomial has the smaller b(i,v), taken by v - 2i ascending, then by i
    /// descending, R before C. Ideals of brackets tend to have smaller bases under it.
    Revlex,
    /// The greater monomial has the smaller weighted sum of the b(i,v), for each list of weights in
    /// turn, and ties go to `Tableau`.
    ///
    /// A list has a weight for each b(i,v): R before C, row by row, v from 1 to the greatest index.
    /// Only those of the first row, which count the content, may be negative.
    Weights(Vec<Vec<i64>>),
}

impl Order {
    /// The forms to compare after the degree. Multiples of the degree keep them non-negative.
    pub(crate) fn key(&self, family: &Family, pattern: &Pattern) -> Result<Vec<LinearForm>> {
        let mut key = Vec::new();
        let mut signed_nodes: Vec<(usize, i64)> = Vec::new();
        if let Self::Weights(lists) = self {
            for weights in lists {
                key.push(weighted_sum(family, pattern, weights)?);
            }
        }
        if *self == Self::Revlex {
            // Once b(i+1,v) is tied, and it comes earlier, b(i,v) compares as a(i,v) does.
            let place = |cell: &Cell| {
                (
                    i64::from(cell.value) - 2 * i64::from(cell.row),
                    Reverse(cell.row),
                    cell.side,
                )
            };
            signed_nodes.extend(
                pattern
                    .grid()
                    .sorted_by_key(place)
                    .map(|cell| (pattern.node(cell), -1)),
            );
        } else {
            let lengths = (1..=family.height()).map(|row| pattern.length(row));
            if matches!(family, Family::Brackets { sizes, .. } if sizes.len() > 1) {
                key.push(LinearForm::new(
                    0,
                    lengths.clone().map(|node| (node, 1)).collect(),
                ));
            }
            signed_nodes.extend(lengths.rev().map(|node| (node, -1)));
            signed_nodes.extend(pattern.grid().map(|cell| (pattern.node(cell), 1)));
        }
        // The bottom is always zero, and the number of brackets is the degree.
        signed_nodes.retain(|&(node, _)| node != pattern.bottom());
        let is_bracket_count = |node: usize| node == 0 && matches!(family, Family::Brackets { .. });
        let distinct = signed_nodes
            .into_iter()
            .unique_by(|&(node, _)| node)
            .filter(|&(node, _)| !is_bracket_count(node));
        let offset = |sign: i64| if sign < 0 { family.width().into() } else { 0 };
        key.extend(distinct.map(|(node, sign)| LinearForm::new(offset(sign), vec![(node, sign)])));
        Ok(key)
    }
}

fn weighted_sum(family: &Family, pattern: &Pattern, weights: &[i64]) -> Result<LinearForm> {
    let cells: Vec<Cell> = pattern.grid().collect();
    if weights.len() != cells.len() {
        let (found, wanted) = (weights.len(), cells.len());
        return Err(Error::Invalid(format!(
            "{family} takes {wanted} weights in a row, one for each b(i,v), not {found}"
        )));
    }
    let mut coefficients: Vec<i64> = vec![0; pattern.bottom() + 1];
    for (&cell, &weight) in cells.iter().zip(weights) {
        limits::require("a weight", weight.unsigned_abs().into(), limits::DEGREE)?;
        if weight < 0 && cell.row > 1 {
            let Cell { row, value, .. } = cell;
            let reason =
                "straightening can raise it, so a negative weight would change the leading terms";
            return Err(Error::Invalid(format!(
                "b({row},{value}) has the weight {weight}: {reason}"
            )));
        }
        for row in cell.row..=family.height() {
            coefficients[pattern.node(Cell { row, ..cell })] -= weight;
        }
    }
    coefficients.pop();
    let offset = coefficients
        .iter()
        .map(|&coefficient| (-coefficient).max(0) * i64::from(family.width()))
        .sum();
    let terms = coefficients
        .into_iter()
        .enumerate()
        .filter(|&(_, coefficient)| coefficient != 0);
    Ok(LinearForm::new(offset, terms.collect()))
}
