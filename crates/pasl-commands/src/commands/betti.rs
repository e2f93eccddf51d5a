//! `betti`.

use std::io;

use itertools::Itertools;
use pasl_core::Field;
use pasl_families::Multigrading;
use pasl_plan::{GradedBetti, Module, Over};
use pasl_problem::Failure;
use pasl_report::{Keys, Page, Value, keys};
use pasl_syzygy::BettiTable;
use serde_json::json;

use super::multidegree::{GRADINGS, regraded};
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the Betti table of the quotient's minimal resolution",
    examples: &[
        "pasl betti -r 'matrix(3,3)' --length 4 'minors(2)'",
        "pasl betti --over polynomial -r 'grassmannian(2,5)'",
        "pasl betti --grading columns -r 'matrix(2,3)' 'minors(2)'",
        "pasl betti --characters -r 'matrix(3,3)' 'minors(2)^2'",
    ],
    operands: Operands::Generators,
    parameters: &[LENGTH, OVER, GRADING, CHARACTERS],
    settings: Setting::OF_MODULES,
    keys: &[
        "over",
        "betti",
        "cut_at_length",
        "regularity",
        "projective_dimension",
        "grading",
        "multigraded",
        "characters",
    ],
    python: "Ideal.betti",
    macaulay2: Some("paslBetti"),
};

pub(super) const LENGTH: Parameter = Parameter::new(
    "length",
    Kind::Natural,
    "The last homological degree to compute [default: all, or 3 if they are known to go on]",
);
pub(super) const OVER: Parameter = Parameter::new(
    "over",
    Kind::Choice(&[
        ("ring", "The ring itself"),
        (
            "polynomial",
            "The polynomial ring on the brackets, as other systems resolve a Grassmannian",
        ),
    ]),
    "The ring to resolve over [default: ring]",
);
const GRADING: Parameter = Parameter::new(
    "grading",
    Kind::Choice(GRADINGS),
    "Also give the ranks by this grading, as in `multidegree`",
);
const CHARACTERS: Parameter = Parameter::new(
    "characters",
    Kind::Switch,
    "Also give the resolution as representations. The ideal must be stable under GL, in characteristic 0",
);

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let request = job.request;
    let grading = request
        .choice(GRADING)
        .map(|own| Multigrading::new(job.ring(), own));
    let (grading, has_characters) = (grading.transpose()?, request.switch(CHARACTERS));
    let (space, ideal) = job.graded_ideal()?;
    if space.module().is_some() && (grading.is_some() || has_characters) {
        return Err(Failure::invalid(
            "--grading and --characters take an ideal, not a submodule",
        ));
    }
    let name = request.text(OVER).unwrap_or("ring");
    if let Some(grading) = &grading {
        job.enter("checking the grading");
        let relations = job.instance.relations().filter(|_| name == "ring");
        for own in relations.into_iter().chain([&ideal]) {
            regraded(job, own.clone(), grading)?;
        }
    }
    let (ideal, relations) = if name == "ring" {
        job.apart(&space, ideal)?
    } else {
        (ideal, Vec::new())
    };
    let over = if name == "ring" {
        Over::Quotient(&relations)
    } else {
        Over::Polynomial
    };
    let module = Module {
        ring: &space.ring,
        ideal: &ideal,
        over,
    };
    job.enter("resolving");
    let found = job.planner.graded_betti(
        module,
        request.natural(LENGTH),
        grading.as_ref(),
        has_characters,
    )?;
    job.stand_cut_at(found.table.cut_at_degree());
    let grading = request.text(GRADING).map(String::from);
    Ok(Outcome::of(Betti {
        over: name.into(),
        grading,
        has_characters,
        found,
    }))
}

#[derive(Debug)]
struct Betti {
    over: String,
    grading: Option<String>,
    has_characters: bool,
    found: GradedBetti,
}

