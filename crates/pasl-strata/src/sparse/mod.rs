//! Small polynomials in numbered variables, over ZZ or modulo a prime.
//!
//! Only zero sets and ideals matter here, so QQ needs no fractions, and no code is generic over
//! the field.

mod arithmetic;
mod convert;
mod exponents;
mod gcd;
mod integer;

use std::fmt::Write;

pub(crate) use arithmetic::{Arithmetic, Attempt, Halt};
pub(crate) use convert::{Variables, cleared};
pub(crate) use exponents::Exponents;
pub(crate) use integer::Integer;

pub(crate) type Term = (Exponents, Integer);

/// A polynomial. Its terms descend strictly, and modulo p their coefficients are in (-p/2, p/2].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sparse {
    /// The degree in each variable. It comes first, so a divisor sorts before its multiples.
    degrees: Exponents,
    terms: Vec<Term>,
}

impl Sparse {
    pub(crate) const ZERO: Self = Self {
        degrees: Exponents::ONE,
        terms: Vec::new(),
    };

    fn from_sorted(terms: Vec<Term>) -> Self {
        let monomials = terms.iter().map(|(monomial, _)| monomial);
        let degrees = monomials.fold(Exponents::ONE, |degrees, monomial| degrees.lcm(monomial));
        Self { degrees, terms }
    }

    pub(crate) fn monomial(monomial: Exponents) -> Self {
        Self::from_sorted(vec![(monomial, Integer::ONE)])
    }

    pub(crate) fn one() -> Self {
        Self::monomial(Exponents::ONE)
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Self::monomial(Exponents::ONE.with(variable, 1))
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs, as in 0.
    pub(crate) fn is_constant(&self) -> bool {
        self.degrees.is_one()
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> &Exponents {
        &self.degrees
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u64 {
        self.degrees.get(variable)
    }

    /// The variable, if there is exactly one.
    pub(crate) fn only_variable(&self) -> Option<usize> {
        let mut variables = self.degrees.variables();
        variables.next().filter(|_| variables.next().is_none())
    }

    /// The coefficient of a power of one variable: a polynomial in the others.
    pub(crate) fn coefficient(&self, variable: usize, exponent: u64) -> Self {
        let terms = self.terms.iter();
        let chosen = terms.filter(|(monomial, _)| monomial.get(variable) == exponent);
        let lowered = chosen.map(|(monomial, value)| (monomial.with(variable, 0), value.clone()));
        Self::from_sorted(lowered.collect())
    }

    /// The coefficient of the highest power of a variable.
    pub(crate) fn initial(&self, variable: usize) -> Self {
        self.coefficient(variable, self.degree_in(variable))
    }

    /// The polynomial without the terms of highest degree in a variable.
    pub(crate) fn tail(&self, variable: usize) -> Self {
        let degree = self.degree_in(variable);
        let terms = self.terms.iter();
        let lower = terms.filter(|(monomial, _)| monomial.get(variable) < degree);
        Self::from_sorted(lower.cloned().collect())
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn monomial_factor(&self) -> Exponents {
        let monomials = self.terms.iter().map(|(monomial, _)| monomial);
        monomials.fold(self.degrees.clone(), |common, monomial| {
            common.gcd(monomial)
        })
    }

    /// The quotient by a monomial that divides every term.
    pub(crate) fn over_monomial(mut self, divisor: &Exponents) -> Self {
        if !divisor.is_one() {
            self.degrees = self.degrees.over(divisor);
            for (monomial, _) in &mut self.terms {
                *monomial = monomial.over(divisor);
            }
        }
        self
    }

    /// The text that pasl reads, with `names[v]` for the variable v.
    pub(crate) fn text(&self, names: &[String]) -> String {
        if self.is_zero() {
            return "0".into();
        }
        let mut text = String::with_capacity(12 * self.len());
        for (monomial, value) in &self.terms {
            let (sign, size) = match value.is_negative() {
                true => ([" - ", "-"], value.negated()),
                false => ([" + ", ""], value.clone()),
            };
            text += sign[usize::from(text.is_empty())];
            let mut separator = "";
            if monomial.is_one() || size != Integer::ONE {
                let _ = write!(text, "{size}");
                separator = "*";
            }
            for (variable, exponent) in monomial.powers() {
                text.extend([separator, &names[variable]]);
                if exponent > 1 {
                    let _ = write!(text, "^{exponent}");
                }
                separator = "*";
            }
        }
        text
    }
}
