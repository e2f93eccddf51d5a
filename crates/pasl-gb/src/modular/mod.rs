//! Completion over QQ.
//!
//! Exact arithmetic is tried first, as coefficients often stay small. Once one grows
//! long, a polynomial ring repeats a [`traced`] completion. In other rings
//! the generators are homogenised and completed by [`degrees`], with linear algebra modulo
//! primes whose results are proved to be [exact](pasl_exact). So each new element is known to lie in the ideal
//! I. What remains to be shown is that there are no more:
//!
//! - If the leading monomials have the series of a lower bound, such as that of a complete
//!   intersection, then they are all. The series of A/I is at most theirs, as they lead elements of
//!   I, and at least the bound. No pair needs to be reduced to zero.
//! - Otherwise every pair is reduced to zero, by the same linear algebra.
//!
//! A completion modulo one prime goes first. It says which case this is, and how many elements each
//! degree has. Nothing rests on it: if the lift departs from it, the lift starts again on its own.

mod degrees;

mod phase;
mod preprocessing;
mod relations;
mod remainders;
mod traced;

use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring, Structure};
use pasl_exact::{Claim, Moduli};

use self::degrees::{Lifted, Plan};

pub(crate) use self::phase::in_phases;
pub(crate) use self::relations::change_order;
pub(crate) use self::remainders::remainders;
use crate::f4::grading::Grading;
use crate::f4::ordinary::modulo_a_prime;
use crate::f4::{Completion, Halt};
use crate::homogenized::Homogenized;
use crate::route::{Proof, Route, Way};
use crate::{Completed, Options, Status, Wanted, lifting};

/// Only finitely many primes are unlucky, and an input that foils random ones this often would have
/// coefficients of millions of digits.
const MAX_ATTEMPTS: usize = 8;

/// The work for which exact arithmetic is tried on inhomogeneous polynomials: about a hundred rows.
const EXACT_TURN: u64 = 1 << 20;

type Element = Polynomial<Rationals>;

