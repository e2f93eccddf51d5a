//! K-polynomials and multidegrees (Miller and Sturmfels, *Combinatorial Commutative Algebra*, ch. 8).

use ahash::AHashMap;
use num_bigint::BigInt;
use num_traits::Zero;
use pasl_core::{Budget, Monomial, Result, limits};
use pasl_lt::MonomialIdeal;
use pasl_poly::{Exponents, Integer, Integers, Polynomials, Sparse};

use crate::pivot::{self, Grading};

/// The terms of a polynomial in several variables, ascending by their exponents.
pub type Terms = Vec<(Vec<u64>, BigInt)>;

/// The numerator of a multigraded Hilbert series, over one factor `1 - t^degree` for each generator
/// of the algebra.
pub struct KPolynomial {
    sum: Sparse,
    rank: usize,
}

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
            ring: Polynomials::new(&Integers::ZZ, budget),
        };
        let discrete = crate::discrete(ideal)?;
        let exponents = crate::exponents(algebra, &variables, discrete.generators(), budget)?;
        pivot::numerator(exponents, variables.len(), &grading, budget).map(|sum| Self { sum, rank })
    }

    /// That with these coefficients, ascending, for a grading by one degree.
    pub fn in_one_degree(coefficients: &[BigInt]) -> Result<Self> {
        let coefficients: Vec<Integer> = coefficients.iter().cloned().map(Integer::from).collect();
        let sum = Polynomials::new(&Integers::ZZ, &Budget::default()).sparse(&coefficients, 0);
        Ok(Self { sum, rank: 1 })
    }

    /// Its terms.
    pub fn terms(&self) -> Terms {
        self.sorted(&self.sum)
    }

    /// The part of least degree in K(1 − t). That degree is the codimension.
    pub fn multidegree(&self, budget: &Budget) -> Result<Terms> {
        if self.sum.is_zero() {
            return Ok(Terms::new());
        }
        let (codimension, mut sum) = (self.codimension(budget)?, self.sum.clone());
        // Each variable in turn becomes 1 − t. No later one lowers the degree in those done.
        for variable in 0..self.rank {
            let mut terms = Vec::new();
            for (degree, mut value) in sum.into_terms() {
                let (done, power) = (
                    (0..variable).map(|done| degree.get(done)).sum::<u64>(),
                    degree.get(variable),
                );
                for taken in 0..=power.min(codimension - done) {
                    budget.check()?;
                    let next = value
                        .times(&(taken as i64 - power as i64).into())
                        .over(&(taken as i64 + 1).into());
                    let value =
                        std::mem::replace(&mut value, next.expect("binomials are integers"));
                    terms.push((degree.with(variable, taken), value));
                }
            }
            sum = Polynomials::new(&Integers::ZZ, budget).collect(terms);
        }
        Ok(self.sorted(&sum))
    }

    fn sorted(&self, sum: &Sparse) -> Terms {
        let terms = sum.terms().iter().rev();
        terms
            .map(|(degree, value)| (degree.to_vec(self.rank), value.clone().into()))
            .collect()
    }

    /// The order to which K(t, …, t) vanishes at 1. A multidegree has no negative coefficient, so
    /// nothing of it cancels there.
    fn codimension(&self, budget: &Budget) -> Result<u64> {
        let mut derivative: AHashMap<u64, BigInt> = AHashMap::new();
        for (degree, value) in self.sum.terms() {
            *derivative.entry(degree.degree()).or_default() += &*value.large();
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

struct Multigrading<'a> {
    degrees: Vec<Monomial>,
    zero: Monomial,
    ring: Polynomials<'a>,
}

impl Multigrading<'_> {
    fn degree(&self, exponents: &Monomial) -> Result<Monomial> {
        exponents
            .support()
            .try_fold(self.zero.clone(), |sum, variable| {
                Ok(sum.product(&self.degrees[variable].power(exponents.get(variable))?)?)
            })
    }

    /// `value` times t to the degree of a monomial.
    fn term(&self, exponents: &Monomial, value: i64) -> Result<Sparse> {
        let degree: Exponents = self.degree(exponents)?.iter().collect();
        Ok(Sparse::from_sorted(vec![(degree, value.into())]))
    }
}

impl Grading for Multigrading<'_> {
    type Numerator = Sparse;

    fn one(&self) -> Sparse {
        Sparse::one()
    }

    fn include_factor(&self, sum: &mut Sparse, exponents: &Monomial) -> Result<()> {
        *sum = self.product(
            sum,
            &self.ring.add(&Sparse::one(), &self.term(exponents, -1)?),
        )?;
        Ok(())
    }

    fn add(&self, sum: &mut Sparse, other: &Sparse, exponents: &Monomial) -> Result<()> {
        *sum = self
            .ring
            .add(sum, &self.product(other, &self.term(exponents, 1)?)?);
        Ok(())
    }

    fn product(&self, left: &Sparse, right: &Sparse) -> Result<Sparse> {
        let degree = [left, right]
            .iter()
            .flat_map(|side| side.degrees().powers())
            .map(|power| u128::from(power.1))
            .sum();
        limits::require("the degree of a K-polynomial", degree, i64::MAX as u64)?;
        self.ring.multiply(left, right)
    }
}
