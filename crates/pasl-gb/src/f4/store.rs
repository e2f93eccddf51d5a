//! The basis so far, which every thread reads during a step.

use pasl_core::{Field, Monomial, Polynomial, Result};
use pasl_monomial::{DivisorIndex, MonomialId, MonomialTable};

/// A monic element, with its terms descending.
pub(super) struct Element<F: Field> {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) coefficients: Vec<F::Element>,
    /// The first later element whose leading monomial divides this one's.
    pub(super) superseded_by: Option<usize>,
}

pub(super) struct Store<F: Field> {
    pub(super) table: MonomialTable,
    pub(super) elements: Vec<Element<F>>,
    /// The leading monomials, with those of superseded elements hidden.
    pub(super) leading: DivisorIndex,
}

impl<F: Field> Store<F> {
    pub(super) fn new(coordinates: usize) -> Self {
        Self {
            table: MonomialTable::new(coordinates),
            elements: Vec::new(),
            leading: DivisorIndex::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    /// Adds a monic element, whose leading monomial no earlier one may divide.
    pub(super) fn push(
        &mut self,
        terms: impl Iterator<Item = (Monomial, F::Element)>,
        may_supersede: bool,
    ) -> Result<()> {
        let interned = terms.map(|(monomial, value)| Ok((self.table.intern(&monomial)?, value)));
        let (monomials, coefficients) = interned.collect::<Result<_>>()?;
        self.push_interned(monomials, coefficients, may_supersede);
        Ok(())
    }

    pub(super) fn push_interned(
        &mut self,
        monomials: Vec<MonomialId>,
        coefficients: Vec<F::Element>,
        may_supersede: bool,
    ) {
        let (number, leading) = (self.len(), self.table.get(monomials[0]));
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

    pub(super) fn polynomial(&self, field: &F, element: usize) -> Polynomial<F> {
        let Element {
            monomials,
            coefficients,
            ..
        } = &self.elements[element];
        let monomials = monomials.iter().map(|&id| self.table.get(id));
        Polynomial::from_terms(field, monomials.zip(coefficients.iter().cloned()))
    }
}
