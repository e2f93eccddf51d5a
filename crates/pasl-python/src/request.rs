//! From a command's name and arguments to the work that answers it.

use pasl::{AnyRing, Argument, Command, Input, Kind, Request, Source};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use serde::de::DeserializeOwned;
use serde::de::value::StrDeserializer;

use crate::answer::Answer;
use crate::errors::{InputError, at_once};
use crate::ring::{Item, Ring};
use crate::settings::Settings;
use crate::task::Task;
use crate::values::{Object, plain};

/// The bases and series that have been finished for one ideal.
#[pyclass(frozen, module = "pasl._native")]
pub struct Memory(std::sync::Arc<pasl::Memory>);

#[pymethods]
impl Memory {
    #[new]
    fn new() -> Self {
        Self(Default::default())
    }
}

/// Starts a command. Each argument is named as a field of a request, or a parameter of the command.
#[pyfunction]
pub fn ask(
    ring: &Ring,
    command: &Bound<'_, PyAny>,
    arguments: &Bound<'_, PyDict>,
    settings: &Settings,
) -> PyResult<Task> {
    let mut request = Request::new(&ring.0, choice("command", command)?);
    request.options = settings.options.clone();
    for (name, value) in arguments.iter().filter(|(_, value)| !value.is_none()) {
        let (name, value) = (name.extract::<&str>()?, &value);
        match name {
            "generators" => request.generators = inputs(&ring.0, "generator", value)?,
            "elements" => request.elements = inputs(&ring.0, "element", value)?,
            "with" => request.with = inputs(&ring.0, "other generator", value)?,
            "nonzero" => request.nonzero = inputs(&ring.0, "nonzero", value)?,
            "memory" => request.memory = value.cast::<Memory>()?.get().0.clone(),
            "shifts" => request.shifts = Some(naturals(name, value)?),
            "module_order" => request.module_order = choice(name, value)?,
            _ => {
                let argument = argument(request.command, name, value)?;
                at_once(|| request.set(name, argument))?;
            }
        }
    }
    Task::start(settings, move |budget| {
        pasl::answer(&request, budget).map(Answer)
    })
}

/// The description of each command, by its name.
#[pyfunction]
pub fn descriptors(py: Python<'_>) -> Object<'_> {
    let described = Command::ALL
        .iter()
        .map(|own| (own.name(), own.descriptor()));
    plain(py, &described.collect::<std::collections::BTreeMap<_, _>>())
}

/// Starts to check a saved result. The work gives whether it is valid, and why.
#[pyfunction]
pub fn verify(json: String, settings: &Settings) -> PyResult<Task> {
    Task::start(settings, move |budget| {
        budget.enter("verifying the result");
        let verdict = pasl::verify(&json, budget)?;
        Ok((verdict.is_valid, verdict.reason))
    })
}

fn argument(command: Command, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Argument> {
    let mut parameters = command.descriptor().parameters.iter();
    Ok(
        match parameters.find(|own| own.name == name).map(|own| own.kind) {
            Some(Kind::Switch) => value.is_truthy()?.into(),
            Some(Kind::Natural) => natural(name, value)?.into(),
            Some(Kind::Texts(_)) => Argument::Text(value.extract::<Vec<String>>()?.join(",")),
            _ => Argument::Text(value.str()?.to_string()),
        },
    )
}

fn inputs(ring: &AnyRing, name: &str, items: &Bound<'_, PyAny>) -> PyResult<Vec<Input>> {
    let input = |(item, number): (PyResult<Bound<'_, PyAny>>, usize)| {
        Ok(match item?.extract()? {
            Item::Element(element) => element.in_ring(ring)?.clone().into(),
            Item::Text(text) => Source::new(&format!("{name} {number}"), &text).into(),
        })
    };
    items.try_iter()?.zip(1..).map(input).collect()
}

/// The variant that JSON spells so.
fn choice<T: DeserializeOwned>(name: &str, value: &Bound<'_, PyAny>) -> PyResult<T> {
    let word = value.str()?;
    T::deserialize(StrDeserializer::new(word.to_str()?))
        .map_err(|error: serde::de::value::Error| InputError::new_err(format!("{name}: {error}")))
}

fn natural(name: &str, value: &Bound<'_, PyAny>) -> PyResult<u64> {
    value.extract().map_err(|_| {
        InputError::new_err(format!(
            "{name}: expected an integer that is not negative, found {value:?}"
        ))
    })
}

fn naturals(name: &str, values: &Bound<'_, PyAny>) -> PyResult<Vec<u64>> {
    values
        .try_iter()?
        .map(|value| natural(name, &value?))
        .collect()
}
