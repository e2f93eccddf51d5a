use pasl_syntax::{Notation, Style, parse};

use crate::common::{read, ring};

fn print(name: &str, text: &str, style: Style) -> String {
    let ring = ring(name.trim_end_matches(" from 0"));
    let notation = Notation::of(&ring)
        .unwrap()
        .zero_based(name.ends_with(" from 0"));
    notation.print(&ring, &parse(&ring, text).unwrap(), style)
}

#[test]
fn every_style_reads_back() {
    for (ring, text) in [
        ("matrix(3,3)", "-(x13 x22 x31 - 5/2 x11 + 7)^3"),
        ("matrix(11,11) from 0", "(1,11|10,11)^2 - 1"),
        ("grassmannian(3,6)", "([145][236] - 1/3)^3 + [123]^30"),
        ("flag(1,2;12)", "[12][1,2] - 2[1]"),
        (
            "polynomial(quit,I,a_b,x1,x_1,y2,z[1,2],w(3),α,αx_2,t',ideal)",
            "(quit + I + a_b + x1 + x_1 + y2 + z[1,2] + w(3) + α + αx_2 + t' - ideal/2)^2",
        ),
        ("polynomial(x)", "0"),
    ] {
        let expected = read(ring.trim_end_matches(" from 0"), text).unwrap();
        for style in [Style::Text, Style::Latex, Style::Tableaux] {
            let printed = print(ring, text, style);
            assert_eq!(read(ring, &*printed).unwrap(), expected, "{printed}");
        }
        assert_eq!(
            print(ring.trim_end_matches(" from 0"), text, Style::Text),
            expected
        );
    }
}

#[test]
fn latex() {
    let printed = print("matrix(2,2)", "5/2*(1|1)^2 - (1,2|1,2)", Style::Latex);
    assert_eq!(printed, r"\frac{5}{2} (1 \mid 1)^{2} - (1,2 \mid 1,2)");
    let printed = print("polynomial(a_b,x1,β)", "a_b*x1^2*β", Style::Latex);
    assert_eq!(printed, r"\mathit{a\_b} x_{1}^{2} \beta");
}

#[test]
fn tableaux() {
    let expected = "\
(1,2|1,3)*(2|3) - 2*(1|1)
# ┌───┬───┐ ┌───┬───┐     ┌───┐ ┌───┐
# │ 1 │ 2 │ │ 1 │ 3 │ - 2 │ 1 │ │ 1 │
# ├───┼───┘ ├───┼───┘     └───┘ └───┘
# │ 2 │     │ 3 │
# └───┘     └───┘";
    assert_eq!(
        print("matrix(3,3)", "(12|13)(2|3) - 2x11", Style::Tableaux),
        expected
    );
}
