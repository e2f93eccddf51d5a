//! The solutions of a finite system, and the keys under which they are saved.

use std::io;

use pasl_core::BigInt;
use pasl_problem::Element;
use pasl_report::{Keys, Page, keys, number};
use pasl_solve::{Parametrization, Point};
use serde_json::{Map, Value, json};

use crate::outcome::Report;

/// The finitely many solutions of a system, over the algebraic closure of its field.
///
/// A polynomial in the parameter is the list of its coefficients, with the constant first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// Their number, with multiplicity.
    pub count: usize,
    /// Their number, without multiplicity.
    pub distinct: usize,
    /// Over QQ, how many of the distinct solutions are real.
    pub real: Option<usize>,
    /// Over GF(p), the degrees of the closed points, ascending.
    pub factor_degrees: Option<Vec<usize>>,
    /// What describes a solution: any brackets, and then the affine coordinates.
    pub coordinates: Vec<Element>,
    /// The product of the parts' eliminants.
    pub eliminant: Vec<BigInt>,
    /// The solutions in disjoint parts. There are several only over a small field.
    pub parametrization: Vec<Parametrization>,
    /// Over QQ, the significant digits of the real solutions.
    pub digits: Option<usize>,
    /// Over QQ the real solutions, and over GF(p) the rational ones.
    pub solutions: Vec<Point>,
    /// Whether nothing is left out of the text for its length.
    pub(super) is_full: bool,
}

impl Report for Solved {
    fn keys(&self) -> Keys {
        let names: Vec<String> = self.coordinates.iter().map(Element::to_string).collect();
        let parts = self
            .parametrization
            .iter()
            .map(|part| part_keys(part, &names));
        let points = self.solutions.iter().map(|point| {
            let mut keys = point_keys(point.multiplicity, &point.matrix, &point.affine, &names);
            if let Some(ends) = &point.interval {
                keys["interval"] = ends.iter().map(ToString::to_string).collect();
            }
            keys
        });
        keys! {
            count: self.count,
            distinct: self.distinct,
            real: pasl_report::Value::optional(self.real),
            factor_degrees: pasl_report::Value::optional(self.factor_degrees.as_ref()),
            coordinates: &names,
            eliminant: numbers(&self.eliminant),
            parametrization: Value::from_iter(parts),
            digits: pasl_report::Value::optional(self.digits),
            solutions: Value::from_iter(points),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        super::print::solved(page, self)
    }
}

fn numbers(polynomial: &[BigInt]) -> Value {
    polynomial.iter().map(number).collect()
}

fn part_keys(part: &Parametrization, names: &[String]) -> Value {
    let factor = |(multiplicity, factor): &(usize, Vec<BigInt>)| {
        Value::from_iter([
            ("multiplicity", json!(multiplicity)),
            ("factor", numbers(factor)),
        ])
    };
    Value::from_iter([
        (
            "chart",
            part.chart.iter().map(|form| form.text(names)).collect(),
        ),
        ("form", part.form.text(names).into()),
        ("eliminant", numbers(&part.eliminant)),
        ("factors", part.factors.iter().map(factor).collect()),
        ("denominator", numbers(&part.denominator)),
        (
            "numerators",
            part.numerators.iter().map(|own| numbers(own)).collect(),
        ),
    ])
}

/// The keys of a solution whose `values` are those of the last coordinates.
pub(super) fn point_keys(
    multiplicity: usize,
    matrix: &[Vec<String>],
    values: &[String],
    names: &[String],
) -> Value {
    let mut keys = Map::from_iter([("multiplicity".into(), json!(multiplicity))]);
    if !matrix.is_empty() {
        keys.insert("matrix".into(), json!(matrix));
    }
    if !values.is_empty() {
        let names = names[names.len() - values.len()..].iter().cloned();
        keys.insert("values".into(), names.zip(values.iter().cloned()).collect());
    }
    keys.into()
}
