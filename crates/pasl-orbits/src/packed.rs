//! Monomials in a few machine words.
//!
//! Each variable has a field whose top bit stays clear, and the least variable has the highest field.
//! So among monomials of one degree, the greater under grevlex is the smaller as a number.

use crate::halt::{Halt, Result};
use crate::order::Order;

/// A monomial, or some flags with one for each field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Packed<const W: usize>([u64; W]);

impl<const W: usize> Packed<W> {
    pub(crate) const ONE: Self = Self([0; W]);

    #[inline(always)]
    fn with(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| {
            operation(self.0[word], other.0[word])
        }))
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        self.with(other, u64::wrapping_add)
    }

    /// The quotient by a divisor.
    #[inline]
    pub(crate) fn over(self, divisor: Self) -> Self {
        self.with(divisor, u64::wrapping_sub)
    }

    #[inline]
    pub(crate) fn or(self, other: Self) -> Self {
        self.with(other, |left, right| left | right)
    }

    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        self.with(other, |left, right| left & right)
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.and(other).0.iter().fold(0, |any, word| any | word) != 0
    }

    /// Equality without a branch for each word.
    #[inline]
    pub(crate) fn equals(&self, other: &Self) -> bool {
        (0..W).fold(0, |any, word| any | self.0[word] ^ other.0[word]) == 0
    }

    /// A hash whose top bits are the good ones.
    #[inline]
    pub(crate) fn digest(&self) -> u64 {
        let step = |digest: u64, &word: &u64| {
            (digest.rotate_left(29) ^ word ^ word >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        self.0.iter().fold(0, step)
    }
}

/// Where each variable's field is.
#[derive(Clone)]
pub(crate) struct Layout<const W: usize> {
    /// The bits of a field.
    width: u32,
    /// The top bit of each field.
    guards: Packed<W>,
    /// Each variable as a monomial.
    variables: Vec<Packed<W>>,
    /// The word and the shift of each variable's field.
    fields: Vec<(u8, u8)>,
    /// The variable that each bit belongs to.
    owners: [[u8; 64]; W],
}

impl<const W: usize> Layout<W> {
    /// The greatest exponent that any layout holds.
    pub(crate) const MAX_EXPONENT: usize = 15;

    /// The layout with the widest fields, if the variables fit at all.
    pub(crate) fn new(order: &Order) -> Option<Self> {
        let slots = |width: usize| {
            itertools::iproduct!(0..W, (0..64 / width).rev().map(move |slot| slot * width))
        };
        let count = order.least_first.len();
        let width = [5, 4]
            .into_iter()
            .find(|&own| slots(own).count() >= count)?;
        let mut layout = Self {
            width: width as u32,
            guards: Packed::ONE,
            variables: vec![Packed::ONE; count],
            fields: vec![(0, 0); count],
            owners: [[0; 64]; W],
        };
        for (&variable, (word, shift)) in order.least_first.iter().zip(slots(width)) {
            layout.guards.0[word] |= 1 << (shift + width - 1);
            layout.variables[variable].0[word] = 1 << shift;
            layout.fields[variable] = (word as u8, shift as u8);
            layout.owners[word][shift..shift + width].fill(variable as u8);
        }
        Some(layout)
    }

    pub(crate) fn count(&self) -> usize {
        self.variables.len()
    }

    #[inline]
    pub(crate) fn variable(&self, variable: usize) -> Packed<W> {
        self.variables[variable]
    }

    /// The monomial with these powers, unless an exponent is too large.
    pub(crate) fn monomial(
        &self,
        powers: impl IntoIterator<Item = (usize, usize)>,
    ) -> Option<Packed<W>> {
        powers
            .into_iter()
            .try_fold(Packed::ONE, |product, (variable, exponent)| {
                let power = Packed(
                    self.variables[variable]
                        .0
                        .map(|word| word * exponent as u64),
                );
                (exponent >> (self.width - 1) == 0).then(|| product.times(power))
            })
    }

    /// Fails if a product of two monomials, or the [`or`](Packed::or) of several, has overflowed.
    #[inline]
    pub(crate) fn check(&self, product: Packed<W>) -> Result<()> {
        match (product.meets(self.guards), self.width) {
            (false, _) => Ok(()),
            (true, 4) => Err(Halt::Overflowed),
            (true, _) => Err(Halt::Unfit),
        }
    }

    #[inline]
    pub(crate) fn exponent(&self, monomial: &Packed<W>, variable: usize) -> usize {
        let (word, shift) = self.fields[variable];
        (monomial.0[usize::from(word) % W] >> shift) as usize & ((1 << self.width) - 1)
    }

    /// The variables that occur, each with its exponent.
    #[inline]
    pub(crate) fn powers(&self, monomial: Packed<W>) -> impl Iterator<Item = (usize, usize)> {
        let (mut flags, mut word) = (self.support(monomial).0, 0);
        std::iter::from_fn(move || {
            while *flags.get(word)? == 0 {
                word += 1;
            }
            let variable = usize::from(self.owners[word][flags[word].trailing_zeros() as usize]);
            flags[word] &= flags[word] - 1;
            Some((variable, self.exponent(&monomial, variable)))
        })
    }

    #[inline]
    pub(crate) fn degree(&self, monomial: Packed<W>) -> usize {
        self.powers(monomial).map(|(_, exponent)| exponent).sum()
    }

    /// A flag for each variable that occurs.
    #[inline]
    pub(crate) fn support(&self, monomial: Packed<W>) -> Packed<W> {
        let flags = |word: u64, guards: u64| word.wrapping_add(self.below(guards)) & guards;
        monomial.with(self.guards, flags)
    }

    /// Whether one monomial divides another.
    #[inline]
    pub(crate) fn divides(&self, divisor: Packed<W>, multiple: Packed<W>) -> bool {
        (multiple.or(self.guards).over(divisor).and(self.guards)).equals(&self.guards)
    }

    /// What is left of one monomial when its common factor with another is taken out.
    #[inline]
    pub(crate) fn excess(&self, monomial: Packed<W>, other: Packed<W>) -> Packed<W> {
        let difference = monomial.or(self.guards).over(other);
        difference.with(self.guards, |word, guards| word & self.below(word & guards))
    }

    /// All the lower bits of the fields that have these flags.
    #[inline]
    fn below(&self, flags: u64) -> u64 {
        flags - (flags >> (self.width - 1))
    }
}
