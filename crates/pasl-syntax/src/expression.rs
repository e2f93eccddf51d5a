//! The syntax tree.

use std::sync::Arc;

use num_bigint::BigInt;
use pasl_core::Symbol;
use pasl_elements::Side;

use crate::{Source, Span};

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
    /// A submodule of the free module of this rank.
    Submodule(u32),
    /// A matrix of elements.
    Matrix,
    /// A combination of joins of this many points, which are too few to make a bracket.
    Extensor(u32),
}

impl Sort {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Element => "an element of the ring",
            Self::Vector(_) => "a module element",
            Self::Ideal => "an ideal",
            Self::Submodule(_) => "a submodule",
            Self::Matrix => "a matrix",
            Self::Extensor(1) => "a point",
            Self::Extensor(2) => "a line",
            Self::Extensor(3) => "a plane",
            Self::Extensor(_) => "a join of points",
        }
    }

    /// Whether it is all the combinations of some generators.
    pub(crate) fn is_span(self) -> bool {
        matches!(self, Self::Ideal | Self::Submodule(_))
    }
}

/// The operation at the root of an [`Expression`]. Indices start from 1, whatever the base.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// A nonnegative integer.
    Integer(Box<BigInt>),
    /// A generator of the ring, with its indices in range and in the order written.
    Generator(Arc<Symbol>),
    /// The generator or a parameter of the field.
    Constant(Box<str>),
    /// `-f`.
    Negative(Box<Expression>),
    /// `1/f`.
    Reciprocal(Box<Expression>),
    /// A sum. Beside an ideal, an element stands for the ideal that it generates.
    Sum(Box<[Expression]>),
    /// A product, with at most one module element among its factors.
    Product(Box<[Expression]>),
    /// A power of an element or ideal.
    Power(Box<Expression>, u32),
    /// `{f1, f2, …}`.
    Vector(Box<[Expression]>),
    /// `sparse(n; i: f, …)`: the entries that are given, each after its position from 0, ascending.
    Sparse(Box<[(usize, Expression)]>),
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
    /// `others` or `others(t)`, in a list of what must not vanish.
    Others(Option<u32>),
    /// A name from a `let`.
    Defined(Arc<Definition>),
    /// `intersect(…)`.
    Intersection(Box<[Expression]>),
    /// `symbolic(I, k)`.
    Symbolic(Box<Expression>, u32),
    /// `matrix_schubert(w)`, for a permutation of 1, 2, ….
    MatrixSchubert(Box<[u32]>),
    /// `condition(…)`.
    Condition(Box<Condition>),
    /// One or more rows of the same positive length.
    Matrix(Box<[Box<[Expression]>]>),
    /// `generic`, or the name of one of several factors.
    Generic(Option<String>),
    /// `identity(n)`.
    Identity(u32),
    /// `jacobian(…)`: the functions, and the variables if they were given.
    Jacobian(Box<[Box<[Expression]>; 2]>),
    /// `transpose(M)`.
    Transpose(Box<Expression>),
    /// `det(M)`.
    Determinant(Box<Expression>),
    /// `pfaffian(M)`.
    Pfaffian(Box<Expression>),
    /// `minors(t, M)`.
    MinorsOf(u32, Box<Expression>),
    /// `permanents(t, M)`.
    PermanentsOf(u32, Box<Expression>),
    /// `pfaffians(t, M)`.
    PfaffiansOf(u32, Box<Expression>),
    /// The join of these points, in the order written.
    Points(Box<[u32]>),
    /// `join(…)`.
    Join(Box<[Expression]>),
    /// `meet(…)`.
    Meet(Box<[Expression]>),
    /// Rows of the same length, whose members are matrices and elements.
    Blocks(Box<[Box<[Expression]>]>),
    /// Any other function.
    Call(Box<Call>),
}

/// A function with its arguments, each kind in the order written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Call {
    /// The function.
    pub function: Function,
    /// Its elements, matrices and ideals.
    pub operands: Vec<Expression>,
    /// Its sizes, or its indices from 1.
    pub numbers: Vec<u32>,
    /// The rows and columns of each rectangle, from 1.
    pub lines: Vec<[Vec<u32>; 2]>,
    /// The side after `; rows` or `; columns`.
    pub side: Option<Side>,
    /// The name of the factor that it acts on, if that is one of several.
    pub factor: Option<String>,
}

impl Call {
    pub(crate) fn new(function: Function) -> Self {
        let (operands, numbers, lines) = Default::default();
        Self {
            function,
            operands,
            numbers,
            lines,
            side: None,
            factor: None,
        }
    }
}

/// The function of a [`Call`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Function {
    /// `trace(M)`.
    Trace,
    /// `permanent(M)`.
    Permanent,
    /// `diff(f, x, y)`.
    Derivative,
    /// `polarize(f; i, j)`.
    Polarize,
    /// `permute(f; 2,3,1)`.
    Permute,
    /// `sub(f; x = g)`, whose operands are f, and then each variable and its value.
    Substitute,
    /// `submatrix(M; 1..2 | 1,3)`.
    Submatrix,
    /// `adjugate(M)`.
    Adjugate,
    /// `compound(t, M)`.
    Compound,
    /// `kronecker(A, B)`.
    Kronecker,
    /// `(I : J)`.
    Colon,
    /// `saturate(I, J)`.
    Saturate,
    /// `radical(I)`. Several operands stand for their sum.
    Radical,
    /// `singular(I)`, likewise.
    Singular,
    /// `ladder(t, M; 1..3 | 2..5; …)`.
    Ladder,
    /// `adjacent(t, M)`.
    Adjacent,
    /// `positroid(3,4,5,1,2)`.
    Positroid,
    /// `shape(2,1)`.
    Shape,
    /// `orbit(f, g; rows)`.
    Orbit,
}

/// A line `let name = expression`.
#[derive(Debug)]
pub struct Definition {
    pub(crate) name: String,
    pub(crate) source: Source,
    pub(crate) expression: Expression,
    /// How deep the expression nests, with those of the names in it.
    pub(crate) depth: usize,
}

impl Definition {
    pub(crate) fn is_matrix(&self) -> bool {
        self.expression.sort == Sort::Matrix
    }
}

/// A Schubert condition as it was written.
#[derive(Clone, Debug)]
pub struct Condition {
    /// The parts.
    pub partition: Vec<u32>,
    /// The flag.
    pub flag: Flag,
    /// The dimension of the subspace that must meet it, if that was given.
    pub subspace: Option<u32>,
}

/// The flag of a [`Condition`]. Its expressions must turn out to be constants.
#[derive(Clone, Debug)]
pub enum Flag {
    /// A matrix.
    Rows(Expression),
    /// `osculating(s)`, with no `s` for infinity.
    Osculating(Option<Expression>),
    /// `secant(s1, s2, …)`.
    Secant(Vec<Expression>),
    /// `random(seed)`.
    Random(u64),
}

impl Expression {
    pub(crate) fn new(kind: Kind, sort: Sort, span: Span) -> Self {
        Self { kind, sort, span }
    }

    /// What a defined name stands for, and else the expression itself, with the source of each.
    pub(crate) fn resolved<'a>(&'a self, source: &'a Source) -> (&'a Source, &'a Self) {
        let mut found = (source, self);
        while let Kind::Defined(definition) = &found.1.kind {
            found = (&definition.source, &definition.expression);
        }
        found
    }
}
