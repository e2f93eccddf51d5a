//! `export`.

use std::io;

use pasl_core::Field;
use pasl_plan::Listing;
use pasl_problem::Failure;
use pasl_report::{Keys, Page, keys};

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Write the problem as a script for another system",
    examples: &["pasl export --to singular -r 'grassmannian(2,4)' '[1,2]'"],
    operands: Operands::Generators,
    parameters: &[TO],
    settings: &[Setting::Nonzero, Setting::Shifts],
    keys: &["script"],
    python: "Ideal.export",
    macaulay2: None,
};

const TO: Parameter = Parameter::new(
    "to",
    Kind::Choice(&[("macaulay2", ""), ("singular", ""), ("msolve", "")]),
    "The system",
)
.required();

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let system = (job.request.choice(TO)).ok_or_else(|| job.request.missing(TO))?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    let rows = space.columns(&ideal.generators(&space.ring)?)?;
    let rank = space.module().map(|module| module.rank());
    job.enter("writing the problem in ordinary variables");
    let script = pasl_problem::script(&job.instance, rows, rank, job.given_shifts(), system)?;
    Ok(Outcome::of(Script(script)))
}

#[derive(Debug)]
struct Script(String);

impl Report for Script {
    fn keys(&self) -> Keys {
        keys! { script: &self.0 }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.line(self.0.trim_end())
    }
}
