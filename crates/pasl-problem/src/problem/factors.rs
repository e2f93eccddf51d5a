//! Lists whose products stay in their factors, as it may take for ever to multiply them out.

use ahash::AHashSet;
use pasl_core::{Field, Polynomial, Ring, Symbol};
use pasl_syntax::{Error, Evaluator, Expression, Kind, Notation, Sort};

use super::value;

/// The generators of the ideal that an expression generates, each as its factors without their
/// exponents. A product of ideals is listed, unless the factors of all generators are `pooled`.
pub(super) fn generators<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
    pooled: bool,
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    let is_split = pooled && expression.sort == Sort::Ideal || expression.sort == Sort::Element;
    let parts = match &expression.kind {
        Kind::Ideal(parts) => &**parts,
        Kind::Sum(parts) if expression.sort == Sort::Ideal => parts,
        Kind::Product(parts) if is_split => parts,
        Kind::Negative(base) | Kind::Power(base, 1..) if is_split => std::slice::from_ref(&**base),
        Kind::Defined(definition) if is_split || expression.sort == Sort::Ideal => {
            return evaluator.inside(definition, |evaluator, value| {
                generators(evaluator, value, pooled)
            });
        }
        _ => {
            let listed = value::listed(evaluator, expression)?.into_iter();
            return Ok(listed.map(|generator| vec![generator]).collect());
        }
    };
    let mut found = Vec::new();
    for part in parts {
        found.extend(pasl_syntax::limits::with_stack(|| {
            generators(evaluator, part, pooled)
        })?);
    }
    Ok(match expression.sort {
        Sort::Element => vec![found.concat()],
        _ => found,
    })
}

/// Each bracket or entry that is no multiple of one of `generators` by a number. In a ring that
/// has neither, each such variable.
pub(super) fn others<F: Field>(
    ring: &Ring<F>,
    notation: &Notation,
    generators: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>, Error> {
    let mut symbols = coordinates(notation)?;
    if symbols.is_empty() {
        symbols.extend(notation.names().iter().cloned().map(Symbol::Name));
    }
    let vanishing: AHashSet<_> = generators
        .iter()
        .map(|generator| ring.monic(generator))
        .collect();
    let mut others = Vec::new();
    for symbol in &symbols {
        ring.budget().check()?;
        others.push(ring.generator(symbol)?);
    }
    others.retain(|other| !vanishing.contains(other));
    Ok(others)
}

/// The entries of each of the ring's matrices, or else its brackets.
pub(crate) fn coordinates(notation: &Notation) -> pasl_core::Result<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for (name, indexed) in notation.alphabet().matrices() {
        symbols.extend(
            pasl_ideal::coordinates(indexed)?
                .into_iter()
                .map(|symbol| symbol.of(name)),
        );
    }
    Ok(symbols)
}
