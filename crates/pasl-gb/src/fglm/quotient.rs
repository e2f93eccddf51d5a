//! A quotient of finite dimension, as a vector space on which the generators act.

use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring};
use pasl_lt::MonomialIdeal;

use crate::tails::Remainders;

/// A ring modulo an ideal with finitely many points, and the same algebra under another order.
pub(crate) struct Quotient<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) basis: &'a [Polynomial<F>],
    pub(super) target: &'a Arc<dyn Algebra>,
    /// The monomials outside the leading ideal, ascending. They are a basis of the vector space.
    staircase: Vec<Monomial>,
}

impl<'a, F: Field> Quotient<'a, F> {
    /// The quotient by a reduced basis with this leading ideal, unless its dimension exceeds `most`.
    pub(crate) fn new(
        ring: &'a Ring<F>,
        basis: &'a [Polynomial<F>],
        leading: &MonomialIdeal,
        target: &'a Arc<dyn Algebra>,
        most: usize,
    ) -> Result<Option<Self>> {
        let (algebra, discrete) = (ring.algebra(), pasl_lt::discrete(ring)?);
        let generators = algebra.generators(ring.budget())?;
        let (mut waiting, mut staircase) = (vec![(algebra.one(), 0)], Vec::new());
        // Each monomial is reached once, by taking its factors in the order of `generators`.
        while let Some((monomial, first)) = waiting.pop() {
            ring.budget().check()?;
            if leading.contains(&monomial)? {
                continue;
            } else if staircase.len() == most {
                return Ok(None);
            }
            for (next, generator) in generators.iter().enumerate().skip(first) {
                waiting.extend(discrete.product(generator, &monomial)?.zip(Some(next)));
            }
            staircase.push(monomial);
        }
        staircase.sort_unstable();
        Ok(Some(Self {
            ring,
            basis,
            target,
            staircase,
        }))
    }

    /// The quotient by the image of the basis in a ring over another field.
    pub(crate) fn over<G: Field>(
        &self,
        ring: &'a Ring<G>,
        basis: &'a [Polynomial<G>],
    ) -> Quotient<'a, G> {
        Quotient {
            ring,
            basis,
            target: self.target,
            staircase: self.staircase.clone(),
        }
    }

    /// The dimension.
    pub(crate) fn len(&self) -> usize {
        self.staircase.len()
    }

    /// The vector of 1.
    pub(crate) fn one(&self) -> Vec<F::Element> {
        let entry = |place: usize| self.ring.field().integer((place == 0).into());
        (0..self.len()).map(entry).collect()
    }
}

/// A vector, from its first nonzero entry to its last.
pub(crate) struct Column<E> {
    pub(crate) first: usize,
    pub(crate) entries: E,
}

/// The matrices of the target's generators, whose columns are found when they are needed.
pub(crate) struct Multiplication<'a, F: Field, E> {
    quotient: &'a Quotient<'a, F>,
    remainders: Remainders<F>,
    store: fn(Vec<F::Element>) -> E,
    generators: AHashMap<usize, AHashMap<usize, Column<E>>>,
}

impl<'a, F: Field, E> Multiplication<'a, F, E> {
    pub(crate) fn new(
        quotient: &'a Quotient<'a, F>,
        remainders: Remainders<F>,
        store: fn(Vec<F::Element>) -> E,
    ) -> Self {
        let generators = AHashMap::new();
        Self {
            quotient,
            remainders,
            store,
            generators,
        }
    }

    /// The columns at these places, of the matrix of the generator with this number.
    pub(crate) fn columns(
        &mut self,
        generator: usize,
        places: Vec<usize>,
    ) -> Result<Vec<(usize, &Column<E>)>> {
        // Most generators only ever multiply 1. The others soon need all their columns.
        let missing: Vec<usize> = match self.generators.get(&generator) {
            None => places.clone(),
            Some(known) if places.iter().all(|place| known.contains_key(place)) => Vec::new(),
            Some(known) => (0..self.quotient.len())
                .filter(|own| !known.contains_key(own))
                .collect(),
        };
        let found = self.compute(generator, &missing)?;
        let known = self.generators.entry(generator).or_default();
        known.extend(missing.into_iter().zip(found));
        Ok(places
            .into_iter()
            .map(|place| (place, &known[&place]))
            .collect())
    }

    fn compute(&self, generator: usize, places: &[usize]) -> Result<Vec<Column<E>>> {
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let Quotient {
            ring,
            basis,
            target,
            staircase,
        } = self.quotient;
        let factor =
            ring.generator(&target.symbol(&target.generators(ring.budget())?[generator]))?;
        let product =
            |&place: &usize| ring.multiply(&factor, &ring.monomial(staircase[place].clone()));
        let products: Vec<Polynomial<F>> = places.iter().map(product).collect::<Result<_>>()?;
        let place = |monomial: &Monomial| staircase.partition_point(|own| own < monomial);
        let column = |remainder: Polynomial<F>| {
            let first = remainder.monomials().next_back().map_or(0, place);
            let mut entries = Vec::new();
            for (monomial, value) in remainder.into_terms().into_iter().rev() {
                entries.resize(place(&monomial) - first, ring.field().zero());
                entries.push(value);
            }
            let entries = (self.store)(entries);
            Column { first, entries }
        };
        let remainders = (self.remainders)(ring, basis, &products)?;
        Ok(remainders.into_iter().map(column).collect())
    }
}
