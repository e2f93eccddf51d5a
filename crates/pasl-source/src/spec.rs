//! Rings, fields and orders as a file or an option names them.

mod declaration;
mod field;
mod order;
mod ring;

pub use self::field::{FieldSpec, field};
pub use self::order::{Blocks, OrderSpec, parse_weights};
pub use self::ring::{RingName, RingSpec};
use crate::error::{quote, suggest};
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError};

/// Reads one of `choices`, in any letter case, and returns its position. `what` names the setting.
pub fn parse_choice(source: &Source, what: &str, choices: &[&str]) -> Result<usize, SyntaxError> {
    whole(source, |tokens| choice(tokens, what, choices))
}

/// Reads `a, b, d:2` as names with their degrees.
pub fn parse_generators(source: &Source) -> Result<Vec<(String, u32)>, SyntaxError> {
    whole(source, declaration::declarations)
}

fn whole<T>(
    source: &Source,
    read: impl FnOnce(&mut Tokens) -> Result<T, SyntaxError>,
) -> Result<T, SyntaxError> {
    let mut tokens = Tokens::new(source);
    let value = read(&mut tokens)?;
    tokens.skip_separators();
    match tokens.token {
        Token::End => Ok(value),
        _ if tokens.after_break => Err(crate::file::unknown_keyword(&tokens)),
        _ => Err(tokens.expected("nothing more")),
    }
}

fn choice(tokens: &mut Tokens, what: &str, choices: &[&str]) -> Result<usize, SyntaxError> {
    let word = tokens.text();
    let Some(index) = choices
        .iter()
        .position(|choice| choice.eq_ignore_ascii_case(word))
    else {
        let error = tokens.error(format!("unknown {what} {}", quote(word)));
        return Err(error.with_hint(suggest(word, choices.iter().copied())));
    };
    tokens.advance();
    Ok(index)
}
