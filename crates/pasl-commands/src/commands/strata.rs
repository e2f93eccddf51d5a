//! `dimension`; and `member` and `saturate` where factors are kept apart.

use std::sync::Arc;

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_plan::strata::is_of_brackets;
use pasl_problem::{Element, Failure, Input};
use pasl_realize::Identity;

use crate::answer::{Echo, Outcome};
use crate::job::{Job, Shifts};

/// A product with more factors than this is repeated in the answer as written, and not straightened.
const MOST_FACTORS_TO_MULTIPLY: usize = 4;

pub(super) fn dimension<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Homogenizing)?;
    job.enter("finding the dimension");
    let (dimension, status) = job.planner.dimension(&space.ring, &ideal, &factors)?;
    job.stand(status, job.max_degree());
    Ok(Outcome::Dimension { dimension })
}

pub(super) fn member<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let request = job.request;
    let elements = job.read(&request.elements)?;
    let (space, ideal, factors) = job.unsaturated(&[&elements], Shifts::Homogenizing)?;
    let (ring, elements) = (&space.ring, job.elements_in(&space, &elements)?);
    if space.module().is_some() && (request.radical || request.certificate) {
        let what = if request.radical {
            "--radical"
        } else {
            "--certificate with nonzero factors"
        };
        return Err(Failure::invalid(format!(
            "{what} needs an ideal, not a submodule"
        )));
    }
    job.answer.radical = request.radical;
    job.enter("deciding membership");
    job.stand_cut_at(None);
    if let Some(found) = job.planner.irreducible(ring, &ideal, &factors)?
        && !(request.certificate || found.is_removed)
        && (request.radical || found.is_primary)
    {
        let ideal = if request.radical {
            found.radical
        } else {
            &ideal
        };
        return Ok(Outcome::Membership {
            members: job.within_degree(job.planner.members(ring, ideal, &elements))?,
            elements: job.wrap(ring, &elements),
        });
    }
    let generators = ideal.generators(ring)?;
    let moved = job
        .planner
        .stratum(ring, &generators, &factors, &elements)?;
    if request.certificate {
        job.enter("finding the identities");
        let identity = |element| {
            let found =
                job.within_degree(moved.certificate(element, request.radical, job.max_degree()))?;
            Ok(found
                .map(|found| Identity::new(&request.ring, ring, &factors, found))
                .transpose()?)
        };
        let identities: Vec<Option<Identity>> = elements
            .iter()
            .map(identity)
            .collect::<Result<_, Failure>>()?;
        // The outcome has them, one for each cofactor.
        job.answer.generators = None;
        return Ok(Outcome::Identities {
            generators: job.wrap(ring, &generators),
            elements: job.wrap(ring, &elements),
            members: identities.iter().map(Option::is_some).collect(),
            identities,
        });
    }
    let members: Vec<bool> = if request.radical {
        // A bracket among an element's factors gives a chart, where its straightened form might not.
        let mut products = job.read_factored(&request.elements)?;
        if products.len() != elements.len() {
            products = elements
                .iter()
                .map(|element| vec![element.clone()])
                .collect();
        }
        products
            .iter()
            .map(|product| moved.vanishes(product))
            .collect::<Result<_, _>>()?
    } else {
        moved.contains_each(&elements)?
    };
    if space.module().is_none()
        && !factors.is_empty()
        && !members.contains(&false)
        && moved.vanishes(&[])?
    {
        job.remark("no point has all the generators zero and all the factors nonzero, so every element is a member");
    }
    Ok(Outcome::Membership {
        elements: job.wrap(ring, &elements),
        members,
    })
}

/// The saturation by the ideal of `--with`, if a generator is a product, or the only one is among brackets.
pub(super) fn saturate<F: Field>(job: &mut Job<F>) -> Result<Option<GroebnerBasis<F>>, Failure> {
    let products = job.read_factored(&job.request.with)?;
    match products.iter().map(Vec::len).max() {
        None => return Ok(None),
        Some(..=1) if products.len() > 1 || !is_of_brackets(job.ring()) => return Ok(None),
        Some(..=MOST_FACTORS_TO_MULTIPLY) => drop(job.with()?),
        Some(_) => job.answer.with = Some(as_written(&job.request.with)),
    }
    let (space, ideal, nonzero) = job.unsaturated(&[], Shifts::Zero)?;
    let by = |product: &Vec<Polynomial<F>>| {
        job.saturated(&space, ideal.clone(), &[&nonzero[..], product].concat())
    };
    let mut parts: Vec<Ideal<F>> = products.iter().map(by).collect::<Result<_, _>>()?;
    let last = parts.remove(products.len() - 1);
    if !parts.is_empty() {
        // An expression is listed whole, so a bound on degree cuts only the result.
        let others = Ideal::intersection(parts);
        return Ok(Some(job.planner.intersection(
            &space.ring,
            &others,
            &last,
        )?));
    }
    job.enter("completing the basis of the result");
    job.trust_series();
    Ok(Some(job.planner.basis(&space.ring, &last)?))
}

/// An element of the saturation that is not in the ideal, if there is one.
pub(super) fn added_by_saturation<F: Field>(
    job: &mut Job<F>,
    space: &Ambient<F>,
    ideal: &Ideal<F>,
    factors: &[Polynomial<F>],
) -> Result<Option<Element>, Failure> {
    if factors.is_empty() {
        return Ok(None);
    }
    let saturation = job
        .saturated(space, ideal.clone(), factors)?
        .generators(&space.ring)?;
    let members = job.within_degree(job.planner.members(&space.ring, ideal, &saturation))?;
    let place = members.iter().position(|is_member| !is_member);
    Ok(place.and_then(|place| job.wrap(&space.ring, &saturation[place..=place]).pop()))
}

fn as_written(inputs: &[Input]) -> Echo {
    let text = |input: &Input| match input {
        Input::Text(source) => source.text().trim().to_owned(),
        Input::Element(element) => element.to_string(),
    };
    let texts: Vec<String> = inputs.iter().map(text).collect();
    Echo {
        count: texts.len(),
        texts: Arc::new(move || texts.clone()),
    }
}
