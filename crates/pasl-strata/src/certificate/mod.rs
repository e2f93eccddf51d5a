//! Identities that show an element to vanish on a stratum.

mod binomial;
mod in_chart;

use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::{
    Error, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring, Symbol,
};
use pasl_gb::GroebnerBasis;
use pasl_syzygy::Span;

use crate::Stratum;
use crate::saturation::Needed;

/// An identity: the product of the factors to their `exponents`, times an element to its `power`,
/// is the sum of the `cofactors` times the generators.
///
/// For the element 1 it shows that the stratum is empty, and is called a final polynomial.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certificate<F: Field> {
    /// One for each factor.
    pub exponents: Vec<u64>,
    /// It is 1 unless a power was allowed.
    pub power: u64,
    /// The ring in which the cofactors are written. Straightening would make them far longer, so
    /// it may be a polynomial ring whose variables are brackets.
    pub ring: Ring<F>,
    /// One for each generator.
    pub cofactors: Vec<Polynomial<F>>,
}

impl<F: Field> Stratum<'_, F> {
    /// A certificate that an element is in the ideal, if it is.
    ///
    /// It fails with [`Error::Unproved`] if the identity that it finds is past `max_degree`.
    pub fn certificate(
        &self,
        element: &Polynomial<F>,
        max_degree: Option<u64>,
    ) -> Result<Option<Certificate<F>>> {
        self.require_ideal("a certificate with nonzero factors")?;
        match self.contains_each(std::slice::from_ref(element))?[..] {
            [true] => self.certify(element, false, max_degree).map(Some),
            _ => Ok(None),
        }
    }

    /// Like [`certificate`](Self::certificate), for some power of the element.
    pub fn radical_certificate(
        &self,
        element: &Polynomial<F>,
        max_degree: Option<u64>,
    ) -> Result<Option<Certificate<F>>> {
        match self.vanishes(std::slice::from_ref(element))? {
            true => self.certify(element, true, max_degree).map(Some),
            false => Ok(None),
        }
    }

    /// The element, or if allowed a power of it, must be in the ideal.
    fn certify(
        &self,
        element: &Polynomial<F>,
        allows_power: bool,
        max_degree: Option<u64>,
    ) -> Result<Certificate<F>> {
        // If the element is also a factor, that can take all but one of its power.
        let twin = self.factors.iter().position(|factor| factor == element);
        let allows_power = allows_power || twin.is_some();
        let factors = [self.factors, std::slice::from_ref(element)].concat();
        let extended = self.with_factors(&factors);
        let degree = |exponents: &[u64]| -> u64 {
            let degrees = factors
                .iter()
                .map(|factor| self.ring.degree(factor).unwrap_or(0));
            degrees
                .zip(exponents)
                .map(|(degree, exponent)| degree * exponent)
                .sum()
        };
        let is_within = |exponents: &[u64]| max_degree.is_none_or(|max| degree(exponents) <= max);
        let require_within = |exponents: &[u64]| match is_within(exponents) {
            true => Ok(()),
            false => Err(Error::Unproved(format!(
                "no certificate was found within the bound on degree, but there is one of degree {}",
                degree(exponents)
            ))),
        };
        let by_binomials = binomial::prove(&extended, allows_power)?;
        let mut identity = match by_binomials {
            Some(identity) if is_within(&identity.exponents) => identity,
            _ => {
                let (Needed::Contradiction(mut places) | Needed::Factors(mut places)) =
                    if allows_power {
                        extended.needed()?
                    } else {
                        self.needed()?
                    };
                places.retain(|&place| place != self.factors.len());
                let question = Question {
                    stratum: extended,
                    places,
                    allows_power,
                    require_within: &require_within,
                };
                match in_chart::prove(&question)? {
                    Some(identity) => identity,
                    None => question.solve(self.ring, self.generators, &factors)?,
                }
            }
        };
        require_within(&identity.exponents)?;
        let mut power = identity.exponents.pop().unwrap_or(1);
        if let Some(twin) = twin {
            identity.exponents[twin] += std::mem::replace(&mut power, 1) - 1;
        }
        Ok(Certificate {
            power,
            exponents: identity.exponents,
            ring: identity.ring,
            cofactors: identity.cofactors,
        })
    }
}

