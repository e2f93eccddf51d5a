//! Straightening that can give up.
//!
//! The monomials that validation multiplies may have huge exponents, and one product of them
//! any number of terms. So the laws are applied one step at a time, and each is counted.

use std::collections::BTreeMap;

use pasl_core::{Constant, Field, Result};

use crate::effort::Effort;
use crate::linear::{Vector, difference, divides, dot, sum};
use crate::rules::Rules;

/// One product may take at most this part of the effort that is left, which leaves room for others.
const SHARE: usize = 8;

/// A monomial's weights and then its exponents, which compare as the monomial does.
pub(crate) type Key = (Vec<i128>, Vector);

pub(crate) fn key(order: &[Vector], exponents: Vector) -> Key {
    (
        order.iter().map(|row| dot(row, &exponents)).collect(),
        exponents,
    )
}

pub(crate) struct Products<'a, F: Field> {
    pub(crate) field: &'a F,
    pub(crate) rules: &'a Rules,
    /// An order under which the laws rewrite.
    pub(crate) rewriting: &'a [Vector],
}

/// The greatest terms of a straightened sum, descending.
pub(crate) struct Straightened<F: Field> {
    pub(crate) terms: Vec<(F::Element, Vector)>,
    /// Whether there are no others.
    pub(crate) is_whole: bool,
}

impl<F: Field> Products<'_, F> {
    /// The standard monomials in a product of generators, unless they take too much effort to find.
    pub(crate) fn monomials(
        &self,
        product: &[i64],
        effort: &mut Effort,
    ) -> Result<Option<Vec<Vector>>> {
        let product = [(1.into(), product.to_vec())];
        let Straightened { terms, is_whole } = self.straighten(&product, effort)?;
        Ok(is_whole.then(|| terms.into_iter().map(|term| term.1).collect()))
    }

    /// Straightens a sum of products of generators from the top, as far as the effort goes.
    pub(crate) fn straighten(
        &self,
        summands: &[(Constant, Vector)],
        effort: &mut Effort,
    ) -> Result<Straightened<F>> {
        let (field, laws, len) = (self.field, &self.rules.laws, self.rules.len());
        let kept_for_others = effort.left - effort.left / SHARE;
        let (mut waiting, mut terms) = (BTreeMap::new(), Vec::new());
        let add = |waiting: &mut BTreeMap<Key, F::Element>, value: F::Element, monomial: Vector| {
            let total = waiting
                .entry(key(self.rewriting, monomial))
                .or_insert_with(|| field.zero());
            *total = field.add(total, &value);
        };
        for (value, monomial) in summands {
            add(&mut waiting, field.element(value)?, monomial.clone());
        }
        // Laws only give lower terms, so the greatest term has its final coefficient.
        while let Some(((_, monomial), coefficient)) = waiting.pop_last() {
            if !effort.spend(laws.len() + len)? || effort.left < kept_for_others {
                return Ok(Straightened {
                    terms,
                    is_whole: false,
                });
            } else if field.is_zero(&coefficient) {
                continue;
            }
            let applicable = laws.iter().filter(|law| divides(&law.left, &monomial));
            let Some(law) = applicable.min_by_key(|law| law.right.len()) else {
                terms.push((coefficient, monomial));
                continue;
            };
            let cofactor = difference(&monomial, &law.left);
            for (factor, term) in &law.right {
                let value = field.multiply(&coefficient, &field.element(factor)?);
                effort.spend(steps_for_term(field, &value) + len)?;
                add(&mut waiting, value, sum(&cofactor, term));
            }
        }
        Ok(Straightened {
            terms,
            is_whole: true,
        })
    }
}

/// Over QQ, coefficients grow with every law applied, and their gcds take quadratic time.
fn steps_for_term<F: Field>(field: &F, coefficient: &F::Element) -> usize {
    let words = field.bits(coefficient).saturating_sub(1) as usize / 64;
    16 * (1 + words).pow(2)
}
