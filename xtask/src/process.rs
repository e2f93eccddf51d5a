//! Running other programs, plainly or measured under caps.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};
use wait4::Wait4;

/// How often a measured process is held against its caps.
const WATCH_INTERVAL: Duration = Duration::from_millis(25);

/// The root of the repository.
pub fn root() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.parent().unwrap_or(own)
}

/// Where cargo puts what it builds.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The directory, which is created if need be.
pub fn directory(path: PathBuf) -> Result<PathBuf> {
    fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
    Ok(path)
}

/// Cargo with these arguments, in the root of the repository.
pub fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(arguments.split(' ')).current_dir(root());
    // Some build scripts watch these, which `cargo run` has set, and would run again.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
    command
}

/// The program that the variable names, or else the one of this name on the `PATH`.
pub fn locate(variable: &str, name: &str) -> Option<PathBuf> {
    env::var_os(variable).map(PathBuf::from).or_else(|| {
        let path = env::var_os("PATH")?;
        let mut candidates = env::split_paths(&path).map(|directory| directory.join(name));
        candidates.find(|candidate| candidate.is_file())
    })
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status();
    let status = status.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}

/// What a process may spend.
#[derive(Clone, Copy)]
pub struct Caps {
    pub seconds: f64,
    pub bytes: u64,
}

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    Finished,
    OutOfTime,
    OutOfMemory,
    Failed,
}

/// The cost of a whole process.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Measurement {
    pub ending: Ending,
    /// Wall time.
    pub seconds: f64,
    /// The peak of the resident set. Linux counts it from the size of this process, a few MB.
    pub peak_bytes: u64,
}

/// Runs a command with its standard output in `output`, and its errors beside that in `.err`.
pub fn measure(command: &mut Command, output: &Path, caps: Caps) -> Result<Measurement> {
    command.stdin(Stdio::null()).stdout(File::create(output)?);
    command.stderr(File::create(output.with_extension("err"))?);
    // A child inherits this process's peak, which reading a long answer has raised. This resets it.
    if cfg!(target_os = "linux") {
        fs::write("/proc/self/clear_refs", "5").ok();
    }
    let start = Instant::now();
    let child = command.spawn();
    let mut child = child.with_context(|| format!("cannot start {command:?}"))?;
    let (id, (running, ended)) = (Pid::from_u32(child.id()), mpsc::channel());
    let watcher = std::thread::spawn(move || watch(id, start, caps, &ended));
    let (usage, seconds) = (child.wait4()?, start.elapsed().as_secs_f64());
    drop(running);
    let ending = match watcher.join() {
        _ if usage.status.success() => Ending::Finished,
        Ok(Some(cap)) => cap,
        _ => Ending::Failed,
    };
    Ok(Measurement {
        ending,
        seconds,
        peak_bytes: usage.rusage.maxrss,
    })
}

/// Kills the process if it passes a cap. The cap is on resident memory, since garbage collectors
/// and thread pools reserve far more address space than they use.
fn watch(id: Pid, start: Instant, caps: Caps, ended: &Receiver<()>) -> Option<Ending> {
    let mut system = System::new();
    while ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
        let memory = ProcessRefreshKind::nothing().with_memory().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), true, memory);
        let process = system.process(id)?;
        let passed = if process.memory() > caps.bytes {
            Ending::OutOfMemory
        } else if start.elapsed().as_secs_f64() > caps.seconds {
            Ending::OutOfTime
        } else {
            continue;
        };
        process.kill();
        return Some(passed);
    }
    None
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn each_ending_is_told_apart() -> Result<()> {
        let output = env::temp_dir().join(format!("pasl-xtask-{}.out", std::process::id()));
        for (script, seconds, bytes, expected) in [
            ("exit 0", 600.0, u64::MAX, Ending::Finished),
            ("exit 1", 600.0, u64::MAX, Ending::Failed),
            ("exec sleep 600", 0.0, u64::MAX, Ending::OutOfTime),
            ("exec sleep 600", 600.0, 1, Ending::OutOfMemory),
        ] {
            let caps = Caps { seconds, bytes };
            let measured = measure(Command::new("sh").args(["-c", script]), &output, caps)?;
            assert_eq!(measured.ending, expected, "{script}");
        }
        fs::remove_file(output.with_extension("err"))?;
        Ok(fs::remove_file(output)?)
    }
}
