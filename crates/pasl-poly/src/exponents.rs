//! Monomials in numbered variables, ordered lexicographically.
//!
//! Much of the work is many thousands of operations on polynomials of a few terms, in variables that
//! come and go. So these monomials have no ring, no key and, nearly always, no allocation.

use std::array::from_fn;
use std::cmp::Ordering;

use smallvec::SmallVec;

const WORDS: usize = 3;

/// The top bit of each byte, which is clear in a packed monomial.
const GUARDS: u64 = 0x8080_8080_8080_8080;

/// A monomial, in which earlier variables weigh more. It is `Packed` whenever it can be, so make one
/// with [`new`](Self::new) or by collecting its exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exponents {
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
    /// The monomial without variables.
    pub const ONE: Self = Packed([0; WORDS]);

    /// The monomial with these exponents.
    pub fn new(exponents: &[u64]) -> Self {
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

    /// The exponent of a variable.
    #[inline]
    pub fn get(&self, variable: usize) -> u64 {
        match self {
            Packed(words) => words
                .get(variable / 8)
                .map_or(0, |word| word >> (56 - 8 * (variable % 8)) & 0xff),
            Listed(exponents) => exponents.get(variable).copied().unwrap_or(0),
        }
    }

    /// The monomial with one exponent replaced.
    #[inline]
    pub fn with(&self, variable: usize, exponent: u64) -> Self {
        if let &Packed(mut words) = self
            && variable < 8 * WORDS
            && exponent <= 127
        {
            let (word, shift) = (&mut words[variable / 8], 56 - 8 * (variable % 8));
            *word = *word & !(0xff << shift) | exponent << shift;
            return Packed(words);
        }
        let own = |other| {
            if other == variable {
                exponent
            } else {
                self.get(other)
            }
        };
        (0..self.end().max(variable + 1)).map(own).collect()
    }

    /// The exponents of the first `count` variables.
    pub fn to_vec(&self, count: usize) -> Vec<u64> {
        (0..count).map(|variable| self.get(variable)).collect()
    }

    /// Each variable that occurs, with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (usize, u64)> + '_ {
        let powers = (0..self.end()).map(|variable| (variable, self.get(variable)));
        powers.filter(|&(_, exponent)| exponent > 0)
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> impl Iterator<Item = usize> + '_ {
        self.powers().map(|(variable, _)| variable)
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u64 {
        self.powers().map(|(_, exponent)| exponent).sum()
    }

    /// Whether no variable occurs.
    #[inline]
    pub fn is_one(&self) -> bool {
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
        variables
            .map(|variable| operation(self.get(variable), other.get(variable)))
            .collect()
    }

    /// The product.
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left + right, u64::saturating_add)
    }

    /// The quotient by a monomial that [`divides`](Self::divides) this one.
    #[inline]
    pub fn over(&self, divisor: &Self) -> Self {
        self.combine(divisor, |left, right| left - right, u64::saturating_sub)
    }

    /// Becomes the least common multiple of itself and another.
    #[inline]
    pub fn raise_to(&mut self, other: &Self) {
        if matches!(self, Packed(_)) || !other.divides(self) {
            *self = self.lcm(other);
        }
    }

    /// The least common multiple.
    #[inline]
    pub fn lcm(&self, other: &Self) -> Self {
        let larger = |left, right| right ^ (left ^ right) & at_least(left, right);
        self.combine(other, larger, u64::max)
    }

    /// The greatest common divisor.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        let smaller = |left, right| left ^ (left ^ right) & at_least(left, right);
        self.combine(other, smaller, u64::min)
    }

    /// Whether no exponent passes that in `multiple`.
    #[inline]
    pub fn divides(&self, multiple: &Self) -> bool {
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
        if let (Listed(own), Listed(other)) = (self, other) {
            return own.cmp(other);
        }
        let variables = || 0..self.end().max(other.end());
        let own = variables().map(|variable| self.get(variable));
        own.cmp(variables().map(|variable| other.get(variable)))
    }
}

impl FromIterator<u64> for Exponents {
    fn from_iter<I: IntoIterator<Item = u64>>(exponents: I) -> Self {
        Self::new(&exponents.into_iter().collect::<SmallVec<[u64; 64]>>())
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
