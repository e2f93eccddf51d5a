//! Membership with cofactors.
//!
//! The remainder of `(f, 0)` by the graph of the generators is `(0, -c)` with `f = Σ cᵢ·gᵢ`, as soon
//! as the graph is completed far enough.

use pasl_core::{Error, Field, Polynomial, Result, Ring};

use crate::Options;
use crate::ambient::Ambient;
use crate::graph::DirectSum;
use crate::options::up_to;

/// For each element, its cofactors if it is a member: one for each generator, such that the
/// products add up to the element.
///
/// Homogeneous generators are completed only up to the elements' degree and content. It fails if
/// [`Options::with_max_degree`] stops the search before an answer.
pub fn cofactors<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Option<Vec<Polynomial<F>>>>> {
    let ambient = Ambient::new(ring);
    let capped = |degree: u64| options.max_degree.map_or(degree, |max| degree.min(max));

    // A basis without cofactors is much cheaper, and tells when the search for them will end.
    let bounds = up_to(options.max_degree).enough_for(ring, generators, elements)?;
    let basis = pasl_gb::groebner_basis(ring, generators, &bounds)?;
    let members = basis.contains_each(elements)?;
    // Past the degree of the basis, the graph of homogeneous generators gains only syzygies.
    let degrees = basis
        .elements()
        .iter()
        .filter_map(|element| ring.degree(element));
    let mut degree = capped(degrees.max().unwrap_or(0));
    let mut waiting: Vec<usize> = (0..elements.len())
        .filter(|&number| members[number])
        .collect();

    let (sum, graph) = DirectSum::graph(&ambient, generators)?;
    let mut cofactors = vec![None; elements.len()];
    while !waiting.is_empty() {
        let negated =
            |&number: &usize| sum.pair(&ring.negate(&elements[number]), &Polynomial::zero());
        let targets: Vec<Polynomial<F>> = waiting.iter().map(negated).collect::<Result<_>>()?;
        let bounds = up_to(Some(degree)).enough_for(&sum.whole.ring, &graph, &targets)?;
        let basis = pasl_gb::groebner_basis(&sum.whole.ring, &graph, &bounds)?;
        for (&number, remainder) in waiting.iter().zip(basis.remainders(&targets)?) {
            cofactors[number] = sum
                .in_lower(&remainder)?
                .map(|lower| sum.lower.entries(&lower));
        }
        waiting.retain(|&number| cofactors[number].is_none());
        if !waiting.is_empty()
            && (options.max_degree == Some(degree) || !basis.status().is_truncated)
        {
            let reason = format!("no cofactors were found up to degree {degree}");
            return Err(Error::Unproved(reason));
        }
        degree = capped(degree + 1 + degree / 4);
    }
    Ok(cofactors)
}
