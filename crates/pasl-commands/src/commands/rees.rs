//! `rees`.

use pasl_core::Field;
use pasl_problem::Failure;
use pasl_report::{Value, keys};

use super::Command;
use crate::descriptor::{Descriptor, Operands};
use crate::job::Job;
use crate::maps::{Presented, SETTINGS};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the ideal of the Rees algebra, with one y for each generator",
    examples: &["pasl rees -r 'matrix(2,3)' 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: SETTINGS,
    keys: &[
        "generators",
        "rees_ring",
        "minimal_generators",
        "bidegrees",
        "basis",
    ],
    python: "Ideal.rees",
    macaulay2: Some("paslRees"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (generators, modulus) = (job.listed_generators()?, job.modulus()?);
    let found = pasl_maps::rees_ideal(job.ring(), &generators, &modulus, &job.map_options())?;
    job.planner.record(found.method);
    job.stand_cut_at(job.max_degree().filter(|_| found.is_truncated));

    let (named, ring) = job.with_variables(&found.variables)?;
    let moved = |own| found.ring.transfer(own, &ring).map(|own| ring.monic(&own));
    let moved = found
        .generators
        .iter()
        .map(moved)
        .collect::<Result<_, _>>()?;
    let canonical = found
        .bidegrees
        .as_ref()
        .map_or(Command::Gb, |_| Command::Straighten);
    let elements = job.ask(canonical, &named, moved)?;
    let keys = keys! { generators: job.wrap(job.ring(), &generators), rees_ring: &named };
    let keys = keys.and(match found.bidegrees {
        Some(all) => {
            let bidegrees: Value = all.into_iter().map(Value::from_iter).collect();
            keys! { minimal_generators: &elements, bidegrees }
        }
        None => keys! { basis: &elements },
    });
    Ok(Outcome::of(Presented {
        ring: named,
        elements,
        notes: Vec::new(),
        keys,
    }))
}
