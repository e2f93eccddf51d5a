//! From the rows that elimination gives to elements.

use pasl_elimination::SparseRow;
use rayon::prelude::*;

/// In a family from a dense matrix, at least one in so many coefficients is nonzero.
const SPARSITY: usize = 4;

/// A new monic element.
pub(crate) struct Found {
    /// The column in which it leads.
    pub(crate) leading: u32,
    /// The places of its other terms among the harvest's columns. In a family they are the last ones,
    /// and are not listed.
    pub(crate) places: Vec<u32>,
    pub(crate) coefficients: Vec<u32>,
}

/// The new elements of one matrix.
pub(crate) struct Harvest {
    /// The columns in which some tail has a term.
    pub(crate) columns: Vec<u32>,
    pub(crate) elements: Vec<Found>,
    pub(crate) is_family: bool,
}

impl Harvest {
    /// The elements that monic rows stand for, in the same order. They make a family if it has no
    /// zeros, or if the matrix was dense and it has not too many.
    pub(crate) fn new(rows: Vec<SparseRow<u32>>, width: usize, is_dense: bool) -> Self {
        let (mut places, mut columns) = (vec![0_u32; width + 1], Vec::new());
        for row in &rows {
            row.columns[1..]
                .iter()
                .for_each(|&column| places[column as usize] = 1);
        }
        for (place, column) in places.iter_mut().zip(0..) {
            if std::mem::replace(place, columns.len() as u32) == 1 {
                columns.push(column);
            }
        }
        let start = |row: &SparseRow<u32>| places[row.columns[0] as usize + 1] as usize;
        let area: usize = rows.iter().map(|row| columns.len() - start(row)).sum();
        let entries: usize = rows.iter().map(|row| row.columns.len() - 1).sum();
        let is_family = rows.len() > 1 && area <= entries * if is_dense { SPARSITY } else { 1 };
        let element = |row: SparseRow<u32>| {
            let tail = row.columns[1..]
                .iter()
                .map(|&column| places[column as usize]);
            let (leading, values) = (row.columns[0], &row.coefficients[1..]);
            if !is_family {
                let (places, coefficients) = (tail.collect(), values.to_vec());
                return Found {
                    leading,
                    places,
                    coefficients,
                };
            }
            let (start, places) = (start(&row), Vec::new());
            let mut coefficients = vec![0; columns.len() - start];
            tail.zip(values)
                .for_each(|(place, &value)| coefficients[place as usize - start] = value);
            Found {
                leading,
                places,
                coefficients,
            }
        };
        let elements = rows.into_par_iter().with_min_len(64).map(element).collect();
        Self {
            columns,
            elements,
            is_family,
        }
    }

    /// The elements that have these tails, and lead in these columns.
    pub(crate) fn of_tails(mut tails: Vec<SparseRow<u32>>, leading: &[u32], width: usize) -> Self {
        for (tail, &leading) in tails.iter_mut().zip(leading) {
            tail.columns.insert(0, leading);
            tail.coefficients.insert(0, 1);
        }
        Self::new(tails, width, false)
    }

    /// The columns of an element's tail.
    pub(crate) fn columns_of(&self, element: &Found) -> Vec<u32> {
        match self.is_family {
            true => self.columns[self.columns.len() - element.coefficients.len()..].to_vec(),
            false => element
                .places
                .iter()
                .map(|&place| self.columns[place as usize])
                .collect(),
        }
    }
}
