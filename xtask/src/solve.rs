//! `cargo xtask solve`: random finite systems against msolve.
//!
//! The counts must agree; over QQ the real solutions too, and over GF(p) the degrees of the factors
//! of the eliminants. Each answer must also pass `verify`.

use std::fs;
use std::path::Path;
use std::process::Command as Process;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use itertools::Itertools;
use pasl::{Answer, AnyRing, Budget, Command, Failure, Input, Problem, Request, Solved};

use crate::msolve::{self, Solutions};
use crate::process::{self, Caps, Ending, directory, locate};

/// msolve needs a field large enough for a random form to separate the solutions.
const FIELDS: [&str; 3] = ["QQ", "GF(1073741827)", "GF(65521)"];
/// The dimensions of the subspaces, and of the whole space.
const FLAGS: [(&[usize], usize); 5] = [(&[2], 4), (&[2], 5), (&[2], 6), (&[1, 2], 3), (&[1, 2], 4)];
const CAPS: Caps = Caps {
    seconds: 20.0,
    bytes: 2 << 30,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// How many systems to draw
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// The number of the first, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u32,
}

struct Case {
    ring: String,
    field: &'static str,
    equations: Vec<String>,
    /// For msolve, which is affine: a random chart of each projective space.
    chart: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let msolve = locate("MSOLVE", "msolve")
        .context("msolve is not on the PATH: install it, or set MSOLVE to its path")?;
    let path = directory(process::target().join("differential"))?.join("solve.ms");
    let mut verdicts = Vec::new();
    for seed in (u64::from(arguments.seed)..).take(arguments.count as usize) {
        let case = Case::draw(seed);
        verdicts.push(case.compare(&msolve, &path).unwrap_or_else(|error| {
            let equations = case
                .equations
                .iter()
                .map(|text| format!("'{text}'"))
                .join(" ");
            println!(
                "seed {seed}: {error:#}\n  pasl solve -r '{}' --field '{}' -- {equations}",
                case.ring, case.field
            );
            "differed"
        }));
    }
    for (count, verdict) in verdicts.iter().sorted().dedup_with_count() {
        println!("{count:>5} {verdict}");
    }
    ensure!(
        !verdicts.contains(&"differed"),
        "to see one case again: --seed N --count 1"
    );
    Ok(())
}

impl Case {
    fn draw(seed: u64) -> Self {
        let (random, field) = (
            &mut Rng::with_seed(seed),
            FIELDS[seed as usize % FIELDS.len()],
        );
        match seed % 4 {
            0 => Self::schubert(field, random),
            _ => Self::affine(field, random),
        }
    }

    fn schubert(field: &'static str, random: &mut Rng) -> Self {
        let (sizes, space) = FLAGS[random.usize(..FLAGS.len())];
        let steps = sizes.iter().zip([0].iter().chain(sizes));
        let mut left: usize = steps
            .map(|(size, smaller)| (size - smaller) * (space - size))
            .sum();
        let mut equations = Vec::new();
        while left > 0 {
            let size = sizes[random.usize(..sizes.len())];
            let (partition, boxes) = match random.usize(..8) {
                0 if left > 1 && size > 1 => ("1,1", 2),
                1 if left > 1 && space - size > 1 => ("2", 2),
                _ => ("1", 1),
            };
            equations.push(format!(
                "condition({partition}; random({}); {size})",
                random.u32(..)
            ));
            left -= boxes;
        }
        let hyperplane = |&size: &usize| {
            let term = |indices: Vec<usize>| {
                format!("{}*[{}]", random.u32(1..60000), indices.iter().join(","))
            };
            (1..=space).combinations(size).map(term).join(" + ") + " - 1"
        };
        Self {
            ring: format!("flag({};{space})", sizes.iter().join(",")),
            field,
            equations,
            chart: sizes.iter().map(hyperplane).collect(),
        }
    }

    /// Squares give multiple points, and one equation too many mostly gives none.
    fn affine(field: &'static str, random: &mut Rng) -> Self {
        let names = &["x", "y", "z", "w"][..random.usize(1..=4)];
        let (most, count) = (
            [12, 5, 3, 2][names.len() - 1],
            names.len() + usize::from(random.usize(..20) == 0),
        );
        let equation = |_| match random.usize(..8) {
            0 => format!("({})^2", polynomial(names, most / 2, random)),
            1 => format!(
                "({})*({})",
                polynomial(names, most - 1, random),
                polynomial(names, 1, random)
            ),
            _ => polynomial(names, most, random),
        };
        Self {
            ring: format!("polynomial({})", names.join(",")),
            field,
            equations: (0..count).map(equation).collect(),
            chart: Vec::new(),
        }
    }

    fn answer(&self, command: Command, more: &[String]) -> Result<Answer, Failure> {
        let ring = AnyRing::new(&Problem::parse(
            format!("ring {}\nfield {}", self.ring, self.field).as_str(),
        )?)?;
        let mut request = Request::new(&ring, command);
        request.generators = self
            .equations
            .iter()
            .chain(more)
            .cloned()
            .map(Input::from)
            .collect();
        match command {
            Command::Export => request.set("to", "msolve")?,
            _ => request.set("digits", 15)?,
        }
        pasl::answer(&request, &budget())
    }

