use crate::common::{assert_same, read};

#[test]
fn canonical_text_reads_as_itself() {
    for (ring, text) in [
        ("matrix(2,2)", "(1|1)*(2|2) - (1,2|1,2)"),
        ("grassmannian(3,6)", "5/2*[1,2,4]^2*[3,5,6] + 1"),
        ("flag(1,2;12)", "[1,2]*[12]"),
        ("matrix(12,12)", "-(12|11)"),
        ("polynomial(x,y)", "{x^2 - 1/2*y, 0}"),
    ] {
        assert_eq!(read(ring, text).unwrap(), text);
    }
}

#[test]
fn indices_sort_with_their_sign() {
    assert_same(
        "grassmannian(3,6)",
        "-[1,2,4]",
        &["[2,1,4]", "[4,2,1]", "-[2,4,1]"],
    );
    assert_same("matrix(3,3)", "(1,2|1,3)", &["(2,1|3,1)", "-(1,2|3,1)"]);
    assert_eq!(read("matrix(3,3)", "(1,1|1,2)").unwrap(), "0");
}

#[test]
fn brackets() {
    let spellings = [
        "[1 2 4]",
        "[124]",
        "[ 1, 2, 4 ]",
        "p_(1,2,4)",
        "p_{1,2,4}",
        "p_{124}",
        "p124",
        "p_124",
        "p_1_2_4",
        "x[[1, 2, 4]]",
        "p[1,2,4]",
        "p(1,2,4)",
        "p(1)(2)(4)",
        "p₁₂₄",
        "p₁,₂,₄",
        r"\Delta_{124}",
        r"\left[1\,2\,4\right]",
    ];
    assert_same("grassmannian(3,6)", "[1,2,4]", &spellings);
    assert_same("flag(1,2;4)", "[1,2]", &["[12]", "p_{12}"]);
    assert_same("flag(1,2;4)", "[1]*[2]", &["[1][2]", "p[1][2]", "p_1p_2"]);
}

#[test]
fn entries_and_minors() {
    let spellings = [
        "x[1,2]",
        "x_(1,2)",
        "x_{1,2}",
        "x(1,2)",
        "x(1)(2)",
        "x_{12}",
        "x12",
        "x_12",
        "x_1_2",
        "x[1, 2]",
        "x[1][2]",
        "a_{1 2}",
        "x₁₂",
        "𝑥_{1,2}",
    ];
    assert_same("matrix(3,3)", "(1|2)", &spellings);
    let spellings = [
        "(12|13)",
        "(1 2 | 1 3)",
        r"(1,2 \mid 1,3)",
        "[1,2|1,3]",
        "((1,2∣1,3))",
    ];
    assert_same("matrix(3,3)", "(1,2|1,3)", &spellings);
    assert_same(
        "matrix(12,12)",
        "(1|12)",
        &["x_1_12", "x_{1,12}", "x(1)(12)"],
    );
}

#[test]
fn indices_from_zero() {
    assert_same(
        "grassmannian(3,6) from 0",
        "[1,2,6]",
        &["p_(0,1,5)", "[015]", "[0,1,5]"],
    );
    assert_same("grassmannian(2,10) from 0", "[1,10]", &["[09]"]);
    assert_same("matrix(2,3) from 0", "(1|3)", &["x_(0,2)", "(0|2)", "x02"]);
    assert_same(
        "matrix(3,3) from 0",
        "minors(2; 1,2 | 1,3)",
        &["minors(2; 0..1 | 0,2)"],
    );
}

