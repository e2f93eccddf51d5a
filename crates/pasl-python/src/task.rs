//! Work on other threads, which Python waits for and may give up on.
//!
//! The caller only waits, with the GIL released, and in steps between which it sees Ctrl-C. So it
//! can return even while the work is inside one product of huge integers, where no budget is checked.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, TryRecvError, sync_channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pasl::{Budget, Failure};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::{InternalError, MemoryLimitError, exception, panicked};
use crate::settings::Settings;

/// As much as the command's main thread has.
const STACK: usize = 8 << 20;
/// Waking a thread that sleeps costs more than a small call, so the caller stays awake this long.
const AWAKE: Duration = Duration::from_micros(100);
/// Cancelled work has this long to end and free its memory, before it is left to do so by itself.
const GRACE: Duration = Duration::from_millis(200);

/// Threads that serve one call at a time, so that no call waits for another.
///
/// Rayon's global pool is never used: the child of a `fork` would have the pool but not its threads.
struct Workers {
    pool: Option<ThreadPool>,
    threads: usize,
    process: u32,
}

thread_local!(static IDLE: Cell<Option<Workers>> = const { Cell::new(None) });

impl Workers {
    fn take(threads: usize) -> PyResult<Self> {
        let process = std::process::id();
        let fits = |idle: &Self| (idle.threads, idle.process) == (threads, process);
        if let Some(idle) = IDLE.take().filter(fits) {
            return Ok(idle);
        }
        let builder = ThreadPoolBuilder::new().num_threads(threads);
        let pool = (builder.stack_size(STACK).build())
            .map_err(|error| MemoryLimitError::new_err(format!("cannot start threads: {error}")))?;
        Ok(Self {
            pool: Some(pool),
            threads,
            process,
        })
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        // After a fork, a lock of the pool may be held by a thread that is not there.
        if self.process != std::process::id() {
            std::mem::forget(self.pool.take());
        }
    }
}

/// Does work that may use rayon on the threads of the last call, and waits for it.
pub fn with_workers<T: Send>(work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    let idle = IDLE.take();
    let threads = idle.as_ref().map_or(1, |idle| idle.threads);
    IDLE.set(idle);
    let workers = Workers::take(threads)?;
    let outcome = match &workers.pool {
        Some(pool) => pool.install(work),
        None => work(),
    };
    IDLE.set(Some(workers));
    outcome
}

type Conversion = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

#[pyclass(frozen, module = "pasl._native")]
pub struct Task {
    budget: Budget,
    state: Mutex<State>,
}

struct State {
    receiver: Receiver<PyResult<Conversion>>,
    workers: Option<Workers>,
    outcome: Option<PyResult<Conversion>>,
}

impl Task {
    pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        settings: &Settings,
        work: impl FnOnce(&Budget) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<Self> {
        let workers = Workers::take(settings.threads)?;
        let (budget, (sender, receiver)) = (settings.budget(), sync_channel(1));
        let own = budget.clone();
        let job = move || {
            let outcome = match catch_unwind(AssertUnwindSafe(|| work(&own))) {
                Ok(Ok(value)) => Ok(Box::new(|py: Python<'_>| value.into_py_any(py)) as Conversion),
                Ok(Err(failure)) => Err(exception(failure, &own)),
                Err(payload) => Err(panicked(&*payload)),
            };
            // The caller may have given up.
            let _ = sender.send(outcome);
        };
        if let Some(pool) = &workers.pool {
            pool.spawn(job);
        }
        let state = Mutex::new(State {
            receiver,
            workers: Some(workers),
            outcome: None,
        });
        Ok(Self { budget, state })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the work ends within this time. Its threads are then free for the next call.
    fn receive(&self, patience: Duration) -> bool {
        let (start, mut state) = (Instant::now(), self.state());
        while state.outcome.is_none() {
            state.outcome = match state.receiver.try_recv() {
                Err(TryRecvError::Empty) if start.elapsed() < AWAKE => {
                    std::thread::yield_now();
                    continue;
                }
                received => received
                    .or_else(|_| state.receiver.recv_timeout(patience))
                    .ok(),
            };
            if state.outcome.is_none() {
                return false;
            }
            IDLE.set(state.workers.take());
        }
        true
    }
}

#[pymethods]
impl Task {
    /// Whether the work ends within this time. It raises the error of a bound that has been passed.
    fn wait(&self, py: Python<'_>, seconds: f64) -> PyResult<bool> {
        py.detach(|| {
            if self.receive(Duration::try_from_secs_f64(seconds).unwrap_or_default()) {
                return Ok(true);
            }
            let bound = |error: pasl::Error| exception(error.into(), &self.budget);
            self.budget.check_now().map(|()| false).map_err(bound)
        })
    }

    fn result(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let outcome = self.state().outcome.take();
        outcome.unwrap_or_else(|| Err(InternalError::new_err("the work has not ended")))?(py)
    }

    fn cancel(&self, py: Python<'_>) {
        if self.state().workers.is_some() {
            self.budget.cancel();
            py.detach(|| self.receive(GRACE));
        }
    }

    /// The phase of the work and its last step, as the command shows them.
    fn status(&self) -> String {
        let phase = self.budget.phase().unwrap_or("working");
        match self.budget.progress() {
            Some(progress) => format!("{phase}: {progress}"),
            None => phase.into(),
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        // A ring keeps the budget that it was built under, so that of finished work stays open.
        if self.state().workers.is_some() {
            self.budget.cancel();
        }
    }
}
