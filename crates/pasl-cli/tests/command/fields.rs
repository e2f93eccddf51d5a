//! Finite fields, number fields and parameters.

use itertools::Itertools;
use serde_json::Value;

use crate::common::{assert_fails, json, piped, strings, text};

type Words<'a> = &'a [&'a str];

fn over<'a>(field: &'a str, ring: &'a str, words: &[&'a str]) -> Vec<&'a str> {
    [&words[..1], &["-r", ring, "--field", field], &words[1..]].concat()
}

#[test]
fn each_spelling_gives_its_field() {
    let spellings = [
        ("GF(2^4)", "GF(16)"),
        ("GF(2,4)", "GF(16)"),
        ("GF 16", "GF(16)"),
        ("GF(7^1)", "GF(7)"),
        ("GF(16, 'w')", "GF(16, w)"),
        ("GF(16, Variable => w)", "GF(16, w)"),
        ("GF(3^40)", "GF(3^40)"),
        ("QQ[i]/(2i^2 + 2)", "QQ[i]/(i^2 + 1)"),
        ("toField(ZZ/7[i]/ideal(i^2+1))", "GF(7)[i]/(i^2 + 1)"),
        ("frac(QQ[s,t])", "QQ(s,t)"),
        ("ZZ/3(t1..t3)", "GF(3)(t1,t2,t3)"),
    ];
    for (spelling, name) in spellings {
        for spelling in [spelling, name] {
            assert_eq!(
                json(&over(spelling, "polynomial(x)", &["gb", "x"]))["field"],
                name
            );
        }
    }
    for ring in ["QQ[i]/(i^2+1)[x]", "(QQ[i]/(i^2+1))[x]"] {
        assert_eq!(text(&["straighten", "-r", ring, "i^3*x"]), "-i*x\n");
    }
}

#[test]
fn what_is_no_field_is_refused_with_the_cause() {
    let refusals = [
        ("GF(12)", "nor a power of a prime"),
        ("ZZ/16", "the field with 16 elements is GF(16)"),
        ("GF(2^1000)", "limit of 128"),
        ("QQ[a]/(a^4+4)", "it has the factor a^2"),
        ("QQ[a]/(a^1000000+2)", "limit of 128"),
        ("GF(3)[a]/(3a+1)", "constant"),
        ("QQ[a,b]/(a-b)", "no simple extension"),
        ("QQ(t1..t65)", "limit of 64"),
        ("GF(4)(t)", "only QQ and GF(p) can be extended"),
        ("QQ(x)", "x belongs to the field QQ(x)"),
    ];
    for (field, cause) in refusals {
        assert_fails(&over(field, "polynomial(x)", &["gb", "x"]), 2, cause);
    }
    let zero = over("GF(4)", "polynomial(x)", &["gb", "x/(a^2+a+1)"]);
    assert_fails(&zero, 2, "division by zero");
}

#[test]
fn coefficients_are_printed_so_that_they_read_back() {
    let cases = [
        ("GF(16)", "a^4*[1,2] + a^15", "(a + 1)*[1,2] + 1"),
        (
            "QQ[a]/(a^2-5)",
            "[12]/(1-a) - [13]/a",
            "(-1/4*a - 1/4)*[1,2] - 1/5*a*[1,3]",
        ),
        (
            "QQ(s,t)",
            "(s^2-t^2)/(2s+2t)[12] - 2/(s*t)",
            "(1/2*s - 1/2*t)*[1,2] - 2/(s*t)",
        ),
        (
            "QQ(t)",
            "(t+1)/(2-2t)*[12] + 1/t^2*[13]",
            "(-t - 1)/(2*t - 2)*[1,2] + 1/t^2*[1,3]",
        ),
    ];
    for (field, written, printed) in cases {
        let result = |element| {
            json(&over(
                field,
                "grassmannian(2,4)",
                &["straighten", "--", element],
            ))["results"][0]
                .clone()
        };
        let latex = text(&over(
            field,
            "grassmannian(2,4)",
            &["straighten", "--format", "latex", "--", written],
        ));
        let formula = latex
            .lines()
            .filter(|line| !line.starts_with('%'))
            .join("\n");
        for element in [written, printed, &formula] {
            assert_eq!(result(element), printed, "{element}");
        }
    }
}

