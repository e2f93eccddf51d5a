//! The solutions of a matrix at one point over a finite field.

use itertools::Itertools;
use pasl_arith::Echelon;
use pasl_arith::rows::{trimmed, unit};
use pasl_field::{Budget, Field, Result};

use crate::matrix::{Matrix, Row};

/// What is asked of a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    /// New pivots that span all rows, or else only this many new pivots.
    Span(Option<usize>),
    /// The value of each row, as one more unknown after the columns.
    Remainders,
}

/// The choices that a first point makes, and that all others repeat.
pub(crate) struct Choices {
    /// The rows that give new pivots.
    pub(crate) chosen: Vec<usize>,
    /// The columns of those, as places among the free columns, ascending.
    pub(crate) leading: Vec<usize>,
}

/// A matrix modulo a prime.
///
/// It has one unknown for each column, and as many solutions as free columns. In the first solutions
/// one chosen row has the value -1, and all other pivots and chosen rows have 0. In each of the rest all
/// those are 0, and one column that stays free is 1.
pub(crate) struct Image<'a, F: Field> {
    pub(crate) field: F,
    matrix: &'a Matrix,
    question: Question,
    pub(crate) budget: &'a Budget,
    free: Vec<usize>,
    /// The place of each column among the `free` ones.
    free_places: Vec<Option<usize>>,
    /// For each monomial in the parameters, its coefficient in each of the matrix's numbers.
    coefficients: Vec<Vec<F::Element>>,
}

/// The value of each unknown in each solution, unknown by unknown.
pub(crate) type Table<E> = Vec<E>;

impl<'a, F: Field> Image<'a, F> {
    pub(crate) fn new(
        field: F,
        matrix: &'a Matrix,
        question: Question,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (monomials, numbers) = (matrix.monomials.len(), matrix.numbers.len());
        budget.reserve((monomials * numbers * size_of::<F::Element>()) as u64)?;
        let mut coefficients = vec![vec![field.zero(); numbers]; monomials];
        for (place, number) in matrix.numbers.iter().enumerate() {
            for (value, monomial) in number {
                coefficients[*monomial][place] = field.fraction(&value.clone().into())?;
            }
        }
        let (free, mut free_places) = (matrix.free_columns(), vec![None; matrix.pivots.len()]);
        free.iter()
            .enumerate()
            .for_each(|(place, &column)| free_places[column] = Some(place));
        Ok(Self {
            field,
            matrix,
            question,
            budget,
            free,
            free_places,
            coefficients,
        })
    }

    fn numbers_at(&self, point: &[F::Element]) -> Vec<F::Element> {
        let field = &self.field;
        let term = |(exponents, &place): (&Vec<u64>, &usize)| {
            let powers = point.iter().zip(exponents);
            let powers = powers.map(|(base, &exponent)| field.power(base, exponent));
            let value = powers.reduce(|left, right| field.multiply(&left, &right));
            (
                value.unwrap_or_else(|| field.one()),
                &self.coefficients[place][..],
            )
        };
        let mut numbers = vec![field.zero(); self.matrix.numbers.len()];
        field.add_combination(
            &mut numbers,
            &self.matrix.monomials.iter().map(term).collect_vec(),
        );
        numbers
    }

    /// The solutions of the pivots in which one free column is 1, unless a pivot starts with 0.
    fn by_pivots(&self, numbers: &[F::Element]) -> Option<Table<F::Element>> {
        let (field, count) = (&self.field, self.free.len());
        let mut table = vec![field.zero(); self.matrix.pivots.len() * count];
        for (place, column) in self.free.iter().enumerate() {
            table[column * count + place] = field.one();
        }
        let mut inverses = vec![None; numbers.len()];
        for pivot in self.matrix.pivots.iter().flatten().rev() {
            let (column, diagonal) = pivot[0];
            if inverses[diagonal].is_none() {
                inverses[diagonal] = field.inverse(&field.negate(&numbers[diagonal]));
            }
            let factor = inverses[diagonal].as_ref()?;
            let (own, later) = table[column * count..].split_at_mut(count);
            let mut terms = Vec::with_capacity(pivot.len());
            for &(other, number) in &pivot[1..] {
                let value = field.multiply(factor, &numbers[number]);
                match self.free_places[other] {
                    Some(place) => own[place] = value,
                    None => terms.push((value, &later[(other - column - 1) * count..][..count])),
                }
            }
            field.add_combination(own, &terms);
        }
        Some(table)
    }

