//! Module elements, syzygies, resolutions, certificates and ideal operations.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{assert_fails, json, strings, text, words};

const SPACE: &str = "polynomial(x,y,z)";

/// The JSON of a line of words, in three variables.
fn in_space(line: &str) -> Value {
    json(&[&words(line)[..], &["-r", SPACE]].concat())
}

fn refused(line: &str, status: i32, message: &str) {
    assert_fails(
        &[&words(line)[..], &["-r", SPACE]].concat(),
        status,
        message,
    );
}

/// Checks a saved certificate of the last element by straightening alone.
fn assert_proves(saved: &Value) {
    let cofactors = strings(saved["cofactors"].as_array().unwrap().last().unwrap());
    let products = cofactors.iter().zip_eq(strings(&saved["generators"]));
    let sum = products
        .map(|(cofactor, generator)| format!("({cofactor})*({generator})"))
        .join(" + ");
    let found = json(&["straighten", "-r", saved["ring"].as_str().unwrap(), &sum]);
    assert_eq!(
        strings(&found["results"]).last(),
        strings(&saved["elements"]).last()
    );
}

#[test]
fn pappus_and_desargues_hold_with_their_factors() {
    for (name, factors, conclusion) in [
        ("pappus", "[1,2,4]*[3,5,6]", "[7,8,9]"),
        ("desargues", "[1,2,3]*[2,4,5]*[3,6,7]", "[8,9,10]"),
    ] {
        let (file, claim) = (
            format!("docs/examples/{name}.pasl"),
            format!("{factors}*{conclusion}"),
        );
        let saved = json(&[
            "member",
            "--certificate",
            "-f",
            &file,
            "-e",
            conclusion,
            "-e",
            &claim,
        ]);
        assert_eq!(saved["members"], json!([false, true]));
        assert_eq!(saved["cofactors"][0], Value::Null);
        assert_proves(&saved);
    }
}

#[test]
fn cofactors_belong_to_the_generators_as_given() {
    for line in [
        "-r matrix(3,3) -e (123|123) 0 minors(2) (12|12)",
        "-r matrix(3,3) -e (123|123) minors(2) --strategy native --lt disc",
        "-r grassmannian(2,4) -e 1 [14]*[23]-1 [13]*[24]-[12]*[34]",
        "-r polynomial(x,y) --order lex -e 1 x*y-1 x^9",
    ] {
        assert_proves(&json(
            &[&["member", "--certificate"], &words(line)[..]].concat(),
        ));
    }
    assert_eq!(
        in_space("member --certificate -e 0 -e x")["cofactors"],
        json!([[], null])
    );
    assert_eq!(
        in_space("member --certificate -e {x*z,y*z} {x,y}")["cofactors"],
        json!([["z"]])
    );
    refused(
        "member --certificate --max-degree 2 -e x^3 x^3+y^3 y^3",
        3,
        "--max-degree",
    );
}

#[test]
fn zero_repeated_and_unit_generators_have_their_relations() {
    for (generators, relations) in [
        ("", json!([])),
        ("x", json!([])),
        ("0", json!([["1"]])),
        ("x 2*x", json!([["1", "-1/2"]])),
        ("x 1", json!([["1", "-x"]])),
        ("x-1 y", json!([["y", "-x + 1"]])),
        ("{x,y^2} {x*z,y^2*z}", json!([["z", "-1"]])),
    ] {
        let line = format!("syzygies {generators}");
        assert_eq!(in_space(line.trim())["syzygies"], relations, "{generators}");
    }
    assert_eq!(in_space("syzygies x-1 y")["minimal"], false);
    let low = in_space("syzygies --max-degree 2 x y z^2");
    assert_eq!(
        (&low["syzygies"], &low["truncated"]),
        (&json!([["y", "-x", "0"]]), &json!(true))
    );
}

