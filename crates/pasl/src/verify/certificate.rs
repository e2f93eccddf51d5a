//! Checking saved cofactors.

use itertools::Itertools;
use pasl_core::{Algebra, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Ring};
use pasl_presented::Presented;
use pasl_syntax::{Error, Evaluator, Expression, Reader, Sort, Source};
use serde_json::Value;

use super::point::Point;
use super::{Finding, Saved, basis, malformed, sources};
use crate::family;
use crate::formula::Formulas;
use crate::problem::Instance;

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
            .map(|text| Ok((text.clone(), reader.expression(&text)?)))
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
    for (number, element, is_member, list) in itertools::izip!(1.., elements, members, lists) {
        if !is_member {
            outsiders.push((number, element.0));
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
    let (wrong, method) = match (family::of(ring).formulas(), ring.algebra().downcast()) {
        (Some(formulas), _) => (
            by_evaluation(ring, formulas, &generators, &claims)?,
            format!("at {POINTS} random points"),
        ),
        (None, Some(algebra)) => (
            by_division(ring, algebra, &generators, &claims)?,
            "exactly, modulo the laws".into(),
        ),
        (None, None) => return Err(malformed("its ring has no independent check")),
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
    for _ in 0..POINTS {
        let mut point = Point::random(ring.field().characteristic(), formulas, ring.budget());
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
    algebra: &Presented,
    generators: &[Parsed],
    claims: &[Claim],
) -> Result<Option<usize>, Error> {
    let variables = algebra.generators(ring.budget())?;
    let lex = (0..variables.len()).map(|index| {
        (0..variables.len())
            .map(|other| i64::from(other == index))
            .collect()
    });
    let order = PolynomialOrder::Weights(algebra.weights().iter().cloned().chain(lex).collect());
    let symbols = variables
        .iter()
        .map(|variable| algebra.symbol(variable))
        .collect();
    let free = ring.with_algebra(std::sync::Arc::new(PolynomialAlgebra::with_symbols(
        symbols, order,
    )?));
    let (lifted, laws) = pasl_presented::lift(ring, &[])?;
    let laws: Vec<_> = laws
        .iter()
        .map(|law| lifted.transfer(law, &free))
        .try_collect()?;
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
