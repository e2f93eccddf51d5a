//! The straightening law for two brackets, by Plücker shuffles.
//!
//! Indices that the brackets share take no part, and of the rest only the relative order matters.
//! So a product is known by its *pattern*: how many unshared indices there are, and which places
//! among them the first bracket takes.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, RwLock};

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Budget, Error, Result};
use smallvec::SmallVec;

pub(crate) type Indices = SmallVec<[u32; 12]>;

/// Standard patterns with their coefficients.
type Expansion = Arc<[(i64, Indices)]>;

/// The expansions of the patterns met so far.
#[derive(Debug, Default)]
pub(crate) struct Shuffler {
    expansions: RwLock<AHashMap<(Indices, u32), Expansion>>,
}

/// The first row in which two columns, the taller one first, fail to be standard.
pub(crate) fn violation(first: &[u32], second: &[u32]) -> Option<usize> {
    first
        .iter()
        .zip(second)
        .position(|(first, second)| first > second)
}

impl Shuffler {
    /// The product of two brackets, the longer one first, as standard products.
    pub(crate) fn straighten(
        &self,
        first: &[u32],
        second: &[u32],
        budget: &Budget,
    ) -> Result<Vec<(i64, [Indices; 2])>> {
        let shared: Indices = first
            .iter()
            .copied()
            .filter(|index| second.contains(index))
            .collect();
        let unshared: Indices = first
            .iter()
            .merge(second)
            .copied()
            .filter(|index| !shared.contains(index))
            .collect();
        let count = unshared.len() as u32;
        let places: Indices = (0..count)
            .filter(|&place| first.contains(&unshared[place as usize]))
            .collect();
        let bracket = |places: &[u32]| -> Indices {
            places
                .iter()
                .map(|&place| unshared[place as usize])
                .merge(shared.iter().copied())
                .collect()
        };
        let expansion = self.expansion(places, count, budget)?;
        let terms = expansion.iter().map(|(coefficient, places)| {
            (
                *coefficient,
                [bracket(places), bracket(&complement(places, count))],
            )
        });
        Ok(terms.collect())
    }

    fn expansion(&self, places: Indices, count: u32, budget: &Budget) -> Result<Expansion> {
        let pattern = (places, count);
        if let Some(known) = self
            .expansions
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(&pattern)
        {
            return Ok(known.clone());
        }
        let expansion: Expansion = expand(&pattern.0, count, budget)?.into();
        self.expansions
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(pattern, expansion.clone());
        Ok(expansion)
    }
}

fn complement(places: &[u32], count: u32) -> Indices {
    let mut taken = places.iter().copied().peekable();
    (0..count)
        .filter(|place| taken.next_if_eq(place).is_none())
        .collect()
}

/// A shuffle only lowers the first column, so taking the greatest first rewrites each pattern once.
fn expand(places: &Indices, count: u32, budget: &Budget) -> Result<Vec<(i64, Indices)>> {
    let mut waiting: BTreeMap<Indices, i64> = BTreeMap::from([(places.clone(), 1)]);
    let mut standard = Vec::new();
    while let Some((first, coefficient)) = waiting.pop_last() {
        let second = complement(&first, count);
        match violation(&first, &second) {
            _ if coefficient == 0 => {}
            None => standard.push((coefficient, first)),
            Some(row) => {
                for (is_even, lower) in shuffles(&first, &second, row) {
                    budget.check()?;
                    let sum = waiting.entry(lower).or_insert(0);
                    let new = if is_even {
                        sum.checked_sub(coefficient)
                    } else {
                        sum.checked_add(coefficient)
                    };
                    let overflow = || {
                        Error::TooLarge(
                            "a straightening coefficient is past the limit of 2^63".into(),
                        )
                    };
                    *sum = new.ok_or_else(overflow)?;
                }
            }
        }
    }
    Ok(standard)
}

/// The other first columns in the relation that alternates over `second[..=row]` and
/// `first[row..]`, each with whether its sign is that of the given product.
fn shuffles<'a>(
    first: &'a [u32],
    second: &'a [u32],
    row: usize,
) -> impl Iterator<Item = (bool, Indices)> + 'a {
    let pool: Indices = second[..=row]
        .iter()
        .chain(&first[row..])
        .copied()
        .collect();
    let inversions = |before: &[u32], after: &[u32]| -> usize {
        before
            .iter()
            .map(|index| after.partition_point(|other| other < index))
            .sum()
    };
    pool.clone()
        .into_iter()
        .combinations(row + 1)
        .skip(1)
        .map(move |to_second| {
            let to_first: Indices = pool
                .iter()
                .copied()
                .filter(|index| !to_second.contains(index))
                .collect();
            let swaps = inversions(&to_second, &to_first)
                + inversions(&first[..row], &to_first)
                + inversions(&to_second, &second[row + 1..]);
            (
                swaps.is_multiple_of(2),
                first[..row].iter().copied().merge(to_first).collect(),
            )
        })
}
