//! Canonical text for many elements, which mostly repeat their monomials and coefficients.

use std::collections::HashMap;
use std::ops::Range;

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use num_traits::One;
use pasl_core::{
    BigInt, BigRational, Field, Monomial, Polynomial, PolynomialAlgebra, Ring, Structure,
};
use rayon::prelude::*;

use super::{Style, write_product};
use crate::Notation;

/// Past so many monomials, or so many coefficients, their texts are forgotten.
const KEPT: usize = 1 << 17;
/// Fewer terms are not worth a thread.
const MIN_SHARED: usize = 4096;

/// Prints as [`Notation::print`] does, but remembers the text of what it has met.
#[derive(Debug)]
pub struct Printer<'a, F: Field> {
    notation: &'a Notation,
    ring: &'a Ring<F>,
    style: Style,
    /// The texts of monomials, one after another, and where each is.
    pool: String,
    monomials: AHashMap<Monomial, Range<usize>>,
    /// A term that keeps the latest arena alive, and the text at each of its places that has been met.
    arena: Polynomial<F>,
    places: Vec<Option<Range<usize>>>,
    /// Those that are neither residues nor large. Large ones seldom repeat, and would fill the memory.
    numbers: AHashMap<F::Element, String>,
}

impl<'a, F: Field> Printer<'a, F> {
    /// A printer for the elements of a ring or free module.
    #[inline(never)]
    pub fn new(notation: &'a Notation, ring: &'a Ring<F>, style: Style) -> Self {
        Self {
            notation,
            ring,
            style,
            pool: String::new(),
            monomials: AHashMap::new(),
            arena: Polynomial::zero(),
            places: Vec::new(),
            numbers: AHashMap::new(),
        }
    }

    /// The text of an element.
    pub fn print(&mut self, element: &Polynomial<F>) -> String {
        self.print_all(&[element]).swap_remove(0)
    }

    /// The text of each element. Neighbours that share an arena are printed on several threads.
    #[inline(never)]
    pub fn print_all(&mut self, elements: &[&Polynomial<F>]) -> Vec<String> {
        let is_module = matches!(self.ring.algebra().structure(), Structure::Module(_));
        if self.style != Style::Text || is_module {
            let print =
                |element: &&Polynomial<F>| self.notation.print(self.ring, element, self.style);
            return elements.iter().map(print).collect();
        }
        let mut texts = Vec::with_capacity(elements.len());
        for run in elements.chunk_by(|left, right| std::ptr::eq(left.arena(), right.arena())) {
            self.learn(run);
            let terms: usize = run.iter().map(|element| element.terms().len()).sum();
            let run = run
                .par_iter()
                .with_min_len((MIN_SHARED * run.len()).div_ceil(terms.max(1)));
            texts.append(&mut run.map(|element| self.text(element)).collect());
        }
        texts
    }

    /// Finds the texts of the monomials and the short coefficients of elements in one arena.
    fn learn(&mut self, elements: &[&Polynomial<F>]) {
        let (field, arena) = (self.ring.field(), elements[0].arena());
        if !std::ptr::eq(arena, self.arena.arena()) {
            if self.monomials.len() > KEPT {
                (self.monomials, self.pool) = Default::default();
            }
            (self.arena, self.places) = (elements[0].head(1), vec![None; arena.len()]);
        }
        if self.numbers.len() > KEPT {
            self.numbers.clear();
        }
        for element in elements {
            for place in element.places() {
                if self.places[place].is_none() {
                    self.places[place] = Some(self.monomial(&arena[place]));
                }
            }
            for value in element
                .coefficients()
                .iter()
                .take_while(|_| field.as_prime().is_none())
            {
                if !field.is_large(value) && !self.numbers.contains_key(value) {
                    self.numbers
                        .insert(value.clone(), field.constant(value).to_string());
                }
            }
        }
    }

    fn monomial(&mut self, monomial: &Monomial) -> Range<usize> {
        if let Some(known) = self.monomials.get(monomial) {
            return known.clone();
        }
        let (algebra, start) = (self.ring.algebra(), self.pool.len());
        match algebra.downcast::<PolynomialAlgebra>() {
            // Its factors would each be built as a whole vector.
            Some(free) => {
                let powers = free.variables().iter().zip(free.exponents(monomial));
                let powers = powers.filter(|power| power.1 > 0);
                write_product(
                    &mut self.pool,
                    powers.map(|(own, exponent)| (self.notation.shift(own.clone()), exponent)),
                );
            }
            None => write_product(&mut self.pool, self.notation.factors(&**algebra, monomial)),
        }
        self.monomials
            .insert(monomial.clone(), start..self.pool.len());
        start..self.pool.len()
    }

    /// The text of an element that has been [learnt](Self::learn).
    fn text(&self, element: &Polynomial<F>) -> String {
        if element.is_zero() {
            return "0".into();
        }
        let (field, mut digits) = (self.ring.field(), itoa::Buffer::new());
        let (residues, prime) = (
            F::as_residues(element.coefficients()),
            field.characteristic(),
        );
        let long = long_numbers(field, element);
        let length = 32 * element.terms().len() + long.iter().map(String::len).sum::<usize>();
        let (mut text, mut long) = (String::with_capacity(length), long.iter());
        for (term, (place, value)) in element.places().zip(element.coefficients()).enumerate() {
            let (is_negative, size) = match residues.get(term) {
                Some(&residue) => (
                    residue > prime / 2,
                    digits.format(residue.min(prime - residue)),
                ),
                None => {
                    let own = field.is_large(value).then(|| long.next()).flatten();
                    let number = own.unwrap_or_else(|| &self.numbers[value]);
                    (number.starts_with('-'), number.trim_start_matches('-'))
                }
            };
            match term {
                0 => text += ["", "-"][usize::from(is_negative)],
                _ => text.extend([' ', char::from([b'+', b'-'][usize::from(is_negative)]), ' ']),
            }
            match (
                size,
                &self.pool[self.places[place].clone().unwrap_or_default()],
            ) {
                (only, "") | ("1", only) => text += only,
                (size, factors) => {
                    text += size;
                    text.push('*');
                    text += factors;
                }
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
