//! The exact solutions of a matrix, from those at points modulo primes.
//!
//! The solutions are found as polynomials X over a polynomial D. Put them into a row of the matrix,
//! and let E be what should vanish. It does so at each point of the grid, which is wider in each
//! parameter than the degree of E. So E is 0 modulo each prime. Over QQ the product of the primes
//! exceeds any coefficient that E can have, so E is 0. That is a proof, however X and D were found.

use itertools::Itertools;
use pasl_arith::lifting::Lift;
use pasl_arith::primes_below;
use pasl_field::{BigInt, Budget, Domain, Error, Field, GeneralField, Number, PrimeField, Result};
use rayon::prelude::*;

use crate::image::{Choices, Image, Question};
use crate::interpolation::{Axis, Interpolation};
use crate::matrix::Matrix;

/// The most points of a grid, and the most nodes along one axis.
const MAX_POINTS: usize = 1 << 17;
const MAX_DEGREE: usize = 2000;

/// A first point or a prime is special only by a rare chance.
const MAX_ATTEMPTS: u64 = 6;

/// The solutions of a matrix.
pub(crate) struct Solutions {
    field: GeneralField,
    pub(crate) plan: Plan,
    /// As [`Interpolation::numerators`] lays them out.
    coefficients: Vec<BigInt>,
}

/// What the first prime finds out.
pub(crate) struct Plan {
    pub(crate) choices: Choices,
    /// The places in a table that are not 0, ascending.
    support: Vec<usize>,
    axes: Vec<Axis>,
}

impl Solutions {
    /// They are not found if the grid would be too large.
    pub(crate) fn new(
        matrix: &Matrix,
        question: Question,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        for attempt in 0..MAX_ATTEMPTS {
            let seed = seed * MAX_ATTEMPTS + attempt;
            let outcome = match matrix.field.characteristic() {
                0 => by_primes(matrix, question, seed, budget),
                prime => match crate::points(prime)? {
                    field if field.is_prime_field() => directly(
                        &Image::new(PrimeField::new(prime)?, matrix, question, budget)?,
                        matrix,
                        seed,
                    ),
                    field => directly(&Image::new(field, matrix, question, budget)?, matrix, seed),
                },
            };
            match outcome {
                Ok((plan, coefficients)) => {
                    let field = matrix.field.clone();
                    return Ok(Some(Self {
                        field,
                        plan,
                        coefficients,
                    }));
                }
                Err(Miss::Special) => {}
                Err(Miss::TooLarge) => break,
                Err(Miss::Failed(error)) => return Err(error),
            }
        }
        Ok(None)
    }

    /// D.
    pub(crate) fn denominator(&self) -> Number {
        self.polynomial(0)
    }

    /// The numerator at a place in the table, unless it is 0.
    pub(crate) fn numerator(&self, place: usize) -> Option<Number> {
        Some(self.polynomial(1 + self.plan.support.binary_search(&place).ok()?))
    }

    fn polynomial(&self, function: usize) -> Number {
        let own = self.coefficients[function..]
            .iter()
            .step_by(self.plan.support.len() + 1);
        let exponents = |mut rest: usize| {
            let digit = |axis: &Axis| {
                let digit = rest % axis.len();
                rest /= axis.len();
                digit as u64
            };
            self.plan.axes.iter().map(digit).collect()
        };
        let terms = own.enumerate().filter(|term| *term.1 != BigInt::ZERO);
        self.field
            .polynomial(terms.map(|(place, value)| (value.clone(), exponents(place))))
    }
}

/// Why an attempt gave nothing.
enum Miss {
    Special,
    TooLarge,
    Failed(Error),
}

impl From<Error> for Miss {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Plan {
    fn new<F: Field>(image: &Image<'_, F>, matrix: &Matrix, seed: u64) -> Result<Self, Miss> {
        let (field, slack) = (&image.field, matrix.degrees());
        let random = &mut fastrand::Rng::with_seed(!seed);
        let mut draw = || slack.iter().map(|_| field.sample(random)).collect_vec();
        let choices = image.choose(&draw())?.ok_or(Miss::Special)?;
        // In a small field, one of many entries would vanish by chance at any one point.
        let mut support = Vec::new();
        for _ in 0..3 {
            let table = image.solve(&choices, &draw())?.ok_or(Miss::Special)?;
            support.extend(table.iter().positions(|value| !field.is_zero(value)));
        }
        let support = support.into_iter().sorted_unstable().dedup().collect();
        let mut plan = Self {
            choices,
            support,
            axes: Vec::new(),
        };
        let sampler = |point: &[F::Element]| plan.sample(image, point);
        let mut lines = Interpolation::new(field, &sampler, slack.len(), seed, image.budget);
        let (mut axes, mut points) = (Vec::new(), 1_usize);
        if slack
            .iter()
            .fold(1_usize, |all, own| all.saturating_mul(own + 1))
            > MAX_POINTS
        {
            return Err(Miss::TooLarge);
        }
        for (axis, &slack) in slack.iter().enumerate() {
            let degrees = match slack {
                0 => [0, 0],
                1..MAX_DEGREE => lines.degrees(axis, MAX_DEGREE)?.ok_or(Miss::TooLarge)?,
                _ => return Err(Miss::TooLarge),
            };
            axes.push(Axis { degrees, slack });
            points *= axes[axis].nodes();
            if points > MAX_POINTS {
                return Err(Miss::TooLarge);
            }
        }
        let bytes = points * (plan.support.len() + 1) * size_of::<F::Element>();
        image.budget.reserve(bytes as u64)?;
        plan.axes = axes;
        Ok(plan)
    }

