//! The choice of finite fields, and the way back from them to the coefficients.

use std::sync::{Mutex, PoisonError};

use fastrand::Rng;
use pasl_arith::{Domain, Integer, Result, Zp, degree, primes_below, small_denominator};

use super::places::{Images, Places, Task, have_same_monomials};
use crate::{Algebraic, Exponents, Polynomials, Sparse};

/// An integer is worth a trial when it is this many bits shorter than the modulus.
const INTEGER_MARGIN: u64 = 5;
/// The same for the product of a numerator and a denominator.
const FRACTION_MARGIN: u64 = 34;

/// What proves candidates, and gives the answer that they lead to.
type Accept<'a, E, T> = &'a dyn Fn(&[Sparse<E>]) -> Result<Option<T>>;

/// A series of attempts at one problem. Each takes new primes or, over a finite field, a larger
/// extension, so that a lucky one comes in the end.
pub struct Attempts<'a, D: Algebraic> {
    ring: Polynomials<'a, D>,
    modulus: Vec<Integer>,
    /// The least size of a finite field.
    size: u64,
    used_primes: usize,
    random: Rng,
}

impl<'a, D: Algebraic> Attempts<'a, D> {
    /// The attempts at divisors of these polynomials. In one variable there is no point to choose,
    /// so the first attempt over a finite field stays in that field.
    pub fn new(ring: Polynomials<'a, D>, polynomials: &[&Sparse<D::Element>]) -> Self {
        // Each of the points that a lifting takes is unlucky about once in as many times as the field
        // has elements.
        let size = |polynomial: &&Sparse<_>| {
            let degree = polynomial
                .degrees()
                .powers()
                .map(|power| power.1)
                .max()
                .unwrap_or(0);
            (degree.saturating_mul(4))
                .max(16 * polynomial.len().isqrt() as u64)
                .max(96)
        };
        let degrees = polynomials
            .iter()
            .fold(Exponents::ONE, |all, own| all.lcm(own.degrees()));
        let has_points = degrees.variables().nth(1).is_some();
        Self {
            ring,
            modulus: ring.domain.minimal_polynomial(),
            size: polynomials
                .iter()
                .map(size)
                .max()
                .filter(|_| has_points)
                .unwrap_or(1),
            used_primes: 0,
            random: Rng::with_seed(0),
        }
    }

    /// Moves on to the next attempt.
    pub fn fail(&mut self) {
        self.size = self.size.saturating_mul(2);
        self.used_primes += 1;
    }

    fn places(&mut self) -> Result<Places<'a>> {
        let (characteristic, budget) = (self.ring.domain.characteristic(), self.ring.budget);
        if characteristic != 0 {
            return Places::extension(
                Zp::of_prime(characteristic),
                &self.modulus,
                self.size,
                budget,
            );
        }
        loop {
            if let Some(places) =
                Places::over(large_prime(self.used_primes), &self.modulus, budget)?
            {
                return Ok(places);
            }
            self.used_primes += 1;
        }
    }

    /// Does a task in one finite field.
    pub fn at_one_place<T: Task>(&mut self, task: &T) -> Result<T::Output> {
        self.ring.budget.check()?;
        self.places()?.run_at_first(task, &mut self.random)
    }

    /// Brings back the polynomials whose images a task finds, and has `accept` prove them. It gives
    /// nothing if the attempt was unlucky.
    ///
    /// Over QQ, `leading` gives for each a multiple of its leading coefficient when it is primitive.
    pub fn reconstruct<T>(
        &mut self,
        task: &impl Task<Output = Option<Images>>,
        leading: &dyn Fn(usize) -> Integer,
        accept: Accept<D::Element, T>,
    ) -> Result<Option<T>> {
        let (mut known, mut refused) = (None::<Remainders>, None);
        loop {
            self.ring.budget.check_now()?;
            let places = self.places()?;
            let Some(images) = places.run(task, &mut self.random)? else {
                return Ok(None);
            };
            let known = known.get_or_insert_with(|| Remainders::new(&images));
            if !known.include(&places.base, &images) {
                return Ok(None);
            }
            if let Some(candidates) = self.candidates(known, leading) {
                if refused.as_ref() == Some(&candidates) {
                    return Ok(None);
                }
                let answer = accept(&candidates)?;
                if answer.is_some() || self.ring.domain.characteristic() != 0 {
                    return Ok(answer);
                }
                refused = Some(candidates);
            }
            self.used_primes += 1;
        }
    }

    fn candidates(
        &self,
        known: &Remainders,
        leading: &dyn Fn(usize) -> Integer,
    ) -> Option<Vec<Sparse<D::Element>>> {
        let (domain, len) = (self.ring.domain, degree(&self.modulus));
        let candidate = |(place, (shape, values)): (usize, (&Sparse<_>, &Vec<Integer>))| {
            let coordinates = match (domain.characteristic(), len) {
                (0, 1) => known.integers(values, &leading(place), INTEGER_MARGIN)?,
                (0, _) => {
                    known.integers(values, &known.denominator(values)?, FRACTION_MARGIN / 2)?
                }
                _ => values.clone(),
            };
            let mut coefficients = coordinates
                .chunks(len)
                .map(|own| domain.with_coordinates(own));
            let polynomial = self.ring.image_of(shape, |_| {
                coefficients.next().expect("each term has coordinates")
            });
            (polynomial.len() == shape.len()).then(|| self.ring.normalized(polynomial))
        };
        known
            .shapes
            .iter()
            .zip(&known.values)
            .enumerate()
            .map(candidate)
            .collect()
    }
}

