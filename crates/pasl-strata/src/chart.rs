//! Coordinates on a ring, or on a part of it.
//!
//! A polynomial ring is its own chart. Where a bracket B does not vanish, each bracket is λ times a
//! minor of the matrix with the identity in the columns of B. There λ is B itself, and each entry is
//! a bracket over B, up to sign. So the ring with B inverted is the ring of the entries and λ^±1.

use ahash::AHashMap;
use bideterminant::{Family, Tableaux};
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
pub(crate) fn grassmannian(algebra: &dyn Algebra) -> Option<(usize, usize)> {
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

pub(crate) struct Chart {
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

    pub(crate) fn images<F: Field>(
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
        system.find_gradings(arithmetic, others)?;
        Ok(system)
    }
}
