//! From an expression to an ideal.

use pasl_core::Field;
use pasl_syntax::{Error, Evaluator, Expression, Kind, Sort};

use crate::Ideal;

/// The ideal that an expression is, or that it generates if it is an element.
pub(super) fn ideal<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Ideal<F>, Error> {
    let mut all = |parts: &'a [Expression]| -> Result<Vec<_>, Error> {
        parts.iter().map(|part| ideal(evaluator, part)).collect()
    };
    Ok(match (&expression.kind, expression.sort) {
        (Kind::Sum(parts) | Kind::Ideal(parts), Sort::Ideal) => Ideal::sum(all(parts)?),
        (Kind::Product(parts), Sort::Ideal) => Ideal::product(all(parts)?),
        (Kind::Power(base, exponent), Sort::Ideal) => {
            ideal(evaluator, base)?.power((*exponent).into())
        }
        (Kind::Minors(size, None), _) => Ideal::minors(*size),
        (Kind::Minors(size, Some(sides)), _) => {
            Ideal::minors_within(*size, sides[0].clone(), sides[1].clone())
        }
        (Kind::Permanents(size), _) => Ideal::permanents(*size),
        (Kind::Pfaffians(size), _) => Ideal::pfaffians(*size),
        (Kind::Schubert(symbol), _) => Ideal::schubert((**symbol).clone()),
        _ => Ideal::new([evaluator.element(expression)?]),
    })
}
