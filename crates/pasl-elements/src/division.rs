//! Exact division and greatest common divisors.
//!
//! Each built-in ring is factorial, its generators are prime, and the leading monomial of a product
//! is the sum of its factors'. None of that need hold in an algebra given by laws.

use pasl_core::{Field, Polynomial, Result, Ring, Structure};

use crate::{Coordinates, constant, invalid};

fn require_factorial<F: Field>(ring: &Ring<F>) -> Result<()> {
    match ring.algebra().structure() {
        Structure::Polynomial | Structure::Hibi(_) => Ok(()),
        _ => invalid("in an algebra given by laws, only a constant can be a divisor"),
    }
}

/// The quotient, if the division is exact. It fails for the divisor 0.
pub fn divide<F: Field>(
    ring: &Ring<F>,
    dividend: &Polynomial<F>,
    divisor: &Polynomial<F>,
) -> Result<Option<Polynomial<F>>> {
    if let Some(number) = constant(ring, divisor) {
        return match ring.field().inverse(&number) {
            Some(inverse) => Ok(Some(ring.scale(dividend, &inverse))),
            None => invalid("division by zero"),
        };
    }
    require_factorial(ring)?;
    match dividend.leading_monomial().zip(divisor.leading_monomial()) {
        None => return Ok(Some(Polynomial::zero())),
        Some((multiple, leading)) if !leading.divides(multiple) => return Ok(None),
        Some(_) => {}
    }
    let (terms, divisors) = (pasl_lt::natural(ring)?, std::slice::from_ref(divisor));
    let mut found = pasl_division::standard_expression(ring, &*terms, dividend, divisors)?;
    Ok(found.quotients.pop().filter(|_| found.remainder.is_zero()))
}

/// Divides by a prime as often as that is exact, but at most `most` times, and counts the times.
pub(crate) fn strip<F: Field>(
    ring: &Ring<F>,
    element: &mut Polynomial<F>,
    prime: &Polynomial<F>,
    most: u64,
) -> Result<u64> {
    let mut count = 0;
    while count < most
        && let Some(quotient) = divide(ring, element, prime)?
    {
        (*element, count) = (quotient, count + 1);
    }
    Ok(count)
}

/// The greatest common divisor, monic. That of two zeros is 0.
pub fn gcd<F: Field>(
    ring: &Ring<F>,
    left: &Polynomial<F>,
    right: &Polynomial<F>,
) -> Result<Polynomial<F>> {
    require_factorial(ring)?;
    let mut both = [left.clone(), right.clone()];
    both.sort_by_key(|element| element.terms().len());
    let [mut short, mut long] = both;
    if short.is_zero() || divide(ring, &long, &short)?.is_some() {
        return Ok(ring.monic(if short.is_zero() { &long } else { &short }));
    }
    let mut factors = Vec::new();
    if let Some((monomial, _)) = short.single_term() {
        for (generator, exponent) in ring.algebra().factors(monomial) {
            let prime = ring.monomial(generator);
            factors.push(ring.power(&prime, strip(ring, &mut long, &prime, exponent)?)?);
        }
        return ring.product(&factors);
    }
    let coordinates = Coordinates::new(ring)?;
    for unit in coordinates.units() {
        let count = strip(ring, &mut short, unit, u64::MAX)?;
        factors.push(ring.power(unit, strip(ring, &mut long, unit, count)?)?);
    }
    let common = pasl_field::gcd(
        ring.field(),
        &coordinates.sparse(&short)?,
        &coordinates.sparse(&long)?,
        ring.budget(),
    )?;
    factors.push(coordinates.element(&common)?);
    Ok(ring.monic(&ring.product(&factors)?))
}
