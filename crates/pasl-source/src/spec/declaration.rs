//! Declarations of named generators.

use ahash::AHashSet;
use itertools::{Itertools, join};

use crate::error::quote;
use crate::names::{greek_command, is_word, normal_form};
use crate::token::{Token, Tokens};
use crate::{SyntaxError, limits};

/// Distinct names, each with an optional degree after a colon.
pub(super) fn declarations(tokens: &mut Tokens) -> Result<Vec<(String, u32)>, SyntaxError> {
    let (mut declared, mut seen) = (Vec::new(), AHashSet::new());
    while declared.is_empty() || tokens.token == Token::Word {
        let start = tokens.span.start;
        let [first, mut last] = name(tokens)?;
        let is_range = first == last && tokens.accept(Token::Range);
        if is_range {
            [_, last] = name(tokens)?;
        }
        let names = match is_range || first != last {
            true => range(&first, &last),
            false => Some(vec![first]),
        };
        let span = tokens.since(start);
        let error = |message: String| Err(tokens.source.error_at(span.clone(), message));
        let Some(names) = names else {
            return error(
                "a range ascends in a letter or in indices, as a..e, x1..x5 and p_(0,1)..p_(5,6) do".into(),
            );
        };
        let mut degree = 1;
        if tokens.accept(Token::Colon) {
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

/// A word with any indices after it, without spaces: `x`, `x_1`, `x[1,2]` or `x(1)(2)`. It comes
/// twice, with the least and the greatest indices of any ranges such as `x[1:3]` and `x(1..3)`.
fn name(tokens: &mut Tokens) -> Result<[String; 2], SyntaxError> {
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
    let mut last = name.clone();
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
        let (mut least, mut greatest) = (Vec::new(), Vec::new());
        while least.is_empty() || tokens.accept(Token::Comma) {
            let index: u32 = tokens.number("an index")?;
            let is_range = tokens.accept(Token::Colon) || tokens.accept(Token::Range);
            least.push(index);
            greatest.push(if is_range {
                tokens.number("an index")?
            } else {
                index
            });
        }
        tokens.expect(end, "the end of the indices")?;
        name += &format!("{open}{}{close}", join(least, ","));
        last += &format!("{open}{}{close}", join(greatest, ","));
        if name.len() > 4 * limits::NAME_LENGTH {
            break;
        }
    }
    let message = if last.chars().count().max(name.chars().count()) > limits::NAME_LENGTH {
        format!("the limit on a name is {} characters", limits::NAME_LENGTH)
    } else if name
        .chars()
        .any(|next| !next.is_ascii() && greek_command(next).is_none())
    {
        "this Greek letter looks like a Latin one".into()
    } else {
        return Ok([name, last]);
    };
    Err(tokens.source.error_at(tokens.since(start), message))
}

/// The names from `first` to `last`, and at most one more than the limit. Each index runs through
/// its own range, the last one fastest, as in Macaulay2.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    let names: Vec<String> = if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse()) {
        (first..=last).map(String::from).collect()
    } else {
        let choices = |pair: itertools::EitherOrBoth<&str>| match pair.both()? {
            (first, last) if first == last => Some(vec![first.to_owned()]),
            (first, last) => {
                let numbers = first.parse::<u32>().ok()?..=last.parse().ok()?;
                Some(
                    numbers
                        .take(limits::NAMES + 1)
                        .map(|at| at.to_string())
                        .collect(),
                )
            }
        };
        let pairs = pieces(first).zip_longest(pieces(last));
        let choices: Vec<Vec<String>> = pairs.map(choices).collect::<Option<_>>()?;
        let names = choices.into_iter().multi_cartesian_product();
        names
            .take(limits::NAMES + 1)
            .map(|pieces| pieces.concat())
            .collect()
    };
    let is_valid = |name: &String| is_word(name);
    (names.first()? == first && names.iter().all(is_valid)).then_some(names)
}

/// The runs of digits in a name, and the text between them.
fn pieces(mut name: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_number = name.chars().next()?.is_ascii_digit();
        let end = name.find(|next: char| next.is_ascii_digit() != is_number);
        let piece;
        (piece, name) = name.split_at(end.unwrap_or(name.len()));
        Some(piece)
    })
}
