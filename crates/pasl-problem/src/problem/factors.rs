//! Lists whose products stay in their factors, as it may take for ever to multiply them out.

use ahash::AHashSet;
use itertools::Itertools;
use pasl_core::{Field, Indexed, Polynomial, Ring, Symbol};
use pasl_syntax::{Error, Evaluator, Expression, Kind, Notation, Sort};

use super::value;

/// The number of column indices from which a product is long.
const LONG_PRODUCT: u64 = 16;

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
        Kind::Product(parts) if is_split && !parts.iter().any(is_divisor) => parts,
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

/// Whether a term has so many factors that it may take long to straighten.
pub(super) fn has_long_product(expression: &Expression) -> bool {
    fn length(expression: &Expression) -> u64 {
        match &expression.kind {
            Kind::Sum(terms) => terms.iter().map(length).max().unwrap_or(0),
            Kind::Product(factors) => factors.iter().map(length).fold(0, u64::saturating_add),
            Kind::Negative(base) => length(base),
            Kind::Power(base, exponent) => length(base).saturating_mul((*exponent).into()),
            Kind::Generator(symbol) => (**symbol).clone().indices_mut()[1].len() as u64,
            _ => 0,
        }
    }
    length(expression) >= LONG_PRODUCT
}

/// Whether a factor has a division in it by more than a number.
fn is_divisor(factor: &Expression) -> bool {
    match &factor.kind {
        Kind::Reciprocal(divisor) => !matches!(divisor.kind, Kind::Integer(_)),
        Kind::Product(factors) => factors.iter().any(is_divisor),
        Kind::Negative(base) | Kind::Power(base, _) => is_divisor(base),
        _ => false,
    }
}

/// Each bracket or entry, or else each minor or Pfaffian of this size, that is no multiple of one of
/// `generators` by a number. In a ring that has none of them, each such variable.
pub(super) fn others<F: Field>(
    ring: &Ring<F>,
    notation: &Notation,
    size: Option<u32>,
    generators: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>, Error> {
    let refuse = |reason: String| Err(pasl_core::Error::Invalid(reason).into());
    let symbols = match (size, notation.indexed()) {
        (None, Some(&Indexed::Minors { rows, columns }))
            if are_maximal_minors(ring, [rows, columns], generators) =>
        {
            let size = rows.min(columns);
            return refuse(format!(
                "beside maximal minors, write others({size}) for the other maximal minors, or others(1) for the entries"
            ));
        }
        (None, _) if notation.alphabet().matrices().next().is_none() => {
            notation.names().iter().cloned().map(Symbol::Name).collect()
        }
        (None, _) => coordinates(notation)?,
        (Some(size), _) => {
            let mut symbols = Vec::new();
            for (name, indexed) in notation.alphabet().matrices() {
                let own = match indexed {
                    Indexed::Skew(extent) if size % 2 == 0 => (1..=*extent)
                        .combinations(size.min(extent + 1) as usize)
                        .map(Symbol::Bracket)
                        .collect(),
                    Indexed::Brackets { sizes, .. } if !sizes.contains(&size) => Vec::new(),
                    _ => pasl_ideal::Squares { size, within: None }.minors(indexed)?,
                };
                symbols.extend(own.into_iter().map(|symbol| symbol.of(name)));
            }
            if symbols.is_empty() || size == 0 {
                return refuse(format!(
                    "this ring has no minors or brackets of size {size}"
                ));
            }
            symbols
        }
    };
    let vanishing: AHashSet<_> = generators
        .iter()
        .map(|generator| ring.monic(generator))
        .collect();
    let mut others = Vec::new();
    for symbol in &symbols {
        ring.budget().check()?;
        others.push(ring.generator(symbol)?);
    }
    others.retain(|other| !vanishing.contains(&ring.monic(other)));
    Ok(others)
}

/// Whether there are generators, and each is a maximal minor of a matrix that is not square.
fn are_maximal_minors<F: Field>(
    ring: &Ring<F>,
    [rows, columns]: [u32; 2],
    generators: &[Polynomial<F>],
) -> bool {
    let (algebra, size) = (ring.algebra(), rows.min(columns) as usize);
    let is_maximal = |generator: &Polynomial<F>| {
        generator.single_term().is_some_and(|(monomial, _)| {
            matches!(algebra.factors(monomial)[..], [(_, 1)])
                && matches!(algebra.symbol(monomial), Symbol::Minor { rows, .. } if rows.len() == size)
        })
    };
    rows != columns && size > 1 && !generators.is_empty() && generators.iter().all(is_maximal)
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
