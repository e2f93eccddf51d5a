//! The monomials of the columns that elimination leaves.

use std::sync::Arc;

use pasl_core::{Field, Monomial, Polynomial};
pub(super) use pasl_elimination::SparseRow;

/// The columns of a matrix that have no pivot.
#[derive(Default)]
pub(super) struct FreeColumns {
    /// Their monomials, descending.
    pub(super) monomials: Arc<[Monomial]>,
    /// For each column from the `first` free one on, its place among them if it is free.
    places: Vec<u32>,
    first: u32,
}

impl FreeColumns {
    /// These ascending columns, with their monomials.
    pub(super) fn new(columns: &[u32], monomial: impl Fn(u32) -> Monomial) -> Self {
        let (first, mut places) = (columns.first().copied().unwrap_or(0), Vec::new());
        for (&column, place) in columns.iter().zip(0..) {
            places.resize((column - first) as usize + 1, place);
        }
        let monomials = columns.iter().map(|&column| monomial(column)).collect();
        Self {
            monomials,
            places,
            first,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.monomials.len()
    }

    #[inline]
    pub(super) fn place(&self, column: u32) -> u32 {
        self.places[(column - self.first) as usize]
    }

    /// The element that a reduced row stands for.
    pub(super) fn polynomial<F: Field>(&self, row: SparseRow<F::Element>) -> Polynomial<F> {
        let places = row.columns.into_iter().map(|column| self.place(column));
        Polynomial::in_arena(&self.monomials, places.collect(), row.coefficients)
    }
}
