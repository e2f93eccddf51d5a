//! A ring with more variables, as one polynomial ring: in its entries, and then in those variables.

use std::collections::BTreeMap;
use std::sync::Arc;

use pasl_core::{
    Error, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Product, Result, Ring,
};

use super::Model;

/// An element is a polynomial in the variables, whose coefficients a model of the ring converts.
pub(crate) struct Coefficients<F: Field> {
    product: Product,
    /// The ring without the variables, its model, and the variables of that.
    factor: Ring<F>,
    model: Box<dyn Model<F>>,
    entries: PolynomialAlgebra,
    variables: PolynomialAlgebra,
    ring: Ring<F>,
}

/// A monomial of a coefficient, and the exponents of the variables.
type Split = (Monomial, Vec<u64>);

/// The terms of each coefficient, by the exponents of the variables.
type Parts<F> = BTreeMap<Vec<u64>, Vec<(Monomial, <F as pasl_core::Domain>::Element)>>;

impl<F: Field> Coefficients<F> {
    /// `model` is a polynomial ring for the product's algebra.
    pub fn new(
        ring: &Ring<F>,
        product: &Product,
        model: Box<dyn Model<F>>,
        order: PolynomialOrder,
    ) -> Result<Self> {
        let no_entries = || Error::Invalid(format!("{product} has no matrix of entries"));
        let entries: &PolynomialAlgebra =
            model.ring().algebra().downcast().ok_or_else(no_entries)?;
        let variables = concatenated(&[entries.clone(), product.variables().clone()], order)?;
        Ok(Self {
            product: product.clone(),
            factor: ring.with_algebra(product.algebra().clone()),
            entries: entries.clone(),
            model,
            ring: ring.with_algebra(Arc::new(variables.clone())),
            variables,
        })
    }

    /// Takes the element apart, converts each coefficient, and puts it together.
    fn convert(
        &self,
        element: &Polynomial<F>,
        split: &dyn Fn(&Monomial) -> Result<Split>,
        convert: &dyn Fn(&Polynomial<F>) -> Result<Polynomial<F>>,
        join: &dyn Fn(&Monomial, &[u64]) -> Result<Monomial>,
    ) -> Result<Polynomial<F>> {
        let (field, mut parts, mut terms) = (self.ring.field(), Parts::<F>::new(), Vec::new());
        for (monomial, value) in element.terms() {
            self.ring.budget().check()?;
            let (own, exponents) = split(monomial)?;
            parts
                .entry(exponents)
                .or_default()
                .push((own, value.clone()));
        }
        for (exponents, part) in parts {
            for (own, value) in convert(&Polynomial::from_terms(field, part))?.into_terms() {
                self.ring.budget().check()?;
                terms.push((join(&own, &exponents)?, value));
            }
        }
        Ok(Polynomial::from_terms(field, terms))
    }
}

impl<F: Field> Model<F> for Coefficients<F> {
    fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.convert(
            element,
            &|monomial| Ok(self.product.split(monomial)),
            &|coefficient| self.model.translate(coefficient),
            &|own, more| (self.variables).monomial(&[&self.entries.exponents(own), more].concat()),
        )
    }

    fn restore(&self, element: &Polynomial<F>, _: &Ring<F>) -> Result<Polynomial<F>> {
        let split = |monomial: &Monomial| {
            let mut own = self.variables.exponents(monomial);
            let more = own.split_off(self.entries.variables().len());
            Ok((self.entries.monomial(&own)?, more))
        };
        self.convert(
            element,
            &split,
            &|coefficient| self.model.restore(coefficient, &self.factor),
            &|own, more| self.product.join(own, more),
        )
    }
}

/// The polynomial ring in the variables of all these, in turn.
pub fn concatenated(
    factors: &[PolynomialAlgebra],
    order: PolynomialOrder,
) -> Result<PolynomialAlgebra> {
    let symbols = factors.iter().flat_map(|factor| factor.variables());
    let degrees = factors.iter().flat_map(|factor| factor.degrees());
    PolynomialAlgebra::with_symbols(symbols.cloned().collect(), order)?
        .with_degrees(degrees.copied().collect())
}
