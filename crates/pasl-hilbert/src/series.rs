//! A Hilbert series as a rational function.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use pasl_arith::rows::trim;
use pasl_arith::{BigIntegers, Univariate};
use pasl_core::{BigRational, Budget, Error, Result};
use rayon::prelude::*;

use crate::numerator::require_degree;

/// A numerator in t over a product of factors `1 - t^d`, in lowest terms: no factor can be dropped,
/// or replaced by one of smaller d. Two series are equal when they are as functions.
#[derive(Clone, Debug)]
pub struct HilbertSeries {
    numerator: Vec<BigInt>,
    denominator: Vec<u64>,
}

impl HilbertSeries {
    /// The series with these ascending coefficients over the factors with these positive degrees.
    pub fn new(numerator: Vec<BigInt>, denominator: Vec<u64>) -> Result<Self> {
        if denominator.contains(&0) {
            return Err(Error::Invalid(
                "a Hilbert series cannot have 1 - t^0 below the line".into(),
            ));
        }
        require_degree(denominator.iter().map(|&degree| u128::from(degree)).sum())?;
        Ok(Self::in_lowest_terms(numerator, denominator))
    }

    /// Fails unless the budget has room to work with a numerator of this degree. Every coefficient is
    /// stored, and arithmetic holds a few copies.
    pub fn reserve(degree: u64, budget: &Budget) -> Result<()> {
        const ALWAYS_SMALL: u64 = 1 << 14;
        if degree <= ALWAYS_SMALL {
            return Ok(());
        }
        budget.reserve(4 * (size_of::<BigInt>() * require_degree(degree.into())?) as u64)
    }

    /// The series of the zero ring.
    pub fn zero() -> Self {
        Self {
            numerator: Vec::new(),
            denominator: Vec::new(),
        }
    }

    fn in_lowest_terms(mut numerator: Vec<BigInt>, mut factors: Vec<u64>) -> Self {
        trim(&BigIntegers, &mut numerator);
        if numerator.is_empty() {
            return Self::zero();
        }
        factors.sort_unstable();
        let mut denominator: Vec<u64> = Vec::new();
        let mut stuck = None;
        for &degree in factors.iter().rev() {
            if stuck == Some(degree) {
                denominator.push(degree);
            } else if let Some(quotient) = divide(&numerator, degree) {
                numerator = quotient;
            } else {
                let mut divisors = (1..degree).filter(|&divisor| degree.is_multiple_of(divisor));
                let smaller = divisors.find_map(|divisor| {
                    Some((divisor, divide(&multiply(&numerator, divisor), degree)?))
                });
                denominator.push(smaller.as_ref().map_or(degree, |&(divisor, _)| divisor));
                match smaller {
                    Some((_, quotient)) => numerator = quotient,
                    None => stuck = Some(degree),
                }
            }
        }
        denominator.sort_unstable();
        Self {
            numerator,
            denominator,
        }
    }

    /// The numerator's coefficients, ascending. The zero series has none.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The d of each factor `1 - t^d` below the line, ascending.
    pub fn denominator(&self) -> &[u64] {
        &self.denominator
    }

    /// How often `1 - t` divides the numerator, and the value at 1 of what is left.
    fn at_one(&self) -> (usize, BigInt) {
        let (mut order, mut rest) = (0, self.numerator.clone());
        while let Some(quotient) = divide(&rest, 1) {
            (order, rest) = (order + 1, quotient);
        }
        (order, rest.iter().sum())
    }

    /// The Krull dimension: the order of the pole at t = 1, and -1 for the zero ring.
    pub fn dimension(&self) -> i64 {
        if self.numerator.is_empty() {
            -1
        } else {
            self.denominator.len() as i64 - self.at_one().0 as i64
        }
    }

    /// The degree: the value at 1 of the series times `(1 - t)^dimension`. It is an integer unless
    /// generators have weights.
    pub fn degree(&self) -> BigRational {
        BigRational::new(
            self.at_one().1,
            self.denominator
                .iter()
                .map(|&degree| BigInt::from(degree))
                .product(),
        )
    }

    /// The Hilbert polynomial's coefficients, ascending; or `None` if, because of weights, the
    /// Hilbert function is only a quasi-polynomial.
    pub fn polynomial(&self, budget: &Budget) -> Result<Option<Vec<BigRational>>> {
        Self::reserve(self.numerator.len() as u64, budget)?;
        // In powers of 1 - t, each pole c / (1 - t)^(k+1) gives c times the binomial (n + k, k).
        let mut rest = self.numerator.clone();
        for &degree in self.denominator.iter().filter(|&&degree| degree > 1) {
            budget.check_now()?;
            let Some(quotient) = divide(&multiply(&rest, 1), degree) else {
                return Ok(None);
            };
            rest = quotient;
        }
        let mut poles: Vec<BigInt> = Vec::new();
        for _ in &self.denominator {
            budget.check_now()?;
            let value: BigInt = rest.iter().sum();
            if let Some(constant) = rest.first_mut() {
                *constant -= &value;
            }
            trim(&BigIntegers, &mut rest);
            rest = divide(&rest, 1).unwrap_or_default();
            poles.push(value);
        }
        // Horner's rule in the basis (n+1)(n+2)…(n+k), over the common denominator.
        let (mut sum, mut scale): (Vec<BigInt>, BigInt) = (Vec::new(), BigInt::one());
        for (k, pole) in (0..poles.len()).rev().zip(&poles) {
            budget.check_now()?;
            // The coefficients descend until the end, so that this product needs no copy.
            sum.push(pole * &scale);
            for place in (1..sum.len()).rev() {
                let (higher, own) = sum.split_at_mut(place);
                own[0] += &higher[place - 1] * (k + 1);
            }
            scale *= k.max(1);
        }
        sum.reverse();
        trim(&BigIntegers, &mut sum);
        let fraction = |value: BigInt| {
            budget.check_now()?;
            let common = pasl_arith::gcd(&value, &scale);
            Ok(BigRational::new_raw(value / &common, &scale / common))
        };
        sum.into_par_iter()
            .map(fraction)
            .collect::<Result<_>>()
            .map(Some)
    }

