//! Problem files with matrices, defined names and pasted rings.

use serde_json::{Value, json};

use crate::common::{assert_fails, piped, run, strings, text};

fn answer(arguments: &[&str], file: &str) -> Value {
    serde_json::from_str(&piped(&[arguments, &["--json", "-f", "-"]].concat(), file)).unwrap()
}

#[track_caller]
fn assert_refused(file: &str, message: &str) {
    let output = run(&["gb", "-f", "-"], file.as_bytes());
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{errors}");
    assert!(errors.contains(message), "{errors}");
}

#[test]
fn the_generators_of_a_saved_result_need_no_definitions() {
    let file = "ring matrix(3,3)\nbase 0\nlet f = x00 + x11\nlet G = generic\nlet M = f*identity(3) + G\n\
        let I = intersect(\n  ideal(f),\n  ideal(x01)\n)\nlet J =\nideal(x22)\n\
        ideal I*J, minors(3, M), minors(2, G)^2 + J*schubert((0|1)),\n  \
        matrix_schubert(1,3,2)*minors(1; 0,1 | 2), symbolic(minors(2), 2), permanents(3)";
    let saved = answer(&["gb", "--field", "101"], file);
    let generators = strings(&saved["generators"]).join(",\n");
    let again = answer(
        &["gb", "-r", "matrix(3,3)", "--base", "0", "--field", "101"],
        &generators,
    );
    assert_eq!(again["basis"], saved["basis"]);
    piped(&["verify", "-"], &saved.to_string());
}

#[test]
fn a_saved_result_keeps_what_must_not_vanish() {
    let file = "ring polynomial(x,y,z)\nlet f = x*y^2\nideal x*y*z - f\nnonzero\n  ideal(f)";
    let saved = answer(&["gb"], file);
    assert_eq!(saved["basis"], json!(["y - z"]));
    assert_eq!(saved["nonzero"], json!(["x", "y"]));
}

#[test]
fn generators_with_no_header_may_be_followed_by_what_must_not_vanish() {
    let found = answer(
        &["gb", "-r", "grassmannian(3,5)"],
        "[123], [124]\nnonzero [125]\n",
    );
    assert_eq!(
        found["basis"],
        json!(["[2,3,4]", "[1,3,4]", "[1,2,4]", "[1,2,3]"])
    );
}

#[test]
fn faults_in_definitions() {
    let header = "ring polynomial(x,y)\n";
    for (lines, message) in [
        ("let x = y", "`x` is a generator"),
        ("let det = y", "already has a meaning"),
        ("let f = x\nlet f = y", "defined twice"),
        ("let f = f + 1", "`f` is not a generator"),
        ("let f", "`=` and a value"),
        ("let f = x\nf + y", "the keyword `ideal`"),
        (
            "let M = identity(2)\nideal M",
            "its entries, its minors or its columns",
        ),
        (
            "let M = matrix{{0, x},\n  {x, 0}}\nideal pfaffians(2, M)",
            "standard input:3:4",
        ),
    ] {
        assert_refused(&[header, lines].concat(), message);
    }
}

#[test]
fn a_defined_name_is_computed_once_and_counts_as_nesting() {
    let chain = |length: usize| {
        let step = |at: usize| format!("let f{} = f{at} + f{at}\n", at + 1);
        let steps: String = (0..length).map(step).collect();
        format!("ring ZZ/3[x]\nlet f0 = x\n{steps}ideal f{length} + 1")
    };
    assert_eq!(answer(&["gb"], &chain(401))["basis"], json!(["x - 1"]));
    assert_refused(&chain(600), "limit on nesting");
}

#[test]
fn an_ideal_times_a_module_element() {
    let basis = |generators: &[&str]| text(&[&["gb", "-r", "QQ[x,y]"], generators].concat());
    assert_eq!(
        basis(&["ideal(x, y)^2*{1, x} + {0, y}", "{y, 0}*ideal()"]),
        basis(&["{x^2, x^3}", "{x*y, x^2*y}", "{y^2, x*y^2}", "{0, y}"])
    );
}