#[test]
fn syzygies_read_back_as_a_module() {
    let first = text(&words("syzygies -r matrix(2,4) minors(2)"));
    let second = json(&["syzygies", "-r", "matrix(2,4)", &first]);
    assert_eq!(second["generators"].as_array().unwrap().len(), 8);
    assert_eq!(second["syzygies"].as_array().unwrap().len(), 3);
}

#[test]
fn betti_tables_at_the_edges() {
    for (generators, rows) in [
        ("0", json!([[0, 0, 1]])),
        ("1", json!([])),
        ("x x-1", json!([])),
        ("x 0 x x^2", json!([[0, 0, 1], [1, 1, 1]])),
        (
            "x+y^2 y --order lex",
            json!([[0, 0, 1], [1, 1, 2], [2, 2, 1]]),
        ),
        (
            "x^9999999 x*y",
            json!([[0, 0, 1], [1, 2, 1], [1, 9999999, 1], [2, 10000000, 1]]),
        ),
        ("{x,y^2} {0,0}", json!([[0, 0, 1], [0, 1, 1], [1, 2, 1]])),
        ("{1,x} {y,0}", json!([[0, 0, 1], [1, 2, 1]])),
        (
            "{x,y} --shifts 2,2 --module-order pot",
            json!([[0, 2, 2], [1, 3, 1]]),
        ),
    ] {
        let found = in_space(&format!("betti {generators}"));
        assert_eq!(
            (&found["betti"], &found["cut_at_length"]),
            (&rows, &Value::Null),
            "{generators}"
        );
    }
    refused("betti x+y^2", 2, "not homogeneous");
    refused("betti {x,y} {x,y^2}", 2, "no shifts");
    refused(
        "betti {x,y^2} --shifts 0,0",
        2,
        "shifts 1,0, but not under 0,0",
    );
}

#[test]
fn a_table_says_where_it_was_cut() {
    for (line, cut) in [
        ("-r matrix(3,3) minors(2) --length 3", json!(3)),
        ("-r matrix(3,3) minors(2) --length 4", Value::Null),
        ("-r grassmannian(2,4) [12] [13] [23]", json!(3)),
        (
            "-r grassmannian(3,6) [123] [145] [246] [356] --no-shortcuts",
            Value::Null,
        ),
    ] {
        assert_eq!(
            json(&[&["betti"], &words(line)[..]].concat())["cut_at_length"],
            cut,
            "{line}"
        );
    }
    let low = json(&words("betti -r matrix(3,3) minors(2) --max-degree 3"));
    assert_eq!(low["betti"], json!([[0, 0, 1], [1, 2, 9], [2, 3, 16]]));
    assert_eq!(low["truncated"], true);
}

#[test]
fn determinantal_ideals_have_lascoux_ranks() {
    for (line, totals) in [
        ("-r matrix(4,4) minors(3)", "1 16 30 16 1"),
        ("-r matrix(3,6) minors(3)", "1 20 45 36 10"),
        (
            "-r matrix(4,4) minors(2)",
            "1 36 160 315 388 388 315 160 36 1",
        ),
        ("-r matrix(3,3) minors(2) --strategy native", "1 9 16 9 1"),
    ] {
        let table = text(&[&["betti"], &words(line)[..]].concat());
        let found = table
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .skip(1)
            .join(" ");
        assert_eq!(found, totals);
    }
}

