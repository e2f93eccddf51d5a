//! Lines of output in one of the formats that people read.

use std::io::{self, Write};

use pasl::{Element, Style};

use crate::options::Format;

pub struct Page<'a> {
    pub style: Style,
    output: &'a mut dyn Write,
}

impl<'a> Page<'a> {
    pub fn new(format: Format, output: &'a mut dyn Write) -> Self {
        let style = match format {
            Format::Text | Format::Json => Style::Text,
            Format::Latex => Style::Latex,
            Format::Tableaux => Style::Tableaux,
        };
        Self { style, output }
    }

    pub fn is_latex(&self) -> bool {
        self.style == Style::Latex
    }

    pub fn line(&mut self, line: &str) -> io::Result<()> {
        writeln!(self.output, "{line}")
    }

    /// A comment, which does not stop the output from being read back.
    pub fn note(&mut self, note: &str) -> io::Result<()> {
        let sign = if self.is_latex() { '%' } else { '#' };
        self.line(format!("{sign} {note}").trim_end())
    }

    /// A named value, which in LaTeX is a formula.
    pub fn row(&mut self, name: &str, value: &str) -> io::Result<()> {
        self.line(&match self.is_latex() {
            true => format!(r"{name}: ${value}$\par"),
            false => format!("{name:<11} {value}"),
        })
    }

    pub fn yes_or_no(&mut self, is_yes: bool) -> io::Result<()> {
        self.line(if is_yes { "yes" } else { "no" })
    }

    /// Elements or module elements, one a line.
    pub fn elements(&mut self, elements: &[Element]) -> io::Result<()> {
        let mut texts = Element::print_each(elements, self.style).zip(1..);
        texts.try_for_each(|(text, number)| self.item(&text, number < elements.len()))
    }

    /// A line with the text of one element of a list.
    pub fn item(&mut self, text: &str, has_next: bool) -> io::Result<()> {
        match self.is_latex() {
            true => self.line(&format!("${text}${}", if has_next { "," } else { "" })),
            false => self.line(text),
        }
    }
}
