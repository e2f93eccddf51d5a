//! `solve`, and `verify` of what it saves.

use serde_json::{Value, json};

use crate::common::{assert_fails, json, piped, text, words};

/// Why `verify` finds a result invalid, if it does.
#[track_caller]
fn fault(saved: &Value) -> Option<String> {
    let verdict: Value =
        serde_json::from_str(&piped(&["verify", "-", "--json"], &saved.to_string())).unwrap();
    (verdict["valid"] != true).then(|| verdict["reason"].as_str().unwrap().into())
}

/// The answer to `solve -r` with these arguments, which must pass `verify`.
#[track_caller]
fn solve(arguments: &str) -> Value {
    let answer = json(&words(&format!("solve -r {arguments}")));
    assert_eq!(fault(&answer), None, "{arguments}");
    answer
}

/// The count, the distinct solutions, and the real ones or the degrees.
#[track_caller]
fn counts(arguments: &str) -> Value {
    let answer = solve(arguments);
    json!([
        answer["count"],
        answer["distinct"],
        answer.get("real").unwrap_or(&answer["factor_degrees"])
    ])
}

/// For each solution, its multiplicity and its matrix or its values, sorted.
#[track_caller]
fn points(arguments: &str) -> Vec<String> {
    let point = |point: &Value| {
        let text = format!(
            "{} {}",
            point["multiplicity"],
            point.get("matrix").unwrap_or(&point["values"])
        );
        text.replace('"', "")
    };
    let mut points: Vec<String> = solve(arguments)["solutions"]
        .as_array()
        .unwrap()
        .iter()
        .map(point)
        .collect();
    points.sort();
    points
}

fn osculating(partition: &str, points: &str) -> String {
    let condition = |point| format!("condition({partition};osculating({point}))");
    itertools::join(points.split(' ').map(condition), " ")
}

#[test]
fn real_solutions_have_their_digits_and_exact_zeros() {
    assert_eq!(
        points("polynomial(x) --digits 40 x^2-2")[1],
        "1 {x:1.414213562373095048801688724209698078570}"
    );
    assert_eq!(
        points("polynomial(x,y) --digits 4 x*(2*x-1)*(x+4)*(x-10^20) 10^9*y-x^2+16"),
        [
            "1 {x:-4.000,y:0}",
            "1 {x:0,y:-1.600e-8}",
            "1 {x:0.5000,y:-1.575e-8}",
            "1 {x:1.000e20,y:1.000e31}"
        ]
    );
}

#[test]
fn close_roots_are_told_apart() {
    // Mignotte's polynomial has two roots within 10^-32 of 1/1000.
    assert_eq!(
        counts("polynomial(x) x^20-2*(1000*x-1)^2"),
        json!([20, 20, 4])
    );
    assert_eq!(
        counts("polynomial(x) x^20+2*(1000*x-1)^2"),
        json!([20, 20, 0])
    );
    let factors = itertools::join((-20..=20).map(|root| format!("(4*x-({root}))")), "*");
    assert_eq!(
        counts(&format!("polynomial(x) {factors}")),
        json!([41, 41, 41])
    );
}

#[test]
fn multiple_points_have_their_multiplicities() {
    for field in [
        "QQ",
        "GF(2)",
        "GF(3)",
        "GF(32003)",
        "GF(9223372036854775783)",
    ] {
        let found = points(&format!(
            "polynomial(x,y) --field {field} --digits 1 x^3*(x-1) y^2"
        ));
        assert_eq!(found, ["2 {x:1,y:0}", "6 {x:0,y:0}"], "{field}");
    }
    assert_eq!(counts("polynomial(x,y) (x^2-2,y^2-x)^2"), json!([12, 4, 2]));
    // At four equianharmonic points the two lines coincide.
    let tangents = osculating("1", "0 1 3 infinity");
    assert_eq!(
        counts(&format!("grassmannian(2,4) --field GF(7) {tangents}")),
        json!([2, 1, [1]])
    );
    assert_eq!(
        counts("grassmannian(2,4) [1,3] [2,4] [1,4]-[2,3] [3,4]"),
        json!([2, 1, 1])
    );
}

