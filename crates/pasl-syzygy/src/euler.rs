//! What a Hilbert series tells of a resolution.
//!
//! The series of a module is the algebra's times the alternating sum of its Betti numbers.

use num_traits::Zero;
use pasl_core::{BigInt, Budget, Result};
use pasl_hilbert::HilbertSeries;

use crate::BettiTable;

/// Whether the series of a module is the algebra's times a polynomial. If not, the module has no
/// finite free resolution.
pub(crate) fn is_polynomial_multiple(
    module: &HilbertSeries,
    algebra: &HilbertSeries,
    budget: &Budget,
) -> Result<bool> {
    let cleared = module.cut_by(algebra.denominator())?;
    // The divisor's constant term is 1, so the division runs upwards in the integers.
    let (mut rest, divisor) = (cleared.numerator().to_vec(), algebra.numerator());
    for first in 0..(rest.len() + 1).saturating_sub(divisor.len().max(1)) {
        budget.check()?;
        let factor = rest[first].clone();
        for (value, coefficient) in rest[first..].iter_mut().zip(divisor) {
            *value -= &factor * coefficient;
        }
    }
    Ok(cleared.denominator().is_empty() && rest.iter().all(BigInt::is_zero))
}

/// The Betti numbers of a regular sequence with these degrees.
pub(crate) fn koszul(degrees: &[u64], budget: &Budget) -> Result<BettiTable> {
    let mut table = BettiTable::default();
    table.add(0, 0, 1);
    for &shift in degrees {
        for (step, degree, rank) in table.clone().ranks() {
            budget.check()?;
            table.add(step + 1, degree + shift, rank.clone());
        }
    }
    Ok(table)
}
