//! Shapes, orbits, characters and Ext. Each theorem is compared with the computation that it spares.

use serde_json::{Value, json};

use crate::common::{assert_fails, cases, json, strings, words};
use crate::vectors::assert_holds;

fn ask(line: &str) -> Value {
    json(&words(line))
}

/// The answer, which must come by this method and agree in these keys with the one by no theorem.
#[track_caller]
fn by_theorem(method: &str, line: &str, keys: &[&str]) -> Value {
    let [found, computed] = [line, &format!("{line} --no-shortcuts")].map(ask);
    assert!(
        strings(&found["methods"]).contains(&method),
        "{line}: {}",
        found["methods"]
    );
    assert!(!strings(&computed["methods"]).contains(&method), "{line}");
    for key in keys {
        assert!(
            !found[key].is_null() && found[key] == computed[key],
            "{line}: {key}"
        );
    }
    found
}

#[test]
fn symmetry() {
    cases("symmetry.jsonl").iter().for_each(assert_holds);
}

#[test]
fn the_resolutions_of_low_rank_are_the_computed_ones() {
    for problem in [
        "matrix(3,4) minors(2)",
        "matrix(4,4) minors(3)",
        "matrix(2,3) minors(1)",
        "matrix(2,3) minors(3)",
        "matrix(2,3) (12|12) (12|13) (12|23)",
        "symmetric(4) minors(2)",
        "symmetric(4) minors(3)",
        "skew(6) pfaffians(4)",
        "skew(7) pfaffians(6)",
        "skew(4) pfaffians(2)",
        "matrix(3,3) minors(2) --length 2",
        "matrix(3,3) minors(2) --max-degree 3",
    ] {
        by_theorem(
            "lascoux",
            &format!("betti --characters -r {problem}"),
            &["betti", "characters"],
        );
    }
    by_theorem(
        "lascoux",
        "betti --field 2 -r matrix(3,5) minors(2)",
        &["betti"],
    );
}

/// Hashimoto's example: in characteristic 3 the 2-minors of a 5×5 matrix have one more third syzygy.
#[test]
fn lascoux_is_not_used_where_the_characteristic_matters() {
    let [zero, three] = [0, 3].map(|field| {
        ask(&format!(
            "betti -r matrix(5,5) --length 3 --field {field} minors(2)"
        ))
    });
    assert_eq!(
        zero["betti"],
        json!([[0, 0, 1], [1, 2, 100], [2, 3, 800], [3, 4, 3075]])
    );
    assert_eq!(three["betti"].as_array().unwrap()[4..], [json!([3, 5, 1])]);
    assert!(strings(&three["methods"]).contains(&"orbits"));
}

#[test]
fn a_grassmannian_has_characters_over_its_brackets_and_over_itself() {
    let found = ask("betti --characters --over polynomial -r grassmannian(2,5)");
    let expected = json!([
        [0, [], [], 1],
        [1, [2, 2], [1, 1, 1, 1], 1],
        [2, [3, 3], [2, 1, 1, 1, 1], 1],
        [3, [5, 5], [2, 2, 2, 2, 2], 1]
    ]);
    assert_eq!(found["characters"], expected);
    let found = ask("betti --characters --length 2 -r grassmannian(2,4) orbit([1,2])");
    let expected = json!([
        [0, [], [], 1],
        [1, [1, 1], [1, 1], 1],
        [2, [2, 2], [1, 1, 1, 1], 1],
        [2, [2, 2], [2, 1, 1], 1]
    ]);
    assert_eq!(found["characters"], expected);
}

#[test]
fn a_grading_is_the_same_by_orbits_and_by_maps() {
    for grading in ["rows", "columns", "both", "sizes"] {
        let line = format!(
            "betti --grading {grading} -r matrix(2,3)*polynomial(t) permanents(2) t^2*(1|1)"
        );
        let [by_orbits, by_maps] =
            [&line, &format!("{line} --strategy native")].map(|line| ask(line));
        assert_eq!(by_orbits["multigraded"], by_maps["multigraded"]);
        assert!(strings(&by_orbits["methods"]).contains(&"orbits"));
    }
}

