//! Rational functions in parameters, and the record of what was assumed not to vanish.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::atomic::{self, AtomicBool};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigInt;
use num_rational::BigRational;
use pasl_arith::{Domain, Integer, Integers};
use pasl_budget::{Budget, Result};
use pasl_poly::{Exponents, Polynomials, Sparse};

use crate::general::{Arithmetic, Description};
use crate::number::{Form, Long};
use crate::{Field, GeneralField, Number, Terms};

/// With more terms than this, greatest common divisors cost more than work at points.
const MAX_SHORT_TERMS: usize = 12;

/// A quotient of polynomials that share no factor, not even an integer. The denominator comes first.
/// It is monic in characteristic p, and else has a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Function([Sparse; 2]);

impl Function {
    fn coefficients(&self) -> impl Iterator<Item = &Integer> {
        self.0.iter().flat_map(Sparse::terms).map(|term| &term.1)
    }

    pub(crate) fn bits(&self) -> u64 {
        self.coefficients().map(|value| 256 + value.bits()).sum()
    }

    pub(crate) fn is_large(&self) -> bool {
        self.0[0].len() + self.0[1].len() > MAX_SHORT_TERMS
            || self.coefficients().any(|value| value.bits() > 64)
    }
}

#[derive(Clone)]
pub(crate) struct Functions {
    integers: Integers,
    parameters: usize,
    /// A field's arithmetic cannot fail, so this bounds nothing but by the memory that there is.
    budget: Budget,
    assumed: Arc<Mutex<BTreeSet<Sparse>>>,
    assumes_irreducible: Arc<AtomicBool>,
}

fn unbounded<T>(outcome: Result<T>) -> T {
    outcome.expect("there is memory for one rational function")
}

impl Functions {
    pub(crate) fn new(characteristic: u64, parameters: usize) -> Self {
        Self {
            integers: Integers::of_characteristic(characteristic),
            parameters,
            budget: Budget::default().with_max_memory(u64::MAX),
            assumed: Arc::default(),
            assumes_irreducible: Arc::default(),
        }
    }

