//! The `pasl` command.

#[cfg(target_os = "linux")]
mod address_space;
mod arguments;
mod commands;
mod failure;
mod input;
mod options;
mod report;
mod watchdog;

use std::io::{self, Write};

use clap::{CommandFactory, Parser};

use crate::arguments::Arguments;
use crate::commands::Command;
use crate::failure::Failure;
use crate::watchdog::Watchdog;

fn main() {
    #[cfg(target_os = "linux")]
    address_space::fit();
    let words =
        arguments::set_generators_apart(std::env::args_os()).unwrap_or_else(|error| error.exit());
    let mut arguments = Arguments::parse_from(&words);
    let mut options = words.iter().take_while(|word| *word != "--");
    arguments.options.has_dash_v = options.any(|word| word == "-v");
    let watchdog = Watchdog::start(&arguments.options);
    let output = run(&arguments, &watchdog);
    watchdog.finish(output.and_then(|output| {
        watchdog.stand_down();
        write(&output)
    }))
}

/// The whole output. None is written before all is known, so a failure leaves no partial result.
fn run(arguments: &Arguments, watchdog: &Watchdog) -> Result<Vec<u8>, Failure> {
    if let Command::Completions { shell } = arguments.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "pasl", &mut script);
        return Ok(script);
    }
    if let Some(threads) = arguments.options.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("cannot start {threads} threads: {error}")))?;
    }
    commands::run(&arguments.command, &arguments.options, watchdog).map(String::into_bytes)
}

fn write(output: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}
