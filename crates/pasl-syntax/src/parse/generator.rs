//! Generators that start with a letter: names, matrix entries and Plücker variables.

use std::borrow::Cow;
use std::sync::Arc;

use pasl_core::{Field, Indexed, Symbol};

use super::arithmetic::Exponent;
use super::indices::Digits;
use super::{Parsed, Parser};
use crate::{Expression, Kind, Notation, Sort, Span, SyntaxError};
use pasl_source::names::{Unreadable, unescape};
use pasl_source::{Token, quote, suggest};

impl<'a> Parser<'a> {
    pub(super) fn generator(&mut self, symbol: Symbol, span: Span) -> Expression {
        self.mentions += 1;
        let symbols = &mut self.reader.symbols;
        let shared = symbols.get(&symbol).cloned().unwrap_or_else(|| {
            let shared = Arc::new(symbol);
            symbols.insert(Arc::clone(&shared));
            shared
        });
        Expression::new(Kind::Generator(shared), Sort::Element, span)
    }

    /// A word with its indices and exponent. Both belong to its last factor, as in `xy^2`.
    pub(super) fn word(&mut self) -> Parsed {
        let word: Cow<str> = match self.tokens.token {
            Token::Command if self.tokens.text() == r"\det" => "det".into(),
            Token::Command => match unescape(self.tokens.text()) {
                Some(word) => word.into(),
                None => return Err(self.tokens.expected("an element")),
            },
            _ => self.tokens.text().into(),
        };
        let named = self
            .defined(&word)
            .or_else(|| self.of_factor(&word))
            .or_else(|| self.call(&word));
        named.unwrap_or_else(|| self.variables(&word))
    }

    fn variables(&mut self, word: &str) -> Parsed {
        let start = self.tokens.advance().start;
        let Notation {
            alphabet,
            spellings,
            field,
            ..
        } = &self.reader.notation;
        let is_mixed =
            alphabet.indexed.is_some() && !(alphabet.names.is_empty() && field.names().is_empty());
        let mut is_named = alphabet.indexed.is_none()
            || is_mixed
                && (spellings.most_indices(word).is_some() || spellings.split(word).is_ok());
        let mut indices = match is_named && is_mixed && self.precedes_bracket(word, start)? {
            true => Vec::new(),
            false => self.suffix(word, is_named)?,
        };
        let mut span = self.tokens.since(start);
        let exponent = self.exponent()?;
        if indices.is_empty() && matches!(self.tokens.token, Token::Underscore | Token::Subscript) {
            indices = self.suffix(word, is_named)?;
            span = self.tokens.since(start);
        }
        // Beside variables x or x_1, the entry x[1,2] is still an entry.
        if is_mixed && indices.len() > 1 && matches!(word, "x" | "p") {
            is_named &= self.reader.notation.spellings.most_indices(word) > Some(1);
        }
        let mut factors = match is_named {
            true => self.named(word, &indices, span)?,
            false => self.indexed(word, indices, span)?,
        };
        self.breaks.has_side_by_side |= factors.len() > 1;
        if let Some(last) = factors.pop() {
            if exponent.is_some() && (matches!(last.kind, Kind::Power(..)) || self.is_exponent()) {
                let error = self.error(self.tokens.since(start), "this has two exponents");
                return Err(error.with_hint("write each exponent with `^`"));
            }
            factors.push(self.raise(last, exponent, start)?);
        }
        self.product_of(factors, start)
    }

    /// Whether the variables `word` multiply a bracket here, as in `s[1,2]`, and take no indices.
    fn precedes_bracket(&mut self, word: &str, start: usize) -> Parsed<bool> {
        let spellings = &self.reader.notation.spellings;
        if !(self.reader.notation.has_brackets()
            && self.tokens.token == Token::OpenBracket
            && self.is_index_group()
            && spellings.split(word).is_ok())
        {
            return Ok(false);
        }
        let before = self.tokens.clone();
        let indices = self.index_group()?;
        let span = std::mem::replace(&mut self.tokens, before).since(start);
        if !self.tokens.is_adjacent() {
            return Ok(true);
        } else if matches!(word, "x" | "p")
            && self.reader.notation.spellings.most_indices(word) == Some(0)
        {
            let error = self.error(
                span,
                format!("this may be one generator, or {word} times one"),
            );
            return Err(error.with_hint(format!("write {word}*[…], or the bracket alone")));
        }
        Ok(self
            .reader
            .notation
            .spellings
            .split(&spelling(word, &indices))
            .is_err())
    }

