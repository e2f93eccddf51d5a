//! One product with FLINT's factors.
//!
//! Its line has fields between semicolons: a name, the characteristic, FLINT's seconds, the product,
//! and each factor after its multiplicity. A term is a coefficient and exponents between commas.

use std::time::{Duration, Instant};

use pasl_arith::BigInt;
use pasl_factor::{Budget, Factors, Integers, Polynomials, Result, Sparse, factors};

pub struct Case {
    pub name: String,
    pub characteristic: u64,
    pub peer_seconds: f64,
    product: Sparse,
    expected: Factors,
}

impl Case {
    pub fn read(line: &str) -> Option<Self> {
        let mut fields = line.split(';');
        let (name, characteristic) = (fields.next()?.into(), fields.next()?.parse().ok()?);
        let (domain, budget) = (
            Integers::of_characteristic(characteristic),
            Budget::default(),
        );
        let ring = Polynomials::new(&domain, &budget);
        let term = |term: &str| {
            let (value, exponents) = term.split_once(',')?;
            let exponents = exponents.split(',').map(|exponent| exponent.parse().ok());
            Some((
                exponents.collect::<Option<_>>()?,
                domain.settle(value.parse::<BigInt>().ok()?.into()),
            ))
        };
        let polynomial =
            |text: &str| Some(ring.collect(text.split(' ').map(term).collect::<Option<_>>()?));
        let factor = |field: &str| {
            let (power, text) = field.split_once(' ')?;
            Some((ring.normalized(polynomial(text)?), power.parse().ok()?))
        };
        Some(Self {
            name,
            characteristic,
            peer_seconds: fields.next()?.parse().ok()?,
            product: polynomial(fields.next()?)?,
            expected: fields.map(factor).collect::<Option<_>>()?,
        })
    }

    /// Whether pasl finds the same factors, and its seconds.
    pub fn run(&self) -> Result<(bool, f64)> {
        let domain = Integers::of_characteristic(self.characteristic);
        let (budget, start) = (
            Budget::default().with_timeout(Duration::from_secs(60)),
            Instant::now(),
        );
        let found = factors(Polynomials::new(&domain, &budget), &self.product)?;
        let seconds = start.elapsed().as_secs_f64();
        let agrees = found.len() == self.expected.len()
            && self.expected.iter().all(|factor| found.contains(factor));
        Ok((agrees, seconds))
    }
}
