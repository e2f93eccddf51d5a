//! Finished work, which an ideal keeps for its next question.

use std::sync::Arc;

use pasl_core::{Algebra, Field, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_theorems::Method;

use super::{Planner, Strategy};

/// A result, with the ring that it is in and the way that was asked for. A user who names another
/// way wants a second opinion, and gets one.
struct Kept<F: Field, T> {
    algebra: Arc<dyn Algebra>,
    field: F,
    way: Way,
    methods: Vec<Method>,
    result: T,
}

type Way = (Strategy, bool, bool, bool);

impl<F: Field, T> Kept<F, T> {
    fn answers(&self, ring: &Ring<F>, way: Way) -> bool {
        Arc::ptr_eq(&self.algebra, ring.algebra()) && self.field == *ring.field() && self.way == way
    }
}

impl Planner {
    /// The options that choose a way, unless others ask for less than a whole, proved result.
    fn way(&self) -> Option<Way> {
        let options = &self.options;
        (options.completion.max_degree().is_none() && !options.skips_verification).then_some((
            options.strategy,
            options.forbids_shortcuts,
            options.forbids_symmetry,
            options.keeps_order,
        ))
    }

    /// What `use_it` makes of a kept result. If that is anything, the result's methods are recorded.
    pub(crate) fn recall<F: Field, T: Send + Sync + 'static, U>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        use_it: impl FnOnce(&T) -> Result<Option<U>>,
    ) -> Result<Option<U>> {
        let is_wanted = |kept: &Kept<F, T>| self.way().is_some_and(|way| kept.answers(ring, way));
        let Some(kept) = ideal.memory().find(is_wanted) else {
            return Ok(None);
        };
        let record = |_: &U| kept.methods.iter().for_each(|&method| self.record(method));
        Ok(use_it(&kept.result)?.inspect(record))
    }

    /// Finds a result, and has the ideal keep it.
    pub(crate) fn keep<F: Field, T: Clone + Send + Sync + 'static>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        find: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let own = Self::new(&self.options);
        let result = find(&own)?;
        own.methods()
            .into_iter()
            .for_each(|method| self.record(method));
        if let Some(way) = self.way() {
            let kept = Kept {
                algebra: ring.algebra().clone(),
                field: ring.field().clone(),
                way,
                methods: own.methods(),
                result: result.clone(),
            };
            ideal
                .memory()
                .keep(kept, |earlier| earlier.answers(ring, way));
        }
        Ok(result)
    }

    /// What `use_it` makes of the ideal's finished basis, which has the ring's budget.
    pub(crate) fn recall_basis<F: Field, U>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        use_it: impl FnOnce(GroebnerBasis<F>) -> Result<Option<U>>,
    ) -> Result<Option<U>> {
        self.recall(ring, ideal, |basis: &GroebnerBasis<F>| {
            use_it(basis.with_budget(ring.budget())?)
        })
    }
}
