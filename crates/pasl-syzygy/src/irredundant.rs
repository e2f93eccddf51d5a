//! Minimal generators, chosen among the given ones.
//!
//! By Nakayama's lemma, those of one degree are any basis of the generators of that degree modulo
//! all the lower ones.

use std::collections::{BTreeMap, BTreeSet};

use ahash::AHashMap;
use pasl_core::internal::Ambient;
use pasl_core::{Field, Monomial, Polynomial, PrimeField, Result, Ring};

use crate::completion::Completion;
use crate::rank::{PRIME, Row, pivot_columns};
use crate::shifts::graded_generators;
use crate::{Generators, Options};

/// Minimal generators of a homogeneous ideal or submodule, ascending by degree.
///
/// They are some of the `generators` if those are homogeneous, and otherwise elements of the
/// reduced basis.
pub fn minimal_generators<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Generators<F>> {
    let ambient = Ambient::new(ring);
    let generators = graded_generators(&ambient, generators, "a minimal set of generators")?;
    let mut by_degree: BTreeMap<u64, Vec<Polynomial<F>>> = BTreeMap::new();
    for generator in generators {
        if let Some(degree) = ambient.ring.degree(&generator) {
            by_degree.entry(degree).or_default().push(generator);
        }
    }
    let (mut kept, mut is_truncated) = (Vec::new(), false);
    for (degree, candidates) in by_degree {
        if options.max_degree.is_some_and(|max| degree > max) {
            is_truncated = true;
            break;
        }
        let remainders = ambient
            .basis(&kept, Some(degree))?
            .remainders(&candidates)?;
        let chosen = independent(&ambient.ring, &remainders)?.into_iter();
        kept.extend(chosen.map(|number| candidates[number].clone()));
    }
    Ok(Generators {
        elements: kept,
        is_truncated,
    })
}

/// The numbers, ascending, of some of the elements that are a basis of their linear span.
fn independent<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Vec<usize>> {
    let nonzero = (0..elements.len()).filter(|&number| !elements[number].is_zero());
    let nonzero: Vec<usize> = nonzero.collect();
    let leading = elements.iter().filter_map(Polynomial::leading_monomial);
    if leading.collect::<BTreeSet<_>>().len() == nonzero.len() {
        return Ok(nonzero);
    }
    // Each element is a column, and each monomial a row.
    let (mut places, mut rows) = (AHashMap::<&Monomial, usize>::new(), Vec::<Row<F>>::new());
    for (element, column) in elements.iter().zip(0..) {
        ring.budget().check()?;
        for (monomial, value) in element.terms() {
            let place = *places.entry(monomial).or_insert(rows.len());
            if place == rows.len() {
                rows.push(Row::<F>::default());
            }
            rows[place].0.push(column);
            rows[place].1.push(value.clone());
        }
    }
    // What is independent modulo a prime is so over QQ, and no rank exceeds the matrix's sides.
    if ring.field().characteristic() == 0 {
        let field = PrimeField::new(PRIME)?;
        let reduce = |value| field.element(&ring.field().constant(value));
        let mut images = Vec::with_capacity(rows.len());
        for (columns, values) in &rows {
            ring.budget().check()?;
            let values: Result<Vec<u64>> = values.iter().map(reduce).collect();
            images.extend(values.map(|values| (columns.clone(), values)));
        }
        let chosen = pivot_columns(&field, images, elements.len(), ring.budget())?;
        if chosen.len() == nonzero.len().min(rows.len()) {
            return Ok(chosen);
        }
    }
    pivot_columns(ring.field(), rows, elements.len(), ring.budget())
}
