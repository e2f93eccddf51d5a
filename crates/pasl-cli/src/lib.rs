//! The `pasl` command. It is a library so that the Python package can hold it too, and none of it
//! is a stable interface.

#[cfg(target_os = "linux")]
mod address_space;
mod arguments;
mod commands;
mod failure;
mod input;
mod interrupt;
mod options;
mod realize;
mod request;
mod resume;
mod watchdog;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::{ArgMatches, FromArgMatches};
use pasl::{Command, Format, Listener, Page, Source};

use crate::commands::Other;
use crate::failure::Failure;
use crate::options::Options;
use crate::watchdog::Watchdog;

/// Runs the command line, whose first word names the program, and ends the process.
pub fn main(words: Vec<OsString>) -> ! {
    #[cfg(target_os = "linux")]
    address_space::fit();
    let root = arguments::definition();
    let words = arguments::set_generators_apart(&root, words.into_iter())
        .unwrap_or_else(|error| error.exit());
    let given = root.get_matches_from(&words);
    let mut options = Options::from_arg_matches(&given).unwrap_or_else(|error| error.exit());
    options.has_dash_v = (words.iter().take_while(|word| *word != "--")).any(|word| word == "-v");
    let watchdog = Watchdog::start(&options);
    watchdog.finish(run(&given, &options, &watchdog))
}

fn run(given: &ArgMatches, options: &Options, watchdog: &Watchdog) -> Result<(), Failure> {
    if let Some(threads) = options.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("cannot start {threads} threads: {error}")))?;
    }
    let (name, own) = given.subcommand().expect("clap requires a command");
    if let Some(command) = Command::named(name) {
        options.refuse_unused(name, own, Some(command.descriptor().settings))?;
        return answer(command, own, options, watchdog);
    }
    let command = Other::from_arg_matches(given).unwrap_or_else(|error| error.exit());
    options.refuse_unused(name, own, command.settings())?;
    match command {
        Other::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::definition(), "pasl", &mut script);
            print(options, watchdog, &|output| output.write_all(&script))
        }
        Other::Realize(own) => realize::run(&own, options, watchdog),
        Other::Verify { saved } => verify(&saved, options, watchdog),
    }
}

fn answer(
    command: Command,
    given: &ArgMatches,
    options: &Options,
    watchdog: &Watchdog,
) -> Result<(), Failure> {
    let format = options.format()?;
    let mut request = request::request(command, given, options, watchdog)?;
    request.listener = Some(listener(format, watchdog.clone()));
    if let Some(warning) = request.ring.warning() {
        watchdog.warn(warning);
    }
    let answer = pasl::answer(&request, watchdog.budget())?;
    for method in &answer.methods {
        watchdog.log(format_args!("answered by {method}"));
    }
    print(options, watchdog, &|output| answer.print(format, output))?;
    // The process ends now, and freeing a large basis term by term would take a while.
    std::mem::forget(answer);
    Ok(())
}

/// Prints each part of a result at once, but for JSON, which is one object. If the work is cut
/// short, the output says so.
fn listener(format: Format, watchdog: Watchdog) -> Listener {
    Listener::new(move |part, so_far| {
        if format == Format::Json {
            return watchdog.tell(&[], move |output| so_far.print(format, output));
        }
        let mut text = Vec::new();
        part.print(&mut Page::new(format, &mut text))
            .expect("memory takes any text");
        watchdog.tell(&text, move |output| {
            Page::new(format, output).note("cut short: these are proved, and there may be more")
        });
    })
}

fn verify(saved: &Path, options: &Options, watchdog: &Watchdog) -> Result<(), Failure> {
    let format = options.format()?;
    let (_, bytes) = input::read(saved, watchdog)?;
    watchdog.budget().enter("verifying the result");
    let verdict = pasl::verify(&Source::plain_text(&bytes), watchdog.budget())?;
    let word = if verdict.is_valid { "valid" } else { "invalid" };
    print(options, watchdog, &|output| match format {
        Format::Json => pasl::json(&verdict, output),
        _ => writeln!(output, "{word}: {}", verdict.reason),
    })
}

/// Writes a result. Under a bound of the user's it is rendered whole first, so that reaching the
/// bound leaves no part of it behind.
fn print(
    options: &Options,
    watchdog: &Watchdog,
    render: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    watchdog.budget().enter("printing the result");
    let mut stdout = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = if options.timeout.is_some() || options.max_memory.is_some() {
        let mut whole = Vec::new();
        render(&mut whole).map_err(Failure::Output)?;
        watchdog.stand_down();
        stdout.write_all(&whole)
    } else {
        watchdog.stand_down();
        render(&mut stdout)
    };
    match written.and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}
