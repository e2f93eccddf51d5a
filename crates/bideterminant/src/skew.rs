//! The straightening law for two Pfaffians.
//!
//! Fix a pattern with m places, and for a set A of them let P(A) be the product of the Pfaffians on A
//! and on the other places, times -1 to the sum of A. Where those Pfaffians have an odd number of
//! indices, P(A) is 0. Wick's relation says that P sums to zero over the neighbours of any vertex of
//! the cube of all sets. So P has only Fourier terms of degree m/2, and
//!
//! > Σ q(A) P(A) = 0 for each polynomial q on the cube of degree less than m/2.
//!
//! Let A, B be a product with |A| = |B| + 2d that fails to be standard in the row r, from 0. Take q to
//! be zero unless the set holds the first r places of A and none of B after its first r + 1, and
//! otherwise the binomial coefficient C((|set| - |B|)/2, d). This has degree m/2 - 1 and integer values,
//! and q(A) = 1. Each other term has a taller first column, or one as tall and lower.

use std::cmp::Reverse;

use itertools::Itertools;
use pasl_core::{Budget, Result};

use crate::frame::{Frame, Indices, complement, inversions, is_above, rank, violation};
use crate::rewriting::{Step, Sum, Waiting, multiply, sign};
use crate::shuffle::PairPattern;

/// The first column of a product, under the order in which rewriting descends.
type First = (Reverse<usize>, Indices);

/// The first columns of the standard products that a product of two Pfaffians equals.
pub(crate) fn expand(pattern: &PairPattern, budget: &Budget) -> Result<Sum<Indices>> {
    let mut waiting = Waiting::new(budget);
    waiting.add(1, first_column(pattern.first.clone(), pattern.count))?;
    rewrite(waiting, pattern.count, pattern.floor.as_deref(), budget)
}

/// The minor on these rows and columns, as standard products of two Pfaffians.
///
/// List the rows and then the columns as the indices of one skew matrix, and clear its block on the
/// columns. Its Pfaffian is then the minor, up to sign, and expands as that of a difference.
pub(crate) fn minor([rows, columns]: [&[u32]; 2], budget: &Budget) -> Result<Sum<[Indices; 2]>> {
    let frame = Frame::new(&[rows, columns]);
    let (size, mut waiting) = (rows.len(), Waiting::new(budget));
    // A column that is also a row would repeat beside the rows, so it must go to the other factor.
    let free = columns
        .iter()
        .copied()
        .filter(|index| !rows.contains(index));
    for joining in free
        .powerset()
        .filter(|joining| (size + joining.len()).is_multiple_of(2))
    {
        let apart: Indices = columns
            .iter()
            .copied()
            .filter(|index| !joining.contains(index))
            .collect();
        let swaps = size * size.saturating_sub(1) / 2
            + apart.len() / 2
            + inversions(&joining, &apart)
            + inversions(rows, &joining);
        waiting.add(
            sign(swaps),
            first_column(frame.places(&apart), frame.count()),
        )?;
    }
    let terms = rewrite(waiting, frame.count(), None, budget)?.into_iter();
    Ok(terms
        .map(|(value, first)| (value, frame.pair(&first)))
        .collect())
}

/// Whichever of a column and its complement would stand first.
fn first_column(places: Indices, count: u32) -> First {
    let others = complement(&places, count);
    let first = if rank(&places) <= rank(&others) {
        places
    } else {
        others
    };
    (Reverse(first.len()), first)
}

fn rewrite(
    waiting: Waiting<'_, First>,
    count: u32,
    floor: Option<&[u32]>,
    budget: &Budget,
) -> Result<Sum<Indices>> {
    let total = |places: &[u32]| places.iter().sum::<u32>() as usize;
    let standard = waiting.rewrite(|(_, first), waiting| {
        let second = complement(first, count);
        let Some(row) = violation(first, &second) else {
            return Ok(Step::Standard);
        };
        let (kept, pool) = (&first[..row], second[..=row].iter().chain(&first[row..]));
        for size in (row..=first.len() + row + 1).filter(|size| size % 2 == first.len() % 2) {
            let excess = |size: usize| (size as i64 - second.len() as i64) / 2;
            let weight = binomial(excess(size), excess(first.len()))?;
            if weight == 0 {
                continue;
            }
            for chosen in pool.clone().copied().combinations(size - row) {
                budget.check()?;
                let other: Indices = kept.iter().copied().merge(chosen).collect();
                if other == *first {
                    continue;
                }
                let value = -weight * sign(total(first) + total(&other));
                let other = first_column(other, count);
                if is_above(floor, &other.1) {
                    waiting.add(value, other)?;
                }
            }
        }
        Ok(Step::Replaced)
    })?;
    Ok(standard
        .into_iter()
        .map(|(value, (_, first))| (value, first))
        .collect())
}

/// The binomial coefficient, as a polynomial in `top`, which may be negative.
fn binomial(top: i64, bottom: i64) -> Result<i64> {
    (0..bottom).try_fold(1, |value, step| {
        Ok(multiply(value, top - step)? / (step + 1))
    })
}
