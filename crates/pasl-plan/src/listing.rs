//! The generators of those expressions that take a theorem or a computation to list.

use pasl_core::{Error, Field, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_ideal::{Expression, Ideal};
use pasl_theorems::Stable;

use super::components::symbolic_power;
use super::coordinates::Models;
use super::theorems::by_expression;
use super::{Planner, orbits};

/// Lists an ideal's generators, with the planner's help where that takes a theorem or a basis.
pub trait Listing<F: Field> {
    /// The generators. More than [`LISTED_GENERATORS`](pasl_core::limits::LISTED_GENERATORS) are
    /// refused before any is made.
    fn generators(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>>;
}

impl<F: Field> Listing<F> for Ideal<F> {
    #[inline(never)]
    fn generators(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        self.list(
            ring,
            &|part| match (by_theorem(ring, part)?, part.expression()) {
                (Some(generators), _) => Ok(generators),
                (None, Expression::Shape(shape)) => orbits::of_shape(ring, shape),
                (None, Expression::Orbit(base, side, factor)) => {
                    orbits::of_elements(ring, base.generators(ring)?, *side, factor.as_deref())
                }
                (None, Expression::Intersection(parts)) => intersection(ring, parts),
                (None, Expression::Symbolic(base, exponent)) => {
                    symbolic_power(ring, base, *exponent, &[])
                }
                (None, _) => Err(Error::Invalid(format!(
                    "no theorem lists this ideal in {}",
                    ring.algebra()
                ))),
            },
        )
    }
}

fn intersection<F: Field>(ring: &Ring<F>, parts: &[Ideal<F>]) -> Result<Vec<Polynomial<F>>> {
    let Some((first, others)) = parts.split_first() else {
        return Ok(vec![ring.one()]);
    };
    if let Some(shapes) = family_of(ring).determinantal()
        && let Some(stable) =
            Stable::of_expression(ring, shapes, &Ideal::intersection(parts.to_vec()))?
    {
        return stable.ideal().generators(ring);
    }
    let planner = Planner::new(&Default::default());
    others
        .iter()
        .try_fold(first.generators(ring)?, |common, next| {
            common_generators(&planner, ring, &common, &next.generators(ring)?)
        })
}

fn by_theorem<F: Field>(ring: &Ring<F>, ideal: &Ideal<F>) -> Result<Option<Vec<Polynomial<F>>>> {
    let family = family_of(ring);
    let Some(theorem) = by_expression(&*family, ideal)?.filter(|own| own.has_basis()) else {
        return Ok(None);
    };
    let mut monomials = theorem.basis(ring, None)?;
    monomials.sort_unstable();
    let elements = monomials
        .into_iter()
        .map(|monomial| ring.monomial(monomial));
    Ok(Some(elements.collect()))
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
