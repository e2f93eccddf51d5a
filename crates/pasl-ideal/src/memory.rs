//! What earlier questions found.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

/// Results of any types, which threads may share. Each must itself say what it is the answer to.
#[derive(Default)]
pub struct Memory(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

impl Memory {
    /// The latest result of this type that is wanted.
    pub fn find<T: Any + Send + Sync>(&self, is_wanted: impl Fn(&T) -> bool) -> Option<Arc<T>> {
        let all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut typed = all
            .iter()
            .rev()
            .filter_map(|own| own.clone().downcast().ok());
        typed.find(|own: &Arc<T>| is_wanted(own))
    }

    /// Keeps a result, in place of those of its type that it `replaces`.
    pub fn keep<T: Any + Send + Sync>(&self, result: T, replaces: impl Fn(&T) -> bool) {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.retain(|own| !own.downcast_ref().is_some_and(&replaces));
        all.push(Arc::new(result));
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Memory").finish_non_exhaustive()
    }
}
