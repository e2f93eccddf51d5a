//! The trait for a term-ordered algebra with straightening law.

use std::any::Any;
use std::fmt;

use crate::{
    Alphabet, BigRational, Budget, Constant, Error, FreeModule, HibiPoset, Monomial, Result,
};

/// How a generator is written. Indices start at 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// A minor of the generic matrix, `(1,2|1,3)`.
    Minor {
        /// Its rows.
        rows: Vec<u32>,
        /// Its columns.
        columns: Vec<u32>,
    },
    /// A Plücker coordinate, `[1,2,4]`.
    Bracket(Vec<u32>),
    /// A named variable.
    Name(String),
    /// A minor or bracket of a named factor of the ring, `X(1,2|1,3)`.
    Of(String, Box<Symbol>),
}

impl Symbol {
    /// This symbol in the factor of that name, or itself if there is no name.
    #[must_use]
    pub fn of(self, factor: Option<&str>) -> Self {
        match factor {
            Some(name) => Self::Of(name.into(), self.into()),
            None => self,
        }
    }

    /// The name of its factor, if it has one.
    pub fn factor(&self) -> Option<&str> {
        match self {
            Self::Of(name, _) => Some(name),
            _ => None,
        }
    }

    /// The symbol without the name of its factor.
    pub fn plain(&self) -> &Self {
        match self {
            Self::Of(_, symbol) => symbol,
            symbol => symbol,
        }
    }

    /// Its row indices and its column indices. A bracket has only columns, and a name has neither.
    pub fn indices_mut(&mut self) -> [&mut [u32]; 2] {
        match self {
            Self::Minor { rows, columns } => [rows, columns],
            Self::Bracket(columns) => [&mut [], columns],
            Self::Name(_) => [&mut [], &mut []],
            Self::Of(_, symbol) => symbol.indices_mut(),
        }
    }
}

/// A generator and its exponent.
pub type Power = (Monomial, u64);

/// A minimal non-standard product, and the combination of standard monomials that it equals.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Law {
    /// The product, a generator of Σ.
    pub left: Vec<Power>,
    /// Its value, which has no terms when it is 0.
    pub right: Vec<(Constant, Monomial)>,
}

impl Law {
    /// The law `left = right`.
    pub fn new(left: Vec<Power>, right: Vec<(BigRational, Monomial)>) -> Self {
        let right = right
            .into_iter()
            .map(|(value, monomial)| (value.into(), monomial));
        Self::with_constants(left, right.collect())
    }

    /// A law whose coefficients may mention the generator or the parameters of a field.
    pub fn with_constants(left: Vec<Power>, right: Vec<(Constant, Monomial)>) -> Self {
        Self { left, right }
    }

    /// The same law in an algebra that holds a copy of this one, given the image of each monomial.
    pub fn embed(self, image: impl Fn(&Monomial) -> Result<Monomial>) -> Result<Self> {
        let left = self
            .left
            .iter()
            .map(|(generator, exponent)| Ok((image(generator)?, *exponent)));
        let right = self
            .right
            .into_iter()
            .map(|(value, monomial)| Ok((value, image(&monomial)?)));
        Ok(Self::with_constants(
            left.collect::<Result<_>>()?,
            right.collect::<Result<_>>()?,
        ))
    }

    /// The sum of the vectors on the left side.
    pub fn left_vector(&self) -> Result<Monomial> {
        let mut powers = self
            .left
            .iter()
            .map(|(generator, exponent)| generator.power(*exponent));
        let empty = || Error::Invalid("a law's left side must not be 1".into());
        let first = powers.next().ok_or_else(empty)??;
        powers.try_fold(first, |product, power| Ok(product.product(&power?)?))
    }
}

