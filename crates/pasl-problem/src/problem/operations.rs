//! The functions whose value is an ideal that must be computed.
//!
//! In a quotient ring each acts on preimages, which [`preimage`] gives.

use itertools::Itertools;
use pasl_core::{Cover, Field, Matrix, Polynomial, PolynomialOrder, Result, Ring};
use pasl_families::{Ordinary, family_of};
use pasl_ideal::{Ideal, Partition};
use pasl_plan::{Listing, Planner};
use pasl_syntax::{Call, Error, Evaluator, Expression, Function};

use super::value::{ideal, listed};

/// The ideal that these expressions generate, with the ring's relations if it is a quotient.
pub(super) fn preimage<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    operands: &'a [Expression],
) -> Result<Ideal<F>, Error> {
    let mut parts: Vec<_> = operands
        .iter()
        .map(|operand| ideal(evaluator, operand))
        .try_collect()?;
    if let Some(relations) = evaluator.relations() {
        parts.push(Ideal::new(relations.generators()?));
    }
    Ok(Ideal::sum(parts).unwrapped().clone())
}

/// The value of a function, which is the whole of `expression`.
pub(super) fn call<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    call: &'a Call,
    expression: &'a Expression,
) -> Result<Ideal<F>, Error> {
    let (ring, mut planner, operands) = (
        evaluator.ring(),
        Planner::new(&Default::default()),
        &call.operands,
    );
    // A theorem would not record what it assumes of the parameters.
    planner.options.forbids_shortcuts = ring.field().kind() == pasl_core::FieldKind::Functions;
    let generators = match call.function {
        Function::Colon | Function::Saturate => {
            let (whole, by) = (
                preimage(evaluator, &operands[..1])?,
                ideal(evaluator, &operands[1])?,
            );
            let operation = if call.function == Function::Colon {
                Planner::quotient
            } else {
                Planner::saturation
            };
            operation(&planner, ring, &whole, &by)?.elements().to_vec()
        }
        Function::Shape if call.side.is_some() || call.factor.is_some() => {
            let message = "a shape is of both sides of the ring's one matrix: for less, take the orbit of an element";
            return Err(evaluator.error(expression, message).into());
        }
        Function::Shape => {
            return Ok(Ideal::shape(Partition::sorted(
                call.numbers.iter().map(|&row| row.into()),
            )));
        }
        Function::Orbit => {
            let parts: Vec<_> = operands
                .iter()
                .map(|own| ideal(evaluator, own))
                .try_collect()?;
            let orbit = pasl_ideal::Expression::Orbit(
                Ideal::sum(parts).into(),
                call.side,
                call.factor.clone(),
            );
            return Ok(orbit.into());
        }
        Function::Radical => {
            return Ok(planner.radical(ring, &preimage(evaluator, operands)?, &[])?);
        }
        Function::Singular => singular(&planner, ring, &preimage(evaluator, operands)?)?,
        Function::Adjacent | Function::Ladder | Function::Positroid => {
            evaluator.squares(expression)?
        }
        Function::Derivative | Function::Polarize | Function::Permute | Function::Substitute => {
            let generators = listed(evaluator, &operands[0])?;
            evaluator.mapped(call, generators)?
        }
        _ => {
            return Err(evaluator
                .error(expression, "this function is not known here")
                .into());
        }
    };
    Ok(Ideal::new(generators))
}

/// The generators, and the minors of their Jacobian of the size of their codimension. In a ring with
/// laws, these are taken in the polynomial ring on its generators, where the laws join the ideal.
fn singular<F: Field>(
    planner: &Planner,
    ring: &Ring<F>,
    ideal: &Ideal<F>,
) -> Result<Vec<Polynomial<F>>> {
    let mut generators = ideal.generators(ring)?;
    let Ok(dimension) = usize::try_from(planner.dimension(ring, ideal, &[])?.0) else {
        return Ok(vec![ring.one()]);
    };
    let jacobian = match family_of(ring).ordinary() {
        Ordinary::Itself | Ordinary::Entries => Matrix::jacobian(ring, &generators, &[])?,
        _ => {
            let all = ring.algebra().generators(ring.budget())?;
            let names = Vec::from_iter(
                (0..all.len()).map(|number| pasl_core::Symbol::Name(number.to_string())),
            );
            let cover = Cover::with_symbols(ring, names, all.clone(), PolynomialOrder::Grevlex)?;
            let lifted: Vec<_> = generators
                .iter()
                .map(|generator| cover.lift(generator))
                .try_collect()?;
            let partials =
                Matrix::jacobian(cover.ring(), &[lifted, cover.relations()?].concat(), &[])?;
            let generator = |variable: &_| {
                let place = cover
                    .variables()
                    .exponents(variable)
                    .iter()
                    .position(|&exponent| exponent > 0);
                Ok(ring.monomial(all[place.unwrap_or(0)].clone()))
            };
            Matrix::from_fn(partials.size(), &mut |i, j| {
                cover
                    .ring()
                    .substitute(partials.entry(i, j), ring, generator)
            })?
        }
    };
    let minors = jacobian
        .compound(ring, jacobian.size()[1] - dimension, true)?
        .into_entries();
    generators.extend(
        minors
            .iter()
            .filter(|minor| !minor.is_zero())
            .map(|minor| ring.monic(minor))
            .unique(),
    );
    Ok(generators)
}
