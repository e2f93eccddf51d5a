//! A certificate with nonzero factors, as an answer holds it.

use std::sync::Arc;

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_problem::{AnyRing, Element};
use pasl_report::{Value, keys};
use pasl_strata::Certificate;
use serde::Serialize;

/// That the `product`, times an element to its `power`, is the sum of the `cofactors` times the
/// generators. So the element vanishes wherever the generators do and the product does not.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Identity {
    /// Nonzero factors, each with its exponent.
    pub product: Vec<(Element, u64)>,
    /// The exponent of the element.
    pub power: u64,
    /// One for each generator. Products of brackets are not straightened, as that would make them
    /// far longer: these may be elements of a polynomial ring whose variables are brackets.
    pub cofactors: Vec<Element>,
}

impl Identity {
    /// `ring` must be that of `named`, and the certificate must be for these factors.
    pub fn new<F: Field>(
        named: &AnyRing,
        ring: &Ring<F>,
        factors: &[Polynomial<F>],
        found: Certificate<F>,
    ) -> Result<Self> {
        let written_in = match Arc::ptr_eq(found.ring.algebra(), ring.algebra()) {
            true => named.clone(),
            false => named.with_algebra(found.ring.algebra(), "deglex")?,
        };
        let powers = factors
            .iter()
            .zip(found.exponents)
            .filter(|power| power.1 > 0);
        Ok(Self {
            product: powers
                .map(|(factor, exponent)| (Element::scalar(named, factor.clone()), exponent))
                .collect(),
            power: found.power,
            cofactors: Element::scalars(&written_in, &Arc::new(found.cofactors)),
        })
    }
}

impl From<Identity> for Value {
    fn from(identity: Identity) -> Self {
        let Identity {
            product,
            power,
            cofactors,
        } = identity;
        keys! { product, power, cofactors }.into()
    }
}
