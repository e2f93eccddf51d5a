//! Sets of monomials as bits, 512 at a time.
//!
//! For each variable and each small number, a mask tells which monomials have at most that exponent.
//! The divisors of a monomial are an intersection of such masks, and its multiples avoid a union.

use pulp::{Arch, Simd, WithSimd};

const WORDS: usize = 8;
pub(crate) const GROUP: usize = 64 * WORDS;
/// Larger exponents have no mask, and are left to an exact test.
const MAX_LEVELS: u64 = 64;
/// A packed monomial has fewer variables.
const MAX_VARIABLES: usize = 64;

/// Some of the monomials of a group.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Mask([u64; WORDS]);

impl Mask {
    /// Takes out the first, and gives its place in the group.
    #[inline]
    pub(crate) fn take_first(&mut self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        let bit = self.0[word].trailing_zeros() as usize;
        self.0[word] &= self.0[word] - 1;
        Some(64 * word + bit)
    }
}

/// The numbers of some masks of a group.
pub(crate) struct Choice {
    masks: [u16; MAX_VARIABLES],
    len: usize,
}

pub(crate) struct Masks {
    /// For each variable, the number of its first mask in a group, and how many it has.
    levels: Vec<(u16, u16)>,
    /// Those of one group after another. The first of each has all its monomials.
    masks: Vec<Mask>,
    stride: usize,
    instructions: Arch,
}

impl Masks {
    /// The masks of so many monomials, given their exponents one monomial after another.
    pub(crate) fn new(count: usize, variables: usize, exponents: &[u64]) -> Self {
        let monomial = |number: usize| &exponents[number * variables..][..variables];
        let (mut levels, mut stride) = (vec![(0, 0); variables], 1);
        for number in 0..count {
            for ((_, most), &exponent) in levels.iter_mut().zip(monomial(number)) {
                *most = (*most).max(exponent.min(MAX_LEVELS) as u16);
            }
        }
        for (first, own) in &mut levels {
            *first = stride as u16;
            stride += usize::from(*own);
        }
        let mut masks = vec![Mask::default(); stride * count.div_ceil(GROUP)];
        for number in 0..count {
            let (group, bit) = (&mut masks[number / GROUP * stride..], 1 << (number % 64));
            let levels = levels.iter().zip(monomial(number));
            let own = levels.filter(|&(level, &exponent)| exponent < level.1.into());
            for mask in own
                .map(|(level, &exponent)| level.0 + exponent as u16)
                .chain([0])
            {
                group[usize::from(mask)].0[number % GROUP / 64] |= bit;
            }
        }
        for group in masks.chunks_mut(stride) {
            for &(first, own) in &levels {
                for mask in (usize::from(first)..usize::from(first + own)).skip(1) {
                    let lower = group[mask - 1].0;
                    group[mask]
                        .0
                        .iter_mut()
                        .zip(lower)
                        .for_each(|(word, lower)| *word |= lower);
                }
            }
        }
        let instructions = Arch::new();
        Self {
            levels,
            masks,
            stride,
            instructions,
        }
    }

    /// All monomials of the first so many groups.
    pub(crate) fn all(&self, groups: usize) -> Vec<Mask> {
        self.masks
            .iter()
            .step_by(self.stride)
            .take(groups)
            .copied()
            .collect()
    }

    /// The masks that hold every divisor of the monomial with these exponents.
    #[inline(always)]
    pub(crate) fn below(&self, exponents: impl Iterator<Item = u64>) -> Choice {
        let (mut masks, mut len) = ([0; MAX_VARIABLES], 0);
        for (&(first, count), exponent) in self.levels.iter().zip(exponents) {
            masks[len % MAX_VARIABLES] = first.wrapping_add(exponent as u16);
            len += usize::from(exponent < count.into());
        }
        Choice { masks, len }
    }

    /// The first group from `first` on whose chosen masks intersect, and their intersection.
    pub(crate) fn intersect(&self, choice: &Choice, first: usize) -> Option<(usize, Mask)> {
        struct Kernel<'a>(&'a Masks, &'a [u16], usize);
        impl WithSimd for Kernel<'_> {
            type Output = Option<(usize, Mask)>;

            #[inline(always)]
            fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
                let Self(own, choice, mut group) = self;
                loop {
                    let masks = own
                        .masks
                        .get(group * own.stride..(group + 1) * own.stride)?;
                    let mut common = masks[0];
                    for &mask in choice {
                        let others = S::as_simd_u64s(&masks[usize::from(mask)].0).0;
                        for (vector, &other) in
                            S::as_mut_simd_u64s(&mut common.0).0.iter_mut().zip(others)
                        {
                            *vector = simd.and_u64s(*vector, other);
                        }
                    }
                    if common.0.iter().fold(0, |all, word| all | word) != 0 {
                        return Some((group, common));
                    }
                    group += 1;
                }
            }
        }
        self.instructions
            .dispatch(Kernel(self, &choice.masks[..choice.len], first))
    }

    /// Takes out of the groups from `first` on the monomials that reach each nonzero one of these
    /// exponents. It takes out none if an exponent has no mask.
    #[inline(always)]
    pub(crate) fn strike(
        &self,
        groups: &mut [Mask],
        first: usize,
        exponents: impl Iterator<Item = u64>,
    ) {
        let (mut masks, mut len) = ([0; MAX_VARIABLES], 0);
        for (&(mask, count), exponent) in self.levels.iter().zip(exponents) {
            if exponent > count.into() {
                return;
            }
            masks[len % MAX_VARIABLES] = mask + exponent as u16 - 1;
            len += usize::from(exponent > 0);
        }
        self.keep_union(groups, first, &masks[..len]);
    }

    fn keep_union(&self, groups: &mut [Mask], first: usize, choice: &[u16]) {
        struct Kernel<'a>(&'a Masks, &'a mut [Mask], usize, &'a [u16]);
        impl WithSimd for Kernel<'_> {
            type Output = ();

            #[inline(always)]
            fn with_simd<S: Simd>(self, simd: S) {
                let Self(own, groups, first, choice) = self;
                for (group, kept) in groups.iter_mut().enumerate().skip(first) {
                    for (place, kept) in S::as_mut_simd_u64s(&mut kept.0).0.iter_mut().enumerate() {
                        let mut union = simd.splat_u64s(0);
                        for &mask in choice {
                            let mask = &own.masks[group * own.stride + usize::from(mask)];
                            union = simd.or_u64s(union, S::as_simd_u64s(&mask.0).0[place]);
                        }
                        *kept = simd.and_u64s(*kept, union);
                    }
                }
            }
        }
        self.instructions
            .dispatch(Kernel(self, groups, first, choice));
    }
}
