//! The dimension from linear spaces, where completion does not give it sooner.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_families::{Ordinary, family_of};
use pasl_ideal::Ideal;
use pasl_theorems::{Method, Squeeze};

use super::coordinates::Models;
use super::symmetry::Written;
use super::{Planner, Strategy, thresholds};

impl Planner {
    /// The dimension of the quotient by homogeneous generators, if a [`Squeeze`] is worth trying and it
    /// or a turn of completion succeeds.
    pub(super) fn squeezed_dimension<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        generators: &[Polynomial<F>],
    ) -> Result<Option<i64>> {
        let (family, options) = (family_of(ring), &self.options);
        if !matches!(family.ordinary(), Ordinary::Itself | Ordinary::Entries)
            || options.strategy == Strategy::Native && family.ordinary() == Ordinary::Entries
            || options.completion.max_degree().is_some()
        {
            return Ok(None);
        }
        let (written, choice) = (Written::new(ideal, generators), Self::new(options));
        let model = choice.model(ring, generators, &[], Models::Isomorphic)?;
        let Some(squeeze) = Squeeze::new(model.ring(), &written.translated(ring, &*model)?)? else {
            return Ok(None);
        };
        let work = |order: u64| {
            thresholds::WORK_PER_CUBED_LENGTH * squeeze.length().powi(3) / (order * order) as f64
        };
        let graded = match work(1) > thresholds::MIN_GRADED_WORK {
            true => squeeze.graded_cut()?,
            false => None,
        };
        for cut in graded.into_iter().chain([squeeze.plain_cut()]) {
            let turn = (work(cut.order()) * thresholds::SHARE_BEFORE_SECTION) as u64;
            if let Some(found) =
                self.attempt(|trial| trial.series_within(&*family, written, turn))?
            {
                return Ok(Some(found.series.dimension()));
            }
            ring.budget().enter("completing on a linear section");
            if squeeze.misses(&cut)? {
                choice
                    .methods()
                    .into_iter()
                    .for_each(|method| self.record(method));
                self.record(Method::LINEAR_SPACES);
                let variables = model.ring().algebra().generators(ring.budget())?.len();
                return Ok(Some((variables - squeeze.codimension()) as i64));
            }
        }
        Ok(None)
    }
}
