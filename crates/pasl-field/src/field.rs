//! What algorithms may ask of a field.

use std::fmt::Display;

use num_bigint::BigUint;
use num_rational::BigRational;
use pasl_arith::Domain;
use pasl_budget::{Error, Result};

use crate::{Constant, GeneralField, Number, PrimeField};

/// How many rows elimination reduces side by side.
pub const LANES: usize = 8;

/// One column of [`LANES`] dense rows.
pub type Lanes<F> = [<F as Domain>::Element; LANES];

mod sealed {
    pub trait Sealed {}
    impl Sealed for crate::PrimeField {}
    impl Sealed for crate::GeneralField {}
}

/// What sort of field it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// QQ.
    Rationals,
    /// GF(p).
    Prime,
    /// GF(p) with a root of an irreducible polynomial.
    Finite,
    /// QQ with a root of an irreducible polynomial.
    NumberField,
    /// Rational functions in parameters, over QQ or GF(p).
    Functions,
}

/// A field of coefficients. Its arithmetic is that of a [`Domain`], and it displays as its name.
///
/// Characteristic 0 does not mean QQ, nor does characteristic p mean GF(p) or a finite field. An
/// algorithm asks for what it needs: [`is_rationals`](Self::is_rationals), [`size`](Self::size), or
/// [`as_fraction`](Self::as_fraction) of the elements that it was given.
///
/// The trait is sealed, so that the engines are compiled only twice: for [`PrimeField`], and for
/// [`GeneralField`], which can be any field.
pub trait Field: Domain + sealed::Sealed + Display + Eq + 'static {
    /// What sort of field it is.
    fn kind(&self) -> Kind;

    /// The same field, as a value of the type that can be any.
    fn general(&self) -> GeneralField;

    /// The inverse of [`general`](Self::general), if this type can be that field.
    fn from_general(field: &GeneralField) -> Option<Self>;

    /// The same element, in [`general`](Self::general).
    fn to_number(element: &Self::Element) -> Number;

    /// The inverse of [`to_number`](Self::to_number).
    fn from_number(number: &Number) -> Self::Element;

    /// The image of a fraction. It fails if the denominator is 0 in the field.
    fn fraction(&self, value: &BigRational) -> Result<Self::Element>;

    /// The element as a fraction, if it lies in the prime field. A residue modulo p is given as the
    /// integer in (-p/2, p/2].
    fn as_fraction(&self, element: &Self::Element) -> Option<BigRational>;

    /// An element by chance. In a finite field all are equally likely.
    fn sample(&self, random: &mut fastrand::Rng) -> Self::Element;

    /// Whether it is QQ.
    fn is_rationals(&self) -> bool {
        self.kind() == Kind::Rationals
    }

    /// Whether it is QQ or GF(p), so that every element is a fraction.
    fn is_prime_field(&self) -> bool {
        matches!(self.kind(), Kind::Rationals | Kind::Prime)
    }

    /// The number of elements, if that is finite.
    fn size(&self) -> Option<BigUint> {
        let degree = self.general().degree()?;
        (self.characteristic() > 0).then(|| BigUint::from(self.characteristic()).pow(degree))
    }

    /// The names of the generator or the parameters. A prime field has none.
    fn names(&self) -> &[String] {
        &[]
    }

    /// The generator or the parameter that has this name.
    fn named(&self, name: &str) -> Option<Self::Element> {
        let place = self.names().iter().position(|own| own == name)?;
        Some(Self::from_number(&self.general().generator(place)))
    }

    /// The element as a value that can be printed, or be moved to another field.
    fn constant(&self, element: &Self::Element) -> Constant {
        match self.as_fraction(element) {
            Some(fraction) => Constant::Fraction(fraction),
            None => Constant::Other(self.general(), Self::to_number(element)),
        }
    }

    /// The element that a constant stands for. One that is no fraction has a value only in its own
    /// field.
    fn element(&self, constant: &Constant) -> Result<Self::Element> {
        match constant {
            Constant::Fraction(value) => self.fraction(value),
            Constant::Other(own, value) if *own == self.general() => Ok(Self::from_number(value)),
            Constant::Other(own, _) => Err(Error::Invalid(format!(
                "{constant:#} is in {own}, and has no value in {self}"
            ))),
        }
    }

    /// Records that an answer rests on this element having a value other than 0. Over parameters,
    /// it joins the [`assumptions`](GeneralField::assumptions), as every element that is inverted does.
    #[inline]
    fn assume_nonzero(&self, _element: &Self::Element) {}

    /// About how many bits the element takes.
    fn bits(&self, _element: &Self::Element) -> u64 {
        64
    }

    /// Whether the element has outgrown machine words, or is a fraction that is slow to add.
    fn is_large(&self, _element: &Self::Element) -> bool {
        false
    }

    /// This field, if its type is [`PrimeField`].
    fn as_prime(&self) -> Option<&PrimeField> {
        None
    }

    /// The elements of a [`PrimeField`] as the numbers that they are. Other types give none.
    fn as_residues(_elements: &[Self::Element]) -> &[u64] {
        &[]
    }

    /// The inverse of [`as_residues`](Self::as_residues).
    fn from_residues(_residues: Vec<u64>) -> Vec<Self::Element> {
        Vec::new()
    }

    /// Adds `factors[lane]` times a sparse row to each dense row. The sums may be left unreduced.
    fn add_multiples(
        &self,
        sums: &mut [Lanes<Self>],
        factors: &Lanes<Self>,
        columns: &[u32],
        coefficients: &[Self::Element],
    ) {
        let lanes = factors.iter().enumerate();
        for (lane, factor) in lanes.filter(|(_, factor)| !self.is_zero(factor)) {
            for (&column, coefficient) in columns.iter().zip(coefficients) {
                let sum = &mut sums[column as usize][lane];
                *sum = self.add(sum, &self.multiply(factor, coefficient));
            }
        }
    }

    /// The element that a sum left by [`add_multiples`](Self::add_multiples) stands for.
    fn settle(&self, sum: Self::Element) -> Self::Element {
        sum
    }
}
