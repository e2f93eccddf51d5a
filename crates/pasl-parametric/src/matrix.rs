//! A sparse matrix of polynomials in the parameters.

use ahash::AHashMap;
use pasl_field::{BigInt, Field, GeneralField, Number};

/// A row's nonzero entries by ascending column, each with the place of its number.
pub(crate) type Row = Vec<(usize, usize)>;

/// A matrix over rational functions, some of whose rows are pivots: no two of those start in one column.
#[derive(Debug)]
pub struct Matrix {
    pub(crate) field: GeneralField,
    /// The pivot that starts in each column.
    pub(crate) pivots: Vec<Option<Row>>,
    pub(crate) rows: Vec<Row>,
    /// The distinct entries, each as integers with the places of their monomials.
    pub(crate) numbers: Vec<Vec<(BigInt, usize)>>,
    number_places: AHashMap<Number, usize>,
    /// The exponents of the monomials in the parameters, each with its place.
    pub(crate) monomials: AHashMap<Vec<u64>, usize>,
}

impl Matrix {
    /// A matrix with this many columns and no rows yet.
    pub fn new(field: &GeneralField, width: usize) -> Self {
        Self {
            field: field.clone(),
            pivots: vec![None; width],
            rows: Vec::new(),
            numbers: Vec::new(),
            number_places: AHashMap::new(),
            monomials: AHashMap::new(),
        }
    }

    /// Adds a row to reduce. Its entries come by ascending column, and are polynomials with integer
    /// coefficients, as [`GeneralField::cleared`] gives them.
    pub fn add_row<'a>(&mut self, entries: impl IntoIterator<Item = (usize, &'a Number)>) {
        let row = self.row(entries);
        self.rows.push(row);
    }

    /// Adds such a row as the pivot of its first column.
    pub fn add_pivot<'a>(&mut self, entries: impl IntoIterator<Item = (usize, &'a Number)>) {
        let row = self.row(entries);
        let first = row[0].0;
        self.pivots[first] = Some(row);
    }

    fn row<'a>(&mut self, entries: impl IntoIterator<Item = (usize, &'a Number)>) -> Row {
        let entry = |(column, number)| (column, self.place(number));
        entries.into_iter().map(entry).collect()
    }

    fn place(&mut self, number: &Number) -> usize {
        if let Some(&place) = self.number_places.get(number) {
            return place;
        }
        let [numerator, denominator] = self.field.terms(number);
        let is_integral = denominator
            .iter()
            .all(|term| term.1.iter().all(|&own| own == 0))
            && numerator.iter().all(|term| term.0.is_integer());
        assert!(is_integral, "an entry has a denominator");
        let terms = numerator.into_iter().map(|(value, exponents)| {
            let next = self.monomials.len();
            (
                value.into_raw().0,
                *self.monomials.entry(exponents).or_insert(next),
            )
        });
        self.numbers.push(terms.collect());
        self.number_places
            .insert(number.clone(), self.numbers.len() - 1);
        self.numbers.len() - 1
    }

    /// The part of the matrix that some rows reach, and the columns that it keeps.
    pub(crate) fn reached_by(&self, rows: &[usize]) -> (Self, Vec<usize>) {
        let (rows, mut is_reached) = (
            rows.iter().map(|&row| &self.rows[row]),
            vec![false; self.pivots.len()],
        );
        rows.clone()
            .flatten()
            .for_each(|entry| is_reached[entry.0] = true);
        let (mut columns, mut places) = (Vec::new(), vec![0; self.pivots.len()]);
        for (column, pivot) in self.pivots.iter().enumerate() {
            if is_reached[column] {
                pivot
                    .iter()
                    .flatten()
                    .for_each(|entry| is_reached[entry.0] = true);
                places[column] = columns.len();
                columns.push(column);
            }
        }
        let numbers: AHashMap<usize, &Number> = self
            .number_places
            .iter()
            .map(|(number, &place)| (place, number))
            .collect();
        let entry = |&(column, number): &(usize, usize)| (places[column], numbers[&number]);
        let mut part = Self::new(&self.field, columns.len());
        rows.for_each(|row| part.add_row(row.iter().map(entry)));
        let pivots = columns
            .iter()
            .filter_map(|&column| self.pivots[column].as_ref());
        pivots.for_each(|pivot| part.add_pivot(pivot.iter().map(entry)));
        (part, columns)
    }

    /// The columns without a pivot, from right to left.
    pub(crate) fn free_columns(&self) -> Vec<usize> {
        let columns = (0..self.pivots.len()).rev();
        columns
            .filter(|&column| self.pivots[column].is_none())
            .collect()
    }

    /// The greatest degree of an entry in each parameter.
    pub(crate) fn degrees(&self) -> Vec<usize> {
        let degree = |axis: usize| self.monomials.keys().map(|own| own[axis] as usize).max();
        let axes = 0..self.field.names().len();
        axes.map(|axis| degree(axis).unwrap_or(0)).collect()
    }

    /// By how many bits the coefficients of a row times a vector, plus one more of the vector's
    /// entries, can exceed those of the vector.
    pub(crate) fn growth(&self) -> u64 {
        let bits = self.numbers.iter().flatten().map(|term| term.0.bits());
        let terms = |row: &Row| row.iter().map(|entry| self.numbers[entry.1].len()).sum();
        let most: Option<usize> = self
            .pivots
            .iter()
            .flatten()
            .chain(&self.rows)
            .map(terms)
            .max();
        bits.max().unwrap_or(0) + u64::from((most.unwrap_or(0) + 1).ilog2()) + 1
    }
}
