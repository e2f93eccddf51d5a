//! `hilbert`.

use pasl_core::{BigRational, Field, Polynomial, Rationals};
use pasl_problem::{AnyRing, Element, Failure, Problem, over_field};

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn hilbert<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    job.enter("finding the Hilbert series");
    let found = match job.series.take() {
        Some(series) => series.into(),
        None => job.planner.series(&space.ring, &ideal)?,
    };
    job.stand(found.status, job.max_degree());
    Ok(Outcome::Series {
        polynomial: found.series.polynomial().map(in_t).transpose()?,
        series: found.series,
    })
}

/// The element of QQ\[t\] with these coefficients, ascending.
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
        terms.push((power, Rationals.fraction(value)?));
    }
    Ok(Element::scalar(
        &ring,
        Polynomial::from_terms(&Rationals, terms),
    ))
}
