//! Rings, fields and orders as a file or an option names them.

mod declaration;

use self::declaration::declarations;
use crate::error::{quote, suggest};
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError};

/// A ring by name. The sizes are as written: the ring's constructor judges them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RingSpec {
    /// `matrix(rows, columns)`.
    Matrix(u32, u32),
    /// `grassmannian(k, n)`, of k-planes in n-space.
    Grassmannian(u32, u32),
    /// `flag(d1, …, dr; n)`.
    Flag(Vec<u32>, u32),
    /// `polynomial(x, y, …)`.
    Polynomial(Vec<String>),
    /// `algebra`, whose generators and laws are other sections of the file.
    Algebra,
}

impl RingSpec {
    /// Reads a ring's name, in any letter case.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        const RINGS: [(&str, &str); 5] = [
            ("matrix", "matrix(3,4) has 3 rows and 4 columns"),
            (
                "grassmannian",
                "grassmannian(3,6) is that of 3-planes in 6-space",
            ),
            ("flag", "flag(1,2;4) has lines and planes in 4-space"),
            (
                "polynomial",
                "write polynomial(x,y,z) or polynomial(x1..x5)",
            ),
            (
                "algebra",
                "its generators and laws go on lines of their own",
            ),
        ];
        whole(source, |tokens| {
            let index = choice(tokens, "ring", &RINGS.map(|ring| ring.0))?;
            let (name, example) = RINGS[index];
            Self::arguments(name, tokens).map_err(|error| match error.hint() {
                Some(_) => error,
                None => error.with_hint(example),
            })
        })
    }

    fn arguments(name: &str, tokens: &mut Tokens) -> Result<Self, SyntaxError> {
        if name == "algebra" {
            return Ok(Self::Algebra);
        }
        tokens.expect(Token::OpenParenthesis, "`(`")?;
        let ring = if name == "polynomial" {
            Self::Polynomial(
                declarations(tokens, false)?
                    .into_iter()
                    .map(|pair| pair.0)
                    .collect(),
            )
        } else if name == "flag" {
            let mut dimensions = vec![tokens.number("a dimension")?];
            while tokens.accept(Token::Comma) || tokens.token == Token::Number {
                dimensions.push(tokens.number("a dimension")?);
            }
            tokens.expect(Token::Semicolon, "`;` and the dimension of the space")?;
            Self::Flag(dimensions, tokens.number("a dimension")?)
        } else {
            let first = tokens.number("a size")?;
            tokens.accept(Token::Comma);
            let second = tokens.number("a size")?;
            match name {
                "matrix" => Self::Matrix(first, second),
                _ => Self::Grassmannian(first, second),
            }
        };
        tokens.expect(Token::CloseParenthesis, "`)`").map(|_| ring)
    }
}

impl std::fmt::Display for RingSpec {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Matrix(rows, columns) => write!(formatter, "matrix({rows},{columns})"),
            Self::Grassmannian(k, n) => write!(formatter, "grassmannian({k},{n})"),
            Self::Flag(steps, n) => write!(formatter, "flag({};{n})", itertools::join(steps, ",")),
            Self::Polynomial(names) => write!(formatter, "polynomial({})", names.join(",")),
            Self::Algebra => write!(formatter, "algebra"),
        }
    }
}

/// A term order by name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderSpec {
    /// `tableau`, for minors and brackets.
    Tableau,
    /// `revlex`, for minors and brackets.
    Revlex,
    /// `grevlex`, for polynomial rings.
    Grevlex,
    /// `deglex`, for polynomial rings.
    Deglex,
    /// `lex`, for polynomial rings.
    Lex,
    /// `weights(1 0 …; …)`: rows of weights, compared in turn.
    Weights(Vec<Vec<i64>>),
}

impl OrderSpec {
    const NAMES: [&str; 6] = ["tableau", "revlex", "grevlex", "deglex", "lex", "weights"];
    const PLAIN: [Self; 5] = [
        Self::Tableau,
        Self::Revlex,
        Self::Grevlex,
        Self::Deglex,
        Self::Lex,
    ];

