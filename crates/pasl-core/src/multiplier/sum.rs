//! Adding up terms without sorting or hashing them.

use pasl_monomial::MonomialId;

use super::Combination;
use crate::Field;

/// Most terms of a long sum meet one that is already there, so room is not made for more at once.
const MAX_RESERVED_TERMS: usize = 1024;

/// A sum being formed. Its terms stay in the order in which they first came.
pub(super) struct Sum<F: Field> {
    terms: Combination<F>,
    /// For each monomial, its place among the terms counted from 1, or 0.
    places: Vec<u32>,
}

impl<F: Field> Default for Sum<F> {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            places: Vec::new(),
        }
    }
}

impl<F: Field> Sum<F> {
    /// Prepares for about so many more `terms`, from a table of so many `monomials`.
    #[inline]
    pub(super) fn make_room(&mut self, monomials: usize, terms: usize) {
        self.places.resize(monomials, 0);
        self.terms.reserve(terms.min(MAX_RESERVED_TERMS));
    }

    #[inline]
    pub(super) fn add_multiple(
        &mut self,
        field: &F,
        terms: &[(MonomialId, F::Element)],
        factor: &F::Element,
    ) {
        let (sum, places) = (&mut self.terms, self.places.as_mut_slice());
        for (id, value) in terms {
            let value = field.multiply(value, factor);
            match places[id.index()] as usize {
                0 => {
                    sum.push((*id, value));
                    places[id.index()] = sum.len() as u32;
                }
                place => sum[place - 1].1 = field.add(&sum[place - 1].1, &value),
            }
        }
    }

    /// The nonzero terms. It leaves the sum empty.
    pub(super) fn take(&mut self, field: &F) -> Combination<F> {
        let (mut terms, places) = (std::mem::take(&mut self.terms), self.places.as_mut_slice());
        terms.retain(|(id, value)| {
            places[id.index()] = 0;
            !field.is_zero(value)
        });
        terms
    }
}
