//! Matrices that know their ring.

use std::fmt;

use itertools::Itertools;
use pasl_core::{Budget, Field, Matrix as Entries, Polynomial};
use pasl_elements::matrices::{self, by};
use pasl_syntax::{Source, Style};

use crate::{AnyRing, Element, Failure, Instance, over_field};

/// A matrix of [`Element`]s of one ring, with at least one row and one column, counted from 0.
///
/// It displays as text that reads back. Clones are cheap.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    size: [usize; 2],
    /// A vector of the entries, row by row.
    entries: Element,
}

/// One block of a [`Matrix`].
#[derive(Clone, Debug)]
pub enum Block {
    /// A matrix.
    Matrix(Matrix),
    /// This multiple of an identity matrix, or zeros of any size.
    Scalar(Element),
}

/// Evaluates generic code on the ring under a budget and on the entries of a matrix.
macro_rules! on_entries {
    ($matrix:expr, $budget:expr, |$instance:ident, $entries:ident| $body:expr) => {
        over_field!($matrix.ring(), |instance| {
            let $instance = &instance.within($budget);
            let $entries = &$matrix.own($matrix.ring(), $instance)?;
            $body
        })
    };
}

impl Matrix {
    /// Reads a matrix, such as `matrix{{a,b},{c,d}}`, `generic^2` or the name of a factor.
    pub fn read(ring: &AnyRing, text: impl Into<Source>, budget: &Budget) -> Result<Self, Failure> {
        over_field!(ring, |instance| {
            let instance = &instance.within(budget);
            Self::of(ring, instance, instance.read_matrix(&text.into())?)
        })
    }

    /// The matrix of these rows.
    pub fn from_rows(ring: &AnyRing, rows: &[Vec<Element>]) -> Result<Self, Failure> {
        if !rows.iter().map(Vec::len).all_equal() || rows.iter().all(Vec::is_empty) {
            return Err(Failure::invalid(
                "a matrix has one or more rows of the same positive length",
            ));
        }
        Ok(Self {
            size: [rows.len(), rows[0].len()],
            entries: Element::from_entries(ring, &rows.concat())?,
        })
    }

    /// The matrix of these rows of blocks. One row is `hstack`, and one column is `vstack`.
    pub fn from_blocks(ring: &AnyRing, rows: &[Vec<Block>]) -> Result<Self, Failure> {
        over_field!(ring, |instance| {
            let block = |block: &Block| match block {
                Block::Matrix(matrix) => matrix.own(ring, instance).map(matrices::Block::Matrix),
                Block::Scalar(scalar) => scalar
                    .own(ring, instance)
                    .cloned()
                    .map(matrices::Block::Scalar),
            };
            let blocks: Vec<Vec<_>> = rows
                .iter()
                .map(|row| row.iter().map(block).collect())
                .try_collect()?;
            let unfit = |([row, column], message): ([usize; 2], _)| {
                Failure::invalid(format!(
                    "in row {}, column {}, {message}",
                    row + 1,
                    column + 1
                ))
            };
            Self::of(ring, instance, matrices::blocks(&blocks)?.map_err(unfit)?)
        })
    }

    fn of<F: Field>(
        ring: &AnyRing,
        instance: &Instance<F>,
        entries: Entries<F>,
    ) -> Result<Self, Failure> {
        let size = entries.size();
        if size.contains(&0) {
            return Err(Failure::invalid("a matrix needs a row and a column"));
        }
        let entries = instance.normal_forms(instance.ring(), entries.into_entries())?;
        Ok(Self {
            size,
            entries: Element::vector(ring, entries),
        })
    }

    pub(crate) fn own<F: Field>(
        &self,
        ring: &AnyRing,
        instance: &Instance<F>,
    ) -> Result<Entries<F>, Failure> {
        self.entries.require_ring(ring)?;
        Ok(Entries::new(
            self.size,
            self.entries.polynomials(instance.ring()).to_vec(),
        ))
    }

    fn elements<F: Field>(
        &self,
        instance: &Instance<F>,
        values: Vec<Polynomial<F>>,
    ) -> Result<Vec<Element>, Failure> {
        Ok(Element::scalars(
            self.ring(),
            &instance.normal_forms(instance.ring(), values)?.into(),
        ))
    }

