//! The word layout.
//!
//! A word holds 8, 4, 2 or 1 fields, the first coordinate in the highest bits, so that words
//! compare as their coordinates do. The top bit of each field is a guard, clear in every stored
//! value: a sum that sets it needs wider fields, and a difference that takes it was negative.

use smallvec::SmallVec;

use crate::Overflow;

pub(crate) type Words = SmallVec<[u64; 8]>;

/// The base-2 logarithm of a field's size in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Width(u8);

impl Width {
    pub(crate) const NARROWEST: Self = Self(3);

    /// The narrowest width that holds `value` below its guard.
    pub(crate) fn holding(value: u64) -> Result<Self, Overflow> {
        let fits = |width: &Self| value >> (width.bits() - 1) == 0;
        (3..=6).map(Self).find(fits).ok_or(Overflow)
    }

    pub(crate) fn wider(self) -> Result<Self, Overflow> {
        Self::holding(1 << (self.bits() - 1))
    }

    #[inline]
    fn bits(self) -> usize {
        1 << self.0
    }

    #[inline]
    pub(crate) fn words(self, len: usize) -> usize {
        (len << self.0).div_ceil(64)
    }

    #[inline]
    fn guards(self) -> u64 {
        match self.0 {
            3 => 0x8080_8080_8080_8080,
            4 => 0x8000_8000_8000_8000,
            5 => 0x8000_0000_8000_0000,
            _ => 0x8000_0000_0000_0000,
        }
    }

    #[inline]
    pub(crate) fn get(self, words: &[u64], index: usize) -> u64 {
        let bit = index << self.0;
        (words[bit / 64] << (bit % 64)) >> (64 - self.bits())
    }

    /// The guards of the nonzero fields.
    #[inline]
    pub(crate) fn marks(self, word: u64) -> u64 {
        (word + !self.guards()) & self.guards()
    }

    /// The indices of the nonzero fields in the word with this number.
    #[inline]
    pub(crate) fn nonzero(self, number: usize, word: u64) -> impl Iterator<Item = usize> {
        let mut marks = self.marks(word);
        std::iter::from_fn(move || {
            let bit = marks.checked_ilog2()?;
            marks ^= 1 << bit;
            Some((64 * number + 63 - bit as usize) >> self.0)
        })
    }

    /// Reads as many fields as there are `values`.
    #[inline]
    pub(crate) fn unpack(self, words: &[u64], values: &mut [u64]) {
        if self == Self::NARROWEST {
            for (run, word) in values.chunks_mut(8).zip(words) {
                let fields = run.iter_mut().zip(word.to_be_bytes());
                fields.for_each(|(value, field)| *value = field.into());
            }
        } else {
            let places = values.iter_mut().enumerate();
            places.for_each(|(index, value)| *value = self.get(words, index));
        }
    }

    /// Clears what follows the first `len` fields in the last of their words.
    #[inline]
    pub(crate) fn clear_after(self, len: usize, words: &mut [u64]) {
        let bit = len << self.0;
        if let Some(last) = words.get_mut(bit / 64) {
            *last &= !(u64::MAX >> (bit % 64));
        }
    }

    pub(crate) fn pack(self, values: &[u64]) -> Words {
        let mut words = Words::from_elem(0, self.words(values.len()));
        if self == Self::NARROWEST {
            let (runs, rest) = values.as_chunks::<8>();
            for (word, run) in words.iter_mut().zip(runs) {
                *word = u64::from_be_bytes(run.map(|value| value as u8));
            }
            if let Some(last) = words.get_mut(runs.len()) {
                *last = self.word(rest);
            }
        } else {
            for (word, run) in words.iter_mut().zip(values.chunks(64 / self.bits())) {
                *word = self.word(run);
            }
        }
        words
    }

    fn word(self, run: &[u64]) -> u64 {
        (1..).zip(run).fold(0, |word, (place, value)| {
            word | value << (64 - place * self.bits())
        })
    }

    /// Writes `left + right`, and tells whether every field still fits.
    #[inline]
    pub(crate) fn add(self, left: &[u64], right: &[u64], sum: &mut [u64]) -> bool {
        let mut seen = 0;
        for ((sum, left), right) in sum.iter_mut().zip(left).zip(right) {
            *sum = left + right;
            seen |= *sum;
        }
        seen & self.guards() == 0
    }

    /// Adds a multiple of `other` if a quick test shows that every field then fits, and tells whether it did.
    #[inline]
    pub(crate) fn add_multiple(self, sum: &mut [u64], other: &[u64], factor: u64) -> bool {
        let units = self.guards() >> (self.bits() - 1);
        let is_plain =
            factor >> (self.bits() - 1) == 0 && other.iter().all(|word| word & !units == 0);
        let sums = sum.iter().zip(other).map(|(sum, word)| sum + word * factor);
        let fits = is_plain && sums.fold(0, |all, sum| all | sum) & self.guards() == 0;
        if fits {
            sum.iter_mut()
                .zip(other)
                .for_each(|(sum, word)| *sum += word * factor);
        }
        fits
    }

    /// Whether no field of `small` exceeds its field in `large`.
    #[inline]
    pub(crate) fn is_below(self, small: &[u64], large: &[u64]) -> bool {
        let guards = self.guards();
        let mut pairs = small.iter().zip(large).rev();
        pairs.all(|(small, large)| ((large | guards) - small) & guards == guards)
    }

    /// `max(left - right, 0)` in each field of a word.
    #[inline]
    pub(crate) fn excess(self, left: u64, right: u64) -> u64 {
        let difference = (left | self.guards()) - right;
        let kept = difference & self.guards();
        difference & (kept - (kept >> (self.bits() - 1)))
    }
}
