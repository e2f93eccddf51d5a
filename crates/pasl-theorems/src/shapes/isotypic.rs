//! The components of an element in the irreducible representations, in characteristic 0.
//!
//! The ring is the sum of one irreducible for each shape. A standard monomial has components only
//! in its own shape and in taller ones, which its own dominates. The Casimir operator Σ E(i,j) E(j,i)
//! is a scalar on each irreducible, and a smaller one on a dominated shape. So it is triangular on
//! standard monomials, and one back substitution finds the eigenvector that begins with given terms.

use std::collections::BTreeSet;

use bideterminant::Side;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring};
use pasl_symmetry::{Action, Axis};

use super::profiles::{Determinantal, profile_of, rows_of};

/// What is left of an element after its flattest components.
pub(super) struct Components<'a, F: Field> {
    shapes: &'a dyn Determinantal,
    action: Action<F>,
    axis: Axis,
    /// The indices that occur. The operator of their group alone has the same eigenvectors here.
    indices: Vec<u32>,
    rest: Polynomial<F>,
}

impl<'a, F: Field> Components<'a, F> {
    pub(super) fn new(
        ring: &Ring<F>,
        shapes: &'a dyn Determinantal,
        element: &Polynomial<F>,
    ) -> Result<Self> {
        let action = Action::new(ring)?;
        let (axis, mut indices) = (action.indices().axis(Side::Columns)?, BTreeSet::new());
        for monomial in element.monomials() {
            let content = ring.algebra().content(monomial);
            let counts = content[axis.places()].iter().zip(1..);
            indices.extend(
                counts
                    .filter(|(count, _)| **count > 0)
                    .map(|(_, index): (_, u32)| index),
            );
        }
        Ok(Self {
            shapes,
            action,
            axis,
            indices: Vec::from_iter(indices),
            rest: element.clone(),
        })
    }

    /// The row lengths of each shape that the monomials that are left have.
    pub(super) fn shapes_left(&self) -> BTreeSet<Vec<u64>> {
        self.rest
            .monomials()
            .map(|monomial| self.shape(monomial))
            .collect()
    }

    /// Takes off the component of the last of those shapes, which is not zero.
    pub(super) fn remove_flattest(&mut self) -> Result<()> {
        let (ring, field) = (self.action.ring(), self.action.ring().field());
        let mut parts = vec![self.flattest(&self.rest)];
        // What the operator less the component's eigenvalue makes of the parts so far.
        let (eigenvalue, mut error) = self.casimir(&parts[0])?;
        while !error.is_zero() {
            let part = self.flattest(&error);
            let (own, taller) = self.casimir(&part)?;
            let factor = field.inverse(&field.subtract(&eigenvalue, &own));
            let factor = factor.expect("a dominated shape has a smaller eigenvalue");
            error = ring.add(&ring.subtract(&error, &part), &ring.scale(&taller, &factor));
            parts.push(ring.scale(&part, &factor));
        }
        self.rest = ring.subtract(&self.rest, &ring.sum(parts));
        Ok(())
    }

    fn shape(&self, monomial: &Monomial) -> Vec<u64> {
        rows_of(&profile_of(self.shapes, monomial))
    }

    /// The terms of the lexicographically last shape, which no other dominates.
    fn flattest(&self, element: &Polynomial<F>) -> Polynomial<F> {
        let last = element
            .monomials()
            .map(|monomial| self.shape(monomial))
            .max();
        element.filter(|monomial| Some(self.shape(monomial)) == last)
    }

    /// For an element of one shape: the eigenvalue there, and the taller terms of its image.
    fn casimir(&self, element: &Polynomial<F>) -> Result<(F::Element, Polynomial<F>)> {
        let (ring, field, mut summands) =
            (self.action.ring(), self.action.ring().field(), Vec::new());
        for (&to, &from) in itertools::iproduct!(&self.indices, &self.indices) {
            let there = self.action.polarize(element, self.axis, to, from)?;
            summands.push(self.action.polarize(&there, self.axis, from, to)?);
        }
        let image = ring.sum(summands);
        let ratio = element.leading_term().and_then(|(monomial, value)| {
            let (_, multiple) = image.terms().find(|(own, _)| *own == monomial)?;
            Some(field.multiply(multiple, &field.inverse(value)?))
        });
        let eigenvalue = ratio.unwrap_or_else(|| field.zero());
        let taller = ring.subtract(&image, &ring.scale(element, &eigenvalue));
        Ok((eigenvalue, taller))
    }
}
