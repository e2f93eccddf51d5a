//! Checking results about nonzero factors: identities, final polynomials and saturated bases.
//!
//! An identity is an ordinary certificate for a product, and is checked as one, with nothing
//! straightened. A claim that has no certificate is worked out again another way, where there is one.

use itertools::Itertools;
use pasl_commands::{Command, Outcome, Request};
use pasl_core::{Budget, Field, Symbol};
use pasl_problem::{AnyRing, Failure, Input, Instance, over_field};
use pasl_realize::Realizer;
use pasl_syntax::{Error, Source};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Finding, Saved, basis, certificate, malformed};

#[derive(Deserialize)]
struct Identity {
    product: Vec<(String, u32)>,
    power: u32,
    cofactors: Vec<String>,
}

fn read<'a, T: Deserialize<'a>>(saved: &'a Value, key: &str) -> Result<T, Error> {
    T::deserialize(&saved[key])
        .map_err(|error| malformed(&format!("its key \"{key}\" is wrong: {error}")))
}

pub(super) fn unanswered(failure: Failure) -> Error {
    match failure {
        Failure::Syntax(error) => error.into(),
        Failure::Mathematics(error) => error.into(),
        other => malformed(&other.to_string()),
    }
}

/// The saved question again, with another command and these elements.
pub(super) fn ask(saved: &Saved, command: Command, elements: &[String]) -> Result<Request, Error> {
    let mut question = saved.0.clone();
    question["command"] = command.name().into();
    let mut request =
        Request::deserialize(&question).map_err(|error| malformed(&error.to_string()))?;
    request.elements = elements.iter().cloned().map(Input::from).collect();
    Ok(request)
}

/// The place of the first element whose membership is as stated.
fn first_with(
    saved: &Saved,
    elements: &[String],
    is_member: bool,
    budget: &Budget,
) -> Result<Option<usize>, Error> {
    match pasl_commands::answer(&ask(saved, Command::Member, elements)?, budget)
        .map_err(unanswered)?
        .outcome
    {
        Outcome::Membership { members, .. } => Ok(members.iter().position(|&own| own == is_member)),
        _ => Err(malformed(
            "its key \"certificate\" does not belong in a result",
        )),
    }
}

impl Identity {
    /// How it was checked, or what is wrong with it.
    fn check<F: Field>(
        &self,
        instance: &Instance<F>,
        generators: &[String],
        nonzero: &[String],
        element: &str,
    ) -> Result<Finding, Error> {
        // Each text is read alone first, so that none can close a parenthesis that is put around it.
        let alone = |text: &str| {
            let mut elements = instance.read([Source::new("identity", text)])?.elements()?;
            elements
                .pop()
                .filter(|_| elements.is_empty())
                .ok_or_else(|| malformed("it has a list where an element belongs"))
        };
        alone(element)?;
        let allowed: Vec<_> = nonzero.iter().map(|text| alone(text)).try_collect()?;
        for (factor, _) in &self.product {
            if !allowed.contains(&alone(factor)?) {
                return Ok(Err(format!(
                    "its factor {factor} is not among those that are nonzero"
                )));
            }
        }
        let powers = self
            .product
            .iter()
            .map(|(factor, exponent)| (&factor[..], exponent));
        let mut powers = powers
            .chain([(element, &self.power)])
            .map(|(base, exponent)| format!("({base})^{exponent}"));
        let plain = json!({
            "generators": generators,
            "elements": [powers.join("*")],
            "members": [true],
            "cofactors": [self.cofactors],
        });
        Ok(
            certificate::verify(instance, &Saved(plain))?
                .map_err(|_| "its two sides differ".into()),
        )
    }
}

pub(super) fn identities<F: Field>(
    instance: &Instance<F>,
    saved: &Saved,
) -> Result<Finding, Error> {
    let (generators, elements): (Vec<String>, Vec<String>) =
        (read(&saved.0, "generators")?, read(&saved.0, "elements")?);
    let (members, identities): (Vec<bool>, Vec<Option<Identity>>) =
        (read(&saved.0, "members")?, read(&saved.0, "identities")?);
    let nonzero = read::<Option<Vec<String>>>(&saved.0, "nonzero")?.unwrap_or_default();
    let is_radical = read::<Option<bool>>(&saved.0, "radical")? == Some(true);
    if members.len() != elements.len() || !identities.iter().map(Option::is_some).eq(members) {
        return Ok(Err(
            "there is not one answer for each element, and one identity for each member".into(),
        ));
    }
    let (mut methods, mut outsiders) = (Vec::new(), Vec::new());
    for (number, element, identity) in itertools::izip!(1.., elements, identities) {
        let Some(identity) = identity else {
            outsiders.push((number, element));
            continue;
        };
        let finding = match identity.power {
            2.. if !is_radical => Err("it is for a power of the element".into()),
            _ => identity.check(instance, &generators, &nonzero, &element)?,
        };
        match finding {
            Ok(method) => methods = vec![format!("{method}, times its nonzero factors")],
            Err(fault) => {
                return Ok(Err(format!(
                    "the identity of element {number} is wrong: {fault}"
                )));
            }
        }
    }
    let (numbers, texts): (Vec<usize>, Vec<String>) = outsiders.into_iter().unzip();
    if !texts.is_empty() {
        if let Some(place) = first_with(saved, &texts, true, instance.ring().budget())? {
            return Ok(Err(format!("element {} is a member", numbers[place])));
        }
        methods.push(
            "each other element, which has no certificate, was decided again the same way".into(),
        );
    }
    Ok(Ok(methods.join("; ")))
}

