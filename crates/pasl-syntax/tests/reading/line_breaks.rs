use crate::common::{assert_refused, assert_same};

const RING: &str = "polynomial(a,b,c)";

#[test]
fn a_break_between_operands_separates() {
    assert_same(RING, "a*b - c, b", &["a b -\n  c\nb", "a*b -\nc\nb"]);
    assert_same(
        RING,
        "a, b, c",
        &[
            "a\nb\nc",
            "a, b\n\n  c;",
            "a\r\n(b)\rc",
            "a # one\nb\n% two\nc",
        ],
    );
    assert_same(
        "grassmannian(2,4)",
        "[1,2]*[3,4], [1,3]",
        &["[12][34]\n[13]"],
    );
    assert_same(
        RING,
        "a - b, -c",
        &["a - b\n-c", "a - b,\n- c", "  a - b\n  -c"],
    );
}

#[test]
fn a_break_beside_an_operator_wraps() {
    let wrapped = [
        "a +\nb*c",
        "a\n+ b*c",
        "a + b\n*c",
        "a + b*\n\nc",
        "a + # more\nb c",
        r"a \\ &+ bc",
    ];
    assert_same(RING, "a + b*c", &wrapped);
    assert_same(
        RING,
        "a - b",
        &["a -\nb", "a\n  - b", "(a\n- b)", "ideal(a\n-b)", "a\n\t− b"],
    );
    assert_same(
        RING,
        "a - b, c",
        &["a\n- b,\nc", "a\n  -b;\nc", "a\n  - b\nc"],
    );
}

#[test]
fn a_doubt_names_its_line() {
    let minus = "line 2: this line may continue";
    let product = "line 2: this line may multiply";
    assert_refused(
        RING,
        &[
            ("a\n- b", minus),
            ("a\n  -b", minus),
            ("a\n-b,\nc", minus),
            ("a-c\n-b", minus),
            ("a\n-b\n+c", minus),
            ("a b -\nb\nc", "line 3: this line may multiply"),
            ("a\nb,\nc", product),
            ("a b\n  c", product),
            ("(a\nb)", product),
            ("ideal(12\n34*a)", product),
            ("a -\n- b", "line 2: this `-` may repeat"),
        ],
    );
}
