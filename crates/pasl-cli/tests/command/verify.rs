//! `verify` and `check` on results that are large, or made to mislead.

use serde_json::{Value, json};

use crate::common::*;

fn verdict(saved: &Value) -> Value {
    serde_json::from_str(&piped(&["verify", "--json", "-"], &saved.to_string())).unwrap()
}

#[track_caller]
fn assert_refused(saved: &Value, message: &str) {
    let output = run(&["verify", "-"], saved.to_string().as_bytes());
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains(message));
}

/// Checks that a saved basis passes, and fails without its last element or with a smaller ideal.
#[track_caller]
fn assert_is_judged(saved: &Value) {
    assert_eq!(verdict(saved)["valid"], true, "{saved}");
    for key in ["basis", "generators"] {
        let mut short = saved.clone();
        short[key].as_array_mut().unwrap().pop();
        assert_eq!(verdict(&short)["valid"], false, "{short}");
    }
}

fn certificate(field: &str, generator: &str, element: &str, cofactor: &str) -> Value {
    json!({"format_version": 1, "command": "member", "ring": "polynomial(x)", "field": field,
        "generators": [generator], "elements": [element], "members": [true], "cofactors": [[cofactor]]})
}

#[test]
fn exponents_past_the_limit_on_input_are_read_back() {
    for line in [
        "gb -r polynomial(x,y) (x^1073741824)^2",
        "gb -r polynomial(x,y) --order lex x-y^1073741824 x^4",
        "gb -r polynomial(x,y) --shifts 0,0 {x^1073741824*x,-2/3*y}",
        "gb -r grassmannian(2,4) [1,2]^1073741824*[1,2]*[3,4]",
    ] {
        assert_is_judged(&json(&words(line)));
    }
    let line = "member --certificate -r polynomial(x,y) 3*x --element=-(x^1073741824)^2";
    let mut saved = json(&words(line));
    assert_eq!(verdict(&saved)["valid"], true);
    saved["cofactors"][0][0] = json!("-1/3*x^2147483646");
    assert_eq!(verdict(&saved)["valid"], false);
}

#[test]
fn text_that_only_looks_printed_is_straightened() {
    let mut saved = json(&words("gb -r grassmannian(2,4) [1,4]*[2,3]"));
    for (text, is_valid) in [
        ("[1,4]*[2,3]", true),
        ("[2,1]*[3,4] + [1,3]*[2,4]", true),
        ("[1,3]*[2,4]", false),
    ] {
        saved["generators"] = json!([text]);
        assert_eq!(verdict(&saved)["valid"], is_valid, "{text}");
    }
}

#[test]
fn a_power_that_is_1_in_a_small_field_is_no_cofactor() {
    // x^(q - 1) = 1 at every nonzero point of the field with q = 2^61 elements.
    let exact = "(x^1073741824)^1073741824*(x^1073741824)^1073741823*x^1073741823";
    assert_eq!(
        verdict(&certificate("GF(2)", "x", "x", exact))["valid"],
        false
    );
    let tower = |base: &str| format!("((({base}^720720720)^720720720)^720720720)^720720720");
    assert_refused(&certificate("GF(3)", "x", "x", &tower("x")), "degree");
    assert_refused(&certificate("QQ", "x", "x", &tower("2")), "coefficients");
    assert_eq!(
        verdict(&certificate("GF(3)", "x", "x", &tower("2")))["valid"],
        true
    );
}

#[test]
fn every_kind_of_saved_basis_is_judged_or_refused() {
    for line in [
        "gb -r grassmannian(3,7) [1,2,4] [2,3,5] [3,4,6] [4,5,7]",
        "gb -r grassmannian(3,6) --lt disc [1,2,4] [2,3,5] [3,4,6]",
        "gb -r grassmannian(3,6) --lt disc --max-degree 2 [1,2,4] [2,3,5] [3,4,6]",
        "gb -r matrix(2,3) (1|1)*(2|2)-1 (1|2)",
        "gb -r matrix(2,3) --ordinary (1,2|1,2) (1,2|2,3)",
        "gb -r grassmannian(2,4) --ordinary [1,3]",
        "gb -r polynomial(x,y,z) --nonzero x x*y x*z^2-x^2",
    ] {
        assert_is_judged(&json(&words(line)));
    }
    let line = "gb -r matrix(2,3) --ordinary --nonzero (1|2) (1,2|1,2) (1,2|2,3)";
    assert_refused(&json(&words(line)), "nonzero factors");
    let line = "eliminate -r polynomial(t,x,y) --variables t x-t^2 y-t^3";
    assert_refused(&json(&words(line)), "`eliminate`");
}

