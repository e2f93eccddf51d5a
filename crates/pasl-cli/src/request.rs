//! From a command with its options and arguments to a [`Request`].

use pasl::{AnyRing, Command as Question, Input, ModuleOrder, Problem, Request, Strategy, System};

use crate::commands::{Command, Grading, Over, Target};
use crate::failure::Failure;
use crate::input;
use crate::options::{self, Format, Options};
use crate::watchdog::Watchdog;

pub fn request(
    command: &Command,
    options: &Options,
    watchdog: &Watchdog,
) -> Result<Request, Failure> {
    // The arguments are part of the problem, as a pasted ideal may name its ring or field.
    let arguments = input::sources("argument", command.generators())?.into_iter();
    // The order of an ordinary basis is not the ring's.
    let mut options = options.clone();
    let is_ordinary = matches!(command, Command::Gb { ordinary: true, .. });
    let (ordinary_order, options) = (options.order.take_if(|_| is_ordinary), &options);
    let problem = arguments.fold(input::problem(options, watchdog)?, Problem::with_generators);
    let nonzero = input::sources("--nonzero", &options.nonzero)?.into_iter();
    let ring = AnyRing::new(&nonzero.fold(problem, Problem::with_nonzero))?;
    if options.has_dash_v && ring.notation().names().iter().any(|name| name == "v") {
        let message = "-v may be an option or a generator: write --verbose, or put it after --";
        return Err(Failure::Usage(message.into()));
    }
    let mut request = with_arguments(&ring, command, options.format()?)?;
    request.ordinary_order = ordinary_order;
    request.shifts.clone_from(&options.shifts);
    request.module_order = match options.module_order {
        options::ModuleOrder::Top => ModuleOrder::TermOverPosition,
        options::ModuleOrder::Pot => ModuleOrder::PositionOverTerm,
    };
    request.options = method(options);
    Ok(request)
}

fn with_arguments(ring: &AnyRing, command: &Command, format: Format) -> Result<Request, Failure> {
    let ask = |question: Question| Request::new(ring, question);
    let on_elements = |question: Question, name: &str, words: &[String]| {
        let mut request = ask(question);
        request.elements = inputs(name, words)?;
        Ok::<_, Failure>(request)
    };
    let with_other = |question: Question, words: &[String]| {
        let mut request = ask(question);
        request.with = inputs("--with", words)?;
        Ok::<_, Failure>(request)
    };
    let mut request;
    match command {
        Command::Straighten(own) => {
            request = on_elements(Question::Straighten, "argument", &own.words)?
        }
        Command::Expand(own) => request = on_elements(Question::Expand, "argument", &own.words)?,
        Command::Lcm(own) => request = on_elements(Question::Lcm, "argument", &own.words)?,
        Command::Gb { ordinary, .. } => {
            request = ask(Question::Gb);
            request.ordinary = *ordinary;
        }
        Command::Reduce(own) => request = on_elements(Question::Reduce, "element", &own.elements)?,
        Command::Member {
            elements,
            certificate,
            radical,
        } => {
            request = on_elements(Question::Member, "element", &elements.elements)?;
            request.certificate = *certificate;
            request.radical = *radical;
        }
        Command::Hilbert(_) => request = ask(Question::Hilbert),
        Command::Dimension(_) => request = ask(Question::Dimension),
        Command::Solve { digits, .. } => {
            request = ask(Question::Solve);
            request.digits = *digits;
        }
        Command::Basis { degree, .. } => {
            request = ask(Question::Basis);
            request.degree = Some(*degree);
        }
        Command::Intersect(own) => request = with_other(Question::Intersect, &own.with)?,
        Command::Quotient(own) => request = with_other(Question::Quotient, &own.with)?,
        Command::Saturate(own) => request = with_other(Question::Saturate, &own.with)?,
        Command::Eliminate { variables, .. } => {
            request = ask(Question::Eliminate);
            request.variables.clone_from(variables);
        }
        Command::Mingens(_) => request = ask(Question::Mingens),
        Command::Multidegree { grading, .. } => {
            request = ask(Question::Multidegree);
            request.grading = match grading {
                Grading::Rows => pasl::Grading::Rows,
                Grading::Columns => pasl::Grading::Columns,
                Grading::Both => pasl::Grading::Both,
                Grading::Sizes => pasl::Grading::Sizes,
            };
        }
        Command::Syzygies(_) => request = ask(Question::Syzygies),
        Command::Betti { length, over, .. } => {
            request = ask(Question::Betti);
            request.length = *length;
            request.over = match over {
                Over::Ring => pasl::Over::Ring,
                Over::Polynomial => pasl::Over::Polynomial,
            };
        }
        Command::Universal(_) => request = ask(Question::Universal),
        Command::Check(_) => request = ask(Question::Check),
        Command::Export { .. } if matches!(format, Format::Latex | Format::Tableaux) => {
            return Err(Failure::Usage(
                "export writes a script, as text or in JSON".into(),
            ));
        }
        Command::Export { to, .. } => {
            request = ask(Question::Export);
            request.to = Some(match to {
                Target::Macaulay2 => System::Macaulay2,
                Target::Singular => System::Singular,
                Target::Msolve => System::Msolve,
            });
        }
        Command::Realize(_) | Command::Verify { .. } | Command::Completions { .. } => {
            return Err(Failure::Usage("this command takes no problem".into()));
        }
    }
    Ok(request)
}

fn inputs(name: &str, words: &[String]) -> Result<Vec<Input>, Failure> {
    Ok(input::sources(name, words)?
        .into_iter()
        .map(Input::from)
        .collect())
}

/// The library's options, as the user set them.
fn method(options: &Options) -> pasl::Options {
    let mut method = pasl::Options::default().with_strategy(match options.strategy {
        options::Strategy::Auto => Strategy::Auto,
        options::Strategy::Native => Strategy::Native,
        options::Strategy::Ambient => Strategy::Ambient,
    });
    if options.no_shortcuts {
        method = method.without_shortcuts();
    }
    if options.no_verify {
        method = method.unverified();
    }
    if options.order.is_some() {
        method = method.keeping_order();
    }
    (options.max_degree.into_iter()).fold(method, pasl::Options::with_max_degree)
}