#[test]
fn unlucky_primes_change_nothing() {
    let is_prime = |number: &u32| (2..46_341).all(|divisor| !number.is_multiple_of(divisor));
    let first = (0..1 << 31).rev().filter(is_prime).take(20);
    let primes = Vec::from_iter(first.map(|prime| prime.to_string())).join("*");
    for (equations, expected) in [
        (format!("polynomial(x) x^2-{primes}"), [2, 2, 2]),
        (format!("polynomial(x) x^2+{primes}"), [2, 2, 0]),
        (format!("polynomial(x) x^3-{primes}"), [3, 3, 1]),
        (format!("polynomial(x) x^3-{primes}-1"), [3, 3, 1]),
        (format!("polynomial(x) x^3-{primes}*x-2"), [3, 3, 3]),
        (format!("polynomial(x) {primes}*x^2-x+1"), [2, 2, 0]),
        (format!("polynomial(x) {primes}*x-1"), [1, 1, 1]),
        (format!("polynomial(x) x x-{primes}"), [0, 0, 0]),
        (format!("polynomial(x,y) x+y-1 x+y-1+{primes}*y"), [1, 1, 1]),
        (format!("polynomial(x,y) x^2 y*(y-{primes})"), [4, 2, 2]),
        (
            format!("grassmannian(2,4) [1,3] [2,4] [1,4]-[2,3] [3,4]-{primes}*[1,2]"),
            [2, 2, 0],
        ),
    ] {
        assert_eq!(counts(&equations), json!(expected), "{equations}");
    }
}

#[test]
fn no_chart_is_needed() {
    let lines = "grassmannian(2,4) [1,3] [1,4] [2,3] [2,4]";
    for field in ["QQ", "GF(2)"] {
        let found = points(&format!("{lines} --field {field}"));
        assert_eq!(
            found,
            ["1 [[0,0,1,0],[0,0,0,1]]", "1 [[1,0,0,0],[0,1,0,0]]"]
        );
    }
    // Every hyperplane holds one of these seven points, and every line holds three.
    let plane =
        "grassmannian(1,3) --field GF(2) [1]*[2]*([1]+[2]) [1]*[3]*([1]+[3]) [2]*[3]*([2]+[3])";
    assert_eq!(counts(plane), json!([7, 7, [1, 1, 1, 1, 1, 1, 1]]));
    let line = "grassmannian(1,2) --field GF(2) [1]^2*[2]^3*([1]+[2])";
    assert_eq!(points(line), ["1 [[1,1]]", "2 [[0,1]]", "3 [[1,0]]"]);
}

#[test]
fn a_closed_point_may_need_a_form_that_is_not_linear() {
    // With a, b, c of degrees 2, 3, 5, the sums of a + b and a + c have degrees 6, 10 and 15.
    let eliminated = json(&words(
        "eliminate -r polynomial(a,b,c,x,y) --field GF(2) --variables a,b,c a^2+a+1 b^3+b+1 c^5+c^2+1 x+a+b y+a+c",
    ));
    let equations = crate::common::strings(&eliminated["basis"])
        .join(",")
        .replace(' ', "");
    assert_eq!(
        counts(&format!("polynomial(x,y) --field GF(2) {equations}")),
        json!([30, 30, [30]])
    );
}

#[test]
fn both_methods_agree_in_every_kind_of_field() {
    let random = |partitions: &str| {
        let condition = |(seed, partition)| format!("condition({partition};random({seed}))");
        itertools::join(partitions.split(' ').enumerate().map(condition), " ")
    };
    for problem in [
        format!(
            "grassmannian(2,5) {}",
            osculating("1", "0 1 -1 2 -2 infinity")
        ),
        format!("grassmannian(3,6) {}", random("2,1 2 1 1 1 1")),
    ] {
        for field in ["QQ", "GF(7)", "GF(101)", "GF(2305843009213693951)"] {
            let problem = format!("{problem} --field {field}");
            // In a small field the tables may find no chart or form, and give way to a basis.
            let used_tables = solve(&problem)["methods"] == json!(["linear-section"]);
            assert!(used_tables || field == "GF(7)", "{problem}");
            let general = format!("{problem} --no-shortcuts");
            assert_eq!(points(&problem), points(&general), "{problem}");
            assert_eq!(counts(&problem), counts(&general), "{problem}");
        }
    }
}

