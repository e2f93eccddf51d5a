//! From options, arguments and a file to a [`Problem`].

use std::io::Read;
use std::path::Path;

use pasl::{Problem, Source};

use crate::failure::Failure;
use crate::options::Options;
use crate::watchdog::{TYPING, Watchdog};

/// The file's problem with the options over its header. Arguments are not yet in it.
pub fn problem(options: &Options, watchdog: &Watchdog) -> Result<Problem, Failure> {
    let problem = match &options.file {
        Some(path) => {
            let (name, bytes) = read(path, watchdog)?;
            Problem::parse(Source::decode(&name, &bytes))?
        }
        None => Problem::default(),
    };
    Ok(with_options(problem, options, watchdog))
}

/// The problem with the options over its header.
pub fn with_options(mut problem: Problem, options: &Options, watchdog: &Watchdog) -> Problem {
    type Setter = fn(Problem, Source) -> Problem;
    let settings: [(&str, &Option<String>, Setter); 5] = [
        ("--ring", &options.ring, Problem::with_ring),
        ("--field", &options.field, Problem::with_field),
        ("--order", &options.order, Problem::with_order),
        ("--lt", &options.lt, Problem::with_leading_terms),
        ("--base", &options.base, Problem::with_base),
    ];
    for (name, value, set) in settings {
        if let Some(value) = value {
            problem = set(problem, Source::new(name, value));
        }
    }
    problem.with_budget(watchdog.budget().clone())
}

/// The name to cite and the contents of a file, or of standard input for `-`.
pub fn read(path: &Path, watchdog: &Watchdog) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        watchdog.budget().enter(TYPING);
        let mut bytes = Vec::new();
        let outcome = std::io::stdin().read_to_end(&mut bytes);
        ("standard input".to_owned(), outcome.map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    watchdog.budget().enter("reading the input");
    match bytes {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => Err(Failure::Usage(format!("cannot read {name}: {error}"))),
    }
}

/// Words of the command line as sources, named `argument 1`, `argument 2` and so on.
pub fn sources(name: &str, words: &[String]) -> Result<Vec<Source>, Failure> {
    let source = |(word, number): (&String, usize)| {
        let name = format!("{name} {number}");
        // Most likely a shell variable that was never set.
        match word.trim().is_empty() {
            true => Err(Failure::Usage(format!("{name} is empty"))),
            false => Ok(Source::new(&name, word)),
        }
    };
    words.iter().zip(1..).map(source).collect()
}
