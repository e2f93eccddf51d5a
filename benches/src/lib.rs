//! The work that both harnesses measure. Each function prepares a job in `matrix(side,side)`.
//!
//! A job is run once and has a ring of its own, so it starts with no product in a cache.

use pasl::{Ideal, Listing, Options, PrimeField, Result, Ring, Tableaux, minor};
use pasl_core::Monomial;
use pasl_lt::MonomialIdeal;

/// Work that is ready to run. It returns the size of its answer.
pub type Job = Box<dyn FnOnce() -> Result<usize>>;

fn ring(side: u32) -> Result<Ring<PrimeField>> {
    let field = PrimeField::new(32003)?;
    Ok(Ring::new(Tableaux::matrix(side, side)?, field))
}

fn middle_minors(side: u32) -> Ideal<PrimeField> {
    Ideal::minors(side.div_ceil(2))
}

fn leading_monomials(ring: &Ring<PrimeField>, ideal: &Ideal<PrimeField>) -> Result<Vec<Monomial>> {
    let generators = ideal.generators(ring)?;
    let leading = generators.iter().flat_map(|one| one.leading_monomial());
    Ok(leading.cloned().collect())
}

/// Straightens the product of the antidiagonal.
pub fn straightening(side: u32) -> Result<Job> {
    let ring = ring(side)?;
    Ok(Box::new(move || {
        let product = (1..=side).try_fold(ring.one(), |product, row| {
            ring.multiply(&ring.generator(&minor([row], [side + 1 - row]))?, &product)
        })?;
        Ok(product.terms().len())
    }))
}

/// Lists the least common multiples of one middle minor with each of the others.
pub fn least_common_multiples(side: u32) -> Result<Job> {
    let ring = ring(side)?;
    let minors = leading_monomials(&ring, &middle_minors(side))?;
    let leading_terms = pasl_lt::generic(&ring)?;
    Ok(Box::new(move || {
        let with = |other| leading_terms.least_common_multiples(&minors[minors.len() / 2], other);
        minors.iter().map(|other| Ok(with(other)?.len())).sum()
    }))
}

/// Completes the middle minors in standard monomials, with no structure theorem.
pub fn completion(side: u32) -> Result<Job> {
    let ring = ring(side)?;
    let minors = middle_minors(side).generators(&ring)?;
    Ok(Box::new(move || {
        // An ideal keeps its basis, so each run takes a new one.
        let ideal = Ideal::new(minors.clone());
        let basis = pasl::groebner_basis(
            &ring,
            &ideal,
            &Options::default().without_shortcuts().without_symmetry(),
        )?;
        Ok(basis.elements().len())
    }))
}

/// Counts the standard monomials outside the leading ideal of the middle minors.
pub fn hilbert_series(side: u32) -> Result<Job> {
    let ring = ring(side)?;
    let whole = Ideal::sum((side.div_ceil(2)..=side).map(Ideal::minors));
    let ideal = MonomialIdeal::new(pasl_lt::generic(&ring)?, leading_monomials(&ring, &whole)?)?;
    Ok(Box::new(move || {
        Ok(pasl_hilbert::hilbert_series(&ideal)?.numerator().len())
    }))
}
