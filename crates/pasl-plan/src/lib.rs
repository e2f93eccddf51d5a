#![doc = include_str!("../README.md")]

mod basis;
mod components;
mod compute;
mod conversion;
mod coordinates;
mod elimination;
mod extension;
mod gradings;
mod kept;
mod known;
mod lifted_part;
mod listing;
mod members;
mod operations;
mod options;
mod orbits;
pub mod ordinary;
mod quotient;
mod resolutions;
mod series;
mod squeeze;
mod stability;
pub mod strata;
mod symmetry;
mod theorems;
mod thresholds;

use std::sync::{Mutex, MutexGuard, PoisonError};

use pasl_gb::{Change, Proof, Route, Way};
use pasl_theorems::Method;

pub use self::components::symbolic_power;
pub use self::compute::{
    betti, check_basis, cofactors, ext, groebner_basis, hilbert_series, intersection, members,
    module_quotient, quotient, resolution, saturation, syzygies, universal_basis,
};
pub use self::gradings::GradedBetti;
pub use self::listing::Listing;
pub use self::options::{Options, Strategy};
pub use self::resolutions::{Module, Over};

pub use bideterminant::Tableaux;
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};
pub use pasl_ideal::Ideal;

/// The options of one question, and the methods that have had a part in its answer.
pub struct Planner {
    /// How the answer is to be reached.
    pub options: Options,
    methods: Mutex<Vec<Method>>,
}

impl Planner {
    /// A planner that has used no method yet.
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            methods: Mutex::default(),
        }
    }

    /// The methods so far, in the order of their first use.
    pub fn methods(&self) -> Vec<Method> {
        self.trail().clone()
    }

    /// Notes that a method had a part in the answer.
    pub fn record(&self, method: Method) {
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
        if route.has_used_orbits {
            self.record(Method::SYMMETRY);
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
