//! `ext`.

use std::io;

use pasl_core::Field;
use pasl_plan::{Listing, Module, Over};
use pasl_problem::Failure;
use pasl_report::{Keys, Page, Value, keys};
use pasl_syzygy::ExtModule;

use super::betti::OVER;
use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};
use crate::series;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find each Ext^j(A/I, A) that is not zero, and the depth of the quotient",
    examples: &["pasl ext -r 'matrix(2,3)' 'minors(2)^2'"],
    operands: Operands::Generators,
    parameters: &[OVER],
    settings: &[
        Setting::Nonzero,
        Setting::Shifts,
        Setting::ModuleOrder,
        Setting::Method,
        Setting::Typesetting,
    ],
    keys: &["over", "ext", "series", "depth"],
    python: "Ideal.ext",
    macaulay2: Some("paslExt"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    let relations = job
        .instance
        .relations()
        .map(|own| own.generators(job.ring()));
    let relations = relations.transpose()?.unwrap_or_default();
    job.enter("finding Ext");
    let name = job.request.text(OVER).unwrap_or("ring").to_owned();
    let over = if name == "ring" {
        Over::Quotient(&relations)
    } else {
        Over::Polynomial
    };
    let found = job.planner.ext(Module {
        ring: &space.ring,
        ideal: &ideal,
        over,
    })?;
    job.stand_cut_at(None);
    Ok(Outcome::of(Ext { over: name, found }))
}

#[derive(Debug)]
struct Ext {
    over: String,
    found: pasl_syzygy::Ext,
}

impl Report for Ext {
    fn keys(&self) -> Keys {
        let row = |own: &ExtModule| {
            Value::List(vec![
                own.index.into(),
                own.series.dimension().into(),
                own.series.degree().into(),
            ])
        };
        let series = |own: &ExtModule| {
            keys! { lowest_degree: own.lowest_degree, numerator: own.series.numerator(), denominator: own.series.denominator() }
        };
        keys! {
            over: &self.over,
            ext: Value::from_iter(self.found.modules.iter().map(row)),
            series: Value::from_iter(self.found.modules.iter().map(series)),
            depth: self.found.depth,
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let Some(depth) = self.found.depth else {
            return page.note("the quotient is 0, and so is every Ext");
        };
        for ExtModule {
            index,
            lowest_degree,
            series,
            ..
        } in &self.found.modules
        {
            let (dimension, degree) = (series.dimension(), series.degree());
            match page.is_latex() {
                true => page.row(
                    &format!("Ext$^{{{index}}}$"),
                    &format!("t^{{{lowest_degree}}} ({})", series::latex(series)),
                )?,
                false => page.row(
                    &format!("Ext^{index}"),
                    &format!("t^{lowest_degree} * ({series})"),
                )?,
            }
            page.note(&format!("it has dimension {dimension} and degree {degree}"))?;
        }
        page.row("depth", &depth.to_string())
    }

    fn shows_degrees(&self) -> bool {
        true
    }
}
