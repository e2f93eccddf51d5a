//! Mistakes on the command line are named before any work starts.

use std::process::Command;

#[test]
fn mistakes_are_named() {
    for (arguments, expected) in [
        ("bench --peers no-such-problem", "maclane-gr38-qq"),
        ("bench --peers --classes dense fano", "no problem is chosen"),
        ("bench --stop-slower", "--peers"),
        ("fuzz no-such-target", "straighten, parse, groebner"),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        let output = command.args(arguments.split(' ')).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success(), "{arguments}");
        assert!(errors.contains(expected), "{arguments}: {errors}");
    }
}
