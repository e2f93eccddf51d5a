//! Polynomials in one variable with integer coefficients, and finding them from many primes.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use pasl_arith::lifting::{Fractions, Lift};
use pasl_core::{BigInt, Budget, PrimeField, Result};
use pasl_gb::internal::lifting::primes;
use rayon::prelude::*;

use crate::modular::{Arithmetic, Vector, degree, entry, trimmed};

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
        .map(|chunk| without_last_zeros(chunk.collect()))
        .collect()
}

pub(crate) fn without_last_zeros(mut polynomial: Integral) -> Integral {
    while polynomial.pop_if(|last| last.is_zero()).is_some() {}
    polynomial
}

/// The bits of the largest coefficient.
pub(crate) fn height(polynomial: &[BigInt]) -> u64 {
    polynomial.iter().map(BigInt::bits).max().unwrap_or(0)
}

pub(crate) fn derivative(polynomial: &[BigInt]) -> Integral {
    let terms = polynomial.iter().enumerate().skip(1);
    terms.map(|(power, value)| value * power).collect()
}

pub(crate) fn scaled(polynomial: &[BigInt], factor: &BigInt) -> Integral {
    polynomial.iter().map(|value| value * factor).collect()
}

pub(crate) fn product(left: &[BigInt], right: &[BigInt], budget: &Budget) -> Result<Integral> {
    let mut product = vec![BigInt::ZERO; degree(left) + right.len()];
    for (power, factor) in left.iter().enumerate() {
        budget.check_now()?;
        for (sum, value) in product[power..].iter_mut().zip(right) {
            *sum += factor * value;
        }
    }
    Ok(without_last_zeros(product))
}

/// The multiple whose coefficients have no common factor, and whose leading one is positive.
pub(crate) fn primitive(polynomial: &[BigInt]) -> Integral {
    let leading = polynomial.last().cloned().unwrap_or_default();
    let content = polynomial.iter().fold(leading.abs(), |content, value| {
        pasl_core::internal::gcd(&content, value)
    }) * leading.signum();
    polynomial.iter().map(|value| value / &content).collect()
}

/// The quotient by a primitive polynomial, if that divides.
pub(crate) fn exact_quotient(
    dividend: &[BigInt],
    divisor: &[BigInt],
    budget: &Budget,
) -> Result<Option<Integral>> {
    let (mut rest, last) = (dividend.to_vec(), degree(divisor));
    let mut quotient = vec![BigInt::ZERO; dividend.len().saturating_sub(last)];
    for power in (0..quotient.len()).rev() {
        budget.check_now()?;
        quotient[power] = rest[power + last].div_floor(&divisor[last]);
        for (rest, value) in rest[power..].iter_mut().zip(divisor) {
            *rest -= &quotient[power] * value;
        }
    }
    Ok(rest.iter().all(Zero::is_zero).then_some(quotient))
}

/// The factor that a primitive polynomial shares with another, and what is left of it.
pub(crate) fn common_factor(
    own: &[BigInt],
    other: &[BigInt],
    budget: &Budget,
) -> Result<[Integral; 2]> {
    if other.is_empty() {
        return Ok([own.to_vec(), vec![1.into()]]);
    }
    // Where `own` keeps its degree, the common factor can only grow modulo a prime.
    let common = |arithmetic: &Arithmetic| {
        let [left, right] = [own, other].map(|polynomial| trimmed(arithmetic.residues(polynomial)));
        (left.len() == own.len())
            .then(|| arithmetic.gcd(&left, &right))
            .transpose()
    };
    let primes = &mut primes();
    while let Some(field) = primes.next() {
        let len = match common(&Arithmetic::new(field, budget))? {
            Some(common) if common.len() == 1 => break,
            Some(common) => common.len(),
            None => continue,
        };
        let image = |arithmetic: &Arithmetic| {
            Ok(common(arithmetic)?
                .filter(|common| common.len() == len)
                .map(|common| vec![common]))
        };
        let Some((_, lifted)) = lift(primes, len, budget, &image)? else {
            continue;
        };
        let factor = primitive(&lifted[0]);
        if factor.len() == len
            && exact_quotient(other, &factor, budget)?.is_some()
            && let Some(rest) = exact_quotient(own, &factor, budget)?
        {
            return Ok([factor, rest]);
        }
    }
    Ok([vec![1.into()], own.to_vec()])
}
