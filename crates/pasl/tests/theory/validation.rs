//! Which presentations are accepted, and the witnesses against the others.

use pasl::{Error, Options, Presented, PrimeField, Rationals, ReadError, Strategy};

use crate::common::{example, modular, problem, rational, read, texts};

fn algebra(lines: &str) -> String {
    format!("ring algebra / generators {lines}")
}

#[track_caller]
fn refusal(lines: &str) -> Error {
    match problem(&algebra(lines)).over(Rationals) {
        Err(ReadError::Arithmetic(error)) => error,
        other => panic!("{lines}: {:?}", other.map(|instance| instance.header())),
    }
}

#[track_caller]
fn assert_invalid(lines: &str, witness: &str) {
    let error = refusal(lines);
    assert!(
        matches!(&error, Error::Invalid(reason) if reason.contains(witness)),
        "{lines}: {error:?}"
    );
}

fn is_proved(text: &str) -> bool {
    rational(text)
        .ring()
        .algebra()
        .downcast::<Presented>()
        .unwrap()
        .is_proved()
}

#[test]
fn the_papers_examples_are_refused_under_any_weights() {
    for weights in [
        "",
        " / weights 1 1; 1 0",
        " / weights 1 1; 0 1",
        " / weights 1 1",
        " / weights 3 1",
    ] {
        let lines = |law: &str| format!("x, y / law {law}{weights}");
        assert_invalid(&lines("x*y = x^2 + y^2"), "x^3 + y^3 = 0");
        assert_invalid(&lines("x^2 = x*y"), "both lead with x*y");
        assert_invalid(&lines("x^2 = y^2"), "both lead with y^2");
    }
}

#[test]
fn a_relation_among_standard_monomials_is_named() {
    assert_invalid("x, y, z / law x*y = z^2 / law x*z = 0", "z^3 = 0");
    assert_invalid("x, y, z / law x*y = z^2 / law x*y = 2*z^2", "z^2 = 0");
    assert_invalid("x, y, z / law x*y = z^2 / law x^2*y = 0", "x*z^2 = 0");
    assert!(is_proved(&algebra(
        "x, y, z / law x*y = z^2 / law x^2*y = x*z^2"
    )));
}

#[test]
fn laws_that_overlap_in_a_huge_product_are_judged_without_all_of_it() {
    let refused = refusal("x, y, z / law x^2 = y + z / law x^100000 = y").to_string();
    assert!(
        refused.contains("x^100000 takes too many steps"),
        "{refused}"
    );
    assert_invalid("x, y, z / law x^40*y = z / law x*y^40 = z", "not a basis");
    assert!(is_proved(&algebra(
        "x, y, z / law x*y = z^2 / law x^50*y^50 = z^100"
    )));
}

#[test]
fn standard_monomials_that_do_not_span_are_refused() {
    assert_invalid(
        "x, y / law x^2 = x*y / law y^2 = x*y",
        "is no combination of them",
    );
}

#[test]
fn a_valid_algebra_whose_laws_follow_no_order_is_not_called_invalid() {
    // This is k[t], with one standard monomial in each degree; Σ is no initial ideal.
    let laws = "a^3 = b, a*b = c, b^2 = a^2*c, b*c = d, a*d = c^2, a^2*c^2 = b*d, a*c^4 = b*d^2, b*d^3 = c^6, d^4 = c^7";
    assert!(matches!(
        refusal(&format!("a, b:3, c:4, d:7 / law {laws}")),
        Error::Unproved(_)
    ));
}

#[test]
fn malformed_laws_are_refused() {
    assert_invalid("x, y / law x = y", "two or more generators");
    assert_invalid("x, y / law x^2 = x^2*y", "x^2*y, which is not standard");
    assert_invalid("x, y / weights 1 1 1", "3 entries for 2 generators");
    let sum = problem(&algebra("x, y / law x^2 + y^2 = 0"))
        .over(Rationals)
        .unwrap_err();
    assert!(sum.to_string().contains("one product of generators"));
}

#[test]
fn orders_that_break_an_axiom_are_refused_with_the_monomials() {
    assert_invalid("x, y / weights 0 1; -1 0", "ATO-1 fails, as x < 1");
    assert_invalid("x, y / law x*y = 1", "ATO-2 fails");
    assert_invalid("x, y / law x^2 = x / law y^2 = 0", "both lead with x");
    assert_invalid(
        "a, b, c / law a*c = b^2 / weights 1 1 1; 0 1 0",
        "ATO-2 fails",
    );
    assert_invalid("x, y / law x^2 = y^3 / weights 1 0; 0 1", "ATO-2 fails");
    assert_invalid("x, y / law x^1000 = y^1000", "no term order");
    // The laws keep their weights here, but b*c*e does not.
    assert_invalid(
        "a..e / law b*c = a*d + a^2 / law d*e = 0 / weights 1 1 1 1 1; 0 1 1 2 0",
        "ATO-2 fails",
    );
}

#[test]
fn validation_ends_where_a_proof_would_not() {
    assert_invalid(
        "a, b, c / law b*c^2 = b^2*c / weights 3 2 2; 0 1 0",
        "ATO-2 fails",
    );
    assert!(!is_proved(&algebra(
        "a..e / law a*b = e^2 + b*d + d^2 / law d*e = 0"
    )));
}

