//! Rows that elimination gives, and the monomials of their columns.

use pasl_core::Monomial;

/// A row whose columns ascend.
pub(super) struct SparseRow<E> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Vec<E>,
}

/// Columns and their coefficients.
pub(super) type Entries<'r, E> = (&'r [u32], &'r [E]);

impl<E> SparseRow<E> {
    pub(super) fn new() -> Self {
        Self {
            columns: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub(super) fn entries(&self) -> Entries<'_, E> {
        (&self.columns, &self.coefficients)
    }

    pub(super) fn tail(&self) -> Entries<'_, E> {
        (&self.columns[1..], &self.coefficients[1..])
    }
}

/// The columns of a matrix that have no pivot, ascending, with their monomials.
#[derive(Default)]
pub(super) struct FreeColumns(pub(super) Vec<(u32, Monomial)>);

impl FreeColumns {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn monomial(&self, column: u32) -> &Monomial {
        &self.0[self.0.partition_point(|&(free, _)| free < column)].1
    }
}
