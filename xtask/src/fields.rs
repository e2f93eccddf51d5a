//! `cargo xtask fields`: random ideals over fields that are not prime, against Singular.
//!
//! In a polynomial ring Singular gets the field by its own name for it, and must find the same reduced
//! basis. In the other rings it gets the exported problem, and must find the same dimension and degree.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use pasl::{Budget, Error, Failure};
use serde_json::{Value, json};

use crate::process::{self, Caps, directory, locate};

const BATCH: u64 = 25;
const PATIENCE: Duration = Duration::from_secs(5);
const CAPS: Caps = Caps {
    seconds: 20.0,
    bytes: 2 << 30,
};

/// Each field as pasl names it, as Singular does with its minimal polynomial, and its names.
const FIELDS: [(&str, &str, &str, &[&str]); 17] = [
    ("GF(4)", "(4,a)", "", &["a"]),
    ("GF(16)", "(16,a)", "", &["a"]),
    ("GF(256)", "(256,a)", "", &["a"]),
    ("GF(2^12)", "(4096,a)", "", &["a"]),
    ("GF(9)", "(9,a)", "", &["a"]),
    ("GF(125)", "(125,a)", "", &["a"]),
    ("GF(101)[a]/(a^3+a+1)", "(101,a)", "a^3+a+1", &["a"]),
    ("GF(536870879)[a]/(a^2+1)", "(536870879,a)", "a^2+1", &["a"]),
    ("GF(2)[a]/(a^65+a^18+1)", "(2,a)", "a^65+a^18+1", &["a"]),
    ("QQ[a]/(a^2-5)", "(0,a)", "a^2-5", &["a"]),
    ("QQ[a]/(2*a^3-a-3)", "(0,a)", "2*a^3-a-3", &["a"]),
    ("QQ[a]/(a^4+1)", "(0,a)", "a^4+1", &["a"]),
    ("QQ(t)", "(0,t)", "", &["t"]),
    ("QQ(s,t)", "(0,s,t)", "", &["s", "t"]),
    ("GF(2)(t)", "(2,t)", "", &["t"]),
    ("GF(3)(s,t)", "(3,s,t)", "", &["s", "t"]),
    ("GF(32003)(t)", "(32003,t)", "", &["t"]),
];

/// Each ring, if it is polynomial its order in pasl and in Singular, and its variables.
const RINGS: [(&str, &str, &str, &[&str]); 5] = [
    ("polynomial(x,y,z)", "grevlex", "dp", &["x", "y", "z"]),
    (
        "polynomial(w,x,y,z)",
        "grevlex",
        "dp",
        &["w", "x", "y", "z"],
    ),
    ("polynomial(x,y)", "lex", "lp", &["x", "y"]),
    ("matrix(2,2)", "", "", &["(1|1)", "(1|2)", "(2|1)", "(2|2)"]),
    (
        "grassmannian(2,4)",
        "",
        "",
        &["[1,2]", "[1,3]", "[1,4]", "[2,3]", "[2,4]", "[3,4]"],
    ),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// How many ideals to draw
    #[arg(long, default_value_t = 2_000)]
    count: u64,
    /// The number of the first, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let singular = locate("SINGULAR", "Singular")
        .context("Singular is not on the PATH: install it, or set SINGULAR to its path")?;
    let scratch = directory(process::target().join("fields"))?;
    let mut tally = BTreeMap::<&str, usize>::new();
    let seeds = arguments.seed..arguments.seed.saturating_add(arguments.count);
    for batch in &seeds.chunks(BATCH as usize) {
        let mut scripts = Vec::new();
        for seed in batch {
            match script(seed)? {
                Some(script) => scripts.push((seed, script)),
                None => *tally.entry("too slow in pasl").or_default() += 1,
            }
        }
        // Singular starts again after a case that it does not finish.
        let mut left = &scripts[..];
        while let Some((first, _)) = left.first() {
            let (input, output) = (
                scratch.join(format!("{first}.sing")),
                scratch.join("answers"),
            );
            fs::write(&input, left.iter().map(|own| &own.1).join("") + "quit;\n")?;
            process::measure(
                Command::new(&singular)
                    .args(["-q", "--no-rc", "--no-warn"])
                    .arg(&input),
                &output,
                CAPS,
            )?;
            let answers = fs::read_to_string(&output)?;
            ensure!(
                !answers.contains("? "),
                "Singular refused {}: {answers}",
                input.display()
            );
            for (line, (seed, _)) in answers.lines().zip(left) {
                if line != "1" {
                    println!("ideal {seed} differs: see {}", input.display());
                }
                *tally
                    .entry(if line == "1" { "agreed" } else { "differed" })
                    .or_default() += 1;
            }
            left = &left[answers.lines().count().min(left.len())..];
            if let [_, rest @ ..] = left {
                *tally.entry("too slow in Singular").or_default() += 1;
                left = rest;
            }
        }
    }
    tally
        .iter()
        .for_each(|(verdict, count)| println!("{verdict}: {count}"));
    ensure!(!tally.contains_key("differed"), "some answers differ");
    Ok(())
}

