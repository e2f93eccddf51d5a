//! A quotient of finite dimension, as a vector space on the monomials outside its leading ideal.

use std::collections::BTreeSet;

use pasl_core::{Ambient, Monomial, Polynomial, PrimeField, Result};
use pasl_gb::GroebnerBasis;

use super::arithmetic::{Vector, trimmed};
use super::operator::Row;

/// The quotient of a ring or of a free module.
#[derive(Clone)]
pub(crate) struct Staircase {
    pub(super) basis: GroebnerBasis<PrimeField>,
    /// The standard monomials outside the leading ideal, ascending.
    pub(super) monomials: Vec<Monomial>,
}

impl Staircase {
    /// The quotient, or else its positive dimension.
    pub(super) fn new(basis: GroebnerBasis<PrimeField>) -> Result<Result<Self, i64>> {
        match pasl_hilbert::dimension(basis.leading_ideal().monomials())? {
            dimension @ 1.. => Ok(Err(dimension)),
            _ => Self::finite(basis).map(Ok),
        }
    }

    /// The quotient by a basis that is known to leave finitely many monomials.
    pub(super) fn finite(basis: GroebnerBasis<PrimeField>) -> Result<Self> {
        let (ring, leading) = (basis.ring(), basis.leading_ideal().monomials());
        let (space, standard) = (Ambient::new(ring), pasl_lt::discrete(ring)?);
        let variables = space.scalars.algebra().generators(ring.budget())?;
        let variables = variables.iter().map(|variable| space.join(variable, None));
        let variables: Vec<Monomial> = variables.collect::<Result<_>>()?;
        let mut waiting = Vec::from_iter(
            space
                .units()?
                .iter()
                .flat_map(Polynomial::monomials)
                .cloned(),
        );
        let mut found = BTreeSet::new();
        while let Some(monomial) = waiting.pop() {
            ring.budget().check()?;
            if !found.contains(&monomial) && !leading.contains(&monomial)? {
                for variable in &variables {
                    waiting.extend(standard.product(variable, &monomial)?);
                }
                found.insert(monomial);
            }
        }
        let monomials = found.into_iter().collect();
        Ok(Self { basis, monomials })
    }

    pub(super) fn vectors(&self, elements: &[Polynomial<PrimeField>]) -> Result<Vec<Vector>> {
        let vector = |remainder: &Polynomial<PrimeField>| {
            let mut vector = vec![0; self.monomials.len()];
            for (monomial, value) in remainder.terms() {
                vector[self.monomials.partition_point(|other| other < monomial)] = *value;
            }
            trimmed(vector)
        };
        let bytes = 8 * elements.len() * self.monomials.len();
        self.basis.ring().budget().reserve(bytes as u64)?;
        Ok(self
            .basis
            .remainders(elements)?
            .iter()
            .map(vector)
            .collect())
    }

    /// Multiplication by a scalar.
    pub(super) fn rows(&self, factor: &Polynomial<PrimeField>) -> Result<Vec<Row>> {
        let ring = self.basis.ring();
        let space = Ambient::new(ring);
        let (mut places, mut others) = (Vec::new(), Vec::new());
        for monomial in &self.monomials {
            let product = space.times(factor, &ring.monomial(monomial.clone()))?;
            let place = match product.single_term() {
                Some((monomial, 1)) => self.monomials.binary_search(monomial).ok(),
                _ => None,
            };
            others.extend(place.is_none().then_some(product));
            places.push(place);
        }
        let mut others = self.vectors(&others)?.into_iter();
        let mut dense = || Row::Dense(others.next().unwrap_or_default().into());
        Ok(places
            .into_iter()
            .map(|place| place.map_or_else(&mut dense, Row::Unit))
            .collect())
    }
}
