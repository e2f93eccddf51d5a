//! Interning: a list in which each monomial is stored once.

use std::hash::{BuildHasher, Hasher};
use std::ops::Deref;

use ahash::RandomState;
use hashbrown::HashTable;

use crate::packing::Width;
use crate::{Layout, Monomial, MonomialId, MonomialList, Overflow};

const HASHER: RandomState = RandomState::with_seeds(2, 3, 5, 7);

/// A set of monomials of one layout. It dereferences to their list.
#[derive(Clone, Debug)]
pub struct MonomialTable {
    list: MonomialList,
    /// Each id with half of its hash, which spares growth and most mismatches a look at the list.
    ids: HashTable<(MonomialId, u32)>,
    /// The monomial being looked up.
    candidate: Vec<u64>,
}

impl Deref for MonomialTable {
    type Target = MonomialList;

    #[inline]
    fn deref(&self) -> &MonomialList {
        &self.list
    }
}

impl MonomialTable {
    /// An empty table.
    pub fn new(layout: Layout) -> Self {
        let list = MonomialList::new(layout);
        Self {
            ids: HashTable::new(),
            candidate: vec![0; list.stride],
            list,
        }
    }

    /// The bytes that the monomials and their index take.
    pub fn bytes(&self) -> usize {
        8 * self.list.stride * self.len() + 9 * self.ids.capacity()
    }

    /// The id of `monomial`, which is added if it is new.
    pub fn intern(&mut self, monomial: &Monomial) -> Result<MonomialId, Overflow> {
        if monomial.width > self.list.width {
            self.widen(monomial.width);
        }
        self.list.encode(monomial, &mut self.candidate);
        self.intern_candidate()
    }

    /// The id of a monomial from a list with the same layout.
    #[inline]
    pub fn intern_from(
        &mut self,
        other: &MonomialList,
        id: MonomialId,
    ) -> Result<MonomialId, Overflow> {
        if self.list.width != other.width || self.layout() != other.layout() {
            return self.intern(&other.get(id));
        }
        self.candidate.copy_from_slice(other.words_of(id));
        self.intern_candidate()
    }

    /// The id of the sum of two vectors.
    #[inline]
    pub fn product(&mut self, left: MonomialId, right: MonomialId) -> Result<MonomialId, Overflow> {
        loop {
            let (left, right) = (self.list.words_of(left), self.list.words_of(right));
            if self.list.width.add(left, right, &mut self.candidate) {
                return self.intern_candidate();
            }
            self.widen(self.list.width.wider()?);
        }
    }

    /// The id of the sum of a vector here and one in a list with the same layout.
    #[inline]
    pub fn product_with(
        &mut self,
        own: MonomialId,
        other: &MonomialList,
        foreign: MonomialId,
    ) -> Result<MonomialId, Overflow> {
        let (left, right) = (self.list.words_of(own), other.words_of(foreign));
        if self.list.width == other.width && other.width.add(left, right, &mut self.candidate) {
            return self.intern_candidate();
        }
        self.intern(&self.get(own).product(&other.get(foreign))?)
    }

    /// The id of the difference of two vectors, of which `divisor` must divide `multiple`.
    pub fn quotient(
        &mut self,
        multiple: MonomialId,
        divisor: MonomialId,
    ) -> Result<MonomialId, Overflow> {
        let (left, right) = (self.list.words_of(multiple), self.list.words_of(divisor));
        for ((word, &left), &right) in self.candidate.iter_mut().zip(left).zip(right) {
            *word = self.list.width.excess(left, right);
        }
        self.intern_candidate()
    }

    #[inline]
    fn intern_candidate(&mut self) -> Result<MonomialId, Overflow> {
        let half = half_hash(&self.candidate);
        let matches = |&(id, stored): &(MonomialId, u32)| {
            // Inline, as a call of `memcmp` costs more than these few words do.
            let pairs = || self.list.words_of(id).iter().zip(&self.candidate);
            stored == half && pairs().fold(0, |all, (stored, word)| all | (stored ^ word)) == 0
        };
        if let Some(&(id, _)) = self.ids.find(spread(half), matches) {
            return Ok(id);
        }
        let id = self.list.push_words(&self.candidate)?;
        self.index(id, half);
        Ok(id)
    }

    #[inline]
    fn index(&mut self, id: MonomialId, half: u32) {
        self.ids
            .insert_unique(spread(half), (id, half), |&(_, half)| spread(half));
    }

    #[cold]
    fn widen(&mut self, width: Width) {
        self.list.widen(width);
        self.candidate.resize(self.list.stride, 0);
        self.ids.clear();
        for id in self.list.ids() {
            self.index(id, half_hash(self.list.words_of(id)));
        }
    }
}

#[inline]
fn half_hash(words: &[u64]) -> u32 {
    let mut hasher = HASHER.build_hasher();
    words.iter().for_each(|&word| hasher.write_u64(word));
    hasher.finish() as u32
}

#[inline]
fn spread(half: u32) -> u64 {
    u64::from(half).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
