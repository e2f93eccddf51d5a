//! Matrices of ring elements.

mod expansion;
mod interpolation;
mod jacobian;
mod minors;

use crate::{Field, Polynomial, Result, Ring, limits};

/// A matrix of elements of one ring. The caller sees to it that the sizes of operands fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<F: Field> {
    size: [usize; 2],
    /// Row by row.
    entries: Vec<Polynomial<F>>,
}

impl<F: Field> Matrix<F> {
    /// The matrix of this many rows and columns, with `entry(row, column)` counted from 0.
    pub fn from_fn(
        [rows, columns]: [usize; 2],
        entry: &mut dyn FnMut(usize, usize) -> Result<Polynomial<F>>,
    ) -> Result<Self> {
        let count = rows as u128 * columns as u128;
        limits::require(
            "the number of entries in a matrix",
            count,
            limits::LISTED_GENERATORS,
        )?;
        let entries = (0..rows * columns).map(|place| entry(place / columns, place % columns));
        Ok(Self::new([rows, columns], entries.collect::<Result<_>>()?))
    }

    /// The matrix of this many rows and columns, with its entries row by row.
    pub fn new(size: [usize; 2], entries: Vec<Polynomial<F>>) -> Self {
        assert_eq!(size[0] * size[1], entries.len());
        Self { size, entries }
    }

    /// The square matrix with one element all along its diagonal, and 0 elsewhere.
    pub fn diagonal(size: usize, value: &Polynomial<F>) -> Result<Self> {
        Self::from_fn([size; 2], &mut |i, j| {
            Ok(if i == j {
                value.clone()
            } else {
                Polynomial::zero()
            })
        })
    }

    /// The numbers of rows and of columns.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// One entry, counted from 0.
    pub fn entry(&self, row: usize, column: usize) -> &Polynomial<F> {
        &self.entries[row * self.size[1] + column]
    }

    /// The entries, row by row.
    pub fn into_entries(self) -> Vec<Polynomial<F>> {
        self.entries
    }

    /// The transpose.
    pub fn transposed(&self) -> Result<Self> {
        let [rows, columns] = self.size;
        Self::from_fn([columns, rows], &mut |i, j| Ok(self.entry(j, i).clone()))
    }

    /// The sum with a matrix of the same size.
    pub fn plus(&self, ring: &Ring<F>, other: &Self) -> Result<Self> {
        Self::from_fn(self.size, &mut |i, j| {
            Ok(ring.add(self.entry(i, j), other.entry(i, j)))
        })
    }

    /// The multiple by an element.
    pub fn scaled(&self, ring: &Ring<F>, scalar: &Polynomial<F>) -> Result<Self> {
        Self::from_fn(self.size, &mut |i, j| {
            ring.multiply(scalar, self.entry(i, j))
        })
    }

    /// The product with a matrix that has a row for each column of this one.
    pub fn times(&self, ring: &Ring<F>, other: &Self) -> Result<Self> {
        Self::from_fn([self.size[0], other.size[1]], &mut |i, j| {
            ring.budget().check()?;
            let mut terms = Vec::new();
            for k in 0..self.size[1] {
                let (left, right) = (self.entry(i, k), other.entry(k, j));
                if !left.is_zero() && !right.is_zero() {
                    terms.extend(ring.multiply(left, right)?.into_terms());
                }
            }
            Ok(Polynomial::from_terms(ring.field(), terms))
        })
    }

    /// The power of a square matrix.
    pub fn power(&self, ring: &Ring<F>, exponent: u32) -> Result<Self> {
        let mut power = Self::diagonal(self.size[0], &ring.one())?;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            ring.budget().check_now()?;
            power = power.times(ring, &power)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(ring, self)?;
            }
        }
        Ok(power)
    }

    /// The first place on or below the diagonal that keeps a square matrix from being alternating.
    /// The diagonal must be 0, which in characteristic 2 is a condition of its own.
    pub fn first_not_skew(&self, ring: &Ring<F>) -> Option<[usize; 2]> {
        let mut places = (0..self.size[0]).flat_map(|i| (0..=i).map(move |j| [i, j]));
        places.find(|&[i, j]| match i == j {
            true => !self.entry(i, i).is_zero(),
            false => !ring.add(self.entry(i, j), self.entry(j, i)).is_zero(),
        })
    }
}
