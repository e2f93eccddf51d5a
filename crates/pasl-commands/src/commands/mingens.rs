//! `mingens`.

use pasl_core::Field;
use pasl_plan::{Module, Over};
use pasl_problem::Failure;
use pasl_report::{Value, keys};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Choose minimal generators of a homogeneous ideal",
    examples: &["pasl mingens -r 'matrix(2,3)' 'minors(2)' '(1|1)' '(1|2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &["minimal_generators", "degrees"],
    python: "Ideal.minimal_generators",
    macaulay2: Some("paslMingens"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    let (ideal, relations) = job.apart(&space, ideal)?;
    job.enter("choosing minimal generators");
    let module = Module {
        ring: &space.ring,
        ideal: &ideal,
        over: Over::Quotient(&relations),
    };
    let found = job.planner.minimal_generators(module)?;
    job.stand_cut_at(job.max_degree().filter(|_| found.is_truncated));
    let degrees = found
        .elements
        .iter()
        .filter_map(|own| space.ring.degree(own));
    let generators = job.wrap(&space.ring, &found.elements);
    let keys = keys! { minimal_generators: &generators, degrees: Value::from_iter(degrees) };
    Ok(Outcome::list(&generators, keys))
}
