//! Answers in the ordinary polynomial ring: bases, Betti numbers, multidegrees, minimal generators.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{assert_fails, json, piped, strings, text, words};

fn answer(line: &str) -> Value {
    json(&words(line))
}

#[test]
fn each_order_leads_a_minor_with_its_own_term() {
    let (diagonal, antidiagonal) = ("(1|1)*(2|2)*(3|3) ", "(1|3)*(2|2)*(3|1) ");
    for (order, leading) in [
        ("lex", diagonal),
        ("diagonal", diagonal),
        ("grevlex", antidiagonal),
        ("antidiagonal", antidiagonal),
    ] {
        let basis = text(&words(&format!(
            "gb --ordinary --order {order} -r matrix(3,4) minors(3)"
        )));
        assert_eq!(basis.lines().count(), 4);
        assert!(
            basis.lines().any(|line| line.starts_with(leading)),
            "{basis}"
        );
    }
    assert_fails(
        &words("gb --ordinary --order tableau -r matrix(2,2)"),
        2,
        "antidiagonal",
    );
    assert_fails(
        &words("gb --ordinary --order diagonal -r grassmannian(2,4)"),
        2,
        "not an order",
    );
}

#[test]
fn an_ordinary_basis_has_what_the_native_one_lacks() {
    assert_eq!(
        answer("gb --ordinary --order diagonal -r matrix(2,2) (1|1) (1,2|1,2)")["basis"],
        json!(["(1|1)", "(1|2)*(2|1)"])
    );
    assert_eq!(
        answer("gb --ordinary -r grassmannian(2,4) [1,2]")["basis"],
        json!(["[1,2]", "[1,4]*[2,3] - [1,3]*[2,4]"])
    );
    assert_eq!(
        answer("gb --ordinary -r skew(4) [1,2,3,4] [1,2]")["basis"],
        json!(["(1|2)", "(1|4)*(2|3) - (1|3)*(2|4)"])
    );
    let module = "-r polynomial(x,y) --module-order pot {x,y} {y,x}";
    assert_eq!(
        answer(&format!("gb --ordinary {module}"))["basis"],
        answer(&format!("gb {module}"))["basis"]
    );
}

#[test]
fn a_saved_ordinary_basis_is_verified_as_one() {
    for problem in [
        "-r matrix(2,2) --order diagonal (1|1) (1,2|1,2)",
        "-r grassmannian(2,4) [1,2]",
    ] {
        let mut saved = answer(&format!("gb --ordinary {problem}"));
        assert!(piped(&["verify", "-"], &saved.to_string()).starts_with("valid"));
        saved["basis"].as_array_mut().unwrap().pop();
        assert!(piped(&["verify", "-"], &saved.to_string()).starts_with("invalid"));
    }
}

#[test]
fn gb_points_to_the_ordinary_basis_where_that_may_be_meant() {
    let has_pointer = |line: &str| text(&words(line)).contains("gb --ordinary");
    assert!(has_pointer("gb --strategy ambient -r matrix(2,2) (1|1)"));
    assert!(has_pointer("gb --max-degree 2 -r matrix(2,3) (1|1) (2|2)"));
    assert!(!has_pointer("gb -r matrix(2,3) (1|1) (2|2)"));
    let slow = "gb --timeout 0.3 -r matrix(6,6) (1234|1234) (2345|2345) (3456|3456) (1256|1346) (1356|1246) (1236|2456)";
    assert_fails(&words(slow), 3, "gb --ordinary");
}

#[test]
fn betti_gives_regularity_and_projective_dimension_only_when_whole() {
    let invariants = |line: &str| {
        let found = answer(line);
        json!([found["regularity"], found["projective_dimension"]])
    };
    assert_eq!(
        invariants("betti --over polynomial -r grassmannian(2,5)"),
        json!([2, 3])
    );
    assert_eq!(
        invariants("betti --over polynomial -r grassmannian(2,5) [1,2]"),
        json!([2, 4])
    );
    assert_eq!(
        invariants("betti --over polynomial -r grassmannian(2,4) --shifts 0,0 {[1,2],0}"),
        json!([1, 2])
    );
    assert_eq!(
        invariants("betti --over polynomial -r flag(1,2;3)"),
        json!([1, 1])
    );
    assert_eq!(invariants("betti -r matrix(3,3) minors(2)"), json!([2, 4]));
    assert_eq!(
        invariants("betti -r matrix(3,3) --length 2 minors(2)"),
        json!([null, null])
    );
    assert_eq!(invariants("betti -r matrix(3,3) 1"), json!([null, null]));
}

#[test]
fn minimal_generators_are_among_those_given() {
    let found = answer("mingens -r polynomial(x,y,z) x^3 x^2+y*z 2*x^2+2*y*z y*z x*y*z+z^3");
    assert_eq!(
        found["minimal_generators"],
        json!(["x^2 + y*z", "y*z", "x*y*z + z^3"])
    );
    assert_eq!(
        strings(&answer("mingens -r polynomial(x,y) x+y^2 y")["minimal_generators"]),
        ["y", "x"]
    );
    // These are dependent only modulo the prime that is tried first.
    assert_eq!(
        answer("mingens -r polynomial(x,y) x+y x+2147483648*y")["degrees"],
        json!([1, 1])
    );
    assert_fails(
        &words("mingens -r polynomial(x,y) x+y^2"),
        2,
        "not homogeneous",
    );
}

