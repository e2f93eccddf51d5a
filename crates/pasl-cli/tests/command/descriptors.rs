//! Each command's description is true of the command, and of the Macaulay2 package.

use std::collections::BTreeSet;

use pasl::{Command, Setting};
use serde_json::Value;

use crate::common::{root, run};
use crate::documentation::shell;

/// The keys that any answer may have, beside those of its result.
const SHARED_KEYS: &str = "format_version command ring field order lt base presentation generators \
    nonzero radical shifts module_order with truncated verified max_degree methods remarks \
    assumed_nonzero";

#[test]
fn each_example_runs_and_gives_only_the_described_keys() {
    for command in Command::ALL {
        let descriptor = command.descriptor();
        assert!(!descriptor.examples.is_empty(), "{command:?}");
        for example in descriptor.examples {
            let text = printed(&shell(&format!("{example} --json")));
            let answer: Value = serde_json::from_str(&text).expect(&text);
            assert_eq!(answer["command"], command.name());
            let keys = answer.as_object().unwrap().keys().map(String::as_str);
            let own: Vec<_> = keys
                .filter(|key| !SHARED_KEYS.split(' ').any(|shared| shared == *key))
                .collect();
            let is_described = own.iter().all(|key| descriptor.keys.contains(key));
            assert!(!own.is_empty() && is_described, "{example}: {own:?}");
        }
    }
}

#[test]
fn an_option_is_refused_by_each_command_that_has_no_use_for_it() {
    let options = [
        (Setting::Nonzero, "--nonzero", "1"),
        (Setting::Shifts, "--shifts", "0"),
        (Setting::ModuleOrder, "--module-order", "top"),
        (Setting::Method, "--strategy", "auto"),
        (Setting::Method, "--no-shortcuts", ""),
        (Setting::Method, "--no-verify", ""),
        (Setting::MaxDegree, "--max-degree", "9"),
        (Setting::Typesetting, "--format", "latex"),
    ];
    for descriptor in Command::ALL.iter().map(|command| command.descriptor()) {
        let unused = options
            .iter()
            .filter(|own| !descriptor.settings.contains(&own.0));
        for (_, flag, value) in unused {
            let output = shell(&format!("{} {flag} {value}", descriptor.examples[0]));
            assert_eq!(
                output.status.code(),
                Some(2),
                "{} {flag}",
                descriptor.examples[0]
            );
            assert!(printed(&output).contains(flag));
        }
    }
    for (arguments, flag) in [
        (
            &[
                "--max-degree",
                "1",
                "straighten",
                "-r",
                "polynomial(x)",
                "x",
            ][..],
            "--max-degree",
        ),
        (&["verify", "-", "--field", "7"], "--field"),
        (
            &["realize", "-r", "grassmannian(2,4)", "--no-shortcuts", "12"],
            "--no-shortcuts",
        ),
    ] {
        let output = run(arguments, b"");
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(&format!("takes no {flag}")));
    }
}

#[test]
fn the_macaulay2_package_has_each_function_and_passes_only_real_options() {
    let package = std::fs::read_to_string(root().join("macaulay2/Pasl.m2")).unwrap();
    let exports = package
        .split_once("export {")
        .unwrap()
        .1
        .split_once('}')
        .unwrap()
        .0;
    let mut help = printed(&run(&["realize", "--help"], b""));
    for command in Command::ALL {
        help += &printed(&run(&[command.name(), "--help"], b""));
        if let Some(function) = command.descriptor().macaulay2 {
            assert!(exports.contains(&format!("\"{function}\"")), "{function}");
            assert!(
                package.contains(&format!("\"{}\"", command.name())),
                "{command:?}"
            );
        }
    }
    let flags = |text: &str, start: &str| -> BTreeSet<String> {
        let is_letter = |letter: &char| letter.is_ascii_lowercase() || *letter == '-';
        let flag = |rest: &str| rest.chars().take_while(is_letter).collect::<String>();
        text.split(start)
            .skip(1)
            .map(flag)
            .filter(|own| !own.is_empty())
            .collect()
    };
    let (passed, real) = (flags(&package, "\"--"), flags(&help, " --"));
    assert!(
        passed.len() > 5 && passed.is_subset(&real),
        "{:?}",
        &passed - &real
    );
}

#[test]
fn a_remark_stays_in_its_comment() {
    let factor = "x -\n x";
    for (format, sign) in [("latex", '%'), ("text", '#')] {
        let arguments = [
            "gb",
            "-r",
            "polynomial(x)",
            "--nonzero",
            factor,
            "--format",
            format,
        ];
        let text = printed(&run(&arguments, b""));
        let remarks: Vec<_> = text.lines().skip(1).collect();
        assert!(
            remarks.len() > 1 && remarks.iter().all(|line| line.starts_with(sign)),
            "{text}"
        );
    }
}

fn printed(output: &std::process::Output) -> String {
    String::from_utf8_lossy(&output.stdout).into()
}
