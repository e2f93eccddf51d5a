//! Each way that the planner can take is taken, and agrees with plain completion.

use itertools::Itertools;
use pasl::{AnyRing, Budget, Command, Options, Problem, Request};
use serde_json::Value;

/// The answer without the methods, and the methods.
fn ask(header: &str, ideal: &str, command: Command, options: Options) -> (Value, Vec<String>) {
    let problem = Problem::parse(format!("{header}\nideal {ideal}")).unwrap();
    let mut request = Request::new(&AnyRing::new(&problem).unwrap(), command);
    if command == Command::Basis {
        request.set("degree", 2).unwrap();
    }
    if matches!(command, Command::Quotient | Command::Saturate) {
        request.with = vec!["(1|3)".into()];
    }
    request.options = options;
    if command == Command::Member {
        // Members, and elements that share their terms.
        let (basis, _) = ask(header, ideal, Command::Gb, Options::default());
        let basis = basis["basis"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| own.as_str().unwrap());
        let basis = basis.take(12).collect_vec();
        let (outside, _) = ask(header, ideal, Command::Basis, Options::default());
        let outside = outside["monomials"]
            .as_array()
            .unwrap()
            .iter()
            .step_by(7)
            .take(6);
        let outside = outside.map(|own| own.as_str().unwrap()).collect_vec();
        let elements = basis
            .iter()
            .zip(outside.iter().cycle())
            .flat_map(|(inside, outside)| {
                [
                    format!("({inside})*{outside}"),
                    format!("{inside} + {outside}"),
                ]
            });
        request.elements = elements.map(Into::into).collect();
    }
    let answer = pasl::answer(&request, &Budget::default()).unwrap();
    let mut saved = serde_json::to_value(&answer).unwrap();
    saved.as_object_mut().unwrap().remove("methods");
    (
        saved,
        answer
            .methods
            .iter()
            .map(|method| method.name().into())
            .collect(),
    )
}

/// Checks the commands against completion, and returns the methods of the first.
#[track_caller]
fn methods(header: &str, ideal: &str, commands: &[Command]) -> Vec<String> {
    let found = commands.iter().map(|&command| {
        let (found, methods) = ask(header, ideal, command, Options::default());
        let (expected, _) = ask(
            header,
            ideal,
            command,
            Options::default().without_shortcuts().without_symmetry(),
        );
        assert_eq!(found, expected, "{header}: {ideal}");
        methods
    });
    found.collect_vec().swap_remove(0)
}

const ALL: &[Command] = &[
    Command::Hilbert,
    Command::Gb,
    Command::Member,
    Command::Basis,
];

fn modular(ring: &str) -> String {
    format!("ring {ring}\nfield GF(32003)")
}

#[test]
fn a_schubert_ideal_among_the_generators_becomes_the_ring() {
    for (ring, ideal) in [
        ("matrix(3,4)", "minors(2), (2|2) - (1|3)"),
        ("matrix(3,3)", "minors(2), (1|1), (2|2), (3|3)"),
        ("matrix(3,3)", "minors(2), (1|2)*(2|3) - 1, (3|1)^2 - (2|2)"),
        ("matrix(3,3)", "minors(2), (1|2) - 1, (1|2)"),
        (
            "matrix(3,5)",
            "minors(3), minors(2; 1..2 | 1..5), (3|1) + (1|4), (2|2)^2",
        ),
        (
            "matrix(2,4)",
            "(12|12), (12|13), (12|14), (12|23), (12|24), (12|34), (1|2) + (2|3)",
        ),
        (
            "grassmannian(2,6)",
            "schubert([2,4]), [2,5] - [3,4], [4,6]*[3,5] + [5,6]^2",
        ),
        (
            "grassmannian(3,6)",
            "[123], [124], [125], [126], [134], [135], [136], [145], [146], [156], [346]",
        ),
        ("flag(1,2;4)", "schubert([2]), [2] + [3]"),
        ("skew(6)", "pfaffians(4), [1,2] - [3,4], [2,5]"),
        ("symmetric(4)", "minors(2), (1|2) + (3|4), (2|2)"),
    ] {
        for header in [modular(ring), format!("ring {ring}\norder revlex\nlt disc")] {
            assert!(
                methods(&header, ideal, ALL).contains(&"quotient".into()),
                "{ideal}"
            );
        }
    }
}

