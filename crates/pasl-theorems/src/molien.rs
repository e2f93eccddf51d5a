//! Hilbert series of skew and symmetric matrices of low rank, as determinants.
//!
//! Those are the matrices of products of n vectors under a form, so their rings have the series of the
//! invariants of n vectors under a symplectic or an orthogonal group. The series counts tableaux, and
//! so is the same in every characteristic. By Molien and Weyl it is the mean over the group of
//! det(1 - sg)⁻ⁿ, where t = s². On each component of the group that mean is a determinant in the
//! Fourier coefficients c(k) of ((1 - sx)(1 - s/x))⁻ⁿ.

use num_bigint::BigInt;
use num_traits::One;
use pasl_arith::binomial;
use pasl_core::{Budget, Result};
use pasl_hilbert::HilbertSeries;

use super::closed_forms::{determinant, digits};

/// The skew matrices of this size and of rank at most `2 * half_rank`, a variety of this dimension.
pub fn symplectic(
    size: u32,
    half_rank: u32,
    dimension: usize,
    budget: &Budget,
) -> Result<HilbertSeries> {
    let degree = degree(size - 2 * half_rank - 1, 2 * half_rank, 0);
    let point = Point::new(size, 2 * half_rank, &degree, budget)?;
    let mean = point.determinant(half_rank, -1, 2)?;
    point.series(mean, half_rank * (2 * size - 1), dimension)
}

/// The symmetric matrices of this size and of at most this rank, a variety of this dimension.
pub fn orthogonal(
    size: u32,
    rank: u32,
    dimension: usize,
    budget: &Budget,
) -> Result<HilbertSeries> {
    if rank == 0 {
        return HilbertSeries::new(vec![1.into()], Vec::new());
    }
    let point = Point::new(size, rank, &degree(size - rank, rank, 1), budget)?;
    let (half, poles) = (rank / 2, rank / 2 * (2 * size - 1));
    // The group has two components. Each eigenvalue 1 or -1 that is forced on one gives a factor.
    if rank % 2 == 1 {
        let component =
            |sign: i32| Ok(point.binomial(-sign, 1).pow(size) * point.determinant(half, sign, 1)?);
        let sum: Result<BigInt> = [1, -1].map(component).into_iter().sum();
        return point.series(sum? / 2, poles + size, dimension);
    }
    let rotations = point.determinant(half, 1, 0)? / 2;
    let reflections = point.binomial(-1, 2).pow(size - 1) * point.determinant(half - 1, -1, 2)?;
    point.series((rotations + reflections) / 2, poles, dimension)
}

/// A product over 1 ≤ i ≤ j ≤ `count` that gives the degree of such a variety (Harris and Tu).
fn degree(count: u32, rank: u32, offset: u32) -> BigInt {
    let sums = || (1..=count).flat_map(|j| (1..=j).map(move |i| i + j - offset));
    let product = |shift: u32| {
        sums()
            .map(|sum| BigInt::from(sum + shift))
            .product::<BigInt>()
    };
    product(rank) / product(0)
}

/// The value s = 2^`bits`. The rings are Cohen–Macaulay, so their numerators have positive
/// coefficients that sum to the degree. Where t is above that, they are the digits of the value.
struct Point<'a> {
    bits: u64,
    /// Each c(k) times (1 - t)^(2n - 1), which is a polynomial by Euler's transformation.
    coefficients: Vec<BigInt>,
    budget: &'a Budget,
}

impl<'a> Point<'a> {
    fn new(size: u32, rank: u32, degree: &BigInt, budget: &'a Budget) -> Result<Self> {
        let (bits, last) = (degree.bits().div_ceil(2), i64::from(size) - 1);
        let coefficient = |k: i64| {
            let term = |j: i64| {
                (binomial(last - k, j) * binomial(last + k, j + k)) << (bits * (2 * j + k) as u64)
            };
            budget.check_now().map(|()| (0..=last).map(term).sum())
        };
        let coefficients = (0..=i64::from(rank))
            .map(coefficient)
            .collect::<Result<_>>()?;
        Ok(Self {
            bits,
            coefficients,
            budget,
        })
    }

    /// The determinant of c(i - j) + `sign` c(i + j + `shift`), for i and j from 0, times
    /// (1 - t)^(2n - 1) for each row.
    fn determinant(&self, rows: u32, sign: i32, shift: usize) -> Result<BigInt> {
        let entry = |i: usize, j: usize| {
            &self.coefficients[i.abs_diff(j)] + sign * &self.coefficients[i + j + shift]
        };
        determinant(rows as usize, entry, self.budget)
    }

    /// 1 + `sign` s^`exponent`.
    fn binomial(&self, sign: i32, exponent: u64) -> BigInt {
        1 + sign * (BigInt::one() << (self.bits * exponent))
    }

    /// The series whose product with (1 - t)^`poles` has this value.
    fn series(&self, value: BigInt, poles: u32, dimension: usize) -> Result<HilbertSeries> {
        let numerator = value / self.binomial(-1, 2).pow(poles - dimension as u32);
        HilbertSeries::new(digits(numerator, 2 * self.bits), vec![1; dimension])
    }
}
