//! `cargo xtask bench --peers`: whole processes, side by side.

mod answer;
mod class;
mod plot;
mod problem;
mod program;
mod record;
mod solving;
mod strata;
mod table;
mod workbench;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use itertools::Itertools;

pub use self::answer::ground;
use self::class::{Class, Question};
use self::problem::Problem;
use self::program::Program;
use self::record::{Record, Row};
pub use self::strata::Arguments as CensusArguments;
pub use self::table::cell;
pub use self::workbench::Workbench;
use crate::process::{self, Caps, Ending, directory};
use crate::races;

/// A peer is never stopped for being slow before this many seconds.
const LEAST_PATIENCE: f64 = 1.0;
/// One thread is compared with several on problems that take this many seconds.
const THREADED_TIME: f64 = 0.5;

#[derive(clap::Args)]
#[group(id = "comparison", requires = "peers", multiple = true)]
pub struct Arguments {
    /// Only these classes of problems
    #[arg(long, value_delimiter = ',')]
    classes: Vec<Class>,
    /// Only these programs. The variables SINGULAR, M2 and MSOLVE name peers that are not on the PATH,
    /// and GROBX a Python that has grobx
    #[arg(long, value_delimiter = ',')]
    programs: Vec<Program>,
    /// The cap on each run's wall time, in seconds
    #[arg(long, default_value_t = 40.0)]
    timeout: f64,
    /// A lower cap for pasl's runs without shortcuts
    #[arg(long)]
    strategy_timeout: Option<f64>,
    /// The cap on each run's resident memory, in GB
    #[arg(long, default_value_t = 8.0)]
    memory: f64,
    /// The threads of pasl and of msolve
    #[arg(long, default_value_t = 2)]
    threads: u32,
    /// Short runs are repeated up to this often, and the median is kept
    #[arg(long, default_value_t = 5)]
    repeats: usize,
    /// Stops a peer once it is slower than the fastest peer that has finished
    #[arg(long)]
    stop_slower: bool,
    /// Stops a peer once it has taken this many times as long as pasl's default
    #[arg(long)]
    stop_at_ratio: Option<f64>,
    /// Keeps the earlier results in the output directory that this run does not replace
    #[arg(long)]
    merge: bool,
    /// Where results.md, results.json and growth.svg go [default: target/peers]
    #[arg(long)]
    output: Option<PathBuf>,
    /// A pasl command to measure, in place of building one
    #[arg(long)]
    pasl: Option<PathBuf>,
}

/// The seconds that a program is to get, unless it is not to run.
fn allowance(row: &Row, program: Program, arguments: &Arguments) -> Option<f64> {
    let own = row.seconds(Program::Pasl);
    let limit = match program {
        Program::OneThread => own.filter(|&own| own >= THREADED_TIME).map(|_| None)?,
        // If completion answered by default, there is nothing more to measure.
        Program::Completion
            if row
                .get(Program::Pasl)
                .is_some_and(|own| own.ground == "completion") =>
        {
            return None;
        }
        Program::Completion | Program::Native | Program::Ambient => arguments.strategy_timeout,
        _ if program.peer().is_none() => None,
        _ => {
            let by_peer = row.fastest_peer().filter(|_| arguments.stop_slower);
            let by_ratio = own.zip(arguments.stop_at_ratio);
            let limits = by_ratio.map(|(own, ratio)| own * ratio).into_iter();
            let least = limits.chain(by_peer).reduce(f64::min);
            least.map(|limit| limit.max(LEAST_PATIENCE))
        }
    };
    Some(limit.map_or(arguments.timeout, |limit| limit.min(arguments.timeout)))
}

