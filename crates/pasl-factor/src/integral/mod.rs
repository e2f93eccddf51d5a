//! Factoring in one variable over ZZ.
//!
//! The factors modulo a prime are lifted to a power of it. Which of them belong together is a
//! knapsack problem, which van Hoeij's method solves by lattice reduction in polynomial time.

mod hensel;
mod knapsack;
mod traces;

use itertools::Itertools;
use pasl_arith::rows::unit;
use pasl_arith::{
    BigUint, Budget, Integer, Integers, Result, Univariate, Zp, degree, prime_factors, primes_below,
};

use self::hensel::Lifted;
use self::knapsack::Knapsack;
use self::traces::Bounds;

/// The coefficients, with the constant first.
type Integral = Vec<Integer>;

/// The primes that are compared for the fewest factors.
const PRIMES: usize = 3;
/// Past this degree, factoring modulo a prime is a large part of the work.
const MIN_HIGH_DEGREE: usize = 48;

/// The bits of the largest number.
pub(crate) fn height(values: &[Integer]) -> u64 {
    values.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The primitive irreducible factors of a squarefree polynomial of positive degree.
pub(crate) fn factors(polynomial: &[Integer], budget: &Budget) -> Result<Vec<Integral>> {
    let polynomial = Univariate::new(&Integers::ZZ, budget).normalized(polynomial);
    if polynomial.len() > 2 && polynomial[0].is_zero() {
        return Ok([
            factors(&polynomial[1..], budget)?,
            vec![unit(&Integers::ZZ, 1)],
        ]
        .concat());
    }
    // The factors of g(x^k) are found within those of g, one prime of k at a time.
    let powers = polynomial.iter().positions(|value| !value.is_zero());
    let step = powers.fold(Integer::ZERO, |step, power| {
        step.gcd(&(power as i64).into())
    });
    let Integer::Small(step @ 2..) = step else {
        return recombined(polynomial, budget);
    };
    let prime = prime_factors(step as u64)[0] as usize;
    let mut all = Vec::new();
    for factor in factors(&polynomial.into_iter().step_by(prime).collect_vec(), budget)? {
        let mut inflated = vec![Integer::ZERO; degree(&factor) * prime + 1];
        inflated
            .iter_mut()
            .step_by(prime)
            .zip(factor)
            .for_each(|(own, value)| *own = value);
        all.extend(recombined(inflated, budget)?);
    }
    Ok(all)
}

fn recombined(polynomial: Integral, budget: &Budget) -> Result<Vec<Integral>> {
    let Some((field, mut local)) = local_factors(&polynomial, budget)? else {
        return Ok(vec![polynomial]);
    };
    // The factor that holds the longest local one is what the others leave.
    local.pop();
    let (bounds, count) = (Bounds::new(&polynomial), local.len() as u64);
    let (mut lifted, mut knapsack) = (
        Lifted::new(&polynomial, field, local, budget)?,
        Knapsack::new(count as usize),
    );
    let (mut bits, mut depth) = (
        (height(&polynomial) / 2).max(bounds.least()) + 3 * count + 24,
        4 + count as usize / 8,
    );
    loop {
        lifted.raise(bits)?;
        let mut tried = Vec::new();
        let mut attempt = |knapsack: &Knapsack| match knapsack.classes() {
            Some(classes) if classes.is_empty() || classes != tried => {
                tried = classes;
                lifted.divisors(&tried)
            }
            _ => Ok(None),
        };
        if let Some(factors) = attempt(&knapsack)? {
            return Ok(factors);
        }
        for column in bounds.columns(&lifted, depth)? {
            if let Some(factors) = knapsack.feed(column, lifted.modulus(), budget, &mut attempt)? {
                return Ok(factors);
            }
        }
        (bits, depth) = (2 * bits, depth.saturating_mul(2));
    }
}

/// A prime with the monic factors there, ascending by degree, unless the degrees at a few primes
/// already show that the polynomial is irreducible.
fn local_factors(polynomial: &[Integer], budget: &Budget) -> Result<Option<(Zp, Vec<Vec<u64>>)>> {
    if polynomial.len() == 2 {
        return Ok(None);
    }
    // Small primes are the cheapest.
    let octave =
        |bits: u32| primes_below(2 << bits).take_while(move |field| field.prime() >> bits != 0);
    let (mut possible, mut choices) =
        ((BigUint::from(1_u8) << polynomial.len()) - 1_u8, Vec::new());
    for field in (3..62).flat_map(octave) {
        let ring = Univariate::new(&field, budget);
        let image = polynomial
            .iter()
            .map(|value| value.residue(&field))
            .collect_vec();
        if image[0] == 0 || image[degree(&image)] == 0 || !ring.is_squarefree(&image)? {
            continue;
        }
        let parts = ring.by_degree(&ring.normalized(&image))?;
        let degrees = parts
            .iter()
            .flat_map(|(own, product)| vec![*own; degree(product) / own])
            .collect_vec();
        possible &= degrees
            .iter()
            .fold(BigUint::from(1_u8), |sums, own| (&sums << own) | sums);
        if possible.count_ones() == 2 {
            return Ok(None);
        }
        choices.push((degrees.len(), field, parts));
        // In high degree, another prime costs more than a lattice of moderate rank.
        let is_good =
            polynomial.len() > MIN_HIGH_DEGREE && degrees.len().pow(2) <= 8 * polynomial.len();
        if is_good || choices.len() == PRIMES {
            break;
        }
    }
    let (_, field, parts) = choices
        .into_iter()
        .min_by_key(|choice| choice.0)
        .expect("few primes are bad");
    let split = |(own, product): &(usize, Vec<u64>)| {
        Univariate::new(&field, budget).of_equal_degree(product, *own)
    };
    Ok(Some((
        field,
        parts.iter().map(split).flatten_ok().try_collect()?,
    )))
}
