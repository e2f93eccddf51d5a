//! `realize --resume`.

use std::fs;

use itertools::Itertools;
use serde_json::Value;

use crate::common::{piped, root, run, words};

const PLANES: &str = "realize -r grassmannian(3,7) --json -f -";
const INPUT: &str = "123\n\n124 235 346 457 156 267 137\n123 456\n";

struct Results(String);

impl Results {
    fn new(name: &str, text: &str) -> Self {
        let path = format!("{}/resume-{name}.jsonl", env!("CARGO_TARGET_TMPDIR"));
        fs::write(&path, text).unwrap();
        Self(path)
    }

    /// The status and the message of a run with more options.
    fn resume(&self, options: &str, input: &str) -> (i32, String) {
        let line = format!("{PLANES} {options}");
        let arguments = [&words(line.trim())[..], &["--resume", &self.0]].concat();
        let output = run(&arguments, input.as_bytes());
        assert_eq!(output.stdout, b"");
        let message = String::from_utf8(output.stderr).unwrap();
        (output.status.code().unwrap(), message)
    }

    fn text(&self) -> String {
        fs::read_to_string(&self.0).unwrap()
    }

    /// Each line's number, with the first letter of its `realizable`.
    fn summary(&self) -> String {
        let short = |line: Value| format!("{}{:.1}", line["line"], line["realizable"].to_string());
        let text = self.text();
        let lines = text.lines().map(|line| line.parse().unwrap());
        lines.map(short).join(" ")
    }
}

#[test]
fn a_run_resumes_where_it_was_cut() {
    let whole = piped(&words(PLANES), INPUT);
    let first = whole.find('\n').unwrap();
    for length in [0, 5, first, first + 1, whole.len() - 20, whole.len()] {
        let file = Results::new("cut", &whole[..length]);
        assert_eq!(file.resume("", INPUT), (0, String::new()));
        assert_eq!(file.text(), whole);
    }
}

#[test]
fn a_file_of_other_work_is_refused_and_kept() {
    let whole = piped(&words(PLANES), INPUT);
    let basis = piped(&words("gb -r polynomial(x) --json x"), "");
    let (gapped, torn) = (whole.split_once('\n').unwrap().1, &basis[..40]);
    for (saved, options, input, reason) in [
        (&whole[..], "", "124\n", "another matroid for line 1"),
        (&whole, "", "123\n", "another matroid for line 3"),
        (gapped, "", "123\n\n124\n", "another matroid for line 3"),
        (&whole, "--certificate", INPUT, "without --certificate"),
        (&whole, "--base 0", INPUT, "with --base 1"),
        (&whole, "--field 2", INPUT, "over QQ"),
        ("my notes", "", INPUT, "not from realize"),
        (basis.trim(), "", INPUT, "not from realize"),
        (torn, "", INPUT, "not from realize"),
    ] {
        let file = Results::new("other", saved);
        let (status, message) = file.resume(options, input);
        assert!(status == 2 && message.contains(reason), "{message}");
        assert_eq!(file.text(), saved);
    }
}

#[test]
fn gaps_are_filled_and_looser_bounds_try_again() {
    let file = Results::new("gaps", "");
    for (options, summary) in [
        ("--first-line 4", "4t"),
        ("--timeout-each 0", "4t 1n 3n"),
        ("--timeout-each 0", "4t 1n 3n"),
        ("--timeout-each 600", "4t 1n 3n 1t 3f"),
        ("", "4t 1n 3n 1t 3f"),
    ] {
        assert_eq!(file.resume(options, INPUT).0, 0);
        assert_eq!(file.summary(), summary);
    }
}

#[test]
fn files_of_the_first_release_resume() {
    let input =
        "# planes\n123\n\n124 235 346 457 156 267 137 # Fano\n123 124\n[1,2,3], [4,5,6]\n124";
    for (name, options, summary) in [
        ("", "", "2t 4f 5n 6t 7t"),
        ("-certificate", "--certificate", "2t 4f 5n 6t 7t"),
        ("-undecided", "--timeout-each 0", "2n 4n 5n 6n 7n"),
        ("-undecided", "", "2n 4n 5n 6n 2t 4f 6t 7t"),
    ] {
        let path = root().join(format!("vectors/version-1-resume{name}.jsonl"));
        let saved = fs::read_to_string(path).unwrap();
        let file = Results::new("release", &saved);
        let (_, message) = file.resume(options, input);
        assert!(message.contains("1 line is no matroid"), "{message}");
        assert!(file.text().starts_with(&saved));
        assert_eq!(file.summary(), summary);
    }
}