#[test]
fn products_and_powers() {
    let spellings = [
        "3[123]^2[456]",
        "3 [123] [123] [456]",
        "3*[1,2,3]**2*[4,5,6]",
        "3·[1,2,3]²×[4,5,6]",
        "3p_{123}^{2}p_{456}",
        "3p^2_{123}p_{456}",
        r"3 \cdot p_{1,2,3}^{2} \times p_{4,5,6}",
        "3\u{a0}[1,2,3]^(2)\u{202f}⋅\u{2009}[4,5,6]",
        "$3{p_{123}}^2 p_{456}$.",
        "3p₁₂₃²p₄₅₆",
    ];
    assert_same("grassmannian(3,6)", "3*[1,2,3]^2*[4,5,6]", &spellings);
    let spellings = [
        "(1|1)(2|2)^2",
        "x11x22^2",
        "x_{11}x_{22}^2",
        "x(1)(1)x(2)(2)^2",
        "x11(2|2)^2",
    ];
    assert_same("matrix(2,2)", "(1|1)*(2|2)*(2|2)", &spellings);
}

#[test]
fn precedence() {
    let ring = "polynomial(x,y)";
    assert_eq!(read(ring, "1/2*x").unwrap(), "1/2*x");
    assert_same(
        ring,
        "1/2*x",
        &[
            "1/2x",
            "x/2",
            "2^-1*x",
            "2⁻¹x",
            "2^{-1}x",
            r"\frac{x}{2}",
            r"\frac12 x",
            r"\tfrac{1}{2} x",
        ],
    );
    assert_eq!(read(ring, "-x^2").unwrap(), "-x^2");
    assert_same(
        ring,
        "x*x*y",
        &["x^2y", "yx^2", "x²y", "x2y", "x(xy)", "(-x)^2 y"],
    );
    assert_same(
        ring,
        "x - y",
        &["x−y", "x – y", "x + -y", "+x-y", "-(y - x)", "x + y*-1"],
    );
    assert_eq!(
        read(ring, "12/2/3, 1/2^2, x^0, x¹⁰").unwrap(),
        "2; 1/4; 1; x^10"
    );
}

#[test]
fn names() {
    assert_same(
        "polynomial(x1..x3)",
        "x1*x2^2",
        &["x1x2^2", "x_{1}x_{2}^{2}", "x₁x₂²", "x_1x_2^2"],
    );
    assert_same(
        "polynomial(x_1,x_2)",
        "x_1*x_2",
        &["x[1]*x[2]", "x(1)x(2)", "x_1x_{2}"],
    );
    assert_eq!(
        read("polynomial(x(1)(2),y[3])", "x_(1,2)*y_3").unwrap(),
        "x(1)(2)*y[3]"
    );
    assert_eq!(read("polynomial(a,b,ab)", "ab - a b").unwrap(), "-a*b + ab");
    assert_eq!(
        read("polynomial(ideal,minors)", "ideal*minors").unwrap(),
        "ideal*minors"
    );
    assert_same("polynomial(alpha,β)", "alpha*β", &[r"\alpha\beta", "αβ"]);
}

#[test]
fn lists_and_ideals() {
    let spellings = [
        "x;y;",
        "x,\ty,",
        "ideal(x, y)",
        "IDEAL(x,y)",
        "(x, y)",
        "⟨x, y⟩",
        "<x,y>",
        "[x, y]",
        "I = (x, y)",
        r"\langle x, y \rangle",
        "ideal({x, y})",
        "ideal([x, y])",
        "ideal(ideal x, y)",
        "$x$ $y$",
    ];
    assert_same("polynomial(x,y)", "x, y", &spellings);
    let submatrix = read("matrix(5,5)", "minors(2; 1..3 | 2,4,5)").unwrap();
    assert_eq!(submatrix, "Minors(2, Some([[1, 2, 3], [2, 4, 5]]))");
    assert_same(
        "matrix(5,5)",
        "minors(2; 1..3 | 2,4,5)",
        &["minors(2; 321 | 2, 4..5)"],
    );
    assert_same("matrix(3,3)", "schubert((1,2|2,3))", &["schubert(12|23)"]);
    assert_same(
        "grassmannian(3,6)",
        "schubert([2,4,6])",
        &["Schubert[246]", "schubert(p_{246})"],
    );
}

#[test]
fn module_elements() {
    assert_same(
        "polynomial(x,y)",
        "{x^2 - 1, x*y}",
        &["x*{x, y} - {1, 0}", r"\{x^2 - 1, xy\}"],
    );
}
