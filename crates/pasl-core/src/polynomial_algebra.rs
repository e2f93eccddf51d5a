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

/// The polynomial ring in named variables, of degree 1 unless they are given others.
///
/// A vector holds the weights, the order's key and the exponents. The key of grevlex is the degrees
/// in the first n, n - 1, …, 2 variables.
#[derive(Clone, Debug)]
pub struct PolynomialAlgebra {
    symbols: Vec<Symbol>,
    numbers: AHashMap<Symbol, usize>,
    degrees: Vec<u64>,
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
        let degrees = vec![1; symbols.len()];
        Self::graded(symbols, degrees, order)
    }

    /// The same variables with these positive degrees, by which the order then measures degree.
    pub fn with_degrees(self, degrees: Vec<u64>) -> Result<Self> {
        if degrees.len() != self.symbols.len() {
            return Err(Error::Invalid(format!(
                "{} degrees for {self}",
                degrees.len()
            )));
        }
        for (symbol, &degree) in self.symbols.iter().zip(&degrees) {
            if degree == 0 {
                return Err(Error::Invalid(format!(
                    "the degree of {symbol} must be positive"
                )));
            }
            limits::require("the degree of a variable", degree.into(), limits::DEGREE)?;
        }
        Self::graded(self.symbols, degrees, self.order)
    }

    /// The same graded ring under another order.
    pub fn with_order(&self, order: PolynomialOrder) -> Result<Self> {
        Self::graded(self.symbols.clone(), self.degrees.clone(), order)
    }

    fn graded(symbols: Vec<Symbol>, degrees: Vec<u64>, order: PolynomialOrder) -> Result<Self> {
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
        // A graded order begins with the degree, for which a lone exponent may not stand.
        let partial_sums = match degrees[..] {
            [degree] if degree > 1 => 1,
            _ => count.saturating_sub(1),
        };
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
            degrees,
            order,
            weights,
            key_len,
        })
    }

    /// The variables, greatest first.
    pub fn variables(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[u64] {
        &self.degrees
    }

    /// Whether every variable has degree 1.
    pub fn is_standard_graded(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 1)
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
        let shares = exponents.iter().zip(&self.degrees);
        let mut shares = shares.map(|(exponent, &degree)| exponent.saturating_mul(degree));
        let mut sum = shares.clone().fold(0, u64::saturating_add);
        while vector.len() < self.key_len {
            vector.push(sum);
            sum = sum.saturating_sub(shares.next_back().unwrap_or(0));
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
        self.monomial(&exponents)
            .expect("degrees and weights are within their limit")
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
                .zip(&self.degrees)
                .map(|(exponent, &degree)| exponent.saturating_mul(degree))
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
        let name = |(symbol, &degree): (&Symbol, &u64)| match degree {
            1 => symbol.to_string(),
            _ => format!("{symbol}:{degree}"),
        };
        let names: Vec<String> = self.symbols.iter().zip(&self.degrees).map(name).collect();
        write!(formatter, "polynomial({})", names.join(","))
    }
}