#[test]
fn every_grading_has_its_multidegree_and_k_polynomial() {
    for (problem, multidegree, k_polynomial) in [
        ("both -r matrix(2,2) (1|2)", "x1 + y2", "-x1*y2 + 1"),
        (
            "sizes -r matrix(2,3) minors(2)",
            "3*t^2",
            "2*t^3 - 3*t^2 + 1",
        ),
        ("sizes -r flag(1,2;3)", "t1 + t2", "-t1*t2 + 1"),
        (
            "columns -r grassmannian(2,4)",
            "y1 + y2 + y3 + y4",
            "-y1*y2*y3*y4 + 1",
        ),
        ("rows -r flag(1,2;3)", "2*x1 + x2", "-x1^2*x2 + 1"),
        (
            "rows -r symmetric(2) minors(2)",
            "2*x1 + 2*x2",
            "-x1^2*x2^2 + 1",
        ),
        ("both -r skew(3) [1,3]", "x1 + x3", "-x1*x3 + 1"),
        (
            "sizes -r polynomial(a,b)*polynomial(c,d:2) a*c^2-b*d",
            "t1 + 2*t2",
            "-t1*t2^2 + 1",
        ),
        (
            "rows -r matrix(2,1)*polynomial(s) s*(2|1)",
            "x2 + t",
            "-x2*t + 1",
        ),
        (
            "rows -r matrix(2,1) (1|1)+(2|1) (2|1)",
            "x1*x2",
            "x1*x2 - x1 - x2 + 1",
        ),
        (
            "sizes -r polynomial(x) x^20000000",
            "20000000*t",
            "-t^20000000 + 1",
        ),
        ("sizes -r polynomial(x:20000000,y) y", "t", "-t + 1"),
        ("rows -r matrix(2,1)", "1", "1"),
        ("rows -r matrix(2,1) 1", "0", "0"),
    ] {
        let found = text(&words(&format!("multidegree --grading {problem}")));
        assert_eq!(
            found,
            format!("multidegree {multidegree}\nK-polynomial {k_polynomial}\n"),
            "{problem}"
        );
    }
    // The cube of a determinant with 10! terms is never expanded.
    let large = answer("multidegree -r matrix(10,10) symbolic(minors(10),3)");
    assert_eq!(large["multidegree"].to_string(), "[[[1],30]]");
    let mixed = "multidegree --grading columns -r matrix(2,2) (2|2) (1|1)+(1|2)";
    assert_fails(&words(mixed), 2, "the generator (1|1) + (1|2)");
    assert_fails(
        &words("multidegree --grading rows -r polynomial(x)"),
        2,
        "no rows",
    );
}

type Terms = BTreeMap<Vec<u32>, i64>;

/// (f − sᵢf) / (xᵢ − xᵢ₊₁), where sᵢ swaps the two variables.
fn divided_difference(terms: &Terms, i: usize) -> Terms {
    let mut quotient = Terms::new();
    for (exponents, value) in terms {
        let (low, high) = (
            exponents[i].min(exponents[i + 1]),
            exponents[i].max(exponents[i + 1]),
        );
        for first in low..high {
            let mut own = exponents.clone();
            (own[i], own[i + 1]) = (first, low + high - 1 - first);
            *quotient.entry(own).or_default() += if exponents[i] == high { *value } else { -value };
        }
    }
    quotient.retain(|_, value| *value != 0);
    quotient
}

/// The Schubert polynomial of a permutation if `top` is that of the longest one; or with Demazure's
/// operators, its Grothendieck polynomial.
fn descend(w: &[u32], top: &Terms, step: &dyn Fn(&Terms, usize) -> Terms) -> Terms {
    let Some(ascent) = w.windows(2).position(|pair| pair[0] < pair[1]) else {
        return top.clone();
    };
    let mut longer = w.to_vec();
    longer.swap(ascent, ascent + 1);
    step(&descend(&longer, top, step), ascent)
}

/// Knutson and Miller, *Gröbner geometry of Schubert polynomials*, Theorem A.
#[test]
fn matrix_schubert_varieties_have_the_schubert_and_grothendieck_polynomials() {
    let staircase = Terms::from([(vec![4, 3, 2, 1, 0], 1)]);
    // The product of all (1 − xᵢ)^(5 − i).
    let rows: [&[i64]; 5] = [
        &[1, -4, 6, -4, 1],
        &[1, -3, 3, -1],
        &[1, -2, 1],
        &[1, -1],
        &[1],
    ];
    let choices = rows
        .iter()
        .map(|row| (0..).zip(*row))
        .multi_cartesian_product();
    let koszul: Terms = choices
        .map(|terms| {
            (
                terms.iter().map(|term| term.0).collect(),
                terms.iter().map(|term| term.1).product(),
            )
        })
        .collect();
    let demazure = |terms: &Terms, i: usize| {
        let raise = |(exponents, value): (&Vec<u32>, &i64)| {
            let mut raised = exponents.clone();
            raised[i + 1] += 1;
            (raised, -value)
        };
        divided_difference(&terms.iter().map(raise).collect(), i)
    };
    for w in (1..=5).permutations(5) {
        let ideal = format!("matrix_schubert({})", w.iter().join(","));
        let found = answer(&format!(
            "multidegree --grading rows -r matrix(5,5) {ideal}"
        ));
        let listed = |terms: Terms| json!(Vec::from_iter(terms));
        assert_eq!(
            found["multidegree"],
            listed(descend(&w, &staircase, &divided_difference)),
            "{w:?}"
        );
        assert_eq!(
            found["k_polynomial"],
            listed(descend(&w, &koszul, &demazure)),
            "{w:?}"
        );
    }
}
