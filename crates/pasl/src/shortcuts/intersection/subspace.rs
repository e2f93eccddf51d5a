//! The section of a polynomial ring: one linear subspace.

use std::sync::Arc;

use ahash::AHashMap;
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Result, Ring};
use pasl_hilbert::HilbertSeries;

use super::section::{Form, Section, Sections, restrict};
use crate::formula::{Entry, Formula, Formulas};
use crate::ideal::expand_square;

/// A subspace with one dimension for each form. The ring must be the polynomial ring in the
/// parameters of its formulas, each of degree 1.
pub(crate) struct Subspace(Formulas);

impl Subspace {
    pub(crate) fn sections(formulas: Formulas) -> Sections {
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
            let matrix: Vec<Vec<Form>> = (matrix.iter())
                .map(|row| row.iter().map(&mut value).collect())
                .collect();
            if let Formula::Pfaffian(_) = formula {
                return pfaffian(
                    &target,
                    &matrix,
                    Vec::from_iter(0..matrix.len()),
                    &mut AHashMap::new(),
                );
            }
            expand_square(&target, matrix.len(), true, |row, column| {
                Ok(matrix[row][column].clone())
            })
        })?;
        let whole = HilbertSeries::new(vec![1.into()], vec![1; variables.len()])?;
        pasl_gb::meets_series_bound(&target, &forms, whole.cut_by(degrees)?)
    }
}

/// The Pfaffian on some indices, by expansion along the first with shared subterms.
fn pfaffian(
    ring: &Ring<PrimeField>,
    matrix: &[Vec<Form>],
    indices: Vec<usize>,
    known: &mut AHashMap<Vec<usize>, Form>,
) -> Result<Form> {
    let Some((&first, others)) = indices.split_first() else {
        return Ok(ring.one());
    };
    if !known.contains_key(&indices) {
        let mut terms = Vec::new();
        for (place, &other) in others.iter().enumerate() {
            let rest = pfaffian(
                ring,
                matrix,
                [&others[..place], &others[place + 1..]].concat(),
                known,
            )?;
            let term = ring.multiply(&matrix[first][other], &rest)?;
            terms.push(if place % 2 == 0 {
                term
            } else {
                ring.negate(&term)
            });
        }
        known.insert(indices.clone(), ring.sum(terms));
    }
    Ok(known[&indices].clone())
}
