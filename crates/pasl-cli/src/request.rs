//! From a command with its options and arguments to a [`Request`].

use clap::ArgMatches;
use pasl::{
    AnyRing, Argument, Command, Input, Kind, ModuleOrder, Operands, Parameter, Problem, Request,
    Strategy,
};

use crate::commands::{self, OPERANDS};
use crate::failure::Failure;
use crate::input;
use crate::options::{self, Options};
use crate::watchdog::Watchdog;

pub fn request(
    command: Command,
    given: &ArgMatches,
    options: &Options,
    watchdog: &Watchdog,
) -> Result<Request, Failure> {
    let descriptor = command.descriptor();
    // Generators are part of the problem, as a pasted ideal may name its ring or field.
    let operands = input::sources("argument", &texts(given, OPERANDS))?;
    let (generators, elements) = match descriptor.operands {
        Operands::Generators => (operands, Vec::new()),
        Operands::Elements => (Vec::new(), operands),
    };
    // The order of an ordinary basis is not the ring's.
    let mut options = options.clone();
    let is_ordinary = command == Command::Gb && given.get_flag("ordinary");
    let (ordinary_order, options) = (options.order.take_if(|_| is_ordinary), &options);
    let problem =
        (generators.into_iter()).fold(input::problem(options, watchdog)?, Problem::with_generators);
    let nonzero = input::sources("--nonzero", &options.nonzero)?.into_iter();
    let ring = AnyRing::new(&nonzero.fold(problem, Problem::with_nonzero))?;
    if options.has_dash_v && ring.notation().names().iter().any(|name| name == "v") {
        let message = "-v may be an option or a generator: write --verbose, or put it after --";
        return Err(Failure::Usage(message.into()));
    }
    let mut request = Request::new(&ring, command);
    request.elements = elements.into_iter().map(Input::from).collect();
    for parameter in descriptor
        .parameters
        .iter()
        .filter(|own| own.flag.is_some())
    {
        set(&mut request, parameter, given)?;
    }
    if let Some(order) = ordinary_order {
        request.set("ordinary_order", &order[..])?;
    }
    request.shifts.clone_from(&options.shifts);
    request.module_order = match options.module_order {
        options::ModuleOrder::Top => ModuleOrder::TermOverPosition,
        options::ModuleOrder::Pot => ModuleOrder::PositionOverTerm,
    };
    request.options = method(options);
    Ok(request)
}

fn set(request: &mut Request, parameter: &Parameter, given: &ArgMatches) -> Result<(), Failure> {
    let name = parameter.name;
    let value: Option<Argument> = match parameter.kind {
        Kind::Switch => Some(given.get_flag(name).into()),
        Kind::Natural => given.get_one::<u64>(name).map(|&value| value.into()),
        Kind::Text(_) | Kind::Texts(_) => {
            (given.contains_id(name)).then(|| Argument::Text(texts(given, name).join(",")))
        }
        Kind::Choice(words) => given.get_one::<String>(name).and_then(|typed| {
            let chosen = words
                .iter()
                .find(|own| commands::word(own).matches(typed, true));
            chosen.map(|own| own.0.into())
        }),
        Kind::Elements => {
            request.elements = inputs("element", &texts(given, name))?;
            None
        }
        Kind::With => {
            request.with = inputs("--with", &texts(given, name))?;
            None
        }
    };
    Ok(value.map_or(Ok(()), |value| request.set(name, value))?)
}

fn texts(given: &ArgMatches, name: &str) -> Vec<String> {
    given
        .get_many(name)
        .into_iter()
        .flatten()
        .cloned()
        .collect()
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
    if options.no_symmetry {
        method = method.without_symmetry();
    }
    if options.no_verify {
        method = method.unverified();
    }
    if options.order.is_some() {
        method = method.keeping_order();
    }
    (options.max_degree.into_iter()).fold(method, pasl::Options::with_max_degree)
}
