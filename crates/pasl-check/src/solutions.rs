//! Checking saved solutions. The parametrization is proved, and all else is derived from it again.

use pasl_commands::solve::{coordinates, describe, system};
use pasl_commands::{Command, Job, Report};
use pasl_core::{BigInt, Field};
use pasl_problem::{Element, Instance};
use pasl_solve::{Form, Parametrization};
use pasl_syntax::Error;
use serde_json::{Value, json};

use super::strata::{ask, unanswered};
use super::{Finding, Saved, malformed};

/// What a parametrization determines. The first is there over QQ, and the second over GF(p).
const DERIVED: [&str; 7] = [
    "real",
    "factor_degrees",
    "count",
    "distinct",
    "coordinates",
    "eliminant",
    "solutions",
];

pub(super) fn verify<F: Field>(instance: &Instance<F>, saved: &Saved) -> Result<Finding, Error> {
    let keys = saved.0.as_object().into_iter().flatten();
    let question =
        keys.filter(|(key, _)| *key != "parametrization" && !DERIVED.contains(&key.as_str()));
    let question = question.map(|(key, value)| (key.clone(), value.clone()));
    let request = ask(&Saved(question.collect()), Command::Solve, &[])?;
    // The request has read the saved generators, and the instance has only the ring.
    let job = &mut Job::new(&request, instance, instance.ring().budget());
    let system = system(job).map_err(unanswered)?;
    let names = coordinates(job, &system).map_err(unanswered)?;
    let names: Vec<String> = names.iter().map(Element::to_string).collect();
    let parts = saved.get(
        "parametrization",
        "a list of parts as `solve` writes them",
        |list| each(list, |keys| part(keys, &names)),
    )?;
    let solutions = match system.check(parts)? {
        Ok(solutions) => solutions,
        Err(fault) => return Ok(Err(fault.into())),
    };
    let mut derived = describe(job, &system, &solutions).map_err(unanswered)?;
    derived.parametrization.clear();
    let derived =
        serde_json::to_value(derived.keys()).map_err(|error| malformed(&error.to_string()))?;
    Ok(
        match DERIVED
            .into_iter()
            .find(|&key| derived[key] != saved.0[key])
        {
            Some(key) if derived[key].is_number() => {
                Err(format!("{} is {}", json!(key), derived[key]))
            }
            Some(key) => Err(format!(
                "{} does not follow from the parametrization",
                json!(key)
            )),
            None => Ok(
                "the parametrization satisfies the equations exactly, and a new count shows that \
                    it has every solution; the other keys follow from it"
                    .into(),
            ),
        },
    )
}

fn part(keys: &Value, names: &[String]) -> Option<Parametrization> {
    let form = |text: &Value| Form::from_text(text.as_str()?, names);
    let factor = |keys: &Value| {
        Some((
            keys["multiplicity"].as_u64()?.try_into().ok()?,
            polynomial(&keys["factor"])?,
        ))
    };
    let mut part = Parametrization::default();
    part.chart = each(&keys["chart"], form)?;
    part.form = form(&keys["form"])?;
    part.eliminant = polynomial(&keys["eliminant"])?;
    part.factors = each(&keys["factors"], factor)?;
    part.denominator = polynomial(&keys["denominator"])?;
    part.numerators = each(&keys["numerators"], polynomial)?;
    Some(part)
}

fn polynomial(list: &Value) -> Option<Vec<BigInt>> {
    each(list, |value| value.as_number()?.as_str().parse().ok())
}

fn each<T>(list: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    list.as_array()?.iter().map(read).collect()
}
