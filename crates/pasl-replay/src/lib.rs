#![doc = include_str!("../README.md")]

mod batch;
mod check;
mod echelon;
mod elements;
mod lift;
mod measure;
mod strip;

pub use pasl_arith::lifting::Fractions;
pub use pasl_core::{BigInt, Budget, Error};
use pasl_core::{Progress, Result};
pub use pasl_f4 as f4;
use pasl_f4::{Step, Trace};

use self::elements::Elements;

/// How a trace is to be repeated.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    /// The primes are the greatest below this limit, which is at most [`MAX_PRIME`].
    pub limit: u32,
    /// Whether each step, and the trace's criterion if it has one, is proved over QQ.
    pub proves: bool,
    /// It is told of each stage as it begins and goes on.
    pub report: &'a (dyn Fn(Stage, Progress) + Sync),
}

/// The limit of the primes.
pub const MAX_PRIME: u32 = 1 << 28;

/// The two parts of the work on a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Finding the new elements.
    Lifting,
    /// Proving them.
    Checking,
}

/// The tails of a trace's basis over QQ, given those of the monic generators. A tail has a coefficient
/// for each term of the trace's element, after the leading one.
///
/// It gives nothing if the trace is not that of these generators over QQ, or if one of the primes is
/// unlucky. Other primes may then be tried for both.
pub fn replay(
    trace: &Trace,
    generators: Vec<Fractions>,
    settings: Settings<'_>,
    budget: &Budget,
) -> Result<Option<Vec<Fractions>>> {
    let mut elements = Elements::new(trace, generators, settings.limit, budget)?;
    let steps: Vec<&Step> = trace
        .steps
        .iter()
        .chain(trace.criterion.iter().filter(|_| settings.proves))
        .collect();
    let mut last_use = vec![0; trace.lengths.len()];
    for (number, step) in steps.iter().enumerate() {
        for multiple in step.pivots.iter().chain(&step.rows).chain(&step.new) {
            last_use[multiple.element as usize] = number;
        }
    }
    let (mut progress, mut bits) = (Progress::default(), 0);
    progress.pairs_left = steps.iter().map(|step| step.rows.len()).sum();
    for (number, step) in steps.into_iter().enumerate() {
        (progress.degree, progress.columns) = (step.degree, step.width);
        progress.rows = step.pivots.len() + step.rows.len();
        let report = |stage: Stage, primes: usize, rows_done: usize| {
            let mut progress = progress;
            (progress.primes, progress.pairs_left) = (primes, progress.pairs_left - rows_done);
            (settings.report)(stage, progress);
        };
        if !step.new.is_empty() {
            let Some(new) = lift::lift(step, &mut elements, bits, &|primes| {
                report(Stage::Lifting, primes, 0)
            })?
            else {
                return Ok(None);
            };
            let numbers = step.new.iter().map(|own| own.element as usize);
            bits = numbers
                .zip(new)
                .fold(0, |most, (own, tail)| elements.set(own, tail).max(most));
        }
        let checking = |primes, rows_done| report(Stage::Checking, primes, rows_done);
        if settings.proves && !check::vanishes(step, &mut elements, &checking)? {
            return Ok(None);
        }
        elements.keep_images(&|element| last_use[element] > number);
        progress.pairs_left -= step.rows.len();
        progress.basis_size += step.new.len();
    }
    Ok(Some(elements.into_tails(&trace.basis)))
}
