//! Numbers and JSON as Python objects.

use pasl::{BigInt, BigRational};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyList, PyType};
use serde_json::Value;

use crate::errors::InternalError;

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

pub fn integer<'py>(py: Python<'py>, value: &BigInt) -> Object<'py> {
    match i64::try_from(value) {
        Ok(small) => small.into_bound_py_any(py),
        Err(_) => value.into_bound_py_any(py),
    }
}

/// An `int` if the number is one, and else a `Fraction`.
pub fn rational<'py>(py: Python<'py>, value: &BigRational) -> Object<'py> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    match value.is_integer() {
        true => integer(py, value.numer()),
        false => (FRACTION.import(py, "fractions", "Fraction")?)
            .call1((integer(py, value.numer())?, integer(py, value.denom())?)),
    }
}

pub fn list<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    convert: impl FnMut(T) -> Object<'py>,
) -> Object<'py> {
    let items: Vec<_> = items.into_iter().map(convert).collect::<PyResult<_>>()?;
    Ok(PyList::new(py, items)?.into_any())
}

/// What `json.loads` would make of the value's JSON, but with integers of any length.
pub fn plain<'py>(py: Python<'py>, value: &impl serde::Serialize) -> Object<'py> {
    let value = serde_json::to_value(value);
    json(
        py,
        &value.map_err(|error| InternalError::new_err(error.to_string()))?,
    )
}

pub fn json<'py>(py: Python<'py>, value: &Value) -> Object<'py> {
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::Bool(flag) => flag.into_bound_py_any(py),
        Value::String(text) => text.into_bound_py_any(py),
        Value::Number(number) => match number.as_str().parse() {
            Ok(whole) => integer(py, &whole),
            Err(_) => number.as_f64().into_bound_py_any(py),
        },
        Value::Array(items) => list(py, items, |item| json(py, item)),
        Value::Object(keys) => {
            let object = PyDict::new(py);
            (keys.iter()).try_for_each(|(key, value)| object.set_item(key, json(py, value)?))?;
            Ok(object.into_any())
        }
    }
}
