//! `straighten`, `expand` and `lcm`: the commands that take elements and no ideal.

use pasl_core::{Field, Monomial, Polynomial, PolynomialOrder};
use pasl_families::{Ordinary, family_of};
use pasl_problem::{AnyRing, Element, Failure, List};

use crate::answer::Outcome;
use crate::job::Job;

pub(super) fn straighten<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    rewrite(job, &job.request.ring, &Ok)
}

pub(super) fn expand<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let family = family_of(job.ring());
    if family.ordinary() == Ordinary::Itself {
        return rewrite(job, &job.request.ring, &Ok);
    }
    let entries = family.entries(PolynomialOrder::Lex)?;
    let target = (job.request.ring).with_algebra(entries.ring().algebra(), "lex")?;
    rewrite(job, &target, &|element| entries.translate(&element))
}

/// The image in `target` of each operand, entry by entry if they are module elements.
fn rewrite<F: Field>(
    job: &Job<F>,
    target: &AnyRing,
    image: &dyn Fn(Polynomial<F>) -> pasl_core::Result<Polynomial<F>>,
) -> Result<Outcome, Failure> {
    let operands = operands(job)?;
    job.enter("rewriting the elements");
    let images = |elements: Vec<_>| {
        elements
            .into_iter()
            .map(image)
            .collect::<Result<Vec<_>, _>>()
    };
    let results = match operands.rank() {
        None => (images(operands.elements()?)?.into_iter())
            .map(|element| Element::scalar(target, element))
            .collect(),
        Some(rank) => (operands.vectors(rank)?.into_iter())
            .map(|entries| Ok(Element::vector(target, images(entries)?)))
            .collect::<Result<_, Failure>>()?,
    };
    Ok(Outcome::Rewritten { results })
}

pub(super) fn lcm<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (ring, operands) = (job.ring(), operands(job)?);
    let elements = operands.elements()?;
    let [left, right] = &elements[..] else {
        let count = elements.len();
        return Err(Failure::invalid(format!(
            "lcm takes 2 standard monomials, not {count}"
        )));
    };
    let monomial = |element: &Polynomial<F>, position: usize| -> Result<Monomial, Failure> {
        if let Some((monomial, _)) = element.single_term() {
            return Ok(monomial.clone());
        }
        let count = element.terms().len();
        let message = format!("expected a standard monomial, but this has {count} terms");
        let hint = "`pasl straighten` writes an element in standard monomials";
        Err(match operands.sources().take(position + 1).last() {
            Some(source) => source.error(message).with_hint(hint).into(),
            None => Failure::invalid(message),
        })
    };
    let (left, right) = (monomial(left, 0)?, monomial(right, 1)?);
    job.enter("listing the least common multiples");
    let multiples = job
        .leading_terms(ring)?
        .least_common_multiples(&left, &right)?;
    let lcms = (multiples.into_iter())
        .map(|multiple| Element::scalar(&job.request.ring, ring.monomial(multiple)))
        .collect();
    Ok(Outcome::Multiples { lcms })
}

/// The request's elements, or if there are none its generators.
fn operands<F: Field>(job: &Job<F>) -> Result<List<F>, Failure> {
    match &job.request.elements[..] {
        [] => job.generators(),
        elements => job.read(elements),
    }
}
