//! What elimination takes and gives.

/// Columns and their coefficients.
pub type Entries<'r, E> = (&'r [u32], &'r [E]);

/// Rows to reduce, and the pivots that reduce them. A row leads in its lowest column.
#[derive(Clone, Debug)]
pub struct Matrix<'r, E> {
    /// Each has its leading entry, which is 1, first, and the others in any order.
    pub pivots: Vec<Entries<'r, E>>,
    /// Their entries are in any order.
    pub rows: Vec<Entries<'r, E>>,
    /// The number of columns.
    pub width: usize,
}

impl<E> Matrix<'_, E> {
    /// The number of columns without a pivot.
    pub(crate) fn free_columns(&self) -> usize {
        self.width - self.pivots.len()
    }
}

/// A row whose columns ascend.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SparseRow<E> {
    /// Where it is not zero.
    pub columns: Vec<u32>,
    /// Its entry in each of them.
    pub coefficients: Vec<E>,
}

impl<E> Default for SparseRow<E> {
    fn default() -> Self {
        Self {
            columns: Vec::new(),
            coefficients: Vec::new(),
        }
    }
}

impl<E> SparseRow<E> {
    /// All its entries.
    pub fn entries(&self) -> Entries<'_, E> {
        (&self.columns, &self.coefficients)
    }

    pub(crate) fn tail(&self) -> Entries<'_, E> {
        (&self.columns[1..], &self.coefficients[1..])
    }
}
