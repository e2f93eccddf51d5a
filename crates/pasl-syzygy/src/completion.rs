//! What completion tells of a ring or free module.

use pasl_core::{Ambient, Field, Polynomial, Result};
use pasl_gb::GroebnerBasis;

use crate::options::up_to;

pub(crate) trait Completion<F: Field> {
    /// Whether the algebra is graded and each element is homogeneous.
    fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool>;

    fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>>;
}

impl<F: Field> Completion<F> for Ambient<F> {
    fn is_graded(&self, elements: &[Polynomial<F>]) -> Result<bool> {
        pasl_gb::is_homogeneous(&self.ring, elements)
    }

    fn basis(
        &self,
        generators: &[Polynomial<F>],
        max_degree: Option<u64>,
    ) -> Result<GroebnerBasis<F>> {
        pasl_gb::groebner_basis(&self.ring, generators, &up_to(max_degree))
    }
}
