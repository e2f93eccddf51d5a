#![doc = include_str!("../README.md")]

mod count;
mod memory;
mod schubert;
mod squares;
mod text;

use std::sync::Arc;

use ahash::AHashSet;
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use pasl_core::{Indexed, Symbol};

pub use self::count::binomial;
use self::count::require_listable;
pub use self::memory::Memory;
pub use self::schubert::{essential_ranks, schubert_generator};
pub use self::squares::{Squares, coordinates};

pub use bideterminant::{Side, Tableaux};
pub use pasl_characters::Partition;
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};

/// An ideal or submodule, given by generators or by an expression such as `minors(3)^2`.
///
/// It keeps the bases and series that have been finished for it, so a second question reuses them.
/// Clones are cheap, and share those. Two ideals are equal when they are written alike.
#[derive(Clone, Debug)]
pub struct Ideal<F: Field>(Arc<(Expression<F>, Memory)>);

/// How an ideal is written.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression<F: Field> {
    /// A list of generators.
    Generators(Vec<Polynomial<F>>),
    /// Minors of one size.
    Minors(Squares),
    /// Permanents of one size.
    Permanents(Squares),
    /// The Pfaffians with this even number of indices.
    Pfaffians(u32),
    /// The generators of the ring that are not at least this one.
    Schubert(Symbol),
    /// The rank conditions of a permutation of 1, 2, …, whose essential boxes are in the matrix.
    MatrixSchubert(Vec<u32>),
    /// What the irreducible representation of a shape generates, in characteristic 0.
    Shape(Partition),
    /// The least ideal above another that is stable under GL on one side, or else on each. In a
    /// product of several matrices, it names the one that is acted on.
    Orbit(Box<Ideal<F>>, Option<Side>, Option<String>),
    /// The sum.
    Sum(Vec<Ideal<F>>),
    /// The product.
    Product(Vec<Ideal<F>>),
    /// The intersection.
    Intersection(Vec<Ideal<F>>),
    /// The ordinary power.
    Power(Box<Ideal<F>>, u64),
    /// A symbolic power: the intersection of the components of the ordinary one at its minimal primes.
    Symbolic(Box<Ideal<F>>, u64),
}

impl<F: Field> Ideal<F> {
    /// The ideal with these generators.
    pub fn new(generators: impl IntoIterator<Item = Polynomial<F>>) -> Self {
        Self::from(Expression::Generators(generators.into_iter().collect()))
    }

    /// The minors of this size; in a ring of brackets, the brackets of this size.
    pub fn minors(size: u32) -> Self {
        Self::from(Expression::Minors(Squares { size, within: None }))
    }

