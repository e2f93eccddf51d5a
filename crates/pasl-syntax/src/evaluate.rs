//! From [`Expression`]s to elements.

mod extensor;
mod matrix;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{BigRational, Field, Indexed, Polynomial, Ring, Symbol};

use crate::{
    Definition, Error, Expression, Kind, Notation, Reader, Sort, Source, SyntaxError, limits,
};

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
    /// The values of the defined names that have been met.
    elements: AHashMap<&'a str, Polynomial<F>>,
    matrices: AHashMap<&'a str, Vec<matrix::Factor<F>>>,
    list: List<F>,
}

/// Lists the generators of the ideal that an expression is or generates.
type List<F> =
    for<'a> fn(&mut Evaluator<'a, F>, &'a Expression) -> Result<Vec<Polynomial<F>>, Error>;

impl<'a, F: Field> Evaluator<'a, F> {
    /// An evaluator in `ring` for expressions that were read from `source`.
    pub fn new(ring: &'a Ring<F>, source: &'a Source) -> Self {
        Self {
            ring,
            source,
            generators: AHashMap::new(),
            elements: AHashMap::new(),
            matrices: AHashMap::new(),
            list: |evaluator, element| Ok(vec![evaluator.element(element)?]),
        }
    }

    /// The same evaluator with a way to list ideals, which `jacobian(I)` needs.
    #[must_use]
    pub fn listing(self, list: List<F>) -> Self {
        Self { list, ..self }
    }

    /// Evaluates what a name stands for, with errors placed at its `let`.
    pub fn inside<T>(
        &mut self,
        definition: &'a Definition,
        evaluate: impl FnOnce(&mut Self, &'a Expression) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let outer = std::mem::replace(&mut self.source, &definition.source);
        let value = evaluate(self, &definition.expression);
        self.source = outer;
        value
    }

    /// An error that underlines an expression.
    pub fn error(&self, expression: &Expression, message: impl Into<String>) -> SyntaxError {
        self.source.error_at(expression.span.clone(), message)
    }

    /// The minors or brackets of the factor of this name, or else of the ring.
    pub fn indexed(&self, factor: Option<&str>) -> pasl_core::Result<Indexed> {
        let alphabet = self.ring.algebra().alphabet(self.ring.budget())?;
        let indexed = alphabet.matrix(factor).cloned();
        indexed.ok_or_else(|| pasl_core::Error::Invalid("this ring has no generic matrix".into()))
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
            Kind::Defined(definition) => return self.defined(definition),
            Kind::Determinant(matrix) => self.determinant(matrix),
            Kind::Pfaffian(matrix) => self.pfaffian(matrix),
            Kind::Join(_) | Kind::Meet(_) => {
                self.coordinates(expression).map(|only| self.ring.sum(only))
            }
            _ => self.leaf(expression),
        };
        value.map_err(|error| self.locate(error, expression))
    }

    /// The entries of an expression of the sort [`Sort::Vector`].
    pub fn vector(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        self.ring.budget().check()?;
        limits::with_stack(|| self.entries(expression))
    }

    fn entries(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        let (ring, Sort::Vector(rank)) = (self.ring, expression.sort) else {
            return Err(self.wrong_sort(expression));
        };
        match &expression.kind {
            Kind::Vector(entries) => entries.iter().map(|entry| self.element(entry)).collect(),
            Kind::Defined(definition) => self.inside(definition, Self::vector),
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
            Kind::Constant(name) => {
                let field = self.ring.field();
                let unknown = || self.error(expression, format!("{name} has no value in {field}"));
                Ok(self.ring.constant(field.named(name).ok_or_else(unknown)?))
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

    fn defined(&mut self, definition: &'a Definition) -> Result<Polynomial<F>, Error> {
        if !self.elements.contains_key(&*definition.name) {
            let value = self.inside(definition, Self::element)?;
            self.elements.insert(&definition.name, value);
        }
        Ok(self.elements[&*definition.name].clone())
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
        Err(self.error(divisor, message).into())
    }

    /// Gives a refusal the place of the innermost expression that met it.
    pub fn locate(&self, error: Error, expression: &Expression) -> Error {
        use pasl_core::Error::{Invalid, TooLarge};
        match error {
            Error::Arithmetic(Invalid(message) | TooLarge(message)) => {
                self.error(expression, message).into()
            }
            other => other,
        }
    }

    fn wrong_sort(&self, expression: &Expression) -> Error {
        let expected = match expression.sort {
            Sort::Element => "a module element",
            Sort::Vector(_) => "an element of the ring",
            _ => "an element",
        };
        self.error(
            expression,
            format!("expected {expected}, found {}", expression.sort.name()),
        )
        .into()
    }
}

/// The value of a nonzero constant.
fn constant<F: Field>(element: &Polynomial<F>) -> Option<&F::Element> {
    let (monomial, value) = element.single_term()?;
    monomial.is_one().then_some(value)
}
