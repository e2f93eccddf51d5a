//! Divisors and colon ideals among many monomials.

use crate::layout::{Layout, Packed};
use crate::masks::{GROUP, Mask, Masks};

/// Monomials in an order of preference, each with a number that names it.
pub(crate) struct Index<'a, const W: usize> {
    layout: &'a Layout<'a, W>,
    entries: Vec<(Packed<W>, usize)>,
    masks: Masks,
}

impl<'a, const W: usize> Index<'a, W> {
    pub(crate) fn new(layout: &'a Layout<'a, W>, entries: Vec<(Packed<W>, usize)>) -> Self {
        let mut exponents = Vec::with_capacity(entries.len() * layout.variables().len());
        entries
            .iter()
            .for_each(|own| exponents.extend(layout.exponents(own.0)));
        let masks = Masks::new(entries.len(), layout.variables().len(), &exponents);
        Self {
            layout,
            entries,
            masks,
        }
    }

    pub(crate) fn entries(&self) -> &[(Packed<W>, usize)] {
        &self.entries
    }

    /// Visits the divisors of a monomial in order, until one is accepted.
    pub(crate) fn find(
        &self,
        multiple: Packed<W>,
        accepts: &mut dyn FnMut(Packed<W>, usize) -> bool,
    ) -> Option<usize> {
        let (choice, mut first) = (self.masks.below(self.layout.exponents(multiple)), 0);
        loop {
            let (group, mut candidates) = self.masks.intersect(&choice, first)?;
            while let Some(place) = candidates.take_first() {
                let (divisor, number) = self.entries[GROUP * group + place];
                if self.layout.divides(divisor, multiple) && accepts(divisor, number) {
                    return Some(number);
                }
            }
            first = group + 1;
        }
    }

    pub(crate) fn first_divisor(&self, multiple: Packed<W>) -> Option<usize> {
        self.find(multiple, &mut |_, _| true)
    }

    /// The minimal generators of (the first `count` monomials) : `monomial` that no `known` one divides,
    /// each with the number of a monomial that gives it. All of these are [excesses](Layout::excess).
    pub(crate) fn colon(
        &self,
        count: usize,
        monomial: Packed<W>,
        known: &[Packed<W>],
    ) -> Vec<(Packed<W>, usize)> {
        let (layout, mut waiting) = (self.layout, self.masks.all(count.div_ceil(GROUP)));
        // Leaves only those whose excess is not a multiple of this one.
        let strike = |waiting: &mut [Mask], first: usize, excess: Packed<W>| {
            let exponents = layout.exponents(excess).zip(layout.exponents(monomial));
            let reached = exponents.map(|(excess, own)| (own + excess) * u64::from(excess > 0));
            self.masks.strike(waiting, first, reached);
        };
        known
            .iter()
            .for_each(|&excess| strike(&mut waiting, 0, excess));
        let mut generators: Vec<(Packed<W>, usize)> = Vec::new();
        for group in 0..waiting.len() {
            while let Some(place) = waiting[group].take_first() {
                let Some(&(other, number)) = self.entries[..count].get(GROUP * group + place)
                else {
                    break;
                };
                let excess = layout.excess(other, monomial);
                let mut earlier = known.iter().chain(generators.iter().map(|own| &own.0));
                if !earlier.any(|&own| layout.divides(own, excess)) {
                    generators.retain(|own| !layout.divides(excess, own.0));
                    generators.push((excess, number));
                    strike(&mut waiting, group, excess);
                }
            }
        }
        generators
    }
}
