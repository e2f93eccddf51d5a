//! A bound on work that is counted, not timed.

use pasl_core::{Budget, Result};

use crate::rules::Rules;

/// The steps that any presentation may take. A step is about one operation on an entry of a vector.
const STEPS: usize = 2_000_000;
/// More steps for each generator and law, so that no algebra goes unproved for its size alone.
const STEPS_BY_SIZE: usize = 100_000;

/// The steps that are left to work which may give up. The budget, in contrast, ends all work.
pub(crate) struct Effort<'a> {
    pub(crate) budget: &'a Budget,
    pub(crate) left: usize,
}

impl<'a> Effort<'a> {
    pub(crate) fn new(rules: &Rules, budget: &'a Budget) -> Self {
        let by_size = STEPS_BY_SIZE.saturating_mul(rules.len() * rules.laws.len());
        let left = STEPS.saturating_add(by_size);
        Self { budget, left }
    }

    /// Counts the steps, and tells whether work may go on.
    pub(crate) fn spend(&mut self, steps: usize) -> Result<bool> {
        self.budget.check()?;
        self.left = self.left.saturating_sub(steps);
        Ok(self.left > 0)
    }
}
