//! `basis`.

use pasl_core::{Field, Polynomial};
use pasl_problem::Failure;
use pasl_report::keys;

use crate::content::CONTENT;
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "List the standard monomials of one degree or content that are a basis of the quotient",
    examples: &[
        "pasl basis -r 'grassmannian(2,4)' --degree 2 '[1,2]'",
        "pasl basis -r 'grassmannian(2,6)' --content 1,1,1,1,1,1",
    ],
    operands: Operands::Generators,
    parameters: &[DEGREE, CONTENT],
    settings: Setting::OF_MODULES,
    keys: &["monomials"],
    python: "Ideal.standard_monomials",
    macaulay2: Some("paslStandardMonomials"),
};

const DEGREE: Parameter = Parameter::new("degree", Kind::Natural, "The degree of the monomials");

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let degree = job.request.natural(DEGREE);
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("completing the basis");
    let monomials = match (job.content(&space, degree)?, degree) {
        (Some(content), _) => job.outside(content, &ideal)?.0,
        (None, Some(degree)) => {
            let (monomials, status) = job.planner.complement(&space.ring, &ideal, degree)?;
            job.stand(status, job.max_degree());
            monomials
        }
        (None, None) => return Err(Failure::invalid("basis needs --degree or --content")),
    };
    let monomials: Vec<Polynomial<F>> = (monomials.into_iter())
        .map(|monomial| space.ring.monomial(monomial))
        .collect();
    let monomials = job.wrap(&space.ring, &monomials);
    Ok(Outcome::list(&monomials, keys! { monomials: &monomials }))
}
