//! `cargo xtask components`: the primes of random ideals against Singular's.
//!
//! Singular compares the two lists as sets of ideals. A batch shares a field and one process.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use pasl::{AnyRing, Command, Input, Problem, Request};
use serde_json::Value;

use crate::matroids;
use crate::process::{self, directory, locate};
use crate::strata::{Arguments, BATCH, ask, budget};

const CHARACTERISTICS: [u64; 4] = [0, 32003, 2, 3];
const VARIABLES: [&str; 5] = ["v", "w", "x", "y", "z"];

/// Singular's usual method may fail in a small characteristic, where characteristic sets do not.
const CHECK: &str = r#"LIB "primdec.lib";
proc check(ideal I, int is_primary, list own) {
  list other; int i, j, found;
  if (dim(std(I)) >= 0) {
    if (is_primary) { other = primdecGTZ(I); for (i = 1; i <= size(other); i++) { other[i] = other[i][2]; } }
    else { if (char(basering) == 2 || char(basering) == 3) { other = minAssChar(I); } else { other = minAssGTZ(I); } }
  }
  for (i = 1; i <= size(own); i++) { for (j = 1; j <= size(other); j++) {
    found = found + (size(reduce(own[i], std(other[j]))) + size(reduce(other[j], std(own[i]))) == 0);
  } }
  "answer", size(other), found;
}
"#;

/// Products of short polynomials, and sums of such products, which hide their factors.
fn ideal(random: &mut Rng) -> Vec<String> {
    let variables = &VARIABLES[..random.usize(2..=VARIABLES.len())];
    let mut short = |degree: usize| {
        let mut terms = (0..random.usize(1..=3)).map(|_| {
            let factors = (0..random.usize(..=degree).max(random.usize(..2)))
                .map(|_| variables[random.usize(..variables.len())]);
            let factors = factors.map(|name| format!("*{name}")).join("");
            format!("({}){factors}", [1, -1, 2, 1, -3][random.usize(..5)])
        });
        format!("({})", terms.join("+"))
    };
    let products = (0..4).map(|place| match place % 2 {
        0 => format!("{}*{}", short(2), short(2)),
        _ => short(3),
    });
    let mut generators = products.collect_vec();
    random.shuffle(&mut generators);
    generators.truncate(random.usize(2..=variables.len().min(4)));
    if random.bool() {
        generators[0] = format!("{}+{}*{}", generators[0], variables[0], generators[1]);
    }
    generators
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let singular = locate("SINGULAR", "Singular")
        .context("Singular is not on the PATH: install it, or set SINGULAR to its path")?;
    let path = directory(process::target().join("differential"))?.join("components.sing");
    let (names, mut agreed, mut differed) = (VARIABLES.join(","), 0, 0);
    for seed in arguments.seeds() {
        let (random, characteristic) = (
            &mut Rng::with_seed(seed),
            CHARACTERISTICS[seed as usize % 4],
        );
        let field = if characteristic == 0 {
            "QQ".into()
        } else {
            format!("GF({characteristic})")
        };
        let ring = AnyRing::new(&Problem::parse(format!(
            "ring polynomial({names})\nfield {field}"
        ))?)?;
        let (mut script, mut cases) = (
            format!("ring R = {characteristic}, ({names}), dp;\n{CHECK}"),
            Vec::new(),
        );
        for number in 0..BATCH {
            let (generators, is_primary) = (
                ideal(random),
                number % 4 == 0 && ![2, 3].contains(&characteristic),
            );
            let mut request = Request::new(&ring, Command::Components);
            request.generators = generators.iter().cloned().map(Input::from).collect();
            request.set(if is_primary { "primary" } else { "bases" }, true)?;
            let generators = generators.join(", ");
            let answer = pasl::answer(&request, &budget())
                .with_context(|| format!("{generators} over {field}"))?;
            let saved = serde_json::to_value(&answer)?;
            let components = saved["components"].as_array().context("no components")?;
            let prime = |component: &Value| {
                let basis = component["basis"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter_map(Value::as_str);
                format!("ideal({})", basis.chain(["0"]).join(", "))
            };
            let primes = components.iter().map(prime).join(", ");
            script += &format!(
                "check(ideal({generators}), {}, list({primes}));\n",
                u8::from(is_primary)
            );
            cases.push((generators, format!("{0} {0}", components.len())));
        }
        let output = ask(&singular, &path, &(script + "quit;\n"))
            .with_context(|| format!("batch {seed}"))?;
        let answers = matroids::answers(&output);
        ensure!(
            answers.len() == cases.len(),
            "Singular skipped a case of batch {seed}"
        );
        for ((generators, own), other) in cases.iter().zip(answers) {
            if own == other {
                agreed += 1;
            } else {
                differed += 1;
                println!(
                    "batch {seed}: of Singular's primes and the shared ones there are {other}, and not {own}, for {generators} over {field}"
                );
            }
        }
    }
    println!("{agreed} ideals agreed, and {differed} differed");
    ensure!(differed == 0, "to see one batch again: --seed N --count 1");
    Ok(())
}
