//! `cargo xtask operations`: elimination, saturation, minimal generators, maps and the ordinary
//! answers, on random ideals and submodules against Macaulay2.
//!
//! Macaulay2 gets the generators as they were drawn, finds the relations among brackets for itself,
//! and judges each answer. All cases of one operation share one process.

mod maps;
mod modules;
mod ring;

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use fastrand::Rng;
use itertools::Itertools;
use pasl::{Budget, Element, Error, Failure, Report};
use serde_json::{Value, json};

use self::ring::{Ring, Sum};
use crate::process::{self, Caps, Ending, directory, locate};

const PATIENCE: Duration = Duration::from_secs(5);
const CAPS: Caps = Caps {
    seconds: 600.0,
    bytes: 2 << 30,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The operations to compare [default: all]
    operations: Vec<Operation>,
    /// How many ideals to draw for each
    #[arg(long, default_value_t = 300)]
    count: u32,
    /// The number of the first, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Operation {
    Eliminate,
    Saturate,
    Quotient,
    Intersect,
    Mingens,
    Ordinary,
    Betti,
    Multidegree,
    EliminateEntries,
    Kernel,
    Rees,
    Sagbi,
    Subalgebra,
    /// One of several commands, on a submodule with shifts
    Modules,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let macaulay2 = locate("M2", "M2")
        .context("Macaulay2 is not on the PATH: install it, or set M2 to its path")?;
    let scratch = directory(process::target().join("operations"))?;
    let is_chosen =
        |own: &&Operation| arguments.operations.is_empty() || arguments.operations.contains(own);
    let mut differences = 0;
    for &operation in Operation::value_variants().iter().filter(is_chosen) {
        let (mut script, mut requests) = ([ring::FUNCTIONS, maps::FUNCTIONS].concat(), Vec::new());
        for seed in (u64::from(arguments.seed)..).take(arguments.count as usize) {
            let (lines, request) = if operation == Operation::Modules {
                let case = modules::Case::draw(seed);
                (case.script(), case.request)
            } else {
                let case = Case::draw(operation, seed);
                (case.script(), case.request)
            };
            match lines {
                Ok(lines) => script += &lines,
                Err(error) => match error.downcast_ref() {
                    Some(Failure::Mathematics(Error::TimeLimit { .. })) => {
                        println!("seed {seed}: pasl ran out of time on {request}");
                        continue;
                    }
                    _ => return Err(error.context(format!("seed {seed}: {request}"))),
                },
            }
            requests.push((seed, request));
        }
        let path = scratch.join(format!("{operation:?}.m2"));
        fs::write(&path, script)?;
        let output = path.with_extension("out");
        let ending = process::measure(
            Command::new(&macaulay2).arg("--script").arg(&path),
            &output,
            CAPS,
        )?
        .ending;
        let verdicts = fs::read_to_string(&output)?;
        let is_whole = ending == Ending::Finished && verdicts.lines().count() == requests.len();
        ensure!(
            is_whole,
            "Macaulay2 did not finish {}: {ending:?}",
            path.display()
        );
        let mut agreed = 0;
        for (verdict, (seed, request)) in verdicts.lines().zip(&requests) {
            match verdict {
                "true" => agreed += 1,
                "slow" => println!("seed {seed}: Macaulay2 ran out of time on {request}"),
                _ => {
                    println!("seed {seed}: Macaulay2 says {verdict} on {request}");
                    differences += 1;
                }
            }
        }
        println!("{operation:?}: {agreed} of {} agree", arguments.count);
    }
    ensure!(
        differences == 0,
        "to see one case again: OPERATION --seed N --count 1"
    );
    Ok(())
}

struct Case {
    ring: Ring,
    generators: Vec<Sum>,
    with: Vec<Sum>,
    request: Value,
}

impl Case {
    fn draw(operation: Operation, seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let mut ring = Ring::draw(random, operation == Operation::Eliminate);
        let mut request = json!({"ring": ring.name(), "field": ring.characteristic.to_string()});
        request["command"] = json!(format!("{operation:?}").to_lowercase());
        let mut is_homogeneous = random.bool();
        match operation {
            Operation::Eliminate => request["variables"] = json!(ring.names_to_eliminate(random)),
            Operation::EliminateEntries => {
                request["command"] = json!("eliminate");
                request["variables"] = json!(ring.symbols_to_eliminate(random));
            }
            Operation::Kernel | Operation::Rees | Operation::Sagbi | Operation::Subalgebra => {
                return maps::draw(operation, random, ring, request);
            }
            Operation::Ordinary => {
                ring.order = ["grevlex", "lex", "deglex"][random.usize(..3)];
                (request["command"], request["ordinary"]) = (json!("gb"), json!(true));
                request["ordinary_order"] = json!(ring.order);
            }
            Operation::Betti => (request["over"], is_homogeneous) = (json!("polynomial"), true),
            Operation::Mingens => is_homogeneous = true,
            Operation::Multidegree => {
                (request["grading"], is_homogeneous) = (json!(ring.regrade(random)), true)
            }
            _ => {}
        }
        if let Operation::Eliminate
        | Operation::Saturate
        | Operation::Quotient
        | Operation::Intersect
        | Operation::Mingens
        | Operation::Betti = operation
        {
            if let Some(order) = ring.product_order(random) {
                request["order"] = json!(order);
            }
            if random.u8(..3) == 0 {
                request["max_degree"] = json!(random.u32(1..5));
            }
        }
        let count = random.usize(1..=3) + 3 * usize::from(operation == Operation::Mingens);
        let mut generators: Vec<Sum> = (0..count)
            .map(|_| ring.sum(random, is_homogeneous))
            .collect();
        let mut with = Vec::new();
        if let Operation::Saturate | Operation::Quotient | Operation::Intersect = operation {
            with.extend((0..random.usize(1..=2)).map(|_| ring.sum(random, is_homogeneous)));
            // Without a common factor, most of these would change nothing.
            generators[0] = generators[0].times(&with[0]);
        }
        let texts = |sums: &[Sum]| json!(sums.iter().map(Sum::for_pasl).collect::<Vec<_>>());
        (request["generators"], request["with"]) = (texts(&generators), texts(&with));
        // A product that is written as one is saturated by factor after factor.
        if operation == Operation::Saturate && random.bool() {
            let other = ring.sum(random, is_homogeneous);
            request["with"][0] = json!(format!("({})*({})", with[0].for_pasl(), other.for_pasl()));
            with[0] = with[0].times(&other);
        }
        Self {
            ring,
            generators,
            with,
            request,
        }
    }

