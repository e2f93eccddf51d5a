//! Divisor search by masks.
//!
//! Monomials are kept in groups of 64. For each coordinate and small value, a group has the mask of
//! its members whose coordinate is at most that value. Intersecting the masks that a query selects
//! tests 64 candidates at once.

use crate::Monomial;
use crate::packing::Width;

/// Values from the last level up share its mask, and are left to the exact test.
const LEVELS: usize = 8;

/// A list of monomials that finds those dividing a given one.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    monomials: Vec<Monomial>,
    groups: Vec<Group>,
}

#[derive(Clone, Debug)]
struct Group {
    present: u64,
    /// For each run of eight coordinates, coordinate in it, and value.
    at_most: Vec<[[u64; LEVELS]; 8]>,
}

impl Group {
    /// A superset of the members that divide `multiple`.
    #[inline]
    fn candidates(&self, multiple: &Monomial) -> u64 {
        let mut bits = self.present;
        // The last coordinates come first: the first ones are the order's, and tell little.
        for (run, masks) in self.at_most.iter().enumerate().rev() {
            for (masks, level) in masks.iter().zip(levels(multiple, run)) {
                bits &= masks[usize::from(level) % LEVELS];
            }
            if bits == 0 {
                break;
            }
        }
        bits
    }
}

/// A run of eight coordinates, each capped at the last level.
#[inline]
fn levels(monomial: &Monomial, run: usize) -> [u8; 8] {
    const LAST: u64 = LEVELS as u64 - 1;
    match monomial.words.get(run) {
        Some(&word) if monomial.width == Width::NARROWEST => {
            (word - Width::NARROWEST.excess(word, LAST * 0x0101_0101_0101_0101)).to_be_bytes()
        }
        _ => std::array::from_fn(|place| monomial.get(8 * run + place).min(LAST) as u8),
    }
}

impl DivisorIndex {
    /// Every monomial pushed so far, hidden ones included.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Adds a monomial at the next position.
    pub fn push(&mut self, monomial: Monomial) {
        let position = self.monomials.len();
        if position.is_multiple_of(64) {
            let at_most = vec![[[0; LEVELS]; 8]; monomial.iter().len().div_ceil(8)];
            self.groups.push(Group {
                present: 0,
                at_most,
            });
        }
        let (group, bit) = (&mut self.groups[position / 64], 1 << (position % 64));
        group.present |= bit;
        for (run, masks) in group.at_most.iter_mut().enumerate() {
            for (masks, level) in masks.iter_mut().zip(levels(&monomial, run)) {
                masks[usize::from(level)..]
                    .iter_mut()
                    .for_each(|mask| *mask |= bit);
            }
        }
        self.monomials.push(monomial);
    }

    /// Leaves the monomial at `position` out of later searches.
    pub fn hide(&mut self, position: usize) {
        if let Some(group) = self.groups.get_mut(position / 64) {
            group.present &= !(1 << (position % 64));
        }
    }

    /// The positions of the monomials that divide `multiple`, ascending.
    #[inline]
    pub fn divisors<'a>(
        &'a self,
        multiple: &'a Monomial,
    ) -> impl DoubleEndedIterator<Item = usize> + 'a {
        let candidates = move |(number, group): (usize, &Group)| Positions {
            bits: group.candidates(multiple),
            first: 64 * number,
        };
        let groups = self.groups.iter().enumerate();
        groups
            .flat_map(candidates)
            .filter(move |&position| self.monomials[position].divides(multiple))
    }

    /// The first of the [`divisors`](Self::divisors).
    #[inline]
    pub fn first_divisor(&self, multiple: &Monomial) -> Option<usize> {
        self.groups.iter().enumerate().find_map(|(number, group)| {
            let mut candidates = Positions {
                bits: group.candidates(multiple),
                first: 64 * number,
            };
            candidates.find(|&position| self.monomials[position].divides(multiple))
        })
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
    bits: u64,
    first: usize,
}

impl Iterator for Positions {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let bit = std::num::NonZero::new(self.bits)?.trailing_zeros();
        self.bits ^= 1 << bit;
        Some(self.first + bit as usize)
    }
}

impl DoubleEndedIterator for Positions {
    fn next_back(&mut self) -> Option<usize> {
        let bit = self.bits.checked_ilog2()?;
        self.bits ^= 1 << bit;
        Some(self.first + bit as usize)
    }
}