#[test]
fn every_ring_is_solved() {
    // Eigenvectors: the brackets are projective, and the variable is affine.
    let eigen = "grassmannian(1,2)*polynomial(s) --digits 3 2*[2]-s*[1] [1]-s*[2]";
    assert_eq!(points(eigen), ["1 [[1,-0.707]]", "1 [[1,0.707]]"]);
    let flags =
        "flag(1,2;3) --digits 2 condition(2;osculating(2);1) condition(1;osculating(infinity);2)";
    assert_eq!(points(flags), ["1 [[1,2.0,4.0],[0,0,1]]"]);
    let on_lines = itertools::join(
        (1..=4).map(|seed| format!("condition(1;random({seed});2)")),
        " ",
    );
    let flags =
        format!("flag(1,2,3;4) {on_lines} condition(1;random(5);1) condition(1;random(6);3)");
    assert_eq!(solve(&flags)["count"], 2);
    assert_eq!(
        counts("matrix(2,2) (1,2|1,2)-1 (1|1) (2|2) (1|2)-(2|1)"),
        json!([2, 2, 0])
    );
    assert_eq!(
        counts("symmetric(2) (1,2|1,2)+1 (1|1) (2|2)"),
        json!([2, 2, 2])
    );
    assert_eq!(
        points("skew(4) --digits 1 [1,2,3,4]-6 [1,2]-2 [1,3] [1,4] [2,3] [2,4]"),
        ["1 {[1,2]:2,[1,3]:0,[1,4]:0,[2,3]:0,[2,4]:0,[3,4]:3}"]
    );
    assert_eq!(
        counts("matrix(1,1)*polynomial(t) (1|1)-t^2 t^3-1"),
        json!([3, 3, 1])
    );
    assert_eq!(
        counts("polynomial(x:2,y:3) --order lex x^3-y^2 x*y-32"),
        json!([5, 5, 1])
    );
}

#[test]
fn nonzero_factors_remove_solutions() {
    assert_eq!(
        counts("polynomial(x,y) --nonzero x x*(x^2-2) x*(y-x)"),
        json!([2, 2, 2])
    );
    let lines = "grassmannian(2,4) [1,3] [1,4] [2,3] [2,4]";
    assert_eq!(
        points(&format!("{lines} --nonzero [3,4]")),
        ["1 [[0,0,1,0],[0,0,0,1]]"]
    );
    assert_eq!(
        counts(&format!("{lines} --nonzero [1,2]+[3,4]")),
        json!([2, 2, 2])
    );
    assert_eq!(
        counts(&format!("{lines} --nonzero others")),
        json!([0, 0, 0])
    );
}

#[test]
fn infinitely_many_solutions_are_refused_with_their_dimension() {
    let one_too_few = (1..=11).map(|seed| format!("condition(1;random({seed}))"));
    let one_too_few = Vec::from_iter(one_too_few).join(" ");
    for (arguments, dimension) in [
        ("polynomial(x,y,z) x*y", 2),
        ("polynomial(x,y) --field GF(5) x*y-1", 1),
        ("grassmannian(2,4) [1,2]", 3),
        ("grassmannian(3,7) condition(4;random(1))", 8),
        ("grassmannian(2,4) [1,2] [1,3] [1,4] [2,3]", 1),
        (&format!("grassmannian(3,7) {one_too_few}"), 1),
        (
            "grassmannian(1,2)*polynomial(s,t) s*[1] s*[2] t*[1] t*[2]",
            1,
        ),
        // The cone has a component of dimension 3, on which the line's brackets all vanish.
        ("flag(1,2;3) [1,2] [1,3]", 1),
    ] {
        let message =
            format!("infinitely many solutions: they form a set of dimension {dimension}");
        assert_fails(&words(&format!("solve -r {arguments}")), 2, &message);
    }
}

#[test]
fn bad_questions_are_refused() {
    for (arguments, status, message) in [
        ("grassmannian(2,4) [1,2]-1", 2, "not homogeneous"),
        ("flag(1,2;3) [1]-[1,2]", 2, "not homogeneous"),
        ("polynomial(x) {x,1} {1,x}", 2, "not a submodule"),
        ("polynomial(x) --digits 0 x", 2, "at least 1"),
        (
            "polynomial(x,y) --max-degree 2 x^3-y y^3-x",
            3,
            "--max-degree",
        ),
    ] {
        assert_fails(&words(&format!("solve -r {arguments}")), status, message);
    }
}

