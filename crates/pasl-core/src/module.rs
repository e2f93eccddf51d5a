//! Free modules, as vectors that the ring's own algorithms can work on.
//!
//! The vector of `m·eᵢ` is the sum of a vector for `m` and one for `eᵢ`:
//!
//! | | block | grade | the algebra's coordinates | position |
//! |---|---|---|---|---|
//! | `m` | 0 | first coordinate of `m` | `m` | 0 |
//! | `eᵢ` | its block | its shift | its offset | `(7 - d, d)` for each octal digit d of i |
//!
//! No position's code is below another's, so monomials divide each other only within a position.
//!
//! Listed laws are found by comparing vectors, which an offset would mislead. Where there are both,
//! the algebra's coordinates follow once more, without it.

use std::fmt;
use std::sync::Arc;

use crate::{
    Algebra, Budget, Error, Field, Law, Monomial, Polynomial, Power, Result, Structure, Symbol,
    limits,
};

/// The coordinates before the algebra's.
const PREFIX: usize = 2;

/// The degree of a basis element, and its place in the order.
///
/// Monomials `m·eᵢ` compare by block, then by the degree of `m` plus the shift, then by `m` times
/// the offset; ties go to the earlier position. (Under an order that is not graded, its first
/// weight stands for the degree.)
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    block: u64,
    shift: u64,
    offset: Option<Monomial>,
}

impl Position {
    /// A basis element of degree `shift`, in block 0 and with no offset.
    pub fn new(shift: u64) -> Self {
        Self {
            block: 0,
            shift,
            offset: None,
        }
    }

    /// Puts the position's terms above all those of lower blocks.
    #[must_use]
    pub fn in_block(self, block: u64) -> Self {
        Self { block, ..self }
    }

    /// Compares the position's terms as if they were multiplied by `offset`, as Schreyer orders do.
    #[must_use]
    pub fn with_offset(self, offset: Monomial) -> Self {
        Self {
            offset: Some(offset),
            ..self
        }
    }

    /// The block.
    pub fn block(&self) -> u64 {
        self.block
    }

    /// The degree of the basis element.
    pub fn shift(&self) -> u64 {
        self.shift
    }

    /// The offset, if there is one.
    pub fn offset(&self) -> Option<&Monomial> {
        self.offset.as_ref()
    }
}

/// A graded free module with a term order.
///
/// It implements [`Algebra`], with the basis elements as further generators, so a
/// [`Ring`](crate::Ring) over it adds its elements, multiplies them by [`scalar`](Self::scalar)s
/// and completes submodules. Two of its elements are never to be multiplied.
#[derive(Clone)]
pub struct FreeModule {
    algebra: Arc<dyn Algebra>,
    positions: Vec<Position>,
    basis: Vec<Monomial>,
    /// The number of the algebra's coordinates.
    inner: usize,
    digits: usize,
    /// The number of coordinates that follow the position: `inner` or 0.
    repeated: usize,
    /// Whether every position has an offset.
    is_induced: bool,
}

impl FreeModule {
    /// The module with these basis elements.
    pub fn new(algebra: Arc<dyn Algebra>, positions: Vec<Position>) -> Result<Self> {
        if let Structure::Module(_) = algebra.structure() {
            return Err(Error::Invalid(
                "the scalars of a module must not be a module".into(),
            ));
        }
        let one = algebra.one();
        let inner = one.iter().len();
        let digits = positions.len().saturating_sub(1).max(1).ilog(8) as usize + 1;
        let is_offset =
            |position: &Position| position.offset().is_some_and(|offset| !offset.is_one());
        let repeated = match algebra.structure() {
            Structure::General if positions.iter().any(is_offset) => inner,
            _ => 0,
        };
        let mut basis = Vec::with_capacity(positions.len());
        for (index, position) in positions.iter().enumerate() {
            limits::require("a shift", position.shift.into(), limits::DEGREE)?;
            let offset = position.offset.as_ref().unwrap_or(&one);
            let mut vector = vec![position.block, position.shift];
            vector.extend((0..inner).map(|coordinate| offset.get(coordinate)));
            for digit in (0..digits)
                .rev()
                .map(|place| (index >> (3 * place)) as u64 & 7)
            {
                vector.extend([7 - digit, digit]);
            }
            vector.resize(vector.len() + repeated, 0);
            basis.push(Monomial::new(&vector)?);
        }
        Ok(Self {
            is_induced: positions.iter().all(|position| position.offset.is_some()),
            algebra,
            positions,
            basis,
            inner,
            digits,
            repeated,
        })
    }

