//! The values of module elements.

use pasl_core::{Field, Polynomial};
use pasl_elements::Factored;

use super::Evaluator;
use crate::{Error, Expression, Kind, Sort, limits};

impl<'a, F: Field> Evaluator<'a, F> {
    /// The entries of an expression of the sort [`Sort::Vector`].
    pub fn vector(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        self.values(expression, &mut |evaluator, own| evaluator.entries(own))
    }

    pub(super) fn entries(
        &mut self,
        expression: &'a Expression,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        self.ring.budget().check()?;
        limits::with_stack(|| self.entries_of_vector(expression))
            .map_err(|error| self.locate(error, expression))
    }

    fn entries_of_vector(
        &mut self,
        expression: &'a Expression,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        let (ring, Sort::Vector(rank)) = (self.ring, expression.sort) else {
            return Err(self.wrong_sort(expression));
        };
        match &expression.kind {
            Kind::Vector(entries) => entries.iter().map(|entry| self.exact(entry)).collect(),
            Kind::Defined(definition) => self.inside(definition, Self::entries),
            Kind::Sparse(given) => {
                ring.budget().check_now()?;
                let mut entries = vec![Polynomial::zero(); rank as usize];
                for (position, entry) in given {
                    entries[*position] = self.exact(entry)?;
                }
                Ok(entries)
            }
            Kind::Negative(operand) => Ok(self
                .entries(operand)?
                .iter()
                .map(|entry| ring.negate(entry))
                .collect()),
            Kind::Sum(terms) => {
                let mut summands = vec![Vec::new(); rank as usize];
                for term in terms {
                    let entries = summands.iter_mut().zip(self.entries(term)?);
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
                let entries = self.entries(vector.unwrap_or(&factors[0]))?;
                self.multiples(scalar, entries)
            }
            Kind::Call(call) => {
                let entries = self.unscoped(|evaluator| evaluator.entries(&call.operands[0]))?;
                self.mapped(call, entries)
            }
            _ => Err(self.wrong_sort(expression)),
        }
    }

    /// Each entry times a scalar, which may be a fraction that they cancel.
    pub(super) fn multiples(
        &self,
        mut scalar: Factored<F>,
        entries: Vec<Polynomial<F>>,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        if !scalar.has_divisor() {
            scalar = scalar.numerator(self.ring)?.into();
        }
        let multiple = |entry: Polynomial<F>| {
            let mut product = scalar.clone();
            product.multiply(entry.into());
            self.polynomial(product)
        };
        entries.into_iter().map(multiple).collect()
    }
}
