//! Rings by name.

use std::fmt;

use ahash::AHashSet;
use itertools::{Itertools, join};

use super::declaration::declarations;
use super::field::{FieldSpec, field};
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
    /// `X:matrix(2,3) * Y:matrix(3,3)`: one or more rings of minors or brackets, with their names.
    Named(Vec<(String, RingSpec)>),
}

/// All that the name of a ring says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RingName {
    /// The ring, before it is divided by anything.
    pub ring: RingSpec,
    /// The field of `QQ[x,y]`, for [`FieldSpec`](crate::FieldSpec).
    pub field: Option<Source>,
    /// The ideal after each `/`.
    pub relations: Vec<Source>,
}

/// A factor as it was written: its name if it has one, and its place.
struct Factor {
    name: Option<String>,
    ring: RingSpec,
    place: Source,
}

impl RingName {
    /// Reads a ring's name, in any letter case.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        let source = &source.as_written();
        whole(source, |tokens| {
            // Macaulay2's `R = QQ[x,y]`.
            if tokens.token == Token::Word && tokens.next().token == Token::Equals {
                tokens.advance();
                tokens.advance();
            }
            let (mut field, mut factors, mut relations) = (None, Vec::new(), Vec::new());
            let is_enclosed =
                tokens.token == Token::OpenParenthesis && !starts_field(&tokens.next());
            if is_enclosed {
                tokens.advance();
            }
            // Macaulay2's tensor product is `**`.
            while factors.is_empty()
                || tokens.accept(Token::Times)
                || tokens.text() == "**" && tokens.accept(Token::Caret)
            {
                factors.push(Factor::read(tokens, &mut field)?);
            }
            if is_enclosed {
                tokens.expect(Token::CloseParenthesis, "`)`")?;
            }
            while tokens.accept(Token::Slash) {
                relations.push(divisor(tokens)?);
            }
            let (ring, field) = (
                RingSpec::product(source, factors)?,
                field.map(|(_, place)| place),
            );
            Ok(Self {
                ring,
                field,
                relations,
            })
        })
    }
}

fn starts_field(tokens: &Tokens) -> bool {
    let names = ["QQ", "Q", "ZZ", "Z", "GF", "RR", "CC"];
    names
        .iter()
        .any(|name| name.eq_ignore_ascii_case(tokens.text()))
        && tokens.next().token != Token::Colon
}

/// The text of the ideal after a ring's `/`, which runs to the next or to the end.
fn divisor(tokens: &mut Tokens) -> Result<Source, SyntaxError> {
    use Token::*;
    let (start, mut depth) = (tokens.span.start, 0);
    loop {
        match tokens.token {
            End => break,
            Slash if depth == 0 && tokens.next().token != Number => break,
            Word if depth == 0
                && tokens.span.start > start
                && ["polynomial", "grassmannian"].contains(&tokens.text()) =>
            {
                let error =
                    tokens.error("the ideal of a quotient ring comes after all its factors");
                return Err(error.with_hint("write matrix(3,3) * polynomial(t) / minors(3)"));
            }
            OpenParenthesis | OpenBracket | OpenBrace => depth += 1,
            CloseParenthesis | CloseBracket | CloseBrace => depth -= 1,
            _ => {}
        }
        tokens.advance();
    }
    match tokens.previous_end > start {
        true => Ok(tokens.source.slice(tokens.since(start))),
        false => Err(tokens.expected("an ideal")),
    }
}

impl Factor {
    fn read(
        tokens: &mut Tokens,
        field: &mut Option<(FieldSpec, Source)>,
    ) -> Result<Self, SyntaxError> {
        let start = tokens.span.start;
        let is_named = tokens.token == Token::Word && tokens.next().token == Token::Colon;
        let name = is_named.then(|| tokens.text().to_owned());
        if is_named {
            tokens.advance();
            tokens.advance();
        }
        let ring = RingSpec::factor(tokens, field)?;
        let place = tokens.source.slice(tokens.since(start));
        Ok(Self { name, ring, place })
    }

