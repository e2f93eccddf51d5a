//! The same quotient ring in other coordinates, for answers that do not depend on the order.

mod vectors;

use std::sync::Arc;

use ahash::{AHashMap, AHashSet};
use bideterminant::{Entries, Family, Order, Tableaux};
use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
};
use pasl_hilbert::HilbertSeries;

use self::vectors::Vectors;
use crate::{Options, Strategy};

/// `Auto` expands minors into at most this many terms, and takes at most this many variables.
const MAX_EXPANDED_TERMS: f64 = 2e5;
const MAX_PLUCKER_VARIABLES: usize = 256;
/// A generator in brackets is dense if it mixes contents and has this many terms.
const MIN_DENSE_TERMS: usize = 8;

/// A ring that maps onto the problem's ring, and the way there for its elements.
pub(crate) enum Model<F: Field> {
    Same,
    /// The same algebra under another order.
    Reordered(Ring<F>),
    Entries(Box<Entries<F>>),
    Plucker(Plucker<F>),
    /// A free module over a model of its scalars.
    Vectors(Box<Vectors<F>>),
}

impl<F: Field> Model<F> {
    /// The model that the options ask for, or that suits the generators and the other elements.
    pub(crate) fn choose(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        others: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        if let Some(module) = ring.algebra().downcast() {
            return Vectors::choose(ring, module, generators, others, options);
        }
        if let Some(polynomials) = ring.algebra().downcast::<PolynomialAlgebra>() {
            let is_graded = matches!(
                polynomials.order(),
                PolynomialOrder::Grevlex | PolynomialOrder::Deglex
            );
            let is_usable = is_graded
                || generators
                    .iter()
                    .all(|generator| ring.is_homogeneous(generator));
            if *polynomials.order() == PolynomialOrder::Grevlex
                || (options.keeps_order && is_usable)
            {
                return Ok(Self::Same);
            }
            let grevlex = PolynomialAlgebra::with_symbols(
                polynomials.variables().to_vec(),
                PolynomialOrder::Grevlex,
            )?;
            return Ok(Self::Reordered(ring.with_algebra(Arc::new(grevlex))));
        }
        let Some(tableaux) = ring.algebra().downcast::<Tableaux>() else {
            return Ok(Self::Same);
        };
        let is_ambient = match options.strategy {
            Strategy::Auto => !options.keeps_order && suits_ambient(tableaux, generators, others),
            strategy => strategy == Strategy::Ambient,
        };
        Ok(match tableaux.family() {
            Family::Matrix { .. } if is_ambient => Self::Entries(Box::new(Entries::with_order(
                ring,
                PolynomialOrder::Grevlex,
            )?)),
            Family::Brackets { .. } if is_ambient => {
                let vanishing: AHashSet<&Monomial> =
                    generators.iter().filter_map(single_monomial).collect();
                let mut brackets = tableaux.generators(ring.budget())?;
                brackets.retain(|bracket| !vanishing.contains(bracket));
                Self::Plucker(Plucker::new(ring, brackets)?)
            }
            Family::Brackets { .. }
                if !options.keeps_order && *tableaux.order() != Order::Revlex =>
            {
                Self::Reordered(ring.with_algebra(Arc::new(tableaux.with_order(Order::Revlex)?)))
            }
            _ => Self::Same,
        })
    }

    /// Like [`choose`](Self::choose), among the models that are isomorphic to the ring.
    pub(crate) fn isomorphic(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        others: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        let options = match ring.algebra().downcast().map(Tableaux::family) {
            Some(Family::Brackets { .. }) => &options.clone().with_strategy(Strategy::Native),
            _ => options,
        };
        Self::choose(ring, generators, others, options)
    }

    /// The model of the scalars: this one, unless it is of a module.
    pub(crate) fn scalars(&self) -> &Self {
        match self {
            Self::Vectors(vectors) => &vectors.scalars,
            _ => self,
        }
    }

    pub(crate) fn ring<'a>(&'a self, original: &'a Ring<F>) -> &'a Ring<F> {
        match self {
            Self::Same => original,
            Self::Reordered(ring) => ring,
            Self::Entries(entries) => entries.ring(),
            Self::Plucker(plucker) => &plucker.ring,
            Self::Vectors(vectors) => &vectors.ring,
        }
    }

    /// Preimages of elements of the original ring.
    pub(crate) fn translate(
        &self,
        original: &Ring<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let translate = |element: &Polynomial<F>| match self {
            Self::Same => Ok(element.clone()),
            Self::Reordered(ring) => original.transfer(element, ring),
            Self::Entries(entries) => entries.expand(element),
            Self::Plucker(plucker) => plucker.translate(original, element),
            Self::Vectors(vectors) => vectors.translate(element),
        };
        elements.iter().map(translate).collect()
    }

