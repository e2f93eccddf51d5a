//! Hilbert series of Schubert varieties and determinantal rings, as determinants.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use pasl_arith::{BigIntegers, Univariate, binomial};
use pasl_core::{Budget, Result};
use pasl_hilbert::HilbertSeries;

/// Abhyankar's formula. For each index of the least minor, `below` counts the rows after it and
/// `beside` the columns. The numerator counts families of disjoint lattice paths by their corners.
pub fn abhyankar(below: &[u32], beside: &[u32], budget: &Budget) -> Result<HilbertSeries> {
    let numerator_at = |bits: u64| {
        let entry = |i: usize, j: usize| {
            let offset = j as i64 - i as i64;
            let (first, second) = (i64::from(below[i]) - offset, i64::from(beside[j]) + offset);
            let term =
                |k: i64| (binomial(first, k) * binomial(second, k + offset)) << (bits * k as u64);
            (0..=i64::from(beside[j])).map(term).sum()
        };
        determinant(below.len(), entry, budget)
    };
    // The coefficients are positive, so at a power of two above their sum they are the digits.
    let bits = numerator_at(0)?.bits();
    let numerator = digits(numerator_at(bits)?, bits);
    let dimension: u32 = below
        .iter()
        .zip(beside)
        .map(|(below, beside)| below + beside + 1)
        .sum();
    HilbertSeries::new(numerator, vec![1; dimension as usize])
}

/// Hodge's postulation formula for the tableaux whose first column is at least `least`.
pub fn hodge(least: &[u32], space: u32, budget: &Budget) -> Result<HilbertSeries> {
    let choices: Vec<i64> = least
        .iter()
        .rev()
        .map(|index| i64::from(space + 1 - index))
        .collect();
    let dimension = 1 + choices
        .iter()
        .zip(1..)
        .map(|(choices, row)| choices - row)
        .sum::<i64>();
    let value = |degree: i64| {
        let entry = |i: usize, j: usize| {
            let length = degree + j as i64 - i as i64;
            binomial(choices[i] + length - 1, length)
        };
        determinant(least.len(), entry, budget)
    };
    // The numerator's degree is below the dimension, as in any ring with straightening law on a lattice.
    let values: Vec<BigInt> = (0..dimension).map(value).collect::<Result<_>>()?;
    Ok(HilbertSeries::from_coefficients(values, dimension as usize))
}

/// The digits of a number that is not negative in the base 2^`bits`, from the lowest.
pub(super) fn digits(mut number: BigInt, bits: u64) -> Vec<BigInt> {
    let (mut digits, mask) = (Vec::new(), (BigInt::one() << bits) - 1);
    while !number.is_zero() {
        digits.push(&number & &mask);
        number >>= bits;
    }
    digits
}

/// The determinant of the matrix with these entries.
pub(super) fn determinant(
    size: usize,
    entry: impl Fn(usize, usize) -> BigInt,
    budget: &Budget,
) -> Result<BigInt> {
    let row = |i: usize| {
        budget
            .check_now()
            .map(|()| (0..size).map(|j| entry(i, j)).collect())
    };
    pasl_arith::determinant(
        &BigIntegers,
        (0..size).map(row).collect::<Result<_>>()?,
        budget,
    )
}

/// The sum of Δ(x)² ∏ weight(x_i) t^(Σ x_i) over all sets of `count` natural numbers, up to `length`
/// terms from its lowest. The weight must be positive.
///
/// By Andréief's identity it is a Hankel determinant in the θ-derivatives of the case of one number,
/// where θ = t d/dt. So with u(k) the case of k, t u(k+1) u(k-1) = u(k) θ²u(k) - (θu(k))².
pub fn toda(
    weight: &dyn Fn(u64) -> BigInt,
    count: usize,
    length: usize,
    budget: &Budget,
) -> Result<Vec<BigInt>> {
    let mut previous: Vec<BigInt> = vec![BigInt::one()];
    if count == 0 {
        previous.resize(length, BigInt::ZERO);
        return Ok(previous);
    }
    // Each step loses one term.
    let mut current: Vec<BigInt> = (0..(length + count - 1) as u64).map(weight).collect();
    for _ in 1..count {
        let right = |power: usize| {
            budget.check()?;
            let pair =
                |low: usize| &current[low] * &current[power - low] * (power - 2 * low).pow(2);
            Ok((0..power.div_ceil(2)).map(pair).sum())
        };
        let right: Vec<BigInt> = (1..current.len()).map(right).collect::<Result<_>>()?;
        let next = Univariate::new(&BigIntegers, budget).series_quotient(
            &right,
            &previous,
            right.len(),
        )?;
        let next = next.expect("the quotient is a Hankel determinant");
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}
