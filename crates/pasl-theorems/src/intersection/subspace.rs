//! The section of a polynomial ring: one linear subspace.

use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::{
    Domain, Matrix, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Result, Ring,
};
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
        let (target, field) = (variables(ring, forms.len())?, ring.field());
        let mut parameters: AHashMap<[u32; 2], Form> = AHashMap::new();
        let forms = restrict(ring, forms, &target, &mut |symbol| {
            let formula = self.0(symbol);
            let (Formula::Determinant(matrix) | Formula::Pfaffian(matrix)) = &formula else {
                return linear_form(&target, random);
            };
            let mut value = |entry: &Entry| {
                if !parameters.contains_key(&entry.place) {
                    parameters.insert(entry.place, linear_form(&target, random)?);
                }
                Ok(target.scale(&parameters[&entry.place], &field.integer(entry.sign)))
            };
            let entries = matrix
                .iter()
                .flatten()
                .map(&mut value)
                .collect::<Result<_>>()?;
            let (size, matrix) = (matrix.len(), Matrix::new([matrix.len(); 2], entries));
            match formula {
                Formula::Pfaffian(_) => Ok(target.sum(matrix.pfaffians(&target, size)?)),
                _ => matrix.determinant(&target),
            }
        })?;
        is_regular(&target, &forms, degrees)
    }
}

/// The polynomial ring in so many variables.
pub(crate) fn variables(ring: &Ring<PrimeField>, count: usize) -> Result<Ring<PrimeField>> {
    let names = (0..count).map(|number| format!("y{number}"));
    Ok(ring.with_algebra(Arc::new(PolynomialAlgebra::new(
        names,
        PolynomialOrder::Grevlex,
    )?)))
}

pub(super) fn linear_form(ring: &Ring<PrimeField>, random: &mut fastrand::Rng) -> Result<Form> {
    let (field, variables) = (ring.field(), ring.algebra().generators(ring.budget())?);
    let term = |variable| (variable, field.integer(random.i64(..)));
    Ok(Polynomial::from_terms(
        field,
        variables.into_iter().map(term),
    ))
}

/// Whether forms of these degrees, one for each variable, have only the origin as a zero.
pub(super) fn is_regular(ring: &Ring<PrimeField>, forms: &[Form], degrees: &[u64]) -> Result<bool> {
    let whole = HilbertSeries::new(vec![1.into()], vec![1; forms.len()])?;
    pasl_gb::meets_series_bound(ring, forms, whole.cut_by(degrees)?)
}
