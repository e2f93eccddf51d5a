//! Matroids, by their bases.

use std::fmt;

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use pasl_core::{Budget, Error, Result, Symbol, limits};

use crate::subsets::{self, Subset};

/// A matroid of rank k on the elements 1 to n. It displays as its word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matroid {
    rank: usize,
    size: usize,
    /// Ascending.
    pub(crate) bases: Vec<Subset>,
    /// The other subsets of that size, ascending.
    pub(crate) nonbases: Vec<Subset>,
}

fn bracket(subset: Subset) -> Symbol {
    Symbol::Bracket(subsets::indices(subset))
}

/// The number of brackets, if they can be listed.
fn count_brackets(rank: u32, size: u32) -> Result<usize> {
    if rank > size {
        return Err(Error::Invalid(format!(
            "no matroid has rank {rank} on {size} elements"
        )));
    }
    limits::require(
        "the number of elements of a matroid",
        size.into(),
        subsets::MOST_COLUMNS.into(),
    )?;
    let count = subsets::count(rank as usize, size as usize);
    limits::require(
        "the number of brackets of a matroid",
        count,
        limits::LISTED_GENERATORS,
    )?;
    Ok(count as usize)
}

impl Matroid {
    /// Reads a word with one letter for each k-subset in colexicographic order (123, 124, 134, 234,
    /// 125, …): `*` for a basis and `0` for the others.
    ///
    /// If they are not the bases of a matroid, the error names an exchange that fails.
    pub fn from_word(rank: u32, size: u32, word: &str, budget: &Budget) -> Result<Self> {
        let count = count_brackets(rank, size)?;
        if let Some((letter, place)) = word
            .chars()
            .zip(1..)
            .find(|(letter, _)| !"*0".contains(*letter))
        {
            return Err(Error::Invalid(format!(
                "letter {place} of the word is `{letter}`, and not `*` or `0`"
            )));
        } else if word.len() != count {
            return Err(Error::Invalid(format!(
                "a matroid of rank {rank} on {size} elements is a word of {count} letters, not {}",
                word.len()
            )));
        }
        let mut letters = word.bytes();
        Self::new(rank, size, |_| letters.next() == Some(b'*'), budget)
    }

    /// The matroid in which exactly these brackets vanish. Their indices count from 1, in any order.
    /// A longer list is a set of less than full rank: each bracket within it vanishes.
    ///
    /// If there is none, the error names an exchange that fails.
    pub fn from_vanishing(
        rank: u32,
        size: u32,
        brackets: &[impl AsRef<[u32]>],
        budget: &Budget,
    ) -> Result<Self> {
        count_brackets(rank, size)?;
        let mut vanishing = AHashSet::new();
        for indices in brackets.iter().map(AsRef::as_ref) {
            let reason = if indices.len() < rank as usize {
                format!("has fewer than {rank} indices")
            } else if !indices.iter().all(|index| (1..=size).contains(index)) {
                format!("has an index outside 1..{size}")
            } else if subsets::from_indices(indices).count_ones() as usize != indices.len() {
                "repeats an index".into()
            } else {
                budget.check()?;
                let within = indices.iter().copied().combinations(rank as usize);
                vanishing.extend(within.map(|bracket| subsets::from_indices(&bracket)));
                continue;
            };
            return Err(Error::Invalid(format!(
                "{} {reason}",
                Symbol::Bracket(indices.to_vec())
            )));
        }
        Self::new(rank, size, |subset| !vanishing.contains(&subset), budget)
    }

    fn new(
        rank: u32,
        size: u32,
        mut is_basis: impl FnMut(Subset) -> bool,
        budget: &Budget,
    ) -> Result<Self> {
        let (rank, size) = (rank as usize, size as usize);
        let (bases, nonbases) = subsets::all(rank, size).partition(|&subset| is_basis(subset));
        let matroid = Self {
            rank,
            size,
            bases,
            nonbases,
        };
        matroid.check_exchange(budget)?;
        Ok(matroid)
    }

    /// For a basis less one element, each other basis must hold an element that completes it. That
    /// can fail only where some element does not, so only faces of the other subsets are looked at.
    fn check_exchange(&self, budget: &Budget) -> Result<()> {
        if self.bases.is_empty() {
            return Err(Error::Invalid(
                "this is no matroid: every bracket vanishes, so it has no basis".into(),
            ));
        }
        let mut spans: AHashMap<Subset, Subset> = AHashMap::new();
        for &subset in &self.nonbases {
            budget.check()?;
            for element in subsets::elements(subset) {
                *spans.entry(subset ^ 1 << element).or_default() |= subset;
            }
        }
        let mut spans: Vec<(Subset, Subset)> =
            spans.into_iter().map(|(face, span)| (span, face)).collect();
        spans.retain(|&(span, _)| span != subsets::first(self.size));
        spans.sort_unstable();
        spans.dedup_by_key(|&mut (span, _)| span);
        for (span, face) in spans {
            budget.check()?;
            let candidates = &self.bases[..self.bases.partition_point(|&basis| basis <= span)];
            if let Some(&other) = candidates.iter().find(|&&basis| basis & !span == 0) {
                let element = (!span).trailing_zeros();
                let (basis, other, index) =
                    (bracket(face | 1 << element), bracket(other), element + 1);
                return Err(Error::Invalid(format!(
                    "this is no matroid: {basis} and {other} are bases, but no element of the second can replace {index} in the first"
                )));
            }
        }
        Ok(())
    }

    /// The number of elements in a basis.
    pub fn rank(&self) -> u32 {
        self.rank as u32
    }

    /// The number of elements.
    pub fn size(&self) -> u32 {
        self.size as u32
    }

    /// The brackets that vanish, in colexicographic order.
    pub fn vanishing(&self) -> impl ExactSizeIterator<Item = Vec<u32>> {
        self.nonbases.iter().map(|&subset| subsets::indices(subset))
    }

    /// The bases, in colexicographic order.
    pub fn bases(&self) -> impl ExactSizeIterator<Item = Vec<u32>> {
        self.bases.iter().map(|&subset| subsets::indices(subset))
    }

    /// Fails if matroids of this rank and size have too many brackets to list.
    pub fn require_listable(rank: u32, size: u32) -> Result<()> {
        count_brackets(rank, size).map(drop)
    }

    /// The matroid whose bases are the complements of this one's.
    #[must_use]
    pub fn dual(&self) -> Self {
        let complements = |list: &[Subset]| {
            list.iter()
                .rev()
                .map(|subset| subset ^ subsets::first(self.size))
                .collect()
        };
        Self {
            rank: self.size - self.rank,
            size: self.size,
            bases: complements(&self.bases),
            nonbases: complements(&self.nonbases),
        }
    }

    pub(crate) fn is_basis(&self, subset: Subset) -> bool {
        self.nonbases.binary_search(&subset).is_err()
    }
}

impl fmt::Display for Matroid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = |subset| if self.is_basis(subset) { '*' } else { '0' };
        formatter.write_str(
            &subsets::all(self.rank, self.size)
                .map(letter)
                .collect::<String>(),
        )
    }
}
