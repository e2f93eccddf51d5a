//! `check`, `verify`, and algebras from files.

use serde_json::{Value, json};

use crate::common::{cases, json, piped, root, run, strings};

fn is_valid(saved: &Value) -> bool {
    let verdict: Value =
        serde_json::from_str(&piped(&["verify", "-", "--json"], &saved.to_string())).unwrap();
    verdict["valid"].as_bool().unwrap()
}

/// The results that were saved in format 1, which every later version must read.
fn saved(command: &str) -> Vec<Value> {
    let mut results = cases("saved-format-1.jsonl");
    results.retain(|result| result["command"] == command);
    assert!(results.len() > 4);
    results
}

/// The text with 1 added to the coefficient of its last term.
fn changed(text: &Value) -> Value {
    let text = text.as_str().unwrap();
    let (body, end) = text
        .strip_suffix('}')
        .map_or((text, ""), |body| (body, "}"));
    let term = body
        .rsplit([' ', '{'])
        .next()
        .unwrap()
        .trim_start_matches('-');
    let monomial = term
        .trim_start_matches(|next: char| next.is_ascii_digit() || next == '/')
        .trim_start_matches('*');
    format!(
        "{body} + {}{end}",
        if monomial.is_empty() { "1" } else { monomial }
    )
    .into()
}

#[test]
fn saved_bases_are_valid_until_they_are_changed() {
    for result in saved("gb") {
        assert!(is_valid(&result), "{result}");
        for position in 0..strings(&result["basis"]).len() {
            let mut wrong = result.clone();
            wrong["basis"][position] = changed(&result["basis"][position]);
            assert!(!is_valid(&wrong), "{wrong}");
            wrong["basis"].as_array_mut().unwrap().remove(position);
            assert!(!is_valid(&wrong), "{wrong}");
        }
        if result["truncated"] == true {
            let mut wrong = result.clone();
            wrong["truncated"] = false.into();
            assert!(!is_valid(&wrong), "{wrong}");
        }
    }
}

#[test]
fn a_basis_of_a_larger_ideal_or_for_another_algebra_is_rejected() {
    let result = json(&["gb", "-r", "matrix(2,2)", "--lt", "disc", "(1|2)"]);
    for (key, value) in [
        ("basis", json!(["1"])),
        ("generators", json!(["(1|2)^2"])),
        ("lt", json!("gen")),
    ] {
        let mut wrong = result.clone();
        wrong[key] = value;
        assert!(!is_valid(&wrong), "{wrong}");
    }
}

#[test]
fn saved_certificates_are_valid_until_they_are_changed() {
    for result in saved("member") {
        assert!(is_valid(&result), "{result}");
        for position in 0..strings(&result["generators"]).len() {
            let mut wrong = result.clone();
            wrong["cofactors"][0][position] = changed(&result["cofactors"][0][position]);
            assert!(!is_valid(&wrong), "{wrong}");
        }
        let mut wrong = result.clone();
        (wrong["members"][0], wrong["cofactors"][0]) = (false.into(), Value::Null);
        assert!(!is_valid(&wrong), "{wrong}");
    }
}

#[test]
fn an_error_that_vanishes_at_every_point_of_the_field_is_caught() {
    for prime in [2, 3, 32003] {
        let field = prime.to_string();
        let mut result = json(&[
            "member",
            "--certificate",
            "-r",
            "matrix(2,2)",
            "--field",
            &field,
            "-e",
            "(1|1)",
            "(1|1)",
        ]);
        result["cofactors"][0][0] =
            format!("1 + ((1|2) + (2|1))^{prime} - (1|2)^{prime} - (2|1)^{prime}").into();
        assert!(is_valid(&result), "{result}");
        result["cofactors"][0][0] = format!("1 + (1|2)^{prime} - (1|2)").into();
        assert!(!is_valid(&result), "{result}");
    }
}

