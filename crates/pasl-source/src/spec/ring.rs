//! Rings by name.

use std::fmt;

use itertools::{Itertools, join};

use super::declaration::declarations;
use super::field::field;
use super::{choice, whole};
use crate::error::quote;
use crate::names::normal_form;
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError, limits};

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
    /// `polynomial(x, y, …)` or `QQ[x, y, …]`.
    Polynomial(Vec<String>),
    /// `algebra`, whose generators and laws are other sections of the file.
    Algebra,
    /// `skew(n)`.
    Skew(u32),
    /// `symmetric(n)`.
    Symmetric(u32),
    /// `polynomial(x:2, y:3)`, where some degree is not 1.
    Weighted(Vec<(String, u32)>),
    /// `ring * polynomial(s, t)`: a ring, and more variables with their degrees. Further factors
    /// nest to the left, and a factor that is not polynomial comes first however it was written.
    Product(Box<RingSpec>, Vec<(String, u32)>),
}

/// The name of each family, and a hint for a fault in its arguments.
const FAMILIES: [(&str, &str); 7] = [
    ("matrix", "matrix(3,4) has 3 rows and 4 columns"),
    (
        "grassmannian",
        "grassmannian(3,6) is that of 3-planes in 6-space",
    ),
    ("flag", "flag(1,2;4) has lines and planes in 4-space"),
    ("skew", "skew(6) is the ring of a skew 6×6 matrix"),
    (
        "symmetric",
        "symmetric(4) is the ring of a symmetric 4×4 matrix",
    ),
    (
        "polynomial",
        "write polynomial(x,y,z), polynomial(x1..x5) or polynomial(x:2, y:3)",
    ),
    (
        "algebra",
        "its generators and laws go on lines of their own",
    ),
];

