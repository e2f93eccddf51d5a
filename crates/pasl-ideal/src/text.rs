//! An ideal as text that reads back.

use itertools::{Itertools, join};
use pasl_core::Field;
use pasl_syntax::{Notation, Printer};

use super::{Expression, Ideal, Side};

impl<F: Field> Ideal<F> {
    /// The expression, with no name from a `let` and with unlisted ideals still unlisted.
    pub fn text(&self, notation: &Notation, printer: &mut Printer<F>) -> String {
        let mut all = |parts: &[Self], separator: &str| {
            parts
                .iter()
                .map(|part| part.text(notation, printer))
                .join(separator)
        };
        let indices =
            |side: &[u32]| join(side.iter().map(|at| at - 1 + notation.first_index()), ",");
        match self.expression() {
            Expression::Generators(generators) => {
                let mut texts = generators.iter().map(|generator| printer.print(generator));
                format!("ideal({})", texts.join(", "))
            }
            Expression::Minors(squares) => match &squares.within {
                Some([rows, columns]) => {
                    format!(
                        "minors({}; {} | {})",
                        squares.size,
                        indices(rows),
                        indices(columns)
                    )
                }
                None => format!("minors({})", squares.size),
            },
            Expression::Permanents(squares) => format!("permanents({})", squares.size),
            Expression::Pfaffians(size) => format!("pfaffians({size})"),
            Expression::Schubert(least) => format!("schubert({})", notation.shift(least.clone())),
            Expression::MatrixSchubert(permutation) => {
                format!("matrix_schubert({})", indices(permutation))
            }
            Expression::Shape(shape) if shape.size() == 0 => "shape(0)".into(),
            Expression::Shape(shape) => format!("shape{shape}"),
            Expression::Orbit(base, side, factor) => {
                let side = match side {
                    Some(Side::Rows) => "; rows",
                    Some(Side::Columns) => "; columns",
                    None => "",
                };
                let factor = factor
                    .as_ref()
                    .map_or(String::new(), |name| format!("; {name}"));
                format!("orbit({}{side}{factor})", base.text(notation, printer))
            }
            Expression::Sum(parts) => format!("ideal({})", all(parts, ", ")),
            Expression::Product(parts) => format!("({})", all(parts, "*")),
            Expression::Intersection(parts) => format!("intersect({})", all(parts, ", ")),
            Expression::Power(base, exponent) => {
                format!("({})^{exponent}", base.text(notation, printer))
            }
            Expression::Symbolic(base, exponent) => {
                format!("symbolic({}, {exponent})", base.text(notation, printer))
            }
        }
    }
}
