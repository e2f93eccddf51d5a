//! Kostka numbers. The boxes with the greatest entry of a tableau are a horizontal strip.

use ahash::AHashMap;
use num_bigint::BigUint;
use pasl_budget::{Budget, Result};

use crate::Partition;

/// The Kostka numbers that have been needed so far.
#[derive(Clone, Debug, Default)]
pub struct Kostka(AHashMap<[Partition; 2], BigUint>);

impl Kostka {
    /// The number of semistandard tableaux of a shape in which each entry occurs as often as a row
    /// of the `weight` is long.
    pub fn number(
        &mut self,
        shape: &Partition,
        weight: &Partition,
        budget: &Budget,
    ) -> Result<BigUint> {
        if shape.size() != weight.size() || !shape.dominates(weight) {
            return Ok(BigUint::ZERO);
        }
        let [earlier @ .., _, last] = weight.rows() else {
            return Ok(1_u8.into());
        };
        let key = [shape.clone(), weight.clone()];
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
        let rest = Partition::sorted(weight.rows()[..=earlier.len()].iter().copied());
        let (mut sum, mut waiting) = (BigUint::ZERO, vec![(Vec::new(), *last)]);
        while let Some((rows, left)) = waiting.pop() {
            budget.check()?;
            let (length, below) = (shape.row(rows.len()), shape.row(rows.len() + 1));
            if length == 0 {
                sum += self.number(&Partition::sorted(rows), &rest, budget)?;
                continue;
            }
            // The rows below can lose no more boxes than the next is long.
            let taken = left.saturating_sub(below)..=left.min(length - below);
            waiting
                .extend(taken.map(|taken| ([&rows[..], &[length - taken]].concat(), left - taken)));
        }
        self.0.insert(key, sum.clone());
        Ok(sum)
    }
}