impl RingSpec {
    /// Reads a ring's name, in any letter case. The field of `QQ[x,y]` is left out.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        Self::parse_with_field(source).map(|(ring, _)| ring)
    }

    /// Reads a ring's name, and finds the field in it, if any, for [`parse_field`](crate::parse_field).
    pub fn parse_with_field(source: &Source) -> Result<(Self, Option<Source>), SyntaxError> {
        whole(source, |tokens| {
            // Macaulay2's `R = QQ[x,y]`.
            if tokens.token == Token::Word && tokens.next().token == Token::Equals {
                tokens.advance();
                tokens.advance();
            }
            let mut named_field = None;
            let mut factors = vec![Self::factor(tokens, &mut named_field)?];
            // Macaulay2's tensor product is `**`.
            while tokens.token == Token::Times || tokens.text() == "**" {
                tokens.advance();
                factors.push(Self::factor(tokens, &mut named_field)?);
            }
            let ring = Self::product(factors).map_err(|message| source.error(message))?;
            Ok((ring, named_field.map(|(_, place)| place)))
        })
    }

    fn factor(
        tokens: &mut Tokens,
        named_field: &mut Option<(u64, Source)>,
    ) -> Result<Self, SyntaxError> {
        let is_field = |name: &str| name.eq_ignore_ascii_case(tokens.text());
        if tokens.token != Token::OpenParenthesis
            && !["QQ", "Q", "ZZ", "Z", "GF", "RR", "CC"]
                .into_iter()
                .any(is_field)
        {
            let (name, example) = FAMILIES[choice(tokens, "ring", &FAMILIES.map(|ring| ring.0))?];
            return Self::arguments(name, tokens).map_err(|error| error.or_hint(example));
        }
        let start = tokens.span.start;
        let characteristic = field(tokens)?;
        let place = tokens.source.slice(tokens.since(start));
        if named_field.get_or_insert((characteristic, place.clone())).0 != characteristic {
            return Err(place.error("the factors of a ring need the same field"));
        }
        let variables = |tokens: &mut Tokens| {
            tokens.expect(Token::OpenBracket, "`[` and the variables")?;
            let declared = declarations(tokens)?;
            tokens.expect(Token::CloseBracket, "`]`")?;
            Ok(Self::polynomial(declared))
        };
        let hint = "write QQ[x,y] or ZZ/101[x:2, y:3], and give the order with --order";
        variables(tokens).map_err(|error: SyntaxError| error.with_hint(hint))
    }

    fn arguments(name: &str, tokens: &mut Tokens) -> Result<Self, SyntaxError> {
        if name == "algebra" {
            return Ok(Self::Algebra);
        }
        tokens.expect(Token::OpenParenthesis, "`(`")?;
        let ring = match name {
            "polynomial" if tokens.token == Token::CloseParenthesis => Self::Polynomial(Vec::new()),
            "polynomial" => Self::polynomial(declarations(tokens)?),
            "skew" => Self::Skew(tokens.number("a size")?),
            "symmetric" => Self::Symmetric(tokens.number("a size")?),
            "flag" => {
                let mut dimensions = vec![tokens.number("a dimension")?];
                while tokens.accept(Token::Comma) || tokens.token == Token::Number {
                    dimensions.push(tokens.number("a dimension")?);
                }
                tokens.expect(Token::Semicolon, "`;` and the dimension of the space")?;
                Self::Flag(dimensions, tokens.number("a dimension")?)
            }
            _ => {
                let first = tokens.number("a size")?;
                tokens.accept(Token::Comma);
                let second = tokens.number("a size")?;
                match name {
                    "matrix" => Self::Matrix(first, second),
                    _ => Self::Grassmannian(first, second),
                }
            }
        };
        tokens.expect(Token::CloseParenthesis, "`)`").map(|_| ring)
    }

    fn polynomial(variables: Vec<(String, u32)>) -> Self {
        match variables.iter().all(|(_, degree)| *degree == 1) {
            true => Self::Polynomial(variables.into_iter().map(|(name, _)| name).collect()),
            false => Self::Weighted(variables),
        }
    }

    /// The variables of a polynomial ring, with their degrees.
    fn variables(&self) -> Option<Vec<(String, u32)>> {
        match self {
            Self::Polynomial(names) => Some(names.iter().map(|name| (name.clone(), 1)).collect()),
            Self::Weighted(variables) => Some(variables.clone()),
            _ => None,
        }
    }

    /// The product of one or more factors, or why there is none.
    fn product(mut factors: Vec<Self>) -> Result<Self, String> {
        let variables: Vec<_> = factors
            .iter()
            .filter_map(Self::variables)
            .flatten()
            .collect();
        let names = variables.iter().map(|(name, _)| name);
        if let Some(name) = names.duplicates_by(|name| normal_form(name)).next() {
            return Err(format!("{} is declared twice", quote(name)));
        } else if variables.len() > limits::NAMES {
            return Err(format!(
                "the limit on named generators is {}",
                limits::NAMES
            ));
        } else if factors.len() > limits::FACTORS {
            return Err(format!(
                "the limit on the factors of a ring is {}",
                limits::FACTORS
            ));
        }
        let main = factors
            .iter()
            .position(|factor| factor.variables().is_none());
        let main = factors.remove(main.unwrap_or(0));
        let times =
            |ring: Self, factor: &Self| Some(Self::Product(ring.into(), factor.variables()?));
        let product = factors.iter().try_fold(main, times);
        product.ok_or_else(|| "all factors of a ring but one must be polynomial(…)".into())
    }
}

impl fmt::Display for RingSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let polynomial = |variables: &[(String, u32)]| {
            let declared = variables.iter().map(|(name, degree)| match degree {
                1 => name.clone(),
                _ => format!("{name}:{degree}"),
            });
            format!("polynomial({})", join(declared, ","))
        };
        match self {
            Self::Matrix(rows, columns) => write!(formatter, "matrix({rows},{columns})"),
            Self::Grassmannian(k, n) => write!(formatter, "grassmannian({k},{n})"),
            Self::Flag(steps, n) => write!(formatter, "flag({};{n})", join(steps, ",")),
            Self::Polynomial(names) => write!(formatter, "polynomial({})", names.join(",")),
            Self::Algebra => write!(formatter, "algebra"),
            Self::Skew(size) => write!(formatter, "skew({size})"),
            Self::Symmetric(size) => write!(formatter, "symmetric({size})"),
            Self::Weighted(variables) => formatter.write_str(&polynomial(variables)),
            Self::Product(ring, more) => write!(formatter, "{ring} * {}", polynomial(more)),
        }
    }
}
