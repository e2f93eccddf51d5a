//! What one request leaves for the next about the same ideal.

use std::sync::Arc;

use pasl_core::{Algebra, Ambient, Field, Polynomial};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_problem::AnyRing;
use pasl_theorems::Method;

use crate::job::Job;
use crate::request::ModuleOrder;

/// An ideal that was asked about, which holds what was found.
struct Earlier<F: Field> {
    ring: AnyRing,
    module: Option<(Vec<u64>, ModuleOrder)>,
    algebra: Arc<dyn Algebra>,
    ideal: Ideal<F>,
}

/// The saturation of the ideal that keeps this.
#[derive(Clone)]
pub(crate) struct Saturation<F: Field> {
    pub(crate) factors: Vec<Polynomial<F>>,
    pub(crate) options: (pasl_plan::Strategy, bool),
    pub(crate) ideal: Ideal<F>,
    pub(crate) series: Option<HilbertSeries>,
    pub(crate) methods: Vec<Method>,
}

impl<F: Field> Job<'_, F> {
    /// The same ideal as an earlier request with this memory read it, if one did.
    pub(crate) fn remembered(&self, space: Ambient<F>, ideal: Ideal<F>) -> (Ambient<F>, Ideal<F>) {
        let (ring, memory) = (&self.request.ring, &self.request.memory);
        let module = (space.module()).map(|_| (space.shifts(), self.request.module_order));
        let is_in_space = |earlier: &Earlier<F>| earlier.ring == *ring && earlier.module == module;
        if let Some(earlier) = memory.find(|earlier| is_in_space(earlier) && earlier.ideal == ideal)
        {
            let space = Ambient::new(&space.ring.with_algebra(earlier.algebra.clone()));
            return (space, earlier.ideal.clone());
        }
        let own = Earlier {
            ring: ring.clone(),
            module: module.clone(),
            algebra: space.ring.algebra().clone(),
            ideal: ideal.clone(),
        };
        memory.keep(own, is_in_space);
        (space, ideal)
    }
}