    /// The module with these shifts, ordered by term and then by position.
    pub fn term_over_position(algebra: Arc<dyn Algebra>, shifts: &[u64]) -> Result<Self> {
        Self::new(
            algebra,
            shifts.iter().map(|&shift| Position::new(shift)).collect(),
        )
    }

    /// The module with these shifts, ordered by position and then by term.
    pub fn position_over_term(algebra: Arc<dyn Algebra>, shifts: &[u64]) -> Result<Self> {
        let blocks = (0..shifts.len() as u64).rev();
        let positions = shifts
            .iter()
            .zip(blocks)
            .map(|(&shift, block)| Position::new(shift).in_block(block));
        Self::new(algebra, positions.collect())
    }

    /// The algebra of scalars.
    pub fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    /// The basis elements' degrees and places in the order.
    pub fn positions(&self) -> &[Position] {
        &self.positions
    }

    /// The number of basis elements.
    pub fn rank(&self) -> usize {
        self.positions.len()
    }

    /// A monomial of the algebra, times the basis element at `position` or else as a scalar.
    pub fn join(&self, monomial: &Monomial, position: Option<usize>) -> Result<Monomial> {
        let mut vector = vec![0, monomial.get(0)];
        vector.extend(monomial.iter());
        vector.resize(PREFIX + self.inner + 2 * self.digits, 0);
        vector.extend(monomial.iter().take(self.repeated));
        let scalar = Monomial::new(&vector)?;
        let Some(position) = position else {
            return Ok(scalar);
        };
        let outside = || Error::Invalid(format!("{self} has no position {position}"));
        Ok(scalar.product(self.basis.get(position).ok_or_else(outside)?)?)
    }

    /// The position of a monomial, unless it is a scalar.
    pub fn position(&self, monomial: &Monomial) -> Option<usize> {
        let code = |place: usize| monomial.get(PREFIX + self.inner + place) as usize;
        let position =
            (0..self.digits).fold(0, |position, digit| 8 * position + code(2 * digit + 1));
        (code(0) + code(1) == 7 && position < self.rank()).then_some(position)
    }

    /// Whether two monomials have one [`position`](Self::position). Most pairs differ at the first look.
    #[inline]
    pub fn shares_position(&self, left: &Monomial, right: &Monomial) -> bool {
        let mut code = (PREFIX + self.inner..PREFIX + self.inner + 2 * self.digits).rev();
        code.all(|place| left.get(place) == right.get(place))
    }

    /// The inverse of [`join`](Self::join).
    pub fn split(&self, monomial: &Monomial) -> (Monomial, Option<usize>) {
        let position = self.position(monomial);
        let offset = |index: usize| position.map_or(0, |position| self.basis[position].get(index));
        let coordinates = (PREFIX..PREFIX + self.inner)
            .map(|index| monomial.get(index).saturating_sub(offset(index)));
        let scalar = Monomial::new(&coordinates.collect::<Vec<_>>());
        (scalar.expect("the coordinates were packed"), position)
    }

    /// The element with these entries, one for each position.
    pub fn element<F: Field>(&self, field: &F, entries: &[Polynomial<F>]) -> Result<Polynomial<F>> {
        if entries.len() != self.rank() {
            let (found, rank) = (entries.len(), self.rank());
            return Err(Error::Invalid(format!(
                "an element has {found} entries in a module of rank {rank}"
            )));
        }
        let mut terms = Vec::new();
        for (position, entry) in entries.iter().enumerate() {
            terms.extend(self.join_terms::<F>(entry, Some(position))?);
        }
        Ok(Polynomial::from_terms(field, terms))
    }