#[test]
fn the_terms_after_the_first_may_be_written_in_any_sequence() {
    // Among the multiples of e the first term is 0, and c^2 leads.
    let [one, other] = ["b*c + c^2", "c^2 + b*c"].map(|rest| {
        let text = algebra(&format!("a..e / law a*b = c*d + {rest} / law d*e = 0"));
        assert!(is_proved(&text), "{text}");
        let instance = rational(&text);
        pasl_core::axioms::check_algebra(instance.ring(), 1).unwrap();
        texts(&instance, &read(&instance, "a*b*e"))
    });
    assert_eq!(one, other);
}

#[test]
fn coefficients_are_read_in_the_field() {
    let text = algebra("x, y, z / law x*y = 3*z^2 / law x*z = 0");
    assert_eq!(
        texts(&modular(&text, 3), &read(&modular(&text, 3), "x*y + z^3")),
        ["z^3"]
    );
    assert!(problem(&text).over(PrimeField::new(5).unwrap()).is_err());
    // Modulo 2 the second term leads.
    let instance = modular(&algebra("x, y, z / law x*y = 2*x^2 + z^2"), 2);
    assert_eq!(texts(&instance, &read(&instance, "x*y")), ["z^2"]);
}

#[test]
fn the_first_term_as_written_leads() {
    for (right, expected) in [
        ("a*e - d", "a*e - d"),
        ("-d + a*e", "-d + a*e"),
        ("(2*d - a*e)/2", "d - 1/2*a*e"),
    ] {
        let instance = rational(&algebra(&format!("a, b, c, e, d:2 / law b*c = {right}")));
        assert_eq!(texts(&instance, &read(&instance, "b*c")), [expected]);
    }
}

#[test]
fn valid_orders_are_proved() {
    for lines in [
        "a, b, c, e, d:2 / law b*c = a*e - d / weights 1 1 1 1 2; 0 0 0 0 -1; 1 1 0 0 1; 1 0 1 0 1",
        "x:3, y:2 / law x^2 = y^3",
        "x, y / law x^2 = y^3 + y + 1",
        "x, y, z / law x^3 = 0 / law x*y^2*z = 0",
        "x, y, z / law x^2 = y*z / law y^2 = 0 / law z^3 = 0",
        // Weights that do not add over the law, yet order the standard monomials as some that do.
        "a, b, c / law a*c = b^2 / order deglex",
        "a, b, c / law b^2 = a*c / order deglex",
        "a..e / law b*c = a*d + a^2 / law d*e = 0",
        "a..e / law b*c = a*d + a^2 / law d*e = 0 / weights 1 1 1 1 1; 0 0 0 0 1; 1 3 0 2 0",
    ] {
        assert!(is_proved(&algebra(lines)), "{lines}");
        let instance = rational(&algebra(lines));
        pasl_core::axioms::check_algebra(instance.ring(), 1).unwrap();
        let generic = pasl::generic(instance.ring()).unwrap();
        pasl_lt::axioms::check_leading_terms(instance.ring(), &*generic, 1).unwrap();
    }
}

#[test]
fn solved_weights_give_the_same_order_again() {
    for name in ["scroll", "complexes", "lost-weight", "stanley-reisner"] {
        let solved = rational(&example(name));
        let header = solved
            .header()
            .into_iter()
            .map(|(keyword, value)| format!("{keyword} {value}"));
        let given = rational(&itertools::join(header, "\n"));
        let power = format!("({})^3", solved.notation().names().join(" + "));
        assert_eq!(
            texts(&solved, &read(&solved, &power)),
            texts(&given, &read(&given, &power))
        );
    }
}

#[test]
fn every_example_has_its_known_series() {
    for (name, series) in [
        ("pfaffians", "(1 + 6*t + 6*t^2 + t^3) / (1 - t)^9"),
        ("scroll", "(1 + 4*t) / (1 - t)^3"),
        (
            "stanley-reisner",
            "1 + 5*t + 14*t^2 + 19*t^3 + 15*t^4 + 6*t^5",
        ),
        ("hibi-ring", "(1 + 4*t + t^2) / (1 - t)^4"),
        ("complexes", "(1 + 2*t + t^2) / (1 - t)^4"),
        ("schubert-variety", "(1 + 7*t + 7*t^2 + t^3) / (1 - t)^7"),
        ("determinantal-ring", "(1 + 2*t) / (1 - t)^7"),
        ("lost-weight", "(1 + 2*t + t^2) / (1 - t)^2"),
    ] {
        let instance = rational(&example(name));
        assert!(
            instance
                .ring()
                .algebra()
                .downcast()
                .is_some_and(Presented::is_proved),
            "{name}"
        );
        let ideal = instance.generators().unwrap().ideal().unwrap();
        for strategy in [Strategy::Native, Strategy::Ambient] {
            let found = pasl::hilbert_series(
                instance.ring(),
                &ideal,
                &Options::default().with_strategy(strategy),
            );
            assert_eq!(found.unwrap().series.to_string(), series, "{name}");
        }
    }
}

#[test]
fn the_series_does_not_need_a_graded_order() {
    let series = |lines: &str| {
        problem(&algebra(lines))
            .hilbert_series(&Options::default())
            .unwrap()
            .series
            .to_string()
    };
    assert_eq!(series("x, y / law x^2 = y^3"), "(1 + t + t^2) / (1 - t)");
    assert_eq!(
        series("x, y / weights 1 0; 0 1 / ideal x - y^2"),
        "(1 + t) / (1 - t)"
    );
    assert_eq!(
        series("x:2, y:3 / weights 0 1 / ideal x^3 - y^2, x*y"),
        "1 + t^2 + t^3 + t^4 + t^6"
    );
}
