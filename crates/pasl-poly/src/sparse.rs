//! A polynomial as the list of its terms, and what needs no arithmetic of coefficients.

use std::collections::BTreeMap;
use std::fmt::Write;

use pasl_arith::Integer;

use crate::Exponents;

/// A monomial with its coefficient.
pub type Term<E = Integer> = (Exponents, E);

/// A polynomial in numbered variables. Its terms descend strictly, and no coefficient is 0.
///
/// In the order of polynomials, one comes before its multiples.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sparse<E = Integer> {
    degrees: Exponents,
    pub(crate) terms: Vec<Term<E>>,
}

impl<E: Clone> Sparse<E> {
    /// The polynomial 0.
    pub const ZERO: Self = Self {
        degrees: Exponents::ONE,
        terms: Vec::new(),
    };

    /// The polynomial with these terms, which must descend strictly and not be 0.
    pub fn from_sorted(terms: Vec<Term<E>>) -> Self {
        let mut degrees = Exponents::ONE;
        for (monomial, _) in &terms {
            degrees.raise_to(monomial);
        }
        Self { degrees, terms }
    }

    /// The terms, descending.
    pub fn terms(&self) -> &[Term<E>] {
        &self.terms
    }

    /// The same, to be taken apart.
    pub fn into_terms(self) -> Vec<Term<E>> {
        self.terms
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs, as in 0.
    pub fn is_constant(&self) -> bool {
        self.degrees.is_one()
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> &Exponents {
        &self.degrees
    }

    /// The degree in one variable.
    pub fn degree_in(&self, variable: usize) -> u64 {
        self.degrees.get(variable)
    }

    /// The greatest degree of a term, or 0 for 0.
    pub fn degree(&self) -> u64 {
        self.terms
            .iter()
            .map(|(monomial, _)| monomial.degree())
            .max()
            .unwrap_or(0)
    }

    /// The variable, if there is exactly one.
    pub fn only_variable(&self) -> Option<usize> {
        let mut variables = self.degrees.variables();
        variables.next().filter(|_| variables.next().is_none())
    }

    /// The coefficient of a power of one variable: a polynomial in the others.
    pub fn coefficient(&self, variable: usize, exponent: u64) -> Self {
        let chosen = self
            .terms
            .iter()
            .filter(|(monomial, _)| monomial.get(variable) == exponent);
        let lowered = chosen.map(|(monomial, value)| (monomial.with(variable, 0), value.clone()));
        Self::from_sorted(lowered.collect())
    }

    /// The coefficients that are not 0, as a polynomial in some of the variables.
    pub fn coefficients(&self, variables: impl IntoIterator<Item = usize>) -> Vec<Self> {
        let full = |all: Exponents, variable| all.with(variable, self.degree_in(variable));
        let chosen = variables.into_iter().fold(Exponents::ONE, full);
        let mut coefficients: BTreeMap<Exponents, Vec<Term<E>>> = BTreeMap::new();
        for (monomial, value) in &self.terms {
            let part = monomial.gcd(&chosen);
            let term = (monomial.over(&part), value.clone());
            coefficients.entry(part).or_default().push(term);
        }
        coefficients.into_values().map(Self::from_sorted).collect()
    }

    /// The coefficient of the highest power of a variable.
    pub fn initial(&self, variable: usize) -> Self {
        self.coefficient(variable, self.degree_in(variable))
    }

    /// The polynomial without the terms of highest degree in a variable.
    pub fn tail(&self, variable: usize) -> Self {
        let degree = self.degree_in(variable);
        let lower = self
            .terms
            .iter()
            .filter(|(monomial, _)| monomial.get(variable) < degree);
        Self::from_sorted(lower.cloned().collect())
    }

    /// The greatest monomial that divides every term.
    pub fn monomial_factor(&self) -> Exponents {
        let mut common = self.degrees.clone();
        for (monomial, _) in self.terms.iter().rev() {
            common = common.gcd(monomial);
            if common.is_one() {
                break;
            }
        }
        common
    }

    /// The quotient by a monomial that divides every term.
    #[must_use]
    pub fn over_monomial(mut self, divisor: &Exponents) -> Self {
        if !divisor.is_one() {
            self.degrees = self.degrees.over(divisor);
            for (monomial, _) in &mut self.terms {
                *monomial = monomial.over(divisor);
            }
        }
        self
    }

    /// The polynomial with each monomial replaced. No two may become the same.
    pub fn map_monomials(&self, map: impl Fn(&Exponents) -> Exponents) -> Self {
        let term = |(monomial, value): &Term<E>| (map(monomial), value.clone());
        let mut terms: Vec<Term<E>> = self.terms.iter().map(term).collect();
        terms.sort_unstable_by(|left, right| right.0.cmp(&left.0));
        Self::from_sorted(terms)
    }

    /// The polynomial with the variable `order[i]` renamed i. The list must hold all that occur.
    pub fn renumbered(&self, order: &[usize]) -> Self {
        self.map_monomials(|monomial| {
            order
                .iter()
                .map(|&variable| monomial.get(variable))
                .collect()
        })
    }

    /// The inverse of [`renumbered`](Self::renumbered).
    pub fn renumbered_back(&self, order: &[usize]) -> Self {
        let mut places = vec![order.len(); order.iter().max().map_or(0, |last| last + 1)];
        for (place, &variable) in order.iter().enumerate() {
            places[variable] = place;
        }
        self.renumbered(&places)
    }
}

impl Sparse {
    /// A monomial with the coefficient 1.
    pub fn monomial(monomial: Exponents) -> Self {
        Self::from_sorted(vec![(monomial, Integer::ONE)])
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::monomial(Exponents::ONE)
    }

    /// One variable.
    pub fn variable(variable: usize) -> Self {
        Self::monomial(Exponents::ONE.with(variable, 1))
    }

    /// The text that pasl reads, with `names[v]` for the variable v.
    pub fn text(&self, names: &[String]) -> String {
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
