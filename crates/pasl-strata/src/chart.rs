//! Coordinates on a ring, or on a part of it.
//!
//! A polynomial ring is its own chart. Where a bracket B does not vanish, each bracket is λ times a
//! minor of the matrix with the identity in the columns of B. There λ is B itself, and each entry is
//! a bracket over B, up to sign. So the ring with B inverted is the ring of the entries and λ^±1.

use ahash::{AHashMap, AHashSet};
use bideterminant::{Family, Tableaux};
use itertools::{Either, Itertools};
use num_bigint::BigInt;
use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, Product, Result, Ring, Structure,
    Symbol,
};

use crate::minors::{Minors, by_sparseness};
use crate::sparse::{Arithmetic, Attempt, Exponents, Sparse, cleared};
use crate::subsets::{self, Subset};
use crate::system::System;

/// A Grassmannian with more Schubert cells than this is not gone through cell by cell.
const MOST_CELLS: u128 = 2000;

/// The rank and the number of columns, if the algebra is a Grassmannian's, with or without more variables.
pub fn grassmannian(algebra: &dyn Algebra) -> Option<(usize, usize)> {
    if let Some(product) = algebra.downcast::<Product>() {
        return grassmannian(&**product.algebra());
    }
    match algebra.downcast::<Tableaux>()?.family() {
        Family::Brackets { sizes, space }
            if sizes.len() == 1 && *space <= subsets::MOST_COLUMNS =>
        {
            Some((sizes[0] as usize, *space as usize))
        }
        _ => None,
    }
}

/// The columns of an element that is a number times one bracket.
pub(crate) fn as_bracket<F: Field>(ring: &Ring<F>, element: &Polynomial<F>) -> Option<Subset> {
    let (monomial, _) = element.single_term()?;
    match &ring.algebra().factors(monomial)[..] {
        [(generator, 1)] => match ring.algebra().symbol(generator) {
            Symbol::Bracket(indices) => Some(subsets::from_indices(&indices)),
            _ => None,
        },
        _ => None,
    }
}

/// What a variable of a chart is.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Coordinate {
    /// The entry in a column, and in the row of a basis element.
    Entry { row: usize, column: usize },
    /// A variable of the ring.
    Own(Symbol),
    /// λ.
    Scale,
}

/// An element, times `multiplier` and over λ^`lowered`, in the variables of a chart.
pub(crate) struct Image {
    pub(crate) polynomial: Sparse,
    pub(crate) multiplier: BigInt,
    pub(crate) lowered: u64,
}

/// Coordinates on a polynomial ring, or on the part of a Grassmannian where a bracket B does not vanish.
pub struct Chart {
    pub(crate) coordinates: Vec<Coordinate>,
    numbers: AHashMap<Symbol, usize>,
    /// None in a polynomial ring, and where all brackets vanish.
    minors: Option<Minors>,
    /// The place of B among the factors, if it is one.
    pub(crate) basis_factor: Option<usize>,
}

impl Chart {
    /// The matrix at `basis` has variables in the entries that `is_free` accepts, and zeros elsewhere.
    fn new<F: Field>(
        ring: &Ring<F>,
        basis: Option<(Subset, usize)>,
        is_free: fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let (algebra, mut coordinates) = (ring.algebra(), Vec::new());
        let mut entry = |row, column| match is_free(row, column) {
            true => {
                coordinates.push(Coordinate::Entry { row, column });
                Sparse::variable(coordinates.len() - 1)
            }
            false => Sparse::ZERO,
        };
        let minors = basis.map(|(basis, columns)| Minors::new(basis, columns, &mut entry));
        let own: Vec<Symbol> = match algebra.downcast::<PolynomialAlgebra>() {
            Some(variables) => variables.variables().to_vec(),
            None if matches!(algebra.structure(), Structure::Polynomial) => {
                let generators = algebra.generators(ring.budget())?;
                generators
                    .iter()
                    .map(|generator| algebra.symbol(generator))
                    .collect()
            }
            None => (algebra.alphabet(ring.budget())?.names.into_iter())
                .map(Symbol::Name)
                .collect(),
        };
        let numbers = own.iter().cloned().zip(coordinates.len()..).collect();
        coordinates.extend(own.into_iter().map(Coordinate::Own));
        coordinates.extend(basis.map(|_| Coordinate::Scale));
        Ok(Self {
            coordinates,
            numbers,
            minors,
            basis_factor: None,
        })
    }

