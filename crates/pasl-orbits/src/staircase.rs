//! The leading monomials, sliced so that one word operation looks at 64 of them.

use crate::packed::{Layout, Packed};

/// The words of a mask.
const WORDS: usize = 4;
const GROUP: usize = 64 * WORDS;
/// A group has a mask for each exponent, and for the next.
const LEVELS: usize = Layout::<1>::MAX_EXPONENT + 2;

/// Some members of a group.
#[derive(Clone, Copy, Default)]
struct Mask([u64; WORDS]);

impl Mask {
    /// The first `count` members, or all.
    fn first(count: usize) -> Self {
        let word =
            |word: usize| !u64::MAX.unbounded_shl(count.saturating_sub(64 * word).min(64) as u32);
        Self(std::array::from_fn(word))
    }

    #[inline(always)]
    fn with(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| {
            operation(self.0[word], other.0[word])
        }))
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        self.with(other, |own, other| own & !other)
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&word| word != 0)?;
            let bit = self.0[word].trailing_zeros() as usize;
            self.0[word] &= self.0[word] - 1;
            Some(64 * word + bit)
        })
    }
}

/// A minimal generator of a monomial ideal.
#[derive(Clone, Copy)]
pub(crate) struct Generator<const W: usize> {
    pub(crate) degree: usize,
    pub(crate) monomial: Packed<W>,
}

/// The minimal generators of (earlier leading monomials) : (one leading monomial).
pub(crate) struct Colon<const W: usize> {
    /// Those that are variables, which most are.
    pub(crate) variables: Vec<u8>,
    /// The others, by ascending degree.
    pub(crate) others: Vec<Generator<W>>,
}

#[derive(Default)]
pub(crate) struct Staircase<const W: usize> {
    monomials: Vec<Packed<W>>,
    /// For each group, variable and level, the members whose exponent exceeds that level.
    exceeding: Vec<Mask>,
}

impl<const W: usize> Staircase<W> {
    pub(crate) fn push(&mut self, layout: &Layout<W>, monomial: Packed<W>) {
        let (member, stride) = (self.monomials.len() % GROUP, layout.count() * LEVELS);
        let first = self.monomials.len() / GROUP * stride;
        self.exceeding.resize(first + stride, Mask::default());
        for (variable, exponent) in layout.powers(monomial) {
            for level in 0..exponent {
                self.exceeding[first + level * layout.count() + variable].0[member / 64] |=
                    1 << (member % 64);
            }
        }
        self.monomials.push(monomial);
    }

    /// The masks of each group that has a member before `end`, with those members and their first number.
    #[inline]
    fn groups(
        &self,
        layout: &Layout<W>,
        end: usize,
    ) -> impl Iterator<Item = (&[Mask], Mask, usize)> {
        let groups = self.exceeding.chunks_exact(layout.count() * LEVELS);
        (groups.zip((0..end).step_by(GROUP))).map(move |(masks, first)| {
            let members = if end - first >= GROUP {
                Mask([!0; WORDS])
            } else {
                Mask::first(end - first)
            };
            (masks, members, first)
        })
    }

    /// For each variable, the place in a group of the mask of those that exceed a monomial there.
    #[inline]
    fn places(layout: &Layout<W>, monomial: Packed<W>, places: &mut Vec<u16>) {
        places.clear();
        places.extend(0..layout.count() as u16);
        for (variable, exponent) in layout.powers(monomial) {
            places[variable] += (exponent * layout.count()) as u16;
        }
    }

    /// The first monomial that divides this one. `places` is room to work in.
    pub(crate) fn first_divisor(
        &self,
        layout: &Layout<W>,
        monomial: Packed<W>,
        places: &mut Vec<u16>,
    ) -> Option<usize> {
        Self::places(layout, monomial, places);
        self.groups(layout, self.monomials.len())
            .find_map(|(masks, members, first)| {
                let strike = |left: Mask, &place: &u16| left.without(masks[usize::from(place)]);
                let mut left = members;
                for run in places.chunks(8) {
                    left = run.iter().fold(left, strike);
                    if left.is_empty() {
                        return None;
                    }
                }
                Some(first + left.members().next()?)
            })
    }

    /// The colon of the monomial with this number, and the work that it took.
    pub(crate) fn colon(&self, layout: &Layout<W>, number: usize) -> (Colon<W>, u64) {
        let (own, mut places, count) = (self.monomials[number], Vec::new(), layout.count());
        Self::places(layout, own, &mut places);
        // A variable generates when some monomial exceeds this one there by 1, and nowhere else.
        let (mut variables, mut is_variable) = (Vec::new(), vec![false; count]);
        let mut lefts = Vec::new();
        for (masks, members, _) in self.groups(layout, number) {
            let mask = |variable: &u8| masks[usize::from(places[usize::from(*variable)])];
            let mut left = variables.iter().map(mask).fold(members, Mask::without);
            let known = variables.len();
            if !left.is_empty() {
                let (mut once, mut twice) = (Mask::default(), Mask::default());
                for &place in &places {
                    let [by_one, by_two] = [0, count].map(|step| masks[usize::from(place) + step]);
                    let again = once.with(by_one, |once, more| once & more);
                    twice = twice.with(again.with(by_two, |a, b| a | b), |a, b| a | b);
                    once = once.with(by_one, |once, more| once | more);
                }
                let single = left.without(twice);
                for variable in (0..count as u8).take_while(|_| !single.is_empty()) {
                    let is_met = !single.with(mask(&variable), |a, b| a & b).is_empty();
                    if is_met && !std::mem::replace(&mut is_variable[usize::from(variable)], true) {
                        variables.push(variable);
                    }
                }
                left = left.without(single);
            }
            lefts.push((left, known));
        }
        let mut others = Vec::new();
        for ((masks, _, first), (left, known)) in self.groups(layout, number).zip(lefts) {
            let mask = |variable: &u8| masks[usize::from(places[usize::from(*variable)])];
            for member in variables[known..]
                .iter()
                .map(mask)
                .fold(left, Mask::without)
                .members()
            {
                others.push(layout.excess(self.monomials[first + member], own));
            }
        }
        let work = (number.div_ceil(GROUP) * count * 2 + 30 * others.len() + 300) as u64;
        let others = minimal(layout, others);
        (Colon { variables, others }, work)
    }
}

/// Those of the monomials that no other divides, by ascending degree.
pub(crate) fn minimal<const W: usize>(
    layout: &Layout<W>,
    mut monomials: Vec<Packed<W>>,
) -> Vec<Generator<W>> {
    // As a number, a divisor is never the greater.
    monomials.sort_unstable();
    let mut kept: Vec<Generator<W>> = Vec::new();
    for monomial in monomials {
        if !kept
            .iter()
            .rev()
            .any(|own| layout.divides(own.monomial, monomial))
        {
            let degree = layout.degree(monomial);
            kept.push(Generator { degree, monomial });
        }
    }
    kept.sort_unstable_by_key(|own| (own.degree, own.monomial));
    kept
}
