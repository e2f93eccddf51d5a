//! `components` and `radical`, and `verify` of what they save.

use serde_json::{Value, json};

use crate::common::{assert_fails, cases, json, piped, run, text, words};
use crate::strata::verdict;
use crate::vectors::assert_holds;

fn dimensions(line: &str) -> Value {
    let saved = json(&words(&format!("components -r {line}")));
    assert!(verdict(&saved.to_string()).starts_with("valid"), "{line}");
    saved["dimensions"].clone()
}

#[test]
fn vectors() {
    cases("components.jsonl").iter().for_each(assert_holds);
}

#[test]
fn every_kind_of_ring_and_field() {
    for (line, expected) in [
        ("polynomial(x,y) 0", json!([2])),
        ("polynomial(x,y) --nonzero x x*y*(x-1)", json!([1, 1])),
        (
            "polynomial(x,y:2) --order lex --bases x^4-y^2",
            json!([1, 1]),
        ),
        ("grassmannian(2,4) [12]*[34]-1 [13]^2-[13]", json!([3, 3])),
        ("grassmannian(2,3) [12] [13] [23]", json!([0])),
        (
            "grassmannian(2,4)*polynomial(t) t*[12] t*[13]",
            json!([5, 4, 4]),
        ),
        ("flag(1,2;3) [1] [13]", json!([3, 3])),
        ("matrix(2,2)/minors(2) --bases (1|1)", json!([2, 2])),
        (
            "X:matrix(1,2)*Y:matrix(2,1) X(1|1) ideal(X*Y)",
            json!([2, 2]),
        ),
        ("matrix(3,3) --bases minors(2)^2", json!([5])),
        (
            "polynomial(x,y) --field GF(4) --primary (x^2+x*y+y^2)^2",
            json!([1, 1]),
        ),
        (
            "grassmannian(2,4) --field QQ[i]/(i^2+1) [12]^2+[34]^2",
            json!([4, 4]),
        ),
        (
            "polynomial(x,y) --field QQ(t) --bases (x^2-t)*(x-t*y) t*y*(y-1)",
            json!([0, 0, 0, 0]),
        ),
        (
            "polynomial(x,y) --field GF(2)(s,t) --bases x^2-s y^2-t",
            json!([0]),
        ),
    ] {
        assert_eq!(dimensions(line), expected, "{line}");
    }
    assert_fails(
        &words("components -r polynomial(x) {x,0} {0,x}"),
        2,
        "submodule",
    );
}

#[test]
fn each_printed_block_is_the_problem_of_a_prime() {
    for line in [
        "components -r grassmannian(3,6) --base 0 [012] [123] [345]",
        "components -r grassmannian(2,5) [12]*[34]-[13]*[25] [12]*[45]+[15]*[23]",
        "components -r matrix(3,3) --field 5 permanents(2)",
    ] {
        let printed = text(&words(line));
        let blocks: Vec<&str> = printed.split("\n\n").collect();
        assert!(blocks.len() > 1 && blocks[blocks.len() - 1].starts_with("# in all"));
        for block in &blocks[..blocks.len() - 1] {
            let again = piped(&words("components --bases -f -"), block);
            assert!(again.ends_with("the ideal is prime\n"), "{block}");
        }
    }
}

#[test]
fn a_bound_keeps_the_components_that_are_proved() {
    // These have 2^40 components, of which the first come at once.
    let products = (0..40).map(|at| format!("x{at}*y{at}"));
    let file = format!(
        "ring polynomial(x0..x39,y0..y39)\nideal {}",
        itertools::join(products, ",")
    );
    let cut = |format: &str| {
        let line = format!("components --timeout 1 --no-shortcuts -f -{format}");
        let output = run(&words(&line), file.as_bytes());
        assert_eq!(output.status.code(), Some(3));
        String::from_utf8(output.stdout).unwrap()
    };
    let printed = cut("");
    assert!(
        printed.starts_with("# 1: a component of dimension 40")
            && printed.ends_with("there may be more\n")
    );
    let saved: Value = serde_json::from_str(&cut(" --json")).unwrap();
    assert!(saved["truncated"] == true && saved["dimensions"][0] == 40);
}

#[test]
fn verify_finds_each_false_claim() {
    let saved = json(&words(
        "components --primary -r polynomial(x,y,z) x^2*z x*y*z",
    ));
    assert!(verdict(&saved.to_string()).starts_with("valid"));
    for (pointer, value, reason) in [
        ("/generators/1", json!("x*y"), "does not hold the ideal"),
        ("/components/2/vanishing", json!(["x"]), "other coordinates"),
        ("/components/2/basis", json!(["x"]), "component 3"),
        ("/components/2/primary", json!(["y", "x"]), "intersection"),
        (
            "/components/2/primary",
            json!(["x*y", "x^2"]),
            "not primary",
        ),
        ("/components/2/embedded", json!(false), "embedded"),
        ("/components/1", saved["components"][0].clone(), "repeats"),
        ("/degrees/0", json!(2), "lists"),
        ("/is_radical", json!(true), "is_radical"),
    ] {
        let mut changed = saved.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        let found = verdict(&changed.to_string());
        assert!(
            found.starts_with("invalid") && found.contains(reason),
            "{pointer}: {found}"
        );
    }
    let mut short = json(&words("components -r polynomial(x,y) x*y"));
    let mut union = short.clone();
    for key in ["components", "dimensions"] {
        short[key].as_array_mut().unwrap().pop();
    }
    assert!(verdict(&short.to_string()).contains("do not cover"));
    union["components"] = json!([{"dimension": 1, "generators": ["x*y"], "nonzero": []}]);
    union["dimensions"] = json!([1]);
    assert!(verdict(&union.to_string()).contains("none of the primes"));
}

#[test]
fn radicals_and_symbolic_powers_in_expressions() {
    let basis = |line: &str| json(&words(&format!("gb -r {line}")))["basis"].clone();
    for (line, expected) in [
        ("polynomial(x,y) radical(ideal(x^2*y,y^3))", json!(["y"])),
        ("polynomial(x,y) symbolic(ideal(x^2,x*y),1)", json!(["x"])),
        ("polynomial(x,y) symbolic(ideal(1),2)", json!(["1"])),
        ("polynomial(x,y) symbolic(ideal(0),2)", json!([])),
        (
            "polynomial(x,y,z) symbolic(ideal(x*y,x*z,y*z),2)",
            json!(["x*y*z", "y^2*z^2", "x^2*z^2", "x^2*y^2"]),
        ),
        // On a cone, twice a line is cut out by one plane.
        (
            "polynomial(x,y,z)/ideal(x*y-z^2) symbolic(ideal(x,z),2)",
            json!(["x", "z^2"]),
        ),
        ("polynomial(x,y)/ideal(x^2) radical(ideal(0))", json!(["x"])),
    ] {
        assert_eq!(basis(line), expected, "{line}");
    }
}