#[test]
fn pasted_text_brings_its_field() {
    let singular = "ring r = (0,a),(x,y),dp; minpoly = a2+1;\nideal i = ax+y, x2;\n";
    assert_eq!(piped(&["gb", "-f", "-"], singular), "x - a*y\ny^2\n");
    let sage = "Ideal (z2*x + y) of Multivariate Polynomial Ring in x, y over Finite Field in z2 of size 2^2";
    assert_eq!(piped(&["gb", "-f", "-"], sage), "x + (z2 + 1)*y\n");
    let other = ["gb", "--field", "QQ[a]/(a^2-2)", singular];
    assert_fails(&other, 2, "this ideal is over QQ[a]/(a^2 + 1)");
}

#[test]
fn a_law_may_mention_the_generator() {
    let problem = "ring algebra\nfield GF(4)\ngenerators x, y, z\nlaw x*z = a*y^2\nideal x*z + y^2";
    assert_eq!(piped(&["gb", "-f", "-"], problem), "y^2\n");
}

/// Quadrics whose basis is too long for direct arithmetic.
fn dense(names: &[&str], seed: u64) -> Vec<String> {
    let mut state = seed;
    let mut next = move |end: u64| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) % end
    };
    let monomials = ["x^2", "x*y", "y^2", "x*z", "y*z", "z^2", "x", "1"];
    let mut term = |monomial| {
        let name = names[next(names.len() as u64) as usize];
        format!("({}*{name} + {})*{monomial}", 1 + next(2), next(40))
    };
    (0..3)
        .map(|_| monomials.iter().map(&mut term).join(" + "))
        .collect()
}

#[test]
fn lifted_bases_pass_the_plain_check() {
    for field in ["QQ[t]/(2t^3-t-3)", "QQ(t)", "GF(13)(t)", "GF(32003)(t)"] {
        let mut generators = dense(&["t"], 1);
        // The second is no complete intersection, so all its pairs must be reduced.
        for _ in 0..2 {
            let words = ["gb"]
                .into_iter()
                .chain(generators.iter().map(String::as_str))
                .collect_vec();
            let answer = json(&over(field, "polynomial(x,y,z)", &words));
            assert!(strings(&answer["methods"]).contains(&"lifted"), "{field}");
            piped(&["verify", "-"], &answer.to_string());
            generators[2] = format!("({})*(x - t*y)", generators[2]);
            generators[1] = format!("({})*(x - t*y)", generators[1]);
            generators.remove(0);
            generators.push(format!("x*({})", generators[0]));
        }
    }
}

/// Checks an answer over GF(7)(s,t) or QQ(s,t) at each point of a grid where no assumption vanishes, and
/// gives the number of those.
fn specializations(
    base: &str,
    ring: &str,
    words: &[&str],
    generators: &[String],
    keys: &[&str],
) -> usize {
    let ask = |header: &str, words: &[&str], elements: &[&str]| -> Value {
        let problem = format!("ring {ring}\n{header}\nideal {}", elements.join(",\n"));
        serde_json::from_str(&piped(&[words, &["--json", "-f", "-"]].concat(), &problem)).unwrap()
    };
    let generators = generators.iter().map(String::as_str).collect_vec();
    let general = ask(&format!("field {base}(s,t)"), words, &generators);
    let agrees = |&(s, t): &(i32, i32)| {
        let header = format!("field {base}\nlet s = {s}\nlet t = {t}");
        let values = |list: &Value| match &strings(list)[..] {
            [] => list.clone(),
            texts => ask(&header, &["straighten"], texts)["results"].clone(),
        };
        if strings(&values(&general["assumed_nonzero"])).contains(&"0") {
            return false;
        }
        let special = ask(&header, words, &generators);
        for &key in keys {
            let expected = if key == "basis" {
                values(&general[key])
            } else {
                general[key].clone()
            };
            assert_eq!(
                special[key], expected,
                "{words:?} at {s}, {t} of {generators:?}"
            );
        }
        true
    };
    (0..3).cartesian_product(-2..3).filter(agrees).count()
}

