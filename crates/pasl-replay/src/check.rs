//! The proof that a step's rows reduce to zero over QQ, by its pivots and its new elements.
//!
//! Write each element with integer coefficients. Modulo the product M of some primes, a reduction to zero
//! is a relation Σ yᵢ·Pᵢ = 0 among a row and the pivots. Multiply it by any D that is not a multiple of
//! M, and take for each D·yᵢ the integer of least absolute value. If each of those, times the longest
//! coefficient of its Pᵢ, is so far below M that no column's sum can reach M, then the relation holds over
//! ZZ. That is a proof, however D was found.

use num_bigint::BigUint;
use num_traits::One;
use pasl_arith::vector::vectorised;
use pasl_core::{Budget, Result};
use pasl_elimination::multiples::tiles::{Tile, arranged, tiles};
use pasl_f4::Step;
use rayon::prelude::*;

use crate::batch::{BITS, LANES, Residues};
use crate::elements::{Elements, Images, Strips};
use crate::measure::{Reciprocals, Scale};
use crate::strip::{Column, Pivot, SLOTS};

/// The relations of a strip's rows modulo one batch: for each row and pivot that takes part, its element,
/// and its yᵢ in each relation as plain residues.
#[derive(Default)]
struct Relations {
    /// Where the pivots lead.
    columns: Vec<u32>,
    elements: Vec<usize>,
    factors: Vec<Column>,
}

struct Check<'a> {
    tiles: Vec<Tile<'a, usize>>,
    /// The element of each column's pivot.
    elements: Vec<Option<usize>>,
    strips: Strips,
    /// The bits by which a column's sum can exceed its greatest term.
    carry: u64,
    budget: &'a Budget,
}

