//! The [`Ledger`] of one degree.
//!
//! When all lower degrees are complete, the monomials outside the leading ones in a multidegree c
//! number K(c) plus a sum over lower degrees, where K is their numerator. That sum is constant on
//! orbits, so K(c) serves as the count.
//!
//! A multidegree with no rows lacks nothing. So an orbit that has one needs no reduction to zero at
//! all, and any other orbit needs those of one block.

use ahash::AHashMap;
use pasl_core::{Error, Field};
use pasl_hilbert::Ledger;
use rayon::prelude::*;

use crate::basis::Basis;
use crate::block::Row;
use crate::completion::Rows;
use crate::grading::{Grading, Key};
use crate::halt::{Halt, Result};
use crate::numerator::degree_of;
use crate::staircase::Colon;

/// The multidegrees of the blocks, and then those with no rows that a symmetry takes them to.
pub(crate) fn ledger<F: Field, const W: usize>(
    basis: &Basis<F, W>,
    grading: &Grading,
    blocks: &[&Rows<W>],
    degree: usize,
) -> Result<Ledger> {
    let mut numbers: AHashMap<Key, usize> = blocks.iter().map(|rows| rows[0].0).zip(0..).collect();
    let mut pairs = Vec::new();
    for (block, rows) in blocks.iter().enumerate() {
        basis.budget.check()?;
        let monomial = match rows[0].1 {
            Row::Input(number) => basis.inputs[number as usize].monomials[0],
            Row::Pair(number, factor) => basis.elements[number as usize].monomials[0].times(factor),
        };
        basis.layout.check(monomial)?;
        for moved in &grading.moved {
            let next = numbers.len();
            pairs.push([
                block,
                *numbers
                    .entry(basis.counter(moved).key(monomial))
                    .or_insert(next),
            ]);
        }
    }
    let (counter, zeros) = (basis.counter(&grading.keys), || vec![0; numbers.len()]);
    let counts = (basis
        .colons
        .par_iter()
        .with_min_len(basis.colons.len().div_ceil(64).max(16)))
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
    let mut ledger = Ledger::new(numbers.len(), pairs);
    counts
        .into_iter()
        .enumerate()
        .for_each(|(own, count)| ledger.count(own, count));
    (blocks.len()..numbers.len()).for_each(|own| ledger.finish(own, 0));
    Ok(ledger)
}

pub(crate) fn no_symmetry() -> Halt {
    Error::Invalid("the permutations that were given are no symmetries of the ideal".into()).into()
}

/// About the work of [`ledger`]. A colon has a term for each choice of its generators, but only
/// about as many multidegrees as there are blocks.
pub(crate) fn counting_work<F: Field, const W: usize>(
    basis: &Basis<F, W>,
    degree: usize,
    blocks: usize,
) -> u64 {
    let of_colon = |(own, colon): &(Key, Colon<W>)| {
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
