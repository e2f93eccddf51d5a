//! Dense elimination modulo a prime, one vector at a time.

use pasl_arith::fold;
use pasl_arith::vector::vectorised;
use pasl_core::{Domain, PrimeField};

/// The span of the vectors so far.
pub(crate) struct Span {
    field: PrimeField,
    /// Each is given from its first entry on, which is 1, and is 0 where an earlier one starts.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Span {
    pub(crate) fn new(field: PrimeField) -> Self {
        let rows = Vec::new();
        Self { field, rows }
    }

    /// Subtracts the element of the span that clears a vector wherever a row starts.
    pub(crate) fn reduce(&self, vector: &mut [u64]) {
        let prime = self.field.characteristic();
        for (first, row) in &self.rows {
            let factor = self.field.negate(&(vector[*first] % prime));
            add_multiple(&self.field, &mut vector[*first..], factor, row);
        }
        vector.iter_mut().for_each(|sum| *sum %= prime);
    }

    /// Takes in a [reduced](Self::reduce) vector, and gives the place of its first nonzero entry.
    pub(crate) fn push(&mut self, vector: &[u64]) -> Option<usize> {
        let first = vector.iter().position(|&entry| entry != 0)?;
        let last = vector.iter().rposition(|&entry| entry != 0)?;
        let inverse = self.field.inverse(&vector[first])?;
        let scale = |entry| self.field.multiply(entry, &inverse);
        let row = vector[first..=last].iter().map(scale).collect();
        self.rows.push((first, row));
        Some(first)
    }
}

/// Adds a multiple of a row to sums, which are left to be reduced modulo the prime.
pub(crate) fn add_multiple(field: &PrimeField, sums: &mut [u64], factor: u64, row: &[u64]) {
    let prime = field.characteristic();
    if factor == 0 {
        return;
    } else if prime >> 31 != 0 {
        let pairs = sums.iter_mut().zip(row);
        return pairs
            .for_each(|(sum, entry)| *sum = field.add(sum, &field.multiply(&factor, entry)));
    }
    vectorised(
        #[inline(always)]
        || {
            // The casts tell the compiler that a 32-bit multiplication is enough.
            let (factor, bound) = (u64::from(factor as u32), prime << 32);
            for (sum, &entry) in sums.iter_mut().zip(row) {
                let total = sum.wrapping_add(factor.wrapping_mul(u64::from(entry as u32)));
                *sum = fold!(total, bound);
            }
        },
    );
}
