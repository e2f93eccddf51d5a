//! Greatest common divisors and factors of polynomials over any field.
//!
//! Over a prime field the work is done in integers. Parameters become further variables, as by
//! Gauss's lemma the divisors are then the same, but for those that hold only parameters.

use itertools::Itertools;
use pasl_arith::lifting::Fractions;
use pasl_arith::{Domain, Integer, Integers};
use pasl_budget::{Budget, Result};
use pasl_factor::Factors;
use pasl_poly::{Algebraic, Exponents, Polynomials, Sparse};

use crate::{Field, GeneralField, Kind, Number, Terms};

/// The monic greatest common divisor of two polynomials.
pub fn gcd<F: Field>(
    field: &F,
    left: &Sparse<F::Element>,
    right: &Sparse<F::Element>,
    budget: &Budget,
) -> Result<Sparse<F::Element>> {
    let general = field.general();
    let ring = Polynomials::new(&general, budget);
    let gcd = general_gcd(
        ring,
        [left, right].map(|side| ring.image_of(side, F::to_number)),
    )?;
    Ok(Polynomials::new(field, budget).image_of(&gcd, F::from_number))
}

/// The monic irreducible factors of a polynomial that is not 0, with their multiplicities.
pub fn factors<F: Field>(
    field: &F,
    polynomial: &Sparse<F::Element>,
    budget: &Budget,
) -> Result<Factors<F::Element>> {
    let general = field.general();
    let ring = Polynomials::new(&general, budget);
    let factors = general_factors(ring, &ring.image_of(polynomial, F::to_number))?.into_iter();
    let own = |(factor, power)| {
        (
            Polynomials::new(field, budget).image_of(&factor, F::from_number),
            power,
        )
    };
    Ok(factors.map(own).collect())
}

fn general_gcd(
    ring: Polynomials<GeneralField>,
    [left, right]: [Sparse<Number>; 2],
) -> Result<Sparse<Number>> {
    let Some(integral) = Integral::new(ring, &left.degrees().lcm(right.degrees())) else {
        return ring.gcd(&left, &right);
    };
    Ok(integral.back(
        &integral
            .ring()
            .gcd(&integral.cleared(&left)?, &integral.cleared(&right)?)?,
    ))
}

fn general_factors(
    ring: Polynomials<GeneralField>,
    polynomial: &Sparse<Number>,
) -> Result<Factors<Number>> {
    let Some(integral) = Integral::new(ring, polynomial.degrees()) else {
        return pasl_factor::factors(ring, polynomial);
    };
    let factors =
        pasl_factor::factors(integral.ring(), &integral.cleared(polynomial)?)?.into_iter();
    let factors = factors.map(|(factor, power)| (integral.back(&factor), power));
    Ok(factors
        .filter(|(factor, _)| !factor.is_constant())
        .collect())
}

/// The way to polynomials over ZZ or GF(p), for a field without an algebraic generator.
struct Integral<'a> {
    source: Polynomials<'a, GeneralField>,
    integers: Integers,
    /// The number of the first parameter, which comes after every variable.
    first_parameter: usize,
}

impl<'a> Integral<'a> {
    fn new(source: Polynomials<'a, GeneralField>, degrees: &Exponents) -> Option<Self> {
        source.domain.modulus().is_empty().then(|| Self {
            source,
            integers: Integers::of_characteristic(source.domain.characteristic()),
            first_parameter: degrees.variables().last().map_or(0, |last| last + 1),
        })
    }

