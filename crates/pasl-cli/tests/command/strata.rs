//! `--nonzero`, `dimension`, `member --radical`, and their certificates.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{assert_fails, cases, json, piped, strings, text, words};

const PAPPUS: &str =
    "-r grassmannian(3,9) [123] [456] [157] [247] [168] [348] [269] [359] -e [789]";
const DESARGUES: &str = "-r grassmannian(3,10) [1,2,5] [1,3,6] [1,4,7] [2,3,8] [5,6,8] [2,4,9] [5,7,9] [3,4,10] [6,7,10] -e [8,9,10]";
const PASCAL: &str = "-r grassmannian(3,9) [123][156][246][345]-[456][234][135][126] [127] [457] [238] [568] [349] [169] -e [789]";
const CONCURRENT: &str = "-r grassmannian(3,7) [127] [347] [567]";

fn answer(parts: &[&str]) -> Value {
    json(&words(&parts.join(" ")))
}

pub fn verdict(saved: &str) -> String {
    piped(&["verify", "-"], saved)
}

#[test]
fn incidence_theorems_are_proved_without_naming_the_factors() {
    for theorem in [PAPPUS, DESARGUES, PASCAL] {
        for flags in ["member", "member --radical"] {
            assert_eq!(
                answer(&[flags, "--nonzero others", theorem])["members"],
                json!([true])
            );
            let saved = answer(&[flags, "--certificate --nonzero others", theorem]);
            assert_eq!(saved["members"], json!([true]));
            assert!(
                verdict(&saved.to_string()).starts_with("valid"),
                "{theorem}"
            );
        }
        // Without its last hypothesis, each is false.
        let (hypotheses, conclusion) = theorem.split_once(" -e").unwrap();
        let fewer = hypotheses.rsplit_once(' ').unwrap().0;
        assert_eq!(
            answer(&[
                "member --radical --nonzero others",
                fewer,
                "-e",
                conclusion.trim()
            ])["members"],
            json!([false])
        );
    }
}

#[test]
fn verify_refuses_a_changed_identity() {
    let saved = answer(&[
        "member --certificate --nonzero [137] -e [123][456]-[124][356] -e [123]",
        CONCURRENT,
    ]);
    assert!(verdict(&saved.to_string()).starts_with("valid"));
    let changed = |pointer: &str, value: Value| {
        let mut saved = saved.clone();
        *saved.pointer_mut(pointer).unwrap() = value;
        verdict(&saved.to_string())
    };
    assert!(changed("/identities/0/cofactors/0", json!("[1,2,3]")).contains("two sides differ"));
    assert!(changed("/identities/0/product/0/1", json!(9)).contains("two sides differ"));
    assert!(changed("/nonzero/0", json!("[1,3,6]")).contains("not among those that are nonzero"));
    assert!(changed("/identities/0/power", json!(2)).contains("power"));
    assert!(changed("/elements/1", json!("[1,2,7]")).contains("element 2 is a member"));
    assert!(changed("/members/1", json!(true)).starts_with("invalid"));
}

#[test]
fn verify_checks_a_saturated_basis() {
    let problem = "-r matrix(2,3) (1,2|1,2) (1,2|2,3)";
    let mut saved = answer(&["gb --nonzero (1|2)", problem]);
    assert!(verdict(&saved.to_string()).starts_with("valid"));
    for wrong in [
        answer(&["gb", problem]),
        answer(&["gb -r matrix(2,3) minors(1)"]),
    ] {
        saved["basis"] = wrong["basis"].clone();
        assert!(verdict(&saved.to_string()).starts_with("invalid"));
    }
}

#[test]
fn radical_certificates_in_each_kind_of_ring() {
    for (problem, power) in [
        ("-r polynomial(x,y) --nonzero y x^3*y -e x", 3),
        (
            "-r matrix(2,2) x11^2+x12*x21 x12*(x11+x22) x21*(x11+x22) x22^2+x12*x21 -e x11+x22",
            3,
        ),
        ("-r flag(1,2;3) --nonzero [1] [1]*[2]^2 -e [2]", 2),
        (
            "-r grassmannian(2,4) --nonzero 3*[12] [12]*[13]^2/2-[12] [14] -e [13]^2-2",
            1,
        ),
    ] {
        let saved = answer(&["member --radical --certificate", problem]);
        assert_eq!(saved["identities"][0]["power"], power, "{problem}");
        assert!(
            verdict(&saved.to_string()).starts_with("valid"),
            "{problem}"
        );
    }
}

