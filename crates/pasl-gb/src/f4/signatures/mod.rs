//! Completion with signatures, for a few sparse homogeneous generators.
//!
//! There, nearly all the work of plain completion goes into pairs that reduce to zero. Here each
//! element remembers its signature, and is reduced only by multiples of lower signature. A row then
//! reduces to zero only at a new leading term of the generators' syzygies. The criterion is that of
//! Gao, Volny and Wang, which holds with several least common multiples as it does with one, given
//! that no product of leading terms vanishes.

mod basis;
mod block;

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Progress, Ring, Structure};
use pasl_lt::LeadingTerms;
use rayon::iter::Either;
use rayon::prelude::*;

use self::basis::{Basis, Candidate, Outcome, Signature};
use self::block::Block;
use super::accumulator::Accumulator;
use super::bound::{Bound, Outlook};
use super::grading::Grading;
use super::halt::{Meter, Result, Watch};
use super::store::Store;
use super::worker::Pool;
use crate::route::Way;
use crate::{Completed, Wanted};

/// So many elements are always kept.
const FEW_ELEMENTS: usize = 256;
/// Elements with fewer terms than this, on average, are short.
const SHORT_ELEMENT: usize = 4;

/// Whether signatures apply to these homogeneous generators, and are likely to be faster. With many
/// generators they are not, as most pairs then stand for true syzygies.
pub(super) fn suit<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    grading: &Grading,
) -> bool {
    let algebra = ring.algebra();
    let is_promising = match algebra.structure() {
        Structure::Hibi(poset) if mixes_degrees(ring) => {
            2 * generators.len() <= poset.degrees().len()
        }
        Structure::Hibi(poset) => generators.len() < poset.degrees().len(),
        // Binomials stay binomials, whose reduction costs less than the larger basis would.
        Structure::Polynomial => {
            2 * generators.len() <= algebra.content(&algebra.one()).len()
                && generators.iter().any(|one| one.terms().len() > 2)
        }
        _ => false,
    };
    let leading = || generators.iter().filter_map(Polynomial::leading_monomial);
    let keys = leading().map(|monomial| grading.key(&algebra.content(monomial)));
    let degrees = leading().map(|monomial| algebra.degree(monomial));
    // Large blocks are better left to the vector kernel. Minors of one content each give small ones.
    let has_small_blocks = || {
        (mixes_degrees(ring) && grading.is_finest())
            || keys.unique().count() >= 2 * degrees.unique().count()
    };
    is_promising && has_small_blocks()
}

/// Whether the ring's generators differ in degree, as minors do.
fn mixes_degrees<F: Field>(ring: &Ring<F>) -> bool {
    matches!(ring.algebra().structure(), Structure::Hibi(poset) if poset.degrees()[1..].iter().any(|&degree| degree > 0))
}

/// How a completion with signatures ended. The basis is minimal, and its elements are not reduced.
pub(super) enum Ending<F: Field> {
    Whole(Completed<F>),
    /// The signatures multiplied out of hand, and the basis is complete only up to this degree.
    UpTo(u64, Completed<F>),
}

pub(super) struct Signatures<'a, F: Field> {
    ring: &'a Ring<F>,
    inputs: &'a [Polynomial<F>],
    grading: &'a Grading,
    watch: Watch<'a>,
    meter: Meter,
    leading_terms: Arc<dyn LeadingTerms>,
    pool: Pool<F>,
    basis: Basis<F>,
    waiting: BTreeMap<u64, Vec<Candidate>>,
    /// The elements before this one have had their candidates made.
    paired: usize,
    /// The degree of the last step.
    done: Option<u64>,
    /// The elements whose leading monomials no other one divides.
    minimal: Vec<usize>,
}

impl<'a, F: Field> Signatures<'a, F> {
    pub(super) fn new(
        ring: &'a Ring<F>,
        inputs: &'a [Polynomial<F>],
        grading: &'a Grading,
        watch: Watch<'a>,
        meter: Meter,
    ) -> Result<Self> {
        let mut signatures = Self {
            ring,
            inputs,
            grading,
            watch,
            meter,
            leading_terms: pasl_lt::natural(ring)?,
            pool: Pool::new(ring),
            basis: Basis::new(ring.algebra(), inputs.len()),
            waiting: BTreeMap::new(),
            paired: 0,
            done: None,
            minimal: Vec::new(),
        };
        for (input, generator) in inputs.iter().enumerate() {
            if let Some(monomial) = generator.leading_monomial().cloned() {
                signatures.postpone(Candidate {
                    signature: Signature { monomial, input },
                    element: None,
                });
            }
        }
        Ok(signatures)
    }

    pub(super) fn run(
        mut self,
        mut bound: Option<&mut Bound>,
        wanted: Wanted,
    ) -> Result<Ending<F>> {
        let mut outlook = Outlook::Unknown;
        while !outlook.is_complete()
            && let Some(has_grown) = self.step()?
        {
            if let Some(degree) = self.done.filter(|_| self.is_out_of_hand()) {
                return Ok(Ending::UpTo(
                    degree,
                    self.finish(Outlook::Unknown, Wanted::Elements)?,
                ));
            }
            // The bound can drop no single candidate, so it is only worth counting near the end.
            // After a step that gave no element at all, even that costs more than it saves.
            let is_idle = self.paired == self.store().len() && wanted == Wanted::Elements;
            outlook = match &mut bound {
                Some(bound) if !has_grown && !is_idle => bound.outlook(
                    self.ring,
                    self.store().leading.monomials(),
                    self.store().terms(),
                )?,
                _ => Outlook::Unknown,
            };
        }
        Ok(Ending::Whole(self.finish(outlook, wanted)?))
    }

