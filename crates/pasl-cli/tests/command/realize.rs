//! `realize`, on lists of matroids.

use std::io::{BufRead, BufReader, Write};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{assert_fails, cases, command, piped, run, strings, text, words};
use crate::strata::verdict;

const FANO: &str = "124 235 346 457 156 267 137";
const PLANES: &str = "realize -r grassmannian(3,7) --json -f -";

fn objects(output: &str) -> Vec<Value> {
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn vectors_and_their_charts_read_back() {
    let cases = cases("matroids.jsonl");
    let setting =
        |case: &&Value| ["ring", "field"].map(|key| case[key].as_str().unwrap().to_owned());
    for ([ring, field], cases) in cases.iter().into_group_map_by(setting) {
        let input = cases
            .iter()
            .map(|case| case["matroid"].as_str().unwrap())
            .join("\n");
        let saved = piped(
            &[
                "realize", "--json", "-r", &ring, "--field", &field, "-f", "-",
            ],
            &input,
        );
        assert!(verdict(&saved).starts_with("valid"));
        for (case, found) in cases.iter().zip_eq(objects(&saved)) {
            assert_eq!(
                [&found["realizable"], &found["dimension"]],
                [&case["realizable"], &case["dimension"]],
                "{case}"
            );
            let mut chart = vec![
                "dimension",
                "--field",
                &field,
                "-r",
                found["chart_ring"].as_str().unwrap(),
            ];
            chart.extend(
                strings(&found["nonzero"])
                    .into_iter()
                    .flat_map(|factor| ["--nonzero", factor]),
            );
            chart.extend(strings(&found["equations"]));
            assert_eq!(text(&chart), format!("{}\n", case["dimension"]), "{case}");
        }
    }
}

#[test]
fn each_spelling_of_a_matroid() {
    let lines = [
        "[1,2,7] [3,4,7]",
        "[127], [347] # two lines",
        "{[1,2,7],[7,4,3]}",
        "[[1,2,7],[3,4,7]]",
        "127 347\r",
        "p127; p347",
    ];
    let found = objects(&piped(
        &words(PLANES),
        &format!("# A list.\n\n{}\n{{}}", lines.join("\n")),
    ));
    assert_eq!(
        found.iter().map(|one| &one["dimension"]).collect_vec(),
        [4, 4, 4, 4, 4, 4, 6]
    );
    assert!(
        found
            .iter()
            .map(|one| &one["line"])
            .eq(&(3..=9).map(Value::from).collect_vec())
    );
    let file = "ring grassmannian(3,7)\nideal [1,2,7], [4,3,7]";
    assert!(
        piped(&words("realize -f -"), file).starts_with("# line 1: realizable, of dimension 4")
    );
    assert!(
        text(&words("realize -r grassmannian(3,7) --base 0 [016] [236]")).contains("dimension 4")
    );
}

#[test]
fn a_bad_line_does_not_stop_the_others() {
    let output = run(
        &words(PLANES),
        format!("123 124\n{FANO}\n**\n[1,2,8]\n[123]+[124]\n123").as_bytes(),
    );
    let (found, errors) = (
        objects(&String::from_utf8_lossy(&output.stdout)),
        String::from_utf8_lossy(&output.stderr),
    );
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        found
            .iter()
            .map(|one| one["realizable"].as_bool())
            .collect_vec(),
        [None, Some(false), None, None, None, Some(true)]
    );
    for message in [
        "line 1: this is no matroid: [1,2,5] and [1,3,4] are bases",
        "line 3: ",
        "line 4: ",
        "line 5: ",
        "4 lines",
    ] {
        assert!(errors.contains(message), "{errors}");
    }
    assert_fails(&words("realize -r matrix(2,2) 12"), 2, "grassmannian(k,n)");
    assert_fails(
        &words("realize -r grassmannian(2,4)"),
        2,
        "no matroid is given",
    );
    assert_fails(
        &words("realize -r grassmannian(20,40) 12"),
        2,
        "past the limit",
    );
}

#[test]
fn a_line_that_runs_out_of_time_is_undecided() {
    let found = objects(&piped(
        &words(&format!("{PLANES} --timeout-each 0")),
        "123\n124",
    ));
    assert!(
        found.len() == 2
            && found
                .iter()
                .all(|one| one.get("realizable") == Some(&Value::Null))
    );
}

#[test]
fn results_come_in_order_and_before_the_input_ends() {
    let mut child = command(&words(&format!("{PLANES} --threads 3")))
        .spawn()
        .unwrap();
    let (mut input, mut output) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    for round in 0..3 {
        input
            .write_all(format!("{{}}\n{FANO}\n").repeat(10).as_bytes())
            .unwrap();
        for place in 1..=20 {
            let found: Value = serde_json::from_str(&output.next().unwrap().unwrap()).unwrap();
            assert_eq!(
                (&found["line"], &found["realizable"]),
                (&json!(20 * round + place), &json!(place % 2 == 1))
            );
        }
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_run_resumes_where_it_was_cut() {
    let path = format!("{}/resumed.jsonl", env!("CARGO_TARGET_TMPDIR"));
    let (input, arguments) = (
        format!("123\n\n{FANO}\n123 456\n"),
        [&words(PLANES)[..], &["--resume", &path]].concat(),
    );
    let whole = piped(&words(PLANES), &input);
    for length in [
        0,
        5,
        whole.find('\n').unwrap() + 1,
        whole.len() - 20,
        whole.len(),
    ] {
        std::fs::write(&path, &whole[..length]).unwrap();
        assert_eq!(piped(&arguments, &input), "");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), whole);
    }
    // A file that belongs to other input, or to no run, is left as it is.
    for (saved, input) in [(&whole[..], "124\n"), ("my notes", "123\n")] {
        std::fs::write(&path, saved).unwrap();
        assert_eq!(run(&arguments, input.as_bytes()).status.code(), Some(2));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), saved);
    }
    assert_eq!(
        piped(&words(&format!("{PLANES} --first-line 4")), &input),
        whole.split_inclusive('\n').next_back().unwrap()
    );
}

#[test]
fn final_polynomials_verify() {
    for (ring, matroid) in [
        ("grassmannian(3,7)", FANO),
        ("grassmannian(3,9)", "123 456 157 247 168 348 269 359"),
        ("grassmannian(3,10)", "125 136 147 238 568 249 579 34A 67A"),
        ("grassmannian(4,8)", "1234 1256 1278 3456 3478"),
    ] {
        let saved = text(&["realize", "--json", "--certificate", "-r", ring, matroid]);
        assert!(
            verdict(&saved).starts_with("valid: final polynomials"),
            "{saved}"
        );
        let changed = |pointer: &str, value: Value| {
            let mut saved: Value = serde_json::from_str(&saved).unwrap();
            *saved.pointer_mut(pointer).unwrap() = value;
            verdict(&saved.to_string())
        };
        assert!(changed("/final_polynomial/cofactors/0", json!("1")).contains("two sides differ"));
        assert!(
            changed("/matroid", json!(matroid.split_once(' ').unwrap().1))
                .contains("not one of the vanishing")
        );
    }
    let bounded = objects(&piped(
        &words(&format!("{PLANES} --certificate --max-degree 2")),
        FANO,
    ));
    assert!(
        bounded[0]["realizable"] == false
            && bounded[0]["remarks"][0]
                .as_str()
                .unwrap()
                .contains("degree")
    );
    let saved = piped(&words(PLANES), "123");
    assert!(verdict(&saved.replace("\"dimension\":5", "\"dimension\":4")).starts_with("invalid"));
}
