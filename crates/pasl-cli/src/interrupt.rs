//! Ctrl-C. The process must die by the signal, or a shell's loop around it would go on.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::SIGINT;

/// Makes Ctrl-C set the flag, so that the progress line can be cleared first. If the signal is or
/// may be ignored, as in a shell's background job, it is left as it is.
pub fn catch(flag: Arc<AtomicBool>) {
    if is_ignored() == Some(false) {
        // Without a handler, the system's own Ctrl-C remains.
        let _ = signal_hook::flag::register(SIGINT, flag);
    }
}

fn is_ignored() -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (SIGINT - 1) & 1 == 1)
}

/// Ends the process as the signal would have. It returns only if that fails.
pub fn die() {
    let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
}