    /// The Hilbert function in the first `count` degrees, from 0.
    pub fn coefficients(&self, count: usize) -> Vec<BigInt> {
        let mut values: Vec<BigInt> = self.numerator.iter().take(count).cloned().collect();
        values.resize(count, BigInt::ZERO);
        self.denominator
            .iter()
            .for_each(|&degree| accumulate(&mut values, degree));
        values
    }

    /// The series over `(1 - t)^dimension` that starts with these values. They must be more than
    /// the numerator's degree.
    pub fn from_coefficients(mut values: Vec<BigInt>, dimension: usize) -> Self {
        let count = values.len();
        for _ in 0..dimension {
            values = multiply(&values, 1);
            values.truncate(count);
        }
        Self::in_lowest_terms(values, vec![1; dimension])
    }

    /// The series times `t^degree`.
    pub fn shifted(&self, degree: u64) -> Result<Self> {
        let zeros = std::iter::repeat_n(BigInt::ZERO, require_degree(degree.into())?);
        Ok(Self::in_lowest_terms(
            zeros.chain(self.numerator.iter().cloned()).collect(),
            self.denominator.clone(),
        ))
    }

    /// The series after dividing out by a regular sequence with these degrees: times each `1 - t^d`.
    pub fn cut_by(&self, degrees: &[u64]) -> Result<Self> {
        require_degree(degrees.iter().map(|&degree| u128::from(degree)).sum())?;
        let numerator = degrees
            .iter()
            .fold(self.numerator.clone(), |product, &degree| {
                multiply(&product, degree)
            });
        Ok(Self::in_lowest_terms(numerator, self.denominator.clone()))
    }

    /// The sum.
    #[must_use]
    pub fn add(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.numerator.clone(), other.numerator.clone());
        let (mut unmatched, mut denominator) = (self.denominator.clone(), self.denominator.clone());
        for &degree in &other.denominator {
            if let Some(position) = unmatched.iter().position(|&own| own == degree) {
                unmatched.swap_remove(position);
            } else {
                left = multiply(&left, degree);
                denominator.push(degree);
            }
        }
        right = unmatched
            .into_iter()
            .fold(right, |product, degree| multiply(&product, degree));
        Self::in_lowest_terms(
            Univariate::unbounded(&BigIntegers).sum(&left, &right),
            denominator,
        )
    }

    /// The difference.
    #[must_use]
    pub fn subtract(&self, other: &Self) -> Self {
        let numerator = other.numerator.iter().map(|value| -value).collect();
        self.add(&Self {
            numerator,
            denominator: other.denominator.clone(),
        })
    }
}

/// Divides a power series by `1 - t^degree`.
fn accumulate(values: &mut [BigInt], degree: u64) {
    for index in degree as usize..values.len() {
        let (before, rest) = values.split_at_mut(index);
        rest[0] += &before[index - degree as usize];
    }
}

/// The polynomial times `1 - t^degree`.
fn multiply(polynomial: &[BigInt], degree: u64) -> Vec<BigInt> {
    let mut product = polynomial.to_vec();
    product.resize(polynomial.len() + degree as usize, BigInt::ZERO);
    product[degree as usize..]
        .iter_mut()
        .zip(polynomial)
        .for_each(|(product, value)| *product -= value);
    product
}

/// The nonzero polynomial over `1 - t^degree`, if that is a polynomial.
fn divide(polynomial: &[BigInt], degree: u64) -> Option<Vec<BigInt>> {
    let len = polynomial
        .len()
        .checked_sub(degree as usize)
        .filter(|&len| len > 0)?;
    let mut quotient = polynomial.to_vec();
    accumulate(&mut quotient, degree);
    let remainder = quotient.split_off(len);
    remainder.iter().all(Zero::is_zero).then_some(quotient)
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        if self.denominator == other.denominator {
            return self.numerator == other.numerator;
        }
        self.subtract(other).numerator.is_empty()
    }
}

impl Eq for HilbertSeries {}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |base: &str, exponent: usize| {
            if exponent == 1 {
                base.into()
            } else {
                format!("{base}^{exponent}")
            }
        };
        let mut terms: Vec<String> = Vec::new();
        for (degree, value) in self
            .numerator
            .iter()
            .enumerate()
            .filter(|(_, value)| !value.is_zero())
        {
            let sign = [["", "-"], [" + ", " - "]][usize::from(!terms.is_empty())]
                [usize::from(value.is_negative())];
            terms.push(match (degree, value.abs()) {
                (0, size) => format!("{sign}{size}"),
                (_, size) if size.is_one() => format!("{sign}{}", power("t", degree)),
                (_, size) => format!("{sign}{size}*{}", power("t", degree)),
            });
        }
        let runs = self.denominator.chunk_by(|left, right| left == right);
        let factors: Vec<String> = runs
            .map(|run| power(&format!("(1 - {})", power("t", run[0] as usize)), run.len()))
            .collect();
        let grouped = |parts: &[String], separator: &str| match parts {
            [single] => single.clone(),
            _ => format!("({})", parts.join(separator)),
        };
        match (terms.is_empty(), factors.is_empty()) {
            (true, _) => formatter.write_str("0"),
            (_, true) => formatter.write_str(&terms.concat()),
            _ => write!(
                formatter,
                "{} / {}",
                grouped(&terms, ""),
                grouped(&factors, "*")
            ),
        }
    }
}
