//! Buchberger's chain criterion, for any number of least common multiples.
//!
//! An element is paired only with earlier ones, and by the time a pair is due, later elements may
//! have made it needless. Call two elements *linked* at m if their leading monomials both divide m/x,
//! for a generator x. Their pair at m is then x times their pair at m/x. So if links lead from an
//! element to any earlier one, its pair at m is a sum of multiples of pairs at proper divisors of m,
//! and of a pair at m among earlier elements. By induction on m and then on the element, it can go.
//!
//! This needs that no product of leading terms vanishes. It pays where degrees fall, as the new
//! elements then divide the multiples of most pairs that wait, and in dense systems, where one
//! needless pair of early elements can bring thousands of pivots.

use pasl_core::{Algebra, Budget, Monomial, Result, Structure};
use pasl_monomial::DivisorIndex;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::pairs::Task;

/// In a ring with longer vectors, the generators can be too many to list.
const MAX_COORDINATES: usize = 128;
const MAX_GENERATORS: usize = 1024;
/// Fewer tasks are not worth the listing.
const MIN_TASKS: usize = 16;

/// A set of generators.
type Set = SmallVec<[u64; 4]>;

/// The generators that can link elements. Leaving some out only keeps more pairs.
#[derive(Default)]
pub(super) struct Chains {
    generators: DivisorIndex,
}

impl Chains {
    /// The tasks without the pairs that the criterion drops, given the leading monomials so far.
    pub(super) fn sift(
        &mut self,
        algebra: &dyn Algebra,
        leading: &DivisorIndex,
        tasks: Vec<Task>,
        budget: &Budget,
    ) -> Result<Vec<Task>> {
        let is_domain = matches!(
            algebra.structure(),
            Structure::Polynomial | Structure::Hibi(_)
        );
        if tasks.len() < MIN_TASKS || !is_domain || algebra.one().iter().len() > MAX_COORDINATES {
            return Ok(tasks);
        }
        if self.generators.monomials().is_empty() {
            let generators = algebra.generators(budget)?.into_iter();
            self.generators = generators.take(MAX_GENERATORS).collect();
        }
        let is_needed = |task: &Task| match task {
            Task::Pair {
                element,
                partner,
                multiple,
            } => !self.links_to_earlier(leading, *element, *partner, multiple),
            _ => true,
        };
        let tasks = tasks.into_par_iter().with_min_len(128);
        Ok(tasks.filter(is_needed).collect())
    }

    fn links_to_earlier(
        &self,
        leading: &DivisorIndex,
        element: usize,
        partner: usize,
        multiple: &Monomial,
    ) -> bool {
        // As the multiple is a least one, the first link can only lead to a later element.
        let mut divisors = leading.divisors(multiple).rev().peekable();
        let links = |other: usize| self.dividing(&multiple.excess(&leading.monomials()[other]));
        let later = std::iter::from_fn(|| divisors.next_if(|&other| other > element));
        let mut later: Vec<Set> = later.map(links).collect();
        if later.is_empty() {
            return false;
        }
        let meet = |left: &Set, right: &Set| {
            left.iter()
                .zip(right)
                .any(|(left, right)| left & right != 0)
        };
        let (mut reached, count) = (links(element), later.len());
        while let Some(place) = later.iter().position(|other| meet(other, &reached)) {
            let words = reached.iter_mut().zip(later.swap_remove(place));
            words.for_each(|(reached, other)| *reached |= other);
        }
        // The partner may be superseded, and so hidden from the search.
        let mut earlier = divisors.filter(|&other| other < element).chain([partner]);
        later.len() < count && earlier.any(|other| meet(&links(other), &reached))
    }

    /// The generators that divide a monomial.
    fn dividing(&self, monomial: &Monomial) -> Set {
        let mut set = Set::from_elem(0, self.generators.monomials().len().div_ceil(64));
        for generator in self.generators.divisors(monomial) {
            set[generator / 64] |= 1 << (generator % 64);
        }
        set
    }
}
