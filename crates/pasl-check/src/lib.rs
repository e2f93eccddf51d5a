#![doc = include_str!("../README.md")]

mod basis;
mod canonical;
mod certificate;
mod chart;
mod components;
mod details;
mod extension;
mod members;
mod point;
mod question;
mod realized;
mod saved;
mod size;
mod solutions;

use pasl_core::Field;
use pasl_problem::{AnyRing, FORMAT_VERSION, Header, Instance, over_field};
use serde::Serialize;
use serde::ser::SerializeMap;

use self::saved::{Saved, malformed};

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

/// Checks the JSON that `pasl gb`, `member --certificate`, `components`, `realize` or `solve` wrote:
/// one result, several in a row, or a list of them. A key that no check reads is an error.
///
/// A basis is checked exactly, by the plain [`reference`](pasl_gb::reference). Cofactors are checked
/// by evaluation at random matrices, with no straightening and no completion: a true identity always
/// passes, and a false one does with a chance below 2^-80, whatever its degree. In a presented algebra,
/// which has no points to draw, they are multiplied out and divided by the laws.
pub fn verify(json: &str, budget: &Budget) -> Result<Verdict, Error> {
    let mut counts: Vec<(String, u64)> = Vec::new();
    let (mut last, mut is_census) = (None::<(Header, AnyRing)>, false);
    for (saved, number) in Saved::each_in(json).zip(1..) {
        budget.check_now()?;
        let mut saved = saved?;
        let (command, header) = (saved.take::<String>("command")?, saved.header()?);
        let ring = match last.take() {
            Some((known, ring)) if known == header => ring,
            _ => saved::ring(&header, budget)?,
        };
        let line: Option<u64> = match command.as_str() {
            "realize" => Some(saved.take("line")?),
            _ => None,
        };
        let assumed: Option<Vec<String>> = saved.optional("assumed_nonzero")?;
        let finding = over_field!(ring, |instance| check(&command, &ring, instance, saved))?;
        let finding = finding.map(|method| match assumed {
            Some(_) => {
                method + ", for general parameters; what it assumes not to vanish is not checked"
            }
            None => method,
        });
        let method = match (finding, line) {
            (Ok(method), _) => method,
            (Err(fault), Some(line)) => return Ok(invalid(format!("line {line}: {fault}"))),
            (Err(fault), None) if number == 1 => return Ok(invalid(fault)),
            (Err(fault), None) => return Ok(invalid(format!("result {number}: {fault}"))),
        };
        match counts.iter_mut().find(|known| known.0 == method) {
            Some((_, count)) => *count += 1,
            None => counts.push((method, 1)),
        }
        (last, is_census) = (Some((header, ring)), is_census || line.is_some());
    }
    let reason = match &counts[..] {
        [] => return Err(malformed("it is not JSON: there is nothing in it")),
        [(method, 1)] if !is_census => method.clone(),
        _ => {
            let counts = counts.iter();
            itertools::join(
                counts.map(|(what, count)| format!("{what}: {count} in all")),
                "; ",
            )
        }
    };
    Ok(Verdict {
        is_valid: true,
        reason,
    })
}

fn invalid(reason: String) -> Verdict {
    Verdict {
        is_valid: false,
        reason,
    }
}

/// Each check takes the keys that it reads, and calls [`Saved::finish`] before it starts.
fn check<F: Field>(
    command: &str,
    ring: &AnyRing,
    instance: &Instance<F>,
    saved: Saved,
) -> Result<Finding, Error> {
    match command {
        "gb" => basis::verify(instance, saved),
        "member" if saved.has("cofactors") || saved.has("identities") => {
            members::verify(instance, saved)
        }
        "solve" if !instance.ring().field().is_prime_field() => {
            Err(malformed("solutions are checked only over QQ and GF(p)"))
        }
        "components" => {
            let variables = ring
                .variables(instance.ring().budget())
                .map_err(saved::unanswered)?;
            let variables = variables
                .iter()
                .flat_map(|own| own.polynomials(instance.ring()).to_vec());
            components::verify(instance, &Vec::from_iter(variables), saved)
        }
        "solve" => solutions::verify(instance, saved),
        "realize" => realized::verify(ring, instance, saved),
        other => Err(malformed(&format!(
            "it is from `{other}`, and not from `gb` or `member --certificate`, nor from `components`, `solve` or `realize`"
        ))),
    }
}
