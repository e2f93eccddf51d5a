//! Factoring in one variable over a number field QQ(a), by Trager's method.
//!
//! If the norm of f is squarefree, then each of its factors over QQ holds one irreducible factor of f.
//! That is so for f(x + s·a) with all but finitely many integers s.

use itertools::Itertools;
use pasl_arith::rows::{trimmed, unit};
use pasl_arith::{BigInt, Integer, Integers, Result, Univariate, degree};
use pasl_poly::{Algebraic, Polynomials, Sparse};

use crate::integral;
use crate::rational::is_squarefree;

/// The factors of a squarefree polynomial, as polynomials in the variable 0.
pub(crate) fn factors<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &[D::Element],
) -> Result<Vec<Sparse<D::Element>>> {
    let (field, integers) = (ring.domain, Polynomials::new(&Integers::ZZ, ring.budget));
    let with_coordinates = |mut coordinates: Vec<Integer>| {
        coordinates.resize(degree(&field.minimal_polynomial()), Integer::ZERO);
        field.with_coordinates(&coordinates)
    };
    let (generator, mut shift) = (with_coordinates(unit(&Integers::ZZ, 1)), field.zero());
    let (shifted, norm) = loop {
        let shifted = translated(ring.univariate(), polynomial, &shift)?;
        let norm = norm(ring, &shifted)?;
        if is_squarefree(integers, &integers.sparse(&norm, 0))? {
            break (ring.sparse(&shifted, 0), norm);
        }
        shift = field.add(&shift, &generator);
    };
    let mut parts = integral::factors(&norm, ring.budget)?;
    parts.sort_by_key(Vec::len);
    parts.pop();
    let (mut rest, mut factors) = (shifted, Vec::new());
    for part in parts {
        let part = part
            .into_iter()
            .map(|value| with_coordinates(vec![value]))
            .collect_vec();
        let part = ring.univariate().remainder(&part, &ring.dense(&rest)?)?;
        let factor = ring.gcd(&rest, &ring.sparse(&part, 0))?;
        rest = ring.cancel(rest, &factor)?;
        factors.push(factor);
    }
    let back = |factor: &Sparse<_>| {
        Ok(ring.sparse(
            &translated(
                ring.univariate(),
                &ring.dense(factor)?,
                &field.negate(&shift),
            )?,
            0,
        ))
    };
    factors.iter().chain([&rest]).map(back).collect()
}

/// The polynomial with x + `shift` in the place of x.
fn translated<D: Algebraic>(
    ring: Univariate<D>,
    polynomial: &[D::Element],
    shift: &D::Element,
) -> Result<Vec<D::Element>> {
    let linear = [shift.clone(), ring.domain().one()];
    let step = |sum: Vec<_>, value| {
        Ok(ring.sum(&ring.multiply(&sum, &linear)?, std::slice::from_ref(value)))
    };
    polynomial.iter().rev().try_fold(Vec::new(), step)
}

/// A multiple of the norm: the resultant with the minimal polynomial. With a large power of 2 in the
/// place of x, its coefficients are the digits of one integer.
fn norm<D: Algebraic>(ring: Polynomials<D>, polynomial: &[D::Element]) -> Result<Vec<Integer>> {
    let (modulus, integers) = (
        ring.domain.minimal_polynomial(),
        Univariate::new(&Integers::ZZ, ring.budget),
    );
    let (len, coordinates) = (
        degree(&modulus),
        ring.domain.coordinates(&polynomial.iter().collect_vec()),
    );
    // No coefficient of a determinant passes the product of the sums of its rows.
    let sum_bits =
        |values: &[Integer]| integral::height(values) + u64::from(values.len().ilog2()) + 1;
    let bits = len as u64 * (sum_bits(&coordinates) + sum_bits(&modulus)) + 1;
    let packed = |place: usize| {
        let values = coordinates[place..].iter().step_by(len).rev();
        values
            .fold(BigInt::ZERO, |sum, value| (sum << bits) + &*value.large())
            .into()
    };
    let in_generator = trimmed(&Integers::ZZ, (0..len).map(packed).collect());
    let (mut rest, mut digits) = (
        BigInt::from(integers.resultant(&modulus, &in_generator)?),
        Vec::new(),
    );
    let (half, mask) = (BigInt::from(1) << (bits - 1), (BigInt::from(1) << bits) - 1);
    while rest != BigInt::ZERO {
        ring.budget.check()?;
        rest += &half;
        digits.push(Integer::from((&rest & &mask) - &half));
        rest >>= bits;
    }
    Ok(digits)
}
