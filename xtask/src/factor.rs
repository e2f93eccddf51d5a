//! `cargo xtask factor`: products of polynomials against FLINT, through python-flint.

mod case;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use self::case::Case;
use crate::process::{locate, root};

#[derive(clap::Args)]
pub struct Arguments {
    /// How many products to draw
    #[arg(long, default_value_t = 10_000, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// The number of the first, which is its seed
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Times large products side by side instead; build xtask with --release for this
    #[arg(long)]
    timed: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let python = locate("PYTHON", "python3").context("set PYTHON to a Python with python-flint")?;
    let mut peer = Command::new(python);
    peer.arg(root().join("xtask/src/factor/draw.py"));
    if !arguments.timed {
        peer.args([arguments.seed, arguments.count].map(|number| number.to_string()));
    }
    let mut peer = peer.stdout(Stdio::piped()).spawn()?;
    let (mut count, mut failures) = (0, 0);
    for line in BufReader::new(peer.stdout.take().context("the peer has no output")?).lines() {
        let case = Case::read(&line?).context("a line of the peer cannot be read")?;
        let name = format!("{} in characteristic {}", case.name, case.characteristic);
        count += 1;
        match case.run() {
            Ok((true, _)) if !arguments.timed => {}
            Ok((true, seconds)) => println!(
                "{name:<62} {seconds:>8.4} s, FLINT {:>8.4} s",
                case.peer_seconds
            ),
            outcome => {
                failures += 1;
                println!(
                    "{name}: {}",
                    outcome.map_or_else(|error| error.to_string(), |_| "the factors differ".into())
                );
            }
        }
    }
    ensure!(
        peer.wait()?.success(),
        "the peer failed: it needs `pip install python-flint`"
    );
    ensure!(failures == 0, "{failures} of {count} products disagree");
    println!("all {count} products agree");
    Ok(())
}
