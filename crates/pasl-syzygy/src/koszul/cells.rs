//! The critical cells whose contents descend, sorted into blocks.

use std::collections::BTreeMap;

use ahash::AHashMap;
use pasl_core::{Budget, Result};

use super::cones::{Cones, members};
use super::homology::Cell;
use crate::rank::PRIME;
use crate::task::Grade;

/// The search looks ahead at this many of the inequalities that make a content descend.
const WATCHED: usize = 16;

/// By how much each inequality holds.
type Slack = [i16; WATCHED];

/// The critical cells of one grade, by level.
pub(super) type Block = Vec<Vec<Cell>>;

/// The blocks of each degree and content. They differ in a finer grading.
pub(super) type Blocks = BTreeMap<(u64, Vec<u64>), Vec<Block>>;

/// A grade as numbers that add.
#[derive(Clone, Copy, Default)]
struct Packed {
    degree: u64,
    key: u64,
    content: u128,
}

/// What a variable adds to a grade, and what it takes from the greatest slack that is still
/// possible when it is put in a wedge or left out.
struct Step {
    variable: usize,
    grade: Packed,
    if_taken: Slack,
    if_left: Slack,
}

pub(super) struct Census<'a> {
    /// Where each coordinate of a content begins in its packed form, and where the last ends.
    offsets: Vec<u32>,
    /// Pairs of coordinates, of which the first may not be the smaller.
    descents: &'a [[usize; 2]],
    max_level: usize,
    max_degree: u64,
    budget: &'a Budget,
    blocks: AHashMap<(u64, u64, u128), Block>,
    /// Whether the bound on degree has left cells out.
    pub(super) is_cut: bool,
}

impl<'a> Census<'a> {
    /// There is none if the `greatest` content is too long to pack.
    pub(super) fn new(
        greatest: &[u64],
        descents: &'a [[usize; 2]],
        (max_level, max_degree): (usize, u64),
        budget: &'a Budget,
    ) -> Option<Self> {
        let mut offsets = vec![0];
        for entry in greatest {
            offsets.push(offsets[offsets.len() - 1] + u64::BITS - entry.leading_zeros());
        }
        let is_small = greatest.iter().all(|&entry| entry < i16::MAX as u64 / 2);
        (is_small && offsets[greatest.len()] < u128::BITS).then(|| Self {
            offsets,
            descents,
            max_level,
            max_degree,
            budget,
            blocks: AHashMap::new(),
            is_cut: false,
        })
    }

    /// Lists the cells, given the grades of the apexes and of the variables.
    pub(super) fn take(
        &mut self,
        cones: &Cones,
        apexes: &[Grade],
        variables: &[Grade],
    ) -> Result<Blocks> {
        let step = |(variable, grade): (usize, &Grade)| Step {
            variable,
            grade: self.pack(grade),
            if_taken: self.slack(grade).map(|slack| (-slack).max(0)),
            if_left: self.slack(grade).map(|slack| slack.max(0)),
        };
        let steps: Vec<Step> = variables.iter().enumerate().map(step).collect();
        for ((cone, apex), monomial) in cones.list.iter().zip(apexes).zip(0..) {
            let steps: Vec<&Step> = members(cone.fixed)
                .map(|variable| &steps[variable])
                .collect();
            let add =
                |sum: Slack, step: &&Step| std::array::from_fn(|own| sum[own] + step.if_left[own]);
            let slack = steps.iter().fold(self.slack(apex), add);
            self.extend(Cell { wedge: 0, monomial }, self.pack(apex), slack, &steps)?;
        }
        // The map is in no order, and work is to be the same in each run.
        let mut found: Vec<_> = self.blocks.drain().collect();
        found.sort_unstable_by_key(|(grade, _)| *grade);
        let mut blocks = Blocks::new();
        for ((degree, _, packed), block) in found {
            let entry = |ends: &[u32]| ((packed & ((1 << ends[1]) - 1)) >> ends[0]) as u64;
            let content: Vec<u64> = self.offsets.windows(2).map(entry).collect();
            if self
                .descents
                .iter()
                .all(|&[first, next]| content[first] >= content[next])
            {
                blocks.entry((degree, content)).or_default().push(block);
            }
        }
        Ok(blocks)
    }

    /// Adds the cells that a cell gives with some of the variables of `steps`.
    fn extend(
        &mut self,
        cell: Cell,
        mut grade: Packed,
        mut slack: Slack,
        steps: &[&Step],
    ) -> Result<()> {
        self.budget.check()?;
        let level = cell.wedge.count_ones() as usize;
        let less = |slack: Slack, loss: &Slack| -> Slack {
            std::array::from_fn(|own| slack[own] - loss[own])
        };
        let holds = |slack: Slack| slack.iter().fold(0, |signs, own| signs | own) >= 0;
        for (done, step) in steps.iter().enumerate() {
            let (degree, taken) = (
                grade.degree + step.grade.degree,
                less(slack, &step.if_taken),
            );
            self.is_cut |= degree > self.max_degree && level + 1 < self.max_level;
            if level < self.max_level && degree <= self.max_degree && holds(taken) {
                let (key, content) = (
                    grade.key + step.grade.key,
                    grade.content + step.grade.content,
                );
                let wedge = cell.wedge | 1 << step.variable;
                self.extend(
                    Cell { wedge, ..cell },
                    Packed {
                        degree,
                        key,
                        content,
                    },
                    taken,
                    &steps[done + 1..],
                )?;
            }
            slack = less(slack, &step.if_left);
            if !holds(slack) {
                return Ok(());
            }
        }
        grade.key %= PRIME;
        let block = self
            .blocks
            .entry((grade.degree, grade.key, grade.content))
            .or_default();
        block.resize_with(block.len().max(level + 1), Vec::new);
        block[level].push(cell);
        Ok(())
    }

    fn pack(&self, grade: &Grade) -> Packed {
        let entries = grade.content.iter().zip(&self.offsets);
        let content = entries
            .map(|(&entry, offset)| u128::from(entry) << offset)
            .sum();
        Packed {
            degree: grade.degree,
            key: grade.key,
            content,
        }
    }

    fn slack(&self, grade: &Grade) -> Slack {
        let entry = |coordinate: usize| grade.content[coordinate] as i16;
        let difference = |&[first, next]: &[usize; 2]| entry(first) - entry(next);
        std::array::from_fn(|own| self.descents.get(own).map_or(0, difference))
    }
}
