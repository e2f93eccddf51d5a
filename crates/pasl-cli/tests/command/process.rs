//! Bounds, signals and streams.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::common::{assert_fails, command, run, text, words};

/// One power of an integer that no machine finishes within a test.
const ENDLESS: &str = "straighten -r matrix(2,2) (3^1000000)^1000000";

#[test]
fn bounds_hold_inside_one_huge_number() {
    let message = "time limit of 0.2 s was reached, while straightening";
    assert_fails(&words(&format!("{ENDLESS} --timeout 0.2")), 3, message);
    let line = "straighten -r matrix(2,2) (2^1000000)^1000000 --max-memory 64M";
    assert_fails(&words(line), 3, "memory limit of 64 MB");
}

#[test]
fn a_bound_says_how_far_completion_got() {
    let line = "gb -r matrix(5,5) --field 32003 --timeout 1.5 (1234|1234) (1235|1235) (1245|1245) (1345|1345) (2345|2345)";
    assert_fails(&words(line), 3, "pairs left");
}

#[test]
fn the_timeout_holds_while_waiting_for_input() {
    let mut child = command(&words("gb -f - --timeout 0.1")).spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[cfg(unix)]
#[test]
fn an_interrupt_ends_the_process_by_the_signal() {
    use std::os::unix::process::ExitStatusExt;
    // A child inherits an ignored signal, as the suite has it in a script's background job. It does
    // not inherit a handler, so with one here it starts from the default.
    let always = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(true));
    signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always).unwrap();
    let mut child = command(&words(&format!("{ENDLESS} -v --timeout 60")))
        .spawn()
        .unwrap();
    // The first line of the log comes after the handler is in place.
    let mut log = BufReader::new(child.stderr.take().unwrap());
    log.read_line(&mut String::new()).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}

#[cfg(unix)]
#[test]
fn an_ignored_interrupt_stays_ignored() {
    // The command waits for its input, which comes only after the signal.
    let script = "trap '' INT; exec \"$0\" straighten -r 'polynomial(x)' -f - --verbose";
    let mut child = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_pasl")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap());
    log.read_line(&mut String::new()).unwrap();
    let kill = format!("kill -INT {}; sleep 0.1; echo x+x", child.id());
    let mut sender = std::process::Command::new("sh");
    sender
        .args(["-c", &kill])
        .stdout(child.stdin.take().unwrap());
    assert!(sender.status().unwrap().success());
    drop(sender);
    assert_eq!(child.wait_with_output().unwrap().stdout, b"2*x\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&words("basis -r matrix(4,4) --degree 5"))
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_log_and_the_thread_count_leave_the_result_alone() {
    let problem = "gb -r grassmannian(3,6) [123] [145] [246]";
    let output = run(&words(&format!("{problem} -v --threads 3")), b"");
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        text(&words(&format!("{problem} --threads 1")))
    );
    assert!(
        String::from_utf8(output.stderr)
            .unwrap()
            .contains("degree 2, ")
    );
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = text(&["completions", shell]);
        assert!(script.contains("straighten") && script.contains("max-degree"));
    }
}

#[test]
fn the_log_says_what_the_answer_rests_on() {
    let log = |line| String::from_utf8(run(&words(line), b"").stderr).unwrap();
    assert!(log("hilbert -v -r matrix(3,3) minors(2)").contains("answered by shapes: a theorem"));
    let completed = log("hilbert -v -r matrix(3,3) minors(2) --no-shortcuts --no-symmetry");
    assert!(completed.contains("answered by pairs: completion") && !completed.contains("theorem"));
}

#[test]
fn a_tableau_is_drawn_beside_its_variables() {
    let drawn = text(&words(
        "straighten -r grassmannian(2,4)*polynomial(t) t^2*[1,2] --format tableaux",
    ));
    assert!(drawn.contains("│ 1 │ t^2"), "{drawn}");
}

#[test]
fn remarks_say_how_the_question_was_understood() {
    let module = text(&words("hilbert -r polynomial(x,y) {x,y} {y,0}"));
    assert!(module.contains("# the generators are vectors, so this is about a submodule"));
    let several = text(&words("intersect -r polynomial(x,y,z) --with x --with y z"));
    assert!(several.starts_with("y*z\nx*z\n# the values of --with together generate one ideal"));
    assert_eq!(
        text(&words("intersect -r polynomial(x,y,z) --with x,y z")),
        "y*z\nx*z\n"
    );
}
