//! Matrices, their determinants and derivatives, and meets and joins.

use itertools::Itertools;

use crate::common::{assert_refused, assert_same, read};

const RING: &str = "polynomial(x,y)";

#[test]
fn literals() {
    let spellings = [
        "matrix{{x^2 - y, -3*x*y}, {1000, x/2}}",
        "matrix({{x^2-y, -3xy},\n  {1000, x/2},})",
        "Matrix([[x^2 - y, -3*x*y], [1000, x/2]])",
        "matrix(QQ, [(x^2 - y, -3*x*y), (1000, x/2)])",
        "matrix(R, 2, 2, [x^2 - y, -3*x*y, 1000, x/2])",
        "matrix(2, 2, [[x^2 - y, -3*x*y], [1000, x/2]])",
        "{{x^2 - y, -3 x y}, {1000, x/2}}",
        "[[x^2 - y, -3*x*y], [1000, x/2]]",
        "| x2-y -3xy |\n| 1000 1/2x |",
        "{-2} | x2-y -3xy |\n{-1} | 1000 1/2x |",
        "[x^2 - y  -3*x*y]\n[   1000   1/2*x]",
        "[x^2 - y -3*x*y; 1000 x/2]",
        r"\begin{pmatrix} x^2 - y & -3xy \\ 1000 & \frac{x}{2} \\ \end{pmatrix}",
        "$\\left(\\!\\begin{array}{cc}\n x^{2}-y&-3\\,x\\,y\\\\\n 1\\,000&\\frac{1}{2}x\n \\end{array}\\!\\right)$",
        "transpose matrix{{x^2 - y, 1000}, {-3xy, x/2}}",
        r"\begin{bmatrix} x^2 - y & 1000 \\ -3xy & x/2 \end{bmatrix}^{\top}",
    ];
    // The product with a row and a column tells a matrix from its transpose.
    for spelling in spellings {
        let form = format!("det(matrix{{{{1, 2}}}} * ({spelling}) * matrix{{{{1}}, {{5}}}})");
        assert_same(RING, "x^2 - y - 15*x*y + 2000 + 5*x", &[&form]);
    }
    assert_same(
        RING,
        "x^2 - y",
        &[r"\begin{vmatrix} x & y \\ 1 & x \end{vmatrix}"],
    );
    let brackets = [
        "det(matrix([[[12], [13]], [0, [34]]]))",
        "det(matrix(2, [[12], [13], 0, [34]]))",
    ];
    assert_same("grassmannian(2,4)", "[12][34]", &brackets);
}

#[test]
fn one_row_is_still_a_list_of_generators() {
    let tex = "$\\left(\\!\\begin{array}{cc}\n x&y\n \\end{array}\\!\\right)$";
    assert_same(
        RING,
        "x, y",
        &["matrix {{x, y}}", "ideal matrix{{x, y}}", tex],
    );
}

#[test]
fn a_product_of_variables_may_spell_a_function() {
    let ring = "polynomial(a..z)";
    assert_same(ring, "d*e*t*(a + b)", &["det(a + b)"]);
    assert_same(ring, "m*e^2*t*a", &["meet(a)"]);
    assert_same(
        ring,
        "t^2 - a*b",
        &["det(t*identity(2) - matrix{{0, a}, {b, 0}})"],
    );
}

#[test]
fn faults_are_placed() {
    assert_refused(
        RING,
        &[
            (
                "det(matrix{{x, y},\n {1}})",
                "line 2: this row has 1 entry, and the first has 2",
            ),
            ("det(| x y |\n| 1 x y |)", "line 2: this row has 3 entries"),
            ("det(matrix{{x, y}})", "square matrix, and this is 1×2"),
            (
                "det(identity(2) +\n identity(3))",
                "line 2: cannot add a 3×3 matrix to a 2×2",
            ),
            (
                "det(identity(2) *\n matrix{{x, y}})",
                "line 2: cannot multiply a 2×2 matrix by a 1×2",
            ),
            (
                "pf(matrix{{0, x},\n {x, 0}})",
                "line 2: the matrix is not skew: the entry in row 2, column 1",
            ),
            ("pf(matrix{{0, x},\n {-x, y}})", "row 2, column 2 is not 0"),
            ("det(identity(2) - x)", "identity(n)"),
            ("det(identity(2)^-1)", "found a matrix"),
            ("det(matrix(2, 2, [x, y, 1]))", "do not fit a list of 3"),
            ("det(matrix(GF(5), [[x]]))", "over GF(5)"),
            (
                r"\det \begin{pmatrix} x & \\ 1 & y \end{pmatrix}",
                "entry is empty",
            ),
            (r"\det \begin{pmatrix} x & y", "never closed"),
            ("det(matrix{{}})", "needs a row and a column"),
            ("det(identity(101))", "limit on the entries"),
            ("det(x)", "expected a matrix"),
            ("det(M)", "`M` is not defined"),
            ("det(generic)", "no generic matrix"),
            ("det(jacobian(x; x*y))", "expected a variable"),
        ],
    );
}

