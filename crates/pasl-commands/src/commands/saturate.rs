//! `saturate`.

use std::sync::Arc;

use pasl_core::{Field, Polynomial};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_plan::strata::is_of_brackets;
use pasl_problem::{Failure, Input};

use crate::answer::Echo;
use crate::descriptor::{Descriptor, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Saturate the ideal by another",
    examples: &["pasl saturate -r 'matrix(2,2)' --with '(1|1)' '(1|1)^2*(2|2)'"],
    operands: Operands::Generators,
    parameters: &[Parameter::WITH],
    settings: Setting::OF_MODULES,
    keys: &["basis"],
    python: "Ideal.saturate",
    macaulay2: Some("paslSaturate"),
};

/// A product with more factors than this is repeated in the answer as written, and not straightened.
const MOST_FACTORS_TO_MULTIPLY: usize = 4;

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if let Some(basis) = by_factors(job)? {
        return job.basis_outcome(basis);
    }
    let by = job.with()?.ideal()?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("saturating");
    let basis = job.planner.saturation(&space.ring, &ideal, &by)?;
    job.basis_outcome(basis)
}

/// The saturation by the ideal of `--with`, if a generator is a product, or the only one is among brackets.
fn by_factors<F: Field>(job: &mut Job<F>) -> Result<Option<GroebnerBasis<F>>, Failure> {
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
