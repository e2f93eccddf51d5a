//! Living within `ulimit -v`, which counts all that is mapped, used or not.
//!
//! The budget stops work that nears the limit. This keeps threads from using up the room before any
//! work is done, and gives the right status when one allocation is too large for what is left.

use std::env;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pasl::Budget;

/// What glibc reserves for each arena. By default every thread has its own.
const ARENA: u64 = 64 << 20;
/// The stack of each thread.
const STACK: u64 = 2 << 20;
/// The status of a bound that was reached.
const BOUND: i32 = 3;

/// Call it first: under a limit, it may start the process again.
pub fn fit() {
    let Some(limit) = Budget::address_space_limit() else {
        return;
    };
    // Arenas and stacks may each take an eighth of the room.
    let most = |size: u64| (limit / 8 / size).max(1);
    let cores = std::thread::available_parallelism().map_or(1, |count| count.get() as u64);
    restart_with(&[
        ("MALLOC_ARENA_MAX", most(ARENA)),
        ("RAYON_NUM_THREADS", most(STACK).min(cores)),
    ]);
    // When an allocation fails, the runtime says so and aborts.
    let always = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        BOUND,
        always,
    );
}

/// The allocator reads its settings only as a process starts. Those that the user made are kept.
/// This returns if all are set, or if the process cannot be replaced.
fn restart_with(settings: &[(&str, u64)]) {
    let unset = settings
        .iter()
        .filter(|(name, _)| env::var_os(name).is_none());
    let unset: Vec<_> = unset
        .map(|(name, value)| (name, value.to_string()))
        .collect();
    let mut words = env::args_os();
    if !unset.is_empty()
        && let (Ok(program), Some(name)) = (env::current_exe(), words.next())
    {
        let _ = Command::new(program)
            .arg0(name)
            .args(words)
            .envs(unset)
            .exec();
    }
}