    /// The indices after a word, in any system's spelling. There may be none.
    pub(super) fn suffix(&mut self, word: &str, is_named: bool) -> Parsed<Vec<Digits<'a>>> {
        let is_complete = !is_named && word.ends_with(|last: char| last.is_ascii_digit());
        let touches = self.tokens.is_adjacent() || !is_named && !self.tokens.after_break;
        match self.tokens.token {
            Token::Subscript => Ok(self.lowered()),
            Token::Underscore if !self.tokens.after_break => self.subscript(),
            _ if is_complete || !touches => Ok(Vec::new()),
            Token::OpenBracket if self.tokens.next().token == Token::OpenBracket => {
                self.tokens.advance();
                let indices = self.required_group()?;
                self.tokens
                    .expect(Token::CloseBracket, "`]`")
                    .map(|_| indices)
            }
            open @ (Token::OpenParenthesis | Token::OpenBracket) if self.is_index_group() => {
                let mut indices = self.index_group()?;
                // In a ring of brackets, `p[1][2]` is a product.
                let chains = indices.len() == 1
                    && (open == Token::OpenParenthesis
                        || is_named
                        || self.reader.notation.matrix().is_some());
                while chains
                    && self.tokens.token == open
                    && self.tokens.is_adjacent()
                    && self.is_index_group()
                {
                    indices.extend(self.index_group()?);
                }
                Ok(indices)
            }
            _ => Ok(Vec::new()),
        }
    }

    fn lowered(&mut self) -> Vec<Digits<'a>> {
        let (text, span) = (self.tokens.text(), self.tokens.advance());
        let digit = |lowered| char::from_digit(u32::from(lowered) - u32::from('₀'), 10);
        let number = |run: &str| Digits {
            text: run.chars().filter_map(digit).collect(),
            span: span.clone(),
        };
        text.split(',').map(number).collect()
    }

    fn subscript(&mut self) -> Parsed<Vec<Digits<'a>>> {
        self.tokens.advance();
        let is_braced_word =
            self.tokens.token == Token::OpenBrace && self.tokens.next().token == Token::Word;
        if is_braced_word {
            self.tokens.advance();
        } else if self.tokens.token != Token::Number {
            return self.required_group();
        }
        let (text, span) = (self.tokens.text().into(), self.tokens.advance());
        if is_braced_word {
            self.tokens.expect(Token::CloseBrace, "`}`")?;
        }
        Ok(vec![Digits { text, span }])
    }

    fn required_group(&mut self) -> Parsed<Vec<Digits<'a>>> {
        match self.is_index_group() {
            true => self.index_group(),
            false => Err(self.tokens.expected("indices, such as {1,2}")),
        }
    }

    /// The factors of a word in a ring whose generators have names.
    fn named(&mut self, word: &str, indices: &[Digits], span: Span) -> Parsed<Vec<Expression>> {
        let spelling = spelling(word, indices);
        let split = self.reader.notation.spellings.split(&spelling);
        let split = split.map_err(|reason| self.unreadable(reason, span.clone()))?;
        let mut factors = Vec::with_capacity(split.len());
        for (position, digits) in split {
            let (names, field) = (self.reader.notation.names(), self.reader.notation.field());
            let base = match position.checked_sub(names.len()) {
                None => self.generator(Symbol::Name(names[position].clone()), span.clone()),
                Some(place) => {
                    self.mentions += 1;
                    let name = field.names()[place].as_str().into();
                    Expression::new(Kind::Constant(name), Sort::Element, span.clone())
                }
            };
            let size = (!digits.is_empty()).then(|| self.exponent_size(digits, span.start));
            let exponent = size.transpose()?.map(|size| Exponent {
                size,
                is_negative: false,
            });
            factors.push(self.raise(base, exponent, span.start)?);
        }
        Ok(factors)
    }

    fn unreadable(&self, reason: Unreadable, span: Span) -> SyntaxError {
        let word = &self.tokens.source.document()[span.clone()];
        let (message, hint) = match reason {
            Unreadable::Ambiguous => (
                "splits into generators in more than one way",
                "write the product with `*`".into(),
            ),
            Unreadable::Unknown => (
                "is not a generator of this ring",
                self.hint_for_unknown(word),
            ),
        };
        self.error(span, format!("{} {message}", quote(word)))
            .with_hint(hint)
    }

    fn hint_for_unknown(&self, word: &str) -> String {
        let notation = &self.reader.notation;
        let names = suggest(
            word,
            notation
                .names()
                .iter()
                .chain(notation.field().names())
                .map(String::as_str),
        );
        match (self.hint_for_word(word), notation.indexed()) {
            _ if word == "let" => "`let` starts a line of a problem file, given with --file".into(),
            _ if names.starts_with("did") => names,
            (Some(function), _) => function,
            (None, None) if !notation.names().is_empty() && !notation.has_factors() => names,
            (None, _) if notation.names().is_empty() => notation.spelling_hint(),
            (None, _) => format!("{}; of the variables, {names}", notation.spelling_hint()),
        }
    }

    /// The factors of a word such as `x12x21` or `p_1_2_4`, whose last letter takes `suffix`.
    fn indexed<'b>(
        &mut self,
        word: &'b str,
        mut suffix: Vec<Digits<'b>>,
        span: Span,
    ) -> Parsed<Vec<Expression>> {
        let mut factors = Vec::new();
        let mut rest = word.chars();
        while let Some(stem) = rest.next() {
            let tail = rest.as_str();
            let after = tail.trim_start_matches(|next: char| next.is_ascii_digit() || next == '_');
            rest = after.chars();
            let mut numbers = runs(&tail[..tail.len() - after.len()], &span);
            if after.is_empty() {
                self.refuse_loose_comma(suffix.is_empty())?;
                numbers.append(&mut suffix);
            }
            // A variable's letter never names the entries in passing, as it would in `x12s3`.
            let is_taken = || {
                self.reader
                    .notation
                    .spellings
                    .most_indices(stem.encode_utf8(&mut [0; 4]))
            };
            if numbers.is_empty() || !factors.is_empty() && is_taken().is_some() {
                return Err(self.unreadable(Unreadable::Unknown, span));
            }
            self.check_stem(stem, &span)?;
            let symbol = match stem {
                'p' | 'P' => self.entry_or_bracket(numbers, &span)?,
                _ => self.lettered(numbers, &span)?,
            };
            factors.push(self.generator(symbol, span.clone()));
        }
        Ok(factors)
    }

    /// `p1,2` is how p with the subscript 1,2 comes out of a PDF.
    fn refuse_loose_comma(&self, ends_in_index: bool) -> Parsed<()> {
        if !(ends_in_index && self.tokens.token == Token::Comma && self.tokens.is_adjacent()) {
            return Ok(());
        }
        let next = self.tokens.next();
        if self.reader.notation.has_bracket_of(1)
            && next.token == Token::Number
            && next.is_adjacent()
        {
            let error = self
                .tokens
                .error("this comma may separate indices or generators");
            return Err(
                error.with_hint("write p_{1,2} for indices, or put a space after the comma")
            );
        }
        Ok(())
    }

    fn check_stem(&mut self, stem: char, span: &Span) -> Parsed<()> {
        let first = *self.reader.stem.get_or_insert(stem);
        let (message, hint) = match self.reader.notation.indexed() {
            _ if first != stem => (
                format!("`{first}` and `{stem}` would name the same variables"),
                "use one letter throughout, or declare both in `polynomial(…)`",
            ),
            Some(&Indexed::Minors { rows, columns }) if stem == 'p' && rows.min(columns) == 2 => (
                "this may be an entry or a maximal minor".into(),
                "write x[1,2] for an entry, (1,2|1,2) for a minor, or use a Grassmannian",
            ),
            _ => return Ok(()),
        };
        Err(self.error(span.clone(), message).with_hint(hint))
    }

    pub(super) fn entry_or_bracket(&self, numbers: Vec<Digits>, span: &Span) -> Parsed<Symbol> {
        let numbers = self.split(numbers);
        match (self.reader.notation.has_brackets(), numbers.len()) {
            (true, _) => self.bracket(&numbers, span.start),
            (false, 2) => self.minor(&numbers[..1], &numbers[1..], span.start),
            (false, count) => {
                let message = format!("a matrix entry has 2 indices, not {count}");
                Err(self.wrong_count(span.clone(), message, &numbers))
            }
        }
    }
}

/// The indices in the end of a word, such as `12` or `_1_2`.
pub(super) fn runs<'a>(digits: &'a str, span: &Span) -> Vec<Digits<'a>> {
    let runs = digits.split('_').filter(|run| !run.is_empty());
    runs.map(|run| Digits {
        text: run.into(),
        span: span.clone(),
    })
    .collect()
}

/// A word and its indices in the normal form of a name.
fn spelling(word: &str, indices: &[Digits]) -> String {
    let mut spelling = word.to_owned();
    for index in indices {
        spelling.extend(["_", &index.text]);
    }
    spelling
}