    /// One chart that holds all points where no factor vanishes, if there is one.
    pub(crate) fn around<F: Field>(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        factors: &[Polynomial<F>],
    ) -> Result<Option<Self>> {
        if let Structure::Polynomial = ring.algebra().structure() {
            return Self::new(ring, None, |_, _| true).map(Some);
        }
        let Some((_, columns)) = grassmannian(&**ring.algebra()) else {
            return Ok(None);
        };
        let bracket = |element| as_bracket(ring, element);
        let bases: Vec<Option<Subset>> = factors.iter().map(bracket).collect();
        let Some(&basis) = by_sparseness(
            bases.iter().flatten().copied(),
            generators.iter().filter_map(bracket),
        )
        .first() else {
            return Ok(None);
        };
        Ok(Some(Self {
            basis_factor: bases.iter().position(|&other| other == Some(basis)),
            ..Self::new(ring, Some((basis, columns)), |_, _| true)?
        }))
    }

    /// The Schubert cells of a small Grassmannian, and then the place where all brackets vanish.
    /// They are disjoint and hold all points.
    pub(crate) fn cells<F: Field>(ring: &Ring<F>) -> Option<impl Iterator<Item = Result<Self>>> {
        let (rank, columns) = grassmannian(&**ring.algebra())?;
        let bases = subsets::all(rank, columns)
            .map(move |basis| Some((basis, columns)))
            .chain([None]);
        let cells = bases.map(|basis| Self::new(ring, basis, |row, column| row < column));
        (subsets::count(rank, columns) <= MOST_CELLS).then_some(cells)
    }