/// What an algebra promises beyond the axioms. Algorithms choose their fast paths by it.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Structure<'a> {
    /// Nothing more. Products rewrite by the list of laws, and completion is in A_disc.
    General,
    /// There are no laws.
    Polynomial,
    /// The generators are the poset's filters, and the standard monomials are their chains. A
    /// product's leading term is the sum of vectors with coefficient 1, and the laws are integral.
    ///
    /// If the poset has [even nodes](HibiPoset::with_even_nodes), a generator is two filters, and
    /// its square may have a law.
    Hibi(&'a HibiPoset),
    /// A free module over another algebra.
    Module(&'a FreeModule),
}

/// An algebra with pseudo-straightening law, with a term order. It displays as its name.
///
/// A standard monomial is a [`Monomial`]: the sum of its generators' vectors. The implementor owes:
///
/// - The vectors' lexicographic order is a term order, under which the laws rewrite downwards and
///   form an ordinary Gröbner basis.
/// - In a [`Structure::General`] algebra, one vector is below another in every coordinate exactly
///   when its exponents are. A [`Packing`](crate::Packing) builds such vectors from weights.
///
/// [`axioms::check_algebra`](crate::axioms::check_algebra) tests an implementation.
pub trait Algebra: Any + fmt::Display + Send + Sync {
    /// The empty product.
    fn one(&self) -> Monomial;

    /// The generators H.
    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>>;

    /// One straightening law for each minimal generator of Σ. Coefficients are mapped to the field.
    fn laws(&self, budget: &Budget) -> Result<Vec<Law>>;

    /// The generators in a standard monomial, each once, in the order in which they are written.
    fn factors(&self, monomial: &Monomial) -> Vec<Power>;

    /// The degree, which is positive on generators and adds over factors.
    fn degree(&self, monomial: &Monomial) -> u64;

    /// How a generator is written.
    fn symbol(&self, generator: &Monomial) -> Symbol;

    /// The symbols that may be written. An algebra with too many generators to list overrides this.
    fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        let generators = self.generators(budget)?;
        Ok(Alphabet::of(generators.iter().map(|g| self.symbol(g))))
    }

    /// The generator that a symbol with sorted indices names. If an index repeats but the symbol is
    /// otherwise sound, any monomial will do: [`Ring::generator`](crate::Ring::generator) gives 0.
    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let generators = self.generators(&Budget::default())?;
        let found = generators
            .into_iter()
            .find(|generator| self.symbol(generator) == *symbol);
        found.ok_or_else(|| Error::Invalid(format!("{symbol} is not a generator of {self}")))
    }

    /// The value of a symbol with sorted indices, in standard monomials. An algebra overrides this if
    /// it has symbols other than its generators, as a skew matrix has minors.
    fn straighten_symbol(&self, symbol: &Symbol, _budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        Ok(vec![(1, self.generator(symbol)?)])
    }

    /// The law for the product of two generators, if it has one. An algebra with too many laws to
    /// list overrides this.
    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let product = left.product(right)?;
        let has_factor = |law: &Law| law.left.iter().any(|(generator, _)| generator == left);
        let matches = |law: &Law| has_factor(law) && law.left_vector().as_ref() == Ok(&product);
        Ok(self.laws(budget)?.into_iter().find(matches))
    }

    /// The product of many generators in standard monomials, if the algebra has a faster way to it
    /// than applying laws.
    fn straighten(
        &self,
        _generators: &[Monomial],
        _budget: &Budget,
    ) -> Result<Option<Vec<(i64, Monomial)>>> {
        Ok(None)
    }

    /// A multidegree of fixed length that adds over factors and that every law preserves.
    /// Completion splits its matrices by it.
    fn content(&self, _monomial: &Monomial) -> Vec<i64> {
        Vec::new()
    }

    /// What the algebra promises beyond the axioms.
    fn structure(&self) -> Structure<'_> {
        Structure::General
    }
}

impl dyn Algebra {
    /// The algebra as its own type, if that is `T`.
    pub fn downcast<T: Algebra>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// The structure of the algebra of scalars: of `self`, unless that is a module.
    pub fn scalar_structure(&self) -> Structure<'_> {
        match self.structure() {
            Structure::Module(module) => module.algebra().structure(),
            structure => structure,
        }
    }
}