#[test]
fn a_product_keeps_its_variables_in_the_quotient() {
    for (ring, ideal) in [
        ("matrix(3,3)", "minors(2), s*(1|1) - (2|2)*t"),
        ("matrix(3,3)", "minors(2), s^2, t*(1|3) - 1"),
        (
            "matrix(2,3)",
            "(12|12), (12|13), (12|23), s*(1|1), t - (2|3)",
        ),
        (
            "grassmannian(2,5)",
            "schubert([2,4]), s*[2,5] - t*[3,4], s^2 - [4,5]",
        ),
        ("skew(5)", "pfaffians(4), [1,2] - s*t"),
        ("symmetric(3)", "minors(2), s - (1|3), t^2*(2|2)"),
    ] {
        for order in ["revlex", "block(tableau > lex)", "block(tableau < lex)"] {
            let header = modular(&format!("{ring}*polynomial(s,t:2)")) + "\norder " + order;
            let commands = [&[Command::Gb], ALL].concat();
            assert!(
                methods(&header, ideal, &commands).contains(&"quotient".into()),
                "{ideal}"
            );
        }
        methods(
            &modular(&format!("{ring}*polynomial(s)*polynomial(t)")),
            ideal,
            ALL,
        );
    }
    // Each minor is there only times a variable.
    let multiples = "s*(12|12), s*(12|13), s*(12|23), (1|1)";
    let found = methods(&modular("matrix(2,3)*polynomial(s)"), multiples, ALL);
    assert!(!found.contains(&"quotient".into()));
    for command in [Command::Quotient, Command::Saturate] {
        let header = modular("matrix(3,3)*polynomial(s)");
        let found = methods(&header, "minors(2), s*(1|3)^2", &[command]);
        assert!(found.contains(&"quotient".into()));
    }
}

#[test]
fn any_down_set_among_the_generators_needs_no_pairs() {
    // A down-set that is no Schubert ideal, and then the same without its least bracket.
    let below = (1..=2).flat_map(|i| (i + 1..=7).map(move |j| format!("[{i},{j}]")));
    let below = below.chain(["[3,4]".into()]).collect_vec();
    let in_gr28 = modular("grassmannian(2,8)");
    for more in [
        "[4,6]*[5,7] - [1,8]*[3,6], [2,8] + [4,5]",
        "[4,7] - 1, [3,6]^2 - [1,8]",
    ] {
        for header in [&in_gr28[..], "ring grassmannian(2,8)"] {
            let whole = format!("{}, {more}", below.join(", "));
            assert!(
                methods(header, &whole, &[Command::Gb, Command::Hilbert])
                    .contains(&"down-set".into())
            );
            let with_gap = format!("{}, {more}", below[1..].join(", "));
            assert!(!methods(header, &with_gap, &[Command::Gb]).contains(&"down-set".into()));
        }
    }
}

#[test]
fn ideals_are_divided_in_the_quotient() {
    for ideal in [
        "minors(2)",
        "minors(2), (1|3)^2*(2|2), (3|1) - (1|1)",
        "minors(2), (1|3)",
    ] {
        for command in [Command::Quotient, Command::Saturate] {
            assert!(
                methods(&modular("matrix(3,3)"), ideal, &[command]).contains(&"quotient".into())
            );
        }
    }
}

#[test]
fn only_large_minors_are_divided_in_the_entries() {
    for (ring, size, is_expanded) in [("matrix(4,5)", 4, true), ("matrix(3,4)", 3, false)] {
        let ideal = format!("minors({size}), (1|1)");
        let found = methods(&modular(ring), &ideal, &[Command::Quotient]);
        assert_eq!(found.contains(&"entries".into()), is_expanded, "{ring}");
    }
}

#[test]
fn an_ideal_that_lacks_one_minor_has_no_quotient() {
    let ideal = "(12|12), (12|13), (12|14), (12|23), (12|24), (1|2) + (2|3)";
    let options = Options::default();
    let (_, with_gap) = ask(&modular("matrix(2,4)"), &ideal[9..], Command::Gb, options);
    assert_eq!(with_gap, ["pairs"]);
    methods(&modular("matrix(2,4)"), ideal, ALL);
    methods(&modular("matrix(2,4)"), &ideal[9..], ALL);
}

#[test]
fn dense_brackets_are_converted_only_for_finitely_many_points() {
    let form = |seed: u64| {
        let term = |(place, pair): (u64, Vec<u32>)| {
            format!(
                "{}*[{},{}]",
                (seed + 2).pow(3) * place.pow(seed as u32) % 31991 + place,
                pair[0],
                pair[1]
            )
        };
        (1..).zip((1..=6).combinations(2)).map(term).join(" + ")
    };
    let forms = |seeds: std::ops::Range<u64>| seeds.map(form).join(", ");
    let way = |header: &str, ideal: &str| methods(header, ideal, &[Command::Gb]);
    let (header, conversion) = (modular("grassmannian(2,6)"), "conversion".to_string());
    assert!(way(&header, &forms(1..9)).contains(&conversion));
    assert!(way(&header, &format!("[2,4], {}", forms(1..8))).contains(&conversion));
    // A curve, with too few forms or with one repeated; an inhomogeneous form; and QQ.
    assert!(!way(&header, &forms(1..8)).contains(&"laws".into()));
    let repeated = way(&header, &format!("{}, {}", forms(1..8), form(1)));
    assert!(repeated.contains(&"laws".into()) && !repeated.contains(&conversion));
    assert!(!way(&header, &format!("{} + 1", forms(1..9))).contains(&conversion));
    assert!(!way("ring grassmannian(2,6)", &forms(1..10)).contains(&conversion));
}

