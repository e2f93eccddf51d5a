//! Factors modulo powers of a prime, by Newton's method.
//!
//! If f = g·h + e with a small e, then g + e/h modulo g is a factor to twice the precision. Each factor
//! is lifted on its own, beside the inverse of its cofactor h.

use itertools::Itertools;
use pasl_arith::rows::trimmed;
use pasl_arith::{Budget, Domain, Integer, Integers, Result, Univariate, Zp, degree};

use super::Integral;

const ZZ: Integers = Integers::ZZ;

/// The residues modulo a power of a prime, from 0 up. They are no domain, but division by a
/// polynomial whose leading coefficient is a unit works as in one.
#[derive(Clone, Debug)]
pub(super) struct PrimePower(Integer);

impl PrimePower {
    pub(super) fn reduce(&self, polynomial: &[Integer]) -> Integral {
        trimmed(
            self,
            polynomial
                .iter()
                .map(|value| value.modulo(&self.0))
                .collect(),
        )
    }
}

impl Domain for PrimePower {
    type Element = Integer;

    fn plain_product_length(&self) -> usize {
        96
    }

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, value: i64) -> Integer {
        match value {
            0 | 1 => value.into(),
            _ => Integer::from(value).modulo(&self.0),
        }
    }

    fn add(&self, left: &Integer, right: &Integer) -> Integer {
        let sum = left.plus(right);
        if sum < self.0 {
            sum
        } else {
            sum.minus(&self.0)
        }
    }

    fn subtract(&self, left: &Integer, right: &Integer) -> Integer {
        let difference = left.minus(right);
        if difference.is_negative() {
            difference.plus(&self.0)
        } else {
            difference
        }
    }

    fn multiply(&self, left: &Integer, right: &Integer) -> Integer {
        left.times(right).modulo(&self.0)
    }

    fn negate(&self, element: &Integer) -> Integer {
        self.subtract(&Integer::ZERO, element)
    }

    fn inverse(&self, element: &Integer) -> Option<Integer> {
        element.large().modinv(&self.0.large()).map(Integer::from)
    }

    fn is_zero(&self, element: &Integer) -> bool {
        element.is_zero()
    }

    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>,
    ) -> Integer {
        ZZ.sum_of_products(pairs).modulo(&self.0)
    }
}

/// Some monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifted<'a> {
    pub(super) polynomial: &'a [Integer],
    pub(super) factors: Vec<Integral>,
    /// The inverse of each cofactor modulo its factor, to half the precision.
    inverses: Vec<Integral>,
    prime: u64,
    exponent: u64,
    residues: PrimePower,
    budget: &'a Budget,
}

impl<'a> Lifted<'a> {
    /// The polynomial must be squarefree modulo the prime.
    pub(super) fn new(
        polynomial: &'a [Integer],
        field: Zp,
        factors: Vec<Vec<u64>>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (ring, image) = (
            Univariate::new(&field, budget),
            polynomial
                .iter()
                .map(|value| value.residue(&field))
                .collect_vec(),
        );
        let integral = |residues: &Vec<u64>| {
            residues
                .iter()
                .map(|&value| (value as i64).into())
                .collect()
        };
        let inverse = |factor: &Vec<u64>| -> Result<Integral> {
            let inverse = ring.inverse(&ring.quotient(&image, factor)?, factor)?;
            Ok(integral(&inverse.expect("the factors are coprime")))
        };
        Ok(Self {
            polynomial,
            inverses: factors.iter().map(inverse).try_collect()?,
            factors: factors.iter().map(integral).collect(),
            prime: field.prime(),
            exponent: 1,
            residues: PrimePower((field.prime() as i64).into()),
            budget,
        })
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.residues.0
    }

    pub(super) fn ring(&self) -> Univariate<'_, PrimePower> {
        Univariate::new(&self.residues, self.budget)
    }

    /// Lifts until the modulus has about this many bits.
    pub(super) fn raise(&mut self, bits: u64) -> Result<()> {
        let exponent = (bits as f64 / (self.prime as f64).log2()).ceil() as u64;
        let exponents =
            std::iter::successors(Some(exponent), |exponent| Some(exponent.div_ceil(2)));
        let exponents = exponents
            .take_while(|&exponent| exponent > self.exponent)
            .collect_vec();
        exponents
            .into_iter()
            .rev()
            .try_for_each(|exponent| self.step(exponent))
    }

    /// Lifts to at most twice the exponent.
    fn step(&mut self, exponent: u64) -> Result<()> {
        let (old, new) = (
            &self.residues,
            PrimePower(ZZ.power(&(self.prime as i64).into(), exponent)),
        );
        let [coarse, fine] = [old, &new].map(|residues| Univariate::new(residues, self.budget));
        let polynomial = new.reduce(self.polynomial);
        for (factor, inverse) in self.factors.iter_mut().zip(&mut self.inverses) {
            let [cofactor, error] = fine.divide(&polynomial, factor)?;
            let times = |left: &[Integer], right: &[Integer]| {
                coarse.remainder(&coarse.multiply(left, right)?, factor)
            };
            if self.exponent > 1 {
                let near_one = times(inverse, &coarse.remainder(&old.reduce(&cofactor), factor)?)?;
                *inverse = times(inverse, &coarse.difference(&[old.integer(2)], &near_one))?;
            }
            let error = error.iter().map(|value| {
                value
                    .over(&old.0)
                    .expect("it is a factor to the old precision")
            });
            let change = times(&error.collect_vec(), inverse)?;
            for (own, change) in factor.iter_mut().zip(change) {
                new.add_product(own, &old.0, &change);
            }
        }
        (self.exponent, self.residues) = (exponent, new);
        Ok(())
    }

    /// The factors over ZZ that the classes stand for, with their cofactor, if they all divide.
    pub(super) fn divisors(&self, classes: &[Vec<usize>]) -> Result<Option<Vec<Integral>>> {
        let (residues, integers) = (&self.residues, Univariate::new(&ZZ, self.budget));
        let leading = &self.polynomial[degree(self.polynomial)];
        let cleared = |value: &Integer| value.times(leading).centered(self.modulus());
        // The constant terms refute nearly all wrong classes at once.
        let ends = leading.times(&self.polynomial[0]);
        let constant = |class: &Vec<usize>| {
            class.iter().fold(Integer::ONE, |product, &place| {
                residues.multiply(&product, &self.factors[place][0])
            })
        };
        if classes
            .iter()
            .any(|class| ends.over(&cleared(&constant(class))).is_none())
        {
            return Ok(None);
        }
        let (mut divisors, mut rest) = (Vec::new(), self.polynomial.to_vec());
        for class in classes {
            let product = self.ring().product_of(
                &class
                    .iter()
                    .map(|&place| &self.factors[place])
                    .collect_vec(),
            )?;
            let divisor = integers.normalized(&trimmed(&ZZ, product.iter().map(cleared).collect()));
            // The values at 1 refute most that lack precision, before a quotient grows long.
            let [own, whole] =
                [&divisor, &rest].map(|polynomial| integers.value(polynomial, &Integer::ONE));
            if !whole.is_zero() && whole.over(&own).is_none() {
                return Ok(None);
            }
            let Some(quotient) = integers.exact_quotient(&rest, &divisor)? else {
                return Ok(None);
            };
            rest = quotient;
            divisors.push(divisor);
        }
        divisors.push(rest);
        Ok(Some(divisors))
    }
}