    /// An element of the algebra, in the form that multiplies the module's elements.
    pub fn scalar<F: Field>(&self, field: &F, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        Ok(Polynomial::from_terms(
            field,
            self.join_terms::<F>(element, None)?,
        ))
    }

    fn join_terms<F: Field>(
        &self,
        element: &Polynomial<F>,
        position: Option<usize>,
    ) -> Result<Vec<(Monomial, F::Element)>> {
        let terms = element.terms();
        terms
            .map(|(monomial, value)| Ok((self.join(monomial, position)?, value.clone())))
            .collect()
    }

    /// The entries of an element, one for each position.
    pub fn entries<F: Field>(&self, field: &F, element: &Polynomial<F>) -> Vec<Polynomial<F>> {
        let mut entries = vec![Vec::new(); self.rank()];
        for (monomial, value) in element.terms() {
            if let (scalar, Some(position)) = self.split(monomial) {
                entries[position].push((scalar, value.clone()));
            }
        }
        entries
            .into_iter()
            .map(|terms| Polynomial::from_terms(field, terms))
            .collect()
    }

    /// The element of the algebra that a [`scalar`](Self::scalar) stands for.
    pub fn scalar_value<F: Field>(&self, field: &F, scalar: &Polynomial<F>) -> Polynomial<F> {
        let terms = scalar.terms();
        Polynomial::from_terms(
            field,
            terms.map(|(monomial, value)| (self.split(monomial).0, value.clone())),
        )
    }

    fn join_law(&self, law: Law) -> Result<Law> {
        law.embed(|monomial| self.join(monomial, None))
    }
}

impl Algebra for FreeModule {
    fn one(&self) -> Monomial {
        Monomial::one(PREFIX + self.inner + 2 * self.digits + self.repeated)
    }

    /// The algebra's generators, as scalars.
    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        self.algebra
            .generators(budget)?
            .iter()
            .map(|generator| self.join(generator, None))
            .collect()
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        self.algebra
            .laws(budget)?
            .into_iter()
            .map(|law| self.join_law(law))
            .collect()
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let (scalar, position) = self.split(monomial);
        let join = |(factor, exponent): Power| {
            let factor = self.join(&factor, None);
            (factor.expect("a factor is below its multiple"), exponent)
        };
        let factors = self.algebra.factors(&scalar).into_iter().map(join);
        factors
            .chain(position.map(|position| (self.basis[position].clone(), 1)))
            .collect()
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        let (scalar, position) = self.split(monomial);
        self.algebra.degree(&scalar) + position.map_or(0, |position| self.positions[position].shift)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        match self.split(generator) {
            (_, Some(position)) => Symbol::Name(format!("e{}", position + 1)),
            (scalar, None) => self.algebra.symbol(&scalar),
        }
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        self.join(&self.algebra.generator(symbol)?, None)
    }

    fn straighten_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        let terms = self.algebra.straighten_symbol(symbol, budget)?.into_iter();
        terms
            .map(|(value, monomial)| Ok((value, self.join(&monomial, None)?)))
            .collect()
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let ((left, None), (right, None)) = (self.split(left), self.split(right)) else {
            return Ok(None);
        };
        self.algebra
            .law(&left, &right, budget)?
            .map(|law| self.join_law(law))
            .transpose()
    }

    /// The content of the scalar times the offset, if every position has one. Otherwise that of the
    /// scalar, followed by a 1 in the position's place.
    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        if self.is_induced {
            let total: Vec<u64> = monomial.iter().skip(PREFIX).take(self.inner).collect();
            let total = Monomial::new(&total).expect("the coordinates were packed");
            return self.algebra.content(&total);
        }
        let (scalar, position) = self.split(monomial);
        let mut content = self.algebra.content(&scalar);
        content.extend((0..self.rank()).map(|index| i64::from(Some(index) == position)));
        content
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Module(self)
    }
}

impl fmt::Display for FreeModule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}^{}", self.algebra, self.rank())
    }
}

impl fmt::Debug for FreeModule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
