//! Identities and charts.

use std::io::{self, Write};

use itertools::Itertools;
use pasl_problem::Element;
use pasl_report::{Format, Page};
use pasl_strata::Realization;

use crate::{Identity, Realizability, Realized};

/// The identity in remarks, or in LaTeX as a formula. A final polynomial has no `element`.
pub fn print_identity(
    page: &mut Page,
    found: &Identity,
    element: Option<&Element>,
    generators: &[Element],
) -> io::Result<()> {
    let is_latex = page.is_latex();
    let factor = |base: &Element, exponent: u64| {
        let text = if is_latex {
            base.print(page.style)
        } else {
            base.to_string()
        };
        let is_bare = base.length() == 1
            && !text.starts_with('-')
            && (exponent == 1 || !base.to_string().contains(['*', '^', '/']));
        let text = if is_bare { text } else { format!("({text})") };
        match exponent {
            1 => text,
            _ if is_latex => format!("{{{text}}}^{{{exponent}}}"),
            _ => format!("{text}^{exponent}"),
        }
    };
    let powers = found
        .product
        .iter()
        .map(|(base, exponent)| (base, *exponent));
    let mut factors = powers
        .chain(element.map(|element| (element, found.power)))
        .map(|(base, exponent)| factor(base, exponent));
    let product = factors.join(if is_latex { r"\," } else { "*" });
    if !is_latex {
        page.note(&format!("{product} ="))?;
        return page.products(&found.cofactors, generators);
    }
    let terms = found
        .cofactors
        .iter()
        .zip(generators)
        .filter(|(cofactor, _)| cofactor.length() > 0);
    let sum = terms
        .map(|(cofactor, generator)| format!(r"{}\,{}", factor(cofactor, 1), factor(generator, 1)))
        .join(" + ");
    page.line(&format!(
        r"${product} = {}$\par",
        if sum.is_empty() { "0" } else { &sum }
    ))
}

/// Writes the answer for one matroid. In text, a chart is a problem file.
pub fn print_realized(answer: &Realized, format: Format, output: &mut dyn Write) -> io::Result<()> {
    if format == Format::Json {
        return pasl_report::json(answer, output);
    }
    let mut page = Page::new(format, output);
    let chart = answer.realization().filter(|found| found.is_realizable());
    let verdict = match (&answer.outcome, chart) {
        (_, Some(found)) => format!(
            "realizable over the algebraic closure, of dimension {}",
            found.dimension
        ),
        (Realizability::Decided(_), _) => "not realizable over the algebraic closure".into(),
        (Realizability::Undecided(reason), _) => format!("undecided: {reason}"),
        _ => "no matroid".into(),
    };
    match page.is_latex() {
        true => page.line(&format!(r"Line {}: {verdict}.\par", answer.line))?,
        false => page.note(&format!("line {}: {verdict}", answer.line))?,
    }
    match chart {
        Some(chart) if page.is_latex() => latex_chart(&mut page, chart)?,
        Some(chart) => text_chart(&mut page, chart, answer.ring.header().field.as_deref())?,
        None => {}
    }
    if let Some(found) = &answer.final_polynomial {
        print_identity(&mut page, &found.identity, None, &found.generators)?;
    }
    answer
        .remarks
        .iter()
        .try_for_each(|remark| page.note(remark))
}

fn text_chart(page: &mut Page, chart: &Realization, field: Option<&str>) -> io::Result<()> {
    page.line(&format!("ring {}", chart.ring()))?;
    page.line(&format!("field {}", field.unwrap_or("QQ")))?;
    let mut rows = chart
        .matrix
        .iter()
        .map(|row| format!("{{{}}}", row.join(", ")));
    page.line(&format!("let M = matrix{{{}}}", rows.join(", ")))?;
    for (keyword, list) in [("ideal", &chart.equations), ("nonzero", &chart.nonzero)] {
        if !list.is_empty() {
            page.line(&format!("{keyword} {}", list.join(", ")))?;
        }
    }
    Ok(())
}

fn latex_chart(page: &mut Page, chart: &Realization) -> io::Result<()> {
    let mut rows = chart
        .matrix
        .iter()
        .map(|row| row.iter().map(|entry| latex(entry)).join(" & "));
    // An array, as the matrices of amsmath have at most ten columns.
    let columns = "c".repeat(chart.matrix.first().map_or(0, Vec::len));
    page.line(&format!(
        r"\[\left(\begin{{array}}{{{columns}}}{}\end{{array}}\right)\]",
        rows.join(r" \\ ")
    ))?;
    for (name, list) in [("Equations", &chart.equations), ("Nonzero", &chart.nonzero)] {
        if !list.is_empty() {
            page.row(name, &list.iter().map(|text| latex(text)).join("$, $"))?;
        }
    }
    Ok(())
}

/// A polynomial of a chart, whose variables are `x1`, `x2` and so on.
fn latex(text: &str) -> String {
    let factor = |factor: &str| match factor.split_once('x') {
        Some((sign, rest)) => match rest.split_once('^') {
            Some((index, exponent)) => format!("{sign}x_{{{index}}}^{{{exponent}}}"),
            None => format!("{sign}x_{{{rest}}}"),
        },
        None => factor.into(),
    };
    text.split([' ', '*']).map(factor).join(" ")
}
