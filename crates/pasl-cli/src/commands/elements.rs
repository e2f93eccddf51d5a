//! `straighten`, `expand` and `lcm`: the commands that take elements and no ideal.

use std::sync::Arc;

use bideterminant::Entries;
use pasl::{Field, List, Polynomial, Ring};
use pasl_core::{FreeModule, Monomial, PolynomialAlgebra};

use super::Job;
use crate::failure::Failure;
use crate::report::Report;

pub fn straighten<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    map(job, "straighten", words, job.ring(), Ok)
}

pub fn expand<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    if job
        .ring()
        .algebra()
        .downcast::<PolynomialAlgebra>()
        .is_some()
    {
        return map(job, "expand", words, job.ring(), Ok);
    }
    let entries = Entries::new(job.ring())?;
    map(job, "expand", words, entries.ring(), |element| {
        entries.expand(&element)
    })
}

/// Reports the image in `target` of each operand, entry by entry if they are module elements.
fn map<F: Field>(
    job: &Job<F>,
    command: &str,
    words: &[String],
    target: &Ring<F>,
    image: impl Fn(Polynomial<F>) -> pasl::Result<Polynomial<F>>,
) -> Result<Report, Failure> {
    let operands = operands(job, words)?;
    job.watchdog.enter("rewriting the elements");
    let images = |elements: Vec<_>| {
        elements
            .into_iter()
            .map(&image)
            .collect::<Result<Vec<_>, _>>()
    };
    let (ring, results) = match operands.rank() {
        None => (target.clone(), images(operands.elements()?)?),
        Some(rank) => {
            let free = FreeModule::position_over_term(target.algebra().clone(), &vec![0; rank])?;
            let vectors = operands.vectors(rank)?.into_iter();
            let results = vectors.map(|entries| free.element(target.field(), &images(entries)?));
            let results = results.collect::<Result<_, _>>()?;
            (target.with_algebra(Arc::new(free)), results)
        }
    };
    let mut report = job.report(command);
    report.elements("results", &ring, &results);
    Ok(report)
}

pub fn lcm<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (ring, operands) = (job.ring(), operands(job, words)?);
    let elements = operands.elements()?;
    let [left, right] = &elements[..] else {
        return Err(Failure::Usage(format!(
            "lcm takes 2 standard monomials, not {}",
            elements.len()
        )));
    };
    let monomial = |element: &Polynomial<F>, position: usize| -> Result<Monomial, Failure> {
        if let [(monomial, _)] = element.terms() {
            return Ok(monomial.clone());
        }
        let message = format!(
            "expected a standard monomial, but this has {} terms",
            element.terms().len()
        );
        let hint = "`pasl straighten` writes an element in standard monomials";
        Err(match operands.sources().take(position + 1).last() {
            Some(source) => source.error(message).with_hint(hint).into(),
            None => Failure::Usage(message),
        })
    };
    let (left, right) = (monomial(left, 0)?, monomial(right, 1)?);
    job.watchdog.enter("listing the least common multiples");
    let multiples = job
        .leading_terms(ring)?
        .least_common_multiples(&left, &right)?;
    let multiples: Vec<_> = multiples
        .into_iter()
        .map(|multiple| ring.monomial(multiple))
        .collect();
    let mut report = job.report("lcm");
    report.elements("lcms", ring, &multiples);
    Ok(report)
}

/// The arguments, or if there are none the problem file's generators.
fn operands<F: Field>(job: &Job<F>, words: &[String]) -> Result<List<F>, Failure> {
    match words {
        [] => job.generators(),
        _ => job.read("argument", words),
    }
}
