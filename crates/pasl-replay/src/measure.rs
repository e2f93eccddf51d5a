//! Whether numbers that are known modulo some primes are short, without lifting them.
//!
//! In the notation of Chinese remaindering, the ratio of a number to the product M of the primes is
//! Σ sᵢ/pᵢ modulo 1. Only its first bits are computed.

use num_bigint::BigUint;
use num_traits::One;
use pasl_arith::lifting::{Combiner, MARGIN, Remaindering};
use pasl_arith::small_denominator;

/// The digits of a ratio that rounding can spoil: it errs by less than the sum of the sᵢ.
const ROUGH_DIGITS: usize = 2;
/// Ratios are computed to a multiple of this many digits.
const RUN: usize = 8;

/// The first digits of each 1/pᵢ, to each precision that is needed.
pub(crate) struct Reciprocals(Vec<Option<Combiner>>);

fn digits(bits: u64) -> usize {
    (bits + 1).div_ceil(32) as usize
}

fn runs(bits: u64) -> usize {
    (digits(bits) + ROUGH_DIGITS).div_ceil(RUN)
}

impl Reciprocals {
    /// They can tell whether a ratio is below 2^-bits, for each of these numbers of bits.
    pub(crate) fn new(primes: &[u32], bits: impl Iterator<Item = u64>) -> Self {
        let mut all: Vec<Option<Combiner>> = Vec::new();
        for runs in bits.map(runs) {
            all.resize_with(all.len().max(runs + 1), || None);
            all[runs].get_or_insert_with(|| {
                let unit = BigUint::one() << (32 * RUN * runs);
                let reciprocals: Vec<BigUint> = primes.iter().map(|&prime| &unit / prime).collect();
                Combiner::new(&reciprocals, RUN * runs)
            });
        }
        Self(all)
    }

    /// Whether the number with these sᵢ is sure to be below M/2^bits in absolute value.
    pub(crate) fn is_short(&self, shares: &[u32], bits: u64, ratio: &mut Vec<u32>) -> bool {
        let Some(Some(combiner)) = self.0.get(runs(bits)) else {
            return false;
        };
        combiner.combine(shares, ratio);
        let leading = &ratio[RUN * runs(bits) - digits(bits)..RUN * runs(bits)];
        leading.iter().all(|&digit| digit == 0) || leading.iter().all(|&digit| digit == u32::MAX)
    }
}

/// A common denominator, by which all numbers are multiplied before they are measured.
#[derive(Clone)]
pub(crate) struct Scale {
    pub(crate) denominator: BigUint,
    pub(crate) remaindering: Remaindering,
}

impl Scale {
    pub(crate) fn new(primes: &[u32], denominator: BigUint) -> Self {
        let mut remaindering = Remaindering::new(primes);
        remaindering.scale(&denominator);
        Self {
            denominator,
            remaindering,
        }
    }

    /// Whether the denominator is too short to be a multiple of M.
    pub(crate) fn has_room(&self) -> bool {
        self.denominator.bits() < self.remaindering.modulus().bits()
    }

    /// Takes in what the denominator lacks for the fraction with these residues, if they show it.
    pub(crate) fn extend(&mut self, residues: impl Iterator<Item = u32>) -> bool {
        let value = self.remaindering.value(residues);
        let factor = small_denominator(value.magnitude(), self.remaindering.modulus(), MARGIN);
        let Some(factor) = factor.filter(|factor| !factor.is_one()) else {
            return false;
        };
        self.remaindering.scale(&factor);
        self.denominator *= factor;
        self.has_room()
    }
}
