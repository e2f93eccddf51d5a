//! The way to a basis of dense forms in brackets that cut out finitely many points.
//!
//! Such a basis reaches high degrees, as one under lex does, while the basis in Plücker variables
//! is small. So that one is found, and linear algebra turns it into the other.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_families::{Ordinary, family_of};
use pasl_gb::{GroebnerBasis, Status, from_cover};

use super::coordinates::{Models, suits_plucker_variables};
use super::symmetry::Written;
use super::{Planner, thresholds};
use crate::options::Strategy;

impl Planner {
    /// The whole basis, if this way applies and is likely to be the faster.
    pub(super) fn basis_by_conversion<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &pasl_gb::Options,
    ) -> Result<Option<GroebnerBasis<F>>> {
        let family = family_of(ring);
        let Ordinary::Plucker { variables } = family.ordinary() else {
            return Ok(None);
        };
        let is_small = |dimension: i64| dimension <= thresholds::MAX_CONVERTED_DIMENSION;
        let is_promising = !self.options.forbids_shortcuts
            && self.options.strategy != Strategy::Native
            && ring.field().as_prime().is_some()
            && options.max_degree().is_none()
            && generators.iter().all(|own| ring.is_homogeneous(own))
            && suits_plucker_variables(ring, variables, generators)
            // Each form lowers the dimension by at most 1.
            && is_small(family.series()?.dimension() - generators.len() as i64);
        if !is_promising {
            return Ok(None);
        }
        let ambient = Self::new(&self.options.clone().with_strategy(Strategy::Ambient));
        let model = ambient.model(ring, generators, &[], Models::OfQuotient)?;
        let moved = ambient.completion_in(&*model, &*family, Written::listed(generators))?;
        let source = pasl_gb::groebner_basis(&moved.ring, &moved.generators, &moved.options)?;
        if source.status() != Status::default() {
            return Ok(None);
        }
        ambient.record_route(source.route());
        let series = source.hilbert_series()?;
        let converted = match is_small(series.dimension()) {
            true => from_cover(ring, &source, &series)?,
            false => None,
        };
        // Failing that, the series still tells completion how many elements each degree lacks.
        let basis = match converted {
            Some(basis) => basis,
            None => {
                let options = options.clone().with_series_bound(series);
                pasl_gb::groebner_basis(ring, generators, &options)?
            }
        };
        ambient
            .methods()
            .into_iter()
            .for_each(|method| self.record(method));
        self.record_route(basis.route());
        Ok(Some(basis))
    }
}
