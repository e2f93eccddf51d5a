//! `realize`, on lists of matroids.

use std::io::{BufRead, BufReader, Write};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{assert_fails, cases, command, piped, root, run, strings, text, words};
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
        piped(&words("realize -f -"), file)
            .starts_with("# line 1: realizable over the algebraic closure, of dimension 4")
    );
    assert!(
        text(&words("realize -r grassmannian(3,7) --base 0 [016] [236]")).contains("dimension 4")
    );
}

#[test]
fn lists_as_other_programs_write_them() {
    let lines = [
        "127;347;;",
        "\"127\",\"347\",\"\"",
        "\"1,2,7\",\"3,4,7\"",
        "\"127 347\"",
        "127.0\t347.0",
        "1 2 7,3 4 7",
        "1, 2, 7; 3, 4, 7",
        "1,2,7 347 % two lines",
        "[(1, 2, 7), (3, 4, 7)]",
        "[frozenset({1, 2, 7}), frozenset({3, 4, 7})]",
        "[ [ 1, 2, 7 ], [ 3, 4, 7 ] ];",
        r"$\{1,2,7\}, \{3,4,7\}$",
        "['127', '347'] // Python",
        "⟨127⟩⟨347⟩",
        "p_{1,2,7}, p[3,4,7]",
        "1234",
        "{1,2,3,4}",
        "1 2 3 4",
    ];
    let text = format!("sep=;\n=====\n\"\",\"\"\n{}\n", lines.join("\n"));
    let wide = text.encode_utf16().flat_map(u16::to_le_bytes);
    for bytes in [
        text.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace(' ', "\u{a0}").into_bytes(),
        [0xff, 0xfe].into_iter().chain(wide).collect(),
    ] {
        let found = objects(&String::from_utf8_lossy(
            &run(&words(PLANES), &bytes).stdout,
        ));
        assert_eq!(found.len(), lines.len());
        for (found, number) in found.iter().zip(4..) {
            assert!(
                found["line"] == number && found["dimension"] == 4,
                "{found}"
            );
        }
    }
    for (ring, line, message) in [
        ("(3,7)", "1 2 3 4 5 6", "one set or several"),
        ("(3,12)", "3412", "two digits"),
        ("(3,7)", "{{}}", "fewer than 3"),
        ("(3,7)", "[1,2,3", "line 1"),
    ] {
        let output = run(
            &["realize", "-r", &format!("grassmannian{ring}"), line],
            b"",
        );
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message));
    }
    // In rank 2 these have two readings, and the kind of bracket decides.
    let pairs = piped(
        &words("realize -r grassmannian(2,14) --json -f -"),
        "[12,13]\n{12,34}\n{{12,13}}",
    );
    let dimensions = objects(&pairs).into_iter();
    assert!(
        dimensions
            .map(|one| one["dimension"].clone())
            .eq([10, 9, 10])
    );
}

#[test]
fn a_problem_file_may_name_only_bases_as_nonzero() {
    let file = |nonzero| format!("ring grassmannian(2,4)\nideal [1,2]\nnonzero {nonzero}");
    for nonzero in ["others", "2*[1,3]*[4,2]"] {
        assert!(piped(&words("realize -f -"), &file(nonzero)).contains("dimension 0"));
    }
    for nonzero in ["[2,1]", "[1,3]-[1,4]", "0"] {
        let output = run(&words("realize -f -"), file(nonzero).as_bytes());
        assert!(output.status.code() == Some(2) && output.stdout.is_empty());
    }
}

/// A search for the dimension alone skips the small component on which these columns lie.
#[test]
fn a_chart_has_every_component() {
    let case = std::fs::read_to_string(root().join("vectors/lost-component.json")).unwrap();
    let case: Value = serde_json::from_str(&case).unwrap();
    let [ring, field, matroid] =
        ["ring", "field", "matroid"].map(|key| case[key].as_str().unwrap());
    let chart = crate::common::json(&["realize", "-r", ring, "--field", field, matroid]);
    // The chart has the realization if g*M = N*diag(s) for some g, and some s with no zero.
    let rows = chart["matrix"].as_array().unwrap();
    let mut names = strings(&chart["variables"]).join(",");
    let (mut equations, mut nonzero) = (Vec::new(), strings(&chart["nonzero"]).join(","));
    for (place, column) in case["columns"].as_array().unwrap().iter().enumerate() {
        for row in 0..3 {
            let term = |other: usize| {
                let entry = rows[other][place].as_str().unwrap();
                format!("g{row}{other}*({entry})")
            };
            let sum = (0..3).map(term).join("+");
            equations.push(format!("{sum}-{}*s{place}", column[row]));
        }
        names += &format!(",s{place}");
        nonzero += &format!(",s{place}");
    }
    equations.extend(strings(&chart["equations"]).into_iter().map(String::from));
    let file = format!(
        "ring polynomial({names},g00,g01,g02,g10,g11,g12,g20,g21,g22)\nfield {field}\nideal {}\nnonzero {nonzero}",
        equations.join(",")
    );
    assert_eq!(piped(&words("dimension -f -"), &file), "1\n");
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

#[test]
fn further_answers_are_checked_and_changed_ones_are_not() {
    const MACLANE: &str = "124 235 346 457 568 167 278 138";
    let ask = |flags: &str, ring: &str, matroid: &str| {
        let line = format!("realize --json {flags} -r grassmannian({ring}) {matroid}");
        let saved = text(&words(&line));
        assert!(verdict(&saved).starts_with("valid"), "{saved}");
        objects(&saved).remove(0)
    };
    for (field, expected) in [
        ("QQ", "QQ[a]/(a^2 - a + 1)"),
        ("GF(7)", "GF(7)"),
        ("GF(5)", "GF(25)"),
        ("GF(8)", "GF(64)"),
    ] {
        let found = ask(&format!("--point --field {field}"), "3,8", MACLANE);
        assert_eq!(
            found["point_field"].as_str().unwrap().replace(' ', ""),
            expected.replace(' ', "")
        );
    }
    assert!(ask("--point --components", "3,7", FANO)["point"].is_null());
    assert_eq!(
        ask("--components --field 2", "3,7", FANO)["dimensions"],
        json!([0])
    );
    for (field, expected) in [
        (3, json!([[0], false, false])),
        (7, json!([[0, 0], true, true])),
    ] {
        let found = ask(&format!("--components --field {field}"), "3,8", MACLANE);
        assert_eq!(
            json!([found["dimensions"], found["is_reduced"], found["is_smooth"]]),
            expected
        );
    }
    let saved = ask(
        "--count --point --characteristics --components --field 5",
        "3,7",
        "125 345 567",
    );
    for (pointer, value) in [
        ("/points", json!(5)),
        ("/point/0/0", json!("0")),
        ("/point_field", json!("GF(7)")),
        ("/characteristics", json!({"except": [3]})),
        ("/is_smooth", json!(false)),
        ("/components/0/generators", json!(["x1 - 2"])),
    ] {
        let mut changed = saved.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        assert!(
            verdict(&changed.to_string()).starts_with("invalid"),
            "{pointer}"
        );
    }
    assert_fails(
        &words("realize --count -r grassmannian(2,4) {}"),
        2,
        "finite field",
    );
}