    fn ring(&self) -> Polynomials<'_> {
        Polynomials::new(&self.integers, self.source.budget)
    }

    /// A multiple without denominators.
    fn cleared(&self, polynomial: &Sparse<Number>) -> Result<Sparse> {
        let (field, ring) = (self.source.domain, self.ring());
        if field.kind() != Kind::Functions {
            let mut integers = integers(field, polynomial.terms().iter().map(|term| &term.1));
            return Ok(ring.image_of(polynomial, |_| integers.next().unwrap_or_default()));
        }
        let (mut fractions, mut common) = (Vec::new(), ring.one());
        for (monomial, value) in polynomial.terms() {
            let [numerator, denominator] = self.fraction(field.terms(value));
            let content = self
                .integers
                .content(denominator.terms().iter().map(|term| &term.1));
            let own_content = self
                .integers
                .content(common.terms().iter().map(|term| &term.1));
            let shared = ring.scaled(
                &ring.gcd(&common, &denominator)?,
                &self.integers.content([content, own_content].iter()),
            );
            common = ring.multiply(&common, &ring.cancel(denominator.clone(), &shared)?)?;
            fractions.push((
                ring.multiply(&Sparse::monomial(monomial.clone()), &numerator)?,
                denominator,
            ));
        }
        let mut terms = Vec::new();
        for (numerator, denominator) in fractions {
            terms.extend(
                ring.multiply(&numerator, &ring.cancel(common.clone(), &denominator)?)?
                    .into_terms(),
            );
        }
        Ok(ring.collect(terms))
    }

    /// The two parts of a rational function, both times the number that makes them integral.
    fn fraction(&self, parts: [Terms; 2]) -> [Sparse; 2] {
        let mut values = Fractions::new(parts.iter().flatten().map(|term| term.0.clone()))
            .numerators
            .into_iter();
        let monomial = |exponents: Vec<u64>| {
            std::iter::repeat_n(0, self.first_parameter)
                .chain(exponents)
                .collect()
        };
        parts.map(|part| {
            let terms = part.into_iter().zip(&mut values);
            self.ring().collect(
                terms
                    .map(|(term, value)| (monomial(term.1), value.into()))
                    .collect(),
            )
        })
    }

    /// The monic multiple over the field.
    fn back(&self, polynomial: &Sparse) -> Sparse<Number> {
        let field = self.source.domain;
        let term = |(monomial, value): &(Exponents, Integer)| {
            let (mut monomial, mut value) = (monomial.clone(), number(field, value));
            for place in 0..field.names().len() {
                let variable = self.first_parameter + place;
                value = field.multiply(
                    &value,
                    &field.power(&field.generator(place), monomial.get(variable)),
                );
                monomial = monomial.with(variable, 0);
            }
            (monomial, value)
        };
        match self
            .source
            .collect(polynomial.terms().iter().map(term).collect())
        {
            // Inverting it would record an assumption that nothing needs.
            unit if unit.is_constant() && !unit.is_zero() => self.source.one(),
            polynomial => self.source.normalized(polynomial),
        }
    }
}

/// Elements of the prime field, times their common denominator.
fn integers<'a>(
    field: &GeneralField,
    values: impl Iterator<Item = &'a Number>,
) -> impl Iterator<Item = Integer> {
    Fractions::new(values.map(|value| field.to_fraction(value)))
        .numerators
        .into_iter()
        .map(Integer::from)
}

fn number(field: &GeneralField, value: &Integer) -> Number {
    match value {
        &Integer::Small(value) => field.integer(value),
        Integer::Large(value) => (field.fraction(&(**value).clone().into()))
            .expect("an integer has a value in every field"),
    }
}

/// For a field without parameters.
impl Algebraic for GeneralField {
    fn minimal_polynomial(&self) -> Vec<Integer> {
        match self.modulus() {
            [] => Integers::ZZ.minimal_polynomial(),
            modulus => integers(self, modulus.iter()).collect(),
        }
    }

    fn coordinates(&self, values: &[&Number]) -> Vec<Integer> {
        let len = self.degree().unwrap_or(1) as usize;
        let padded = |value: &&Number| {
            Self::coordinates(self, value)
                .into_iter()
                .pad_using(len, |_| self.zero())
        };
        integers(self, values.iter().flat_map(padded).collect_vec().iter()).collect()
    }

    fn with_coordinates(&self, coordinates: &[Integer]) -> Number {
        self.combination(
            &coordinates
                .iter()
                .map(|value| number(self, value))
                .collect_vec(),
        )
    }
}
