//! One owned monomial.

use std::cmp::Ordering;
use std::fmt;

use crate::Overflow;
use crate::packing::{Width, Words};

/// A packed vector of natural numbers, ordered lexicographically.
///
/// Operations on two monomials expect equal lengths, as the monomials of one algebra have.
#[derive(PartialEq, Eq, Hash)]
pub struct Monomial {
    // Always the narrowest width that fits, so equal vectors have equal words.
    pub(crate) width: Width,
    len: u32,
    pub(crate) words: Words,
}

impl Monomial {
    /// The monomial with these coordinates, each below 2^63.
    pub fn new(coordinates: &[u64]) -> Result<Self, Overflow> {
        let width = Width::holding(coordinates.iter().fold(0, |bits, value| bits | value))?;
        let len = u32::try_from(coordinates.len()).map_err(|_| Overflow)?;
        let words = width.pack(coordinates);
        Ok(Self { width, len, words })
    }

    /// The zero vector with `len` coordinates.
    pub fn one(len: usize) -> Self {
        let width = Width::NARROWEST;
        Self::from_words(width, len, Words::from_elem(0, width.words(len)))
    }

    /// Wraps words whose guards are clear, narrowing them if possible.
    #[inline]
    pub(crate) fn from_words(width: Width, len: usize, words: Words) -> Self {
        let len = len as u32;
        let packed = Self { width, len, words };
        if width == Width::NARROWEST {
            return packed;
        }
        Self::new(&packed.to_vec()).unwrap_or(packed)
    }

    /// Whether every coordinate is zero.
    pub fn is_one(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The coordinate at `index`, or 0 past the end.
    #[inline]
    pub fn get(&self, index: usize) -> u64 {
        if index < self.len as usize {
            self.width.get(&self.words, index)
        } else {
            0
        }
    }

    /// The coordinates in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + '_ {
        let (width, words) = (self.width, self.words.as_slice());
        (0..self.len as usize).map(move |index| width.get(words, index))
    }

    /// The indices of the nonzero coordinates, ascending.
    #[inline]
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        let width = self.width;
        self.words
            .iter()
            .enumerate()
            .flat_map(move |(number, &word)| width.nonzero(number, word))
    }

    /// A digest of the [`support`](Self::support). A divisor's has no bit that its multiple's lacks.
    #[inline]
    pub fn support_mask(&self) -> u64 {
        if self.width != Width::NARROWEST {
            let bit = |index: usize| 1 << (63 - 8 * (index % 8) - index / 8 % 8);
            return self.support().fold(0, |mask, index| mask | bit(index));
        }
        let words = self.words.iter().enumerate();
        words.fold(0, |mask, (number, &word)| {
            mask | Width::NARROWEST.marks(word) >> (number % 8)
        })
    }

    /// The coordinates, unpacked.
    pub fn to_vec(&self) -> Vec<u64> {
        self.iter().collect()
    }

    /// The sum of the vectors.
    pub fn product(&self, other: &Self) -> Result<Self, Overflow> {
        let mut sum = self.clone();
        if self.width == other.width && self.width.add(&self.words, &other.words, &mut sum.words) {
            return Ok(sum);
        }
        let sums: Vec<u64> = self.iter().zip(other.iter()).map(|(a, b)| a + b).collect();
        Self::new(&sums)
    }

    /// This vector plus `exponent` times another.
    #[inline]
    pub fn product_with_power(mut self, other: &Self, exponent: u64) -> Result<Self, Overflow> {
        if self.width == other.width
            && self
                .width
                .add_multiple(&mut self.words, &other.words, exponent)
        {
            return Ok(self);
        }
        self.product(&other.power(exponent)?)
    }

    /// The vector times `exponent`.
    pub fn power(&self, exponent: u64) -> Result<Self, Overflow> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let scaled: Option<Vec<u64>> = self.iter().map(|a| a.checked_mul(exponent)).collect();
        Self::new(&scaled.ok_or(Overflow)?)
    }

    /// Whether no coordinate exceeds that of `multiple`.
    #[inline]
    pub fn divides(&self, multiple: &Self) -> bool {
        match self.width.cmp(&multiple.width) {
            Ordering::Equal => self.width.is_below(&self.words, &multiple.words),
            Ordering::Greater => false,
            Ordering::Less => self.iter().zip(multiple.iter()).all(|(a, b)| a <= b),
        }
    }

    /// The difference of the vectors, if it has no negative coordinate.
    pub fn quotient(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.excess(divisor))
    }

    /// The difference of the vectors, with negative coordinates replaced by zero.
    #[inline]
    pub fn excess(&self, other: &Self) -> Self {
        let width = self.width;
        let words = if width == other.width {
            let mut words = Words::from_slice(&self.words);
            for (word, &other) in words.iter_mut().zip(other.words.as_slice()) {
                *word = width.excess(*word, other);
            }
            words
        } else {
            let pairs = self.iter().enumerate();
            width.pack(
                &pairs
                    .map(|(index, value)| value.saturating_sub(other.get(index)))
                    .collect::<Vec<_>>(),
            )
        };
        Self::from_words(width, self.len as usize, words)
    }
}

impl Clone for Monomial {
    // The derived clone would copy the words one at a time.
    #[inline]
    fn clone(&self) -> Self {
        let words = Words::from_slice(&self.words);
        Self { words, ..*self }
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.width == other.width && self.len == other.len {
            self.words.iter().cmp(other.words.iter())
        } else {
            self.iter().cmp(other.iter())
        }
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Monomial{:?}", self.to_vec())
    }
}
