//! How many leading monomials each multidegree of one degree still lacks.
//!
//! A symmetry of the ideal keeps the dimension of the quotient in each multidegree, though not the
//! leading monomials. When all lower degrees are complete, the monomials outside the leading ones in a
//! multidegree c number K(c) plus a sum over lower degrees, where K is their numerator. That sum is
//! constant on orbits. So K(c), less what c lacks, is constant on orbits too.
//!
//! A multidegree with no rows lacks nothing. So an orbit that has one needs no reduction to zero at
//! all, and any other orbit needs those of one block.

use ahash::AHashMap;
use pasl_core::{Error, Field};
use rayon::prelude::*;

use crate::basis::Basis;
use crate::block::Row;
use crate::completion::Rows;
use crate::grading::{Grading, Key};
use crate::halt::{Halt, Result};
use crate::numerator::degree_of;

/// The multidegrees with rows, which come first, and those with none that are next to them.
pub(crate) struct Orbits {
    /// K of each.
    counts: Vec<i128>,
    /// For each, the first one that it is known to share an orbit with.
    roots: Vec<usize>,
}

impl Orbits {
    pub(crate) fn new<F: Field, const W: usize>(
        basis: &Basis<F, W>,
        grading: &Grading,
        blocks: &[&Rows<W>],
        degree: usize,
    ) -> Result<Self> {
        let mut numbers: AHashMap<Key, usize> =
            blocks.iter().map(|rows| rows[0].0).zip(0..).collect();
        let mut roots = Vec::from_iter(0..blocks.len());
        for (block, rows) in blocks.iter().enumerate() {
            basis.budget.check()?;
            let monomial = match rows[0].1 {
                Row::Input(number) => basis.inputs[number as usize].monomials[0],
                Row::Pair(number, factor) => {
                    basis.elements[number as usize].monomials[0].times(factor)
                }
            };
            basis.layout.check(monomial)?;
            for moved in &grading.moved {
                let image = *numbers
                    .entry(basis.counter(moved).key(monomial))
                    .or_insert_with(|| {
                        roots.push(roots.len());
                        roots.len() - 1
                    });
                let [first, second] = [block, image].map(|own| root(&mut roots, own));
                roots[first.max(second)] = first.min(second);
            }
        }
        for own in 0..roots.len() {
            roots[own] = roots[roots[own]];
        }
        let counter = basis.counter(&grading.keys);
        let zeros = || vec![0; roots.len()];
        let counts = (basis.colons.par_iter().with_min_len(16))
            .try_fold(zeros, |mut counts: Vec<i128>, (own, colon)| {
                for (key, value) in counter.of_colon(colon, degree - degree_of(*own))? {
                    numbers
                        .get(&(own + key))
                        .into_iter()
                        .for_each(|&number| counts[number] -= value);
                }
                Ok::<_, Halt>(counts)
            })
            .try_reduce(zeros, |left, right| {
                Ok(left.iter().zip(right).map(|(a, b)| a + b).collect())
            })?;
        Ok(Self { counts, roots })
    }

    /// The value of K that each orbit must reach, where the blocks that have been reduced tell it.
    fn goals(&self, found: &[Option<usize>]) -> Vec<Option<i128>> {
        let mut goals = vec![None; self.roots.len()];
        for (own, (&root, count)) in self.roots.iter().zip(&self.counts).enumerate() {
            let found = found.get(own).copied().unwrap_or(Some(0));
            goals[root] = goals[root].or(found.map(|found| count - found as i128));
        }
        goals
    }

    /// One block of each orbit whose goal is not known: the one that lacks least, with the fewest rows.
    pub(crate) fn to_settle<const W: usize>(
        &self,
        blocks: &[&Rows<W>],
        found: &[Option<usize>],
    ) -> impl Iterator<Item = usize> + use<W> {
        let (goals, mut chosen) = (self.goals(found), vec![None; blocks.len()]);
        for (block, &root) in self.roots[..blocks.len()].iter().enumerate() {
            let own = Some((self.counts[block], blocks[block].len(), block));
            if goals[root].is_none() && (chosen[root].is_none() || own < chosen[root]) {
                chosen[root] = own;
            }
        }
        chosen.into_iter().flatten().map(|(_, _, block)| block)
    }

    /// Once every goal is known, the other blocks that lack anything, and how much.
    pub(crate) fn missing(&self, found: &[Option<usize>]) -> Result<Vec<(usize, Option<usize>)>> {
        let (goals, mut missing) = (self.goals(found), Vec::new());
        for (own, (&root, count)) in self.roots.iter().zip(&self.counts).enumerate() {
            let lack = goals[root].and_then(|goal| usize::try_from(count - goal).ok());
            match (lack, found.get(own).copied().unwrap_or(Some(0))) {
                (Some(0), None) => {}
                (Some(lack), None) => missing.push((own, Some(lack))),
                (Some(lack), Some(found)) if lack == found => {}
                _ => return Err(no_symmetry()),
            }
        }
        Ok(missing)
    }
}

fn root(roots: &mut [usize], mut own: usize) -> usize {
    while roots[own] != own {
        roots[own] = roots[roots[own]];
        own = roots[own];
    }
    own
}

pub(crate) fn no_symmetry() -> Halt {
    Error::Invalid("the permutations that were given are no symmetries of the ideal".into()).into()
}

/// About the work of [`Orbits::new`]. A colon has a term for each choice of its generators, but only
/// about as many multidegrees as there are blocks.
pub(crate) fn counting_work<F: Field, const W: usize>(
    basis: &Basis<F, W>,
    degree: usize,
    blocks: usize,
) -> u64 {
    let of_colon = |(own, colon): &(Key, crate::staircase::Colon<W>)| {
        let (count, gap) = (
            colon.variables.len() + colon.others.len() / 2,
            degree - degree_of(*own),
        );
        let choices = (0..gap.min(count / 2)).fold(1.0, |all, taken| {
            all * (count - taken) as f64 / (taken + 1) as f64
        });
        200.0 + (20 + 2 * gap.min(count)) as f64 * choices.min(2.0 * blocks as f64)
    };
    basis.colons.iter().map(of_colon).sum::<f64>() as u64 + 300 * blocks as u64
}
