//! Whether a peer's answer is pasl's.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::Itertools;
use pasl_arith::{Domain, Zp};
use serde_json::{Map, Value};

use crate::peers::Workbench;

/// Bases over QQ are compared modulo this prime.
const PRIME: u64 = (1 << 61) - 1;

/// pasl's answer, with the `size` of its list of elements.
pub fn own(output: &Path) -> Result<Value> {
    let mut answer: Value = serde_json::from_slice(&fs::read(output)?)?;
    let lists =
        ["minimal_generators", "basis", "syzygies"].map(|key| answer[key].as_array().map(Vec::len));
    answer["size"] = lists.into_iter().flatten().next().into();
    Ok(answer)
}

/// Whether the answer has these keys, unless there are none.
pub fn of_keys(answer: &Value, keys: &Map<String, Value>) -> Option<bool> {
    (!keys.is_empty()).then(|| keys.iter().all(|(key, value)| answer[key] == *value))
}

/// Singular and Macaulay2 print keys as JSON. The others print solutions, a basis or its leading terms.
pub fn with_peer(
    workbench: &Workbench,
    answer: &Value,
    system: &str,
    [script, output]: [&PathBuf; 2],
) -> Result<Option<bool>> {
    let (script, text) = (fs::read_to_string(script)?, fs::read_to_string(output)?);
    if !["msolve", "grobx"].contains(&system) {
        let mut objects = text
            .lines()
            .filter_map(|line| serde_json::from_str(line).ok());
        return Ok(objects.next_back().and_then(|keys| of_keys(answer, &keys)));
    }
    let list = text
        .split_once('[')
        .map_or("", |(_, list)| list)
        .trim_end_matches([']', ':', '\n']);
    let (variables, characteristic) = script.lines().next_tuple().unwrap_or_default();
    Ok(match answer["command"].as_str().unwrap_or_default() {
        // After the dimension come the characteristic, the number of variables and the count.
        "solve" => (list.split(',').nth(3))
            .map(|count| answer["count"].as_u64() == count.trim().parse().ok()),
        "gb" => {
            let prime = Some(characteristic.trim().parse()?).filter(|&own| own > 0);
            let point = Point {
                field: Zp::new(prime.unwrap_or(PRIME))?,
                variables: variables.split(',').collect(),
            };
            let own = answer["basis"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(Value::as_str);
            point
                .fingerprint(own)
                .zip(point.fingerprint(list.split(',')))
                .map(|(own, other)| own == other)
        }
        _ => {
            let mut leading = list.split(',').filter_map(|element| terms(element).next());
            let [problem, series] = ["leading", "series"].map(|end| output.with_extension(end));
            fs::write(
                &problem,
                format!("ring polynomial({variables})\nideal {}", leading.join(",")),
            )?;
            let is_counted = workbench.assist(&["hilbert", "--json"], [&problem, &series])?;
            let other = is_counted.then(|| own(&series)).transpose()?;
            let is_same = |other: &Value, key| answer[key].is_null() || answer[key] == other[key];
            other.map(|other| {
                ["dimension", "numerator"]
                    .iter()
                    .all(|key| is_same(&other, key))
            })
        }
    })
}

/// The terms of a polynomial, each with its sign.
fn terms(element: &str) -> impl Iterator<Item = &str> {
    let element = element.trim();
    let starts = element.match_indices(['+', '-']).map(|(start, _)| start);
    let bounds = [0].into_iter().chain(starts).chain([element.len()]).dedup();
    bounds
        .tuple_windows()
        .map(|(start, end)| &element[start..end])
}

/// Where polynomials are evaluated, to compare bases that are written differently.
struct Point<'a> {
    field: Zp,
    variables: Vec<&'a str>,
}

impl Point<'_> {
    /// The sorted values of the elements, each made monic, unless one has another variable.
    fn fingerprint<'a>(&self, elements: impl Iterator<Item = &'a str>) -> Option<Vec<u64>> {
        let monic = |element: &str| {
            let values: Vec<[u64; 2]> = terms(element)
                .map(|term| self.term(term))
                .collect::<Option<_>>()?;
            let products = values
                .iter()
                .map(|[left, right]| self.field.multiply(left, right));
            let sum = products.fold(0, |sum, next| self.field.add(&sum, &next));
            Some(
                self.field
                    .multiply(&sum, &self.field.inverse(&values.first()?[0])?),
            )
        };
        let values: Vec<u64> = elements.map(monic).collect::<Option<_>>()?;
        Some(values.into_iter().sorted().collect())
    }

    /// The values of a term's coefficient and of its monomial.
    fn term(&self, term: &str) -> Option<[u64; 2]> {
        let field = &self.field;
        let number = |digits: &str| Some(field.residue(&digits.parse::<pasl::BigInt>().ok()?));
        let mut values = [field.integer(if term.starts_with('-') { -1 } else { 1 }), 1];
        for factor in term.trim_matches(['+', '-', ' ']).split('*') {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let (side, value) = match self.variables.iter().position(|own| *own == name) {
                Some(place) => (
                    1,
                    field.power(
                        &field.integer(1_000_003 * place as i64 + 17),
                        exponent.parse().ok()?,
                    ),
                ),
                None => {
                    let (numerator, denominator) = factor.split_once('/').unwrap_or((factor, "1"));
                    (
                        0,
                        field.multiply(&number(numerator)?, &field.inverse(&number(denominator)?)?),
                    )
                }
            };
            values[side] = field.multiply(&values[side], &value);
        }
        Some(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bases_agree_up_to_scale_and_sequence_and_no_further() -> Result<()> {
        let point = Point {
            field: Zp::new(PRIME)?,
            variables: vec!["x", "y"],
        };
        let of = |basis: &str| point.fingerprint(basis.split(',')).unwrap();
        assert_eq!(of("y^2 - 1/2*x, x*y - 1"), of("1*x^1*y^1-1,\n2*y^2-1*x^1"));
        assert_ne!(of("y^2 - 1/2*x, x*y - 1"), of("y^2 + 1/2*x, x*y - 1"));
        assert_eq!(point.fingerprint(["z"].into_iter()), None);
        Ok(())
    }
}
