//! That some solutions over QQ are all, and have the multiplicities claimed.
//!
//! They are taken to reduce, modulo a prime, to all the solutions there, with those multiplicities.
//! A multiplicity can only rise modulo a prime. So can the count of a projective system, which
//! settles the matter if that has simple solutions. Affine solutions may go off to infinity, and
//! multiple ones may be several that met, so the other cases need a basis over QQ.

use num_traits::ToPrimitive;
use pasl_core::{BigInt, Field, Polynomial, Rationals, Result};
use pasl_gb::GroebnerBasis;

use crate::dimension::dimension;
use crate::{Parametrization, System};

/// Whether the solutions of `part`, or none, are all.
pub(super) fn is_complete(system: &System, part: Option<&Parametrization>) -> Result<bool> {
    let (ring, is_projective) = (
        &system.ring,
        system.affine().is_empty() && !system.groups.is_empty(),
    );
    let Some(part) = part else {
        return Ok(is_projective || dimension(system, ring, &[])? < 0);
    };
    let are_simple = matches!(part.factors[..], [(1, _)]);
    if is_projective && are_simple {
        return Ok(true);
    }
    for form in part.chart.chunks(1).filter(|_| !is_projective) {
        if dimension(system, ring, form)? >= 0 {
            return Ok(false);
        }
    }
    let basis = system.basis_in_chart(ring, &part.chart)?;
    let series = pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())?;
    let has_count = series.dimension() == 0 && series.degree().to_usize() == Some(part.count());
    Ok(has_count && (are_simple || has_no_others(system, &basis, part)?))
}

/// Whether the equations that define the part's solutions are nilpotent in the quotient.
fn has_no_others(
    system: &System,
    basis: &GroebnerBasis<Rationals>,
    part: &Parametrization,
) -> Result<bool> {
    let ring = basis.ring();
    let form = system.element(ring, &part.form)?;
    let mut powers = vec![ring.one()];
    for power in 1..part.eliminant.len() {
        powers.append(&mut basis.remainders(&[ring.multiply(&form, &powers[power - 1])?])?);
    }
    let at_form = |polynomial: &[BigInt]| -> Result<Polynomial<Rationals>> {
        let term = |(value, power): (&BigInt, &Polynomial<Rationals>)| {
            Ok(ring.scale(power, &Rationals.fraction(&value.clone().into())?))
        };
        Ok(ring.sum(
            polynomial
                .iter()
                .zip(&powers)
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        ))
    };
    let (denominator, mut elements) =
        (at_form(&part.denominator)?, vec![at_form(&part.eliminant)?]);
    for (coordinate, numerator) in system.coordinates.iter().zip(&part.numerators) {
        // The other coordinates are polynomials in these, here and at the solutions.
        if !basis.leading_ideal().monomials().contains(coordinate)? {
            let product = ring.multiply(&ring.monomial(coordinate.clone()), &denominator)?;
            elements.push(ring.subtract(&product, &at_form(numerator)?));
        }
    }
    let (mut exponent, most) = (1, part.factors.last().map_or(1, |factor| factor.0));
    loop {
        elements = basis.remainders(&elements)?;
        elements.retain(|element| !element.is_zero());
        if elements.is_empty() || exponent >= most {
            return Ok(elements.is_empty());
        }
        let square = |element: &Polynomial<Rationals>| {
            let element = ring.monic(element);
            ring.multiply(&element, &element)
        };
        elements = elements.iter().map(square).collect::<Result<_>>()?;
        exponent *= 2;
    }
}
