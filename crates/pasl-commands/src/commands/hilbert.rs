//! `hilbert`.

use pasl_core::{BigRational, Field, Polynomial, Rationals};
use pasl_problem::{AnyRing, Element, Failure, Problem, over_field};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the Hilbert series, dimension, degree and Hilbert polynomial of the quotient",
    examples: &["pasl hilbert -r 'matrix(4,5)' 'minors(3)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &[
        "dimension",
        "degree",
        "numerator",
        "denominator",
        "polynomial",
    ],
    python: "Ideal.hilbert_series",
    macaulay2: Some("paslHilbertSeries"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    job.enter("finding the Hilbert series");
    let found = match job.series.take() {
        Some(series) => series.into(),
        None => job.planner.series(&space.ring, &ideal)?,
    };
    job.stand(found.status, job.max_degree());
    Ok(Outcome::Series {
        polynomial: found
            .series
            .polynomial(job.ring().budget())?
            .map(in_t)
            .transpose()?,
        series: found.series,
    })
}

/// The element of QQ\[t\] with these coefficients, ascending and in lowest terms.
fn in_t(coefficients: Vec<BigRational>) -> Result<Element, Failure> {
    let ring = AnyRing::new(&Problem::default().with_ring("polynomial(t)"))?;
    let variables = over_field!(ring, |instance| {
        instance
            .ring()
            .algebra()
            .generators(instance.ring().budget())?
    });
    let mut terms = Vec::new();
    for (value, exponent) in coefficients.iter().zip(0..) {
        let power = variables[0]
            .power(exponent)
            .map_err(pasl_core::Error::from)?;
        terms.push((power, pasl_core::Number::from_lowest_terms(value.clone())));
    }
    Ok(Element::scalar(
        &ring,
        Polynomial::from_terms(&Rationals, terms),
    ))
}