    /// Lines that print whether Macaulay2 agrees with pasl.
    fn script(&self) -> Result<String> {
        let answer = answer(&self.request)?;
        let (ring, saved) = (&self.ring, serde_json::to_value(&answer)?);
        let list = |sums: &[Sum]| {
            format!(
                "{{{}}}",
                sums.iter().map(|sum| ring.for_macaulay2(sum)).join(", ")
            )
        };
        let elements =
            |elements: &[Element]| list(&elements.iter().map(Sum::from).collect::<Vec<_>>());
        let key = |name: &str| for_macaulay2(&saved[name]);
        let (bound, is_whole) = (key("max_degree"), saved["truncated"] == false);
        let keys = answer.outcome.keys();
        let basis = keys["basis"].elements().unwrap_or_default();
        let about_map = maps::claim(self, &answer, &saved);
        let claim = match answer.command {
            _ if about_map.is_some() => about_map.unwrap_or_default(),
            pasl::Command::Eliminate => {
                let variables = saved["variables"].as_array().into_iter().flatten();
                let variables = variables.filter_map(Value::as_str);
                // Without some entries or brackets, the subring is an ordinary one. It has no laws, and
                // no request can name it.
                let is_ordinary = variables.clone().any(|own| own.starts_with(['(', '[']));
                if is_whole && !is_ordinary {
                    require_reduced(&basis, &self.request)?;
                }
                let ideal = if is_ordinary {
                    "withoutLaws"
                } else {
                    "spanned"
                };
                let variables = variables.map(ring::variable_named);
                let variables = format!("{{{}}}", variables.format(", "));
                format!(
                    "agrees(eliminate({variables}, I), {ideal}({}), {bound}, isHomogeneous I)",
                    elements(&basis)
                )
            }
            pasl::Command::Gb => format!("isReducedBasis(I, {})", elements(&basis)),
            pasl::Command::Mingens => {
                let found = elements(&keys["minimal_generators"].elements().unwrap_or_default());
                format!(
                    "agrees(I, spanned({found}), {bound}, true) and upTo({bound}, minimalDegrees I) == {}",
                    key("degrees")
                )
            }
            pasl::Command::Betti if !is_whole => {
                format!("bettiUpTo({bound}, comodule I) == {}", key("betti"))
            }
            pasl::Command::Betti => {
                let keys = ["betti", "regularity", "projective_dimension"].map(key);
                format!("bettiNumbers I == {{{}}}", keys.join(", "))
            }
            pasl::Command::Multidegree => format!(
                "termList multidegree I == {} and termList poincare I == {}",
                key("multidegree"),
                key("k_polynomial")
            ),
            operation => {
                if is_whole {
                    require_reduced(&basis, &self.request)?;
                }
                let (name, with) = (operation.name(), list(&self.with));
                format!(
                    "agrees({name}(I, spanned({with})), spanned({}), {bound}, isHomogeneous I and isHomogeneous spanned({with}))",
                    elements(&basis)
                )
            }
        };
        Ok(format!(
            "{}I = spanned({});\njudge(() -> {claim});\n",
            ring.declaration(),
            list(&self.generators)
        ))
    }
}

fn answer(request: &Value) -> Result<pasl::Answer> {
    let budget = Budget::default().with_timeout(PATIENCE);
    Ok(pasl::answer(
        &serde_json::from_value(request.clone())?,
        &budget,
    )?)
}

/// Numbers, fractions, and lists of them.
fn for_macaulay2(value: &Value) -> String {
    let text = value.to_string().replace('"', "");
    text.replace('[', "{").replace(']', "}")
}

/// Macaulay2 has no standard monomials, so it can judge only the ideal that a basis generates. A
/// basis in a subring must also be one in the request's own ring, whose order it inherits.
fn require_reduced(basis: &[Element], request: &Value) -> Result<()> {
    let mut again = json!({"command": "gb", "generators": basis});
    for key in ["ring", "field", "order"] {
        if let Some(value) = request.get(key) {
            again[key] = value.clone();
        }
    }
    let monomials = |basis: &[Element]| {
        let factors = |term: pasl::Term| {
            term.factors
                .iter()
                .map(|(own, power)| format!("{own}^{power}"))
                .sorted()
                .join("*")
        };
        basis
            .iter()
            .map(|own| own.terms().into_iter().map(factors).collect_vec())
            .collect_vec()
    };
    let again = answer(&again)?.outcome.keys()["basis"]
        .elements()
        .unwrap_or_default();
    ensure!(
        monomials(&again) == monomials(basis),
        "the result is not the reduced basis of its own ideal"
    );
    Ok(())
}
