//! A ring of brackets inside the ring of all the minors of its matrix.
//!
//! A bracket is a minor on the top rows, and a standard product of brackets is a standard bitableau.
//! So an element is in the smaller ring exactly when each of its factors there is such a minor.

use std::sync::Arc;

use bideterminant::{Family, Tableaux, bracket};
use itertools::Itertools;
use pasl_core::{
    Algebra, Alphabet, Field, Indexed, Polynomial, Product, Result, Ring, Symbol, Tensor,
};

use crate::{invalid, map};

/// The ring in which each ring of brackets among the factors of another has become a ring of minors.
#[derive(Clone, Debug)]
pub struct Minors<F: Field> {
    brackets: Ring<F>,
    alphabet: Alphabet,
    ring: Ring<F>,
}

impl<F: Field> Minors<F> {
    /// The larger ring of this one.
    pub fn new(brackets: &Ring<F>) -> Result<Self> {
        Ok(Self {
            alphabet: brackets.algebra().alphabet(brackets.budget())?,
            ring: brackets.with_algebra(with_minors(brackets.algebra())?),
            brackets: brackets.clone(),
        })
    }

    /// The ring of minors.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// An element of it, in brackets. It fails unless the element is invariant.
    pub fn in_brackets(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        map(&self.ring, element, &self.brackets, &|symbol| match (
            symbol.plain(),
            self.alphabet.matrix(symbol.factor()),
        ) {
            (Symbol::Minor { rows, columns }, Some(Indexed::Brackets { sizes, .. })) => {
                let size = rows.len() as u32;
                match sizes.contains(&size) && rows.last() == Some(&size) {
                    true => self
                        .brackets
                        .generator(&bracket(columns.clone()).of(symbol.factor())),
                    false => invalid(
                        "this polynomial in the entries is not invariant, so it is none in the brackets",
                    ),
                }
            }
            _ => self.brackets.generator(symbol),
        })
    }
}

fn with_minors(algebra: &Arc<dyn Algebra>) -> Result<Arc<dyn Algebra>> {
    Ok(if let Some(product) = algebra.downcast::<Product>() {
        Arc::new(Product::new(
            with_minors(product.algebra())?,
            product.variables().clone(),
            product.order(),
        )?)
    } else if let Some(tensor) = algebra.downcast::<Tensor>() {
        let parts = tensor
            .parts()
            .iter()
            .map(|(name, part)| with_minors(part).map(|part| (name.clone(), part)));
        Arc::new(Tensor::new(parts.try_collect()?, tensor.orders().to_vec())?)
    } else if let Some(family @ Family::Brackets { space, .. }) =
        algebra.downcast().map(Tableaux::family)
    {
        Arc::new(Tableaux::matrix(family.height(), *space)?)
    } else {
        algebra.clone()
    })
}