#[test]
fn a_large_basis_is_checked_by_completion_and_a_broken_one_by_its_pairs() {
    let ring = "polynomial(a,b,c,d,e,f,g)";
    let forms = [
        "(a+b+c+d+e+f+g)^2+a*b",
        "(a-b+2*c+3*d-e+1)^2+c*f",
        "(a+3*b-c+d+2*f)^2+d*e",
        "(2*a+b+5*c-e+f-1)^2+b*g",
        "(a+c-d+7*e+3*f+2)^2+a*d",
    ];
    let saved = json(&[&["gb", "-r", ring, "--field", "101"], &forms[..]].concat());
    let basis = strings(&saved["basis"]);
    let check = |elements: &[&str]| {
        let file = format!("ring {ring}\nfield 101\nideal\n{}\n", elements.join(",\n"));
        serde_json::from_str::<Value>(&piped(&["check", "--json", "-f", "-"], &file)).unwrap()
    };
    let (whole, broken) = (check(&basis), check(&basis[..basis.len() - 1]));
    assert_eq!(
        (&whole["is_basis"], &broken["is_basis"]),
        (&json!(true), &json!(false))
    );
    assert!(!strings(&whole["methods"]).contains(&"reference"));
    assert_eq!(strings(&broken["methods"]), ["reference"]);
}

#[test]
fn the_methods_over_qq_and_under_lex_are_named() {
    let points = "-r polynomial(x,y) 1000003*x^2+y^2-x-1 x*y+999983*y^2-2";
    for (line, method) in [
        (format!("gb {points}"), "lifted"),
        (format!("gb --no-verify {points}"), "lifted-unchecked"),
        (format!("gb --order lex {points}"), "fglm"),
        (
            "gb --order lex -r polynomial(t,x,y) x-t^2 y-t^3".into(),
            "series-driven",
        ),
    ] {
        assert!(
            strings(&json(&words(&line))["methods"]).contains(&method),
            "{line}"
        );
    }
}

#[test]
fn no_key_goes_unread() {
    for line in [
        "gb -r polynomial(x,y) x*y",
        "gb -r polynomial(x,y) --nonzero x x*y",
        "member --certificate -r polynomial(x,y) x*y -e y -e x^2*y",
        "member --certificate --radical -r polynomial(x,y) x^2 -e y -e x",
        "solve -r polynomial(x,y) x^2-2 y-x",
        "solve -r polynomial(x,y) --field 7 x^2-2 y-x",
        "realize -r grassmannian(3,7) 127 347",
        "realize -r grassmannian(3,7) --certificate 124 235 346 457 156 267 137",
    ] {
        let saved = json(&words(line));
        assert_eq!(verdict(&saved)["valid"], true, "{line}");
        for pointer in [
            "",
            "/identities/1",
            "/parametrization/0",
            "/solutions/0",
            "/final_polynomial",
        ] {
            let mut more = saved.clone();
            if let Some(Value::Object(keys)) = more.pointer_mut(pointer) {
                keys.insert("is_prime".into(), true.into());
                assert_refused(&more, "is_prime");
            }
        }
        let mut more = saved.clone();
        more["presentation"] = json!(["ideal 1"]);
        assert_refused(&more, "presentation");
        let twice = saved.to_string().replacen('{', r#"{"field": "GF(2)", "#, 1);
        assert_eq!(
            run(&["verify", "-"], twice.as_bytes()).status.code(),
            Some(2)
        );
    }
}

#[test]
fn each_of_several_results_is_checked() {
    let true_one = certificate("QQ", "x", "x^2", "x");
    let false_one = certificate("QQ", "x", "x^2", "1");
    assert_eq!(verdict(&json!([true_one, true_one]))["valid"], true);
    let found = piped(&["verify", "-"], &format!("{true_one:#}\r\n{false_one}"));
    assert!(found.starts_with("invalid: result 2"), "{found}");
}

#[test]
fn a_chart_must_have_each_realization_once() {
    let saved = json(&words("realize -r grassmannian(2,5) {}"));
    let fault = |changes: Value| {
        let mut saved = saved.clone();
        for (key, value) in changes.as_object().unwrap() {
            saved[key] = value.clone();
        }
        verdict(&saved)["reason"].as_str().unwrap().to_owned()
    };
    let nonzero = strings(&saved["nonzero"]);
    assert!(fault(json!({})).starts_with("charts that have each realization once"));
    assert!(fault(json!({"nonzero": nonzero[1..]})).contains("a basis vanishes"));
    assert!(fault(json!({"nonzero": ([&nonzero[..], &["x1 + 5"]].concat())})).contains("lacks"));
    assert!(fault(json!({"equations": ["x1 + 5"], "dimension": 1})).contains("lacks"));
    assert!(fault(json!({"matroid": "12"})).contains("must vanish"));
    assert!(fault(json!({"dimension": 1})).contains("dimension of the chart is 2"));
    let spare = json!({"chart_ring": "polynomial(x1,x2,x3)", "variables": ["x1", "x2", "x3"], "dimension": 3});
    assert!(fault(spare).contains("another realization"));
    assert!(fault(json!({"realizable": false, "dimension": -1})).contains("dimension is 2"));
}
