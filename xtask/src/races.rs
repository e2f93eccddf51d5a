//! Races: one question, put to pasl and to each peer that can be asked it.

mod agreement;
mod summary;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Map, Value};

pub use self::summary::table;
use crate::peers::Workbench;
use crate::process::{self, Caps, Ending, Measurement, locate};

/// grobx is a library for Python, and takes msolve's format.
const GROBX: &str = "import grobx, sys; \
    print(grobx.groebner(open(sys.argv[2]).read(), threads=int(sys.argv[1])).basis)";

/// A line of a file in `benches/races`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Race {
    pub what: String,
    /// pasl's arguments, and what it reads for `-f -`.
    pub args: Vec<String>,
    pub stdin: Option<String>,
    /// The problem that peers get, if it is another. With no arguments, their code stands alone.
    pub stated: Option<Vec<String>>,
    /// Keys that the answer must have. `size` is the length of its list of elements.
    pub expect: Map<String, Value>,
    /// For each peer, the code that follows the exported problem, or its flags. A name may go on
    /// after a space, to tell several ways of one peer apart.
    pub rivals: BTreeMap<String, String>,
    /// The speed-up that is wanted, or with no rivals the time.
    pub ratio: Option<f64>,
    pub seconds: Option<f64>,
}

/// How a race went.
pub struct Finish<'a> {
    pub race: &'a Race,
    pub own: Measurement,
    /// Whether a theorem or completion answered.
    pub ground: String,
    /// The peer that finished first, or else the one that ran longest.
    pub rival: Option<(&'a str, Measurement)>,
    /// Whether all that is known of the answer agrees with pasl's, if anything is.
    pub agrees: Option<bool>,
}

/// The races of each file, by its name.
pub fn all() -> Result<Vec<(String, Vec<Race>)>> {
    let entries = fs::read_dir(process::root().join("benches/races"))?;
    let paths: Vec<PathBuf> = entries.map_ok(|entry| entry.path()).try_collect()?;
    let read = |path: PathBuf| {
        let races = fs::read_to_string(&path)?
            .lines()
            .map(serde_json::from_str)
            .try_collect();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok((
            format!("races/{name}"),
            races.with_context(|| path.display().to_string())?,
        ))
    };
    paths.into_iter().sorted().map(read).collect()
}

impl Race {
    /// A peer is stopped once it is slower than another, or `patience` times as slow as pasl.
    pub fn run(&self, workbench: &Workbench, patience: Option<f64>) -> Result<Finish<'_>> {
        let file = |name: &str| workbench.scratch.join(format!("race-{name}"));
        fs::write(file("input"), self.stdin.as_deref().unwrap_or_default())?;
        let mut command = self.pasl(workbench, &self.args, &file("input"));
        command.args(["--json", "--verbose"]);
        let own = workbench.median(&mut command, &file("pasl.out"), workbench.caps)?;
        let answer: Option<Value> = (own.ending == Ending::Finished)
            .then(|| agreement::own(&file("pasl.out")))
            .transpose()?;
        let mut verdicts = Vec::from_iter(
            answer
                .as_ref()
                .and_then(|own| agreement::of_keys(own, &self.expect)),
        );
        let mut finish = Finish {
            race: self,
            own,
            ground: crate::peers::ground(&fs::read_to_string(file("pasl.err"))?),
            rival: None,
            agrees: None,
        };
        let limit = patience
            .filter(|_| answer.is_some())
            .map(|ratio| (ratio * own.seconds).max(1.0));
        let mut caps = Caps {
            seconds: limit.map_or(workbench.caps.seconds, |own| {
                own.min(workbench.caps.seconds)
            }),
            ..workbench.caps
        };
        for (name, code) in &self.rivals {
            let (system, script) = (name.split(' ').next().unwrap_or_default(), file("script"));
            let Some(mut command) =
                self.rival(workbench, system, code, [&file("input"), &script])?
            else {
                continue;
            };
            let cost = workbench.median(&mut command, &file("peer.out"), caps)?;
            let rank = |cost: &Measurement| match cost.ending {
                Ending::Finished => (0, cost.seconds),
                Ending::OutOfTime => (1, -cost.seconds),
                _ => (2, 0.0),
            };
            if finish
                .rival
                .is_none_or(|(_, best)| rank(&cost) < rank(&best))
            {
                finish.rival = Some((name, cost));
            }
            if let (Ending::Finished, Some(answer)) = (cost.ending, &answer) {
                caps.seconds = caps.seconds.min(cost.seconds.max(1.0));
                verdicts.extend(agreement::with_peer(
                    workbench,
                    answer,
                    system,
                    [&script, &file("peer.out")],
                )?);
            }
        }
        finish.agrees = verdicts.into_iter().reduce(|all, next| all && next);
        eprintln!("{}", finish.row());
        Ok(finish)
    }

    fn pasl(&self, workbench: &Workbench, arguments: &[String], input: &Path) -> Command {
        let mut command = Command::new(&workbench.pasl);
        let with_input = |word: &String| {
            if word == "-" {
                input.into()
            } else {
                PathBuf::from(word)
            }
        };
        command.args(arguments.iter().map(with_input));
        command.args(["--threads", &workbench.threads.to_string()]);
        command
    }

    /// A peer's command, unless it is not installed or the problem cannot be written for it.
    fn rival(
        &self,
        workbench: &Workbench,
        system: &str,
        code: &str,
        [input, script]: [&Path; 2],
    ) -> Result<Option<Command>> {
        let threads = workbench.threads.to_string();
        let (path, format, arguments) = match system {
            "singular" => (
                locate("SINGULAR", "Singular"),
                system,
                vec!["-q", "--no-rc"],
            ),
            "macaulay2" => (locate("M2", "M2"), system, vec!["--script"]),
            "grobx" => (
                std::env::var_os("GROBX").map(Into::into),
                "msolve",
                vec!["-c", GROBX, &threads],
            ),
            _ => {
                let flags = code.split_whitespace().chain(["-t", &threads, "-f"]);
                (locate("MSOLVE", "msolve"), system, flags.collect())
            }
        };
        let Some(path) = path else {
            eprintln!("{system} is not installed, and is left out");
            return Ok(None);
        };
        fs::write(script, "")?;
        let stated = self
            .stated
            .clone()
            .unwrap_or_else(|| problem_of(&self.args));
        if !stated.is_empty() {
            let export = [&["export", "--to", format].map(String::from)[..], &stated].concat();
            let mut export = self.pasl(workbench, &export, input);
            if process::measure(&mut export, script, workbench.caps)?.ending != Ending::Finished {
                return Ok(None);
            }
        }
        let ending = match format {
            "msolve" => String::new(),
            "singular" => format!("{code}\nquit;\n"),
            _ => format!("{code}\n"),
        };
        fs::write(script, fs::read_to_string(script)? + &ending)?;
        let mut command = Command::new(path);
        command.args(arguments).arg(script);
        Ok(Some(command))
    }
}

/// The arguments that state the problem, without the command and the way to answer it.
fn problem_of(arguments: &[String]) -> Vec<String> {
    let (mut words, mut problem) = (arguments.iter().skip(1), Vec::new());
    while let Some(word) = words.next() {
        match &word[..] {
            "-r" | "-f" | "--field" | "--order" => {
                problem.extend([word].into_iter().chain(words.next()))
            }
            "--strategy" => _ = words.next(),
            option if option.starts_with("--") => {}
            _ => problem.push(word),
        }
    }
    problem.into_iter().cloned().collect()
}
