//! Independent coordinates on a built-in ring, in which it is factored as a polynomial ring is.
//!
//! A matrix of minors or Pfaffians has its entries. For brackets of lengths d₁ < … < dᵣ, let pᵢ be
//! [1, …, dᵢ]. Where no pᵢ vanishes, a flag is spanned by just one matrix whose rows after dᵢ₋₁ and
//! up to dᵢ begin as those of the identity do, up to the column dᵢ. Each other entry of those rows
//! is a bracket over pᵢ. So the ring with the pᵢ inverted is the polynomial ring in those entries
//! and the pᵢ, with the pᵢ inverted: the two have the same primes.

use std::sync::Arc;

use ahash::AHashMap;
use bideterminant::{bracket, minor};
use itertools::{Itertools, iproduct};
use pasl_core::{
    Field, Indexed, Matrix, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring,
    Structure, Symbol,
};
use pasl_poly::{Exponents, Polynomials, Sparse};

use crate::division::strip;
use crate::{Factored, Substitution, map};

/// A ring, and a polynomial ring that is the same once its [`units`](Self::units) are inverted.
#[derive(Debug)]
pub struct Coordinates<F: Field> {
    ring: Ring<F>,
    /// Each coordinate is written as an element, which is over the unit with this number if any.
    free: Ring<F>,
    variables: PolynomialAlgebra,
    denominators: Vec<Option<usize>>,
    units: Vec<Polynomial<F>>,
    /// The places of the units among the coordinates.
    scales: Vec<usize>,
    matrices: Substitution<F>,
}

