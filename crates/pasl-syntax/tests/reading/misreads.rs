use crate::common::{assert_refused, read};

#[test]
fn indices_out_of_place() {
    assert_refused(
        "grassmannian(3,6)",
        &[
            ("[1,2,7]", "index 7 is out of range"),
            ("p_(0,1,2)", "--base 0"),
            ("[1,1,7]", "out of range"),
            ("[1,2]", "has 3 indices, not 2"),
            ("[1,2,99999999999999999999]", "out of range"),
            ("[1,,2,3]", "expected an index"),
            ("[1,-2,3]", "list of numbers"),
            ("(1,2,3)", "write a bracket as [1,2,3]"),
            ("⟨12⟩", "has 3 indices, not 2"),
            ("(1|2)", "not invariant"),
            ("minors(2)", "needs a matrix ring"),
        ],
    );
    assert_refused(
        "matrix(3,4)",
        &[
            ("(1,2|1)", "unequal lengths, 2 and 1"),
            ("(4|1)", "row 4 is out of range"),
            ("(1,2)", "list of numbers"),
            ("[1,2,3]", "no brackets"),
            ("x_{1}", "2 indices, not 1"),
            ("x123", "2 indices, not 3"),
            ("minor(2)", "did you mean `minors`"),
            ("minors(2, X)", "minors(2; 1..3"),
            ("minors(2; 3..1 | 1,2)", "must ascend"),
            ("minors(2; 1..4 | 1,2)", "row 4 is out of range"),
        ],
    );
}

#[test]
fn digits_do_not_run_together_past_nine() {
    let hint = "separate indices with commas";
    assert_refused("grassmannian(3,10)", &[("[123]", hint), ("p_{123}", hint)]);
    assert_refused(
        "matrix(3,11)",
        &[("x_{111}", hint), ("x12", hint), ("(12|11)", "row 12")],
    );
    assert_refused("matrix(10,10)", &[("(12|13)", hint)]);
    assert_refused("flag(1,2;12) from 0", &[("[01]", "out of range")]);
    assert_eq!(read("flag(1,2;12)", "[12]").unwrap(), "[12]");
    assert_eq!(read("flag(1,2;9)", "[12]").unwrap(), "[1,2]");
    assert_refused("flag(1,2;4)", &[("p1,2", "may separate indices")]);
}

#[test]
fn letters_that_could_mean_two_things() {
    assert_refused(
        "matrix(2,4)",
        &[
            ("x[1,2] - y[1,2]", "would name the same"),
            ("ax_{12}", "not a generator"),
            ("p_{12}", "entry or a maximal minor"),
            ("x11 = x22", "one side of the equation"),
        ],
    );
    assert_refused(
        "polynomial(a,b,c,ab,bc)",
        &[("abc", "more than one way"), ("a2", "not a generator")],
    );
    assert_refused(
        "polynomial(x,y)",
        &[
            ("x1", "not a generator"),
            ("x(2)", "not a generator"),
            ("x2^3", "two exponents"),
            ("x = y", "one side of the equation"),
            ("X", "did you mean `x`"),
            ("[x, y], [y, x]", "list of generators or a vector"),
            ("_[1]=[x,y]", "list of generators or a vector"),
        ],
    );
}

#[test]
fn arithmetic_that_could_mean_two_things() {
    assert_refused(
        "polynomial(x,y)",
        &[
            ("x 2", "needs an operator"),
            ("(x + y)2", "needs an operator"),
            ("1 000x", "needs an operator"),
            ("1,000*x", "cannot start with 0"),
            (r"2\frac{1}{2}", "needs an operator"),
            ("3½", "U+00BD"),
            ("1.5*x", "write a fraction"),
            ("x.y", "`*` for a product"),
            ("x^2^3", "needs parentheses"),
            ("x^2³", "needs parentheses"),
            ("x^-1", "not exact"),
            ("x^(1/2)", "end of the exponent"),
            ("x^y", "whole number"),
            ("1/x", "not exact"),
            ("x/(1 - 1)", "division by zero"),
            ("x // 2", "`/` divides"),
            ("x -- y", "negates twice"),
            ("--x", "negates twice"),
            ("x + ", "found the end"),
            ("(x + y", "never closed"),
            (r"\sqrt{2}", "expected an element"),
        ],
    );
}

#[test]
fn sorts_that_do_not_mix() {
    assert_refused(
        "matrix(2,2)",
        &[
            ("minors(2) - minors(1)", "cannot be negated"),
            ("minors(2) + x11 + x22", "I + ideal(f + g)"),
            ("{1, 0} + {1}", "lengths 2 and 1"),
            ("{1, 0} + 1", "cannot add"),
            ("{1, 0}*{0, 1}", "only an element"),
            ("{1, 0}^2", "no powers"),
            ("{minors(2)}", "found an ideal"),
            ("ideal(x11, {1, 0})", "cannot hold"),
        ],
    );
}

#[test]
fn an_error_underlines_its_place() {
    let Err(pasl_syntax::Error::Syntax(error)) = read("grassmannian(3,6)", "[123],\n2·[127]")
    else {
        panic!("7 is out of range");
    };
    let expected = "\
error: index 7 is out of range: this ring has 1 to 6
 --> input:2:6
  |
2 | 2·[127]
  |      ^
  |
  = help: check the index, or the size of the ring";
    assert_eq!(error.render(false), expected);
}

#[test]
fn a_name_in_a_script_has_one_value() {
    let read = |text: &str| read("polynomial(a,b)", text);
    let named = read("R = QQ[vars(0..1)]\nf = a + b\nI = ideal(f*a)\n");
    assert_eq!(named.unwrap(), "a^2 + a*b");
    for text in [
        "R = QQ[a,b]\nI = ideal(a)\nI = ideal(b)\n",
        "R = QQ[a,b]\nf = a\nf = b\nI = ideal(f)\n",
        "ring r=0,(a,b),dp;\nideal i=a;\ni=b;\n",
        "ring r = 0,(a,b),dp; ideal i = a; ideal i = b;",
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains("assigned twice"), "{text}: {message}");
    }
}
