//! Errors that point at a place in the input.

use std::fmt;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::Source;

/// Input that cannot be read, or that could be read in two ways.
#[derive(Clone)]
pub struct SyntaxError(Box<Report>);

#[derive(Clone)]
struct Report {
    place: Source,
    message: String,
    hint: Option<String>,
}

impl SyntaxError {
    pub(crate) fn new(place: Source, message: String) -> Self {
        let hint = None;
        Self(Box::new(Report {
            place,
            message,
            hint,
        }))
    }

    /// Adds a suggestion for how to fix the input.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a general suggestion, unless there is a closer one.
    #[must_use]
    pub fn or_hint(mut self, hint: &str) -> Self {
        self.0.hint.get_or_insert_with(|| hint.into());
        self
    }

    /// The same error with its message and hint in other words.
    #[must_use]
    pub fn reworded(mut self, reword: impl Fn(&str) -> String) -> Self {
        self.0.message = reword(&self.0.message);
        self.0.hint = self.0.hint.as_deref().map(reword);
        self
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to fix it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The line where the fault starts, counted from 1.
    pub fn line(&self) -> usize {
        let place = &self.0.place;
        1 + place.document()[..place.span().start].matches('\n').count()
    }

    /// The message, the line of input with the fault underlined, and the hint.
    pub fn render(&self, colour: bool) -> String {
        let place = &self.0.place;
        let span = place.span();
        let line = place.line_at(span.start);
        let underlined = span.start - line.start..span.end.min(line.end) - line.start;
        let snippet = Snippet::source(&place.document()[line])
            .path(place.name())
            .line_start(self.line())
            .annotation(AnnotationKind::Primary.span(underlined));
        let report = Level::ERROR
            .primary_title(self.message())
            .element(snippet)
            .elements(self.hint().map(|hint| Level::HELP.message(hint)));
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.term_width(100).render(&[report])
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (name, line) = (self.0.place.name(), self.line());
        write!(formatter, "{name}, line {line}: {}", self.message())?;
        self.hint()
            .map_or(Ok(()), |hint| write!(formatter, " ({hint})"))
    }
}

// The derived form would print the whole input.
impl fmt::Debug for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "SyntaxError({self})")
    }
}

impl std::error::Error for SyntaxError {}

/// A piece of input in backquotes, cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// "Did you mean …?", if one of `choices` is close to `word`, and else the choices.
pub fn suggest<'a>(word: &str, choices: impl Iterator<Item = &'a str> + Clone) -> String {
    let word: String = word.to_lowercase().chars().take(40).collect();
    let likeness = |choice: &str| strsim::jaro(&word, &choice.to_lowercase());
    let scored = choices.clone().map(|choice| (likeness(choice), choice));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, choice)) if score > 0.8 => format!("did you mean {}?", quote(choice)),
        _ => {
            let mut shown: Vec<_> = choices.take(13).map(quote).collect();
            if let Some(last) = shown.get_mut(12) {
                *last = "…".into();
            }
            format!("the choices are {}", shown.join(", "))
        }
    }
}
