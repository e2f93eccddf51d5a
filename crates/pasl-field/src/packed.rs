//! Finite fields whose elements fit in a word.
//!
//! An element is a polynomial in the generator. Its coefficients lie side by side in the word, lowest
//! first. For an odd prime each has a spare bit above it, so that all are added at once.

use pasl_arith::{Domain, Finite, Zp};

/// Logarithms are kept for a field of at most this many elements, whose words are below `TABLE`.
const TABULATED: u64 = 1 << 16;
const TABLE: u64 = 1 << 21;

/// The most coefficients that fit in a word for an odd prime: 3 takes three bits.
const DIGITS: usize = 21;

/// A finite field whose elements are words: their coefficients on the powers of the generator, side by
/// side. [`GeneralField::packed`](crate::GeneralField::packed) gives it to vector kernels.
#[derive(Clone, Debug)]
pub struct Packed {
    prime: Zp,
    characteristic: u64,
    degree: u32,
    width: u32,
    overflow: u64,
    /// The word with 1 in every place.
    ones: u64,
    tables: Option<Tables>,
}

#[derive(Clone, Debug)]
struct Tables {
    logarithms: Vec<u16>,
    /// Two periods of the powers of a primitive element, so that a sum of logarithms is an index.
    powers: Vec<u32>,
}

impl Packed {
    /// The modulus is given without its leading 1. There is none if elements need more than a word.
    /// Sums and products are right even if it is reducible.
    pub(crate) fn new(prime: Zp, lower: &[u64]) -> Option<Self> {
        let characteristic = prime.characteristic();
        let width = match characteristic {
            2 => 1,
            odd => odd.ilog2() + 2,
        };
        let degree = u32::try_from(lower.len()).ok()?;
        (u64::from(degree) * u64::from(width) <= 64).then(|| {
            let mut ring = Self {
                prime,
                characteristic,
                degree,
                width,
                overflow: 0,
                ones: 0,
                tables: None,
            };
            ring.ones = ring.pack(lower.iter().map(|_| 1));
            ring.overflow = ring.negate(&ring.pack(lower.iter().copied()));
            ring
        })
    }

    /// The bits that one coefficient takes.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The bits that an element takes.
    pub fn bits(&self) -> u32 {
        self.degree * self.width
    }

    /// The generator to the power of the degree.
    pub fn overflow(&self) -> u64 {
        self.overflow
    }

    /// The number of nonzero elements.
    fn units(&self) -> u64 {
        (u128::from(self.characteristic).pow(self.degree) - 1) as u64
    }

    /// Makes products a matter of looking up, if the field is small.
    pub(crate) fn tabulate(&mut self) {
        let (units, end) = (self.units(), 1_u128 << self.bits());
        if self.degree == 1 || units >= TABULATED || end > TABLE.into() {
            return;
        }
        let powers_of = |base: u64| -> Vec<u32> {
            let next = |power: &u64| Some(self.multiply(power, &base)).filter(|&next| next != 1);
            std::iter::successors(Some(1), next)
                .map(|power| power as u32)
                .collect()
        };
        let candidates = (self.characteristic..).map(|number| self.numbered(number));
        let mut cycles = candidates.map(powers_of);
        let cycle = cycles.find(|cycle| cycle.len() as u64 == units);
        let cycle = cycle.expect("the units of a finite field are cyclic");
        let mut logarithms = vec![0; end as usize];
        for (exponent, &power) in cycle.iter().enumerate() {
            logarithms[power as usize] = exponent as u16;
        }
        let powers = cycle.repeat(2);
        self.tables = Some(Tables { logarithms, powers });
    }

    /// The element whose coefficients are the digits of a number in base p.
    fn numbered(&self, number: u64) -> u64 {
        let digit = |place| number / self.characteristic.pow(place) % self.characteristic;
        self.pack((0..self.degree).map(digit))
    }

