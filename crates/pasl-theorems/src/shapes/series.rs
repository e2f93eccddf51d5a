//! Counting the standard monomials outside an ideal of shapes.

use num_bigint::BigInt;
use pasl_core::{Budget, Result, limits};
use pasl_hilbert::HilbertSeries;
use rayon::prelude::*;

use super::profiles::{Measure, Shapes, tallest};

/// With fewer long rows than this there are so few shapes that each is best counted by itself.
const MIN_RANK_FOR_TAILS: usize = 3;

impl Shapes<'_> {
    pub(super) fn quotient_series(&self, budget: &Budget) -> Result<HilbertSeries> {
        let height = self.ring.height();
        // The variety is that of the matrices whose rank is below every profile's tallest column.
        let shortest = self.profiles.iter().map(|profile| tallest(profile)).min();
        let Some(rank) = shortest.unwrap_or(height + 1).checked_sub(1) else {
            return Ok(HilbertSeries::zero());
        };
        let dimension = self.ring.dimension(rank);
        if rank == height {
            return HilbertSeries::new(vec![1.into()], vec![1; dimension]);
        }
        if self.rank_bound().is_some()
            && let Some(series) = self.ring.rank_series(rank, budget)?
        {
            return Ok(series);
        }
        let last = self.last_irregular_degree(budget)? + dimension as u64;
        let what = "the degree of a Hilbert numerator";
        limits::require(what, last.into(), limits::NUMERATOR_DEGREE)?;
        if rank >= MIN_RANK_FOR_TAILS
            && let Some(values) = self.count_by_tails(last as usize + 1, budget)?
        {
            return Ok(HilbertSeries::from_coefficients(values, dimension));
        }
        let values = (0..last as usize + 1)
            .into_par_iter()
            .with_max_len(1)
            .map(|degree| self.count_outside(degree as u64, budget));
        Ok(HilbertSeries::from_coefficients(
            values.collect::<Result<_>>()?,
            dimension,
        ))
    }

    /// The standard monomials of this degree outside the ideal.
    pub(super) fn count_outside(&self, degree: u64, budget: &Budget) -> Result<BigInt> {
        let height = self.ring.height();
        self.count_extensions(&vec![0; height], height, degree, budget)
    }

    /// The same for the shapes that get `boxes` more by columns of at most this `height`.
    fn count_extensions(
        &self,
        before: &[u64],
        height: usize,
        boxes: u64,
        budget: &Budget,
    ) -> Result<BigInt> {
        budget.check()?;
        if height == 0 {
            return Ok(if boxes == 0 {
                self.ring.count(before)
            } else {
                BigInt::ZERO
            });
        }
        let (mut rows, mut total) = (before.to_vec(), BigInt::ZERO);
        let most = boxes / height as u64;
        for columns in if height == 1 { most } else { 0 }..=most {
            for (length, before) in rows.iter_mut().zip(before).take(height) {
                *length = before + columns;
            }
            if self.holds_rows(&rows) {
                break;
            }
            let left = boxes - columns * height as u64;
            total += self.count_extensions(&rows, height - 1, left, budget)?;
        }
        Ok(total)
    }

    /// A degree past which the Hilbert function is a polynomial.
    ///
    /// The shapes outside fall into families, each a fixed shape plus any number of columns below
    /// some height, on which the count is a polynomial. A fixed shape's columns from height j up have
    /// γ_j below the greatest asked for, and so hold less than j times that many boxes.
    fn last_irregular_degree(&self, budget: &Budget) -> Result<u64> {
        if self.measure == Measure::Rows {
            let fixed = self
                .tails(budget)?
                .into_iter()
                .map(|(rows, _)| rows.iter().sum());
            return Ok(fixed.max().unwrap_or(0));
        }
        let rows = self
            .profiles
            .iter()
            .flat_map(|profile| profile.iter().zip(1..));
        let bounds = rows.map(|(boxes, row): (&u64, u64)| row * boxes.saturating_sub(1));
        Ok(bounds.max().unwrap_or(0))
    }
}
