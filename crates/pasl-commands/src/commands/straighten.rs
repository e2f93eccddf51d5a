//! `straighten`.

use pasl_core::{Field, Polynomial};
use pasl_problem::{AnyRing, Element, Failure};
use pasl_report::keys;

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Write each argument in standard monomials",
    examples: &["pasl straighten -r 'matrix(2,2)' '(1|2)*(2|1)'"],
    operands: Operands::Elements,
    parameters: &[],
    settings: Setting::OF_ELEMENTS,
    keys: &["results"],
    python: "Ideal.gens",
    macaulay2: Some("paslStraighten"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    rewrite(job, &job.request.ring, &Ok)
}

/// The image in `target` of each operand, entry by entry if they are module elements.
pub(super) fn rewrite<F: Field>(
    job: &Job<F>,
    target: &AnyRing,
    image: &dyn Fn(Polynomial<F>) -> pasl_core::Result<Polynomial<F>>,
) -> Result<Outcome, Failure> {
    let operands = job.operands()?;
    job.enter("rewriting the elements");
    let images = |elements: Vec<_>| {
        job.instance
            .normal_forms(job.ring(), elements)?
            .into_iter()
            .map(image)
            .collect::<Result<Vec<_>, _>>()
    };
    let results: Vec<Element> = match operands.rank() {
        None => (images(operands.elements()?)?.into_iter())
            .map(|element| Element::scalar(target, element))
            .collect(),
        Some(rank) => (operands.vectors(rank)?.into_iter())
            .map(|entries| Ok(Element::vector(target, images(entries)?)))
            .collect::<Result<_, Failure>>()?,
    };
    Ok(Outcome::list(&results, keys! { results: &results }))
}
