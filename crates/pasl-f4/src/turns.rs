//! The two algorithms, taking turns by counted work.
//!
//! Signatures spare nearly all reductions to zero, but keep more elements, and gain nothing where degrees
//! fall. So they are tried only for at most as many generators as variables. They are the favourite until
//! most of their elements are outside the minimal basis, and then pairs are. The other gets a small share
//! of the work, so that a wrong guess costs a factor and not the answer.
//!
//! In a dense system, pairs go alone while a counter tells how many elements each degree has. They then
//! reduce nothing to zero either.

use pasl_core::{Monomial, Polynomial, PrimeField, Progress, Result, Ring};

use crate::algorithm::{Algorithm, Standing};
use crate::blocks::Weights;
use crate::finish::{Outgrown, finish};
use crate::layout::{Layout, Packed};
use crate::pairs::Pairs;
use crate::signatures::Signatures;
use crate::store::Store;

use crate::{Basis, Counter, Ending, Outlook, Settings, Strategy, Trace, Wanted};

/// The favourite may do this many times the work of the other, and this much before the other starts.
const SHARE: u64 = 16;
const HEAD_START: u64 = 1 << 30;
/// A step is expected to take this many times the work of the last.
const GROWTH: u64 = 3;

/// An algorithm with all that it has found.
struct Runner<'a, const W: usize> {
    strategy: Strategy,
    algorithm: Box<dyn Algorithm<'a, W> + 'a>,
    store: Store<'a, W>,
    /// The counter, and the leading monomials that it has been shown.
    counter: Option<(Box<dyn Counter + 'a>, Vec<Monomial>)>,
    /// Whether the last step added to the minimal basis.
    has_grown: bool,
    /// Whether each degree has had as many elements as the counter allowed.
    is_on_count: bool,
    work: u64,
    last_work: u64,
}

pub(crate) fn run<const W: usize>(
    ring: &Ring<PrimeField>,
    generators: &[Polynomial<PrimeField>],
    layout: &Layout<'_, W>,
    settings: &Settings<'_>,
) -> Result<Result<Basis, Outgrown>> {
    let weights = settings.weight.map(|(weight, modulus)| Weights {
        of_variables: layout.variables().iter().map(weight).collect(),
        modulus,
    });
    let weights = weights.unwrap_or_default();
    let start = |strategy| {
        Store::new(ring, settings.words, layout, &weights, generators)
            .map(|store| Runner::new(strategy, store, settings))
    };
    // Binomials stay binomials, whose reduction costs less than the larger basis would. Above a bound
    // on degree, the signatures that wait would not tell whether anything is missing.
    let suits = generators.len() <= layout.variables().len()
        && generators.iter().any(|own| own.terms().len() > 2)
        && settings.max_degree.is_none();
    let may_sign = settings.wanted != Wanted::Trace
        && settings.words.is_none()
        && settings
            .strategy
            .map_or(suits, |own| own == Strategy::Signatures);
    let mut signatures = may_sign.then(|| start(Strategy::Signatures)).transpose()?;
    let mut pairs: Option<Runner<'_, W>> = None;
    loop {
        let is_forced = settings.strategy.is_some();

        let turn = match (signatures.as_ref())
            .is_some_and(|own| is_forced || own.has_turn(pairs.as_ref()))
        {
            true => &mut signatures,
            false => &mut pairs,
        };
        let mut runner = turn.take().map_or_else(|| start(Strategy::Pairs), Ok)?;
        match runner.step(settings)? {
            Ok(None) => *turn = Some(runner),
            Ok(Some(ending)) => {
                drop((signatures, pairs));
                return runner.finish(ending, settings);
            }
            Err(outgrown) => return Ok(Err(outgrown)),
        }
    }
}

impl<'a, const W: usize> Runner<'a, W> {
    fn new<'s: 'a>(strategy: Strategy, store: Store<'a, W>, settings: &Settings<'s>) -> Self {
        Self {
            strategy,
            algorithm: match strategy {
                Strategy::Pairs => Box::new(Pairs::new(&store, settings.wanted == Wanted::Trace)),
                Strategy::Signatures => Box::new(Signatures::new(&store)),
            },
            store,
            counter: settings.counter.map(|make| (make() as _, Vec::new())),
            has_grown: true,
            is_on_count: settings.counter.is_some(),
            work: 0,
            last_work: 0,
        }
    }

