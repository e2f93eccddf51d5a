//! Columns of indices, and the *pattern* of a product of them.
//!
//! Indices that all the columns share take no part in straightening, and of the rest only the
//! relative order matters. So a product is known by the places that each column takes among the
//! unshared indices, and one expansion serves all the products with those places.

use itertools::Itertools;
use smallvec::SmallVec;

/// A column of a tableau, ascending.
pub(crate) type Indices = SmallVec<[u32; 12]>;

/// The first row in which two columns, the taller one first, fail to be standard.
pub(crate) fn violation(first: &[u32], second: &[u32]) -> Option<usize> {
    first
        .iter()
        .zip(second)
        .position(|(first, second)| first > second)
}

/// Whether `lower` can stand to the left of `upper` in a standard tableau.
pub(crate) fn precedes(lower: &[u32], upper: &[u32]) -> bool {
    lower.len() >= upper.len() && violation(lower, upper).is_none()
}

/// Whether a column survives in the quotient by the columns that are not above the `floor`.
pub(crate) fn is_above(floor: Option<&[u32]>, column: &[u32]) -> bool {
    floor.is_none_or(|floor| precedes(floor, column))
}

/// Sorts columns as a standard tableau would have them: the taller first, and then by indices.
pub(crate) fn rank(column: &Indices) -> (std::cmp::Reverse<usize>, &[u32]) {
    (std::cmp::Reverse(column.len()), column)
}

/// The places below `count` that are not taken.
pub(crate) fn complement(places: &[u32], count: u32) -> Indices {
    let mut taken = places.iter().copied().peekable();
    (0..count)
        .filter(|place| taken.next_if_eq(place).is_none())
        .collect()
}

/// The pairs that are out of order when one ascending list is written before another.
pub(crate) fn inversions(before: &[u32], after: &[u32]) -> usize {
    let smaller = |index: &u32| after.partition_point(|other| other < index);
    before.iter().map(smaller).sum()
}

/// The indices of some columns, which turn columns into places and back.
pub(crate) struct Frame {
    shared: Indices,
    unshared: Indices,
}

impl Frame {
    pub(crate) fn new(columns: &[&[u32]]) -> Self {
        let mut all: SmallVec<[u32; 32]> = columns.iter().copied().flatten().copied().collect();
        all.sort_unstable();
        let (mut shared, mut unshared) = (Indices::new(), Indices::new());
        for copies in all.chunk_by(|left, right| left == right) {
            let is_shared = copies.len() == columns.len();
            if is_shared {
                &mut shared
            } else {
                &mut unshared
            }
            .push(copies[0]);
        }
        Self { shared, unshared }
    }

    /// The number of places.
    pub(crate) fn count(&self) -> u32 {
        self.unshared.len() as u32
    }

    pub(crate) fn places(&self, column: &[u32]) -> Indices {
        let place = |index: &u32| Some(self.unshared.binary_search(index).ok()? as u32);
        column.iter().filter_map(place).collect()
    }

    pub(crate) fn column(&self, places: &[u32]) -> Indices {
        let own = places.iter().map(|&place| self.unshared[place as usize]);
        own.merge(self.shared.iter().copied()).collect()
    }

    /// The column at some places, and the column at all the others.
    pub(crate) fn pair(&self, places: &[u32]) -> [Indices; 2] {
        [
            self.column(places),
            self.column(&complement(places, self.count())),
        ]
    }

    /// The floor in places: those above it give exactly the columns above `floor`. The shared
    /// indices, as a column, must be above `floor` themselves.
    pub(crate) fn floor(&self, floor: &[u32]) -> Indices {
        // A column is above the floor when each of its indices can be given its own index of the
        // floor, no greater than itself. A shared index does best to take the greatest that it can.
        let mut rest = Indices::from_slice(floor);
        for index in self.shared.iter().rev() {
            rest.remove(rest.partition_point(|other| other <= index) - 1);
        }
        let mut places = Indices::new();
        for index in rest {
            let least = self.unshared.partition_point(|&other| other < index) as u32;
            places.push(least.max(places.last().map_or(0, |last| last + 1)));
        }
        places.retain(|place| *place < self.count());
        places
    }
}
