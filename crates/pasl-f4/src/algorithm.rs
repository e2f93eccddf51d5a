//! What the two algorithms have in common.

use pasl_core::Result;

use crate::store::Store;
use crate::trace::Step;

/// How an algorithm is faring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Good,
    /// Its rows reach most of their matrices.
    Dense,
    /// Few of its elements are in the minimal basis.
    Bloated,
}

/// A completion that goes one degree at a time.
pub(crate) trait Algorithm<'a, const W: usize> {
    /// Makes the tasks that the new elements bring. It gives the least degree of a task, and how many
    /// wait in all.
    fn prepare(&mut self, store: &Store<'a, W>) -> Result<Option<(u64, usize)>>;

    /// Takes the tasks of that degree, and tells how many rows they need.
    fn select(&mut self, store: &Store<'a, W>, degree: u64) -> Result<usize>;

    /// Reduces those rows, which give at `most` so many elements. It tells the work, roughly in cycles.
    fn reduce(&mut self, store: &mut Store<'a, W>, most: Option<usize>) -> Result<u64>;

    fn standing(&self, _: &Store<'a, W>) -> Standing {
        Standing::Good
    }

    /// The matrices so far, if they were to be kept.
    fn take_steps(&mut self) -> Vec<Step> {
        Vec::new()
    }
}
