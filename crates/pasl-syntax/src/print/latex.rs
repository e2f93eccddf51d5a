//! Formulas for LaTeX's math mode.

use itertools::{Itertools, join};
use pasl_core::{BigRational, Spelling, Symbol};

use super::Term;
use crate::Notation;
use pasl_source::names::{greek_command, normal_form};

/// TeX cannot read very long lines. They end after a sign, which the reader takes as a wrap.
const LINE_WIDTH: usize = 100;

pub(super) fn sum(notation: &Notation, terms: impl Iterator<Item = Term>) -> String {
    let (mut formula, mut line_start) = (String::new(), 0);
    for term in terms {
        formula += term.sign;
        if formula.len() - line_start > LINE_WIDTH {
            formula.pop();
            formula.push('\n');
            line_start = formula.len();
        }
        let factors = term
            .factors
            .iter()
            .map(|(factor, exponent)| match exponent {
                1 => symbol(notation, factor),
                _ => format!("{}^{{{exponent}}}", symbol(notation, factor)),
            });
        let size = term
            .size
            .iter()
            .map(|size| size.spell(&Latex(notation), true));
        formula += &size.chain(factors).join(" ");
    }
    formula
}

struct Latex<'a>(&'a Notation);

impl Spelling for Latex<'_> {
    const TIMES: &'static str = " ";

    fn number(&self, value: &BigRational) -> String {
        match value.is_integer() {
            true => value.to_string(),
            false => {
                self.quotient([value.numer(), value.denom()].map(|own| (own.to_string(), false)))
            }
        }
    }

    fn power(&self, base: &str, exponent: u64) -> String {
        match exponent {
            1 => name(self.0, base),
            _ => format!("{}^{{{exponent}}}", name(self.0, base)),
        }
    }

    fn quotient(&self, [(top, _), (bottom, _)]: [(String, bool); 2]) -> String {
        format!(r"\frac{{{top}}}{{{bottom}}}")
    }
}

fn symbol(notation: &Notation, symbol: &Symbol) -> String {
    match symbol {
        Symbol::Minor { rows, columns } => {
            format!(r"({} \mid {})", join(rows, ","), join(columns, ","))
        }
        Symbol::Name(text) => name(notation, text),
        Symbol::Of(factor, own) => name(notation, factor) + &self::symbol(notation, own),
        other => other.to_string(),
    }
}

/// A name with its trailing numbers as a subscript, and its other characters escaped.
fn name(notation: &Notation, name: &str) -> String {
    let mut spelling = normal_form(name).into_owned();
    // `x1` looks better as `x_1`, unless that is another generator.
    let letters = spelling.trim_end_matches(|last: char| last.is_ascii_digit());
    let lowered = format!("{letters}_{}", &spelling[letters.len()..]);
    let position = notation.spellings.position(&spelling);
    if position.is_some() && notation.spellings.position(&lowered) == position {
        spelling = lowered;
    }
    let (mut stem, mut indices) = (&*spelling, Vec::new());
    while let Some((rest, index)) = stem.rsplit_once('_')
        && !index.is_empty()
        && index.bytes().all(|digit| digit.is_ascii_digit())
    {
        indices.insert(0, index);
        stem = rest;
    }
    let escaped: String = stem.chars().map(escape).collect();
    let stem = match stem.chars().count() {
        1 => escaped.trim_end().to_owned(),
        _ => format!(r"\mathit{{{}}}", escaped.trim_end()),
    };
    match indices.is_empty() {
        true => stem,
        false => format!("{stem}_{{{}}}", indices.join(",")),
    }
}

fn escape(character: char) -> String {
    match (character, greek_command(character)) {
        (_, Some(command)) => format!(r"\{command} "),
        ('_' | '#' | '$' | '%' | '&' | '{' | '}', _) => format!(r"\{character}"),
        _ if character.is_ascii_alphanumeric() || character == '\'' => character.into(),
        // No file can declare such a name, but a Rust program's own algebra may have one.
        _ => format!("u{:x}", u32::from(character)),
    }
}