    fn ring(&self) -> Polynomials<'_> {
        Polynomials::new(&self.integers, &self.budget)
    }

    fn assumed(&self) -> MutexGuard<'_, BTreeSet<Sparse>> {
        self.assumed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn parameter(&self, place: usize) -> Number {
        self.number(Sparse::variable(place), Sparse::one())
    }

    /// The denominator and the numerator of any element.
    fn sides<'a>(&self, element: &'a Number) -> Cow<'a, [Sparse; 2]> {
        let integers = match (element.long(), element.as_fraction()) {
            (Some(Long::Function(Function(sides))), _) => return Cow::Borrowed(sides),
            (_, Some(value)) => [value.denom(), value.numer()].map(|side| side.clone().into()),
            _ => [Integer::ONE, self.integers.integer(element.word() as i64)],
        };
        Cow::Owned(integers.map(|value| self.ring().collect(vec![(Exponents::ONE, value)])))
    }

    /// The quotient of polynomials that share at most a number.
    fn number(&self, numerator: Sparse, denominator: Sparse) -> Number {
        if numerator.is_zero() {
            return Number::ZERO;
        }
        let mut sides = [denominator, numerator];
        self.ring().normalize(&mut sides);
        if !sides.iter().all(Sparse::is_constant) {
            return Number::from_long(Long::Function(Function(sides)));
        }
        let [denominator, numerator] = sides.each_ref().map(|side| &side.terms()[0].1);
        match self.integers.prime_field() {
            Some(prime) => Number::from_word(numerator.residue(prime)),
            None => Number::from_lowest_terms(BigRational::new_raw(
                numerator.clone().into(),
                denominator.clone().into(),
            )),
        }
    }

    pub(crate) fn terms(&self, Function([denominator, numerator]): &Function) -> [Terms; 2] {
        let divisor: BigInt = match denominator.is_constant() {
            true => denominator.terms()[0].1.clone().into(),
            false => 1.into(),
        };
        let term = |(monomial, value): &(Exponents, Integer)| {
            let value = match divisor.bits() {
                1 => BigRational::from_integer(value.clone().into()),
                _ => BigRational::new(value.clone().into(), divisor.clone()),
            };
            (value, monomial.to_vec(self.parameters))
        };
        [numerator, denominator].map(|side| side.terms().iter().map(term).collect())
    }

    fn product(&self, left: &Sparse, right: &Sparse) -> Sparse {
        unbounded(self.ring().multiply(left, right))
    }

    /// The common factor of two polynomials, and what it leaves of each.
    fn split(&self, left: &Sparse, right: &Sparse) -> [Sparse; 3] {
        unbounded(self.ring().gcd_with_cofactors(left.clone(), right.clone()))
    }

    /// Only the common part of the denominators can cancel.
    pub(crate) fn add(&self, left: &Number, right: &Number) -> Number {
        let (left, right) = (self.sides(left), self.sides(right));
        let [shared, left_rest, right_rest] = self.split(&left[0], &right[0]);
        let sum = self.ring().add(
            &self.product(&left[1], &right_rest),
            &self.product(&right[1], &left_rest),
        );
        let [_, numerator, shared] = self.split(&sum, &shared);
        self.number(
            numerator,
            self.product(&self.product(&left_rest, &right_rest), &shared),
        )
    }

    pub(crate) fn multiply(&self, left: &Number, right: &Number) -> Number {
        let is_one = |own: &Number| matches!(own.0, Form::Small(1, 1) | Form::Word(1));
        if is_one(left) || is_one(right) {
            return if is_one(left) { right } else { left }.clone();
        }
        let (left, right) = (self.sides(left), self.sides(right));
        let [_, left_top, right_bottom] = self.split(&left[1], &right[0]);
        let [_, right_top, left_bottom] = self.split(&right[1], &left[0]);
        self.number(
            self.product(&left_top, &right_top),
            self.product(&left_bottom, &right_bottom),
        )
    }

    pub(crate) fn negate(&self, element: &Number) -> Number {
        let [denominator, numerator] = self.sides(element).into_owned();
        self.number(self.ring().negate(numerator), denominator)
    }

    pub(crate) fn inverse(&self, element: &Number) -> Number {
        self.assume_nonzero(element);
        let [denominator, numerator] = self.sides(element).into_owned();
        self.number(denominator, numerator)
    }

    pub(crate) fn assume_nonzero(&self, element: &Number) {
        if let Some(Long::Function(Function(sides))) = element.long() {
            let sides = sides.iter().filter(|side| !side.is_constant());
            let sides: Vec<Sparse> = sides
                .map(|side| self.ring().normalized(side.clone()))
                .collect();
            self.assumed().extend(sides);
        }
    }

    fn cleared(&self, elements: &[Number]) -> Vec<Number> {
        let (ring, sides) = (
            self.ring(),
            Vec::from_iter(elements.iter().map(|own| self.sides(own))),
        );
        let mut multiple = Sparse::one();
        for [denominator, _] in sides.iter().map(|own| &**own) {
            if unbounded(ring.divide(&multiple, denominator)).is_none() {
                multiple = self.product(&multiple, &self.split(&multiple, denominator)[2]);
            }
        }
        let raise = |own: &Cow<'_, [Sparse; 2]>| {
            self.product(&own[1], &unbounded(ring.cancel(multiple.clone(), &own[0])))
        };
        let raised: Vec<Sparse> = sides.iter().map(raise).collect();
        let common = unbounded(ring.gcd_of_all(raised.iter().collect()));
        let mut primitive = Vec::from_iter(
            raised
                .into_iter()
                .map(|own| unbounded(ring.cancel(own, &common))),
        );
        ring.normalize(&mut primitive);
        primitive
            .into_iter()
            .map(|own| self.number(own, Sparse::one()))
            .collect()
    }
}

