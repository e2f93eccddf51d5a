//! How each program is given a problem.
//!
//! For a series, a peer stops at the leading monomials of its basis: pasl's time includes the
//! series, and theirs does not.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use itertools::Itertools;

use super::class::Question;
use super::problem::Problem;
use super::program::Program;
use crate::process::{self, Caps, Ending, Measurement, cargo, directory, locate};

/// A run is not repeated once its repeats have taken this many seconds.
const REPEAT_TIME: f64 = 1.5;
/// The start of a line on which a peer gives the seconds that count in place of its whole process.
pub const OWN_CLOCK: &str = "seconds: ";

/// Where and how programs are run.
pub struct Workbench {
    pub pasl: PathBuf,
    /// The directory for each run's input and output.
    pub scratch: PathBuf,
    pub threads: u32,
    /// The most times that a short run is made.
    repeats: usize,
    pub caps: Caps,
}

impl Workbench {
    /// With no `pasl`, it builds one under this profile.
    pub fn new(
        pasl: Option<PathBuf>,
        profile: &str,
        threads: u32,
        repeats: usize,
        caps: Caps,
    ) -> Result<Self> {
        let build = || {
            process::run(cargo("build --package pasl-cli --profile").arg(profile))?;
            let folder = if profile == "dev" { "debug" } else { profile };
            anyhow::Ok(process::target().join(folder).join("pasl"))
        };
        Ok(Self {
            pasl: pasl.map_or_else(build, Ok)?,
            scratch: directory(process::target().join("peers/runs"))?,
            threads,
            repeats,
            caps,
        })
    }

    /// The median of a few runs, or the one that did not finish.
    pub fn median(&self, command: &mut Command, output: &Path, caps: Caps) -> Result<Measurement> {
        let mut costs: Vec<Measurement> = Vec::new();
        while costs.len() < self.repeats.max(1)
            && costs.iter().map(|cost| cost.seconds).sum::<f64>() < REPEAT_TIME
        {
            match process::measure(command, output, caps)? {
                cost if cost.ending == Ending::Finished => costs.push(cost),
                stopped => return Ok(stopped),
            }
        }
        costs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
        Ok(costs[(costs.len() - 1) / 2])
    }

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
        let (source, question) = (self.file(problem, program, "pasl"), problem.question);
        let threads = match program {
            Program::OneThread | Program::MsolveOneThread => "1".into(),
            _ => self.threads.to_string(),
        };
        fs::write(&source, problem.text())?;
        let Some([system, ..]) = program.peer() else {
            if let Program::Reprint | Program::Verify = program {
                return self.on_answer(command, problem, program);
            }
            command.args(match question {
                Question::Series => &["hilbert", "--json"][..],
                Question::Basis => &["gb"],
                Question::Saturation => &["saturate", "--with", "[1,2]"],
                Question::Straightening => &["straighten"],
                Question::Betti => &["betti", "--json", "--length", "20"],
            });
            command.args(match program {
                Program::Native => &["--strategy", "native", "--no-shortcuts"][..],
                Program::Ambient => &["--strategy", "ambient", "--no-shortcuts"],
                Program::Completion => &["--no-shortcuts"],
                Program::Unchecked => &["--no-verify"],
                _ => &[],
            });
            command
                .args(["--verbose", "--threads", &threads, "-f"])
                .arg(source);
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
        let output = if question == Question::Basis {
            "2"
        } else {
            "1"
        };
        command.args(match system {
            "singular" => vec!["-q", "--no-rc"],
            "msolve" => vec!["-g", output, "-l", "44", "-t", &threads, "-f"],
            _ => vec!["--script"],
        });
        command.arg(script);
        Ok(Some(command))
    }

    /// The command that prints or verifies a basis, which is found first.
    fn on_answer(
        &self,
        mut command: Command,
        problem: &Problem,
        program: Program,
    ) -> Result<Option<Command>> {
        let [source, saved] = ["pasl", "in"].map(|end| self.file(problem, program, end));
        let arguments: &[&str] = match program {
            Program::Verify => &["gb", "--json"],
            _ => &["gb"],
        };
        if !self.assist(arguments, [&source, &saved])? {
            return Ok(None);
        }
        match program {
            Program::Verify => command.arg("verify"),
            _ => command.args([
                "straighten",
                "-r",
                &problem.ring,
                "--field",
                &problem.field,
                "-f",
            ]),
        };
        command.arg(saved);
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
    match (problem.question, program) {
        (_, Program::Msolve | Program::MsolveOneThread) => String::new(),
        (Question::Basis, _) => {
            let basis = match (program, problem.order.as_deref()) {
                (Program::SingularModular, _) => "LIB \"modstd.lib\"; ideal G = modStd(I, 1)",
                (_, Some("lex")) => "ideal G = stdfglm(I)",
                _ => "ideal G = std(I)",
            };
            format!("short = 0; option(redSB);\n{basis};\nstring(simplify(G, 3));\nquit;\n")
        }
        // Its start takes far longer than this, so it times itself.
        (Question::Saturation, _) => format!(
            "T = elapsedTiming saturate(I, p_(1,2));\nprint(\"{OWN_CLOCK}\" | toString T#0);\n{}",
            macaulay2("gb T#1")
        ),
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
