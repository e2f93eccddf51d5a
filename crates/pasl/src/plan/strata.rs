//! The ways to answer when some factors must not vanish.

use std::sync::Arc;

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::{Series, Status};
use pasl_strata::{Certificate, Stratum};
use pasl_syzygy::internal::Span;

use super::Planner;
use super::coordinates::Models;
use super::theorems::{Recognised, Wanted};
use crate::family;
use crate::ideal::Ideal;
use crate::method::Method;
use crate::model::Model;

/// An ideal and its nonzero factors, in the model where they are worked on.
pub(crate) struct Moved<'a, F: Field> {
    original: &'a Ring<F>,
    model: Box<dyn Model<F>>,
    generators: Vec<Polynomial<F>>,
    factors: Vec<Polynomial<F>>,
    uses_charts: bool,
}

impl Planner {
    /// The model suits also the `others`, which are elements of `ring`. The factors are scalars.
    pub(crate) fn stratum<'a, F: Field>(
        &self,
        ring: &'a Ring<F>,
        generators: &[Polynomial<F>],
        factors: &[Polynomial<F>],
        others: &[Polynomial<F>],
    ) -> Result<Moved<'a, F>> {
        let space = Ambient::new(ring);
        let diagonal = |factor: &Polynomial<F>| space.element(&vec![factor.clone(); space.rank()]);
        let diagonals: Vec<Polynomial<F>> = factors.iter().map(diagonal).collect::<Result<_>>()?;
        // None of the many bases on the way is the user's, so none need be under the user's order.
        let mut free = Self::new(&self.options);
        free.options.keeps_order = false;
        let model = free.model(
            ring,
            generators,
            &[&diagonals, others].concat(),
            Models::Isomorphic,
        )?;
        let uses_charts = !self.options.forbids_shortcuts;
        free.record(if uses_charts {
            Method::CHARTS
        } else {
            Method::FACTORS
        });
        free.methods()
            .into_iter()
            .for_each(|method| self.record(method));
        self.advise(ring);
        Ok(Moved {
            original: ring,
            generators: model.translate_all(generators)?,
            factors: model.scalars().unwrap_or(&*model).translate_all(factors)?,
            model,
            uses_charts,
        })
    }

    /// The Krull dimension of the quotient by the ideal, saturated by the factors.
    pub(crate) fn dimension<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<(i64, Status)> {
        if !factors.is_empty() {
            let moved = self.stratum(ring, &ideal.generators(ring)?, factors, &[])?;
            return Ok((moved.stratum().dimension()?, Status::default()));
        }
        if !self.options.forbids_shortcuts
            && let Recognised::Nothing(generators) =
                self.examine(&*family::of(ring), ideal, Wanted::Invariant)?
            && let Some(dimension) = self.attempt(|trial| {
                trial
                    .stratum(ring, &generators, &[], &[])?
                    .stratum()
                    .dimension_by_cases()
            })?
        {
            return Ok((dimension, Status::default()));
        }
        let Series { series, status, .. } = self.series(ring, ideal)?;
        Ok((series.dimension(), status))
    }
}

impl<F: Field> Moved<'_, F> {
    fn stratum(&self) -> Stratum<'_, F> {
        let stratum = Stratum::new(self.model.ring(), &self.generators, &self.factors);
        if self.uses_charts {
            stratum
        } else {
            stratum.without_charts()
        }
    }

    pub(crate) fn saturation(&self) -> Result<Span<F>> {
        let span = self.stratum().span()?;
        let generators = self.model.restore_all(&span.generators, self.original)?;
        Ok(Span { generators, ..span })
    }

    pub(crate) fn contains_each(&self, elements: &[Polynomial<F>]) -> Result<Vec<bool>> {
        self.stratum()
            .contains_each(&self.model.translate_all(elements)?)
    }

    pub(crate) fn vanishes(&self, product: &[Polynomial<F>]) -> Result<bool> {
        self.stratum().vanishes(&self.model.translate_all(product)?)
    }

    /// Its cofactors are in the original ring, unless they were left unstraightened.
    pub(crate) fn certificate(
        &self,
        element: &Polynomial<F>,
        allows_power: bool,
        max_degree: Option<u64>,
    ) -> Result<Option<Certificate<F>>> {
        let (stratum, element) = (self.stratum(), self.model.translate(element)?);
        let mut found = match allows_power {
            true => stratum.radical_certificate(&element, max_degree)?,
            false => stratum.certificate(&element, max_degree)?,
        };
        if let Some(found) = &mut found
            && Arc::ptr_eq(found.ring.algebra(), self.model.ring().algebra())
        {
            found.cofactors = self.model.restore_all(&found.cofactors, self.original)?;
            found.ring = self.original.clone();
        }
        Ok(found)
    }
}
