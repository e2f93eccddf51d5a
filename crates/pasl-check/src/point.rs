//! The values of syntax trees at a random matrix.

use ahash::AHashMap;
use pasl_core::{BigRational, Budget, Domain, Field, PrimeField, Symbol};
use pasl_syntax::{Error, Expression, Kind};
use pasl_theorems::{Entry, Formula, Formulas};

use super::extension::{Extension, Number};
use crate::saved::malformed;

/// A random point, whose coordinates are drawn as they are needed.
pub(super) struct Point<'a> {
    pub(super) field: Extension,
    budget: &'a Budget,
    formulas: Formulas,
    random: fastrand::Rng,
    entries: AHashMap<[u32; 2], Number>,
    generators: AHashMap<Symbol, Number>,
}

impl<'a> Point<'a> {
    /// A point over a field with at least 2^`bits` elements, in this characteristic; for 0, in a
    /// random large one. No seed is fixed, so no false certificate can be fitted to it.
    pub(super) fn random(
        characteristic: u64,
        bits: u64,
        formulas: Formulas,
        budget: &'a Budget,
    ) -> Self {
        let mut random = fastrand::Rng::new();
        let mut prime = PrimeField::new(characteristic);
        let prime = loop {
            match prime {
                Ok(prime) => break prime,
                Err(_) => prime = PrimeField::new(random.u64(1 << 62..1 << 63)),
            }
        };
        let field = Extension::random(prime, bits, &mut random);
        Self {
            field,
            budget,
            formulas,
            random,
            entries: AHashMap::new(),
            generators: AHashMap::new(),
        }
    }

    /// The entries of a module element, or the one value of an element of the ring.
    pub(super) fn value(&mut self, expression: &Expression) -> Result<Vec<Number>, Error> {
        self.budget.check()?;
        let mut all = |parts: &[Expression]| {
            parts
                .iter()
                .map(|part| self.value(part))
                .collect::<Result<Vec<_>, _>>()
        };
        Ok(match &expression.kind {
            Kind::Integer(value) => {
                let value = self
                    .field
                    .prime
                    .fraction(&BigRational::from_integer((**value).clone()))?;
                vec![self.field.constant(value)]
            }
            Kind::Generator(symbol) => vec![self.generator(symbol)?],
            Kind::Negative(operand) => self
                .value(operand)?
                .iter()
                .map(|entry| self.field.negate(entry))
                .collect(),
            Kind::Reciprocal(divisor) => {
                // A quotient by anything but a constant would be no cofactor.
                let value = self.value(divisor)?.concat();
                if has_generator(divisor) || Extension::is_zero(&value) {
                    return Err(malformed(
                        "it divides by something other than a nonzero number",
                    ));
                }
                vec![self.field.inverse(&value)]
            }
            Kind::Power(base, exponent) => self.power(base, *exponent)?,
            Kind::Vector(entries) => all(entries)?.concat(),
            Kind::Sum(terms) => all(terms)?
                .into_iter()
                .reduce(|sum, term| self.add(&sum, &term))
                .unwrap_or_default(),
            Kind::Product(factors) => {
                let one = vec![self.field.constant(1)];
                let factors = factors
                    .iter()
                    .map(|factor| self.value(factor))
                    .collect::<Result<Vec<_>, _>>()?;
                factors
                    .iter()
                    .fold(one, |product, factor| self.multiply(&product, factor))
            }
            _ => return Err(malformed("it has an ideal where an element belongs")),
        })
    }

    /// The value of a power of an element of the ring.
    pub(super) fn power(&mut self, base: &Expression, exponent: u32) -> Result<Vec<Number>, Error> {
        let base = self.value(base)?.concat();
        Ok(vec![self.field.power(&base, &exponent.into())])
    }

    pub(super) fn add(&self, left: &[Number], right: &[Number]) -> Vec<Number> {
        left.iter()
            .zip(right)
            .map(|(left, right)| self.field.add(left, right))
            .collect()
    }

    /// The product of two values, at most one of which has several entries.
    pub(super) fn multiply(&self, left: &[Number], right: &[Number]) -> Vec<Number> {
        itertools::iproduct!(left, right)
            .map(|(left, right)| self.field.multiply(left, right))
            .collect()
    }

    fn generator(&mut self, symbol: &Symbol) -> Result<Number, Error> {
        if let Some(value) = self.generators.get(symbol) {
            return Ok(value.clone());
        }
        self.budget.check_now()?;
        let value = match (self.formulas)(symbol) {
            Formula::Parameter => self.field.draw(&mut self.random),
            Formula::Determinant(matrix) => {
                let matrix = self.matrix(&matrix);
                self.field.determinant(matrix)
            }
            Formula::Pfaffian(matrix) => {
                let matrix = self.matrix(&matrix);
                self.field.pfaffian(matrix)
            }
        };
        self.generators.insert(symbol.clone(), value.clone());
        Ok(value)
    }

    fn matrix(&mut self, matrix: &[Vec<Entry>]) -> Vec<Vec<Number>> {
        let mut value = |entry: &Entry| {
            let draw = || self.field.draw(&mut self.random);
            let parameter = self.entries.entry(entry.place).or_insert_with(draw);
            let sign = self.field.constant(self.field.prime.integer(entry.sign));
            self.field.multiply(&sign, parameter)
        };
        matrix
            .iter()
            .map(|row| row.iter().map(&mut value).collect())
            .collect()
    }
}

fn has_generator(expression: &Expression) -> bool {
    match &expression.kind {
        Kind::Integer(_) => false,
        Kind::Negative(part) | Kind::Reciprocal(part) | Kind::Power(part, _) => has_generator(part),
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().any(has_generator),
        _ => true,
    }
}