/// A certificate in which the element counts as the last factor, and has a positive exponent.
struct Identity<F: Field> {
    exponents: Vec<u64>,
    ring: Ring<F>,
    cofactors: Vec<Polynomial<F>>,
}

struct Question<'a, F: Field> {
    /// Its last factor is the element.
    stratum: Stratum<'a, F>,
    /// Other factors, which suffice.
    places: Vec<usize>,
    allows_power: bool,
    require_within: &'a dyn Fn(&[u64]) -> Result<()>,
}

impl<F: Field> Question<'_, F> {
    /// Answers it in a ring that has these images of the generators and the factors.
    ///
    /// Saturating by one factor after another gives a chain of ideals. On the way back down, each
    /// factor gets the least exponent that brings the product into the ideal before it.
    fn solve(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        factors: &[Polynomial<F>],
    ) -> Result<Identity<F>> {
        let (last, mut exponents) = (factors.len() - 1, vec![0; factors.len()]);
        let (mut product, mut span) = (factors[last].clone(), Span::new(generators.to_vec()));
        exponents[last] = 1;
        let mut chain: Vec<(usize, GroebnerBasis<F>)> = Vec::new();
        for &place in self.places.iter().chain(self.allows_power.then_some(&last)) {
            let basis = span.basis(ring)?;
            if basis.contains(&product)? {
                break;
            }
            chain.push((place, basis));
            if place != last {
                span = span.saturated(ring, &factors[place..=place])?;
            }
        }
        for (place, basis) in chain.iter().rev() {
            let mut rest = basis.remainders(std::slice::from_ref(&product))?;
            while !rest[0].is_zero() {
                exponents[*place] += 1;
                (self.require_within)(&exponents)?;
                product = ring.multiply(&factors[*place], &product)?;
                rest = basis.remainders(&[ring.multiply(&factors[*place], &rest[0])?])?;
            }
        }
        let found = pasl_syzygy::cofactors(ring, generators, &[product], &Default::default())?;
        let lost = || Error::Unproved("no cofactors were found".into());
        let cofactors = found.into_iter().flatten().next().ok_or_else(lost)?;
        Ok(Identity {
            exponents,
            ring: ring.clone(),
            cofactors,
        })
    }
}

/// A number times powers of symbols, which need not be a standard monomial.
type Word<F> = (<F as pasl_core::Domain>::Element, Vec<(Symbol, u64)>);

/// Sums of words, in the polynomial ring on their symbols.
fn unstraightened<F: Field>(
    model: &Ring<F>,
    sums: Vec<Vec<Word<F>>>,
) -> Result<(Ring<F>, Vec<Polynomial<F>>)> {
    let powers = sums.iter().flatten().flat_map(|(_, powers)| powers);
    let mut symbols: Vec<Symbol> = powers.map(|(symbol, _)| symbol.clone()).collect();
    symbols.sort_by_cached_key(|symbol| match symbol {
        Symbol::Bracket(indices) => (indices.clone(), String::new()),
        other => (Vec::new(), other.to_string()),
    });
    symbols.dedup();
    let numbers: AHashMap<Symbol, usize> = symbols.iter().cloned().zip(0..).collect();
    let algebra = PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Deglex)?;
    let term = |(value, powers): Word<F>| {
        let mut exponents = vec![0; numbers.len()];
        powers
            .iter()
            .for_each(|(symbol, exponent)| exponents[numbers[symbol]] += exponent);
        Ok((algebra.monomial(&exponents)?, value))
    };
    let sum = |words: Vec<Word<F>>| {
        let terms: Vec<_> = words.into_iter().map(term).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(model.field(), terms))
    };
    let sums = sums.into_iter().map(sum).collect::<Result<_>>()?;
    Ok((model.with_algebra(Arc::new(algebra)), sums))
}
