//! The keys of a result as Python objects. Each element is passed through a function `wrap`.

use pasl::{Keys, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::element::Element;
use crate::ring::Ring;
use crate::values::{Object, json, list, rational};

pub fn dictionary<'py>(keys: &Keys, wrap: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
    let dictionary = PyDict::new(wrap.py());
    for (name, value) in &keys.0 {
        dictionary.set_item(name, object(value, wrap)?)?;
    }
    Ok(dictionary)
}

pub fn object<'py>(value: &Value, wrap: &Bound<'py, PyAny>) -> Object<'py> {
    let py = wrap.py();
    match value {
        Value::Absent => Ok(py.None().into_bound(py)),
        Value::Plain(value) => json(py, value),
        Value::Fraction(value) => rational(py, value),
        Value::Element(element) | Value::Entries(element) | Value::Terms(element) => {
            wrap.call1((Element(element.clone()),))
        }
        Value::Ring(ring) => Ring(ring.clone()).into_bound_py_any(py),
        Value::List(items) => list(py, items, |item| object(item, wrap)),
        Value::Object(keys) => Ok(dictionary(keys, wrap)?.into_any()),
    }
}
