//! Lists of indices, and the minors and brackets that they make.

use std::borrow::Cow;

use pasl_core::{Indexed, Symbol};

use super::group::closer;
use super::{Parsed, Parser};
use crate::{Expression, Span, SyntaxError};
use pasl_source::{Token, quote};

/// A run of digits in a list of indices: one index, or several run together.
pub(super) struct Digits<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl<'a> Parser<'a> {
    /// The first token after the delimiter here and the numbers that follow it, if any do.
    fn after_numbers(&self) -> Option<Token> {
        let mut ahead = self.tokens.next();
        (ahead.token == Token::Number).then_some(())?;
        while ahead.accept(Token::Number) || ahead.accept(Token::Comma) {}
        Some(ahead.token)
    }

    /// Whether the delimiter here encloses only numbers.
    pub(super) fn is_index_group(&self) -> bool {
        closer(self.tokens.token).is_some_and(|(close, _)| self.after_numbers() == Some(close))
    }

    pub(super) fn is_minor(&self) -> bool {
        self.after_numbers() == Some(Token::Bar)
    }

    pub(super) fn digits(&mut self) -> Parsed<Digits<'a>> {
        let text = self.tokens.text().into();
        let span = self.tokens.expect(Token::Number, "an index")?;
        Ok(Digits { text, span })
    }

    /// Numbers separated by commas or spaces.
    pub(super) fn numbers(&mut self) -> Parsed<Vec<Digits<'a>>> {
        let mut numbers = Vec::new();
        loop {
            numbers.push(self.digits()?);
            if !self.tokens.accept(Token::Comma) && self.tokens.token != Token::Number {
                return Ok(numbers);
            }
        }
    }

    /// The numbers in a group for which [`Self::is_index_group`] holds.
    pub(super) fn index_group(&mut self) -> Parsed<Vec<Digits<'a>>> {
        self.tokens.advance();
        let numbers = self.numbers()?;
        self.tokens.advance();
        Ok(numbers)
    }

    /// Reads `(1,2|1,3)` or `[1,2,4]`, if one of them starts here.
    pub(super) fn minor_or_bracket(&mut self) -> Parsed<Option<Expression>> {
        let start = self.tokens.span.start;
        let symbol = match (self.tokens.token, self.after_numbers()) {
            (Token::OpenParenthesis | Token::OpenBracket, Some(Token::Bar)) => {
                self.written_minor()?
            }
            (open, Some(close))
                if (open, close) == (Token::OpenBracket, Token::CloseBracket)
                    || self.is_angle_bracket() =>
            {
                let numbers = self.index_group()?;
                self.bracket(&self.split(numbers), start)?
            }
            _ => return Ok(None),
        };
        Ok(Some(self.generator(symbol, self.tokens.since(start))))
    }

    /// Whether `⟨1,2⟩` starts here, in a ring of brackets.
    pub(super) fn is_angle_bracket(&self) -> bool {
        let has_brackets = matches!(
            self.reader.notation.indexed(),
            Some(Indexed::Brackets { .. })
        );
        has_brackets && self.tokens.token == Token::OpenAngle && self.is_index_group()
    }

    /// Reads the minor that starts here.
    pub(super) fn written_minor(&mut self) -> Parsed<Symbol> {
        let (close, name) = closer(self.tokens.token).unwrap_or((Token::End, ""));
        let start = self.tokens.advance().start;
        let rows = self.numbers()?;
        self.tokens.advance();
        let columns = self.numbers()?;
        self.tokens.expect(close, name)?;
        self.minor(&self.split(rows), &self.split(columns), start)
    }

    /// Takes a lone run of digits apart, in a ring where every index is one digit.
    pub(super) fn split<'b>(&self, numbers: Vec<Digits<'b>>) -> Vec<Digits<'b>> {
        let [run] = &numbers[..] else {
            return numbers;
        };
        if !self.reader.notation.has_one_digit_indices() {
            return numbers;
        }
        let is_verbatim = run.span.len() == run.text.len();
        let digit = |(offset, digit): (usize, char)| Digits {
            text: digit.to_string().into(),
            span: match is_verbatim {
                true => run.span.start + offset..run.span.start + offset + 1,
                false => run.span.clone(),
            },
        };
        // No bracket is this long, and the rest of a huge run need not be stored to say so.
        run.text.char_indices().take(100).map(digit).collect()
    }

    pub(super) fn minor(
        &self,
        rows: &[Digits],
        columns: &[Digits],
        start: usize,
    ) -> Parsed<Symbol> {
        let span = self.tokens.since(start);
        let Some([height, width]) = self.reader.notation.indexed().map(Indexed::extents) else {
            let error = self.error(span, "this ring has no minors");
            return Err(error.with_hint(self.reader.notation.spelling_hint()));
        };
        if rows.len() != columns.len() {
            let (rows, columns) = (rows.len(), columns.len());
            let message =
                format!("the sides of this minor have unequal lengths, {rows} and {columns}");
            let hint = "a minor has as many rows as columns, as in (1,2|1,3)";
            return Err(self.error(span, message).with_hint(hint));
        }
        Ok(Symbol::Minor {
            rows: self.indices(rows, height, "row")?,
            columns: self.indices(columns, width, "column")?,
        })
    }

    pub(super) fn bracket(&self, numbers: &[Digits], start: usize) -> Parsed<Symbol> {
        let span = self.tokens.since(start);
        let (notation, length) = (&self.reader.notation, numbers.len());
        let message = match notation.indexed() {
            Some(indexed) if notation.has_bracket_of(length) => {
                return Ok(Symbol::Bracket(self.indices(
                    numbers,
                    indexed.extents()[1],
                    "index",
                )?));
            }
            Some(Indexed::Brackets { sizes, .. }) => {
                let sizes = itertools::join(sizes, " or ");
                format!("a bracket of this ring has {sizes} indices, not {length}")
            }
            Some(Indexed::Skew(size)) => {
                format!(
                    "a Pfaffian of this ring has an even number of indices up to {size}, not {length}"
                )
            }
            _ => {
                let error = self.error(span, "this ring has no brackets");
                return Err(error.with_hint(notation.spelling_hint()));
            }
        };
        Err(self.wrong_count(span, message, numbers))
    }

    pub(super) fn wrong_count(&self, span: Span, message: String, found: &[Digits]) -> SyntaxError {
        self.error(span, message).with_hint(match found {
            [run] if run.text.len() > 1 => RUN_TOGETHER.into(),
            _ => self.reader.notation.spelling_hint(),
        })
    }

    pub(super) fn indices<C: FromIterator<u32>>(
        &self,
        numbers: &[Digits],
        count: u32,
        what: &str,
    ) -> Parsed<C> {
        numbers
            .iter()
            .map(|number| self.index(number, count, what))
            .collect()
    }

    /// One of `count` indices, renumbered from 1.
    pub(super) fn index(&self, number: &Digits, count: u32, what: &str) -> Parsed<u32> {
        let first = self.reader.notation.first_index();
        let value = number.text.parse::<u32>().ok();
        let offset = value.and_then(|value| value.checked_sub(first));
        let is_padded = number.text.len() > 1 && number.text.starts_with('0');
        if let Some(offset) = offset.filter(|&offset| offset < count && !is_padded) {
            return Ok(offset + 1);
        }
        let last = (count + first).saturating_sub(1);
        let shown = quote(&number.text).replace('`', "");
        let message = format!("{what} {shown} is out of range: this ring has {first} to {last}");
        let hint = match value {
            Some(0) => "if your indices start from 0, as in Macaulay2, give --base 0",
            Some(value) if value == count && first == 0 => {
                "with --base 0 the last index is one less"
            }
            _ if number.text.len() > 1 && last > 9 => RUN_TOGETHER,
            _ => "check the index, or the size of the ring",
        };
        Err(self.error(number.span.clone(), message).with_hint(hint))
    }
}

const RUN_TOGETHER: &str =
    "where an index can exceed 9, digits do not run together: separate indices with commas";
