#![doc = include_str!("../README.md")]

pub mod axioms;
mod chains;
mod demands;
mod exponents;
mod hibi;
mod ideal;
mod leading_terms;
mod module;

use std::sync::Arc;

pub use ideal::MonomialIdeal;
pub use leading_terms::LeadingTerms;
pub use pasl_core::{Error, PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
use pasl_core::{Field, Result, Structure};

/// A_gen, in which no product of leading terms is dropped.
///
/// It is refused for a [`Structure::General`] algebra, whose A_gen takes a Gröbner basis to
/// describe: the crate `pasl-presented` has that one.
pub fn generic<F: Field>(ring: &Ring<F>) -> Result<Arc<dyn LeadingTerms>> {
    between(ring, &[])
}

/// A_disc, in which a product that is not standard is zero.
pub fn discrete<F: Field>(ring: &Ring<F>) -> Result<Arc<dyn LeadingTerms>> {
    over_scalars(ring, |ring| match ring.algebra().structure() {
        Structure::Hibi(poset) => Ok(Arc::new(chains::Chains::new(ring, poset))),
        _ => Ok(Arc::new(exponents::Exponents::new(ring)?)),
    })
}

/// The algebra of leading terms of a Hibi structure in which a product is zero when its factors
/// order the values at one of these pairs of nodes in strictly opposite ways.
///
/// No pairs give A_gen, and all pairs give A_disc, unless the poset has even nodes.
pub fn between<F: Field>(
    ring: &Ring<F>,
    pairs: &[(usize, usize)],
) -> Result<Arc<dyn LeadingTerms>> {
    over_scalars(ring, |ring| match ring.algebra().structure() {
        Structure::Hibi(poset) => Ok(Arc::new(hibi::Hibi::new(ring, poset, pairs)?)),
        Structure::Polynomial => discrete(ring),
        _ => Err(Error::Invalid(format!(
            "{} has no Hibi structure: take its algebras of leading terms from pasl-presented",
            ring.algebra()
        ))),
    })
}

/// The algebra of leading terms that completion works in: A_gen where the structure describes it,
/// and otherwise A_disc. In it, a monomial divides another exactly when its vector does.
pub fn natural<F: Field>(ring: &Ring<F>) -> Result<Arc<dyn LeadingTerms>> {
    match ring.algebra().scalar_structure() {
        Structure::Hibi(_) => generic(ring),
        _ => discrete(ring),
    }
}

/// Applies `build` to the ring; or, for a free module, to its scalars, giving the module of
/// leading terms over the result.
pub fn over_scalars<F: Field>(
    ring: &Ring<F>,
    build: impl FnOnce(&Ring<F>) -> Result<Arc<dyn LeadingTerms>>,
) -> Result<Arc<dyn LeadingTerms>> {
    let Structure::Module(free) = ring.algebra().structure() else {
        return build(ring);
    };
    let scalars = build(&ring.with_algebra(free.algebra().clone()))?;
    Ok(Arc::new(module::Module::new(
        ring.algebra().clone(),
        free.clone(),
        scalars,
    )))
}
