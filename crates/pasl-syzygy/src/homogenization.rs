//! Inhomogeneous input, made homogeneous by one more variable h.
//!
//! Setting h = 1 is a localisation, so it commutes with kernels, intersections and quotients. An
//! elimination goes much better degree by degree, and over QQ only then can it work modulo primes.

use std::sync::Arc;

use pasl_core::{Ambient, Field, Polynomial, Position, Product, ProductOrder, Result, Structure};

use crate::completion::Completion;

/// A free module, and the same one over `A[h]`.
pub(crate) struct Homogenization<F: Field> {
    original: Ambient<F>,
    pub(crate) graded: Ambient<F>,
    extension: Arc<Product>,
}

impl<F: Field> Homogenization<F> {
    /// There is none if the algebra's laws are listed, as they need not be homogeneous themselves.
    pub(crate) fn new(original: &Ambient<F>) -> Result<Option<Self>> {
        let algebra = original.scalars.algebra();
        if let Structure::General = algebra.structure() {
            return Ok(None);
        }
        let extension = Product::with_fresh_variable(algebra, 1, ProductOrder::Graded)?;
        Self::with_extension(original, Arc::new(extension)).map(Some)
    }

    /// The homogenisation of the scalars.
    pub(crate) fn of_scalars(&self) -> Result<Self> {
        Self::with_extension(
            &Ambient::new(&self.original.scalars),
            self.extension.clone(),
        )
    }

    fn with_extension(original: &Ambient<F>, extension: Arc<Product>) -> Result<Self> {
        let mut graded = Ambient::new(&original.scalars.with_algebra(extension.clone()));
        if original.module().is_some() {
            let positions = original.shifts().into_iter().map(Position::new);
            graded = graded.with_positions(positions.collect())?;
        }
        Ok(Self {
            original: original.clone(),
            graded,
            extension,
        })
    }

    /// Each element made homogeneous, of its own degree or of `least` if that is more.
    pub(crate) fn lift(
        &self,
        elements: &[Polynomial<F>],
        least: u64,
    ) -> Result<Vec<Polynomial<F>>> {
        let ring = &self.original.ring;
        let lift = |element: &Polynomial<F>| {
            ring.budget().check()?;
            let (top, mut terms) = (ring.degree(element).unwrap_or(0).max(least), Vec::new());
            for (monomial, value) in element.terms() {
                let (scalar, position) = self.original.split(monomial);
                let scalar = self
                    .extension
                    .join(&scalar, &[top - ring.algebra().degree(monomial)])?;
                terms.push((self.graded.join(&scalar, Some(position))?, value.clone()));
            }
            Ok(Polynomial::from_terms(ring.field(), terms))
        };
        elements.iter().map(lift).collect()
    }

    /// Each element with h = 1.
    pub(crate) fn lower(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        elements
            .iter()
            .map(|element| self.lower_one(element))
            .collect()
    }

    pub(crate) fn lower_one(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let (ring, mut terms) = (&self.original.ring, Vec::new());
        ring.budget().check()?;
        for (monomial, value) in element.terms() {
            let (scalar, position) = self.graded.split(monomial);
            let scalar = self.extension.split(&scalar).0;
            terms.push((self.original.join(&scalar, Some(position))?, value.clone()));
        }
        Ok(Polynomial::from_terms(ring.field(), terms))
    }

    /// Homogeneous generators with no needless component where h = 0, if the order is graded.
    pub(crate) fn lift_span(&self, generators: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        self.lift(self.original.basis(generators, None)?.elements(), 0)
    }

    /// The reduced basis of what the elements generate when h = 1.
    pub(crate) fn lower_span(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        Ok(self
            .original
            .basis(&self.lower(elements)?, None)?
            .elements()
            .to_vec())
    }
}
