//! A result in the format that was asked for.

use itertools::Itertools;
use pasl::{Field, Instance, Notation, Polynomial, Ring, Status, Style};
use serde_json::Value;

use crate::options::Format;

/// The version of the saved JSON. It changes only if a key is dropped or changes its meaning.
pub const FORMAT_VERSION: u32 = 1;

/// A result under construction. Each format keeps what concerns it, and ignores the rest.
pub struct Report {
    format: Format,
    notation: Notation,
    /// The keys of the JSON object, in order.
    members: Vec<(&'static str, Value)>,
    text: String,
}

impl Report {
    /// Starts the JSON with what is needed to rebuild the ring.
    pub fn new<F: Field>(command: &str, format: Format, instance: &Instance<F>) -> Self {
        let notation = instance.notation().clone();
        let mut report = Self {
            format,
            notation,
            members: Vec::new(),
            text: String::new(),
        };
        report.set("format_version", FORMAT_VERSION);
        report.set("command", command);
        let mut presentation = Vec::new();
        for (keyword, value) in instance.header() {
            match keyword {
                "base" => report.set(keyword, instance.notation().first_index()),
                "ring" | "field" | "order" | "lt" => report.set(keyword, value),
                _ => presentation.push(format!("{keyword} {value}")),
            }
        }
        if !presentation.is_empty() {
            report.set("presentation", presentation);
        }
        if format == Format::Latex {
            instance
                .comments()
                .iter()
                .for_each(|comment| report.note(comment));
        }
        report
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// Sets a key of the JSON.
    pub fn set(&mut self, key: &'static str, value: impl Into<Value>) {
        self.members.push((key, value.into()));
    }

    /// Sets a key of the JSON to a value that is costly to make.
    pub fn set_with<T: Into<Value>>(&mut self, key: &'static str, value: impl FnOnce() -> T) {
        if self.format == Format::Json {
            self.set(key, value());
        }
    }

    /// Adds a line to the other formats.
    pub fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    /// Adds a comment to the other formats, which does not stop them from being read back.
    pub fn note(&mut self, note: &str) {
        let sign = if self.format == Format::Latex {
            '%'
        } else {
            '#'
        };
        self.line(format!("{sign} {note}").trim_end());
    }

    /// An element as canonical text.
    pub fn text<F: Field>(&self, ring: &Ring<F>, element: &Polynomial<F>) -> String {
        self.notation.print(ring, element, Style::Text)
    }

    /// Each element as canonical text.
    pub fn texts<F: Field>(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> Vec<String> {
        elements
            .iter()
            .map(|element| self.text(ring, element))
            .collect()
    }

    /// An element as canonical text, in parentheses if a product would need them.
    pub fn factor<F: Field>(&self, ring: &Ring<F>, element: &Polynomial<F>) -> String {
        let text = self.text(ring, element);
        match element.terms().len() > 1 || text.starts_with('-') {
            true => format!("({text})"),
            false => text,
        }
    }

    /// Adds elements or module elements: under `key` in JSON, and else one a line.
    pub fn elements<F: Field>(
        &mut self,
        key: &'static str,
        ring: &Ring<F>,
        elements: &[Polynomial<F>],
    ) {
        if self.format == Format::Json {
            return self.set(key, self.texts(ring, elements));
        }
        for (element, number) in elements.iter().zip(1..) {
            self.element(ring, element, number < elements.len());
        }
    }

    /// Adds a line with one element of a list to the other formats.
    pub fn element<F: Field>(&mut self, ring: &Ring<F>, element: &Polynomial<F>, has_next: bool) {
        let print = |style| self.notation.print(ring, element, style);
        self.line(&match self.format {
            Format::Json => return,
            Format::Text => print(Style::Text),
            Format::Latex => format!(
                "${}${}",
                print(Style::Latex),
                if has_next { "," } else { "" }
            ),
            Format::Tableaux => print(Style::Tableaux),
        });
    }

    /// Says whether the result is whole and proved.
    pub fn status(&mut self, status: Status, max_degree: Option<u64>) {
        self.set("truncated", status.is_truncated);
        self.set("verified", !status.is_unverified);
        if let Some(degree) = max_degree.filter(|_| status.is_truncated) {
            self.set("max_degree", degree);
            self.note(&format!(
                "truncated: the basis was completed only up to degree {degree}"
            ));
        }
        if status.is_unverified {
            self.note("unverified: lifted from several primes, with no exact check over QQ");
        }
    }

    pub fn finish(self) -> String {
        if self.format != Format::Json {
            return self.text;
        }
        let mut members = self
            .members
            .iter()
            .map(|(key, value)| format!("\"{key}\":{value}"));
        format!("{{{}}}\n", members.join(","))
    }
}
