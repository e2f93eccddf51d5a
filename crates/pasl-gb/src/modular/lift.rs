//! Chinese remaindering and rational reconstruction.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use pasl_core::{BigRational, Budget, Field, Monomial, Polynomial, PrimeField, Result};
use rayon::prelude::*;

/// A basis modulo the product of the primes so far.
pub(super) struct Lift {
    budget: Budget,
    modulus: BigInt,
    elements: Vec<BTreeMap<Monomial, BigInt>>,
}

impl Lift {
    pub(super) fn new(len: usize, budget: &Budget) -> Self {
        Self {
            budget: budget.clone(),
            modulus: BigInt::one(),
            elements: vec![BTreeMap::new(); len],
        }
    }

    /// Takes in the same basis modulo one more prime. A term may be missing on either side.
    pub(super) fn include(
        &mut self,
        field: &PrimeField,
        images: &[Polynomial<PrimeField>],
    ) -> Result<()> {
        let residue = |value: &BigInt| (value % field.characteristic()).to_u64().unwrap_or(0);
        let inverse = field.inverse(&residue(&self.modulus)).unwrap_or(0);
        let include =
            |(element, image): (&mut BTreeMap<Monomial, BigInt>, &Polynomial<PrimeField>)| {
                self.budget.check_now()?;
                if !element.keys().rev().eq(image.monomials()) {
                    image
                        .monomials()
                        .for_each(|monomial| _ = element.entry(monomial.clone()).or_default());
                }
                let mut terms = image.terms().iter().peekable();
                for (monomial, value) in element.iter_mut().rev() {
                    let wanted = terms
                        .next_if(|term| term.0 == *monomial)
                        .map_or(0, |term| term.1);
                    *value += &self.modulus
                        * field.multiply(&field.subtract(&wanted, &residue(value)), &inverse);
                }
                Ok(())
            };
        let included: Result<()> = self
            .elements
            .par_iter_mut()
            .zip(images)
            .try_for_each(include);
        self.modulus *= field.characteristic();
        included
    }

    /// The basis whose coefficients are the small fractions with these residues, if there are such.
    pub(super) fn reconstruct<F: Field>(&self, field: &F) -> Result<Option<Vec<Polynomial<F>>>> {
        let bound = (&self.modulus >> 1_u8).sqrt();
        let reconstruct = |element: &BTreeMap<Monomial, BigInt>| {
            // Coefficients of one element share most of their denominator, which spares Euclid's steps.
            let (mut shared, mut terms) = (BigInt::one(), Vec::with_capacity(element.len()));
            for (monomial, value) in element {
                self.budget.check().ok()?;
                let (numerator, denominator) =
                    small_fraction(value * &shared % &self.modulus, &self.modulus, &bound)?;
                shared = Some(shared * denominator).filter(|shared| *shared <= bound)?;
                terms.push((
                    monomial.clone(),
                    field
                        .fraction(&BigRational::new_raw(numerator, shared.clone()))
                        .ok()?,
                ));
            }
            Some(Polynomial::from_terms(field, terms))
        };
        // The last elements have the largest coefficients, and fail soonest.
        let elements: Option<Vec<Polynomial<F>>> =
            self.elements.par_iter().rev().map(reconstruct).collect();
        self.budget.check_now()?;
        Ok(elements.map(|elements| elements.into_iter().rev().collect()))
    }
}

/// The fraction congruent to `residue` whose parts are at most `bound`, by the half-finished
/// Euclidean algorithm.
fn small_fraction(residue: BigInt, modulus: &BigInt, bound: &BigInt) -> Option<(BigInt, BigInt)> {
    let (mut previous, mut current) = ((modulus.clone(), BigInt::zero()), (residue, BigInt::one()));
    while current.0 > *bound {
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, &previous.1 - quotient * &current.1);
        previous = std::mem::replace(&mut current, next);
    }
    let (numerator, denominator) = current;
    (denominator.abs() <= *bound).then(|| (numerator * denominator.signum(), denominator.abs()))
}
