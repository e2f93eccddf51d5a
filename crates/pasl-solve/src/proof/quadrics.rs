//! A system's equations as quadrics, to be checked at a parametrization.
//!
//! A *value* is the numerator of a function on the solutions, over the common denominator. Higher
//! monomials get values of their own, each defined by a quadric, so that degrees in T stay low.

use std::collections::BTreeMap;

use ahash::AHashMap;
use num_traits::One;
use pasl_core::{BigInt, Result};

use crate::form::{Form, Powers};
use crate::modular::{Arithmetic, Modulus, Points, Term, Vector};
use crate::system::{System, chart_equations};

/// For each value, or none, the combination of values that it multiplies.
pub(super) type Quadric = BTreeMap<Option<usize>, Vec<(BigInt, usize)>>;

/// The values are those of the coordinates, of 1, of T, and of the `products`, in that order.
pub(super) struct Quadrics {
    /// Each is the product of two earlier values.
    pub(super) products: Vec<[usize; 2]>,
    pub(super) equations: Vec<Quadric>,
    one: usize,
    known: AHashMap<Powers, usize>,
}

impl Quadrics {
    /// What must vanish if the points lie in their chart, obey the laws and these `equations`, and
    /// have T as the value of their form.
    pub(super) fn new(
        system: &System,
        equations: &[Form],
        arithmetic: &Arithmetic,
        points: &Points,
    ) -> Result<Self> {
        let mut quadrics = Self {
            products: Vec::new(),
            equations: Vec::new(),
            one: system.coordinates.len(),
            known: AHashMap::new(),
        };
        let parameter = (-BigInt::one(), vec![(quadrics.one + 1, 1)]);
        let mut own = chart_equations(&points.chart);
        own.push(Form::new(
            points.form.terms.iter().cloned().chain([parameter]),
        ));
        match nonvanishing_bracket(system, arithmetic, points)? {
            Some(base) => own.extend(system.exchanges(base).map(|(place, value)| {
                let product = (-BigInt::one(), vec![(base, 1), (place, 1)]);
                Form::new(value.terms.into_iter().chain([product]))
            })),
            None => own.extend_from_slice(system.laws()?),
        }
        for form in equations.iter().chain(&own) {
            arithmetic.budget.check()?;
            quadrics.add(form);
        }
        Ok(quadrics)
    }

    fn add(&mut self, form: &Form) {
        let is_linear = form
            .terms
            .iter()
            .all(|(_, powers)| matches!(powers[..], [] | [(_, 1)]));
        let mut quadric = Quadric::new();
        for (coefficient, powers) in &form.terms {
            let [right, left] = halves(powers).map(|half| self.value(half));
            let combination = quadric.entry((!is_linear).then_some(left)).or_default();
            combination.push((coefficient.clone(), right));
        }
        self.equations.push(quadric);
    }

    fn value(&mut self, powers: Powers) -> usize {
        match (&powers[..], self.known.get(&powers)) {
            ([], _) => self.one,
            (&[(place, 1)], _) | (_, Some(&place)) => place,
            _ => {
                let [right, left] = halves(&powers).map(|half| self.value(half));
                let place = self.one + 2 + self.products.len();
                self.products.push([left, right]);
                self.known.insert(powers, place);
                self.equations.push(Quadric::from([
                    (Some(left), vec![(BigInt::one(), right)]),
                    (Some(place), vec![(-BigInt::one(), self.one)]),
                ]));
                place
            }
        }
    }

    /// Adds the values of the products to the others, unless the denominator vanishes at a point.
    pub(super) fn complete(&self, modulus: &Modulus, values: &mut Vec<Vector>) -> Result<bool> {
        if self.products.is_empty() {
            return Ok(true);
        }
        let Some(inverse) = modulus.inverse(&values[self.one])? else {
            return Ok(false);
        };
        for &[left, right] in &self.products {
            let product = modulus.multiply(&values[left], &values[right])?;
            values.push(modulus.multiply(&product, &inverse)?);
        }
        Ok(true)
    }

    /// The coefficients of the equations' quotients by the eliminant, if none leaves a remainder.
    pub(super) fn quotients(&self, modulus: &Modulus, values: &[Vector]) -> Result<Option<Vector>> {
        let (ring, mut quotients) = (modulus.ring, Vec::new());
        for quadric in &self.equations {
            let mut sum = Vec::new();
            for (left, combination) in quadric {
                let term = |(factor, place): &(BigInt, usize)| {
                    (ring.domain().residue(factor), &values[*place][..])
                };
                let mut part = pasl_arith::rows::combination(
                    ring.domain(),
                    &combination.iter().map(term).collect::<Vec<Term>>(),
                );
                if let Some(left) = *left {
                    part = ring.product(&values[left], &part);
                }
                sum = ring.sum(&sum, &part);
            }
            let [mut quotient, remainder] = modulus.divide(&sum)?;
            if !remainder.is_empty() {
                return Ok(None);
            }
            // The list has the same length modulo every prime.
            let is_linear = quadric.contains_key(&None);
            quotient.resize(
                if is_linear {
                    1
                } else {
                    modulus.polynomial.len()
                },
                0,
            );
            quotients.append(&mut quotient);
        }
        Ok(Some(quotients))
    }
}

/// Two monomials with this product. The degree of the first is the same, or one more.
fn halves(powers: &Powers) -> [Powers; 2] {
    let (mut halves, mut turn) = ([Vec::new(), Vec::new()], 0);
    for &(place, exponent) in powers {
        halves[turn].push((place, exponent.div_ceil(2)));
        halves[1 - turn].extend((exponent > 1).then_some((place, exponent / 2)));
        turn = (turn + exponent as usize) % 2;
    }
    halves
}

/// In a Grassmannian, a bracket that is 0 at none of the points.
fn nonvanishing_bracket(
    system: &System,
    arithmetic: &Arithmetic,
    points: &Points,
) -> Result<Option<usize>> {
    if let [brackets] = &system.groups[..] {
        for (place, numerator) in brackets.clone().zip(&points.numerators) {
            if arithmetic.ring().gcd(&points.eliminant, numerator)? == [1] {
                return Ok(Some(place));
            }
        }
    }
    Ok(None)
}
