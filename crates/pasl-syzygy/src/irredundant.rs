//! Minimal generators, chosen among the given ones.
//!
//! By Nakayama's lemma, those of one degree are any basis of the generators of that degree modulo
//! all the lower ones.

use std::collections::{BTreeMap, BTreeSet};

use ahash::{AHashMap, AHashSet};
use pasl_core::{Ambient, Field, Monomial, Polynomial, Result, Ring};

use crate::rank::{Rows, modulo_prime};
use crate::{Generators, Options, Quotient};

/// Minimal generators of a homogeneous ideal or submodule, ascending by degree.
///
/// They are some of the `generators` if those are homogeneous, and otherwise elements of the
/// reduced basis.
pub fn minimal_generators<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Generators<F>> {
    Quotient::new(ring, &[])?.minimal_generators(generators, options)
}

impl<F: Field> Quotient<F> {
    /// The [`minimal_generators`] over the quotient ring.
    pub fn minimal_generators(
        &self,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Generators<F>> {
        let mut generators = self.graded_generators(generators, "a minimal set of generators")?;
        let count = generators.len();
        let degree = |generator: &Polynomial<F>| self.ambient.ring.degree(generator);
        generators.retain(|own| {
            options
                .max_degree
                .is_none_or(|max| degree(own) <= Some(max))
        });
        let needed = self.irredundant(&generators, &Default::default())?;
        Ok(Generators {
            elements: needed
                .into_iter()
                .map(|number| generators[number].clone())
                .collect(),
            is_truncated: generators.len() < count,
        })
    }

    /// The numbers of some homogeneous generators that give the others, ascending by degree. They are
    /// minimal unless the `bounds` have one on content.
    pub(crate) fn irredundant(
        &self,
        generators: &[Polynomial<F>],
        bounds: &pasl_gb::Options,
    ) -> Result<Vec<usize>> {
        let (ring, mut by_degree) = (&self.ambient.ring, BTreeMap::<u64, Vec<usize>>::new());
        for (number, generator) in generators.iter().enumerate() {
            if let Some(degree) = ring.degree(generator) {
                by_degree.entry(degree).or_default().push(number);
            }
        }
        let chosen =
            |numbers: &[usize]| Vec::from_iter(numbers.iter().map(|&own| generators[own].clone()));
        let mut needed = Vec::new();
        for (degree, candidates) in by_degree {
            let (lower, bounds) = (
                self.preimage(&chosen(&needed))?,
                bounds.clone().with_max_degree(degree),
            );
            let remainders =
                pasl_gb::groebner_basis(ring, &lower, &bounds)?.remainders(&chosen(&candidates))?;
            needed.extend(
                independent(&self.ambient, &remainders)?
                    .into_iter()
                    .map(|own| candidates[own]),
            );
        }
        Ok(needed)
    }
}

/// The numbers, ascending, of some of the elements that are a basis of their linear span.
pub(crate) fn independent<F: Field>(
    ambient: &Ambient<F>,
    elements: &[Polynomial<F>],
) -> Result<Vec<usize>> {
    let nonzero = (0..elements.len()).filter(|&number| !elements[number].is_zero());
    let nonzero: Vec<usize> = nonzero.collect();
    let leading = elements.iter().filter_map(Polynomial::leading_monomial);
    if leading.collect::<BTreeSet<_>>().len() == nonzero.len() {
        let leading = elements.iter().filter_map(Polynomial::leading_coefficient);
        leading.for_each(|value| ambient.ring.field().assume_nonzero(value));
        return Ok(nonzero);
    }
    // What is independent modulo a prime is so over QQ, and no rank exceeds the matrix's sides.
    if let Some((modular, images)) = modulo_prime(ambient, elements)? {
        let monomials: AHashSet<&Monomial> =
            elements.iter().flat_map(Polynomial::monomials).collect();
        let chosen = first_spanning(&modular.ring, &images)?;
        if chosen.len() == nonzero.len().min(monomials.len()) {
            return Ok(chosen);
        }
    }
    first_spanning(&ambient.ring, elements)
}

/// The numbers of the elements that are no combination of earlier ones.
fn first_spanning<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Vec<usize>> {
    // Each element is a column, and each monomial a row.
    let (mut places, mut entries) = (AHashMap::<&Monomial, usize>::new(), Vec::<Vec<_>>::new());
    for (element, column) in elements.iter().zip(0..) {
        ring.budget().check()?;
        for (monomial, value) in element.terms() {
            let place = *places.entry(monomial).or_insert(entries.len());
            entries.resize_with(entries.len().max(place + 1), Vec::new);
            entries[place].push((column, value.clone()));
        }
    }
    let mut rows = Rows::new();
    entries.into_iter().for_each(|row| rows.push(row));
    rows.pivot_columns(ring.field(), elements.len(), ring.budget())
}
