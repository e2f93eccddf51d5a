//! Checking saved solutions. The parametrization is proved, and all else is derived from it again.

use std::collections::BTreeMap;

use itertools::Itertools;
use pasl_core::{Ambient, BigInt, Field};
use pasl_problem::{Instance, Style};
use pasl_solve::{Form, Parametrization, Point, System};
use pasl_syntax::{Error, Printer};
use serde::Deserialize;
use serde_json::Number;

use crate::Finding;
use crate::question::Question;
use crate::saved::{Saved, malformed};

/// A polynomial in the parameter, with the constant first.
type Coefficients = Vec<Number>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Part {
    chart: Vec<String>,
    form: String,
    eliminant: Coefficients,
    factors: Vec<Factor>,
    denominator: Coefficients,
    numerators: Vec<Coefficients>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Factor {
    multiplicity: usize,
    factor: Coefficients,
}

#[derive(Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Solution {
    multiplicity: usize,
    #[serde(default)]
    matrix: Vec<Vec<String>>,
    #[serde(default)]
    values: BTreeMap<String, String>,
    interval: Option<[String; 2]>,
}

fn integers(list: &Coefficients) -> Option<Vec<BigInt>> {
    list.iter().map(|own| own.as_str().parse().ok()).collect()
}

impl Part {
    fn read(&self, names: &[String]) -> Option<Parametrization> {
        let form = |text: &String| Form::from_text(text, names);
        let factor = |own: &Factor| Some((own.multiplicity, integers(&own.factor)?));
        let mut part = Parametrization::default();
        part.chart = self.chart.iter().map(form).collect::<Option<_>>()?;
        part.form = form(&self.form)?;
        part.eliminant = integers(&self.eliminant)?;
        part.factors = self.factors.iter().map(factor).collect::<Option<_>>()?;
        part.denominator = integers(&self.denominator)?;
        part.numerators = self
            .numerators
            .iter()
            .map(integers)
            .collect::<Option<_>>()?;
        Some(part)
    }
}

impl Solution {
    /// The affine coordinates have the last of the names.
    fn of(point: Point, names: &[String]) -> Self {
        let names = &names[names.len() - point.affine.len()..];
        Self {
            multiplicity: point.multiplicity,
            matrix: point.matrix,
            values: names.iter().cloned().zip(point.affine).collect(),
            interval: (point.interval).map(|ends| ends.map(|end| end.to_string())),
        }
    }
}

/// The equations, saturated by what must not vanish.
fn saturated<F: Field>(question: &Question<F>) -> Result<System, Error> {
    let ring = &question.space.ring;
    let generators = question.on_stratum(&[], |stratum, model| {
        model.restore_all(&stratum.span()?.generators, ring)
    })?;
    Ok(System::new(ring, &generators)?)
}

pub(crate) fn verify<F: Field>(instance: &Instance<F>, mut saved: Saved) -> Result<Finding, Error> {
    let ring = instance.ring();
    let (generators, nonzero) = (saved.texts("generators")?, saved.any_texts("nonzero")?);
    let parts: Vec<Part> = saved.take("parametrization")?;
    let counts = [
        Some(saved.take("count")?),
        Some(saved.take("distinct")?),
        saved.optional("real")?,
    ];
    let factor_degrees: Option<Vec<usize>> = saved.optional("factor_degrees")?;
    let coordinates: Vec<String> = saved.take("coordinates")?;
    let eliminant: Coefficients = saved.take("eliminant")?;
    let points: Vec<Solution> = saved.take("solutions")?;
    // Only real solutions have digits.
    let digits = match counts[2] {
        Some(_) => saved.take("digits")?,
        None => 1,
    };
    saved.truncation()?;
    saved.finish()?;
    pasl_solve::require_digits(digits)?;

    let question = Question::read(instance, Ambient::new(ring), &generators, &nonzero)?;
    let system = System::new(ring, &question.generators)?
        .where_nonzero(System::new(ring, &question.nonzero)?);
    let mut printer = Printer::new(instance.notation(), ring, Style::Text);
    let name = |symbol| ring.generator(symbol).map(|own| printer.print(&own));
    let names: Vec<String> = system.coordinates().iter().map(name).try_collect()?;
    let parts = parts.iter().map(|part| part.read(&names));
    let parts: Vec<_> = (parts.collect::<Option<_>>())
        .ok_or_else(|| malformed("its \"parametrization\" is not as `solve` writes it"))?;
    let other;
    let mut finding = system.check(parts.clone())?;
    if finding.is_err() && !nonzero.is_empty() {
        other = saturated(&question)?;
        finding = other.check(parts)?;
    }
    let solutions = match finding {
        Ok(solutions) => solutions,
        Err(fault) => return Ok(Err(fault.into())),
    };
    let derived = [
        Some(solutions.count()),
        Some(solutions.distinct()),
        solutions.real(),
    ];
    for (key, claimed, derived) in itertools::izip!(["count", "distinct", "real"], counts, derived)
    {
        match derived {
            _ if claimed == derived => {}
            Some(derived) => return Ok(Err(format!("\"{key}\" is {derived}"))),
            None => return Ok(Err(format!("\"{key}\" has no meaning over this field"))),
        }
    }
    let derived = solutions.points(digits)?.into_iter();
    let agreements = [
        (
            "factor_degrees",
            factor_degrees.as_deref() == solutions.factor_degrees(),
        ),
        ("coordinates", coordinates == names),
        (
            "eliminant",
            integers(&eliminant).as_deref() == Some(solutions.eliminant()),
        ),
        (
            "solutions",
            derived.map(|point| Solution::of(point, &names)).eq(points),
        ),
    ];
    Ok(match agreements.iter().find(|(_, agrees)| !agrees) {
        Some((key, _)) => Err(format!(
            "\"{key}\" does not follow from the parametrization"
        )),
        None => Ok(
            "the parametrization satisfies the equations exactly, and a new count shows \
                    that it has every solution; the other keys follow from it"
                .into(),
        ),
    })
}
