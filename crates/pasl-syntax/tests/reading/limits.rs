use pasl_syntax::limits::{DIGITS, EXPONENT, NESTING};

use crate::common::{assert_refused, read};

const RING: &str = "polynomial(x,y)";

#[test]
fn nesting() {
    let horner = |depth| format!("{}x{}", "-(1 + x*".repeat(depth), ")^1".repeat(depth));
    assert!(
        read(RING, &*horner(NESTING))
            .unwrap()
            .starts_with("x^501 + x^499 - x^498")
    );
    assert_refused(RING, &[(&horner(NESTING + 1), "limit on nesting")]);
    for open in [
        "(",
        "[",
        "{",
        "<",
        "ideal ",
        "ideal(",
        "schubert(",
        r"\frac{",
        "matrix{{",
        "det ",
        "det(transpose(",
        "jacobian(",
        "intersect(",
        "symbolic(",
        "minors(1, 2*(",
    ] {
        assert_refused(RING, &[(&open.repeat(100_000), "limit on nesting")]);
    }
}

#[test]
fn nesting_needs_little_of_the_callers_stack() {
    let nested = format!("{}x{}", "(1 + ".repeat(NESTING), ")".repeat(NESTING));
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    let found = thread
        .spawn(move || read(RING, nested).unwrap())
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(found, "x + 500");
}

#[test]
fn long_input_needs_no_stack() {
    assert_eq!(
        read(RING, &*("x + ".repeat(200_000) + "y")).unwrap(),
        "200000*x + y"
    );
    assert_eq!(read(RING, &*("- ".repeat(200_001) + "y")).unwrap(), "-y");
    assert_eq!(read(RING, &*"x".repeat(50_000)).unwrap(), "x^50000");
}

#[test]
fn exponents() {
    assert_eq!(read(RING, "x^1048576").unwrap(), "x^1048576");
    let past = format!("x^{}", EXPONENT + 1);
    assert_refused(
        RING,
        &[
            (&past, "limit on an exponent"),
            ("x99999999999999999999", "limit on an exponent"),
            ("(x^1000000)^1000000", "past the limit"),
        ],
    );
}

#[test]
fn integers() {
    let long = "1234567890007".repeat(2_000);
    assert_eq!(read(RING, &*long).unwrap(), long);
    assert_refused(RING, &[(&"1".repeat(DIGITS + 1), "limit on an integer")]);
}

#[test]
fn no_mixture_of_tokens_panics() {
    let pieces = [
        "x",
        "p",
        "y2",
        "1",
        "0",
        "12",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "|",
        ",",
        ";",
        " ",
        "\n",
        "-",
        "+",
        "*",
        "/",
        "^",
        "_",
        "²",
        "₁",
        "=",
        ":",
        "..",
        ".",
        "$",
        "#",
        "%",
        "\\",
        "\\frac",
        "ideal",
        "minors",
        "schubert",
        "det(",
        "matrix{{",
        "}}",
        "generic",
        "join(",
        "meet(",
        "jacobian(",
        r"\begin{pmatrix}",
        r"\end{pmatrix}",
        "&",
        "Out[1]=",
        "\n     --------------------\n",
        "o1 = ",
        "o1 : ",
        "é",
        "\\mathit{a\\_b}",
        "\n 2\n",
        "\t",
        "\r",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for ring in [
        "matrix(2,2)",
        "flag(1,2;3)",
        "grassmannian(2,4) * polynomial(x)",
        RING,
    ] {
        for _ in 0..5_000 {
            let length = random.usize(1..9);
            let text: String = (0..length)
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            match read(ring, &*text) {
                Ok(_) => accepted += 1,
                Err(pasl_syntax::Error::Syntax(error)) => {
                    assert!(error.render(false).contains("-->"))
                }
                Err(other) => panic!("{text}: {other}"),
            }
        }
    }
    assert!(accepted > 500);
}
