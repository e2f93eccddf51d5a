//! Operators on elements, and ring maps.

use pasl::{Lines, Matrix, Side, Values};
use pyo3::prelude::*;

use crate::element::Element;
use crate::errors::at_once;
use crate::ring::Ring;
use crate::settings::Settings;
use crate::task::Task;

/// An operator, by its name and its arguments.
#[derive(FromPyObject)]
pub enum Operator {
    /// `derivative`, `divide` or `gcd`, with the other element.
    Binary(String, Element),
    /// `polarize` or `permute`, with the indices, whether they are of rows, and the factor.
    Indices(String, Vec<u32>, bool, Option<String>),
    /// The values of variables, and the rows of the values of generic matrices.
    Values(
        Vec<(Element, Element)>,
        Vec<(Option<String>, Vec<Vec<Element>>)>,
    ),
}

fn plain(elements: Vec<Element>) -> Vec<pasl::Element> {
    elements.into_iter().map(|element| element.0).collect()
}

/// Starts to apply an operator.
#[pyfunction]
pub fn operate(element: Element, operator: Operator, settings: &Settings) -> PyResult<Task> {
    Task::start(settings, move |budget| {
        let own = &element.0;
        let image = match operator {
            Operator::Binary(name, other) => match &name[..] {
                "derivative" => own.derivative(&other.0, budget),
                "divide" => own.divide(&other.0, budget),
                _ => own.gcd(&other.0, budget),
            },
            Operator::Indices(name, indices, of_rows, factor) => {
                let side = if of_rows { Side::Rows } else { Side::Columns };
                let lines = Lines {
                    side,
                    factor: factor.as_deref(),
                };
                match (&name[..], &indices[..]) {
                    ("polarize", &[to, from]) => own.polarize(to, from, lines, budget),
                    _ => own.permute(&indices, lines, budget),
                }
            }
            Operator::Values(variables, matrices) => {
                let mut values = Values::default();
                values.variables = variables.into_iter().map(|(of, to)| (of.0, to.0)).collect();
                for (factor, rows) in matrices {
                    let rows: Vec<_> = rows.into_iter().map(plain).collect();
                    values
                        .matrices
                        .push((factor, Matrix::from_rows(own.ring(), &rows)?));
                }
                own.substitute(&values, budget)
            }
        };
        image.map(Element)
    })
}

#[pyclass(frozen, module = "pasl._native")]
pub struct RingMap(std::sync::Arc<pasl::RingMap>);

#[pymethods]
impl RingMap {
    #[staticmethod]
    fn build(
        source: &Ring,
        target: &Ring,
        images: Vec<Element>,
        settings: &Settings,
    ) -> PyResult<Task> {
        let (source, target, images) = (source.0.clone(), target.0.clone(), plain(images));
        Task::start(settings, move |budget| {
            pasl::RingMap::new(&source, &target, &images, budget).map(|map| Self(map.into()))
        })
    }

    fn apply(&self, element: &Element, settings: &Settings) -> PyResult<Task> {
        let (map, element) = (self.0.clone(), element.in_ring(self.0.source())?.clone());
        Task::start(settings, move |budget| {
            map.apply(&element, budget).map(Element)
        })
    }
}

/// The rows of a matrix, as text that reads back or as LaTeX.
#[pyfunction]
pub fn print_matrix(ring: &Ring, rows: Vec<Vec<Element>>, is_latex: bool) -> PyResult<String> {
    let rows: Vec<_> = rows.into_iter().map(plain).collect();
    let style = if is_latex {
        pasl::Style::Latex
    } else {
        pasl::Style::Text
    };
    at_once(|| Ok(Matrix::from_rows(&ring.0, &rows)?.print(style)))
}
