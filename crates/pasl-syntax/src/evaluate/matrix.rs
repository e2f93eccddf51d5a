//! The values of matrices, and of their minors and Pfaffians.
//!
//! A product with the generic matrix stays in factors. By the Cauchy–Binet formula its matrix of
//! t-minors is the product of theirs, and those of the generic matrix are generators of the ring,
//! so no product of entries is straightened. In a ring of brackets this is the only way to them.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::internal::Matrix;
use pasl_core::{Field, Indexed, Polynomial, Symbol};

use super::Evaluator;
use crate::{Error, Expression, Kind, Sort, limits};

/// A longer product is multiplied out, as repeated squaring would double it each time.
const MOST_FACTORS: usize = 16;

/// One factor of a product of matrices.
#[derive(Clone, Debug)]
pub(super) enum Factor<F: Field> {
    Generic {
        name: Option<String>,
        size: [usize; 2],
        is_transposed: bool,
    },
    Entries(Arc<Matrix<F>>),
}

impl<F: Field> Factor<F> {
    fn size(&self) -> [usize; 2] {
        match self {
            Self::Generic { size, .. } => *size,
            Self::Entries(matrix) => matrix.size(),
        }
    }

    fn transposed(&self) -> pasl_core::Result<Self> {
        Ok(match self {
            Self::Generic {
                name,
                size: [rows, columns],
                is_transposed,
            } => Self::Generic {
                name: name.clone(),
                size: [*columns, *rows],
                is_transposed: !is_transposed,
            },
            Self::Entries(matrix) => Self::Entries(matrix.transposed()?.into()),
        })
    }
}

/// The size of a product of one or more factors.
fn size<F: Field>(factors: &[Factor<F>]) -> [usize; 2] {
    [factors[0].size()[0], factors[factors.len() - 1].size()[1]]
}

fn by([rows, columns]: [usize; 2]) -> String {
    format!("{rows}×{columns}")
}

impl<'a, F: Field> Evaluator<'a, F> {
    /// The value of an expression of the sort [`Sort::Matrix`].
    pub fn matrix(&mut self, expression: &'a Expression) -> Result<Matrix<F>, Error> {
        let factors = self.factors(expression)?;
        self.compound(&factors, 1)
            .map_err(|error| self.locate(error.into(), expression))
    }

    /// The generators that are not 0 of `minors(t, M)`, `permanents(t, M)` or `pfaffians(t, M)`.
    pub fn squares(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        let listed = match &expression.kind {
            Kind::MinorsOf(order, matrix) => {
                let factors = self.factors(matrix)?;
                self.minors(&factors, *order as usize)
            }
            Kind::PermanentsOf(order, matrix) => {
                let permanents = self
                    .matrix(matrix)?
                    .compound(self.ring, *order as usize, false);
                permanents.map(Matrix::into_entries)
            }
            Kind::PfaffiansOf(order, matrix) => {
                self.skew(matrix)?.pfaffians(self.ring, *order as usize)
            }
            _ => return Err(self.wrong_sort(expression)),
        };
        let mut listed = listed.map_err(|error| self.locate(error.into(), expression))?;
        listed.retain(|generator| !generator.is_zero());
        Ok(listed)
    }

    pub(super) fn determinant(&mut self, matrix: &'a Expression) -> Result<Polynomial<F>, Error> {
        let factors = self.factors(matrix)?;
        let order = self.require_square(size(&factors), matrix, "a determinant")?;
        Ok(self.ring.sum(self.minors(&factors, order)?))
    }

    pub(super) fn pfaffian(&mut self, matrix: &'a Expression) -> Result<Polynomial<F>, Error> {
        let matrix = self.skew(matrix)?;
        Ok(self
            .ring
            .sum(matrix.pfaffians(self.ring, matrix.size()[0])?))
    }

    fn require_square(
        &self,
        size: [usize; 2],
        place: &Expression,
        what: &str,
    ) -> Result<usize, Error> {
        match size {
            [rows, columns] if rows == columns => Ok(rows),
            _ => Err(self
                .error(
                    place,
                    format!("{what} needs a square matrix, and this is {}", by(size)),
                )
                .into()),
        }
    }

