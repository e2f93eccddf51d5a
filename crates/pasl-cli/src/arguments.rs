//! The command line.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::{self, Other};
use crate::options::Options;

/// Gröbner bases, Hilbert series and straightening, in minors and brackets
#[derive(Debug, Parser)]
#[command(
    name = "pasl",
    version,
    after_help = "\
Examples:
  pasl straighten -r 'matrix(2,2)' '(1|2)*(2|1)'
  pasl hilbert -r 'grassmannian(3,6)' '[1,2,3]' '[1,4,5]' '[2,4,6]'

Exit status: 0 done (also when the answer is no), 2 bad input, 3 a bound was reached, 130 interrupted."
)]
pub struct Arguments {
    #[command(flatten)]
    pub options: Options,
}

/// The whole command line.
pub fn definition() -> clap::Command {
    let described = pasl::Command::ALL.iter().copied().map(commands::described);
    // The other commands would lend it the help of their type.
    let root = Arguments::command();
    let about = root.get_about().cloned().unwrap_or_default();
    Other::augment_subcommands(root.subcommands(described))
        .about(about)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// Moves the generators behind a `--`, so that they may start with `-` and options may follow them.
///
/// A word with one dash is an option only if it is exactly one: `-e*a` and `-r^2` are generators.
pub fn set_generators_apart(
    root: &clap::Command,
    mut words: impl Iterator<Item = OsString>,
) -> Result<Vec<OsString>, clap::Error> {
    let mut command = None;
    let mut options: Vec<OsString> = words.next().into_iter().collect();
    let mut generators = vec![OsString::from("--")];
    while let Some(word) = words.next() {
        let text = word.to_string_lossy();
        let mut known = root
            .get_arguments()
            .chain(command.into_iter().flat_map(clap::Command::get_arguments));
        let name = text.split('=').next().unwrap_or_default();
        let option = known.find(|option| {
            option
                .get_long()
                .is_some_and(|long| name.strip_prefix("--") == Some(long))
                || option
                    .get_short()
                    .is_some_and(|short| name == format!("-{short}"))
        });
        if text == "--" {
            generators.extend(&mut words);
        } else if let Some(option) = option {
            let takes_next = option.get_action().takes_values() && name == text;
            options.push(word);
            options.extend(takes_next.then(|| words.next()).flatten());
        } else if (text.starts_with("-e[") || text.starts_with("-e("))
            && command.is_some_and(takes_elements)
        {
            let message = format!(
                "{text} may be an option or a generator: put a space after -e, or -- before it\n"
            );
            return Err(clap::Error::raw(ErrorKind::UnknownArgument, message));
        } else if command.is_none()
            || text.starts_with("--")
            || text == "-h"
            || is_attached_ring(&text)
        {
            command = command.or(root.find_subcommand(&word));
            options.push(word);
        } else {
            generators.push(word);
        }
    }
    if generators.len() > 1 {
        options.append(&mut generators);
    }
    Ok(options)
}

fn takes_elements(command: &clap::Command) -> bool {
    command
        .get_arguments()
        .any(|option| option.get_short() == Some('e'))
}

/// `-rmatrix(2,2)`, which the shell makes of `-r'matrix(2,2)'`.
fn is_attached_ring(word: &str) -> bool {
    let name = word
        .strip_prefix("-r")
        .and_then(|ring| ring.split_once('('));
    name.is_some_and(|(name, _)| {
        [
            "matrix",
            "skew",
            "symmetric",
            "grassmannian",
            "flag",
            "polynomial",
        ]
        .contains(&name)
    })
}
