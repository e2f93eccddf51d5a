//! The solutions of a finite system, and the keys under which they are saved.

use pasl_core::BigInt;
use pasl_problem::Element;
use pasl_solve::{Parametrization, Point};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use crate::answer::number;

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
}

impl Serialize for Solved {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names: Vec<String> = self.coordinates.iter().map(Element::to_string).collect();
        let parts = self
            .parametrization
            .iter()
            .map(|part| part_keys(part, &names));
        let points = self.solutions.iter().map(|point| point_keys(point, &names));
        let mut keys = serializer.serialize_map(None)?;
        keys.serialize_entry("count", &self.count)?;
        keys.serialize_entry("distinct", &self.distinct)?;
        if let Some(real) = self.real {
            keys.serialize_entry("real", &real)?;
        }
        if let Some(degrees) = &self.factor_degrees {
            keys.serialize_entry("factor_degrees", degrees)?;
        }
        keys.serialize_entry("coordinates", &names)?;
        keys.serialize_entry("eliminant", &numbers(&self.eliminant))?;
        keys.serialize_entry("parametrization", &parts.collect::<Value>())?;
        if let Some(digits) = self.digits {
            keys.serialize_entry("digits", &digits)?;
        }
        keys.serialize_entry("solutions", &points.collect::<Value>())?;
        keys.end()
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

fn point_keys(point: &Point, names: &[String]) -> Value {
    let mut keys = Map::from_iter([("multiplicity".into(), json!(point.multiplicity))]);
    if !point.matrix.is_empty() {
        keys.insert("matrix".into(), json!(point.matrix));
    }
    if !point.affine.is_empty() {
        let names = names[names.len() - point.affine.len()..].iter().cloned();
        keys.insert(
            "values".into(),
            names.zip(point.affine.iter().cloned()).collect(),
        );
    }
    if let Some(ends) = &point.interval {
        keys.insert(
            "interval".into(),
            ends.iter().map(ToString::to_string).collect(),
        );
    }
    keys.into()
}
