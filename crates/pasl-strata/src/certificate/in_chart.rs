//! A certificate among brackets, from one among the entries of a chart.
//!
//! Each entry is a bracket over B. So an identity in the chart, times a power of B, is one in the ring.

use pasl_core::{Field, Polynomial, Result, Symbol};

use super::{Identity, Question, Word, unstraightened};
use crate::chart::{Chart, Coordinate};
use crate::sparse::{Exponents, Variables};
use crate::subsets::{self, Subset};

/// The identity, if a bracket that may be raised to any power is among the factors.
pub(super) fn prove<F: Field>(question: &Question<F>) -> Result<Option<Identity<F>>> {
    let (stratum, arithmetic) = (&question.stratum, question.stratum.arithmetic());
    let (ring, field, last) = (
        stratum.ring,
        stratum.ring.field(),
        stratum.factors.len() - 1,
    );
    let free = &stratum.factors[..last + usize::from(question.allows_power)];
    let chart = stratum.with_factors(free).chart()?;
    let Some(mut chart) = chart.filter(|_| stratum.allows_charts(&[])) else {
        return Ok(None);
    };
    let (Some(basis), Some(basis_factor)) = (chart.basis(), chart.basis_factor) else {
        return Ok(None);
    };
    let variables = Variables::new(ring, (0..chart.coordinates.len()).collect())?;
    // The exact images over powers of B, and the exponents of those.
    let mut images = |elements: &[Polynomial<F>]| -> Result<(Vec<Polynomial<F>>, Vec<u64>)> {
        let image = |element| {
            let image = arithmetic.insist(|| chart.image(&arithmetic, ring, element))?;
            let scale = field.fraction(&pasl_core::BigRational::new(1.into(), image.multiplier))?;
            Ok((
                variables
                    .ring
                    .scale(&variables.element(&image.polynomial)?, &scale),
                image.lowered,
            ))
        };
        elements.iter().map(image).collect()
    };
    let ((generators, lowered), (mut factors, lowered_factors)) =
        (images(stratum.generators)?, images(stratum.factors)?);
    // B itself is not lowered, as it is the only factor that can clear λ from a denominator.
    let scale = Exponents::ONE.with(chart.coordinates.len() - 1, 1);
    let scale = variables.element(&crate::sparse::Sparse::monomial(scale))?;
    factors[basis_factor] = variables.ring.multiply(&scale, &factors[basis_factor])?;
    let found = question.solve(&variables.ring, &generators, &factors)?;

    // The product of the factors is B^raised times that of their images.
    let raises = found.exponents.iter().zip(&lowered_factors).enumerate();
    let raises = raises.filter(|&(place, _)| place != basis_factor);
    let raised: i64 = raises
        .map(|(_, (exponent, lowered))| (exponent * lowered) as i64)
        .sum();
    let mut sums: Vec<Vec<(Word<F>, i64)>> = Vec::new();
    for (cofactor, lowered) in found.cofactors.iter().zip(lowered) {
        let word = |(monomial, value): (_, &F::Element)| {
            let (is_negative, powers, of_basis) =
                in_brackets(&chart, basis, &variables.exponents(monomial));
            let value = if is_negative {
                field.negate(value)
            } else {
                value.clone()
            };
            ((value, powers), of_basis + raised - lowered as i64)
        };
        sums.push(cofactor.terms().map(word).collect());
    }
    let missing = sums
        .iter()
        .flatten()
        .map(|(_, of_basis)| -of_basis)
        .fold(0, i64::max);
    // The factor may be a number times B.
    let number = stratum.factors[basis_factor].coefficients()[0].clone();
    let number = (0..missing).fold(field.one(), |power, _| field.multiply(&power, &number));
    let complete = |((value, mut powers), of_basis): (Word<F>, i64)| {
        powers.push((
            Symbol::Bracket(subsets::indices(basis)),
            (of_basis + missing) as u64,
        ));
        (field.multiply(&value, &number), powers)
    };
    let sums = sums
        .into_iter()
        .map(|sum| sum.into_iter().map(complete).collect());
    let (ring, cofactors) = unstraightened(ring, sums.collect())?;
    let mut exponents = found.exponents;
    exponents[basis_factor] += missing as u64;
    Ok(Some(Identity {
        exponents,
        ring,
        cofactors,
    }))
}

/// A monomial of the chart: whether it has the sign -1, its powers of other symbols, and that of B.
fn in_brackets(
    chart: &Chart,
    basis: Subset,
    monomial: &Exponents,
) -> (bool, Vec<(Symbol, u64)>, i64) {
    let (mut is_negative, mut powers, mut of_basis) = (false, Vec::new(), 0);
    for (variable, exponent) in monomial.powers() {
        match &chart.coordinates[variable] {
            &Coordinate::Entry { row, column } => {
                is_negative ^= exponent % 2 == 1 && subsets::is_odd_exchange(basis, row, column);
                powers.push((
                    Symbol::Bracket(subsets::indices(basis ^ 1 << row | 1 << column)),
                    exponent,
                ));
                of_basis -= exponent as i64;
            }
            Coordinate::Own(symbol) => powers.push((symbol.clone(), exponent)),
            Coordinate::Scale => of_basis += exponent as i64,
        }
    }
    (is_negative, powers, of_basis)
}
