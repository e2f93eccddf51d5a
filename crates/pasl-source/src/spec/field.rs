//! Fields by name.

use pasl_core::{BigInt, GeneralField, Rationals};

use super::declaration::declarations;
use super::whole;
use crate::error::quote;
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError};

const EXAMPLES: &str = "fields are written QQ, GF(7), GF(16), QQ[i]/(i^2+1) or QQ(s,t)";

/// A longer number is the size of no field within the limits.
const MAX_DIGITS: usize = 2500;

type Parsed<T = FieldSpec> = Result<T, SyntaxError>;

/// A field by name. The polynomial of a simple extension is still text.
#[derive(Clone, Debug)]
pub struct FieldSpec {
    /// The field, or the one that a root is adjoined to.
    pub base: GeneralField,
    /// The name of that root, and its polynomial.
    pub root: Option<(String, Source)>,
}

impl FieldSpec {
    /// Reads a field's name. A number alone is a characteristic.
    pub fn parse(source: &Source) -> Parsed {
        whole(source, |tokens| match tokens.token {
            Token::Number if tokens.text().bytes().all(|digit| digit == b'0') => {
                tokens.advance();
                Ok(Rationals.into())
            }
            Token::Number => residues(tokens),
            _ => extended(tokens, true),
        })
    }

    /// The field that is about to be extended.
    fn into_base(self, tokens: &Tokens) -> Parsed<GeneralField> {
        match self.root {
            None => Ok(self.base),
            Some(_) => Err(tokens.error("only QQ and GF(p) can be extended")),
        }
    }
}

impl From<GeneralField> for FieldSpec {
    fn from(base: GeneralField) -> Self {
        Self { base, root: None }
    }
}

impl PartialEq for FieldSpec {
    fn eq(&self, other: &Self) -> bool {
        let written =
            |(name, text): &(String, Source)| (name.clone(), text.text().replace(' ', ""));
        self.base == other.base
            && self.root.as_ref().map(written) == other.root.as_ref().map(written)
    }
}

/// A field that the variables of a ring may follow, as in `QQ(t)[x,y]`. There `QQ[x]/(x^2)` is a
/// quotient ring, unless more variables follow it.
pub fn field(tokens: &mut Tokens) -> Parsed {
    extended(tokens, false)
}

fn extended(tokens: &mut Tokens, is_alone: bool) -> Parsed {
    let start = tokens.span.start;
    let mut field = named(tokens)?;
    loop {
        field = match tokens.token {
            _ if tokens.after_break => return Ok(field),
            Token::OpenParenthesis => {
                let base = field.into_base(tokens)?;
                let names = names(tokens, Token::CloseParenthesis, "`)`")?;
                located(tokens, start, base.with_parameters(names))?.into()
            }
            Token::OpenBracket if is_alone || precedes_variables(tokens) => FieldSpec {
                base: field.into_base(tokens)?,
                root: Some(root(tokens)?),
            },
            _ => return Ok(field),
        };
    }
}

/// A prime field, GF(q), or any field in parentheses.
fn named(tokens: &mut Tokens) -> Parsed {
    if tokens.accept(Token::OpenParenthesis) {
        let field = extended(tokens, true)?;
        return tokens.expect(Token::CloseParenthesis, "`)`").map(|_| field);
    }
    let name = tokens.text().to_lowercase();
    let unknown = tokens.error(format!("unknown field {}", quote(tokens.text())));
    let start = tokens.advance().start;
    match &*name {
        "qq" | "q" => Ok(Rationals.into()),
        "zz" | "z" if tokens.accept(Token::Slash) => enclosed(tokens, residues),
        "gf" | "finitefield" => finite(tokens, start),
        "tofield" => enclosed(tokens, |tokens| extended(tokens, true)),
        "frac" => enclosed(tokens, |tokens| {
            let (start, base) = (tokens.span.start, named(tokens)?.into_base(tokens)?);
            if tokens.token != Token::OpenBracket {
                return Err(tokens.expected("`[` and the parameters"));
            }
            let names = names(tokens, Token::CloseBracket, "`]`")?;
            Ok(located(tokens, start, base.with_parameters(names))?.into())
        }),
        _ => Err(unknown.with_hint(EXAMPLES)),
    }
}

fn enclosed(tokens: &mut Tokens, read: fn(&mut Tokens) -> Parsed) -> Parsed {
    let is_enclosed = tokens.accept(Token::OpenParenthesis);
    let field = read(tokens)?;
    if is_enclosed {
        tokens.expect(Token::CloseParenthesis, "`)`")?;
    }
    Ok(field)
}

/// The p of `ZZ/p`. A prime power there would mean a ring with zero divisors.
fn residues(tokens: &mut Tokens) -> Parsed {
    let start = tokens.span.start;
    let prime = tokens.number::<i64>("a prime below 2^63")?.unsigned_abs();
    if tokens.token == Token::Caret {
        return Err(tokens.error("write the prime out in digits"));
    }
    let hint = match GeneralField::of_size(&prime.into(), GeneralField::GENERATOR) {
        _ if prime == 0 => "write QQ for characteristic 0".into(),
        Ok(field) => format!("the field with {prime} elements is {field}"),
        Err(_) => EXAMPLES.into(),
    };
    let field = GeneralField::prime(prime).map(FieldSpec::from);
    located(tokens, start, field).map_err(|error| error.with_hint(hint))
}

