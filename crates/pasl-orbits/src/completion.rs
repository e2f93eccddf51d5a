//! Completion, one degree at a time.
//!
//! A new element has one pair for each minimal generator of its colon, unless that generator is itself
//! a leading monomial. The pairs of a degree fall into blocks by multidegree, and [`orbits`](crate::orbits)
//! says how many new elements each block has, where that is worth knowing.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

use ahash::AHashSet;
use pasl_core::{BigInt, Field, Progress};
use pasl_hilbert::HilbertSeries;
use rayon::prelude::*;

use crate::Counted;
use crate::basis::{Basis, Element};
use crate::block::{Block, Row};
use crate::grading::{DEGREE_SHIFT, Key, MAX_DEGREE};
use crate::halt::{Halt, Result};
use crate::numerator::degree_of;
use crate::orbits::{counting_work, ledger, no_symmetry};
use crate::order::Order;
use crate::packed::Packed;
use crate::system::System;

/// The work of a block from which its floor is looked for.
const COSTLY_BLOCK: u64 = 20_000;
/// Less work than this is not shared out among threads.
const MIN_SHARED_WORK: u64 = 200_000;

/// The rows of one multidegree.
pub(crate) type Rows<const W: usize> = [(Key, Row<W>)];

pub(crate) struct Completion<'a, F: Field, const W: usize> {
    pub(crate) system: &'a System<F>,
    pub(crate) order: Order,
    basis: Basis<F, W>,
    /// Each degree that was completed, and the [`score`](Self::score) after it.
    pub(crate) scores: Vec<(usize, usize)>,
    waiting: BTreeMap<usize, Vec<(Key, Row<W>)>>,
    leading: AHashSet<Packed<W>>,
    /// The work so far, in additions of a term. It depends on the problem alone.
    pub(crate) work: u64,
    /// A step that would pass this much work is given up, and the completion with it.
    pub(crate) max_work: u64,
    /// The work of the last degree.
    pub(crate) last_step: u64,
    /// What a block took when some were last reduced.
    each: u64,
    /// Whether a block was cut short by a count in its orbit.
    has_used_orbits: bool,
}

impl<'a, F: Field, const W: usize> Completion<'a, F, W> {
    pub(crate) fn new(system: &'a System<F>, order: &Order) -> Result<Self> {
        let basis = Basis::<F, W>::new(system, order)?;
        let (mut waiting, mut work) = (BTreeMap::<_, Vec<_>>::new(), 2000);
        for (input, number) in basis.inputs.iter().zip(0..) {
            let key = basis.counter(&system.grading.keys).key(input.monomials[0]);
            let degree = basis.layout.degree(input.monomials[0]);
            waiting
                .entry(degree)
                .or_default()
                .push((key, Row::Input(number)));
            work += 20 * input.monomials.len() as u64;
        }
        Ok(Self {
            system,
            order: order.clone(),
            scores: Vec::new(),
            max_work: u64::MAX,
            last_step: 0,
            basis,
            waiting,
            leading: AHashSet::new(),
            work,
            each: 0,
            has_used_orbits: false,
        })
    }

    /// The least degree that has rows, unless the basis is complete.
    pub(crate) fn next_degree(&self) -> Option<usize> {
        self.waiting.keys().next().copied()
    }

    fn rows_left(&self) -> usize {
        self.waiting.values().map(Vec::len).sum()
    }

    /// A measure of the basis so far and of what is left to do. Smaller ones promise less work.
    pub(crate) fn score(&self) -> usize {
        self.rows_left() + self.basis.elements.len()
    }

    pub(crate) fn report(&self) {
        let mut progress = Progress::default();
        progress.degree = self.next_degree().unwrap_or(0) as u64;
        (progress.pairs_left, progress.basis_size) = (self.rows_left(), self.basis.elements.len());
        self.basis.budget.report(progress);
    }

