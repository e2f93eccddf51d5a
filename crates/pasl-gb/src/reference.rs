//! Buchberger's algorithm as the definitions give it, one pair at a time.
//!
//! It is slow, and shares no code with the F4 engine: use it to check results. It works in any
//! algebra of leading terms, for ideals and submodules.

use std::collections::BTreeMap;
use std::sync::Arc;

use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::hilbert_series;
use pasl_lt::{LeadingTerms, MonomialIdeal};

use crate::standard_expression;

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

/// Why some elements are not a basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure<F: Field> {
    /// The pair that fails. There is none if all reduce to zero and the Hilbert test fails.
    pub pair: Option<Pair>,
    /// A nonzero element of their ideal, with no term that one of their leading monomials divides.
    pub remainder: Polynomial<F>,
}

/// Which pairs a closure reduces.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kinds {
    S,
    Annihilator,
    Both,
}

/// A ring and an algebra of leading terms, with the plain algorithms on them.
#[derive(Clone)]
pub struct Reference<F: Field> {
    ring: Ring<F>,
    terms: Arc<dyn LeadingTerms>,
    max_degree: u64,
}

impl<F: Field> Reference<F> {
    /// The algorithms relative to `leading_terms`, which must belong to the ring's algebra.
    pub fn new(ring: &Ring<F>, leading_terms: Arc<dyn LeadingTerms>) -> Self {
        Self {
            ring: ring.clone(),
            terms: leading_terms,
            max_degree: u64::MAX,
        }
    }

    /// Ignores generators and pairs above this degree. If the generators and the laws are
    /// homogeneous, every answer is then right up to that degree.
    #[must_use]
    pub fn with_max_degree(self, max_degree: u64) -> Self {
        Self { max_degree, ..self }
    }

    /// The S-polynomials of two elements, one for each least common multiple.
    pub fn s_set(&self, f: &Polynomial<F>, g: &Polynomial<F>) -> Result<Vec<Polynomial<F>>> {
        let elements = [f.clone(), g.clone()];
        let pairs = self.s_pairs(&elements, 1)?;
        pairs
            .iter()
            .map(|pair| self.value(pair, &elements))
            .collect()
    }

    /// The elements, followed by enough more that every S-polynomial reduces to zero.
    pub fn s_closure(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        self.close(elements.to_vec(), &[], Kinds::S)
    }

    /// The elements, followed by enough more that every annihilator pair reduces to zero.
    pub fn ann_closure(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        self.close(elements.to_vec(), &[], Kinds::Annihilator)
    }

    /// The reduced basis of the ideal, ascending: both closures at once, and then the Hilbert test
    /// unless [pairs suffice](LeadingTerms::pairs_suffice).
    pub fn groebner_basis(&self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let mut basis = self.close(Vec::new(), generators, Kinds::Both)?;
        while let Some(missing) = self.missed_by_pairs(&basis)? {
            basis = self.close(basis, &[missing], Kinds::Both)?;
        }
        self.reduce(&basis)
    }

    /// The reduced basis with the same leading ideal as a basis, ascending.
    pub fn reduce(&self, basis: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let mut ascending: Vec<&Polynomial<F>> = basis.iter().collect();
        ascending.sort_by_key(|element| element.leading_monomial());
        // Only a lower leading monomial can divide a term.
        let mut reduced = Vec::new();
        for element in ascending {
            let remainder = self.remainder(element, &reduced)?;
            if !element.is_zero() && remainder.leading_monomial() == element.leading_monomial() {
                reduced.push(self.ring.monic(&remainder));
            }
        }
        Ok(reduced)
    }

    /// The remainder of a standard expression.
    pub fn remainder(
        &self,
        element: &Polynomial<F>,
        divisors: &[Polynomial<F>],
    ) -> Result<Polynomial<F>> {
        Ok(standard_expression(&self.ring, &*self.terms, element, divisors)?.remainder)
    }

