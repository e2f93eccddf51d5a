//! Rewriting patterns until they are standard, and remembering the results.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::sync::{Arc, PoisonError, RwLock};

use ahash::AHashMap;
use pasl_core::{Budget, Error, Result};

/// An integer combination.
pub(crate) type Sum<T> = Vec<(i64, T)>;

/// The product of two coefficients.
pub(crate) fn multiply(left: i64, right: i64) -> Result<i64> {
    left.checked_mul(right).ok_or_else(overflow)
}

/// -1 to this power.
pub(crate) fn sign(exponent: usize) -> i64 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}

pub(crate) fn overflow() -> Error {
    Error::TooLarge("a straightening coefficient is past the limit of 2^63".into())
}

/// What became of a term.
#[derive(PartialEq, Eq)]
pub(crate) enum Step {
    Standard,
    Replaced,
}

/// The terms that are still to be rewritten.
pub(crate) struct Waiting<'a, T> {
    terms: BTreeMap<T, i64>,
    /// The coefficient of the term that is being replaced.
    factor: i64,
    budget: &'a Budget,
}

impl<'a, T: Ord> Waiting<'a, T> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self {
            terms: BTreeMap::new(),
            factor: 1,
            budget,
        }
    }

    /// Adds a term of the sum to be rewritten; or, during rewriting, of the current term's replacement.
    pub(crate) fn add(&mut self, coefficient: i64, term: T) -> Result<()> {
        let sum = self.terms.entry(term).or_insert(0);
        *sum = sum
            .checked_add(multiply(coefficient, self.factor)?)
            .ok_or_else(overflow)?;
        self.budget.check()
    }

    /// The sum in standard terms. `step` must [`add`](Self::add) only terms less than the one it is
    /// given, so that taking the greatest first rewrites each once.
    pub(crate) fn rewrite(
        mut self,
        mut step: impl FnMut(&T, &mut Self) -> Result<Step>,
    ) -> Result<Sum<T>> {
        let mut standard = Vec::new();
        while let Some((term, coefficient)) = self.terms.pop_last() {
            self.factor = coefficient;
            if coefficient != 0 && step(&term, &mut self)? == Step::Standard {
                standard.push((coefficient, term));
            }
            self.budget.check()?;
        }
        Ok(standard)
    }
}

/// The expansions of the patterns met so far, shared among threads.
#[derive(Debug)]
pub(crate) struct Expansions<Key, T>(RwLock<AHashMap<Key, Arc<Sum<T>>>>);

impl<Key, T> Default for Expansions<Key, T> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<Key: Hash + Eq, T> Expansions<Key, T> {
    pub(crate) fn get(
        &self,
        pattern: Key,
        expand: impl FnOnce(&Key) -> Result<Sum<T>>,
    ) -> Result<Arc<Sum<T>>> {
        if let Some(known) = self
            .0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(&pattern)
        {
            return Ok(known.clone());
        }
        let expansion = Arc::new(expand(&pattern)?);
        let mut known = self.0.write().unwrap_or_else(PoisonError::into_inner);
        known.insert(pattern, expansion.clone());
        Ok(expansion)
    }
}
