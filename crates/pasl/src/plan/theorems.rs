//! Whether a structure theorem settles an ideal.

use pasl_core::{Field, Polynomial, Result};

use super::Planner;
use crate::family::Family;
use crate::ideal::{Expression, Ideal, schubert_generator};
use crate::shortcuts::{DownSet, Schubert, Shapes, Theorem};

pub(super) enum Recognised<'a, F: Field> {
    Theorem(Box<dyn Theorem<F> + 'a>),
    /// The listed generators, to which no theorem applies.
    Nothing(Vec<Polynomial<F>>),
}

impl Planner {
    /// Tries the ideal's expression first, so that its generators need not be listed.
    pub(super) fn recognise<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
    ) -> Result<Recognised<'a, F>> {
        if self.options.forbids_shortcuts {
            return ideal.generators(family.ring()).map(Recognised::Nothing);
        }
        if let Some(theorem) = by_expression(family, ideal)? {
            return Ok(Recognised::Theorem(theorem));
        }
        let generators = ideal.generators(family.ring())?;
        Ok(by_generators(family, &generators)?
            .map_or(Recognised::Nothing(generators), Recognised::Theorem))
    }
}

fn by_expression<'a, F: Field>(
    family: &'a dyn Family<F>,
    ideal: &Ideal<F>,
) -> Result<Option<Box<dyn Theorem<F> + 'a>>> {
    let ring = family.ring();
    if let (Some(poset), Expression::Schubert(least)) = (family.poset(), &ideal.unwrapped().0) {
        let least = schubert_generator(ring, least)?;
        return Ok(Some(Box::new(Schubert { poset, least })));
    }
    if let Some(shapes) = family.determinantal()
        && let Some(shapes) = Shapes::of_expression(ring, shapes, ideal)?
    {
        return Ok(Some(Box::new(shapes)));
    }
    family.theorem(ideal)
}

fn by_generators<'a, F: Field>(
    family: &'a dyn Family<F>,
    generators: &[Polynomial<F>],
) -> Result<Option<Box<dyn Theorem<F> + 'a>>> {
    let ring = family.ring();
    if let Some(shapes) = family.determinantal()
        && let Some(shapes) = Shapes::of_generators(ring, shapes, generators)?
    {
        return Ok(Some(Box::new(shapes)));
    }
    if let Some(poset) = family.poset()
        && let Some(down_set) = DownSet::recognise(ring, poset, generators)?
    {
        return Ok(Some(Box::new(down_set)));
    }
    Ok(None)
}
