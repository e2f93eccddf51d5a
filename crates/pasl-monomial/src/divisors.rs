//! Divisor search by masks.
//!
//! Monomials are kept in groups of 64. For each coordinate and small value, a group has the mask of
//! its members whose coordinate is at most that value. Intersecting the masks that a query selects
//! tests the whole group at once.

use smallvec::SmallVec;

use crate::Monomial;
use crate::packing::Width;

type Mask = u64;

const GROUP: usize = Mask::BITS as usize;
/// Values from the last level up share its mask, and are left to the exact test.
const LEVELS: usize = 8;

/// The coordinates in runs of eight, each capped at the last level.
type Levels = SmallVec<[[u8; 8]; 16]>;

/// A list of monomials that finds those dividing a given one.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    monomials: Vec<Monomial>,
    groups: Vec<Group>,
}

#[derive(Clone, Debug)]
struct Group {
    present: Mask,
    /// For each run of eight coordinates, value, and coordinate in the run.
    at_most: Vec<[[Mask; 8]; LEVELS]>,
}

impl Group {
    /// A superset of the members that divide a monomial with these levels.
    #[inline]
    fn candidates(&self, levels: &[[u8; 8]]) -> Mask {
        let mut bits = self.present;
        // The last coordinates come first: the first ones are the order's, and tell little.
        for (masks, run) in self.at_most.iter().zip(levels).rev() {
            for (place, &level) in run.iter().enumerate() {
                bits &= masks[usize::from(level) % LEVELS][place];
            }
            if bits == 0 {
                break;
            }
        }
        bits
    }
}

#[inline]
fn levels(monomial: &Monomial) -> Levels {
    const LAST: u64 = LEVELS as u64 - 1;
    if monomial.width == Width::NARROWEST {
        let cap = |&word: &u64| word - Width::NARROWEST.excess(word, LAST * 0x0101_0101_0101_0101);
        return monomial
            .words
            .iter()
            .map(cap)
            .map(u64::to_be_bytes)
            .collect();
    }
    let run =
        |run: usize| std::array::from_fn(|place| monomial.get(8 * run + place).min(LAST) as u8);
    (0..monomial.iter().len().div_ceil(8)).map(run).collect()
}

impl DivisorIndex {
    /// Every monomial pushed so far, hidden ones included.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Adds a monomial at the next position.
    pub fn push(&mut self, monomial: Monomial) {
        let (position, levels) = (self.monomials.len(), levels(&monomial));
        if position.is_multiple_of(GROUP) {
            self.groups.push(Group {
                present: 0,
                at_most: vec![[[0; 8]; LEVELS]; levels.len()],
            });
        }
        let (group, bit) = (&mut self.groups[position / GROUP], 1 << (position % GROUP));
        group.present |= bit;
        for (masks, run) in group.at_most.iter_mut().zip(levels) {
            for (place, level) in run.into_iter().enumerate() {
                let from_level = masks[usize::from(level)..].iter_mut();
                from_level.for_each(|masks| masks[place] |= bit);
            }
        }
        self.monomials.push(monomial);
    }

    /// Leaves the monomial at `position` out of later searches.
    pub fn hide(&mut self, position: usize) {
        if let Some(group) = self.groups.get_mut(position / GROUP) {
            group.present &= !(1 << (position % GROUP));
        }
    }

    /// The positions of the monomials that divide `multiple`, ascending.
    #[inline]
    pub fn divisors<'a>(
        &'a self,
        multiple: &'a Monomial,
    ) -> impl DoubleEndedIterator<Item = usize> + 'a {
        let levels = levels(multiple);
        let candidates = move |(number, group): (usize, &Group)| Positions {
            bits: group.candidates(&levels),
            first: GROUP * number,
        };
        let groups = self.groups.iter().enumerate();
        groups
            .flat_map(candidates)
            .filter(move |&position| self.monomials[position].divides(multiple))
    }

    /// The first of the [`divisors`](Self::divisors).
    #[inline]
    pub fn first_divisor(&self, multiple: &Monomial) -> Option<usize> {
        self.find_divisor(self.monomials.len(), multiple, |_| true)
    }

    /// The first of the [`divisors`](Self::divisors) before the position `end` that `accepts` takes.
    #[inline]
    pub fn find_divisor(
        &self,
        end: usize,
        multiple: &Monomial,
        accepts: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let levels = levels(multiple);
        let is_found =
            |&position: &usize| accepts(position) && self.monomials[position].divides(multiple);
        let mut groups = self.groups.iter().enumerate().take(end.div_ceil(GROUP));
        let first = groups.find_map(|(number, group)| {
            let (bits, first) = (group.candidates(&levels), GROUP * number);
            Positions { bits, first }.find(is_found)
        });
        first.filter(|&position| position < end)
    }

    /// Whether some monomial divides `multiple`.
    pub fn has_divisor(&self, multiple: &Monomial) -> bool {
        self.first_divisor(multiple).is_some()
    }
}

impl FromIterator<Monomial> for DivisorIndex {
    fn from_iter<I: IntoIterator<Item = Monomial>>(monomials: I) -> Self {
        let mut index = Self::default();
        monomials
            .into_iter()
            .for_each(|monomial| index.push(monomial));
        index
    }
}

/// The members of one group that a mask selects.
struct Positions {
    bits: Mask,
    first: usize,
}

impl Iterator for Positions {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let bit = std::num::NonZero::new(self.bits)?.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(self.first + bit as usize)
    }
}

impl DoubleEndedIterator for Positions {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        let bit = self.bits.checked_ilog2()?;
        self.bits ^= 1 << bit;
        Some(self.first + bit as usize)
    }
}