    fn skew(&mut self, expression: &'a Expression) -> Result<Matrix<F>, Error> {
        let matrix = self.matrix(expression)?;
        self.require_square(matrix.size(), expression, "a Pfaffian")?;
        let Some([row, column]) = matrix.first_not_skew(self.ring) else {
            return Ok(matrix);
        };
        let (i, j) = (row + 1, column + 1);
        let fault = match i == j {
            true => "is not 0".into(),
            false => format!("is not minus the one in row {j}, column {i}"),
        };
        let message = format!("the matrix is not skew: the entry in row {i}, column {j} {fault}");
        let (source, written) = expression.resolved(self.source);
        let place = match &written.kind {
            Kind::Matrix(rows) => &rows[row][column],
            _ => written,
        };
        Err(source.error_at(place.span.clone(), message).into())
    }

    fn minors(&self, factors: &[Factor<F>], order: usize) -> pasl_core::Result<Vec<Polynomial<F>>> {
        if order == 0 {
            return Ok(vec![self.ring.one()]);
        } else if factors
            .iter()
            .flat_map(Factor::size)
            .any(|extent| extent < order)
        {
            return Ok(Vec::new());
        }
        let is_listable =
            |factor: &Factor<F>| Matrix::<F>::compound_size(factor.size(), order).is_ok();
        Matrix::<F>::compound_size(size(factors), order)?;
        let minors = match factors.iter().all(is_listable) {
            true => self.compound(factors, order)?,
            false => self
                .compound(factors, 1)?
                .compound(self.ring, order, true)?,
        };
        Ok(minors.into_entries())
    }

    /// The matrix of the minors of one order of a product. For the order 1 it is the product.
    fn compound(&self, factors: &[Factor<F>], order: usize) -> pasl_core::Result<Matrix<F>> {
        let of_factor = |factor: &Factor<F>| match factor {
            Factor::Entries(matrix) if order == 1 => Ok((**matrix).clone()),
            Factor::Entries(matrix) => matrix.compound(self.ring, order, true),
            Factor::Generic {
                name,
                is_transposed: false,
                ..
            } => self.generic_compound(name.as_deref(), order),
            Factor::Generic { name, .. } => {
                self.generic_compound(name.as_deref(), order)?.transposed()
            }
        };
        let times = |product: Matrix<F>, next| product.times(self.ring, &of_factor(next)?);
        factors[1..].iter().try_fold(of_factor(&factors[0])?, times)
    }

    fn generic_compound(&self, name: Option<&str>, order: usize) -> pasl_core::Result<Matrix<F>> {
        let indexed = self.indexed(name)?;
        let extents = indexed.extents();
        let is_brackets = matches!(indexed, Indexed::Brackets { .. });
        if is_brackets && order != extents[0] as usize {
            return Err(pasl_core::Error::Invalid(format!(
                "in a ring of brackets, `generic` and its products have only minors of size {}",
                extents[0]
            )));
        }
        let [rows, columns] = extents.map(|extent| (1..=extent).combinations(order).collect_vec());
        Matrix::from_fn([rows.len(), columns.len()], &mut |i, j| {
            self.ring.budget().check()?;
            let (rows, columns) = (rows[i].clone(), columns[j].clone());
            let symbol = match is_brackets {
                true => Symbol::Bracket(columns),
                false => Symbol::Minor { rows, columns },
            };
            self.ring.generator(&symbol.of(name))
        })
    }

    /// A matrix as a product of one or more factors, of which no two neighbours have entries.
    fn factors(&mut self, expression: &'a Expression) -> Result<Vec<Factor<F>>, Error> {
        self.ring.budget().check()?;
        let factors = limits::with_stack(|| self.factors_of(expression));
        factors.map_err(|error| self.locate(error, expression))
    }

    fn factors_of(&mut self, expression: &'a Expression) -> Result<Vec<Factor<F>>, Error> {
        let ring = self.ring;
        let matrix = match &expression.kind {
            Kind::Generic(name) => {
                let size = self
                    .indexed(name.as_deref())?
                    .extents()
                    .map(|extent| extent as usize);
                return Ok(vec![Factor::Generic {
                    name: name.clone(),
                    size,
                    is_transposed: false,
                }]);
            }
            Kind::Defined(definition) => {
                let name = &*definition.name;
                if !self.matrices.contains_key(name) {
                    let factors = self.inside(definition, Self::factors)?;
                    self.matrices.insert(name, factors);
                }
                return Ok(self.matrices[name].clone());
            }
            Kind::Transpose(matrix) => {
                return Ok(self
                    .factors(matrix)?
                    .iter()
                    .rev()
                    .map(Factor::transposed)
                    .try_collect()?);
            }
            Kind::Product(operands) => return self.matrix_product(operands),
            Kind::Negative(matrix) => {
                let factors = self.factors(matrix)?;
                return self.scaled(factors, &ring.negate(&ring.one()));
            }
            Kind::Power(base, exponent) => {
                let (factors, count) = (self.factors(base)?, *exponent as usize);
                self.require_square(size(&factors), base, "a power")?;
                if (1..=MOST_FACTORS).contains(&count) {
                    return self.joined(vec![factors; count].concat());
                }
                self.compound(&factors, 1)?.power(ring, *exponent)?
            }
            Kind::Matrix(rows) => {
                let entries = rows.iter().flatten().map(|entry| self.element(entry));
                Matrix::new([rows.len(), rows[0].len()], entries.try_collect()?)
            }
            Kind::Identity(size) => Matrix::diagonal(*size as usize, &ring.one())?,
            Kind::Sum(terms) => self.matrix_sum(terms)?,
            Kind::Jacobian(lists) => self.jacobian(&lists[0], &lists[1])?,
            _ => return Err(self.wrong_sort(expression)),
        };
        Ok(vec![Factor::Entries(matrix.into())])
    }

