//! The integer solutions of linear equations.

use pasl_budget::{Budget, Error, Result};

/// The greatest entry of a basis vector, which leaves room for sums.
const LARGEST_ENTRY: u128 = 1 << 31;

/// A basis of the lattice of integer vectors on which some linear forms vanish.
#[derive(Clone, Debug, Default)]
pub struct IntegerKernel {
    /// The vectors. They are independent.
    pub basis: Vec<Vec<i64>>,
}

impl IntegerKernel {
    /// The vectors with `len` entries that are orthogonal to the rows.
    pub fn new(len: usize, rows: &[Vec<i64>], budget: &Budget) -> Result<Self> {
        let unit = |place| (0..len).map(|other| i64::from(other == place)).collect();
        let mut kernel = Self {
            basis: (0..len).map(unit).collect(),
        };
        for row in rows {
            kernel.restrict(row.iter().copied().enumerate(), budget)?;
        }
        Ok(kernel)
    }

    /// Keeps the vectors on which a form vanishes, by Euclid's algorithm, and tells whether any were
    /// lost. The form is given by places and their factors.
    ///
    /// It fails with [`Error::TooLarge`] if an entry would pass 2^31. The basis is then of no use.
    pub fn restrict(
        &mut self,
        form: impl IntoIterator<Item = (usize, i64)>,
        budget: &Budget,
    ) -> Result<bool> {
        let form: Vec<(usize, i64)> = form.into_iter().filter(|term| term.1 != 0).collect();
        let value = |vector: &[i64]| -> i128 {
            form.iter()
                .map(|&(place, factor)| i128::from(factor) * i128::from(vector[place]))
                .sum()
        };
        let values = self.basis.iter().map(|vector| value(vector)).enumerate();
        let mut values: Vec<(usize, i128)> = values.filter(|pair| pair.1 != 0).collect();
        loop {
            budget.check()?;
            let Some(&(least, divisor)) = values.iter().min_by_key(|pair| pair.1.abs()) else {
                return Ok(false);
            };
            if values.len() == 1 {
                self.basis.remove(least);
                return Ok(true);
            }
            let step = self.basis[least].clone();
            for (index, value) in values.iter_mut().filter(|pair| pair.0 != least) {
                budget.check()?;
                let times = *value / divisor;
                *value %= divisor;
                for (entry, &step) in self.basis[*index].iter_mut().zip(&step) {
                    let less = times
                        .checked_mul(step.into())
                        .and_then(|less| i128::from(*entry).checked_sub(less));
                    *entry = less
                        .filter(|less| less.unsigned_abs() <= LARGEST_ENTRY)
                        .ok_or_else(too_large)? as i64;
                }
            }
            values.retain(|pair| pair.1 != 0);
        }
    }
}

fn too_large() -> Error {
    Error::TooLarge(format!("a weight is past the limit of {LARGEST_ENTRY}"))
}