    /// Passes to the solutions that a kernel gives, in which the `leading` free columns depend on the rest.
    fn rebase(&self, table: &mut [F::Element], leading: &[usize], kernel: &[Vec<F::Element>]) {
        let (field, rank) = (&self.field, leading.len());
        let dependent = |place: &usize| {
            kernel
                .iter()
                .map(|own| own[rank + place].clone())
                .collect_vec()
        };
        let dependent = leading.iter().map(dependent).collect_vec();
        for values in table.chunks_mut(self.free.len()) {
            let term = |(&place, row): (&usize, _)| {
                (
                    std::mem::replace(&mut values[place], field.zero()),
                    Vec::as_slice(row),
                )
            };
            let terms = leading.iter().zip(&dependent).map(term).collect_vec();
            // The zeros move to the front, and the other columns keep their order.
            for (moved, &place) in leading.iter().enumerate() {
                values[moved..=place].rotate_right(1);
            }
            field.add_combination(values, &terms);
        }
    }

    /// The value of a row in each solution.
    fn values(&self, row: &Row, numbers: &[F::Element], table: &[F::Element]) -> Vec<F::Element> {
        let count = self.free.len();
        let term = |&(column, number): &(usize, usize)| {
            (numbers[number].clone(), &table[column * count..][..count])
        };
        let mut values = vec![self.field.zero(); count];
        (self.field).add_combination(&mut values, &row.iter().map(term).collect_vec());
        values
    }

    /// The choices at a point, unless a pivot starts with 0 there.
    pub(crate) fn choose(&self, point: &[F::Element]) -> Result<Option<Choices>> {
        let numbers = self.numbers_at(point);
        let Some(table) = self.by_pivots(&numbers) else {
            return Ok(None);
        };
        let most = match self.question {
            Question::Span(most) => most.unwrap_or(self.free.len()),
            Question::Remainders => 0,
        };
        let (mut echelon, mut chosen) = (Echelon::default(), Vec::new());
        // Rows that start further right meet fewer pivots.
        let rows = self.matrix.rows.iter().enumerate();
        for (place, row) in
            rows.sorted_by_key(|(_, row)| std::cmp::Reverse(row.first().map(|own| own.0)))
        {
            if chosen.len() == most {
                break;
            }
            let row = trimmed(&self.field, self.values(row, &numbers, &table));
            chosen.extend(
                echelon
                    .insert(&self.field, row, self.budget)?
                    .map(|_| place),
            );
        }
        let leading = echelon.pivots().sorted_unstable().collect();
        Ok(Some(Choices { chosen, leading }))
    }

    /// The solutions at a point, unless the choices do not suit it.
    pub(crate) fn solve(
        &self,
        choices: &Choices,
        point: &[F::Element],
    ) -> Result<Option<Table<F::Element>>> {
        self.budget.check_now()?;
        let (field, numbers, rank) = (&self.field, self.numbers_at(point), choices.chosen.len());
        let Some(mut table) = self.by_pivots(&numbers) else {
            return Ok(None);
        };
        if rank > 0 {
            let labelled = |(label, &row): (usize, &usize)| {
                let mut entries = unit(field, label);
                entries.resize(rank, field.zero());
                entries.extend(self.values(&self.matrix.rows[row], &numbers, &table));
                trimmed(field, entries)
            };
            let rows = choices.chosen.iter().enumerate().map(labelled).collect();
            let echelon = Echelon::new(field, rows, self.budget)?;
            let expected = choices.leading.iter().map(|place| place + rank);
            if !echelon.pivots().sorted_unstable().eq(expected) {
                return Ok(None);
            }
            let kernel = echelon.kernel(field, rank + self.free.len(), self.budget)?;
            self.rebase(&mut table, &choices.leading, &kernel);
        }
        let mut rows = self
            .matrix
            .rows
            .iter()
            .map(|row| self.values(row, &numbers, &table));
        Ok(match self.question {
            Question::Span(Some(_)) => Some(table),
            Question::Span(None) => {
                let vanishes = |own: Vec<_>| own[rank..].iter().all(|value| field.is_zero(value));
                rows.all(vanishes).then_some(table)
            }
            Question::Remainders => {
                let remainders = rows.concat();
                table.extend(remainders);
                Some(table)
            }
        })
    }
}
