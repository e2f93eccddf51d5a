//! Declarations of named generators.

use ahash::AHashSet;

use crate::error::quote;
use crate::names::{greek_command, normal_form};
use crate::token::{Token, Tokens};
use crate::{SyntaxError, limits};

/// Distinct names, each with a degree after a colon if `has_degrees`.
pub(super) fn declarations(
    tokens: &mut Tokens,
    has_degrees: bool,
) -> Result<Vec<(String, u32)>, SyntaxError> {
    let (mut declared, mut seen) = (Vec::new(), AHashSet::new());
    while declared.is_empty() || tokens.token == Token::Word {
        let start = tokens.span.start;
        let first = name(tokens)?;
        let names = match tokens.accept(Token::Range) {
            true => range(&first, &name(tokens)?),
            false => Some(vec![first]),
        };
        let span = tokens.since(start);
        let error = |message: String| Err(tokens.source.error_at(span.clone(), message));
        let Some(names) = names else {
            return error(
                "a range ascends in a letter or a last number, as a..e and x1..x5 do".into(),
            );
        };
        let mut degree = 1;
        if has_degrees && tokens.accept(Token::Colon) {
            degree = tokens.number("a degree")?;
        }
        for name in names {
            if degree == 0 {
                return error("a generator's degree must be positive".into());
            } else if !seen.insert(normal_form(&name).into_owned()) {
                return error(format!("{} is declared twice", quote(&name)));
            } else if seen.len() > limits::NAMES {
                return error(format!(
                    "the limit on named generators is {}",
                    limits::NAMES
                ));
            }
            declared.push((name, degree));
        }
        let is_separated = tokens.skip_separators();
        // `a b` on a line of its own is a misspelt keyword and its value, not two more names.
        let next = tokens.next();
        if tokens.after_break && !is_separated && next.token == Token::Word && !next.after_break {
            break;
        }
    }
    Ok(declared)
}

/// A word with any indices after it, without spaces: `x`, `x_1`, `x[1,2]` or `x(1)(2)`.
fn name(tokens: &mut Tokens) -> Result<String, SyntaxError> {
    let mut name = tokens.text().to_owned();
    let start = tokens
        .expect(
            Token::Word,
            "a name of Latin or Greek letters, digits and `_`",
        )?
        .start;
    if tokens.is_adjacent() && tokens.accept(Token::Underscore) {
        name.push('_');
    }
    loop {
        let (open, close, end) = match tokens.token {
            Token::OpenParenthesis => ('(', ')', Token::CloseParenthesis),
            Token::OpenBracket => ('[', ']', Token::CloseBracket),
            Token::OpenBrace if name.ends_with('_') => ('{', '}', Token::CloseBrace),
            _ if name.ends_with('_') => return Err(tokens.expected("indices")),
            _ => break,
        };
        let is_chained = name.ends_with([')', ']', '}']);
        if is_chained && (name.contains([',', '_']) || !name.ends_with(close)) {
            return Err(tokens.expected("`,`"));
        }
        tokens.advance();
        let mut indices = vec![tokens.number::<u32>("an index")?];
        while tokens.accept(Token::Comma) {
            indices.push(tokens.number("an index")?);
        }
        tokens.expect(end, "the end of the indices")?;
        name += &format!("{open}{}{close}", itertools::join(indices, ","));
        if name.len() > 4 * limits::NAME_LENGTH {
            break;
        }
    }
    let message = if name.chars().count() > limits::NAME_LENGTH {
        format!("the limit on a name is {} characters", limits::NAME_LENGTH)
    } else if name
        .chars()
        .any(|next| !next.is_ascii() && greek_command(next).is_none())
    {
        "this Greek letter looks like a Latin one".into()
    } else {
        return Ok(name);
    };
    Err(tokens.source.error_at(tokens.since(start), message))
}

/// The names from `first` to `last`, and at most one more than the limit.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    let names: Vec<String> = if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse()) {
        (first..=last).map(String::from).collect()
    } else {
        let stem = first.trim_end_matches(|digit: char| digit.is_ascii_digit());
        let number = |name: &str| name.strip_prefix(stem)?.parse::<u32>().ok();
        let numbers = (number(first)?..=number(last)?).take(limits::NAMES + 1);
        numbers.map(|number| format!("{stem}{number}")).collect()
    };
    let is_valid = |name: &String| name.starts_with(char::is_alphabetic);
    (names.first()? == first && names.iter().all(is_valid)).then_some(names)
}
