//! The Grassmann–Cayley algebra on the columns of the generic k×n matrix, which are n points.
//!
//! The join is the exterior product, and that of k points is their bracket. The meet of a₁…aᵢ and
//! B, a join of j points, is Σ ± [a_S B] a_T, over the ways to split 1..i into S of size k - j and
//! T, with the sign of the permutation S T.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use pasl_core::{Field, Polynomial, Symbol};

use super::Evaluator;
use crate::{Error, Expression, Kind, Sort, limits};

/// A combination of joins of points, each of them ascending.
type Extensor<F> = BTreeMap<Vec<u32>, Polynomial<F>>;

impl<'a, F: Field> Evaluator<'a, F> {
    /// Elements that all vanish exactly where a meet or join does: its joins with enough other
    /// points to make a number. The n points span the space, so these are its coordinates.
    pub fn coordinates(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        self.values(expression, &mut |evaluator, own| {
            evaluator.own_coordinates(own)
        })
    }

    pub(super) fn own_coordinates(
        &mut self,
        expression: &'a Expression,
    ) -> Result<Vec<Polynomial<F>>, Error> {
        let ([dimension, count], extensor) =
            (self.indexed(None)?.extents(), self.extensor(expression)?);
        let missing = match expression.sort {
            Sort::Extensor(step) => dimension - step,
            _ => 0,
        };
        let mut coordinates = Vec::new();
        for others in (1..=count).combinations(missing as usize) {
            let mut summands = Vec::new();
            for (points, coefficient) in &extensor {
                summands.push(match points.is_empty() {
                    true => coefficient.clone(),
                    false => self.times_bracket(coefficient, points, &others)?,
                });
            }
            self.ring.budget().check()?;
            coordinates.extend(Some(self.ring.sum(summands)).filter(|sum| !sum.is_zero()));
            let limit = pasl_core::limits::LISTED_GENERATORS;
            pasl_core::limits::require(
                "the number of coordinates",
                coordinates.len() as u128,
                limit,
            )?;
        }
        Ok(coordinates)
    }

    fn extensor(&mut self, expression: &'a Expression) -> Result<Extensor<F>, Error> {
        self.ring.budget().check()?;
        limits::with_stack(|| self.extensor_of(expression))
    }

    fn extensor_of(&mut self, expression: &'a Expression) -> Result<Extensor<F>, Error> {
        let ring = self.ring;
        let number = |value| Extensor::from([(Vec::new(), value)]);
        let mut result = Extensor::new();
        match &expression.kind {
            Kind::Points(points) => self.add(&mut result, points.to_vec(), ring.one()),
            Kind::Defined(definition) => return self.inside(definition, Self::extensor),
            Kind::Negative(operand) => {
                let operand = self.extensor(operand)?;
                return self.join(&number(ring.negate(&ring.one())), &operand);
            }
            Kind::Sum(terms) => {
                for term in terms {
                    for (points, coefficient) in self.extensor(term)? {
                        self.add(&mut result, points, coefficient);
                    }
                }
            }
            Kind::Join(operands) | Kind::Product(operands) => {
                result = number(ring.one());
                for operand in operands {
                    let operand = match operand.sort {
                        Sort::Element => number(self.exact(operand)?),
                        _ => self.extensor(operand)?,
                    };
                    result = self.join(&result, &operand)?;
                }
            }
            Kind::Meet(operands) => {
                result = self.extensor(&operands[0])?;
                for operand in &operands[1..] {
                    let operand = self.extensor(operand)?;
                    result = self.meet(&result, &operand)?;
                }
            }
            _ => return Err(self.wrong_sort(expression)),
        }
        Ok(result)
    }

    fn join(&self, left: &Extensor<F>, right: &Extensor<F>) -> Result<Extensor<F>, Error> {
        let mut join = Extensor::new();
        for ((first, a), (second, b)) in iproduct!(left, right) {
            self.add(
                &mut join,
                [&first[..], second].concat(),
                self.ring.multiply(a, b)?,
            );
        }
        Ok(join)
    }

    fn meet(&self, left: &Extensor<F>, right: &Extensor<F>) -> Result<Extensor<F>, Error> {
        let dimension = self.indexed(None)?.extents()[0] as usize;
        let mut meet = Extensor::new();
        for ((first, a), (second, b)) in iproduct!(left, right) {
            let coefficient = self.ring.multiply(a, b)?;
            for taken in first.iter().copied().combinations(dimension - second.len()) {
                let rest = first
                    .iter()
                    .copied()
                    .filter(|point| !taken.contains(point))
                    .collect_vec();
                let term = self.times_bracket(&coefficient, &taken, second)?;
                let is_negative = is_odd(&[&taken[..], &rest].concat());
                self.add(
                    &mut meet,
                    rest,
                    if is_negative {
                        self.ring.negate(&term)
                    } else {
                        term
                    },
                );
            }
        }
        Ok(meet)
    }

    fn times_bracket(
        &self,
        coefficient: &Polynomial<F>,
        first: &[u32],
        second: &[u32],
    ) -> Result<Polynomial<F>, Error> {
        self.ring.budget().check()?;
        let bracket = self.generator(&Symbol::Bracket([first, second].concat()))?;
        Ok(self.ring.multiply(&bracket, coefficient)?)
    }

    /// Adds a multiple of the join of some points, in any order.
    fn add(&self, sum: &mut Extensor<F>, mut points: Vec<u32>, coefficient: Polynomial<F>) {
        if points.iter().all_unique() {
            let add = if is_odd(&points) {
                pasl_core::Ring::subtract
            } else {
                pasl_core::Ring::add
            };
            points.sort_unstable();
            let total = sum.entry(points).or_insert_with(Polynomial::zero);
            *total = add(self.ring, total, &coefficient);
        }
    }
}

/// Whether sorting the points takes an odd number of exchanges.
fn is_odd(points: &[u32]) -> bool {
    points
        .iter()
        .tuple_combinations()
        .filter(|(a, b)| a > b)
        .count()
        % 2
        == 1
}
