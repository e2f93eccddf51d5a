//! From residues modulo many primes to integers and fractions.

mod combination;
mod remaindering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use pasl_budget::{Budget, Result};
use rayon::prelude::*;

pub use self::combination::Combiner;
pub use self::remaindering::Remaindering;
use crate::{Zp, gcd, primes_below, small_denominator};

/// A number is taken for true when it is this many bits shorter than the modulus.
pub const MARGIN: u64 = 48;

/// The primes below 2^31, descending: the largest that the vector kernels take.
pub fn primes() -> impl Iterator<Item = Zp> {
    primes_below(1 << 31)
}

/// A vector of numbers, known modulo some primes.
#[derive(Clone, Debug, Default)]
pub struct Lift {
    primes: Vec<u32>,
    /// The vector modulo each prime.
    images: Vec<Vec<u32>>,
}

impl Lift {
    /// Takes in the vector modulo one more of the [`primes`]. Its length must not change.
    pub fn include(&mut self, prime: u64, residues: impl IntoIterator<Item = u64>) {
        self.primes.push(prime as u32);
        let image = residues.into_iter().map(|residue| residue as u32);
        self.images.push(image.collect());
    }

    /// The number of primes so far.
    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    /// The integers of least absolute value with these residues.
    pub fn integers(&self, budget: &Budget) -> Result<Vec<BigInt>> {
        self.values(&Remaindering::new(&self.primes), 0..self.len(), budget)
    }

    /// The fractions with these residues, if they are much shorter than the modulus.
    ///
    /// They are wrong only by a rare chance, or if the true ones were made to look like them modulo
    /// these primes. So they are a candidate, which the caller must prove.
    pub fn reconstruct(&self, budget: &Budget) -> Result<Option<Fractions>> {
        let mut remaindering = Remaindering::new(&self.primes);
        let (modulus, len) = (remaindering.modulus().clone(), self.len());
        let is_short = |value: &BigInt| value.bits() + MARGIN < modulus.bits();
        // The entries mostly share their denominator, so few need Euclid's algorithm. The last one
        // goes first: it tends to be the longest, and so fails soonest.
        let (mut numerators, mut factors) = (Vec::with_capacity(len), Vec::new());
        let mut run = 1;
        while numerators.len() < len {
            let end = len - numerators.len();
            let values = self.values(&remaindering, end.saturating_sub(run)..end, budget)?;
            run *= 2;
            for value in values.into_iter().rev() {
                if is_short(&value) {
                    numerators.push(value);
                    continue;
                }
                let factor = small_denominator(value.magnitude(), &modulus, MARGIN + 2);
                let Some(factor) = factor.filter(|factor| !factor.is_one()) else {
                    return Ok(None);
                };
                remaindering.scale(&factor);
                factors.push((numerators.len(), factor));
                run = 1;
                break;
            }
        }
        // Each numerator still lacks the factors that were found after it.
        let mut denominator = BigInt::one();
        for (place, numerator) in numerators.iter_mut().enumerate().rev() {
            *numerator *= &denominator;
            while let Some((_, factor)) = factors.pop_if(|(first, _)| *first == place) {
                denominator *= BigInt::from(factor);
            }
        }
        numerators.reverse();
        Ok(Some(Fractions {
            numerators,
            denominator,
        }))
    }

    fn len(&self) -> usize {
        self.images.first().map_or(0, Vec::len)
    }

    fn values(
        &self,
        remaindering: &Remaindering,
        places: std::ops::Range<usize>,
        budget: &Budget,
    ) -> Result<Vec<BigInt>> {
        let value = |place: usize| {
            budget.check()?;
            Ok(remaindering.value(self.images.iter().map(|image| image[place])))
        };
        places.into_par_iter().with_min_len(32).map(value).collect()
    }
}

/// Fractions over one denominator, which is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    /// One for each fraction.
    pub numerators: Vec<BigInt>,
    /// What they are all divided by.
    pub denominator: BigInt,
}

impl Fractions {
    /// The numbers over their least common denominator.
    pub fn new(values: impl IntoIterator<Item = BigRational>) -> Self {
        let values: Vec<(BigInt, BigInt)> = values.into_iter().map(BigRational::into_raw).collect();
        let mut denominator = BigInt::one();
        for (_, own) in &values {
            if !(&denominator % own).is_zero() {
                denominator *= own / gcd(&denominator, own);
            }
        }
        let raise = |(numerator, own): (BigInt, BigInt)| numerator * (&denominator / own);
        Self {
            numerators: values.into_iter().map(raise).collect(),
            denominator,
        }
    }

    /// The same numbers, without the factor that all numerators share with the denominator.
    #[must_use]
    pub fn reduced(mut self) -> Self {
        let mut common = self.denominator.clone();
        for numerator in &self.numerators {
            if common.is_one() {
                return self;
            } else if !(numerator % &common).is_zero() {
                common = gcd(&common, numerator);
            }
        }
        for number in self.numerators.iter_mut().chain([&mut self.denominator]) {
            *number /= &common;
        }
        self
    }

    /// Each fraction in lowest terms.
    pub fn in_lowest_terms(&self) -> Vec<BigRational> {
        let Self {
            numerators,
            denominator,
        } = self;
        // What cancels in any of them divides this, which is short as a rule. Products cost less
        // than greatest common divisors.
        let nonzero = numerators.iter().filter(|numerator| !numerator.is_zero());
        let product = nonzero.fold(BigInt::one(), |product, numerator| {
            product * numerator.abs() % denominator
        });
        let shared = gcd(&product, denominator);
        let rational = |numerator: &BigInt| {
            if numerator.is_zero() {
                return BigRational::zero();
            }
            let common = gcd(numerator, &shared);
            BigRational::new_raw(numerator / &common, denominator / &common)
        };
        numerators.iter().map(rational).collect()
    }
}
