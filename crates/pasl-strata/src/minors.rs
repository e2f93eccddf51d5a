//! The brackets of a matrix that has the identity in the columns of a basis.

use ahash::AHashMap;

use crate::sparse::{Arithmetic, Attempt, Sparse};
use crate::subsets::{self, Subset};

/// The bases, with those first that have most of the `vanishing` brackets as entries.
pub(crate) fn by_sparseness(
    bases: impl Iterator<Item = Subset>,
    vanishing: impl Iterator<Item = Subset>,
) -> Vec<Subset> {
    let faces =
        |subset: Subset| subsets::elements(subset).map(move |element| subset ^ 1 << element);
    let mut counts: AHashMap<Subset, usize> = AHashMap::new();
    vanishing
        .flat_map(faces)
        .for_each(|face| *counts.entry(face).or_default() += 1);
    let zeros = |basis: Subset| {
        faces(basis)
            .filter_map(|face| counts.get(&face))
            .sum::<usize>()
    };
    let mut bases: Vec<Subset> = bases.collect();
    bases.sort_by_cached_key(|&basis| std::cmp::Reverse(zeros(basis)));
    bases
}

pub(crate) struct Minors {
    basis: Subset,
    /// The matrix, column by column.
    pub(crate) columns: Vec<Vec<Sparse>>,
    known: AHashMap<Subset, Sparse>,
}

impl Minors {
    /// `entry` takes the basis element of a row, and a column outside the basis.
    pub(crate) fn new(
        basis: Subset,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Sparse,
    ) -> Self {
        let column = |column: usize| {
            let cell = |row: usize| match basis >> column & 1 {
                0 => entry(row, column),
                _ if row == column => Sparse::one(),
                _ => Sparse::ZERO,
            };
            subsets::elements(basis).map(cell).collect()
        };
        Self {
            basis,
            columns: (0..columns).map(column).collect(),
            known: AHashMap::from([(basis, Sparse::one())]),
        }
    }

    pub(crate) fn basis(&self) -> Subset {
        self.basis
    }

    /// Expands along the last column outside the basis.
    pub(crate) fn get(&mut self, arithmetic: &Arithmetic, subset: Subset) -> Attempt<&Sparse> {
        if !self.known.contains_key(&subset) {
            let (column, mut terms) = ((subset & !self.basis).ilog2() as usize, Vec::new());
            for (place, row) in subsets::elements(self.basis).enumerate() {
                if subset >> row & 1 == 1 || self.columns[column][place].is_zero() {
                    continue;
                }
                let mut entry = self.columns[column][place].clone();
                if subsets::is_odd_exchange(subset, column, row) {
                    entry = arithmetic.negate(entry);
                }
                let smaller = self.get(arithmetic, subset ^ 1 << column | 1 << row)?;
                arithmetic.push_product(&mut terms, entry.terms(), smaller.terms())?;
            }
            self.known.insert(subset, arithmetic.collect(terms));
        }
        Ok(&self.known[&subset])
    }

    /// Takes a bracket as 0 in larger ones. That is right modulo the value that it had.
    pub(crate) fn set_to_zero(&mut self, subset: Subset) {
        self.known.insert(subset, Sparse::ZERO);
    }
}
