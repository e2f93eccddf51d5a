//! `hilbert`.

use std::sync::Arc;

use pasl::{Field, HilbertSeries, Notation, Polynomial, Rationals, Ring, Style};
use pasl_core::PolynomialAlgebra;
use serde_json::{Number, Value};

use super::{Job, Space};
use crate::failure::Failure;
use crate::options::Format;
use crate::report::Report;

pub fn hilbert<F: Field>(job: &Job<F>) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::graded(job, &generators, &[])?;
    job.watchdog.enter("finding the Hilbert series");
    let found = pasl::hilbert_series(space.ring(), &space.ideal(&generators)?, &job.method())?;
    let mut report = space.report("hilbert", &generators);
    space.note_inferred_shifts(&mut report);
    report.status(found.status, job.options.max_degree);
    describe(&mut report, &found.series)?;
    Ok(report)
}

fn describe(report: &mut Report, series: &HilbertSeries) -> Result<(), Failure> {
    let is_latex = report.format() == Format::Latex;
    let polynomial = polynomial(series, if is_latex { Style::Latex } else { Style::Text })?;
    let (dimension, degree) = (series.dimension(), series.degree());
    report.set("dimension", dimension);
    report.set("degree", number(&degree));
    report.set(
        "numerator",
        series.numerator().iter().map(number).collect::<Vec<_>>(),
    );
    report.set("denominator", series.denominator());
    report.set("polynomial", polynomial.clone());

    let mut rows = vec![
        ("dimension", dimension.to_string()),
        ("degree", degree.to_string()),
    ];
    rows.push((
        "series",
        if is_latex {
            latex(&series.to_string())
        } else {
            series.to_string()
        },
    ));
    rows.extend(
        polynomial
            .clone()
            .map(|polynomial| ("polynomial", polynomial)),
    );
    for (name, value) in rows {
        report.line(&match is_latex {
            true => format!(r"{name}: ${value}$\par"),
            false => format!("{name:<11} {value}"),
        });
    }
    if polynomial.is_none() {
        report.note("with these weights the Hilbert function is only a quasi-polynomial");
    }
    Ok(())
}

/// The Hilbert polynomial in t, if there is one.
fn polynomial(series: &HilbertSeries, style: Style) -> pasl::Result<Option<String>> {
    let Some(coefficients) = series.polynomial() else {
        return Ok(None);
    };
    let algebra = Arc::new(PolynomialAlgebra::new(["t"], Default::default())?);
    let terms = coefficients.iter().zip(0..);
    let terms =
        terms.map(|(value, power)| Ok((algebra.monomial(&[power])?, Rationals.fraction(value)?)));
    let polynomial = Polynomial::from_terms(&Rationals, terms.collect::<pasl::Result<Vec<_>>>()?);
    let ring = Ring::from_shared(algebra, Rationals);
    Ok(Some(Notation::of(&ring)?.print(&ring, &polynomial, style)))
}

/// An integer as a JSON number of any length, and a fraction as a string.
pub fn number(value: &impl ToString) -> Value {
    let text = value.to_string();
    text.parse::<Number>()
        .map_or(Value::String(text), Value::Number)
}

/// The text of a series as a formula.
fn latex(series: &str) -> String {
    let mut pieces = series.split('^');
    let mut formula = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|next: char| next.is_ascii_digit());
        formula += &format!("^{{{}}}{rest}", &piece[..piece.len() - rest.len()]);
    }
    // Not `\frac`, in which a long numerator could not wrap.
    formula.replace('*', " ")
}
