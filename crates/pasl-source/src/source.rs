//! Input text, with the name and positions that error messages cite.

mod decode;
mod macaulay2;
mod transcript;
mod wrapped;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::transcript::{QUOTIENT, declared_ring, is_type_line};
use crate::SyntaxError;

/// A range of bytes in a [`Source`].
pub type Span = Range<usize>;

#[derive(Debug)]
struct Document {
    name: String,
    text: String,
}

/// A piece of input: a whole file or argument, or one section of it. Clones share the text.
#[derive(Clone, Debug)]
pub struct Source {
    document: Arc<Document>,
    span: Span,
}

impl Source {
    /// Takes `text`, which error messages will call `name`.
    ///
    /// Line ends and typographic letters are made plain, and Macaulay2's raised exponents and
    /// lowered indices are brought onto one line. Line numbers stay as they were.
    pub fn new(name: &str, text: &str) -> Self {
        let text = flatten(decode::normalise(text));
        let span = 0..text.len();
        let name = name.to_owned();
        let document = Arc::new(Document { name, text });
        Self { document, span }
    }

    /// Takes the bytes of a file in UTF-8, UTF-16, UTF-32 or Latin-1.
    pub fn decode(name: &str, bytes: &[u8]) -> Self {
        Self::new(name, &decode::decode(bytes))
    }

    /// The same bytes as plain text, line for line, for a file that is no list of expressions.
    pub fn plain_text(bytes: &[u8]) -> String {
        decode::normalise(&decode::decode(bytes))
    }

    /// The text of this piece.
    pub fn text(&self) -> &str {
        &self.document.text[self.span()]
    }

    /// An error that underlines this whole piece.
    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        let start = self.span.end - self.text().trim_start().len();
        self.error_at(start..start + self.text().trim().len(), message)
    }

    /// An error that underlines `span`, such as that of an [`Expression`](crate::Expression).
    pub fn error_at(&self, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.slice(span), message.into())
    }

    /// The piece at `span`, or all of this one if the span is another source's.
    pub fn slice(&self, span: Span) -> Self {
        let is_valid = self.document.text.get(span.clone()).is_some();
        let span = if is_valid { span } else { self.span() };
        let document = Arc::clone(&self.document);
        Self { document, span }
    }

    pub(crate) fn span(&self) -> Span {
        self.span.clone()
    }

    pub(crate) fn name(&self) -> &str {
        &self.document.name
    }

    /// The text that spans count from.
    pub(crate) fn document(&self) -> &str {
        &self.document.text
    }

    /// The line that holds the byte `offset`, without its line end.
    pub(crate) fn line_at(&self, offset: usize) -> Span {
        let (before, after) = self.document().split_at(offset);
        let start = before.rfind('\n').map_or(0, |end| end + 1);
        start..offset + after.find('\n').unwrap_or(after.len())
    }
}

impl<T: AsRef<str>> From<T> for Source {
    fn from(text: T) -> Self {
        Self::new("input", text.as_ref())
    }
}

/// Rewrites a pasted session, leaving a blank line for each line that it absorbs.
fn flatten(text: String) -> String {
    let is_special = |line| {
        macaulay2::is_scripts(line) || macaulay2::is_rule(line) || transcript::is_aside(line)
    };
    if !text.lines().any(is_special) {
        return text;
    }
    let mut lines: Vec<Cow<str>> = text.split('\n').map(Cow::from).collect();
    transcript::set_aside(&mut lines);
    wrapped::glue(&mut lines);
    for index in 0..lines.len() {
        macaulay2::absorb_scripts(&mut lines, index);
    }
    wrapped::join(&mut lines);
    lines.join("\n")
}
