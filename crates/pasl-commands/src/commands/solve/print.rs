//! The solutions of a finite system.

use std::io;

use itertools::Itertools;
use pasl_core::BigInt;
use pasl_report::Page;
use pasl_solve::{Form, Parametrization};

use super::Solved;

/// A parametrization whose coefficients have more bits in all is printed only on request.
const MAX_BITS: u64 = 3000;

pub(super) const LONG: &str =
    "the eliminant and the parametrization are long: --full or --json prints them";

pub(super) fn solved(page: &mut Page, solved: &Solved) -> io::Result<()> {
    page.row("count", &solved.count.to_string())?;
    page.row("distinct", &solved.distinct.to_string())?;
    if let Some(real) = solved.real {
        page.row("real", &real.to_string())?;
    }
    if let Some(degrees) = solved
        .factor_degrees
        .as_ref()
        .filter(|degrees| !degrees.is_empty())
    {
        page.row("degrees", &degrees.iter().join(", "))?;
    }
    let style = page.style;
    let names: Vec<String> = match page.is_latex() {
        true => solved
            .coordinates
            .iter()
            .map(|name| name.print(style))
            .collect(),
        false => solved.coordinates.iter().map(ToString::to_string).collect(),
    };
    let numerators = solved
        .parametrization
        .iter()
        .flat_map(|part| &part.numerators);
    let bits: u64 = numerators
        .chain([&solved.eliminant])
        .flatten()
        .map(|value| value.bits() + 8)
        .sum();
    if solved.is_full || bits <= MAX_BITS {
        for part in &solved.parametrization {
            page.line("")?;
            parametrization(page, part, &names)?;
        }
    } else {
        page.note(LONG)?;
    }
    for (own, number) in solved.solutions.iter().zip(1..) {
        let is_latex = page.is_latex();
        let written = |all: &Vec<String>| {
            all.iter()
                .map(|own| if is_latex { latex(own) } else { own.clone() })
                .collect_vec()
        };
        let matrix = own.matrix.iter().map(written).collect_vec();
        point(
            page,
            number,
            own.multiplicity,
            &matrix,
            &written(&own.affine),
            &names,
        )?;
    }
    Ok(())
}

/// A name for the parameter that is not taken.
pub(super) fn parameter(taken: &[String]) -> String {
    std::iter::once("T".into())
        .chain((1..).map(|index| format!("T_{index}")))
        .find(|name| !taken.contains(name))
        .unwrap_or_default()
}

fn parametrization(page: &mut Page, part: &Parametrization, names: &[String]) -> io::Result<()> {
    let is_latex = page.is_latex();
    let parameter = parameter(names);
    let write = |form: &Form, names: &[String]| match is_latex {
        true => form.latex(names),
        false => form.text(names),
    };
    let polynomial = |coefficients: &[BigInt]| {
        write(
            &Form::univariate(coefficients),
            std::slice::from_ref(&parameter),
        )
    };
    for form in &part.chart {
        page.row("chart", &format!("{} = 1", write(form, names)))?;
    }
    page.row(
        "parameter",
        &format!("{parameter} = {}", write(&part.form, names)),
    )?;
    page.row("eliminant", &polynomial(&part.eliminant))?;
    for (multiplicity, factor) in part.factors.iter().filter(|factor| factor.0 > 1) {
        page.row(&format!("{multiplicity}-fold at"), &polynomial(factor))?;
    }
    page.row("denominator", &polynomial(&part.denominator))?;
    for (name, numerator) in names.iter().zip(&part.numerators) {
        let name = if is_latex {
            format!("${name}$")
        } else {
            name.clone()
        };
        page.row(&name, &polynomial(numerator))?;
    }
    Ok(())
}

/// A solution whose `values` are those of the last coordinates. All are written in the page's style.
pub(super) fn point(
    page: &mut Page,
    number: usize,
    multiplicity: usize,
    matrix: &[Vec<String>],
    values: &[String],
    names: &[String],
) -> io::Result<()> {
    page.line("")?;
    let mut heading = format!("solution {number}");
    if multiplicity > 1 {
        heading += &format!(", of multiplicity {}", multiplicity);
    }
    let values = names[names.len() - values.len()..].iter().zip(values);
    if page.is_latex() {
        let rows = matrix.iter().map(|row| row.join(" & "));
        let written = format!(
            r"\begin{{pmatrix}} {} \end{{pmatrix}}",
            { rows }.join(r" \\ ")
        );
        let values = values.map(|(name, value)| format!("{name} = {value}"));
        let mut formulas = (!matrix.is_empty())
            .then_some(written)
            .into_iter()
            .chain(values);
        return page.row(&heading, &formulas.join(r",\ "));
    }
    page.line(&heading)?;
    for row in matrix {
        let width = |column: usize| {
            matrix
                .iter()
                .filter_map(|row| Some(row.get(column)?.len()))
                .max()
                .unwrap_or(0)
        };
        let entries = row
            .iter()
            .enumerate()
            .map(|(column, entry)| format!("  {}{entry}", " ".repeat(width(column) - entry.len())));
        page.line(&entries.collect::<String>())?;
    }
    values
        .into_iter()
        .try_for_each(|(name, value)| page.line(&format!("  {name} = {value}")))
}

fn latex(decimal: &str) -> String {
    match decimal.split_once('e') {
        Some((digits, exponent)) => format!(r"{digits} \cdot 10^{{{exponent}}}"),
        None => decimal.into(),
    }
}
