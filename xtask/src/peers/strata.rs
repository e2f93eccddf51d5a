//! The classes `census`, for `realize`, and `stratum`, for `gb --nonzero`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;

use super::program::Program;
use super::table::{cell, rounded};
use super::workbench::Workbench;
use crate::matroids::{self, Words};
use crate::process::{self, Caps, Ending, Measurement};

/// How many matroids of each kind are generated, if no census is given.
const GENERATED: usize = 5000;

/// A peer is stopped once it has taken this many times as long as pasl, or else this many seconds.
const PATIENCE: [f64; 2] = [100.0, 5.0];

/// A name, a ring, a field, the vanishing brackets, and whether the peers can hope to finish.
const STRATA: [(&str, &str, &str, &str, bool); 8] = [
    (
        "quadrilateral",
        "grassmannian(3,6)",
        "QQ",
        "[123] [145] [246] [356]",
        true,
    ),
    (
        "concurrent",
        "grassmannian(3,7)",
        "GF(32003)",
        "[127] [347] [567]",
        true,
    ),
    (
        "non-fano",
        "grassmannian(3,7)",
        "GF(32003)",
        "[124] [235] [346] [457] [156] [267]",
        true,
    ),
    (
        "fano-2",
        "grassmannian(3,7)",
        "GF(2)",
        "[124] [235] [346] [457] [156] [267] [137]",
        true,
    ),
    (
        "fano-qq",
        "grassmannian(3,7)",
        "QQ",
        "[124] [235] [346] [457] [156] [267] [137]",
        true,
    ),
    (
        "adjacent",
        "matrix(4,4)",
        "GF(32003)",
        "(12|12) (12|23) (12|34) (23|12) (23|23) (23|34) (34|12) (34|23) (34|34)",
        true,
    ),
    (
        "maclane",
        "grassmannian(3,8)",
        "GF(32003)",
        "[124] [235] [346] [457] [568] [167] [278] [138]",
        false,
    ),
    (
        "pappus",
        "grassmannian(3,9)",
        "GF(32003)",
        "[123] [456] [157] [247] [168] [348] [269] [359] [789]",
        false,
    ),
];

/// Each saturates an exported ideal by every variable that is not a generator.
const IN_SINGULAR: &str = r#"ideal J = std(I); int i; int j; int is_listed;
for (i = 1; i <= nvars(R); i++) {
  is_listed = 0;
  for (j = 1; j <= ncols(I); j++) { if (I[j] == var(i)) { is_listed = 1; } }
  if (!is_listed and J[1] != 1) { J = saturated(J, var(i)); }
}
"answer", dim(J), mult(J);
quit;
"#;
const IN_MACAULAY2: &str = r#"J = I;
for v in gens R do if not member(v, I_*) then J = saturate(J, v);
print("answer " | toString dim J | " " | toString degree J);
"#;

#[derive(clap::Args)]
#[group(id = "matroids", requires = "peers", multiple = true)]
pub struct Arguments {
    /// Files of matroids for `census`, or folders of them. A name such as 3-11-not-realizable.txt.gz
    /// gives the rank, the size and any label [default: generated matroids]
    #[arg(long)]
    census: Vec<PathBuf>,
    /// How many matroids of each rank and size Singular gets. Its time for all is scaled from those
    #[arg(long, default_value_t = 100)]
    sample: usize,
}

/// Whether a problem is among those that the names choose.
pub fn is_named(problem: &str, names: &[String]) -> bool {
    names.is_empty() || names.iter().any(|name| problem.contains(name))
}

pub fn names() -> impl Iterator<Item = String> {
    let strata = STRATA
        .iter()
        .map(|stratum| format!("stratum-{}", stratum.0));
    ["census".into()].into_iter().chain(strata)
}

/// The chosen problems' tables, in Markdown.
pub fn run(
    workbench: &Workbench,
    arguments: &Arguments,
    programs: &[Program],
    chosen: &[String],
) -> Result<String> {
    let (bench, mut text) = (
        Bench {
            workbench,
            programs,
        },
        String::new(),
    );
    if is_named("census", chosen) {
        text += "\n### Matroid realization\n\n| Matroids | Count | pasl | Singular, scaled from a sample | Speed-up | Answer |\n|---|---|---|---|---|---|\n";
        for census in censuses(&arguments.census)? {
            text += &bench.census(&census, arguments.sample)?;
        }
    }
    let strata = names()
        .skip(1)
        .zip(STRATA)
        .filter(|(name, _)| is_named(name, chosen));
    let rows: String = strata
        .map(|(name, stratum)| bench.stratum(&name, stratum))
        .try_collect()?;
    if !rows.is_empty() {
        text += "\n### Saturation by all other brackets or entries\n\n| Problem | pasl | Singular | Macaulay2 | Speed-up | Answer |\n|---|---|---|---|---|---|\n";
    }
    Ok(text + &rows)
}

