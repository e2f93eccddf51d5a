//! `realize`, whose question is a matroid and not an ideal.

use pasl::{Error, Question, Realizability, Realizer};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::rendered;
use crate::convert::object;
use crate::ring::Ring;
use crate::settings::Settings;
use crate::task::Task;

#[pyclass(frozen, module = "pasl._native")]
pub struct Realized(pasl::Realized);

#[pymethods]
impl Realized {
    /// The chart stays text, as a census has no use for most charts.
    fn keys<'py>(&self, wrap: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let keys = PyDict::new(wrap.py());
        if let Some(found) = self.0.realization() {
            keys.set_item("realizable", found.is_realizable())?;
            keys.set_item("dimension", found.dimension)?;
            let field = &self.0.ring.header().field;
            let chart = (
                found.ring(),
                field,
                &found.matrix,
                &found.equations,
                &found.nonzero,
            );
            keys.set_item("_chart", chart)?;
        }
        keys.set_item("matroid", &self.0.matroid)?;
        let proof = (self.0.final_polynomial.as_ref())
            .map(|found| pasl::keys! { generators: &found.generators, identity: &found.identity });
        keys.set_item("_final_polynomial", object(&proof.into(), wrap)?)?;
        for (name, value) in &self.0.details.keys().0 {
            let name = if ["point", "components"].contains(name) {
                &format!("_{name}")
            } else {
                *name
            };
            keys.set_item(name, object(value, wrap)?)?;
        }
        keys.set_item("remarks", &self.0.remarks)?;
        Ok(keys)
    }

    fn render(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        rendered(py, format, &|format, text| {
            pasl::print_realized(&self.0, format, text)
        })
    }
}

/// Starts to decide one matroid. What a stream would only report of a line is an error here.
#[pyfunction]
pub fn realize(
    ring: &Ring,
    matroid: &str,
    certificate: bool,
    asked: [bool; 4],
    settings: &Settings,
) -> PyResult<Task> {
    let (ring, max_degree) = (ring.0.clone(), settings.max_degree);
    let line = matroid
        .lines()
        .map(Realizer::content)
        .collect::<Vec<_>>()
        .join(" ");
    Task::start(settings, move |budget| {
        let mut realizer = Realizer::new(&ring)?;
        (realizer.certificate, realizer.max_degree) = (certificate, max_degree);
        for (question, _) in Question::ALL.into_iter().zip(asked).filter(|both| both.1) {
            realizer.ask(question)?;
        }
        budget.enter("realizing the matroid");
        let answer = realizer.answer(1, &line, budget)?;
        match &answer.outcome {
            Realizability::Refused(reason) => {
                Err(Error::Invalid(reason.trim_start_matches("line 1: ").into()).into())
            }
            Realizability::Undecided(reason) => Err(Error::Unproved(reason.clone()).into()),
            _ => Ok(Realized(answer)),
        }
    })
}