    fn element<F: Field>(
        &self,
        instance: &Instance<F>,
        value: Polynomial<F>,
    ) -> Result<Element, Failure> {
        Ok(self.elements(instance, vec![value])?.remove(0))
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &AnyRing {
        self.entries.ring()
    }

    /// The numbers of rows and of columns.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// The rows.
    pub fn rows(&self) -> Vec<Vec<Element>> {
        self.entries
            .entries()
            .chunks(self.size[1])
            .map(<[_]>::to_vec)
            .collect()
    }

    /// The image under an operation on vectors, such as [`Element::derivative`], entry by entry.
    pub fn map(
        &self,
        operation: impl FnOnce(&Element) -> Result<Element, Failure>,
    ) -> Result<Self, Failure> {
        let entries = operation(&self.entries)?;
        match entries.is_vector() && entries.entries().len() == self.size[0] * self.size[1] {
            true => Ok(Self {
                size: self.size,
                entries,
            }),
            false => Err(Failure::invalid(
                "the operation must give one entry for each",
            )),
        }
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self, Failure> {
        if self.size != other.size {
            return Err(Failure::invalid(format!(
                "cannot add a {} matrix to a {} matrix",
                by(other.size),
                by(self.size)
            )));
        }
        self.map(|entries| entries.add(&other.entries))
    }

    /// The multiple by an element.
    pub fn scale(&self, scalar: &Element, budget: &Budget) -> Result<Self, Failure> {
        self.map(|entries| scalar.multiply(entries, budget))
    }

    /// The product.
    pub fn multiply(&self, other: &Self, budget: &Budget) -> Result<Self, Failure> {
        if self.size[1] != other.size[0] {
            return Err(Failure::invalid(format!(
                "cannot multiply a {} matrix by a {} matrix",
                by(self.size),
                by(other.size)
            )));
        }
        on_entries!(self, budget, |instance, entries| {
            Self::of(
                self.ring(),
                instance,
                entries.times(instance.ring(), &other.own(self.ring(), instance)?)?,
            )
        })
    }

    /// The power of a square matrix.
    pub fn power(&self, exponent: u32, budget: &Budget) -> Result<Self, Failure> {
        matrices::require_square(self.size, "a power")?;
        on_entries!(self, budget, |instance, entries| Self::of(
            self.ring(),
            instance,
            entries.power(instance.ring(), exponent)?
        ))
    }

    /// The transpose.
    pub fn transpose(&self, budget: &Budget) -> Result<Self, Failure> {
        on_entries!(self, budget, |instance, entries| Self::of(
            self.ring(),
            instance,
            entries.transposed()?
        ))
    }

    /// The matrix of these rows and columns, in the order given.
    pub fn submatrix(
        &self,
        rows: &[usize],
        columns: &[usize],
        budget: &Budget,
    ) -> Result<Self, Failure> {
        on_entries!(self, budget, |instance, entries| Self::of(
            self.ring(),
            instance,
            matrices::submatrix(entries, rows, columns)?
        ))
    }

    /// The adjugate.
    pub fn adjugate(&self, budget: &Budget) -> Result<Self, Failure> {
        on_entries!(self, budget, |instance, entries| Self::of(
            self.ring(),
            instance,
            matrices::adjugate(instance.ring(), entries)?
        ))
    }

    /// The matrix of the minors of one size, with the sets of rows and of columns in lexicographic order.
    pub fn compound(&self, order: usize, budget: &Budget) -> Result<Self, Failure> {
        matrices::require_order(self.size, order)?;
        on_entries!(self, budget, |instance, entries| Self::of(
            self.ring(),
            instance,
            entries.compound(instance.ring(), order, true)?
        ))
    }

    /// The matrix whose blocks are `other` times each entry of this one.
    pub fn kronecker(&self, other: &Self, budget: &Budget) -> Result<Self, Failure> {
        on_entries!(self, budget, |instance, entries| {
            let product =
                matrices::kronecker(instance.ring(), entries, &other.own(self.ring(), instance)?)?;
            Self::of(self.ring(), instance, product)
        })
    }

    /// The determinant.
    pub fn determinant(&self, budget: &Budget) -> Result<Element, Failure> {
        on_entries!(self, budget, |instance, entries| self
            .element(instance, matrices::determinant(instance.ring(), entries)?))
    }

    /// The permanent.
    pub fn permanent(&self, budget: &Budget) -> Result<Element, Failure> {
        on_entries!(self, budget, |instance, entries| self
            .element(instance, matrices::permanent(instance.ring(), entries)?))
    }

    /// The Pfaffian of a skew matrix.
    pub fn pfaffian(&self, budget: &Budget) -> Result<Element, Failure> {
        on_entries!(self, budget, |instance, entries| self
            .element(instance, matrices::pfaffian(instance.ring(), entries)?))
    }

    /// The trace.
    pub fn trace(&self, budget: &Budget) -> Result<Element, Failure> {
        on_entries!(self, budget, |instance, entries| self
            .element(instance, matrices::trace(instance.ring(), entries)?))
    }

    /// The matrix as text or LaTeX that reads back. The LaTeX needs the package `amsmath`.
    pub fn print(&self, style: Style) -> String {
        let rows = |style, separator| {
            self.rows()
                .iter()
                .map(|row| row.iter().map(|entry| entry.print(style)).join(separator))
                .collect_vec()
        };
        match style {
            Style::Latex => format!(
                r"\begin{{pmatrix}} {} \end{{pmatrix}}",
                rows(style, " & ").join(r" \\ ")
            ),
            _ => format!("matrix{{{{{}}}}}", rows(Style::Text, ", ").join("}, {")),
        }
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.print(Style::Text))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
