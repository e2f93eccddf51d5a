//! The same matrices over a small finite field, whose elements are words that are no residues.

use pasl_core::{Budget, Packed, Result};

use super::{Echelon, Matrix};
use crate::SparseRow;
use crate::packed::{self, Goal};

impl Matrix<'_> {
    /// Like [`echelon_form`](Self::echelon_form), where coefficients are the words of a field that fit in 32 bits.
    pub fn packed_echelon_form(
        &self,
        field: &Packed,
        budget: &Budget,
        most: Option<usize>,
    ) -> Result<Echelon> {
        let most = (self.width - self.pivots.len()).min(most.unwrap_or(usize::MAX));
        let order: Vec<usize> = (0..self.rows.len()).collect();
        Ok(Echelon {
            rows: packed::eliminate(
                field,
                budget,
                &self.words(true),
                Goal::EchelonForm(&order, most),
            )?,
            picked: Vec::new(),
            is_dense: true,
            cost: (self.entries() + self.width) as u64 / 16,
        })
    }

    /// Like [`reduced_tails`](Self::reduced_tails), over such a field.
    pub fn packed_tails(&self, field: &Packed, budget: &Budget) -> Result<Vec<SparseRow<u32>>> {
        Ok(packed::eliminate(
            field,
            budget,
            &self.words(false),
            Goal::Remainders,
        )?)
    }

    fn words(&self, keeps_leading: bool) -> packed::Matrix<'_> {
        let (pivots, rows) = (self.pivots.iter(), self.rows.iter());
        packed::Matrix {
            pivots: pivots
                .map(|row| (row.leading, (row.columns, row.coefficients)))
                .collect(),
            rows: rows
                .map(|row| {
                    (
                        keeps_leading.then_some(row.leading),
                        (row.columns, row.coefficients),
                    )
                })
                .collect(),
            width: self.width,
        }
    }
}
