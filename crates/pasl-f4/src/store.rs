//! The generators and the basis so far.
//!
//! Elements that one dense matrix gave form a *family*. They share one list of monomials, their
//! *support*, and each has a coefficient for all of it that lies below its leading monomial.

use std::sync::Arc;

use pasl_core::{Budget, Monomial, Polynomial, PrimeField, Result, Ring};

use rayon::prelude::*;

use crate::blocks::Weights;
use crate::harvest::Harvest;
use crate::index::Index;
use crate::layout::{Layout, Packed};
use crate::parallel::gather;

/// A monic element.
pub(crate) struct Element<const W: usize> {
    pub(crate) leading: Packed<W>,
    /// Places among the store's monomials, descending.
    pub(crate) support: Arc<[u32]>,
    /// Those of the last monomials of the support.
    pub(crate) coefficients: Vec<u32>,
    /// Whether other elements have the same support.
    pub(crate) has_family: bool,
    /// Whether it is in the minimal basis.
    pub(crate) is_minimal: bool,
}

/// A support, and the coefficients of its last monomials.
type Tail = (Arc<[u32]>, Vec<u32>);

impl<const W: usize> Element<W> {
    /// Takes away all but the leading term.
    pub(crate) fn release(&mut self) -> Tail {
        (
            std::mem::take(&mut self.support),
            std::mem::take(&mut self.coefficients),
        )
    }

    pub(crate) fn tail(&self) -> &[u32] {
        &self.support[self.support.len() - self.coefficients.len()..]
    }
}

pub(crate) struct Store<'a, const W: usize> {
    pub(crate) ring: &'a Ring<PrimeField>,
    /// See [`Settings::words`](crate::Settings::words).
    pub(crate) words: Option<&'a pasl_core::Packed>,
    pub(crate) layout: &'a Layout<'a, W>,
    /// The weight of each variable in a grading that the generators respect.
    pub(crate) weights: &'a Weights,
    pub(crate) monomials: Vec<Packed<W>>,
    /// The nonzero generators come first, and are no part of the basis.
    pub(crate) elements: Vec<Element<W>>,
    pub(crate) inputs: usize,
    /// The number of terms in the basis.
    pub(crate) terms: usize,
}

impl<'a, const W: usize> Store<'a, W> {
    pub(crate) fn new(
        ring: &'a Ring<PrimeField>,
        words: Option<&'a pasl_core::Packed>,
        layout: &'a Layout<'a, W>,
        weights: &'a Weights,
        generators: &[Polynomial<PrimeField>],
    ) -> Result<Self> {
        let (mut monomials, mut elements) = (Vec::new(), Vec::new());
        for generator in generators {
            ring.budget().check()?;
            let monic = ring.monic(generator);
            let Some(leading) = monic.leading_monomial() else {
                continue;
            };
            let first = monomials.len() as u32;
            monomials.extend(monic.monomials().skip(1).map(|own| layout.pack(own)));
            elements.push(Element {
                leading: layout.pack(leading),
                support: (first..monomials.len() as u32).collect(),
                coefficients: monic.coefficients()[1..]
                    .iter()
                    .map(|&own| own as u32)
                    .collect(),
                has_family: false,
                is_minimal: false,
            });
        }
        let (inputs, terms) = (elements.len(), 0);
        Ok(Self {
            ring,
            words,
            layout,
            weights,
            monomials,
            elements,
            inputs,
            terms,
        })
    }

