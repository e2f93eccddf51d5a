//! A polynomial ring, with the operations that decomposition by completion is made of.

use std::sync::Arc;

use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};
use pasl_strata::cases::{Arithmetic, Variables};

pub(crate) struct Ordinary<F: Field> {
    pub(crate) ring: Ring<F>,
    pub(crate) algebra: Arc<PolynomialAlgebra>,
}

/// The Krull dimension of the quotient, or -1.
pub(crate) fn dimension<F: Field>(basis: &GroebnerBasis<F>) -> Result<i64> {
    Ok(basis.hilbert_series()?.dimension())
}

/// Whether the ideal holds all the elements.
pub(crate) fn holds<F: Field>(
    basis: &GroebnerBasis<F>,
    elements: &[Polynomial<F>],
) -> Result<bool> {
    Ok(!basis.contains_each(elements)?.contains(&false))
}

impl<F: Field> Ordinary<F> {
    /// The ring of an algebra, with the field and the budget of `model`.
    pub(crate) fn on(model: &Ring<F>, algebra: Arc<PolynomialAlgebra>) -> Self {
        Self {
            ring: model.with_algebra(algebra.clone()),
            algebra,
        }
    }

    /// The ring must be a polynomial ring.
    pub(crate) fn new(ring: &Ring<F>) -> Self {
        let algebra = ring.algebra().downcast::<PolynomialAlgebra>();
        Self {
            algebra: Arc::new(algebra.expect("a polynomial ring").clone()),
            ring: ring.clone(),
        }
    }

    pub(crate) fn with_order(&self, order: PolynomialOrder) -> Result<Self> {
        Ok(Self::on(
            &self.ring,
            Arc::new(self.algebra.with_order(order)?),
        ))
    }

    /// The number of variables.
    pub(crate) fn count(&self) -> usize {
        self.algebra.variables().len()
    }

    pub(crate) fn variable(&self, number: usize) -> Result<Polynomial<F>> {
        self.ring.generator(&self.algebra.variables()[number])
    }

    /// The sum of terms, given by their exponents.
    pub(crate) fn element(
        &self,
        terms: impl IntoIterator<Item = (Vec<u64>, F::Element)>,
    ) -> Result<Polynomial<F>> {
        let term = |(mut exponents, value): (Vec<u64>, F::Element)| {
            self.ring.budget().check()?;
            exponents.resize(self.count(), 0);
            Ok((self.algebra.monomial(&exponents)?, value))
        };
        let terms: Vec<_> = terms.into_iter().map(term).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    /// The elements in a ring whose variables start with the same ones.
    pub(crate) fn moved(
        &self,
        elements: &[Polynomial<F>],
        target: &Self,
    ) -> Result<Vec<Polynomial<F>>> {
        let moved = |element: &Polynomial<F>| {
            target.element(
                element
                    .terms()
                    .map(|(own, value)| (self.algebra.exponents(own), value.clone())),
            )
        };
        elements.iter().map(moved).collect()
    }

    pub(crate) fn basis(&self, generators: &[Polynomial<F>]) -> Result<GroebnerBasis<F>> {
        groebner_basis(&self.ring, generators, &Options::default())
    }

    /// The irreducible factors of an element that is not 0, each with its multiplicity.
    pub(crate) fn factors(&self, element: &Polynomial<F>) -> Result<Vec<(Polynomial<F>, u64)>> {
        let arithmetic = Arithmetic::new(self.ring.field().characteristic(), self.ring.budget());
        let variables = Variables::of(&self.ring, self.algebra.clone());
        let factors =
            arithmetic.insist(|| arithmetic.factors(&variables.sparse(&arithmetic, element)))?;
        let factor =
            |(factor, count): &(_, u64)| Ok((self.ring.monic(&variables.element(factor)?), *count));
        factors.iter().map(factor).collect()
    }

    /// The coefficients of an element as a polynomial in one variable, ascending.
    pub(crate) fn coefficients(
        &self,
        element: &Polynomial<F>,
        variable: usize,
        target: &Self,
    ) -> Result<Vec<Polynomial<F>>> {
        let mut groups = Vec::new();
        for (monomial, value) in element.terms() {
            let mut exponents = self.algebra.exponents(monomial);
            let power = std::mem::take(&mut exponents[variable]) as usize;
            groups.resize(groups.len().max(power + 1), Vec::new());
            groups[power].push((exponents, value.clone()));
        }
        groups
            .into_iter()
            .map(|terms| target.element(terms))
            .collect()
    }

    /// Whether the derivative of an element by a variable is other than 0.
    pub(crate) fn is_separable(&self, element: &Polynomial<F>, variable: usize) -> bool {
        let characteristic = self.ring.field().characteristic();
        let mut exponents = element
            .monomials()
            .map(|own| self.algebra.exponents(own)[variable]);
        exponents.any(|exponent| !exponent.is_multiple_of(characteristic))
    }
}