    /// Completes the next degree.
    pub(crate) fn step(&mut self) -> Result<()> {
        let Some((degree, mut rows)) = self.waiting.pop_first() else {
            return Ok(());
        };
        if degree > MAX_DEGREE {
            return Err(Halt::Unfit);
        }
        rows.sort_by_key(|row| row.0);
        let blocks: Vec<&Rows<W>> = rows.chunk_by(|left, right| left.0 == right.0).collect();
        let (grading, before) = (&self.system.grading, self.work);
        let is_countable = !grading.moved.is_empty() && degree <= grading.exact_degree;
        let counting = is_countable.then(|| counting_work(&self.basis, degree, blocks.len()));
        let new = match counting {
            None => self.reduce_all(&blocks, self.max_work)?,
            Some(work) if self.system.always_counts || work < self.each * blocks.len() as u64 => {
                self.reduce_by_orbits(&blocks, degree, work)?
            }
            // The last degree is a poor guide to this one, so counting takes over once it is the cheaper.
            Some(work) => match self.reduce_all(&blocks, self.max_work.min(before + work)) {
                Err(Halt::Over) if before + work < self.max_work => {
                    self.reduce_by_orbits(&blocks, degree, 2 * work)?
                }
                new => new?,
            },
        };
        self.extend(new, degree)?;
        self.scores.push((degree, self.score()));
        self.last_step = self.work - before;
        Ok(())
    }

    /// The new elements of all the blocks, unless the work would pass `max_work`.
    fn reduce_all(&mut self, blocks: &[&Rows<W>], max_work: u64) -> Result<Vec<Element<F, W>>> {
        let (jobs, mut new) = ((0..blocks.len()).map(|block| (block, None)), Vec::new());
        self.reduce(blocks, jobs, max_work, &mut new)?;
        Ok(new)
    }

    /// The same by a count in each orbit, which takes this much `work`.
    fn reduce_by_orbits(
        &mut self,
        blocks: &[&Rows<W>],
        degree: usize,
        work: u64,
    ) -> Result<Vec<Element<F, W>>> {
        let mut ledger = ledger(&self.basis, &self.system.grading, blocks, degree)?;
        let (first, mut new) = (ledger.to_settle(&|block| blocks[block].len()), Vec::new());
        let jobs = first.iter().map(|&block| (block, None));
        let found = self.reduce(blocks, jobs, self.max_work, &mut new)?;
        for (&block, found) in first.iter().zip(found) {
            ledger.finish(block, found);
        }
        let others = ledger.missing().ok_or_else(no_symmetry)?;
        let jobs = others
            .iter()
            .map(|&(block, missing)| (block, Some(missing)));
        let found = self.reduce(blocks, jobs, self.max_work, &mut new)?;
        if !others.iter().map(|other| other.1).eq(found) {
            return Err(no_symmetry());
        }
        self.has_used_orbits |= first.len() < blocks.len();
        self.work += work;
        Ok(new)
    }

    /// Reduces some blocks, each with the number of elements that it lacks if that is known, and tells
    /// how many `new` ones each had.
    fn reduce(
        &mut self,
        blocks: &[&Rows<W>],
        jobs: impl Iterator<Item = (usize, Option<usize>)>,
        max_work: u64,
        new: &mut Vec<Element<F, W>>,
    ) -> Result<Vec<usize>> {
        let (jobs, each) = (Vec::from_iter(jobs), self.each);
        let spent = AtomicU64::new(self.work);
        let reduce = |room: &mut Block<F, W>, &(block, most): &(usize, Option<usize>)| {
            let (found, work) = room.reduce(&self.basis, blocks[block], most)?;
            match spent.fetch_add(work, Ordering::Relaxed) + work > max_work {
                true => Err(Halt::Over),
                false => Ok((found, work)),
            }
        };
        let is_costly = self.system.always_counts || each > COSTLY_BLOCK;
        // Random combinations would lengthen exact coefficients.
        let is_costly = is_costly && self.basis.field.characteristic() > 0;
        let outcomes: Vec<_> = if each * (jobs.len() as u64) < MIN_SHARED_WORK {
            let mut room = Block::new(is_costly);
            jobs.iter()
                .map(|job| reduce(&mut room, job))
                .collect::<Result<_>>()?
        } else {
            jobs.par_iter()
                .map_init(|| Block::new(is_costly), reduce)
                .collect::<Result<_>>()?
        };
        let work: u64 = outcomes.iter().map(|outcome| outcome.1).sum();
        self.each = work.checked_div(jobs.len() as u64).unwrap_or(self.each);
        self.work += work;
        let found = outcomes.iter().map(|outcome| outcome.0.len()).collect();
        new.extend(outcomes.into_iter().flat_map(|outcome| outcome.0));
        Ok(found)
    }

