//! `mingens`, `syzygies` and `betti`.

use pasl_core::Field;
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};

use crate::answer::Outcome;
use crate::job::{Job, Shifts};
use crate::request::Over;

pub(super) fn mingens<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    job.enter("choosing minimal generators");
    let found = job.planner.minimal_generators(&space.ring, &ideal)?;
    job.stand_cut_at(job.max_degree().filter(|_| found.is_truncated));
    let degrees = found
        .elements
        .iter()
        .filter_map(|own| space.ring.degree(own));
    Ok(Outcome::MinimalGenerators {
        degrees: degrees.collect(),
        minimal_generators: job.wrap(&space.ring, &found.elements),
    })
}

pub(super) fn syzygies<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    let generators = ideal.generators(&space.ring)?;
    job.enter("finding the syzygies");
    let found = (job.planner).syzygies(&space.ring, &Ideal::new(generators.clone()))?;
    job.stand_cut_at(job.max_degree().filter(|_| found.is_truncated));
    // The outcome has them, one for each entry of a relation.
    let written = job.answer.generators.take().map_or(0, |echo| echo.count);
    Ok(Outcome::Syzygies {
        were_listed: generators.len() != written,
        generators: job.wrap(&space.ring, &generators),
        minimal: found.is_minimal,
        syzygies: (found.relations.into_iter())
            .map(|relation| Element::vector(&job.request.ring, relation))
            .collect(),
    })
}

pub(super) fn betti<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    job.enter("resolving");
    let (over, length) = (job.request.over, job.request.length);
    let table = match over {
        Over::Ring => job.planner.betti(&space.ring, &ideal, length)?,
        Over::Polynomial => job.planner.ordinary_betti(&space.ring, &ideal, length)?,
    };
    job.stand_cut_at(table.cut_at_degree());
    Ok(Outcome::Betti { over, table })
}
