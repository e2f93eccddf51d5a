//! Input text, with the name and positions that error messages cite.

mod macaulay2;
mod plain;
mod transcript;
mod wrapped;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::transcript::{QUOTIENT, prompt};
use crate::pasted::Script;
use crate::{SyntaxError, Token, Tokens};

/// A range of bytes in a [`Source`].
pub type Span = Range<usize>;

#[derive(Debug)]
struct Document {
    name: String,
    text: String,
    encoding: &'static str,
    script: Script,
    /// The text before its script was rewritten, if it was. Offsets are the same in both.
    written: Option<Arc<Document>>,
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
        Self::encoded(name, text, encoding_rs::UTF_8.name())
    }

    /// Takes the bytes of a file in UTF-8, or in UTF-16 with a byte-order mark. Only a comment may
    /// hold bytes that are not text.
    pub fn decode(name: &str, bytes: &[u8]) -> Self {
        let (text, encoding, _) = encoding_rs::UTF_8.decode(bytes);
        Self::encoded(name, &text, encoding.name())
    }

    /// The same bytes as plain text, line for line, for a file that is no list of expressions.
    pub fn plain_text(bytes: &[u8]) -> String {
        plain::normalise(&encoding_rs::UTF_8.decode(bytes).0)
    }

    fn encoded(name: &str, text: &str, encoding: &'static str) -> Self {
        let text = flatten(plain::normalise(text));
        let span = 0..text.len();
        let document = |text, script, written| {
            let name = name.to_owned();
            Arc::new(Document {
                name,
                text,
                encoding,
                script,
                written,
            })
        };
        let document = match Script::of(&text) {
            (script, None) => document(text, script, None),
            (script, Some(edited)) => document(
                edited,
                script,
                Some(document(text, Script::default(), None)),
            ),
        };
        Self { document, span }
    }

    /// The same piece with any declarations of another system still in it.
    #[must_use]
    pub fn as_written(&self) -> Self {
        let document = Arc::clone(self.document.written.as_ref().unwrap_or(&self.document));
        Self {
            document,
            span: self.span(),
        }
    }

    /// Whether it is part of a script of another system, which has been rewritten.
    pub fn is_script(&self) -> bool {
        self.document.written.is_some()
    }

    pub(crate) fn script(&self) -> &Script {
        &self.document.script
    }

    /// Refuses bytes outside the comments that were not text.
    pub fn require_text(&self) -> Result<(), SyntaxError> {
        if self.text().contains(char::REPLACEMENT_CHARACTER) {
            let mut tokens = Tokens::new(self);
            while tokens.token != Token::End {
                if tokens.text().starts_with(char::REPLACEMENT_CHARACTER) {
                    return Err(self.not_text(tokens.span));
                }
                tokens.advance();
            }
        }
        Ok(())
    }

    pub(crate) fn not_text(&self, span: Span) -> SyntaxError {
        let message = format!("these bytes are not text in {}", self.document.encoding);
        self.error_at(span, message)
            .with_hint("save the file in UTF-8")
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

    /// An error that underlines `span`, such as that of an expression.
    pub fn error_at(&self, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.as_written().slice(span), message.into())
    }

    /// The piece at `span`, or all of this one if the span is another source's.
    pub fn slice(&self, span: Span) -> Self {
        let is_valid = self.document.text.get(span.clone()).is_some();
        let span = if is_valid { span } else { self.span() };
        let document = Arc::clone(&self.document);
        Self { document, span }
    }

    /// Where this piece is in the whole text.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    pub(crate) fn name(&self) -> &str {
        &self.document.name
    }

    /// The text that spans count from.
    pub fn document(&self) -> &str {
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