#[test]
fn partitions_give_what_completion_gives() {
    for problem in [
        "matrix(2,3) shape(3)",
        "matrix(3,3) shape(2) shape(1,1,1)",
        "matrix(3,3) intersect(shape(2),minors(2))",
        "matrix(2,3) orbit((1|1)^2*(2|2)+2*(1|1)*(1|2)*(2|1),(1|3)^4)",
        "matrix(2,2)*polynomial(t) shape(2)",
        "symmetric(3) shape(2)",
        "symmetric(3) shape(2,1)",
        "skew(4) shape(2)",
    ] {
        by_theorem(
            "partitions",
            &format!("hilbert -r {problem}"),
            &["numerator", "dimension"],
        );
    }
    let members = "-e (1|1)*(2|2)+(1|2)*(2|1) -e (1|1)*(2|2) -e (12|12)*(3|3) -e (123|123) -e (1|1)*(2|2)*(3|3) -e (1|1)^2+1";
    let found = by_theorem(
        "partitions",
        &format!("member -r matrix(3,3) {members} shape(2)"),
        &["members"],
    );
    assert_eq!(
        found["members"],
        json!([true, false, false, false, false, false])
    );
    by_theorem(
        "partitions",
        "member -r symmetric(3) -e (1|1)*(2|2)+2*(1|2)^2 -e (1|1)*(2|2) shape(2)",
        &["members"],
    );
    by_theorem(
        "partitions",
        "saturate -r matrix(3,3) --with minors(1) shape(2,1)",
        &["basis"],
    );
    by_theorem(
        "partitions",
        "intersect -r matrix(3,3) --max-degree 4 --with minors(2) shape(2,1)",
        &["basis"],
    );
}

#[test]
fn an_orbit_takes_divided_powers() {
    // In characteristic 2 the squares of the entries are stable, and the derivatives of each are 0.
    assert_eq!(
        ask("mingens -r matrix(2,2) --field 2 orbit((1|1)^2)")["degrees"],
        json!([2, 2, 2, 2])
    );
    assert_eq!(
        ask("mingens -r grassmannian(2,4) orbit([1,2])")["degrees"],
        json!([1, 1, 1, 1, 1, 1])
    );
}

#[test]
fn what_needs_characteristic_0_or_stability_is_refused() {
    for (line, reason) in [
        (
            "hilbert -r matrix(2,2) --field 101 shape(2)",
            "characteristic 0",
        ),
        ("hilbert -r grassmannian(2,4) shape(2)", "skew matrix"),
        ("hilbert -r matrix(2,2) shape(1,2)", "longer"),
        ("hilbert -r polynomial(x) orbit(x)", "no row or column"),
        ("hilbert -r grassmannian(2,4) orbit([1,2];rows)", "no row"),
        ("gb -r matrix(9,9) shape(9,5,2)", "limit"),
        (
            "betti --characters -r matrix(2,3) --field 101 minors(2)",
            "characteristic 0",
        ),
        (
            "betti --characters -r matrix(2,3) (12|12)",
            "on the columns",
        ),
        (
            "betti --characters -r matrix(2,2) (1|1) (1|2)",
            "on the rows",
        ),
        (
            "betti --grading columns -r matrix(2,2) (1|1)+(1|2)",
            "does not respect",
        ),
        ("ext -r polynomial(x,y)/ideal(x^2,x*y,y^2) x", "type 2"),
        ("ext -r polynomial(x,y) x+y^2", "not homogeneous"),
    ] {
        assert_fails(&words(line), 2, reason);
    }
}

#[test]
fn ext_has_the_series_of_duality() {
    let found = by_theorem(
        "shapes",
        "ext -r matrix(2,4) minors(2)",
        &["ext", "series", "depth"],
    );
    assert_eq!(
        found["series"],
        json!([{"lowest_degree": -4, "numerator": [3, 1], "denominator": [1, 1, 1, 1, 1]}])
    );
    // A hyperplane section of a quadric, and the cone's vertex.
    let found = ask("ext -r grassmannian(2,4) [1,2]");
    assert_eq!(
        (&found["ext"], &found["depth"]),
        (&json!([[1, 4, 2]]), &json!(4))
    );
    assert_eq!(found["series"][0]["lowest_degree"], -1);
    assert_eq!(
        ask("ext -r grassmannian(2,4) orbit([1,2])")["ext"],
        json!([[5, 0, 1]])
    );
    assert_eq!(ask("ext -r polynomial(x) 1")["depth"], Value::Null);
}