#[test]
fn operations_at_the_edges() {
    for (line, basis) in [
        ("intersect --with 0 x", json!([])),
        ("intersect --with 1 x", json!(["x"])),
        ("intersect --with x-1 x", json!(["x^2 - x"])),
        ("intersect --with {1,1} {x,0} {0,y}", json!(["{x*y, x*y}"])),
        ("quotient --with 0 x", json!(["1"])),
        ("quotient --with x", json!([])),
        ("quotient --with x {x,x*y} --shifts 0,0", json!(["{1, y}"])),
        (
            "quotient --with x --order lex x*y-x*z^2",
            json!(["y - z^2"]),
        ),
        ("saturate --with 0 x", json!(["1"])),
        ("saturate --with 1 x", json!(["x"])),
        ("saturate --with x x^1000000*y", json!(["y"])),
        ("saturate --with x --with y x^2 x*y", json!(["x"])),
        ("saturate --with x --max-degree 1 x^5*y", json!(["y"])),
    ] {
        assert_eq!(in_space(line)["basis"], basis, "{line}");
    }
    let low = in_space("intersect --max-degree 1 --with y x");
    assert_eq!(
        (&low["basis"], &low["truncated"]),
        (&json!([]), &json!(true))
    );
    let discrete = json(&words(
        "quotient -r matrix(2,2) --lt disc --with (2|2) (1|2)*(2|2)",
    ));
    assert_eq!(
        discrete["basis"],
        json(&words("gb -r matrix(2,2) --lt disc (1|2)"))["basis"]
    );
}

#[test]
fn modules_have_bases_members_and_series() {
    assert_eq!(
        in_space("gb {2*x,y^2} {0,0}")["basis"],
        json!(["{2*x, y^2}"])
    );
    assert_eq!(
        in_space("gb {2*x,y^2} --shifts 2,0")["basis"],
        json!(["{x, 1/2*y^2}"])
    );
    assert_eq!(
        in_space("member -e {x*z,y*z} -e {x,0} {x,y}")["members"],
        json!([true, false])
    );
    assert_eq!(
        in_space("reduce -e {x*z,0} {x,y}")["quotients"],
        json!([["z"]])
    );
    assert_eq!(
        in_space("basis --degree 0 {1,x} --module-order pot")["monomials"],
        json!(["{0, 1}"])
    );
    // The cokernel of a generic square matrix has rank 1 on its determinant.
    for strategy in ["native", "ambient"] {
        let line =
            format!("hilbert -r matrix(2,2) --strategy {strategy} {{(1|1),(2|1)}} {{(1|2),(2|2)}}");
        let found = json(&words(&line));
        assert_eq!(
            (&found["dimension"], &found["numerator"]),
            (&json!(3), &json!([2]))
        );
    }
}

#[test]
fn elements_of_unequal_length_are_refused() {
    for line in [
        "gb {x,y} {x}",
        "syzygies {x,y} x",
        "member -e {x} {x,y}",
        "reduce -e x {x,y} {y,x}",
        "intersect --with x {x,y} {y,x}",
    ] {
        refused(line, 2, "length 2");
    }
    refused("gb {x,y} --shifts 1", 2, "--shifts");
    refused("gb {x,y} --shifts -1,0", 2, "negative");
    refused("saturate --with {x,y} {x,y}", 2, "module element");
}

#[test]
fn inhomogeneous_operations_survive_growing_fractions() {
    let points = "x^2*y-3*z+1 y^2*z-x+2 z^2*x-5*y*x+y";
    let own = in_space(&format!("gb {points}"));
    let both = in_space(&format!(
        "intersect {points} --with x^2+y-1 --with z^2-x*y+2"
    ));
    let both = strings(&both["basis"]).join(",").replace(' ', "");
    // The curve misses the points, so dividing by one of its equations takes it away again.
    assert_eq!(
        in_space(&format!("quotient {both} --with x^2+y-1"))["basis"],
        own["basis"]
    );
}

#[test]
fn a_remainder_of_another_content_still_refutes_membership() {
    for command in ["member", "member --certificate"] {
        let found = in_space(&format!("{command} -e x^2 x^2-y*z x*y-z^2"));
        assert_eq!(found["members"], json!([false]));
    }
}

#[test]
fn shifts_bounds_and_orders_reach_the_result() {
    crate::common::cases("modules.jsonl")
        .iter()
        .for_each(crate::vectors::assert_holds);
}

