//! The way between small polynomials and the rings in which completion works.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer as _;
use pasl_core::{
    BigRational, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
};

use super::{Arithmetic, Exponents, Integer, Sparse};

/// The terms of an element times the least number that clears its denominators, and that number.
pub(crate) fn cleared<'a, F: Field>(
    field: &F,
    element: &'a Polynomial<F>,
) -> (Vec<(&'a Monomial, Integer)>, BigInt) {
    let fraction = |(monomial, value): (_, _)| {
        (
            monomial,
            field
                .as_fraction(value)
                .expect("charts are taken only over the prime field"),
        )
    };
    let terms: Vec<(&Monomial, BigRational)> = element.terms().map(fraction).collect();
    let denominators = terms.iter().map(|(_, value)| value.denom());
    let common = denominators.fold(BigInt::from(1), |common, next| common.lcm(next));
    let clear = |(monomial, value): (_, BigRational)| {
        (monomial, (value.numer() * (&common / value.denom())).into())
    };
    (terms.into_iter().map(clear).collect(), common)
}

/// The polynomial ring on some of the numbered variables, under grevlex.
#[derive(Clone)]
pub struct Variables<F: Field> {
    /// The ring.
    pub ring: Ring<F>,
    algebra: Arc<PolynomialAlgebra>,
    numbers: Vec<usize>,
}

impl<F: Field> Variables<F> {
    /// It has the field and the budget of `model`.
    pub fn new(model: &Ring<F>, numbers: Vec<usize>) -> Result<Self> {
        // A ring needs a variable, and one that nothing mentions does no harm.
        let names = (0..numbers.len().max(1)).map(|place| format!("x{place}"));
        let algebra = Arc::new(PolynomialAlgebra::new(names, PolynomialOrder::Grevlex)?);
        Ok(Self {
            ring: model.with_algebra(algebra.clone()),
            algebra,
            numbers,
        })
    }

    /// All variables of an algebra, with the field and the budget of `model`.
    pub fn of(model: &Ring<F>, algebra: Arc<PolynomialAlgebra>) -> Self {
        Self {
            ring: model.with_algebra(algebra.clone()),
            numbers: (0..algebra.variables().len()).collect(),
            algebra,
        }
    }

    pub(crate) fn with_order(&self, order: PolynomialOrder) -> Result<Self> {
        Ok(Self {
            numbers: self.numbers.clone(),
            ..Self::of(&self.ring, Arc::new(self.algebra.with_order(order)?))
        })
    }

    /// The coefficients of a polynomial in the variables that are not the ring's.
    pub fn coefficients(&self, polynomial: &Sparse) -> Result<Vec<Polynomial<F>>> {
        let others = polynomial
            .degrees()
            .variables()
            .filter(|own| !self.numbers.contains(own));
        self.elements(&polynomial.coefficients(others))
    }

    /// The number of the ring's variables.
    pub fn count(&self) -> usize {
        self.algebra.variables().len()
    }

    /// The element with these terms.
    pub fn element(&self, polynomial: &Sparse) -> Result<Polynomial<F>> {
        let (field, mut terms) = (self.ring.field(), Vec::with_capacity(polynomial.len()));
        let mut exponents = vec![0; self.count()];
        for (monomial, value) in polynomial.terms() {
            self.ring.budget().check()?;
            for (exponent, &variable) in exponents.iter_mut().zip(&self.numbers) {
                *exponent = monomial.get(variable);
            }
            let value = match value {
                &Integer::Small(value) => field.integer(value),
                Integer::Large(value) => field.fraction(&(**value).clone().into())?,
            };
            terms.push((self.algebra.monomial(&exponents)?, value));
        }
        Ok(Polynomial::from_terms(field, terms))
    }

    /// The same for several.
    pub fn elements<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Sparse>,
    ) -> Result<Vec<Polynomial<F>>> {
        let element = |polynomial| self.element(polynomial);
        polynomials.into_iter().map(element).collect()
    }

    pub(crate) fn exponents(&self, monomial: &Monomial) -> Exponents {
        let powers = self.numbers.iter().zip(self.algebra.exponents(monomial));
        powers.fold(Exponents::ONE, |all, (&variable, exponent)| {
            all.with(variable, exponent)
        })
    }

    /// The element, up to a number.
    pub fn sparse(&self, arithmetic: &Arithmetic, element: &Polynomial<F>) -> Sparse {
        let terms = cleared(self.ring.field(), element).0.into_iter();
        let terms = terms.map(|(monomial, value)| (self.exponents(monomial), value));
        arithmetic.collect(terms.collect())
    }
}

/// The polynomial in one variable with these coefficients, ascending, times their common denominator.
pub(crate) fn univariate(
    arithmetic: &Arithmetic,
    coefficients: impl Iterator<Item = BigRational>,
    variable: usize,
) -> Sparse {
    let coefficients: Vec<BigRational> = coefficients.collect();
    let common =
        (coefficients.iter()).fold(BigInt::from(1), |common, next| common.lcm(next.denom()));
    let integers: Vec<Integer> = coefficients
        .iter()
        .map(|own| (own * &common).to_integer().into())
        .collect();
    arithmetic.ring().sparse(&integers, variable)
}