    /// Whether the signatures are to take the next step.
    fn has_turn(&self, pairs: Option<&Self>) -> bool {
        let is_owed = |other: Option<&Self>, favourite: u64| {
            let due = other.map_or(0, |own| own.work + GROWTH * own.last_work);
            HEAD_START + SHARE * due < favourite
        };
        match self.algorithm.standing(&self.store) {
            Standing::Dense if pairs.is_none_or(|own| own.is_on_count) => false,
            Standing::Good | Standing::Dense => !is_owed(pairs, self.work),
            Standing::Bloated => is_owed(Some(self), pairs.map_or(0, |own| own.work)),
        }
    }

    fn step(&mut self, settings: &Settings<'_>) -> Result<Result<Option<Ending>, Outgrown>> {
        let next = self.algorithm.prepare(&self.store)?;
        let (layout, size) = (self.store.layout, self.store.len());
        let most = match self.outlook(next.map_or(0, |(degree, _)| degree))? {
            Outlook::Complete => return Ok(Ok(Some(Ending::Counted))),
            Outlook::Enough => return Ok(Ok(Some(Ending::Truncated))),
            Outlook::AtMost(most) => Some(most),
            Outlook::Unknown => None,
        };
        let Some((degree, waiting)) = next else {
            return Ok(Ok(Some(Ending::Exhausted)));
        };
        if settings.max_degree.is_some_and(|max| degree > max) {
            return Ok(Ok(Some(Ending::Truncated)));
        } else if degree > layout.max_degree {
            return Ok(Err(Outgrown(degree)));
        }
        let mut progress = Progress::default();
        (progress.degree, progress.pairs_left) = (degree, waiting);
        progress.basis_size = size - self.store.inputs;
        self.store.budget().report(progress);
        let rows = self.algorithm.select(&self.store, degree)?;
        let is_needed = most != Some(0) || self.strategy == Strategy::Signatures;
        if is_needed
            && settings
                .allows
                .is_some_and(|allows| !allows(rows, self.store.terms))
        {
            return Ok(Ok(Some(Ending::Refused)));
        }
        self.last_work = self.algorithm.reduce(&mut self.store, most)?;
        self.work += self.last_work;
        let new = &self.store.elements[size..];
        if new.iter().any(|own| layout.degree(own.leading) < degree) {
            self.counter = None;
        }
        self.is_on_count &= self.counter.is_some() && most.is_none_or(|most| most == new.len());
        self.has_grown = new.iter().any(|own| own.is_minimal);
        let has_unit = new.iter().any(|own| own.leading == Packed::ONE);
        Ok(Ok(has_unit.then_some(Ending::Exhausted)))
    }

    fn outlook(&mut self, degree: u64) -> Result<Outlook> {
        // A count drops no single signature, so it is only worth making near the end.
        let is_idle = self.strategy == Strategy::Signatures && self.has_grown;
        let Some((counter, leading)) = self.counter.as_mut().filter(|_| !is_idle) else {
            return Ok(Outlook::Unknown);
        };
        for element in self.store.minimal().skip(leading.len()) {
            leading.push(self.store.layout.unpack(self.store.leading(element))?);
        }
        counter.outlook(leading, self.store.terms, degree)
    }

    fn finish(self, ending: Ending, settings: &Settings<'_>) -> Result<Result<Basis, Outgrown>> {
        let Self {
            strategy,
            mut algorithm,
            store,
            ..
        } = self;
        let outcome = Basis {
            leading_monomials: Vec::new(),
            elements: Vec::new(),
            trace: Trace::default(),
            strategy,
            ending,
        };
        let steps = algorithm.take_steps();
        drop(algorithm);
        match ending {
            Ending::Refused => Ok(Ok(outcome)),
            _ => finish(store, steps, outcome, settings),
        }
    }
}
