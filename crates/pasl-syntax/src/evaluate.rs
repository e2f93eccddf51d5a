//! From [`Expression`]s to elements.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{BigRational, Field, Polynomial, Ring, Symbol};

use crate::{Error, Expression, Kind, Notation, Reader, Sort, Source, limits};

/// Reads one element of a ring, and straightens it.
pub fn parse<F: Field>(ring: &Ring<F>, text: &str) -> Result<Polynomial<F>, Error> {
    let source = Source::from(text);
    let expression = Reader::new(&Notation::of(ring)?).expression(&source)?;
    Evaluator::new(ring, &source).element(&expression)
}

/// Does the arithmetic of the expressions of one source, within the ring's budget.
#[derive(Debug)]
pub struct Evaluator<'a, F: Field> {
    ring: &'a Ring<F>,
    source: &'a Source,
    generators: AHashMap<&'a Symbol, Polynomial<F>>,
}

impl<'a, F: Field> Evaluator<'a, F> {
    /// An evaluator in `ring` for expressions that were read from `source`.
    pub fn new(ring: &'a Ring<F>, source: &'a Source) -> Self {
        let generators = AHashMap::new();
        Self {
            ring,
            source,
            generators,
        }
    }

    /// The ring that the values are in.
    pub fn ring(&self) -> &'a Ring<F> {
        self.ring
    }

    /// The value of an expression of the sort [`Sort::Element`].
    pub fn element(&mut self, expression: &'a Expression) -> Result<Polynomial<F>, Error> {
        self.ring.budget().check()?;
        limits::with_stack(|| self.value(expression))
    }

    fn value(&mut self, expression: &'a Expression) -> Result<Polynomial<F>, Error> {
        let value = match &expression.kind {
            _ if expression.sort != Sort::Element => return Err(self.wrong_sort(expression)),
            Kind::Negative(operand) => return Ok(self.ring.negate(&self.element(operand)?)),
            Kind::Reciprocal(divisor) => return self.reciprocal(divisor),
            Kind::Sum(terms) => return self.sum(terms),
            Kind::Product(factors) => self.product(factors.iter()),
            Kind::Power(base, exponent) => self.power(base, *exponent),
            _ => self.leaf(expression),
        };
        value.map_err(|error| self.locate(error, expression))
    }

    /// The entries of an expression of the sort [`Sort::Vector`].
    pub fn vector(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        limits::with_stack(|| self.entries(expression))
    }

    fn entries(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        let (ring, Sort::Vector(rank)) = (self.ring, expression.sort) else {
            return Err(self.wrong_sort(expression));
        };
        match &expression.kind {
            Kind::Vector(entries) => entries.iter().map(|entry| self.element(entry)).collect(),
            Kind::Negative(operand) => Ok(self
                .vector(operand)?
                .iter()
                .map(|entry| ring.negate(entry))
                .collect()),
            Kind::Sum(terms) => {
                let mut summands = vec![Vec::new(); rank as usize];
                for term in terms {
                    let entries = summands.iter_mut().zip(self.vector(term)?);
                    entries.for_each(|(summands, entry)| summands.push(entry));
                }
                Ok(summands
                    .into_iter()
                    .map(|summands| ring.sum(summands))
                    .collect())
            }
            Kind::Product(factors) => {
                let is_scalar = |factor: &&Expression| factor.sort == Sort::Element;
                let scalar = self.product(factors.iter().filter(is_scalar))?;
                let vector = factors.iter().find(|factor| !is_scalar(factor));
                let entries = self.vector(vector.unwrap_or(&factors[0]))?;
                entries
                    .iter()
                    .map(|entry| Ok(ring.multiply(&scalar, entry)?))
                    .collect()
            }
            _ => Err(self.wrong_sort(expression)),
        }
    }

    fn leaf(&mut self, expression: &'a Expression) -> Result<Polynomial<F>, Error> {
        match &expression.kind {
            Kind::Integer(value) => {
                let value = BigRational::from_integer((**value).clone());
                Ok(self.ring.constant(self.ring.field().fraction(&value)?))
            }
            Kind::Generator(symbol) => {
                if !self.generators.contains_key(&**symbol) {
                    self.generators.insert(symbol, self.ring.generator(symbol)?);
                }
                Ok(self.generators[&**symbol].clone())
            }
            _ => Err(self.wrong_sort(expression)),
        }
    }

    fn sum(&mut self, terms: &'a [Expression]) -> Result<Polynomial<F>, Error> {
        let ring = self.ring;
        let terms = terms.iter().map(|term| self.element(term));
        terms.process_results(|terms| ring.sum(terms))
    }

    fn power(&mut self, base: &'a Expression, exponent: u32) -> Result<Polynomial<F>, Error> {
        let base = self.element(base)?;
        Ok(self.ring.power(&base, exponent.into())?)
    }

    fn product(
        &mut self,
        factors: impl Iterator<Item = &'a Expression>,
    ) -> Result<Polynomial<F>, Error> {
        let (mut numbers, mut others) = (Vec::new(), Vec::new());
        for factor in factors {
            let factor = self.element(factor)?;
            match constant(&factor) {
                Some(number) => numbers.push(number.clone()),
                None => others.push(factor),
            }
        }
        // Numbers wait, and multiply in a tree: one by one, many would take quadratic time.
        let (product, field) = (self.ring.product(&others)?, self.ring.field());
        Ok(
            match numbers
                .into_iter()
                .tree_reduce(|a, b| field.multiply(&a, &b))
            {
                Some(number) => self.ring.scale(&product, &number),
                None => product,
            },
        )
    }

    fn reciprocal(&mut self, divisor: &'a Expression) -> Result<Polynomial<F>, Error> {
        let (value, field) = (self.element(divisor)?, self.ring.field());
        if let Some(inverse) = constant(&value).and_then(|number| field.inverse(number)) {
            return Ok(self.ring.constant(inverse));
        }
        let message = match value.is_zero() {
            true => format!("division by zero: this is 0 over {field}"),
            false => "only a constant can be a divisor or have a negative exponent".into(),
        };
        Err(self.source.error_at(divisor.span.clone(), message).into())
    }

    /// Gives a refusal the place of the innermost expression that met it.
    fn locate(&self, error: Error, expression: &Expression) -> Error {
        use pasl_core::Error::{Invalid, TooLarge};
        match error {
            Error::Arithmetic(Invalid(message) | TooLarge(message)) => self
                .source
                .error_at(expression.span.clone(), message)
                .into(),
            other => other,
        }
    }

    fn wrong_sort(&self, expression: &Expression) -> Error {
        let message = match expression.sort {
            Sort::Element => "expected a module element, found an element of the ring",
            Sort::Vector(_) => "expected an element of the ring, found a module element",
            Sort::Ideal => "expected an element, found an ideal",
        };
        self.source
            .error_at(expression.span.clone(), message)
            .into()
    }
}

/// The value of a nonzero constant.
fn constant<F: Field>(element: &Polynomial<F>) -> Option<&F::Element> {
    match element.terms() {
        [(monomial, value)] if monomial.is_one() => Some(value),
        _ => None,
    }
}
