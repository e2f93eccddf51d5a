//! A bound on the codimension of each component, for generators of which many are brackets.
//!
//! The brackets that have more than r indices in a set S cut out the subspaces on which S has rank at
//! most r. Those form a Schubert variety of codimension (k - r)(|S| - r). A Grassmannian is smooth, so
//! the codimension of each component of an intersection is at most the sum of those of its parts.

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use pasl_core::{Budget, Result};

/// In a higher rank, a bracket has too many subsets to count, and only whole brackets are grouped.
const MOST_RANK_FOR_SUBSETS: usize = 8;

/// The bound for distinct brackets, each with its indices ascending from 1 to `size`.
pub(crate) fn of_brackets(brackets: &[Vec<u32>], size: usize, budget: &Budget) -> Result<usize> {
    let Some(rank) = brackets.first().map(Vec::len) else {
        return Ok(0);
    };
    let (mut left, mut bound): (Vec<&Vec<u32>>, _) = (brackets.iter().collect(), 0);
    let least = if rank > MOST_RANK_FOR_SUBSETS {
        rank
    } else {
        1
    };
    for length in least..=rank {
        let mut counts: AHashMap<Vec<u32>, u128> = AHashMap::new();
        for bracket in brackets {
            budget.check()?;
            for subset in bracket.iter().copied().combinations(length) {
                *counts.entry(subset).or_default() += 1;
            }
        }
        let supersets = (0..rank - length).fold(1_u128, |count, step| {
            count.saturating_mul((size - length - step) as u128) / (step as u128 + 1)
        });
        counts.retain(|_, count| *count == supersets);
        let dependent: AHashSet<Vec<u32>> = counts.into_iter().map(|(subset, _)| subset).collect();
        let mut flats: Vec<Vec<u32>> = Vec::new();
        for start in dependent.iter().sorted() {
            budget.check()?;
            if flats
                .iter()
                .any(|flat| start.iter().all(|index| flat.contains(index)))
            {
                continue;
            }
            let flat = grown(start.clone(), size, &dependent);
            let is_outside = |bracket: &&Vec<u32>| {
                bracket.iter().filter(|index| flat.contains(index)).count() < length
            };
            let rest: Vec<&Vec<u32>> = left.iter().copied().filter(is_outside).collect();
            let codimension = (rank + 1 - length) * (flat.len() + 1 - length);
            if codimension < left.len() - rest.len() {
                (left, bound) = (rest, bound + codimension);
                flats.push(flat);
            }
        }
    }
    Ok(bound + left.len())
}

/// A maximal set around a dependent one in which each subset of that length is dependent.
fn grown(mut set: Vec<u32>, size: usize, dependent: &AHashSet<Vec<u32>>) -> Vec<u32> {
    let length = set.len();
    for index in 1..=size as u32 {
        let stays_dependent = |mut subset: Vec<u32>| {
            subset.push(index);
            subset.sort_unstable();
            dependent.contains(&subset)
        };
        if !set.contains(&index)
            && set
                .iter()
                .copied()
                .combinations(length - 1)
                .all(stays_dependent)
        {
            set.push(index);
        }
    }
    set
}
