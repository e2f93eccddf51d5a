//! Elements as text, LaTeX or drawings. Each can be read back.

mod latex;
mod printer;
mod tableaux;

use std::fmt::Write;

use itertools::Itertools;

use pasl_core::{
    Algebra, Ambient, Constant, Field, Monomial, Polynomial, Ring, Structure, Symbol, Vector,
};

pub use self::printer::Printer;
use crate::Notation;
use crate::limits::DENSE_ENTRIES;

/// A way to print an element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Canonical text, on one line: `5/2*[1,2]^2*[3,4] + 1`.
    #[default]
    Text,
    /// A formula for math mode that needs no package: `\frac{5}{2} [1,2]^{2} [3,4] + 1`.
    Latex,
    /// Canonical text, and under it the tableau of each term, drawn in comment lines.
    Tableaux,
}

/// A term, with indices in the notation's base.
struct Term {
    /// What comes before it: nothing or `-` for the first term, and else ` + ` or ` - `.
    sign: &'static str,
    /// The coefficient without that sign, unless it goes without saying.
    size: Option<Constant>,
    factors: Vec<(Symbol, u64)>,
}

impl Term {
    fn text(&self) -> String {
        let size = self.size.iter().map(Constant::to_string);
        let factors = (!self.factors.is_empty()).then(|| product(&self.factors));
        self.sign.to_owned() + &size.chain(factors).join("*")
    }
}

/// Powers of symbols as canonical text, which is empty if there are none.
fn product(factors: &[(Symbol, u64)]) -> String {
    let mut text = String::new();
    write_product(&mut text, factors.iter().cloned());
    text
}

fn write_product(text: &mut String, factors: impl IntoIterator<Item = (Symbol, u64)>) {
    for (number, (symbol, exponent)) in factors.into_iter().enumerate() {
        text.extend((number > 0).then_some('*'));
        // Writing to a string cannot fail.
        _ = match exponent {
            1 => write!(text, "{symbol}"),
            _ => write!(text, "{symbol}^{exponent}"),
        };
    }
}

impl Notation {
    /// Prints an element of `ring`, or of a free module as `{f, g}`.
    pub fn print<F: Field>(&self, ring: &Ring<F>, element: &Polynomial<F>, style: Style) -> String {
        if let Structure::Module(module) = ring.algebra().structure() {
            let scalars = ring.with_algebra(module.algebra().clone());
            return self.print_vector(&scalars, &Ambient::new(ring).vector(element), style);
        }
        let terms = self.terms(ring, element);
        match style {
            _ if element.is_zero() => "0".into(),
            Style::Text => terms.map(|term| term.text()).collect(),
            Style::Latex => latex::sum(self, terms),
            Style::Tableaux => self.print(ring, element, Style::Text) + &tableaux::draw(terms),
        }
    }

    /// Prints elements of `ring` as the entries of a module element, `{f, g}`. One that is longer than
    /// [`DENSE_ENTRIES`](crate::limits::DENSE_ENTRIES) names only its nonzero entries, as in
    /// `sparse(900; 1: f, 17: g)`.
    pub fn print_vector<F: Field>(
        &self,
        ring: &Ring<F>,
        vector: &Vector<F>,
        style: Style,
    ) -> String {
        let (len, print) = (vector.len(), |entry| self.print(ring, entry, style));
        let list = || vector.iter().map(print).join(", ");
        let nonzero = vector
            .nonzero()
            .iter()
            .map(|(position, entry)| (position + 1, entry));
        let sparse = || {
            nonzero
                .clone()
                .map(|(number, entry)| format!("{number}: {}", print(entry)))
                .join(", ")
        };
        match style {
            Style::Text if len > DENSE_ENTRIES => format!("sparse({len}; {})", sparse()),
            Style::Latex if len > DENSE_ENTRIES => {
                format!(r"\mathrm{{sparse}}({len}; {})", sparse())
            }
            Style::Text => format!("{{{}}}", list()),
            Style::Latex => format!(r"\{{{}\}}", list()),
            Style::Tableaux => {
                let mut text = self.print_vector(ring, vector, Style::Text);
                for (number, entry) in nonzero {
                    let drawing = tableaux::draw(self.terms(ring, entry));
                    if !drawing.is_empty() {
                        text += &format!("\n# entry {number}{drawing}");
                    }
                }
                text
            }
        }
    }

    fn terms<F: Field>(
        &self,
        ring: &Ring<F>,
        element: &Polynomial<F>,
    ) -> impl Iterator<Item = Term> {
        let algebra = ring.algebra();
        let terms = element.terms().enumerate();
        terms.map(move |(position, (monomial, coefficient))| {
            let (is_negative, size) = ring.field().constant(coefficient).split_sign();
            let signs = if position == 0 {
                ["", "-"]
            } else {
                [" + ", " - "]
            };
            Term {
                sign: signs[usize::from(is_negative)],
                size: Some(size).filter(|size| !size.is_one() || monomial.is_one()),
                factors: self.factors(&**algebra, monomial),
            }
        })
    }

    fn factors(&self, algebra: &dyn Algebra, monomial: &Monomial) -> Vec<(Symbol, u64)> {
        let factors = algebra.factors(monomial).into_iter();
        factors
            .map(|(generator, exponent)| (self.shift(algebra.symbol(&generator)), exponent))
            .collect()
    }

    /// The symbol with its indices in the notation's base, and with the name of its matrix.
    pub fn shift(&self, mut symbol: Symbol) -> Symbol {
        let shift = |index: &mut u32| *index = (*index + self.first_index()).saturating_sub(1);
        symbol.indices_mut().into_iter().flatten().for_each(shift);
        match symbol {
            Symbol::Name(_) => symbol,
            indexed => indexed.of(self.label()),
        }
    }
}
