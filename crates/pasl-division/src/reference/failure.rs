//! Why some elements are not a basis.

use pasl_core::{Field, Polynomial, Ring};

use super::pairs::Pair;

/// Why some elements are not a basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure<F: Field> {
    /// The pair that fails. There is none if all reduce to zero and the Hilbert test fails.
    pub pair: Option<Pair>,
    /// A nonzero element of their ideal, with no term that one of their leading monomials divides.
    pub remainder: Polynomial<F>,
}

impl<F: Field> Failure<F> {
    /// A sentence that names the failing pair, given the elements that were checked.
    pub fn describe(&self, ring: &Ring<F>, elements: &[Polynomial<F>]) -> String {
        let text = |element: &Polynomial<F>| ring.display(element).to_string();
        let name = |position: usize| {
            let element = elements.get(position).map(text).unwrap_or_default();
            format!("element {} ({element})", position + 1)
        };
        let culprit = match &self.pair {
            Some(Pair::S {
                first,
                second,
                multiple,
            }) => {
                let multiple = text(&ring.monomial(multiple.clone()));
                format!(
                    "the S-pair of {} and {} at {multiple}",
                    name(*first),
                    name(*second)
                )
            }
            Some(Pair::Annihilator { element, factor }) => {
                let powers = ring.algebra().factors(factor).into_iter();
                let powers: Vec<String> = powers
                    .map(|(generator, exponent)| {
                        match (ring.algebra().symbol(&generator), exponent) {
                            (symbol, 1) => symbol.to_string(),
                            (symbol, _) => format!("{symbol}^{exponent}"),
                        }
                    })
                    .collect();
                format!(
                    "the annihilator pair of {} and {}",
                    name(*element),
                    powers.join("*")
                )
            }
            None => "the Hilbert test fails: an element of the ideal".into(),
        };
        format!("{culprit} leaves the remainder {}", text(&self.remainder))
    }
}
