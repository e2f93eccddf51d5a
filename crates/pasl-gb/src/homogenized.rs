//! The algebra A[h], with one more generator of degree 1 that is in no law.
//!
//! Its order compares degrees and then the parts in A. Setting h = 1 in a basis of homogenised
//! generators therefore gives a basis of the generators themselves.

use std::sync::Arc;

use pasl_core::{Field, Monomial, Polynomial, Product, ProductOrder, Result, Ring, Structure};
use pasl_lt::MonomialIdeal;

use crate::f4::Halt;
use crate::tails::{Remainders, reduce_tails};
use crate::{Completed, Options, Wanted};

/// A ring and its homogenisation.
pub(crate) struct Homogenized<F: Field> {
    ring: Ring<F>,
    extended: Arc<Product>,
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
            extended: Arc::new(Product::with_fresh_variable(
                ring.algebra(),
                1,
                ProductOrder::Graded,
            )?),
        })
    }

    pub(crate) fn extended_ring(&self) -> Ring<F> {
        self.ring.with_algebra(self.extended.clone())
    }

    pub(crate) fn homogenize(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let top = self.ring.degree(element).unwrap_or(0);
        let term = |(monomial, value): (&Monomial, &F::Element)| {
            let exponent = top - self.ring.algebra().degree(monomial);
            Ok((self.extended.join(monomial, &[exponent])?, value.clone()))
        };
        let terms: Vec<_> = element.terms().map(term).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    pub(crate) fn ring(&self) -> &Ring<F> {
        &self.ring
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
        remainders: Remainders<F>,
    ) -> Result<Completed<F>, Halt> {
        let ring = &self.ring;
        let homogenize = |generator| self.homogenize(generator);
        let generators: Vec<Polynomial<F>> =
            generators.iter().map(homogenize).collect::<Result<_>>()?;
        let options = options.for_another_ring();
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
        let leading = MonomialIdeal::new(pasl_lt::natural(ring)?, leading)?;
        let leading_monomials = leading.generators().to_vec();
        elements.retain(|element| {
            element
                .leading_monomial()
                .is_some_and(|leading| leading_monomials.binary_search(leading).is_ok())
        });
        elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        if wanted == Wanted::Elements {
            reduce_tails(ring, &mut elements, &leading, remainders)?;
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
