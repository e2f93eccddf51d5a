//! `straighten`.

use std::io;

use pasl_core::{Field, Polynomial};
use pasl_problem::{AnyRing, Element, Failure, Fraction, List};
use pasl_report::{Keys, Page, Value, keys};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Write each argument in standard monomials, and each fraction in lowest terms",
    examples: &[
        "pasl straighten -r 'matrix(2,2)' '(1|2)*(2|1)'",
        "pasl straighten -r 'grassmannian(2,4)' '1/(<12><34>) - 1/(<13><24>)'",
    ],
    operands: Operands::Elements,
    parameters: &[],
    settings: Setting::OF_ELEMENTS,
    keys: &["results", "numerators", "denominators"],
    python: "Ideal.gens",
    macaulay2: Some("paslStraighten"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let operands = job.operands()?;
    if !operands.has_fraction() {
        return rewrite(job, operands, &job.request.ring, &Ok);
    }
    let fraction = |parts| Fraction::of(&job.request.ring, &job.instance, parts);
    Ok(Outcome::of(Fractions(
        operands
            .fractions()?
            .into_iter()
            .map(fraction)
            .collect::<Result<_, _>>()?,
    )))
}

/// Results of which some are no elements of the ring.
#[derive(Debug)]
struct Fractions(Vec<Fraction>);

impl Report for Fractions {
    fn keys(&self) -> Keys {
        let part =
            |part: fn(&Fraction) -> &Element| Vec::from_iter(self.0.iter().map(part).cloned());
        keys! {
            results: Value::from_iter(self.0.iter().map(Fraction::to_string)),
            numerators: &part(|own| &own.numerator),
            denominators: &part(|own| &own.denominator),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let mut numbered = self.0.iter().zip(1..);
        numbered.try_for_each(|(fraction, number)| {
            page.item(&fraction.print(page.style), number < self.0.len())
        })
    }
}

/// The image in `target` of each operand, entry by entry if they are module elements.
pub(super) fn rewrite<F: Field>(
    job: &Job<F>,
    operands: List<F>,
    target: &AnyRing,
    image: &dyn Fn(Polynomial<F>) -> pasl_core::Result<Polynomial<F>>,
) -> Result<Outcome, Failure> {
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
