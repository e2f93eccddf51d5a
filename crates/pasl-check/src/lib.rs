#![doc = include_str!("../README.md")]

mod basis;
mod canonical;
mod certificate;
mod extension;
mod point;
mod size;
mod solutions;
mod strata;

use pasl_core::Field;
use pasl_problem::{AnyInstance, FORMAT_VERSION, Header, Instance, Problem};
use pasl_syntax::Source;
use serde::{Deserialize, Serialize, ser::SerializeMap};
use serde_json::Value;

pub use pasl_core::Budget;
pub use pasl_syntax::Error;

/// What [`verify`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether all that the result claims is true.
    pub is_valid: bool,
    /// What was checked and how, or the first claim that is false.
    pub reason: String,
}

impl Serialize for Verdict {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = serializer.serialize_map(None)?;
        keys.serialize_entry("format_version", &FORMAT_VERSION)?;
        keys.serialize_entry("command", "verify")?;
        keys.serialize_entry("valid", &self.is_valid)?;
        keys.serialize_entry("reason", &self.reason)?;
        keys.end()
    }
}

/// What was checked and how, or else the claim that is false.
type Finding = Result<String, String>;

/// Checks the JSON that `pasl gb`, `pasl member --certificate`, `pasl realize` or `pasl solve` wrote.
///
/// A basis is checked exactly, by the plain [`reference`](pasl_gb::reference). Cofactors are checked
/// by evaluation at random matrices, with no straightening and no completion: a true identity always
/// passes, and a false one does with a chance below 2^-80, whatever its degree. In a presented algebra,
/// which has no points to draw, they are multiplied out and divided by the laws.
pub fn verify(json: &str, budget: &Budget) -> Result<Verdict, Error> {
    fn over<F: Field>(instance: &Instance<F>, saved: &Saved) -> Result<Finding, Error> {
        match saved.text("command")? {
            "gb" if ["nonzero", "ordinary"]
                .iter()
                .all(|key| saved.0.get(key).is_some()) =>
            {
                Err(malformed(
                    "an ordinary basis is checked only without nonzero factors",
                ))
            }
            "gb" if saved.0.get("nonzero").is_some() => strata::saturated_basis(instance, saved),
            "member" if saved.0.get("identities").is_some() => strata::identities(instance, saved),
            "gb" => basis::verify(instance, saved),
            "member" if saved.0.get("cofactors").is_some() => certificate::verify(instance, saved),
            "solve" => solutions::verify(instance, saved),
            other => Err(malformed(&format!(
                "it is from `{other}`, and not from `gb` or `member --certificate`, nor from `solve` or `realize`"
            ))),
        }
    }
    if let Some(finding) = strata::realized(json, budget)? {
        return Ok(verdict(finding));
    }
    let saved = Saved(
        serde_json::from_str(json)
            .map_err(|error| malformed(&format!("it is not JSON: {error}")))?,
    );
    let finding = match saved.problem()?.with_budget(budget.clone()).instance()? {
        AnyInstance::Rational(instance) => over(&instance, &saved)?,
        AnyInstance::Modular(instance) => over(&instance, &saved)?,
    };
    Ok(verdict(finding))
}

fn verdict(finding: Finding) -> Verdict {
    Verdict {
        is_valid: finding.is_ok(),
        reason: finding.unwrap_or_else(|fault| fault),
    }
}

fn malformed(reason: &str) -> Error {
    pasl_core::Error::Invalid(format!("cannot verify this result: {reason}")).into()
}

/// The saved object.
struct Saved(Value);

impl Saved {
    fn get<'a, T>(
        &'a self,
        key: &str,
        kind: &str,
        read: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<T, Error> {
        self.0
            .get(key)
            .and_then(read)
            .ok_or_else(|| malformed(&format!("it needs the key \"{key}\", with {kind}")))
    }

    fn text(&self, key: &str) -> Result<&str, Error> {
        self.get(key, "a string", Value::as_str)
    }

    fn texts(&self, key: &str) -> Result<Vec<Source>, Error> {
        self.get(key, "a list of strings", |list| sources(key, list))
    }

    fn problem(&self) -> Result<Problem, Error> {
        let version = self.get("format_version", "a number", Value::as_u64)?;
        if !(1..=FORMAT_VERSION.into()).contains(&version) {
            return Err(malformed(&format!(
                "its format is {version}, and this version reads format {FORMAT_VERSION}"
            )));
        }
        // A request may leave the field to its default, but a result always names it.
        self.text("ring").and(self.text("field"))?;
        let header = Header::deserialize(&self.0).map_err(|error| malformed(&error.to_string()))?;
        header.problem()
    }
}

/// A list of strings, which errors will call `name` with their numbers.
fn sources(name: &str, list: &Value) -> Option<Vec<Source>> {
    let source = |(text, number): (&Value, usize)| {
        Some(Source::new(&format!("{name} {number}"), text.as_str()?))
    };
    list.as_array()?.iter().zip(1..).map(source).collect()
}
