//! `cargo xtask differential`: random ideals against Singular.
//!
//! Singular gets the ring from its definition, and the generators as they were drawn, so nothing
//! that it is told has been through pasl's straightening. A batch shares a ring, a field and one
//! Singular process.

mod case;
pub mod rings;

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use pasl::{Error, Failure, PrimeField, Rationals};

use self::case::Case;
use self::rings::{Dictionary, RINGS, SYMMETRIC_RINGS};
use crate::process::{self, Caps, Ending, directory, locate};

const BATCH: u64 = 25;
/// As many as leave no common factor with the number of rings, so that every pair comes up.
const CHARACTERISTICS: [u64; 5] = [32003, 0, 2, 3, (1 << 31) - 1];
/// Singular gets this many times pasl's seconds, for a whole batch.
const BATCH_PATIENCE: u32 = 2;
const SINGULAR_BYTES: u64 = 2 << 30;

/// A run of this many ideals draws from every ring, and must reach every way.
const WHOLE_RUN: u64 = 2_000;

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
    /// Only the ideals in rings whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    rings: Vec<String>,
    /// Draw ideals that are closed under a group or only just fail to be, and ask without symmetry too
    #[arg(long)]
    symmetric: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Agreed,
    /// On the series and the members. A basis took pasl too long.
    AgreedInPart,
    Differed,
    TooSlowInPasl,
    TooSlowInSingular,
}

/// How often each verdict was given in each kind of ring, and how often each method answered.
#[derive(Default)]
struct Tally {
    verdicts: BTreeMap<(Verdict, &'static str), usize>,
    methods: BTreeMap<&'static str, usize>,
}

impl Tally {
    fn add(mut self, other: Self) -> Self {
        for (key, count) in other.verdicts {
            *self.verdicts.entry(key).or_default() += count;
        }
        for (key, count) in other.methods {
            *self.methods.entry(key).or_default() += count;
        }
        self
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let singular = locate("SINGULAR", "Singular")
        .context("Singular is not on the PATH: install it, or set SINGULAR to its path")?;
    let scratch = directory(process::target().join("differential"))?;
    let seeds =
        u64::from(arguments.seed)..u64::from(arguments.seed).saturating_add(arguments.count);
    let run_batch = |number: u64| {
        let rings: &[&str] = if arguments.symmetric {
            &SYMMETRIC_RINGS
        } else {
            &RINGS
        };
        let ring = rings[number as usize % rings.len()];
        let is_chosen = arguments.rings.iter().any(|name| ring.contains(name));
        let batch = Batch {
            ring,
            dictionary: match CHARACTERISTICS[number as usize % CHARACTERISTICS.len()] {
                0 => Dictionary::new(ring, Rationals)?,
                prime => Dictionary::new(ring, PrimeField::new(prime)?)?,
            },
            is_symmetric: arguments.symmetric,
            singular: &singular,
            patience: Duration::from_secs(arguments.timeout.into()),
            script: &scratch.join(format!("{number}.sing")),
        };
        let mut left = seeds.start.max(number * BATCH)..seeds.end.min((number + 1) * BATCH);
        let mut tally = Tally::default();
        while !left.is_empty() && (is_chosen || arguments.rings.is_empty()) {
            left.start += batch.compare(left.clone(), &mut tally)?;
        }
        anyhow::Ok(tally)
    };
    // Plain threads, as a batch that waited in the pool could take up another and overrun its time.
    let (batches, threads) = (
        seeds.start / BATCH..seeds.end.div_ceil(BATCH),
        rayon::current_num_threads(),
    );
    let queue = Mutex::new(batches);
    let next = || queue.lock().ok()?.next();
    let work = || {
        std::iter::from_fn(next).try_fold(Tally::default(), |sum, number| {
            anyhow::Ok(sum.add(run_batch(number)?))
        })
    };
    let tally = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .try_fold(Tally::default(), |sum, worker| {
                anyhow::Ok(sum.add(worker.join().ok().context("a batch panicked")??))
            })
    })?;
    let ways: &[&str] = match arguments.symmetric {
        _ if arguments.count < WHOLE_RUN || !arguments.rings.is_empty() => &[],
        true => &pasl_cases::SYMMETRIC_WAYS,
        false => &pasl_cases::WAYS,
    };
    report(&tally, ways)
}

fn report(tally: &Tally, ways: &[&str]) -> Result<()> {
    for (verdict, kinds) in &tally.verdicts.iter().chunk_by(|((verdict, _), _)| *verdict) {
        let kinds = kinds.map(|((_, kind), count)| (kind, count)).collect_vec();
        let total: usize = kinds.iter().map(|(_, count)| **count).sum();
        println!("{verdict:?}: {total}, by kind of ring {kinds:?}");
    }
    println!("Methods in the cases that agreed: {:?}", tally.methods);
    let differed = tally
        .verdicts
        .keys()
        .any(|(verdict, _)| *verdict == Verdict::Differed);
    ensure!(!differed, "to see one case again: --seed N --count 1");
    let missed = ways
        .iter()
        .filter(|way| !tally.methods.contains_key(*way))
        .join(", ");
    ensure!(missed.is_empty(), "no case reached {missed}");
    Ok(())
}

struct Batch<'a> {
    ring: &'static str,
    dictionary: Dictionary,
    is_symmetric: bool,
    singular: &'a Path,
    patience: Duration,
    script: &'a Path,
}

impl Batch<'_> {
    /// Judges the cases up to the first that Singular does not finish, and says how many those are.
    fn compare(&self, seeds: Range<u64>, tally: &mut Tally) -> Result<u64> {
        let dictionary = &self.dictionary;
        let (mut script, mut cases) = (dictionary.preamble() + case::PROCEDURES, Vec::new());
        for seed in seeds {
            let case = Case::draw(dictionary, seed, self.is_symmetric);
            let answers = case.answers(dictionary, self.patience);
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
            let agreement = match &answers {
                Ok(answers) if !answers.is_whole => Verdict::AgreedInPart,
                _ => Verdict::Agreed,
            };
            let difference = match answers {
                Err(error)
                    if matches!(
                        error.downcast_ref(),
                        Some(Failure::Mathematics(Error::TimeLimit { .. }))
                    ) =>
                {
                    let case = case.describe(dictionary);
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
                    let difference = answers.difference(dictionary, line)?;
                    for method in answers
                        .methods
                        .iter()
                        .unique()
                        .filter(|_| difference.is_none())
                    {
                        *tally.methods.entry(method.name()).or_default() += 1;
                    }
                    difference
                }
            };
            verdicts.push(difference.map_or(agreement, |difference| {
                println!("seed {seed}: {difference}\n{}\n", case.describe(dictionary));
                Verdict::Differed
            }));
        }
        if !verdicts.contains(&Verdict::Differed) {
            for extension in ["sing", "out", "err"] {
                fs::remove_file(self.script.with_extension(extension))?;
            }
        }
        let kind = match self.ring.contains('*') && !self.ring.starts_with("algebra") {
            true => "product",
            false => self.ring.split(['(', '\n']).next().unwrap_or_default(),
        };
        for &verdict in &verdicts {
            *tally.verdicts.entry((verdict, kind)).or_default() += 1;
        }
        Ok(verdicts.len() as u64)
    }
}
