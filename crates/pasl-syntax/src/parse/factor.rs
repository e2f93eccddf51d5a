//! The named factors of a ring: `X` is a matrix, and `X(1,2|1,3)` or `X[1,2]` one of its generators.

use pasl_core::Symbol;
use pasl_source::Token;

use super::{Parsed, Parser};
use crate::{Kind, Sort};

impl Parser<'_> {
    /// Reads a factor's name with any indices, if `word` is that or runs on into digits.
    pub(super) fn of_factor(&mut self, word: &str) -> Option<Parsed> {
        let notation = &self.reader.notation;
        let stem = word.trim_end_matches(|last: char| last.is_ascii_digit() || last == '_');
        let is_variable = notation.spellings.position(word).is_some();
        let (name, own) = [word, stem]
            .into_iter()
            .filter(|_| !is_variable)
            .find_map(|name| Some((name, notation.of_factor(name)?)))?;
        // A lone factor's symbols are the ring's own.
        let factor = notation.indexed().is_none().then_some(name);
        let start = self.tokens.advance().start;
        let whole = std::mem::replace(&mut self.reader.notation, own);
        let symbol = self.symbol_after(&word[name.len()..], factor.is_some(), start);
        self.reader.notation = whole;
        self.mentions += 1;
        Some(symbol.map(|symbol| match symbol {
            Some(symbol) => self.generator(symbol.of(factor), self.tokens.since(start)),
            None => self.finish(Kind::Generic(factor.map(String::from)), Sort::Matrix, start),
        }))
    }

    /// The generator that `digits` and the indices here name, if there are any.
    fn symbol_after(
        &mut self,
        digits: &str,
        is_one_of_several: bool,
        start: usize,
    ) -> Parsed<Option<Symbol>> {
        let mut numbers = super::generator::runs(digits, &self.tokens.since(start));
        if numbers.is_empty()
            && (self.tokens.is_adjacent() || is_one_of_several && !self.tokens.after_break)
        {
            if self.is_minor() && self.tokens.token != Token::OpenBrace {
                return self.written_minor().map(Some);
            } else if self.is_angle_bracket() {
                numbers = self.index_group()?;
            } else {
                numbers = self.suffix("", false)?;
            }
        }
        let span = self.tokens.since(start);
        (!numbers.is_empty())
            .then(|| self.entry_or_bracket(numbers, &span))
            .transpose()
    }
}
