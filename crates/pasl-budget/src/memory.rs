//! How much memory the process may take.
//!
//! The machine and the control groups bound resident memory, and kill a process that passes the
//! bound. `ulimit` bounds address space, used or not, and makes an allocation fail, which aborts.
//! Work stops at four fifths of either, as it goes on allocating between two looks.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

use super::cgroup;

/// Below this many resident bytes, the system is not asked how much there is.
const ALWAYS_AFFORDABLE: u64 = 16 << 20;
/// A machine can find this much by paging, however little it reports as free.
const ALWAYS_AVAILABLE: u64 = 160 << 20;

fn with_margin(bytes: u64) -> u64 {
    bytes / 5 * 4
}

/// The bound that `bytes` more would pass, if any. `max_resident` replaces the system's bound on
/// resident memory, but not those on address space.
pub(super) fn passed_bound(bytes: u64, max_resident: Option<u64>) -> Option<u64> {
    static RESIDENT: OnceLock<u64> = OnceLock::new();
    let held = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
    let wanted = held.saturating_add(bytes);
    let bound = match max_resident {
        Some(bound) => bound,
        None if wanted <= ALWAYS_AFFORDABLE => ALWAYS_AFFORDABLE,
        None => *RESIDENT.get_or_init(|| resident_bound(Path::new("/"), held)),
    };
    if wanted > bound {
        return Some(bound);
    }
    let limits = Limits::of_this_process();
    limits.least()?;
    limits.passed_bound(&read_to_string("/proc/self/status").ok()?, bytes)
}

/// The default bound for a process that now holds `held` bytes, from the system's files under `root`.
fn resident_bound(root: &Path, held: u64) -> u64 {
    let machine = available(root).map_or(u64::MAX, |free| free.saturating_add(held));
    let group = cgroup::room(root, held).unwrap_or(u64::MAX);
    with_margin(machine.max(ALWAYS_AVAILABLE).min(group))
}

#[cfg(any(target_os = "linux", target_os = "android"))]
fn available(root: &Path) -> Option<u64> {
    kilobytes(
        &read_to_string(root.join("proc/meminfo")).ok()?,
        "MemAvailable:",
    )
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn available(_: &Path) -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    credible(system.available_memory(), system.total_memory())
}

/// macOS keeps its memory full, and compresses it on demand, so what it reports as available can be
/// nearly 0 on an idle machine. Half of the whole is taken to be within reach.
#[cfg(any(test, not(any(target_os = "linux", target_os = "android"))))]
fn credible(reported: u64, total: u64) -> Option<u64> {
    (total > 0).then(|| reported.max(total / 2))
}

/// The first word after `name`, on the line that starts with it, if that word is a number.
///
/// procfs refuses a whole file that lacks one of its lines, as those of some sandboxes do.
pub(super) fn number_after(text: &str, name: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

fn kilobytes(text: &str, name: &str) -> Option<u64> {
    Some(number_after(text, name)?.saturating_mul(1024))
}

/// The soft limits on address space, in bytes. They are read on Linux only.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// `ulimit -v`: all that is mapped, with code, thread stacks and the allocator's reserves.
    mapped: Option<u64>,
    /// `ulimit -d`: the part of it that is private and writable.
    writable: Option<u64>,
}

impl Limits {
    /// They are read anew each time, as a program may change them between two computations.
    pub(super) fn of_this_process() -> Self {
        Self::parse(&read_to_string("/proc/self/limits").unwrap_or_default())
    }

    fn parse(text: &str) -> Self {
        Self {
            mapped: number_after(text, "Max address space"),
            writable: number_after(text, "Max data size"),
        }
    }

    pub(super) fn least(self) -> Option<u64> {
        self.mapped.into_iter().chain(self.writable).min()
    }

    /// The bound that `bytes` more would pass, in a process with this `/proc/self/status`.
    fn passed_bound(self, status: &str, bytes: u64) -> Option<u64> {
        let wanted = |name| Some(kilobytes(status, name)?.saturating_add(bytes));
        let (mapped, writable) = (wanted("VmSize:")?, wanted("VmData:")?);
        // glibc reserves 64 MB for each thread, and then allocates within that. So a process that
        // has written little has room left, even when its reserves fill the address space.
        let is_mostly_reserve = |limit: u64| writable <= limit / 4;
        let by_mapped = self
            .mapped
            .filter(|&limit| mapped > with_margin(limit) && !is_mostly_reserve(limit));
        let by_writable = self.writable.filter(|&limit| writable > with_margin(limit));
        by_mapped.or(by_writable).map(with_margin)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MB: u64 = 1 << 20;

    #[test]
    fn a_machine_that_reports_nothing_free_still_gives_half_its_memory() {
        assert_eq!(credible(3 * MB, 16_000 * MB), Some(8000 * MB));
        assert_eq!(credible(12_000 * MB, 16_000 * MB), Some(12_000 * MB));
        assert_eq!(credible(0, 0), None);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_bound_is_four_fifths_of_the_lesser_of_machine_and_group() {
        for (group, expected) in [(100, 80), (5000, 800)] {
            let system = cgroup::tests::System::new(&[
                ("proc/meminfo", "MemFree: 1 kB\nMemAvailable:  1003520 kB\n"),
                ("proc/self/cgroup", "0::/job\n"),
                (
                    "proc/self/mountinfo",
                    "1 0 0:1 / /cg rw - cgroup2 none rw\n",
                ),
                ("cg/job/memory.max", &(group * MB).to_string()),
            ]);
            assert_eq!(resident_bound(&system.0, 20 * MB), expected * MB);
        }
    }

    #[test]
    fn address_space_counts_whether_or_not_it_is_resident() {
        let passed = |limits: &str, mapped: u64, writable: u64, more: u64| {
            let status = format!(
                "VmSize:\t{} kB\nVmData:\t{} kB\n",
                mapped << 10,
                writable << 10
            );
            let bound = Limits::parse(limits).passed_bound(&status, more * MB);
            bound.map(|bound| bound / MB)
        };
        let mapped = "Max data size  unlimited  unlimited  bytes\nMax address space  524288000  unlimited  bytes\n";
        assert_eq!(passed(mapped, 399, 200, 0), None);
        assert_eq!(passed(mapped, 401, 200, 0), Some(400));
        assert_eq!(passed(mapped, 30, 10, 380), Some(400));
        assert_eq!(passed(mapped, 480, 20, 0), None);
        let writable = "Max data size  524288000  524288000  bytes\n";
        assert_eq!(passed(writable, 900, 399, 0), None);
        assert_eq!(passed(writable, 900, 401, 0), Some(400));
    }
}