#[test]
fn what_cannot_be_verified_is_bad_input() {
    let mut newer = saved("gb").remove(0);
    newer["format_version"] = 2.into();
    let mut quotient = json(&[
        "member",
        "--certificate",
        "-r",
        "matrix(2,2)",
        "-e",
        "(1|1)",
        "(1|1)",
    ]);
    (quotient["elements"][0], quotient["cofactors"][0][0]) = ("(1|2)".into(), "(1|2)/(1|1)".into());
    let series = json(&["hilbert", "-r", "matrix(2,2)"]);
    for input in [
        newer.to_string(),
        quotient.to_string(),
        series.to_string(),
        "[]".into(),
        "gb".into(),
    ] {
        let output = run(&["verify", "-"], input.as_bytes());
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(2), 0),
            "{input}"
        );
    }
}

#[test]
fn check_honours_the_algebra_of_leading_terms() {
    for (terms, is_basis) in [("gen", true), ("disc", false)] {
        assert_eq!(
            json(&["check", "-r", "matrix(2,2)", "--lt", terms, "(1|2)"])["is_basis"],
            is_basis
        );
    }
    assert_eq!(
        json(&[
            "check",
            "-r",
            "matrix(5,5)",
            "minors(3)",
            "minors(4)",
            "minors(5)"
        ])["is_basis"],
        true
    );
    let module = json(&["check", "-r", "polynomial(x,y)", "{x, y}", "{y, 0}"]);
    assert_eq!(
        (&module["is_basis"], &module["remainder"]),
        (&json!(false), &json!("{0, y^2}"))
    );
    let bounded = json(&[
        "check",
        "-r",
        "matrix(2,3)",
        "--max-degree",
        "3",
        "(1|1)",
        "(2|2)",
    ]);
    assert_eq!(bounded["is_basis"], Value::Null);
}

#[test]
fn every_presented_example_gives_bases_that_verify() {
    for entry in std::fs::read_dir(root().join("docs/examples")).unwrap() {
        let path = entry.unwrap().path();
        if !std::fs::read_to_string(&path)
            .unwrap()
            .contains("ring algebra")
        {
            continue;
        }
        for terms in ["gen", "disc"] {
            let result = json(&["gb", "--lt", terms, "-f", path.to_str().unwrap()]);
            assert!(is_valid(&result), "{result}");
        }
    }
}

#[test]
fn an_order_that_is_neither_proved_nor_refuted_says_so() {
    let file = "ring algebra\ngenerators a..f\nlaw b*c = a*d + a^2, d*e = 0, d*f = 0\n\
                weights 1 1 1 1 1 1; 0 0 0 0 1 1; 1 3 0 2 0 0\nideal b";
    for (terms, status) in [("disc", 0), ("gen", 2)] {
        let output = run(&["gb", "--lt", terms, "-f", "-"], file.as_bytes());
        assert_eq!(output.status.code(), Some(status));
        assert!(String::from_utf8_lossy(&output.stderr).starts_with("warning: cannot prove"));
    }
}

#[test]
fn an_invalid_algebra_has_status_2() {
    for law in ["x*y = x^2 + y^2", "x^2 = x*y", "x^2 = y^2"] {
        let output = run(
            &["hilbert", "-f", "-"],
            format!("ring algebra\ngenerators x, y\nlaw {law}").as_bytes(),
        );
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(2), 0),
            "{law}"
        );
    }
}

#[test]
fn bipermanents_have_a_term_order_only_for_one_choice() {
    use crate::common::{root, run};
    let laws = std::fs::read_to_string(root().join("docs/examples/bipermanents.pasl")).unwrap();
    let ask = |arguments: &[&str], text: &str| {
        run(
            &[arguments, &["--json", "-f", "-"]].concat(),
            text.as_bytes(),
        )
    };
    let answer = |arguments: &[&str]| {
        serde_json::from_slice::<serde_json::Value>(&ask(arguments, &laws).stdout).unwrap()
    };
    // The standard monomials count the polynomial ring on the six entries.
    let series = answer(&["hilbert"]);
    assert_eq!(
        (&series["dimension"], &series["numerator"]),
        (&6.into(), &[1].into())
    );
    assert!(ask(&["check"], &laws).status.success());
    // Weights that make every permanent lead its law give no term order.
    let heavy = format!("{laws}weights 1 1 1 1 1 1 2 2 2; 0 0 0 0 0 0 1 1 1\n");
    assert!(!ask(&["check"], &heavy).status.success());
}
