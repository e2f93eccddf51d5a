//! The command under the shell's limits on address space.

use std::process::{Command, Output};

use crate::common::{text, words};

/// Runs the command after `ulimit` with this flag and this many megabytes.
fn limited(flag: &str, megabytes: u64, line: &str) -> Output {
    let script = format!(r#"ulimit {flag} {} && exec "$@""#, megabytes << 10);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_pasl")]);
    shell.args(words(line)).output().unwrap()
}

#[test]
fn work_that_outgrows_the_limit_ends_with_status_3() {
    for flag in ["-v", "-d"] {
        for line in [
            "straighten -r matrix(2,2) (2^1000000)^1000000",
            "basis -r polynomial(a,b,c,d,e,f,g,h) --degree 300",
            "basis -r polynomial(a,b,c,d,e,f,g,h) --degree 300 --max-memory 50G",
        ] {
            let output = limited(flag, 80, line);
            let errors = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(3), "{flag} {line}: {errors}");
            assert!(errors.contains("memory") && output.stdout.is_empty());
        }
    }
}

#[test]
fn the_reserves_of_threads_leave_room_for_work_that_fits() {
    let problem = "gb -r grassmannian(3,6) [123] [145] [246]";
    let expected = text(&words(problem));
    for (megabytes, threads) in [(100, ""), (150, " --threads 8"), (300, " --threads 32")] {
        let output = limited("-v", megabytes, &format!("{problem}{threads}"));
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            expected,
            "{errors}"
        );
    }
}
