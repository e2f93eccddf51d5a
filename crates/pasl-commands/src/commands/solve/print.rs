//! The solutions of a finite system.

use std::io;

use itertools::Itertools;
use pasl_core::BigInt;
use pasl_report::Page;
use pasl_solve::{Form, Parametrization, Point};

use super::Solved;

/// A parametrization whose coefficients have more bits in all is printed only on request.
const MAX_BITS: u64 = 3000;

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
        page.note("the eliminant and the parametrization are long: --full or --json prints them")?;
    }
    for (own, number) in solved.solutions.iter().zip(1..) {
        page.line("")?;
        point(page, own, number, &names)?;
    }
    Ok(())
}

fn parametrization(page: &mut Page, part: &Parametrization, names: &[String]) -> io::Result<()> {
    let is_latex = page.is_latex();
    // The parameter must not be named as a coordinate is.
    let parameter = std::iter::once("T".into())
        .chain((1..).map(|index| format!("T_{index}")))
        .find(|name| !names.contains(name))
        .unwrap_or_default();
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

fn point(page: &mut Page, point: &Point, number: usize, names: &[String]) -> io::Result<()> {
    let mut heading = format!("solution {number}");
    if point.multiplicity > 1 {
        heading += &format!(", of multiplicity {}", point.multiplicity);
    }
    let values = names[names.len() - point.affine.len()..]
        .iter()
        .zip(&point.affine);
    if page.is_latex() {
        let rows = point
            .matrix
            .iter()
            .map(|row| row.iter().map(|entry| latex(entry)).join(" & "));
        let matrix = format!(
            r"\begin{{pmatrix}} {} \end{{pmatrix}}",
            { rows }.join(r" \\ ")
        );
        let values = values.map(|(name, value)| format!("{name} = {}", latex(value)));
        let mut formulas = (!point.matrix.is_empty())
            .then_some(matrix)
            .into_iter()
            .chain(values);
        return page.row(&heading, &formulas.join(r",\ "));
    }
    page.line(&heading)?;
    for row in &point.matrix {
        let width = |column: usize| {
            point
                .matrix
                .iter()
                .map(|row| row[column].len())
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