#[test]
fn answers_hold_wherever_no_assumption_vanishes() {
    let space = "polynomial(x,y,z)";
    let questions: [(&str, Words, Words, Words); 11] = [
        (space, &["mingens"], &["x", "x*y + (t+1)*y^2"], &["degrees"]),
        (
            space,
            &["hilbert", "--nonzero", "(s-2)*z"],
            &["x*z", "y*z"],
            &["numerator"],
        ),
        (
            space,
            &["member", "--subalgebra", "-e", "x^2 + t*z"],
            &["x", "y"],
            &["members"],
        ),
        (
            space,
            &["gb"],
            &["x", "x + (t-1)*y", "s*z^2/(t+1)"],
            &["basis"],
        ),
        (
            space,
            &["betti"],
            &["x*y", "x*z + t*y^2", "(s-1)*z^2 + x^2"],
            &["betti"],
        ),
        (
            space,
            &["member", "-e", "(t-2)*y + x"],
            &["x"],
            &["members"],
        ),
        (
            space,
            &["saturate", "--with", "x - t*y"],
            &["x*z", "(x-y)*y"],
            &["basis"],
        ),
        (
            space,
            &["solve"],
            &["x^2 - t", "y - s*x", "z^2 - z*x"],
            &["count", "distinct"],
        ),
        (
            "matrix(2,3)",
            &["hilbert"],
            &["t*(1,2|1,2)", "(1,2|1,3)", "(1,2|2,3)"],
            &["numerator"],
        ),
        (
            "grassmannian(2,4)",
            &["dimension", "--nonzero", "(s-1)*[1,3]"],
            &["[1,2]*[3,4] - t*[1,4]*[2,3]", "[1,3]*[2,4]"],
            &["dimension"],
        ),
        (
            "polynomial(x,y,z)\norder lex",
            &["gb"],
            &["x^2 - s*y", "x*y - t", "z - x"],
            &["basis"],
        ),
    ];
    for (ring, words, generators, keys) in questions {
        let generators = generators.iter().map(|&own| own.into()).collect_vec();
        assert!(
            specializations("QQ", ring, words, &generators, keys) > 0,
            "{words:?}"
        );
    }
    for base in ["QQ", "GF(7)"] {
        assert!(specializations(base, space, &["gb"], &dense(&["s", "t"], 2), &["basis"]) > 0);
    }
}

#[test]
fn solutions_over_extensions() {
    let solve = |field, ring, generators: &[&str]| {
        json(&over(field, ring, &[&["solve"], generators].concat()))
    };
    // No linear form tells the 16 points of this plane apart.
    let all = solve("GF(4)", "polynomial(x,y)", &["x^4 - x", "y^4 - y"]);
    assert_eq!(
        all["solutions"]
            .as_array()
            .unwrap()
            .iter()
            .map(Value::to_string)
            .unique()
            .count(),
        16
    );
    let thick = solve(
        "QQ[i]/(i^2+1)",
        "polynomial(x,y)",
        &["(x^2+1)^2*(x^2-i)", "y^2"],
    );
    assert_eq!(
        (&thick["count"], &thick["distinct"]),
        (&12.into(), &4.into())
    );
    assert_eq!(thick["factor_degrees"], serde_json::json!([1, 1, 2]));
    assert_eq!(thick["solutions"][0]["multiplicity"], 4);
    let inseparable = solve("GF(3)(t)", "polynomial(x)", &["x^3 - t"]);
    assert_eq!(
        (&inseparable["count"], &inseparable["distinct"]),
        (&3.into(), &1.into())
    );
    // The double line lies outside the first chart.
    let lines = solve(
        "QQ(t)",
        "grassmannian(2,3)",
        &["[1,2]^2", "[2,3] - t*[1,3]"],
    );
    let line =
        serde_json::json!([{"multiplicity": 2, "matrix": [["1", "t", "0"], ["0", "0", "1"]]}]);
    assert_eq!(lines["solutions"], line);
    let real = over(
        "QQ(t)",
        "polynomial(x)",
        &["solve", "--digits", "5", "x^2 - t"],
    );
    assert_fails(&real, 2, "depend on the values of the parameters");
}

#[test]
fn what_rests_on_factors_claims_nothing_about_values() {
    let is_limited = |field, words: Words| {
        text(&over(field, "polynomial(x,y)", words)).contains("over the field of functions")
    };
    let questions: [Words; 5] = [
        &["gb", "symbolic(x*(x - t), 2)"],
        &["radical", "x^2 - t*y^2"],
        &["components", "x^2 - t*y^2"],
        &["factor", "x^2 - t*y^2"],
        &["member", "-e", "x", "radical(x*(x - t))"],
    ];
    for words in questions {
        assert!(is_limited("QQ(t)", words), "{words:?}");
        assert!(!is_limited("QQ[t]/(t^2 - 2)", words), "{words:?}");
    }
    assert!(!is_limited("QQ(t)", &["gb", "x^2 - t*y^2"]));
}
