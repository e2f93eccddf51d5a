//! The syntax tree.

use std::sync::Arc;

use num_bigint::BigInt;
use pasl_core::Symbol;

use crate::Span;

/// An element, module element or ideal as it was written, before any arithmetic.
///
/// Sums and products are flat, so the tree is only as deep as the input's nesting.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expression {
    /// The operation at the root.
    pub kind: Kind,
    /// What the expression denotes.
    pub sort: Sort,
    /// Where it stands in its source.
    pub span: Span,
}

/// What an [`Expression`] denotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// An element of the ring.
    Element,
    /// An element of the free module of this rank.
    Vector(u32),
    /// An ideal.
    Ideal,
}

/// The operation at the root of an [`Expression`]. Indices start from 1, whatever the base.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// A nonnegative integer.
    Integer(Box<BigInt>),
    /// A generator of the ring, with its indices in range and in the order written.
    Generator(Arc<Symbol>),
    /// `-f`.
    Negative(Box<Expression>),
    /// `1/c`, where `c` must turn out to be a nonzero constant.
    Reciprocal(Box<Expression>),
    /// A sum. Beside an ideal, an element stands for the ideal that it generates.
    Sum(Box<[Expression]>),
    /// A product, with at most one module element among its factors.
    Product(Box<[Expression]>),
    /// A power of an element or ideal.
    Power(Box<Expression>, u32),
    /// `{f1, f2, …}`.
    Vector(Box<[Expression]>),
    /// `ideal(…)`: the sum of these elements' and ideals' ideals.
    Ideal(Box<[Expression]>),
    /// `minors(t)`, with the rows and columns of a submatrix, ascending, if they were given.
    Minors(u32, Option<Box<[Vec<u32>; 2]>>),
    /// `permanents(t)`.
    Permanents(u32),
    /// `schubert(g)`.
    Schubert(Arc<Symbol>),
    /// `pfaffians(t)`, by their number of indices.
    Pfaffians(u32),
    /// `others`, in a list of what must not vanish.
    Others,
}

impl Expression {
    pub(crate) fn new(kind: Kind, sort: Sort, span: Span) -> Self {
        Self { kind, sort, span }
    }
}
