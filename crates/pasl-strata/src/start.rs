//! The system of a matroid's realizations, at the basis where it is easiest.
//!
//! Each realization has exactly one matrix with the identity at a chosen basis, and ones along a chosen
//! spanning forest of the other nonzero entries. The rest are variables.

use std::cmp::Reverse;

use itertools::iproduct;
use pasl_core::Result;

use crate::fields::characteristics;
use crate::minors::{Minors, by_sparseness};
use crate::sparse::{Arithmetic, Attempt, Notes, Sparse};
use crate::subsets::{self, Subset};
use crate::system::System;
use crate::system::cases::{self, Charted, Goal};
use crate::{Matroid, allowance, completion};

/// How many bases get a first turn.
pub(crate) const BASES: usize = 24;

/// For each later round: how many bases take part, and how many turns each gets.
const ROUNDS: [(usize, u64); 2] = [(8, 10), (2, 50)];

/// A matrix with the identity at one basis, and its system, simplified.
pub(crate) struct Start {
    pub(crate) columns: Vec<Vec<Sparse>>,
    /// The number of variables in the matrix.
    pub(crate) variables: usize,
    system: System,
    /// What simplifying it noted.
    notes: Option<Notes>,
}

impl Start {
    fn new(
        matroid: &Matroid,
        arithmetic: &Arithmetic,
        basis: Subset,
        allowance: u64,
    ) -> Result<Self> {
        arithmetic.set_notes(arithmetic.notes().map(|_| Notes::default()));
        let (mut minors, variables) = first_matrix(matroid, basis);
        let mut system =
            arithmetic.insist(|| first_system(matroid, arithmetic, &mut minors, variables))?;
        arithmetic.attempt(allowance, || system.simplify(arithmetic))?;
        Ok(Self {
            columns: minors.columns,
            variables,
            system,
            notes: arithmetic.notes(),
        })
    }

    fn charted(&self, dimension: Option<usize>) -> Option<Charted> {
        dimension.map(|dimension| Charted {
            dimension,
            system: self.system.clone(),
        })
    }

    /// The answer in the first chart, if cases give it within the allowance.
    fn by_cases(
        &self,
        arithmetic: &Arithmetic,
        allowance: u64,
        goal: Goal,
    ) -> Result<Option<Option<Charted>>> {
        arithmetic.set_notes(self.notes.clone());
        let found = arithmetic.attempt(allowance, || {
            cases::dimension(arithmetic, self.system.clone(), goal, 0)
        })?;
        Ok(found.map(|dimension| self.charted(dimension)))
    }

    /// A start, with a chart of its points if it has any. Unless it `allows_cases` to simplify the
    /// chart, that has the ring of the whole scheme.
    ///
    /// The work depends so much on the basis that, if the sparsest fails, many get a short turn. The
    /// first few are `skipped`.
    pub(crate) fn search(
        matroid: &Matroid,
        arithmetic: &Arithmetic,
        goal: Goal,
        allows_cases: bool,
        skipped: usize,
    ) -> Result<(Self, Option<Charted>)> {
        let bases = by_sparseness(
            matroid.bases.iter().copied(),
            matroid.nonbases.iter().copied(),
        );
        let turn = allowance::PER_BASIS * (matroid.bases.len() as u64).max(100);
        let mut starts = Vec::new();
        for &basis in bases.iter().skip(skipped).take(BASES) {
            let start = Self::new(matroid, arithmetic, basis, turn)?;
            let mut found = start.system.is_contradictory().then_some(None);
            if found.is_none() && allows_cases {
                found = arithmetic.attempt(turn, || cases::chart(arithmetic, &start.system))?;
            }
            if found.is_none() {
                found = start.by_cases(arithmetic, turn, goal)?;
            }
            match found {
                Some(found) => return Ok((start, found)),
                None => starts.push(start),
            }
        }
        starts.sort_by_key(|start| (start.system.equations.len(), start.system.size()));
        for (count, turns) in ROUNDS {
            for place in 0..count.min(starts.len()) {
                if let Some(found) = starts[place].by_cases(arithmetic, turns * turn, goal)? {
                    return Ok((starts.swap_remove(place), found));
                }
            }
        }
        let start = starts.swap_remove(0);
        arithmetic.set_notes(start.notes.clone());
        let found = start.charted(completion::dimension_of_system(arithmetic, &start.system)?);
        characteristics::note(arithmetic, &start.system, found.is_some())?;
        Ok((start, found))
    }
}

/// The matrix, and the number of its variables.
fn first_matrix(matroid: &Matroid, basis: Subset) -> (Minors, usize) {
    let size = matroid.size() as usize;
    let is_nonzero = |row: usize, column: usize| matroid.is_basis(basis ^ 1 << row | 1 << column);
    let mut entries: Vec<(usize, usize)> = iproduct!(
        subsets::elements(basis),
        subsets::elements(subsets::first(size) ^ basis)
    )
    .filter(|&(row, column)| is_nonzero(row, column))
    .collect();
    // The ones go where they simplify most equations.
    entries.sort_by_cached_key(|&(row, column)| {
        let has_entry = |subset: &&Subset| **subset >> row & 1 == 0 && **subset >> column & 1 == 1;
        Reverse(matroid.nonbases.iter().filter(has_entry).count())
    });
    let mut trees: Vec<usize> = (0..size).collect();
    entries.retain(|&(row, column)| {
        let (kept, merged) = (trees[row], trees[column]);
        trees
            .iter_mut()
            .filter(|tree| **tree == merged)
            .for_each(|tree| *tree = kept);
        kept == merged
    });
    entries.sort_unstable_by_key(|&(row, column)| (column, row));
    let entry = |row, column| match entries
        .binary_search_by_key(&(column, row), |&(row, column)| (column, row))
    {
        Ok(variable) => Sparse::variable(variable),
        Err(_) if is_nonzero(row, column) => Sparse::one(),
        Err(_) => Sparse::ZERO,
    };
    (Minors::new(basis, size, entry), entries.len())
}

fn first_system(
    matroid: &Matroid,
    arithmetic: &Arithmetic,
    minors: &mut Minors,
    variables: usize,
) -> Attempt<System> {
    let mut system = System::new((0..variables).collect(), Vec::new());
    let mut vanishing = matroid.nonbases.clone();
    vanishing.sort_by_key(|subset| (subset & !minors.basis()).count_ones());
    for subset in vanishing {
        system
            .equations
            .push(minors.get(arithmetic, subset)?.clone());
        minors.set_to_zero(subset);
    }
    for &subset in &matroid.bases {
        system
            .units
            .insert(arithmetic, minors.get(arithmetic, subset)?.clone(), None);
    }
    Ok(system)
}
