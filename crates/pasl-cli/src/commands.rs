//! The commands as clap sees them: those that answer a request, from their descriptors, and the rest.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, Subcommand, ValueHint, value_parser};
use pasl::{Kind, Operands, Parameter, Setting};

/// The name of a command's arguments that have no option.
pub const OPERANDS: &str = "operands";

/// The commands that send no request.
#[derive(Debug, Subcommand)]
pub enum Other {
    /// Decide whether matroids have realizations, and give a chart of them
    #[command(
        after_help = "Example:\n  pasl realize -r 'grassmannian(3,7)' --certificate 124 235 346 457 156 267 137"
    )]
    Realize(crate::realize::Arguments),
    /// Check a saved result of gb, member --certificate, realize, components or solve independently
    #[command(
        after_help = "Example:\n  pasl gb -r 'matrix(2,3)' '(1|1)' '(2|2)' --json | pasl verify -"
    )]
    Verify {
        /// The output of --json, or - for standard input
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        saved: PathBuf,
    },
    /// Write a script that completes commands and options in a shell
    #[command(after_help = "Example:\n  pasl completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Other {
    /// The shared settings that it takes, unless it takes no problem at all.
    pub fn settings(&self) -> Option<&'static [Setting]> {
        match self {
            Self::Realize(_) => Some(&[Setting::Nonzero, Setting::MaxDegree, Setting::Typesetting]),
            Self::Verify { .. } | Self::Completions { .. } => None,
        }
    }
}

pub fn described(command: pasl::Command) -> clap::Command {
    let descriptor = command.descriptor();
    let operands = Arg::new(OPERANDS).num_args(1..).action(ArgAction::Append);
    let operands = match descriptor.operands {
        Operands::Generators => operands
            .value_name("GENERATOR")
            .help("Elements, or ideals such as 'minors(2)', added to those of the problem file"),
        Operands::Elements => operands
            .value_name("ELEMENT")
            .help("Elements. With none, those of the problem file"),
    };
    clap::Command::new(command.name())
        .about(descriptor.about)
        .after_help(format!("Example:\n  {}", descriptor.examples.join("\n  ")))
        .args(descriptor.parameters.iter().filter_map(option))
        .arg(operands)
}

fn option(parameter: &Parameter) -> Option<Arg> {
    let option = Arg::new(parameter.name)
        .long(parameter.flag?)
        .help(parameter.help)
        .required(parameter.is_required);
    let repeated = |option: Arg, name| option.value_name(name).action(ArgAction::Append);
    Some(match parameter.kind {
        Kind::Switch => option.action(ArgAction::SetTrue),
        Kind::Natural => (option.value_name("NUMBER").allow_negative_numbers(true))
            .value_parser(value_parser!(u64)),
        Kind::Text(name) => option.value_name(name),
        Kind::Texts(name) => repeated(option, name),
        Kind::Choice(words) => (option.value_name("WORD").ignore_case(true))
            .value_parser(PossibleValuesParser::new(words.iter().map(word))),
        Kind::Elements => repeated(option, "ELEMENT")
            .short('e')
            .allow_hyphen_values(true),
        Kind::With => repeated(option, "GENERATOR").allow_hyphen_values(true),
    })
}

/// One word of a choice.
pub fn word(&(word, help): &(&'static str, &'static str)) -> PossibleValue {
    let value = PossibleValue::new(word).aliases((word == "macaulay2").then_some("m2"));
    if help.is_empty() {
        value
    } else {
        value.help(help)
    }
}
