//! The Hilbert series of rank conditions, by the subword complexes of Knutson and Miller.
//!
//! Give the cell (i, j) the letter i + j - 1, and read the rows from the top, each from the right.
//! Setting some cells to zero kills all leading antidiagonals exactly when their letters, each
//! loosening the row of bounds that it names, leave no condition. The numerator is the sum over
//! such sets of (1 - t) for each cell in the set and t for each other cell. A letter that would
//! change nothing gives t + (1 - t) = 1. The sum is taken cell by cell, merging equal states.

use ahash::AHashMap;
use num_bigint::BigInt;
use pasl_core::{Budget, Error, Result};

use super::table::Ranks;

/// Conditions that need more letters than this are left to completion.
pub(super) const MAX_LETTERS: usize = 64;

/// The conditions that are left, and the power of (1 - t) that was taken on the way to them.
type State = (Ranks, u32);
/// For each power of t, the number of ways.
type Ways = Vec<u128>;

impl Ranks {
    /// The least n for which these are conditions on permutations of n letters.
    pub(super) fn letters(&self) -> usize {
        let needed = self
            .essential()
            .map(|block| block.0 + block.1 - self.at(block));
        needed.max().unwrap_or(0)
    }

    /// The numerator of the series over one factor (1 - t) for each entry.
    pub(super) fn k_polynomial(&self, budget: &Budget) -> Result<Vec<BigInt>> {
        let size = self.letters();
        let add = |ranks: Self, block| ranks.and(block, self.at(block));
        let square = self.essential().fold(Self::free(size, size), add);
        let mut states: Vec<(State, Ways)> = vec![((square, 0), vec![1])];
        for row in 1..size {
            for letter in (row..size).rev() {
                states = read_letter(states, row, letter, budget)?;
            }
        }
        let mut numerator: Vec<BigInt> = Vec::new();
        for ((_, taken), ways) in states {
            let mut part: Vec<BigInt> = ways.into_iter().map(BigInt::from).collect();
            for _ in 0..taken {
                part.push(BigInt::ZERO);
                for power in (1..part.len()).rev() {
                    part[power] = &part[power] - &part[power - 1];
                }
            }
            numerator.resize(numerator.len().max(part.len()), BigInt::ZERO);
            numerator
                .iter_mut()
                .zip(part)
                .for_each(|(sum, more)| *sum += more);
        }
        Ok(numerator)
    }
}

fn read_letter(
    states: Vec<(State, Ways)>,
    row: usize,
    letter: usize,
    budget: &Budget,
) -> Result<Vec<(State, Ways)>> {
    let mut next: AHashMap<State, Ways> = AHashMap::with_capacity(states.len());
    for ((ranks, taken), mut ways) in states {
        budget.check()?;
        let Some(relaxed) = ranks.relaxed(letter) else {
            merge(&mut next, (ranks, taken), ways)?;
            continue;
        };
        // No later row has this row's last letter. So by its end the bound on the square block of
        // that size must be gone, and the letters to come cannot raise it past this one.
        if ranks.at((letter, row)) < row {
            merge(&mut next, (relaxed, taken + 1), ways)?;
            continue;
        }
        merge(&mut next, (relaxed, taken + 1), ways.clone())?;
        ways.insert(0, 0);
        merge(&mut next, (ranks, taken), ways)?;
    }
    Ok(next.into_iter().collect())
}

fn merge(states: &mut AHashMap<State, Ways>, state: State, mut ways: Ways) -> Result<()> {
    let sums = states.entry(state).or_default();
    if sums.len() < ways.len() {
        std::mem::swap(sums, &mut ways);
    }
    for (sum, more) in sums.iter_mut().zip(ways) {
        let reason = "these rank conditions have a degree above 2^128, which is too large to count";
        *sum = sum
            .checked_add(more)
            .ok_or_else(|| Error::TooLarge(reason.into()))?;
    }
    Ok(())
}
