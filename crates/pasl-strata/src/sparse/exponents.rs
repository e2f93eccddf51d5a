//! Monomials in numbered variables, ordered lexicographically.
//!
//! A chart is solved by many thousands of operations on polynomials of a few terms, in variables
//! that come and go. So these monomials have no ring, no key and, nearly always, no allocation.

use std::array::from_fn;
use std::cmp::Ordering;

const WORDS: usize = 3;

/// The top bit of each byte, which is clear in a packed monomial.
const GUARDS: u64 = 0x8080_8080_8080_8080;

/// `Packed` whenever it can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Exponents {
    /// A byte for each variable, the first in the highest place.
    Packed([u64; WORDS]),
    /// Without zeros at the end.
    Listed(Box<[u64]>),
}

use Exponents::{Listed, Packed};

/// All ones in each byte where `left` has at least what `right` has.
#[inline]
fn at_least(left: u64, right: u64) -> u64 {
    ((((left | GUARDS) - right) & GUARDS) >> 7) * 0xff
}

impl Exponents {
    pub(crate) const ONE: Self = Packed([0; WORDS]);

    pub(crate) fn new(exponents: &[u64]) -> Self {
        let used = exponents.iter().rposition(|&exponent| exponent > 0);
        let exponents = &exponents[..used.map_or(0, |last| last + 1)];
        if exponents.len() > 8 * WORDS || exponents.iter().any(|&exponent| exponent > 127) {
            return Listed(exponents.into());
        }
        let mut words = [0; WORDS];
        for (variable, exponent) in exponents.iter().enumerate() {
            words[variable / 8] |= exponent << (56 - 8 * (variable % 8));
        }
        Packed(words)
    }

    /// A number past that of every variable that occurs.
    fn end(&self) -> usize {
        match self {
            Packed(words) => words.iter().rposition(|&word| word != 0).map_or(0, |last| {
                8 * last + 8 - words[last].trailing_zeros() as usize / 8
            }),
            Listed(exponents) => exponents.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, variable: usize) -> u64 {
        match self {
            Packed(words) => words
                .get(variable / 8)
                .map_or(0, |word| word >> (56 - 8 * (variable % 8)) & 0xff),
            Listed(exponents) => exponents.get(variable).copied().unwrap_or(0),
        }
    }

    /// The monomial with one exponent replaced.
    #[inline]
    pub(crate) fn with(&self, variable: usize, exponent: u64) -> Self {
        if let &Packed(mut words) = self
            && variable < 8 * WORDS
            && exponent <= 127
        {
            let (word, shift) = (&mut words[variable / 8], 56 - 8 * (variable % 8));
            *word = *word & !(0xff << shift) | exponent << shift;
            return Packed(words);
        }
        let mut exponents = self.to_vec(self.end().max(variable + 1));
        exponents[variable] = exponent;
        Self::new(&exponents)
    }

    pub(crate) fn to_vec(&self, count: usize) -> Vec<u64> {
        (0..count).map(|variable| self.get(variable)).collect()
    }

    /// Each variable that occurs, with its exponent.
    pub(crate) fn powers(&self) -> impl Iterator<Item = (usize, u64)> + '_ {
        let powers = (0..self.end()).map(|variable| (variable, self.get(variable)));
        powers.filter(|&(_, exponent)| exponent > 0)
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.powers().map(|(variable, _)| variable)
    }

    pub(crate) fn degree(&self) -> u64 {
        self.powers().map(|(_, exponent)| exponent).sum()
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Packed([0, 0, 0]))
    }

    /// An operation on each pair of exponents, which `on_words` does for eight at once.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        on_words: impl Fn(u64, u64) -> u64,
        on_exponents: fn(u64, u64) -> u64,
    ) -> Self {
        if let (Packed(left), Packed(right)) = (self, other) {
            let words: [u64; WORDS] = from_fn(|word| on_words(left[word], right[word]));
            if (words[0] | words[1] | words[2]) & GUARDS == 0 {
                return Packed(words);
            }
        }
        self.combine_listed(other, on_exponents)
    }

    #[cold]
    fn combine_listed(&self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        let variables = 0..self.end().max(other.end());
        let exponents =
            variables.map(|variable| operation(self.get(variable), other.get(variable)));
        Self::new(&exponents.collect::<Vec<_>>())
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left + right, u64::saturating_add)
    }

    /// The quotient by a monomial that [`divides`](Self::divides) this one.
    #[inline]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.combine(divisor, |left, right| left - right, u64::saturating_sub)
    }

    #[inline]
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        let larger = |left, right| right ^ (left ^ right) & at_least(left, right);
        self.combine(other, larger, u64::max)
    }

    #[inline]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let smaller = |left, right| left ^ (left ^ right) & at_least(left, right);
        self.combine(other, smaller, u64::min)
    }

    #[inline]
    pub(crate) fn divides(&self, multiple: &Self) -> bool {
        if let (Packed(own), Packed(other)) = (self, multiple) {
            let spare = |word: usize| (other[word] | GUARDS) - own[word];
            return spare(0) & spare(1) & spare(2) & GUARDS == GUARDS;
        }
        self.divides_listed(multiple)
    }

    #[cold]
    fn divides_listed(&self, multiple: &Self) -> bool {
        self.powers()
            .all(|(variable, exponent)| exponent <= multiple.get(variable))
    }

    #[cold]
    fn compare_listed(&self, other: &Self) -> Ordering {
        let variables = || 0..self.end().max(other.end());
        let own = variables().map(|variable| self.get(variable));
        own.cmp(variables().map(|variable| other.get(variable)))
    }
}

impl Ord for Exponents {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Packed(left), Packed(right)) => {
                (left[0], left[1], left[2]).cmp(&(right[0], right[1], right[2]))
            }
            _ => self.compare_listed(other),
        }
    }
}

impl PartialOrd for Exponents {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