    /// Adds the new elements of a degree, and their pairs.
    fn extend(&mut self, mut new: Vec<Element<F, W>>, degree: usize) -> Result<()> {
        let basis = &mut self.basis;
        let first = basis.elements.len();
        new.sort_unstable_by_key(|element| element.monomials[0]);
        for element in new {
            basis.staircase.push(&basis.layout, element.monomials[0]);
            self.leading.insert(element.monomials[0]);
            basis.elements.push(element);
        }
        let colon = |number: usize| {
            basis.budget.check()?;
            Ok(basis.staircase.colon(&basis.layout, number))
        };
        let numbers = first..basis.elements.len();
        let colons: Vec<_> = match numbers.len() < 256 {
            true => numbers.map(colon).collect::<Result<_>>()?,
            false => numbers.into_par_iter().map(colon).collect::<Result<_>>()?,
        };
        let keys = &self.system.grading.keys;
        for ((colon, work), number) in colons.into_iter().zip(first..) {
            let (layout, counter) = (&basis.layout, basis.counter(keys));
            let key = counter.key(basis.elements[number].monomials[0]);
            let variables = colon
                .variables
                .iter()
                .map(|&own| (1, layout.variable(own.into())));
            let others = colon.others.iter().map(|own| (own.degree, own.monomial));
            for (more, factor) in variables.chain(others) {
                if !self.leading.contains(&factor) {
                    let row = (
                        key.wrapping_add(counter.key(factor)),
                        Row::Pair(number as u32, factor),
                    );
                    self.waiting.entry(degree + more).or_default().push(row);
                }
            }
            self.work += work + 50 * (colon.variables.len() + colon.others.len()) as u64;
            basis.colons.push((key, colon));
        }
        Ok(())
    }

    /// The numerator of the series of the leading monomials, whose terms are within this degree.
    fn numerator(&self, room: usize) -> Result<Vec<BigInt>> {
        let (basis, count) = (&self.basis, self.basis.layout.count());
        let degrees = vec![1 << DEGREE_SHIFT; count];
        // Colons with equally many variables share their factor, a power of 1 − t.
        let mut sums: Vec<Vec<i128>> = vec![Vec::new(); count + 1];
        sums[0].push(1);
        for ((_, colon), element) in basis.colons.iter().zip(&basis.elements) {
            let (own, sum) = (
                basis.layout.degree(element.monomials[0]),
                &mut sums[colon.variables.len()],
            );
            for (key, value) in basis.counter(&degrees).of(&colon.others, room - own)? {
                let degree = own + degree_of(key);
                sum.resize(sum.len().max(degree + 1), 0);
                sum[degree] = sum[degree].checked_sub(value).ok_or(Halt::Unfit)?;
            }
        }
        let mut numerator: Vec<BigInt> = Vec::new();
        for sum in sums.iter().rev().skip_while(|sum| sum.is_empty()) {
            numerator.resize(
                (numerator.len() + 1).max(sum.len()).min(room + 1),
                BigInt::ZERO,
            );
            for degree in (0..numerator.len()).rev() {
                let (lower, own) = numerator.split_at_mut(degree);
                lower.last().into_iter().for_each(|lower| own[0] -= lower);
                own[0] += sum.get(degree).copied().unwrap_or(0);
            }
        }
        Ok(numerator)
    }

    /// The series of the quotient, once the basis is complete.
    pub(crate) fn counted(&self) -> Result<Counted> {
        // No term of the numerator is above the least common multiple of the leading monomials.
        let layout = &self.basis.layout;
        let multiple =
            (self.leading.iter()).fold(Packed::ONE, |all, &own| all.times(layout.excess(own, all)));
        let room = layout.degree(multiple);
        if room >> (Key::BITS - DEGREE_SHIFT) != 0 {
            return Err(Halt::Unfit);
        }
        let denominator = vec![1; self.system.variables];
        Ok(Counted {
            series: HilbertSeries::new(self.numerator(room)?, denominator)?,
            has_used_orbits: self.has_used_orbits,
            has_changed_order: self.order != Order::given(layout.count()),
        })
    }
}
