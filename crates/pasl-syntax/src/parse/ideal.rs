//! Ideals that have a name: `ideal`, `minors`, `permanents` and `schubert`.

use pasl_core::Indexed;

use super::{Parsed, Parser};
use crate::error::suggest;
use crate::token::Token;
use crate::{Expression, Kind, Sort};

const FUNCTIONS: [&str; 5] = ["ideal", "minors", "pfaffians", "permanents", "schubert"];

impl Parser<'_> {
    pub(super) fn names_ideal(&self, word: &str) -> bool {
        FUNCTIONS.iter().any(|name| name.eq_ignore_ascii_case(word))
            || word == "matrix" && self.tokens.next().token == Token::OpenBrace
    }

    /// A hint for an unknown word in a ring of minors or brackets.
    pub(super) fn hint_for_word(&self, word: &str) -> String {
        let hint = suggest(word, FUNCTIONS.into_iter());
        match hint.starts_with("did") {
            true => hint,
            false => self.reader.notation.spelling_hint(),
        }
    }

    pub(super) fn named_ideal(&mut self, word: &str) -> Parsed {
        let start = self.tokens.advance().start;
        self.mentions += 1;
        match &*word.to_ascii_lowercase() {
            "ideal" => self.nested(|parser| parser.ideal(start)),
            "matrix" => self.row(start),
            name => self.family(name, start),
        }
    }

    fn ideal(&mut self, start: usize) -> Parsed {
        let inner = self.tokens.next();
        let is_minor = self.is_minor();
        match self.tokens.token {
            // Macaulay2's `ideal({f, g})` and Sage's `ideal([f, g])`.
            Token::OpenParenthesis if inner.token == Token::OpenBrace => {
                self.tokens.advance();
                let members = self.members()?;
                self.tokens.expect(Token::CloseParenthesis, "`)`")?;
                self.ideal_of(members, start)
            }
            Token::OpenParenthesis | Token::OpenBrace if !is_minor => self.generated(start),
            // Macaulay2 prints one factor with no parentheses: `ideal x^2`.
            _ => {
                let only = self.power()?;
                self.ideal_of(vec![only], start)
            }
        }
    }

    /// Macaulay2's `matrix {{f, g}}`, as `toString gens I` prints it.
    fn row(&mut self, start: usize) -> Parsed {
        self.tokens.advance();
        let members = self.members()?;
        self.tokens
            .expect(Token::CloseBrace, "`}`, for a matrix of one row")?;
        self.ideal_of(members, start)
    }

    fn family(&mut self, name: &str, start: usize) -> Parsed {
        let kind = if name == "schubert" {
            // `schubert(1,2|1,3)` as well as `schubert((1,2|1,3))`.
            let argument = self.nested(Self::group_only)?;
            let Kind::Generator(symbol) = argument.kind else {
                let error = self.error(argument.span, "expected one bracket or minor");
                return Err(error.with_hint("write schubert([2,4,6]) or schubert((1,2|2,3))"));
            };
            Kind::Schubert(symbol)
        } else {
            self.of_matrix(name, start)?
        };
        let span = self.tokens.since(start);
        if self.reader.notation.indexed().is_none() {
            return Err(self.error(span, "a Schubert ideal needs a ring of minors or brackets"));
        }
        Ok(Expression::new(kind, Sort::Ideal, span))
    }

    fn group_only(&mut self) -> Parsed {
        match self.tokens.token {
            Token::OpenParenthesis | Token::OpenBracket => self.group(),
            _ => Err(self.tokens.expected("`(`")),
        }
    }

    fn of_matrix(&mut self, name: &str, start: usize) -> Parsed<Kind> {
        let Some([rows, columns]) = self.reader.notation.matrix() else {
            let error = self.error(
                self.tokens.since(start),
                format!("`{name}` needs a matrix ring"),
            );
            return Err(error.with_hint("give a ring such as matrix(3,4)"));
        };
        self.tokens
            .expect(Token::OpenParenthesis, "`(` and a size")?;
        let size = self.tokens.number("a size")?;
        let kind = if name == "permanents" {
            Kind::Permanents(size)
        } else if name == "pfaffians" {
            if !matches!(self.reader.notation.indexed(), Some(Indexed::Skew(_))) || size % 2 == 1 {
                let message = "Pfaffians need an even size and a ring such as skew(6)";
                return Err(self.error(self.tokens.since(start), message));
            }
            Kind::Pfaffians(size)
        } else if self.tokens.accept(Token::Semicolon) {
            let rows = self.selection(rows, "row")?;
            self.tokens.expect(Token::Bar, "`|` and the columns")?;
            Kind::Minors(
                size,
                Some([rows, self.selection(columns, "column")?].into()),
            )
        } else {
            Kind::Minors(size, None)
        };
        let hint = "write minors(2), minors(2; 1..3 | 2,4,5) or permanents(2)";
        let closed = self.tokens.expect(Token::CloseParenthesis, "`)`");
        closed.map(|_| kind).map_err(|error| error.with_hint(hint))
    }

    /// A set of indices and ranges, such as `1..3, 5`.
    fn selection(&mut self, count: u32, what: &str) -> Parsed<Vec<u32>> {
        let mut chosen = std::collections::BTreeSet::new();
        loop {
            let start = self.tokens.span.start;
            let mut numbers = self.numbers()?;
            let is_range = self.tokens.accept(Token::Range);
            if !is_range && chosen.is_empty() {
                numbers = self.split(numbers);
            }
            let mut first = 0;
            for number in &numbers {
                first = self.index(number, count, what)?;
                chosen.insert(first);
            }
            if !is_range {
                break;
            }
            let last = self.digits()?;
            let last = self.index(&last, count, what)?;
            if last < first {
                return Err(self.error(self.tokens.since(start), "a range must ascend"));
            }
            chosen.extend(first..=last);
            if !self.tokens.accept(Token::Comma) && self.tokens.token != Token::Number {
                break;
            }
        }
        Ok(chosen.into_iter().collect())
    }
}
