//! Elimination over QQ that lifts only the part that is asked for.
//!
//! The rest of a basis under an eliminating order is far larger than that part. So the basis is found
//! only modulo primes, and the part is lifted and then proved by a basis B under an easy order.
//!
//! If p divides no denominator of B, the quotient by B is a free module over the integers localised
//! at p. So monomials that are independent modulo B and p are independent modulo B. Those outside the
//! leading ideal of the part modulo p are such monomials. Hence elements that B reduces to zero, and
//! that have the same leading monomials as that part, are a basis of the part over QQ.

use std::collections::{BTreeMap, BTreeSet};

use pasl_arith::lifting::{Lift, primes};
use pasl_core::{Domain, Field, Monomial, Polynomial, PrimeField, Result, Ring};
use pasl_gb::GroebnerBasis;
use rayon::prelude::*;

/// A basis with fewer terms than this is lifted whole, as it costs next to nothing.
const MIN_TERMS: usize = 200;

/// Part of a reduced basis modulo a prime.
type Image = (u64, Vec<Polynomial<PrimeField>>);

/// An ideal of a ring over QQ whose order eliminates, and which elements of its basis are wanted.
pub(crate) struct Part<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    /// They have no bound on degree.
    pub(crate) options: &'a pasl_gb::Options,
    /// Whether a leading monomial lacks the variables.
    pub(crate) is_wanted: &'a (dyn Fn(&Monomial) -> bool + Sync),
}

impl<F: Field> Part<'_, F> {
    /// Whether one prime shows that the whole basis has long coefficients, and is mostly not wanted.
    pub(crate) fn is_worth_lifting(&self, generators: &[Polynomial<F>]) -> Result<bool> {
        let prime = primes().next().map_or(0, |field| field.characteristic());
        // The bound on the series need not hold for these generators modulo the prime.
        let Some(basis) = self.modulo(prime, generators, &Default::default())? else {
            return Ok(false);
        };
        let terms = |elements: &[Polynomial<PrimeField>]| {
            elements.iter().map(|own| own.terms().len()).sum::<usize>()
        };
        let all = terms(basis.elements());
        if all < MIN_TERMS || 2 * terms(&self.wanted(&basis)) > all {
            return Ok(false);
        }
        let is_short =
            |element: &Polynomial<PrimeField>| self.lift(&[(prime, vec![element.clone()])]);
        for element in basis.elements().iter().rev() {
            if is_short(element)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The wanted part of the reduced basis, given a proved basis of the ideal under any order.
    pub(crate) fn lifted(&self, easy: &GroebnerBasis<F>) -> Result<Vec<Polynomial<F>>> {
        let generators = super::elimination::transfer_all(easy.ring(), easy.elements(), self.ring)?;
        // A prime with the right leading monomials has the right coefficients.
        let mut images = BTreeMap::<Vec<Monomial>, Vec<Image>>::new();
        let (mut primes, mut used) = (primes().map(|field| field.characteristic()), 0);
        loop {
            let batch: Vec<u64> = primes.by_ref().take(2 + used / 8 * 2).collect();
            let image = |&prime: &u64| -> Result<Option<Image>> {
                Ok(self
                    .modulo(prime, &generators, self.options)?
                    .map(|basis| (prime, self.wanted(&basis))))
            };
            let found: Vec<Option<Image>> = batch.par_iter().map(image).collect::<Result<_>>()?;
            for image in found.into_iter().flatten() {
                let leading = image
                    .1
                    .iter()
                    .filter_map(Polynomial::leading_monomial)
                    .cloned()
                    .collect();
                images.entry(leading).or_default().push(image);
            }
            used += batch.len();
            if let Some(commonest) = images.values().max_by_key(|alike| alike.len())
                && let Some(candidate) = self.lift(commonest)?
            {
                let moved = super::elimination::transfer_all(self.ring, &candidate, easy.ring())?;
                if !easy.contains_each(&moved)?.contains(&false) {
                    return Ok(candidate);
                }
            }
        }
    }

    /// The basis modulo a prime, unless that divides a denominator.
    fn modulo(
        &self,
        prime: u64,
        generators: &[Polynomial<F>],
        options: &pasl_gb::Options,
    ) -> Result<Option<GroebnerBasis<PrimeField>>> {
        let ring = self.ring.with_field(PrimeField::new(prime)?);
        let images: Result<Vec<_>> = generators
            .iter()
            .map(|own| self.ring.transfer(own, &ring))
            .collect();
        images
            .ok()
            .map(|images| pasl_gb::groebner_basis(&ring, &images, options))
            .transpose()
    }

    /// Copies, so that the rest of the basis can be freed.
    fn wanted(&self, basis: &GroebnerBasis<PrimeField>) -> Vec<Polynomial<PrimeField>> {
        let wanted = basis
            .elements()
            .iter()
            .filter(|own| own.leading_monomial().is_some_and(self.is_wanted));
        wanted
            .map(|own| Polynomial::from_terms(basis.ring().field(), own.owned_terms()))
            .collect()
    }

    /// The elements with these images, if the primes are enough to suggest them.
    fn lift(&self, images: &[Image]) -> Result<Option<Vec<Polynomial<F>>>> {
        let (field, mut elements) = (self.ring.field(), Vec::new());
        // The last elements tend to need the most primes.
        for number in (0..images[0].1.len()).rev() {
            let monomials = images
                .iter()
                .flat_map(|(_, image)| image[number].monomials());
            let (monomials, mut lift) = (BTreeSet::from_iter(monomials), Lift::default());
            for (prime, image) in images {
                let terms: BTreeMap<&Monomial, &u64> = image[number].terms().collect();
                lift.include(
                    *prime,
                    monomials
                        .iter()
                        .rev()
                        .map(|own| terms.get(own).map_or(0, |value| **value)),
                );
            }
            let Some(fractions) = lift.reconstruct(self.ring.budget())? else {
                return Ok(None);
            };
            let terms = monomials.into_iter().rev().zip(fractions.in_lowest_terms());
            let terms =
                terms.map(|(monomial, value)| Ok((monomial.clone(), field.fraction(&value)?)));
            elements.push(Polynomial::from_terms(
                field,
                terms.collect::<Result<Vec<_>>>()?,
            ));
        }
        elements.reverse();
        Ok(Some(elements))
    }
}
