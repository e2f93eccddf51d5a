//! Running the binary.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub fn root() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The command with these arguments, at the root of the repository, with every stream a pipe.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pasl"));
    command
        .args(arguments)
        .current_dir(root())
        .env_remove("CLICOLOR_FORCE");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

/// The standard output of a run with this standard input, which must succeed in silence.
#[track_caller]
pub fn piped(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input.as_bytes());
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && errors.is_empty(),
        "{arguments:?}: {errors}"
    );
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn text(arguments: &[&str]) -> String {
    piped(arguments, "")
}

#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&text(&[&["--json"], arguments].concat())).unwrap()
}

/// The cases in a file under `vectors`.
pub fn cases(name: &str) -> Vec<Value> {
    let lines = std::fs::read_to_string(root().join("vectors").join(name)).unwrap();
    let cases: Vec<_> = lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(!cases.is_empty());
    cases
}

pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

/// Checks that a run ends with this status and message, and with no partial result.
#[track_caller]
pub fn assert_fails(arguments: &[&str], status: i32, message: &str) {
    let output = run(arguments, b"");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        output.status.code(),
        Some(status),
        "{arguments:?}: {errors}"
    );
    assert!(errors.contains(message), "{arguments:?}: {errors}");
    assert!(output.stdout.is_empty());
}

/// A command line split at its spaces.
pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}
