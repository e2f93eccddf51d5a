//! `realize`: lines in, lines out.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use clap::{Args, ValueHint};
use pasl::{AnyRing, Format, Question, Realizability, Realizer};

use crate::failure::Failure;
use crate::input;
use crate::options::{self, Options};
use crate::resume::Resumed;
use crate::watchdog::Watchdog;

#[derive(Debug, Args)]
pub struct Arguments {
    /// The vanishing brackets of one matroid, or words of * and 0. With -f, each line is a matroid
    #[arg(value_name = "MATROID", conflicts_with = "file")]
    words: Vec<String>,
    /// Prove that a matroid has no realization, by a product of its bases in the ideal of the rest
    #[arg(long)]
    certificate: bool,
    /// Count the realizations over the finite field itself, up to change of basis and scaling of columns
    #[arg(long)]
    count: bool,
    /// Give one realization: over the field if one is found, and otherwise over an extension
    #[arg(long)]
    point: bool,
    /// List the characteristics in which there is a realization
    #[arg(long)]
    characteristics: bool,
    /// Find the components of the realization scheme, and whether it is reduced and smooth
    #[arg(long)]
    components: bool,
    /// Leave a matroid undecided after this many seconds, and go on
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = options::seconds)]
    timeout_each: Option<Duration>,
    /// Add the results to this file as JSON, and skip the lines that it already answers
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    resume: Option<PathBuf>,
    /// Start at this line of the input
    #[arg(
        long,
        value_name = "NUMBER",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    first_line: u64,
}

type Lines<'a> = Box<dyn Iterator<Item = String> + Send + 'a>;

pub fn run(arguments: &Arguments, options: &Options, watchdog: &Watchdog) -> Result<(), Failure> {
    if options.nonzero.iter().any(|text| text.trim() != "others") {
        return Err(Failure::Usage(
            "realize takes no --nonzero: a matroid's bases are what must not vanish".into(),
        ));
    }
    // A file is a list of matroids if the ring is named beside it, and otherwise a problem file.
    let list = options.file.as_deref().filter(|_| options.ring.is_some());
    let problem = match list {
        Some(_) => input::with_options(Default::default(), options, watchdog),
        None => input::problem(options, watchdog)?,
    };
    let ring = AnyRing::new(&problem)?;
    let mut realizer = Realizer::new(&ring)?;
    realizer.certificate = arguments.certificate;
    realizer.max_degree = options.max_degree;
    realizer.timeout_each = arguments.timeout_each;
    let asked = [
        arguments.count,
        arguments.point,
        arguments.characteristics,
        arguments.components,
    ];
    for (question, _) in Question::ALL.into_iter().zip(asked).filter(|both| both.1) {
        realizer.ask(question)?;
    }

    let unread = OnceLock::new();
    let lines: Lines = match (list, &arguments.words[..]) {
        (Some(path), _) => lines_of(path, &unread)?,
        (None, []) if options.file.is_some() => Box::new([realizer.stated()?].into_iter()),
        (None, []) => {
            return Err(Failure::Usage(
                "no matroid is given: write its vanishing brackets, or name a file after -f".into(),
            ));
        }
        (None, words) if words.iter().all(|word| word.contains('*')) => {
            Box::new(words.iter().cloned())
        }
        (None, words) => Box::new([words.join(", ")].into_iter()),
    };
    let mut lines = (1..).zip(lines);
    let format = options.format()?;
    if arguments.resume.is_some() && matches!(format, Format::Latex | Format::Tableaux) {
        return Err(Failure::Usage(
            "--resume writes JSON, and no other format".into(),
        ));
    }
    let open = |path| Resumed::open(path, &ring, &realizer, &mut lines, arguments.first_line);
    let mut resumed = arguments.resume.as_deref().map(open).transpose()?;
    let (gaps, mut refused) = (resumed.as_mut()).map_or((Vec::new(), 0), |file| {
        (std::mem::take(&mut file.gaps), file.refused)
    });
    let lines = gaps.into_iter().chain(lines);
    if arguments.resume.is_none() && io::stdout().is_terminal() {
        // The results themselves show the progress.
        watchdog.stand_down();
    }

    watchdog.budget().enter("realizing the matroids");
    let (mut lines, mut text) = (
        lines.filter(|(number, _)| *number >= arguments.first_line),
        Vec::new(),
    );
    realizer.stream(&mut lines, watchdog.budget(), &mut |answer| {
        if let Realizability::Refused(error) = &answer.outcome {
            refused += 1;
            Failure::Usage(error.clone()).print(watchdog.budget());
        }
        // Each result leaves at once and in one piece, so that an interruption loses none.
        text.clear();
        let written = match &mut resumed {
            Some(file) => file.add(&answer),
            None => pasl::print_realized(&answer, format, &mut text)
                .and_then(|()| io::stdout().write_all(&text)),
        };
        // The process ends here, as a worker may be waiting for input that never comes.
        match written {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => watchdog.finish(Ok(())),
            Err(error) => watchdog.finish(Err(Failure::Output(error))),
        }
    })?;
    match (unread.get(), refused) {
        (Some(reason), _) => Err(Failure::Usage(reason.clone())),
        (None, 0) => Ok(()),
        (None, 1) => Err(Failure::Usage("1 line is no matroid".into())),
        (None, _) => Err(Failure::Usage(format!("{refused} lines are no matroids"))),
    }
}

/// The lines of a file or of standard input. If they end early, the reason goes to `unread`.
fn lines_of<'a>(path: &'a Path, unread: &'a OnceLock<String>) -> Result<Lines<'a>, Failure> {
    let reason = move |error: io::Error| format!("cannot read {}: {error}", path.display());
    let source: Box<dyn io::Read + Send> = match path == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(|error| Failure::Usage(reason(error)))?),
    };
    let lines = pasl::matroid_lines(source).map_err(|error| Failure::Usage(reason(error)))?;
    Ok(Box::new(lines.map_while(move |line| {
        line.map_err(|error| unread.set(reason(error))).ok()
    })))
}
