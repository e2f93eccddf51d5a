//! Bounds on time and memory, cancellation, and progress reports.

use std::cell::Cell;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Result, memory};

/// Calls of [`Budget::check`] between two looks at the clock.
const CHECKS_PER_LOOK: u32 = 32;
/// Milliseconds between two looks at the memory in use.
const MEMORY_INTERVAL: u64 = 4;

/// One step of a completion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The degree being worked on.
    pub degree: u64,
    /// The pairs that wait, those of this degree included.
    pub pairs_left: usize,
    /// The elements found so far.
    pub basis_size: usize,
    /// The rows of the latest matrix.
    pub rows: usize,
    /// The columns of the latest matrix.
    pub columns: usize,
    /// Over QQ, the primes that this step has come to.
    pub primes: usize,
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            degree,
            pairs_left,
            basis_size,
            rows,
            columns,
            primes,
        } = self;
        write!(
            formatter,
            "degree {degree}, {pairs_left} pairs left, basis size {basis_size}"
        )?;
        if *rows > 0 {
            write!(formatter, ", matrix {rows} x {columns}")?;
        }
        if *primes > 0 {
            write!(formatter, ", {primes} primes")?;
        }
        Ok(())
    }
}

/// The milliseconds after which observers hear again of a step or a phase that goes on.
const MAX_SILENCE: u64 = 5000;

