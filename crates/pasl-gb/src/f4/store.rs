//! The basis so far, which every thread reads during a step.

use std::collections::hash_map::Entry;
use std::mem::take;
use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::{Algebra, Budget, Field, Monomial, Polynomial, Result, Ring, layout};
use pasl_monomial::{DivisorIndex, MonomialId, MonomialList};
use rayon::prelude::*;

use super::row::{FreeColumns, SparseRow};
use crate::route::Route;
use crate::{Completed, Status, Wanted};

/// A monic element, with its leading term first.
pub(super) struct Element<F: Field> {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) coefficients: Vec<F::Element>,
    /// The first later element whose leading monomial divides this one's.
    pub(super) superseded_by: Option<usize>,
}

pub(super) struct Store<F: Field> {
    /// Elements that were found together share their ids. Others need not.
    pub(super) monomials: MonomialList,
    pub(super) elements: Vec<Element<F>>,
    /// The leading monomials, with those of superseded elements hidden.
    pub(super) leading: DivisorIndex,
    /// Monomials in the ideal, whose multiples a product may leave out below its leading term.
    pub(super) negligible: Vec<Monomial>,
    /// Monomials whose multiples in A_gen are all in the ideal as they stand.
    pub(super) spanning: std::sync::Arc<ahash::AHashSet<Monomial>>,
    terms: usize,
}

