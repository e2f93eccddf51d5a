//! A priority queue of columns that sorts only as far as it must.
//!
//! It is a quicksort that always splits the greatest bucket. Most terms of a row cancel before their
//! turn, and leave at the next split of their bucket, where a heap would have to sort them all.

use pasl_monomial::{MonomialId, MonomialList};

/// A monomial, and its column.
pub(super) type Entry = (MonomialId, u32);

/// Distinct monomials, given out from the greatest.
#[derive(Default)]
pub(super) struct Queue {
    /// Ascending. No entry is below its bucket's floor, or as high as the next floor.
    floors: Vec<MonomialId>,
    /// The first has no floor. Those after the last floor are empty, and kept for their capacity.
    buckets: Vec<Vec<Entry>>,
}

impl Queue {
    #[inline]
    pub(super) fn push(&mut self, entry: Entry, monomials: &MonomialList) {
        let is_reached = |&floor: &MonomialId| monomials.compare(floor, entry.0).is_le();
        let number = self.floors.partition_point(is_reached);
        self.bucket(number).push(entry);
    }

    /// The greatest column that `is_kept` accepts. Those that it rejects leave the queue.
    pub(super) fn pop(
        &mut self,
        monomials: &MonomialList,
        mut is_kept: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        loop {
            let top = self.floors.len();
            let bucket = self.bucket(top);
            bucket.retain(|&(_, column)| is_kept(column));
            let mut sample = match bucket[..] {
                [] => {
                    self.floors.pop()?;
                    continue;
                }
                [_] => return bucket.pop().map(|(_, column)| column),
                [first, .., last] => [first, bucket[bucket.len() / 2], last],
            };
            sample.sort_unstable_by(|left, right| monomials.compare(left.0, right.0));
            let floor = sample[1 + usize::from(sample[0] == sample[1])].0;
            let mut upper = std::mem::take(self.bucket(top + 1));
            self.buckets[top].retain(|&entry| {
                let is_lower = monomials.compare(entry.0, floor).is_lt();
                if !is_lower {
                    upper.push(entry);
                }
                is_lower
            });
            self.buckets[top + 1] = upper;
            self.floors.push(floor);
        }
    }

    /// Empties the queue, giving its columns in no order.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = u32> {
        self.floors.clear();
        let entries = self.buckets.iter_mut().flat_map(|bucket| bucket.drain(..));
        entries.map(|(_, column)| column)
    }

    #[inline]
    fn bucket(&mut self, number: usize) -> &mut Vec<Entry> {
        if number == self.buckets.len() {
            self.buckets.push(Vec::new());
        }
        &mut self.buckets[number]
    }
}
