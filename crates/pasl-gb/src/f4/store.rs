//! The basis so far, which every thread reads during a step.

use pasl_core::internal::layout;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring};
use pasl_monomial::{DivisorIndex, MonomialId, MonomialList};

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
}

impl<F: Field> Store<F> {
    pub(super) fn new(algebra: &dyn Algebra) -> Self {
        Self {
            monomials: MonomialList::new(layout(algebra)),
            elements: Vec::new(),
            leading: DivisorIndex::default(),
            negligible: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    /// The number of terms in all elements together.
    pub(super) fn terms(&self) -> usize {
        let elements = self.elements.iter();
        elements.map(|element| element.monomials.len()).sum()
    }

    /// Adds a monic element, which supersedes nothing.
    pub(super) fn push(
        &mut self,
        terms: impl Iterator<Item = (Monomial, F::Element)>,
    ) -> Result<()> {
        let listed = terms.map(|(monomial, value)| Ok((self.monomials.push(&monomial)?, value)));
        let (monomials, coefficients) = listed.collect::<Result<_>>()?;
        self.push_listed(monomials, coefficients, false);
        Ok(())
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

    /// The outcome of a completion of homogeneous generators whose basis is these elements.
    pub(super) fn completed(
        &self,
        ring: &Ring<F>,
        mut basis: Vec<usize>,
        wanted: Wanted,
    ) -> Result<Completed<F>> {
        basis.sort_by_key(|&element| self.leading_monomial(element));
        let leading = basis.iter().map(|&element| self.leading_monomial(element));
        let elements = basis
            .iter()
            .filter(|_| wanted == Wanted::Elements)
            .map(|&element| {
                ring.budget().check()?;
                Ok(self.polynomial(ring.field(), element))
            });
        Ok(Completed {
            leading_monomials: leading.cloned().collect(),
            elements: elements.collect::<Result<_>>()?,
            series: None,
            route: Route::default(),
            is_homogeneous: true,
            status: Status::default(),
        })
    }

    fn polynomial(&self, field: &F, element: usize) -> Polynomial<F> {
        let Element {
            monomials,
            coefficients,
            ..
        } = &self.elements[element];
        let monomials = monomials.iter().map(|&id| self.monomials.get(id));
        Polynomial::from_terms(field, monomials.zip(coefficients.iter().cloned()))
    }
}
