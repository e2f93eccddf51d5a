//! The planner: it picks the theorem, the coordinates and the algorithm that answer a question.
//!
//! It asks a ring's [`Family`](crate::family::Family) what holds there, and never which family that
//! is. It counts work and not seconds, so the same question always takes the same way.

mod basis;
mod conversion;
mod coordinates;
mod elimination;
mod extension;
mod known;
mod listing;
mod members;
mod operations;
pub(crate) mod ordinary;
mod quotient;
mod series;
pub(crate) mod strata;
mod theorems;
mod thresholds;

use std::sync::{Mutex, MutexGuard, PoisonError};

use pasl_gb::internal::{Change, Proof, Route, Way};

use crate::method::Method;
use crate::options::Options;

/// The options of one question, and the methods that have had a part in its answer.
pub(crate) struct Planner {
    pub(crate) options: Options,
    methods: Mutex<Vec<Method>>,
}

impl Planner {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            methods: Mutex::default(),
        }
    }

    pub(crate) fn methods(&self) -> Vec<Method> {
        self.trail().clone()
    }

    pub(crate) fn record(&self, method: Method) {
        let mut methods = self.trail();
        if !methods.contains(&method) {
            methods.push(method);
        }
    }

    /// Records how a completion went.
    pub(crate) fn record_route(&self, route: Route) {
        match route.way {
            Way::Pairs => self.record(Method::PAIRS),
            Way::Signatures => self.record(Method::SIGNATURES),
            Way::Conversion => self.record(Method::CONVERSION),
            Way::SignaturesThenPairs => {
                self.record(Method::SIGNATURES);
                self.record(Method::PAIRS);
            }
            _ => {}
        }
        if route.meets_bound {
            self.record(Method::SERIES_BOUND);
        }
        match route.change {
            Some(Change::LinearAlgebra) => self.record(Method::FGLM),
            Some(Change::Series) => self.record(Method::SERIES_DRIVEN),
            _ => {}
        }
        match route.proof {
            Proof::OnePrime => self.record(Method::ONE_PRIME),
            Proof::Series | Proof::Pairs => self.record(Method::LIFTED),
            Proof::Skipped => self.record(Method::LIFTED_UNCHECKED),
            _ => {}
        }
    }

    /// Runs an attempt, and keeps its methods only if it gives an answer.
    fn attempt<T, E>(
        &self,
        run: impl FnOnce(&Self) -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let trial = Self::new(&self.options);
        let outcome = run(&trial)?;
        if outcome.is_some() {
            trial
                .methods()
                .into_iter()
                .for_each(|method| self.record(method));
        }
        Ok(outcome)
    }

    fn trail(&self) -> MutexGuard<'_, Vec<Method>> {
        self.methods.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
