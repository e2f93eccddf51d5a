//! `syzygies`, `betti` and `member --certificate`.

use std::sync::Arc;

use itertools::Itertools;
use pasl::{BettiTable, Field, FreeModule, Ideal, Status};
use serde_json::{Value, json};

use super::hilbert::number;
use super::{Job, Space};
use crate::failure::Failure;
use crate::options::Format;
use crate::report::Report;

pub fn syzygies<F: Field>(job: &Job<F>) -> Result<Report, Failure> {
    let list = job.generators()?;
    let space = Space::graded(job, &list, &[])?;
    let generators = space.elements(&list)?;
    job.watchdog.enter("finding the syzygies");
    let found = pasl::syzygies(space.ring(), &Ideal::new(generators.clone()), &job.method())?;

    let (ring, mut report) = (job.ring(), space.report_listing("syzygies", &generators));
    report.status(status(found.is_truncated), job.options.max_degree);
    report.set("minimal", found.is_minimal);
    if report.format() == Format::Json {
        let relations = found
            .relations
            .iter()
            .map(|relation| report.texts(ring, relation));
        report.set("syzygies", relations.collect::<Vec<_>>());
        return Ok(report);
    }
    if generators.len() != list.sources().len() {
        let names = report.texts(space.ring(), &generators).join(", ");
        report.note(&format!("the generators are {names}"));
    }
    let source =
        FreeModule::position_over_term(ring.algebra().clone(), &vec![0; generators.len()])?;
    let relations = found
        .relations
        .iter()
        .map(|relation| source.element(ring.field(), relation));
    let relations: Vec<_> = relations.try_collect()?;
    report.elements("syzygies", &ring.with_algebra(Arc::new(source)), &relations);
    Ok(report)
}

pub fn certificate<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, elements) = (job.generators()?, job.read("element", words)?);
    let space = Space::graded(job, &generators, &[&elements])?;
    let (generators, elements) = (space.elements(&generators)?, space.elements(&elements)?);
    job.watchdog.enter("finding the cofactors");
    let ideal = Ideal::new(generators.clone());
    let found = job.within_degree(pasl::cofactors(
        space.ring(),
        &ideal,
        &elements,
        &job.method(),
    ))?;

    let mut report = space.report_listing("member", &generators);
    report.status(Status::default(), None);
    if report.format() == Format::Json {
        report.elements("elements", space.ring(), &elements);
        report.set(
            "members",
            found.iter().map(Option::is_some).collect::<Vec<_>>(),
        );
        let texts = found
            .iter()
            .map(|cofactors| Some(report.texts(job.ring(), cofactors.as_ref()?)));
        report.set("cofactors", texts.collect::<Vec<_>>());
        return Ok(report);
    }
    for cofactors in &found {
        report.line(if cofactors.is_some() { "yes" } else { "no" });
        space.note_products(
            &mut report,
            cofactors.as_deref().unwrap_or_default(),
            &generators,
        );
    }
    Ok(report)
}

pub fn betti<F: Field>(job: &Job<F>, length: Option<usize>) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::graded(job, &generators, &[])?;
    let ideal = space.ideal(&generators)?;
    if job.options.shifts.is_some() {
        require_homogeneous(&space, &ideal)?;
    }
    job.watchdog.enter("resolving");
    let table = pasl::betti(space.ring(), &ideal, length, &job.method())?;

    let mut report = space.report("betti", &generators);
    let rows = table
        .ranks()
        .map(|(step, degree, rank)| json!([step, degree, number(rank)]));
    report.set("betti", rows.collect::<Vec<Value>>());
    report.set("cut_at_length", table.cut_at_length());
    report.line(&match report.format() {
        Format::Latex => latex(&table),
        _ => table.to_string(),
    });
    space.note_inferred_shifts(&mut report);
    if let Some(length) = table.cut_at_length() {
        let verb = if table.cut_at_degree().is_some() {
            "may go"
        } else {
            "goes"
        };
        report.note(&format!(
            "cut at length {length}: the resolution {verb} on; raise --length for more"
        ));
    }
    report.status(
        status(table.cut_at_degree().is_some()),
        table.cut_at_degree(),
    );
    Ok(report)
}

/// The library would look for other shifts, and so answer in degrees that the user did not ask for.
fn require_homogeneous<F: Field>(space: &Space<F>, submodule: &Ideal<F>) -> Result<(), Failure> {
    let ring = space.ring();
    let is_graded = |elements: &[_]| elements.iter().all(|element| ring.is_homogeneous(element));
    if is_graded(&submodule.generators(ring)?)
        || is_graded(pasl::groebner_basis(ring, submodule, &Default::default())?.elements())
    {
        return Ok(());
    }
    let reason = "a minimal resolution needs a grading, and the submodule is not homogeneous under these --shifts";
    Err(Failure::Usage(reason.into()))
}

fn status(is_truncated: bool) -> Status {
    let mut status = Status::default();
    status.is_truncated = is_truncated;
    status
}

fn latex(table: &BettiTable) -> String {
    let text = table.to_string().replace("total", r"\mbox{total}");
    let cells = |line: &str| line.split_whitespace().join(" & ");
    let rows = text.lines().map(cells).join(" \\\\\n");
    let columns = "r".repeat(1 + table.totals().len().max(1));
    format!("$\\begin{{array}}{{{columns}}}\n& {rows}\n\\end{{array}}$")
}
