//! Checking saved answers on membership: cofactors, and identities with nonzero factors.

use pasl_core::{Ambient, Field, Polynomial};
use pasl_problem::Instance;
use pasl_syntax::{Error, Sort, Source};
use serde::Deserialize;

use crate::certificate::{self, Claim, Parsed};
use crate::question::{self, Question};
use crate::saved::{Saved, malformed, sources};
use crate::{Finding, canonical};

/// For each element, its identity if it is a member.
type Identities = Vec<Option<Identity>>;

/// That a product of nonzero factors, times a power of an element, is a combination of generators.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Identity {
    product: Vec<(String, u32)>,
    power: u32,
    cofactors: Vec<String>,
}

impl Identity {
    /// What it claims, or else why it proves nothing about these nonzero factors and so many generators.
    pub(crate) fn claim<F: Field>(
        &self,
        instance: &Instance<F>,
        (number, element): (usize, Parsed),
        nonzero: &[Polynomial<F>],
        generators: usize,
    ) -> Result<Result<Claim, String>, Error> {
        let (texts, exponents): (Vec<String>, Vec<u32>) = self.product.iter().cloned().unzip();
        let factors = sources("factor", &texts);
        let values = canonical::read_each(instance, &Ambient::new(instance.ring()), &factors)?;
        if let Some(place) = values.iter().position(|value| !nonzero.contains(value)) {
            return Ok(Err(format!(
                "its factor {} is not among those that are nonzero",
                texts[place]
            )));
        } else if self.cofactors.len() != generators {
            return Ok(Err(
                "it does not have one cofactor for each generator".into()
            ));
        } else if self.power == 0 {
            return Ok(Err("the power of the element is 0".into()));
        }
        let factors = certificate::parse(instance, &factors, Sort::Element)?;
        let mut powers: Vec<(Parsed, u32)> = factors.into_iter().zip(exponents).collect();
        powers.extend((self.power > 1).then(|| (element.clone(), self.power - 1)));
        let cofactors = sources("cofactor", &self.cofactors);
        Ok(Ok(Claim {
            number,
            powers,
            element,
            cofactors: certificate::parse(instance, &cofactors, Sort::Element)?,
        }))
    }
}

/// The identities of a result, and whether they may be for powers. Only those with a product may
/// stand beside nonzero factors.
fn identities(saved: &mut Saved) -> Result<(Identities, Vec<Source>, bool), Error> {
    let Some(lists) = saved.optional::<Vec<Option<Vec<String>>>>("cofactors")? else {
        let is_radical = saved.optional("radical")? == Some(true);
        return Ok((
            saved.take("identities")?,
            saved.any_texts("nonzero")?,
            is_radical,
        ));
    };
    let plain = |cofactors| Identity {
        product: Vec::new(),
        power: 1,
        cofactors,
    };
    let identities = lists.into_iter().map(|list| list.map(plain)).collect();
    Ok((identities, Vec::new(), false))
}

pub(crate) fn verify<F: Field>(instance: &Instance<F>, mut saved: Saved) -> Result<Finding, Error> {
    let (space, is_plain) = (
        question::space(instance.ring(), &mut saved)?,
        saved.has("cofactors"),
    );
    let (generators, elements) = (saved.texts("generators")?, saved.texts("elements")?);
    let members: Vec<bool> = saved.take("members")?;
    let (identities, nonzero, is_radical) = identities(&mut saved)?;
    // Every answer is checked in full, wherever the work was cut.
    saved.truncation()?;
    saved.finish()?;
    if members.len() != elements.len() || !identities.iter().map(Option::is_some).eq(members) {
        return Ok(Err(
            "there is not one answer for each element, and one list of cofactors for each member"
                .into(),
        ));
    }
    let sort = match space.module() {
        Some(_) if !is_plain => return Err(malformed("it has identities for a submodule")),
        Some(module) => Sort::Vector(module.rank() as u32),
        None => Sort::Element,
    };
    let trees = certificate::parse(instance, &generators, sort)?;
    let factors = canonical::read(instance, &Ambient::new(&space.scalars), &nonzero)?;
    let wrong = |number, fault| format!("the identity of element {number} is wrong: {fault}");
    let (mut claims, mut outsiders) = (Vec::new(), Vec::new());
    let parsed = certificate::parse(instance, &elements, sort)?;
    for (number, text, tree, identity) in itertools::izip!(1.., elements, parsed, identities) {
        let claim = match identity {
            None => {
                outsiders.push((number, text));
                continue;
            }
            Some(Identity { power: 2.., .. }) if !is_radical => {
                Err("it is for a power of the element".into())
            }
            Some(identity) => identity.claim(instance, (number, tree), &factors, trees.len())?,
        };
        match claim {
            Ok(claim) => claims.push(claim),
            Err(fault) => return Ok(Err(wrong(number, fault))),
        }
    }
    let mut methods = Vec::new();
    match certificate::check(instance.ring(), &trees, &claims)? {
        Ok(_) if claims.is_empty() => {}
        Ok(how) if is_plain => methods.push(format!("the cofactors give each member {how}")),
        Ok(how) => methods.push(format!(
            "the cofactors give each member {how}, times its nonzero factors"
        )),
        Err(number) if is_plain => {
            return Ok(Err(format!(
                "the cofactors of element {number} do not give it"
            )));
        }
        Err(number) => return Ok(Err(wrong(number, "its two sides differ".into()))),
    }
    if !outsiders.is_empty() {
        let (numbers, texts): (Vec<usize>, Vec<Source>) = outsiders.into_iter().unzip();
        let elements = canonical::read_each(instance, &space, &texts)?;
        let question = Question {
            nonzero: factors,
            ..Question::read(instance, space, &generators, &[])?
        };
        let members = question.members(&elements, is_radical)?;
        if let Some(place) = members.iter().position(|&is_member| is_member) {
            return Ok(Err(format!("element {} is a member", numbers[place])));
        }
        methods.push(match question.nonzero.is_empty() && !is_radical {
            true => "each other element leaves a remainder by the plain reference's basis".into(),
            false => "each other element, which has no certificate, was decided again".into(),
        });
    }
    Ok(Ok(methods.join(", and ")))
}
