//! Counting by the lower rows of a shape, where the ring can sum over the top rows at once.

use num_bigint::BigInt;
use pasl_core::{Budget, Result};
use rayon::prelude::*;

use super::profiles::{Profile, Shapes};

/// A shape, and how many of its top rows can grow at will without bringing it into the ideal.
type Tail = (Vec<u64>, usize);

impl Shapes<'_> {
    /// The number of standard monomials outside the ideal in each degree below `length`, if the
    /// ring has a formula for free rows.
    pub(super) fn count_by_tails(
        &self,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<BigInt>>> {
        let count = |(rows, free): &Tail| {
            let boxes = (rows.iter().sum::<u64>() as usize).min(length);
            let counts = self.ring.free_rows(rows, *free, length - boxes, budget)?;
            Ok(counts.map(|counts| [vec![BigInt::ZERO; boxes], counts].concat()))
        };
        let add = |sums: Option<Vec<BigInt>>, more: Option<Vec<BigInt>>| {
            let both = sums.zip(more);
            Ok(both.map(|(sums, more)| sums.into_iter().zip(more).map(|(a, b)| a + b).collect()))
        };
        let tails = self.tails(budget)?;
        tails
            .par_iter()
            .map(count)
            .try_reduce(|| Some(vec![BigInt::ZERO; length]), add)
    }

    /// Each shape outside the ideal is just one of these with columns added in its free rows.
    pub(super) fn tails(&self, budget: &Budget) -> Result<Vec<Tail>> {
        let height = self.ring.height();
        let (mut waiting, mut tails): (Vec<Tail>, _) =
            (vec![(vec![0; height], height)], Vec::new());
        while let Some((mut rows, free)) = waiting.pop() {
            let profile = self.measured(&rows);
            let is_in_reach =
                |least: &Profile| (free..height).all(|row| profile[row] >= least[row]);
            if !self.profiles.iter().any(is_in_reach) {
                tails.push((rows, free));
                continue;
            }
            // Enough columns of this height meet the profile that is in reach.
            while !self.holds_rows(&rows) {
                budget.check()?;
                waiting.push((rows.clone(), free - 1));
                rows[..free].iter_mut().for_each(|length| *length += 1);
            }
        }
        Ok(tails)
    }
}
