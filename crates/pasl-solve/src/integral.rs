//! Polynomials in one variable with integer coefficients, and finding them from many primes.

use itertools::Itertools;
use pasl_arith::lifting::{Fractions, Lift};
use pasl_arith::{BigIntegers, Integers, Univariate, rows};
use pasl_core::{BigInt, Budget, PrimeField, Result};
use pasl_poly::{Polynomials, Sparse};
use rayon::prelude::*;

use crate::modular::{Arithmetic, Vector, entry};

/// The coefficients, with the constant first and no zeros at the end.
pub(crate) type Integral = Vec<BigInt>;

/// The primes that may be refused, beyond as many as were accepted, before a lift is given up.
const SPARE_REFUSALS: usize = 8;

/// Something to be done modulo each of many primes.
pub(crate) type Image<'a, T> = &'a (dyn Fn(&Arithmetic) -> Result<T> + Sync);

/// The next primes, with the result at each.
pub(crate) fn images<T: Send>(
    primes: &mut impl Iterator<Item = PrimeField>,
    count: usize,
    budget: &Budget,
    image: Image<T>,
) -> Result<Vec<(u64, T)>> {
    let fields: Vec<PrimeField> = primes.take(count).collect();
    let image = |&field: &PrimeField| {
        budget.check_now()?;
        let arithmetic = Arithmetic::new(field, budget);
        Ok((arithmetic.prime(), image(&arithmetic)?))
    };
    fields.par_iter().with_max_len(1).map(image).collect()
}

/// Polynomials of at most `len` rational coefficients, times their common denominator, which comes
/// first. They are a candidate, yet to be proved. There is none if most primes give no image.
pub(crate) fn lift(
    primes: &mut impl Iterator<Item = PrimeField>,
    len: usize,
    budget: &Budget,
    image: Image<Option<Vec<Vector>>>,
) -> Result<Option<(BigInt, Vec<Integral>)>> {
    let (mut lift, mut refusals) = (Lift::default(), 0);
    while refusals <= lift.primes() + SPARE_REFUSALS {
        // The batches do not depend on the number of threads, so neither does the candidate.
        let count = (lift.primes() / 12).clamp(1, 64).next_multiple_of(2);
        for (prime, polynomials) in images(primes, count, budget, image)? {
            match polynomials {
                Some(polynomials) => lift.include(prime, flattened(&polynomials, len)),
                None => refusals += 1,
            }
        }
        if lift.primes() > 0
            && let Some(Fractions {
                numerators,
                denominator,
            }) = lift.reconstruct(budget)?
        {
            return Ok(Some((denominator, in_polynomials(numerators, len))));
        }
    }
    Ok(None)
}

fn flattened(polynomials: &[Vector], len: usize) -> impl Iterator<Item = u64> {
    (polynomials.iter()).flat_map(move |polynomial| (0..len).map(|power| entry(polynomial, power)))
}

fn in_polynomials(coefficients: Vec<BigInt>, len: usize) -> Vec<Integral> {
    let chunks = coefficients.into_iter().chunks(len);
    chunks
        .into_iter()
        .map(|chunk| rows::trimmed(&BigIntegers, chunk.collect()))
        .collect()
}

/// The bits of the largest coefficient.
pub(crate) fn height(polynomial: &[BigInt]) -> u64 {
    polynomial.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The operations that take no longer than reading the polynomials.
pub(crate) fn integrals() -> Univariate<'static, BigIntegers> {
    Univariate::unbounded(&BigIntegers)
}

/// The factor that a primitive polynomial shares with another, and what is left of it.
pub(crate) fn common_factor(
    own: &[BigInt],
    other: &[BigInt],
    budget: &Budget,
) -> Result<[Integral; 2]> {
    let ring = Polynomials::new(&Integers::ZZ, budget);
    let sparse = |polynomial: &[BigInt]| {
        ring.sparse(&polynomial.iter().cloned().map_into().collect_vec(), 0)
    };
    let dense = |polynomial: &Sparse| -> Result<Integral> {
        Ok(ring.dense(polynomial)?.into_iter().map_into().collect())
    };
    let (own, other) = (sparse(own), sparse(other));
    let factor = ring.gcd(&own, &other)?;
    Ok([dense(&factor)?, dense(&ring.cancel(own, &factor)?)?])
}
