//! The change of order for finitely many points, after Faugère, Gianni, Lazard and Mora.
//!
//! The monomials are visited from the least up, under the new order. One whose remainder depends on
//! those of earlier ones leads an element of the new basis, and its multiples are passed over. Each
//! other monomial is a generator times an earlier one with no straightening, so this serves in any
//! algebra.

mod quotient;

use std::collections::BTreeMap;

use itertools::Itertools;
use pasl_arith::{Domain, Echelon};
use pasl_core::{Monomial, Polynomial, PrimeField, Progress, Result};
use pasl_monomial::DivisorIndex;

pub(crate) use self::quotient::{Column, Multiplication, Quotient};
use crate::f4::remainders;

/// The visits between two reports of progress.
const REPORT_INTERVAL: usize = 256;

/// A monomial under the new order.
pub(crate) struct Visit {
    pub(crate) monomial: Monomial,
    /// The earlier visit and the number of the generator whose product it is, unless it is 1.
    pub(crate) origin: Option<(usize, usize)>,
    /// The element of the basis that it leads, if any.
    pub(crate) relation: Option<Polynomial<PrimeField>>,
}

/// The reduced basis under the order of the quotient's target.
pub(crate) fn change_order(
    quotient: &Quotient<'_, PrimeField>,
) -> Result<Vec<Polynomial<PrimeField>>> {
    let visits = walk(quotient)?.into_iter();
    Ok(visits.filter_map(|visit| visit.relation).collect())
}

/// The new leading monomials and the monomials outside their ideal, ascending.
pub(crate) fn walk(quotient: &Quotient<'_, PrimeField>) -> Result<Vec<Visit>> {
    let (field, budget, len) = (
        quotient.ring.field(),
        quotient.ring.budget(),
        quotient.len(),
    );
    budget.reserve(4 * (len * len * size_of::<u64>()) as u64)?;
    let discrete = pasl_lt::discrete(&quotient.ring.with_algebra(quotient.target.clone()))?;
    let generators = quotient.target.generators(budget)?;
    let mut multiplication = Multiplication::new(quotient, remainders, |entries| entries);
    let (mut span, mut leading) = (Echelon::default(), DivisorIndex::default());
    let (mut visits, mut vectors) = (Vec::new(), Vec::<Vec<u64>>::new());
    let mut independent: Vec<Monomial> = Vec::new();
    let mut waiting = BTreeMap::from([(quotient.target.one(), None::<(usize, usize)>)]);
    while let Some((monomial, origin)) = waiting.pop_first() {
        budget.check_now()?;
        if leading.has_divisor(&monomial) {
            continue;
        } else if visits.len().is_multiple_of(REPORT_INTERVAL) {
            let mut progress = Progress::default();
            (progress.degree, progress.basis_size) =
                (quotient.target.degree(&monomial), leading.monomials().len());
            (progress.rows, progress.columns) = (independent.len(), len);
            budget.report(progress);
        }
        let vector = match origin {
            None => quotient.one(),
            Some((earlier, generator)) => {
                times(&mut multiplication, field, generator, &vectors[earlier])?
            }
        };
        // The entries before the vector record which combination of monomials it has become.
        let mut row = [[&vec![0; len + 1][..], &vector].concat()];
        row[0][independent.len()] = 1;
        span.reduce(field.residues(), &mut row, budget)?;
        let [row] = row;
        independent.push(monomial.clone());
        let terms = independent.iter().cloned().zip(row.iter().copied());
        let relation = (row.len() <= len + 1).then(|| Polynomial::from_terms(field, terms));
        if relation.is_some() {
            independent.pop();
            leading.push(monomial.clone());
        } else {
            span.insert_reduced(field.residues(), row, budget)?;
            // A later origin has a smaller generator, and the least ones' matrices are needed anyway.
            for (number, generator) in generators.iter().enumerate() {
                let product = discrete.product(generator, &monomial)?;
                waiting.extend(product.zip(Some(Some((visits.len(), number)))));
            }
        }
        vectors.push(vector);
        visits.push(Visit {
            monomial,
            origin,
            relation,
        });
    }
    Ok(visits)
}

fn times(
    multiplication: &mut Multiplication<'_, PrimeField, Vec<u64>>,
    field: &PrimeField,
    generator: usize,
    vector: &[u64],
) -> Result<Vec<u64>> {
    let support = vector.iter().positions(|&entry| entry != 0).collect();
    let mut sums = vec![0; vector.len()];
    let columns = multiplication.columns(generator, support)?.into_iter();
    let columns = columns
        .sorted_unstable_by_key(|(_, column)| column.first)
        .collect_vec();
    for run in columns.chunk_by(|left, right| left.1.first == right.1.first) {
        let terms = run
            .iter()
            .map(|(place, column)| (vector[*place], &column.entries[..]));
        let end = run
            .iter()
            .map(|(_, column)| column.first + column.entries.len())
            .max();
        field.residues().add_combination(
            &mut sums[run[0].1.first..end.unwrap_or(0)],
            &terms.collect_vec(),
        );
    }
    Ok(sums)
}
