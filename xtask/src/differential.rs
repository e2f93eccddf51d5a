//! `cargo xtask differential`: random ideals against Singular.
//!
//! Singular gets the ring from its definition, and the generators as they were drawn, so nothing
//! that it is told has been through pasl's straightening. A batch shares a ring, a field and one
//! Singular process.

mod case;
pub mod rings;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use pasl::{Error, Field, PrimeField, Rationals, ReadError};

use self::case::Case;
use self::rings::{Dictionary, RINGS};
use crate::process::{self, Caps, Ending, directory, locate};

const BATCH: u64 = 25;
/// As many as leave no common factor with the number of rings, so that every pair comes up.
const CHARACTERISTICS: [u64; 5] = [32003, 0, 2, 3, (1 << 31) - 1];
/// Singular gets this many times pasl's seconds, for a whole batch.
const BATCH_PATIENCE: u32 = 5;
const SINGULAR_BYTES: u64 = 2 << 30;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many ideals to draw
    #[arg(long, default_value_t = 10_000)]
    count: u64,
    /// The number of the first, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// The seconds that pasl may take over one ideal
    #[arg(long, default_value_t = 2)]
    timeout: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Agreed,
    Differed,
    TooSlowInPasl,
    TooSlowInSingular,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let singular = locate("SINGULAR", "Singular")
        .context("Singular is not on the PATH: install it, or set SINGULAR to its path")?;
    let scratch = directory(process::target().join("differential"))?;
    let mut tally: BTreeMap<Verdict, usize> = BTreeMap::new();
    let mut first = u64::from(arguments.seed);
    let end = first.saturating_add(arguments.count);
    while first < end {
        let number = (first / BATCH) as usize;
        let batch = Batch {
            ring: RINGS[number % RINGS.len()],
            seeds: first..end.min((first / BATCH + 1) * BATCH),
            singular: &singular,
            patience: Duration::from_secs(arguments.timeout.into()),
            script: &scratch.join(format!("{first}.sing")),
        };
        let verdicts = match CHARACTERISTICS[number % CHARACTERISTICS.len()] {
            0 => batch.compare(Rationals)?,
            prime => batch.compare(PrimeField::new(prime)?)?,
        };
        first += verdicts.len() as u64;
        for verdict in verdicts {
            *tally.entry(verdict).or_default() += 1;
        }
        if first.is_multiple_of(1000) && first < end {
            eprintln!("up to seed {first}: {tally:?}");
        }
    }
    println!("{} ideals: {tally:?}", arguments.count);
    let differed = tally.contains_key(&Verdict::Differed);
    ensure!(!differed, "to see one case again: --seed N --count 1");
    Ok(())
}

struct Batch<'a> {
    ring: &'a str,
    seeds: std::ops::Range<u64>,
    singular: &'a Path,
    patience: Duration,
    script: &'a Path,
}

impl Batch<'_> {
    /// The verdicts, up to the first case that Singular does not finish.
    fn compare<F: Field>(&self, field: F) -> Result<Vec<Verdict>> {
        let dictionary = Dictionary::new(self.ring, field.clone())?;
        let (mut script, mut cases) = (dictionary.preamble() + case::PROCEDURES, Vec::new());
        for seed in self.seeds.clone() {
            let case = Case::draw(&dictionary, seed);
            let answers = case.answers(&dictionary, field.clone(), self.patience);
            if let Ok(answers) = &answers {
                script += &case.script(answers);
            }
            cases.push((seed, case, answers));
        }
        fs::write(self.script, script + "quit;\n")?;
        let output = self.script.with_extension("out");
        let mut command = Command::new(self.singular);
        command.args(["-q", "--no-rc"]).arg(self.script);
        let caps = Caps {
            seconds: (self.patience * BATCH_PATIENCE).as_secs_f64(),
            bytes: SINGULAR_BYTES,
        };
        let ending = process::measure(&mut command, &output, caps)?.ending;
        let text = fs::read_to_string(&output)?;
        let is_sound = ending != Ending::Failed && !text.contains("   ? ");
        ensure!(is_sound, "Singular failed on {:?}:\n{text}", self.script);

        let mut lines = text.lines().filter_map(|line| line.strip_prefix("answer "));
        let mut verdicts = Vec::new();
        for (seed, case, answers) in cases {
            let difference = match answers {
                Err(ReadError::Arithmetic(Error::TimeLimit { .. })) => {
                    let case = case.describe(&dictionary);
                    eprintln!("seed {seed}: pasl ran out of time\n{case}\n");
                    verdicts.push(Verdict::TooSlowInPasl);
                    continue;
                }
                Err(error) => Some(format!("pasl refused: {error}")),
                Ok(answers) => {
                    let Some(line) = lines.next() else {
                        ensure!(ending != Ending::Finished, "Singular skipped seed {seed}");
                        verdicts.push(Verdict::TooSlowInSingular);
                        break;
                    };
                    answers.difference(&dictionary, line)?
                }
            };
            verdicts.push(difference.map_or(Verdict::Agreed, |difference| {
                println!(
                    "seed {seed}: {difference}\n{}\n",
                    case.describe(&dictionary)
                );
                Verdict::Differed
            }));
        }
        if !verdicts.contains(&Verdict::Differed) {
            for extension in ["sing", "out", "err"] {
                fs::remove_file(self.script.with_extension(extension))?;
            }
        }
        Ok(verdicts)
    }
}
