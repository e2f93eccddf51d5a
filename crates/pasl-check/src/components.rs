//! Checking saved components.
//!
//! That each holds the ideal, its dimension, what vanishes on it and its basis are checked on its own
//! problem. That they are prime and cover the zeros has no certificate: the components are found again,
//! with no use of symmetry, and each must be one of those that were saved.

use itertools::Itertools;
use pasl_components::{Component, Variety, primary_decomposition};
use pasl_core::{Ambient, Field, Polynomial, PolynomialOrder, Ring};
use pasl_families::ordinary_model;
use pasl_problem::Instance;
use pasl_syntax::Error;
use serde::Deserialize;
use serde_json::Value;

use crate::question::Question;
use crate::saved::{Saved, malformed, sources};
use crate::{Finding, basis, canonical};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Claim {
    pub(crate) dimension: usize,
    /// Only a label, which groups them in print.
    #[serde(rename = "orbit")]
    _orbit: Option<usize>,
    generators: Vec<String>,
    nonzero: Vec<String>,
    vanishing: Option<Vec<String>>,
    degree: Option<Value>,
    basis: Option<Vec<String>>,
    embedded: Option<bool>,
    primary: Option<Vec<String>>,
}

fn read<F: Field>(instance: &Instance<F>, texts: &[String]) -> Result<Vec<Polynomial<F>>, Error> {
    canonical::read_each(
        instance,
        &Ambient::new(instance.ring()),
        &sources("element", texts),
    )
}

fn holds<F: Field>(ideal: &Question<F>, elements: &[Polynomial<F>]) -> Result<Vec<bool>, Error> {
    ideal.on_stratum(&[], |stratum, model| {
        stratum.contains_each(&model.translate_all(elements)?)
    })
}

fn plain<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    nonzero: &[Polynomial<F>],
) -> Question<F> {
    Question {
        space: Ambient::new(ring),
        generators: generators.to_vec(),
        nonzero: nonzero.to_vec(),
    }
}

/// The degree of the quotient, as JSON has it.
fn degree<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<String, Error> {
    let options = Default::default();
    if generators.iter().all(|own| ring.is_homogeneous(own)) {
        return Ok(pasl_gb::hilbert_series(ring, generators, &options)?
            .series
            .degree()
            .to_string());
    }
    let model = ordinary_model(ring, PolynomialOrder::Grevlex)?;
    let generators = [model.translate_all(generators)?, model.relations()?].concat();
    Ok(
        pasl_gb::hilbert_series(model.ring(), &generators, &options)?
            .series
            .degree()
            .to_string(),
    )
}

impl Claim {
    fn problem<F: Field>(&self, instance: &Instance<F>) -> Result<Question<F>, Error> {
        let [generators, nonzero] =
            [&self.generators, &self.nonzero].map(|own| sources("element", own));
        Question::read(
            instance,
            Ambient::new(instance.ring()),
            &generators,
            &nonzero,
        )
    }

    /// What is wrong with it on its own, as a component of the `whole`.
    fn fault<F: Field>(
        &self,
        instance: &Instance<F>,
        own: &Question<F>,
        whole: &Question<F>,
        variables: &[Polynomial<F>],
    ) -> Result<Option<String>, Error> {
        let members = holds(own, &[&whole.generators, variables].concat())?;
        let (of_ideal, of_variables) = members.split_at(whole.generators.len());
        let vanishing = variables
            .iter()
            .zip(of_variables)
            .filter(|both| *both.1)
            .map(|both| both.0);
        let dimension = own.on_stratum(&[], |stratum, _| stratum.dimension())?;
        if of_ideal.contains(&false) {
            return Ok(Some("it does not hold the ideal".into()));
        } else if dimension != self.dimension as i64 {
            return Ok(Some(format!("its dimension is {dimension}")));
        } else if let Some(claimed) = &self.vanishing
            && read(instance, claimed)?.iter().counts() != vanishing.counts()
        {
            return Ok(Some("other coordinates vanish on it".into()));
        }
        let Some(texts) = &self.basis else {
            return Ok(self
                .degree
                .as_ref()
                .map(|_| "it has a degree but no basis".into()));
        };
        let elements = read(instance, texts)?;
        let found = degree(instance.ring(), &[&own.generators[..], &elements].concat())?;
        Ok(match basis::of_saturation(instance, own, elements, None)? {
            Err(fault) => Some(fault),
            Ok(_)
                if self
                    .degree
                    .as_ref()
                    .is_some_and(|own| own.to_string().trim_matches('"') != found) =>
            {
                Some(format!("its degree is {found}"))
            }
            Ok(_) => None,
        })
    }
}

