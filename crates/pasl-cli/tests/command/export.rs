//! Scripts for other systems.

use crate::common::{assert_fails, cases, json, piped, strings, text, words};

/// msolve's format is plain enough to read back, and to solve as an ordinary problem.
#[test]
fn an_export_defines_the_same_quotient() {
    let mut compared = 0;
    for case in cases("groebner.jsonl").iter().step_by(2) {
        let [ring, field] = ["ring", "field"].map(|key| case[key].as_str().unwrap());
        let generators = strings(&case["generators"]);
        let is_large = field.len() > "GF(2147483647)".len() - 1;
        if is_large || generators.iter().all(|generator| *generator == "0") {
            continue;
        }
        let options = ["export", "--to", "msolve", "-r", ring, "--field", field];
        let script = text(&[&options[..], &generators].concat());
        let parts: Vec<_> = script.splitn(3, '\n').collect();
        let found = json(&[
            "hilbert",
            "-r",
            &format!("polynomial({})", parts[0]),
            "--field",
            parts[1],
            parts[2],
        ]);
        assert_eq!(found["dimension"], case["dimension"], "{case}");
        if let Some(numerator) = case.get("numerator") {
            assert_eq!(&found["numerator"], numerator, "{case}");
        }
        compared += 1;
    }
    assert!(compared > 30);
}

#[test]
fn names_and_comments_stay_what_they_are() {
    let file =
        "# exit; \\\nring polynomial(quit,I,x_1,x1,y)\norder lex\nideal quit*I - x_1/2, x1*y";
    let notes = [
        "exit;",
        "v1xquit stands for quit.",
        "v2xI stands for I.",
        "v3xx1 stands for x_1.",
    ];
    let comments = |sign| notes.map(|note| format!("{sign} {note}\n")).concat();
    let macaulay2 = "\
R = QQ[v1xquit, v2xI, v3xx1, x1, y, MonomialOrder => Lex];
I = ideal matrix(R, {{
  v1xquit*v2xI - 1/2*v3xx1,
  x1*y
}});
";
    assert_eq!(
        piped(&words("export --to macaulay2 -f -"), file),
        comments("--") + macaulay2
    );
    let singular = "\
ring R = 0, (v1xquit, v2xI, v3xx1, x1, y), lp;
ideal I =
  v1xquit*v2xI - 1/2*v3xx1,
  x1*y;
";
    assert_eq!(
        piped(&words("export --to singular -f -"), file),
        comments("//") + singular
    );
}

#[test]
fn a_variable_does_not_take_the_letter_that_macaulay2_indexes() {
    for (ring, variables) in [
        ("matrix(1,1)*polynomial(x,p)", "[x_(1,1), v2xx, p"),
        ("grassmannian(1,2)*polynomial(x,p)", ", x, v4xp"),
    ] {
        let script = text(&["export", "--to", "macaulay2", "-r", ring, "x*p"]);
        assert!(script.contains(variables), "{script}");
    }
}

#[test]
fn what_msolve_would_misread_is_refused() {
    for (generators, reason) in [
        ("x^70000", "degrees"),
        ("--field 4294967311 x", "primes above"),
        ("--shifts 0,1 {x,1}", "modules"),
        ("0", "zero ideal"),
    ] {
        assert_fails(
            &words(&format!("export --to msolve -r polynomial(x) {generators}")),
            2,
            reason,
        );
    }
}

#[test]
fn no_comment_ends_in_a_backslash() {
    let file = "# one \\\t\\\n# two \\\u{a0}\nring polynomial(x)\nideal x";
    let script = piped(&words("export --to singular -f -"), file);
    assert!(script.starts_with("// one\n// two\nring R"), "{script}");
}

#[test]
fn degrees_that_overflow_in_the_other_system_are_refused() {
    for system in ["singular", "macaulay2"] {
        let line = |power| format!("export --to {system} -r polynomial(x) x^1073741824*x^{power}");
        assert!(text(&words(&line(1073741823))).contains("x^2147483647"));
        assert_fails(&words(&line(1073741824)), 2, "weights of 2^31");
    }
}

#[test]
fn a_script_reads_back_with_its_degrees_order_and_shifts() {
    for line in [
        "-r polynomial(x:2,y:3) --order lex x^3-y^2",
        "-r polynomial(x:2,y:3) --order deglex y^2-x^3 x*y",
        "-r polynomial(x,y) --order weights(1,2;0,-1) x^3-x*y^2",
        "-r polynomial(x,y) --shifts 1,0 {x,y^2}",
        "-r polynomial(x,y) --shifts 1,0",
        "-r polynomial(x,y) {x,y} {y,0}",
        "-r polynomial(x,y) --field 2305843009213693951",
    ] {
        for system in ["macaulay2", "singular"] {
            let script = text(&words(&format!("export --to {system} {line}")));
            let read: serde_json::Value =
                serde_json::from_str(&piped(&words("gb --json -f -"), &script)).unwrap();
            let own = json(&words(&format!("gb {line}")));
            for key in ["ring", "field", "order", "shifts", "basis"] {
                assert_eq!(read[key], own[key], "{script}");
            }
        }
    }
}
