//! Completion over QQ.
//!
//! Exact arithmetic is tried first, as coefficients often stay small. Once one outgrows a machine
//! word, the basis is computed modulo several primes and lifted.
//!
//! The lift G of a homogeneous ideal I is proved by Arnold's argument. If G is a basis and I lies in
//! (G), then in each degree dim (G) ≥ dim I ≥ dim (I mod p); and the two ends are equal, as G has
//! the leading monomials found modulo p. Inhomogeneous generators are homogenised for this.

mod lift;

use pasl_core::{Error, Field, Polynomial, PrimeField, Result, Ring, Structure};
use rayon::prelude::*;

use self::lift::Lift;
use crate::f4::{Completion, Halt, Trace};
use crate::homogenized::Homogenized;
use crate::{Completed, Options, Wanted};

pub(crate) fn complete<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<F>, Halt> {
    let mut exact = Completion::new(ring, generators, options)?;
    let is_homogeneous = exact.is_homogeneous();
    // The laws of a general algebra may have denominators, and need not stay laws modulo p.
    let has_integral_laws = !matches!(ring.algebra().scalar_structure(), Structure::General);
    let homogenized = Homogenized::new(ring, generators, options)?;
    if has_integral_laws && (is_homogeneous || homogenized.is_some()) {
        exact = exact.halting_on_swell();
    }
    match exact.run(wanted) {
        Err(Halt::Swelled) => {}
        outcome => return outcome,
    }
    drop(exact);
    match homogenized {
        Some(homogenized) => homogenized.complete(generators, options, wanted, by_primes),
        None => by_primes(ring, generators, options, wanted),
    }
}

/// The primes below 2^31, descending: the largest that the vector kernel takes.
fn primes() -> impl Iterator<Item = PrimeField> {
    (0..1 << 31)
        .rev()
        .filter_map(|modulus| PrimeField::new(modulus).ok())
}

/// The generators modulo a prime that divides no denominator and no leading coefficient.
struct Image {
    ring: Ring<PrimeField>,
    generators: Vec<Polynomial<PrimeField>>,
}

impl Image {
    fn next<F: Field>(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Self> {
        for field in primes {
            ring.budget().check_now()?;
            let modular = ring.with_field(field);
            let reduce = |generator: &Polynomial<F>| {
                ring.transfer(generator, &modular)
                    .ok()
                    .filter(|image| image.leading_monomial() == generator.leading_monomial())
            };
            if let Some(generators) = generators.iter().map(reduce).collect() {
                return Ok(Self {
                    ring: modular,
                    generators,
                });
            }
        }
        Err(Error::TooLarge(
            "the coefficients need more primes than there are below 2^31".into(),
        ))
    }

    fn completion(&self, options: &Options) -> Result<Completion<PrimeField>> {
        Completion::new(&self.ring, &self.generators, options)
    }
}

/// The basis of homogeneous generators.
fn by_primes<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<F>, Halt> {
    let primes = &mut primes();
    // The trace of an unlucky prime gives nothing that passes, and the next prime gets its turn.
    loop {
        let image = Image::next(ring, generators, primes)?;
        let (first, trace) = image.completion(options)?.run_traced()?;
        let mut completed = Completed {
            leading_monomials: first.leading_monomials.clone(),
            elements: Vec::new(),
            series: first.series.clone(),
            route: first.route,
            is_homogeneous: true,
            status: first.status,
        };
        // Over QQ the series is at most that modulo p, and at least the bound.
        if wanted == Wanted::Series && first.route.meets_bound {
            return Ok(completed);
        }
        let Some(elements) = lift(ring, generators, options, (image, first, trace), primes)? else {
            continue;
        };
        completed.status.is_unverified = options.skips_verification;
        if options.skips_verification
            || Completion::new(ring, generators, options)?.accepts(&elements)?
        {
            return Ok(Completed {
                elements,
                ..completed
            });
        }
    }
}

/// Replays a trace at more primes until the coefficients settle, unless most primes disagree.
fn lift<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    (image, first, trace): (Image, Completed<PrimeField>, Trace),
    primes: &mut impl Iterator<Item = PrimeField>,
) -> Result<Option<Vec<Polynomial<F>>>> {
    let mut lift = Lift::new(first.elements.len(), ring.budget());
    lift.include(image.ring.field(), &first.elements)?;
    let (mut agreeing, mut disagreeing) = (1, 0);
    while disagreeing <= agreeing {
        let count = rayon::current_num_threads().max(agreeing / 4);
        let images: Vec<Image> = (0..count)
            .map(|_| Image::next(ring, generators, primes))
            .collect::<Result<_>>()?;
        let replay = |image: &Image| Ok(image.completion(options)?.replay(&trace)?);
        let replays: Vec<Option<Completed<PrimeField>>> =
            images.par_iter().map(replay).collect::<Result<_>>()?;
        let mut candidate = lift.reconstruct(ring.field())?;
        for (image, replay) in images.iter().zip(replays) {
            let Some(replay) =
                replay.filter(|replay| replay.leading_monomials == first.leading_monomials)
            else {
                disagreeing += 1;
                continue;
            };
            if let Some(elements) = candidate.take() {
                let agrees =
                    |(element, image_element): (&Polynomial<F>, &Polynomial<PrimeField>)| {
                        ring.transfer(element, &image.ring).as_ref() == Ok(image_element)
                    };
                if elements.iter().zip(&replay.elements).all(agrees) {
                    return Ok(Some(elements));
                }
            }
            lift.include(image.ring.field(), &replay.elements)?;
            agreeing += 1;
        }
    }
    Ok(None)
}
