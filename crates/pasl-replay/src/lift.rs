//! The new elements of a step, from more and more primes until their fractions are short.

use pasl_arith::lifting::{Fractions, Lift, MARGIN};
use pasl_core::Result;
use pasl_elimination::multiples::tiles::{arranged, tiles};
use pasl_f4::Step;
use rayon::prelude::*;

use crate::batch::{BITS, LANES};
use crate::echelon::{Block, tails};
use crate::elements::{Elements, Strips};
use crate::strip::SLOTS;

/// After so many batches that depart from a step, it is the trace that is taken to be unlucky.
const MAX_DEPARTURES: usize = 3;

/// The likely tails of a step's new elements, whose numbers are expected to have about so many bits.
/// If it gives them, the rows are independent modulo the pivots.
pub(crate) fn lift(
    step: &Step,
    elements: &mut Elements<'_>,
    bits: u64,
    report: &dyn Fn(usize),
) -> Result<Option<Vec<Fractions>>> {
    let [pivots, rows, new] =
        [&step.pivots, &step.rows, &step.new].map(|own| elements.rows(step, own));
    let (staircases, mut has_pivot) = (arranged(&pivots), vec![false; step.width]);
    pivots
        .iter()
        .for_each(|pivot| has_pivot[pivot.leading as usize] = true);
    let (tiles, strips, budget) = (tiles(&staircases), Strips::new(step.width), elements.budget);
    let mut lifts: Vec<(Lift, Option<Fractions>)> = vec![Default::default(); new.len()];
    let (mut done, mut wanted, mut departures) =
        (0, (2 * bits + MARGIN).div_ceil(BITS) as usize, 0);
    loop {
        if !elements.prepare(&[&pivots, &rows], wanted)? {
            (done, lifts) = (0, vec![Default::default(); new.len()]);
        }
        // A batch for each thread at a time bounds the memory, and the time between reports.
        for images in elements.images[done..wanted].chunks(rayon::current_num_threads()) {
            done += images.len();
            report(LANES * done);
            let form = |images: &crate::elements::Images| {
                let remainders = rows.par_chunks(SLOTS).map(|rows| {
                    budget.check_now()?;
                    strips.with(|strip| {
                        strip.load(&images.batch, rows, &images.tails);
                        strip.subtract(&images.batch, &tiles, &images.tails);
                        Ok(Block::new(strip, rows.len(), &has_pivot))
                    })
                });
                let blocks = remainders.collect::<Result<_>>()?;
                strips.with(|strip| tails(&images.batch, blocks, &new, (strip, &has_pivot), budget))
            };
            let forms: Vec<_> = images.par_iter().map(form).collect::<Result<_>>()?;
            departures += forms.iter().filter(|form| form.is_none()).count();
            if departures >= MAX_DEPARTURES {
                return Ok(None);
            }
            let waiting = lifts
                .par_iter_mut()
                .enumerate()
                .filter(|own| own.1.1.is_none());
            waiting.for_each(|(element, (lift, _))| {
                for (images, form) in images.iter().zip(&forms) {
                    for (lane, form) in itertools::iproduct!(0..LANES, form) {
                        let residues = form[element].iter().map(|own| own.0[lane].into());
                        lift.include(images.batch.primes.0[lane].into(), residues);
                    }
                }
            });
        }
        let waiting = lifts
            .par_iter_mut()
            .filter(|(lift, tail)| tail.is_none() && lift.primes() > 0);
        waiting.try_for_each(|(lift, tail)| {
            *tail = lift.reconstruct(budget)?;
            if tail.is_some() {
                *lift = Lift::default();
            }
            Ok::<_, pasl_core::Error>(())
        })?;
        if lifts.iter().all(|(_, tail)| tail.is_some()) {
            return Ok(lifts.into_iter().map(|(_, tail)| tail).collect());
        }
        wanted += wanted / 6 + 1;
    }
}
