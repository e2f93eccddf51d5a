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
use crate::route::{Route, Way};
use crate::{Completed, Wanted};

/// Whether signatures apply to these homogeneous generators, and are likely to be faster. With many
/// generators they are not, as most pairs then stand for true syzygies.
pub(super) fn suit<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    grading: &Grading,
) -> bool {
    let algebra = ring.algebra();
    let is_promising = match algebra.structure() {
        // Where generators differ in degree, as minors do, the signatures can multiply out of hand.
        Structure::Hibi(poset) => {
            let (top, others) = poset.degrees().split_at(1);
            generators.len() <= others.len()
                && top == [1]
                && others.iter().all(|&degree| degree == 0)
        }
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
    // Large blocks are better left to the vector kernel.
    is_promising && keys.unique().count() >= 2 * degrees.unique().count()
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

    /// A minimal basis, whose elements are not reduced.
    pub(super) fn run(
        mut self,
        mut bound: Option<&mut Bound>,
        wanted: Wanted,
    ) -> Result<Completed<F>> {
        let mut outlook = Outlook::Unknown;
        while !matches!(outlook, Outlook::Complete(_))
            && let Some(has_grown) = self.step()?
        {
            // The bound can drop no single candidate, so it is only worth counting near the end.
            outlook = match &mut bound {
                Some(bound) if !has_grown => bound.outlook(self.ring, self.store())?,
                _ => Outlook::Unknown,
            };
        }
        let store = self.store();
        let minimal = (0..store.len()).filter(|&element| self.is_minimal(element));
        Ok(Completed {
            route: Route {
                way: Way::Signatures,
                meets_bound: matches!(outlook, Outlook::Complete(_)),
                work: self.meter.spent,
                ..Route::default()
            },
            series: outlook.into_series(),
            ..store.completed(self.ring, minimal.collect(), wanted)?
        })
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
        let mut new = self.paired..self.store().len();
        Ok(Some(new.any(|element| self.is_minimal(element))))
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
