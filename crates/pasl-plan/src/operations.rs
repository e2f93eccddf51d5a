//! Syzygies, resolutions and ideal operations, each in the isomorphic model that suits it.

use std::mem::discriminant;

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_families::{Model, family_of};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_lt::MonomialIdeal;
use pasl_syzygy::{Generators, Span};
use pasl_theorems::{Method, Stable};

use super::coordinates::Models;
use super::{Listing, Planner, thresholds};

/// A model, and the generators of an ideal in it.
type Moved<F> = (Box<dyn Model<F>>, Vec<Polynomial<F>>);

/// The quotient or the saturation of one ideal by another.
type Division<F> = fn(&Planner, &Ring<F>, &Ideal<F>, &Ideal<F>) -> Result<GroebnerBasis<F>>;

impl Planner {
    /// See [`cofactors`](crate::cofactors).
    #[inline(never)]
    pub fn cofactors<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<Option<Vec<Polynomial<F>>>>> {
        let (model, generators) = self.moved(ring, ideal, elements)?;
        let (elements, bounds) = (model.translate_all(elements)?, self.bounds(None));
        self.record(Method::MODULES);
        let mut found = pasl_syzygy::cofactors(model.ring(), &generators, &elements, &bounds)?;
        let original = Ambient::new(ring).scalars;
        for list in found.iter_mut().flatten() {
            *list = scalars(&*model).restore_all(list, &original)?;
        }
        Ok(found)
    }

    /// See [`intersection`](crate::intersection).
    #[inline(never)]
    pub fn intersection<F: Field>(
        &self,
        ring: &Ring<F>,
        left: &Ideal<F>,
        right: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let both = Ideal::intersection([left.clone(), right.clone()]);
        if self.has_basis_by_expression(ring, &both)?
            || self.by_partitions(ring, left, right, |_, _| ())?.is_some()
        {
            return self.basis(ring, &both);
        }
        let right = right.generators(ring)?;
        let (model, left) = self.moved(ring, left, &right)?;
        let (right, bounds) = (model.translate_all(&right)?, self.bounds(None));
        self.record(Method::MODULES);
        let found = pasl_syzygy::intersection(model.ring(), &left, &right, &bounds)?;
        self.restored_basis(ring, &*model, &found)
    }

