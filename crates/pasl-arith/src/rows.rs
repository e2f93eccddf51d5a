//! Dense vectors, and polynomials with their constants first. Entries past the end of one are 0.

use crate::{Domain, Multiple};

/// The entries from `start` on, if there are any.
#[inline(always)]
pub fn after<E>(row: &[E], start: usize) -> &[E] {
    &row[start.min(row.len())..]
}

/// The entries before `end`.
#[inline(always)]
pub fn before<E>(row: &[E], end: usize) -> &[E] {
    &row[..end.min(row.len())]
}

/// Removes the zeros at the end.
pub fn trim<D: Domain>(domain: &D, row: &mut Vec<D::Element>) {
    let last = row.iter().rposition(|entry| !domain.is_zero(entry));
    row.truncate(last.map_or(0, |last| last + 1));
}

/// The row without zeros at its end.
pub fn trimmed<D: Domain>(domain: &D, mut row: Vec<D::Element>) -> Vec<D::Element> {
    trim(domain, &mut row);
    row
}

/// The row whose only entry is a 1 at `place`.
pub fn unit<D: Domain>(domain: &D, place: usize) -> Vec<D::Element> {
    let mut row = vec![domain.zero(); place + 1];
    row[place] = domain.one();
    row
}

/// The sum of some multiples of rows, without zeros at its end.
pub fn combination<D: Domain>(domain: &D, terms: &[Multiple<D::Element>]) -> Vec<D::Element> {
    let len = terms.iter().map(|(_, row)| row.len()).max();
    let mut sum = vec![domain.zero(); len.unwrap_or(0)];
    domain.add_combination(&mut sum, terms);
    trimmed(domain, sum)
}

/// A matrix in the form that [`Domain::add_matrix_product`] takes.
pub fn slices<E>(rows: &[Vec<E>]) -> Vec<&[E]> {
    rows.iter().map(Vec::as_slice).collect()
}

/// The columns of a matrix.
pub fn transposed<D: Domain>(domain: &D, rows: &[Vec<D::Element>]) -> Vec<Vec<D::Element>> {
    let column = |place: usize| {
        let entry =
            |row: &Vec<D::Element>| row.get(place).map_or_else(|| domain.zero(), Clone::clone);
        trimmed(domain, rows.iter().map(entry).collect())
    };
    (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(column)
        .collect()
}
