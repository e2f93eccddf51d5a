//! The contents of an ideal's terms, as a hypergraph that every symmetry must keep.
//!
//! It only proposes candidates, so colours are hashes: two that agree by chance cost a failed test.

use ahash::{AHashSet, RandomState};
use itertools::Itertools;
use pasl_core::{Budget, Result};

/// A colour, and some points with their multiplicities, ascending.
type Edge = (u64, Vec<(usize, i64)>);

/// A hash that is the same in every run, so that the search is too.
pub(crate) fn colour(value: impl std::hash::Hash) -> u64 {
    RandomState::with_seeds(1, 2, 3, 4).hash_one(value)
}

#[derive(Clone, Default)]
pub(crate) struct Hypergraph {
    edges: AHashSet<Edge>,
}

impl Hypergraph {
    pub(crate) fn insert(&mut self, colour: u64, points: impl Iterator<Item = (usize, i64)>) {
        let points = points.filter(|&(_, multiplicity)| multiplicity != 0);
        self.edges.insert((colour, points.sorted().collect()));
    }

    /// The hypergraph on classes of the points, given the class of each. The members of a class stay
    /// apart within an edge.
    pub(crate) fn merged(&self, classes: &[usize]) -> Self {
        let edges = self.edges.iter().map(|edge| moved(edge, classes));
        Self {
            edges: edges.collect(),
        }
    }

    pub(crate) fn is_kept_by(&self, images: &[usize]) -> bool {
        let is_fixed = |(_, points): &Edge| points.iter().all(|&(own, _)| images[own] == own);
        (self.edges.iter()).all(|edge| is_fixed(edge) || self.edges.contains(&moved(edge, images)))
    }

    /// Colours each point by the edges through it, until that splits no further colour.
    pub(crate) fn refine(&self, mut colours: Vec<u64>, budget: &Budget) -> Result<Vec<u64>> {
        let mut count = 0;
        while count < colours.iter().unique().count() {
            budget.check_now()?;
            count = colours.iter().unique().count();
            let mut next: Vec<u64> = colours.iter().map(colour).collect();
            for (own, points) in &self.edges {
                let of_point = |&(point, times): &(usize, i64)| colour((colours[point], times));
                let whole = points.iter().map(of_point).fold(*own, u64::wrapping_add);
                for &(point, times) in points {
                    next[point] = next[point].wrapping_add(colour((whole, times)));
                }
            }
            colours = next;
        }
        Ok(colours)
    }
}

fn moved((colour, points): &Edge, images: &[usize]) -> Edge {
    let points = points.iter().map(|&(own, times)| (images[own], times));
    (*colour, points.sorted().collect())
}
