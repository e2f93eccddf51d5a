//! The files that msolve reads, and the comments above the bases that it writes.

use ahash::AHashSet;

use crate::token::{Token, Tokens};
use crate::{Source, Span};

/// The two lines above the polynomials in an input file: the variables, and the characteristic.
#[derive(Debug)]
pub struct MsolveHeader<'a> {
    pub(super) variables: &'a str,
    pub(super) characteristic: Source,
    /// The tokens from the first polynomial on.
    pub body: Tokens<'a>,
    /// The first name in a polynomial that is not one of the variables.
    pub stranger: Option<Span>,
}

impl<'a> MsolveHeader<'a> {
    /// The header that `source` starts with, if it has one.
    pub fn of(source: &'a Source) -> Option<Self> {
        let mut tokens = Tokens::new(source);
        let variables = tokens.rest_of_line().trim_end_matches([' ', '\t', ',']);
        let is_name = |name: &str| {
            crate::names::is_word(name)
                && name
                    .chars()
                    .all(|next| next.is_alphanumeric() || "_()[]".contains(next))
                && name.split(['(', '[']).skip(1).all(|index| {
                    index
                        .strip_suffix([')', ']'])
                        .is_some_and(|digits| digits.parse::<u32>().is_ok())
                })
        };
        if tokens.token != Token::Word || !variables.split(',').map(str::trim).all(is_name) {
            return None;
        }
        let mut words = AHashSet::new();
        while words.is_empty() || !tokens.after_break && tokens.token != Token::End {
            words.extend((tokens.token == Token::Word).then(|| tokens.text()));
            tokens.advance();
        }
        let size: u64 = tokens.text().parse().ok()?;
        let characteristic = source.slice(tokens.advance());
        let has_commas = tokens.accept(Token::Comma);
        if !tokens.after_break || tokens.token == Token::End || size == 1 {
            return None;
        }
        let body = tokens.clone();
        while tokens.token != Token::End
            && (tokens.token != Token::Word || words.contains(tokens.text()))
        {
            tokens.advance();
        }
        let stranger = (tokens.token == Token::Word).then_some(tokens.span);
        // One name and one number are also how a list of generators may start.
        let is_plain =
            stranger.is_none() && source.span().start == 0 && (size == 0 || super::is_prime(size));
        let is_header = match has_commas {
            true => variables.contains(',') && is_plain,
            false => variables.contains(',') || is_plain,
        };
        is_header.then_some(Self {
            variables,
            characteristic,
            body,
            stranger,
        })
    }
}

/// What follows the words before the characteristic, in a comment of old or new versions.
pub(super) fn characteristic(comment: &str) -> Option<&str> {
    let old = || Some(comment.split_once(" for input in characteristic")?.1);
    comment.strip_prefix("field characteristic:").or_else(old)
}

/// The list of variables in a comment of old or new versions.
pub(super) fn variables(comment: &str) -> Option<&str> {
    let old = || comment.strip_prefix("for variable order");
    comment
        .strip_prefix("variable order:")
        .or_else(old)
        .map(str::trim)
}
