//! The basis of an ideal, from one of its preimage in Plücker variables.

use pasl_core::{Field, Result, Ring, Structure};
use pasl_hilbert::HilbertSeries;

use crate::engine::engine;
use crate::{GroebnerBasis, Options, Status};

/// The reduced basis of an ideal of `ring`, from the basis of its preimage in a
/// [`Cover`](pasl_core::Cover) and that basis's `series`. It takes linear algebra in each
/// degree of the quotient, which should therefore have dimension at most 1.
///
/// It gives nothing unless the field is finite, the source is whole and homogeneous, and the ring is
/// a Hibi structure whose generators have degree 1.
pub fn from_cover<F: Field>(
    ring: &Ring<F>,
    source: &GroebnerBasis<F>,
    series: &HilbertSeries,
) -> Result<Option<GroebnerBasis<F>>> {
    let (cover, basis) = (source.ring(), source.elements());
    if source.status() != Status::default()
        || !matches!(cover.algebra().structure(), Structure::Polynomial)
        || !basis.iter().all(|element| cover.is_homogeneous(element))
    {
        return Ok(None);
    }
    let completed = (engine().convert)(ring, cover, basis, series)?;
    let basis = completed.map(|completed| GroebnerBasis::new(ring, completed, &Options::default()));
    basis.transpose()
}
