//! A proof that the points over the fractions form a field, from a few fibres modulo primes.
//!
//! Where no initial vanishes, the quotient is a free module over a normal ring. So if it were a
//! product over the fractions, the characteristic polynomial of each element would have monic factors of
//! those degrees in every fibre. If no proper degree is a sum of the factors' degrees in each of some
//! fibres, it is no product; and one squarefree polynomial shows that it is reduced. Chance only
//! decides whether such fibres are found.

use std::sync::Arc;

use fastrand::Rng;
use pasl_arith::{Univariate, Zp, lifting};
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Result};

use crate::fibres::{Fibres, minimal_polynomial};
use crate::ordinary::Ordinary;

/// How many fibres are looked at. The symmetric group nearly always shows itself in five.
const TRIALS: usize = 10;

/// After so many fibres with no squarefree polynomial, the quotient is unlikely to be reduced.
const MOST_FAILURES: usize = 2;

pub(crate) fn prove_field<F: Field>(
    ordinary: &Ordinary<F>,
    fibres: &Fibres<F>,
    random: &mut Rng,
) -> Result<bool> {
    let characteristic = ordinary.ring.field().characteristic();
    if characteristic > 0 && !fibres.parameters.contains(&true) {
        return Ok(false);
    }
    let (mut is_possible, mut failures) = (vec![true; fibres.length + 1], 0);
    for prime in lifting::primes().take(TRIALS) {
        let prime = if characteristic == 0 {
            prime
        } else {
            Zp::new(characteristic)?
        };
        let Some(degrees) = pattern(ordinary, fibres, prime, random)? else {
            failures += 1;
            match failures < MOST_FAILURES {
                true => continue,
                false => break,
            }
        };
        let mut is_sum = vec![false; fibres.length + 1];
        is_sum[0] = true;
        for degree in degrees {
            (degree..=fibres.length)
                .rev()
                .for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        is_possible
            .iter_mut()
            .zip(is_sum)
            .for_each(|(own, is_sum)| *own &= is_sum);
        if !is_possible[1..fibres.length].contains(&true) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The degrees of the factors of a random linear form's characteristic polynomial in a random fibre,
/// if the fibre is a good one and the polynomial is squarefree.
fn pattern<F: Field>(
    ordinary: &Ordinary<F>,
    fibres: &Fibres<F>,
    prime: Zp,
    random: &mut Rng,
) -> Result<Option<Vec<usize>>> {
    use pasl_arith::{Domain, Finite};
    let count = fibres
        .parameters
        .iter()
        .filter(|is_parameter| !**is_parameter)
        .count();
    let algebra = PolynomialAlgebra::new(
        (0..count).map(|at| format!("x{at}")),
        PolynomialOrder::Grevlex,
    )?;
    let field = PrimeField::new(prime.characteristic())?;
    let fibre = Ordinary::on(&ordinary.ring.with_field(field), Arc::new(algebra));
    let point: Vec<u64> = fibres
        .parameters
        .iter()
        .map(|_| prime.random(random))
        .collect();
    // It is 0 also if the prime divides a denominator.
    let image = |element: &Polynomial<F>| {
        let mut terms = Vec::new();
        for (monomial, value) in element.terms() {
            let Ok(mut value) = field.element(&ordinary.ring.field().constant(value)) else {
                return Ok(Polynomial::zero());
            };
            let mut exponents = Vec::with_capacity(count);
            for (variable, exponent) in ordinary.algebra.exponents(monomial).into_iter().enumerate()
            {
                match fibres.parameters[variable] {
                    true => {
                        value = prime.multiply(&value, &prime.power(&point[variable], exponent))
                    }
                    false => exponents.push(exponent),
                }
            }
            terms.push((exponents, value));
        }
        fibre.element(terms)
    };
    let images = |all: &[Polynomial<F>]| all.iter().map(image).collect::<Result<Vec<_>>>();
    let elements = images(&fibres.elements)?;
    if elements
        .iter()
        .chain(&images(&fibres.initials)?)
        .any(Polynomial::is_zero)
    {
        return Ok(None);
    }
    let unit = |variable| {
        (0..count)
            .map(|other| u64::from(other == variable))
            .collect()
    };
    let form = fibre.element((0..count).map(|variable| (unit(variable), prime.random(random))))?;
    let (wider, least) = minimal_polynomial(&fibre, &elements, &vec![false; count], &form)?;
    let coefficients = wider.coefficients(&least, count, &fibre)?;
    let coefficients = coefficients
        .iter()
        .map(|own| own.coefficients().first().map_or(0, |&value| value));
    let coefficients: Vec<u64> = coefficients.collect();
    let univariate = Univariate::new(&prime, ordinary.ring.budget());
    if coefficients.len() != fibres.length + 1 || !univariate.is_squarefree(&coefficients)? {
        return Ok(None);
    }
    let groups = univariate.by_degree(&coefficients)?.into_iter();
    Ok(Some(
        groups
            .flat_map(|(degree, product)| vec![degree; (product.len() - 1) / degree])
            .collect(),
    ))
}
