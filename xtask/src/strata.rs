//! `cargo xtask strata`: random strata and matroids against Singular.
//!
//! Singular saturates by one factor after another, in the ring as it is defined. A batch shares a
//! ring, a field and one Singular process.

use std::fs;
use std::path::Path;
use std::process::Command as Process;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use pasl::{AnyRing, Budget, Command, Input, PrimeField, Problem, Rationals, Realizer, Request};
use serde_json::Value;

use crate::differential::rings::{Dictionary, name};
use crate::matroids::{self, Words};
use crate::process::{self, Caps, Ending, directory, locate};

pub const BATCH: u64 = 50;
const CHARACTERISTICS: [u64; 4] = [0, 2, 32003, 3];
/// With the kinds of matroid, an odd number, so that each comes up in each characteristic.
const RINGS: [&str; 8] = [
    "grassmannian(2,5)",
    "polynomial(x,y,z,w)",
    "matrix(2,3)",
    "grassmannian(2,4)",
    "grassmannian(3,5)",
    "flag(1,2;3)",
    "algebra\ngenerators x, y, z, w\nlaw x*y = 0\nlaw y*z*w = 0",
    "polynomial(x,y,z)",
];
const MATROIDS: [(usize, usize); 3] = [(3, 8), (4, 8), (3, 10)];
const CAPS: Caps = Caps {
    seconds: 120.0,
    bytes: 2 << 30,
};

const CHECK: &str = r#"proc check(ideal I, ideal F, poly e, ideal B) {
  ideal J = std(I + laws);
  for (int i = 1; i <= ncols(F); i++) { J = saturated(J, F[i]); }
  int is_same = size(reduce(B, J)) + size(reduce(J, std(B + laws))) == 0;
  "answer", dim(J), reduce(e, J) == 0, dim(saturated(J, e)) == -1, is_same;
}
"#;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many cases to draw, rounded up to batches of 50
    #[arg(long, default_value_t = 2000)]
    count: u64,
    /// The number of the first batch, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u32,
}

/// A question, and pasl's answer as Singular should print it.
type Case = (String, String);

