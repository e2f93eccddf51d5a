//! The answers under `vectors`, which other systems computed.

use serde_json::Value;

use crate::common::{cases, json, run, strings};

/// Runs a command in the case's ring and field.
fn answer(case: &Value, command: &[&str], words: &[&str]) -> Value {
    let (ring, field) = (
        case["ring"].as_str().unwrap(),
        case["field"].as_str().unwrap_or("QQ"),
    );
    json(&[command, &["-r", ring, "--field", field], words].concat())
}

#[test]
fn straighten() {
    for case in cases("straighten.jsonl") {
        let [input, result] = ["input", "result"].map(|key| case[key].as_str().unwrap());
        let found = answer(&case, &["straighten"], &[input, result]);
        assert_eq!(strings(&found["results"]), [result, result], "{case}");
    }
}

#[test]
fn lcm() {
    for case in cases("lcm.jsonl") {
        let operands = ["f", "g"].map(|key| case[key].as_str().unwrap());
        assert_eq!(
            answer(&case, &["lcm"], &operands)["lcms"],
            case["lcms"],
            "{case}"
        );
    }
}

#[test]
fn reduced_bases() {
    for case in cases("groebner.jsonl") {
        for leading_terms in ["gen", "disc"] {
            let found = answer(
                &case,
                &["gb", "--lt", leading_terms],
                &strings(&case["generators"]),
            );
            assert_eq!(found["basis"], case[leading_terms], "{case}");
        }
    }
}

#[test]
fn hilbert_series() {
    for case in cases("groebner.jsonl") {
        for command in [
            &["hilbert"][..],
            &["hilbert", "--strategy", "native", "--no-shortcuts"],
        ] {
            let found = answer(&case, command, &strings(&case["generators"]));
            assert_eq!(found["dimension"], case["dimension"], "{case}");
            if let Some(numerator) = case.get("numerator") {
                assert_eq!(&found["numerator"], numerator, "{case}");
            }
        }
    }
}

#[test]
fn published() {
    for case in cases("published.jsonl") {
        let found = json(&strings(&case["args"]));
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(&found[key], expected, "{}", case["source"]);
        }
    }
}

#[test]
fn betti_numbers() {
    for case in cases("betti.jsonl") {
        let length = case["length"].to_string();
        for method in [&[][..], &["--no-shortcuts"]] {
            let command = [&["betti", "--length", &length], method].concat();
            let found = answer(&case, &command, &strings(&case["generators"]));
            assert_eq!(found["betti"], case["betti"], "{case}");
        }
    }
}

#[test]
fn ideal_operations() {
    for case in cases("operations.jsonl") {
        for strategy in ["auto", "native"] {
            let mut command = vec![case["operation"].as_str().unwrap(), "--strategy", strategy];
            command.extend(
                strings(&case["with"])
                    .into_iter()
                    .flat_map(|word| ["--with", word]),
            );
            let found = answer(&case, &command, &strings(&case["generators"]));
            assert_eq!(found["basis"], case["gen"], "{case}");
        }
    }
}

/// Checks a case that has a command's `args`, and what its JSON must `expect` or the words with
/// which it may be `refused`.
pub fn assert_holds(case: &Value) {
    let arguments = [&["--json"], &strings(&case["args"])[..]].concat();
    let output = run(&arguments, case["stdin"].as_str().unwrap_or("").as_bytes());
    let errors = String::from_utf8_lossy(&output.stderr);
    if output.status.code() == Some(2) && case["refused"].is_array() {
        let mut words = strings(&case["refused"]).into_iter();
        return assert!(words.any(|word| errors.contains(word)), "{case}: {errors}");
    }
    assert!(output.status.success(), "{case}: {errors}");
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    for (key, expected) in case["expect"].as_object().expect("a refusal") {
        assert_eq!(&found[key], expected, "{case}");
    }
}

#[test]
fn faults() {
    // The bound turns a hang into a failure.
    for mut case in cases("faults.jsonl") {
        case["args"]
            .as_array_mut()
            .unwrap()
            .push("--timeout=5".into());
        assert_holds(&case);
    }
}

/// By default such a generator is shortened first, so only completion alone meets it as it is.
#[test]
fn a_generator_that_is_a_form_only_in_the_quotient_gives_no_bound() {
    let line = "hilbert -r grassmannian(2,5) --strategy ambient --no-shortcuts [12] [12]^4+[34]^3";
    let found = json(&crate::common::words(line));
    assert_eq!(
        (&found["dimension"], &found["degree"]),
        (&5.into(), &15.into())
    );
}

#[test]
fn rings() {
    cases("rings.jsonl").iter().for_each(assert_holds);
}

#[test]
fn factor() {
    cases("factor.jsonl").iter().for_each(assert_holds);
}

#[test]
fn ideals() {
    cases("ideals.jsonl").iter().for_each(assert_holds);
}

#[test]
fn fields() {
    cases("fields.jsonl").iter().for_each(assert_holds);
}

#[test]
fn strata() {
    cases("strata.jsonl").iter().for_each(assert_holds);
}

#[test]
fn solve() {
    cases("solve.jsonl").iter().for_each(assert_holds);
}

#[test]
fn realize_and_verify() {
    cases("realize.jsonl").iter().for_each(assert_holds);
}

#[test]
fn elements() {
    cases("elements.jsonl").iter().for_each(assert_holds);
}

#[test]
fn expressions() {
    cases("expressions.jsonl").iter().for_each(assert_holds);
}

#[test]
fn repairs() {
    cases("repairs.jsonl").iter().for_each(assert_holds);
}
