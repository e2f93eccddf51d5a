//! Lines of output in one of the formats that people read.

use std::io::{self, Write};

use pasl_problem::{Element, Style};

/// How a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One element a line, and remarks after `#`.
    Text,
    /// One object on one line.
    Json,
    /// Each element between dollar signs.
    Latex,
    /// Text, with each term drawn under it.
    Tableaux,
}

/// Where a result is written for people.
pub struct Page<'a> {
    /// How elements are written.
    pub style: Style,
    output: &'a mut dyn Write,
}

impl<'a> Page<'a> {
    /// A page in this format. JSON has none, and gets text.
    pub fn new(format: Format, output: &'a mut dyn Write) -> Self {
        let style = match format {
            Format::Text | Format::Json => Style::Text,
            Format::Latex => Style::Latex,
            Format::Tableaux => Style::Tableaux,
        };
        Self { style, output }
    }

    /// Whether the format is LaTeX.
    pub fn is_latex(&self) -> bool {
        self.style == Style::Latex
    }

    /// The style of an element within a line, where tableaux cannot be drawn.
    pub fn inline(&self) -> Style {
        if self.is_latex() {
            Style::Latex
        } else {
            Style::Text
        }
    }

    /// A line as it stands.
    pub fn line(&mut self, line: &str) -> io::Result<()> {
        writeln!(self.output, "{line}")
    }

    /// A comment, which does not stop the output from being read back. It may quote the user, so
    /// each of its lines gets the sign.
    pub fn note(&mut self, note: &str) -> io::Result<()> {
        let sign = if self.is_latex() { '%' } else { '#' };
        let ends_line = |letter: char| {
            letter != '\t' && letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}')
        };
        (note.replace("\r\n", "\n").split(ends_line))
            .try_for_each(|line| self.line(format!("{sign} {line}").trim_end()))
    }

    /// A comment for each.
    pub fn notes(&mut self, notes: &[String]) -> io::Result<()> {
        notes.iter().try_for_each(|note| self.note(note))
    }

    /// A named value, which in LaTeX is a formula.
    pub fn row(&mut self, name: &str, value: &str) -> io::Result<()> {
        self.line(&match self.is_latex() {
            true => format!(r"{name}: ${value}$\par"),
            false => format!("{name:<11} {value}"),
        })
    }

    /// The answer to a question.
    pub fn yes_or_no(&mut self, is_yes: bool) -> io::Result<()> {
        self.line(if is_yes { "yes" } else { "no" })
    }

    /// Elements or module elements, one a line.
    pub fn elements(&mut self, elements: &[Element]) -> io::Result<()> {
        let mut texts = Element::print_each(elements, self.style).zip(1..);
        texts.try_for_each(|(text, number)| self.item(&text, number < elements.len()))
    }

    /// A remark for each product of a nonzero scalar and an element.
    pub fn products(&mut self, scalars: &[Element], elements: &[Element]) -> io::Result<()> {
        let factor = |element: &Element| {
            let text = element.to_string();
            match !element.is_vector() && (element.length() > 1 || text.starts_with('-')) {
                true => format!("({text})"),
                false => text,
            }
        };
        let mut nonzero = scalars
            .iter()
            .zip(elements)
            .filter(|(scalar, _)| scalar.length() > 0);
        nonzero.try_for_each(|(scalar, element)| {
            self.note(&format!("+ {} * {}", factor(scalar), factor(element)))
        })
    }

    /// A line with the text of one element of a list.
    pub fn item(&mut self, text: &str, has_next: bool) -> io::Result<()> {
        match self.is_latex() {
            true => self.line(&format!("${text}${}", if has_next { "," } else { "" })),
            false => self.line(text),
        }
    }
}
