//! Substituting a parametrization into the equations.
//!
//! Over QQ, an equation gives an integer polynomial F, which must be q·W for the primitive
//! eliminant q. By Gauss's lemma W has integer coefficients. It is found modulo many primes, and
//! F - q·W is then 0 if their product exceeds a bound on its coefficients.

use pasl_arith::lifting::Lift;
use pasl_core::{BigInt, Budget, PrimeField, Result};
use pasl_gb::primes;

use super::quadrics::{Quadric, Quadrics};
use crate::integral::{Integral, height, images, integrals, lift};
use crate::modular::{Arithmetic, Modulus, Points, Vector, trimmed};
use crate::{Form, Parametrization, System};

/// The primes whose results are held at once.
const BATCH: u64 = 64;
/// Each prime exceeds 2 to this power.
const PRIME_BITS: u64 = 30;

/// Whether the points solve the system modulo their prime, and their form separates them.
pub(crate) fn satisfies(system: &System, arithmetic: &Arithmetic, points: &Points) -> Result<bool> {
    satisfies_laws_and(system, &system.equations, arithmetic, points)
}

/// The same with other equations in place of the system's.
pub(crate) fn satisfies_laws_and(
    system: &System,
    equations: &[Form],
    arithmetic: &Arithmetic,
    points: &Points,
) -> Result<bool> {
    let quadrics = Quadrics::new(system, equations, arithmetic, points)?;
    let modulus = Modulus::new(arithmetic.ring(), &points.eliminant)?;
    let (mut values, one) = (
        points.numerators.clone(),
        arithmetic.ring().derivative(&points.eliminant),
    );
    values.extend([one.clone(), [&[0], &one[..]].concat()]);
    Ok(quadrics.complete(&modulus, &mut values)?
        && quadrics.quotients(&modulus, &values)?.is_some())
}

/// The same over QQ, given the `points` that the part has [modulo](Parametrization::modulo) a prime.
pub(super) fn satisfies_exactly(
    system: &System,
    part: &Parametrization,
    arithmetic: &Arithmetic,
    points: &Points,
) -> Result<bool> {
    let (quadrics, budget) = (
        Quadrics::new(system, &system.equations, arithmetic, points)?,
        system.budget(),
    );
    // Any number of the first primes may divide the discriminant, and they are no sign of a fault.
    let is_sound = |&field: &_| !matches!(part.modulo(&Arithmetic::new(field, budget)), Ok(None));
    let (lifting, checking) = (&mut primes().filter(is_sound), &mut primes());
    while let Some(values) = values(&quadrics, part, lifting, budget)? {
        let Some(field) = failing_prime(&quadrics, part, &values, checking, budget)? else {
            return Ok(true);
        };
        // The lifted products are only a candidate. If they are to blame, other primes have a turn.
        let arithmetic = &Arithmetic::new(field, budget);
        if let Some(points) = part.modulo(arithmetic)?
            && !satisfies(system, arithmetic, &points)?
        {
            break;
        }
    }
    Ok(false)
}

/// A prime modulo which the values fail a quadric, unless they satisfy all exactly.
fn failing_prime(
    quadrics: &Quadrics,
    part: &Parametrization,
    values: &[Integral],
    primes: &mut impl Iterator<Item = PrimeField>,
    budget: &Budget,
) -> Result<Option<PrimeField>> {
    let (eliminant, len) = (&part.eliminant, part.eliminant.len());
    let heights: Vec<u64> = values.iter().map(|value| height(value)).collect();
    let own_height = |quadric| quadric_height(quadric, &heights, len);
    let substituted = quadrics.equations.iter().map(own_height).max().unwrap_or(0);
    let image = |arithmetic: &Arithmetic| {
        let reduced = reduce(arithmetic, eliminant, values)?;
        reduced
            .map(|(modulus, values)| quadrics.quotients(&modulus, &values))
            .transpose()
    };
    let mut quotients = Lift::default();
    let mut needed = substituted + bits(len) + 2;
    loop {
        while let Some(missing @ 1..) = needed.checked_sub(PRIME_BITS * quotients.primes() as u64) {
            let count = missing.div_ceil(PRIME_BITS).min(BATCH) as usize;
            for (prime, outcome) in images(primes, count, budget, &image)? {
                match outcome {
                    Some(Some(residues)) => quotients.include(prime, residues),
                    Some(None) => return PrimeField::new(prime).map(Some),
                    None => {}
                }
            }
        }
        let multiplied = height(&quotients.integers(budget)?) + height(eliminant) + bits(len);
        if substituted.max(multiplied) < PRIME_BITS * quotients.primes() as u64 {
            return Ok(None);
        }
        needed = multiplied + multiplied / 8;
    }
}

/// All the values, over one denominator.
fn values(
    quadrics: &Quadrics,
    part: &Parametrization,
    primes: &mut impl Iterator<Item = PrimeField>,
    budget: &Budget,
) -> Result<Option<Vec<Integral>>> {
    let (mut values, one) = (part.numerators.clone(), &part.denominator);
    values.extend([one.clone(), [&[BigInt::ZERO], &one[..]].concat()]);
    if quadrics.products.is_empty() {
        return Ok(Some(values));
    }
    let image = |arithmetic: &Arithmetic| {
        let Some((modulus, mut images)) = reduce(arithmetic, &part.eliminant, &values)? else {
            return Ok(None);
        };
        Ok(quadrics
            .complete(&modulus, &mut images)?
            .then(|| images.split_off(values.len())))
    };
    let products = lift(primes, part.eliminant.len(), budget, &image)?;
    Ok(products.map(|(denominator, products)| {
        values
            .iter()
            .map(|value| integrals().scaled(value, &denominator))
            .chain(products)
            .collect()
    }))
}

/// The eliminant and the values modulo a prime, unless the eliminant's degree falls.
fn reduce<'a>(
    arithmetic: &'a Arithmetic,
    eliminant: &[BigInt],
    values: &[Integral],
) -> Result<Option<(Modulus<'a>, Vec<Vector>)>> {
    let image = |polynomial: &[BigInt]| trimmed(arithmetic.residues(polynomial));
    let modulus = image(eliminant);
    if modulus.len() < eliminant.len() {
        return Ok(None);
    }
    let values = values.iter().map(|value| image(value)).collect();
    Ok(Some((Modulus::new(arithmetic.ring(), &modulus)?, values)))
}

/// A bound on the bits of a quadric's coefficients, at values of these heights and `len` terms.
fn quadric_height(quadric: &Quadric, heights: &[u64], len: usize) -> u64 {
    let terms = quadric.iter().flat_map(|(left, combination)| {
        let left = left.map_or(0, |left| heights[left] + bits(len));
        combination
            .iter()
            .map(move |(factor, right)| left + factor.bits() + heights[*right])
    });
    terms.clone().max().unwrap_or(0) + bits(terms.count())
}

fn bits(count: usize) -> u64 {
    (usize::BITS - count.leading_zeros()).into()
}