#[test]
fn rank_conditions_need_no_completion() {
    let mut by_theorem = 0;
    // All that a permutation of 4 asks lies within a 3×3 matrix.
    let conditions = |w: Vec<usize>| {
        let condition = |(p, q): (usize, usize)| {
            let rank = w[..p].iter().filter(|&&value| value <= q).count();
            format!("minors({}; 1..{p} | 1..{q})", rank + 1)
        };
        (1..=3).cartesian_product(1..=3).map(condition).join(", ")
    };
    let permutations = (1..=4).permutations(4).map(conditions);
    let permutations = permutations.collect_vec();
    let sums = permutations
        .iter()
        .tuple_combinations()
        .step_by(5)
        .map(|(v, w)| format!("{v}, {w}"));
    for (ideal, field) in permutations
        .iter()
        .cloned()
        .chain(sums)
        .zip(["2", "QQ", "32003"].iter().cycle())
    {
        let header = format!("ring matrix(3,3)\nfield {field}");
        let found = methods(&header, &ideal, &[Command::Hilbert, Command::Member]);
        assert!(!found.contains(&"pairs".into()), "{ideal}");
        by_theorem += usize::from(found == ["rank-conditions"]);
    }
    assert!(by_theorem > 30, "{by_theorem}");
    let header = modular("matrix(5,6)");
    assert_eq!(
        methods(&header, "matrix_schubert(1,3,2,5,4)", &ALL[..1]),
        ["rank-conditions"]
    );
    let corners = "minors(2; 1..2 | 1..4), minors(3; 1..4 | 1..3), minors(4; 1..5 | 1..5)";
    assert_eq!(methods(&header, corners, &ALL[..1]), ["rank-conditions"]);
    // A block that is not at the top left, beside one that is.
    let apart = "minors(2; 1..2 | 1..3), minors(2; 2..3 | 2..4)";
    assert!(!methods(&header, apart, &ALL[..1]).contains(&"rank-conditions".into()));
}

#[test]
fn shapes_give_bases_and_symbolic_powers() {
    for (ring, ideal) in [
        ("matrix(3,3)", "minors(2)^2"),
        ("matrix(3,4)", "minors(3) + minors(2)*minors(1)^2"),
        ("matrix(3,4)", "symbolic(minors(2), 2)"),
        (
            "matrix(3,3)",
            "intersect(symbolic(minors(2), 2), minors(1)^4) + minors(1)^5",
        ),
        ("skew(6)", "symbolic(pfaffians(4), 2)"),
        ("matrix(3,3) * polynomial(s,t:2)", "symbolic(minors(2), 2)"),
        ("symmetric(3)", "symbolic(minors(2), 3)"),
    ] {
        assert_eq!(methods(&modular(ring), ideal, ALL), ["shapes"], "{ideal}");
    }
    // Large enough for the sum over free rows.
    for ideal in ["minors(4)^2", "minors(4)*minors(1)"] {
        assert_eq!(
            methods(&modular("matrix(4,5)"), ideal, &ALL[..1]),
            ["shapes"]
        );
    }
}

#[test]
fn a_symbolic_power_is_a_saturated_power() {
    for field in ["2", "QQ"] {
        let problem = Problem::parse(format!("ring matrix(3,3)\nfield {field}")).unwrap();
        let ring = AnyRing::new(&problem).unwrap();
        let basis = |command, generators: &str| {
            let mut request = Request::new(&ring, command);
            request.generators = vec![generators.into()];
            request.with = Vec::from_iter((command == Command::Saturate).then(|| "(3|3)".into()));
            let answer = pasl::answer(&request, &Budget::default()).unwrap();
            serde_json::to_value(answer).unwrap()["basis"].take()
        };
        assert_eq!(
            basis(Command::Gb, "symbolic(minors(2), 2)"),
            basis(Command::Saturate, "minors(2)^2")
        );
    }
}

#[test]
fn flag_rings_have_the_test_for_a_complete_intersection() {
    let proved = |ring: &str, ideal: &str| {
        methods(&modular(ring), ideal, &ALL[..1]).contains(&"complete-intersection".into())
    };
    assert!(proved(
        "flag(2,3;5)",
        "[1,2] + [3,4], [3,4,5] - [1,2,4], [1,3,5]"
    ));
    assert!(proved(
        "flag(1,2;4)",
        "[1]*[2,3] + [4]*[1,4], [2]^2 - [3]*[4]"
    ));
    assert!(proved(
        "flag(1,2;4)",
        "[1] + [2,3] + [4], [2] - [1,4] + 3*[3]"
    ));
    // Each of these vanishes on all of a smaller orbit, or on a subvariety of too large a dimension.
    assert!(!proved(
        "flag(1,2;3)",
        "[1]*[2,3] + [2]*[1,2], [2]*[1,3] - [3]*[1,2], [3]*[2,3] + [1]*[1,3]"
    ));
    assert!(!proved("flag(1,2;4)", "[1] + [2], [3], [1,3] + [2,3]"));
}
