//! The algebra that a problem's header names.

use std::sync::Arc;

use bideterminant::{Order, Tableaux};
use pasl_core::{Algebra, PolynomialAlgebra, PolynomialOrder};
use pasl_syntax::{OrderSpec, ProblemFile, RingSpec, Source, SyntaxError, parse_weights};

/// A ring of minors or brackets or a polynomial ring, with the order that it has.
pub(super) fn built_in(
    file: &ProblemFile,
    ring: &Source,
    name: &RingSpec,
    order: Option<OrderSpec>,
) -> Result<(Arc<dyn Algebra>, OrderSpec), SyntaxError> {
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
    let bad_order = |error: pasl_core::Error| order_source.error(error.to_string());
    let wrong_order = |order: &OrderSpec, orders: &str| {
        let error = order_source.error(format!("{order} is not an order of this ring"));
        error.with_hint(format!("its orders are {orders} and weights(…)"))
    };
    let tableaux = match name {
        RingSpec::Matrix(rows, columns) => Tableaux::matrix(*rows, *columns),
        RingSpec::Grassmannian(k, n) => Tableaux::grassmannian(*k, *n),
        RingSpec::Flag(dimensions, n) => Tableaux::flag(dimensions, *n),
        RingSpec::Polynomial(names) => {
            let order = order.unwrap_or(OrderSpec::Grevlex);
            let chosen = match &order {
                OrderSpec::Grevlex => PolynomialOrder::Grevlex,
                OrderSpec::Deglex => PolynomialOrder::Deglex,
                OrderSpec::Lex => PolynomialOrder::Lex,
                OrderSpec::Weights(rows) => PolynomialOrder::Weights(rows.clone()),
                other => return Err(wrong_order(other, "grevlex, deglex, lex")),
            };
            return Ok((
                Arc::new(PolynomialAlgebra::new(names, chosen).map_err(bad_order)?),
                order,
            ));
        }
        _ => return Err(ring.error(format!("{name} is not a built-in ring"))),
    };
    let tableaux = tableaux.map_err(|error| ring.error(error.to_string()))?;
    let order = order.unwrap_or(OrderSpec::Tableau);
    let chosen = match &order {
        OrderSpec::Tableau => return Ok((Arc::new(tableaux), order)),
        OrderSpec::Revlex => Order::Revlex,
        OrderSpec::Weights(rows) => Order::Weights(rows.clone()),
        other => return Err(wrong_order(other, "tableau, revlex")),
    };
    Ok((
        Arc::new(tableaux.with_order(chosen).map_err(bad_order)?),
        order,
    ))
}
