//! The generators of those expressions that take a theorem or a computation to list.

use pasl_core::{Error, Field, Polynomial, Result, Ring};

use super::Planner;
use super::coordinates::Models;
use super::theorems::by_expression;
use crate::family;
use crate::ideal::Ideal;

impl<F: Field> Ideal<F> {
    /// The generators of a symbolic power.
    pub(crate) fn list_symbolic(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        let refusal = || {
            let algebra = ring.algebra();
            Error::Invalid(format!(
                "no theorem gives this symbolic power in {algebra}: it takes minors(t) of a generic or symmetric matrix, or pfaffians(t)"
            ))
        };
        self.list_by_theorem(ring)?.ok_or_else(refusal)
    }

    /// The generators of this intersection of `parts`.
    pub(crate) fn list_intersection(
        &self,
        ring: &Ring<F>,
        parts: &[Self],
    ) -> Result<Vec<Polynomial<F>>> {
        let Some((first, others)) = parts.split_first() else {
            return Ok(vec![ring.one()]);
        };
        if let Some(generators) = self.list_by_theorem(ring)? {
            return Ok(generators);
        }
        let planner = Planner::new(&Default::default());
        others
            .iter()
            .try_fold(first.generators(ring)?, |common, next| {
                common_generators(&planner, ring, &common, &next.generators(ring)?)
            })
    }

    fn list_by_theorem(&self, ring: &Ring<F>) -> Result<Option<Vec<Polynomial<F>>>> {
        let family = family::of(ring);
        let Some(theorem) = by_expression(&*family, self)?.filter(|own| own.has_basis()) else {
            return Ok(None);
        };
        let mut monomials = theorem.basis(ring, None)?;
        monomials.sort_unstable();
        Ok(Some(
            monomials
                .into_iter()
                .map(|monomial| ring.monomial(monomial))
                .collect(),
        ))
    }
}

/// Generators of an intersection, found where that is fastest. They need not be a basis here.
fn common_generators<F: Field>(
    planner: &Planner,
    ring: &Ring<F>,
    left: &[Polynomial<F>],
    right: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    let model = planner.model(ring, left, right, Models::Isomorphic)?;
    let (left, right) = (model.translate_all(left)?, model.translate_all(right)?);
    let found = pasl_syzygy::intersection(model.ring(), &left, &right, &Default::default())?;
    model.restore_all(&found.elements, ring)
}
