//! The ring in which components are sought: a polynomial ring or a Grassmannian's, over QQ or GF(p).
//!
//! The generator of a larger field becomes one more variable, with its polynomial as an equation.
//! Parameters become variables too, and the primes that hold a polynomial in them alone do not count.

use std::any::Any;
use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Product,
    ProductOrder, Result, Ring, Symbol,
};
use pasl_families::{Model, ordinary_model};
use pasl_strata::cases::grassmannian;

use crate::ordinary::Ordinary;

pub(crate) struct Coordinates<F: Field> {
    pub(crate) original: Ring<F>,
    /// Over the original field.
    model: Box<dyn Model<F>>,
    pub(crate) ring: Ring<F>,
    /// The variables that stand for the names of the field. They come last.
    scalars: Vec<Symbol>,
}

impl<F: Field> Coordinates<F> {
    /// With `keeps_brackets`, a Grassmannian stays one. The `elements` are all that will be translated.
    pub(crate) fn new(
        original: &Ring<F>,
        elements: &[&[Polynomial<F>]],
        keeps_brackets: bool,
    ) -> Result<Self> {
        let field = original.field();
        let mut values = elements
            .iter()
            .copied()
            .flatten()
            .flat_map(Polynomial::coefficients);
        let has_parameters = field.general().degree().is_none();
        let is_kept = keeps_brackets && grassmannian(&**original.algebra()).is_some();
        let has_fractions = values.all(|value| field.as_fraction(value).is_some());
        let model: Box<dyn Model<F>> = match is_kept && (has_fractions || !has_parameters) {
            true => Box::new(original.clone()),
            false => ordinary_model(original, PolynomialOrder::Grevlex)?,
        };
        let base = field.general().base();
        let base = (&base as &dyn Any).downcast_ref::<F>().unwrap_or(field);
        let mut ring = model.ring().with_field(base.clone());
        let scalar = |name| Symbol::Name(format!("the scalar {name}"));
        let scalars = field.names().iter().map(scalar);
        // A prime stays prime when parameters join the field.
        let is_needed = !(has_parameters && has_fractions && is_kept);
        let scalars = scalars.filter(|_| is_needed).collect_vec();
        if !scalars.is_empty() {
            let free = |symbols| PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Grevlex);
            let algebra: Arc<dyn Algebra> = match ring.algebra().downcast::<PolynomialAlgebra>() {
                Some(own) => Arc::new(free([own.variables(), &scalars].concat())?),
                None => {
                    let variables = free(scalars.clone())?;
                    Arc::new(Product::new(
                        ring.algebra().clone(),
                        variables,
                        ProductOrder::Graded,
                    )?)
                }
            };
            ring = ring.with_algebra(algebra);
        }
        Ok(Self {
            original: original.clone(),
            model,
            ring,
            scalars,
        })
    }

    /// The number of the variables that stand for parameters.
    pub(crate) fn parameters(&self) -> usize {
        match self.original.field().general().degree() {
            Some(_) => 0,
            None => self.scalars.len(),
        }
    }

    /// The equations that hold whatever the ideal is.
    pub(crate) fn relations(&self) -> Result<Vec<Polynomial<F>>> {
        let laws = self.model.relations()?;
        let mut relations: Vec<Polynomial<F>> =
            laws.iter().map(|law| self.restricted(law)).try_collect()?;
        let field = self.original.field().general();
        if !field.modulus().is_empty() {
            let (ring, mut modulus) = (&self.ring, Polynomial::zero());
            for value in field.modulus().iter().rev() {
                let product = ring.multiply(&modulus, &ring.generator(&self.scalars[0])?)?;
                modulus = ring.add(&product, &ring.constant(F::from_number(value)));
            }
            relations.push(modulus);
        }
        Ok(relations)
    }

    /// Preimages of elements of the original ring, each up to a factor in the field.
    pub(crate) fn translate(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let translate = |element| self.restricted(&self.model.translate(element)?);
        elements.iter().map(translate).collect()
    }

    fn restricted(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        if self.scalars.is_empty() {
            return Ok(element.clone());
        }
        let (source, ring) = (self.model.ring(), &self.ring);
        let general = source.field().general();
        let number = |terms: &[(pasl_core::BigRational, Vec<u64>)]| -> Result<Polynomial<F>> {
            let mut sum = Vec::new();
            for (value, exponents) in terms {
                let mut term = ring.constant(ring.field().fraction(value)?);
                for (scalar, &exponent) in self.scalars.iter().zip(exponents) {
                    term =
                        ring.multiply(&term, &ring.power(&ring.generator(scalar)?, exponent)?)?;
                }
                sum.push(term);
            }
            Ok(ring.sum(sum))
        };
        let mut cleared = element.clone();
        for place in 0..element.terms().len() {
            let [_, denominator] = general.terms(&F::to_number(&cleared.coefficients()[place]));
            let denominator = self.extended(&number(&denominator)?)?;
            cleared = source.scale(&cleared, &denominator.coefficients()[0]);
        }
        let term = |(monomial, value): (&Monomial, &F::Element)| {
            let [numerator, _] = general.terms(&F::to_number(value));
            ring.multiply(
                &number(&numerator)?,
                &source.transfer(&source.monomial(monomial.clone()), ring)?,
            )
        };
        cleared
            .terms()
            .map(term)
            .process_results(|terms| ring.sum(terms))
    }

    /// The element with the scalars in the field again.
    fn extended(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        if self.scalars.is_empty() {
            return Ok(element.clone());
        }
        let target = self.model.ring();
        self.ring.substitute(element, target, |generator| {
            let symbol = self.ring.algebra().symbol(generator);
            match self.scalars.iter().position(|own| *own == symbol) {
                Some(place) => {
                    Ok(target.constant(F::from_number(&target.field().general().generator(place))))
                }
                None => target.generator(&symbol),
            }
        })
    }

    /// The image in the original ring.
    pub(crate) fn restore(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.model.restore(&self.extended(element)?, &self.original)
    }

    /// The images that are not 0, monic and each once.
    pub(crate) fn restore_all(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let images = elements.iter().map(|element| self.restore(element));
        let images = images.filter_ok(|image| !image.is_zero());
        images.process_results(|images| {
            images
                .map(|own| self.original.monic(&own))
                .unique()
                .collect()
        })
    }

    /// Whether an ideal holds no polynomial in the parameters alone.
    pub(crate) fn is_general(&self, generators: &[Polynomial<F>]) -> Result<bool> {
        let ordinary = Ordinary::new(&self.ring);
        let count = ordinary.count() - self.parameters();
        let weights = (0..ordinary.count()).map(|variable| i64::from(variable < count));
        let eliminating = ordinary.with_order(PolynomialOrder::Weights(vec![weights.collect()]))?;
        let basis = eliminating.basis(&ordinary.moved(generators, &eliminating)?)?;
        let least = basis
            .elements()
            .first()
            .and_then(Polynomial::leading_monomial);
        Ok(least.is_none_or(|own| {
            eliminating.algebra.exponents(own)[..count]
                .iter()
                .any(|&own| own > 0)
        }))
    }
}
