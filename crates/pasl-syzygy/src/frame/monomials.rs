//! Monomials of a polynomial ring as bare exponents: a frame never compares them.

use ahash::AHashMap;
use pasl_core::{Algebra, Monomial, Result};
use pasl_monomial::{Layout, MonomialId, MonomialTable};

/// An interned monomial. Bit i mod 64 of its mask is set when variable i occurs.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub(super) id: MonomialId,
    pub(super) mask: u64,
}

pub(super) struct Monomials {
    pub(super) table: MonomialTable,
    numbers: AHashMap<Monomial, usize>,
    /// The algebra's monomials that have been met.
    imported: AHashMap<Monomial, Factor>,
}

impl Monomials {
    pub(super) fn new(variables: &[Monomial]) -> Self {
        Self {
            table: MonomialTable::new(Layout::Plain(variables.len())),
            numbers: variables.iter().cloned().zip(0..).collect(),
            imported: AHashMap::new(),
        }
    }

    pub(super) fn intern(&mut self, exponents: &Monomial) -> Result<Factor> {
        Ok(Factor {
            id: self.table.intern(exponents)?,
            mask: exponents
                .support()
                .fold(0, |mask, variable| mask | 1 << (variable % 64)),
        })
    }

    /// The exponents of one of the algebra's monomials.
    pub(super) fn import(&mut self, algebra: &dyn Algebra, monomial: Monomial) -> Result<Factor> {
        if let Some(&known) = self.imported.get(&monomial) {
            return Ok(known);
        }
        let mut exponents = vec![0; self.numbers.len()];
        for (variable, exponent) in algebra.factors(&monomial) {
            if let Some(&number) = self.numbers.get(&variable) {
                exponents[number] = exponent;
            }
        }
        let factor = self.intern(&Monomial::new(&exponents)?)?;
        self.imported.insert(monomial, factor);
        Ok(factor)
    }
}
