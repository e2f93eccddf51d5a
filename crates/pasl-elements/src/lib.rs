#![doc = include_str!("../README.md")]

mod content;
mod coordinates;
mod division;
mod factored;
mod factors;
mod invariants;
pub mod loci;
pub mod matrices;
mod operators;
mod substitution;

pub use content::Content;
pub use coordinates::Coordinates;
pub use division::{divide, gcd};
pub use factored::Factored;
pub use factors::factors;
pub use invariants::Minors;
pub use operators::{Relabelling, derivative, polarize};
pub use substitution::{Images, Substitution, map};

pub use bideterminant::{Side, Tableaux, bracket, minor};
pub use pasl_core::{
    Budget, Error, Field, Matrix, Polynomial, PrimeField, Rationals, Result, Ring,
};

/// The value of a constant.
pub fn constant<F: Field>(ring: &Ring<F>, element: &Polynomial<F>) -> Option<F::Element> {
    match element.single_term() {
        Some((monomial, value)) => monomial.is_one().then(|| value.clone()),
        None => element.is_zero().then(|| ring.field().zero()),
    }
}

fn invalid<T>(reason: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(reason.into()))
}
