//! `betti`.

use std::io;

use itertools::Itertools;
use pasl_core::Field;
use pasl_problem::Failure;
use pasl_report::{Keys, Page, Value, keys};
use pasl_syzygy::BettiTable;
use serde_json::json;

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the Betti table of the quotient's minimal resolution",
    examples: &[
        "pasl betti -r 'matrix(3,3)' --length 4 'minors(2)'",
        "pasl betti --over polynomial -r 'grassmannian(2,5)'",
    ],
    operands: Operands::Generators,
    parameters: &[LENGTH, OVER],
    settings: Setting::OF_MODULES,
    keys: &[
        "over",
        "betti",
        "cut_at_length",
        "regularity",
        "projective_dimension",
    ],
    python: "Ideal.betti",
    macaulay2: Some("paslBetti"),
};

const LENGTH: Parameter = Parameter::new(
    "length",
    Kind::Natural,
    "The last homological degree to compute [default: all, or 3 if they are known to go on]",
);
const OVER: Parameter = Parameter::new(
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

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (space, ideal) = job.graded_ideal()?;
    if job.instance.relations().is_some() {
        return Err(Failure::invalid("betti does not work over a quotient ring"));
    }
    job.enter("resolving");
    let over = job.request.text(OVER).unwrap_or("ring").to_owned();
    let length = job.request.natural(LENGTH);
    let table = match &over[..] {
        "ring" => job.planner.betti(&space.ring, &ideal, length)?,
        _ => job.planner.ordinary_betti(&space.ring, &ideal, length)?,
    };
    job.stand_cut_at(table.cut_at_degree());
    Ok(Outcome::of(Betti { over, table }))
}

#[derive(Debug)]
struct Betti {
    over: String,
    table: BettiTable,
}

impl Report for Betti {
    fn keys(&self) -> Keys {
        let Self { over, table } = self;
        let row = |(step, degree, rank)| json!([step, degree, pasl_report::number(rank)]);
        keys! {
            over,
            betti: Value::from_iter(table.ranks().map(row)),
            cut_at_length: table.cut_at_length(),
            regularity: json!(table.regularity()),
            projective_dimension: table.projective_dimension(),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.line(&match page.is_latex() {
            true => format!("${}$", latex(&self.table)),
            false => self.table.to_string(),
        })?;
        invariants(page, &self.table)?;
        cut(page, &self.table)
    }

    /// The notes join the table's own, under it.
    fn print_with_notes(&self, page: &mut Page, notes: &[String]) -> io::Result<()> {
        self.print(page)?;
        page.notes(notes)
    }

    fn formula(&self) -> Option<String> {
        Some(latex(&self.table))
    }

    fn shows_degrees(&self) -> bool {
        true
    }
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
fn cut(page: &mut Page, table: &BettiTable) -> io::Result<()> {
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
