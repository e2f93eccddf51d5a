//! The algebra that a problem's header names.

use pasl_core::{Budget, Field, Ring};
use pasl_families::{Refusal, product};
use pasl_syntax::{Error, OrderSpec, ProblemFile, RingSpec, Source, SyntaxError, parse_weights};

use super::presentation;

/// The ring of this name, which is written at `source`, and the order that it has if that has a name.
pub(super) fn ring<F: Field>(
    file: &ProblemFile,
    source: &Source,
    name: &RingSpec,
    order: Option<OrderSpec>,
    field: F,
    budget: &Budget,
) -> Result<(Ring<F>, Option<OrderSpec>), Error> {
    let refused = |refusal| refused(file, source, refusal);
    if let RingSpec::Product(factor, variables) = name {
        let (blocks, [own, of_variables]) = product::split_order(order.clone());
        let (factor, own) = ring(file, source, factor, own, field, budget)?;
        let algebra = product::build(factor.algebra().clone(), variables, blocks, of_variables);
        return Ok((
            factor.with_algebra(algebra.map_err(refused)?),
            order.or(own),
        ));
    } else if *name == RingSpec::Algebra {
        return Ok((
            presentation::ring(file, source, order.as_ref(), field, budget)?,
            order,
        ));
    } else if let Some(section) = file.generators.as_ref().or(file.laws.first()) {
        let message = format!("generators and laws belong to `ring algebra`, not {name}");
        return Err(section.error(message).into());
    }
    let weights = file.weights.as_ref().map(parse_weights).transpose()?;
    let order = order.or(weights.map(OrderSpec::Weights));
    let (algebra, order) = pasl_families::build(name, order).map_err(refused)?;
    Ok((
        Ring::from_shared(algebra, field).with_budget(budget.clone()),
        Some(order),
    ))
}

/// A refusal, at the place that it blames.
fn refused(file: &ProblemFile, ring: &Source, refusal: Refusal) -> SyntaxError {
    let order_source = file
        .order
        .as_ref()
        .or(file.weights.as_ref())
        .unwrap_or(ring);
    match refusal {
        Refusal::Ring(error) => ring.error(error.to_string()),
        Refusal::Order(error) => order_source.error(error.to_string()),
        Refusal::OtherOrders(order @ (OrderSpec::Diagonal | OrderSpec::Antidiagonal), _) => {
            order_source
                .error(format!("{order} is not an order of this ring"))
                .with_hint("it orders the entries, for `gb --ordinary`")
        }
        Refusal::OtherOrders(order, orders) => order_source
            .error(format!("{order} is not an order of this ring"))
            .with_hint(format!("its orders are {orders}")),
    }
}
