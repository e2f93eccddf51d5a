//! Buchberger's algorithm as the definitions give it, one pair at a time.
//!
//! It shares no code with the F4 engine: use it to check results. It works in any algebra of leading
//! terms, for ideals and submodules.

mod failure;
mod pairs;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use pasl_core::{Error, Field, Monomial, Polynomial, Progress, Result, Ring};
use pasl_hilbert::hilbert_series;
use pasl_lt::{LeadingTerms, MonomialIdeal};

pub use self::failure::Failure;
pub use self::pairs::Pair;
use self::pairs::{Kinds, Pairs};
use crate::divider::Divider;

/// The elements whose pairs a check lists together.
const ELEMENTS_PER_ROUND: usize = 32;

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
        let (elements, mut pairs) = ([f.clone(), g.clone()], self.pairs(Kinds::S));
        pairs.max_degree = u64::MAX;
        let value = |pair| pairs.value(&pair, &elements);
        pairs.from(1, &elements)?.into_iter().map(value).collect()
    }

    /// The elements, followed by enough more that every S-polynomial reduces to zero.
    pub fn s_closure(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        self.close(elements, Kinds::S)
    }

    /// The elements, followed by enough more that every annihilator pair reduces to zero.
    pub fn ann_closure(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        self.close(elements, Kinds::Annihilator)
    }

    /// The reduced basis of the ideal, ascending: both closures at once, and then the Hilbert test
    /// unless [pairs suffice](LeadingTerms::pairs_suffice).
    pub fn groebner_basis(&self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let mut basis = self.complete(generators)?;
        while let Some(missing) = self.missed_by_pairs(&basis)? {
            basis.push(missing);
            basis = self.close(&basis, Kinds::Both)?;
        }
        self.reduce(&basis)
    }

    /// The reduced basis with the same leading ideal as a basis, ascending.
    pub fn reduce(&self, basis: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let mut ascending: Vec<&Polynomial<F>> = basis.iter().collect();
        ascending.sort_by_key(|element| element.leading_monomial());
        // Only a lower leading monomial can divide a term.
        let (mut reduced, mut divider) = (Vec::new(), self.divider(&[])?);
        for element in ascending {
            let remainder = divider.divide(element, None)?;
            if !element.is_zero() && remainder.leading_monomial() == element.leading_monomial() {
                divider.push(&remainder)?;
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
        self.divider(divisors)?.divide(element, None)
    }

    /// The remainder of each element by a basis.
    pub fn remainders(
        &self,
        elements: &[Polynomial<F>],
        basis: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let mut divider = self.quick_divider(basis)?;
        let remainder = |element| divider.divide(element, None);
        elements.iter().map(remainder).collect()
    }

    /// Why the elements are not a basis of the ideal that they generate, unless they are one.
    pub fn check(&self, elements: &[Polynomial<F>]) -> Result<Option<Failure<F>>> {
        let (pairs, mut divider) = (self.pairs(Kinds::Both), self.quick_divider(elements)?);
        // Pairs are listed for a few elements at a time, as the first ones often fail already.
        for first in (0..elements.len()).step_by(ELEMENTS_PER_ROUND) {
            let end = elements.len().min(first + ELEMENTS_PER_ROUND);
            let round = pairs.from(first, &elements[..end])?;
            if let Some(pair) = round.last() {
                let mut progress = Progress::default();
                (progress.degree, progress.pairs_left, progress.basis_size) =
                    (pairs.degree(pair, elements), round.len(), end);
                self.ring.budget().report(progress);
            }
            for pair in round {
                if let Some(remainder) = self.leaves(&pair, elements, &mut divider)? {
                    let pair = Some(pair);
                    return Ok(Some(Failure { pair, remainder }));
                }
            }
        }
        let missing = self.missed_by_pairs(elements)?;
        Ok(missing.map(|remainder| Failure {
            pair: None,
            remainder,
        }))
    }

    /// The remainder of a pair, unless it is zero. The divider has the elements that are not.
    fn leaves(
        &self,
        pair: &Pair,
        elements: &[Polynomial<F>],
        divider: &mut Divider<'_, F>,
    ) -> Result<Option<Polynomial<F>>> {
        let pairs = self.pairs(Kinds::Both);
        for (element, factor) in pairs.products(pair, elements, divider)? {
            let divisor = elements[..element]
                .iter()
                .filter(|own| !own.is_zero())
                .count();
            let quick = divider.divide_product(divisor, &factor)?;
            if !quick.is_zero() {
                // By elements that are no basis, the remainder depends on the way to it.
                let plain = self.remainder(&pairs.value(pair, elements)?, elements)?;
                return Ok(Some(if plain.is_zero() { quick } else { plain }));
            }
        }
        Ok(None)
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

    /// Adds to the elements the nonzero remainders of their pairs, by degree.
    fn close(&self, elements: &[Polynomial<F>], kinds: Kinds) -> Result<Vec<Polynomial<F>>> {
        let (pairs, mut divider) = (self.pairs(kinds), self.divider(elements)?);
        let (mut closure, mut paired) = (elements.to_vec(), 0);
        let (mut waiting, mut tickets) = (BTreeMap::new(), 0_usize..);
        loop {
            for pair in pairs.from(paired, &closure)? {
                waiting.insert((pairs.degree(&pair, &closure), tickets.next()), pair);
            }
            paired = closure.len();
            let Some((_, pair)) = waiting.pop_first() else {
                return Ok(closure);
            };
            let remainder = divider.divide(&pairs.value(&pair, &closure)?, None)?;
            if !remainder.is_zero() {
                divider.push(&remainder)?;
                closure.push(self.ring.monic(&remainder));
            }
        }
    }

    /// Elements that generate the same ideal, and whose pairs all reduce to zero.
    fn complete(&self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        enum Work<'a, F: Field> {
            Generator(&'a Polynomial<F>),
            Pair(Pair),
            Product(usize, Monomial),
        }
        let (pairs, mut divider) = (self.pairs(Kinds::Both), self.quick_divider(&[])?);
        let mut waiting: BTreeMap<u64, VecDeque<Work<'_, F>>> = BTreeMap::new();
        for generator in generators {
            if let Some(degree) = self
                .ring
                .degree(generator)
                .filter(|&own| own <= self.max_degree)
            {
                waiting
                    .entry(degree)
                    .or_default()
                    .push_back(Work::Generator(generator));
            }
        }
        let (mut basis, mut progress) = (Vec::new(), Progress::default());
        while let Some((degree, mut round)) = waiting.pop_first() {
            let first = basis.len();
            (progress.degree, progress.basis_size) = (degree, first);
            progress.pairs_left = round.len() + waiting.values().map(VecDeque::len).sum::<usize>();
            self.ring.budget().report(progress);
            while let Some(work) = round.pop_front() {
                let remainder = match work {
                    Work::Generator(generator) => divider.divide(generator, None)?,
                    // Only now is it known what the divider drops.
                    Work::Pair(pair) => {
                        for (element, factor) in pairs.products(&pair, &basis, &mut divider)? {
                            round.push_front(Work::Product(element, factor));
                        }
                        continue;
                    }
                    Work::Product(element, factor) => divider.divide_product(element, &factor)?,
                };
                let falls = self
                    .ring
                    .degree(&remainder)
                    .is_some_and(|own| own != degree);
                if !remainder.is_zero() {
                    divider.push(&remainder)?;
                    basis.push(self.ring.monic(&remainder));
                }
                if falls {
                    waiting.insert(degree, std::mem::take(&mut round));
                }
            }
            self.reduce_tails(&mut basis, first, &mut divider)?;
            for pair in pairs.from(first, &basis)? {
                if !pairs.is_trivial(&pair, &basis)? {
                    let list = waiting.entry(pairs.degree(&pair, &basis)).or_default();
                    list.push_back(Work::Pair(pair));
                }
            }
        }
        Ok(basis)
    }

    /// Reduces the tails of the elements from `first` on, which keeps later coefficients short.
    fn reduce_tails(
        &self,
        basis: &mut [Polynomial<F>],
        first: usize,
        divider: &mut Divider<'_, F>,
    ) -> Result<()> {
        for position in (first..basis.len()).rev() {
            let (leading, tail) = (basis[position].head(1), basis[position].tail());
            let remainder = divider.divide(&tail, None)?;
            if remainder != tail {
                basis[position] = self.ring.add(&leading, &remainder);
                divider.replace(position, &basis[position])?;
            }
        }
        Ok(())
    }

    fn pairs(&self, kinds: Kinds) -> Pairs<'_, F> {
        Pairs {
            ring: &self.ring,
            terms: &*self.terms,
            kinds,
            max_degree: self.max_degree,
        }
    }

    fn divider(&self, divisors: &[Polynomial<F>]) -> Result<Divider<'_, F>> {
        Divider::new(&self.ring, &*self.terms)?.with(divisors)
    }

    /// A divider for when any remainder will do.
    fn quick_divider(&self, divisors: &[Polynomial<F>]) -> Result<Divider<'_, F>> {
        Divider::new(&self.ring, &*self.terms)?
            .dropping_multiples()
            .with(divisors)
    }
}