    /// The images of elements in the original ring.
    pub(crate) fn restore(
        &self,
        original: &Ring<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<Polynomial<F>>> {
        let restore = |element: &Polynomial<F>| match self {
            Self::Vectors(vectors) => vectors.restore(element),
            _ => self.ring(original).transfer(element, original),
        };
        elements.iter().map(restore).collect()
    }

    /// Generators of the preimage of an ideal, and the options under which to complete them.
    pub(crate) fn ideal(
        &self,
        original: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<(Vec<Polynomial<F>>, pasl_gb::Options)> {
        let (mut translated, mut completion) = (
            self.translate(original, generators)?,
            options.completion.clone(),
        );
        if let Self::Plucker(plucker) = self {
            translated.extend(plucker.laws(original)?);
            let degrees: Vec<u64> = generators
                .iter()
                .filter_map(|generator| original.degree(generator))
                .collect();
            let whole: HilbertSeries = crate::shortcuts::ring_series(original)?;
            // The bound is a theorem about forms of the original ring. A generator that is one only
            // after brackets are set to 0 has another degree there than here.
            let are_forms = generators
                .iter()
                .all(|generator| original.is_homogeneous(generator));
            if are_forms && degrees.len() as i64 <= 2 * whole.dimension() {
                completion = completion.with_series_bound(whole.cut_by(&degrees)?);
            }
        }
        Ok((translated, completion))
    }
}

fn single_monomial<F: Field>(element: &Polynomial<F>) -> Option<&Monomial> {
    element
        .leading_monomial()
        .filter(|_| element.terms().len() == 1)
}

/// Minors that can be expanded have smaller bases in the entries. For brackets, standard monomials
/// win while the generators are sparse.
fn suits_ambient<F: Field>(
    tableaux: &Tableaux,
    generators: &[Polynomial<F>],
    others: &[Polynomial<F>],
) -> bool {
    let monomials = generators
        .iter()
        .chain(others)
        .flat_map(Polynomial::monomials);
    match tableaux.family() {
        Family::Brackets { sizes, space } => {
            let variables: num_bigint::BigUint = sizes
                .iter()
                .map(|&size| crate::ideal::binomial(*space, size))
                .sum();
            let is_dense = |generator: &Polynomial<F>| {
                let mut contents = generator
                    .monomials()
                    .map(|monomial| tableaux.content(monomial));
                generator.terms().len() >= MIN_DENSE_TERMS
                    && contents
                        .next()
                        .is_some_and(|first| contents.any(|content| content != first))
            };
            variables <= MAX_PLUCKER_VARIABLES.into() && generators.iter().any(is_dense)
        }
        _ => {
            let expanded = |monomial: &Monomial| {
                let factorial = |size: u64| (1..=size).map(|factor| factor as f64).product::<f64>();
                let factors = tableaux.factors(monomial).into_iter();
                factors
                    .map(|(minor, exponent)| {
                        factorial(tableaux.degree(&minor)).powf(exponent as f64)
                    })
                    .product::<f64>()
            };
            monomials.map(expanded).sum::<f64>() <= MAX_EXPANDED_TERMS
        }
    }
}

/// The polynomial ring in some of the brackets. The others are set to zero.
pub(crate) struct Plucker<F: Field> {
    pub(crate) ring: Ring<F>,
    /// The variable of each bracket that is kept.
    pub(crate) variables: AHashMap<Monomial, Monomial>,
}

impl<F: Field> Plucker<F> {
    /// The brackets must ascend along the poset, which makes the laws a basis under grevlex.
    pub(crate) fn new(original: &Ring<F>, mut brackets: Vec<Monomial>) -> Result<Self> {
        brackets.reverse();
        let symbols = brackets
            .iter()
            .map(|bracket| original.algebra().symbol(bracket))
            .collect();
        let algebra = PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Grevlex)?;
        let variables = brackets
            .into_iter()
            .zip(algebra.generators(original.budget())?)
            .collect();
        Ok(Self {
            ring: original.with_algebra(Arc::new(algebra)),
            variables,
        })
    }

    fn product(&self, powers: &[pasl_core::Power]) -> Result<Option<Monomial>> {
        let mut product = self.ring.algebra().one();
        for (bracket, exponent) in powers {
            let Some(variable) = self.variables.get(bracket) else {
                return Ok(None);
            };
            product = product.product(&variable.power(*exponent)?)?;
        }
        Ok(Some(product))
    }

    fn translate(&self, original: &Ring<F>, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let mut terms = Vec::new();
        for (monomial, value) in element.terms() {
            original.budget().check()?;
            terms.extend(
                self.product(&original.algebra().factors(monomial))?
                    .map(|product| (product, value.clone())),
            );
        }
        Ok(Polynomial::from_terms(original.field(), terms))
    }

    /// Every straightening law of the original ring, as a relation among the variables.
    fn laws(&self, original: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        original
            .algebra()
            .laws(original.budget())?
            .iter()
            .map(|law| self.relation(original, law))
            .collect()
    }

    pub(crate) fn relation(
        &self,
        original: &Ring<F>,
        law: &pasl_core::Law,
    ) -> Result<Polynomial<F>> {
        let field = original.field();
        let right = law
            .right
            .iter()
            .map(|(value, monomial)| Ok((monomial.clone(), field.fraction(value)?)));
        let right = self.translate(
            original,
            &Polynomial::from_terms(field, right.collect::<Result<Vec<_>>>()?),
        )?;
        let left = self
            .product(&law.left)?
            .map_or_else(Polynomial::zero, |left| self.ring.monomial(left));
        Ok(self.ring.subtract(&left, &right))
    }
}
