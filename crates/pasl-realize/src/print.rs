//! Identities and charts.

use std::io::{self, Write};

use itertools::Itertools;
use pasl_problem::Element;
use pasl_report::{Format, Page};
use pasl_strata::{Characteristics, Realization};

use crate::{Details, Identity, Realizability, Realized};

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
    details(&mut page, &answer.details)?;
    if let Some(found) = &answer.final_polynomial {
        print_identity(&mut page, &found.identity, None, &found.generators)?;
    }
    answer
        .remarks
        .iter()
        .try_for_each(|remark| page.note(remark))
}

/// In text they are remarks, so that the chart stays a problem file.
fn details(page: &mut Page, details: &Details) -> io::Result<()> {
    let is_latex = page.is_latex();
    let formula = |text: &str| {
        if is_latex {
            format!("${}$", latex(text))
        } else {
            text.into()
        }
    };
    let mut lines = Vec::new();
    lines.extend(
        (details.points.as_ref())
            .map(|count| format!("realizations over the field itself: {count}")),
    );
    if let Some(Some(point)) = &details.point {
        let rows = point
            .rows
            .iter()
            .map(|row| row.iter().map(|own| format!("{own:#}")).collect());
        let (rows, field) = (rows.collect_vec(), point.field.to_string());
        lines.push(match is_latex {
            true => format!(
                "one realization, over ${}$: {}",
                latex(&field),
                latex_matrix(&rows)
            ),
            false => format!("one realization, over {field}: {}", text_matrix(&rows)),
        });
    }
    lines.extend(details.characteristics.as_ref().map(|found| match found {
        Characteristics::Only(primes) if primes.is_empty() => "characteristics: none".into(),
        Characteristics::Except(primes) if primes.is_empty() => "characteristics: all".into(),
        Characteristics::Only(primes) => {
            format!("characteristics: only {}", primes.iter().join(", "))
        }
        Characteristics::Except(primes) => {
            format!("characteristics: all but {}", primes.iter().join(", "))
        }
    }));
    if let Some(scheme) = details
        .scheme
        .as_ref()
        .filter(|own| !own.components.is_empty())
    {
        lines.push(match (scheme.is_smooth, scheme.is_reduced) {
            (true, _) => "the scheme is smooth".into(),
            (_, true) => "the scheme is reduced, but not smooth".into(),
            _ => "the scheme is not reduced".into(),
        });
        for component in &scheme.components {
            let lists = [
                (": ideal", &component.generators),
                ("; nonzero", &component.nonzero),
            ];
            let lists = lists.into_iter().filter(|(_, list)| !list.is_empty());
            let mut lists = lists.map(|(word, list)| {
                format!("{word} {}", list.iter().map(|own| formula(own)).join(", "))
            });
            lines.push(format!(
                "a component of dimension {}{}",
                component.dimension,
                lists.join("")
            ));
        }
    }
    lines.iter().try_for_each(|line| match is_latex {
        true => page.line(&format!(r"{line}\par")),
        false => page.note(line),
    })
}

fn text_matrix(rows: &[Vec<String>]) -> String {
    let mut rows = rows.iter().map(|row| format!("{{{}}}", row.join(", ")));
    format!("matrix{{{}}}", rows.join(", "))
}

/// An array, as the matrices of amsmath have at most ten columns.
fn latex_matrix(rows: &[Vec<String>]) -> String {
    let columns = "c".repeat(rows.first().map_or(0, Vec::len));
    let mut rows = rows
        .iter()
        .map(|row| row.iter().map(|entry| latex(entry)).join(" & "));
    format!(
        r"\[\left(\begin{{array}}{{{columns}}}{}\end{{array}}\right)\]",
        rows.join(r" \\ ")
    )
}

fn text_chart(page: &mut Page, chart: &Realization, field: Option<&str>) -> io::Result<()> {
    page.line(&format!("ring {}", chart.ring()))?;
    page.line(&format!("field {}", field.unwrap_or("QQ")))?;
    page.line(&format!("let M = {}", text_matrix(&chart.matrix)))?;
    for (keyword, list) in [("ideal", &chart.equations), ("nonzero", &chart.nonzero)] {
        if !list.is_empty() {
            page.line(&format!("{keyword} {}", list.join(", ")))?;
        }
    }
    Ok(())
}

fn latex_chart(page: &mut Page, chart: &Realization) -> io::Result<()> {
    page.line(&latex_matrix(&chart.matrix))?;
    for (name, list) in [("Equations", &chart.equations), ("Nonzero", &chart.nonzero)] {
        if !list.is_empty() {
            page.row(name, &list.iter().map(|text| latex(text)).join("$, $"))?;
        }
    }
    Ok(())
}

/// A polynomial of a chart, whose variables are `x1`, `x2` and so on, or a number.
fn latex(text: &str) -> String {
    let mut formula = String::new();
    for (is_number, run) in &text.chars().chunk_by(char::is_ascii_digit) {
        let run: String = run.collect();
        formula += &match formula.chars().next_back().filter(|_| is_number) {
            Some('x') => format!("_{{{run}}}"),
            Some('^') => format!("{{{run}}}"),
            _ => run.replace('*', " "),
        };
    }
    formula
}
