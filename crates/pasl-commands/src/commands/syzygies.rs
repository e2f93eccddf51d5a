//! `syzygies`.

use std::io;

use pasl_core::Field;
use pasl_ideal::Ideal;
use pasl_plan::{Listing, Module, Over};
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find generators of the relations among the given generators",
    examples: &["pasl syzygies -r 'matrix(2,3)' 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[],
    settings: Setting::OF_MODULES,
    keys: &["generators", "minimal", "syzygies"],
    python: "Ideal.syzygies",
    macaulay2: Some("paslSyzygies"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.ideal(&[], Shifts::Homogenizing)?;
    let (ideal, relations) = job.apart(&space, ideal)?;
    let generators = ideal.generators(&space.ring)?;
    job.enter("finding the syzygies");
    let (ideal, over) = (&Ideal::new(generators.clone()), Over::Quotient(&relations));
    let found = job.planner.syzygies(Module {
        ring: &space.ring,
        ideal,
        over,
    })?;
    job.stand_cut_at(job.max_degree().filter(|_| found.is_truncated));
    // The outcome has them, one for each entry of a relation.
    let written = job.answer.generators.take().map_or(0, |echo| echo.count);
    Ok(Outcome::of(Syzygies {
        were_listed: generators.len() != written,
        generators: job.wrap(&space.ring, &generators),
        minimal: found.is_minimal,
        syzygies: job.wrap_vectors(found.relations)?,
    }))
}

#[derive(Debug)]
struct Syzygies {
    /// With each ideal among them listed.
    generators: Vec<Element>,
    /// Whether there are other generators than were written one by one.
    were_listed: bool,
    /// Whether no relation can be left out.
    minimal: bool,
    /// Each has one entry for each generator.
    syzygies: Vec<Element>,
}

impl Report for Syzygies {
    fn keys(&self) -> Keys {
        let syzygies: Value = self.syzygies.iter().cloned().map(Value::Entries).collect();
        keys! { generators: &self.generators, minimal: self.minimal, syzygies }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        if self.were_listed {
            let names = itertools::join(&self.generators, ", ");
            page.note(&format!("the generators are {names}"))?;
        }
        page.elements(&self.syzygies)
    }
}
