//! Names that a line `let M = …` gives.

use std::sync::Arc;

use ahash::{AHashMap, AHashSet};

use super::function::is_reserved;
use super::{Context, Parsed, Parser};
use crate::expression::Definition;
use crate::{Expression, Kind, limits};
use pasl_source::{Token, quote};

impl Parser<'_> {
    /// Reads `M = …`, and makes the name known.
    pub(super) fn define(&mut self) -> Parsed<()> {
        let (name, spellings) = (self.tokens.text(), &self.reader.notation.spellings);
        let place = self
            .tokens
            .expect(Token::Word, "a name, as in `let M = …`")?;
        let is_indexed =
            |rest: &str| rest.contains(char::is_numeric) && !rest.contains(char::is_alphabetic);
        let is_entry = self.reader.notation.indexed().is_some()
            && name.strip_prefix(['x', 'p']).is_some_and(is_indexed);
        let fault = if spellings.position(name).is_some() || is_entry {
            "is a generator of the ring"
        } else if self.reader.notation.of_factor(name).is_some() {
            "names a factor of the ring"
        } else if is_reserved(name) || name.eq_ignore_ascii_case("others") {
            "already has a meaning"
        } else if self.reader.definitions.contains_key(name) {
            "is defined twice"
        } else {
            ""
        };
        if !fault.is_empty() {
            return Err(self
                .error(place, format!("{} {fault}", quote(name)))
                .with_hint("choose another name"));
        } else if !(self.tokens.accept(Token::Equals) || self.tokens.accept(Token::Colon)) {
            return Err(self.tokens.expected("`=` and a value"));
        }
        self.context = Context::Definition;
        let values = self
            .list()
            .map_err(|error| match error.message().starts_with(&quote(name)) {
                true => error
                    .with_hint("its `let` runs on to here: generators follow the keyword `ideal`"),
                false => error,
            });
        let mut values = values?.into_iter();
        let expression = match (values.next(), values.next()) {
            (Some(only), None) => only,
            (None, _) => return Err(self.error(place, format!("{} needs a value", quote(name)))),
            (_, Some(second)) => {
                let error = self.error(second.span, "`let` names only one expression");
                return Err(error.with_hint("write ideal(f, g) for a list; the problem's generators follow the keyword `ideal`"));
            }
        };
        self.name(name, expression);
        Ok(())
    }

    fn name(&mut self, name: &str, expression: Expression) {
        let definition = Definition {
            name: name.into(),
            source: self.tokens.source.clone(),
            expression,
            depth: self.deepest + 1,
        };
        self.reader
            .definitions
            .insert(name.into(), definition.into());
    }

    /// Where each word is used last, if the text is a script. There a label may be a name.
    pub(super) fn last_uses(&self) -> AHashMap<String, usize> {
        let (mut tokens, mut uses) = (self.tokens.clone(), AHashMap::new());
        let mut is_operand = false;
        while tokens.token != Token::End && tokens.source.is_script() {
            let (token, word) = (tokens.token, tokens.text());
            let start = tokens.advance().start;
            let is_label = matches!(tokens.token, Token::Equals | Token::OpenBracket)
                || tokens.token == Token::Colon && !is_operand;
            is_operand = matches!(token, Token::OpenParenthesis | Token::Equals);
            if token == Token::Word && !is_label {
                uses.insert(word.to_owned(), start);
            }
        }
        uses
    }

    /// Reads a script's `f = …` as a definition, if f is used again. It is then no generator itself.
    pub(super) fn assignment(
        &mut self,
        uses: &AHashMap<String, usize>,
        assigned: &mut AHashSet<String>,
    ) -> Parsed<bool> {
        let name = self.tokens.text();
        if !(self.tokens.source.is_script()
            && self.tokens.token == Token::Word
            && self.label() == Some(2))
        {
            return Ok(false);
        } else if !assigned.insert(name.to_owned()) {
            let error = self
                .tokens
                .error(format!("{} is assigned twice", quote(name)));
            return Err(
                error.with_hint("give each value a name of its own, or paste only the last")
            );
        }
        let is_used = uses
            .get(name)
            .is_some_and(|&last| last > self.tokens.span.start);
        if !is_used || self.reader.definitions.contains_key(name) {
            return Ok(false);
        }
        self.tokens.advance();
        self.tokens.advance();
        let value = self.within(Context::Definition, Self::sum)?;
        self.name(name, value);
        Ok(true)
    }

    /// Reads a defined name, if `word` is one.
    pub(super) fn defined(&mut self, word: &str) -> Option<Parsed> {
        let definition = Arc::clone(self.reader.definitions.get(word)?);
        // Its value is as deep here as if it had been written out.
        self.deepest = self.deepest.max(self.depth + definition.depth);
        if self.deepest > limits::NESTING {
            return Some(Err(self.too_deep()));
        }
        let start = self.tokens.advance().start;
        let is_indexed = match self.tokens.token {
            Token::OpenParenthesis => self.is_index_group(),
            // Beside brackets, `p[1,2]` is a generator as well as a product.
            Token::OpenBracket => self.is_index_group() && matches!(word, "x" | "p"),
            token => matches!(token, Token::Underscore | Token::Subscript),
        };
        if is_indexed && self.tokens.is_adjacent() {
            let error = self.tokens.error(format!(
                "{} is defined by `let`, and takes no indices",
                quote(word)
            ));
            return Some(Err(error.with_hint("write `*` for a product")));
        }
        self.mentions += 1;
        let sort = definition.expression.sort;
        Some(Ok(self.finish(Kind::Defined(definition), sort, start)))
    }
}
