//! The results as Markdown, with a table for each class.

use clap::ValueEnum;
use itertools::Itertools;

use super::answer;
use super::class::Question;
use super::program::Program;
use super::record::{Record, Row};
use crate::process::{Ending, Measurement};

const LEGEND: &str = "\
Wall seconds of the whole process, with its peak memory in MB. `> s` was stopped after s seconds.
The peer shown is the first to finish or be stopped, so a speed-up with `>` is a lower bound.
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
    let ground = |row: &Row| {
        let own = row
            .get(Program::Pasl)
            .filter(|own| own.cost.ending == Ending::Finished)?;
        (row.problem.question != Question::Straightening).then(|| own.ground.clone())
    };
    let mut columns: Vec<Column> = vec![
        ("Problem", Box::new(name)),
        ("Answered by", Box::new(ground)),
    ];
    let own = Program::value_variants()
        .iter()
        .copied()
        .filter(|own| own.peer().is_none());
    for program in own.sorted_by_key(|&program| program != Program::Pasl) {
        let cost = move |row: &Row| row.get(program).map(|record| cell(record.cost));
        columns.push((program.title(), Box::new(cost)));
    }
    let terms = |row: &Row| answer::terms(row.get(Program::Pasl)?.answer.as_ref()?);
    let per_term = move |row: &Row| {
        let seconds = row.seconds(Program::Pasl)? / f64::from(terms(row)?);
        Some(rounded(1e6 * seconds))
    };
    let peer = |row: &Row| {
        let first = first_peer(row)?;
        Some(match first.cost.ending {
            Ending::Finished => format!("{} {}", first.program.title(), cell(first.cost)),
            _ => cell(first.cost),
        })
    };
    let derived: [Column; 5] = [
        ("Best peer", Box::new(peer)),
        ("Speed-up", Box::new(speed_up)),
        ("Terms", Box::new(move |row| Some(terms(row)?.to_string()))),
        ("µs a term", Box::new(per_term)),
        ("Answer", Box::new(verdict)),
    ];
    columns.extend(derived);
    columns
}

pub fn cell(cost: Measurement) -> String {
    let (seconds, megabytes) = (cost.seconds, cost.peak_bytes as f64 / 1e6);
    match cost.ending {
        Ending::Finished => format!("{} ({megabytes:.0})", rounded(seconds)),
        Ending::OutOfTime => format!("> {}", rounded(seconds)),
        Ending::OutOfMemory => format!("> {megabytes:.0} MB"),
        Ending::Failed => "failed".into(),
    }
}

/// The peer that ran for the least time. If it was stopped, it might have beaten any that finished.
fn first_peer<'a>(row: &Row<'a>) -> Option<&'a Record> {
    let peers = row.records.iter().copied().filter(|record| {
        let ending = record.cost.ending;
        record.program.peer().is_some() && matches!(ending, Ending::Finished | Ending::OutOfTime)
    });
    peers.min_by(|left, right| left.cost.seconds.total_cmp(&right.cost.seconds))
}

/// The ratio, or a bound on it if one side was stopped.
fn speed_up(row: &Row) -> Option<String> {
    let (own, peer) = (row.get(Program::Pasl)?.cost, first_peer(row)?.cost);
    let sign = match (own.ending, peer.ending) {
        (Ending::Finished, Ending::Finished) => "",
        (Ending::Finished, _) => "> ",
        (Ending::OutOfTime, Ending::Finished) => "< ",
        _ => return None,
    };
    Some(format!("{sign}{}×", rounded(peer.seconds / own.seconds)))
}

/// What the answers were checked against.
fn verdict(row: &Row) -> Option<String> {
    let answered = row.records.iter().filter(|record| record.answer.is_some());
    let programs = answered.map(|record| record.program).collect_vec();
    let verdict = match programs.as_slice() {
        [] => return None,
        _ if row.is_wrong() => "**DIFFERENT**",
        _ if row.problem.answer.is_some() => "as known",
        _ if row.seconds(Program::Verify).is_some() => "valid",
        [_] | [Program::Pasl, Program::OneThread | Program::Reprint] => "unchecked",
        _ if programs.iter().any(|program| program.peer().is_some()) => "as the peers'",
        _ => "same in each column",
    };
    let is_unread = |record: &&&Record| {
        record.cost.ending == Ending::Finished
            && record.answer.is_none()
            && record.program != Program::Verify
    };
    let unread = row.records.iter().filter(is_unread);
    let unread = unread.map(|record| format!("; {} unchecked", record.program.title()));
    Some(verdict.to_owned() + &unread.collect::<String>())
}

/// Two significant digits, or all those before the point.
pub(super) fn rounded(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