#[test]
fn verify_finds_each_false_claim() {
    let saved = solve("polynomial(x,y) x^2*(x^2-2) y-x-1");
    let part = "/parametrization/0";
    let beyond_one_prime = saved
        .pointer(&format!("{part}/numerators/0/0"))
        .unwrap()
        .as_i64()
        .unwrap()
        + 2147483647;
    for (place, value, reason) in [
        ("/count".into(), json!(5), "\"count\" is 4"),
        ("/real".into(), json!(1), "\"real\" is 3"),
        (
            "/solutions/0/values/x".into(),
            json!("7"),
            "\"solutions\" does not follow",
        ),
        (
            "/generators/0".into(),
            json!("x^2*(x^2-2)*(x-5)"),
            "each solution once",
        ),
        (
            "/generators/0".into(),
            json!("x^2*(x^2-2)*(2147483647*x-1)"),
            "each solution once",
        ),
        ("/generators/1".into(), json!("y-x-2"), "does not satisfy"),
        ("/generators/1".into(), json!("0"), "infinitely many"),
        ("/parametrization".into(), json!([]), "each solution once"),
        (
            format!("{part}/numerators/0/0"),
            json!(beyond_one_prime),
            "does not satisfy",
        ),
        (
            format!("{part}/factors/1/multiplicity"),
            json!(3),
            "each solution once",
        ),
        (format!("{part}/form"), json!("5*x"), "does not satisfy"),
        (format!("{part}/eliminant"), json!([0]), "shape"),
        (format!("{part}/denominator"), json!([]), "shape"),
        (format!("{part}/numerators"), json!([]), "shape"),
    ] {
        let mut changed = saved.clone();
        *changed.pointer_mut(&place).unwrap() = value;
        let found = fault(&changed).unwrap_or_default();
        assert!(found.contains(reason), "{place}: {found}");
    }
    let mut repeated = solve("polynomial(x,y) --field GF(2) x^2+x y^2+y");
    repeated["parametrization"][1] = repeated["parametrization"][0].clone();
    assert!(fault(&repeated).unwrap().contains("each solution once"));
}

#[test]
fn every_format_shows_the_solutions() {
    let lines = format!(
        "solve -r grassmannian(2,4) --digits 3 {}",
        osculating("1", "1 4 9 16")
    );
    assert!(text(&words(&lines)).contains("\n  1  0  -60.1  -410\n  0  1   15.0  92.8\n"));
    assert!(
        text(&words(&format!("{lines} --format latex")))
            .contains(r"\begin{pmatrix} 1 & 0 & -60.1 & -410 \\")
    );
    assert_eq!(
        json(&words(&format!("{lines} --no-verify")))["verified"],
        false
    );
    let long = "solve -r polynomial(T) T^2-3^2001";
    assert!(!text(&words(long)).contains("\neliminant"));
    assert!(text(&words(&format!("{long} --full"))).contains("\neliminant   T_1^2 - "));
}

/// Everything that does not depend on the chart or the form.
fn invariants(arguments: &str) -> (Value, Vec<String>) {
    (counts(arguments), points(arguments))
}

