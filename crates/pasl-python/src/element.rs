//! Elements and vectors.

use std::hash::{DefaultHasher, Hash, Hasher};

use pasl::{AnyRing, Style, Symbol};
use pasl_core::Constant;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::errors::{InputError, RingMismatchError, at_once};
use crate::ring::Ring;
use crate::settings::Settings;
use crate::task::Task;
use crate::values::{Object, list, rational};

#[pyclass(frozen, eq, from_py_object, module = "pasl._native")]
#[derive(Clone, PartialEq)]
pub struct Element(pub pasl::Element);

impl Element {
    /// The element, which must belong to `ring`.
    pub fn in_ring(&self, ring: &AnyRing) -> PyResult<&pasl::Element> {
        match self.0.require_ring(ring) {
            Ok(()) => Ok(&self.0),
            Err(failure) => Err(RingMismatchError::new_err(failure.to_string())),
        }
    }

    pub fn all(elements: Vec<pasl::Element>) -> Vec<Self> {
        elements.into_iter().map(Self).collect()
    }
}

#[pymethods]
impl Element {
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    fn is_vector(&self) -> bool {
        self.0.is_vector()
    }

    fn entries(&self) -> Vec<Self> {
        Self::all(self.0.entries())
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn degree(&self) -> PyResult<Option<u64>> {
        at_once(|| Ok(self.0.degree()))
    }

    fn head(&self) -> PyResult<Self> {
        at_once(|| Ok(Self(self.0.head())))
    }

    fn monomials(&self) -> PyResult<Vec<Self>> {
        at_once(|| Ok(Self::all(self.0.monomials())))
    }

    /// Each coefficient with its factors. A factor is a name or a tuple of index lists, and an exponent.
    fn terms<'py>(&self, py: Python<'py>) -> Object<'py> {
        let tuple = |indices: Vec<u32>| PyTuple::new(py, indices);
        let factor = |(symbol, exponent)| {
            let symbol = match self.0.ring().notation().shift(symbol) {
                Symbol::Minor { rows, columns } => {
                    (tuple(rows)?, tuple(columns)?).into_bound_py_any(py)?
                }
                Symbol::Bracket(indices) => (tuple(indices)?,).into_bound_py_any(py)?,
                other => other.to_string().into_bound_py_any(py)?,
            };
            (symbol, exponent).into_bound_py_any(py)
        };
        list(py, at_once(|| Ok(self.0.terms()))?, |term| {
            let factors = list(py, term.factors, factor)?;
            let coefficient = match term.coefficient.as_fraction() {
                Some(fraction) => rational(py, fraction)?,
                None => {
                    let own =
                        at_once(|| pasl::Element::of_constant(self.0.ring(), &term.coefficient))?;
                    Self(own).into_bound_py_any(py)?
                }
            };
            (coefficient, factors).into_bound_py_any(py)
        })
    }

    /// The numerator and the denominator of a constant outside the prime field. Each term of those is a
    /// number with an exponent for each of the field's names.
    fn parts<'py>(&self, py: Python<'py>) -> Object<'py> {
        let parts = match self.0.terms().pop().map(|term| term.coefficient) {
            Some(Constant::Other(field, value)) => field.terms(&value),
            _ => {
                return Err(InputError::new_err(
                    "expected a constant outside the prime field",
                ));
            }
        };
        list(py, parts, |terms| {
            list(py, terms, |(value, exponents)| {
                (rational(py, &value)?, exponents).into_bound_py_any(py)
            })
        })
    }

    fn add(&self, other: &Self) -> PyResult<Self> {
        let other = other.in_ring(self.0.ring())?;
        at_once(|| self.0.add(other).map(Self))
    }

    fn negate(&self) -> PyResult<Self> {
        at_once(|| Ok(Self(self.0.negate())))
    }

    fn multiply(&self, other: &Self, settings: &Settings) -> PyResult<Task> {
        let (left, right) = (self.0.clone(), other.in_ring(self.0.ring())?.clone());
        Task::start(settings, move |budget| {
            left.multiply(&right, budget).map(Self)
        })
    }

    fn power(&self, exponent: u64, settings: &Settings) -> PyResult<Task> {
        let base = self.0.clone();
        Task::start(settings, move |budget| {
            base.power(exponent, budget).map(Self)
        })
    }

    fn print(&self, style: &str) -> PyResult<String> {
        let style = match style {
            "text" => Style::Text,
            "latex" => Style::Latex,
            "tableaux" => Style::Tableaux,
            _ => return Err(InputError::new_err(format!("there is no style {style}"))),
        };
        at_once(|| Ok(self.0.print(style)))
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }
}