    /// The name and the ring of one of several factors that are no polynomial rings.
    fn named(self) -> Result<(String, RingSpec), SyntaxError> {
        match (self.name, self.ring) {
            (_, RingSpec::Algebra) => Err(self
                .place
                .error("only polynomial(…) can multiply an algebra given by laws")),
            (Some(name), ring) => Ok((name, ring)),
            (None, _) => {
                let error = self
                    .place
                    .error("among several matrices, this one needs a name");
                Err(error.with_hint("write X:matrix(2,3) * Y:matrix(3,3)"))
            }
        }
    }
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
    /// Reads a ring's name, in any letter case. The field of `QQ[x,y]` is left out, and a quotient
    /// ring is refused: [`RingName`] has both.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        let name = RingName::parse(source)?;
        match name.relations.first() {
            Some(ideal) => Err(ideal.error("a quotient ring cannot be used here")),
            None => Ok(name.ring),
        }
    }

    fn factor(
        tokens: &mut Tokens,
        named_field: &mut Option<(FieldSpec, Source)>,
    ) -> Result<Self, SyntaxError> {
        if tokens.token != Token::OpenParenthesis && !starts_field(tokens) {
            let (name, example) = FAMILIES[choice(tokens, "ring", &FAMILIES.map(|ring| ring.0))?];
            return Self::arguments(name, tokens).map_err(|error| error.or_hint(example));
        }
        let start = tokens.span.start;
        let own = field(tokens)?;
        let place = tokens.source.slice(tokens.since(start));
        if named_field.get_or_insert((own.clone(), place.clone())).0 != own {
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

    /// The name of the ring's generic matrix, if it has just one and that is named.
    pub fn label(&self) -> Option<&str> {
        match self {
            Self::Product(ring, _) => ring.label(),
            Self::Named(factors) if factors.len() == 1 => Some(&factors[0].0),
            _ => None,
        }
    }

    /// The variables of a polynomial ring, with their degrees.
    pub(crate) fn variables(&self) -> Option<Vec<(String, u32)>> {
        match self {
            Self::Polynomial(names) => Some(names.iter().map(|name| (name.clone(), 1)).collect()),
            Self::Weighted(variables) => Some(variables.clone()),
            _ => None,
        }
    }

    /// The product of one or more factors, which are all of `source`.
    fn product(source: &Source, factors: Vec<Factor>) -> Result<Self, SyntaxError> {
        if factors.len() > limits::FACTORS {
            return Err(source.error(format!(
                "the limit on the factors of a ring is {}",
                limits::FACTORS
            )));
        }
        let mut seen = AHashSet::new();
        for Factor { name, ring, place } in &factors {
            let variables = ring.variables().into_iter().flatten().map(|(name, _)| name);
            for name in name.iter().cloned().chain(variables) {
                if !seen.insert(normal_form(&name).into_owned()) {
                    return Err(place.error(format!("{} is declared twice", quote(&name))));
                } else if seen.len() > limits::NAMES {
                    return Err(place.error(format!(
                        "the limit on named generators is {}",
                        limits::NAMES
                    )));
                }
            }
        }
        let (mut free, mut others): (Vec<_>, Vec<_>) = factors
            .into_iter()
            .partition(|factor| factor.ring.variables().is_some());
        let main = match &others[..] {
            [] => free.remove(0).ring,
            [
                Factor { name: None, .. }
                | Factor {
                    ring: Self::Algebra,
                    ..
                },
            ] => others.remove(0).ring,
            _ => Self::Named(others.into_iter().map(Factor::named).try_collect()?),
        };
        let variables = free.iter().filter_map(|factor| factor.ring.variables());
        Ok(variables.fold(main, |ring, variables| {
            Self::Product(ring.into(), variables)
        }))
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
            Self::Named(factors) => {
                let factors = factors.iter().map(|(name, ring)| format!("{name}:{ring}"));
                formatter.write_str(&join(factors, " * "))
            }
        }
    }
}