pub(crate) fn complete(
    ring: &Ring<Rationals>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<Rationals>, Halt> {
    let is_free = matches!(ring.algebra().structure(), Structure::Polynomial);
    let homogenized = Homogenized::new(ring, generators, options)?;
    // Binomials stay binomials, which primes would reduce no faster.
    let has_turn = is_free
        && homogenized.is_some()
        && options.max_work.is_none_or(|own| own > EXACT_TURN)
        && generators.iter().any(|own| own.terms().len() > 2);
    let mut first = options.clone();
    first.max_work = has_turn.then_some(EXACT_TURN).or(options.max_work);
    let mut exact = Completion::new(ring, generators, &first)?;
    if exact.is_homogeneous() || homogenized.is_some() {
        exact = exact.halting_on_swell();
    }
    match exact.run(wanted) {
        Err(Halt::Swelled) => {}
        Err(Halt::TurnOver) if has_turn => {}
        outcome => return outcome,
    }
    drop(exact);
    in_phases(ring.budget(), || {
        if is_free && let Some(completed) = traced::complete(ring, generators, options, wanted)? {
            return Ok(completed);
        }
        match homogenized {
            Some(own) => own.complete(generators, options, wanted, by_primes, remainders),
            None => by_primes(ring, generators, options, wanted),
        }
    })
}

/// The basis of homogeneous generators.
fn by_primes(
    ring: &Ring<Rationals>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<Rationals>, Halt> {
    // A bound on content must be judged here: modulo a prime, terms of other contents may vanish.
    let options = &Grading::new(ring, generators)?.applicable(options);
    let mut guide = guide(ring, generators, options)?;
    // Over QQ the series is at most that modulo p, and at least the bound.
    if let Some(mut guide) = guide.take_if(|own| wanted == Wanted::Series && own.route.meets_bound)
    {
        guide.route.proof = Proof::OnePrime;
        return Ok(guide);
    }
    let attempt = |moduli: &Moduli<'_>| lift(ring, generators, options, guide.take(), moduli);
    let (mut completed, lifted) = with_lucky_primes(ring.budget(), attempt)?;
    if wanted == Wanted::Elements {
        completed.elements = lifted.into_elements(ring.budget())?;
    }
    Ok(completed)
}

/// The outcome modulo a prime that divides no denominator and no leading coefficient, without its
/// elements. There is none in a general algebra, whose laws need not stay laws modulo a prime.
fn guide(
    ring: &Ring<Rationals>,
    generators: &[Element],
    options: &Options,
) -> Result<Option<Completed<Rationals>>, Halt> {
    if matches!(ring.algebra().scalar_structure(), Structure::General) {
        return Ok(None);
    }
    for field in lifting::primes() {
        let modular = ring.with_field(field);
        if let Some(images) = images(generators, &modular)? {
            let found = modulo_a_prime(&modular, &images, options, Wanted::Series)?;
            return Ok(Some(found.with_elements(Vec::new())));
        }
    }
    Ok(None)
}

/// The elements modulo a prime, unless it divides a denominator or a leading coefficient.
fn images(
    elements: &[Element],
    modular: &Ring<PrimeField>,
) -> Result<Option<Vec<Polynomial<PrimeField>>>> {
    let field = modular.field();
    let image = |element: &Element| {
        modular.budget().check_now()?;
        let residue = |value: &_| field.fraction(&Rationals.to_fraction(value));
        let image = element.try_map_coefficients(field, residue).ok();
        Ok(image.filter(|image| image.leading_monomial() == element.leading_monomial()))
    };
    elements.iter().map(image).collect()
}

/// One attempt at the basis, and what is known of it.
fn lift(
    ring: &Ring<Rationals>,
    generators: &[Element],
    options: &Options,
    guide: Option<Completed<Rationals>>,
    moduli: &Moduli<'_>,
) -> Result<Option<(Completed<Rationals>, Lifted)>> {
    let (claim, proof) = match &guide {
        Some(_) if options.skips_verification => (None, Proof::Skipped),
        Some(guide) if guide.route.meets_bound => (Some(Claim::Part), Proof::Series),
        _ => (Some(Claim::Whole), Proof::Pairs),
    };
    let expected = guide.as_ref().map(|guide| &guide.leading_monomials[..]);
    // The guide stops early where it shows that a bound is not met, and its degrees then do too.
    let has_halted = |guide: &Completed<_>| options.stops_above_bound && guide.status.is_truncated;
    let mut options = options.clone();
    if proof != Proof::Pairs || guide.as_ref().is_some_and(has_halted) {
        let degrees = expected.into_iter().flatten();
        options.max_degree = degrees.map(|leading| ring.algebra().degree(leading)).max();
    }
    let Some(lifted) = Lifted::new(ring, generators, &options, Plan { expected, claim }, moduli)?
    else {
        return Ok(None);
    };
    let mut completed = guide.unwrap_or_else(|| Completed {
        leading_monomials: lifted.leading_monomials(),
        elements: Vec::new(),
        series: None,
        route: Route {
            way: Way::Pairs,
            ..Route::default()
        },
        is_homogeneous: true,
        status: Status::default(),
    });
    completed.route.proof = proof;
    completed.status.is_unverified = proof == Proof::Skipped;
    if proof == Proof::Pairs {
        completed.status.is_truncated = lifted.is_truncated;
    }
    Ok(Some((completed, lifted)))
}

/// What the first attempt that gives anything gives. Later attempts have primes that no input can be
/// fitted to.
fn with_lucky_primes<T>(
    budget: &Budget,
    mut attempt: impl FnMut(&Moduli<'_>) -> Result<Option<T>>,
) -> Result<T> {
    let random = std::iter::repeat_with(|| fastrand::u32(1 << 30..1 << 31));
    for limit in std::iter::once(1 << 31).chain(random).take(MAX_ATTEMPTS) {
        if let Some(found) = attempt(&Moduli::below(limit, budget))? {
            return Ok(found);
        }
    }
    Err(unlucky())
}

fn unlucky() -> Error {
    Error::Unproved(format!(
        "the basis over QQ failed its exact check with {MAX_ATTEMPTS} different sets of primes"
    ))
}