    /// See [`quotient`](crate::quotient).
    pub fn quotient<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        if let Some(basis) = self.divided_in_quotient(ring, ideal, by, Self::quotient)? {
            return Ok(basis);
        }
        let ((model, generators), by) = self.moved_with_scalars(ring, ideal, by)?;
        self.record(Method::MODULES);
        let found = pasl_syzygy::quotient(model.ring(), &generators, &by, &self.bounds(None))?;
        self.restored_basis(ring, &*model, &found)
    }

    /// See [`module_quotient`](crate::module_quotient).
    pub fn module_quotient<F: Field>(
        &self,
        ring: &Ring<F>,
        submodule: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        let by = by.generators(ring)?;
        let (model, generators) = self.moved(ring, submodule, &by)?;
        let (by, bounds) = (model.translate_all(&by)?, self.bounds(None));
        self.record(Method::MODULES);
        let found = pasl_syzygy::module_quotient(model.ring(), &generators, &by, &bounds)?;
        self.restored_basis(&Ambient::new(ring).scalars, scalars(&*model), &found)
    }

    /// See [`saturation`](crate::saturation).
    #[inline(never)]
    pub fn saturation<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
    ) -> Result<GroebnerBasis<F>> {
        if let Some(saturation) =
            self.by_partitions(ring, ideal, by, |ideal, by| ideal.saturation(by).ideal())?
        {
            return self.basis(ring, &saturation);
        }
        if let Some(basis) = self.divided_in_quotient(ring, ideal, by, Self::saturation)? {
            return Ok(basis);
        }
        let ((model, generators), by) = self.moved_with_scalars(ring, ideal, by)?;
        self.record(Method::SATURATION);
        let mut span = Span::new(generators).saturated(model.ring(), &by)?;
        span.generators = model.restore_all(&span.generators, ring)?;
        self.completed(ring, span)
    }

    /// An operation on two ideals, if both are known by their shapes.
    fn by_partitions<F: Field, T>(
        &self,
        ring: &Ring<F>,
        left: &Ideal<F>,
        right: &Ideal<F>,
        operation: impl FnOnce(&Stable, &Stable) -> T,
    ) -> Result<Option<T>> {
        let family = family_of(ring);
        let Some(shapes) = family
            .determinantal()
            .filter(|_| !self.options.forbids_shortcuts)
        else {
            return Ok(None);
        };
        let [left, right] = [left, right].map(|own| Stable::of_expression(ring, shapes, own));
        let found = left?
            .zip(right?)
            .map(|(left, right)| operation(&left, &right));
        Ok(found.inspect(|_| self.record(Method::PARTITIONS)))
    }

    /// Dividing an ideal commutes with passing to the quotient by a Schubert ideal inside it.
    fn divided_in_quotient<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        by: &Ideal<F>,
        divide: Division<F>,
    ) -> Result<Option<GroebnerBasis<F>>> {
        let Some(image) = self.image(&*family_of(ring), ideal)? else {
            return Ok(None);
        };
        let by = Ideal::new(image.restrict(&by.generators(ring)?)?);
        let found = divide(
            self,
            &image.ring,
            &Ideal::new(image.generators.clone()),
            &by,
        )?;
        image.preimage(ring, &found).map(Some)
    }

    /// The basis, in the ring and its own order, of what was found in a model.
    fn restored_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        model: &dyn Model<F>,
        found: &Generators<F>,
    ) -> Result<GroebnerBasis<F>> {
        let restore = &|element: &Polynomial<F>| model.restore(element, ring);
        self.converted_basis(
            model.ring(),
            &found.elements,
            found.is_truncated,
            ring,
            restore,
        )
    }

    /// The basis in `ring`, given the reduced basis in an isomorphic ring and the way from there.
    pub(super) fn converted_basis<F: Field>(
        &self,
        source: &Ring<F>,
        basis: &[Polynomial<F>],
        is_truncated: bool,
        ring: &Ring<F>,
        restore: &dyn Fn(&Polynomial<F>) -> Result<Polynomial<F>>,
    ) -> Result<GroebnerBasis<F>> {
        let mut span = Span::new(basis.iter().map(restore).collect::<Result<_>>()?);
        if is_truncated {
            return Ok(self.completed(ring, span)?.of_truncated_generators());
        }
        let leading = basis.iter().filter_map(Polynomial::leading_monomial);
        // With the same standard monomials and the same division, a basis that keeps its leading
        // monomials stays one: the monomials outside their ideal are still a basis of the quotient.
        let kinds = [source, ring].map(|own| discriminant(&own.algebra().scalar_structure()));
        let mut is_basis = kinds[0] == kinds[1] && self.options.completion.max_degree().is_none();
        for (monomial, element) in leading.clone().zip(&span.generators) {
            is_basis = is_basis && restore(&source.monomial(monomial.clone()))? == element.head(1);
        }
        if is_basis {
            return GroebnerBasis::assume_reduced(ring, span.generators);
        }
        if can_guide(source, basis)? {
            let leading = MonomialIdeal::new(pasl_lt::natural(source)?, leading.cloned())?;
            span.series = Some(pasl_hilbert::hilbert_series(&leading)?);
        }
        self.completed(ring, span)
    }

    fn completed<F: Field>(&self, ring: &Ring<F>, span: Span<F>) -> Result<GroebnerBasis<F>> {
        ring.budget().enter("completing the basis of the result");
        let options = span.informed(self.options.completion.clone());
        self.basis_under(ring, &Ideal::new(span.generators), &options)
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
        self.advise(ring);
        let generators = model.translate_all(&generators)?;
        Ok((model, generators))
    }

    /// It also moves the generators of an ideal of scalars.
    pub(super) fn moved_with_scalars<F: Field>(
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

pub(super) fn scalars<F: Field>(model: &dyn Model<F>) -> &dyn Model<F> {
    model.scalars().unwrap_or(model)
}

/// Whether the Hilbert series of these generators can shorten their completion.
pub(super) fn can_guide<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<bool> {
    let is_low = |generator| ring.degree(generator) <= Some(thresholds::MAX_GUIDING_DEGREE);
    Ok(Ambient::new(ring).module().is_none()
        && generators.iter().all(is_low)
        && pasl_gb::is_homogeneous(ring, generators)?)
}