/// A basis of a saturation. Once its elements are known to lie in that, they may join the
/// generators, and saturating by one factor after another then has little to do.
pub(super) fn saturated_basis<F: Field>(
    instance: &Instance<F>,
    saved: &Saved,
) -> Result<Finding, Error> {
    let (claimed, budget): (Vec<String>, _) = (read(&saved.0, "basis")?, instance.ring().budget());
    if let Some(place) = first_with(saved, &claimed, false, budget)? {
        return Ok(Err(format!(
            "element {} of the basis is not in the saturation",
            place + 1
        )));
    }
    let mut request = ask(saved, Command::Gb, &[])?;
    request
        .generators
        .extend(claimed.into_iter().map(Input::from));
    request.options = request.options.without_shortcuts();
    let mut plain = saved.0.clone();
    plain["generators"] = json!(
        pasl_commands::answer(&request, budget)
            .map_err(unanswered)?
            .outcome
    )["basis"]
        .take();
    Ok(match basis::verify(instance, &Saved(plain))? {
        Ok(method) => Ok(format!("{method}, saturated by one factor after another")),
        Err(fault) => Err(format!("with the generators of the saturation, {fault}")),
    })
}

/// The lines that `realize` wrote, unless the text is something else.
pub(super) fn realized(json: &str, budget: &Budget) -> Result<Option<Finding>, Error> {
    let mut lines = serde_json::Deserializer::from_str(json)
        .into_iter::<Value>()
        .peekable();
    let is_own = |line: &Value| line["command"] == "realize";
    if !json.contains("\"realize\"")
        || !lines
            .peek()
            .is_some_and(|line| line.as_ref().is_ok_and(is_own))
    {
        return Ok(None);
    }
    let [mut proved, mut repeated, mut open] = [0_u64; 3];
    for line in lines {
        let saved = Saved(line.map_err(|error| malformed(&format!("it is not JSON: {error}")))?);
        let counter = match (&saved.0["realizable"], &saved.0["final_polynomial"]) {
            (Value::Null, _) => {
                open += 1;
                continue;
            }
            (_, Value::Null) => &mut repeated,
            _ => &mut proved,
        };
        if let Some(fault) = fault_of_line(&saved, budget)? {
            return Ok(Some(Err(format!("line {}: {fault}", saved.0["line"]))));
        }
        *counter += 1;
    }
    let counts = [
        (proved, "final polynomials that hold at random points"),
        (
            repeated,
            "dimensions found again from the dual matroid, with the charts unchecked",
        ),
        (open, "lines that claim nothing"),
    ];
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    Ok(Some(Ok(counts
        .map(|(count, what)| format!("{what}: {count} in all"))
        .join("; "))))
}

fn fault_of_line(saved: &Saved, budget: &Budget) -> Result<Option<String>, Error> {
    let ring = AnyRing::new(&saved.problem()?.with_budget(budget.clone())).map_err(unanswered)?;
    let realizer = Realizer::new(&ring).map_err(unanswered)?;
    let matroid = realizer.read(saved.text("matroid")?, budget)?;
    let claim: (bool, i64) = (read(&saved.0, "realizable")?, read(&saved.0, "dimension")?);
    let Some(identity) = read::<Option<Identity>>(&saved.0, "final_polynomial")? else {
        let found = realizer.realize(&matroid.dual(), budget)?;
        return Ok(((found.is_realizable(), found.dimension) != claim)
            .then(|| format!("the dimension is {}", found.dimension)));
    };
    let first = ring.notation().first_index();
    let text = |indices: Vec<u32>| {
        Symbol::Bracket(indices.iter().map(|index| index + first - 1).collect()).to_string()
    };
    let (vanishing, bases) = (
        matroid.vanishing().map(text).collect_vec(),
        matroid.bases().map(text).collect_vec(),
    );
    let generators: Vec<String> = read(&saved.0["final_polynomial"], "generators")?;
    let finding = match generators
        .iter()
        .find(|generator| !vanishing.contains(generator))
    {
        _ if claim != (false, -1) => Err("the matroid is said to have a realization".into()),
        Some(generator) => Err(format!("{generator} is not one of the vanishing brackets")),
        None => over_field!(ring, |instance| identity.check(
            instance,
            &generators,
            &bases,
            "1"
        )?),
    };
    Ok(finding
        .err()
        .map(|fault| format!("the final polynomial is wrong: {fault}")))
}
