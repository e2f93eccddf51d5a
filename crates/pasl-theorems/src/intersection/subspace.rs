//! The section of a polynomial ring: one linear subspace.

use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::internal::Matrix;
use pasl_core::{Domain, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Result, Ring};
use pasl_hilbert::HilbertSeries;

use super::section::{Form, Section, Sections, restrict};
use crate::formula::{Entry, Formula, Formulas};

/// A subspace with one dimension for each form. The ring must be the polynomial ring in the
/// parameters of its formulas, each of degree 1.
pub struct Subspace(Formulas);

impl Subspace {
    /// Linear spaces of the parameters of these formulas.
    pub fn sections(formulas: Formulas) -> Sections {
        vec![Box::new(Self(formulas))]
    }
}

impl Section for Subspace {
    fn degree(&self) -> f64 {
        1.0
    }

    fn is_missed_by(
        &self,
        ring: &Ring<PrimeField>,
        forms: &[Form],
        degrees: &[u64],
        random: &mut fastrand::Rng,
    ) -> Result<bool> {
        let names = (0..forms.len()).map(|number| format!("y{number}"));
        let algebra = PolynomialAlgebra::new(names, PolynomialOrder::Grevlex)?;
        let target = ring.with_algebra(Arc::new(algebra));
        let (field, variables) = (ring.field(), target.algebra().generators(ring.budget())?);
        let mut linear_form = || {
            let term = |variable: &_| (Clone::clone(variable), field.integer(random.i64(..)));
            Polynomial::from_terms(field, variables.iter().map(term))
        };
        let mut parameters: AHashMap<[u32; 2], Form> = AHashMap::new();
        let forms = restrict(ring, forms, &target, &mut |symbol| {
            let formula = self.0(symbol);
            let (Formula::Determinant(matrix) | Formula::Pfaffian(matrix)) = &formula else {
                return Ok(linear_form());
            };
            let mut value = |entry: &Entry| {
                let parameter = parameters
                    .entry(entry.place)
                    .or_insert_with(&mut linear_form);
                target.scale(parameter, &field.integer(entry.sign))
            };
            let entries = matrix.iter().flatten().map(&mut value).collect();
            let (size, matrix) = (matrix.len(), Matrix::new([matrix.len(); 2], entries));
            match formula {
                Formula::Pfaffian(_) => Ok(target.sum(matrix.pfaffians(&target, size)?)),
                _ => matrix.determinant(&target),
            }
        })?;
        let whole = HilbertSeries::new(vec![1.into()], vec![1; variables.len()])?;
        pasl_gb::meets_series_bound(&target, &forms, whole.cut_by(degrees)?)
    }
}
