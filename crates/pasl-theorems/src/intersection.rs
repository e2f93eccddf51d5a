//! Proving that r forms are a complete intersection, without completing them.
//!
//! In a Cohen–Macaulay ring, r forms of codimension r are a regular sequence, so their degrees give
//! the series. They have that codimension if they vanish only at the origin of some cones of
//! dimension r, the *sections*, that together are cut out by linear forms. Each test is a completion
//! in few variables. Chance only places a section, so a success is a proof.

mod cone;
mod factored;
mod flags;
mod section;
mod subspace;
mod translate;

use pasl_core::{Domain, Field, Polynomial, PrimeField, Result, Ring};
use rayon::prelude::*;

pub use self::cone::Cone;
pub use self::factored::Factored;
pub use self::flags::{Flags, orbit_dimension};
pub use self::section::Sections;
pub use self::subspace::Subspace;
pub(crate) use self::subspace::variables;
pub use self::translate::Translate;

/// Primes for the test over QQ: the largest that elimination never has to reduce by.
const PRIMES: [u64; 3] = [65521, 65519, 65497];
/// In a small field a random choice is often special, so it is made about this many times over p.
const ATTEMPTS_TIMES_PRIME: u64 = 40;

/// Whether the forms, which must be homogeneous and of positive degree, are proved to miss each
/// section. Over QQ the test is modulo a prime, where the codimension can only be smaller.
pub fn misses_all<F: Field>(
    ring: &Ring<F>,
    forms: &[Polynomial<F>],
    sections: &Sections,
) -> Result<bool> {
    let degrees: Vec<u64> = forms.iter().filter_map(|form| ring.degree(form)).collect();
    match modulo_a_prime(ring, forms)? {
        Some((modular, images)) => misses_modulo_prime(&modular, &images, &degrees, sections),
        None => Ok(false),
    }
}

/// The forms over the prime field, or in characteristic 0 modulo some prime, if they have images there.
pub(crate) fn modulo_a_prime<F: Field>(
    ring: &Ring<F>,
    forms: &[Polynomial<F>],
) -> Result<Option<(Ring<PrimeField>, Vec<section::Form>)>> {
    let own = [ring.field().characteristic()];
    for &prime in if own == [0] { &PRIMES[..] } else { &own[..] } {
        let modular = ring.with_field(PrimeField::new(prime)?);
        // A prime in which some coefficient has no value is passed over.
        let images = forms.iter().map(|form| ring.transfer(form, &modular));
        if let Ok(images) = images.collect() {
            return Ok(Some((modular, images)));
        }
    }
    Ok(None)
}

fn misses_modulo_prime(
    ring: &Ring<PrimeField>,
    forms: &[Polynomial<PrimeField>],
    degrees: &[u64],
    sections: &Sections,
) -> Result<bool> {
    let attempts = 1 + ATTEMPTS_TIMES_PRIME / ring.field().characteristic();
    let outcomes = sections.par_iter().map(|section| {
        let mut random = fastrand::Rng::with_seed(1);
        (0..attempts).try_fold(false, |is_missed, _| {
            Ok(is_missed || section.is_missed_by(ring, forms, degrees, &mut random)?)
        })
    });
    let failure = outcomes.find_any(|outcome: &Result<bool>| *outcome != Ok(true));
    failure.unwrap_or(Ok(true))
}

/// For each place of the ring's content, the number of forms that have it in every term. Those
/// vanish when that row or column does.
pub fn common_indices<F: Field>(ring: &Ring<F>, forms: &[Polynomial<F>]) -> Vec<u32> {
    let algebra = ring.algebra();
    let mut counts: Vec<u32> = vec![0; algebra.content(&algebra.one()).len()];
    for form in forms {
        let mut is_in_every_term = vec![true; counts.len()];
        for content in form.monomials().map(|monomial| algebra.content(monomial)) {
            for (every, count) in is_in_every_term.iter_mut().zip(content) {
                *every &= count > 0;
            }
        }
        for (count, every) in counts.iter_mut().zip(is_in_every_term) {
            *count += u32::from(every);
        }
    }
    counts
}
