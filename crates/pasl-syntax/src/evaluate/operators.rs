//! `sub`, `permute`, `diff` and `polarize`.
//!
//! The first two are ring maps, so they pass down to the generators of an expression: a product of
//! many brackets is evaluated without ever being straightened. The derivations act on a value.

use pasl_core::{Field, Polynomial, Structure, Symbol};
use pasl_elements::{Factored, Relabelling, Side, Substitution, derivative, polarize};

use super::Evaluator;
use crate::{Call, Error, Expression, Function, Kind, Sort};

/// A ring map that is applied to each generator of the expression inside it.
#[derive(Debug)]
pub(super) enum Scope<F: Field> {
    /// Its values have been taken through the maps around it.
    Values(Box<Substitution<F>>),
    Permutation(Relabelling),
}

impl<'a, F: Field> Evaluator<'a, F> {
    /// The value of a symbol, inside the maps that are open.
    pub(super) fn generator(&self, symbol: &Symbol) -> pasl_core::Result<Polynomial<F>> {
        self.image(&self.scopes, symbol)
    }

    fn image(&self, scopes: &[Scope<F>], symbol: &Symbol) -> pasl_core::Result<Polynomial<F>> {
        crate::limits::with_stack(|| match scopes.split_last() {
            None => self.own_generator(symbol),
            Some((Scope::Permutation(relabelling), outer)) => {
                self.image(outer, &relabelling.symbol(symbol))
            }
            Some((Scope::Values(values), outer)) => {
                values.image(self.ring, symbol, &|own| self.image(outer, own))
            }
        })
    }

    /// The image under the open maps of a value that was found outside them.
    pub(super) fn transformed(&self, element: &Polynomial<F>) -> pasl_core::Result<Polynomial<F>> {
        match self.scopes.is_empty() {
            true => Ok(element.clone()),
            false => pasl_elements::map(self.ring, element, self.ring, &|symbol| {
                self.generator(symbol)
            }),
        }
    }