impl<F: Field> Coordinates<F> {
    /// The coordinates of a polynomial ring, a ring of tableaux, or a product of such rings.
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        let (algebra, alphabet) = (ring.algebra(), ring.algebra().alphabet(ring.budget())?);
        let is_free = matches!(algebra.structure(), Structure::Polynomial);
        let (mut symbols, mut scales) = (Vec::new(), Vec::new());
        // For each matrix, the coordinate at each place that has one.
        let mut charts = Vec::new();
        for (name, indexed) in alphabet.matrices().filter(|_| !is_free) {
            let ([rows, columns], mut chart) = (indexed.extents(), AHashMap::new());
            let sizes = if indexed.has_minors() {
                Vec::new()
            } else {
                indexed.bracket_sizes()
            };
            let first_unit = scales.len();
            for &size in &sizes {
                scales.push(symbols.len());
                symbols.push((bracket(Vec::from_iter(1..=size)).of(name), None));
            }
            for (row, column) in iproduct!(1..=rows, 1..=columns) {
                let block = sizes.iter().position(|&size| row <= size);
                let symbol = match (indexed, block) {
                    (Indexed::Skew(_), _) if row >= column => continue,
                    (Indexed::Symmetric(_), _) if row > column => continue,
                    (_, Some(block)) if column <= sizes[block] => continue,
                    (_, Some(block)) => bracket(
                        (1..=sizes[block])
                            .map(|own| if own == row { column } else { own })
                            .collect_vec(),
                    ),
                    (_, None) => minor([row], [column]),
                }
                .of(name);
                chart.insert([row, column], symbol.clone());
                symbols.push((symbol, block.map(|block| first_unit + block)));
            }
            charts.push((name, indexed, chart));
        }
        match is_free {
            true => symbols.extend(
                algebra
                    .generators(ring.budget())?
                    .iter()
                    .map(|own| (algebra.symbol(own), None)),
            ),
            false => symbols.extend(
                alphabet
                    .names
                    .iter()
                    .map(|name| (Symbol::Name(name.clone()), None)),
            ),
        }
        let (symbols, denominators): (Vec<Symbol>, _) = symbols.into_iter().unzip();
        let units = scales
            .iter()
            .map(|&place| ring.generator(&symbols[place]))
            .try_collect()?;
        let variables = PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Lex)?;
        let (free, mut matrices) = (
            ring.with_algebra(Arc::new(variables.clone())),
            Substitution::new(ring)?,
        );
        for (name, indexed, chart) in charts {
            let size = indexed.extents().map(|extent| extent as usize);
            let matrix = Matrix::from_fn(size, &mut |i, j| {
                let (row, column) = (i as u32 + 1, j as u32 + 1);
                Ok(
                    match (
                        chart.get(&[row, column]),
                        chart.get(&[column, row]),
                        indexed,
                    ) {
                        (Some(own), ..) => coordinate(&free, own)?,
                        (_, Some(mirrored), Indexed::Symmetric(_)) => coordinate(&free, mirrored)?,
                        (_, Some(mirrored), Indexed::Skew(_)) => {
                            free.negate(&coordinate(&free, mirrored)?)
                        }
                        (.., Indexed::Brackets { .. }) if i == j => free.one(),
                        _ => Polynomial::zero(),
                    },
                )
            })?;
            matrices.set_matrix(name, matrix)?;
        }
        Ok(Self {
            ring: ring.clone(),
            free,
            variables,
            denominators,
            units,
            scales,
            matrices,
        })
    }

    /// The brackets that are inverted. They are prime.
    pub fn units(&self) -> &[Polynomial<F>] {
        &self.units
    }

    /// An element in the coordinates, without its factors among the units.
    pub fn sparse(&self, element: &Polynomial<F>) -> Result<Sparse<F::Element>> {
        let free = &self.free;
        let image = map(&self.ring, element, free, &|symbol| {
            let value = self
                .matrices
                .image(free, symbol, &|own| coordinate(free, own))?;
            let Symbol::Bracket(indices) = symbol.plain() else {
                return Ok(value);
            };
            let unit = bracket(Vec::from_iter(1..=indices.len() as u32)).of(symbol.factor());
            match self
                .scales
                .iter()
                .any(|&place| self.variables.variables()[place] == unit)
            {
                true => free.multiply(&coordinate(free, &unit)?, &value),
                false => Ok(value),
            }
        })?;
        let terms = image.terms().map(|(monomial, value)| {
            (
                Exponents::new(&self.variables.exponents(monomial)),
                value.clone(),
            )
        });
        let sparse = Polynomials::new(free.field(), free.budget()).collect(terms.collect());
        let common = sparse.monomial_factor();
        let of_units = self.scales.iter().fold(Exponents::new(&[]), |own, &place| {
            own.with(place, common.get(place))
        });
        Ok(sparse.over_monomial(&of_units))
    }

    /// The element that is this polynomial times powers of the units, and has none as a factor.
    pub fn element(&self, polynomial: &Sparse<F::Element>) -> Result<Polynomial<F>> {
        let (ring, mut terms) = (&self.ring, Vec::new());
        for (exponents, value) in polynomial.terms() {
            let (mut term, mut of_units) =
                (Factored::number(value.clone()), vec![0; self.units.len()]);
            for (place, exponent) in exponents.powers() {
                let exponent = exponent as i64;
                if let Some(unit) = self.scales.iter().position(|&scale| scale == place) {
                    of_units[unit] += exponent;
                    continue;
                }
                self.denominators[place]
                    .iter()
                    .for_each(|&unit| of_units[unit] -= exponent);
                term.multiply(
                    Factored::from(ring.generator(&self.variables.variables()[place])?)
                        .power(ring, exponent)?,
                );
            }
            terms.push((term, of_units));
        }
        let least = |unit: usize| {
            terms
                .iter()
                .map(|(_, of_units)| of_units[unit])
                .min()
                .unwrap_or(0)
        };
        let least = (0..self.units.len()).map(least).collect_vec();
        let mut cleared = terms.into_iter().map(|(mut term, of_units)| {
            for ((unit, exponent), least) in self.units.iter().zip(of_units).zip(&least) {
                term.multiply(Factored::from(unit.clone()).power(ring, exponent - least)?);
            }
            Ok::<_, pasl_core::Error>(term)
        });
        let mut element = Factored::sum(ring, &mut cleared)?.numerator(ring)?;
        for unit in self.units.iter().filter(|_| !polynomial.is_zero()) {
            strip(ring, &mut element, unit, u64::MAX)?;
        }
        Ok(element)
    }
}

/// The variable that is written so, whatever the order of its indices.
fn coordinate<F: Field>(free: &Ring<F>, symbol: &Symbol) -> Result<Polynomial<F>> {
    Ok(free.monomial(free.algebra().generator(symbol)?))
}
