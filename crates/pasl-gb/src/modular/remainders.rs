//! Remainders over QQ.

use pasl_core::{Field, Polynomial, Rationals, Result, Ring};
use pasl_exact::{Entry, Moduli};

use super::preprocessing::{Divisors, Integral, Monomials, Row};
use crate::f4::{self, Halt};

type Element = Polynomial<Rationals>;

/// What is left of each element when no leading monomial of the monic basis divides a term.
pub(crate) fn remainders(
    ring: &Ring<Rationals>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Vec<Element>> {
    // Binomials take a term along one chain, whose every link primes would have to store.
    if basis.iter().all(|element| element.terms().len() <= 2) {
        return f4::remainders(ring, basis, elements);
    }
    let mut terms = basis.iter().chain(elements).flat_map(Polynomial::terms);
    if terms.any(|(_, value)| Rationals.is_large(value)) {
        return by_primes(ring, basis, elements);
    }
    match f4::short_remainders(ring, basis, elements) {
        Err(Halt::Swelled) => by_primes(ring, basis, elements),
        outcome => Ok(outcome?),
    }
}

fn by_primes(
    ring: &Ring<Rationals>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Vec<Element>> {
    let (mut monomials, mut divisors) = (Monomials::new(ring)?, Divisors::default());
    for element in basis {
        let (integral, _) = monomials.clear(element)?;
        monomials.adopt(integral, &mut divisors)?;
    }
    let cleared = elements.iter().map(|element| monomials.clear(element));
    let (rows, denominators): (Vec<Integral>, Vec<_>) = cleared.collect::<Result<_>>()?;
    let rows: Vec<Row<'_>> = rows.iter().map(Row::Given).collect();
    let (matrix, free) = monomials.matrix(&divisors, &rows)?;

    let mut terms = vec![Vec::new(); elements.len()];
    let moduli = Moduli::below(1 << 31, ring.budget());
    for Entry { row, column, value } in pasl_exact::remainders(&matrix, &moduli)? {
        terms[row].push((monomials.get(free[column]), value));
    }
    let remainder = |(terms, denominator)| {
        ring.budget().check_now()?;
        let factor = Rationals.fraction(&pasl_core::BigRational::new_raw(1.into(), denominator))?;
        Ok(ring.scale(&Polynomial::from_terms(&Rationals, terms), &factor))
    };
    terms.into_iter().zip(denominators).map(remainder).collect()
}