#[test]
fn products_with_the_generic_matrix() {
    let entries = "matrix{{x11, x12, x13}, {x21, x22, x23}}";
    for pattern in [
        "det(G * transpose(G))",
        "det(-G * matrix{{1, x12}, {2, 0}, {x21, 5}})",
        "det(transpose(x11 * G) * matrix{{1, 2}, {3, 4}} * G + identity(3))",
        "det(transpose(G) * G)",
        "det((G * G^T)^2)",
    ] {
        assert_same(
            "matrix(2,3)",
            &pattern.replace('G', entries),
            &[&pattern.replace('G', "generic")],
        );
    }
    let plucker = "det(generic * matrix{{1, 0}, {0, 1}, {1, 1}, {0, 0}})";
    assert_same("grassmannian(2,4)", "[12] + [13] - [23]", &[plucker]);
    assert_refused(
        "grassmannian(2,4)",
        &[("det(generic^T * generic + identity(4))", "not invariant")],
    );
    assert_same(
        "skew(4)",
        "[1234], [1234]^2",
        &["pfaffian(generic), det(generic)"],
    );
}

#[test]
fn large_determinants() {
    // x·I + y·J has the eigenvalue x + ny once, and x otherwise. Its subdeterminants are too many.
    let ones = format!(
        "matrix{{{}}}",
        vec![format!("{{{}}}", ["1"; 28].join(",")); 28].join(",")
    );
    assert_same(
        RING,
        "x^27*(x + 28y)",
        &[&format!("det(x*identity(28) + y*{ones})")],
    );
    let cycle = (0..60).map(|i| {
        format!(
            "{{{}}}",
            (0..60).map(|j| u8::from(j == (i + 1) % 60)).join(",")
        )
    });
    let cycle = format!("det(x*identity(60) - matrix{{{}}})", cycle.format(","));
    assert_eq!(read(RING, &*cycle).unwrap(), "x^60 - 1");
}

#[test]
fn derivatives() {
    let by = |function: &str, variable: &str| format!("det(jacobian({function}; {variable}))");
    assert_same(RING, "3x^2*y - 2x", &[&by("x^3*y - x^2 + y", "x")]);
    assert_same(RING, "2y^2 - x", &["det(jacobian(x*y, x + y^2))"]);
    assert_same(
        "matrix(3,3)",
        "-(1,3|2,3)*(1|1)",
        &[&by("det(generic)*x11", "x21")],
    );
    assert_same(
        "symmetric(3)",
        "-2*(1,3|2,3)",
        &[&by("det(generic)", "x21")],
    );
    assert_same("skew(4)", "-2*[1234]*[13]", &[&by("det(generic)", "x24")]);
    assert_same(
        "grassmannian(2,4) * polynomial(t)",
        "2t*[12]",
        &[&by("t^2*[12] + [34]", "t")],
    );
    assert_refused(
        "grassmannian(2,4)",
        &[
            ("det(jacobian([12]))", "not defined"),
            (&by("[12]", "[12]"), "independent variables"),
        ],
    );
}

#[test]
fn meets_and_joins() {
    let conic = "[124][135][236][456] - [123][145][246][356]";
    assert_same(
        "grassmannian(3,6)",
        conic,
        &["join(meet(12, 45), meet(23, 56), meet(34, 61))"],
    );
    let concurrent = [
        "meet(12, 34, 56)",
        "join(meet(join(1, 2), 3 4), 5, 6)",
        "join([134]*join(2) - [234]*join(1), 56)",
    ];
    assert_same("grassmannian(3,6)", "[134][256] - [234][156]", &concurrent);
    // Where a line meets a plane, and where two planes meet, in space.
    assert_same(
        "grassmannian(4,8)",
        "[1345][2678] - [2345][1678]",
        &["join(meet(12, 345), 678)"],
    );
    assert_same(
        "grassmannian(4,8)",
        "[1456][2378] - [2456][1378] + [3456][1278]",
        &["meet(123, 456, 78)"],
    );
    assert_refused(
        "grassmannian(3,6)",
        &[
            ("join(12, 34)", "joins 4 points"),
            ("meet(1, 2)", "codimensions add up to 4"),
            ("join(1, 7)", "point 7 is out of range"),
            ("meet(123, 45)", "make a bracket"),
            ("join([123], 4)", "found an element"),
            ("join(1) + join(2, 3)", "cannot add a line to a point"),
            ("join(1) * join(2)", "join(…) or meet(…)"),
        ],
    );
    assert_refused("flag(1,2;4)", &[("join(1, 2)", "need a Grassmannian")]);
}

#[test]
fn ideals_that_cannot_be() {
    assert_refused(
        "matrix(2,4)",
        &[
            ("matrix_schubert(1,1,2)", "repeated"),
            ("matrix_schubert(1,4,2)", "out of range"),
            ("matrix_schubert(1,2,4,3)", "outside the 2×4"),
            ("matrix_schubert(2,1,3,4,5)", "does not fit"),
            ("symbolic(minors(2))", "the exponent"),
            ("intersect()", "needs an ideal"),
            ("intersect(minors(1), {1, 0})", "only ideals"),
            ("minors(1)*{1, 0} + minors(2)*{1}", "lengths 2 and 1"),
            ("condition(1; random(1))", "needs a Grassmannian"),
            ("others", "must not vanish"),
        ],
    );
    assert_refused(
        "grassmannian(2,4)",
        &[
            ("condition(1; oscullating(1))", "did you mean `osculating`"),
            ("condition(1, random(1))", "`;`"),
        ],
    );
}
