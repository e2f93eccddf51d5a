//! Comparing two descriptions of points modulo a prime, whatever their charts and forms.

use pasl_core::Result;

use crate::System;
use crate::modular::{Arithmetic, Modulus, Points, Substitution, Vector, degree};

/// Whether some `claimed` points are the `true_ones`, each once and with its multiplicity.
pub(super) fn are_the_same(
    system: &System,
    arithmetic: &Arithmetic,
    true_ones: &[Points],
    claimed: &[Points],
) -> Result<bool> {
    let distinct = |parts: &[Points]| {
        parts
            .iter()
            .map(|part| degree(&part.eliminant))
            .sum::<usize>()
    };
    if distinct(true_ones) != distinct(claimed) {
        return Ok(false);
    }
    for part in true_ones.iter().filter(|part| !claimed.contains(part)) {
        let mut missing = part.factors.clone();
        for other in claimed {
            for (multiplicity, shared) in shared(system, arithmetic, part, other)? {
                for (_, factor) in missing.iter_mut().filter(|own| own.0 == multiplicity) {
                    *factor = arithmetic
                        .ring()
                        .quotient(factor, &arithmetic.ring().gcd(factor, &shared)?)?;
                }
            }
        }
        if missing.iter().any(|(_, factor)| degree(factor) > 0) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The factors of a part's eliminant whose points are in the `other`, by their multiplicity there.
fn shared(
    system: &System,
    arithmetic: &Arithmetic,
    part: &Points,
    other: &Points,
) -> Result<Vec<(usize, Vector)>> {
    let mut scales = Vec::new();
    let mut eliminant = part.eliminant.clone();
    for (group, form) in system.groups.iter().zip(&other.chart) {
        let scale = form.value(
            &Modulus::new(arithmetic.ring(), &part.eliminant)?,
            &part.numerators,
        )?;
        eliminant = arithmetic
            .ring()
            .quotient(&eliminant, &arithmetic.ring().gcd(&eliminant, &scale)?)?;
        scales.push((group.clone(), scale));
    }
    scales.push((
        system.affine(),
        arithmetic.ring().derivative(&part.eliminant),
    ));
    if degree(&eliminant) == 0 {
        return Ok(Vec::new());
    }
    // These points lie in the other chart, and have these coordinates there.
    let (modulus, mut coordinates) = (Modulus::new(arithmetic.ring(), &eliminant)?, Vec::new());
    for (places, scale) in scales {
        let inverse = modulus.inverse(&scale)?.unwrap_or_default();
        for numerator in &part.numerators[places] {
            coordinates.push(modulus.multiply(numerator, &inverse)?);
        }
    }
    let (parameter, len) = (
        other.form.value(&modulus, &coordinates)?,
        other.eliminant.len(),
    );
    let at_parameter = Substitution::new(&modulus, &parameter, len * coordinates.len())?;
    let denominator = at_parameter.apply(&arithmetic.ring().derivative(&other.eliminant))?;
    for (coordinate, numerator) in coordinates.iter().zip(&other.numerators) {
        let product = modulus.multiply(coordinate, &denominator)?;
        eliminant = arithmetic.ring().gcd(
            &eliminant,
            &arithmetic
                .ring()
                .difference(&product, &at_parameter.apply(numerator)?),
        )?;
    }
    let factor = |(multiplicity, factor): &(usize, Vector)| {
        Ok((
            *multiplicity,
            arithmetic
                .ring()
                .gcd(&eliminant, &at_parameter.apply(factor)?)?,
        ))
    };
    other.factors.iter().map(factor).collect()
}
