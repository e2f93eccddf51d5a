//! Irreducible factors, remembered: the same short polynomials come up in thousands of cases.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use pasl_core::{Field, Ring};
use pasl_strata::cases::{Arithmetic, Attempt, Sparse, Units};

/// The table starts afresh when it has this many polynomials.
const MOST_REMEMBERED: usize = 1 << 14;

pub(crate) struct Factoring {
    pub(crate) arithmetic: Arithmetic,
    known: RefCell<BTreeMap<Sparse, Rc<[Sparse]>>>,
}

impl Factoring {
    pub(crate) fn new<F: Field>(ring: &Ring<F>) -> Self {
        Self {
            arithmetic: Arithmetic::new(ring.field().characteristic(), ring.budget()),
            known: RefCell::default(),
        }
    }

    /// The distinct irreducible factors of a polynomial that is not 0, the shortest first.
    pub(crate) fn of(&self, polynomial: &Sparse) -> Attempt<Rc<[Sparse]>> {
        if let Some(factors) = self.known.borrow().get(polynomial) {
            return Ok(factors.clone());
        }
        let factors = self.arithmetic.factors(polynomial)?.into_iter();
        let mut factors: Vec<Sparse> = factors.map(|(factor, _)| factor).collect();
        factors.sort_by_key(|factor| (factor.len(), factor.degrees().degree()));
        let (factors, mut known) = (Rc::<[Sparse]>::from(factors), self.known.borrow_mut());
        if known.len() == MOST_REMEMBERED {
            known.clear();
        }
        known.insert(polynomial.clone(), factors.clone());
        Ok(factors)
    }

    /// The irreducible polynomials that divide no unit.
    pub(crate) fn without_units<'a>(
        &self,
        factors: &'a [Sparse],
        units: &mut Units,
    ) -> Attempt<Vec<&'a Sparse>> {
        let mut others = Vec::new();
        for factor in factors {
            if !units.prove(&self.arithmetic, factor)? {
                others.push(factor);
            }
        }
        Ok(others)
    }
}
