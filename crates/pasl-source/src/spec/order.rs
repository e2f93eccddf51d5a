//! Term orders by name.

use std::fmt;

use itertools::join;

use super::{choice, whole};
use crate::token::{Token, Tokens};
use crate::{Source, SyntaxError, limits};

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
    /// `diagonal`, for ordinary bases.
    Diagonal,
    /// `antidiagonal`, for ordinary bases.
    Antidiagonal,
    /// For a [`RingSpec::Product`](crate::RingSpec::Product): the order of its ring, and that of
    /// its variables.
    Product(Blocks, Box<[OrderSpec; 2]>),
}

/// What an order on a product of a ring and variables compares first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blocks {
    /// `graded(tableau, lex)`: the total degree, and then the part in the ring.
    Graded,
    /// `block(tableau > lex)`: the part in the ring.
    RingFirst,
    /// `block(tableau < lex)`: the part in the variables.
    VariablesFirst,
}

const PLAIN: [(&str, OrderSpec); 7] = [
    ("tableau", OrderSpec::Tableau),
    ("revlex", OrderSpec::Revlex),
    ("grevlex", OrderSpec::Grevlex),
    ("deglex", OrderSpec::Deglex),
    ("lex", OrderSpec::Lex),
    ("diagonal", OrderSpec::Diagonal),
    ("antidiagonal", OrderSpec::Antidiagonal),
];

impl OrderSpec {
    /// Reads an order's name, in any letter case.
    pub fn parse(source: &Source) -> Result<Self, SyntaxError> {
        whole(source, |tokens| Self::read(tokens, &mut 0))
    }

    /// Reads one order, and adds the number of orders that it is made of to `count`.
    fn read(tokens: &mut Tokens, count: &mut usize) -> Result<Self, SyntaxError> {
        *count += 1;
        if *count > 2 * limits::FACTORS {
            let message = format!("the limit on the factors of a ring is {}", limits::FACTORS);
            return Err(tokens.error(message));
        }
        let names = [
            &PLAIN.map(|order| order.0)[..],
            &["weights", "graded", "block"],
        ]
        .concat();
        let index = choice(tokens, "order", &names)?;
        match names[index] {
            "weights" => {
                tokens.expect(Token::OpenParenthesis, "`(` and rows of weights")?;
                let rows = weights(tokens)?;
                tokens.expect(Token::CloseParenthesis, "a weight or `)`")?;
                Ok(Self::Weights(rows))
            }
            name @ ("graded" | "block") => {
                let hint =
                    "write block(tableau > lex), block(tableau < lex) or graded(tableau, lex)";
                Self::blocks(tokens, name == "graded", count).map_err(|error| error.or_hint(hint))
            }
            _ => Ok(PLAIN[index].1.clone()),
        }
    }

    fn has_tableaux(&self) -> bool {
        match self {
            Self::Product(_, orders) => orders.iter().any(Self::has_tableaux),
            order => matches!(order, Self::Tableau | Self::Revlex),
        }
    }

    fn blocks(
        tokens: &mut Tokens,
        is_graded: bool,
        count: &mut usize,
    ) -> Result<Self, SyntaxError> {
        tokens.expect(Token::OpenParenthesis, "`(` and an order for each factor")?;
        let mut order = Self::read(tokens, count)?;
        loop {
            let blocks = match (tokens.token, is_graded) {
                (Token::Comma, true) => Blocks::Graded,
                (Token::Comma | Token::CloseAngle, false) => Blocks::RingFirst,
                (Token::OpenAngle, false) => Blocks::VariablesFirst,
                _ => return Err(tokens.expected("the order of the next factor")),
            };
            tokens.advance();
            let next = Self::read(tokens, count)?;
            // Variables have no order on tableaux, so here they were written first.
            let is_reversed = next.has_tableaux() && !order.has_tableaux();
            order = match (blocks, is_reversed) {
                (Blocks::RingFirst, true) => {
                    Self::Product(Blocks::VariablesFirst, [next, order].into())
                }
                (Blocks::VariablesFirst, true) => {
                    Self::Product(Blocks::RingFirst, [next, order].into())
                }
                _ => Self::Product(blocks, [order, next].into()),
            };
            if tokens.accept(Token::CloseParenthesis) {
                return Ok(order);
            }
        }
    }
}

impl fmt::Display for OrderSpec {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Weights(rows) => {
                let rows = rows.iter().map(|row| join(row, " "));
                write!(formatter, "weights({})", join(rows, "; "))
            }
            Self::Product(blocks, orders) => {
                let [ring, variables] = &**orders;
                match blocks {
                    Blocks::Graded => write!(formatter, "graded({ring}, {variables})"),
                    Blocks::RingFirst => write!(formatter, "block({ring} > {variables})"),
                    Blocks::VariablesFirst => write!(formatter, "block({ring} < {variables})"),
                }
            }
            _ => {
                let named = PLAIN.into_iter().find(|(_, order)| order == self);
                formatter.write_str(named.map_or("", |(name, _)| name))
            }
        }
    }
}

/// Reads rows of integers of one length, separated by semicolons or line ends.
pub fn parse_weights(source: &Source) -> Result<Vec<Vec<i64>>, SyntaxError> {
    whole(source, weights)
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
