//! The minimal syzygies of monomials in a polynomial ring, with no completion.
//!
//! They lie in the multidegrees of Schreyer's syzygies. In such a multidegree b, join two generators
//! that divide b if their cofactors share a variable: their relation is then a multiple of a lower
//! one. So the minimal relations there join the components of that graph.

use std::collections::BTreeSet;

use pasl_core::{Error, Field, Monomial, Polynomial, PolynomialAlgebra, Result, Ring, Vector};
use rayon::prelude::*;

use crate::Syzygies;

/// Fewer generators go the general way, which is as quick for them.
const MIN_GENERATORS: usize = 64;

/// The minimal generators of (`earlier`) : (`own`). All are bare exponents.
pub(crate) fn colon(earlier: &[Monomial], own: &Monomial) -> Vec<Monomial> {
    let mut colon: Vec<Monomial> = Vec::new();
    // The nearest in a sorted list have the least quotients.
    for quotient in earlier.iter().rev().map(|other| other.excess(own)) {
        if !colon.iter().any(|least| least.divides(&quotient)) {
            colon.retain(|least| !quotient.divides(least));
            colon.push(quotient);
        }
    }
    colon
}

/// The syzygies, if the generators are many single terms of a polynomial ring.
pub(crate) fn syzygies<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    max_degree: Option<u64>,
) -> Result<Option<Syzygies<F>>> {
    let terms: Option<Vec<_>> = generators.iter().map(Polynomial::single_term).collect();
    let terms = terms.filter(|terms| terms.len() >= MIN_GENERATORS);
    let (Some(algebra), Some(terms)) = (ring.algebra().downcast::<PolynomialAlgebra>(), terms)
    else {
        return Ok(None);
    };
    let (field, budget) = (ring.field(), ring.budget());
    let bare =
        |monomial: &Monomial| Monomial::new(&algebra.exponents(monomial)).map_err(Error::from);
    let exponents: Vec<Monomial> = terms
        .iter()
        .map(|(own, _)| bare(own))
        .collect::<Result<_>>()?;
    let mut sorted = exponents.clone();
    sorted.sort_unstable();
    let multiples = |place: usize| -> Result<Vec<Monomial>> {
        budget.check_now()?;
        let multiple =
            |quotient: Monomial| algebra.monomial(&quotient.product(&sorted[place])?.to_vec());
        colon(&sorted[..place], &sorted[place])
            .into_iter()
            .map(multiple)
            .collect()
    };
    let multiples: Vec<Vec<Monomial>> = (0..sorted.len())
        .into_par_iter()
        .map(multiples)
        .collect::<Result<_>>()?;
    let graded = multiples
        .into_iter()
        .flatten()
        .map(|own| (ring.algebra().degree(&own), own));
    let multiples = Vec::from_iter(BTreeSet::from_iter(graded));

    let relations_at = |(degree, multiple): &(u64, Monomial)| -> Result<(u64, Vec<Vector<F>>)> {
        budget.check_now()?;
        // The entry that turns a generator into the multiple.
        let entry = |number: usize| {
            let (monomial, value) = terms[number];
            Some(Polynomial::term(
                field,
                multiple.quotient(monomial)?,
                field.inverse(value)?,
            ))
        };
        let firsts = components(&exponents, &bare(multiple)?);
        let relation = |&other: &usize| {
            let entries = [
                (firsts[0], entry(firsts[0])?),
                (other, ring.negate(&entry(other)?)),
            ];
            Some(Vector::new(terms.len(), entries))
        };
        Ok((*degree, firsts[1..].iter().filter_map(relation).collect()))
    };
    let mut found = Syzygies {
        relations: Vec::new(),
        is_minimal: true,
        is_truncated: false,
    };
    for (degree, relations) in multiples
        .par_iter()
        .map(relations_at)
        .collect::<Result<Vec<_>>>()?
    {
        match max_degree.is_none_or(|max| degree <= max) {
            true => found.relations.extend(relations),
            false => found.is_truncated |= !relations.is_empty(),
        }
    }
    Ok(Some(found))
}

/// The first generator of each component in a multidegree, ascending.
fn components(generators: &[Monomial], multiple: &Monomial) -> Vec<usize> {
    // Each with the variables of its cofactors.
    let mut components: Vec<(usize, BTreeSet<usize>)> = Vec::new();
    for (number, generator) in generators
        .iter()
        .enumerate()
        .filter(|(_, own)| own.divides(multiple))
    {
        let mut joined = (
            number,
            BTreeSet::from_iter(multiple.excess(generator).support()),
        );
        components.retain_mut(|(first, variables)| {
            let is_apart = variables.is_disjoint(&joined.1);
            if !is_apart {
                joined.0 = joined.0.min(*first);
                joined.1.append(variables);
            }
            is_apart
        });
        components.push(joined);
    }
    Vec::from_iter(BTreeSet::from_iter(
        components.into_iter().map(|(first, _)| first),
    ))
}
