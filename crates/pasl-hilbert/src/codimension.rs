//! The codimension of a monomial ideal of a polynomial ring: the fewest variables that meet the
//! support of every generator. A search with bounds finds it far sooner than the series does.

use itertools::Itertools;
use pasl_core::{Budget, Result};

use crate::pivot::{commonest, find_root};

/// The variables of a generator, ascending.
type Support = Vec<usize>;

/// No support may be empty, and each variable must be below `count`.
pub(crate) fn codimension(supports: Vec<Support>, count: usize, budget: &Budget) -> Result<usize> {
    Search { count, budget }.least(supports, count)
}

struct Search<'a> {
    count: usize,
    budget: &'a Budget,
}

impl Search<'_> {
    /// The size of the least cover, or `bound` if that is smaller.
    fn least(&self, mut supports: Vec<Support>, bound: usize) -> Result<usize> {
        let (mut size, counts) = self.simplify(&mut supports)?;
        let parts = self.connected_parts(supports);
        let floors = parts.iter().map(|part| self.disjoint(part)).collect_vec();
        size += floors.iter().sum::<usize>();
        for (part, floor) in parts.into_iter().zip(floors) {
            if size >= bound {
                break;
            }
            let room = bound - size + floor;
            size += stacker::maybe_grow(64 << 10, 1 << 20, || self.branch(part, &counts, room))?
                - floor;
        }
        Ok(size.min(bound))
    }

    /// The commonest variable is in the cover, or it is not. Every support must have two.
    fn branch(&self, mut supports: Vec<Support>, counts: &[u32], bound: usize) -> Result<usize> {
        let variable = commonest(supports.iter().flatten().copied(), counts);
        let others = supports.iter().filter(|own| !own.contains(&variable));
        let with = 1 + self.least(others.cloned().collect(), bound - 1)?;
        (supports.iter_mut()).for_each(|own| own.retain(|&other| other != variable));
        self.least(supports, with)
    }

    /// Takes each variable that is alone in a support, and drops each that another can stand in for.
    /// It gives how many were taken, and how often each variable is left.
    fn simplify(&self, supports: &mut Vec<Support>) -> Result<(usize, Vec<u32>)> {
        let mut size = 0;
        loop {
            self.budget.check()?;
            let mut is_taken = vec![false; self.count];
            for support in supports.iter().filter(|own| own.len() == 1) {
                size += usize::from(!std::mem::replace(&mut is_taken[support[0]], true));
            }
            supports.retain(|own| !own.iter().any(|&variable| is_taken[variable]));
            // For each variable, those that are in all of its supports.
            let mut companions: Vec<Option<Support>> = vec![None; self.count];
            let mut counts = vec![0; self.count];
            for (support, &variable) in supports
                .iter()
                .flat_map(|own| own.iter().map(move |at| (own, at)))
            {
                counts[variable] += 1;
                (companions[variable].get_or_insert_with(|| support.clone()))
                    .retain(|other| support.contains(other));
            }
            let is_weaker = |variable: usize| {
                let mut others = companions[variable].iter().flatten();
                others.any(|&other| (counts[other], other) > (counts[variable], variable))
            };
            if !(0..self.count).any(is_weaker) {
                return Ok((size, counts));
            }
            (supports.iter_mut()).for_each(|own| own.retain(|&variable| !is_weaker(variable)));
        }
    }

    fn connected_parts(&self, supports: Vec<Support>) -> Vec<Vec<Support>> {
        let mut parents = Vec::from_iter(0..self.count);
        for pair in supports.iter().flat_map(|own| own.windows(2)) {
            let root = find_root(&mut parents, pair[0]);
            parents[root] = find_root(&mut parents, pair[1]);
        }
        let mut parts = vec![Vec::new(); self.count];
        for support in supports {
            parts[find_root(&mut parents, support[0])].push(support);
        }
        parts.retain(|part| !part.is_empty());
        parts
    }

    /// The number of some supports that share no variable, each of which needs its own.
    fn disjoint(&self, supports: &[Support]) -> usize {
        let mut is_used = vec![false; self.count];
        let is_new = |support: &&Support| {
            let is_new = !support.iter().any(|&variable| is_used[variable]);
            support
                .iter()
                .for_each(|&variable| is_used[variable] |= is_new);
            is_new
        };
        supports
            .iter()
            .sorted_by_key(|own| own.len())
            .filter(is_new)
            .count()
    }
}
