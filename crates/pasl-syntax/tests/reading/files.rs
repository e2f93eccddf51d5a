use pasl_core::Domain;
use pasl_syntax::{
    OrderSpec, ProblemFile, RingSpec, Source, SyntaxError, parse_field, parse_generators,
    parse_weights,
};

use crate::common::read;

const CLEAN: &str =
    "# Möbius\nring grassmannian(3,6)\nfield GF(7)\nideal\n  [1,2,3], 2·[1,4,5],\n  [2,4,6]\n";

fn summary(bytes: &[u8]) -> Result<String, SyntaxError> {
    let file = ProblemFile::parse(&Source::decode("file", bytes))?;
    let ring = RingSpec::parse(&file.ring.unwrap())?.to_string();
    let field = parse_field(&file.field.unwrap())?;
    let ideal = read(&ring, file.ideal[0].clone()).unwrap();
    Ok(format!("{:?} {ring} {field} {ideal}", file.comments))
}

#[test]
fn encodings_line_ends_and_letter_case() {
    let marked = format!("\u{feff}{CLEAN}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [Vec<u8>; 12] = [
        CLEAN.into(),
        CLEAN.replace("ring", "\x1b[1;32mring\x1b[0m").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace('\n', " \n\n").replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN
            .replace("ring g", "RING: G")
            .replace("ideal", "Ideal")
            .replace("GF", "gf")
            .into(),
        CLEAN.replace(")\n", ");\n").replace("6]", "6];").into(),
        CLEAN
            .replace("ideal\n", "ideal I = ideal(")
            .replace("6]", "6]);")
            .into(),
    ];
    for bytes in variants {
        let expected = r#"["Möbius"] grassmannian(3,6) GF(7) [1,2,3]; 2*[1,4,5]; [2,4,6]"#;
        assert_eq!(summary(&bytes).unwrap(), expected);
    }
}

#[test]
fn bytes_that_are_not_text() {
    let latin = |text: &str| Vec::from_iter(text.chars().map(|next| next as u8));
    let in_comment = summary(&latin(&CLEAN.replace('·', "*"))).unwrap();
    assert!(in_comment.ends_with("grassmannian(3,6) GF(7) [1,2,3]; 2*[1,4,5]; [2,4,6]"));
    let unmarked = CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, line) in [(latin(CLEAN), 5), (unmarked, 2)] {
        let error = summary(&bytes).unwrap_err();
        assert_eq!(
            (error.message(), error.line()),
            ("these bytes are not text in UTF-8", line)
        );
    }
}

#[test]
fn a_number_under_the_keyword_is_no_subscript() {
    let found = summary(b"ring matrix(1,1)\nfield 0\nideal\n     1").unwrap();
    assert_eq!(found, "[] matrix(1,1) QQ 1");
}

#[test]
fn a_generator_may_have_the_name_of_a_keyword() {
    let text = b"ring polynomial(ring,field)\nfield 0\nideal\n ring\n field*ring\n field - 1";
    let expected = "[] polynomial(ring,field) QQ ring; ring*field; field - 1";
    assert_eq!(summary(text).unwrap(), expected);
}

#[test]
fn faults_in_the_header() {
    for (from, to, expected) in [
        (
            "ring",
            "rign",
            "line 2: expected a keyword, found `rign` (did you mean `ring`?)",
        ),
        ("field", "feild", "line 3: expected a keyword"),
        ("ideal", "", "line 5: expected a keyword, found `[`"),
        ("grassmannian", "grasmanian", "did you mean `grassmannian`?"),
        ("(3,6)", "(3)", "3-planes in 6-space"),
        ("GF(7)", "RR", "unknown field `RR`"),
        ("GF(7)", "GF(0)", "0 is not prime"),
        ("GF(7)", "GF(9223372036854775837)", "2^63"),
        ("GF(7)", "", "`field` needs a value"),
        ("ideal", "field QQ\nideal", "line 4: `field` is given twice"),
    ] {
        let error = summary(CLEAN.replace(from, to).as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn fields_and_orders() {
    for (text, characteristic) in [
        ("QQ", 0),
        ("0", 0),
        ("ℚ", 0),
        ("7", 7),
        ("ZZ/7", 7),
        ("ZZ/(7)", 7),
    ] {
        assert_eq!(
            parse_field(&text.into()).unwrap().characteristic(),
            characteristic
        );
    }
    for text in ["tableau", "lex", "weights(1 0; -2 3)"] {
        assert_eq!(OrderSpec::parse(&text.into()).unwrap().to_string(), text);
    }
    let ragged = OrderSpec::parse(&"weights(1 0; 1)".into()).unwrap_err();
    assert_eq!(ragged.message(), "this row has 1 weights, the first 2");
}

#[test]
fn an_algebra() {
    let text = "ring algebra\ngenerators a..c, d:2\nlaw b*c = a^2\n  - d\nlaw d^2 = 0\nweights 1 1 1 2;\n 0 0 0 -1";
    let file = ProblemFile::parse(&text.into()).unwrap();
    let generators = parse_generators(&file.generators.unwrap()).unwrap();
    assert_eq!(
        format!("{generators:?}"),
        r#"[("a", 1), ("b", 1), ("c", 1), ("d", 2)]"#
    );
    assert_eq!(
        parse_weights(&file.weights.unwrap()).unwrap(),
        [[1, 1, 1, 2], [0, 0, 0, -1]]
    );
    assert_eq!(file.laws.len(), 2);
    for (text, expected) in [
        ("a, a", "twice"),
        ("x_1, x[1]", "twice"),
        ("a:0", "positive"),
        ("x3..x1", "ascends"),
    ] {
        assert!(
            parse_generators(&text.into())
                .unwrap_err()
                .message()
                .contains(expected)
        );
    }
}