impl Arguments {
    /// The seed of each batch.
    pub fn seeds(&self) -> impl Iterator<Item = u64> {
        (u64::from(self.seed)..).take(self.count.div_ceil(BATCH) as usize)
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let singular = locate("SINGULAR", "Singular")
        .context("Singular is not on the PATH: install it, or set SINGULAR to its path")?;
    let path = directory(process::target().join("differential"))?.join("strata.sing");
    let (mut agreed, mut differed) = (0, 0);
    for seed in arguments.seeds() {
        let (random, kind) = (
            &mut Rng::with_seed(seed),
            seed as usize % (RINGS.len() + MATROIDS.len()),
        );
        let characteristic = CHARACTERISTICS[seed as usize % CHARACTERISTICS.len()];
        let (script, cases) = match RINGS.get(kind) {
            Some(ring) => strata(ring, characteristic, random),
            None => realizations(MATROIDS[kind - RINGS.len()], characteristic, random),
        }
        .with_context(|| format!("pasl failed on batch {seed}"))?;
        let output = ask(&singular, &path, &script).with_context(|| format!("batch {seed}"))?;
        let answers = matroids::answers(&output);
        ensure!(
            answers.len() == cases.len(),
            "Singular skipped a case of batch {seed}"
        );
        for ((question, own), other) in cases.iter().zip(answers) {
            if own == other {
                agreed += 1;
            } else {
                differed += 1;
                println!("batch {seed}: pasl has {own}, and Singular {other}, for\n{question}\n");
            }
        }
    }
    println!("{agreed} cases agreed, and {differed} differed");
    ensure!(differed == 0, "to see one batch again: --seed N --count 1");
    Ok(())
}

pub fn ask(singular: &Path, path: &Path, script: &str) -> Result<String> {
    fs::write(path, script)?;
    let (mut command, output) = (Process::new(singular), path.with_extension("out"));
    let ending = process::measure(command.args(["-q", "--no-rc"]).arg(path), &output, CAPS)?.ending;
    let text = fs::read_to_string(&output)?;
    ensure!(
        ending == Ending::Finished && !text.contains("   ? "),
        "Singular did not finish {path:?}:\n{text}"
    );
    Ok(text)
}

pub fn budget() -> Budget {
    Budget::default().with_timeout(Duration::from_secs_f64(CAPS.seconds))
}

fn realizations(
    (rank, size): (usize, usize),
    characteristic: u64,
    random: &mut Rng,
) -> Result<(String, Vec<Case>)> {
    let kind = Words::new(rank, size);
    let field = if characteristic == 0 {
        "QQ".into()
    } else {
        format!("GF({characteristic})")
    };
    let ring = AnyRing::new(&Problem::parse(format!(
        "ring {}\nfield {field}",
        kind.ring()
    ))?)?;
    let draw = |_| match random.u8(..4) {
        0 => kind.binary(random),
        _ => kind.sparse_paving(random.usize(size - 1..size + 3), random),
    };
    let (words, realizer) = ((0..BATCH).map(draw).collect_vec(), Realizer::new(&ring)?);
    let case = |word: &String| {
        let found = realizer.answer(1, word, &budget())?;
        let dimension = found
            .realization()
            .with_context(|| format!("{found:?}"))?
            .dimension;
        Ok((format!("{ring}: {word}"), dimension.to_string()))
    };
    let script = kind.script(
        &words.iter().map(String::as_str).collect_vec(),
        characteristic,
    );
    Ok((script, words.iter().map(case).collect::<Result<_>>()?))
}

fn strata(ring: &str, characteristic: u64, random: &mut Rng) -> Result<(String, Vec<Case>)> {
    let dictionary = match characteristic {
        0 => Dictionary::new(ring, Rationals)?,
        prime => Dictionary::new(ring, PrimeField::new(prime)?)?,
    };
    let ring = AnyRing::new(&Problem::parse(&dictionary.header)?)?;
    let symbols = dictionary
        .generators
        .iter()
        .map(|(symbol, _)| symbol.to_string())
        .collect_vec();
    let in_singular = |texts: &[String]| {
        let rename = |text: String, (symbol, _): &(_, u64)| {
            text.replace(&format!("{symbol}"), &name(symbol))
        };
        dictionary.generators.iter().fold(texts.join(", "), rename)
    };
    let (mut script, mut cases) = (
        dictionary.preamble() + matroids::PROCEDURES + CHECK,
        Vec::new(),
    );
    for _ in 0..BATCH {
        let generators = (0..random.usize(1..=3))
            .map(|_| element(&symbols, random))
            .collect_vec();
        let mut factors = symbols
            .iter()
            .filter(|symbol| !generators.contains(symbol))
            .cloned()
            .collect_vec();
        if random.u8(..4) > 0 {
            random.shuffle(&mut factors);
            factors.truncate(random.usize(1..=3));
        }
        factors.extend((random.u8(..3) == 0).then(|| element(&symbols, random)));
        factors.push("1".into());
        let element = element(&symbols, random);
        let question = format!("{ring}: {generators:?}, nonzero {factors:?}, element {element}");
        let ask = |command: Command, radical: bool, key: &str| -> Result<Value> {
            let mut request = Request::new(&ring, command);
            request.generators = generators.iter().cloned().map(Input::from).collect();
            request.nonzero = factors.iter().cloned().map(Input::from).collect();
            if command == Command::Member {
                request.elements.push(element.clone().into());
                request.set("radical", radical)?;
            }
            let answer = pasl::answer(&request, &budget()).with_context(|| question.clone())?;
            Ok(serde_json::to_value(answer)?[key].take())
        };
        let is_member = |radical| {
            ask(Command::Member, radical, "members").map(|list| u8::from(list[0] == true))
        };
        let answer = format!(
            "{} {} {} 1",
            ask(Command::Dimension, false, "dimension")?,
            is_member(false)?,
            is_member(true)?
        );
        let mut basis: Vec<String> = serde_json::from_value(ask(Command::Gb, false, "basis")?)?;
        basis.push("0".into());
        let lists = [&generators[..], &factors, &[element], &basis].map(in_singular);
        let [generators, factors, element, basis] = lists;
        script +=
            &format!("check(ideal({generators}), ideal({factors}), {element}, ideal({basis}));\n");
        cases.push((question, answer));
    }
    Ok((script + "quit;\n", cases))
}

/// A few products of one or two generators, which most often have equally many factors.
fn element(symbols: &[String], random: &mut Rng) -> String {
    let (length, is_mixed) = (random.usize(1..=2), random.u8(..5) == 0);
    let terms = 0..[1, 1, 1, 2, 2, 3][random.usize(..6)];
    let term = |place: usize| {
        let sign = if place == 0 {
            ""
        } else {
            [" + ", " - ", " + 2*"][random.usize(..3)]
        };
        let length = if is_mixed {
            random.usize(1..=2)
        } else {
            length
        };
        sign.to_owned()
            + &(0..length)
                .map(|_| &symbols[random.usize(..symbols.len())])
                .join("*")
    };
    terms.map(term).collect()
}