    /// The number 1 and the entries in the support, unless the point is special or has more entries.
    fn sample<F: Field>(
        &self,
        image: &Image<'_, F>,
        point: &[F::Element],
    ) -> Result<Option<Vec<F::Element>>> {
        let field = &image.field;
        Ok(image.solve(&self.choices, point)?.and_then(|mut table| {
            let take = |&place: &usize| std::mem::replace(&mut table[place], field.zero());
            let values = [field.one()]
                .into_iter()
                .chain(self.support.iter().map(take))
                .collect();
            table
                .iter()
                .all(|value| field.is_zero(value))
                .then_some(values)
        }))
    }

    /// The coefficients modulo a prime, scaled so that the last one of D is 1, and the place of that.
    fn residues<F: Field>(
        &self,
        image: &Image<'_, F>,
        seed: u64,
    ) -> Result<Option<(usize, Vec<F::Element>)>> {
        let (field, sampler) = (&image.field, |point: &[F::Element]| {
            self.sample(image, point)
        });
        let mut grid = Interpolation::new(field, &sampler, self.axes.len(), seed, image.budget);
        Ok(grid.numerators(&self.axes)?.and_then(|mut all| {
            let mut places = (0..all.len()).step_by(self.support.len() + 1).rev();
            let (last, inverse) =
                places.find_map(|place| Some((place, field.inverse(&all[place])?)))?;
            all.iter_mut()
                .for_each(|value| *value = field.multiply(value, &inverse));
            Some((last, all))
        }))
    }
}

/// In characteristic p. The points may lie in an extension, but the coefficients do not.
fn directly<F: Field>(
    image: &Image<'_, F>,
    matrix: &Matrix,
    seed: u64,
) -> Result<(Plan, Vec<BigInt>), Miss> {
    let plan = Plan::new(image, matrix, seed)?;
    let (_, residues) = plan.residues(image, seed)?.ok_or(Miss::Special)?;
    let integer = |value| Some(image.field.as_fraction(value)?.into_raw().0);
    let integers = residues.iter().map(integer).collect::<Option<_>>();
    Ok((plan, integers.ok_or(Miss::Special)?))
}

fn by_primes(
    matrix: &Matrix,
    question: Question,
    seed: u64,
    budget: &Budget,
) -> Result<(Plan, Vec<BigInt>), Miss> {
    let limit = fastrand::Rng::with_seed(seed).u64(3 << 29..1 << 31);
    let mut primes = primes_below(limit).map(PrimeField::from).peekable();
    let first = *primes.peek().ok_or(Miss::Special)?;
    let plan = Plan::new(&Image::new(first, matrix, question, budget)?, matrix, seed)?;
    let (mut lift, mut normalization, mut misses) = (Lift::default(), None, 0);
    let mut modulus = BigInt::from(1);
    loop {
        let batch = primes
            .by_ref()
            .take(rayon::current_num_threads().max(lift.primes() / 4));
        let residues = |field: PrimeField| {
            let (image, prime) = (
                Image::new(field, matrix, question, budget)?,
                field.characteristic(),
            );
            Ok((prime, plan.residues(&image, prime)?))
        };
        let images: Result<Vec<_>> = batch.collect_vec().into_par_iter().map(residues).collect();
        for (prime, image) in images? {
            match image.filter(|own| *normalization.get_or_insert(own.0) == own.0) {
                Some((_, residues)) => {
                    lift.include(prime, residues);
                    modulus *= prime;
                }
                None => misses += 1,
            }
        }
        if misses > lift.primes() {
            return Err(Miss::Special);
        } else if let Some(found) = lift.reconstruct(budget)? {
            let bits = found.numerators.iter().map(BigInt::bits).max();
            if bits.unwrap_or(0) + matrix.growth() < modulus.bits() {
                return Ok((plan, found.numerators));
            }
        }
    }
}
