//! The Hilbert series of the matrices of one rank, by Toda's recurrence on its numerator.
//!
//! Let N(k) be the numerator for the matrices of rank at most k with k + a rows and k + b columns,
//! and d = k(k + a + b) their dimension. The series is a Hankel determinant as in [`toda`](crate::toda).
//! With θ = t d/dt and N = N(k), clearing the denominators there gives
//!
//! (k + a)(k + b) t N(k+1) N(k-1) = (1 - t)² (N θ²N - (θN)²) + d t N².
//!
//! The coefficients are positive and their sum is known, so they are found modulo enough primes.

use num_bigint::BigInt;
use pasl_arith::lifting::{Lift, primes};
use pasl_arith::{Domain, Univariate, Zp, binomial};
use pasl_core::{Budget, Result};
use pasl_hilbert::HilbertSeries;
use rayon::prelude::*;

/// The series of the matrices of at most this rank, which is positive and at most their sides.
pub fn rank_series(rows: u32, columns: u32, rank: u32, budget: &Budget) -> Result<HilbertSeries> {
    let [below, beside, rank] = [rows - rank, columns - rank, rank].map(i64::from);
    let first =
        (0..=below.min(beside)).map(|power| binomial(below, power) * binomial(beside, power));
    let first: Vec<BigInt> = first.collect();
    let dimension = |rank: i64| rank * (rank + below + beside);
    let factors: Vec<[i64; 2]> = (1..rank)
        .map(|own| [(own + below) * (own + beside), dimension(own)])
        .collect();

    // At t = 1 the recurrence gives the degree of the variety.
    let (mut previous, mut degree) = (BigInt::from(1), first.iter().sum::<BigInt>());
    for &[entries, dimension] in &factors {
        budget.check_now()?;
        let next = &degree * &degree * dimension / (previous * entries);
        previous = std::mem::replace(&mut degree, next);
    }
    // Each prime has 30 bits, and is above every factor of a leading coefficient.
    let fields: Vec<Zp> = primes().take(degree.bits() as usize / 30 + 2).collect();
    let images = fields
        .par_iter()
        .map(|field| numerator(field, &first, &factors, budget));
    let mut lift = Lift::default();
    for (field, image) in fields.iter().zip(images.collect::<Result<Vec<_>>>()?) {
        lift.include(field.characteristic(), image);
    }
    HilbertSeries::new(lift.integers(budget)?, vec![1; dimension(rank) as usize])
}

fn numerator(
    field: &Zp,
    first: &[BigInt],
    factors: &[[i64; 2]],
    budget: &Budget,
) -> Result<Vec<u64>> {
    let ring = Univariate::new(field, budget);
    let theta = |own: &[u64]| [&[0], &ring.derivative(own)[..]].concat();
    let (mut previous, mut current) = (
        vec![1],
        Vec::from_iter(first.iter().map(|own| field.residue(own))),
    );
    for &[entries, dimension] in factors {
        // N θ²N - (θN)² = 2 N θ²N - θ²(N²)/2, which spares one product.
        let square = ring.multiply(&current, &current)?;
        let mixed = ring.scaled(&ring.multiply(&current, &theta(&theta(&current)))?, &4);
        let twice = ring.difference(&mixed, &theta(&theta(&square)));
        let mut right = ring.scaled(&square, &field.integer(2 * dimension));
        let correction =
            ring.multiply(twice.get(1..).unwrap_or(&[]), &[1, field.integer(-2), 1])?;
        ring.add_shifted(&mut right, 0, &correction);
        let next = ring.quotient(&right, &ring.scaled(&previous, &field.integer(2 * entries)))?;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}
