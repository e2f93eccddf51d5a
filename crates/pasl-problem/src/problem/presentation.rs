//! The algebra that a file's `generators`, `law` and `weights` present.

use itertools::Itertools;
use pasl_core::{Budget, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Ring};
use pasl_families::product::main_factor;
use pasl_presented::{Presentation, Presented};
use pasl_syntax::{
    Error, Evaluator, Expression, Kind, Notation, OrderSpec, ProblemFile, Reader, Source,
    parse_generators, parse_weights,
};

pub(super) fn ring<F: Field>(
    file: &ProblemFile,
    ring: &Source,
    order: Option<&OrderSpec>,
    field: F,
    budget: &Budget,
) -> Result<Ring<F>, Error> {
    let Some(declared) = &file.generators else {
        let hint = "a problem file declares them on a line such as `generators a, b, d:2`";
        return Err(ring
            .error("this algebra has no generators")
            .with_hint(hint)
            .into());
    };
    let generators = parse_generators(declared)?;
    let names: Vec<&str> = generators.iter().map(|(name, _)| name.as_str()).collect();
    let variables = PolynomialAlgebra::new(names.iter().copied(), PolynomialOrder::Lex)?;
    let free = Ring::new(variables.clone(), field.clone()).with_budget(budget.clone());
    let powers = |monomial| {
        let powers = names.iter().copied().zip(variables.exponents(monomial));
        powers.filter(|power| power.1 > 0).collect::<Vec<_>>()
    };
    let mut presentation = Presentation::new(
        generators
            .iter()
            .map(|(name, degree)| (name, u64::from(*degree))),
    );
    let mut reader = Reader::new(&Notation::of(&free)?);
    let mut laws = Vec::new();
    for source in &file.laws {
        let equations = reader.equations(source)?;
        let mut evaluator = Evaluator::new(&free, source);
        for [left, right] in &equations {
            let product = evaluator.element(left)?;
            let scale = product
                .leading_coefficient()
                .and_then(|value| field.inverse(value));
            let (Some(scale), Some((product, _))) = (scale, product.single_term()) else {
                let error = source.error_at(
                    left.span.clone(),
                    "a law's left side must be one product of generators",
                );
                return Err(error
                    .with_hint("move the other terms to the right side")
                    .into());
            };
            let summands = summands(&free, &mut evaluator, right)?.into_iter();
            let terms: Vec<_> = summands
                .flat_map(|summand| free.scale(&summand, &scale).into_terms())
                .collect();
            laws.push((product.clone(), terms));
        }
    }
    for (product, terms) in &laws {
        let products: Vec<_> = terms.iter().map(|term| powers(&term.0)).collect();
        let values = terms.iter().map(|term| field.constant(&term.1));
        presentation = presentation.rational_law(
            &powers(product),
            values.zip(products.iter().map(Vec::as_slice)),
        );
    }
    let degrees: Vec<i64> = generators
        .iter()
        .map(|&(_, degree)| degree.into())
        .collect();
    let rows = match order.zip(file.order.as_ref()) {
        Some((order, source)) => Some(rows_of(order, source, degrees)?),
        None => file.weights.as_ref().map(parse_weights).transpose()?,
    };
    if let Some(rows) = rows {
        presentation = presentation.weights(rows);
    }
    Ok(presentation.ring(field, budget)?)
}

/// The summands of an expression in the order in which they are written, as the first one leads.
fn summands<'a, F: Field>(
    free: &Ring<F>,
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Vec<Polynomial<F>>, Error> {
    match &expression.kind {
        Kind::Sum(terms) => terms
            .iter()
            .map(|term| summands(free, evaluator, term))
            .flatten_ok()
            .collect(),
        Kind::Negative(operand) => Ok(summands(free, evaluator, operand)?
            .iter()
            .map(|term| free.negate(term))
            .collect()),
        Kind::Product(factors) => factors
            .iter()
            .try_fold(vec![free.one()], |products, factor| {
                let terms = summands(free, evaluator, factor)?;
                let pairs = products.iter().cartesian_product(&terms);
                pairs
                    .map(|(product, term)| Ok(free.multiply(product, term)?))
                    .collect()
            }),
        _ => Ok(vec![evaluator.element(expression)?]),
    }
}

/// The weights of an order by name.
fn rows_of(order: &OrderSpec, source: &Source, degrees: Vec<i64>) -> Result<Vec<Vec<i64>>, Error> {
    let count = degrees.len();
    let axes = |sign: i64| {
        (0..count).map(move |index| {
            (0..count)
                .map(|other| sign * i64::from(other == index))
                .collect()
        })
    };
    Ok(match order {
        OrderSpec::Weights(rows) => rows.clone(),
        OrderSpec::Lex => axes(1).collect(),
        OrderSpec::Deglex => [degrees].into_iter().chain(axes(1)).collect(),
        OrderSpec::Grevlex => [degrees].into_iter().chain(axes(-1).rev()).collect(),
        other => {
            let error = source.error(format!("{other} is not an order of this ring"));
            return Err(error
                .with_hint("its orders are weights(…), grevlex, deglex and lex")
                .into());
        }
    })
}

/// The weights of a presented algebra, as a file would give them.
pub(super) fn weights<F: Field>(ring: &Ring<F>) -> Option<String> {
    let rows = main_factor(ring.algebra())
        .downcast::<Presented>()?
        .weights();
    Some(rows.iter().map(|row| row.iter().join(" ")).join("; "))
}
