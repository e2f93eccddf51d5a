//! Canonical text for many elements, which mostly repeat their monomials and coefficients.

use std::collections::HashMap;

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use num_traits::One;
use pasl_core::{BigInt, BigRational, Field, Monomial, Polynomial, Ring, Structure};
use rayon::prelude::*;

use super::{Style, product};
use crate::Notation;

/// The most monomials, and the most coefficients, whose text is kept.
const KEPT: usize = 1 << 17;

/// Prints as [`Notation::print`] does, but remembers the text of what it has met.
#[derive(Debug)]
pub struct Printer<'a, F: Field> {
    notation: &'a Notation,
    ring: &'a Ring<F>,
    style: Style,
    monomials: AHashMap<Monomial, String>,
    numbers: AHashMap<F::Element, String>,
}

impl<'a, F: Field> Printer<'a, F> {
    /// A printer for the elements of a ring or free module.
    pub fn new(notation: &'a Notation, ring: &'a Ring<F>, style: Style) -> Self {
        Self {
            notation,
            ring,
            style,
            monomials: AHashMap::new(),
            numbers: AHashMap::new(),
        }
    }

    /// The text of an element.
    pub fn print(&mut self, element: &Polynomial<F>) -> String {
        let (algebra, field) = (self.ring.algebra(), self.ring.field());
        let is_module = matches!(algebra.structure(), Structure::Module(_));
        if self.style != Style::Text || is_module || element.is_zero() {
            return self.notation.print(self.ring, element, self.style);
        }
        let (mut text, mut long) = (String::new(), long_numbers(field, element).into_iter());
        for (monomial, coefficient) in element.terms() {
            // Long numbers seldom repeat, and would fill the memory.
            let own = field.is_large(coefficient).then(|| long.next()).flatten();
            let number = own.as_deref().unwrap_or_else(|| {
                remembered(&mut self.numbers, coefficient, || {
                    field.constant(coefficient).to_string()
                })
            });
            let factors = remembered(&mut self.monomials, monomial, || {
                product(&self.notation.factors(&**algebra, monomial))
            });
            let size = number.trim_start_matches('-');
            text += match (text.is_empty(), size.len() < number.len()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            match (size, factors) {
                (only, "") | ("1", only) => text += only,
                _ => text.extend([size, "*", factors]),
            }
        }
        text
    }
}

/// The text of each large coefficient. They share few denominators, and each is converted once.
fn long_numbers<F: Field>(field: &F, element: &Polynomial<F>) -> Vec<String> {
    let coefficients = element.coefficients().iter();
    let large = coefficients.filter(|value| field.is_large(value));
    if !field.is_rationals() {
        return large
            .map(|value| field.constant(value).to_string())
            .collect();
    }
    let fractions = large
        .filter_map(|value| field.as_fraction(value))
        .collect_vec();
    if fractions.is_empty() {
        return Vec::new();
    }
    let denominators: AHashSet<&BigInt> = fractions.iter().map(BigRational::denom).collect();
    let ending = |denominator: &BigInt| match denominator.is_one() {
        true => String::new(),
        false => format!("/{denominator}"),
    };
    let endings = Vec::from_iter(denominators).into_par_iter();
    let endings: HashMap<_, _> = endings.map(|own| (own, ending(own))).collect();
    let text = |value: &BigRational| value.numer().to_string() + &endings[value.denom()];
    fractions.par_iter().map(text).collect()
}

fn remembered<'a, K: Clone + Eq + std::hash::Hash>(
    texts: &'a mut AHashMap<K, String>,
    key: &K,
    text: impl FnOnce() -> String,
) -> &'a str {
    if texts.len() == KEPT {
        texts.clear();
    }
    if !texts.contains_key(key) {
        texts.insert(key.clone(), text());
    }
    &texts[key]
}