    pub(crate) fn budget(&self) -> &'a Budget {
        self.ring.budget()
    }

    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(crate) fn leading(&self, element: usize) -> Packed<W> {
        self.elements[element].leading
    }

    pub(crate) fn minimal(&self) -> impl Iterator<Item = usize> {
        (self.inputs..self.len()).filter(|&element| self.elements[element].is_minimal)
    }

    /// The leading monomials of some elements, for searching in that order.
    pub(crate) fn index(&self, elements: &[usize]) -> Index<'a, W> {
        let entries = elements
            .iter()
            .map(|&element| (self.leading(element), element));
        Index::new(self.layout, entries.collect())
    }

    /// Adds the elements of a matrix with these columns. They count as minimal until
    /// [`supersede`](Self::supersede) is called.
    pub(crate) fn push(&mut self, harvest: Harvest, monomials: &[Packed<W>]) {
        let first = self.monomials.len() as u32;
        self.monomials.extend(
            harvest
                .columns
                .iter()
                .map(|&column| monomials[column as usize]),
        );
        let family: Option<Arc<[u32]>> =
            (harvest.is_family).then(|| (first..self.monomials.len() as u32).collect());
        for found in harvest.elements {
            let own = || found.places.iter().map(|place| first + place).collect();
            self.terms += 1 + found.coefficients.len();
            self.elements.push(Element {
                leading: monomials[found.leading as usize],
                support: family.clone().unwrap_or_else(own),
                coefficients: found.coefficients,
                has_family: family.is_some(),
                is_minimal: true,
            });
        }
    }

    /// Leaves minimal only those whose leading monomial no other divides, given an index that holds the
    /// elements from `first` on and the minimal ones before. Of two equal ones the earlier stays.
    pub(crate) fn supersede(&mut self, index: &Index<'_, W>, first: usize) -> Result<()> {
        let degree = |element: usize| self.layout.degree(self.leading(element));
        let lowest = (first..self.len()).map(degree).min();
        let superseded = gather(self.len(), 1024, &|element, superseded| {
            let leading = self.leading(element);
            let mut is_better = |divisor, other| divisor != leading || other < element;
            if self.elements[element].is_minimal
                && (element >= first || Some(degree(element)) > lowest)
                && index.find(leading, &mut is_better).is_some()
            {
                superseded.push(element);
            }
            self.budget().check()
        })?;
        superseded
            .into_iter()
            .for_each(|own| self.elements[own].is_minimal = false);
        Ok(())
    }

    /// Those of the elements in whose tails the index has a divisor of some term.
    pub(crate) fn with_reducible_tails(
        &self,
        elements: &[usize],
        index: &Index<'_, W>,
    ) -> Result<Vec<usize>> {
        let (mut known, mut found) = (vec![None; self.monomials.len()], Vec::new());
        let mut is_reducible = |(&place, &value): (&u32, &u32)| {
            let search = || {
                index
                    .first_divisor(self.monomials[place as usize])
                    .is_some()
            };
            *known[place as usize].get_or_insert_with(search) && value != 0
        };
        for &element in elements {
            self.budget().check()?;
            let own = &self.elements[element];
            if own
                .tail()
                .iter()
                .zip(&own.coefficients)
                .any(&mut is_reducible)
            {
                found.push(element);
            }
        }
        Ok(found)
    }

    /// These elements as polynomials in one arena. With `keeps_zeros`, a zero coefficient becomes 1, so
    /// that they show their whole supports.
    pub(crate) fn into_polynomials(
        mut self,
        basis: &[usize],
        keeps_zeros: bool,
    ) -> Result<Vec<Polynomial<PrimeField>>> {
        let mut places = vec![u32::MAX; self.monomials.len()];
        let mut monomials: Vec<Packed<W>> = basis.iter().map(|&own| self.leading(own)).collect();
        let mut tails = Vec::with_capacity(basis.len());
        for &element in basis {
            let element = &mut self.elements[element];
            for &place in element.tail() {
                if places[place as usize] == u32::MAX {
                    places[place as usize] = monomials.len() as u32;
                    monomials.push(self.monomials[place as usize]);
                }
            }
            tails.push(element.release());
        }
        let (budget, layout) = (self.budget(), self.layout);
        drop(self);
        let arena = gather(monomials.len(), 1024, &|place, arena| {
            arena.push(layout.unpack(monomials[place])?);
            budget.check()
        })?;
        polynomials(&arena.into(), &places, tails, keeps_zeros, budget)
    }
}

/// The elements with these tails, which lead with the first monomials of the arena. `places` leads from
/// their supports into it.
fn polynomials(
    arena: &Arc<[Monomial]>,
    places: &[u32],
    tails: Vec<Tail>,
    keeps_zeros: bool,
    budget: &Budget,
) -> Result<Vec<Polynomial<PrimeField>>> {
    let polynomial = |(leading, (support, values)): (usize, Tail)| {
        budget.check()?;
        let is_kept = |value: u32| keeps_zeros || value != 0;
        let len = 1 + values.iter().filter(|&&value| is_kept(value)).count();
        let (mut own, mut coefficients) = (Vec::with_capacity(len), Vec::with_capacity(len));
        own.push(leading as u32);
        coefficients.push(1);
        for (&place, &value) in support[support.len() - values.len()..].iter().zip(&values) {
            if is_kept(value) {
                own.push(places[place as usize]);
                coefficients.push(value.max(1).into());
            }
        }
        Ok(Polynomial::in_arena(arena, own, coefficients))
    };
    tails
        .into_par_iter()
        .enumerate()
        .with_min_len(64)
        .map(polynomial)
        .collect()
}