/// Matroids of one rank and size, each with its label if it has one.
struct Census {
    kind: Words,
    lines: Vec<(String, Option<bool>)>,
}

fn censuses(paths: &[PathBuf]) -> Result<Vec<Census>> {
    if paths.is_empty() {
        let generated = |(rank, size)| {
            let (kind, random) = (Words::new(rank, size), &mut Rng::with_seed(0));
            let lines = (0..GENERATED)
                .map(|_| (kind.sparse_paving(usize::MAX, random), None))
                .collect();
            Census { kind, lines }
        };
        return Ok([(3, 11), (4, 9)].map(generated).into());
    }
    let mut found: Vec<Census> = Vec::new();
    for path in paths {
        let files: Vec<PathBuf> = match path.is_dir() {
            true => fs::read_dir(path)?
                .map_ok(|entry| entry.path())
                .try_collect()?,
            false => vec![path.clone()],
        };
        for file in files.iter().sorted() {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let Some((rank, size)) = name
                .split(['-', '.'])
                .map_while(|part| part.parse().ok())
                .next_tuple()
            else {
                ensure!(
                    path.is_dir(),
                    "the name of {file:?} does not start with a rank and a size, as in 3-11.txt"
                );
                continue;
            };
            let label = name
                .contains("realizable")
                .then(|| !name.contains("not-realizable"));
            let lines = read(file)?
                .split_whitespace()
                .map(|word| (word.to_owned(), label))
                .collect_vec();
            match found
                .iter_mut()
                .find(|census| (census.kind.rank, census.kind.size) == (rank, size))
            {
                Some(census) => census.lines.extend(lines),
                None => found.push(Census {
                    kind: Words::new(rank, size),
                    lines,
                }),
            }
        }
    }
    ensure!(!found.is_empty(), "no file of matroids was found");
    Ok(found)
}

fn read(file: &Path) -> Result<String> {
    let unread = || format!("cannot read {}", file.display());
    if file.extension().is_none_or(|extension| extension != "gz") {
        return fs::read_to_string(file).with_context(unread);
    }
    let output = Command::new("gzip")
        .arg("-dc")
        .arg(file)
        .output()
        .with_context(unread)?;
    ensure!(output.status.success(), unread());
    Ok(String::from_utf8(output.stdout)?)
}

struct Bench<'a> {
    workbench: &'a Workbench,
    programs: &'a [Program],
}

