//! Every command in skew and symmetric matrices.

use crate::common::{assert_fails, cases, json, piped, strings, text, words};

#[test]
fn the_vectors_of_both_rings() {
    let is_square = |ring: &&str| {
        (ring.starts_with("skew") || ring.starts_with("symmetric")) && !ring.contains('*')
    };
    let mut count = 0;
    for case in cases("rings.jsonl") {
        let arguments = strings(&case["args"]);
        if !arguments.iter().any(is_square) {
            continue;
        }
        let methods: &[&[&str]] = match arguments[0] {
            "hilbert" => &[
                &[],
                &["--no-shortcuts"],
                &["--no-shortcuts", "--strategy", "native"],
            ],
            _ => &[&[]],
        };
        for method in methods {
            let found = json(&[&arguments, *method].concat());
            for (key, expected) in case["expect"].as_object().unwrap() {
                assert_eq!(&found[key], expected, "{case} {method:?}");
            }
        }
        count += 1;
    }
    assert!(count > 30);
}

#[test]
fn entries_are_printed_above_the_diagonal() {
    let expand = |line: &str| text(&words(line));
    assert_eq!(
        expand("expand -r skew(4) [1,2,3,4]"),
        "(1|2)*(3|4) - (1|3)*(2|4) + (1|4)*(2|3)\n"
    );
    assert_eq!(expand("expand -r skew(3) (2|1)+(3|3)"), "-(1|2)\n");
    assert_eq!(
        expand("expand -r symmetric(3) (2,3|1,2)"),
        "(1|2)*(2|3) - (1|3)*(2|2)\n"
    );
}

#[test]
fn saved_answers_verify_and_altered_ones_do_not() {
    for (ring, field, generators, member) in [
        (
            "skew(6)",
            "QQ",
            "[1,2,3,4]-[5,6] [1,5]",
            "[2,3,4,6]*[1,5]+3*[1,2,3,4]*(6|2)-3*[5,6]*(6|2)",
        ),
        (
            "skew(6)",
            "2",
            "[1,6] [2,6] [3,6] [4,6] [5,6]",
            "[1,2,3,4,5,6]",
        ),
        ("symmetric(4)", "2", "(1|2) (1|3) (4|2)", "(1,4|2,3)"),
    ] {
        let problem = format!("-r {ring} --field {field} {generators} --json");
        for command in ["gb".to_owned(), format!("member --certificate -e {member}")] {
            let saved = text(&words(&format!("{command} {problem}")));
            assert!(
                piped(&words("verify -"), &saved).starts_with("valid"),
                "{saved}"
            );
        }
        let mut saved = json(&words(&format!(
            "gb -r {ring} --field {field} {generators}"
        )));
        saved["basis"].as_array_mut().unwrap().pop();
        let verdict = piped(&words("verify -"), &saved.to_string());
        assert!(verdict.starts_with("invalid"), "{saved}");
    }
}

#[test]
fn an_export_is_in_the_independent_entries() {
    for (ring, generators) in [
        ("skew(5)", ["[1,2,3,4]", "(1,2|3,5)"]),
        ("symmetric(3)", ["(1,2|2,3)", "(3|1)^2"]),
    ] {
        let script = text(
            &[
                &["export", "--to", "msolve", "--field", "101", "-r", ring],
                &generators[..],
            ]
            .concat(),
        );
        let parts: Vec<_> = script.splitn(3, '\n').collect();
        let ordinary = json(&[
            "hilbert",
            "-r",
            &format!("polynomial({})", parts[0]),
            "--field",
            parts[1],
            parts[2],
        ]);
        let native = json(
            &[
                &[
                    "hilbert",
                    "--strategy",
                    "native",
                    "--field",
                    "101",
                    "-r",
                    ring,
                ],
                &generators[..],
            ]
            .concat(),
        );
        for key in ["dimension", "numerator"] {
            assert_eq!(ordinary[key], native[key], "{ring}");
        }
    }
}

#[test]
fn entries_that_cut_a_rank_variety_properly_need_no_completion() {
    let is_proved = |line: &str| {
        let found = json(&words(&format!("hilbert --field 32003 -r {line}")));
        strings(&found["methods"]).contains(&"complete-intersection")
    };
    assert!(is_proved(
        "matrix(5,5) minors(3) (1|1) (2|2) (3|3) (4|4) (5|5)"
    ));
    assert!(is_proved("symmetric(5) minors(3) (1|1) (2|2) (3|3)"));
    assert!(is_proved("skew(8) pfaffians(4) [1,2] [3,4] [5,6]"));
    // In rank 2, a zero row kills three entries at the cost of two dimensions.
    assert!(!is_proved("matrix(5,5) minors(3) (5|1) (5|2) (5|3)"));
}

#[test]
fn what_is_no_ring_or_no_element_is_refused() {
    assert_fails(&words("straighten -r skew(1) 1"), 2, "needs two rows");
    assert_fails(&words("straighten -r symmetric(0) 1"), 2, "needs a row");
    assert_fails(&words("straighten -r skew(4) [1,2,3]"), 2, "[1,2,3]");
    assert_fails(&words("straighten -r symmetric(3) (1|4)"), 2, "1 to 3");
}

#[test]
fn a_power_that_no_theorem_knows_is_expanded_as_it_is_written() {
    let power = json(&[
        "hilbert",
        "-r",
        "matrix(5,5)",
        "--field",
        "2",
        "minors(3)^2",
    ]);
    assert!(strings(&power["methods"]).contains(&"entries"));
    assert_eq!([&power["dimension"], &power["degree"]], [16, 1750]);
}

#[test]
fn a_native_basis_by_orbits_is_the_basis() {
    let words = words("gb -r matrix(3,4) --field 32003 permanents(2) --no-symmetry");
    let (by_orbits, plain) = (json(&words[..6]), json(&words));
    assert!(strings(&by_orbits["methods"]).contains(&"symmetry"));
    assert_eq!(by_orbits["basis"], plain["basis"]);
}