/// What follows `GF`: `(16)`, `(2^4)` or `(2,4)`, perhaps with the name of the generator.
fn finite(tokens: &mut Tokens, start: usize) -> Parsed {
    let is_enclosed = tokens.accept(Token::OpenParenthesis);
    let digits = tokens.text();
    let span = tokens.expect(Token::Number, "the number of elements")?;
    let too_large = || format!("{} is too large for the size of a field", quote(digits));
    let mut size: BigInt = Some(digits)
        .filter(|digits| digits.len() <= MAX_DIGITS)
        .and_then(|digits| digits.parse().ok())
        .ok_or_else(|| tokens.source.error_at(span, too_large()))?;
    let has_degree = is_enclosed && tokens.token == Token::Comma;
    if tokens.token == Token::Caret || has_degree && tokens.next().token == Token::Number {
        tokens.advance();
        let degree = tokens.number::<u32>("an exponent")?;
        located(tokens, start, GeneralField::require_degree(degree.into()))?;
        size = size.pow(degree);
    }
    let mut name = GeneralField::GENERATOR;
    if is_enclosed {
        if tokens.accept(Token::Comma) {
            name = generator(tokens)?;
        }
        let closed = tokens.expect(Token::CloseParenthesis, "`)`");
        closed.map_err(|error| error.with_hint("write the prime out in digits"))?;
    }
    let hint = match size == BigInt::ZERO {
        true => "write QQ for characteristic 0",
        false => EXAMPLES,
    };
    let field = GeneralField::of_size(size.magnitude(), name).map(FieldSpec::from);
    located(tokens, start, field).map_err(|error| error.with_hint(hint))
}

/// The name in `GF(16, w)`, Sage's `GF(16, 'w')` or Macaulay2's `GF(16, Variable => w)`.
fn generator<'a>(tokens: &mut Tokens<'a>) -> Parsed<&'a str> {
    if ["Variable", "name"].contains(&tokens.text()) && tokens.next().text().starts_with('=') {
        tokens.advance();
        tokens.advance();
        tokens.accept(Token::CloseAngle);
    }
    let written = tokens.rest().split(')').next().unwrap_or_default();
    let name = written.trim().trim_matches(['\'', '"']);
    let is_plain = |next: char| next.is_alphanumeric() || next == '_';
    if !(name.starts_with(char::is_alphabetic) && name.chars().all(is_plain)) {
        return Err(tokens.expected("a name for the generator"));
    }
    tokens.skip_to(tokens.span.start + written.len());
    Ok(name)
}

/// Names between the bracket at hand and `close`.
fn names(tokens: &mut Tokens, close: Token, what: &str) -> Parsed<Vec<String>> {
    let start = tokens.advance().start;
    let declared = declarations(tokens)?;
    tokens.expect(close, what)?;
    if declared.iter().any(|&(_, degree)| degree != 1) {
        let message = "the names of a field have no degrees";
        return Err(tokens.source.error_at(tokens.since(start), message));
    }
    Ok(declared.into_iter().map(|(name, _)| name).collect())
}

/// Whether `[a]/(…)` is here, with a `[` after it.
fn precedes_variables(tokens: &Tokens) -> bool {
    let mut ahead = tokens.clone();
    names(&mut ahead, Token::CloseBracket, "`]`").is_ok()
        && modulus(&mut ahead).is_ok()
        && ahead.token == Token::OpenBracket
}

/// The text inside `/(…)` or `/ideal(…)`.
fn modulus(tokens: &mut Tokens) -> Parsed<Source> {
    tokens.expect(Token::Slash, "`/` and an irreducible polynomial")?;
    if tokens.text() == "ideal" {
        tokens.advance();
    }
    let start = tokens.expect(Token::OpenParenthesis, "`(`")?.end;
    let mut depth = 0;
    while depth > 0 || tokens.token != Token::CloseParenthesis {
        match tokens.token {
            Token::OpenParenthesis => depth += 1,
            Token::CloseParenthesis => depth -= 1,
            Token::End => return Err(tokens.expected("`)`")),
            _ => {}
        }
        tokens.advance();
    }
    let end = tokens.advance().start;
    Ok(tokens.source.slice(start..end))
}

/// `[a]/(…)`.
fn root(tokens: &mut Tokens) -> Parsed<(String, Source)> {
    let hint = "an extension has one generator, as in QQ[i]/(i^2+1), and parameters are QQ(s,t)";
    let start = tokens.span.start;
    let Ok([name]) = <[String; 1]>::try_from(names(tokens, Token::CloseBracket, "`]`")?) else {
        let error = (tokens.source).error_at(tokens.since(start), "this is no simple extension");
        return Err(error.with_hint(hint));
    };
    Ok((
        name,
        modulus(tokens).map_err(|error| error.with_hint(hint))?,
    ))
}

/// Gives a refusal the place from `start` to the last token read.
fn located<T>(tokens: &Tokens, start: usize, outcome: pasl_core::Result<T>) -> Parsed<T> {
    outcome.map_err(|error| (tokens.source).error_at(tokens.since(start), error.to_string()))
}