#[test]
fn long_module_elements_are_sparse_and_read_back() {
    let ring = ["-r", "polynomial(x,y)", "--field", "101"];
    let printed = text(&[&["syzygies", "ideal(x,y)^500"], &ring[..]].concat());
    let first = printed.lines().nth(1).unwrap();
    assert!(
        first.starts_with("sparse(501; ") && first.len() < 40,
        "{first}"
    );
    let saved = json(&[&["syzygies", "ideal(x,y)^500"], &ring[..]].concat());
    assert_eq!(
        strings(&saved["syzygies"]),
        printed.lines().skip(1).collect_vec()
    );
    let again = crate::common::piped(&[&["mingens", "-f", "-"], &ring[..]].concat(), &printed);
    assert_eq!(
        again.lines().filter(|line| printed.contains(line)).count(),
        500
    );

    let dense = format!("{{x, {}y}}", "0, ".repeat(499));
    assert_eq!(
        in_space(&format!("gb {} {}", dense.replace(' ', ""), "sparse(501;)"))["basis"],
        json!(["sparse(501; 1: x, 501: y)"])
    );
    assert_eq!(
        in_space("gb x*sparse(3;3:y,1:1)")["basis"],
        json!(["{x, 0, x*y}"])
    );
    refused("gb sparse(3;4:x)", 2, "from 1 to 3");
    refused("gb sparse(3;1:x,1:y)", 2, "twice");
}

#[test]
fn a_resolution_over_a_quotient_has_its_maps() {
    let found = json(&words(
        "resolution -r polynomial(x,y)/ideal(x*y) --length 3 x",
    ));
    assert_eq!(found["maps"], json!([[["x"]], [["y"]], [["x"]]]));
    assert_eq!(found["cut_at_length"], 3);
    let found = json(&words("syzygies -r polynomial(x,y)/ideal(x^2-x) x"));
    assert_eq!(found["syzygies"], json!([["x - 1"]]));
    let found = json(&words(
        "mingens -r polynomial(x,y)/ideal(x^2-y^2) x y^2 x^2-y^2",
    ));
    assert_eq!(found["minimal_generators"], json!(["x"]));
}

#[test]
fn a_saturation_by_a_determinant_takes_quotients() {
    let ring = "-r symmetric(5) --field 32003 --timeout 60 --nonzero (12345|12345)";
    let found = json(&words(&format!(
        "mingens {ring} (2345|1245) (2345|1235) (1345|1235) (1345|1234) (1245|1234)"
    )));
    // Sturmfels and Uhler list 15 cubics for the Gaussian 5-cycle.
    assert_eq!(found["degrees"], json!(vec![3; 15]));
}

#[test]
fn an_elimination_over_qq_lifts_only_its_result() {
    let generators = "x-(3*s^3-7*s^2*t+t^3+5*s*t-2*t+1) y-(s^3+4*s*t^2-9*t^3+t^2+8*s) z-(2*s^2*t-6*s*t^2+5*t^3+7*s^2-3)";
    let line = format!("eliminate -r polynomial(s,t,x,y,z) --variables s,t {generators}");
    let found = json(&words(&line));
    assert!(strings(&found["methods"]).contains(&"lifted-part"));
    let whole = format!(
        "gb -r polynomial(x,y,z)*polynomial(s,t) --order block(grevlex<grevlex) {generators}"
    );
    assert_eq!(
        strings(&found["basis"]),
        strings(&json(&words(&whole))["basis"])[..1]
    );
}

#[test]
fn a_certificate_passes_over_needless_generators() {
    let found = in_space("member --certificate -e x*y*z 0 x*y+y*z 2*x*y+2*y*z x^2*y+x*y*z y*z z^9");
    assert_eq!(found["members"], json!([true]));
    let cofactors = strings(&found["cofactors"][0]);
    assert_eq!(
        [cofactors[0], cofactors[2], cofactors[3], cofactors[5]],
        ["0"; 4]
    );
}
