//! What the commands print.

use serde_json::json;

use crate::common::{assert_fails, json, piped, strings, text, words};

#[test]
fn saved_json_states_its_problem() {
    let saved = json(&words(
        "gb -r matrix(2,2) --field ZZ/7 --order revlex --base 0 8x01 minors(2)",
    ));
    let expected = json!({
        "format_version": 1, "command": "gb", "ring": "matrix(2,2)", "field": "GF(7)",
        "order": "revlex", "lt": "gen", "base": 0, "generators": ["(0|1)", "minors(2)"],
        "truncated": false, "verified": true, "basis": ["(0|1)", "(0,1|0,1)"],
        "methods": ["signatures"],
    });
    assert_eq!(saved, expected);
}

#[test]
fn a_standard_expression_adds_up() {
    let element = "(x13x22 + x21)^2 - 1/3*(12|23)x11";
    for leading_terms in ["gen", "disc"] {
        let options = [
            "reduce",
            "-r",
            "matrix(2,3)",
            "--lt",
            leading_terms,
            "-e",
            element,
            "x11",
            "x22",
        ];
        let found = json(&options);
        let products = strings(&found["quotients"][0])
            .into_iter()
            .zip(strings(&found["basis"]));
        let sum: String = products
            .map(|(quotient, divisor)| format!(" - ({quotient})*({divisor})"))
            .collect();
        let rest = json(&[
            "straighten",
            "-r",
            "matrix(2,3)",
            &format!("{element}{sum}"),
        ]);
        assert_eq!(rest["results"], found["remainders"]);
        assert_eq!(found["remainders"], json!(["(2|1)^2"]));
    }
}

#[test]
fn the_macaulay_basis_is_as_large_as_the_hilbert_function() {
    // Rank one: the pairs of monomials of degree 3, in 2 and in 3 variables.
    let found = json(&words("basis -r matrix(2,3) --degree 3 minors(2)"));
    assert_eq!(
        (strings(&found["monomials"]).len(), &found["truncated"]),
        (4 * 10, &json!(false))
    );
    // x is a leading monomial here, but only completion to a higher degree shows it.
    assert_eq!(
        text(&words("basis -r polynomial(x,y) --degree 1 y^2-x y^2")),
        "y\n"
    );
}

#[test]
fn integers_are_json_numbers_of_any_length() {
    let printed = text(&words("hilbert -r grassmannian(2,42) --json"));
    // The 40th Catalan number.
    assert!(
        printed.contains(r#""degree":2622127042276492108820,"#),
        "{printed}"
    );
}

#[test]
fn ideal_arithmetic() {
    let basis = |ideal| text(&["gb", "-r", "polynomial(x,y,z)", ideal]);
    assert_eq!(basis("ideal(x,y)^2 + z*ideal(x)"), "x*z\ny^2\nx*y\nx^2\n");
    assert_eq!(basis("(x,y)(z) + y"), "y\nx*z\n");
    assert_eq!(basis("ideal()"), "");
    let listed = |ring, ideal| text(&["straighten", "-r", ring, ideal]);
    assert_eq!(
        listed("matrix(3,3)", "minors(2; 1..2 | 1,3)"),
        "(1,2|1,3)\n"
    );
    assert_eq!(
        listed("matrix(2,2)", "permanents(2)"),
        "2*(1|1)*(2|2) - (1,2|1,2)\n"
    );
    assert_eq!(
        listed("grassmannian(2,4)", "schubert([1,4])"),
        "[1,2]\n[1,3]\n[2,3]\n"
    );
}

#[test]
fn module_elements_straighten_and_expand() {
    assert_eq!(
        text(&words("straighten -r grassmannian(2,4) [21]{1,[13]}")),
        "{-[1,2], -[1,2]*[1,3]}\n"
    );
    assert_eq!(
        text(&words("expand -r matrix(2,2) {0,(12|12)}")),
        "{0, (1|1)*(2|2) - (1|2)*(2|1)}\n"
    );
}

#[test]
fn every_format_of_a_basis_reads_back() {
    for (command, settings, generators) in [
        ("gb", "-r matrix(3,3) --lt disc", "x11-x22/2 (x12+x23)^2"),
        (
            "gb",
            "-r grassmannian(2,5) --base 0 --field 101",
            "[03]-50[14] [12]",
        ),
        (
            "straighten",
            "-r polynomial(quit,I,a_b)",
            "-(quit+I+a_b)^6 -I -1/2",
        ),
    ] {
        let problem = [&[command][..], &words(settings), &words(generators)].concat();
        let reader = [words("straighten -f -"), words(settings)].concat();
        let expected = text(&problem);
        for format in ["text", "latex", "tableaux"] {
            let printed = text(&[&problem[..], &["--format", format]].concat());
            assert_eq!(piped(&reader, &printed), expected, "{printed}");
        }
    }
}

#[test]
fn a_truncated_result_says_so() {
    let problem = words("gb -r matrix(2,3) --max-degree 2 x11 x22");
    assert!(text(&problem).starts_with("# truncated"));
    assert_eq!(
        (&json(&problem)["truncated"], &json(&problem)["max_degree"]),
        (&json!(true), &json!(2))
    );
    assert_eq!(
        json(&words("gb -r matrix(2,3) --max-degree 20 x11 x22"))["truncated"],
        false
    );
    assert!(
        text(&words(
            "hilbert -r matrix(2,3) --max-degree 2 --no-shortcuts --strategy native x11 x22"
        ))
        .starts_with("# truncated")
    );
    assert_fails(
        &words("member -r polynomial(x,y) --max-degree 2 -e y^3 x^2 xy+y^2"),
        3,
        "--max-degree",
    );
}

#[test]
fn an_unverified_result_says_so() {
    let problem = words("member -r polynomial(x,y) --no-verify -e y^3 x^2 xy+y^2");
    assert!(text(&problem).starts_with("# unverified"));
    assert_eq!(json(&problem)["verified"], false);
}

#[test]
fn a_count_by_content_needs_an_ideal_graded_by_it() {
    let count = |ring, content, generator| ["count", "-r", ring, "--content", content, generator];
    let mixed = "(1|1) + (2|1)";
    assert_eq!(text(&count("matrix(2,2)", "1,0", mixed)), "1\n");
    assert_fails(&count("matrix(2,2)", "1,0;1,0", mixed), 2, "not graded");
    let brackets = count("grassmannian(2,4)", "1,1,0,0", "[12] + [13]");
    assert_fails(&brackets, 2, "not graded");
}

#[test]
fn a_saved_quotient_of_ideals_is_read_again() {
    let saved = text(&["gb", "-r", "polynomial(x,y)", "--json", "(x*y : x)"]);
    assert!(saved.contains("(x*y : x)"), "{saved}");
    piped(&["verify", "-"], &saved);
}
