//! Rings with more variables, variables with degrees, and `eliminate`.

use serde_json::{Value, json};

use crate::common::{assert_fails, json, piped, strings, text, words};

const PENCIL: [&str; 2] = ["s*[1,2] + t*[3,4]", "s*[1,3] - t^2"];

/// Runs a command line, split at its spaces, in a ring.
fn answer(line: &str, ring: &str, generators: &[&str]) -> Value {
    json(&[&words(line)[..], &["-r", ring], generators].concat())
}

#[test]
fn every_command_works_in_a_product_under_every_order() {
    let ring = "grassmannian(2,4) * polynomial(s,t)";
    let series = answer("hilbert", ring, &PENCIL);
    assert_eq!(
        (&series["dimension"], &series["degree"]),
        (&json!(5), &json!(8))
    );
    for order in [
        "tableau",
        "revlex",
        "block(tableau>lex)",
        "block(revlex<grevlex)",
    ] {
        let ask = |line: &str| answer(&format!("{line} --order {order}"), ring, &PENCIL);
        assert_eq!(
            ask("hilbert --no-shortcuts")["numerator"],
            series["numerator"]
        );
        assert_eq!(
            ask("betti")["betti"],
            json!([[0, 0, 1], [1, 2, 2], [2, 4, 1]])
        );
        assert_eq!(
            ask("member -e s*(s*[1,3]-t^2) -e s*t")["members"],
            json!([true, false])
        );
        assert_eq!(strings(&ask("basis --degree 2")["monomials"]).len(), 33);
        assert_eq!(ask("reduce -e t*(s*[1,3]-t^2)")["remainders"], json!(["0"]));
        assert_eq!(ask("syzygies")["syzygies"].as_array().unwrap().len(), 1);
        let basis = ask("gb")["basis"].clone();
        for operation in [
            "quotient --with s+[1,4]",
            "saturate --with s+[1,4]",
            "intersect --with 1",
        ] {
            assert_eq!(ask(operation)["basis"], basis, "{operation} under {order}");
        }
        let check = answer(&format!("check --order {order}"), ring, &strings(&basis));
        assert_eq!(check["is_basis"], true);
        for line in [
            "gb",
            "gb --lt disc",
            "member --certificate -e t*(s*[1,3]-t^2) -e s",
        ] {
            let verdict = piped(&["verify", "-"], &ask(line).to_string());
            assert!(
                verdict.starts_with("valid"),
                "{line} under {order}: {verdict}"
            );
        }
    }
    assert_eq!(
        answer("lcm", ring, &["s*[1,4]", "t*[2,3]"])["lcms"],
        json!(["[1,3]*[2,4]*s*t"])
    );
    assert_eq!(
        answer("universal", ring, &["s", "[1,2]"])["basis"],
        json!(["s", "[1,2]"])
    );
    let expanded = answer("expand", ring, &["s*[1,2]"]);
    assert_eq!(
        expanded["results"],
        json!(["(1|1)*(2|2)*s - (1|2)*(2|1)*s"])
    );
}

#[test]
fn degrees_of_variables_count_in_every_strategy_and_in_exports() {
    for ring in ["matrix(2,2)", "symmetric(2)", "skew(3)"] {
        let (ring, generators) = (
            format!("{ring} * polynomial(u:2, v:3)"),
            ["(1|2)^2 - u", "(1|2)*u - v", "u*v"],
        );
        let [native, ambient] = ["native", "ambient"]
            .map(|way| answer(&format!("hilbert --strategy {way}"), &ring, &generators));
        assert_eq!(native["degree"], 5, "{ring}");
        assert_eq!(
            (&native["numerator"], &native["denominator"]),
            (&ambient["numerator"], &ambient["denominator"])
        );
        assert_eq!(
            answer("mingens", &ring, &generators)["degrees"],
            json!([2, 3, 5])
        );
    }
    for order in ["grevlex", "deglex", "lex"] {
        let cusp = answer(
            &format!("betti --order {order}"),
            "polynomial(x:2,y:3,z)",
            &["x^3 - y^2", "z*y", "z*x"],
        );
        assert_eq!(
            cusp["betti"],
            json!([
                [0, 0, 1],
                [1, 3, 1],
                [1, 4, 1],
                [1, 6, 1],
                [2, 6, 1],
                [2, 7, 1]
            ])
        );
    }
    let export = |line: &str| {
        text(
            &[
                &words(line)[..],
                &["-r", "polynomial(x:2,y:3)", "x^3 - y^2"],
            ]
            .concat(),
        )
    };
    assert!(export("export --to macaulay2").contains("Degrees => {2, 3}"));
    assert!(export("export --to singular --order deglex").contains("Wp(2, 3)"));
    let script = text(&words(
        "export --to singular -r matrix(1,2)*polynomial(s:2) s-(1|1)*(1|2)",
    ));
    assert!(
        script.starts_with("ring R = 0, (x_1_1, x_1_2, s), wp(1, 1, 2);"),
        "{script}"
    );
}

