//! The ordinary polynomial ring behind a ring: that of its entries, or else the one with a variable
//! for each generator.

use pasl_core::{Ambient, Cover, Field, PolynomialOrder, Result, Ring};
use pasl_syntax::{OrderSpec, Source, SyntaxError};

use crate::{Model, Ordinary, Vectors, family_of, polynomial};

/// The ordinary polynomial ring behind a ring, or the free module over it. Its variables descend as
/// the ring lists its generators or entries.
pub fn ordinary_model<F: Field>(
    ring: &Ring<F>,
    order: PolynomialOrder,
) -> Result<Box<dyn Model<F>>> {
    let space = Ambient::new(ring);
    let family = family_of(&space.scalars);
    let scalars = if family.ordinary() == Ordinary::Entries {
        family.entries(order)?
    } else {
        let generators = space.scalars.algebra().generators(ring.budget())?;
        Box::new(Cover::new(&space.scalars, generators, order)?)
    };
    Ok(match space.module() {
        Some(_) => Box::new(Vectors::ordered_alike(space.clone(), scalars)?),
        None => scalars,
    })
}

/// The order of this name, for an ordinary basis. By default a polynomial ring keeps its own.
pub fn ordinary_order<F: Field>(
    ring: &Ring<F>,
    text: Option<&str>,
) -> Result<(OrderSpec, PolynomialOrder), SyntaxError> {
    let family = family_of(ring);
    let Some(text) = text else {
        let order = family.exported_order();
        return Ok((polynomial::name_of_order(&order), order));
    };
    let source = Source::new("--order", text);
    let name = OrderSpec::parse(&source)?;
    let has_entries = family.ordinary() == Ordinary::Entries;
    let order = match name {
        // With the entries descending row by row, these lead each minor with that term.
        OrderSpec::Diagonal if has_entries => Some(PolynomialOrder::Deglex),
        OrderSpec::Antidiagonal if has_entries => Some(PolynomialOrder::Grevlex),
        _ => polynomial::order_named(&name),
    };
    let hint = match has_entries {
        true => "its orders are grevlex, lex, diagonal, antidiagonal, deglex and weights(…)",
        false => "its orders are grevlex, deglex, lex and weights(…)",
    };
    let refusal = source.error(format!(
        "{name} is not an order of this ring's ordinary basis"
    ));
    Ok((name, order.ok_or_else(|| refusal.with_hint(hint))?))
}
