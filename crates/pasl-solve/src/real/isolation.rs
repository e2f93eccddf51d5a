//! Isolating the real roots of a squarefree integer polynomial, by Descartes' rule of signs.
//!
//! An interval holds no root if the Bernstein coefficients there have no change of sign, and one
//! if they have one. Otherwise it is halved. The halves' coefficients are averages, and are kept
//! only to a known error. When that leaves a sign in doubt, they are computed again exactly.

use itertools::Itertools;
use num_bigint::Sign;
use num_traits::{One, Signed, Zero};
use pasl_core::{BigInt, Budget, Result};

use super::root::{Dyadic, Root, shifted};
use crate::integral::Integral;
use crate::modular::degree;

/// The Bernstein coefficients on an interval, up to a positive factor and an error.
struct Bernstein {
    coefficients: Vec<BigInt>,
    error: u64,
}

/// The real roots, ascending.
pub(crate) fn isolate(polynomial: &[BigInt], budget: &Budget) -> Result<Vec<Root>> {
    let mirror = |(power, value): (usize, &BigInt)| {
        if power % 2 == 0 {
            value.clone()
        } else {
            -value
        }
    };
    let mirrored: Integral = polynomial.iter().enumerate().map(mirror).collect();
    let (negative, positive) = rayon::join(
        || positive_roots(&mirrored, budget),
        || positive_roots(polynomial, budget),
    );
    let zero = polynomial[0]
        .is_zero()
        .then(|| Root::exact(Dyadic::default()));
    let negative = negative?.into_iter().rev().map(Root::negated);
    Ok(negative.chain(zero).chain(positive?).collect())
}

fn positive_roots(polynomial: &[BigInt], budget: &Budget) -> Result<Vec<Root>> {
    // Fujiwara's bound: each root is below twice the greatest |c(n-i) / c(n)|^(1/i).
    let mut descending = polynomial.iter().rev().map(|value| value.bits() as i64);
    let leading = descending.next().unwrap_or(0);
    let sizes = descending
        .zip(1..)
        .map(|(bits, place)| (bits - leading).div_euclid(place) + 2);
    let start = Dyadic::new(BigInt::ZERO, sizes.max().unwrap_or(0));
    // An interval is given by its lower end, and is one unit in the last place long.
    let (mut roots, mut waiting) = (Vec::new(), vec![(start, None::<Bernstein>)]);
    while let Some((lower, known)) = waiting.pop() {
        let (signs, bernstein) = match known.and_then(|known| Some((known.signs()?, known))) {
            Some(certain) => certain,
            None => Bernstein::exact(polynomial, &lower, budget)?,
        };
        if signs[0] == Sign::NoSign && lower.mantissa.bit(0) {
            roots.push(Root::exact(lower.clone()));
        }
        let runs: Vec<Sign> = signs
            .into_iter()
            .filter(|&sign| sign != Sign::NoSign)
            .dedup()
            .collect();
        match runs[..] {
            [] | [_] => {}
            [first, _] => roots.push(Root::isolated(lower, first)),
            _ => {
                let [left, right] = bernstein.halves(budget)?;
                waiting.extend([
                    (lower.part(1, 1.into()), Some(right)),
                    (lower.part(1, 0.into()), Some(left)),
                ]);
            }
        }
    }
    Ok(roots)
}

impl Bernstein {
    /// The true signs of the coefficients, and enough of their bits to last for some halvings.
    fn exact(polynomial: &[BigInt], lower: &Dyadic, budget: &Budget) -> Result<(Vec<Sign>, Self)> {
        let last = degree(polynomial);
        let lowest = lower.exponent.min(0) * last as i64;
        let scale =
            |(power, value): (i64, &BigInt)| shifted(value, lower.exponent * power - lowest);
        let mut moved: Integral = (0..).zip(polynomial).map(scale).collect();
        translate(&mut moved, &lower.mantissa, budget)?;
        moved.reverse();
        translate(&mut moved, &BigInt::one(), budget)?;
        moved.reverse();
        // These are the Bernstein coefficients times binomial coefficients, which are below 2^n.
        let least = moved
            .iter()
            .map(BigInt::bits)
            .filter(|&bits| bits > 0)
            .min();
        let shift = 4 * last as i64 + 64 - least.unwrap_or(0) as i64;
        let (mut coefficients, mut binomial) = (Vec::new(), BigInt::one());
        for (place, value) in moved.iter().enumerate() {
            coefficients.push(shifted(value, shift) / &binomial);
            binomial = binomial * (last - place) / (place + 1);
        }
        let signs = moved.iter().map(BigInt::sign).collect();
        Ok((
            signs,
            Self {
                coefficients,
                error: 2,
            },
        ))
    }

    fn signs(&self) -> Option<Vec<Sign>> {
        let error = BigInt::from(self.error);
        let sign = |value: &BigInt| (value.abs() > error).then(|| value.sign());
        self.coefficients.iter().map(sign).collect()
    }

    /// De Casteljau's algorithm. It rounds each result once.
    fn halves(self, budget: &Budget) -> Result<[Self; 2]> {
        let (mut sums, mut left, mut right) = (self.coefficients, Vec::new(), Vec::new());
        for level in 0..sums.len() {
            budget.check()?;
            left.push(&sums[0] >> level);
            right.push(&sums[sums.len() - 1] >> level);
            for place in 1..sums.len() {
                let (earlier, later) = sums.split_at_mut(place);
                earlier[place - 1] += &later[0];
            }
            sums.pop();
        }
        right.reverse();
        let error = self.error + 1;
        Ok([left, right].map(|coefficients| Self {
            coefficients,
            error,
        }))
    }
}

/// Replaces T by T + `offset`.
fn translate(polynomial: &mut [BigInt], offset: &BigInt, budget: &Budget) -> Result<()> {
    for done in (0..degree(polynomial)).filter(|_| !offset.is_zero()) {
        budget.check_now()?;
        for place in (done + 1..polynomial.len()).rev() {
            let (lower, upper) = polynomial.split_at_mut(place);
            match offset.is_one() {
                true => lower[place - 1] += &upper[0],
                false => lower[place - 1] += &upper[0] * offset,
            }
        }
    }
    Ok(())
}
