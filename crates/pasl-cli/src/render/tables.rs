//! Hilbert series, multidegrees and Betti tables.

use std::io;

use itertools::Itertools;
use pasl::{BettiTable, Element, HilbertSeries, Style};

use super::page::Page;

pub fn series(
    page: &mut Page,
    series: &HilbertSeries,
    polynomial: Option<&Element>,
) -> io::Result<()> {
    page.row("dimension", &series.dimension().to_string())?;
    page.row("degree", &series.degree().to_string())?;
    let (formula, style) = match page.is_latex() {
        true => (series_in_latex(series), Style::Latex),
        false => (series.to_string(), Style::Text),
    };
    page.row("series", &formula)?;
    match polynomial {
        Some(polynomial) => page.row("polynomial", &polynomial.print(style)),
        None => page.note("with these weights the Hilbert function is only a quasi-polynomial"),
    }
}

pub fn series_in_latex(series: &HilbertSeries) -> String {
    let text = series.to_string();
    let mut pieces = text.split('^');
    let mut formula = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|next: char| next.is_ascii_digit());
        formula += &format!("^{{{}}}{rest}", &piece[..piece.len() - rest.len()]);
    }
    // Not `\frac`, in which a long numerator could not wrap.
    formula.replace('*', " ")
}

pub fn multidegree(
    page: &mut Page,
    multidegree: &Element,
    k_polynomial: &Element,
) -> io::Result<()> {
    let style = if page.is_latex() {
        Style::Latex
    } else {
        Style::Text
    };
    page.row("multidegree", &multidegree.print(style))?;
    page.row("K-polynomial", &k_polynomial.print(style))
}

pub fn betti(page: &mut Page, table: &BettiTable) -> io::Result<()> {
    page.line(&match page.is_latex() {
        true => format!("${}$", betti_in_latex(table)),
        false => table.to_string(),
    })
}

pub fn betti_in_latex(table: &BettiTable) -> String {
    let text = table.to_string().replace("total", r"\mbox{total}");
    let cells = |line: &str| line.split_whitespace().join(" & ");
    let rows = text.lines().map(cells).join(" \\\\\n");
    let columns = "r".repeat(1 + table.totals().len().max(1));
    format!("\\begin{{array}}{{{columns}}}\n& {rows}\n\\end{{array}}")
}

/// The regularity and the projective dimension, which a table that is cut only bounds.
pub fn invariants(page: &mut Page, table: &BettiTable) -> io::Result<()> {
    let rows = table
        .ranks()
        .map(|(step, degree, _)| i128::from(degree) - step as i128);
    let (Some(regularity), Some((length, ..))) = (rows.max(), table.ranks().last()) else {
        return Ok(());
    };
    let bound = table.regularity().map_or("at least ", |_| "");
    page.note(&format!(
        "the quotient has regularity {bound}{regularity} and projective dimension {bound}{length}"
    ))
}

/// Says so if the resolution goes on past the table.
pub fn cut(page: &mut Page, table: &BettiTable) -> io::Result<()> {
    let Some(length) = table.cut_at_length() else {
        return Ok(());
    };
    let verb = if table.cut_at_degree().is_some() {
        "may go"
    } else {
        "goes"
    };
    page.note(&format!(
        "cut at length {length}: the resolution {verb} on; raise --length for more"
    ))
}