    /// Whether plain pairs would now be faster. Among minors with many syzygies, most elements come
    /// to be kept only for their signatures. The shorter the elements, the less a zero reduction
    /// costs, and the fewer such elements are worth keeping.
    fn is_out_of_hand(&self) -> bool {
        let (size, terms) = (self.store().len(), self.store().terms());
        let tolerated = if terms < SHORT_ELEMENT * size { 2 } else { 8 };
        mixes_degrees(self.ring) && size > FEW_ELEMENTS.max(tolerated * self.minimal.len())
    }

    fn finish(mut self, outlook: Outlook, wanted: Wanted) -> Result<Completed<F>> {
        let mut completed = self
            .basis
            .store
            .take_completed(self.ring, self.minimal, wanted)?;
        completed.route.way = Way::Signatures;
        (completed.route.meets_bound, completed.route.work) =
            (outlook.is_complete(), self.meter.spent);
        completed.series = outlook.into_series();
        Ok(completed)
    }

    fn store(&self) -> &Store<F> {
        &self.basis.store
    }

    /// Whether no other element's leading monomial divides this one's.
    fn is_minimal(&self, element: usize) -> bool {
        let leading = self.store().leading_monomial(element);
        self.store().leading.first_divisor(leading) == Some(element)
    }

    /// Reduces the candidates of the least degree, if any are left, and tells whether the leading
    /// ideal has grown.
    fn step(&mut self) -> Result<Option<bool>> {
        self.add_candidates()?;
        let mut progress = Progress::default();
        progress.pairs_left = self.waiting.values().map(Vec::len).sum();
        let Some((degree, candidates)) = self.waiting.pop_first() else {
            return Ok(None);
        };
        (progress.degree, progress.basis_size) = (degree, self.store().len());
        self.ring.budget().report(progress);
        let needed = self.sift(candidates);
        self.meter.charge(needed.len(), self.store().terms())?;
        let content = |one: &Candidate| self.ring.algebra().content(&one.signature.monomial);
        let blocks = self.grading.split(needed, content);
        let outcomes = in_turn(blocks.iter(), |block| self.reduce(block))?;
        for outcome in outcomes.into_iter().flatten() {
            self.ring.budget().check()?;
            self.basis.push(outcome)?;
        }
        self.done = Some(degree);
        let new = (self.paired..self.store().len()).filter(|&element| self.is_minimal(element));
        let new: Vec<usize> = new.collect();
        self.minimal.extend(&new);
        Ok(Some(!new.is_empty()))
    }

    /// The candidates that no criterion drops.
    fn sift(&mut self, candidates: Vec<Candidate>) -> Vec<Candidate> {
        let basis = &self.basis;
        let judge = |candidate: Candidate| match basis.koszul_syzygy(&candidate.signature) {
            Some(syzygy) => Either::Left(syzygy),
            None => Either::Right(candidate),
        };
        let (syzygies, needed): (Vec<Signature>, Vec<Candidate>) = candidates
            .into_par_iter()
            .with_min_len(32)
            .filter(|candidate| !basis.excuses(candidate))
            .partition_map(judge);
        for syzygy in syzygies {
            self.basis.add_syzygy(syzygy);
        }
        needed
    }

    fn reduce(&self, candidates: &[Candidate]) -> Result<Vec<Outcome<F>>> {
        let field = self.ring.field();
        self.pool.with_workers(self.store(), 1, |workers| {
            let block = Block {
                field,
                inputs: self.inputs,
                basis: &self.basis,
                row: Accumulator::new(field, self.watch, &mut workers[0]),
            };
            block.reduce(candidates)
        })
    }

    fn add_candidates(&mut self) -> Result<()> {
        let count = self.store().len();
        if self.paired == count {
            return Ok(());
        }
        self.basis.rank();
        let candidates = |element: usize| {
            self.ring.budget().check_now()?;
            Ok(self
                .basis
                .candidates(element, self.paired, &*self.leading_terms)?)
        };
        let candidates = in_turn((0..count).rev(), candidates)?;
        for candidate in candidates.into_iter().flatten() {
            self.postpone(candidate);
        }
        self.paired = count;
        Ok(())
    }

    fn postpone(&mut self, candidate: Candidate) {
        let degree = self.ring.algebra().degree(&candidate.signature.monomial);
        // A block reduces the candidates that its new elements give in its own degree.
        if Some(degree) > self.done {
            self.waiting.entry(degree).or_default().push(candidate);
        }
    }
}

/// The results of the jobs, in their order. Each thread takes the next job as it falls free.
fn in_turn<J: Send, T: Send>(
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let numbered = jobs.enumerate().par_bridge();
    let mut results: Vec<(usize, T)> = numbered
        .map(|(number, job)| Ok((number, work(job)?)))
        .collect::<Result<_>>()?;
    results.sort_unstable_by_key(|&(number, _)| number);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