type Observer = dyn Fn(&Progress) + Send + Sync;
type PhaseObserver = dyn Fn(&'static str) + Send + Sync;

/// What a computation may spend. Clones share their clock, phase, progress and cancellation.
///
/// The default has no time limit, and stops when the process holds four fifths of the memory that
/// the machine and its control groups had to give. On Linux, every budget also stops at four fifths
/// of the address space that `ulimit -v` or `ulimit -d` allows.
#[derive(Clone)]
pub struct Budget {
    shared: Arc<Shared>,
    /// This budget's flag last, after those of the budgets it was split from.
    cancelled: Vec<Arc<AtomicBool>>,
    timeout: Option<Duration>,
    /// When, on the shared clock, a slice of the budget counts as cancelled.
    slice_end: Duration,
    max_memory: Option<u64>,
    observer: Option<Arc<Observer>>,
    phase_observer: Option<Arc<PhaseObserver>>,
}

struct Shared {
    start: Instant,
    next_memory_look: AtomicU64,
    position: Mutex<Position>,
}

/// How far work has come. The progress is always that of the phase beside it.
#[derive(Default)]
struct Position {
    phase: Option<&'static str>,
    progress: Option<Progress>,
    advice: Option<&'static str>,
    /// When a step was last reported or repeated, in milliseconds on the shared clock.
    told: u64,
}

impl Default for Budget {
    fn default() -> Self {
        let shared = Shared {
            start: Instant::now(),
            next_memory_look: AtomicU64::new(MEMORY_INTERVAL),
            position: Mutex::default(),
        };
        Self {
            shared: Arc::new(shared),
            cancelled: vec![Arc::default()],
            timeout: None,
            slice_end: Duration::MAX,
            max_memory: None,
            observer: None,
            phase_observer: None,
        }
    }
}

impl Budget {
    /// Stops work this long after the budget was created.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Stops work when the whole process holds this many bytes.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Calls `observer` at each step of a completion, and every five seconds in a long one, from any
    /// thread.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Calls `observer` whenever work [enters](Self::enter) another phase, and every five seconds in
    /// one that reports no step, from any thread.
    #[must_use]
    pub fn with_phase_observer(
        mut self,
        observer: impl Fn(&'static str) + Send + Sync + 'static,
    ) -> Self {
        self.phase_observer = Some(Arc::new(observer));
        self
    }

    /// A budget with the same bounds that can be cancelled without cancelling this one.
    #[must_use]
    pub fn split(&self) -> Self {
        let mut part = self.clone();
        part.cancelled.push(Arc::default());
        part
    }

    /// Like [`split`](Self::split), but the part also cancels itself this long from now.
    #[must_use]
    pub fn slice(&self, duration: Duration) -> Self {
        let slice_end = self
            .shared
            .start
            .elapsed()
            .saturating_add(duration)
            .min(self.slice_end);
        Self {
            slice_end,
            ..self.split()
        }
    }

    /// Makes all work under this budget end with [`Error::Cancelled`].
    pub fn cancel(&self) {
        if let Some(flag) = self.cancelled.last() {
            flag.store(true, Ordering::Relaxed);
        }
    }

    /// Fails soon after a bound is passed. It costs a few nanoseconds: call it in every long loop.
    #[inline]
    pub fn check(&self) -> Result<()> {
        thread_local!(static CHECKS: Cell<u32> = const { Cell::new(0) });
        if CHECKS
            .replace(CHECKS.get().wrapping_add(1))
            .is_multiple_of(CHECKS_PER_LOOK)
        {
            return self.check_now();
        }
        Ok(())
    }

    /// Like [`check`](Self::check), but always looks at the clock: for loops with slow steps.
    pub fn check_now(&self) -> Result<()> {
        let (now, next_look) = (
            self.elapsed()?.as_millis() as u64,
            &self.shared.next_memory_look,
        );
        if now >= next_look.load(Ordering::Relaxed) {
            self.reserve(0)?;
            next_look.store(now + MEMORY_INTERVAL, Ordering::Relaxed);
            self.break_silence(now);
        }
        Ok(())
    }

    /// Tells an observer once more where work is, if it has heard nothing for a while.
    fn break_silence(&self, now: u64) {
        let (phase, progress) = {
            let mut position = self.position();
            if now < position.told + MAX_SILENCE {
                return;
            }
            position.told = now;
            (position.phase, position.progress)
        };
        match (progress, &self.observer, phase, &self.phase_observer) {
            (Some(progress), Some(observer), ..) => observer(&progress),
            (.., Some(phase), Some(observer)) => observer(phase),
            _ => {}
        }
    }

    /// The time so far, unless work is cancelled or past its time.
    fn elapsed(&self) -> Result<Duration> {
        if self
            .cancelled
            .iter()
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(Error::Cancelled);
        }
        let elapsed = self.shared.start.elapsed();
        if elapsed >= self.slice_end {
            return Err(Error::Cancelled);
        }
        if let Some(limit) = self.timeout.filter(|&limit| elapsed >= limit) {
            let progress = self.progress();
            return Err(Error::TimeLimit { limit, progress });
        }
        Ok(elapsed)
    }

    /// Like [`check_now`](Self::check_now), but also fails if `bytes` more would pass the memory
    /// limit: for use before one large allocation.
    pub fn reserve(&self, bytes: u64) -> Result<()> {
        self.elapsed()?;
        let Some(limit) = memory::passed_bound(bytes, self.max_memory) else {
            return Ok(());
        };
        let progress = self.progress();
        Err(Error::MemoryLimit { limit, progress })
    }

    /// The bytes of address space that `ulimit` allows the process, if it is known to limit them.
    pub fn address_space_limit() -> Option<u64> {
        memory::Limits::of_this_process().least()
    }

    /// Records what is most likely to help if a bound is reached now, until other advice replaces it.
    pub fn advise(&self, advice: &'static str) {
        self.position().advice = Some(advice);
    }

    /// The last [advice](Self::advise).
    pub fn advice(&self) -> Option<&'static str> {
        self.position().advice
    }

    /// Records that work is now in `phase`, worded to follow "while": `"completing the basis"`.
    ///
    /// The last step reported is forgotten, as it belongs to earlier work.
    pub fn enter(&self, phase: &'static str) {
        let left = {
            let mut position = self.position();
            position.progress = None;
            position.phase.replace(phase)
        };
        if let Some(observer) = &self.phase_observer
            && left != Some(phase)
        {
            observer(phase);
        }
    }

    /// The phase last [entered](Self::enter).
    pub fn phase(&self) -> Option<&'static str> {
        self.position().phase
    }

    /// Records a step and passes it to the observer.
    pub fn report(&self, progress: Progress) {
        let (now, mut position) = (self.shared.start.elapsed(), self.position());
        (position.progress, position.told) = (Some(progress), now.as_millis() as u64);
        drop(position);
        if let Some(observer) = &self.observer {
            observer(&progress);
        }
    }

    /// The last step reported in this phase.
    pub fn progress(&self) -> Option<Progress> {
        self.position().progress
    }

    fn position(&self) -> MutexGuard<'_, Position> {
        let position = self.shared.position.lock();
        position.unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Budget")
            .field("timeout", &self.timeout)
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clones_share_a_phase_that_forgets_earlier_progress() {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&seen);
        let budget =
            Budget::default().with_phase_observer(move |phase| log.lock().unwrap().push(phase));
        budget.advise("wait");
        for phase in ["reading", "reading", "completing"] {
            budget.report(Progress::default());
            budget.split().enter(phase);
            assert_eq!((budget.phase(), budget.progress()), (Some(phase), None));
        }
        assert_eq!(*seen.lock().unwrap(), ["reading", "completing"]);
        assert_eq!(budget.advice(), Some("wait"));
    }
}
