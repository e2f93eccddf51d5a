//! Monomials stored side by side, and named by 32-bit ids.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::packing::{Width, Words};
use crate::{Monomial, Overflow};

/// The name of a monomial in one [`MonomialList`] or [`MonomialTable`](crate::MonomialTable). Ids
/// count up from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MonomialId(pub(crate) u32);

impl MonomialId {
    /// How many monomials came before this one.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What all the vectors of a list have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// They have this many coordinates.
    Plain(usize),
    /// They are those of grevlex in n variables: the sums of the first n, n - 1, …, 2 exponents, and
    /// then the exponents. Only n coordinates are stored, as they determine the rest.
    Grevlex(usize),
}

impl Layout {
    #[inline]
    fn stored(self) -> usize {
        match self {
            Self::Plain(count) | Self::Grevlex(count) => count,
        }
    }
}

/// A list of monomials of one layout. All share one width, and widen together; ids never change.
#[derive(Clone, Debug)]
pub struct MonomialList {
    layout: Layout,
    pub(crate) width: Width,
    /// The words of monomial `i` start at `i * stride`.
    words: Vec<u64>,
    pub(crate) stride: usize,
    len: usize,
}

impl MonomialList {
    /// An empty list.
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            width: Width::NARROWEST,
            words: Vec::new(),
            stride: Width::NARROWEST.words(layout.stored()),
            len: 0,
        }
    }

    /// What the monomials have in common.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The number of monomials.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether the list holds no monomial.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The id of each monomial, in order.
    pub fn ids(&self) -> impl Iterator<Item = MonomialId> + use<> {
        (0..=u32::MAX).take(self.len).map(MonomialId)
    }

    #[inline]
    pub(crate) fn words_of(&self, id: MonomialId) -> &[u64] {
        &self.words[id.index() * self.stride..][..self.stride]
    }

    /// The monomial that `id` names. The id must come from this list.
    #[inline]
    pub fn get(&self, id: MonomialId) -> Monomial {
        let (width, words) = (self.width, self.words_of(id));
        match self.layout {
            Layout::Plain(len) => Monomial::from_words(width, len, Words::from_slice(words)),
            Layout::Grevlex(count) => {
                let mut values =
                    SmallVec::<[u64; 128]>::from_elem(0, (2 * count).saturating_sub(1));
                let (sums, exponents) = values.split_at_mut(count);
                width.unpack(words, sums);
                for (exponent, pair) in exponents.iter_mut().zip(sums.windows(2).rev()) {
                    *exponent = pair[0].saturating_sub(pair[1]);
                }
                Monomial::from_words(width, values.len(), width.pack(&values))
            }
        }
    }

    /// The lexicographic order of the two monomials.
    #[inline]
    pub fn compare(&self, left: MonomialId, right: MonomialId) -> Ordering {
        self.words_of(left).cmp(self.words_of(right))
    }

    /// Adds a monomial at the end.
    pub fn push(&mut self, monomial: &Monomial) -> Result<MonomialId, Overflow> {
        self.widen(monomial.width);
        let mut words = Words::from_elem(0, self.stride);
        self.encode(monomial, &mut words);
        self.push_words(&words)
    }

    /// Adds at the end a monomial of another list with the same layout.
    #[inline]
    pub fn push_from(&mut self, other: &Self, id: MonomialId) -> Result<MonomialId, Overflow> {
        if self.width == other.width && self.layout == other.layout {
            self.push_words(other.words_of(id))
        } else {
            self.push(&other.get(id))
        }
    }

    #[inline]
    pub(crate) fn push_words(&mut self, words: &[u64]) -> Result<MonomialId, Overflow> {
        let id = MonomialId(u32::try_from(self.len).map_err(|_| Overflow)?);
        self.words.extend_from_slice(words);
        self.len += 1;
        Ok(id)
    }

    /// Writes the stored part of a monomial that is no wider than the list.
    #[inline]
    pub(crate) fn encode(&self, monomial: &Monomial, words: &mut [u64]) {
        let count = self.layout.stored();
        match monomial.words.get(..self.stride) {
            Some(own) if monomial.width == self.width => {
                words.copy_from_slice(own);
                self.width.clear_after(count, words);
            }
            _ => {
                let values: Vec<u64> = (0..count).map(|index| monomial.get(index)).collect();
                words.copy_from_slice(&self.width.pack(&values));
            }
        }
    }

    /// Makes the fields at least this wide.
    pub(crate) fn widen(&mut self, width: Width) {
        if width <= self.width {
            return;
        }
        let (mut words, mut values) = (Vec::new(), vec![0; self.layout.stored()]);
        for id in self.ids() {
            self.width.unpack(self.words_of(id), &mut values);
            words.extend_from_slice(&width.pack(&values));
        }
        (self.words, self.width, self.stride) = (words, width, width.words(values.len()));
    }
}
