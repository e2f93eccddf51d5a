//! Determinants without fractions.

use pasl_budget::{Budget, Result};
use rayon::prelude::*;

use crate::{Domain, dividing_by};

/// Once entries fill this many words, rows are shared among threads.
const MIN_SHARED_WORDS: usize = 32;

/// The determinant of a square matrix over any domain, by Bareiss's method.
pub fn determinant<D: Domain>(
    domain: &D,
    mut rows: Vec<Vec<D::Element>>,
    budget: &Budget,
) -> Result<D::Element> {
    let (size, mut previous) = (rows.len(), domain.one());
    for step in 0..size {
        let Some(found) = (step..size).find(|&row| !domain.is_zero(&rows[row][step])) else {
            return Ok(domain.zero());
        };
        if found != step {
            rows.swap(found, step);
            rows[step]
                .iter_mut()
                .for_each(|entry| *entry = domain.negate(entry));
        }
        let (done, rest) = rows.split_at_mut(step + 1);
        let (pivot, divisor) = (&done[step], previous);
        let divide = dividing_by(domain, &divisor);
        let eliminate = |row: &mut Vec<D::Element>| {
            let factor = domain.negate(&row[step]);
            for column in step + 1..size {
                budget.check()?;
                let mut entry = domain.multiply(&row[column], &pivot[step]);
                domain.add_product(&mut entry, &factor, &pivot[column]);
                row[column] = divide(&entry).expect("the quotient is a minor");
            }
            Ok(())
        };
        let outcome: Result<()> = match domain.words(&divisor) {
            ..MIN_SHARED_WORDS => rest.iter_mut().try_for_each(eliminate),
            _ => rest.par_iter_mut().try_for_each(eliminate),
        };
        outcome?;
        previous = pivot[step].clone();
    }
    Ok(previous)
}