    /// Evaluates something outside all the open maps.
    pub(super) fn unscoped<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        if self.scopes.is_empty() {
            return evaluate(self);
        }
        let (scopes, known) = (
            std::mem::take(&mut self.scopes),
            std::mem::take(&mut self.known),
        );
        let value = evaluate(self);
        (self.scopes, self.known) = (scopes, known);
        value
    }

    /// Evaluates something inside the map of a `sub` or `permute`.
    fn scoped<T>(
        &mut self,
        call: &'a Call,
        evaluate: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let scope = match call.function {
            Function::Substitute => Scope::Values(self.substitution(&call.operands[1..])?.into()),
            _ => {
                let side = call.side.unwrap_or(Side::Columns);
                Scope::Permutation(Relabelling::new(
                    self.ring,
                    &call.numbers,
                    side,
                    call.factor.as_deref(),
                )?)
            }
        };
        self.scopes.push(scope);
        let known = std::mem::take(&mut self.known);
        let value = self
            .require_defined(&|relation| self.transformed(relation))
            .and_then(|()| evaluate(self));
        self.scopes.pop();
        self.known = known;
        value
    }

    fn substitution(&mut self, pairs: &'a [Expression]) -> Result<Substitution<F>, Error> {
        let mut substitution = Substitution::new(self.ring)?;
        for pair in pairs.chunks(2) {
            let (variable, value) = (&pair[0], &pair[1]);
            let (set, place) = match &variable.resolved(self.source).1.kind {
                Kind::Generic(name) => (
                    substitution.set_matrix(name.as_deref(), self.entries_of(value)?),
                    value,
                ),
                _ => {
                    let own = self.unscoped(|evaluator| evaluator.exact(variable))?;
                    (substitution.set(&own, &self.exact(value)?), variable)
                }
            };
            set.map_err(|error| self.locate(error.into(), place))?;
        }
        Ok(substitution)
    }

    /// In a quotient ring, refuses an operator that takes a relation to something other than 0.
    fn require_defined(
        &self,
        operator: &dyn Fn(&Polynomial<F>) -> pasl_core::Result<Polynomial<F>>,
    ) -> Result<(), Error> {
        Ok(self.relations.map_or(Ok(()), |relations| {
            relations.require_kept(self.ring, operator)
        })?)
    }

    /// Whether a value at some point shows that an element is not 0 in the whole ring. Nothing is
    /// straightened for that, and a product is not 0 if none of its factors is. `false` proves nothing.
    pub fn is_seen_nonzero(&mut self, expression: &'a Expression) -> Result<bool, Error> {
        let is_domain = matches!(
            self.ring.algebra().structure(),
            Structure::Polynomial | Structure::Hibi(_)
        );
        Ok(is_domain
            && expression.sort == Sort::Element
            && self.is_plain(expression)
            && self.has_nonzero_factors(expression)?)
    }

    /// Whether it is only sums and products of numbers and the ring's own symbols. Of anything else,
    /// straightening must say whether it is an element at all.
    fn is_plain(&self, expression: &Expression) -> bool {
        crate::limits::with_stack(|| match &expression.kind {
            Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(|part| self.is_plain(part)),
            Kind::Negative(base) | Kind::Power(base, _) => self.is_plain(base),
            Kind::Reciprocal(divisor) => matches!(divisor.kind, Kind::Integer(_)),
            Kind::Generator(symbol) => {
                let is_minor = matches!(symbol.plain(), Symbol::Minor { .. });
                !is_minor
                    || self
                        .indexed(symbol.factor())
                        .is_ok_and(|indexed| indexed.has_minors())
            }
            kind => matches!(kind, Kind::Integer(_)),
        })
    }

    fn has_nonzero_factors(&mut self, expression: &'a Expression) -> Result<bool, Error> {
        let parts = match &expression.kind {
            Kind::Product(factors) => factors,
            Kind::Negative(base) | Kind::Power(base, _) => std::slice::from_ref(&**base),
            _ => return self.has_nonzero_value(expression),
        };
        for part in parts {
            if !crate::limits::with_stack(|| self.has_nonzero_factors(part))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn has_nonzero_value(&mut self, expression: &'a Expression) -> Result<bool, Error> {
        // In a small field most points may be zeros. A zero element costs all the tries.
        let tries = if self
            .ring
            .field()
            .size()
            .is_some_and(|size| size < 1000_u32.into())
        {
            100
        } else {
            2
        };
        if let Kind::Generator(symbol) = &expression.kind {
            return Ok(self.generator(symbol).is_ok_and(|value| !value.is_zero()));
        }
        for seed in 0..tries {
            let point = Substitution::at_random(self.ring, seed)?;
            self.scopes.push(Scope::Values(point.into()));
            let known = std::mem::take(&mut self.known);
            let value = self.exact(expression);
            self.known = known;
            self.scopes.pop();
            match value {
                Ok(value) if !value.is_zero() => return Ok(true),
                Ok(_) => {}
                Err(Error::Syntax(_)) => break,
                Err(stopped) => return Err(stopped),
            }
        }
        Ok(false)
    }

    /// The image of an element under a `diff` by one of its variables, or under a `polarize`.
    fn derived(
        &mut self,
        call: &'a Call,
        by: Option<&'a Expression>,
        element: &Polynomial<F>,
    ) -> Result<Polynomial<F>, Error> {
        let (ring, variable) = (self.ring, by.map(|by| self.exact(by)).transpose()?);
        let derivation = |element: &Polynomial<F>| match &variable {
            Some(variable) => derivative(ring, element, variable),
            None => {
                let (indices, side) = (
                    [call.numbers[0], call.numbers[1]],
                    call.side.unwrap_or(Side::Columns),
                );
                polarize(ring, element, indices, side, call.factor.as_deref())
            }
        };
        let image = derivation(element).map_err(|error| match by {
            Some(by) => self.locate(error.into(), by),
            None => error.into(),
        })?;
        self.require_defined(&derivation).map(|()| image)
    }

    /// What a `diff` is by, in turn. A `polarize` is one step, by nothing.
    fn steps(call: &'a Call) -> Vec<Option<&'a Expression>> {
        match call.function {
            Function::Polarize => vec![None],
            _ => call.operands[1..].iter().map(Some).collect(),
        }
    }

    /// The value of an operator on an element or a fraction.
    pub(super) fn operated(&mut self, call: &'a Call) -> Result<Factored<F>, Error> {
        let (ring, subject) = (self.ring, &call.operands[0]);
        let is_map = matches!(call.function, Function::Substitute | Function::Permute);
        if is_map {
            self.has_met_zero = false;
            match self.scoped(call, |evaluator| evaluator.factored(subject)) {
                // The fraction in lowest terms may still have a value there.
                Err(_) if self.has_met_zero => {}
                value => return value,
            }
        }
        let mut fraction = self
            .unscoped(|evaluator| evaluator.factored(subject))?
            .lowest_terms(ring)?;
        for by in Self::steps(call).into_iter().filter(|_| !is_map) {
            let [above, below] = &fraction;
            let slope = self.unscoped(|evaluator| evaluator.derived(call, by, above))?;
            if *below == ring.one() {
                fraction[0] = slope;
                continue;
            }
            let other = self.unscoped(|evaluator| evaluator.derived(call, by, below))?;
            let mut quotient = Factored::from(ring.subtract(
                &ring.multiply(&slope, below)?,
                &ring.multiply(above, &other)?,
            ));
            quotient.multiply(Factored::from(below.clone()).power(ring, -2)?);
            fraction = quotient.lowest_terms(ring)?;
        }
        let images = match is_map {
            true => self.mapped(call, fraction.into())?,
            false => fraction
                .iter()
                .map(|part| self.transformed(part))
                .collect::<Result<_, _>>()?,
        };
        let mut value = self.inverse(images[1].clone().into(), subject)?;
        value.multiply(images[0].clone().into());
        Ok(value)
    }

    /// The images of some values of the first operand under an operator, such as the entries of a
    /// matrix or the generators of an ideal.
    pub fn mapped(
        &mut self,
        call: &'a Call,
        mut elements: Vec<Polynomial<F>>,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        let transform = |evaluator: &mut Self, elements: &[Polynomial<F>]| {
            elements
                .iter()
                .map(|element| Ok(evaluator.transformed(element)?))
                .collect()
        };
        if matches!(call.function, Function::Substitute | Function::Permute) {
            return self.scoped(call, |evaluator| transform(evaluator, &elements));
        }
        for by in Self::steps(call) {
            for element in &mut elements {
                *element = self.unscoped(|evaluator| evaluator.derived(call, by, element))?;
            }
        }
        transform(self, &elements)
    }
}