#[test]
fn every_command_works_on_the_saturation() {
    let (stratum, closure) = (
        "-r matrix(2,3) --nonzero (1|2) (1,2|1,2) (1,2|2,3)",
        "-r matrix(2,3) minors(2)",
    );
    for (command, key) in [
        ("gb", "basis"),
        ("gb --no-shortcuts", "basis"),
        ("gb --strategy native", "basis"),
        ("gb --lt disc --order revlex", "basis"),
        ("reduce -e (1|1)*(2|3)", "remainders"),
        ("member -e (1,2|1,3) -e (1|1)", "members"),
        ("hilbert", "numerator"),
        ("dimension", "dimension"),
        ("basis --degree 2", "monomials"),
        ("intersect --with (1|1)", "basis"),
        ("quotient --with (1|1)", "basis"),
        ("saturate --with (1|1) --with (2|1)", "basis"),
        ("betti", "betti"),
        ("mingens", "degrees"),
        ("multidegree --grading rows", "multidegree"),
        ("gb --ordinary", "basis"),
        ("universal", "basis"),
    ] {
        assert_eq!(
            answer(&[command, stratum])[key],
            answer(&[command, closure])[key],
            "{command}"
        );
    }
    assert_eq!(
        answer(&["syzygies", stratum])["syzygies"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(
        answer(&["check -r polynomial(x,y) --nonzero x x*y"])["remainder"],
        "y"
    );
    assert_eq!(
        answer(&["check -r polynomial(x,y) --nonzero x y"])["is_basis"],
        true
    );
    assert_eq!(
        answer(&["export --to msolve -r polynomial(x,y) --nonzero x x*y"])["script"],
        answer(&["export --to msolve -r polynomial(x,y) y"])["script"]
    );
}

#[test]
fn every_ring_and_modules() {
    for (ring, factor, other) in [
        ("flag(1,2;3)", "[1,2]", "[3]"),
        ("skew(4)", "[1,2]", "[1,2,3,4]"),
        ("symmetric(3)", "(1|2)", "(1,2|1,2)"),
        ("polynomial(x,y)", "x+1", "y^2"),
        ("grassmannian(2,4)*polynomial(s)", "[1,3]", "s*[2,4]-1"),
    ] {
        let (product, ring) = (format!("({factor})^2*({other})"), format!("-r {ring}"));
        for (command, key) in [("gb", "basis"), ("dimension", "dimension")] {
            let expected = answer(&[command, &ring, other]);
            assert_eq!(
                answer(&[command, &ring, "--nonzero", factor, &product])[key],
                expected[key],
                "{ring}"
            );
        }
    }
    let file = "ring algebra\ngenerators x, y, z\nlaw x*y = 0\nideal z^2\nnonzero x\n";
    assert_eq!(piped(&words("gb -f -"), file), "y\nz^2\n");
    assert_eq!(piped(&words("dimension -f -"), file), "1\n");
    assert_eq!(
        piped(&words("member --radical -e z -e x -f -"), file),
        "yes\nno\n"
    );
    let module = "-r polynomial(x,y) --nonzero x {x*y,x^2} {0,0}";
    assert_eq!(
        answer(&["gb", module])["basis"],
        answer(&["gb -r polynomial(x,y) {y,x} {0,0}"])["basis"]
    );
    assert_eq!(
        answer(&["member -e {y,x} -e {y,0}", module])["members"],
        json!([true, false])
    );
    assert_fails(
        &words(&format!("member --radical -e {{y,x}} {module}")),
        2,
        "not a submodule",
    );
}

#[test]
fn theorems_about_primes_agree_with_completion() {
    for ideal in [
        "minors(2)",
        "minors(2)^2",
        "symbolic(minors(2),2)",
        "schubert((1,2|1,3))",
        "minors(3)+ideal((1|1)*(2|2))",
    ] {
        // The entry is in the embedded prime of the square, and the determinant is in each radical.
        for factor in ["(1|1)", "(123|123)"] {
            for (command, key) in [
                ("hilbert", "numerator"),
                ("dimension", "dimension"),
                ("member -e (123|123) -e (12|12)", "members"),
                ("member --radical -e (12|12) -e (2|2)", "members"),
            ] {
                let problem =
                    format!("{command} -r matrix(3,3) --field 101 --nonzero {factor} {ideal}");
                assert_eq!(
                    answer(&[&problem])[key],
                    answer(&[&problem, "--no-shortcuts"])[key],
                    "{problem}"
                );
            }
        }
    }
}

#[test]
fn a_complete_intersection_keeps_only_factors_that_cut_it() {
    // The first bracket vanishes on no component, and the second on one.
    for factor in ["[4,5]", "[1,4]"] {
        let problem = format!("gb -r grassmannian(2,5) [1,2] [1,3] --nonzero {factor}");
        assert_eq!(
            answer(&[&problem])["basis"],
            answer(&[&problem, "--no-shortcuts"])["basis"]
        );
    }
}

#[test]
fn products_stay_in_factors() {
    let bases = (1..=7)
        .combinations(3)
        .map(|indices| format!("[{}]", indices.iter().join("")));
    let product = bases.filter(|basis| !CONCURRENT.contains(basis)).join("*");
    let expected = answer(&["gb --nonzero others", CONCURRENT]);
    for command in ["gb --nonzero", "saturate --with"] {
        assert_eq!(
            answer(&[command, &product, CONCURRENT])["basis"],
            expected["basis"]
        );
    }
    let by_two = "saturate -r polynomial(x,y,z) --with x*y --with x*z x*y^2*(y-1) x*z*(y-1)";
    assert_eq!(text(&words(by_two)), "y - 1\n");
}

#[test]
fn surprises_get_a_remark() {
    let zero = answer(&["gb -r grassmannian(2,4) --nonzero [13]*[11] [12]"]);
    assert_eq!(zero["basis"], json!(["1"]));
    assert!(
        zero["remarks"][0]
            .as_str()
            .unwrap()
            .contains("[13]*[11] has a factor that is 0")
    );
    assert!(
        text(&words("member -r polynomial(x,y) --nonzero x x -e y"))
            .contains("every element is a member")
    );
    let problem = "ring polynomial(x,y)\nideal y\nnonzero x\n";
    assert!(crate::common::piped(&words("straighten -f -"), problem).contains("plays no part"));
}

#[test]
fn dimension_agrees_with_the_series() {
    for case in cases("groebner.jsonl").iter().step_by(3) {
        let options = [
            "dimension",
            "-r",
            case["ring"].as_str().unwrap(),
            "--field",
            case["field"].as_str().unwrap(),
        ];
        assert_eq!(
            json(&[&options[..], &strings(&case["generators"])].concat())["dimension"],
            case["dimension"],
            "{case}"
        );
    }
}

#[test]
fn a_certificate_obeys_the_bound_on_degree() {
    assert_fails(
        &words(&format!(
            "member --certificate --nonzero others --max-degree 2 {PAPPUS}"
        )),
        3,
        "raise --max-degree",
    );
}

#[test]
fn a_dimension_without_a_series_is_that_of_the_series() {
    let mut state = 1_u64;
    let mut below = |bound: u64| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) % bound
    };
    let mut problems: Vec<String> = [
        "matrix(4,5) minors(3)^2+minors(4)",
        "matrix(3,3) minors(0)",
        "matrix(3,3) minors(4)",
        "matrix(3,4)*polynomial(s,t) minors(2)*minors(3)",
        "matrix(3,4) schubert((1,3|2,4))",
        "symmetric(4) symbolic(minors(3),2)",
        "skew(7) pfaffians(4)^2",
        "skew(6) [1,2,3,4,5,6]",
        "grassmannian(3,7) schubert([1,4,6])",
        "grassmannian(3,6) [1,2,3],[1,2,4]",
        "flag(1,3;5) 0",
        "polynomial(x,y) 1",
    ]
    .map(String::from)
    .into();
    for _ in 0..40 {
        let monomials = (0..3 + below(30)).map(|_| {
            let factors = (0..2 + below(3)).map(|_| format!("x{}", 1 + below(16)));
            factors.collect::<Vec<_>>().join("*")
        });
        problems.push(format!(
            "polynomial(x1..x16) {}",
            monomials.collect::<Vec<_>>().join(",")
        ));
    }
    for problem in problems {
        let [alone, series] =
            ["dimension", "hilbert"].map(|command| answer(&[command, "-r", &problem]));
        assert_eq!(alone["dimension"], series["dimension"], "{problem}");
    }
    assert_eq!(
        answer(&["dimension -r grassmannian(2,5000)"])["dimension"],
        9997
    );
}
