//! Checking one line that `realize` wrote.

use itertools::Itertools;
use pasl_core::{Ambient, Field, Polynomial, Symbol};
use pasl_problem::{AnyRing, Instance};
use pasl_realize::Realizer;
use pasl_strata::Matroid;
use pasl_syntax::{Error, Sort, Source};
use serde_json::{Map, Value};

use crate::chart::Chart;
use crate::details::Details;
use crate::members::Identity;
use crate::saved::{Saved, malformed, sources, unanswered};
use crate::{Finding, canonical, certificate};

pub(crate) fn verify<F: Field>(
    ring: &AnyRing,
    instance: &Instance<F>,
    mut saved: Saved,
) -> Result<Finding, Error> {
    let text: String = saved.take("matroid")?;
    // The bounds of a run that was cut short.
    saved.optional::<Map<String, Value>>("bounds")?;
    let is_refused = saved.optional::<String>("error")?.is_some();
    let claim: (Option<bool>, Option<i64>) = match is_refused {
        true => (None, None),
        false => (saved.take("realizable")?, saved.take("dimension")?),
    };
    let (Some(is_realizable), Some(dimension)) = claim else {
        if claim != (None, None) {
            return Err(malformed(
                "it has only one of \"realizable\" and \"dimension\"",
            ));
        }
        saved.optional::<String>("reason")?;
        return saved
            .finish()
            .map(|()| Ok("lines that claim nothing".into()));
    };
    if saved
        .optional::<String>("over")?
        .is_some_and(|over| over != "closure")
    {
        return Err(malformed("its key \"over\" is not \"closure\""));
    }
    let chart = (saved.has("chart_ring")).then(|| Chart::read(instance, &mut saved));
    let chart = chart.transpose()?;
    let proof = saved
        .optional("final_polynomial")?
        .map(final_polynomial)
        .transpose()?;
    let details = Details::read(&mut saved)?;
    saved.finish()?;

    let (realizer, budget) = (
        Realizer::new(ring).map_err(unanswered)?,
        instance.ring().budget(),
    );
    let matroid = realizer.read(&text, budget)?;
    if is_realizable != (dimension >= 0) || dimension < -1 {
        return Ok(Err(format!(
            "its answer does not go with the dimension {dimension}"
        )));
    }
    let wrong = |fault| Ok(Err(format!("the final polynomial is wrong: {fault}")));
    let method = match (proof, &chart) {
        (Some(_), _) if is_realizable => {
            return wrong("the matroid is said to have a realization".to_owned());
        }
        (Some((generators, identity)), _) => {
            match refutes(instance, &matroid, &generators, &identity)? {
                Some(fault) => return wrong(fault),
                None => "final polynomials that hold at random points",
            }
        }
        (None, Some(chart)) if is_realizable => match chart.fault(&matroid)? {
            Some(fault) => return Ok(Err(format!("the chart is wrong: {fault}"))),
            None => "charts that have each realization once, and nothing else",
        },
        (None, _) => match realizer.realize(&matroid.dual(), budget)?.dimension {
            found if found != dimension => return Ok(Err(format!("the dimension is {found}"))),
            _ => "dimensions found again from the dual matroid",
        },
    };
    match chart.as_ref().map(Chart::dimension).transpose()? {
        Some(found) if found != dimension => {
            return Ok(Err(format!("the dimension of the chart is {found}")));
        }
        _ if details.is_empty() => return Ok(Ok(method.into())),
        _ => {}
    }
    Ok(
        match details.fault(instance, &matroid, is_realizable, chart.as_ref())? {
            Some(fault) => Err(fault),
            None => Ok(format!(
                "{method}, with any point checked and further answers found again from the dual"
            )),
        },
    )
}

/// The generators of a final polynomial, and the identity beside them.
fn final_polynomial(mut keys: Map<String, Value>) -> Result<(Vec<String>, Identity), Error> {
    let generators = serde_json::from_value(keys.remove("generators").unwrap_or_default());
    let both = generators.and_then(|own| Ok((own, serde_json::from_value(keys.into())?)));
    both.map_err(|error| malformed(&format!("its key \"final_polynomial\" is wrong: {error}")))
}

/// What keeps an identity from being a product of bases in the ideal of the other brackets.
fn refutes<F: Field>(
    instance: &Instance<F>,
    matroid: &Matroid,
    generators: &[String],
    identity: &Identity,
) -> Result<Option<String>, Error> {
    let ring = instance.ring();
    let bracket = |indices| ring.generator(&Symbol::Bracket(indices));
    let vanishing: Vec<Polynomial<F>> = matroid.vanishing().map(bracket).try_collect()?;
    let bases: Vec<Polynomial<F>> = matroid.bases().map(bracket).try_collect()?;
    let texts = sources("generator", generators);
    let values = canonical::read_each(instance, &Ambient::new(ring), &texts)?;
    if let Some(place) = values.iter().position(|own| !vanishing.contains(own)) {
        let generator = &generators[place];
        return Ok(Some(format!(
            "{generator} is not one of the vanishing brackets"
        )));
    }
    let trees = certificate::parse(instance, &texts, Sort::Element)?;
    let one = certificate::parse(instance, &[Source::from("1")], Sort::Element)?.remove(0);
    Ok(
        match identity.claim(instance, (1, one), &bases, trees.len())? {
            Ok(claim) => (certificate::check(ring, &trees, &[claim])?.err())
                .map(|_| "its two sides differ".into()),
            Err(fault) => Some(fault),
        },
    )
}
