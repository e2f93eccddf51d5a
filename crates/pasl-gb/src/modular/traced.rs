//! Completion over QQ in a polynomial ring: a completion modulo one prime p, repeated by [`pasl_replay`].
//!
//! Nothing is homogenised, and only the rows that gave new elements are reduced again. That proves that
//! the elements G lie in the ideal I. Their leading monomials generate the leading ideal modulo p. They
//! are a basis of I in each of these cases:
//!
//! - They have the series of a lower bound, or one of them is 1.
//! - Modulo p, the k generators cut out a variety of codimension k. Then p and they are a regular
//!   sequence, in any order, at every prime of ZZ₍ₚ₎\[x\] that holds them all. So p is no zero divisor
//!   modulo the generators, and an element of I with coprime integer coefficients reduces to a nonzero
//!   element of the ideal modulo p. It thus has a term that a leading monomial divides, and so cannot be
//!   a remainder by G.
//! - Otherwise the generators and the pairs of G are reduced to zero too.

use pasl_core::{Domain, Polynomial, PrimeField, Rationals, Result, Ring};
use pasl_f4::{Basis, Ending};
use pasl_lt::MonomialIdeal;
use pasl_replay::{Fractions, MAX_PRIME, Settings, Stage, replay};
use rayon::prelude::*;

use super::phase::Phase;
use super::{Element, MAX_ATTEMPTS, images, unlucky};
use crate::f4::Halt;
use crate::f4::ordinary::ordinary;
use crate::route::Proof;
use crate::{Completed, Options, Wanted, lifting};

/// The basis, unless the problem is outside the reach of [`pasl_f4`] or is to be cut short.
pub(super) fn complete(
    ring: &Ring<Rationals>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Option<Completed<Rationals>>, Halt> {
    if options.max_degree.is_some() || options.stops_above_bound {
        return Ok(None);
    }
    let nonzero = generators.iter().filter(|generator| !generator.is_zero());
    let generators: Vec<Element> = nonzero.map(|generator| ring.monic(generator)).collect();
    // Later attempts have primes that no input can be fitted to.
    let random = std::iter::repeat_with(|| fastrand::u32(MAX_PRIME / 2..MAX_PRIME));
    for limit in std::iter::once(MAX_PRIME).chain(random).take(MAX_ATTEMPTS) {
        let prime = pasl_arith::primes_below(4 * u64::from(limit))
            .next()
            .map_or(2, |own| own.prime());
        let modular = ring.with_field(PrimeField::new(prime)?);
        let lengths = |own: &Polynomial<_>| own.terms().len();
        let keeps_terms = |images: &Vec<_>| {
            images
                .iter()
                .map(lengths)
                .eq(generators.iter().map(|own| own.terms().len()))
        };
        let Some(images) = images(&generators, &modular)?.filter(keeps_terms) else {
            continue;
        };
        let needs_criterion = |basis: &Basis| {
            Ok(!options.skips_verification
                && !is_complete_if_lifted(&modular, images.len(), basis)?)
        };
        let asked = (pasl_f4::Wanted::Trace, Some(&needs_criterion as _));
        let Some((mut completed, trace)) = ordinary(&modular, &images, options, asked, None)?
        else {
            return Ok(None);
        };
        // Over QQ the series is at most that modulo p, and at least the bound.
        if wanted == Wanted::Series && completed.route.meets_bound {
            completed.route.proof = Proof::OnePrime;
            return Ok(Some(completed.with_elements(Vec::new())));
        }
        let report = |stage, progress| match stage {
            Stage::Lifting => Phase::Lifting.enter(ring.budget(), progress),
            Stage::Checking => Phase::Checking.enter(ring.budget(), progress),
        };
        let proves = !options.skips_verification;
        let settings = Settings {
            limit,
            proves,
            report: &report,
        };
        let tails = generators
            .iter()
            .map(|own| lifting::fractions(&own.coefficients()[1..]));
        let Some(tails) = replay(&trace, tails.collect(), settings, ring.budget())? else {
            continue;
        };
        completed.route.proof = match trace.criterion {
            _ if !proves => Proof::Skipped,
            Some(_) => Proof::Pairs,
            None => Proof::Series,
        };
        completed.status.is_unverified = !proves;
        let shapes = std::mem::take(&mut completed.elements)
            .into_par_iter()
            .zip(tails);
        let element = |(shape, tail): (Polynomial<PrimeField>, Fractions)| {
            ring.budget().check_now()?;
            let mut values = std::iter::once(Rationals.one()).chain(lifting::rationals(&tail));
            Ok(shape.map_coefficients(&Rationals, |_| {
                values.next().unwrap_or_else(|| Rationals.zero())
            }))
        };
        let elements = match wanted {
            Wanted::Elements => shapes.with_max_len(4).map(element).collect::<Result<_>>()?,
            _ => Vec::new(),
        };
        return Ok(Some(completed.with_elements(elements)));
    }
    Err(unlucky().into())
}

/// Whether elements of the ideal over QQ are a basis, if they have the leading monomials of this one.
fn is_complete_if_lifted(
    modular: &Ring<PrimeField>,
    generators: usize,
    basis: &Basis,
) -> Result<bool> {
    let leading = &basis.leading_monomials;
    if basis.ending == Ending::Counted || leading.iter().any(|monomial| monomial.is_one()) {
        return Ok(true);
    }
    let variables = modular.algebra().content(&modular.algebra().one()).len();
    let Some(least) = variables.checked_sub(generators) else {
        return Ok(false);
    };
    // Only the variables of the leading monomials matter to the dimension, and the count is far shorter.
    let squarefree = leading.iter().map(|monomial| {
        let mut factors = modular.algebra().factors(monomial).into_iter();
        factors.try_fold(modular.algebra().one(), |product, (variable, _)| {
            product.product(&variable)
        })
    });
    let radical = MonomialIdeal::new(
        pasl_lt::natural(modular)?,
        squarefree.collect::<Result<Vec<_>, _>>()?,
    )?;
    Ok(pasl_hilbert::hilbert_series(&radical)?.dimension() == least as i64)
}
