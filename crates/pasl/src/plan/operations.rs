//! Syzygies, resolutions and ideal operations, each in the isomorphic model that suits it.

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_syzygy::{BettiTable, Generators, Resolution, Syzygies};

use super::Planner;
use super::coordinates::Models;
use crate::ideal::Ideal;
use crate::method::Method;
use crate::model::Model;

/// A model, and the generators of an ideal in it.
type Moved<F> = (Box<dyn Model<F>>, Vec<Polynomial<F>>);

impl Planner {
    pub(crate) fn syzygies<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<Syzygies<F>> {
        let (model, generators) = self.moved(ring, ideal, &[])?;
        let mut found = pasl_syzygy::syzygies(model.ring(), &generators, &self.bounds(None))?;
        restore_scalars(&*model, ring, &mut found.relations.iter_mut())?;
        for relation in &mut found.relations {
            let leading = relation.iter().find_map(Polynomial::leading_coefficient);
            if let Some(inverse) = leading.and_then(|value| ring.field().inverse(value)) {
                relation
                    .iter_mut()
                    .for_each(|entry| *entry = ring.scale(entry, &inverse));
            }
        }
        Ok(found)
    }

    pub(crate) fn betti<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        length: Option<usize>,
    ) -> Result<BettiTable> {
        let (model, generators) = self.moved(ring, ideal, &[])?;
        ring.budget()
            .advise("--length N stops the resolution sooner");
        pasl_syzygy::betti(model.ring(), &generators, &self.bounds(length))
    }

    pub(crate) fn resolution<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        length: Option<usize>,
    ) -> Result<Resolution<F>> {
        let (model, generators) = self.moved(ring, ideal, &[])?;
        let mut found = pasl_syzygy::resolution(model.ring(), &generators, &self.bounds(length))?;
        restore_scalars(&*model, ring, &mut found.maps.iter_mut().flatten())?;
        Ok(found)
    }

    pub(crate) fn cofactors<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<Option<Vec<Polynomial<F>>>>> {
        let (model, generators) = self.moved(ring, ideal, elements)?;
        let (elements, bounds) = (model.translate_all(elements)?, self.bounds(None));
        let mut found = pasl_syzygy::cofactors(model.ring(), &generators, &elements, &bounds)?;
        restore_scalars(&*model, ring, &mut found.iter_mut().flatten())?;
        Ok(found)
    }

    pub(crate) fn intersection<F: Field>(
        &self,
        ring: &Ring<F>,
        left: &Ideal<F>,
        right: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let right = right.generators(ring)?;
        let (model, left) = self.moved(ring, left, &right)?;
        let (right, bounds) = (model.translate_all(&right)?, self.bounds(None));
        let found = pasl_syzygy::intersection(model.ring(), &left, &right, &bounds)?;
        self.restored_basis(ring, &*model, &found)
    }

    pub(crate) fn quotient<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let ((model, generators), by) = self.moved_with_scalars(ring, ideal, by)?;
        let found = pasl_syzygy::quotient(model.ring(), &generators, &by, &self.bounds(None))?;
        self.restored_basis(ring, &*model, &found)
    }

    pub(crate) fn module_quotient<F: Field>(
        &self,
        ring: &Ring<F>,
        submodule: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let by = by.generators(ring)?;
        let (model, generators) = self.moved(ring, submodule, &by)?;
        let (by, bounds) = (model.translate_all(&by)?, self.bounds(None));
        let found = pasl_syzygy::module_quotient(model.ring(), &generators, &by, &bounds)?;
        self.restored_basis(&Ambient::new(ring).scalars, scalars(&*model), &found)
    }

    pub(crate) fn saturation<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let ((model, generators), by) = self.moved_with_scalars(ring, ideal, by)?;
        let found = pasl_syzygy::saturation(model.ring(), &generators, &by)?;
        self.restored_basis(ring, &*model, &found)
    }

    /// The basis, in the ring and its own order, of what was found in a model.
    fn restored_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        model: &dyn Model<F>,
        found: &Generators<F>,
    ) -> Result<GroebnerBasis<F>> {
        let ideal = Ideal::new(model.restore_all(&found.elements, ring)?);
        ring.budget().enter("completing the basis of the result");
        let basis = self.basis(ring, &ideal)?;
        Ok(if found.is_truncated {
            basis.of_truncated_generators()
        } else {
            basis
        })
    }

    /// The model suits the ideal and the `others`, which are elements of the same ring.
    fn moved<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        others: &[Polynomial<F>],
    ) -> Result<Moved<F>> {
        let generators = ideal.generators(ring)?;
        let model = self.model(ring, &generators, others, Models::Isomorphic)?;
        self.record(Method::MODULES);
        self.advise(ring);
        let generators = model.translate_all(&generators)?;
        Ok((model, generators))
    }

    /// It also moves the generators of an ideal of scalars.
    fn moved_with_scalars<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<(Moved<F>, Vec<Polynomial<F>>)> {
        let space = Ambient::new(ring);
        let by = by.generators(&space.scalars)?;
        let diagonal = |scalar: &Polynomial<F>| space.element(&vec![scalar.clone(); space.rank()]);
        let others: Vec<Polynomial<F>> = by.iter().map(diagonal).collect::<Result<_>>()?;
        let moved = self.moved(ring, ideal, &others)?;
        let by = scalars(&*moved.0).translate_all(&by)?;
        Ok((moved, by))
    }

    pub(crate) fn bounds(&self, length: Option<usize>) -> pasl_syzygy::Options {
        let mut bounds = pasl_syzygy::Options::default();
        if let Some(length) = length {
            bounds = bounds.with_length(length);
        }
        if let Some(degree) = self.options.completion.max_degree() {
            bounds = bounds.with_max_degree(degree);
        }
        if self.options.forbids_shortcuts {
            bounds = bounds.without_shortcuts();
        }
        bounds
    }
}

fn scalars<F: Field>(model: &dyn Model<F>) -> &dyn Model<F> {
    model.scalars().unwrap_or(model)
}

/// Takes lists of the model's scalars back to those of `ring`.
fn restore_scalars<F: Field>(
    model: &dyn Model<F>,
    ring: &Ring<F>,
    lists: &mut dyn Iterator<Item = &mut Vec<Polynomial<F>>>,
) -> Result<()> {
    let original = Ambient::new(ring).scalars;
    for list in lists {
        *list = scalars(model).restore_all(list, &original)?;
    }
    Ok(())
}
