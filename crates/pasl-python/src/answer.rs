//! An answer as a dictionary of Python objects, under the keys of its JSON.

use pasl::{BigInt, HilbertSeries, Outcome};
use pasl_cli::Format;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Convert, keys};
use crate::errors::{InputError, InternalError, at_once};
use crate::settings::Settings;
use crate::task::{Task, with_workers};
use crate::values::plain;

#[pyclass(frozen, module = "pasl._native")]
pub struct Answer(pub pasl::Answer);

#[pymethods]
impl Answer {
    /// The outcome and its standing. Each element is passed through `wrap`.
    fn keys<'py>(&self, wrap: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let (py, answer) = (wrap.py(), &self.0);
        let keys = outcome(&answer.outcome, wrap)?;
        if let Some(standing) = answer.standing {
            keys.set_item("truncated", standing.truncated)?;
            keys.set_item("verified", standing.verified)?;
            keys.set_item("max_degree", standing.max_degree)?;
        }
        if answer.shifts.is_some() {
            keys.set_item("shifts", plain(py, &answer.shifts)?)?;
        }
        keys.set_item("methods", plain(py, &answer.methods)?)?;
        keys.set_item("remarks", plain(py, &answer.remarks)?)?;
        Ok(keys)
    }

    /// What the command prints in a format. `formula` is a series or table alone, in LaTeX.
    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        match format {
            "formula" => Ok(pasl_cli::formula(&self.0.outcome).unwrap_or_default()),
            _ => rendered(py, format, &|format, text| {
                pasl_cli::render(&self.0, format, false, text)
            }),
        }
    }
}

/// What `write` prints in the format of this name.
pub fn rendered(
    py: Python<'_>,
    format: &str,
    write: &(dyn Fn(Format, &mut Vec<u8>) -> std::io::Result<()> + Sync),
) -> PyResult<String> {
    let format = match format {
        "text" => Format::Text,
        "json" => Format::Json,
        _ => return Err(InputError::new_err(format!("there is no format {format}"))),
    };
    let mut text = Vec::new();
    py.detach(|| with_workers(|| at_once(|| Ok(write(format, &mut text)))))?
        .map_err(|error| InternalError::new_err(error.to_string()))?;
    Ok(String::from_utf8_lossy(&text).trim_end().into())
}

/// An outcome with no elements or fractions in it needs no arm here.
fn outcome<'py>(outcome: &Outcome, wrap: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
    Ok(match outcome {
        Outcome::Rewritten { results, .. } => keys!(wrap; results),
        Outcome::Multiples { lcms, .. } => keys!(wrap; lcms),
        Outcome::Basis { basis, .. } | Outcome::OrdinaryBasis { basis, .. } => keys!(wrap; basis),
        Outcome::Eliminated { basis, subring, .. } => keys!(wrap; basis, subring),
        Outcome::MinimalGenerators {
            minimal_generators,
            degrees,
            ..
        } => keys!(wrap; minimal_generators, degrees),
        Outcome::Multidegree {
            multidegree,
            k_polynomial,
            ..
        } => keys!(wrap; multidegree, k_polynomial),
        Outcome::Monomials { monomials, .. } => keys!(wrap; monomials),
        Outcome::Membership { members, .. } => keys!(wrap; members),
        Outcome::Division(pasl::Division {
            elements,
            basis,
            quotients,
            remainders,
            ..
        }) => keys!(wrap; elements, basis, quotients, remainders),
        Outcome::Certificate {
            generators,
            elements,
            members,
            cofactors,
            ..
        } => keys!(wrap; generators, elements, members, cofactors),
        Outcome::Identities {
            generators,
            elements,
            members,
            identities,
            ..
        } => keys!(wrap; generators, elements, members, identities),
        Outcome::Syzygies {
            generators,
            minimal,
            syzygies,
            ..
        } => keys!(wrap; generators, minimal, syzygies),
        Outcome::Check {
            is_term_order,
            is_basis,
            reason,
            remainder,
            ..
        } => keys!(wrap; is_term_order, is_basis, reason, remainder),
        Outcome::Series {
            series, polynomial, ..
        } => {
            let (dimension, degree) = at_once(|| Ok((series.dimension(), series.degree())))?;
            let (numerator, denominator) = (series.numerator(), series.denominator());
            keys!(wrap; dimension, degree, numerator, denominator, polynomial)
        }
        other => plain(wrap.py(), other)?.cast_into()?,
    })
}

/// Starts to find the first coefficients of a Hilbert series.
#[pyfunction]
pub fn series_coefficients(
    numerator: Vec<BigInt>,
    denominator: Vec<u64>,
    count: usize,
    settings: &Settings,
) -> PyResult<Task> {
    Task::start(settings, move |budget| {
        budget.reserve((count as u64).saturating_mul(2 * size_of::<BigInt>() as u64))?;
        Ok(HilbertSeries::new(numerator, denominator)?.coefficients(count))
    })
}
