//! `lcm`.

use pasl_core::{Field, Monomial, Polynomial};
use pasl_problem::{Element, Failure};
use pasl_report::keys;

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "List all least common multiples of two standard monomials",
    examples: &["pasl lcm -r 'matrix(2,3)' '(1|1)' '(2|2)'"],
    operands: Operands::Elements,
    parameters: &[],
    settings: Setting::OF_ELEMENTS,
    keys: &["lcms"],
    python: "Element.lcms",
    macaulay2: Some("paslLcms"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (ring, operands) = (job.ring(), job.operands()?);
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
    let multiples = Vec::from_iter(
        multiples
            .into_iter()
            .map(|multiple| ring.monomial(multiple)),
    );
    let is_kept = job.instance.keeps_leading(ring, &multiples)?;
    let kept = multiples.into_iter().zip(is_kept).filter(|pair| pair.1);
    let lcms: Vec<Element> = kept
        .map(|pair| Element::scalar(&job.request.ring, pair.0))
        .collect();
    Ok(Outcome::list(&lcms, keys! { lcms: &lcms }))
}
