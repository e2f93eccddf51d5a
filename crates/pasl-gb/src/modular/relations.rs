//! The change of order for finitely many points, over QQ.
//!
//! A walk modulo a prime names the monomials to look at. Their remainders are computed exactly, and
//! the echelon form of the matrix that has them as columns gives the relations. If its pivots are in
//! the columns that the walk found independent, then the walk over QQ would have been the same.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use pasl_arith::lifting::Fractions;
use pasl_core::{
    BigRational, Domain, Field, Polynomial, PrimeField, Progress, Rationals, Result, gcd,
};
use pasl_exact::{Candidate, Claim, Matrix, Moduli};
use rayon::prelude::*;

use super::phase::Phase;
use super::{images, remainders, with_lucky_primes};
use crate::fglm::{self, Column, Multiplication, Quotient, Visit};

/// The reduced basis under the order of the quotient's target.
pub(crate) fn change_order(
    quotient: &Quotient<'_, Rationals>,
) -> Result<Vec<Polynomial<Rationals>>> {
    with_lucky_primes(quotient.ring.budget(), |moduli| {
        let field = PrimeField::new(moduli.first()?.into())?;
        let ring = quotient.ring.with_field(field);
        let Some(basis) = images(quotient.basis, &ring)? else {
            return Ok(None);
        };
        relations(
            quotient,
            &fglm::walk(&quotient.over(&ring, &basis))?,
            moduli,
        )
    })
}

fn relations(
    quotient: &Quotient<'_, Rationals>,
    visits: &[Visit],
    moduli: &Moduli<'_>,
) -> Result<Option<Vec<Polynomial<Rationals>>>> {
    let mut progress = Progress::default();
    (progress.rows, progress.columns) = (quotient.len(), visits.len());
    progress.basis_size = visits.len() - quotient.len();
    Phase::Lifting.enter(moduli.budget, progress);
    let vectors = vectors(quotient, visits)?;
    let matrix = Matrix::dense(&vectors.iter().map(|own| &own.numerators[..]).collect_vec());
    let Some(candidate) = Candidate::new(&matrix, quotient.len(), moduli)? else {
        return Ok(None);
    };
    let independent = visits.iter().positions(|visit| visit.relation.is_none());
    let leading = candidate.pivots.iter().map(|pivot| pivot.columns[0]);
    if !leading.sorted().eq(independent) || !candidate.check(matrix, Claim::Whole, moduli)? {
        return Ok(None);
    }
    let relation = |column: usize| {
        let mut terms = vec![(visits[column].monomial.clone(), Rationals.one())];
        for pivot in &candidate.pivots {
            moduli.budget.check_now()?;
            if let Ok(place) = pivot.columns.binary_search(&column) {
                let lower = pivot.columns[0];
                let value = BigRational::new_raw(
                    -&pivot.numbers[place] * &vectors[lower].denominator,
                    &pivot.numbers[0] * &vectors[column].denominator,
                );
                terms.push((visits[lower].monomial.clone(), Rationals.fraction(&value)?));
            }
        }
        Ok(Some(Polynomial::from_terms(&Rationals, terms)))
    };
    let dependent = visits.iter().positions(|visit| visit.relation.is_some());
    dependent
        .collect_vec()
        .into_par_iter()
        .map(relation)
        .collect()
}

/// The remainder of each monomial, as a vector.
fn vectors(quotient: &Quotient<'_, Rationals>, visits: &[Visit]) -> Result<Vec<Fractions>> {
    let mut multiplication =
        Multiplication::new(quotient, remainders, |own| crate::lifting::fractions(&own));
    let mut vectors: Vec<Fractions> = Vec::with_capacity(visits.len());
    for visit in visits {
        quotient.ring.budget().check_now()?;
        let Some((earlier, generator)) = visit.origin else {
            vectors.push(crate::lifting::fractions(&quotient.one()));
            continue;
        };
        let vector = &vectors[earlier];
        let support = vector.numerators.iter().positions(|own| !own.is_zero());
        let columns = multiplication.columns(generator, support.collect())?;
        vectors.push(product(&columns, vector));
    }
    Ok(vectors)
}

/// A matrix, of which these columns matter, times a vector.
fn product(columns: &[(usize, &Column<Fractions>)], vector: &Fractions) -> Fractions {
    let denominators = columns
        .iter()
        .map(|(_, column)| &column.entries.denominator);
    let common = denominators.fold(BigInt::one(), |common, own| {
        own / gcd(&common, own) * common
    });
    let factor = |&(place, column): &(usize, &Column<Fractions>)| {
        &common / &column.entries.denominator * &vector.numerators[place]
    };
    let factors: Vec<BigInt> = columns.iter().map(factor).collect();
    let entry = |row: usize| {
        let products = columns
            .iter()
            .zip(&factors)
            .filter_map(|((_, column), factor)| {
                Some(
                    column
                        .entries
                        .numerators
                        .get(row.checked_sub(column.first)?)?
                        * factor,
                )
            });
        products.sum::<BigInt>()
    };
    let rows = (0..vector.numerators.len()).into_par_iter();
    let product = Fractions {
        numerators: rows.with_min_len(16).map(entry).collect(),
        denominator: common * &vector.denominator,
    };
    product.reduced()
}