    /// Reads an order's name, in any letter case.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        whole(source, |tokens| {
            if let Some(order) = Self::PLAIN.get(choice(tokens, "order", &Self::NAMES)?) {
                return Ok(order.clone());
            }
            tokens.expect(Token::OpenParenthesis, "`(` and rows of weights")?;
            let rows = weights(tokens)?;
            tokens.expect(Token::CloseParenthesis, "a weight or `)`")?;
            Ok(Self::Weights(rows))
        })
    }
}

impl std::fmt::Display for OrderSpec {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        if let Self::Weights(rows) = self {
            let rows = rows.iter().map(|row| itertools::join(row, " "));
            return write!(formatter, "weights({})", itertools::join(rows, "; "));
        }
        let mut named = Self::PLAIN.into_iter().zip(Self::NAMES);
        formatter.write_str(named.find(|pair| pair.0 == *self).map_or("", |pair| pair.1))
    }
}

/// Reads `QQ`, `GF(p)`, `ZZ/p`, `0` or `p`, as a characteristic. The field judges whether p is prime.
pub fn parse_field(source: &Source) -> Result<u64, SyntaxError> {
    whole(source, |tokens| {
        let name = match tokens.token {
            Token::Number => return modulus(tokens),
            _ => tokens.text().to_lowercase(),
        };
        let place = tokens.advance();
        let is_prime_field = match &*name {
            "qq" | "q" => return Ok(0),
            "zz" | "z" => tokens.accept(Token::Slash),
            other => other == "gf",
        };
        if !is_prime_field {
            let error = source.error_at(
                place,
                format!("unknown field {}", quote(source.text().trim())),
            );
            return Err(error.with_hint("the fields are QQ and GF(p), for a prime p"));
        }
        let is_enclosed = tokens.accept(Token::OpenParenthesis);
        let prime = modulus(tokens)?;
        if prime == 0 {
            return Err(source
                .error("0 is not prime")
                .with_hint("write QQ for characteristic 0"));
        }
        if is_enclosed {
            let closed = tokens.expect(Token::CloseParenthesis, "`)`");
            closed.map_err(|error| error.with_hint("write the prime out in digits"))?;
        }
        Ok(prime)
    })
}

fn modulus(tokens: &mut Tokens) -> Result<u64, SyntaxError> {
    let prime = tokens.number::<i64>("a prime below 2^63")?;
    Ok(prime.unsigned_abs())
}

/// Reads one of `choices`, in any letter case, and returns its position. `what` names the setting.
pub fn parse_choice(source: &Source, what: &str, choices: &[&str]) -> Result<usize, SyntaxError> {
    whole(source, |tokens| choice(tokens, what, choices))
}

/// Reads `a, b, d:2` as names with their degrees.
pub fn parse_generators(source: &Source) -> Result<Vec<(String, u32)>, SyntaxError> {
    whole(source, |tokens| declarations(tokens, true))
}

/// Reads rows of integers of one length, separated by semicolons or line ends.
pub fn parse_weights(source: &Source) -> Result<Vec<Vec<i64>>, SyntaxError> {
    whole(source, weights)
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

fn weights(tokens: &mut Tokens) -> Result<Vec<Vec<i64>>, SyntaxError> {
    let is_weight = |tokens: &Tokens| matches!(tokens.token, Token::Number | Token::Minus);
    let mut rows: Vec<Vec<i64>> = Vec::new();
    while rows.is_empty() || is_weight(tokens) {
        let start = tokens.span.start;
        let mut row = Vec::new();
        while row.is_empty() || is_weight(tokens) && !tokens.after_break {
            let sign = if tokens.accept(Token::Minus) { -1 } else { 1 };
            row.push(sign * tokens.number::<i64>("a weight")?);
            tokens.accept(Token::Comma);
        }
        if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
            let message = format!(
                "this row has {} weights, the first {}",
                row.len(),
                first.len()
            );
            return Err(tokens.source.error_at(tokens.since(start), message));
        }
        rows.push(row);
        tokens.accept(Token::Semicolon);
    }
    Ok(rows)
}
