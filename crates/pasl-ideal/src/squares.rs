//! The minors, permanents and Pfaffians of the ring's own matrix.

use bideterminant::{bracket, minor};
use itertools::{Itertools, iproduct};
use pasl_core::{Error, Field, Indexed, Matrix, Polynomial, Result, Ring, Symbol};

use super::count::{binomial, require_listable};

/// The square submatrices of one size, in the whole matrix or within some rows and columns.
#[derive(Clone, Debug, PartialEq)]
pub struct Squares {
    /// The number of rows of each.
    pub size: u32,
    /// The rows and the columns that they lie within, counted from 1, unless those are all.
    pub within: Option<[Vec<u32>; 2]>,
}

impl Squares {
    /// The rows and the columns to choose from, ascending, in a matrix of these extents.
    pub fn indices(&self, extents: [u32; 2]) -> Result<[Vec<u32>; 2]> {
        let indices = |side: usize| {
            let extent = extents[side];
            let Some(within) = &self.within else {
                return Ok((1..=extent).collect());
            };
            match within[side]
                .iter()
                .find(|index| !(1..=extent).contains(index))
            {
                Some(index) => Err(Error::Invalid(format!(
                    "the index {index} is outside 1..{extent}"
                ))),
                None => Ok(within[side].iter().copied().sorted().dedup().collect()),
            }
        };
        Ok([indices(0)?, indices(1)?])
    }

    /// The minors, but for those that the matrix's symmetry repeats or makes 0. In a ring of
    /// brackets they are the brackets.
    pub fn minors(&self, indexed: &Indexed) -> Result<Vec<Symbol>> {
        let ([rows, columns], size) = (self.indices(indexed.extents())?, self.size);
        if let Indexed::Brackets { sizes, .. } = indexed {
            let is_on_top = self.within.is_none() || rows.iter().copied().eq(1..=size);
            if !sizes.contains(&size) || !is_on_top {
                return Err(Error::Invalid(format!(
                    "the only minors in this ring are the brackets, on the top {} rows",
                    sizes.iter().join(" or ")
                )));
            }
            return brackets(columns, size);
        }
        let within =
            |part: &[u32], all: &[u32]| part.iter().all(|at| all.binary_search(at).is_ok());
        let is_needed = |(left, right): &(Vec<u32>, Vec<u32>)| match indexed {
            Indexed::Skew(_) if left == right => size % 2 == 0,
            Indexed::Skew(_) | Indexed::Symmetric(_) => {
                left <= right || !within(right, &rows) || !within(left, &columns)
            }
            _ => true,
        };
        let squares = self.list(indexed)?.filter(is_needed);
        Ok(squares
            .map(|(rows, columns)| minor(rows, columns))
            .collect())
    }

    pub(super) fn permanents<F: Field>(
        &self,
        ring: &Ring<F>,
        indexed: &Indexed,
    ) -> Result<Vec<Polynomial<F>>> {
        if !indexed.has_minors() {
            let message = format!("permanents need a matrix ring, not {}", ring.algebra());
            return Err(Error::Invalid(message));
        }
        let permanent = |(rows, columns): (Vec<u32>, Vec<u32>)| {
            let entry = &mut |i: usize, j: usize| ring.generator(&minor([rows[i]], [columns[j]]));
            let permanent =
                Matrix::from_fn([rows.len(); 2], entry)?.compound(ring, rows.len(), false)?;
            Ok(ring.sum(permanent.into_entries()))
        };
        self.list(indexed)?.map(permanent).collect()
    }

    fn list(
        &self,
        indexed: &Indexed,
    ) -> Result<impl Iterator<Item = (Vec<u32>, Vec<u32>)> + use<>> {
        let [rows, columns] = self.indices(indexed.extents())?;
        require_listable(
            binomial(rows.len() as u32, self.size) * binomial(columns.len() as u32, self.size),
        )?;
        let size = (self.size as usize).min(rows.len() + 1);
        Ok(iproduct!(
            rows.into_iter().combinations(size),
            columns.into_iter().combinations(size)
        ))
    }
}

/// The brackets of one size on some indices.
pub(super) fn brackets(indices: Vec<u32>, size: u32) -> Result<Vec<Symbol>> {
    require_listable(binomial(indices.len() as u32, size))?;
    let size = (size as usize).min(indices.len() + 1);
    Ok(indices
        .into_iter()
        .combinations(size)
        .map(bracket)
        .collect())
}

/// Each bracket of a ring of brackets, and each entry of any other matrix.
pub fn coordinates(indexed: &Indexed) -> Result<Vec<Symbol>> {
    let sizes = match indexed {
        Indexed::Brackets { sizes, .. } => sizes.clone(),
        _ => vec![1],
    };
    let minors = |size| Squares { size, within: None }.minors(indexed);
    sizes.into_iter().map(minors).flatten_ok().collect()
}
