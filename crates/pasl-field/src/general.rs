//! The field that is chosen at run time.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;
use pasl_arith::{Domain, Finite};
use pasl_budget::{Error, Result};

use crate::constant::{Terms, polynomial};
use crate::functions::Functions;
use crate::number::{Form, Long};
use crate::packed::Packed;
use crate::simple::Simple;
use crate::{Field, Kind, Number, PrimeField};

/// Once denominators reach this, their greatest common divisors cost more than work modulo primes.
const MIN_LARGE_DENOMINATOR: i64 = 1 << 16;

/// Any field, chosen at run time: QQ, a finite field, a number field, or rational functions.
///
/// Clones are cheap. Fields are equal when they have the same prime field, names and modulus.
#[derive(Clone, Default)]
pub struct GeneralField(pub(crate) Option<Arc<Description>>);

/// The field of rational numbers.
#[allow(non_upper_case_globals)]
pub const Rationals: GeneralField = GeneralField(None);

/// The type of [`Rationals`](const@Rationals), as written by code that works over QQ alone.
pub type Rationals = GeneralField;

/// A field other than QQ.
#[derive(Clone)]
pub(crate) struct Description {
    /// The prime field, unless that is QQ.
    pub(crate) prime: Option<PrimeField>,
    pub(crate) names: Vec<String>,
    /// The generator's monic polynomial over the prime field, lowest first, if there is a generator.
    pub(crate) modulus: Vec<Number>,
    /// For a field that was asked for by its size, whether the modulus is the Conway polynomial.
    pub(crate) is_conway: Option<bool>,
    pub(crate) arithmetic: Arithmetic,
}

#[derive(Clone)]
pub(crate) enum Arithmetic {
    Words(Packed),
    Simple(Simple),
    Functions(Functions),
}

impl GeneralField {
    /// The prime field.
    pub fn base(&self) -> Self {
        self.prime_field().map_or(Rationals, Field::general)
    }

    #[inline]
    pub(crate) fn prime_field(&self) -> Option<&PrimeField> {
        self.0.as_ref()?.prime.as_ref()
    }

    #[inline]
    pub(crate) fn arithmetic(&self) -> Option<&Arithmetic> {
        self.0.as_ref().map(|own| &own.arithmetic)
    }

    /// The same field on machine words, if it is finite and its elements fit in one.
    pub fn packed(&self) -> Option<&Packed> {
        match self.arithmetic() {
            Some(Arithmetic::Words(words)) => Some(words),
            _ => None,
        }
    }

    /// The dimension over the prime field, if that is finite.
    pub fn degree(&self) -> Option<u32> {
        (self.kind() != Kind::Functions).then(|| self.modulus().len().max(2) as u32 - 1)
    }

    /// The generator's monic polynomial, as numbers of the prime field from the constant term up. It
    /// is empty if the field has no generator.
    pub fn modulus(&self) -> &[Number] {
        self.0.as_ref().map_or(&[], |own| &own.modulus)
    }

    /// That polynomial as text.
    pub fn modulus_text(&self) -> String {
        polynomial(self.names(), &self.univariate_terms(self.modulus()))
    }

    /// Whether it is GF(q) by that name, with a root of the Conway polynomial for its generator.
    pub fn is_conway(&self) -> bool {
        self.0
            .as_ref()
            .is_some_and(|own| own.is_conway == Some(true))
    }

    /// Whether it was asked for as GF(q), and has another generator as that polynomial is not known.
    pub fn lacks_conway(&self) -> bool {
        self.0
            .as_ref()
            .is_some_and(|own| own.is_conway == Some(false))
    }

    /// The generator or the parameter with this place among the [`names`](Field::names).
    pub fn generator(&self, place: usize) -> Number {
        match (self.arithmetic(), self.modulus()) {
            (Some(Arithmetic::Functions(functions)), _) => functions.parameter(place),
            (_, [root, _]) => self.negate(root),
            _ => self.combination(&[self.zero(), self.one()]),
        }
    }

