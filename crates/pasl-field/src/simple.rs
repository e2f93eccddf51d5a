//! Simple extensions whose elements do not fit in a word: polynomials modulo an irreducible one.

use pasl_arith::Univariate;
use pasl_arith::rows::trimmed;

use crate::number::Long;
use crate::{GeneralField, Number, Rationals};

#[derive(Clone)]
pub(crate) struct Simple {
    pub(crate) base: GeneralField,
    /// Monic, from the constant term up.
    pub(crate) modulus: Vec<Number>,
}

fn coordinates(element: &Number) -> &[Number] {
    match element.long() {
        Some(Long::Algebraic(coordinates)) => coordinates,
        _ if *element == Number::ZERO => &[],
        _ => std::slice::from_ref(element),
    }
}

impl Simple {
    /// The element with these coordinates, which may end in zeros.
    pub(crate) fn element(coordinates: Vec<Number>) -> Number {
        let mut coordinates = trimmed(&Rationals, coordinates);
        match coordinates.len() {
            0 | 1 => coordinates.pop().unwrap_or(Number::ZERO),
            _ => Number::from_long(Long::Algebraic(coordinates)),
        }
    }

    fn polynomials(&self) -> Univariate<'_, GeneralField> {
        Univariate::unbounded(&self.base)
    }

    pub(crate) fn add(&self, left: &Number, right: &Number) -> Number {
        Self::element(
            self.polynomials()
                .sum(coordinates(left), coordinates(right)),
        )
    }

    pub(crate) fn negate(&self, element: &Number) -> Number {
        Self::element(self.polynomials().difference(&[], coordinates(element)))
    }

    pub(crate) fn multiply(&self, left: &Number, right: &Number) -> Number {
        let product = (self.polynomials()).product(coordinates(left), coordinates(right));
        if product.len() < self.modulus.len() {
            return Self::element(product);
        }
        let remainder = self.polynomials().remainder(&product, &self.modulus);
        Self::element(remainder.expect("no bound is set"))
    }

    /// The inverse of an element that is not 0.
    pub(crate) fn inverse(&self, element: &Number) -> Number {
        let inverse = (self.polynomials()).inverse(coordinates(element), &self.modulus);
        Self::element(inverse.ok().flatten().expect("the modulus is irreducible"))
    }
}
