//! From [`Expression`]s to elements.

mod extensor;
mod functions;
mod matrix;
mod operators;
mod vector;

use std::cell::{Cell, OnceCell};
use std::fmt::Debug;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Alphabet, BigRational, Field, Indexed, Polynomial, Ring, Symbol};
use pasl_elements::{Factored, Minors, matrices};

use crate::{
    Definition, Error, Expression, Function, Kind, Notation, Reader, Sort, Source, SyntaxError,
    limits,
};

/// In a quotient ring, a higher power is reduced as it grows.
const MOST_UNREDUCED: u32 = 32;

/// Reads one element of a ring, and straightens it.
pub fn parse<F: Field>(ring: &Ring<F>, text: &str) -> Result<Polynomial<F>, Error> {
    let source = Source::from(text);
    let expression = Reader::new(&Notation::of(ring)?).expression(&source)?;
    Evaluator::new(ring, &source).element(&expression)
}

/// What the ring of an [`Evaluator`] is divided by. Its values are still those of the whole ring.
pub trait Relations<F: Field>: Debug {
    /// Generators of the ideal.
    fn generators(&self) -> pasl_core::Result<Vec<Polynomial<F>>>;

    /// The canonical form of an element in the quotient.
    fn normal_form(&self, element: Polynomial<F>) -> pasl_core::Result<Polynomial<F>>;

    /// The canonical form of a power.
    fn power(&self, base: &Polynomial<F>, exponent: u64) -> pasl_core::Result<Polynomial<F>>;

    /// Refuses a map or derivation of `ring` that takes a relation to something other than 0.
    fn require_kept(
        &self,
        ring: &Ring<F>,
        operator: &dyn Fn(&Polynomial<F>) -> pasl_core::Result<Polynomial<F>>,
    ) -> pasl_core::Result<()> {
        for relation in self.generators()? {
            if !self.normal_form(operator(&relation)?)?.is_zero() {
                let relation = ring.display(&relation);
                let reason = format!(
                    "this is not defined in the quotient ring: it does not take {relation} to 0"
                );
                return Err(pasl_core::Error::Invalid(reason));
            }
        }
        Ok(())
    }
}

/// Does the arithmetic of the expressions of one source, within the ring's budget.
#[derive(Debug)]
pub struct Evaluator<'a, F: Field> {
    ring: &'a Ring<F>,
    source: &'a Source,
    alphabet: OnceCell<Alphabet>,
    list: List<F>,
    relations: Option<&'a dyn Relations<F>>,
    /// The maps around the expression at hand, the innermost last.
    scopes: Vec<operators::Scope<F>>,
    known: Known<'a, F>,
    /// The last divisor that was no number.
    divisor: Option<Source>,
    has_met_zero: bool,
    /// Whether an entry or minor was asked of a ring that has only brackets.
    lacks_minors: Cell<bool>,
}

/// The values of the generators and defined names that have been met inside the open maps.
#[derive(Debug)]
struct Known<'a, F: Field> {
    generators: AHashMap<&'a Symbol, Polynomial<F>>,
    elements: AHashMap<&'a str, Factored<F>>,
    matrices: AHashMap<&'a str, Vec<matrix::Factor<F>>>,
}

impl<F: Field> Default for Known<'_, F> {
    fn default() -> Self {
        Self {
            generators: AHashMap::new(),
            elements: AHashMap::new(),
            matrices: AHashMap::new(),
        }
    }
}

/// Lists the generators of the ideal that an expression is or generates.
type List<F> =
    for<'a> fn(&mut Evaluator<'a, F>, &'a Expression) -> Result<Vec<Polynomial<F>>, Error>;

/// Finds some values in whichever ring an evaluator has.
type Values<'e, F> = &'e mut dyn for<'a> FnMut(
    &mut Evaluator<'a, F>,
    &'a Expression,
) -> Result<Vec<Polynomial<F>>, Error>;

impl<'a, F: Field> Evaluator<'a, F> {
    /// An evaluator in `ring` for expressions that were read from `source`.
    pub fn new(ring: &'a Ring<F>, source: &'a Source) -> Self {
        Self {
            ring,
            source,
            alphabet: OnceCell::new(),
            list: |evaluator, element| Ok(vec![evaluator.element(element)?]),
            relations: None,
            scopes: Vec::new(),
            known: Known::default(),
            divisor: None,
            has_met_zero: false,
            lacks_minors: Cell::new(false),
        }
    }

