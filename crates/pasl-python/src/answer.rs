//! An answer as a dictionary of Python objects, under the keys of its JSON.

use pasl::{BigInt, Format, HilbertSeries, Report};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::dictionary;
use crate::errors::{InputError, InternalError, at_once};
use crate::settings::Settings;
use crate::spelling::respell;
use crate::task::{Task, with_workers};
use crate::values::plain;

#[pyclass(frozen, module = "pasl._native")]
pub struct Answer(pub pasl::Answer);

#[pymethods]
impl Answer {
    /// The outcome and its standing. Each element is passed through `wrap`.
    fn keys<'py>(&self, wrap: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let (py, answer) = (wrap.py(), &self.0);
        let keys = dictionary(&at_once(|| Ok(answer.outcome.keys()))?, wrap)?;
        if let Some(standing) = answer.standing {
            keys.set_item("truncated", standing.truncated)?;
            keys.set_item("verified", standing.verified)?;
            keys.set_item("max_degree", standing.max_degree)?;
        }
        if answer.shifts.is_some() {
            keys.set_item("shifts", plain(py, &answer.shifts)?)?;
        }
        if let Some(assumed) = &answer.assumed_nonzero {
            keys.update(
                dictionary(&pasl::keys! { assumed_nonzero: &assumed[..] }, wrap)?.as_mapping(),
            )?;
        }
        keys.set_item("methods", plain(py, &answer.methods)?)?;
        keys.set_item(
            "remarks",
            Vec::from_iter(answer.remarks.iter().map(|own| respell(own))),
        )?;
        Ok(keys)
    }

    /// What the command prints in a format. `formula` is a series or table alone, in LaTeX.
    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        match format {
            "formula" => Ok(self.0.outcome.formula().unwrap_or_default()),
            _ => rendered(py, format, &|format, text| self.0.print(format, text)),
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
    let line = |line: &str| {
        if line.starts_with('#') {
            respell(line)
        } else {
            line.into()
        }
    };
    Ok(String::from_utf8_lossy(&text)
        .trim_end()
        .lines()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n"))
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
