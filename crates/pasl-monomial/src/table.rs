//! Interning: monomials stored once, side by side, and named by 32-bit ids.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hasher};

use ahash::RandomState;
use hashbrown::HashTable;

use crate::packing::{Width, Words};
use crate::{Monomial, Overflow};

/// The name of a monomial in one [`MonomialTable`]. Ids count up from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MonomialId(u32);

impl MonomialId {
    /// How many monomials the table held before this one.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of monomials of one length. All share one width, and widen together; ids never change.
#[derive(Clone, Debug)]
pub struct MonomialTable {
    coordinates: usize,
    width: Width,
    /// The words of monomial `i` start at `i * candidate.len()`.
    words: Vec<u64>,
    /// Each id with half of its hash, which spares growth and most mismatches a look at `words`.
    ids: HashTable<(MonomialId, u32)>,
    hasher: RandomState,
    /// The monomial being looked up.
    candidate: Vec<u64>,
}

impl MonomialTable {
    /// An empty table for monomials with this many coordinates.
    pub fn new(coordinates: usize) -> Self {
        Self::with_width(coordinates, Width::NARROWEST)
    }

    fn with_width(coordinates: usize, width: Width) -> Self {
        Self {
            coordinates,
            width,
            words: Vec::new(),
            ids: HashTable::new(),
            hasher: RandomState::with_seeds(2, 3, 5, 7),
            candidate: vec![0; width.words(coordinates)],
        }
    }

    /// The number of monomials.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether the table holds no monomial.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The bytes that the monomials and their index take.
    pub fn bytes(&self) -> usize {
        8 * self.words.len() + 9 * self.ids.capacity()
    }

    #[inline]
    fn words_of(&self, id: MonomialId) -> &[u64] {
        let stride = self.candidate.len();
        &self.words[id.index() * stride..][..stride]
    }

    /// The monomial that `id` names. The id must come from this table.
    #[inline]
    pub fn get(&self, id: MonomialId) -> Monomial {
        let words = Words::from_slice(self.words_of(id));
        Monomial::from_words(self.width, self.coordinates, words)
    }

    /// The lexicographic order of the two monomials.
    #[inline]
    pub fn compare(&self, left: MonomialId, right: MonomialId) -> Ordering {
        self.words_of(left).cmp(self.words_of(right))
    }

    /// The id of `monomial`, which is added if it is new.
    pub fn intern(&mut self, monomial: &Monomial) -> Result<MonomialId, Overflow> {
        if monomial.width > self.width {
            self.widen(monomial.width)?;
        }
        if monomial.width == self.width && monomial.words.len() == self.candidate.len() {
            self.candidate.copy_from_slice(&monomial.words);
        } else {
            let values = (0..self.coordinates).map(|index| monomial.get(index));
            self.candidate
                .copy_from_slice(&self.width.pack(&values.collect::<Vec<_>>()));
        }
        self.intern_candidate()
    }

    /// The id of the sum of two vectors.
    #[inline]
    pub fn product(&mut self, left: MonomialId, right: MonomialId) -> Result<MonomialId, Overflow> {
        loop {
            let stride = self.candidate.len();
            let left = &self.words[left.index() * stride..][..stride];
            let right = &self.words[right.index() * stride..][..stride];
            if self.width.add(left, right, &mut self.candidate) {
                return self.intern_candidate();
            }
            self.widen(self.width.wider()?)?;
        }
    }

    /// The id of the sum of a vector here and one in another table.
    #[inline]
    pub fn product_with(
        &mut self,
        own: MonomialId,
        other: &Self,
        foreign: MonomialId,
    ) -> Result<MonomialId, Overflow> {
        let stride = self.candidate.len();
        let left = &self.words[own.index() * stride..][..stride];
        if self.width == other.width
            && self
                .width
                .add(left, other.words_of(foreign), &mut self.candidate)
        {
            return self.intern_candidate();
        }
        self.intern(&self.get(own).product(&other.get(foreign))?)
    }

    /// The id of [`Monomial::excess`], which is the quotient when `right` divides `left`.
    pub fn excess(&mut self, left: MonomialId, right: MonomialId) -> Result<MonomialId, Overflow> {
        let stride = self.candidate.len();
        let left = &self.words[left.index() * stride..][..stride];
        let right = &self.words[right.index() * stride..][..stride];
        for ((word, &left), &right) in self.candidate.iter_mut().zip(left).zip(right) {
            *word = self.width.excess(left, right);
        }
        self.intern_candidate()
    }

    #[inline]
    fn intern_candidate(&mut self) -> Result<MonomialId, Overflow> {
        let spread = |half: u32| u64::from(half).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut hasher = self.hasher.build_hasher();
        self.candidate
            .iter()
            .for_each(|&word| hasher.write_u64(word));
        let half = hasher.finish() as u32;
        let matches = |&(id, stored): &(MonomialId, u32)| {
            // Inline, as a call of `memcmp` costs more than these few words do.
            let differences = self
                .words_of(id)
                .iter()
                .zip(&self.candidate)
                .map(|(stored, word)| stored ^ word);
            stored == half && differences.fold(0, |all, bits| all | bits) == 0
        };
        if let Some(&(id, _)) = self.ids.find(spread(half), matches) {
            return Ok(id);
        }
        let id = MonomialId(u32::try_from(self.len()).map_err(|_| Overflow)?);
        self.words.extend_from_slice(&self.candidate);
        self.ids
            .insert_unique(spread(half), (id, half), |&(_, half)| spread(half));
        Ok(id)
    }

    #[cold]
    fn widen(&mut self, width: Width) -> Result<(), Overflow> {
        let mut wider = Self::with_width(self.coordinates, width);
        for id in (0..=u32::MAX).take(self.len()) {
            wider.intern(&self.get(MonomialId(id)))?;
        }
        *self = wider;
        Ok(())
    }
}
