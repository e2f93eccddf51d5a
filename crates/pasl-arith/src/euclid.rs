//! Euclid's algorithm on long integers, by Lehmer's method.
//!
//! The leading words of two numbers decide about 32 bits' worth of quotients, which are then applied
//! to the whole numbers in one pass. That is many times faster than the binary method of num-bigint.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The greatest common divisor, which is never negative.
pub fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    let (left, right) = (left.magnitude(), right.magnitude());
    let (larger, smaller) = (left.max(right), left.min(right));
    match smaller.to_u64() {
        Some(0) => return larger.clone().into(),
        Some(1) => return 1.into(),
        Some(word) => return word.gcd(&lowest_word(&(larger % word))).into(),
        None => {}
    }
    let mut remainders = Pair::new(larger, smaller);
    while remainders.0[1].iter().skip(1).any(|&word| word != 0) {
        match remainders.leading_steps() {
            Some(steps) => remainders.reduce(steps),
            None => _ = remainders.divide(),
        }
    }
    let [larger, smaller] = remainders.numbers().map(BigInt::from);
    gcd(&larger, &smaller)
}

/// The denominator d of the first fraction n/d congruent to `residue` for which |n|·d falls short of
/// the modulus by `margin` bits, at least 33. A residue taken at random hardly ever has one.
pub fn small_denominator(residue: &BigUint, modulus: &BigUint, margin: u64) -> Option<BigUint> {
    let mut remainders = Pair::new(modulus, residue);
    // Up to sign, each remainder is congruent to its cofactor times the residue.
    let mut cofactors = Pair::new(&BigUint::ZERO, &1_u8.into());
    loop {
        // The leading words never decide a quotient as large as the one looked for.
        while let Some(steps) = remainders.leading_steps() {
            remainders.reduce(steps);
            cofactors.extend(steps);
        }
        let ([larger, smaller], [earlier, later]) = (remainders.numbers(), cofactors.numbers());
        if smaller.is_zero() && !residue.is_zero() {
            return None;
        } else if larger.bits() > smaller.bits() + margin {
            return Some(later);
        } else if smaller.is_zero() {
            return None;
        }
        cofactors = Pair::new(&later, &(earlier + remainders.divide() * &later));
    }
}

fn lowest_word(number: &BigUint) -> u64 {
    number.iter_u64_digits().next().unwrap_or(0)
}

/// Several steps at once: the absolute values of their matrix, whose signs alternate.
#[derive(Clone, Copy)]
struct Steps {
    rows: [[u64; 2]; 2],
    is_odd: bool,
}

/// Two numbers as equally many words, lowest first. One of the last words is not zero.
struct Pair([Vec<u64>; 2]);

impl Pair {
    fn new(first: &BigUint, second: &BigUint) -> Self {
        let mut words = [first, second].map(BigUint::to_u64_digits);
        let len = words[0].len().max(words[1].len());
        words.iter_mut().for_each(|words| words.resize(len, 0));
        Self(words)
    }

    fn numbers(&self) -> [BigUint; 2] {
        let halves = |&word: &u64| [word as u32, (word >> 32) as u32];
        let number = |words: &Vec<u64>| BigUint::new(words.iter().flat_map(halves).collect());
        self.0.each_ref().map(number)
    }

    /// One step by long division, which gives its quotient.
    fn divide(&mut self) -> BigUint {
        let [larger, smaller] = self.numbers();
        let (quotient, remainder) = larger.div_rem(&smaller);
        *self = Self::new(&smaller, &remainder);
        quotient
    }

    /// The steps that the first 64 bits decide, unless there is none.
    fn leading_steps(&self) -> Option<Steps> {
        let shift = self.0[0].last()?.leading_zeros();
        let leading = |words: &Vec<u64>| match words[..] {
            [.., low, high] => ((u128::from(high) << 64 | u128::from(low)) << shift >> 64) as u64,
            _ => words[0] << shift,
        };
        let [mut larger, mut smaller] = self.0.each_ref().map(leading);
        let (mut rows, mut count) = ([[1, 0], [0, 1]], 0);
        while smaller >> 32 != 0 {
            let (quotient, remainder) = (larger / smaller, larger % smaller);
            let next = [0, 1].map(|side| rows[0][side] + quotient * rows[1][side]);
            // Jebelean's condition: the bits left out can push the remainder past neither end.
            if remainder < next[1] || smaller - remainder < next[1] + rows[1][1] {
                break;
            }
            (larger, smaller, rows, count) = (smaller, remainder, [rows[1], next], count + 1);
        }
        let is_odd = count % 2 == 1;
        (count > 0).then_some(Steps { rows, is_odd })
    }

    /// Applies steps to two successive remainders.
    fn reduce(&mut self, Steps { rows, is_odd }: Steps) {
        let [[a, b], [c, d]] = rows;
        let [first, second] = &mut self.0;
        let times = |factor: u64, word: u64| (u128::from(factor) * u128::from(word)) as i128;
        let (mut upper, mut lower) = (0_i128, 0_i128);
        for (first, second) in first.iter_mut().zip(second.iter_mut()) {
            let top = times(a, *first) - times(b, *second);
            let bottom = times(d, *second) - times(c, *first);
            upper += if is_odd { -top } else { top };
            lower += if is_odd { -bottom } else { bottom };
            (*first, *second) = (upper as u64, lower as u64);
            (upper, lower) = (upper >> 64, lower >> 64);
        }
        while first.last() == Some(&0) {
            first.pop();
            second.pop();
        }
    }

    /// Applies steps to the absolute values of two successive cofactors.
    fn extend(&mut self, Steps { rows, .. }: Steps) {
        let [first, second] = &mut self.0;
        let mut carries = [0_u128; 2];
        for (first, second) in first.iter_mut().zip(second.iter_mut()) {
            for (carry, [left, right]) in carries.iter_mut().zip(rows) {
                *carry += u128::from(left) * u128::from(*first);
                *carry += u128::from(right) * u128::from(*second);
            }
            (*first, *second) = (carries[0] as u64, carries[1] as u64);
            carries = carries.map(|carry| carry >> 64);
        }
        if carries != [0; 2] {
            first.push(carries[0] as u64);
            second.push(carries[1] as u64);
        }
    }
}
