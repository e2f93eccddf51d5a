//! Brackets and entries beside named variables, and the skew and symmetric rings.

use crate::common::{assert_refused, assert_same};

#[test]
fn a_variable_before_a_bracket_multiplies_it() {
    let ring = "grassmannian(2,4) * polynomial(s,t,u_1,u_2)";
    assert_same(
        ring,
        "s*t*[1,2]",
        &["st[12]", "s t [1,2]", "[12]st", "s*t*p_{12}", "-ts[2,1]"],
    );
    assert_same(ring, "u_1*[1,2]", &["u_1[12]", "u[1] p12", "u_{1}[1,2]"]);
    assert_refused(
        ring,
        &[
            ("s_{12}", "not a generator"),
            ("s12", "not a generator"),
            ("u[1,2]", "not a generator"),
            ("s = t", "one side of the equation"),
        ],
    );
    assert_refused("skew(4) * polynomial(x)", &[("x[1,2]", "or x times one")]);
}

#[test]
fn an_entry_keeps_its_letter_beside_a_variable() {
    let ring = "matrix(2,2) * polynomial(x,t)";
    assert_same(ring, "x*(1|2)", &["x*x[1,2]", "x(1|2)", "x x_{1,2}"]);
    assert_refused(
        ring,
        &[("t[1,2]", "not a generator"), ("x12", "not a generator")],
    );
}

#[test]
fn skew_and_symmetric() {
    assert_same(
        "skew(4)",
        "[1,2]",
        &["x[1,2]", "-x_{21}", "(1|2)", "[12] + x33"],
    );
    assert_same(
        "skew(4)",
        "[1,2,3,4]",
        &["p_{1234}", "x12*x34 - x13*x24 + x14*x23"],
    );
    assert_refused(
        "skew(4)",
        &[("[123]", "even number"), ("pfaffians(3)", "even number")],
    );
    assert_same(
        "symmetric(3)",
        "(1,2|2,3)",
        &["(23|12)", "x12*x23 - x31*x22"],
    );
    assert_refused(
        "symmetric(3)",
        &[("[12]", "no brackets"), ("pfaffians(2)", "needs a skew")],
    );
}
