//! Rings, and the reading of text in them.

use pasl::{AnyRing, BigInt, BigRational, Header, Input, Problem, Source};
use pasl_core::{Domain, Field, Indexed};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::element::Element;
use crate::errors::{InputError, at_once};
use crate::settings::Settings;
use crate::task::Task;
use crate::values::{Object, list, plain, rational};

#[pyclass(frozen, eq, module = "pasl._native")]
#[derive(PartialEq)]
pub struct Ring(pub AnyRing);

/// One of a list of generators.
#[derive(FromPyObject, IntoPyObject)]
pub enum Item {
    Element(Element),
    Text(String),
}

#[pymethods]
impl Ring {
    /// The ring of a header, as JSON.
    #[staticmethod]
    fn build(header: &str, settings: &Settings) -> PyResult<Task> {
        let header: Header =
            serde_json::from_str(header).map_err(|error| InputError::new_err(error.to_string()))?;
        Task::start(settings, move |budget| {
            AnyRing::from_header(&header, budget).map(Ring)
        })
    }

    fn header<'py>(&self, py: Python<'py>) -> Object<'py> {
        plain(py, self.0.header())
    }

    /// What the generators with indices are, if there are any.
    fn indexed(&self) -> Option<&'static str> {
        self.0.notation().indexed().map(|indexed| match indexed {
            Indexed::Brackets { .. } => "brackets",
            Indexed::Skew(_) => "pfaffians",
            _ => "minors",
        })
    }

    /// The characteristic, the field's names, and the generator's polynomial from its constant up.
    fn field<'py>(&self, py: Python<'py>) -> Object<'py> {
        let field = self.0.notation().field();
        let modulus = list(py, field.modulus(), |own| {
            rational(py, &field.to_fraction(own))
        })?;
        (field.characteristic(), field.names(), modulus).into_bound_py_any(py)
    }

    /// The size of the generic matrix of a factor, or else of the ring.
    fn extents(&self, factor: Option<&str>) -> Option<(u32, u32)> {
        let notation = self.0.notation();
        let name = factor.filter(|_| factor != notation.label());
        Some(notation.alphabet().matrix(name)?.extents().into())
    }

    /// The rows of the matrix of a text.
    fn matrix(&self, text: &str, settings: &Settings) -> PyResult<Task> {
        let (ring, source) = (self.0.clone(), Source::new("matrix", text));
        Task::start(settings, move |budget| {
            let rows = pasl::Matrix::read(&ring, source, budget)?.rows();
            Ok(Vec::from_iter(rows.into_iter().map(Element::all)))
        })
    }

    fn warning(&self) -> PyResult<Option<&'static str>> {
        at_once(|| Ok(self.0.warning()))
    }

    fn require(&self, element: &Element) -> PyResult<()> {
        element.in_ring(&self.0).map(drop)
    }

    fn constant(&self, numerator: BigInt, denominator: BigInt) -> PyResult<Element> {
        at_once(|| {
            let value = BigRational::new(numerator, denominator);
            pasl::Element::constant(&self.0, &value).map(Element)
        })
    }

    fn vector(&self, entries: Vec<Element>) -> PyResult<Element> {
        let entries: Vec<_> = entries.into_iter().map(|entry| entry.0).collect();
        at_once(|| pasl::Element::from_entries(&self.0, &entries).map(Element))
    }

    fn variables(&self, settings: &Settings) -> PyResult<Task> {
        let ring = self.0.clone();
        Task::start(settings, move |budget| {
            ring.variables(budget).map(Element::all)
        })
    }

    fn element(&self, text: &str, settings: &Settings) -> PyResult<Task> {
        let (ring, source) = (self.0.clone(), Source::new("element", text));
        Task::start(settings, move |budget| {
            pasl::Element::read(&ring, source, budget).map(Element)
        })
    }

    /// The elements and ideals of a text, which errors will cite as `name`.
    fn items(&self, name: &str, text: &str, settings: &Settings) -> PyResult<Task> {
        let (ring, source) = (self.0.clone(), Source::new(name, text));
        Task::start(settings, move |budget| ring.read(source, budget).map(items))
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}

fn items(inputs: Vec<Input>) -> Vec<Item> {
    let item = |input| match input {
        Input::Element(element) => Item::Element(Element(element)),
        Input::Text(source) => Item::Text(source.text().into()),
    };
    inputs.into_iter().map(item).collect()
}

/// The ring of a problem file, its generators, and what must not vanish. `header` has
/// the settings that replace the file's.
#[pyfunction]
pub fn read_problem(
    name: &str,
    bytes: &[u8],
    header: &Bound<'_, PyDict>,
    settings: &Settings,
) -> PyResult<Task> {
    type Setter = fn(Problem, Source) -> Problem;
    let setters: [(&str, Setter); 5] = [
        ("ring", Problem::with_ring),
        ("field", Problem::with_field),
        ("order", Problem::with_order),
        ("lt", Problem::with_leading_terms),
        ("base", Problem::with_base),
    ];
    let source = Source::decode(name, bytes);
    let mut problem = at_once(|| Ok(Problem::parse(source)?))?;
    for (key, set) in setters {
        if let Some(value) = header.get_item(key)? {
            problem = set(problem, Source::new(key, &value.to_string()));
        }
    }
    Task::start(settings, move |budget| {
        let whole = AnyRing::new(&problem.with_budget(budget.clone()))?;
        let (ring, generators, nonzero) = whole.into_parts(budget)?;
        Ok((Ring(ring), items(generators), items(nonzero)))
    })
}
