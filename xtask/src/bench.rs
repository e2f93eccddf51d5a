//! `cargo xtask bench`: times by criterion, and instruction counts by iai-callgrind.

use anyhow::{Context, Result};

use crate::peers;
use crate::process::{self, cargo, locate};

#[derive(clap::Args)]
pub struct Arguments {
    /// Runs whole problems beside Singular, Macaulay2 and msolve, in place of pasl's parts
    #[arg(long)]
    peers: bool,
    /// Only the benchmarks or problems whose names contain one of these
    names: Vec<String>,
    /// The cargo profile to build with
    #[arg(long, default_value = "release")]
    profile: String,
    #[command(flatten, next_help_heading = "With --peers")]
    comparison: peers::Arguments,
    // Nested in the other group, it would stop clap from asking for --peers.
    #[command(flatten)]
    census: peers::CensusArguments,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { names, profile, .. } = arguments;
    if arguments.peers {
        return peers::run(&arguments.comparison, &arguments.census, names, profile);
    }
    let bench = |name: &str| {
        let mut command = cargo("bench --package pasl-benches --features harnesses --profile");
        command.args([profile, "--bench", name]);
        command
    };
    let filter = (!names.is_empty()).then(|| names.join("|"));
    process::run(bench("time").arg("--").args(filter))?;
    if !names.is_empty() {
        println!("Instruction counts are taken only in a run of all the benchmarks.");
    } else if locate("VALGRIND", "valgrind").is_none() {
        println!("Instruction counts were left out: they need valgrind, which is not installed.");
    } else {
        let runner = install_runner()?;
        process::run(bench("instructions").env("IAI_CALLGRIND_RUNNER", runner))?;
    }
    Ok(())
}

/// Installs, under `target`, the runner whose version is that of the library.
fn install_runner() -> Result<std::path::PathBuf> {
    let package = String::from_utf8(cargo("pkgid iai-callgrind").output()?.stdout)?;
    let (_, version) = (package.trim().rsplit_once('@')).context("iai-callgrind is not locked")?;
    let tools = process::target().join("tools").join(version);
    let runner = tools.join("bin/iai-callgrind-runner");
    if !runner.is_file() {
        // The runner only starts valgrind and reads its output, so it need not be optimised.
        let mut install = cargo("install iai-callgrind-runner --debug --version");
        process::run(install.args([version, "--root"]).arg(tools))?;
    }
    Ok(runner)
}
