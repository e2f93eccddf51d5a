//! Checking saved cofactors.

use itertools::Itertools;
use pasl_core::internal::Cover;
use pasl_core::{Field, Polynomial, PolynomialOrder, Ring, Structure};
use pasl_families::family_of;
use pasl_problem::Instance;
use pasl_syntax::{Error, Evaluator, Expression, Reader, Sort, Source};
use pasl_theorems::Formulas;
use serde_json::Value;

use super::point::Point;
use super::size::Size;
use super::{Finding, Saved, basis, canonical, malformed, sources};

/// The number of random points.
const POINTS: usize = 3;

/// A text and its syntax tree.
type Parsed = (Source, Expression);

/// That an element is the sum of these cofactors times the generators.
struct Claim {
    number: usize,
    element: Parsed,
    cofactors: Vec<Parsed>,
}

pub(super) fn verify<F: Field>(instance: &Instance<F>, saved: &Saved) -> Result<Finding, Error> {
    let mut reader = Reader::new(instance.notation());
    let mut parse = |texts: Vec<Source>| -> Result<Vec<Parsed>, Error> {
        texts
            .into_iter()
            .map(|text| {
                let text = canonical::within_limits(instance, text)?;
                Ok((text.clone(), reader.expression(&text)?))
            })
            .collect()
    };
    let (generators, elements) = (
        parse(saved.texts("generators")?)?,
        parse(saved.texts("elements")?)?,
    );
    let members: Vec<bool> = saved.get("members", "a list of true and false", |list| {
        list.as_array()?.iter().map(Value::as_bool).collect()
    })?;
    let lists = saved.get("cofactors", "a list", Value::as_array)?;
    if members.len() != elements.len() || lists.len() != elements.len() {
        return Ok(Err(
            "there is not one answer and one list of cofactors for each element".into(),
        ));
    } else if !generators
        .iter()
        .chain(&elements)
        .map(|(_, tree)| tree.sort)
        .all_equal()
    {
        return Err(malformed(
            "its generators and elements are not all of one length",
        ));
    }
    let (mut claims, mut outsiders) = (Vec::new(), Vec::new());
    let written = itertools::izip!(1.., elements, saved.texts("elements")?, members, lists);
    for (number, element, text, is_member, list) in written {
        if !is_member {
            outsiders.push((number, text));
            continue;
        }
        let cofactors = sources("cofactor", list).map(&mut parse).transpose()?;
        let is_whole = |list: &Vec<Parsed>| {
            list.len() == generators.len()
                && list.iter().all(|(_, tree)| tree.sort == Sort::Element)
        };
        let Some(cofactors) = cofactors.filter(is_whole) else {
            return Ok(Err(format!(
                "element {number} does not have one cofactor for each generator"
            )));
        };
        claims.push(Claim {
            number,
            element,
            cofactors,
        });
    }
    let ring = instance.ring();
    let (wrong, method) = match (family_of(ring).formulas(), ring.algebra().structure()) {
        (Some(formulas), _) => (
            by_evaluation(ring, formulas, &generators, &claims)?,
            format!("at {POINTS} random points"),
        ),
        (None, Structure::General) => (
            by_division(ring, &generators, &claims)?,
            "exactly, modulo the laws".into(),
        ),
        (None, _) => return Err(malformed("its ring has no independent check")),
    };
    if let Some(number) = wrong {
        return Ok(Err(format!(
            "the cofactors of element {number} do not give it"
        )));
    }
    let mut methods = Vec::new();
    if !claims.is_empty() {
        methods.push(format!("the cofactors give each member {method}"));
    }
    if !outsiders.is_empty() {
        if let Some(number) = basis::first_member(instance, saved, &outsiders)? {
            return Ok(Err(format!("element {number} is a member")));
        }
        methods.push("each other element leaves a remainder by the plain reference's basis".into());
    }
    Ok(Ok(methods.join(", and ")))
}

/// The number of the first element whose claim fails at a random point.
fn by_evaluation<F: Field>(
    ring: &Ring<F>,
    formulas: Formulas,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    let size = |list: &[Parsed]| Size::sum(list.iter().map(|(_, tree)| tree));
    let (characteristic, mut bits) = (ring.field().characteristic(), 0);
    for claim in claims {
        let whole = size(&claim.cofactors).times(size(generators));
        bits = bits.max(
            whole
                .times(Size::of(&claim.element.1))
                .field_bits(characteristic)?,
        );
    }
    for _ in 0..POINTS {
        let mut point = Point::random(characteristic, bits, formulas, ring.budget());
        let values: Vec<_> = generators
            .iter()
            .map(|(_, tree)| point.value(tree))
            .try_collect()?;
        for claim in claims {
            let element = point.value(&claim.element.1)?;
            let mut sum = vec![point.field.constant(0); element.len()];
            for ((_, cofactor), generator) in claim.cofactors.iter().zip(&values) {
                let cofactor = point.value(cofactor)?;
                sum = point.add(&sum, &point.multiply(&cofactor, generator));
            }
            if sum != element {
                return Ok(Some(claim.number));
            }
        }
    }
    Ok(None)
}

/// The same in the polynomial ring on the generators, where the laws are an ordinary basis.
fn by_division<F: Field>(
    ring: &Ring<F>,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    // Each coordinate of the algebra's vectors is a row of weights, which gives its own order.
    let variables = ring.algebra().generators(ring.budget())?;
    let row = |index| variables.iter().map(|own| own.get(index) as i64).collect();
    let order = PolynomialOrder::Weights((0..ring.algebra().one().iter().len()).map(row).collect());
    let cover = Cover::new(ring, variables, order)?;
    let (free, laws) = (cover.ring().clone(), cover.relations()?);
    let entries = |(source, tree): &Parsed| -> Result<Vec<Polynomial<F>>, Error> {
        match tree.sort {
            Sort::Vector(_) => Evaluator::new(&free, source).vector(tree),
            _ => Ok(vec![Evaluator::new(&free, source).element(tree)?]),
        }
    };
    let (generators, terms): (Vec<_>, _) = (
        generators.iter().map(entries).try_collect()?,
        pasl_lt::discrete(&free)?,
    );
    for claim in claims {
        let cofactors: Vec<_> = claim
            .cofactors
            .iter()
            .map(entries)
            .flatten_ok()
            .try_collect()?;
        for (position, entry) in entries(&claim.element)?.iter().enumerate() {
            let products = cofactors
                .iter()
                .zip(&generators)
                .map(|(cofactor, generator)| free.multiply(cofactor, &generator[position]));
            let difference = free.subtract(
                entry,
                &products.process_results(|products| free.sum(products))?,
            );
            if !pasl_gb::standard_expression(&free, &*terms, &difference, &laws)?
                .remainder
                .is_zero()
            {
                return Ok(Some(claim.number));
            }
        }
    }
    Ok(None)
}
