//! `cargo xtask fuzz`: libFuzzer on the stable toolchain, which has coverage but no sanitizer.

use std::fs::{self, File};
use std::process::Command;

use anyhow::{Result, ensure};
use itertools::Itertools;
use wait4::Wait4;

use crate::process::{self, cargo, directory, root};

const TARGETS: [&str; 5] = ["straighten", "parse", "groebner", "factor", "verify"];
/// A run of `groebner` with this many executions must reach every strategy, bound and shortcut.
const WHOLE_RUN: u64 = 20_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The targets to run
    #[arg(value_parser = TARGETS, default_values = TARGETS)]
    targets: Vec<String>,
    /// How long to run them
    #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
    /// The seed; 0 takes a new one each time
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Builds pasl without optimisation, which suits a short run
    #[arg(long)]
    unoptimised: bool,
    /// More options for libFuzzer, such as -runs=1000
    #[arg(last = true)]
    options: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (sources, target) = (root().join("fuzz"), process::target());
    let mut build = cargo("build --manifest-path fuzz/Cargo.toml --target-dir");
    build.arg(&target);
    build.args(arguments.targets.iter().map(|name| format!("--bin={name}")));
    if arguments.unoptimised {
        build.args(["--config", "fuzz/unoptimised.toml"]);
    }
    process::run(build.env("RUSTC_WRAPPER", sources.join("instrument")))?;

    let mut running = Vec::new();
    for name in &arguments.targets {
        let artifacts = directory(sources.join("artifacts").join(name))?;
        let log = artifacts.with_extension("log");
        let fuzzer = Command::new(target.join("debug").join(name))
            .arg(directory(sources.join("corpus").join(name))?)
            .arg(format!("-artifact_prefix={}/", artifacts.display()))
            .arg(format!("-max_total_time={}", arguments.seconds))
            .arg(format!("-seed={}", arguments.seed))
            .args(["-max_len=200", "-len_control=0", "-timeout=60"])
            .arg("-print_final_stats=1")
            .args(&arguments.options)
            .stderr(File::create(&log)?)
            .spawn()?;
        running.push((name, log, fuzzer));
    }

    let mut finds = 0;
    for (name, log, mut fuzzer) in running {
        let usage = fuzzer.wait4()?;
        let text = String::from_utf8_lossy(&fs::read(&log)?).into_owned();
        let executions = text
            .lines()
            .find_map(|line| line.strip_prefix("stat::number_of_executed_units:"));
        println!(
            "{name}: {} executions in {:.0} s of CPU time",
            executions.unwrap_or("no").trim(),
            (usage.rusage.utime + usage.rusage.stime).as_secs_f64()
        );
        if name == "groebner" {
            let methods = text
                .lines()
                .filter_map(|line| line.strip_prefix("#method "))
                .counts();
            println!(
                "{name}: methods {:?}",
                methods.iter().sorted().collect_vec()
            );
            let missed = pasl_cases::WAYS
                .iter()
                .filter(|way| !methods.contains_key(*way))
                .join(", ");
            if !missed.is_empty()
                && executions.and_then(|count| count.trim().parse().ok()) >= Some(WHOLE_RUN)
            {
                eprintln!("{name} never reached {missed}");
                finds += 1;
            }
        }
        if !usage.status.success() {
            let report = text.lines().filter(|line| !line.starts_with(['#', '\t']));
            report.for_each(|line| eprintln!("{line}"));
            finds += 1;
        }
    }
    ensure!(finds == 0, "{finds} failed: see fuzz/artifacts");
    Ok(())
}
