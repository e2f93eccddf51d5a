//! The arithmetic of a [`GeneralField`]. Small fractions come first, and the rest goes by the field's kind.

use pasl_arith::{Domain, Finite};

use crate::general::Arithmetic;
use crate::number::{Form, Long, add_fractions, multiply_fractions};
use crate::{Field, GeneralField, Number};

impl GeneralField {
    fn add_in_full(&self, left: &Number, right: &Number) -> Number {
        if let Some(Arithmetic::Words(words)) = self.arithmetic() {
            return Number::from_word(words.add(&left.word(), &right.word()));
        }
        match (self.arithmetic(), left.as_fraction(), right.as_fraction()) {
            _ if self.is_zero(left) => right.clone(),
            _ if self.is_zero(right) => left.clone(),
            (_, Some(left), Some(right)) => add_fractions(&left, &right),
            (Some(Arithmetic::Simple(simple)), ..) => simple.add(left, right),
            (Some(Arithmetic::Functions(functions)), ..) => functions.add(left, right),
            _ => foreign(),
        }
    }

    fn multiply_in_full(&self, left: &Number, right: &Number) -> Number {
        if let Some(Arithmetic::Words(words)) = self.arithmetic() {
            return Number::from_word(words.multiply(&left.word(), &right.word()));
        }
        match (self.arithmetic(), left.as_fraction(), right.as_fraction()) {
            _ if self.is_zero(left) || self.is_zero(right) => Number::ZERO,
            (_, Some(left), Some(right)) => multiply_fractions(&left, &right),
            (Some(Arithmetic::Simple(simple)), ..) => simple.multiply(left, right),
            (Some(Arithmetic::Functions(functions)), ..) => functions.multiply(left, right),
            _ => foreign(),
        }
    }

    fn negate_in_full(&self, element: &Number) -> Number {
        match (self.arithmetic(), element.long()) {
            (Some(Arithmetic::Words(words)), _) => Number::from_word(words.negate(&element.word())),
            (_, Some(Long::Fraction(value))) => Number::from_lowest_terms(-value),
            (Some(Arithmetic::Simple(simple)), _) => simple.negate(element),
            (Some(Arithmetic::Functions(functions)), _) => functions.negate(element),
            (None, _) => foreign(),
        }
    }
}

fn foreign() -> ! {
    panic!("a number was given to a field that did not make it")
}

impl Domain for GeneralField {
    type Element = Number;

    #[inline]
    fn characteristic(&self) -> u64 {
        self.prime_field().map_or(0, Domain::characteristic)
    }

    #[inline]
    fn integer(&self, value: i64) -> Number {
        match self.prime_field() {
            None => Number::from_words(value.into(), 1),
            Some(prime) => Number::from_word(prime.integer(value)),
        }
    }

    #[inline]
    fn zero(&self) -> Number {
        Number::ZERO
    }

    #[inline]
    fn add(&self, left: &Number, right: &Number) -> Number {
        match (&left.0, &right.0) {
            (&Form::Small(a, b), &Form::Small(c, d)) => {
                let [a, b, c, d] = [a, b, c, d].map(i128::from);
                Number::from_words(a * d + c * b, b * d)
            }
            _ => self.add_in_full(left, right),
        }
    }

    #[inline]
    fn multiply(&self, left: &Number, right: &Number) -> Number {
        match (&left.0, &right.0) {
            (&Form::Small(a, b), &Form::Small(c, d)) => {
                let [a, b, c, d] = [a, b, c, d].map(i128::from);
                Number::from_words(a * c, b * d)
            }
            _ => self.multiply_in_full(left, right),
        }
    }

    #[inline]
    fn negate(&self, element: &Number) -> Number {
        match element.0 {
            Form::Small(numerator, denominator) => Number(Form::Small(-numerator, denominator)),
            _ => self.negate_in_full(element),
        }
    }

    fn inverse(&self, element: &Number) -> Option<Number> {
        (!self.is_zero(element)).then(|| match (self.arithmetic(), element.as_fraction()) {
            (Some(Arithmetic::Words(words)), _) => {
                Number::from_word(words.inverse(&element.word()).unwrap_or(0))
            }
            (_, Some(value)) => Number::from_lowest_terms(value.recip()),
            (Some(Arithmetic::Simple(simple)), _) => simple.inverse(element),
            (Some(Arithmetic::Functions(functions)), _) => functions.inverse(element),
            (None, _) => foreign(),
        })
    }

    #[inline]
    fn is_zero(&self, element: &Number) -> bool {
        matches!(element.0, Form::Small(0, _))
    }
}

/// For a field that has a [`size`](Field::size).
impl Finite for GeneralField {
    fn degree(&self) -> u32 {
        Self::degree(self).unwrap_or(1)
    }

    fn random(&self, random: &mut fastrand::Rng) -> Number {
        self.sample(random)
    }
}