    fn matrix_sum(&mut self, terms: &'a [Expression]) -> Result<Matrix<F>, Error> {
        let mut sum = self.matrix(&terms[0])?;
        for term in &terms[1..] {
            let next = self.matrix(term)?;
            if next.size() != sum.size() {
                let message = format!(
                    "cannot add a {} matrix to a {} matrix",
                    by(next.size()),
                    by(sum.size())
                );
                return Err(self.error(term, message).into());
            }
            sum = sum.plus(self.ring, &next)?;
        }
        Ok(sum)
    }

    fn matrix_product(&mut self, operands: &'a [Expression]) -> Result<Vec<Factor<F>>, Error> {
        let mut factors = Vec::new();
        for operand in operands
            .iter()
            .filter(|operand| operand.sort == Sort::Matrix)
        {
            let next = self.factors(operand)?;
            if !factors.is_empty() && size(&factors)[1] != size(&next)[0] {
                let (left, right) = (by(size(&factors)), by(size(&next)));
                let error = self.error(
                    operand,
                    format!("cannot multiply a {left} matrix by a {right} matrix"),
                );
                return Err(error
                    .with_hint("the right factor needs a row for each column of the left")
                    .into());
            }
            factors = self.joined([factors, next].concat())?;
        }
        let scalar = self.product(
            operands
                .iter()
                .filter(|operand| operand.sort == Sort::Element),
        )?;
        self.scaled(factors, &scalar)
    }

    fn scaled(
        &self,
        mut factors: Vec<Factor<F>>,
        scalar: &Polynomial<F>,
    ) -> Result<Vec<Factor<F>>, Error> {
        if *scalar == self.ring.one() {
            return Ok(factors);
        }
        match &mut factors[0] {
            Factor::Entries(matrix) => *matrix = matrix.scaled(self.ring, scalar)?.into(),
            &mut Factor::Generic {
                size: [rows, _], ..
            } => {
                factors.insert(0, Factor::Entries(Matrix::diagonal(rows, scalar)?.into()));
            }
        }
        Ok(factors)
    }

    /// The same product with neighbours that have entries multiplied.
    fn joined(&self, factors: Vec<Factor<F>>) -> Result<Vec<Factor<F>>, Error> {
        let mut joined: Vec<Factor<F>> = Vec::new();
        for factor in factors {
            match (joined.last_mut(), &factor) {
                (Some(Factor::Entries(left)), Factor::Entries(right)) => {
                    *left = left.times(self.ring, right)?.into()
                }
                _ => joined.push(factor),
            }
        }
        if joined.len() > MOST_FACTORS {
            joined = vec![Factor::Entries(self.compound(&joined, 1)?.into())];
        }
        Ok(joined)
    }

    fn jacobian(
        &mut self,
        functions: &'a [Expression],
        variables: &'a [Expression],
    ) -> Result<Matrix<F>, Error> {
        let (list, algebra) = (self.list, self.ring.algebra());
        let mut listed = Vec::new();
        for function in functions {
            listed.extend(list(self, function)?);
        }
        let mut symbols = Vec::new();
        for variable in variables {
            let value = self.element(variable)?;
            let generator = value
                .leading_monomial()
                .and_then(|monomial| algebra.factors(monomial).pop());
            match generator.filter(|(generator, _)| value == self.ring.monomial(generator.clone()))
            {
                Some((generator, _)) => symbols.push(algebra.symbol(&generator)),
                None => {
                    return Err(self
                        .error(variable, "expected a variable or an entry")
                        .into());
                }
            }
        }
        Ok(Matrix::jacobian(self.ring, &listed, &symbols)?)
    }
}