#[test]
fn a_presented_algebra_takes_more_variables() {
    let file =
        "ring algebra * polynomial(s)\ngenerators a, b\nlaw a*b = 0\nideal s*a - 1, s^2 - b - 2";
    assert_eq!(
        piped(&words("eliminate --variables s -f -"), file),
        "b\na^2 - 1/2\n"
    );
    for line in ["gb --json -f -", "member --certificate -e b --json -f -"] {
        let verdict = piped(&["verify", "-"], &piped(&words(line), file));
        assert!(verdict.starts_with("valid"), "{verdict}");
    }
}

#[test]
fn elimination_gives_the_reduced_basis_under_the_order_that_is_left() {
    let curve = ["x - t", "y - t^2", "z - t^3"];
    for (ring, order, smaller) in [
        ("polynomial(x,t,y,z)", "lex", "lex"),
        ("polynomial(x,t,y,z)", "grevlex", "grevlex"),
        ("polynomial(x,t,y,z)", "weights(0,5,1,0)", "weights(0,1,0)"),
        (
            "polynomial(t) * polynomial(x,y,z)",
            "block(lex>deglex)",
            "deglex",
        ),
    ] {
        let found = answer(
            &format!("eliminate --variables t --order {order}"),
            ring,
            &curve,
        );
        let known = answer(
            &format!("gb --order {smaller}"),
            "polynomial(x,y,z)",
            &["y - x^2", "z - x^3"],
        );
        assert_eq!(
            (&found["basis"], &found["subring"]),
            (&known["basis"], &known["ring"])
        );
    }
    // Two members of a pencil vanish together where their determinant does.
    let (ring, pencil) = (
        "grassmannian(2,4) * polynomial(s,t,u)",
        ["s*[1,2] + t*[1,4]", "s*[2,3] + t*u", "s - 1"],
    );
    let found = answer("eliminate --variables s,t", ring, &pencil);
    let known = answer(
        "gb",
        "grassmannian(2,4) * polynomial(u)",
        &["[1,2]*u - [1,4]*[2,3]"],
    );
    assert_eq!(
        (&found["basis"], &found["subring"]),
        (&known["basis"], &known["ring"])
    );
    assert_eq!(
        answer("eliminate --variables x", "polynomial(x)", &["x", "x - 1"])["basis"],
        json!(["1"])
    );
}

#[test]
fn a_bound_on_degree_loses_nothing_below_it() {
    let found = answer(
        "eliminate --variables t --max-degree 1",
        "polynomial(t,x,y)",
        &["x - t^5", "y - t^5"],
    );
    assert_eq!(
        (&found["basis"], &found["truncated"]),
        (&json!(["x - y"]), &json!(false))
    );
    let found = answer(
        "eliminate --variables t --max-degree 5",
        "polynomial(t,x:2,y:3)",
        &["x - t^2", "y - t^3"],
    );
    assert_eq!(
        (&found["basis"], &found["truncated"]),
        (&json!([]), &json!(true))
    );
}

#[test]
fn faulty_names_are_refused() {
    for (line, message) in [
        ("gb -r matrix(2,2)*polynomial(s)*polynomial(s)", "twice"),
        ("eliminate --variables s,s -r polynomial(s,t)", "twice"),
        (
            "eliminate --variables u -r polynomial(s,t)",
            "`u` is not a generator",
        ),
        (
            "eliminate --variables s -r matrix(2,2)",
            "`s` is not a generator",
        ),
        (
            "eliminate --variables s:2 -r polynomial(s:2)",
            "names alone",
        ),
        (
            "eliminate --variables s -r polynomial(s,t) {s,t} {t,s}",
            "not a submodule",
        ),
        ("gb -r polynomial(s:0)", "degree"),
        (
            "gb -r matrix(2,2)*polynomial(s) --order block(tableau>revlex)",
            "not an order",
        ),
    ] {
        assert_fails(&words(line), 2, message);
    }
}
