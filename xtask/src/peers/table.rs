//! The results as Markdown, with a table for each class.

use clap::ValueEnum;
use itertools::Itertools;

use super::program::Program;
use super::{Record, Row, answer};
use crate::process::{Ending, Measurement};

const LEGEND: &str = "\
Wall seconds of the whole process, with its peak memory in MB. `> s` was stopped after s seconds.
A speed-up is the fastest peer's time over pasl's, so one below 1 is a loss.
";

/// A column's title, and its cell in a row if it has one.
type Column = (&'static str, Box<dyn Fn(&Row) -> Option<String>>);

pub(super) fn tables(rows: &[Row]) -> String {
    let classes = rows.chunk_by(|left, right| left.problem.class == right.problem.class);
    let sections = classes.map(|rows| {
        let title = rows[0].problem.class.title();
        format!("\n### {title}\n\n{}", table(rows))
    });
    LEGEND.to_owned() + &sections.collect::<String>()
}

fn table(rows: &[Row]) -> String {
    let mut columns = columns();
    columns.retain(|(_, cell)| rows.iter().any(|row| cell(row).is_some()));
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut text = line(columns.iter().map(|&(title, _)| title.into()).collect());
    text += &line(vec!["---".into(); columns.len()]);
    for row in rows {
        let cells = columns.iter().map(|(_, cell)| cell(row));
        text += &line(cells.map(Option::unwrap_or_default).collect());
    }
    text
}

fn columns() -> Vec<Column> {
    let name = |row: &Row| Some(format!("`{}`", row.problem.name));
    let mut columns: Vec<Column> = vec![("Problem", Box::new(name))];
    for &program in Program::value_variants() {
        let cost = move |row: &Row| row.get(program).map(|record| cell(record.cost));
        columns.push((program.title(), Box::new(cost)));
    }
    let terms = |row: &Row| answer::terms(row.get(Program::Pasl)?.answer.as_ref()?);
    let per_term = move |row: &Row| {
        let seconds = row.seconds(Program::Pasl)? / f64::from(terms(row)?);
        Some(rounded(1e6 * seconds))
    };
    let threads = |row: &Row| {
        let gain = row.seconds(Program::OneThread)? / row.seconds(Program::Pasl)?;
        Some(format!("{gain:.2}×"))
    };
    let derived: [Column; 6] = [
        ("Speed-up", Box::new(|row| speed_up(row, Program::Pasl))),
        (
            "Native speed-up",
            Box::new(|row| speed_up(row, Program::Native)),
        ),
        ("Gain from threads", Box::new(threads)),
        ("Terms", Box::new(move |row| Some(terms(row)?.to_string()))),
        ("µs a term", Box::new(per_term)),
        ("Answer", Box::new(verdict)),
    ];
    columns.extend(derived);
    columns
}

pub(super) fn cell(cost: Measurement) -> String {
    let (seconds, megabytes) = (cost.seconds, cost.peak_bytes as f64 / 1e6);
    match cost.ending {
        Ending::Finished => format!("{} ({megabytes:.0})", rounded(seconds)),
        Ending::OutOfTime => format!("> {}", rounded(seconds)),
        Ending::OutOfMemory => format!("> {megabytes:.0} MB"),
        Ending::Failed => "failed".into(),
    }
}

/// The ratio, or a bound on it if one side was stopped.
fn speed_up(row: &Row, program: Program) -> Option<String> {
    let own = row.get(program)?.cost;
    let peers = row.records.iter().filter(|record| {
        let ending = record.cost.ending;
        record.program.peer().is_some() && matches!(ending, Ending::Finished | Ending::OutOfTime)
    });
    let costs = peers.map(|record| record.cost);
    let first = costs.min_by(|left, right| left.seconds.total_cmp(&right.seconds))?;
    let (sign, peer) = match (own.ending, row.fastest_peer()) {
        (Ending::Finished, Some(fastest)) => ("", fastest),
        (Ending::Finished, None) => ("> ", first.seconds),
        (Ending::OutOfTime, Some(fastest)) => ("< ", fastest),
        _ => return None,
    };
    Some(format!("{sign}{}×", rounded(peer / own.seconds)))
}

/// What the answers were checked against.
fn verdict(row: &Row) -> Option<String> {
    let answered = row.records.iter().filter(|record| record.answer.is_some());
    let programs = answered.map(|record| record.program).collect_vec();
    let verdict = match programs.as_slice() {
        [] => return None,
        _ if row.is_wrong() => "**DIFFERENT**",
        _ if row.problem.answer.is_some() => "as known",
        [_] | [Program::Pasl, Program::OneThread] => "unchecked",
        _ if programs.iter().any(|program| program.peer().is_some()) => "as the peers'",
        _ => "same by each strategy",
    };
    let is_unread =
        |record: &&&Record| record.cost.ending == Ending::Finished && record.answer.is_none();
    let unread = row.records.iter().filter(is_unread);
    let unread = unread.map(|record| format!("; {} unchecked", record.program.title()));
    Some(verdict.to_owned() + &unread.collect::<String>())
}

/// Two significant digits, or all those before the point.
pub(super) fn rounded(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
