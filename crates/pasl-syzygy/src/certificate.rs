//! Membership with cofactors.
//!
//! The remainder of `(f, 0)` by the graph of the generators is `(0, -c)` with `f = Σ cᵢ·gᵢ`, as soon
//! as the graph is completed far enough.

use pasl_core::{Ambient, Error, Field, Polynomial, Result, Ring, Vector};

use crate::completion::Completion;
use crate::graph::DirectSum;
use crate::homogenization::Homogenization;
use crate::irredundant::independent;
use crate::options::up_to;
use crate::{Options, Quotient};

/// For each element, its cofactors if it is a member: one for each generator, such that the
/// products add up to the element.
///
/// Homogeneous generators are completed only up to the elements' degree and content. It fails if
/// [`Options::with_max_degree`] stops the search before an answer.
#[inline(never)]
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

    // Each needless generator would add its syzygies to the graph.
    let (mut used, model) = match ambient.is_graded(generators)? {
        true => {
            let is_low = |generator: &Polynomial<F>| ring.degree(generator) <= bounds.max_degree();
            let low = generators.iter().map(|own| {
                if is_low(own) {
                    own.clone()
                } else {
                    Polynomial::zero()
                }
            });
            (
                Quotient::new(ring, &[])?.irredundant(&Vec::from_iter(low), &bounds)?,
                None,
            )
        }
        false => (
            independent(&ambient, generators)?,
            Homogenization::new(&ambient)?,
        ),
    };
    used.sort_unstable();
    let count = generators.len();
    let generators = &Vec::from_iter(used.iter().map(|&number| generators[number].clone()));
    let spread =
        |found: Vec<Polynomial<F>>| Vector::new(count, used.iter().copied().zip(found)).to_vec();
    let mut cofactors = vec![None; elements.len()];
    while !waiting.is_empty() {
        let targets: Vec<Polynomial<F>> = waiting
            .iter()
            .map(|&number| elements[number].clone())
            .collect();
        let found = match &model {
            Some(model) => homogenized(model, generators, &targets, degree)?,
            None => up_to_degree(&ambient, generators, &targets, degree)?,
        };
        for (&number, found) in waiting.iter().zip(found) {
            cofactors[number] = found.map(spread);
        }
        waiting.retain(|&number| cofactors[number].is_none());
        if !waiting.is_empty() && options.max_degree == Some(degree) {
            let reason = format!("no cofactors were found up to degree {degree}");
            return Err(Error::Unproved(reason));
        }
        degree = capped(degree + 1 + degree / 4);
    }
    Ok(cofactors)
}

/// For each element its cofactors, if they were found.
type Found<F> = Vec<Option<Vec<Polynomial<F>>>>;

/// The cofactors that the graph gives when it is completed up to `degree`.
fn up_to_degree<F: Field>(
    ambient: &Ambient<F>,
    generators: &[Polynomial<F>],
    elements: &[Polynomial<F>],
    degree: u64,
) -> Result<Found<F>> {
    let (sum, graph) = DirectSum::graph(ambient, generators)?;
    let negated = |element| sum.pair(&ambient.ring.negate(element), &Polynomial::zero());
    let targets: Vec<Polynomial<F>> = elements.iter().map(negated).collect::<Result<_>>()?;
    let bounds = up_to(Some(degree)).enough_for(&sum.whole.ring, &graph, &targets)?;
    let basis = pasl_gb::groebner_basis(&sum.whole.ring, &graph, &bounds)?;
    let entries = |remainder| {
        Ok(sum
            .in_lower(remainder)?
            .map(|lower| sum.lower.entries(&lower)))
    };
    let remainders = basis.remainders(&targets)?;
    remainders.iter().map(entries).collect()
}

/// A member times a high enough power of h lies in the span of the homogenised generators.
fn homogenized<F: Field>(
    model: &Homogenization<F>,
    generators: &[Polynomial<F>],
    elements: &[Polynomial<F>],
    degree: u64,
) -> Result<Found<F>> {
    let (generators, elements) = (model.lift(generators, 0)?, model.lift(elements, degree)?);
    let (mut found, scalars) = (
        up_to_degree(&model.graded, &generators, &elements, degree)?,
        model.of_scalars()?,
    );
    for cofactors in found.iter_mut().flatten() {
        *cofactors = scalars.lower(cofactors)?;
    }
    Ok(found)
}