    /// The element with these coefficients, lowest first. Any past the degree are left out.
    pub fn pack(&self, coefficients: impl IntoIterator<Item = u64>) -> u64 {
        let placed = coefficients.into_iter().zip(0..self.degree);
        placed.fold(0, |word, (own, place)| word | own << (place * self.width))
    }

    pub(crate) fn unpack(&self, word: u64) -> impl Iterator<Item = u64> {
        let (width, mask) = (self.width, u64::MAX >> (64 - self.width));
        (0..self.degree).map(move |place| word >> (place * width) & mask)
    }

    /// Reduces coefficients that are below 2p. The spare bit tells which have reached p.
    #[inline]
    fn fold(&self, word: u64) -> u64 {
        let (spare, prime) = (self.width - 1, self.characteristic);
        let reached = (word + self.ones * ((1 << spare) - prime)) >> spare & self.ones;
        word - reached * prime
    }

    fn multiply_bits(&self, mut left: u64, mut right: u64) -> u64 {
        let (mut product, top) = (0, self.degree - 1);
        while right != 0 {
            product ^= left * (right & 1);
            left = ((left & !(1 << top)) << 1) ^ (self.overflow * (left >> top));
            right >>= 1;
        }
        product
    }

    /// A sum gets fewer than 2·degree products of two digits, which a word holds.
    fn multiply_digits(&self, left: u64, right: u64) -> u64 {
        let (mut sums, degree) = ([0; 2 * DIGITS], self.degree as usize);
        let add_multiple = |sums: &mut [u64], factor: u64, word: u64| {
            let pairs = sums.iter_mut().zip(self.unpack(word));
            pairs.for_each(|(sum, digit)| *sum += factor * digit);
        };
        for (place, factor) in self.unpack(left).enumerate() {
            add_multiple(&mut sums[place..], factor, right);
        }
        for place in (0..degree - 1).rev() {
            let factor = self.prime.reduce(sums[place + degree]);
            add_multiple(&mut sums[place..], factor, self.overflow);
        }
        self.pack(sums[..degree].iter().map(|&sum| self.prime.reduce(sum)))
    }
}

impl Domain for Packed {
    type Element = u64;

    #[inline]
    fn characteristic(&self) -> u64 {
        self.characteristic
    }

    fn integer(&self, value: i64) -> u64 {
        self.prime.integer(value)
    }

    #[inline]
    fn add(&self, left: &u64, right: &u64) -> u64 {
        match self.characteristic {
            2 => left ^ right,
            _ => self.fold(left + right),
        }
    }

    #[inline]
    fn negate(&self, &word: &u64) -> u64 {
        match self.characteristic {
            2 => word,
            prime => self.fold(self.ones * prime - word),
        }
    }

    #[inline]
    fn multiply(&self, &left: &u64, &right: &u64) -> u64 {
        match &self.tables {
            _ if left == 0 || right == 0 => 0,
            Some(Tables { logarithms, powers }) => {
                let logarithm = |word: u64| usize::from(logarithms[word as usize]);
                powers[logarithm(left) + logarithm(right)].into()
            }
            None if self.degree == 1 => self.prime.multiply(&left, &right),
            None if self.characteristic == 2 => self.multiply_bits(left, right),
            None => self.multiply_digits(left, right),
        }
    }

    fn inverse(&self, word: &u64) -> Option<u64> {
        match &self.tables {
            _ if *word < self.characteristic => self.prime.inverse(word),
            Some(Tables { logarithms, powers }) => {
                Some(powers[powers.len() / 2 - usize::from(logarithms[*word as usize])].into())
            }
            None => Some(self.power(word, self.units() - 1)),
        }
    }

    #[inline]
    fn is_zero(&self, &word: &u64) -> bool {
        word == 0
    }
}

impl Finite for Packed {
    fn degree(&self) -> u32 {
        self.degree
    }

    fn random(&self, random: &mut fastrand::Rng) -> u64 {
        match self.characteristic {
            2 => random.u64(..) >> (64 - self.degree),
            prime => self.pack(std::iter::repeat_with(|| random.u64(..prime))),
        }
    }
}
