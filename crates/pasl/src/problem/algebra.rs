//! The algebra that a problem's header names.

use pasl_syntax::{OrderSpec, ProblemFile, RingSpec, Source, SyntaxError, parse_weights};

use crate::family::{self, Built, Refusal};

/// A built-in ring, with the order that it has.
pub(super) fn built_in(
    file: &ProblemFile,
    ring: &Source,
    name: &RingSpec,
    order: Option<OrderSpec>,
) -> Result<Built, SyntaxError> {
    if let Some(section) = file.generators.as_ref().or(file.laws.first()) {
        return Err(section.error(format!(
            "generators and laws belong to `ring algebra`, not {name}"
        )));
    }
    let weights = file.weights.as_ref().map(parse_weights).transpose()?;
    let order = order.or(weights.map(OrderSpec::Weights));
    let order_source = file
        .order
        .as_ref()
        .or(file.weights.as_ref())
        .unwrap_or(ring);
    family::build(name, order).map_err(|refusal| match refusal {
        Refusal::Ring(error) => ring.error(error.to_string()),
        Refusal::Order(error) => order_source.error(error.to_string()),
        Refusal::OtherOrders(order, orders) => order_source
            .error(format!("{order} is not an order of this ring"))
            .with_hint(format!("its orders are {orders}")),
    })
}