impl Report for Betti {
    fn keys(&self) -> Keys {
        let GradedBetti {
            table,
            multigraded,
            characters,
            ..
        } = &self.found;
        let multigraded = multigraded
            .iter()
            .map(|((step, degrees), rank)| json!([step, degrees, pasl_report::number(rank)]));
        let characters = characters.iter().map(|((step, [rows, columns]), count)| {
            json!([step, rows.rows(), columns.rows(), count])
        });
        keys! { over: &self.over }.and(table_keys(table)).and(keys! {
            grading: Value::optional(self.grading.as_ref()),
            multigraded: Value::optional(self.grading.as_ref().map(|_| Value::from_iter(multigraded))),
            characters: Value::optional(self.has_characters.then(|| Value::from_iter(characters))),
        })
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let GradedBetti {
            table,
            multigraded,
            characters,
            ..
        } = &self.found;
        page.line(&match page.is_latex() {
            true => format!("${}$", latex(table)),
            false => table.to_string(),
        })?;
        let ranks = multigraded.iter().map(|((step, degrees), rank)| {
            (
                *step,
                rank.to_string(),
                format!("({})", degrees.iter().join(",")),
            )
        });
        sums(page, ranks)?;
        let times = if page.is_latex() { r" \otimes " } else { "⊗" };
        let shapes = |[rows, columns]: &[pasl_ideal::Partition; 2]| match rows.size() {
            0 => columns.to_string(),
            _ => format!("{rows}{times}{columns}"),
        };
        sums(
            page,
            characters
                .iter()
                .map(|((step, own), count)| (*step, count.to_string(), shapes(own))),
        )?;
        invariants(page, table)?;
        cut(page, table)
    }

    /// The notes join the table's own, under it.
    fn print_with_notes(&self, page: &mut Page, notes: &[String]) -> io::Result<()> {
        self.print(page)?;
        page.notes(notes)
    }

    fn formula(&self) -> Option<String> {
        Some(latex(&self.found.table))
    }

    fn shows_degrees(&self) -> bool {
        true
    }
}

pub(super) fn table_keys(table: &BettiTable) -> Keys {
    let row = |(step, degree, rank)| json!([step, degree, pasl_report::number(rank)]);
    keys! {
        betti: Value::from_iter(table.ranks().map(row)),
        cut_at_length: table.cut_at_length(),
        regularity: json!(table.regularity()),
        projective_dimension: table.projective_dimension(),
    }
}

/// A row for each free module, given its summands as a step, a multiplicity and a name.
fn sums(
    page: &mut Page,
    summands: impl Iterator<Item = (usize, String, String)>,
) -> io::Result<()> {
    let star = if page.is_latex() { "" } else { "*" };
    for (step, summands) in &summands.chunk_by(|summand| summand.0) {
        let term = |(_, count, name): (_, String, String)| {
            if count == "1" {
                name
            } else {
                format!("{count}{star}{name}")
            }
        };
        page.row(&format!("F{step}"), &summands.map(term).join(" + "))?;
    }
    Ok(())
}

fn latex(table: &BettiTable) -> String {
    let text = table.to_string().replace("total", r"\mbox{total}");
    let cells = |line: &str| line.split_whitespace().join(" & ");
    let rows = text.lines().map(cells).join(" \\\\\n");
    let columns = "r".repeat(1 + table.totals().len().max(1));
    format!("\\begin{{array}}{{{columns}}}\n& {rows}\n\\end{{array}}")
}

/// The regularity and the projective dimension, which a table that is cut only bounds.
fn invariants(page: &mut Page, table: &BettiTable) -> io::Result<()> {
    let rows = table
        .ranks()
        .map(|(step, degree, _)| i128::from(degree) - step as i128);
    let (Some(regularity), Some((length, ..))) = (rows.max(), table.ranks().last()) else {
        return Ok(());
    };
    let bound = table.regularity().map_or("at least ", |_| "");
    page.note(&format!(
        "the quotient has regularity {bound}{regularity} and projective dimension {bound}{length}"
    ))
}

/// Says so if the resolution goes on past the table.
pub(super) fn cut(page: &mut Page, table: &BettiTable) -> io::Result<()> {
    let Some(length) = table.cut_at_length() else {
        return Ok(());
    };
    let verb = if table.cut_at_degree().is_some() {
        "may go"
    } else {
        "goes"
    };
    page.note(&format!(
        "cut at length {length}: the resolution {verb} on; raise --length for more"
    ))
}