    /// pasl's solutions, unless there are infinitely many.
    fn solve(&self) -> Result<Option<Solved>> {
        let answer = match self.answer(Command::Solve, &[]) {
            Err(failure) if failure.to_string().contains("infinitely many") => return Ok(None),
            answer => answer?,
        };
        let verdict = pasl::verify(&serde_json::to_string(&answer)?, &budget())?;
        ensure!(verdict.is_valid, "verify says: {}", verdict.reason);
        Ok(Some(
            answer
                .outcome
                .get::<Solved>()
                .context("solve gave no solutions")?
                .clone(),
        ))
    }

    fn compare(&self, msolve: &Path, path: &Path) -> Result<&'static str> {
        let own = self.solve()?;
        let script = match self
            .answer(Command::Export, &self.chart)
            .map(|own| serde_json::json!(own)["script"].take())
        {
            Ok(serde_json::Value::String(script)) => script,
            Err(failure) if failure.to_string().contains("the zero ideal") && own.is_none() => {
                return Ok("not taken by msolve: no equations");
            }
            other => bail!("export gave {other:?}"),
        };
        fs::write(path, script)?;
        let (mut command, output) = (Process::new(msolve), path.with_extension("out"));
        if process::measure(command.args(["-P", "1", "-f"]).arg(path), &output, CAPS)?.ending
            != Ending::Finished
        {
            return Ok("not solved by msolve");
        }
        let (own, other) = match (own, msolve::read(&fs::read_to_string(output)?)?) {
            (Some(own), Some(other)) => (own, other),
            (None, None) => return Ok("agreed: infinitely many"),
            _ => bail!("only one of the two finds infinitely many solutions"),
        };
        let counts = [(own.count, own.distinct), (other.count, other.distinct())];
        // msolve does not always notice that its form fails to separate when some point is multiple.
        // Each of pasl's points has been substituted into the equations, so there are that many.
        if own.count == other.count && own.distinct < own.count && other.distinct() < own.distinct {
            return Ok("agreed on the count, but msolve lacks solutions that are proved");
        }
        ensure!(counts[0] == counts[1], "the counts are {counts:?}");
        if own.count == 0 {
            return Ok("agreed: none");
        } else if self.field == "QQ" {
            compare_real(&own, &other)?;
        } else {
            let terms = other
                .eliminant
                .iter()
                .enumerate()
                .map(|(power, value)| format!("{value}*T^{power}"));
            let eliminant = Self {
                ring: "polynomial(T)".into(),
                equations: vec![{ terms }.join(" + ")],
                chart: Vec::new(),
                ..*self
            };
            let degrees = [
                own.factor_degrees,
                eliminant.solve()?.and_then(|solved| solved.factor_degrees),
            ];
            ensure!(degrees[0] == degrees[1], "the degrees are {degrees:?}");
        }
        Ok(if own.count == own.distinct {
            "agreed: simple solutions"
        } else {
            "agreed: multiple solutions"
        })
    }
}

fn budget() -> Budget {
    Budget::default().with_timeout(Duration::from_secs_f64(CAPS.seconds))
}

/// A few terms of at most this degree, with small coefficients.
fn polynomial(names: &[&str], most: usize, random: &mut Rng) -> String {
    let size = [1, 9, 9, 1000][random.usize(..4)];
    let term = |_| {
        let coefficient = format!(
            "({})",
            random.i32(1..=size) * if random.bool() { 1 } else { -1 }
        );
        let factors = (0..random.usize(..=most).max(random.usize(..=most)))
            .map(|_| names[random.usize(..names.len())]);
        [coefficient.as_str()].into_iter().chain(factors).join("*")
    };
    (0..names.len() + 3).map(term).join(" + ")
}

fn compare_real(own: &Solved, other: &Solutions) -> Result<()> {
    let theirs = other
        .real
        .as_ref()
        .context("msolve gave no real solutions")?;
    ensure!(
        own.real == Some(theirs.len()),
        "{:?} and {} are real",
        own.real,
        theirs.len()
    );
    let number = |text: &str| {
        let (numerator, exponent) = match text.split_once(" / 2") {
            Some((numerator, power)) => (numerator, power.strip_prefix('^').unwrap_or("1")),
            None => (text, "0"),
        };
        // Either part alone may be too large for a float.
        let (leading, rest) = numerator.split_at(numerator.len().min(20));
        let scale = rest.len() as f64 * 10_f64.log2() - exponent.parse::<f64>().ok()?;
        Some(leading.parse::<f64>().ok()? * scale.exp2())
    };
    for point in own.solutions.iter().filter(|point| point.matrix.is_empty()) {
        let is_same = |other_point: &Vec<String>| {
            own.coordinates
                .iter()
                .zip(&point.affine)
                .all(|(name, value)| {
                    let place = other
                        .variables
                        .iter()
                        .position(|other| *other == name.to_string());
                    let theirs = place.and_then(|place| number(other_point.get(place)?));
                    let pair = value.parse::<f64>().ok().zip(theirs);
                    pair.is_some_and(|(own, other)| {
                        (own - other).abs() <= 1e-10 * own.abs() + 1e-25
                    })
                })
        };
        ensure!(
            theirs.iter().any(is_same),
            "msolve lacks the solution {:?}",
            point.affine
        );
    }
    Ok(())
}
