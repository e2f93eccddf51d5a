//! The ordinary polynomial ring: an algebra with no laws.

use std::fmt;

use ahash::AHashMap;

use crate::{Algebra, Budget, Error, Law, Monomial, Power, Result, Structure, Symbol, limits};

/// A term order on a polynomial ring. The first variable is the greatest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolynomialOrder {
    /// Degree, then reverse lexicographic.
    #[default]
    Grevlex,
    /// Degree, then lexicographic.
    Deglex,
    /// Lexicographic.
    Lex,
    /// Rows with one weight for each variable, compared in turn, then `Grevlex`.
    Weights(Vec<Vec<i64>>),
}

/// The polynomial ring in named variables of degree 1.
///
/// A vector holds the weights, the order's key and the exponents. The key of grevlex is the sums
/// of the first n, n - 1, …, 2 exponents.
#[derive(Clone, Debug)]
pub struct PolynomialAlgebra {
    symbols: Vec<Symbol>,
    numbers: AHashMap<Symbol, usize>,
    order: PolynomialOrder,
    weights: Option<crate::Packing>,
    /// The number of coordinates before the exponents.
    key_len: usize,
}

impl PolynomialAlgebra {
    /// The ring in these variables, which must be distinct.
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        order: PolynomialOrder,
    ) -> Result<Self> {
        let symbols = variables.into_iter().map(|name| Symbol::Name(name.into()));
        Self::with_symbols(symbols.collect(), order)
    }

    /// The ring whose variables are written as these symbols, such as the entries of a matrix.
    pub fn with_symbols(symbols: Vec<Symbol>, order: PolynomialOrder) -> Result<Self> {
        let count = symbols.len();
        limits::require("the number of variables", count as u128, limits::RING_SIZE)?;
        let mut numbers = AHashMap::new();
        for (number, symbol) in symbols.iter().enumerate() {
            if numbers.insert(symbol.clone(), number).is_some() {
                return Err(Error::Invalid(format!(
                    "the variable {symbol} is named twice"
                )));
            }
        }
        let partial_sums = count.saturating_sub(1);
        let (weights, key_len) = match &order {
            PolynomialOrder::Grevlex => (None, partial_sums),
            PolynomialOrder::Deglex => (None, 1),
            PolynomialOrder::Lex => (None, 0),
            PolynomialOrder::Weights(rows) => (
                Some(crate::Packing::new(count, rows)?),
                rows.len() + partial_sums,
            ),
        };
        Ok(Self {
            symbols,
            numbers,
            order,
            weights,
            key_len,
        })
    }

    /// The variables, greatest first.
    pub fn variables(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The term order.
    pub fn order(&self) -> &PolynomialOrder {
        &self.order
    }

    /// The monomial with these exponents, one for each variable.
    pub fn monomial(&self, exponents: &[u64]) -> Result<Monomial> {
        if exponents.len() != self.symbols.len() {
            return Err(Error::Invalid(format!(
                "{} exponents for {self}",
                exponents.len()
            )));
        }
        let mut vector: Vec<u64> = Vec::with_capacity(self.key_len + exponents.len());
        if let Some(weights) = &self.weights {
            vector = weights.pack(exponents)?.to_vec();
            vector.truncate(vector.len() - exponents.len());
        }
        let mut sum = exponents.iter().copied().fold(0, u64::saturating_add);
        let mut from_last = exponents.iter().rev();
        while vector.len() < self.key_len {
            vector.push(sum);
            sum = sum.saturating_sub(from_last.next().copied().unwrap_or(0));
        }
        vector.extend(exponents);
        Ok(Monomial::new(&vector)?)
    }

    /// The exponents of a monomial, one for each variable.
    pub fn exponents(&self, monomial: &Monomial) -> Vec<u64> {
        (0..self.symbols.len())
            .map(|number| monomial.get(self.key_len + number))
            .collect()
    }

    fn variable(&self, number: usize) -> Monomial {
        let exponents: Vec<u64> = (0..self.symbols.len())
            .map(|other| u64::from(other == number))
            .collect();
        self.monomial(&exponents).unwrap_or_else(|_| self.one())
    }
}

impl Algebra for PolynomialAlgebra {
    fn one(&self) -> Monomial {
        Monomial::one(self.key_len + self.symbols.len())
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let variable = |number: usize| budget.check().map(|()| self.variable(number));
        (0..self.symbols.len()).map(variable).collect()
    }

    fn laws(&self, _: &Budget) -> Result<Vec<Law>> {
        Ok(Vec::new())
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let powers = self.exponents(monomial).into_iter().enumerate();
        let used = powers.filter(|&(_, exponent)| exponent > 0);
        used.map(|(number, exponent)| (self.variable(number), exponent))
            .collect()
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        match self.order {
            PolynomialOrder::Grevlex | PolynomialOrder::Deglex => monomial.get(0),
            _ => monomial
                .iter()
                .skip(self.key_len)
                .fold(0, u64::saturating_add),
        }
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let mut variables = self.symbols.iter().zip(self.exponents(generator));
        let first = variables.find(|&(_, exponent)| exponent > 0);
        first.map_or_else(|| Symbol::Name("1".into()), |(symbol, _)| symbol.clone())
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let unknown = || Error::Invalid(format!("{symbol} is not a variable of {self}"));
        Ok(self.variable(*self.numbers.get(symbol).ok_or_else(unknown)?))
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        self.exponents(monomial)
            .into_iter()
            .map(|exponent| exponent as i64)
            .collect()
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Polynomial
    }
}

impl fmt::Display for PolynomialAlgebra {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> = self.symbols.iter().map(Symbol::to_string).collect();
        write!(formatter, "polynomial({})", names.join(","))
    }
}
