//! What completion tells of a ring or free module.

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial, Result};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use crate::options::up_to;

pub(crate) trait Completion<F: Field> {
    /// Whether the algebra is graded and each element is homogeneous.
    fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool>;

    fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>>;

    /// The Hilbert series of the algebra.
    fn scalar_series(&self) -> Result<HilbertSeries>;

    /// The Hilbert series of the whole free module.
    fn series(&self) -> Result<HilbertSeries>;
}

impl<F: Field> Completion<F> for Ambient<F> {
    fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool> {
        pasl_gb::internal::is_homogeneous(&self.ring, elements)
    }

    fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>> {
        pasl_gb::groebner_basis(&self.ring, generators, &up_to(max_degree))
    }

    fn scalar_series(&self) -> Result<HilbertSeries> {
        pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(&self.scalars)?, [])?)
    }

    fn series(&self) -> Result<HilbertSeries> {
        let scalars = self.scalar_series()?;
        let add = |sum: HilbertSeries, shift| Ok(sum.add(&scalars.shifted(shift)?));
        self.shifts()
            .into_iter()
            .try_fold(HilbertSeries::zero(), add)
    }
}