    /// Why the elements are not a basis of the ideal that they generate, unless they are one.
    pub fn check(&self, elements: &[Polynomial<F>]) -> Result<Option<Failure<F>>> {
        for element in 0..elements.len() {
            for (_, pair) in self.pairs(elements, element, Kinds::Both)? {
                let remainder = self.remainder(&self.value(&pair, elements)?, elements)?;
                if !remainder.is_zero() {
                    return Ok(Some(Failure {
                        pair: Some(pair),
                        remainder,
                    }));
                }
            }
        }
        let missing = self.missed_by_pairs(elements)?;
        Ok(missing.map(|remainder| Failure {
            pair: None,
            remainder,
        }))
    }

    /// The Hilbert test: the leading monomials are all when they leave as many monomials of each
    /// degree as those of a basis in the polynomial ring on H do. If not, it gives a remainder.
    fn missed_by_pairs(&self, elements: &[Polynomial<F>]) -> Result<Option<Polynomial<F>>> {
        if self.terms.pairs_suffice() {
            return Ok(None);
        }
        let discrete = Self {
            terms: pasl_lt::discrete(&self.ring)?,
            ..self.clone()
        };
        let ordinary = discrete.groebner_basis(elements)?;
        let series = |terms: &Arc<dyn LeadingTerms>, basis: &[Polynomial<F>]| {
            let leading = basis
                .iter()
                .filter_map(|element| element.leading_monomial().cloned());
            hilbert_series(&MonomialIdeal::new(terms.clone(), leading)?)
        };
        // Truncated series may differ above the bound, so there the remainders alone decide.
        let is_whole = self.max_degree == u64::MAX;
        if is_whole && series(&self.terms, elements)? == series(&discrete.terms, &ordinary)? {
            return Ok(None);
        }
        for element in &ordinary {
            let remainder = self.remainder(element, elements)?;
            if !remainder.is_zero() {
                return Ok(Some(remainder));
            }
        }
        if !is_whole {
            return Ok(None);
        }
        let reason = "the Hilbert test fails though no remainder does: the algebra of leading terms breaks its axioms";
        Err(Error::Unproved(reason.into()))
    }

    /// Adds to `basis` the nonzero remainders of the generators and of all pairs, by degree.
    fn close(
        &self,
        mut basis: Vec<Polynomial<F>>,
        generators: &[Polynomial<F>],
        kinds: Kinds,
    ) -> Result<Vec<Polynomial<F>>> {
        enum Work<'a, F: Field> {
            Generator(&'a Polynomial<F>),
            Pair(Pair),
        }
        let mut waiting = BTreeMap::new();
        let mut tickets = 0_usize..;
        for generator in generators {
            let degree = self
                .ring
                .degree(generator)
                .filter(|&degree| degree <= self.max_degree);
            waiting.extend(
                degree.map(|degree| ((degree, tickets.next()), Work::Generator(generator))),
            );
        }
        let mut paired = 0;
        loop {
            for element in paired..basis.len() {
                for (degree, pair) in self.pairs(&basis, element, kinds)? {
                    waiting.insert((degree, tickets.next()), Work::Pair(pair));
                }
            }
            paired = basis.len();
            let remainder = match waiting.pop_first() {
                None => return Ok(basis),
                Some((_, Work::Generator(generator))) => self.remainder(generator, &basis)?,
                Some((_, Work::Pair(pair))) => {
                    self.remainder(&self.value(&pair, &basis)?, &basis)?
                }
            };
            if !remainder.is_zero() {
                basis.push(self.ring.monic(&remainder));
            }
        }
    }

