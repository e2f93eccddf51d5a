//! Checking a saved result, by other means than found it.

mod basis;
mod certificate;
mod extension;
mod point;

use pasl_core::{Budget, Field};
use pasl_syntax::{Error, Source};
use serde_json::Value;

use crate::{AnyInstance, Instance, Problem};

/// The newest format that can be read.
const FORMAT_VERSION: u64 = 1;

/// What [`verify`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether all that the result claims is true.
    pub is_valid: bool,
    /// What was checked and how, or the first claim that is false.
    pub reason: String,
}

/// What was checked and how, or else the claim that is false.
type Finding = Result<String, String>;

/// Checks the JSON that `pasl gb` or `pasl member --certificate` wrote.
///
/// A basis is checked exactly, by the plain [`reference`](crate::reference). Cofactors are checked
/// by evaluation at random matrices, with no straightening and no completion: a true identity always
/// passes, and a false one of degree d does with a chance below (d / 2^60)^3. In a presented algebra,
/// which has no points to draw, they are multiplied out and divided by the laws.
///
/// ```
/// let saved = r#"{"format_version":1, "command":"member", "ring":"matrix(2,2)", "field":"QQ",
///     "generators":["(1|1)", "(1|2)"], "elements":["(1,2|1,2)"],
///     "members":[true], "cofactors":[["(2|2)", "-(2|1)"]]}"#;
/// assert!(pasl::verify(saved, &Default::default())?.is_valid);
/// assert!(!pasl::verify(&saved.replace("-(2|1)", "(2|1)"), &Default::default())?.is_valid);
/// # Ok::<(), pasl::ReadError>(())
/// ```
pub fn verify(json: &str, budget: &Budget) -> Result<Verdict, Error> {
    fn over<F: Field>(instance: &Instance<F>, saved: &Saved) -> Result<Finding, Error> {
        match saved.text("command")? {
            "gb" => basis::verify(instance, saved),
            "member" if saved.0.get("cofactors").is_some() => certificate::verify(instance, saved),
            other => Err(malformed(&format!(
                "it is from `{other}`, and not from `gb` or `member --certificate`"
            ))),
        }
    }
    let saved = Saved(
        serde_json::from_str(json)
            .map_err(|error| malformed(&format!("it is not JSON: {error}")))?,
    );
    let finding = match saved.problem()?.with_budget(budget.clone()).instance()? {
        AnyInstance::Rational(instance) => over(&instance, &saved)?,
        AnyInstance::Modular(instance) => over(&instance, &saved)?,
    };
    let is_valid = finding.is_ok();
    Ok(Verdict {
        is_valid,
        reason: finding.unwrap_or_else(|fault| fault),
    })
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
        if !(1..=FORMAT_VERSION).contains(&version) {
            return Err(malformed(&format!(
                "its format is {version}, and this version reads format {FORMAT_VERSION}"
            )));
        }
        let mut problem = Problem::default();
        if self.0.get("presentation").is_some() {
            let lines = self.texts("presentation")?;
            let lines = itertools::join(lines.iter().map(Source::text), "\n");
            problem = Problem::parse(Source::new("presentation", &lines))?;
        }
        let source = |key: &str| Ok::<_, Error>(Source::new(key, self.text(key)?));
        problem = problem
            .with_ring(source("ring")?)
            .with_field(source("field")?);
        if self.0.get("order").is_some() {
            problem = problem.with_order(source("order")?);
        }
        if self.0.get("lt").is_some() {
            problem = problem.with_leading_terms(source("lt")?);
        }
        if let Some(base) = self.0.get("base") {
            problem = problem.with_base(Source::new("base", &base.to_string()));
        }
        Ok(problem)
    }
}

/// A list of strings, which errors will call `name` with their numbers.
fn sources(name: &str, list: &Value) -> Option<Vec<Source>> {
    let source = |(text, number): (&Value, usize)| {
        Some(Source::new(&format!("{name} {number}"), text.as_str()?))
    };
    list.as_array()?.iter().zip(1..).map(source).collect()
}
