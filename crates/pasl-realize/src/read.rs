//! A line of text as a matroid.

use pasl_core::{Budget, Error, Result, Symbol};
use pasl_strata::Matroid;
use pasl_syntax::{Expression, Kind, Reader, Source, SyntaxError};

use super::Realizer;

impl Realizer {
    /// The line without its comment, and without space or a byte order mark around it.
    #[doc(hidden)]
    pub fn content(line: &str) -> &str {
        let text = line.split('#').next().unwrap_or_default();
        text.trim_start_matches('\u{feff}').trim()
    }

    /// The matroid that one line describes.
    pub fn read(&self, text: &str, budget: &Budget) -> Result<Matroid> {
        let is_word = text.bytes().all(|letter| letter == b'0')
            || text.starts_with(['*', '0']) && text.contains('*');
        let read = match is_word {
            true => Matroid::from_word(self.rank, self.size, text, budget),
            false => Matroid::from_vanishing(self.rank, self.size, &self.brackets(text)?, budget),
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

    /// A list of brackets, which may stand in braces or square brackets.
    fn brackets(&self, text: &str) -> Result<Vec<Vec<u32>>> {
        let within =
            |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close).map(str::trim);
        let nested = within('[', ']').filter(|inside| inside.is_empty() || inside.starts_with('['));
        let text = within('{', '}').or(nested).unwrap_or(text);
        if let Some(brackets) = self.bare(text) {
            return Ok(brackets);
        }
        let (source, mut brackets) = (Source::new("matroid", text), Vec::new());
        let read = Reader::new(self.ring.notation())
            .list(&source)
            .and_then(|list| {
                list.iter()
                    .try_for_each(|item| collect(&source, item, &mut brackets))
            });
        match read {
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

    /// Words such as `124 235 34A`, with one digit or capital letter for each index.
    fn bare(&self, text: &str) -> Option<Vec<Vec<u32>>> {
        let shift = 1 - self.ring.notation().first_index();
        let index =
            |letter: char| Some(letter.to_digit(36).filter(|_| !letter.is_lowercase())? + shift);
        let words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        words
            .map(|word| word.chars().map(index).collect())
            .collect()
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
