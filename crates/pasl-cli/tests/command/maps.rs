//! `kernel`, `rees`, `sagbi`, `member --subalgebra`, and `eliminate` of entries and brackets.

use serde_json::json;

use crate::common::{assert_fails, cases, json, text, words};
use crate::vectors::assert_holds;

#[test]
fn vectors() {
    cases("maps.jsonl").iter().for_each(assert_holds);
}

#[test]
fn a_source_with_laws_needs_them_to_hold_and_does_not_repeat_them() {
    let line = "kernel -r matrix(2,4) --source grassmannian(2,4) -e minors(2)";
    assert_eq!(json(&words(line))["minimal_generators"], json!([]));
    let found = json(&words(&format!("{line} (1|1) (2|1)")));
    assert_eq!(found["minimal_generators"].as_array().unwrap().len(), 3);
    let line = "kernel -r matrix(2,3) --source grassmannian(2,4) -e minors(1)";
    assert_fails(&words(line), 2, "does not hold");
    let line = "kernel -r matrix(2,3) --source polynomial(a,b) -e minors(2)";
    assert_fails(&words(line), 2, "each of its 2 generators, not 3");
}

#[test]
fn quotient_rings_are_targets_and_sources() {
    let ring = "-r polynomial(x,y)/ideal(x*y)";
    let found = text(&words(&format!("rees {ring} x y")));
    assert!(
        found.ends_with("/ ideal(x*y)\ny1*y2\ny*y1\nx*y2\n"),
        "{found}"
    );
    let line = "rees -r matrix(2,2)/minors(2) (1|1) (1|2)";
    assert_eq!(json(&words(line))["bidegrees"], json!([[1, 1], [1, 1]]));
    let line = format!("kernel {ring} -e x -e y -e x+y --source polynomial(a,b,c)/ideal(a*b)");
    assert_eq!(
        json(&words(&line))["minimal_generators"],
        json!(["a + b - c"])
    );
    let line = format!("member --subalgebra {ring} -e x^2+y^2 -e x x+y");
    assert_eq!(json(&words(&line))["members"], json!([true, false]));
    assert_fails(&words(&format!("sagbi {ring} x")), 2, "no quotient ring");
}

#[test]
fn zero_constant_and_repeated_elements_have_their_relations() {
    let line = "kernel -r polynomial(x) -e x -e 0 -e x";
    assert_eq!(json(&words(line))["degrees"], json!([1, 1]));
    let line = "kernel -r polynomial(x) -e x -e 3";
    assert_eq!(json(&words(line))["basis"], json!(["y2 - 3"]));
    assert_eq!(
        json(&words("kernel -r polynomial(x) -e x 1"))["dimension"],
        -1
    );
    let line = "rees -r polynomial(y1,x) y1 0 x^2";
    assert_eq!(json(&words(line))["bidegrees"], json!([[0, 1], [2, 1]]));
}

#[test]
fn a_bound_on_degree_is_never_silent() {
    for method in ["", " --no-shortcuts", " --strategy ambient"] {
        let line = format!("kernel -r matrix(3,4) --field 101 -e minors(2) --max-degree 2{method}");
        let found = json(&words(&line));
        assert_eq!(found["degrees"], json!([2, 2, 2, 2, 2, 2]), "{method}");
        assert_eq!(found["truncated"], true);
    }
    let endless = json(&words("sagbi -r polynomial(x,y) x+y x*y x*y^2"));
    assert!(endless["truncated"] == true && endless.get("dimension").is_none());
}

#[test]
fn entries_and_brackets_are_eliminated() {
    let line = "eliminate -r matrix(3,3) --variables (1|1),(2|2),(3|3) minors(2)";
    assert_eq!(
        text(&words(line)),
        "(1|2)*(2|3)*(3|1) - (1|3)*(2|1)*(3|2)\n"
    );
    let line = "eliminate -r grassmannian(2,4)*polynomial(t) --variables [1,2],t [1,2]-t t-[3,4]";
    assert_eq!(text(&words(line)), "[1,4]*[2,3] - [1,3]*[2,4] + [3,4]^2\n");
    let line = "eliminate -r skew(3) --variables (1|2) (1|2)-(1|3) (1|2)-(2|3)";
    assert_eq!(text(&words(line)), "(1|3) - (2|3)\n");
    let line = "eliminate -r matrix(2,2) --variables (12|12) (1|1)";
    assert_fails(&words(line), 2, "cannot be eliminated");
}
