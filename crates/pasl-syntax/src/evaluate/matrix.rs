//! The values of matrices, and of their minors and Pfaffians.
//!
//! A product with the generic matrix stays in factors. By the Cauchy–Binet formula its matrix of
//! t-minors is the product of theirs, and those of the generic matrix are generators of the ring,
//! so no product of entries is straightened. In a ring of brackets this is the only way to them.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Field, Indexed, Matrix, Polynomial, Symbol};

use pasl_elements::matrices::{self, by};

use super::Evaluator;
use crate::{Error, Expression, Kind, Sort, limits};

/// A longer product is multiplied out, as repeated squaring would double it each time.
const MOST_FACTORS: usize = 16;

/// One factor of a product of matrices.
#[derive(Clone, Debug)]
pub(super) enum Factor<F: Field> {
    Generic {
        name: Option<String>,
        /// The rows and the columns that are taken, from 1, before it is transposed.
        lines: [Vec<u32>; 2],
        is_transposed: bool,
    },
    Entries(Arc<Matrix<F>>),
}

impl<F: Field> Factor<F> {
    pub(super) fn size(&self) -> [usize; 2] {
        match self {
            Self::Generic {
                lines,
                is_transposed,
                ..
            } => [false, true].map(|side| lines[usize::from(side != *is_transposed)].len()),
            Self::Entries(matrix) => matrix.size(),
        }
    }

    fn transposed(&self) -> pasl_core::Result<Self> {
        let mut factor = self.clone();
        match &mut factor {
            Self::Generic { is_transposed, .. } => *is_transposed ^= true,
            Self::Entries(matrix) => *matrix = matrix.transposed()?.into(),
        }
        Ok(factor)
    }

    /// The submatrix of these rows and columns, counted from 0.
    pub(super) fn within(&self, rows: &[usize], columns: &[usize]) -> pasl_core::Result<Self> {
        let mut factor = self.clone();
        match &mut factor {
            Self::Generic {
                lines,
                is_transposed,
                ..
            } => {
                let places = if *is_transposed {
                    [columns, rows]
                } else {
                    [rows, columns]
                };
                *lines = [0, 1].map(|side| {
                    places[side]
                        .iter()
                        .map(|&place| lines[side][place])
                        .collect()
                });
            }
            Self::Entries(matrix) => *matrix = matrices::submatrix(matrix, rows, columns)?.into(),
        }
        Ok(factor)
    }
}

/// The size of a product of one or more factors.
pub(super) fn size<F: Field>(factors: &[Factor<F>]) -> [usize; 2] {
    [factors[0].size()[0], factors[factors.len() - 1].size()[1]]
}

impl<'a, F: Field> Evaluator<'a, F> {
    /// The value of an expression of the sort [`Sort::Matrix`].
    pub fn matrix(&mut self, expression: &'a Expression) -> Result<Matrix<F>, Error> {
        let mut size = [0; 2];
        let entries = self.values(expression, &mut |evaluator, own| {
            let matrix = evaluator.entries_of(own)?;
            size = matrix.size();
            Ok(matrix.into_entries())
        })?;
        Ok(Matrix::new(size, entries))
    }

    pub(super) fn entries_of(&mut self, expression: &'a Expression) -> Result<Matrix<F>, Error> {
        let factors = self.factors(expression)?;
        self.compound(&factors, 1)
            .map_err(|error| self.locate(error.into(), expression))
    }

    /// The generators that are not 0 of an ideal of minors, permanents or Pfaffians of a matrix.
    pub fn squares(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        self.values(expression, &mut |evaluator, own| evaluator.own_squares(own))
    }

    fn own_squares(&mut self, expression: &'a Expression) -> Result<Vec<Polynomial<F>>, Error> {
        let listed = match &expression.kind {
            Kind::MinorsOf(order, matrix) => {
                let factors = self.factors(matrix)?;
                self.minors(&factors, *order as usize)
            }
            Kind::PermanentsOf(order, matrix) => {
                let permanents =
                    self.entries_of(matrix)?
                        .compound(self.ring, *order as usize, false);
                permanents.map(Matrix::into_entries)
            }
            Kind::PfaffiansOf(order, matrix) => {
                self.skew(matrix)?.pfaffians(self.ring, *order as usize)
            }
            Kind::Call(call) => Ok(self
                .some_minors(call)
                .map_err(|error| self.locate(error, expression))?),
            _ => return Err(self.wrong_sort(expression)),
        };
        let mut listed = listed.map_err(|error| self.locate(error.into(), expression))?;
        listed.retain(|generator| !generator.is_zero());
        Ok(listed)
    }

    pub(super) fn require_square(
        &self,
        size: [usize; 2],
        place: &Expression,
        what: &str,
    ) -> Result<usize, Error> {
        matrices::require_square(size, what).map_err(|error| self.locate(error.into(), place))
    }

