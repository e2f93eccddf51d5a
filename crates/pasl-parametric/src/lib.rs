#![doc = include_str!("../README.md")]

mod image;
mod interpolation;
mod matrix;
mod solutions;

use image::{Image, Question};
pub use matrix::Matrix;

pub use pasl_field::{Budget, Domain, Error, Field, GeneralField, Number, Rationals, Result};
use solutions::Solutions;

/// A field of points has at least this many elements.
const MIN_POINTS: u64 = 1 << 11;

/// The nonzero entries of a row, by ascending column.
pub type Entries = Vec<(usize, Number)>;

/// A finite field of this characteristic in which a random point is seldom special.
pub fn points(prime: u64) -> Result<GeneralField> {
    GeneralField::finite(
        prime,
        (MIN_POINTS - 1).ilog(prime) + 1,
        GeneralField::GENERATOR,
    )
}

impl Matrix {
    /// The new rows of the reduced echelon form, each as a primitive multiple with polynomial entries.
    /// With `most`, they are only the new rows of some of the matrix, and at most so many.
    ///
    /// They are proved. The field [assumes](Field::assume_nonzero) a polynomial outside whose zeros
    /// they are still combinations of the rows, with the same first columns. There is no answer if the
    /// degrees need too many points. Another `seed` takes other points.
    pub fn echelon_form(
        &self,
        most: Option<usize>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Entries>>> {
        let Some(chosen) = most
            .map(|most| self.independent_rows(most, seed, budget))
            .transpose()?
            .flatten()
        else {
            return self.new_rows(most, seed, budget);
        };
        let (part, columns) = self.reached_by(&chosen);
        let mut rows = part.new_rows(most, seed, budget)?;
        rows.iter_mut()
            .flatten()
            .flatten()
            .for_each(|entry| entry.0 = columns[entry.0]);
        Ok(rows)
    }

    /// At most so many rows that the pivots leave independent at a random point, unless that is special.
    fn independent_rows(
        &self,
        most: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>> {
        let field = points(
            Some(self.field.characteristic())
                .filter(|&own| own > 0)
                .unwrap_or((1 << 31) - 1),
        )?;
        let random = &mut fastrand::Rng::with_seed(seed);
        let point = Vec::from_iter(self.field.names().iter().map(|_| field.sample(random)));
        let choices =
            Image::new(field, self, Question::Span(Some(most)), budget)?.choose(&point)?;
        Ok(choices.map(|own| own.chosen))
    }

    fn new_rows(
        &self,
        most: Option<usize>,
        seed: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Entries>>> {
        let Some(solutions) = Solutions::new(self, Question::Span(most), seed, budget)? else {
            return Ok(None);
        };
        let (free, leading) = (self.free_columns(), &solutions.plan.choices.leading);
        let denominator = solutions.denominator();
        if !leading.is_empty() {
            self.field.assume_nonzero(&denominator);
        }
        let left = (0..free.len()).filter(|place| leading.binary_search(place).is_err());
        let left: Vec<(usize, usize)> =
            left.map(|place| free[place]).zip(leading.len()..).collect();
        let row = |&place: &usize| {
            budget.check_now()?;
            let entry = |&(column, solution): &(usize, usize)| {
                Some((
                    column,
                    solutions.numerator(free[place] * free.len() + solution)?,
                ))
            };
            let first = (free[place], self.field.negate(&denominator));
            let entries = [first]
                .into_iter()
                .chain(left.iter().rev().filter_map(entry));
            let (columns, numbers): (Vec<usize>, Vec<Number>) = entries.unzip();
            Ok(columns
                .into_iter()
                .zip(self.field.cleared(&numbers))
                .collect())
        };
        leading.iter().map(row).collect::<Result<_>>().map(Some)
    }

    /// What the pivots leave of each row, proved. There is no answer if the degrees need too many points.
    pub fn remainders(&self, budget: &Budget) -> Result<Option<Vec<Entries>>> {
        let Some(solutions) = Solutions::new(self, Question::Remainders, 0, budget)? else {
            return Ok(None);
        };
        let (free, inverse) = (
            self.free_columns(),
            self.field.inverse(&solutions.denominator()),
        );
        let remainder = |row: usize| {
            budget.check_now()?;
            let entry = |(solution, &column): (usize, &usize)| {
                let numerator =
                    solutions.numerator((self.pivots.len() + row) * free.len() + solution)?;
                Some((column, self.field.multiply(&numerator, inverse.as_ref()?)))
            };
            Ok(free.iter().enumerate().rev().filter_map(entry).collect())
        };
        (0..self.rows.len())
            .map(remainder)
            .collect::<Result<_>>()
            .map(Some)
    }
}