    /// The coefficients of an element on the powers of the generator, lowest first and without zeros
    /// at the end. Over parameters the element is its own coefficient.
    pub fn coordinates(&self, element: &Number) -> Vec<Number> {
        let mut coordinates = match (self.arithmetic(), element.long()) {
            (Some(Arithmetic::Words(words)), _) => {
                (words.unpack(element.word()).map(Number::from_word)).collect()
            }
            (_, Some(Long::Algebraic(coordinates))) => coordinates.clone(),
            _ => vec![element.clone()],
        };
        while coordinates.pop_if(|last| self.is_zero(last)).is_some() {}
        coordinates
    }

    /// The element with these [`coordinates`](Self::coordinates), at most as many as the degree.
    pub fn combination(&self, coordinates: &[Number]) -> Number {
        match self.arithmetic() {
            Some(Arithmetic::Words(words)) => {
                Number::from_word(words.pack(coordinates.iter().map(Number::word)))
            }
            _ => Simple::element(coordinates.to_vec()),
        }
    }

    /// The numerator and the denominator of an element, as polynomials in the names. Unless the
    /// denominator has a parameter, it is 1.
    pub fn terms(&self, element: &Number) -> [Terms; 2] {
        match (self.arithmetic(), element.long()) {
            (Some(Arithmetic::Functions(functions)), Some(Long::Function(function))) => {
                functions.terms(function)
            }
            _ => [self.coordinates(element), vec![self.one()]]
                .map(|coordinates| self.univariate_terms(&coordinates)),
        }
    }

    fn univariate_terms(&self, coefficients: &[Number]) -> Terms {
        let term = |(exponent, value): (usize, &Number)| {
            let mut exponents = vec![0; self.names().len()];
            exponents
                .iter_mut()
                .take(1)
                .for_each(|own| *own = exponent as u64);
            Some((
                self.as_fraction(value).filter(|own| !own.is_zero())?,
                exponents,
            ))
        };
        coefficients
            .iter()
            .enumerate()
            .rev()
            .filter_map(term)
            .collect()
    }

    /// The value of an element in another field, where the names have these `values`. There is none
    /// if a denominator is 0 there. The value of a generator must be a root of its polynomial.
    pub fn evaluate<F: Field>(
        &self,
        element: &Number,
        target: &F,
        values: &[F::Element],
    ) -> Option<F::Element> {
        let value = |terms: Terms| {
            terms
                .iter()
                .try_fold(target.zero(), |sum, (value, exponents)| {
                    let powers = values.iter().zip(exponents);
                    let term =
                        powers.fold(target.fraction(value).ok()?, |term, (base, &exponent)| {
                            target.multiply(&term, &target.power(base, exponent))
                        });
                    Some(target.add(&sum, &term))
                })
        };
        let [numerator, denominator] = self.terms(element).map(value);
        Some(target.multiply(&numerator?, &target.inverse(&denominator?)?))
    }

    /// An element of the prime field as a fraction. [`Field::as_fraction`] takes any element.
    ///
    /// # Panics
    ///
    /// If the element is not in the prime field.
    pub fn to_fraction(&self, element: &Number) -> BigRational {
        (self.as_fraction(element)).expect("the element is in the prime field")
    }
}

impl Field for GeneralField {
    #[inline]
    fn kind(&self) -> Kind {
        match self.0.as_deref() {
            None => Kind::Rationals,
            Some(own) if own.names.is_empty() => Kind::Prime,
            Some(own) if own.modulus.is_empty() => Kind::Functions,
            Some(own) if own.prime.is_some() => Kind::Finite,
            Some(_) => Kind::NumberField,
        }
    }

    fn general(&self) -> Self {
        self.clone()
    }

    fn from_general(field: &Self) -> Option<Self> {
        Some(field.clone())
    }

    #[inline]
    fn to_number(element: &Number) -> Number {
        element.clone()
    }

