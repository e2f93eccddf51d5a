//! The algebra A[h], with one more generator of degree 1 that is in no law.
//!
//! Its order compares degrees and then the parts in A. Setting h = 1 in a basis of homogenised
//! generators therefore gives a basis of the generators themselves.

use std::fmt;
use std::sync::Arc;

use pasl_core::{
    Algebra, Budget, Field, HibiPoset, Law, Monomial, Polynomial, Power, Result, Ring, Structure,
    Symbol,
};
use pasl_lt::MonomialIdeal;

use crate::f4::{Halt, Reducer};
use crate::{Completed, Options, Wanted};

/// A vector is the degree, followed by a vector of A with the exponent of h put in at `place`.
pub struct WithVariable {
    algebra: Arc<dyn Algebra>,
    poset: Option<HibiPoset>,
    place: usize,
}

impl WithVariable {
    /// The extension of an algebra with homogeneous laws.
    pub fn new(algebra: &Arc<dyn Algebra>) -> Result<Self> {
        let (poset, slacks) = match algebra.structure() {
            Structure::Hibi(poset) => (Some(poset.with_new_top()?), poset.covers().len()),
            _ => (None, 0),
        };
        Ok(Self {
            algebra: algebra.clone(),
            poset,
            place: 1 + algebra.one().iter().len() - slacks,
        })
    }

    /// A monomial of A times a power of h.
    pub fn join(&self, monomial: &Monomial, exponent: u64) -> Result<Monomial> {
        let mut vector: Vec<u64> = std::iter::once(self.algebra.degree(monomial) + exponent)
            .chain(monomial.iter())
            .collect();
        vector.insert(self.place, exponent);
        Ok(Monomial::new(&vector)?)
    }

    /// The inverse of [`join`](Self::join).
    pub fn split(&self, monomial: &Monomial) -> (Monomial, u64) {
        let mut vector = monomial.to_vec();
        let exponent = vector.remove(self.place);
        (
            Monomial::new(&vector[1..]).unwrap_or_else(|_| self.algebra.one()),
            exponent,
        )
    }

    fn join_law(&self, law: Law) -> Result<Law> {
        law.embed(|monomial| self.join(monomial, 0))
    }
}

impl Algebra for WithVariable {
    fn one(&self) -> Monomial {
        Monomial::one(self.algebra.one().iter().len() + 2)
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let own = self.algebra.generators(budget)?;
        own.iter()
            .map(|generator| self.join(generator, 0))
            .chain([self.join(&self.algebra.one(), 1)])
            .collect()
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        self.algebra
            .laws(budget)?
            .into_iter()
            .map(|law| self.join_law(law))
            .collect()
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let (own, exponent) = self.split(monomial);
        let own = self
            .algebra
            .factors(&own)
            .into_iter()
            .map(|(generator, exponent)| (self.join(&generator, 0), exponent));
        let powers = own.chain([(self.join(&self.algebra.one(), 1), exponent)]);
        powers
            .filter_map(|(generator, exponent)| Some((generator.ok()?, exponent)))
            .filter(|power| power.1 > 0)
            .collect()
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(0)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        match self.split(generator) {
            (own, 0) => self.algebra.symbol(&own),
            _ => Symbol::Name("h".into()),
        }
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let ((left, 0), (right, 0)) = (self.split(left), self.split(right)) else {
            return Ok(None);
        };
        self.algebra
            .law(&left, &right, budget)?
            .map(|law| self.join_law(law))
            .transpose()
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        self.algebra.content(&self.split(monomial).0)
    }

    fn structure(&self) -> Structure<'_> {
        self.poset
            .as_ref()
            .map_or_else(|| self.algebra.structure(), Structure::Hibi)
    }
}

impl fmt::Display for WithVariable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[h]", self.algebra)
    }
}

/// A ring and its homogenisation.
pub(crate) struct Homogenized<F: Field> {
    ring: Ring<F>,
    extended: Arc<WithVariable>,
}

impl<F: Field> Homogenized<F> {
    /// The homogenisation of a polynomial ring or a Hibi structure, if the generators need one. A
    /// bound on the degree would not mean the same there, so it rules this out.
    pub(crate) fn new(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Option<Self>> {
        let is_built_in = matches!(
            ring.algebra().structure(),
            Structure::Polynomial | Structure::Hibi(_)
        );
        let is_needed = !generators
            .iter()
            .all(|generator| ring.is_homogeneous(generator));
        (is_built_in && is_needed && options.max_degree.is_none())
            .then(|| Self::of_any(ring))
            .transpose()
    }

    /// The homogenisation of an algebra with homogeneous laws.
    pub(crate) fn of_any(ring: &Ring<F>) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            extended: Arc::new(WithVariable::new(ring.algebra())?),
        })
    }

    pub(crate) fn extended_ring(&self) -> Ring<F> {
        self.ring.with_algebra(self.extended.clone())
    }

    pub(crate) fn homogenize(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let top = self.ring.degree(element).unwrap_or(0);
        let term = |(monomial, value): &(Monomial, F::Element)| {
            let exponent = top - self.ring.algebra().degree(monomial);
            Ok((self.extended.join(monomial, exponent)?, value.clone()))
        };
        let terms: Vec<_> = element.terms().iter().map(term).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    /// Sets h = 1.
    pub(crate) fn restrict(&self, element: Polynomial<F>) -> Polynomial<F> {
        let terms = element.into_terms().into_iter();
        let terms = terms.map(|(monomial, value)| (self.extended.split(&monomial).0, value));
        Polynomial::from_terms(self.ring.field(), terms)
    }

    /// The basis of the generators, from the one that `complete` gives for their homogenisations.
    pub(crate) fn complete(
        &self,
        generators: &[Polynomial<F>],
        options: &Options,
        wanted: Wanted,
        complete: impl FnOnce(
            &Ring<F>,
            &[Polynomial<F>],
            &Options,
            Wanted,
        ) -> Result<Completed<F>, Halt>,
    ) -> Result<Completed<F>, Halt> {
        let ring = &self.ring;
        let homogenize = |generator| self.homogenize(generator);
        let generators: Vec<Polynomial<F>> =
            generators.iter().map(homogenize).collect::<Result<_>>()?;
        let options = Options {
            skips_verification: options.skips_verification,
            max_work: options.max_work,
            ..Options::default()
        };
        let completed = complete(
            &self.extended_ring(),
            &generators,
            &options,
            Wanted::Elements,
        )?;

        let restrict = |element| self.restrict(element);
        let mut elements: Vec<Polynomial<F>> =
            completed.elements.into_iter().map(restrict).collect();
        let leading = elements
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .cloned();
        let leading_monomials = MonomialIdeal::new(pasl_lt::natural(ring)?, leading)?
            .generators()
            .to_vec();
        elements.retain(|element| {
            element
                .leading_monomial()
                .is_some_and(|leading| leading_monomials.binary_search(leading).is_ok())
        });
        elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        if wanted == Wanted::Elements {
            elements = Reducer::with_elements(ring, &elements)?.reduce_tails(&elements)?;
        }
        Ok(Completed {
            leading_monomials,
            elements,
            series: None,
            route: completed.route,
            is_homogeneous: false,
            status: completed.status,
        })
    }
}
