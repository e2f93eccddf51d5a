//! Completion in only those variables of a polynomial ring that the generators mention.
//!
//! A basis there is a basis in the whole ring. So the others lengthen no monomial and no count, and
//! finitely many points stay finitely many.

use std::sync::Arc;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring};

use crate::{Completed, Options};

/// Fewer unmentioned variables cost less than moving the basis does.
const MIN_UNMENTIONED: usize = 8;

pub(crate) struct Subring<'a> {
    whole: &'a PolynomialAlgebra,
    part: Arc<PolynomialAlgebra>,
    /// The number in the whole ring of each variable of the part.
    numbers: Vec<usize>,
}

impl<'a> Subring<'a> {
    /// The subring, if it is worth moving to and no option speaks of the whole ring.
    pub(crate) fn new<F: Field>(
        ring: &'a Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Option<Self>> {
        let whole = ring.algebra().downcast::<PolynomialAlgebra>();
        let is_plain = options.series_bound.is_none() && options.max_content.is_none();
        let Some(whole) = whole.filter(|own| is_plain && own.variables().len() > MIN_UNMENTIONED)
        else {
            return Ok(None);
        };
        // The exponents are the last coordinates.
        let count = whole.variables().len();
        let mut is_mentioned = vec![false; ring.algebra().one().iter().len()];
        for generator in generators {
            ring.budget().check()?;
            let coordinates = generator.monomials().flat_map(Monomial::support);
            coordinates.for_each(|coordinate| is_mentioned[coordinate] = true);
        }
        let exponents = is_mentioned[is_mentioned.len() - count..].iter();
        let numbers = exponents.positions(|&own| own).collect_vec();
        if numbers.is_empty() || count - numbers.len() < MIN_UNMENTIONED.max(numbers.len() / 2) {
            return Ok(None);
        }
        let order = match whole.order() {
            PolynomialOrder::Weights(rows) => {
                PolynomialOrder::Weights(rows.iter().map(|row| picked(row, &numbers)).collect())
            }
            other => other.clone(),
        };
        let part = PolynomialAlgebra::with_symbols(picked(whole.variables(), &numbers), order)?;
        let part = Arc::new(part.with_degrees(picked(whole.degrees(), &numbers))?);
        Ok(Some(Self {
            whole,
            part,
            numbers,
        }))
    }

    /// The ring of the mentioned variables, and the generators in it.
    pub(crate) fn restrict<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
    ) -> Result<(Ring<F>, Vec<Polynomial<F>>)> {
        let restrict = |monomial: &Monomial| {
            let exponents = self.whole.exponents(monomial);
            self.part.monomial(&picked(&exponents, &self.numbers))
        };
        let generators = moved(ring, generators.to_vec(), &restrict)?;
        Ok((ring.with_algebra(self.part.clone()), generators))
    }

    /// An outcome there as one in the whole ring.
    pub(crate) fn extend<F: Field>(
        &self,
        ring: &Ring<F>,
        mut completed: Completed<F>,
    ) -> Result<Completed<F>> {
        let extend = |monomial: &Monomial| {
            let mut exponents = vec![0; self.whole.variables().len()];
            for (&number, exponent) in self.numbers.iter().zip(self.part.exponents(monomial)) {
                exponents[number] = exponent;
            }
            self.whole.monomial(&exponents)
        };
        completed.leading_monomials = completed
            .leading_monomials
            .iter()
            .map(extend)
            .try_collect()?;
        completed.elements = moved(ring, completed.elements, &extend)?;
        completed.series = None;
        Ok(completed)
    }
}

fn picked<T: Clone>(all: &[T], numbers: &[usize]) -> Vec<T> {
    numbers.iter().map(|&number| all[number].clone()).collect()
}

/// The elements in one new arena, under a map of monomials that keeps their order.
fn moved<F: Field>(
    ring: &Ring<F>,
    elements: Vec<Polynomial<F>>,
    image: &dyn Fn(&Monomial) -> Result<Monomial>,
) -> Result<Vec<Polynomial<F>>> {
    let (mut known, mut arena) = (AHashMap::<&Monomial, u32>::new(), Vec::new());
    let mut lists = Vec::with_capacity(elements.len());
    for run in elements.chunk_by(|left, right| std::ptr::eq(left.arena(), right.arena())) {
        let mut images = vec![None; run[0].arena().len()];
        for element in run {
            let mut list = Vec::with_capacity(element.terms().len());
            for (place, monomial) in element.places().zip(element.monomials()) {
                let number = || *known.entry(monomial).or_insert(arena.len() as u32);
                let number = *images[place].get_or_insert_with(number);
                if number as usize == arena.len() {
                    ring.budget().check()?;
                    arena.push(image(monomial)?);
                }
                list.push(number);
            }
            lists.push(list);
        }
    }
    let arena: Arc<[Monomial]> = arena.into();
    let element = |(element, places): (Polynomial<F>, _)| {
        Polynomial::in_arena(&arena, places, element.coefficients().to_vec())
    };
    Ok(elements.into_iter().zip(lists).map(element).collect())
}
