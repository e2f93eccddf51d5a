//! From any polynomial to ones that are primitive and separable in one variable.

use std::cmp::Reverse;

use itertools::Itertools;
use pasl_arith::{Error, Result, degree};
use pasl_poly::{Algebraic, Exponents, Polynomials, Sparse};

use crate::{finite, rational};

/// Irreducible polynomials, each with its multiplicity.
pub type Factors<E = pasl_arith::Integer> = Vec<(Sparse<E>, u64)>;

/// The [normalized](Polynomials::normalized) irreducible factors of a polynomial that is not 0,
/// ascending by degree. Their product is the polynomial up to a number, which is not factored.
pub fn factors<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Result<Factors<D::Element>> {
    if polynomial.is_zero() {
        return Err(Error::Invalid(
            "0 has no factors: every element divides it".into(),
        ));
    }
    let monomial = polynomial.monomial_factor();
    let mut factors = without_monomial(ring, polynomial.clone().over_monomial(&monomial))?;
    let variable =
        |(variable, exponent)| (ring.monomial(Exponents::ONE.with(variable, 1)), exponent);
    factors.extend(monomial.powers().map(variable));
    factors.sort_by_cached_key(|(factor, _)| {
        (
            factor.degree(),
            Reverse(factor.terms()[0].0.clone()),
            factor.len(),
        )
    });
    Ok(factors)
}

/// The factors of a polynomial that no variable divides.
fn without_monomial<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: Sparse<D::Element>,
) -> Result<Factors<D::Element>> {
    let (mut factors, mut waiting) = (Vec::new(), vec![(polynomial, 1)]);
    while let Some((polynomial, multiplicity)) = waiting.pop() {
        if polynomial.is_constant() {
            continue;
        }
        let Some(variable) = main_variable(ring, &polynomial) else {
            waiting.push((
                root(ring, &polynomial),
                multiplicity * ring.domain.characteristic(),
            ));
            continue;
        };
        let content = ring.content(&[&polynomial], variable)?;
        let primitive = ring.normalized(ring.cancel(polynomial, &content)?);
        waiting.push((content, multiplicity));
        if primitive.degree_in(variable) == 1 {
            factors.push((primitive, multiplicity));
        } else if let Some(found) = of_form(ring, &primitive)? {
            factors.extend(
                found
                    .into_iter()
                    .map(|(factor, own)| (factor, own * multiplicity)),
            );
        } else {
            // A factor is left in `simple` once, unless the derivative of its power is 0.
            let mut repeated = ring.gcd(&primitive, &ring.derivative(&primitive, variable))?;
            let simple = ring.cancel(primitive, &repeated)?;
            for factor in of_separable(ring, simple, variable)? {
                let mut own = 1;
                while let Some(quotient) = ring.divide(&repeated, &factor)? {
                    (repeated, own) = (quotient, own + 1);
                }
                factors.push((factor, own * multiplicity));
            }
            waiting.push((repeated, multiplicity));
        }
    }
    Ok(factors)
}

/// A variable of least degree among those by which the derivative is not 0.
fn main_variable<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Option<usize> {
    let characteristic = ring.domain.characteristic();
    let has_derivative = |&(variable, degree): &(usize, u64)| {
        let mut exponents = polynomial.terms().iter().map(|term| term.0.get(variable));
        !degree.is_multiple_of(characteristic)
            || exponents.any(|exponent| !exponent.is_multiple_of(characteristic))
    };
    let powers = polynomial.degrees().powers().filter(has_derivative);
    powers.min_by_key(|power| power.1).map(|power| power.0)
}

/// The p-th root of a polynomial in p-th powers, over a finite field of characteristic p.
fn root<D: Algebraic>(ring: Polynomials<D>, polynomial: &Sparse<D::Element>) -> Sparse<D::Element> {
    let (prime, field_degree) = (
        ring.domain.characteristic(),
        degree(&ring.domain.minimal_polynomial()),
    );
    let lower = |monomial: &Exponents| {
        (monomial.powers()).fold(Exponents::ONE, |root, (variable, exponent)| {
            root.with(variable, exponent / prime)
        })
    };
    let root = |value: &D::Element| {
        (1..field_degree).fold(value.clone(), |root, _| ring.domain.power(&root, prime))
    };
    ring.image_of(&polynomial.map_monomials(lower), root)
}

/// If the polynomial is homogeneous, its factors, which are found with one variable at 1.
fn of_form<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Result<Option<Factors<D::Element>>> {
    let degree = polynomial.terms()[0].0.degree();
    let highest = polynomial.degrees().powers().max_by_key(|power| power.1);
    let is_form = polynomial
        .terms()
        .iter()
        .all(|term| term.0.degree() == degree);
    let Some((variable, _)) = highest.filter(|_| is_form) else {
        return Ok(None);
    };
    let form = |(factor, multiplicity): (Sparse<_>, u64)| {
        let degree = factor.degree();
        let form =
            factor.map_monomials(|monomial| monomial.with(variable, degree - monomial.degree()));
        (ring.normalized(form), multiplicity)
    };
    let factors = without_monomial(
        ring,
        polynomial.map_monomials(|monomial| monomial.with(variable, 0)),
    )?;
    Ok(Some(factors.into_iter().map(form).collect()))
}

/// The factors of a normalized polynomial that is primitive and separable in a variable.
fn of_separable<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: Sparse<D::Element>,
    main: usize,
) -> Result<Vec<Sparse<D::Element>>> {
    if polynomial.degree_in(main) == 1 {
        return Ok(vec![polynomial]);
    }
    // The first variable to be brought back needs only one image, however high its degree.
    let mut order: Vec<usize> = polynomial.degrees().variables().collect();
    order.sort_by_key(|&variable| (variable != main, Reverse(polynomial.degree_in(variable))));
    let renumbered = polynomial.renumbered(&order);
    let factors = match ring.domain.characteristic() {
        0 => rational::factors(ring, &renumbered)?,
        _ => finite::factors(ring, &renumbered)?,
    };
    if factors.len() == 1 {
        return Ok(vec![polynomial]);
    }
    Ok(factors
        .iter()
        .map(|factor| ring.normalized(factor.renumbered_back(&order)))
        .collect())
}

/// The divisors with their cofactor, unless that is a number, if their product divides.
pub(crate) fn with_cofactor<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
    divisors: &[Sparse<D::Element>],
) -> Result<Option<Vec<Sparse<D::Element>>>> {
    let mut rest = None;
    // With the longest first, the other divisions are short.
    for divisor in divisors
        .iter()
        .sorted_by_key(|divisor| Reverse(divisor.len()))
    {
        rest = ring.divide(rest.as_ref().unwrap_or(polynomial), divisor)?;
        if rest.is_none() {
            return Ok(None);
        }
    }
    let rest = Some(rest.unwrap_or_else(|| polynomial.clone())).filter(|rest| !rest.is_constant());
    Ok(Some(divisors.iter().cloned().chain(rest).collect()))
}
