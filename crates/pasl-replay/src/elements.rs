//! The elements that are known over QQ, and their images modulo batches of primes.

use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use pasl_arith::lifting::Fractions;
use pasl_arith::primes_below;
use pasl_core::{Budget, Error, Result};
use pasl_f4::{Multiple, Step, Trace};
use rayon::prelude::*;

use crate::MAX_PRIME;
use crate::batch::{Batch, LANES, Residues};
use crate::strip::{Pivot, Strip};

/// Some elements modulo one batch of primes, which divide none of their denominators.
pub(crate) struct Images {
    pub(crate) batch: Batch,
    /// For each element, its tail, and 1 over its denominator. That is zero until they are needed.
    pub(crate) tails: Vec<Vec<Residues>>,
    pub(crate) inverses: Vec<Residues>,
}

pub(crate) struct Elements<'a> {
    pub(crate) budget: &'a Budget,
    lengths: &'a [usize],
    tails: Vec<Option<Fractions>>,
    /// For each element, the length of its longest numerator or of its denominator.
    pub(crate) bits: Vec<u64>,
    pub(crate) images: Vec<Images>,
    /// The primes from here up have been used.
    limit: u32,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(
        trace: &'a Trace,
        generators: Vec<Fractions>,
        limit: u32,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (lengths, given) = (
            &trace.lengths[..],
            generators.iter().map(|own| own.numerators.len()),
        );
        if !given.eq(lengths.iter().copied().take(generators.len())) {
            return Err(Error::Invalid(
                "the generators have other terms than those of the trace".into(),
            ));
        }
        let mut elements = Self {
            budget,
            lengths,
            tails: vec![None; lengths.len()],
            bits: vec![0; lengths.len()],
            images: Vec::new(),
            limit: limit.min(MAX_PRIME),
        };
        for (element, tail) in generators.into_iter().enumerate() {
            elements.set(element, tail);
        }
        Ok(elements)
    }

    /// Takes the tail of an element, and tells the length of its numbers.
    pub(crate) fn set(&mut self, element: usize, tail: Fractions) -> u64 {
        let numerators = tail.numerators.iter().map(|own| own.bits());
        self.bits[element] = numerators.fold(tail.denominator.bits(), u64::max);
        self.tails[element] = Some(tail);
        self.bits[element]
    }

    pub(crate) fn into_tails(mut self, basis: &[usize]) -> Vec<Fractions> {
        basis
            .iter()
            .filter_map(|&element| self.tails[element].take())
            .collect()
    }

    /// Some multiples of a step as rows.
    pub(crate) fn rows<'s>(&self, step: &'s Step, multiples: &[Multiple]) -> Vec<Pivot<'s>> {
        let row = |&multiple: &Multiple| Pivot {
            leading: multiple.leading,
            columns: step.tail(multiple, self.lengths[multiple.element as usize]),
            coefficients: multiple.element as usize,
        };
        multiples.iter().map(row).collect()
    }

    /// Finds the images of these rows' elements in the first so many batches. It tells whether all the
    /// batches that were there have them: any other is dropped, and a new one takes the last place.
    pub(crate) fn prepare(&mut self, rows: &[&[Pivot<'_>]], batches: usize) -> Result<bool> {
        let needed = rows.iter().copied().flatten().map(|row| row.coefficients);
        let (needed, mut are_kept) = (needed.sorted_unstable().dedup().collect_vec(), true);
        loop {
            while self.images.len() < batches {
                self.add_batch()?;
            }
            let is_missing =
                |&(batch, element): &(usize, usize)| self.images[batch].inverses[element].is_zero();
            let jobs = itertools::iproduct!(0..batches, needed.iter().copied());
            let jobs = jobs.filter(is_missing).collect_vec();
            let terms: usize = jobs.iter().map(|job| self.lengths[job.1] + 64).sum();
            if terms > 1 << 18 {
                self.budget
                    .reserve((terms * size_of::<Residues>()) as u64)?;
            }
            let image = |&(batch, element): &(usize, usize)| {
                self.budget.check()?;
                let tail = self.tails[element].as_ref();
                let tail = tail.ok_or_else(|| {
                    Error::Invalid("a trace uses an element before it is found".into())
                })?;
                Ok(self.images[batch].batch.images(tail))
            };
            let share = (2048 * jobs.len()).div_ceil(terms.max(1)).max(1);
            let found: Vec<_> = jobs
                .par_iter()
                .with_min_len(share)
                .map(image)
                .collect::<Result<_>>()?;
            let mut unlucky = None;
            for ((batch, element), image) in jobs.into_iter().zip(found) {
                let images = &mut self.images[batch];
                match image {
                    Some(image) => (images.tails[element], images.inverses[element]) = image,
                    None => unlucky = Some(batch),
                }
            }
            let Some(batch) = unlucky else {
                return Ok(are_kept);
            };
            self.images.remove(batch);
            are_kept = false;
        }
    }

    fn add_batch(&mut self) -> Result<()> {
        let fields = primes_below(self.limit.into()).take(LANES).collect_array();
        let fields = fields.filter(|_| self.limit > 1 << 20).ok_or_else(|| {
            Error::TooLarge("the coefficients need more primes than there are below 2^28".into())
        })?;
        let batch = Batch::new(fields);
        self.limit = batch.primes.0[LANES - 1];
        self.images.push(Images {
            batch,
            tails: vec![Vec::new(); self.lengths.len()],
            inverses: vec![Residues::ZERO; self.lengths.len()],
        });
        Ok(())
    }

    /// Forgets the images of all other elements.
    pub(crate) fn keep_images(&mut self, is_kept: &dyn Fn(usize) -> bool) {
        for images in &mut self.images {
            for element in (0..self.lengths.len()).filter(|&element| !is_kept(element)) {
                (images.tails[element], images.inverses[element]) = (Vec::new(), Residues::ZERO);
            }
        }
    }
}

/// Strips of one width that are zero, for any thread to borrow.
pub(crate) struct Strips {
    width: usize,
    idle: Mutex<Vec<Strip>>,
}

impl Strips {
    pub(crate) fn new(width: usize) -> Self {
        let idle = Mutex::default();
        Self { width, idle }
    }

    /// Does work that leaves the strip zero unless it fails.
    pub(crate) fn with<T>(&self, work: impl FnOnce(&mut Strip) -> Result<T>) -> Result<T> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = idle().pop();
        let mut strip = kept.unwrap_or_else(|| Strip::new(self.width));
        let outcome = work(&mut strip)?;
        idle().push(strip);
        Ok(outcome)
    }
}