#[test]
fn a_join_stands_for_the_conditions_that_it_vanish() {
    let basis =
        |generators: &[&str]| text(&[&["gb", "-r", "grassmannian(4,6)"], generators].concat());
    assert_eq!(
        basis(&["join(1, 2, 3)"]),
        basis(&["[1234]", "[1235]", "[1236]"])
    );
}

#[test]
fn spellings_of_a_flag() {
    let basis = |condition| text(&["gb", "-r", "grassmannian(2,4)", condition]);
    let at_two = basis("condition(1; osculating(4/2))");
    assert_eq!(
        at_two,
        basis("condition([1]; matrix{{1,2,4,8}, {0,1,4,12}})")
    );
    assert_eq!(
        basis("condition(1; secant(0, 1))"),
        basis("condition(1, 0; [1 0 0 0; 1 1 1 1]; 2)")
    );
    assert_eq!(basis("condition(1; osculating(infinity))"), "[1,2]\n");
    let refused = |condition, message| {
        assert_fails(&["gb", "-r", "grassmannian(2,4)", condition], 2, message)
    };
    refused(
        "condition(1; osculating([12]))",
        "must be an integer or a fraction",
    );
    refused("condition(3; random(1))", "^^^^^^^^^^^^^^^^^^^^^^^");
}

#[test]
fn pasted_text_may_name_the_ring_and_the_field() {
    for file in [
        "x,y\n7\nx+3*y,\n2*x-y\n",
        "#field characteristic: 7\n#variable order:       x, y\n#---\n[1*x^1+3*y^1]:\n",
        "Ideal (x + 3*y) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
        "o2 = ideal (x + 3y, 2x - y)\n\n              ZZ\no2 : Ideal of --[x..y]\n               7\n",
        "R = ZZ/7[x,y];\nideal(x + 3*y, 2*x - y)",
        "ring = ZZ/7[x,y]\nideal x + 3*y, 2*x - y",
    ] {
        let found = answer(&["gb"], file);
        let expected = json!(["polynomial(x,y)", "GF(7)", ["x + 3*y"]]);
        assert_eq!(
            json!([found["ring"], found["field"], found["basis"]]),
            expected,
            "{file}"
        );
    }
}

#[test]
fn a_field_in_the_ring_and_a_field_beside_it() {
    let field = |arguments: &[&str], file| answer(arguments, file)["field"].clone();
    assert_eq!(
        field(&["gb", "--field", "5"], "ring QQ[x]\nideal x"),
        "GF(5)"
    );
    assert_eq!(
        field(&["gb", "-r", "ZZ/3[x]"], "field QQ\nideal x"),
        "GF(3)"
    );
    assert_refused("ring ZZ/3[x]\nfield QQ\nideal x", "another field");
    assert_fails(
        &["gb", "-r", "ZZ/3[x]", "--field", "5", "x"],
        2,
        "another field",
    );
    assert_fails(&["gb", "-r", "ZZ/4[x]", "x"], 2, "prime");
}

#[test]
fn minors_from_their_values_are_those_of_the_expansion() {
    // The added factor is never used, and keeps the ring from being one of plain polynomials.
    let entry = |at: i64| match at % 11 {
        0 => "0".into(),
        _ => format!("{}*x+{}*y^2+{}", at * at % 7, at % 3, at * at * at % 5),
    };
    for (rows, columns, order) in [(8, 8, 8), (8, 8, 7), (7, 9, 7), (8, 7, 6), (7, 7, 5)] {
        let row = |row: i64| {
            (0..columns)
                .map(|at| entry(13 * row + at * at))
                .collect::<Vec<_>>()
                .join(",")
        };
        let matrix = (0..rows).map(row).collect::<Vec<_>>().join("},{");
        let minors = format!("minors({order},matrix{{{{{matrix}}}}})");
        for field in ["QQ", "13", "17", "32003"] {
            let [by_values, expanded] = ["polynomial(x,y)", "matrix(1,1)*polynomial(x,y)"]
                .map(|ring| text(&["straighten", "-r", ring, "--field", field, &minors]));
            assert_eq!(
                by_values, expanded,
                "{order} of {rows}x{columns} over {field}"
            );
        }
    }
}