pub fn run(
    arguments: &Arguments,
    census: &CensusArguments,
    names: &[String],
    profile: &str,
) -> Result<()> {
    let problems = problem::all()?;
    let is_chosen = |problem: &&Problem| {
        (arguments.classes.is_empty() || arguments.classes.contains(&problem.class))
            && (names.is_empty() || names.iter().any(|name| problem.name.contains(name)))
    };
    let chosen = problems.iter().filter(is_chosen).collect_vec();
    let has_strata =
        arguments.classes.is_empty() && strata::names().any(|own| strata::is_named(&own, names));
    let has_solving =
        arguments.classes.is_empty() && solving::names().any(|own| solving::is_named(&own, names));
    let mut files = races::all()?;
    for (file, own) in &mut files {
        let is_named = |what: &str| names.iter().any(|name| file.contains(name) || what == name);
        own.retain(|race| {
            arguments.classes.is_empty() && (names.is_empty() || is_named(&race.what))
        });
    }
    if chosen.is_empty() && !has_strata && !has_solving && files.iter().all(|own| own.1.is_empty())
    {
        let all = problems.iter().map(|problem| problem.name.clone());
        let all = all
            .chain(strata::names())
            .chain(solving::names())
            .chain(files.into_iter().map(|(file, _)| file))
            .join(", ");
        bail!("no problem is chosen; the problems are {all}");
    }
    let scratch = directory(process::target().join("peers"))?;
    let output = directory(arguments.output.clone().unwrap_or(scratch.clone()))?;
    let saved = output.join("results.json");
    let mut records: Vec<Record> = match arguments.merge && saved.exists() {
        true => serde_json::from_slice(&fs::read(&saved)?)
            .with_context(|| format!("cannot read {}", saved.display()))?,
        false => Vec::new(),
    };
    let caps = Caps {
        seconds: arguments.timeout,
        bytes: (arguments.memory * 1e9) as u64,
    };
    let (pasl, threads) = (arguments.pasl.clone(), arguments.threads);
    let workbench = Workbench::new(pasl, profile, threads, arguments.repeats, caps)?;
    let mut programs = match arguments.programs.as_slice() {
        [] => (Program::value_variants().iter().copied())
            .filter(|own| !own.is_optional())
            .collect(),
        programs => programs.to_vec(),
    };
    for missing in programs.extract_if(.., |program| workbench.path(*program).is_none()) {
        eprintln!("{} is not installed, and is left out", missing.title());
    }

    // A program that cannot finish one problem of a growing family is spared the larger ones.
    let mut outgrown = Vec::new();
    for problem in chosen {
        for program in problem.programs().filter(|one| programs.contains(one)) {
            records.retain(|old| (&old.problem, old.program) != (&problem.name, program));
            let family = problem.growth.map(|(family, _)| (family, program));
            let allowance = allowance(&Row::new(problem, &records), program, arguments);
            let Some(seconds) = allowance.filter(|_| !outgrown.contains(&family)) else {
                continue;
            };
            let Some(record) = measure(&workbench, problem, program, seconds)? else {
                continue;
            };
            let cell = table::cell(record.cost);
            eprintln!("{:<22} {:<16} {cell}", problem.name, program.title());
            if family.is_some() && record.cost.ending != Ending::Finished {
                outgrown.push(family);
            }
            records.push(record);
            fs::write(&saved, serde_json::to_string_pretty(&records)? + "\n")?;
        }
    }

    let rows = problems.iter().map(|problem| Row::new(problem, &records));
    let rows = rows.filter(|row| !row.records.is_empty()).collect_vec();
    let mut tables = table::tables(&rows);
    if has_strata {
        tables += &strata::run(&workbench, census, &programs, names)?;
    }
    if has_solving {
        tables += &solving::run(&workbench, &programs, names)?;
    }
    let wrong = rows.iter().filter(|row| row.is_wrong());
    let mut wrong = wrong.map(|row| &row.problem.name).collect_vec();
    for (file, own) in files.iter().filter(|(_, own)| !own.is_empty()) {
        let run = own
            .iter()
            .map(|race| race.run(&workbench, arguments.stop_at_ratio));
        let finishes: Vec<_> = run.try_collect()?;
        let differing = finishes.iter().filter(|own| own.agrees == Some(false));
        wrong.extend(differing.map(|own| &own.race.what));
        tables += &races::table(file, &finishes);
    }
    fs::write(output.join("results.md"), &tables)?;
    plot::draw(&rows, &output.join("growth.svg"))?;
    println!("{tables}\nThe results are in {}.", output.display());
    ensure!(
        wrong.is_empty(),
        "the answers differ on {}",
        wrong.iter().join(", ")
    );
    Ok(())
}

/// The median run, unless the problem could not be written for this program.
fn measure(
    workbench: &Workbench,
    problem: &Problem,
    program: Program,
    seconds: f64,
) -> Result<Option<Record>> {
    let Some(mut command) = workbench.command(problem, program)? else {
        let (name, title) = (&problem.name, program.title());
        eprintln!("{name} could not be exported for {title} within the caps");
        return Ok(None);
    };
    let caps = Caps {
        seconds,
        ..workbench.caps
    };
    let output = workbench.file(problem, program, "out");
    let mut cost = workbench.median(&mut command, &output, caps)?;
    if problem.question == Question::Saturation {
        cost.seconds = answer::own_clock(&output).unwrap_or(cost.seconds);
    }
    let ground = answer::ground(&fs::read_to_string(output.with_extension("err"))?);
    let answer = match cost.ending {
        Ending::Finished => answer::read(workbench, problem, program, &output)?,
        _ => None,
    };
    Ok(Some(Record {
        problem: problem.name.clone(),
        program,
        cost,
        answer,
        ground,
    }))
}
