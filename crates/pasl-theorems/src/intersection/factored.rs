//! The section of the matrices of rank at most r, by way of their factors.
//!
//! Such a matrix is Y·Z, or Yᵀ·B·Y for a fixed form B if it is symmetric or skew, and the entries of the
//! factors are free. Over the matrices of rank exactly r all fibres have one dimension. So if k forms
//! have codimension k in the factors, they have it there too. The matrices of lower rank must have
//! codimension k or more by themselves. Unlike a [`Cone`](super::Cone), this reaches the full rank
//! however few the forms are.
//!
//! In characteristic 2 a symmetric matrix with a zero diagonal has no such factors at its own rank.

use ahash::AHashMap;
use bideterminant::Family;
use pasl_core::{Matrix, PrimeField, Result, Ring, Symbol};

use super::section::{Form, Section, Sections, restrict};
use super::subspace::{is_regular, linear_form, variables};
use crate::Determinantal;

/// A linear space of factors, with one dimension for each form.
pub struct Factored {
    family: Family,
    rank: u32,
    forms: usize,
}

impl Factored {
    /// The section for so many forms, where the generators above this `rank` vanish, if they are few enough
    /// and every matrix of that rank has factors.
    pub fn sections(
        ring: &dyn Determinantal,
        rank: usize,
        forms: usize,
        characteristic: u64,
    ) -> Option<Sections> {
        let section = Self {
            family: ring.tableaux().family().clone(),
            rank: rank as u32,
            forms,
        };
        let is_enough = forms + ring.dimension(rank - 1) <= ring.dimension(rank);
        let has_factors =
            characteristic != 2 || !matches!(section.family, Family::Symmetric { .. });
        (is_enough && has_factors).then(|| vec![Box::new(section) as Box<dyn Section>])
    }

    /// The products whose signed sum is an entry, each as the row and the index of its two factors.
    fn products(&self, row: u32, column: u32) -> Vec<(bool, [[u32; 2]; 2])> {
        let (rank, pair) = (self.rank, |first, second| [[first, row], [second, column]]);
        let of_step = |step: u32| match self.family {
            Family::Symmetric { .. } => vec![(false, pair(step, step))],
            Family::Skew { .. } => vec![
                (false, pair(step, rank + step)),
                (true, pair(rank + step, step)),
            ],
            _ => vec![(false, pair(step, rank + step))],
        };
        (0..rank).flat_map(of_step).collect()
    }
}

impl Section for Factored {
    /// Each form has twice its degree here.
    fn degree(&self) -> f64 {
        (self.forms as f64).exp2()
    }

    fn is_missed_by(
        &self,
        ring: &Ring<PrimeField>,
        forms: &[Form],
        degrees: &[u64],
        random: &mut fastrand::Rng,
    ) -> Result<bool> {
        let (target, mut factors) = (variables(ring, forms.len())?, AHashMap::new());
        let mut entry = |row: u32, column: u32| {
            let mut summands = Vec::new();
            for (is_negative, places) in self.products(row, column) {
                for place in places {
                    if !factors.contains_key(&place) {
                        factors.insert(place, linear_form(&target, random)?);
                    }
                }
                let product = target.multiply(&factors[&places[0]], &factors[&places[1]])?;
                summands.push(if is_negative {
                    target.negate(&product)
                } else {
                    product
                });
            }
            Ok(target.sum(summands))
        };
        let forms = restrict(ring, forms, &target, &mut |symbol| {
            let (rows, columns) = match symbol {
                Symbol::Minor { rows, columns } => (rows, columns),
                Symbol::Bracket(indices) => (indices, indices),
                other => unreachable!("{other} is no generator of a ring of tableaux"),
            };
            let entries =
                itertools::iproduct!(rows, columns).map(|(&row, &column)| entry(row, column));
            let matrix = Matrix::new([rows.len(); 2], entries.collect::<Result<_>>()?);
            match symbol {
                Symbol::Bracket(_) => Ok(target.sum(matrix.pfaffians(&target, rows.len())?)),
                _ => matrix.determinant(&target),
            }
        })?;
        is_regular(
            &target,
            &forms,
            &Vec::from_iter(degrees.iter().map(|degree| 2 * degree)),
        )
    }
}