impl Bench<'_> {
    fn output(&self) -> PathBuf {
        self.workbench.scratch.join("strata.out")
    }

    fn pasl(&self, arguments: &[&str]) -> Result<(Measurement, String)> {
        let mut command = Command::new(&self.workbench.pasl);
        command
            .args(arguments)
            .args(["--threads", &self.workbench.threads.to_string()]);
        let cost = process::measure(&mut command, &self.output(), self.workbench.caps)?;
        ensure!(
            cost.ending == Ending::Finished,
            "{command:?} ended as {:?}",
            cost.ending
        );
        Ok((cost, fs::read_to_string(self.output())?))
    }

    /// The cost and the output of a peer, if it is to run.
    fn peer(
        &self,
        program: Program,
        script: &str,
        seconds: f64,
    ) -> Result<Option<(Measurement, String)>> {
        let Some(path) = self
            .workbench
            .path(program)
            .filter(|_| self.programs.contains(&program))
        else {
            return Ok(None);
        };
        let (mut command, input) = (Command::new(path), self.output().with_extension("in"));
        fs::write(&input, script)?;
        command.args(if program == Program::Singular {
            &["-q", "--no-rc"][..]
        } else {
            &["--script"]
        });
        let cost = process::measure(
            command.arg(input),
            &self.output(),
            Caps {
                seconds,
                ..self.workbench.caps
            },
        )?;
        Ok(Some((cost, fs::read_to_string(self.output())?)))
    }

    fn census(&self, Census { kind, lines }: &Census, sample: usize) -> Result<String> {
        let (input, ring) = (self.workbench.scratch.join("census.txt"), kind.ring());
        fs::write(&input, lines.iter().map(|(word, _)| word).join("\n"))?;
        let (own, output) = self.pasl(&[
            "realize",
            "--json",
            "-r",
            &ring,
            "-f",
            &input.to_string_lossy(),
        ])?;
        let dimension = |line: &str| {
            serde_json::from_str::<Value>(line)?["dimension"]
                .as_i64()
                .context("a line is undecided")
        };
        let dimensions: Vec<i64> = output.lines().map(dimension).try_collect()?;
        ensure!(
            dimensions.len() == lines.len(),
            "pasl left out lines in {ring}"
        );
        for ((word, label), dimension) in lines.iter().zip(&dimensions) {
            ensure!(
                label.is_none_or(|label| label == (*dimension >= 0)),
                "pasl contradicts the label of {word}"
            );
        }
        let labelled = lines.iter().filter(|(_, label)| label.is_some()).count();

        let mut places = (0..lines.len()).collect_vec();
        Rng::with_seed(0).shuffle(&mut places);
        let words = places
            .iter()
            .take(sample)
            .map(|&place| &lines[place].0[..])
            .collect_vec();
        let found = self.peer(
            Program::Singular,
            &kind.script(&words, 0),
            self.workbench.caps.seconds,
        )?;
        let answers = found
            .as_ref()
            .map(|(_, output)| matroids::answers(output))
            .unwrap_or_default();
        for (answer, &place) in answers.iter().zip(&places) {
            ensure!(
                *answer == dimensions[place].to_string(),
                "Singular has the dimension {answer} for {}",
                lines[place].0
            );
        }
        let checked = answers.len();
        let scaled = found
            .as_ref()
            .filter(|_| checked > 0)
            .map(|(cost, _)| cost.seconds * lines.len() as f64 / checked as f64);
        let [time, ratio] = scaled
            .map(|time| [rounded(time), rounded(time / own.seconds) + "×"])
            .unwrap_or_default();
        let (count, own) = (lines.len(), cell(own));
        Ok(format!(
            "| `{ring}` | {count} | {own} | {time} | {ratio} | {labelled} as labelled, {checked} as Singular's |\n"
        ))
    }

    fn stratum(
        &self,
        name: &str,
        (_, ring, field, generators, has_peers): (&str, &str, &str, &str, bool),
    ) -> Result<String> {
        let problem = ["-r", ring, "--field", field]
            .into_iter()
            .chain(generators.split(' '))
            .collect_vec();
        let pasl = |command: &[&str]| self.pasl(&[command, &problem].concat());
        let runs =
            (0..if has_peers { 5 } else { 1 }).map(|_| Ok(pasl(&["gb", "--nonzero", "others"])?.0));
        let mut costs: Vec<Measurement> = runs.collect::<Result<_>>()?;
        costs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
        let own = costs[costs.len() / 2];
        if !has_peers {
            return Ok(format!("| `{name}` | {} | | | | unchecked |\n", cell(own)));
        }
        let series: Value =
            serde_json::from_str(&pasl(&["hilbert", "--json", "--nonzero", "others"])?.1)?;
        let expected = format!("{} {}", series["dimension"], series["degree"]);

        let seconds = (PATIENCE[0] * own.seconds)
            .max(PATIENCE[1])
            .min(self.workbench.caps.seconds);
        let (mut cells, mut costs, mut verdict) = (Vec::new(), Vec::new(), "unchecked");
        for (program, system, request) in [
            (
                Program::Singular,
                "singular",
                matroids::PROCEDURES.to_owned() + IN_SINGULAR,
            ),
            (Program::Macaulay2, "macaulay2", IN_MACAULAY2.into()),
        ] {
            let found = self.peer(
                program,
                &(pasl(&["export", "--to", system])?.1 + &request),
                seconds,
            )?;
            if let Some((
                Measurement {
                    ending: Ending::Finished,
                    ..
                },
                output,
            )) = &found
            {
                ensure!(
                    matroids::answers(output) == [&expected],
                    "on {name}, pasl has {expected} and {system} has {output}"
                );
                verdict = "as the peers'";
            }
            cells.push(
                found
                    .as_ref()
                    .map(|(cost, _)| cell(*cost))
                    .unwrap_or_default(),
            );
            costs.extend(
                found
                    .map(|(cost, _)| cost)
                    .filter(|cost| cost.ending != Ending::Failed),
            );
        }
        let fastest = costs
            .iter()
            .min_by(|left, right| left.seconds.total_cmp(&right.seconds));
        let ratio = fastest.map(|cost| {
            let sign = if cost.ending == Ending::Finished {
                ""
            } else {
                "> "
            };
            format!("{sign}{}×", rounded(cost.seconds / own.seconds))
        });
        Ok(format!(
            "| `{name}` | {} | {} | {} | {verdict} |\n",
            cell(own),
            cells.join(" | "),
            ratio.unwrap_or_default()
        ))
    }
}
