//! The pairs that Buchberger's criterion asks about.

use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring};
use pasl_lt::LeadingTerms;
use rayon::prelude::*;

use crate::divider::Divider;

/// An element of the ideal that a basis must reduce to zero. Positions count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pair {
    /// The S-polynomial of two elements.
    S {
        /// The earlier element's position.
        first: usize,
        /// The later element's position.
        second: usize,
        /// A least common multiple of their leading monomials.
        multiple: Monomial,
    },
    /// An element times a least annihilator of its leading monomial.
    Annihilator {
        /// The element's position.
        element: usize,
        /// The annihilator.
        factor: Monomial,
    },
}

/// Which pairs a closure reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kinds {
    S,
    Annihilator,
    Both,
}

/// The pairs of some kinds, up to a degree.
#[derive(Clone, Copy)]
pub(super) struct Pairs<'a, F: Field> {
    pub(super) ring: &'a Ring<F>,
    pub(super) terms: &'a dyn LeadingTerms,
    pub(super) kinds: Kinds,
    pub(super) max_degree: u64,
}

impl<F: Field> Pairs<'_, F> {
    /// The pairs of each element from the one at `first` on, with the earlier ones and with its
    /// annihilators.
    pub(super) fn from(&self, first: usize, elements: &[Polynomial<F>]) -> Result<Vec<Pair>> {
        let leading: Vec<Option<&Monomial>> =
            elements.iter().map(Polynomial::leading_monomial).collect();
        let lists = (first..elements.len())
            .into_par_iter()
            .map(|element| self.of(element, &leading));
        let mut pairs = lists.collect::<Result<Vec<_>>>()?.concat();
        pairs.retain(|pair| self.degree(pair, elements) <= self.max_degree);
        Ok(pairs)
    }

    fn of(&self, element: usize, leading: &[Option<&Monomial>]) -> Result<Vec<Pair>> {
        self.ring.budget().check_now()?;
        let Some(own) = leading[element] else {
            return Ok(Vec::new());
        };
        let mut pairs = Vec::new();
        if self.kinds != Kinds::Annihilator {
            let multiples = self.multiples(own, &leading[..element])?.into_iter();
            let second = element;
            pairs.extend(multiples.map(|(first, multiple)| Pair::S {
                first,
                second,
                multiple,
            }));
        }
        if self.kinds != Kinds::S {
            let factors = self.terms.annihilators(own)?.into_iter();
            pairs.extend(factors.map(|factor| Pair::Annihilator { element, factor }));
        }
        Ok(pairs)
    }

    /// The least common multiples of a monomial and each earlier one, with the latter's position.
    fn multiples(
        &self,
        own: &Monomial,
        earlier: &[Option<&Monomial>],
    ) -> Result<Vec<(usize, Monomial)>> {
        let others = || {
            (0..)
                .zip(earlier)
                .filter_map(|(first, other)| Some((first, (*other)?)))
        };
        let mut multiples = Vec::new();
        if !self.terms.is_domain() {
            for (first, other) in others() {
                self.ring.budget().check()?;
                let least = self.terms.least_common_multiples(other, own)?;
                multiples.extend(least.into_iter().map(|multiple| (first, multiple)));
            }
            return Ok(multiples);
        }
        // In a domain, a pair whose multiple another one's divides follows from it and earlier pairs.
        let monomials: Vec<&Monomial> = others().map(|(_, other)| other).collect();
        let room = self
            .max_degree
            .saturating_sub(self.ring.algebra().degree(own));
        let room = if self.max_degree == u64::MAX {
            u64::MAX
        } else {
            room
        };
        for quotient in self.terms.colon_up_to(&monomials, own, room)? {
            let multiple = self
                .terms
                .product(&quotient, own)?
                .ok_or_else(no_multiple)?;
            let divides = |(first, other)| {
                let divides = self.terms.divides(other, &multiple);
                divides.map(|divides| divides.then_some(first)).transpose()
            };
            multiples.push((
                others().find_map(divides).ok_or_else(no_multiple)??,
                multiple,
            ));
        }
        Ok(multiples)
    }

    pub(super) fn degree(&self, pair: &Pair, elements: &[Polynomial<F>]) -> u64 {
        let degree = |monomial| self.ring.algebra().degree(monomial);
        match pair {
            Pair::S { multiple, .. } => degree(multiple),
            Pair::Annihilator { element, factor } => {
                degree(factor) + elements[*element].leading_monomial().map_or(0, degree)
            }
        }
    }

    /// Elements and monomials whose products, if they reduce to zero, settle the pair.
    ///
    /// One side of an S-pair is enough, as the first step of its division subtracts the other, or the
    /// multiple of an earlier element that serves as well. If instead the divider drops the leading
    /// term, both sides are needed.
    pub(super) fn products(
        &self,
        pair: &Pair,
        elements: &[Polynomial<F>],
        divider: &mut Divider<'_, F>,
    ) -> Result<Vec<(usize, Monomial)>> {
        let (sides, multiple) = match pair {
            Pair::Annihilator { element, factor } => return Ok(vec![(*element, factor.clone())]),
            Pair::S {
                first,
                second,
                multiple,
            } => ([*second, *first], multiple),
        };
        let sides = sides
            .into_iter()
            .take(1 + usize::from(divider.drops(multiple)?));
        sides
            .map(|side| Ok((side, self.factor(multiple, &elements[side])?)))
            .collect()
    }

    /// Whether the pair is at the product of its leading monomials, in a domain. It then reduces to
    /// zero, as f·g = g·f.
    pub(super) fn is_trivial(&self, pair: &Pair, elements: &[Polynomial<F>]) -> Result<bool> {
        let Pair::S {
            first,
            second,
            multiple,
        } = pair
        else {
            return Ok(false);
        };
        let factor = self.factor(multiple, &elements[*second])?;
        Ok(self.terms.is_domain() && elements[*first].leading_monomial() == Some(&factor))
    }

    fn factor(&self, multiple: &Monomial, element: &Polynomial<F>) -> Result<Monomial> {
        let leading = element.leading_monomial().ok_or_else(no_multiple)?;
        self.terms
            .divide(multiple, leading)?
            .ok_or_else(no_multiple)
    }

    /// The element of the ideal that a pair stands for.
    pub(super) fn value(&self, pair: &Pair, elements: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        let ring = self.ring;
        ring.budget().check()?;
        let times = |factor: Monomial, position: usize| {
            ring.multiply(&ring.monomial(factor), &elements[position])
        };
        match pair {
            Pair::Annihilator { element, factor } => times(factor.clone(), *element),
            Pair::S {
                first,
                second,
                multiple,
            } => {
                let raised = |position: usize| {
                    let product = times(self.factor(multiple, &elements[position])?, position);
                    product.map(|product| ring.monic(&product))
                };
                Ok(ring.subtract(&raised(*first)?, &raised(*second)?))
            }
        }
    }
}

fn no_multiple() -> Error {
    Error::Invalid("a least common multiple is no multiple".into())
}
