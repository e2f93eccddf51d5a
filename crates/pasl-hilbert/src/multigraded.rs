//! K-polynomials and multidegrees (Miller and Sturmfels, *Combinatorial Commutative Algebra*, ch. 8).

use ahash::AHashMap;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use pasl_core::{Budget, Monomial, Result};
use pasl_lt::MonomialIdeal;

use crate::pivot::{self, Grading};

/// The terms of a polynomial in several variables, ascending by their exponents.
pub type Terms = Vec<(Vec<u64>, BigInt)>;

type Sum = AHashMap<Monomial, BigInt>;

/// The numerator of a multigraded Hilbert series, over one factor `1 - t^degree` for each generator
/// of the algebra.
pub struct KPolynomial(Sum);

impl KPolynomial {
    /// That of the quotient by an ideal of leading terms. Each generator's `degree` has `rank`
    /// entries, not all zero, and the laws must be homogeneous.
    pub fn new(
        ideal: &MonomialIdeal,
        rank: usize,
        degree: &dyn Fn(&Monomial) -> Vec<u64>,
    ) -> Result<Self> {
        let terms = ideal.leading_terms();
        let (algebra, budget) = (&**terms.algebra(), terms.budget());
        let variables = algebra.generators(budget)?;
        let degrees = variables.iter().map(|one| Monomial::new(&degree(one)));
        let grading = Multigrading {
            degrees: degrees.collect::<Result<_, _>>()?,
            zero: Monomial::one(rank),
            budget,
        };
        let discrete = crate::discrete(ideal)?;
        let exponents = crate::exponents(algebra, &variables, discrete.generators(), budget)?;
        pivot::numerator(exponents, variables.len(), &grading, budget).map(Self)
    }

    /// That with these coefficients, ascending, for a grading by one degree.
    pub fn in_one_degree(coefficients: &[BigInt]) -> Result<Self> {
        let mut sum = Sum::new();
        for (value, degree) in coefficients.iter().zip(0..) {
            add_term(&mut sum, Monomial::new(&[degree])?, value);
        }
        Ok(Self(sum))
    }

    /// Its terms.
    pub fn terms(&self) -> Terms {
        sorted(&self.0)
    }

    /// The part of least degree in K(1 − t). That degree is the codimension.
    pub fn multidegree(&self, budget: &Budget) -> Result<Terms> {
        let Some(rank) = self.0.keys().next().map(|degree| degree.iter().len()) else {
            return Ok(Terms::new());
        };
        let (codimension, mut sum) = (self.codimension(budget)?, self.0.clone());
        // Each variable in turn becomes 1 − t. No later one lowers the degree in those done.
        for variable in 0..rank {
            let mut next = Sum::new();
            for (degree, mut value) in sum {
                let mut exponents = degree.to_vec();
                let (done, power) = (
                    exponents[..variable].iter().sum::<u64>(),
                    exponents[variable],
                );
                for taken in 0..=power.min(codimension - done) {
                    budget.check()?;
                    exponents[variable] = taken;
                    add_term(&mut next, Monomial::new(&exponents)?, &value);
                    value = -value * (power - taken) / (taken + 1);
                }
            }
            sum = next;
        }
        Ok(sorted(&sum))
    }

    /// The order to which K(t, …, t) vanishes at 1. A multidegree has no negative coefficient, so
    /// nothing of it cancels there.
    fn codimension(&self, budget: &Budget) -> Result<u64> {
        let mut derivative: AHashMap<u64, BigInt> = AHashMap::new();
        for (degree, value) in &self.0 {
            *derivative.entry(degree.iter().sum()).or_default() += value;
        }
        let mut order = 0;
        while derivative.values().sum::<BigInt>().is_zero() {
            budget.check_now()?;
            (derivative.iter_mut())
                .for_each(|(total, value)| *value *= total.saturating_sub(order));
            order += 1;
        }
        Ok(order)
    }
}

fn sorted(sum: &Sum) -> Terms {
    let terms = sum
        .iter()
        .map(|(degree, value)| (degree.to_vec(), value.clone()));
    let mut terms: Terms = terms.collect();
    terms.sort_unstable();
    terms
}

fn add_term(sum: &mut Sum, degree: Monomial, value: &BigInt) {
    let total = sum.entry(degree.clone()).or_default();
    *total += value;
    if total.is_zero() {
        sum.remove(&degree);
    }
}

struct Multigrading<'a> {
    degrees: Vec<Monomial>,
    zero: Monomial,
    budget: &'a Budget,
}

impl Multigrading<'_> {
    fn degree(&self, exponents: &Monomial) -> Result<Monomial> {
        exponents
            .support()
            .try_fold(self.zero.clone(), |sum, variable| {
                Ok(sum.product(&self.degrees[variable].power(exponents.get(variable))?)?)
            })
    }

    /// Adds `factor * t^shift * other`.
    fn add_multiple(
        &self,
        sum: &mut Sum,
        other: &Sum,
        shift: &Monomial,
        factor: &BigInt,
    ) -> Result<()> {
        for (degree, value) in other {
            self.budget.check()?;
            add_term(sum, degree.product(shift)?, &(value * factor));
        }
        Ok(())
    }
}

impl Grading for Multigrading<'_> {
    type Numerator = Sum;

    fn one(&self) -> Sum {
        Sum::from_iter([(self.zero.clone(), BigInt::one())])
    }

    fn include_factor(&self, sum: &mut Sum, exponents: &Monomial) -> Result<()> {
        self.add_multiple(sum, &sum.clone(), &self.degree(exponents)?, &-BigInt::one())
    }

    fn add(&self, sum: &mut Sum, other: &Sum, exponents: &Monomial) -> Result<()> {
        self.add_multiple(sum, other, &self.degree(exponents)?, &BigInt::one())
    }

    fn product(&self, left: &Sum, right: &Sum) -> Result<Sum> {
        let mut product = Sum::new();
        for (degree, value) in left {
            self.add_multiple(&mut product, right, degree, value)?;
        }
        Ok(product)
    }
}
