//! `check`.

use std::io;

use pasl_core::{Ambient, Field, Polynomial, Ring};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Check the algebra and its order, and whether the generators are a basis already",
    examples: &["pasl check -r 'matrix(2,3)' '(1|1)' '(2|2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &["is_term_order", "is_basis", "reason", "remainder"],
    python: "Ideal.check",
    macaulay2: Some("paslIsBasis"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Zero)?;
    let ring = &space.ring;
    let mut elements = job.apart(&space, ideal.clone())?.0.generators(ring)?;
    if let Some(relations) = job.instance.basis_of_relations()? {
        let relations = relations.relative_to(job.leading_terms(job.ring())?)?;
        elements.extend(pasl_problem::in_each_position(
            &space,
            relations.elements(),
        )?);
    }
    let is_proved = job.request.ring.warning().is_none();
    job.enter("checking the pairs");
    let check = |terms: fn(&Ring<F>) -> _| job.planner.check_basis(ring, &elements, &terms);
    // A basis relative to A_disc is one relative to A_gen, and it takes no ATO-2 to see that.
    let failure = match job.instance.is_discrete() {
        true => check(pasl_lt::discrete)?,
        false if !is_proved && check(pasl_lt::discrete)?.is_none() => None,
        false => check(pasl_presented::generic)?,
    };
    let failure = match failure {
        Some(failure) => {
            let reason = failure.describe(ring, &elements);
            let remainder = job.wrap(ring, &[failure.remainder]).pop();
            remainder.map(|remainder| (reason, remainder))
        }
        None => added_by_saturation(job, &space, &ideal, &factors)?
            .map(|outside| (format!("the saturation also has {outside}"), outside)),
    };
    // Pairs up to a degree can refute a basis, but not prove one.
    let bound = job.max_degree().filter(|_| failure.is_none());
    job.stand_cut_at(bound);
    let mut lines = job.request.ring.header().presentation.iter();
    Ok(Outcome::of(Check {
        is_proved,
        weights: lines.find_map(|line| Some(line.strip_prefix("weights ")?.into())),
        failure,
        bound,
    }))
}

/// An element of the saturation that is not in the ideal, if there is one.
fn added_by_saturation<F: Field>(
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

#[derive(Debug)]
struct Check {
    /// Whether the order is proved to be a term order.
    is_proved: bool,
    weights: Option<String>,
    /// The pair that fails, and what it leaves.
    failure: Option<(String, Element)>,
    /// The degree above which no pair was looked at, if none failed.
    bound: Option<u64>,
}

impl Report for Check {
    fn keys(&self) -> Keys {
        let (reason, remainder) = self.failure.clone().unzip();
        keys! {
            is_term_order: self.is_proved.then_some(true),
            is_basis: self.bound.is_none().then_some(self.failure.is_none()),
            reason: Value::optional(reason),
            remainder: Value::optional(remainder),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.line(match self.is_proved {
            true => "algebra: the standard monomials are a basis, and the order is a term order",
            false => "algebra: the standard monomials are a basis; the order is not proved to be a term order",
        })?;
        if let Some(rows) = &self.weights {
            page.line(&format!("weights: {rows}"))?;
        }
        page.line(&match (&self.failure, self.bound) {
            (Some((reason, _)), _) => format!("generators: not a basis: {reason}"),
            (None, Some(degree)) => {
                format!("generators: undecided: no pair fails up to degree {degree}")
            }
            (None, None) => "generators: a basis".into(),
        })
    }

    /// The last line says if the check was cut short.
    fn print_with_notes(&self, page: &mut Page, _notes: &[String]) -> io::Result<()> {
        self.print(page)
    }
}