    /// Charts, each with variables that are to vanish in it. Those parts are disjoint and hold all
    /// points of a stratum, but for Schubert cells of a dimension below `floor`. None meets the closure
    /// of a later one. The ring must be a polynomial ring or a Grassmannian's.
    pub fn cover<'a, F: Field>(
        stratum: &crate::Stratum<'a, F>,
        floor: usize,
    ) -> Result<impl Iterator<Item = Result<(Self, Vec<usize>)>> + 'a> {
        let ring = stratum.ring;
        if let Some(chart) = Self::around(ring, stratum.generators, stratum.factors)? {
            return Ok(Either::Left(std::iter::once(Ok((chart, Vec::new())))));
        }
        let (rank, columns) = grassmannian(&**ring.algebra()).expect("a ring with charts");
        let brackets = stratum.generators.iter();
        let vanishing: AHashSet<Subset> =
            brackets.filter_map(|own| as_bracket(ring, own)).collect();
        let bases = subsets::all(rank, columns).filter(move |basis| !vanishing.contains(basis));
        let cell = move |basis: Option<Subset>| {
            ring.budget().check()?;
            let chart = Self::new(ring, basis.map(|basis| (basis, columns)), |_, _| true)?;
            let is_zero =
                |own: &Coordinate| matches!(own, Coordinate::Entry { row, column } if row > column);
            let zeros: Vec<usize> = chart.coordinates.iter().positions(is_zero).collect();
            let is_large = basis.is_none() || chart.coordinates.len() - zeros.len() >= floor;
            Ok(is_large.then_some((chart, zeros)))
        };
        Ok(Either::Right(
            bases
                .map(Some)
                .chain([None])
                .map(cell)
                .filter_map(Result::transpose),
        ))
    }

    /// Whether there is a bracket B.
    pub fn has_brackets(&self) -> bool {
        self.minors.is_some()
    }

    /// B, if there is one.
    pub fn bracket<F: Field>(&self, ring: &Ring<F>) -> Result<Option<Polynomial<F>>> {
        let bracket = |basis| ring.generator(&Symbol::Bracket(subsets::indices(basis)));
        self.basis().map(bracket).transpose()
    }

    /// An element of the ring whose image is this polynomial, up to a unit.
    pub fn lift<F: Field>(
        &mut self,
        arithmetic: &Arithmetic,
        ring: &Ring<F>,
        polynomial: &Sparse,
    ) -> Result<Polynomial<F>> {
        let scale = self.bracket(ring)?.unwrap_or_else(|| ring.one());
        let mut terms = Vec::new();
        for (monomial, value) in polynomial.terms() {
            let value = ring.field().fraction(&value.large().into_owned().into())?;
            let (mut factors, mut excess) = (vec![ring.constant(value)], 0);
            for (variable, exponent) in monomial.powers() {
                let base = match (&self.coordinates[variable], &mut self.minors) {
                    (Coordinate::Own(symbol), _) => ring.generator(symbol)?,
                    (Coordinate::Entry { row, column }, Some(minors)) => {
                        let subset = minors.basis() ^ 1 << row | 1 << column;
                        let bracket = ring.generator(&Symbol::Bracket(subsets::indices(subset)))?;
                        let entry =
                            arithmetic.insist(|| minors.get(arithmetic, subset).cloned())?;
                        excess -= exponent as i64;
                        match entry == Sparse::variable(variable) {
                            true => bracket,
                            false => ring.negate(&bracket),
                        }
                    }
                    _ => {
                        excess += exponent as i64;
                        continue;
                    }
                };
                factors.push(ring.power(&base, exponent)?);
            }
            terms.push((factors, excess));
        }
        let least = terms.iter().map(|term| term.1).min().unwrap_or(0);
        let term = |(mut factors, excess): (Vec<Polynomial<F>>, i64)| {
            factors.push(ring.power(&scale, (excess - least) as u64)?);
            ring.product(&factors)
        };
        let terms = terms.into_iter().map(term);
        terms.process_results(|terms| ring.monic(&ring.sum(terms)))
    }

    /// The columns of B.
    pub(crate) fn basis(&self) -> Option<Subset> {
        self.minors.as_ref().map(Minors::basis)
    }

    pub(crate) fn image<F: Field>(
        &mut self,
        arithmetic: &Arithmetic,
        ring: &Ring<F>,
        element: &Polynomial<F>,
    ) -> Attempt<Image> {
        let ((own, multiplier), mut terms) = (cleared(ring.field(), element), Vec::new());
        let mut lowered = u64::MAX;
        for (monomial, value) in own {
            let (variables, minors, brackets) =
                self.image_of_monomial(arithmetic, &**ring.algebra(), monomial)?;
            arithmetic.push_product(&mut terms, &[(variables, value)], minors.terms())?;
            lowered = lowered.min(brackets);
        }
        let polynomial = arithmetic.collect(terms);
        let (polynomial, lowered) = match self.minors {
            Some(_) if !polynomial.is_zero() => {
                let scale = Exponents::ONE.with(self.coordinates.len() - 1, lowered);
                (polynomial.over_monomial(&scale), lowered)
            }
            _ => (polynomial, 0),
        };
        Ok(Image {
            polynomial,
            multiplier,
            lowered,
        })
    }

    /// The image as a monomial times a product of minors, and the number of those.
    fn image_of_monomial(
        &mut self,
        arithmetic: &Arithmetic,
        algebra: &dyn Algebra,
        monomial: &Monomial,
    ) -> Attempt<(Exponents, Sparse, u64)> {
        let (mut variables, mut product, mut brackets) = (Exponents::ONE, Sparse::one(), 0);
        for (generator, exponent) in algebra.factors(monomial) {
            let symbol = algebra.symbol(&generator);
            if let Some(&number) = self.numbers.get(&symbol) {
                variables = variables.with(number, exponent);
            } else if let (Symbol::Bracket(indices), Some(minors)) = (&symbol, &mut self.minors) {
                let minor = minors.get(arithmetic, subsets::from_indices(indices))?;
                product = arithmetic.multiply(&product, &arithmetic.power(minor, exponent)?)?;
                brackets += exponent;
                variables = variables.with(self.coordinates.len() - 1, brackets);
            } else {
                product = Sparse::ZERO;
            }
        }
        Ok((variables, product, brackets))
    }

    /// The elements in its variables, each up to a unit.
    pub fn images<F: Field>(
        &mut self,
        arithmetic: &Arithmetic,
        ring: &Ring<F>,
        elements: &[Polynomial<F>],
    ) -> Attempt<Vec<Sparse>> {
        let image = |element| Ok(self.image(arithmetic, ring, element)?.polynomial);
        elements.iter().map(image).collect()
    }

    /// The system in which each unit's origin is the place of its factor. Its steps will respect
    /// the `others`.
    pub(crate) fn system<F: Field>(
        &mut self,
        arithmetic: &Arithmetic,
        stratum: &crate::Stratum<F>,
        others: &[Sparse],
    ) -> Attempt<System> {
        let mut system = self.plain_system(arithmetic, stratum)?;
        system.find_gradings(arithmetic, others)?;
        Ok(system)
    }

    /// The same with no variable scaled to 1, which could split a component.
    pub fn plain_system<F: Field>(
        &mut self,
        arithmetic: &Arithmetic,
        stratum: &crate::Stratum<F>,
    ) -> Attempt<System> {
        let equations = self.images(arithmetic, stratum.ring, stratum.generators)?;
        let mut system = System::new((0..self.coordinates.len()).collect(), equations);
        let mut units: Vec<(Sparse, usize)> = self
            .images(arithmetic, stratum.ring, stratum.factors)?
            .into_iter()
            .zip(0..)
            .collect();
        // A variable that is a unit takes the first origin offered, which should be the simplest.
        units.sort_by_key(|(unit, _)| (unit.len(), unit.degrees().degree()));
        if self.minors.is_some() {
            system.units.insert(
                arithmetic,
                Sparse::variable(self.coordinates.len() - 1),
                self.basis_factor,
            );
        }
        for (unit, place) in units {
            system.units.insert(arithmetic, unit, Some(place));
        }
        Ok(system)
    }
}