#[test]
fn nonzero_factors_leave_the_solutions_of_the_saturation() {
    let scattering = "2*(x-1)*(x-y)+3*x*(x-y)+5*x*(x-1) 7*(y-1)*(y-x)+11*y*(y-x)+5*y*(y-1)";
    let problems = [
        // Finitely many, of which some go, and one that stays is double.
        ("polynomial(x,y)", "x*(x-1)^2*(x-2) y^2-x*y", "x,y-2"),
        ("polynomial(x,y)", "x^2 y^2-1", "x"),
        // Infinitely many without the factors.
        ("polynomial(x,y)", "x*(y^2-2) x*(x-y)", "x"),
        ("polynomial(x,y)", scattering, "x,x-1,y,y-1,x-y"),
        (
            "matrix(2,2)",
            "(12|12) (1|1)*((1|2)-1) (1|1)*((2|1)-2) (1|1)^3-(1|1)",
            "(1|1)",
        ),
        // A bracket or a sum of them is a chart, and a product of sums is not.
        (
            "grassmannian(2,4)*polynomial(s)",
            "[13]-s*[12] [14]-2*[12] [23]+s*[13] [24]-[12] [34]-s*[12]",
            "[12]",
        ),
        (
            "grassmannian(2,4)",
            "[12]*[34] [13]-[24] [14]-[23] [12]+[34]-[13]",
            "[12]+[14]",
        ),
        (
            "grassmannian(2,4)",
            "[12] [34] [13]-[24] [14]-[23]",
            "([13]-[14])^2",
        ),
        (
            "flag(1,2;3)",
            "[1]^2-[2]*[3] [12]-[23] [1]*[13]",
            "[3],[13]+[12]",
        ),
    ];
    for (ring, equations, factors) in problems {
        for field in ["QQ", "GF(2)", "GF(3)", "GF(32003)"] {
            let problem = format!("{ring} --field {field} --nonzero {factors} {equations}");
            let basis = text(&words(&format!("gb -r {problem}"))).replace(' ', "");
            let basis: Vec<_> = basis
                .lines()
                .filter(|line| !line.starts_with('#'))
                .collect();
            let saturated = format!("{ring} --field {field} {}", basis.join(" "));
            let arguments = format!("solve -r {saturated}");
            match crate::common::run(&words(&arguments), b"").status.success() {
                true => assert_eq!(counts(&problem), counts(&saturated), "{problem}"),
                false => assert_fails(&words(&format!("solve -r {problem}")), 2, "infinitely many"),
            }
        }
    }
    // The factor vanishes at the solution only modulo the first prime.
    let prime = (1_u64 << 31) - 1;
    assert_eq!(
        counts(&format!("polynomial(x) --nonzero x x-{prime}")),
        json!([1, 1, 1])
    );
}

#[test]
fn support_minors_have_the_solutions_of_the_minors() {
    let pencils = [
        (
            "x+1,2*y,z-3,5 4,x-y,2*z+1,y z+x,7,y-2,3*x+z 1-y,3*z,x+4,2*y+1",
            "x,y,z",
            2,
            true,
        ),
        (
            "x+w,2*y,z-3,5 4,x-y,2*z+1,y+w z+x,7*w,y-2,3*x+z 1-y,3*z,x+4,2*y+w",
            "x,y,z,w",
            2,
            true,
        ),
        ("x,1,2 3,x,1 1,1,x", "x", 2, true),
        // A double root, and a point at which the rank falls by two.
        ("x,1 0,x", "x", 1, false),
        ("x,0 0,x", "x", 1, false),
    ];
    for (rows, variables, rank, is_by_module) in pencils {
        let size = rows.split(' ').count();
        let stacked = |row| format!("minors({},vstack(matrix{{{{{row}}}}},generic))", rank + 1);
        let equations: Vec<String> = rows.split(' ').map(stacked).collect();
        for field in ["QQ", "GF(32003)"] {
            let ring = format!("grassmannian({rank},{size})*polynomial({variables})");
            let problem = format!("{ring} --field {field} {}", equations.join(" "));
            if rows == "x,0 0,x" {
                assert_fails(&words(&format!("solve -r {problem}")), 2, "infinitely many");
                continue;
            }
            assert_eq!(
                solve(&problem)["methods"] == json!(["linear-module"]),
                is_by_module,
                "{problem}"
            );
            let matrix = rows.replace(' ', "},{");
            let minors = format!(
                "polynomial({variables}) --field {field} minors({},matrix{{{{{matrix}}}}})",
                rank + 1
            );
            assert_eq!(counts(&problem), counts(&minors), "{problem}");
            if size < 4 {
                assert_eq!(
                    invariants(&problem),
                    invariants(&format!("{problem} --no-shortcuts"))
                );
            }
        }
    }
    // The module has two points, and only one obeys the law.
    let outside = "[12]-[13] [14]-[13] [23]-[13] [24]-2*[13] [34]-x*[13] (x^2-1)*[13]";
    assert_eq!(
        counts(&format!("grassmannian(2,4)*polynomial(x) {outside}")),
        json!([1, 1, 1])
    );
}