    pub(super) fn skew(&mut self, expression: &'a Expression) -> Result<Matrix<F>, Error> {
        let matrix = self.entries_of(expression)?;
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

    pub(super) fn minors(
        &self,
        factors: &[Factor<F>],
        order: usize,
    ) -> pasl_core::Result<Vec<Polynomial<F>>> {
        if order == 0 {
            return Ok(vec![self.ring.one()]);
        } else if factors
            .iter()
            .flat_map(Factor::size)
            .any(|extent| extent < order)
        {
            return Ok(Vec::new());
        }
        if let [Factor::Entries(matrix)] = factors
            && matrix.size() == [order; 2]
        {
            return Ok(vec![matrices::determinant(self.ring, matrix)?]);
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
    pub(super) fn compound(
        &self,
        factors: &[Factor<F>],
        order: usize,
    ) -> pasl_core::Result<Matrix<F>> {
        let of_factor = |factor: &Factor<F>| match factor {
            Factor::Entries(matrix) if order == 1 => Ok((**matrix).clone()),
            Factor::Entries(matrix) => matrix.compound(self.ring, order, true),
            Factor::Generic {
                name,
                lines,
                is_transposed,
            } => {
                let minors = self.generic_compound(name.as_deref(), lines, order)?;
                if *is_transposed {
                    minors.transposed()
                } else {
                    Ok(minors)
                }
            }
        };
        let times = |product: Matrix<F>, next| product.times(self.ring, &of_factor(next)?);
        factors[1..].iter().try_fold(of_factor(&factors[0])?, times)
    }

    fn generic_compound(
        &self,
        name: Option<&str>,
        lines: &[Vec<u32>; 2],
        order: usize,
    ) -> pasl_core::Result<Matrix<F>> {
        let has_bracket = matches!(self.indexed(name)?, Indexed::Brackets { sizes, .. } if sizes.contains(&(order as u32)));
        let [rows, columns] = lines
            .each_ref()
            .map(|side| side.iter().copied().combinations(order).collect_vec());
        Matrix::from_fn([rows.len(), columns.len()], &mut |i, j| {
            self.ring.budget().check()?;
            let (rows, columns) = (rows[i].clone(), columns[j].clone());
            let symbol = match has_bracket && rows.iter().copied().eq(1..=order as u32) {
                true => Symbol::Bracket(columns),
                false => Symbol::Minor { rows, columns },
            };
            self.generator(&symbol.of(name))
        })
    }

    /// A matrix as a product of one or more factors, of which no two neighbours have entries.
    pub(super) fn factors(&mut self, expression: &'a Expression) -> Result<Vec<Factor<F>>, Error> {
        self.ring.budget().check()?;
        let factors = limits::with_stack(|| self.factors_of(expression));
        factors.map_err(|error| self.locate(error, expression))
    }

    fn factors_of(&mut self, expression: &'a Expression) -> Result<Vec<Factor<F>>, Error> {
        let ring = self.ring;
        let matrix = match &expression.kind {
            Kind::Generic(name) => {
                let lines = self
                    .indexed(name.as_deref())?
                    .extents()
                    .map(|extent| Vec::from_iter(1..=extent));
                return Ok(vec![Factor::Generic {
                    name: name.clone(),
                    lines,
                    is_transposed: false,
                }]);
            }
            Kind::Defined(definition) => {
                let name = &*definition.name;
                if !self.known.matrices.contains_key(name) {
                    let factors = self.inside(definition, Self::factors)?;
                    self.known.matrices.insert(name, factors);
                }
                return Ok(self.known.matrices[name].clone());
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
                let entries = rows.iter().flatten().map(|entry| self.exact(entry));
                Matrix::new([rows.len(), rows[0].len()], entries.try_collect()?)
            }
            Kind::Call(call) => return self.matrix_function(call),
            Kind::Blocks(rows) => self.blocks(rows)?,
            Kind::Identity(size) => Matrix::diagonal(*size as usize, &ring.one())?,
            Kind::Sum(terms) => self.matrix_sum(terms)?,
            Kind::Jacobian(lists) => {
                let partials =
                    self.unscoped(|evaluator| evaluator.jacobian(&lists[0], &lists[1]))?;
                Matrix::from_fn(partials.size(), &mut |i, j| {
                    self.transformed(partials.entry(i, j))
                })?
            }
            _ => return Err(self.wrong_sort(expression)),
        };
        Ok(vec![Factor::Entries(matrix.into())])
    }

    fn matrix_sum(&mut self, terms: &'a [Expression]) -> Result<Matrix<F>, Error> {
        let mut sum = self.entries_of(&terms[0])?;
        for term in &terms[1..] {
            let next = self.entries_of(term)?;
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
        if !scalar.has_divisor() {
            return self.scaled(factors, &scalar.numerator(self.ring)?);
        }
        let entries = self.multiples(scalar, self.compound(&factors, 1)?.into_entries())?;
        Ok(vec![Factor::Entries(
            Matrix::new(size(&factors), entries).into(),
        )])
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
            generic => {
                let rows = generic.size()[0];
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
        if let Some(relations) = self.relations {
            listed = listed
                .into_iter()
                .map(|function| relations.normal_form(function))
                .try_collect()?;
        }
        let mut symbols = Vec::new();
        for variable in variables {
            let value = self.exact(variable)?;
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
