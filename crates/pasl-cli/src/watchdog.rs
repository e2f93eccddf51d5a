//! A thread that shows progress, and ends the process on Ctrl-C or at a bound.
//!
//! The computation checks its budget often, but cannot inside one product of huge integers, or
//! while it waits for standard input.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use pasl::Budget;

use crate::failure::Failure;
use crate::interrupt;
use crate::options::Options;

const INTERVAL: Duration = Duration::from_millis(10);
/// Work that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub struct Watchdog {
    budget: Budget,
    start: Instant,
    is_verbose: bool,
    /// Whoever holds this may write to standard error or end the process.
    state: Arc<Mutex<State>>,
}

struct State {
    has_result: bool,
    line: Option<ProgressBar>,
    /// What ends the output if only parts of the result come.
    ending: Option<Box<Ending>>,
}

type Ending = dyn Fn(&mut dyn Write) -> io::Result<()> + Send;

impl Watchdog {
    pub fn start(options: &Options) -> Self {
        let (start, mut budget) = (Instant::now(), Budget::default());
        if let Some(timeout) = options.timeout {
            budget = budget.with_timeout(timeout);
        }
        if let Some(bytes) = options.max_memory {
            budget = budget.with_max_memory(bytes);
        }
        if options.verbose {
            budget = budget
                .with_observer(move |progress| log(start, progress))
                .with_phase_observer(move |phase| log(start, phase));
        }
        let state = State {
            has_result: false,
            line: None,
            ending: None,
        };
        let watchdog = Self {
            budget,
            start,
            is_verbose: options.verbose,
            state: Arc::new(Mutex::new(state)),
        };
        // Without the thread, the budget's own checks and the system's Ctrl-C remain.
        let interrupted = Arc::new(AtomicBool::new(false));
        let (watcher, flag) = (watchdog.clone(), Arc::clone(&interrupted));
        if std::thread::Builder::new()
            .spawn(move || watcher.watch(&flag))
            .is_ok()
        {
            interrupt::catch(interrupted);
        }
        watchdog.budget.enter("reading the input");
        watchdog
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Adds a line to the log, if there is one.
    pub fn log(&self, step: impl std::fmt::Display) {
        if self.is_verbose {
            log(self.start, step);
        }
    }

    pub fn warn(&self, warning: &str) {
        self.state().clear();
        // A closed standard error is no reason to withhold the result.
        let _ = writeln!(anstream::stderr(), "warning: {warning}");
    }

    /// Writes a part of the result in one piece, and keeps the `ending` in case no whole follows.
    pub fn tell(
        &self,
        part: &[u8],
        ending: impl Fn(&mut dyn Write) -> io::Result<()> + Send + 'static,
    ) {
        let mut state = self.state();
        state.clear();
        match io::stdout().write_all(part) {
            Ok(()) => state.ending = Some(Box::new(ending)),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                state.exit(Ok(()), &self.budget)
            }
            Err(error) => state.exit(Err(Failure::Output(error)), &self.budget),
        }
    }

    /// Lets a finished result be written, however long that takes.
    pub fn stand_down(&self) {
        let mut state = self.state();
        (state.has_result, state.ending) = (true, None);
        state.clear();
    }

    /// Ends the process with the outcome's message and status.
    pub fn finish(&self, outcome: Result<(), Failure>) -> ! {
        self.state().exit(outcome, &self.budget)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, interrupted: &AtomicBool) {
        let shows_progress = !self.is_verbose && io::stderr().is_terminal();
        loop {
            std::thread::sleep(INTERVAL);
            let mut state = self.state();
            if interrupted.load(Ordering::Relaxed) {
                state.exit(Err(Failure::Interrupted), &self.budget);
            } else if state.has_result {
                continue;
            } else if let Err(bound) = self.budget.check_now() {
                state.exit(Err(bound.into()), &self.budget);
            } else if shows_progress
                && self.budget.phase() != Some(TYPING)
                && self.start.elapsed() > QUIET
            {
                state.show(self.start, &self.budget);
            }
        }
    }
}

/// The phase in which the user may be typing at the terminal.
pub const TYPING: &str = "reading standard input";

impl State {
    fn show(&mut self, start: Instant, budget: &Budget) {
        let line = self.line.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{elapsed:>4}  {wide_msg}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::new_spinner()
                .with_style(style)
                .with_elapsed(start.elapsed())
        });
        let phase = budget.phase().unwrap_or_default();
        line.set_message(match budget.progress() {
            Some(progress) => format!("{phase}: {progress}"),
            None => phase.into(),
        });
    }

    fn clear(&mut self) {
        if let Some(line) = self.line.take() {
            line.finish_and_clear();
        }
    }

    fn exit(&mut self, outcome: Result<(), Failure>, budget: &Budget) -> ! {
        self.clear();
        let status = outcome.err().map_or(0, |failure| {
            if let Some(ending) = &self.ending {
                // The failure is what matters, even if the output is closed.
                let _ = ending(&mut io::stdout());
            }
            failure.print(budget);
            if let Failure::Interrupted = failure {
                interrupt::die();
            }
            failure.status()
        });
        std::process::exit(status)
    }
}

fn log(start: Instant, step: impl std::fmt::Display) {
    let line = format!("[{:8.3} s] {step}\n", start.elapsed().as_secs_f64());
    let _ = io::stderr().write_all(line.as_bytes());
}
