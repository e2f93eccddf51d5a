//! What one operation hands to the next.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;

/// Generators of an ideal or submodule, which need not be a basis.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    /// They are homogeneous if the series is known.
    pub generators: Vec<Polynomial<F>>,
    /// The Hilbert series of the quotient, if it is known.
    pub series: Option<HilbertSeries>,
}

impl<F: Field> Span<F> {
    /// Generators of which nothing more is known.
    pub fn new(generators: Vec<Polynomial<F>>) -> Self {
        Self {
            generators,
            series: None,
        }
    }

    /// The options, with what is known of the series. It holds under every order.
    pub fn informed(&self, options: pasl_gb::Options) -> pasl_gb::Options {
        match &self.series {
            Some(series) => options.with_series_bound(series.clone()),
            None => options,
        }
    }

    /// The reduced basis.
    pub fn basis(&self, ring: &Ring<F>) -> Result<GroebnerBasis<F>> {
        pasl_gb::groebner_basis(ring, &self.generators, &self.informed(Default::default()))
    }
}
