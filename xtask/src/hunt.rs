//! `cargo xtask hunt`: everyday questions in every ring, timed beside Singular, the worst first.

mod ideals;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use itertools::{Itertools, iproduct};

use self::ideals::{Drawn, FAMILIES};
use crate::peers::Workbench;
use crate::process::Caps;
use crate::races::{self, Finish, Race};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only the questions whose descriptions contain all of these
    names: Vec<String>,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The cap on each run's wall time, in seconds
    #[arg(long, default_value_t = 3.0)]
    timeout: f64,
    #[arg(long, default_value = "GF(32003)")]
    field: String,
    #[arg(long, default_value_t = 2)]
    threads: u32,
    /// A pasl command to measure, in place of building one
    #[arg(long)]
    pasl: Option<PathBuf>,
}

/// Each command, and what Singular does for it. There `J` is the ideal with the ring's `laws`, and
/// `f` is the element that a last option takes.
const QUESTIONS: [(&str, &str); 10] = [
    (
        "dimension",
        r#""{\"dimension\":" + string(dim(std(J))) + "}";"#,
    ),
    (
        "hilbert",
        r#"ideal G = std(J); intvec h = hilb(G, 1); "{\"dimension\":" + string(dim(G)) + "}";"#,
    ),
    (
        "gb --ordinary",
        r#"option(redSB); ideal G = std(J); string(G); "{\"size\":" + string(size(G)) + "}";"#,
    ),
    (
        "member -e",
        r#"string t = "false"; if (homog(J)) { degBound = deg(f); } if (reduce(f, std(J)) == 0) { t = "true"; } "{\"members\":[" + t + "]}";"#,
    ),
    (
        "quotient --with",
        "option(redSB); string(std(quotient(J, f)));",
    ),
    (
        "saturate --with",
        r#"LIB "elim.lib"; option(redSB); string(std(sat(J, f)[1]));"#,
    ),
    (
        "intersect --with",
        "option(redSB); string(std(intersect(J, f + laws)));",
    ),
    (
        "mingens",
        "qring Q = std(laws); string(minbase(imap(R, J)));",
    ),
    (
        "syzygies",
        "qring Q = std(laws); string(syz(simplify(reduce(imap(R, J), std(0)), 2)));",
    ),
    (
        "betti --length 3",
        "qring Q = std(laws); betti(mres(simplify(reduce(imap(R, J), std(0)), 2), 3));",
    ),
];

pub fn run(arguments: &Arguments) -> Result<()> {
    let caps = Caps {
        seconds: arguments.timeout,
        bytes: 4_000_000_000,
    };
    let workbench = Workbench::new(
        arguments.pasl.clone(),
        "release",
        arguments.threads,
        1,
        caps,
    )?;
    let mut races = Vec::new();
    for ((family, sizes, draw), size) in iproduct!(FAMILIES, 0..2) {
        let drawn = draw(&mut fastrand::Rng::with_seed(arguments.seed), sizes[size]);
        let title = format!("{} {family} in {}", ["usual", "large"][size], drawn.ring);
        races.extend(QUESTIONS.map(|question| race(&title, &drawn, question, &arguments.field)));
    }
    races.retain(|race| arguments.names.iter().all(|name| race.what.contains(name)));
    let mut finishes: Vec<Finish> = Vec::new();
    for race in &races {
        // Only a loss is of interest, so Singular gets no longer than pasl took.
        finishes.push(race.run(&workbench, Some(1.0))?);
    }
    let wrong = finishes.iter().filter(|own| own.agrees == Some(false));
    let wrong = wrong.map(|own| &own.race.what).join(", ");
    finishes.retain(|finish| finish.misses() && finish.speed_up().is_some());
    finishes.sort_by(|left, right| {
        left.speed_up()
            .unwrap_or(0.0)
            .total_cmp(&right.speed_up().unwrap_or(0.0))
    });
    let title = format!(
        "{} of {} questions are more than twice behind",
        finishes.len(),
        races.len()
    );
    println!("{}", races::table(&title, &finishes));
    ensure!(wrong.is_empty(), "the answers differ on {wrong}");
    Ok(())
}

fn race(title: &str, drawn: &Drawn, (command, code): (&str, &str), field: &str) -> Race {
    let problem = ["-r", &drawn.ring, "--field", field].map(String::from);
    let mut args = command.split(' ').map(String::from).collect_vec();
    if command.ends_with("-e") || command.ends_with("--with") {
        args.push(drawn.element.clone());
    }
    args.extend(problem.iter().chain(&drawn.generators).cloned());
    // The export has the element, then the generators, and then any laws.
    let last = drawn.generators.len() + 1;
    let setup = format!(
        "poly f = I[1]; ideal J = I; J[1] = 0; ideal laws = 0; if (ncols(I) > {last}) {{ laws = I[{}..ncols(I)]; }}",
        last + 1
    );
    Race {
        what: format!("{}: {title}", command.split(' ').next().unwrap_or_default()),
        args,
        stated: Some(
            [
                &problem[..],
                std::slice::from_ref(&drawn.element),
                &drawn.generators,
            ]
            .concat(),
        ),
        rivals: [("singular".into(), format!("{setup}\n{code}"))].into(),
        ratio: Some(0.5),
        ..Race::default()
    }
}