impl<F: Field> Store<F> {
    pub(super) fn new(algebra: &dyn Algebra) -> Self {
        Self {
            monomials: MonomialList::new(layout(algebra)),
            elements: Vec::new(),
            leading: DivisorIndex::default(),
            negligible: Vec::new(),
            spanning: Default::default(),
            terms: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    /// The number of terms that have been added, in all elements together.
    pub(super) fn terms(&self) -> usize {
        self.terms
    }

    /// Whether most monomials are in several elements, as they are in a dense system.
    pub(super) fn shares_monomials(&self) -> bool {
        self.terms > 4 * self.monomials.len()
    }

    /// Adds a monic element, which supersedes nothing.
    pub(super) fn push(
        &mut self,
        terms: impl Iterator<Item = (Monomial, F::Element)>,
    ) -> Result<()> {
        let (monomials, coefficients) = listed(&mut self.monomials, terms)?;
        self.push_listed(monomials, coefficients, false);
        Ok(())
    }

    /// Adds the elements of a reduced basis as they are.
    pub(super) fn adopt(&mut self, elements: &[Polynomial<F>], budget: &Budget) -> Result<()> {
        let mut ids: AHashMap<&Monomial, MonomialId> = AHashMap::new();
        for element in elements {
            budget.check()?;
            let id = |monomial| match ids.entry(monomial) {
                Entry::Occupied(known) => Ok(*known.get()),
                Entry::Vacant(new) => Ok(*new.insert(self.monomials.push(monomial)?)),
            };
            let monomials = element.monomials().map(id).collect::<Result<_>>()?;
            self.push_listed(monomials, element.coefficients().to_vec(), false);
            self.offer_to_neglect(self.len() - 1);
        }
        Ok(())
    }

    pub(super) fn lister<'a>(&'a mut self, columns: &'a FreeColumns) -> Lister<'a> {
        Lister {
            list: &mut self.monomials,
            columns,
            ids: vec![None; columns.len()],
        }
    }

    /// Makes an element negligible, if it is a single term.
    pub(super) fn offer_to_neglect(&mut self, element: usize) {
        if self.elements[element].monomials.len() == 1 {
            self.negligible.push(self.leading_monomial(element).clone());
        }
    }

    pub(super) fn push_listed(
        &mut self,
        monomials: Vec<MonomialId>,
        coefficients: Vec<F::Element>,
        may_supersede: bool,
    ) {
        let (number, leading) = (self.len(), self.monomials.get(monomials[0]));
        for earlier in (0..number).take_while(|_| may_supersede) {
            if self.elements[earlier].superseded_by.is_none()
                && leading.divides(self.leading_monomial(earlier))
            {
                self.elements[earlier].superseded_by = Some(number);
                self.leading.hide(earlier);
            }
        }
        self.leading.push(leading);
        self.terms += monomials.len();
        self.elements.push(Element {
            monomials,
            coefficients,
            superseded_by: None,
        });
    }

    pub(super) fn leading_monomial(&self, element: usize) -> &Monomial {
        &self.leading.monomials()[element]
    }

    /// The elements that are not superseded.
    pub(super) fn minimal(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&element| self.elements[element].superseded_by.is_none())
    }

    /// The elements of the minimal basis in whose tails a leading monomial divides some term.
    pub(super) fn with_reducible_tails(&self) -> Vec<usize> {
        let mut known: Vec<Option<bool>> = vec![None; self.monomials.len()];
        let mut is_reducible = |&id: &MonomialId| {
            *known[id.index()]
                .get_or_insert_with(|| self.leading.has_divisor(&self.monomials.get(id)))
        };
        self.minimal()
            .filter(|&element| {
                self.elements[element].monomials[1..]
                    .iter()
                    .any(&mut is_reducible)
            })
            .collect()
    }

    /// Puts other terms after an element's leading one.
    pub(super) fn replace_tail(&mut self, element: usize, tail: Terms<F>) {
        let element = &mut self.elements[element];
        element.monomials.splice(1.., tail.0);
        element.coefficients.splice(1.., tail.1);
    }

    /// The outcome of a completion of homogeneous generators whose basis is these elements. It
    /// takes their terms away, so that the basis is never held twice.
    pub(super) fn take_completed(
        &mut self,
        ring: &Ring<F>,
        mut basis: Vec<usize>,
        wanted: Wanted,
    ) -> Result<Completed<F>> {
        basis.sort_by_key(|&element| self.leading_monomial(element));
        let leading = basis.iter().map(|&element| self.leading_monomial(element));
        let leading_monomials = leading.cloned().collect();
        let elements = match wanted {
            Wanted::Elements => self.take_polynomials(&basis, ring.budget())?,
            _ => Vec::new(),
        };
        Ok(Completed {
            leading_monomials,
            elements,
            series: None,
            route: Route::default(),
            is_homogeneous: true,
            status: Status::default(),
        })
    }

    /// Takes away the terms of these elements. Their monomials make one arena.
    fn take_polynomials(&mut self, basis: &[usize], budget: &Budget) -> Result<Vec<Polynomial<F>>> {
        let (mut places, mut used) = (vec![None; self.monomials.len()], Vec::new());
        let mut taken = Vec::with_capacity(basis.len());
        for &element in basis {
            budget.check()?;
            let element = &mut self.elements[element];
            let mut terms = (
                take(&mut element.monomials),
                take(&mut element.coefficients),
            );
            let descending =
                |left: &MonomialId, right: &MonomialId| self.monomials.compare(*right, *left);
            // With signatures, tails are left in no order.
            if !terms
                .0
                .is_sorted_by(|left, right| descending(left, right).is_lt())
            {
                let mut pairs: Vec<_> = terms.0.into_iter().zip(terms.1).collect();
                pairs.sort_unstable_by(|left, right| descending(&left.0, &right.0));
                terms = pairs.into_iter().unzip();
            }
            let place = |id: MonomialId| {
                *places[id.index()].get_or_insert_with(|| {
                    used.push(id);
                    used.len() as u32 - 1
                })
            };
            taken.push((terms.0.into_iter().map(place).collect(), terms.1));
        }
        let monomials = used.into_par_iter().with_min_len(1024);
        let arena: Arc<[Monomial]> = monomials.map(|id| self.monomials.get(id)).collect();
        let polynomial =
            |(places, coefficients)| Polynomial::in_arena(&arena, places, coefficients);
        Ok(taken.into_iter().map(polynomial).collect())
    }
}

/// The monomials of an element, and their coefficients.
pub(super) type Terms<F> = (Vec<MonomialId>, Vec<<F as pasl_core::Domain>::Element>);

/// Puts the monomials of one matrix's rows in the store, each once.
pub(super) struct Lister<'a> {
    list: &'a mut MonomialList,
    columns: &'a FreeColumns,
    /// For each free column, its id if it has been listed.
    ids: Vec<Option<MonomialId>>,
}

impl Lister<'_> {
    pub(super) fn list<E>(&mut self, row: SparseRow<E>) -> Result<(Vec<MonomialId>, Vec<E>)> {
        let mut monomials = Vec::with_capacity(row.columns.len());
        for column in row.columns {
            let place = self.columns.place(column) as usize;
            let id = &mut self.ids[place];
            monomials.push(match *id {
                Some(known) => known,
                None => *id.insert(self.list.push(&self.columns.monomials[place])?),
            });
        }
        Ok((monomials, row.coefficients))
    }
}

fn listed<E>(
    list: &mut MonomialList,
    terms: impl Iterator<Item = (Monomial, E)>,
) -> Result<(Vec<MonomialId>, Vec<E>)> {
    terms
        .map(|(monomial, value)| Ok((list.push(&monomial)?, value)))
        .collect()
}