    /// The minors of this size within some rows and columns, counted from 1.
    pub fn minors_within(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> Self {
        Self::from(Expression::Minors(Squares {
            size,
            within: Some([rows, columns]),
        }))
    }

    /// The permanents of this size.
    pub fn permanents(size: u32) -> Self {
        Self::from(Expression::Permanents(Squares { size, within: None }))
    }

    /// The permanents of this size within some rows and columns, counted from 1.
    pub fn permanents_within(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> Self {
        Self::from(Expression::Permanents(Squares {
            size,
            within: Some([rows, columns]),
        }))
    }

    /// The Pfaffians of a skew matrix that have this even number of indices.
    pub fn pfaffians(size: u32) -> Self {
        Self::from(Expression::Pfaffians(size))
    }

    /// The brackets or minors that are not at least this one.
    pub fn schubert(least: Symbol) -> Self {
        Self::from(Expression::Schubert(least))
    }

    /// The ideal that the irreducible representation with these row lengths generates, in
    /// characteristic 0. One column of t boxes gives the minors of size t.
    pub fn shape(shape: Partition) -> Self {
        Self::from(Expression::Shape(shape))
    }

    /// The least ideal that holds this one and is stable under GL on one side, or else on each.
    #[must_use]
    pub fn orbit(self, side: Option<Side>) -> Self {
        Self::from(Expression::Orbit(Box::new(self), side, None))
    }

    /// The sum, whose generators are those of each summand in turn.
    pub fn sum(summands: impl IntoIterator<Item = Self>) -> Self {
        Self::from(Expression::Sum(summands.into_iter().collect()))
    }

    /// The product.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::from(Expression::Product(factors.into_iter().collect()))
    }

    /// The intersection.
    pub fn intersection(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::from(Expression::Intersection(parts.into_iter().collect()))
    }

    /// The power.
    #[must_use]
    pub fn power(self, exponent: u64) -> Self {
        Self::from(Expression::Power(Box::new(self), exponent))
    }

    /// How it is written.
    pub fn expression(&self) -> &Expression<F> {
        &self.0.0
    }

    /// What earlier questions about it found.
    pub fn memory(&self) -> &Memory {
        &self.0.1
    }

    /// The ideal without any sums or products of a single part around it.
    pub fn unwrapped(&self) -> &Self {
        let is_empty = |part: &&Self| matches!(part.expression(), Expression::Generators(generators) if generators.is_empty());
        match self.expression() {
            Expression::Sum(parts) => parts
                .iter()
                .filter(|part| !is_empty(part))
                .exactly_one()
                .map_or(self, Self::unwrapped),
            Expression::Product(parts) | Expression::Intersection(parts) if parts.len() == 1 => {
                parts[0].unwrapped()
            }
            Expression::Power(base, 1) => base.unwrapped(),
            Expression::Symbolic(base, 1) if base.is_determinantal() => base.unwrapped(),
            _ => self,
        }
    }

    /// Whether it is all the minors, or all the Pfaffians, of one size. Those have no embedded prime.
    fn is_determinantal(&self) -> bool {
        matches!(
            self.unwrapped().expression(),
            Expression::Minors(Squares { within: None, .. }) | Expression::Pfaffians(_)
        )
    }

    /// The parts of a sum, however it is nested. Any other ideal is its own one part.
    pub fn summands(&self) -> Vec<&Self> {
        match self.unwrapped().expression() {
            Expression::Sum(parts) => parts.iter().flat_map(Self::summands).collect(),
            _ => vec![self.unwrapped()],
        }
    }

    /// Whether an element is written anywhere in it. If not, it has a meaning in other rings too.
    pub fn has_elements(&self) -> bool {
        match self.expression() {
            Expression::Generators(generators) => !generators.is_empty(),
            Expression::Sum(parts)
            | Expression::Product(parts)
            | Expression::Intersection(parts) => parts.iter().any(Self::has_elements),
            Expression::Power(base, _)
            | Expression::Symbolic(base, _)
            | Expression::Orbit(base, ..) => base.has_elements(),
            Expression::Minors(_)
            | Expression::Permanents(_)
            | Expression::Pfaffians(_)
            | Expression::Schubert(_)
            | Expression::Shape(_)
            | Expression::MatrixSchubert(_) => false,
        }
    }

    /// Whether it is given by a list of generators.
    pub fn is_listed(&self) -> bool {
        matches!(self.expression(), Expression::Generators(_))
    }

    /// The generators. More than [`LISTED_GENERATORS`](pasl_core::limits::LISTED_GENERATORS)
    /// are refused before any is made.
    ///
    /// `compute` lists the parts that take a theorem or a computation: intersections, symbolic powers,
    /// shapes and orbits.
    pub fn list(
        &self,
        ring: &Ring<F>,
        compute: &dyn Fn(&Self) -> Result<Vec<Polynomial<F>>>,
    ) -> Result<Vec<Polynomial<F>>> {
        let elements = |symbols: Vec<Symbol>| {
            let element = |symbol| ring.budget().check().and_then(|()| ring.generator(symbol));
            symbols.iter().map(element).collect()
        };
        match self.expression() {
            Expression::Generators(generators) => Ok(generators.clone()),
            Expression::Minors(squares) => match indexed(ring, "minors")? {
                _ if squares.size == 0 => Ok(vec![ring.one()]),
                indexed => elements(squares.minors(&indexed)?),
            },
            Expression::Permanents(squares) => {
                squares.permanents(ring, &indexed(ring, "permanents")?)
            }
            Expression::Pfaffians(size) => match indexed(ring, "Pfaffians")? {
                Indexed::Skew(_) if *size == 0 => Ok(vec![ring.one()]),
                Indexed::Skew(extent) if size % 2 == 0 => {
                    elements(squares::brackets((1..=extent).collect(), *size)?)
                }
                _ => Err(Error::Invalid(
                    "Pfaffians need a skew matrix and an even size".into(),
                )),
            },
            Expression::Schubert(least) => {
                indexed(ring, "Schubert ideals")?;
                schubert::not_at_least(ring, least)
            }
            Expression::MatrixSchubert(permutation) => {
                let indexed = indexed(ring, "matrix Schubert ideals")?;
                elements(schubert::fulton_generators(permutation, &indexed)?)
            }
            Expression::Sum(summands) => summands
                .iter()
                .map(|summand| summand.list(ring, compute))
                .flatten_ok()
                .collect(),
            Expression::Product(factors) => {
                let factors: Vec<Vec<Polynomial<F>>> = factors
                    .iter()
                    .map(|factor| factor.list(ring, compute))
                    .try_collect()?;
                require_listable(
                    factors
                        .iter()
                        .map(|factor| BigUint::from(factor.len()))
                        .product(),
                )?;
                factors
                    .iter()
                    .try_fold(vec![ring.one()], |products, factor| {
                        iproduct!(&products, factor)
                            .map(|(left, right)| ring.multiply(left, right))
                            .collect()
                    })
            }
            Expression::Power(_, 0) | Expression::Symbolic(_, 0) => Ok(vec![ring.one()]),
            Expression::Symbolic(base, 1) if base.is_determinantal() => base.list(ring, compute),
            Expression::Symbolic(..)
            | Expression::Intersection(_)
            | Expression::Shape(_)
            | Expression::Orbit(..) => compute(self),
            Expression::Power(base, exponent) => power(ring, base.list(ring, compute)?, *exponent),
        }
    }
}

impl<F: Field> From<Expression<F>> for Ideal<F> {
    fn from(expression: Expression<F>) -> Self {
        Self(Arc::new((expression, Memory::default())))
    }
}

impl<F: Field> PartialEq for Ideal<F> {
    fn eq(&self, other: &Self) -> bool {
        self.expression() == other.expression()
    }
}

/// The ring's minors or brackets, which `what` needs.
fn indexed<F: Field>(ring: &Ring<F>, what: &str) -> Result<Indexed> {
    let algebra = ring.algebra();
    let refusal = || {
        Error::Invalid(format!(
            "{what} need a ring of minors or brackets, not {algebra}"
        ))
    };
    algebra.alphabet(ring.budget())?.indexed.ok_or_else(refusal)
}

fn power<F: Field>(
    ring: &Ring<F>,
    mut base: Vec<Polynomial<F>>,
    exponent: u64,
) -> Result<Vec<Polynomial<F>>> {
    let mut seen: AHashSet<Polynomial<F>> = AHashSet::new();
    base.retain(|generator| !generator.is_zero() && seen.insert(ring.monic(generator)));
    if base.len() <= 1 {
        return base
            .iter()
            .map(|generator| ring.power(generator, exponent))
            .collect();
    }
    // The number of multisets, which only grows: there is no need to follow it far past the limit.
    let mut count = BigUint::from(1_u8);
    for others in 1..base.len() as u64 {
        count = count * (u128::from(exponent) + u128::from(others)) / others;
        if count.bits() > 64 {
            break;
        }
    }
    require_listable(count)?;
    // Each product is made once, by taking its factors in order.
    let mut products: Vec<(usize, Polynomial<F>)> = vec![(0, ring.one())];
    for _ in 0..exponent {
        let longer = products
            .iter()
            .flat_map(|(last, product)| (*last..base.len()).map(move |next| (next, product)));
        products = longer
            .map(|(next, product)| Ok((next, ring.multiply(&base[next], product)?)))
            .collect::<Result<_>>()?;
    }
    Ok(products.into_iter().map(|(_, product)| product).collect())
}