    /// The pairs of one element with the earlier ones and with its annihilators, and their degrees.
    fn pairs(
        &self,
        elements: &[Polynomial<F>],
        element: usize,
        kinds: Kinds,
    ) -> Result<Vec<(u64, Pair)>> {
        let Some(leading) = elements[element].leading_monomial() else {
            return Ok(Vec::new());
        };
        let mut pairs = Vec::new();
        if kinds != Kinds::Annihilator {
            pairs = self.s_pairs(elements, element)?;
        }
        if kinds != Kinds::S {
            let factors = self.terms.annihilators(leading)?.into_iter();
            pairs.extend(factors.map(|factor| Pair::Annihilator { element, factor }));
        }
        let algebra = self.ring.algebra();
        let degree = |pair: &Pair| match pair {
            Pair::S { multiple, .. } => algebra.degree(multiple),
            Pair::Annihilator { factor, .. } => algebra.degree(factor) + algebra.degree(leading),
        };
        let graded = pairs.into_iter().map(|pair| (degree(&pair), pair));
        Ok(graded
            .filter(|(degree, _)| *degree <= self.max_degree)
            .collect())
    }

    fn s_pairs(&self, elements: &[Polynomial<F>], second: usize) -> Result<Vec<Pair>> {
        let mut multiples = Vec::new();
        for (first, earlier) in elements[..second].iter().enumerate() {
            self.ring.budget().check()?;
            if let Some((f, g)) = earlier
                .leading_monomial()
                .zip(elements[second].leading_monomial())
            {
                let least = self.terms.least_common_multiples(f, g)?;
                multiples.extend(least.into_iter().map(|multiple| (multiple, first)));
            }
        }
        // In a domain, a pair whose multiple another one's divides follows from it and earlier pairs.
        if self.terms.is_domain() {
            let all = multiples.iter().map(|(multiple, _)| multiple.clone());
            let least = MonomialIdeal::new(self.terms.clone(), all)?;
            multiples.retain(|(multiple, _)| least.generators().binary_search(multiple).is_ok());
            multiples.sort();
            multiples.dedup_by(|later, earlier| later.0 == earlier.0);
        }
        let pair = |(multiple, first)| Pair::S {
            first,
            second,
            multiple,
        };
        Ok(multiples.into_iter().map(pair).collect())
    }

    fn value(&self, pair: &Pair, elements: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        let ring = &self.ring;
        ring.budget().check()?;
        let times = |factor: &Monomial, position: usize| {
            ring.multiply(&ring.monomial(factor.clone()), &elements[position])
        };
        match pair {
            Pair::Annihilator { element, factor } => times(factor, *element),
            Pair::S {
                first,
                second,
                multiple,
            } => {
                let raised = |position: usize| {
                    let leading = elements[position].leading_monomial();
                    let factor = leading
                        .map(|leading| self.terms.divide(multiple, leading))
                        .transpose()?;
                    let broken = || Error::Invalid("a least common multiple is no multiple".into());
                    Ok::<_, Error>(
                        ring.monic(&times(&factor.flatten().ok_or_else(broken)?, position)?),
                    )
                };
                Ok(ring.subtract(&raised(*first)?, &raised(*second)?))
            }
        }
    }
}

impl<F: Field> Failure<F> {
    /// A sentence that names the failing pair, given the elements that were checked.
    pub fn describe(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> String {
        let text = |element: &Polynomial<F>| ring.display(element).to_string();
        let name = |position: usize| {
            let element = elements.get(position).map(text).unwrap_or_default();
            format!("element {} ({element})", position + 1)
        };
        let culprit = match &self.pair {
            Some(Pair::S {
                first,
                second,
                multiple,
            }) => {
                let multiple = text(&ring.monomial(multiple.clone()));
                format!(
                    "the S-pair of {} and {} at {multiple}",
                    name(*first),
                    name(*second)
                )
            }
            Some(Pair::Annihilator { element, factor }) => {
                let powers = ring.algebra().factors(factor).into_iter();
                let powers: Vec<String> = powers
                    .map(|(generator, exponent)| {
                        match (ring.algebra().symbol(&generator), exponent) {
                            (symbol, 1) => symbol.to_string(),
                            (symbol, _) => format!("{symbol}^{exponent}"),
                        }
                    })
                    .collect();
                format!(
                    "the annihilator pair of {} and {}",
                    name(*element),
                    powers.join("*")
                )
            }
            None => "the Hilbert test fails: an element of the ideal".into(),
        };
        format!("{culprit} leaves the remainder {}", text(&self.remainder))
    }
}
