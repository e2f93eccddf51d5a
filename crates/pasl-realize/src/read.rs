//! A line of text as a matroid.

use pasl_core::{Budget, Error, Result, Symbol};
use pasl_strata::Matroid;
use pasl_syntax::{Expression, Kind, Reader, Source, SyntaxError};

use super::Realizer;
use crate::lists::{Shape, Unread};

/// What starts a comment: in a problem file, in LaTeX, in Macaulay2 and in Singular.
const COMMENTS: [&str; 4] = ["#", "%", "--", "//"];

/// What a row of empty cells, or a rule, is made of.
const FILLING: &str = " \t,;|\"'-=_~";

impl Realizer {
    /// What a line says: its text without a comment. It is empty for a rule or a row of empty cells.
    pub fn content(line: &str) -> &str {
        let end = COMMENTS.iter().filter_map(|sign| line.find(sign)).min();
        let text = &line[..end.unwrap_or(line.len())];
        let text = text.trim_start_matches('\u{feff}').trim();
        // Excel's line `sep=;` names the separator.
        let cells = text.strip_prefix("sep=").unwrap_or(text);
        match cells.chars().all(|letter| FILLING.contains(letter)) {
            true => "",
            false => text,
        }
    }

    /// The matroid that one line describes.
    pub fn read(&self, line: &str, budget: &Budget) -> Result<Matroid> {
        let plain = Source::plain_text(line.as_bytes());
        let text = Self::content(&plain);
        let word = text.trim_matches(['"', '\'', ',', ';', ' ', '\t']);
        let is_word = word.bytes().all(|letter| letter == b'0')
            || word.starts_with(['*', '0']) && word.contains('*');
        let read = match is_word {
            _ if text.is_empty() || text.contains('\n') => Err(Error::Invalid(
                "a matroid is one line that is not blank: the uniform one is {}".into(),
            )),
            true => Matroid::from_word(self.rank, self.size, word, budget),
            false => Matroid::from_vanishing(self.rank, self.size, &self.sets(text)?, budget),
        };
        read.map_err(|error| match error {
            Error::Invalid(reason)
                if self.ring.notation().first_index() == 0 && reason.contains('[') =>
            {
                Error::Invalid(format!("{reason} (here the indices count from 1)"))
            }
            error => error,
        })
    }

    /// The sets of less than full rank that a text lists, with indices from 1.
    fn sets(&self, text: &str) -> Result<Vec<Vec<u32>>> {
        let first = self.ring.notation().first_index();
        let shape = Shape {
            rank: self.rank as usize,
            last: (self.size + first).saturating_sub(1),
        };
        let mut sets = match shape.sets(text) {
            Ok(sets) => sets,
            Err(Unread::Foreign) => return self.brackets(text),
            Err(Unread::Ambiguous(reason)) => return Err(Error::Invalid(reason)),
        };
        for index in sets.iter_mut().flatten() {
            let from_zero = index.checked_sub(first).ok_or_else(|| {
                Error::Invalid("an index is 0: if they count from 0, use --base 0".into())
            })?;
            *index = from_zero.saturating_add(1);
        }
        Ok(sets)
    }

    /// A list of brackets in any other spelling, which may stand in braces or square brackets.
    fn brackets(&self, text: &str) -> Result<Vec<Vec<u32>>> {
        let within =
            |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close).map(str::trim);
        let nested = within('[', ']').filter(|inside| inside.starts_with(['[', 'p']));
        let text = within('{', '}').or(nested).unwrap_or(text);
        let (source, mut brackets) = (Source::new("matroid", text), Vec::new());
        let read = Reader::new(self.ring.notation())
            .list(&source)
            .and_then(|list| {
                list.iter()
                    .try_for_each(|item| collect(&source, item, &mut brackets))
            });
        match read {
            Ok(()) if brackets.is_empty() => Err(Error::Invalid(format!("{text} has no bracket"))),
            Ok(()) => Ok(brackets),
            Err(error) => {
                let hint = error
                    .hint()
                    .map(|hint| format!("; {hint}"))
                    .unwrap_or_default();
                Err(Error::Invalid(format!("{}{hint}", error.message())))
            }
        }
    }
}

/// Brackets with only space between them read as a product, which is taken as a list too.
fn collect(
    source: &Source,
    item: &Expression,
    brackets: &mut Vec<Vec<u32>>,
) -> Result<(), SyntaxError> {
    if let Kind::Product(parts) | Kind::Ideal(parts) = &item.kind
        && !source.slice(item.span.clone()).text().contains('*')
    {
        return parts
            .iter()
            .try_for_each(|part| collect(source, part, brackets));
    } else if let Kind::Generator(symbol) = &item.kind
        && let Symbol::Bracket(indices) = &**symbol
    {
        brackets.push(indices.clone());
        return Ok(());
    }
    let item = source.slice(item.span.clone());
    Err(item.error(format!(
        "{} is no bracket: a matroid is a list of its vanishing brackets, or a word of * and 0",
        item.text()
    )))
}