/// Whether a saved problem gives the prime of a component that was found again.
fn is_same<F: Field>(saved: &Question<F>, found: &Component<F>) -> Result<bool, Error> {
    let prime = plain(&saved.space.ring, &found.generators, &found.nonzero);
    let members = holds(&prime, &[&saved.generators[..], &saved.nonzero].concat())?;
    let (generators, nonzero) = members.split_at(saved.generators.len());
    if generators.contains(&false) || nonzero.contains(&true) {
        return Ok(false);
    }
    // The saved ideal lies in the prime. It is no smaller if it is prime and has that dimension.
    let variety =
        Variety::new(&saved.space.ring, &saved.generators, &saved.nonzero)?.without_symmetry();
    let proof = saved.on_stratum(&[], |stratum, _| stratum.factors_of_prime(found.dimension))?;
    Ok(
        proof.is_some() && saved.space.ring.field().is_prime_field() || {
            let components = variety.components()?;
            components.len() == 1 && variety.is_radical(&components)?
        },
    )
}

/// What is wrong with the claims, given the primes that were `found` again. Otherwise, the place of
/// each claim among those.
pub(crate) fn match_up<F: Field>(
    instance: &Instance<F>,
    whole: &Question<F>,
    claims: &[Claim],
    found: &[Component<F>],
    variables: &[Polynomial<F>],
) -> Result<Result<Vec<usize>, String>, Error> {
    let mut places = Vec::new();
    for (claim, number) in claims.iter().zip(1..) {
        let own = claim.problem(instance)?;
        if let Some(fault) = claim.fault(instance, &own, whole, variables)? {
            return Ok(Err(format!("component {number} is wrong: {fault}")));
        }
        let vanishing = claim
            .vanishing
            .as_ref()
            .map(|own| read(instance, own))
            .transpose()?;
        let mut place = None;
        for (other, component) in found
            .iter()
            .enumerate()
            .filter(|both| !places.contains(&both.0))
        {
            let is_like =
                |own: &Vec<_>| component.vanishing.iter().all(|other| own.contains(other));
            if component.dimension == claim.dimension
                && vanishing.as_ref().is_none_or(is_like)
                && is_same(&own, component)?
            {
                place = Some(other);
                break;
            }
        }
        match place {
            Some(place) => places.push(place),
            None => {
                return Ok(Err(format!(
                    "component {number} is none of the primes, or repeats one"
                )));
            }
        }
    }
    Ok(match places.len() < found.len() {
        true => Err(format!(
            "they do not cover the zeros: there are {} components",
            found.len()
        )),
        false => Ok(places),
    })
}

