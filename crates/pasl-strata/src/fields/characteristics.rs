//! The primes modulo which a calculation over QQ may fail.
//!
//! Cases over QQ are cases over ZZ with a few integers inverted, and those are noted. Dividing an
//! equation by one may lose points modulo its primes, and dividing a unit by one may gain some. So a
//! proof that there is no point holds modulo each prime that lost nothing, and a point stays one
//! modulo each that gained nothing. The few other primes get a calculation of their own.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Rationals, Result, Ring};
use pasl_poly::Integers;

use super::slice;
use crate::Stratum;
use crate::sparse::{Arithmetic, Attempt, Sparse, Variables, integer_content};
use crate::system::System;
use crate::system::cases::{self, Goal};

/// Primes below this are found by trial, and those below its square if nothing else helps.
pub(crate) const SMALL: u64 = 1 << 10;

/// The characteristics, 0 among them, in which there is a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Characteristics {
    /// These primes, ascending.
    Only(Vec<u64>),
    /// All but these primes, ascending.
    Except(Vec<u64>),
}

/// The prime factors below a bound of a positive number, and the rest of it.
pub(crate) fn small_primes(number: &BigInt, bound: u64) -> (Vec<u64>, BigInt) {
    let (mut primes, mut rest) = (Vec::new(), number.clone());
    for divisor in 2..bound {
        if rest.is_one() {
            break;
        } else if (&rest % divisor).bits() == 0 {
            primes.push(divisor);
            while (&rest % divisor).bits() == 0 {
                rest /= divisor;
            }
        }
    }
    (primes, rest)
}

/// All its prime factors, unless they may be too large to work with.
pub(crate) fn primes(number: &BigInt) -> Option<Vec<u64>> {
    let (mut small, mut rest) = small_primes(number, SMALL);
    if rest.to_i64().is_none() {
        (small, rest) = small_primes(number, SMALL * SMALL);
    }
    Some([small, pasl_arith::prime_factors(rest.to_i64()? as u64)].concat())
}

fn variables(arithmetic: &Arithmetic, system: &System) -> Result<Variables<Rationals>> {
    let model = Ring::new(
        PolynomialAlgebra::new(["x"], PolynomialOrder::Grevlex)?,
        Rationals,
    );
    Variables::new(
        &model.with_budget(arithmetic.budget.clone()),
        system.variables.clone(),
    )
}

fn denominator(elements: &[Polynomial<Rationals>]) -> BigInt {
    let values = elements.iter().flat_map(Polynomial::coefficients);
    let fractions = values.filter_map(|value| Rationals.as_fraction(value));
    fractions.fold(BigInt::one(), |common, next| common.lcm(next.denom()))
}

/// The denominator of an identity which shows that there is no point.
fn refutation(
    ring: &Ring<Rationals>,
    equations: &[Polynomial<Rationals>],
    units: &[Polynomial<Rationals>],
) -> Result<BigInt> {
    let certificate =
        Stratum::new(ring, equations, units).radical_certificate(&ring.one(), None)?;
    Ok(denominator(
        &certificate.expect("there is no point").cofactors,
    ))
}

/// Notes the primes modulo which a system may differ from QQ, where it has a point or has none.
pub(crate) fn note(arithmetic: &Arithmetic, system: &System, has_point: bool) -> Result<()> {
    let Some(mut notes) = arithmetic.notes() else {
        return Ok(());
    };
    if !has_point {
        let variables = variables(arithmetic, system)?;
        let units = variables.elements(system.units.to_vec().iter().map(|(unit, _)| unit))?;
        notes.losses *= refutation(
            &variables.ring,
            &variables.elements(&system.equations)?,
            &units,
        )?;
    } else if !system.equations.is_empty() {
        notes.gains *= fatal_primes(arithmetic, system)?;
    }
    arithmetic.set_notes(Some(notes));
    Ok(())
}

/// A multiple of the primes modulo which a system loses all its points. They are among those that
/// do so in each slice, and a small one is quickly tried on the system itself.
fn fatal_primes(arithmetic: &Arithmetic, system: &System) -> Result<BigInt> {
    let (mut random, budget) = (Rng::with_seed(system.size() as u64), &arithmetic.budget);
    let mut common = BigInt::ZERO;
    for _ in 0..if system.variables.len() > 1 { 3 } else { 1 } {
        let own = Arithmetic::noting(budget);
        let slice = slice::finite(&own, system, &mut random)?;
        let gains = own.notes().map_or_else(BigInt::one, |notes| notes.gains);
        common = common.gcd(&(gains * fatal_to_finite(&own.unrecorded(), &slice)?));
        if small_primes(&common, SMALL).1.is_one() {
            break;
        }
    }
    let (small, mut fatal) = small_primes(&common, SMALL);
    for prime in small {
        let own = Arithmetic::new(prime, budget);
        let image = |polynomial: &Sparse| {
            own.ring().image_of(polynomial, |value| {
                Integers::of_characteristic(prime).settle(value.clone())
            })
        };
        let mut reduced = System::new(
            system.variables.clone(),
            system.equations.iter().map(image).collect(),
        );
        for (unit, _) in system.units.to_vec() {
            reduced.units.insert(&own, image(&unit), None);
        }
        let found = own.attempt(crate::allowance::GENERAL, || {
            cases::dimension(&own, reduced, Goal::Point, 0)
        })?;
        if found.flatten().is_none() {
            fatal *= prime;
        }
    }
    Ok(fatal)
}

/// The same for finitely many points, of which none is a zero of a unit if there is one equation.
fn fatal_to_finite(arithmetic: &Arithmetic, slice: &System) -> Result<BigInt> {
    let units = slice.units.to_vec().into_iter().map(|(unit, _)| unit);
    match (&slice.equations[..], &slice.variables[..]) {
        ([], _) => Ok(BigInt::one()),
        // All roots are lost only if the equation divides a power of the units' product.
        ([equation], &[variable]) => arithmetic.insist(|| {
            let mut fatal = integer_content(&equation.initial(variable));
            let mut times = |left: &Sparse, right: &Sparse| {
                let product = arithmetic.pseudo_remainder(
                    &arithmetic.multiply(left, right)?,
                    equation,
                    variable,
                )?;
                fatal = fatal.lcm(&integer_content(&product));
                Attempt::Ok(arithmetic.normalized(product))
            };
            let mut power = units
                .into_iter()
                .try_fold(Sparse::one(), |all, unit| times(&all, &unit))?;
            for _ in 0..equation.degree().next_power_of_two().ilog2() {
                power = times(&power, &power)?;
            }
            Ok(fatal)
        }),
        // The reduced basis is one modulo each prime of no denominator, and the units stay units.
        (equations, _) => {
            let variables = variables(arithmetic, slice)?;
            let (ring, units) = (&variables.ring, variables.elements(&Vec::from_iter(units))?);
            let basis = Stratum::new(ring, &variables.elements(equations)?, &units).basis()?;
            let mut product = ring.one();
            for unit in &units {
                product = basis
                    .remainders(&[ring.multiply(&product, unit)?])?
                    .swap_remove(0);
            }
            let generators = [basis.elements(), &[product]].concat();
            Ok(denominator(basis.elements()) * refutation(ring, &generators, &[])?)
        }
    }
}
