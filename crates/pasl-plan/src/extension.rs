//! A theorem about an ideal of a ring, carried to that ring with more variables.
//!
//! The extended ideal holds a polynomial in the variables exactly when the ideal holds each of its
//! coefficients, and a basis of monomials stays one.

use std::collections::BTreeMap;

use pasl_core::{Field, Monomial, Polynomial, Product, Result, Ring};
use pasl_families::{Family, family_of};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_theorems::{Method, Theorem};

pub(super) type Found<'a, F> = Result<Option<Box<dyn Theorem<F> + 'a>>>;
type Recognise<F> = for<'a> fn(&'a dyn Family<F>, &Ideal<F>) -> Found<'a, F>;

/// A theorem borrows its family, so it is recognised again for each question. That is quick, as the
/// ideal lists no generators.
pub(super) struct Extension<'a, F: Field> {
    /// The ring without the variables.
    factor: &'a Ring<F>,
    product: &'a Product,
    ideal: Ideal<F>,
    recognise: Recognise<F>,
    method: Method,
    has_basis: bool,
    is_universal: bool,
    is_prime: bool,
}

impl<'a, F: Field> Extension<'a, F> {
    /// The theorem in a product, if the ideal is written without elements and has one in the factor.
    pub(super) fn of(
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
        recognise: Recognise<F>,
    ) -> Found<'a, F> {
        let Some((factor, product)) = family.factor().filter(|_| !ideal.has_elements()) else {
            return Ok(None);
        };
        let family = family_of(factor);
        let Some(theorem) = recognise(&*family, ideal)? else {
            return Ok(None);
        };
        Ok(Some(Box::new(Self {
            factor,
            product,
            ideal: ideal.clone(),
            recognise,
            method: theorem.method(),
            has_basis: theorem.has_basis(),
            is_universal: theorem.is_universal(),
            is_prime: theorem.is_prime(),
        })))
    }

    fn ask<T>(&self, question: impl FnOnce(&dyn Theorem<F>) -> Result<T>) -> Result<T> {
        let family = family_of(self.factor);
        let theorem = (self.recognise)(&*family, &self.ideal)?;
        question(&*theorem.expect("it was recognised before"))
    }
}

impl<F: Field> Theorem<F> for Extension<'_, F> {
    fn method(&self) -> Method {
        self.method
    }

    fn series(&self, _: &Ring<F>) -> Result<HilbertSeries> {
        let own = self.ask(|theorem| theorem.series(self.factor))?;
        let denominator = [own.denominator(), self.product.variables().degrees()].concat();
        HilbertSeries::new(own.numerator().to_vec(), denominator)
    }

    fn dimension(&self, _: &Ring<F>) -> Result<i64> {
        let own = self.ask(|theorem| theorem.dimension(self.factor))?;
        let added = self.product.variables().degrees().len() as i64;
        Ok(if own < 0 { own } else { own + added })
    }

    fn contains(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        let mut coefficients: BTreeMap<Vec<u64>, Vec<(Monomial, F::Element)>> = BTreeMap::new();
        for (monomial, value) in element.terms() {
            let (own, exponents) = self.product.split(monomial);
            coefficients
                .entry(exponents)
                .or_default()
                .push((own, value.clone()));
        }
        self.ask(|theorem| {
            coefficients.into_values().try_fold(true, |all, terms| {
                let coefficient = Polynomial::from_terms(ring.field(), terms);
                Ok(all && theorem.contains(self.factor, &coefficient)?)
            })
        })
    }

    fn has_basis(&self) -> bool {
        self.has_basis
    }

    fn basis(&self, _: &Ring<F>, max_degree: Option<u64>) -> Result<Vec<Monomial>> {
        let basis = self.ask(|theorem| theorem.basis(self.factor, max_degree))?;
        basis.iter().map(|own| self.product.embed(own)).collect()
    }

    fn least_outside(&self) -> Result<Option<Monomial>> {
        // A quotient is taken only where the tableaux are the factor itself.
        match family_of(self.factor).factor() {
            Some(_) => Ok(None),
            None => self.ask(|theorem| theorem.least_outside()),
        }
    }

    fn is_universal(&self) -> bool {
        self.is_universal
    }

    fn is_prime(&self) -> bool {
        self.is_prime
    }
}
