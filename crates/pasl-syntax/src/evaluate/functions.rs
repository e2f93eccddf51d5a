//! Functions of matrices, and ideals of some of their minors.

use itertools::Itertools;
use pasl_core::{Field, Indexed, Matrix, Polynomial, Symbol};
use pasl_elements::matrices::{self, Block};
use pasl_elements::{Factored, loci};

use super::Evaluator;
use super::matrix::{Factor, size};
use crate::{Call, Error, Expression, Function, Kind, Sort};

impl<'a, F: Field> Evaluator<'a, F> {
    pub(super) fn determinant(&mut self, matrix: &'a Expression) -> Result<Factored<F>, Error> {
        let ring = self.ring;
        if let Kind::Matrix(rows) = &matrix.kind {
            self.require_square([rows.len(), rows[0].len()], matrix, "a determinant")?;
            let (mut value, mut entries) = (Factored::one(), Vec::new());
            for row in rows {
                let mut row: Vec<_> = row.iter().map(|entry| self.factored(entry)).try_collect()?;
                if row.iter().any(Factored::has_divisor) {
                    value.multiply(Factored::take_out_of(ring, &mut row)?);
                }
                entries.extend(
                    row.iter()
                        .map(|entry| entry.numerator(ring))
                        .collect::<Result<Vec<_>, _>>()?,
                );
            }
            value.multiply(
                matrices::determinant(ring, &Matrix::new([rows.len(); 2], entries))?.into(),
            );
            return Ok(value);
        }
        let factors = self.factors(matrix)?;
        let order = self.require_square(size(&factors), matrix, "a determinant")?;
        Ok(ring.sum(self.minors(&factors, order)?).into())
    }

    pub(super) fn trace(&mut self, matrix: &'a Expression) -> Result<Polynomial<F>, Error> {
        let factors = self.factors(matrix)?;
        self.require_square(size(&factors), matrix, "a trace")?;
        if factors.len() == 1 {
            return Ok(matrices::trace(self.ring, &self.compound(&factors, 1)?)?);
        }
        // Of the last product, only the diagonal is needed.
        let (left, right) = factors.split_at(factors.len() / 2);
        let (left, right) = (
            self.compound(left, 1)?,
            self.compound(right, 1)?.transposed()?,
        );
        let products = left.into_entries().into_iter().zip(right.into_entries());
        let products = products.map(|(left, right)| self.ring.multiply(&left, &right));
        Ok(products.process_results(|products| self.ring.sum(products))?)
    }

    pub(super) fn permanent(&mut self, matrix: &'a Expression) -> Result<Polynomial<F>, Error> {
        let value = self.entries_of(matrix)?;
        self.require_square(value.size(), matrix, "a permanent")?;
        Ok(matrices::permanent(self.ring, &value)?)
    }

    pub(super) fn blocks(&mut self, rows: &'a [Box<[Expression]>]) -> Result<Matrix<F>, Error> {
        let mut block = |block: &'a Expression| match block.sort {
            Sort::Matrix => self.entries_of(block).map(Block::Matrix),
            _ => self.exact(block).map(Block::Scalar),
        };
        let blocks: Vec<Vec<_>> = rows
            .iter()
            .map(|row| row.iter().map(&mut block).collect())
            .try_collect()?;
        matrices::blocks(&blocks)?
            .map_err(|([i, j], message)| self.error(&rows[i][j], message).into())
    }

    /// The value of a function whose value is a matrix.
    pub(super) fn matrix_function(&mut self, call: &'a Call) -> Result<Vec<Factor<F>>, Error> {
        let (ring, first) = (self.ring, &call.operands[0]);
        let matrix = match call.function {
            Function::Submatrix => {
                let factors = self.factors(first)?;
                return Ok(restricted(factors, &call.lines[0])?);
            }
            Function::Compound => {
                let (factors, order) = (self.factors(first)?, call.numbers[0] as usize);
                matrices::require_order(size(&factors), order)?;
                Matrix::new(
                    Matrix::<F>::compound_size(size(&factors), order)?,
                    self.minors(&factors, order)?,
                )
            }
            Function::Adjugate => {
                let factors = self.factors(first)?;
                let count = self.require_square(size(&factors), first, "an adjugate")?;
                matrices::adjugate_from(
                    ring,
                    &Matrix::new([count; 2], self.minors(&factors, count - 1)?),
                )?
            }
            Function::Kronecker => {
                let mut product = self.entries_of(first)?;
                for operand in &call.operands[1..] {
                    product = matrices::kronecker(ring, &product, &self.entries_of(operand)?)?;
                }
                product
            }
            _ => {
                let matrix = self.unscoped(|evaluator| evaluator.entries_of(first))?;
                Matrix::new(matrix.size(), self.mapped(call, matrix.into_entries())?)
            }
        };
        Ok(vec![Factor::Entries(matrix.into())])
    }

    /// The generators of `adjacent`, `ladder` or `positroid`.
    pub(super) fn some_minors(&mut self, call: &'a Call) -> Result<Vec<Polynomial<F>>, Error> {
        let budget = self.ring.budget();
        if call.function == Function::Positroid {
            let (name, count) = (call.factor.as_deref(), call.numbers.len());
            let rank = match self.indexed(name) {
                Ok(Indexed::Brackets { sizes, space })
                    if sizes.len() == 1 && space as usize == count =>
                {
                    sizes[0]
                }
                _ => {
                    let reason =
                        format!("a permutation of {count} needs the ring grassmannian(k,{count})");
                    return Err(pasl_core::Error::Invalid(reason).into());
                }
            };
            let brackets = loci::positroid(&call.numbers, rank, budget)?.into_iter();
            return Ok(brackets
                .map(|indices| self.generator(&Symbol::Bracket(indices).of(name)))
                .try_collect()?);
        }
        let (factors, order) = (self.factors(&call.operands[0])?, call.numbers[0]);
        for rectangle in &call.lines {
            restricted(factors.clone(), rectangle)?;
        }
        let squares = match call.function {
            _ if order == 0 => return Ok(vec![self.ring.one()]),
            Function::Ladder => loci::ladder(order as usize, &call.lines, budget)?,
            _ => loci::adjacent(order, size(&factors).map(|extent| extent as u32)),
        };
        let mut minors = Vec::new();
        for lines in &squares {
            minors.extend(self.minors(&restricted(factors.clone(), lines)?, order as usize)?);
        }
        Ok(minors.into_iter().unique().collect())
    }
}

/// The submatrix of a product, on rows and columns counted from 1. It is still a product.
fn restricted<F: Field>(
    mut factors: Vec<Factor<F>>,
    lines: &[Vec<u32>; 2],
) -> pasl_core::Result<Vec<Factor<F>>> {
    let [rows, columns] = lines
        .each_ref()
        .map(|side| side.iter().map(|&index| index as usize - 1).collect_vec());
    matrices::require_within(size(&factors), [&rows, &columns])?;
    let last = factors.len() - 1;
    factors[0] = factors[0].within(&rows, &Vec::from_iter(0..factors[0].size()[1]))?;
    factors[last] = factors[last].within(&Vec::from_iter(0..factors[last].size()[0]), &columns)?;
    Ok(factors)
}
