//! Divisor search by masks.
//!
//! Monomials are kept in groups of 64. For each coordinate and small value, a group has the mask of
//! its members whose coordinate is at most that value. Intersecting the masks that a query selects
//! tests 64 candidates at once.

use smallvec::SmallVec;

use crate::Monomial;

/// Values from here up have no mask, and are left to the exact test.
const LEVELS: usize = 8;

/// A list of monomials that finds those dividing a given one.
#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    monomials: Vec<Monomial>,
    groups: Vec<Group>,
    /// The greatest value of each coordinate: a query that reaches it learns nothing there.
    greatest: Vec<u64>,
}

#[derive(Clone, Debug)]
struct Group {
    present: u64,
    /// At `coordinate * LEVELS + value`.
    at_most: Vec<u64>,
}

impl DivisorIndex {
    /// Every monomial pushed so far, hidden ones included.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// Adds a monomial at the next position.
    pub fn push(&mut self, monomial: Monomial) {
        let position = self.monomials.len();
        if position == 0 {
            self.greatest = monomial.to_vec();
        }
        if position.is_multiple_of(64) {
            let at_most = vec![0; self.greatest.len() * LEVELS];
            self.groups.push(Group {
                present: 0,
                at_most,
            });
        }
        let (group, bit) = (&mut self.groups[position / 64], 1 << (position % 64));
        group.present |= bit;
        let columns = group.at_most.chunks_mut(LEVELS).zip(&mut self.greatest);
        for ((masks, greatest), value) in columns.zip(monomial.iter()) {
            *greatest = value.max(*greatest);
            for mask in &mut masks[value.min(LEVELS as u64) as usize..] {
                *mask |= bit;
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
    pub fn divisors<'a>(
        &'a self,
        multiple: &'a Monomial,
    ) -> impl DoubleEndedIterator<Item = usize> + 'a {
        // The last coordinates come first: the first ones are the order's, and tell little.
        let mut masks = SmallVec::<[u32; 64]>::new();
        for (coordinate, (value, &greatest)) in
            multiple.iter().zip(&self.greatest).enumerate().rev()
        {
            if value < greatest.min(LEVELS as u64) {
                masks.push((coordinate * LEVELS) as u32 + value as u32);
            }
        }
        let candidates = move |(number, group): (usize, &Group)| {
            let mut bits = group.present;
            for chunk in masks.chunks(8) {
                bits = chunk
                    .iter()
                    .fold(bits, |bits, &mask| bits & group.at_most[mask as usize]);
                if bits == 0 {
                    break;
                }
            }
            Positions {
                bits,
                first: 64 * number,
            }
        };
        let groups = self.groups.iter().enumerate();
        groups
            .flat_map(candidates)
            .filter(move |&position| self.monomials[position].divides(multiple))
    }

    /// Whether some monomial divides `multiple`.
    pub fn has_divisor(&self, multiple: &Monomial) -> bool {
        self.divisors(multiple).next().is_some()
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
