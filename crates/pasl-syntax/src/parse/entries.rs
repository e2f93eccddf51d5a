//! `x_(1,2)` in a ring of brackets, where it may be an entry of the matrix or a bracket.
//!
//! The letter p always makes a bracket. Any other makes an entry if no bracket has two indices.
//! Otherwise it makes a bracket, and what reads better as entries is refused.

use pasl_core::{Indexed, Symbol};

use super::indices::Digits;
use super::{Parsed, Parser};
use crate::{Expression, Kind, Span, SyntaxError};

/// What a list has shown of its lettered symbols with two indices.
#[derive(Default)]
pub(super) struct Lettered {
    /// The first sum that could be an invariant in the entries.
    doubt: Option<Span>,
    has_symbol: bool,
    /// Whether a first index is beyond the rows, so that these are brackets.
    has_bracket: bool,
}

impl Parser<'_> {
    /// The symbol of a letter other than p, with these indices.
    pub(super) fn lettered(&mut self, numbers: Vec<Digits>, span: &Span) -> Parsed<Symbol> {
        let (numbers, notation) = (self.split(numbers), &self.reader.notation);
        let (Some(indexed @ Indexed::Brackets { .. }), [row, column]) =
            (notation.indexed(), &numbers[..])
        else {
            return self.entry_or_bracket(numbers, span);
        };
        if !notation.has_bracket_of(2) {
            return self.minor(
                std::slice::from_ref(row),
                std::slice::from_ref(column),
                span.start,
            );
        }
        let (rows, mut symbol) = (indexed.extents()[0], self.bracket(&numbers, span.start)?);
        let indices = symbol.indices_mut().concat();
        self.lettered.has_symbol = true;
        self.lettered.has_bracket |= indices[0] > rows;
        if indices[1] <= indices[0] && indices[0] <= rows {
            self.lettered.doubt.get_or_insert(span.clone());
        }
        Ok(symbol)
    }

    /// Notes a sum whose every term has the first index 1 as often as 2, as an invariant would.
    pub(super) fn note_balance(&mut self, terms: &[Expression], start: usize) {
        if self.lettered.has_symbol && !self.lettered.has_bracket && self.lettered.doubt.is_none() {
            let is_balanced = |term| {
                first_indices(term).is_some_and(|[first, second]| first == second && first > 0)
            };
            self.lettered.doubt = terms
                .iter()
                .all(is_balanced)
                .then(|| self.tokens.since(start));
        }
    }

    /// The error for a list that may be in the entries.
    pub(super) fn doubtful_entries(&self) -> Option<SyntaxError> {
        let span = self
            .lettered
            .doubt
            .clone()
            .filter(|_| !self.lettered.has_bracket)?;
        let error = self.error(
            span,
            "this may be written in the entries or in the brackets",
        );
        Some(error.with_hint("write (1|2) for an entry, and [1,2] or p_{1,2} for a bracket"))
    }
}

/// How many factors of a term have the first index 1, and how many 2, unless it has a sum in it.
fn first_indices(term: &Expression) -> Option<[u64; 2]> {
    match &term.kind {
        Kind::Generator(symbol) => Some(match &**symbol {
            Symbol::Bracket(indices) => [1, 2].map(|row| u64::from(indices[0] == row)),
            _ => [0; 2],
        }),
        Kind::Integer(_) | Kind::Reciprocal(_) => Some([0; 2]),
        Kind::Negative(term) => first_indices(term),
        Kind::Power(base, exponent) => {
            Some(first_indices(base)?.map(|count| count.saturating_mul((*exponent).into())))
        }
        Kind::Product(factors) => factors
            .iter()
            .try_fold([0_u64; 2], |[first, second], factor| {
                first_indices(factor)
                    .map(|own| [first.saturating_add(own[0]), second.saturating_add(own[1])])
            }),
        _ => None,
    }
}
