//! Options, arguments and files.

use crate::common::{assert_fails, piped, run, text, words};

#[test]
fn generators_may_start_with_a_dash_and_mix_with_options() {
    let printed = text(&words(
        "straighten -e*r -r=polynomial(e,r,v) -r^2 --field 5 -3 -- -v",
    ));
    assert_eq!(printed, "-e*r\n-r^2\n2\n-v\n");
    assert_eq!(
        text(&words("member -r polynomial(x,y) -e -x -e -y -x")),
        "yes\nno\n"
    );
    assert_eq!(text(&words("straighten -rmatrix(1,1) -x11")), "-(1|1)\n");
    assert_fails(&words("gb -r polynomial(u,v) -v"), 2, "--verbose");
    assert_fails(
        &words("member -r flag(1;2) -e [1] -e[2]"),
        2,
        "space after -e",
    );
}

#[test]
fn options_override_the_header_and_arguments_add_generators() {
    let file = "ring polynomial(x,y)\nfield GF(5)\norder lex\nideal\n  3x + y^2\n";
    assert_eq!(piped(&words("gb -f -"), file), "x + 2*y^2\n");
    assert_eq!(
        piped(&words("gb -f - --field QQ --order grevlex"), file),
        "y^2 + 3*x\n"
    );
    assert_eq!(piped(&words("gb -f - y"), file), "y\nx\n");
    assert_eq!(piped(&words("straighten -f - 6x"), file), "x\n");
    assert_eq!(
        piped(&words("gb -f - -r polynomial(y)"), "y^3\ny^2"),
        "y^2\n"
    );
    assert_eq!(
        piped(
            &words("straighten -f -"),
            "ring matrix(1,2)\nbase 0\nideal x_(0,1)"
        ),
        "(0|1)\n"
    );
}

#[test]
fn a_file_in_utf16_names_the_line_of_its_fault() {
    let file = "\u{feff}RING matrix(2,2)\r\nIdeal\r\n\t(1|2) − (3|1)\r\n".encode_utf16();
    let output = run(
        &words("gb -f -"),
        &file.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert_eq!(output.status.code(), Some(2));
    assert!(
        String::from_utf8(output.stderr)
            .unwrap()
            .contains("standard input:3:")
    );
}

#[test]
fn bad_input_has_status_2_and_a_reason() {
    for (line, message) in [
        ("gb", "no ring is given"),
        ("gb -r matirx(2,2)", "did you mean `matrix`"),
        ("gb -r matrix(0,2)", "is no ring"),
        ("gb -r grassmannian(5,3)", "larger than the space"),
        ("gb -r matrix(100000,100000)", "past the limit"),
        ("gb -r polynomial(x,x)", "declared twice"),
        ("gb -r matrix(2,2) --field GF(32001)", "not prime"),
        ("gb -r matrix(2,2) --field 1", "not prime"),
        ("gb -r matrix(2,2) --field 7 x11/14", "0 over GF(7)"),
        ("gb -r matrix(2,2) --order lex", "its orders are tableau"),
        (
            "gb -r polynomial(x) --order revlex",
            "its orders are grevlex",
        ),
        ("gb -r matrix(2,2) --order weights(1)", "weights in a row"),
        ("gb -r matrix(2,2) x11 ", "argument 2 is empty"),
        ("gb -r matrix(2,2) --ordr lex", "--order"),
        ("gb -r matrix(2,2) --json --format latex", "not both"),
        ("gb -r matrix(2,2) --timeout -1", "number of seconds"),
        ("gb -r matrix(2,2) --max-memory lots", "such as 512M"),
        ("gb -r matrix(2,2) --threads 0", "--threads"),
        ("gb -r matrix(20,20) minors(10)", "past the limit"),
        ("gb -f no-such-file.pasl", "cannot read no-such-file.pasl"),
        ("member -r matrix(2,2) -e y11 x11", "would name the same"),
        ("lcm -r matrix(2,2) x11", "takes 2"),
        ("lcm -r matrix(2,2) x11 x12x21", "standard monomial"),
    ] {
        assert_fails(&words(line), 2, message);
    }
}