    #[inline]
    fn from_number(number: &Number) -> Number {
        number.clone()
    }

    fn fraction(&self, value: &BigRational) -> Result<Number> {
        match self.prime_field() {
            Some(prime) => prime.fraction(value).map(Number::from_word),
            None if value.denom().is_zero() => Err(Error::Invalid("division by zero".into())),
            None => Ok(Number::from_fraction(value)),
        }
    }

    fn as_fraction(&self, element: &Number) -> Option<BigRational> {
        match (&element.0, self.prime_field()) {
            (Form::Word(word), Some(prime)) => {
                (*word < prime.characteristic()).then(|| prime.to_fraction(word))
            }
            _ => element.as_fraction().map(std::borrow::Cow::into_owned),
        }
    }

    fn sample(&self, random: &mut fastrand::Rng) -> Number {
        if let Some(words) = self.packed() {
            return Number::from_word(words.random(random));
        }
        let mut scalar = || match self.prime_field() {
            Some(prime) => Number::from_word(prime.sample(random)),
            None => self.integer(random.i64(..) >> random.u32(0..64)),
        };
        match self.degree() {
            Some(degree) => self.combination(&Vec::from_iter((0..degree).map(|_| scalar()))),
            None => (0..self.names().len()).fold(scalar(), |sum, place| {
                self.add(&sum, &self.multiply(&scalar(), &self.generator(place)))
            }),
        }
    }

    fn names(&self) -> &[String] {
        self.0.as_ref().map_or(&[], |own| &own.names)
    }

    #[inline]
    fn assume_nonzero(&self, element: &Number) {
        if let Some(Arithmetic::Functions(functions)) = self.arithmetic() {
            functions.assume_nonzero(element);
        }
    }

    fn bits(&self, element: &Number) -> u64 {
        match element.long() {
            None => 64,
            Some(Long::Fraction(value)) => value.numer().bits() + value.denom().bits(),
            Some(Long::Algebraic(parts)) => parts.iter().map(|part| self.bits(part)).sum(),
            Some(Long::Function(function)) => function.bits(),
        }
    }

    #[inline]
    fn is_large(&self, element: &Number) -> bool {
        match &element.0 {
            &Form::Small(_, denominator) => denominator >= MIN_LARGE_DENOMINATOR,
            Form::Word(_) => false,
            Form::Long(long) => long.is_large(),
        }
    }
}

impl Long {
    fn is_large(&self) -> bool {
        match self {
            Self::Fraction(_) => true,
            Self::Algebraic(parts) => parts.iter().any(|part| Rationals.is_large(part)),
            Self::Function(function) => function.is_large(),
        }
    }
}

impl PartialEq for GeneralField {
    fn eq(&self, other: &Self) -> bool {
        self.prime_field() == other.prime_field()
            && self.names() == other.names()
            && self.modulus() == other.modulus()
    }
}

impl Eq for GeneralField {}

impl Hash for GeneralField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.characteristic(), self.names(), self.modulus()).hash(state);
    }
}

impl fmt::Display for GeneralField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (prime, names) = (self.characteristic(), self.names().join(","));
        if let (true, Some(degree)) = (self.is_conway(), self.degree()) {
            let size = (prime.checked_pow(degree).filter(|size| size >> 32 == 0))
                .map_or_else(|| format!("{prime}^{degree}"), |size| size.to_string());
            return match &*names {
                Self::GENERATOR => write!(formatter, "GF({size})"),
                _ => write!(formatter, "GF({size}, {names})"),
            };
        }
        match prime {
            0 => formatter.write_str("QQ")?,
            _ => write!(formatter, "GF({prime})")?,
        }
        match self.kind() {
            Kind::Rationals | Kind::Prime => Ok(()),
            Kind::Functions => write!(formatter, "({names})"),
            _ => write!(formatter, "[{names}]/({})", self.modulus_text()),
        }
    }
}

impl fmt::Debug for GeneralField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