/// Whether the rows are shown to reduce to zero. It reports the primes and the rows that are done.
pub(crate) fn vanishes(
    step: &Step,
    elements: &mut Elements<'_>,
    report: &dyn Fn(usize, usize),
) -> Result<bool> {
    let pivots = elements.rows(step, &[&step.pivots[..], &step.new].concat());
    let (rows, staircases) = (elements.rows(step, &step.rows), arranged(&pivots));
    let mut check = Check {
        tiles: tiles(&staircases),
        elements: vec![None; step.width],
        strips: Strips::new(step.width),
        carry: u64::from((pivots.len() + 1).ilog2() + 1),
        budget: elements.budget,
    };
    pivots
        .iter()
        .for_each(|own| check.elements[own.leading as usize] = Some(own.coefficients));
    let growths = pivots
        .iter()
        .chain(&rows)
        .map(|own| elements.bits[own.coefficients] + check.carry);
    let growths: Vec<u64> = growths.collect();
    let mut batches = (growths.iter().fold(0, |most, &own| own.max(most)) / BITS) as usize + 1;
    let (mut waiting, mut done) = (rows.chunks(SLOTS), 0);
    let (mut wave, mut denominator): (Vec<(&[Pivot<'_>], Vec<Relations>)>, _) =
        (Vec::new(), BigUint::one());
    loop {
        if !elements.prepare(&[&pivots, &rows], batches)? {
            wave.iter_mut().for_each(|(_, relations)| relations.clear());
        }
        let images = &elements.images[..batches];
        let primes: Vec<u32> = images.iter().flat_map(|own| own.batch.primes.0).collect();
        let reciprocals = Reciprocals::new(&primes, growths.iter().copied());
        let mut scale = Scale::new(&primes, denominator);
        loop {
            // The first strip goes alone, and finds most of the denominator for the others.
            let size = if done == 0 {
                1
            } else {
                2 * rayon::current_num_threads()
            };
            let more = waiting.by_ref().take(size.saturating_sub(wave.len()));
            wave.extend(more.map(|rows| (rows, Vec::new())));
            if wave.is_empty() {
                return Ok(true);
            }
            report(primes.len(), done);
            let judge = |(rows, relations): &mut (&[Pivot<'_>], Vec<Relations>)| {
                let more = images[relations.len()..]
                    .par_iter()
                    .map(|own| check.relations(own, rows));
                let Some(more) = more.collect::<Result<Option<Vec<_>>>>()? else {
                    return Ok(None);
                };
                relations.extend(more);
                if relations
                    .iter()
                    .any(|own| own.columns != relations[0].columns)
                {
                    return Ok(None);
                }
                let mut scale = scale.clone();
                let are_short =
                    check.are_short(relations, images, &elements.bits, &reciprocals, &mut scale)?;
                Ok(Some((are_short, scale)))
            };
            let verdicts = wave.par_iter_mut().with_max_len(1).map(judge);
            let Some(verdicts) = verdicts.collect::<Result<Option<Vec<_>>>>()? else {
                return Ok(false);
            };
            for ((rows, relations), (are_short, own)) in
                std::mem::take(&mut wave).into_iter().zip(verdicts)
            {
                if own.denominator.bits() > scale.denominator.bits() {
                    scale = own;
                }
                match are_short {
                    true => done += rows.len(),
                    false => wave.push((rows, relations)),
                }
            }
            if !wave.is_empty() {
                break;
            }
        }
        (denominator, batches) = (scale.denominator, batches + batches / 6 + 1);
    }
}

impl Check<'_> {
    /// The relations of some rows, unless one has a remainder.
    fn relations(&self, images: &Images, rows: &[Pivot<'_>]) -> Result<Option<Relations>> {
        self.budget.check_now()?;
        let (batch, mut relations, mut is_zero) = (&images.batch, Relations::default(), true);
        for (slot, row) in rows.iter().enumerate() {
            relations.elements.push(row.coefficients);
            relations.factors.push([Residues::ZERO; SLOTS]);
            relations.factors[slot][slot] = batch.one;
        }
        self.strips.with(|strip| {
            strip.load(batch, rows, &images.tails);
            strip.subtract(batch, &self.tiles, &images.tails);
            strip.drain(|column, values| match self.elements[column as usize] {
                Some(element) => {
                    relations.columns.push(column);
                    relations.elements.push(element);
                    relations.factors.push(*values);
                }
                None => is_zero = false,
            });
            Ok(())
        })?;
        // These were the factors of the monic elements.
        vectorised(
            #[inline(always)]
            || {
                for (factors, &element) in relations.factors.iter_mut().zip(&relations.elements) {
                    let inverse = batch.multiply(&images.inverses[element], &Residues([1; LANES]));
                    for factor in factors {
                        *factor = batch.multiply(factor, &inverse);
                    }
                }
            },
        );
        Ok(is_zero.then_some(relations))
    }

    /// Whether the denominator can be extended to one that makes all factors short enough.
    fn are_short(
        &self,
        relations: &[Relations],
        images: &[Images],
        bits: &[u64],
        reciprocals: &Reciprocals,
        scale: &mut Scale,
    ) -> Result<bool> {
        let (elements, mut ratio) = (&relations[0].elements, Vec::new());
        let weights = |scale: &Scale| -> Vec<Residues> {
            let plain = scale
                .remaindering
                .weights()
                .as_chunks()
                .0
                .iter()
                .zip(images);
            plain
                .map(|(&weights, own)| own.batch.of_plain(&Residues(weights)))
                .collect()
        };
        let (mut current, mut shares) = (weights(scale), vec![[0; LANES]; images.len()]);
        // Round and round, until all have passed with one denominator. The last tend to need the most.
        let count = SLOTS * elements.len();
        let (mut next, mut passed) = (count - 1, 0);
        while passed < count {
            let (place, slot) = (next / SLOTS, next % SLOTS);
            let factors = relations.iter().map(|own| &own.factors[place][slot]);
            let is_short = factors.clone().all(Residues::is_zero) || {
                vectorised(
                    #[inline(always)]
                    || {
                        for (number, share) in shares.iter_mut().enumerate() {
                            let factor = &relations[number].factors[place][slot];
                            *share = images[number].batch.multiply(factor, &current[number]).0;
                        }
                    },
                );
                reciprocals.is_short(
                    shares.as_flattened(),
                    bits[elements[place]] + self.carry,
                    &mut ratio,
                )
            };
            if is_short {
                (next, passed) = (next.checked_sub(1).unwrap_or(count - 1), passed + 1);
            } else if scale.extend(factors.flat_map(|own| own.0)) {
                (current, passed) = (weights(scale), 0);
            } else {
                return Ok(false);
            }
            self.budget.check()?;
        }
        Ok(scale.has_room())
    }
}
