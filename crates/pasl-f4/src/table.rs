//! The monomials of one matrix, numbered as any thread first meets them.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize};

use pasl_core::{Error, Result};

use crate::layout::Packed;

const EMPTY: u32 = u32::MAX;
/// A slot that a thread is about to fill.
const CLAIMED: u32 = u32::MAX - 1;

/// A hash table with open addressing, which grows only between the times when threads share it.
#[derive(Default)]
pub(crate) struct Table<const W: usize> {
    /// There is a place for one in three slots.
    monomials: Vec<[AtomicU64; W]>,
    slots: Vec<AtomicU32>,
    /// The numbers asked for, which exceed the places once the table is full.
    count: AtomicUsize,
}

impl<const W: usize> Table<W> {
    pub(crate) fn len(&self) -> usize {
        self.count.load(Relaxed).min(self.monomials.len())
    }

    pub(crate) fn get(&self, number: u32) -> Packed<W> {
        Packed::load(&self.monomials[number as usize])
    }

    /// Makes sure that so many more monomials fit.
    pub(crate) fn make_room(&mut self, more: usize) -> Result<()> {
        let len = self.len();
        self.count = len.into();
        if len + more <= self.monomials.len() {
            return Ok(());
        } else if len + more > 1 << 30 {
            return Err(Error::TooLarge(
                "a matrix is past the limit of 2^30 columns".into(),
            ));
        }
        let size = (3 * (len + more)).next_power_of_two();
        let mut slots = vec![EMPTY; size];
        for number in 0..len as u32 {
            let mut slot = self.get(number).digest() as usize & (size - 1);
            while slots[slot] != EMPTY {
                slot = (slot + 1) & (size - 1);
            }
            slots[slot] = number;
        }
        self.slots = slots.into_iter().map(AtomicU32::new).collect();
        (self.monomials).resize_with(size / 3, || std::array::from_fn(|_| AtomicU64::new(0)));
        Ok(())
    }

    /// Writes the numbers of the monomials that some places stand for, until the table is full, and
    /// tells how many it wrote.
    ///
    /// Most are in their first slot. Those are found with no branch, so that the loads overlap.
    #[inline(always)]
    pub(crate) fn number_all(
        &self,
        places: &[u32],
        monomial: impl Fn(u32) -> Packed<W>,
        numbers: &[AtomicU32],
    ) -> usize {
        let (slots, known) = (&self.slots[..], &self.monomials[..]);
        for (run, (places, numbers)) in places.chunks(64).zip(numbers.chunks(64)).enumerate() {
            for (&place, number) in places.iter().zip(numbers) {
                let slot = monomial(place).digest() as usize & (slots.len() - 1);
                number.store(slots[slot].load(Acquire), Relaxed);
            }
            let mut missed = 0_u64;
            for (bit, (&place, number)) in places.iter().zip(numbers).enumerate() {
                let number = number.load(Relaxed) as usize;
                let other = Packed::load(&known[number.min(known.len() - 1)]);
                missed |=
                    u64::from((number >= known.len()) | other.differs(monomial(place))) << bit;
            }
            while missed != 0 {
                let bit = missed.trailing_zeros() as usize;
                let Some(number) = self.number(monomial(places[bit])) else {
                    return 64 * run + bit;
                };
                numbers[bit].store(number, Relaxed);
                missed &= missed - 1;
            }
        }
        places.len()
    }

    /// The number of a monomial, unless it is new and the table is full.
    #[inline(always)]
    pub(crate) fn number(&self, monomial: Packed<W>) -> Option<u32> {
        let mut slot = monomial.digest() as usize;
        loop {
            slot &= self.slots.len() - 1;
            let number = self.slots[slot].load(Acquire);
            match self.monomials.get(number as usize) {
                Some(own) if Packed::load(own) == monomial => return Some(number),
                Some(_) => slot += 1,
                None => self.fill(&self.slots[slot], monomial)?,
            }
        }
    }

    /// Puts a monomial in a slot, unless another thread is quicker. It fails if the table is full.
    #[inline(never)]
    fn fill(&self, slot: &AtomicU32, monomial: Packed<W>) -> Option<()> {
        if slot
            .compare_exchange(EMPTY, CLAIMED, Relaxed, Relaxed)
            .is_err()
        {
            std::thread::yield_now();
            return Some(());
        }
        let number = self.count.fetch_add(1, Relaxed);
        let place = self
            .monomials
            .get(number)
            .map(|place| monomial.store(place));
        slot.store(place.map_or(EMPTY, |()| number as u32), Release);
        place
    }
}