/// The primes below 2^62, descending. Finding one takes longer than a small gcd, so they are kept.
fn large_prime(index: usize) -> Zp {
    static KNOWN: Mutex<Vec<Zp>> = Mutex::new(Vec::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let (limit, missing) = (
        known.last().map_or(1 << 62, Zp::prime),
        (index + 1).saturating_sub(known.len()),
    );
    known.extend(primes_below(limit).take(missing));
    known[index]
}

/// The coordinates of some polynomials modulo a product of primes, which grows by Garner's method.
struct Remainders {
    shapes: Images,
    values: Vec<Vec<Integer>>,
    modulus: Integer,
}

impl Remainders {
    fn new(images: &Images) -> Self {
        let zeros = |image: &Sparse<smallvec::SmallVec<_>>| {
            vec![Integer::ZERO; image.terms().iter().map(|term| term.1.len()).sum()]
        };
        Self {
            shapes: images.clone(),
            values: images.iter().map(zeros).collect(),
            modulus: Integer::ONE,
        }
    }

    /// Takes in one more prime, unless the monomials differ there.
    fn include(&mut self, field: &Zp, images: &Images) -> bool {
        let scale = field.inverse(&self.modulus.residue(field));
        let Some(scale) = scale.filter(|_| have_same_monomials(&self.shapes, images)) else {
            return false;
        };
        let residues = images
            .iter()
            .flat_map(Sparse::terms)
            .flat_map(|term| &term.1);
        for (value, residue) in self.values.iter_mut().flatten().zip(residues) {
            let digit = field.multiply(&field.subtract(residue, &value.residue(field)), &scale);
            *value = value.plus(&self.modulus.times(&field.centered(digit).into()));
        }
        self.modulus = self.modulus.times(&(field.prime() as i64).into());
        true
    }

    /// The least integer that a multiple of a value stands for, if it is short by `margin` bits.
    fn integer(&self, value: &Integer, scale: &Integer, margin: u64) -> Result<Integer, Integer> {
        let integer = value.times(scale).centered(&self.modulus);
        if integer.bits() + margin < self.modulus.bits() {
            Ok(integer)
        } else {
            Err(integer)
        }
    }

    fn integers(&self, values: &[Integer], scale: &Integer, margin: u64) -> Option<Vec<Integer>> {
        values
            .iter()
            .map(|value| self.integer(value, scale, margin).ok())
            .collect()
    }

    /// A common denominator of the short fractions that the values stand for.
    fn denominator(&self, values: &[Integer]) -> Option<Integer> {
        values.iter().try_fold(Integer::ONE, |common, value| {
            let Err(long) = self.integer(value, &common, FRACTION_MARGIN) else {
                return Some(common);
            };
            let own = small_denominator(
                long.large().magnitude(),
                self.modulus.large().magnitude(),
                FRACTION_MARGIN,
            )?;
            Some(common.times(&pasl_arith::BigInt::from(own).into()))
        })
    }
}
