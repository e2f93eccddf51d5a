//! `count`: one value of the Hilbert function.

use std::io;

use pasl_core::{BigInt, BigRational, Field, limits};
use pasl_hilbert::HilbertSeries;
use pasl_plan::Listing;
use pasl_problem::Failure;
use pasl_report::{Keys, Page, keys};

use crate::content::CONTENT;
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the value of the quotient's Hilbert function in one degree or content",
    examples: &[
        "pasl count -r 'matrix(4,5)' --degree 10 'minors(3)'",
        "pasl count -r 'grassmannian(3,9)' --content 1,1,1,1,1,1,1,1,1",
    ],
    operands: Operands::Generators,
    parameters: &[DEGREE, CONTENT],
    settings: Setting::OF_MODULES,
    keys: &["count"],
    python: "Ideal.hilbert_function",
    macaulay2: Some("paslHilbertFunction"),
};

const DEGREE: Parameter = Parameter::new("degree", Kind::Natural, "The degree");

/// The greatest degree up to which the series is expanded.
const MOST_TERMS: u64 = 1 << 24;

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let degree = job.request.natural(DEGREE);
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    let ring = &space.ring;
    job.enter("counting the standard monomials");
    let count = match (job.content(&space, degree)?, degree) {
        (Some(mut content), _) if ideal.generators(ring)?.is_empty() => {
            job.stand_cut_at(None);
            content.count()?
        }
        (Some(content), _) => match job.outside(content, &ideal)? {
            (outside, true) => outside.len().into(),
            (_, false) => {
                return Err(Failure::invalid(
                    "the ideal is not graded by content, so it has no Hilbert function by content",
                ));
            }
        },
        (None, Some(degree)) => {
            // Homogeneous generators need no completion above that degree.
            let mut is_enough =
                ideal.has_elements() && job.max_degree().is_none_or(|most| most >= degree);
            is_enough = is_enough
                && ideal
                    .generators(ring)?
                    .iter()
                    .all(|own| ring.is_homogeneous(own));
            if is_enough {
                let options = &mut job.planner.options.completion;
                *options = options.clone().with_max_degree(degree);
            }
            let mut found = match job.series.take() {
                Some(series) => series.into(),
                None => job.planner.series(ring, &ideal)?,
            };
            found.status.is_truncated &= !is_enough;
            job.stand(found.status, job.max_degree());
            value(&found.series, degree, ring.budget())?
        }
        (None, None) => return Err(Failure::invalid("count needs --degree or --content")),
    };
    Ok(Outcome::of(Count(count)))
}

fn value(
    series: &HilbertSeries,
    degree: u64,
    budget: &pasl_core::Budget,
) -> Result<BigInt, Failure> {
    // Beyond the degree of the numerator, the function is its polynomial.
    if degree >= series.numerator().len() as u64
        && let Some(polynomial) = series.polynomial(budget)?
    {
        let horner = |sum: BigRational, coefficient| sum * BigInt::from(degree) + coefficient;
        return Ok(polynomial
            .into_iter()
            .rev()
            .fold(BigRational::default(), horner)
            .to_integer());
    }
    limits::require(
        "a degree where the Hilbert function is no polynomial",
        degree.into(),
        MOST_TERMS,
    )?;
    budget.reserve(degree * size_of::<BigInt>() as u64)?;
    Ok(series
        .coefficients(degree as usize + 1)
        .pop()
        .unwrap_or_default())
}

#[derive(Debug)]
struct Count(BigInt);

impl Report for Count {
    fn keys(&self) -> Keys {
        keys! { count: BigRational::from(self.0.clone()) }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.item(&self.0.to_string(), false)
    }

    fn shows_degrees(&self) -> bool {
        true
    }
}
