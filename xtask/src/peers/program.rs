//! The programs, and how each is given a problem.
//!
//! For a series, a peer stops at the leading monomials of its basis: pasl's time includes the
//! series, and theirs does not.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use clap::ValueEnum;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::problem::{Problem, Question};
use crate::process::{self, Caps, Ending, locate};

/// A column of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Program {
    /// pasl with --strategy native --no-shortcuts
    Native,
    /// pasl with --strategy ambient --no-shortcuts
    Ambient,
    /// pasl's default
    Pasl,
    /// pasl's default on one thread
    OneThread,
    /// Singular's std, or reduce
    Singular,
    /// Macaulay2's gb, or res
    Macaulay2,
    /// Macaulay2's linear algebra: groebnerBasis by F4, or minimalBetti
    Macaulay2F4,
    /// msolve's F4, with probabilistic linear algebra
    Msolve,
}

impl Program {
    pub fn title(self) -> &'static str {
        match self {
            Self::Native => "pasl native",
            Self::Ambient => "pasl ambient",
            Self::Pasl => "pasl default",
            Self::OneThread => "pasl, 1 thread",
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Macaulay2F4 => "Macaulay2 F4",
            Self::Msolve => "msolve",
        }
    }

    /// A peer's name for `pasl export`, the variable that may hold its path, and its command.
    pub fn peer(self) -> Option<[&'static str; 3]> {
        match self {
            Self::Native | Self::Ambient | Self::Pasl | Self::OneThread => None,
            Self::Singular => Some(["singular", "SINGULAR", "Singular"]),
            Self::Macaulay2 | Self::Macaulay2F4 => Some(["macaulay2", "M2", "M2"]),
            Self::Msolve => Some(["msolve", "MSOLVE", "msolve"]),
        }
    }
}

/// Where and how programs are run.
pub struct Workbench {
    pub pasl: PathBuf,
    /// The directory for each run's input and output.
    pub scratch: PathBuf,
    pub threads: u32,
    pub caps: Caps,
}

impl Workbench {
    /// The program's executable, if it is installed.
    pub fn path(&self, program: Program) -> Option<PathBuf> {
        match program.peer() {
            Some([_, variable, name]) => locate(variable, name),
            None => Some(self.pasl.clone()),
        }
    }

    pub fn file(&self, problem: &Problem, program: Program, extension: &str) -> PathBuf {
        let name = format!("{}-{program:?}.{extension}", problem.name);
        self.scratch.join(name.to_lowercase())
    }

    /// Runs pasl, outside any measurement, and tells whether it finished.
    pub fn assist(&self, arguments: &[&str], [input, output]: [&PathBuf; 2]) -> Result<bool> {
        let mut command = Command::new(&self.pasl);
        command.args(arguments).arg("-f").arg(input);
        Ok(process::measure(&mut command, output, self.caps)?.ending == Ending::Finished)
    }

    /// The command to measure, unless its input could not be written within the caps.
    pub fn command(&self, problem: &Problem, program: Program) -> Result<Option<Command>> {
        let mut command = Command::new(self.path(program).context("a program went missing")?);
        let (source, question) = (
            self.file(problem, program, "pasl"),
            problem.class.question(),
        );
        let threads = match program {
            Program::OneThread => "1".into(),
            _ => self.threads.to_string(),
        };
        fs::write(&source, problem.text())?;
        let Some([system, ..]) = program.peer() else {
            command.args(match question {
                Question::Series => &["hilbert", "--json"][..],
                Question::Straightening => &["straighten"],
                Question::Betti => &["betti", "--json", "--length", "20"],
            });
            command.args(match program {
                Program::Native => &["--strategy", "native", "--no-shortcuts"][..],
                Program::Ambient => &["--strategy", "ambient", "--no-shortcuts"],
                _ => &[],
            });
            command.args(["--threads", &threads, "-f"]).arg(source);
            return Ok(Some(command));
        };

        let script = self.file(problem, program, "in");
        if question == Question::Straightening {
            fs::write(&source, format!("ring {}\n", problem.ring))?;
        }
        match in_own_words(problem, program) {
            Some(text) => fs::write(&script, text)?,
            None if self.assist(&["export", "--to", system], [&source, &script])? => {}
            None => return Ok(None),
        }
        let mut file = OpenOptions::new().append(true).open(&script)?;
        file.write_all(request(problem, program).as_bytes())?;
        command.args(match program {
            Program::Singular => vec!["-q", "--no-rc"],
            Program::Msolve => vec!["-g", "1", "-l", "44", "-t", &threads, "-f"],
            _ => vec!["--script"],
        });
        command.arg(script);
        Ok(Some(command))
    }
}

/// A power of `minors(t)` by the peer's own functions, which spares it reading the expansion.
fn in_own_words(problem: &Problem, program: Program) -> Option<String> {
    let inside = |text: &str, function: &str| {
        let (arguments, rest) = text.strip_prefix(function)?.split_once(')')?;
        Some((arguments.to_owned(), rest.to_owned()))
    };
    let ((sides, _), (prime, _)) = (
        inside(&problem.ring, "matrix(")?,
        inside(&problem.field, "GF(")?,
    );
    let (size, power) = inside(&problem.generators, "minors(")?;
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    if !is_number(&size) || !(power.is_empty() || is_number(power.strip_prefix('^')?)) {
        return None;
    }
    let (rows, columns): (u32, u32) = sides.split(',').flat_map(str::parse).collect_tuple()?;
    let entries = (1..=rows * columns).map(|at| format!("x{at}")).join(",");
    match program {
        Program::Singular => Some(format!(
            "ring R = {prime}, ({entries}), dp;\nmatrix X[{rows}][{columns}] = {entries};\n\
             ideal I = minor(X, {size}){power};\n"
        )),
        Program::Macaulay2 | Program::Macaulay2F4 => Some(format!(
            "R = ZZ/{prime}[{entries}];\nX = transpose genericMatrix(R, {columns}, {rows});\n\
             I = (minors({size}, X, Strategy => Cofactor)){power};\n"
        )),
        _ => None,
    }
}

/// What a script does once it has the ring `R` and the ideal `I`.
fn request(problem: &Problem, program: Program) -> String {
    let macaulay2 = |basis: &str| {
        format!(
            "G = flatten entries leadTerm {basis};\n\
             print demark(\",\", toString \\ gens R);\nprint demark(\",\", toString \\ G);\n"
        )
    };
    let betti = |table: &str| {
        format!(
            "print toString sort apply(pairs {table}, (key, rank) -> {{key#0, key#2, rank}});\n"
        )
    };
    match (problem.class.question(), program) {
        (_, Program::Msolve) => String::new(),
        (Question::Series, Program::Singular) => {
            "short = 0;\nideal G = lead(std(I));\nvarstr(R);\nstring(G);\nquit;\n".into()
        }
        (Question::Series, Program::Macaulay2) => macaulay2("gb I"),
        (Question::Series, _) => macaulay2(r#"groebnerBasis(I, Strategy => "F4")"#),
        (Question::Straightening, _) => {
            let product = problem.generators.replace('[', "p_").replace(',', "_");
            let product = product.replace(']', "");
            format!("attrib(I, \"isSB\", 1);\nstring(reduce({product}, I));\nquit;\n")
        }
        (Question::Betti, Program::Macaulay2) => betti("betti res I"),
        (Question::Betti, _) => betti("minimalBetti I"),
    }
}
