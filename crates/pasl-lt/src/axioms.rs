//! Tests of the axioms, for implementors of [`LeadingTerms`] to call from their own tests.

use pasl_core::axioms::{require, sample_monomials};
use pasl_core::{Field, Monomial, Result, Ring};

use crate::LeadingTerms;

/// Tests an algebra of leading terms against the ring's products, on monomials sampled from a seed.
///
/// It fails with an error that names a counterexample. Passing is evidence, not proof.
pub fn check_leading_terms<F: Field>(
    ring: &Ring<F>,
    leading_terms: &dyn LeadingTerms,
    seed: u64,
) -> Result<()> {
    let samples = sample_monomials(ring, 120, 2, seed)?;
    for pair in samples.chunks_exact(2) {
        check_product(ring, leading_terms, &pair[0], &pair[1])?;
        check_multiples(ring, leading_terms, &pair[0], &pair[1], &samples)?;
    }
    Ok(())
}

fn check_product<F: Field>(
    ring: &Ring<F>,
    terms: &dyn LeadingTerms,
    f: &Monomial,
    g: &Monomial,
) -> Result<()> {
    let true_product = ring.multiply(&ring.monomial(f.clone()), &ring.monomial(g.clone()))?;
    let product = terms.product(f, g)?;
    require(
        ring,
        product == terms.product(g, f)?,
        "commutativity",
        &[f, g],
    )?;
    let is_annihilated = divides_any(terms, &terms.annihilators(f)?, g)?;
    require(
        ring,
        is_annihilated == product.is_none(),
        "the list of annihilators",
        &[f, g],
    )?;
    let Some(product) = product else {
        return require(ring, !terms.is_domain(), "being a domain", &[f, g]);
    };
    require(
        ring,
        true_product.leading_monomial() == Some(&product),
        "being the leading term",
        &[f, g],
    )?;
    require(
        ring,
        !terms.adds_vectors() || product == f.product(g)?,
        "adding vectors",
        &[f, g],
    )?;
    require(
        ring,
        terms.divide(&product, f)?.as_ref() == Some(g),
        "division",
        &[f, g],
    )
}

fn check_multiples<F: Field>(
    ring: &Ring<F>,
    terms: &dyn LeadingTerms,
    f: &Monomial,
    g: &Monomial,
    cofactors: &[Monomial],
) -> Result<()> {
    let least = terms.least_common_multiples(f, g)?;
    for (position, multiple) in least.iter().enumerate() {
        let is_common = terms.divides(f, multiple)? && terms.divides(g, multiple)?;
        let is_least = !divides_any(terms, &least[..position], multiple)?;
        require(
            ring,
            is_common && is_least && least.is_sorted(),
            "being a least common multiple",
            &[f, g, multiple],
        )?;
    }
    let colon = terms.colon(&[f], g)?;
    for max_degree in 0..4 {
        let low = colon
            .iter()
            .filter(|quotient| terms.algebra().degree(quotient) <= max_degree);
        let is_part = low.eq(&terms.colon_up_to(&[f], g, max_degree)?);
        require(ring, is_part, "cutting a colon ideal at a degree", &[f, g])?;
    }
    for cofactor in cofactors {
        if let Some(multiple) = terms.product(f, cofactor)? {
            let is_listed = terms.divides(g, &multiple)? == divides_any(terms, &least, &multiple)?;
            require(
                ring,
                is_listed,
                "listing every least common multiple",
                &[f, g, &multiple],
            )?;
        }
    }
    Ok(())
}

fn divides_any(
    terms: &dyn LeadingTerms,
    divisors: &[Monomial],
    multiple: &Monomial,
) -> Result<bool> {
    divisors.iter().try_fold(false, |found, divisor| {
        Ok(found || terms.divides(divisor, multiple)?)
    })
}