    /// The same evaluator with a way to list ideals, which `jacobian(I)` needs.
    #[must_use]
    pub fn listing(self, list: List<F>) -> Self {
        Self { list, ..self }
    }

    /// The same evaluator for a quotient of its ring.
    #[must_use]
    pub fn modulo(self, relations: Option<&'a dyn Relations<F>>) -> Self {
        Self { relations, ..self }
    }

    /// What its ring is divided by, if anything.
    pub fn relations(&self) -> Option<&'a dyn Relations<F>> {
        self.relations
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

    fn alphabet(&self) -> pasl_core::Result<&Alphabet> {
        if self.alphabet.get().is_none() {
            _ = self
                .alphabet
                .set(self.ring.algebra().alphabet(self.ring.budget())?);
        }
        Ok(self.alphabet.get_or_init(Alphabet::default))
    }

    /// The minors or brackets of the factor of this name, or else of the ring.
    pub fn indexed(&self, factor: Option<&str>) -> pasl_core::Result<Indexed> {
        let indexed = self.alphabet()?.matrix(factor).cloned();
        indexed.ok_or_else(|| pasl_core::Error::Invalid("this ring has no generic matrix".into()))
    }

    /// The ring that the values are in.
    pub fn ring(&self) -> &'a Ring<F> {
        self.ring
    }

    /// The value of an expression of the sort [`Sort::Element`]. A division in it must be exact.
    pub fn element(&mut self, expression: &'a Expression) -> Result<Polynomial<F>, Error> {
        let mut only = self.values(expression, &mut |evaluator, own| {
            Ok(vec![evaluator.exact(own)?])
        })?;
        Ok(only.swap_remove(0))
    }

    /// The same as a numerator and a monic denominator, in lowest terms.
    pub fn fraction(&mut self, expression: &'a Expression) -> Result<[Polynomial<F>; 2], Error> {
        let parts = self.values(expression, &mut |evaluator, own| {
            Ok(evaluator.lowest_terms(own)?.into())
        })?;
        let field = self.ring.field();
        Ok(
            match parts[1]
                .leading_coefficient()
                .filter(|&own| *own != field.one())
                .and_then(|own| field.inverse(own))
            {
                Some(scale) => [0, 1].map(|part| self.ring.scale(&parts[part], &scale)),
                None => [0, 1].map(|part| parts[part].clone()),
            },
        )
    }

    /// An error that the last fraction is no element of the ring, at its divisor.
    pub fn inexact(&self) -> SyntaxError {
        let error = self
            .divisor
            .as_ref()
            .unwrap_or(self.source)
            .error("this division is not exact");
        error.with_hint("only `straighten` takes a fraction; multiply by the denominator, and give it to --nonzero")
    }

    /// Some values of a whole expression. In a ring of brackets, what is written with entries or
    /// other minors is found in the ring of those, and must turn out to be invariant.
    fn values(
        &mut self,
        expression: &'a Expression,
        find: Values<F>,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        self.lacks_minors.set(false);
        match find(self, expression) {
            Err(_) if self.lacks_minors.replace(false) => {}
            values => return values,
        }
        let minors =
            Minors::new(self.ring).map_err(|error| self.locate(error.into(), expression))?;
        let mut evaluator = Evaluator::new(minors.ring(), self.source).listing(self.list);
        let values = find(&mut evaluator, expression)?;
        self.divisor = evaluator.divisor;
        let invariants = values
            .iter()
            .map(|value| minors.in_brackets(value))
            .try_collect();
        invariants.map_err(|error: pasl_core::Error| self.locate(error.into(), expression))
    }

    /// The value of a symbol, outside any map.
    fn own_generator(&self, symbol: &Symbol) -> pasl_core::Result<Polynomial<F>> {
        match (symbol.plain(), self.alphabet()?.matrix(symbol.factor())) {
            (Symbol::Bracket(columns), Some(Indexed::Minors { .. })) => {
                let (rows, columns) = (Vec::from_iter(1..=columns.len() as u32), columns.clone());
                self.ring
                    .generator(&Symbol::Minor { rows, columns }.of(symbol.factor()))
            }
            (Symbol::Minor { .. }, Some(Indexed::Brackets { .. })) => {
                self.lacks_minors.set(true);
                Err(pasl_core::Error::Invalid(
                    "this ring has no minors but its brackets".into(),
                ))
            }
            _ => self.ring.generator(symbol),
        }
    }

    fn lowest_terms(&mut self, expression: &'a Expression) -> Result<[Polynomial<F>; 2], Error> {
        let parts = self.factored(expression)?.lowest_terms(self.ring);
        parts.map_err(|error| self.locate(error.into(), expression))
    }

    fn exact(&mut self, expression: &'a Expression) -> Result<Polynomial<F>, Error> {
        let value = self.factored(expression)?;
        self.polynomial(value)
            .map_err(|error| self.locate(error, expression))
    }

    fn polynomial(&self, value: Factored<F>) -> Result<Polynomial<F>, Error> {
        match value.reduced(self.ring)? {
            fraction if fraction.has_divisor() => Err(self.inexact().into()),
            product => Ok(product.numerator(self.ring)?),
        }
    }

    fn factored(&mut self, expression: &'a Expression) -> Result<Factored<F>, Error> {
        self.ring.budget().check()?;
        limits::with_stack(|| self.value(expression))
            .map_err(|error| self.locate(error, expression))
    }

    fn value(&mut self, expression: &'a Expression) -> Result<Factored<F>, Error> {
        let ring = self.ring;
        Ok(match &expression.kind {
            _ if expression.sort != Sort::Element => return Err(self.wrong_sort(expression)),
            Kind::Negative(operand) => {
                let mut value = self.factored(operand)?;
                value.multiply(Factored::number(ring.field().integer(-1)));
                value
            }
            Kind::Reciprocal(divisor) => {
                let value = self.factored(divisor)?;
                self.inverse(value, divisor)?
            }
            Kind::Sum(terms) => {
                Factored::sum(ring, &mut terms.iter().map(|term| self.factored(term)))?
            }
            Kind::Product(factors) => self.product(factors.iter())?,
            Kind::Power(base, exponent) => match (self.factored(base)?, self.relations) {
                (base, Some(relations)) if *exponent > MOST_UNREDUCED && !base.has_divisor() => {
                    relations
                        .power(&base.numerator(ring)?, (*exponent).into())?
                        .into()
                }
                (base, _) => base.power(ring, (*exponent).into())?,
            },
            Kind::Defined(definition) => self.defined(definition)?,
            Kind::Determinant(matrix) => self.determinant(matrix)?,
            Kind::Pfaffian(matrix) => matrices::pfaffian(ring, &self.skew(matrix)?)?.into(),
            Kind::Join(_) | Kind::Meet(_) => ring.sum(self.own_coordinates(expression)?).into(),
            Kind::Call(call) => match call.function {
                Function::Trace => self.trace(&call.operands[0])?.into(),
                Function::Permanent => self.permanent(&call.operands[0])?.into(),
                _ => self.operated(call)?,
            },
            _ => self.leaf(expression)?.into(),
        })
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
                if !self.known.generators.contains_key(&**symbol) {
                    self.known
                        .generators
                        .insert(symbol, self.generator(symbol)?);
                }
                Ok(self.known.generators[&**symbol].clone())
            }
            _ => Err(self.wrong_sort(expression)),
        }
    }

    fn defined(&mut self, definition: &'a Definition) -> Result<Factored<F>, Error> {
        if !self.known.elements.contains_key(&*definition.name) {
            let mut value = self
                .inside(definition, Self::factored)?
                .collected(self.ring)?;
            // A product of sums is multiplied out only once, however often its name is used.
            if !value.has_divisor()
                && value
                    .powers()
                    .iter()
                    .any(|power| power.0.single_term().is_none())
            {
                value = value.numerator(self.ring)?.into();
            }
            self.known.elements.insert(&definition.name, value);
        }
        Ok(self.known.elements[&*definition.name].clone())
    }

    fn product(
        &mut self,
        factors: impl Iterator<Item = &'a Expression>,
    ) -> Result<Factored<F>, Error> {
        let mut product = Factored::one();
        for factor in factors {
            product.multiply(self.factored(factor)?);
        }
        Ok(product)
    }

    /// The reciprocal of the value of a divisor.
    fn inverse(
        &mut self,
        mut value: Factored<F>,
        divisor: &Expression,
    ) -> Result<Factored<F>, Error> {
        if !value.powers().is_empty() {
            self.divisor = Some(self.source.slice(divisor.span.clone()));
            if let Some(relations) = self.relations
                && relations
                    .normal_form(value.numerator(self.ring)?)?
                    .is_zero()
            {
                value = Polynomial::zero().into();
            }
        }
        self.has_met_zero |= value.has_zero(self.ring);
        value
            .power(self.ring, -1)
            .map_err(|error| self.locate(error.into(), divisor))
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
        let message = format!("expected {expected}, found {}", expression.sort.name());
        self.error(expression, message).into()
    }
}
