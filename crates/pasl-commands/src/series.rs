//! A Hilbert series in a result.

use std::io;

use pasl_hilbert::HilbertSeries;
use pasl_report::{Keys, Page, keys};

pub(crate) fn keys(series: &HilbertSeries) -> Keys {
    keys! {
        dimension: series.dimension(),
        degree: series.degree(),
        numerator: series.numerator(),
        denominator: series.denominator(),
    }
}

pub(crate) fn print(page: &mut Page, series: &HilbertSeries) -> io::Result<()> {
    page.row("dimension", &series.dimension().to_string())?;
    page.row("degree", &series.degree().to_string())?;
    match page.is_latex() {
        true => page.row("series", &latex(series)),
        false => page.row("series", &series.to_string()),
    }
}

pub(crate) fn latex(series: &HilbertSeries) -> String {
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