/// The commands that print 1 if Singular agrees with pasl's answer, unless there is none in time.
fn script(seed: u64) -> Result<Option<String>> {
    let (field, declared, modulus, names) = FIELDS[seed as usize % FIELDS.len()];
    let (ring, order, ordering, variables) = RINGS[seed as usize % RINGS.len()];
    let generators = generators(
        &mut Rng::with_seed(seed),
        names,
        variables,
        ordering.is_empty(),
    );
    let ask = |command: &str| -> Result<Option<Value>> {
        let header = json!({"ring": ring, "field": field, "order": Some(order).filter(|own| !own.is_empty())});
        let mut request = pasl::Request::new(
            &serde_json::from_value(header)?,
            serde_json::from_value(command.into())?,
        );
        request.generators = generators.iter().map(|text| text.as_str().into()).collect();
        if command == "export" {
            request.set("to", "singular")?;
        }
        match pasl::answer(&request, &Budget::default().with_timeout(PATIENCE)) {
            Err(Failure::Mathematics(Error::TimeLimit { .. })) => {
                println!(
                    "ideal {seed} took too long, over {field} in {ring}: {}",
                    generators.join(", ")
                );
                Ok(None)
            }
            answer => Ok(Some(serde_json::to_value(
                answer.with_context(|| format!("ideal {seed}"))?,
            )?)),
        }
    };
    if ordering.is_empty() {
        return Ok(ask("export")?.zip(ask("hilbert")?).map(|(exported, series)| {
            let (dimension, degree) = (&series["dimension"], &series["degree"]);
            let problem = exported["script"].as_str().unwrap_or_default();
            format!("{problem}ideal S = std(I); dim(S) == {dimension} && mult(S) == {degree}; kill R;\n")
        }));
    }
    Ok(ask("gb")?.map(|answer| {
        let basis = answer["basis"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let modulus = if modulus.is_empty() { String::new() } else { format!("minpoly = {modulus};") };
        format!(
            "ring R = {declared}, ({}), {ordering}; {modulus} option(redSB);
             ideal I = {}; ideal G = {};
             ideal S = simplify(std(I), 3); G = simplify(G, 2); int same = size(S) == size(G); int i; int j;
             for (i = 1; i <= size(G); i++) {{ for (j = 1; j <= size(S); j++) {{ same = same + (G[i] == S[j]); }} }}
             same == size(G) + 1; kill same, i, j; kill R;\n",
            variables.join(","),
            generators.join(",\n"),
            basis.chain(["0"]).join(",\n"),
        )
    }))
}

/// A few sparse generators. One in three ideals also has a combination of two, which only the
/// field's arithmetic shows to be redundant.
fn generators(
    random: &mut Rng,
    names: &[&str],
    variables: &[&str],
    must_be_forms: bool,
) -> Vec<String> {
    let are_forms = must_be_forms || random.bool();
    let polynomial = |random: &mut Rng, degree: usize| {
        let term = |_| {
            let (name, power) = (
                names[random.usize(..names.len())],
                random.u32(0..=4 / names.len() as u32),
            );
            let coefficient = format!("({name}^{power} + {})", random.u32(0..4));
            let degree = if are_forms {
                degree
            } else {
                random.usize(0..=degree)
            };
            let factors =
                (0..degree).map(|_| variables[random.usize(..variables.len())].to_owned());
            [coefficient].into_iter().chain(factors).join("*")
        };
        (0..5 - names.len()).map(term).join(" + ")
    };
    let mut all = (0..random.usize(2..=3))
        .map(|_| polynomial(random, 2))
        .collect_vec();
    if random.u32(..3) == 0 {
        let cofactors = [(); 2].map(|()| polynomial(random, 1));
        all.push(format!(
            "({})*({}) + ({})*({})",
            cofactors[0], all[0], cofactors[1], all[1]
        ));
    }
    all
}