pub(crate) fn verify<F: Field>(
    instance: &Instance<F>,
    variables: &[Polynomial<F>],
    mut saved: Saved,
) -> Result<Finding, Error> {
    let ring = instance.ring();
    let (generators, nonzero) = (saved.texts("generators")?, saved.any_texts("nonzero")?);
    let (claims, dimensions): (Vec<Claim>, Vec<usize>) =
        (saved.take("components")?, saved.take("dimensions")?);
    let degrees: Option<Vec<Value>> = saved.optional("degrees")?;
    let [is_prime, is_radical]: [Option<bool>; 2] =
        [saved.optional("is_prime")?, saved.optional("is_radical")?];
    if saved.optional("truncated")? == Some(true) {
        return Err(malformed("a bound cut its list of components short"));
    }
    saved.finish()?;
    if !claims.iter().map(|claim| claim.dimension).eq(dimensions)
        || degrees.is_some_and(|all| {
            !claims
                .iter()
                .map(|own| own.degree.clone())
                .eq(all.into_iter().map(Some))
        })
    {
        return Ok(Err("its lists are not those of its components".into()));
    }
    let whole = Question::read(instance, Ambient::new(ring), &generators, &nonzero)?;
    let variety = Variety::new(ring, &whole.generators, &whole.nonzero)?.without_symmetry();
    let minimal = variety.components()?;
    let is_primary = claims
        .iter()
        .any(|own| own.primary.is_some() || own.embedded.is_some());
    let parts = is_primary
        .then(|| primary_decomposition(ring, &whole.generators, &whole.nonzero))
        .transpose()?;
    let associated = parts
        .as_ref()
        .map(|parts| parts.iter().map(|part| part.prime.clone()).collect_vec());
    let places = match match_up(
        instance,
        &whole,
        &claims,
        associated.as_ref().unwrap_or(&minimal),
        variables,
    )? {
        Ok(places) => places,
        Err(fault) => return Ok(Err(fault)),
    };
    if let Some(parts) = &parts {
        let parts = places.iter().map(|&place| &parts[place]).collect_vec();
        if let Some(fault) = primary_fault(instance, &whole, &claims, &parts)? {
            return Ok(Err(fault));
        }
    }
    if is_prime.is_some() || is_radical.is_some() {
        let truth = variety.is_radical(&minimal)?;
        for (key, claim, truth) in [
            ("is_radical", is_radical, truth),
            ("is_prime", is_prime, truth && minimal.len() == 1),
        ] {
            if claim.is_some_and(|claim| claim != truth) {
                return Ok(Err(format!("\"{key}\" is {truth}")));
            }
        }
    }
    Ok(Ok("each component holds the ideal and has its dimension. That they are prime and cover the zeros \
           was found again by the code of `components`, so is not checked independently, and the orbits \
           are not checked"
        .into()))
}

/// What is wrong with the primary components, each beside the part that has its prime.
fn primary_fault<F: Field>(
    instance: &Instance<F>,
    whole: &Question<F>,
    claims: &[Claim],
    parts: &[&pasl_components::Primary<F>],
) -> Result<Option<String>, Error> {
    let (ring, mut common) = (instance.ring(), vec![instance.ring().one()]);
    for (claim, part, number) in itertools::izip!(claims, parts, 1..) {
        let wrong = |fault: &str| {
            Ok(Some(format!(
                "the primary ideal of component {number} {fault}"
            )))
        };
        let Some(texts) = claim
            .primary
            .as_ref()
            .filter(|_| claim.embedded == Some(part.is_embedded))
        else {
            return wrong("is missing, or wrongly said to be embedded or not");
        };
        let own = Question::read(
            instance,
            Ambient::new(ring),
            &sources("element", texts),
            &[],
        )?;
        let is_primary = match &primary_decomposition(ring, &own.generators, &[])?[..] {
            [only] => {
                only.prime.dimension == part.prime.dimension
                    && !holds(&plain(ring, &part.prime.generators, &[]), &own.generators)?
                        .contains(&false)
            }
            _ => false,
        };
        if !is_primary || holds(&own, &whole.generators)?.contains(&false) {
            return wrong("is not primary for its prime, or does not hold the ideal");
        } else if basis::of_saturation(instance, &own, read(instance, texts)?, None)?.is_err() {
            return wrong("is not given by its reduced basis");
        }
        common = pasl_syzygy::intersection(ring, &common, &own.generators, &Default::default())?
            .elements;
    }
    let is_larger = holds(whole, &common)?.contains(&false);
    Ok(is_larger.then(|| "the intersection of the primary ideals is larger than the ideal".into()))
}