/// What only a field of rational functions has. In any other, there is nothing to assume or to clear.
impl GeneralField {
    fn functions(&self) -> Option<&Functions> {
        match self.arithmetic() {
            Some(Arithmetic::Functions(functions)) => Some(functions),
            _ => None,
        }
    }

    /// The distinct irreducible factors of all that this field has inverted or was told to
    /// [assume](Field::assume_nonzero), the simplest first. Clones of a field share that record.
    ///
    /// Whatever was computed stays right at values of the parameters where none of them vanishes.
    pub fn assumptions(&self, budget: &Budget) -> Result<Vec<Number>> {
        let Some(functions) = self.functions() else {
            return Ok(Vec::new());
        };
        let ring = Polynomials::new(&functions.integers, budget);
        let (mut recorded, mut primes) = (
            Vec::from_iter(functions.assumed().clone()),
            Vec::<Sparse>::new(),
        );
        recorded.sort_by_key(Sparse::degree);
        for mut rest in recorded {
            for known in &primes {
                while let Some(quotient) = ring.divide(&rest, known)? {
                    rest = quotient;
                }
            }
            if !rest.is_constant() {
                primes.extend(
                    pasl_factor::factors(ring, &rest)?
                        .into_iter()
                        .map(|(factor, _)| factor),
                );
            }
        }
        primes.sort_by_cached_key(|own| {
            (
                own.degree(),
                own.len(),
                Reverse(own.degrees().clone()),
                own.clone(),
            )
        });
        Ok(primes
            .into_iter()
            .map(|own| functions.number(own, Sparse::one()))
            .collect())
    }

    /// An equal field that has assumed nothing yet.
    #[must_use]
    pub fn without_assumptions(&self) -> Self {
        match self.functions() {
            Some(_) => Self::described(Description::of_parameters(
                &self.base(),
                self.names().to_vec(),
            )),
            None => self.clone(),
        }
    }

    /// Takes over the assumptions of an equal field.
    pub fn assume_as(&self, other: &Self) {
        if let Some((own, other)) = self.functions().zip(other.functions()) {
            let recorded = other.assumed().clone();
            own.assumed().extend(recorded);
        }
        if other.assumes_irreducible() {
            self.assume_irreducible();
        }
    }

    /// Records that the work rests on factors over the parameters. No list of polynomials can hold
    /// the values at which that fails: x² − t splits at every square.
    pub fn assume_irreducible(&self) {
        if let Some(own) = self.functions() {
            own.assumes_irreducible
                .store(true, atomic::Ordering::Relaxed);
        }
    }

    /// Whether [`assume_irreducible`](Self::assume_irreducible) was called, in a field with parameters.
    pub fn assumes_irreducible(&self) -> bool {
        self.functions()
            .is_some_and(|own| own.assumes_irreducible.load(atomic::Ordering::Relaxed))
    }

    /// The multiple of a vector whose entries are polynomials in the parameters, with integer
    /// coefficients and no common factor.
    pub fn cleared(&self, elements: &[Number]) -> Vec<Number> {
        self.functions().map_or_else(
            || elements.to_vec(),
            |functions| functions.cleared(elements),
        )
    }

    /// The denominator of an element, or 1 if it has no parameter.
    pub fn denominator(&self, element: &Number) -> Number {
        match (self.functions(), element.long()) {
            (Some(functions), Some(Long::Function(Function([denominator, _])))) => functions
                .number(
                    functions.ring().normalized(denominator.clone()),
                    Sparse::one(),
                ),
            _ => self.one(),
        }
    }

    /// The polynomial with these integer coefficients, each with an exponent for every name.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = (BigInt, Vec<u64>)>) -> Number {
        let functions = self.functions().expect("the field has parameters");
        let term = |(value, exponents): (BigInt, Vec<u64>)| {
            (
                Exponents::new(&exponents),
                functions.integers.settle(value.into()),
            )
        };
        functions.number(
            functions
                .ring()
                .collect(terms.into_iter().map(term).collect()),
            Sparse::one(),
        )
    }
}
