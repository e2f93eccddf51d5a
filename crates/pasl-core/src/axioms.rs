//! Tests of the axioms, for implementors to call from their own tests.
//!
//! Each samples at random from a seed, and fails with [`Error::Invalid`] naming a counterexample.
//! Passing is evidence, not proof.

pub use pasl_field::axioms::check_field;

use crate::{Error, Field, Monomial, Polynomial, Result, Ring};

const TRIALS: usize = 200;

/// Fails with the axiom's name and the monomials that break it, unless it `holds`.
pub fn require<F: Field>(
    ring: &Ring<F>,
    holds: bool,
    axiom: &str,
    witnesses: &[&Monomial],
) -> Result<()> {
    if holds {
        return Ok(());
    }
    let text = |&monomial: &&Monomial| ring.display(&ring.monomial(monomial.clone())).to_string();
    let witnesses: Vec<String> = witnesses.iter().map(text).collect();
    Err(Error::Invalid(format!(
        "{axiom} fails for {}",
        witnesses.join(", ")
    )))
}

/// `count` standard monomials, each a term of a product of at most `length` random generators.
pub fn sample_monomials<F: Field>(
    ring: &Ring<F>,
    count: usize,
    length: usize,
    seed: u64,
) -> Result<Vec<Monomial>> {
    let generators = ring.algebra().generators(ring.budget())?;
    let mut random = fastrand::Rng::with_seed(seed);
    let mut samples = vec![ring.algebra().one(); count];
    for sample in &mut samples {
        for _ in 0..random.usize(0..=length) {
            let Some(generator) = random.choice(&generators) else {
                break;
            };
            let product = multiply(ring, generator, sample)?;
            if let Some(term) = random.choice(product.monomials()) {
                *sample = term.clone();
            }
        }
    }
    Ok(samples)
}

fn multiply<F: Field>(ring: &Ring<F>, left: &Monomial, right: &Monomial) -> Result<Polynomial<F>> {
    ring.multiply(&ring.monomial(left.clone()), &ring.monomial(right.clone()))
}

/// Tests what [`Algebra`](crate::Algebra) asks of an implementor: factors, names, content,
/// the ring axioms, and ATO-2. (ATO-1 holds for all vectors.)
pub fn check_algebra<F: Field>(ring: &Ring<F>, seed: u64) -> Result<()> {
    for sample in sample_monomials(ring, 4 * TRIALS, 3, seed)?.chunks_exact_mut(4) {
        check_factors(ring, &sample[0])?;
        check_products(ring, &sample[0], &sample[1], &sample[2])?;
        sample[..2].sort();
        sample[2..].sort();
        let [f, g, h, k] = [0, 1, 2, 3].map(|index| &sample[index]);
        for k in [h, k] {
            let (lower, upper) = (multiply(ring, f, h)?, multiply(ring, g, k)?);
            let leading = lower.leading_monomial().zip(upper.leading_monomial());
            let holds = f == g || leading.is_none_or(|(lower, upper)| lower < upper);
            require(
                ring,
                holds,
                "ATO-2 (f < g and h <= k give fh < gk)",
                &[f, g, h, k],
            )?;
        }
    }
    Ok(())
}

fn check_factors<F: Field>(ring: &Ring<F>, monomial: &Monomial) -> Result<()> {
    let algebra = ring.algebra();
    let (mut product, mut degree) = (ring.one(), 0);
    for (generator, exponent) in algebra.factors(monomial) {
        let named = algebra.generator(&algebra.symbol(&generator))?;
        require(
            ring,
            named == generator,
            "naming a generator by its symbol",
            &[&generator],
        )?;
        require(
            ring,
            algebra.degree(&generator) > 0,
            "positive degree",
            &[&generator],
        )?;
        degree += exponent * algebra.degree(&generator);
        product = ring.multiply(&product, &ring.power(&ring.monomial(generator), exponent)?)?;
    }
    let is_product = product == ring.monomial(monomial.clone());
    require(
        ring,
        is_product,
        "being the product of its factors",
        &[monomial],
    )?;
    require(
        ring,
        degree == algebra.degree(monomial),
        "additive degree",
        &[monomial],
    )
}

fn check_products<F: Field>(
    ring: &Ring<F>,
    f: &Monomial,
    g: &Monomial,
    h: &Monomial,
) -> Result<()> {
    let algebra = ring.algebra();
    let fg = multiply(ring, f, g)?;
    require(ring, fg == multiply(ring, g, f)?, "commutativity", &[f, g])?;
    let content: Vec<i64> = algebra
        .content(f)
        .iter()
        .zip(algebra.content(g))
        .map(|(f, g)| f + g)
        .collect();
    let keeps_content = fg.monomials().all(|term| algebra.content(term) == content);
    require(ring, keeps_content, "additive content", &[f, g])?;
    let left = ring.multiply(&fg, &ring.monomial(h.clone()))?;
    let right = ring.multiply(&ring.monomial(f.clone()), &multiply(ring, g, h)?)?;
    require(ring, left == right, "associativity", &[f, g, h])
}
