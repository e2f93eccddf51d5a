//! The modules Ext^j(M, S) over a polynomial ring S, by their Hilbert series.
//!
//! They are the cohomology of the dual of a resolution. If C_j is the cokernel of its map into F_j*,
//! the series of Ext^j is that of C_j + C_(j+1) - F_(j+1)*. There is none below the codimension of M,
//! and the Euler characteristic gives the one there from the later ones. So a Cohen–Macaulay module
//! needs only its Betti numbers.

use std::collections::BTreeMap;

use num_traits::Zero;
use pasl_core::{
    Ambient, BigInt, Error, Field, Monomial, Polynomial, Position, Result, Ring, Structure, limits,
};
use pasl_hilbert::HilbertSeries;

use crate::minimal::Graded;
use crate::resolution::resolve;
use crate::{Contents, Options, Quotient};

/// One module Ext^j that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExtModule {
    /// The cohomological degree j.
    pub index: usize,
    /// The least degree of an element, which is mostly negative.
    pub lowest_degree: i64,
    /// The Hilbert series, divided by t to that degree.
    pub series: HilbertSeries,
}

/// The modules Ext^j(M, S) of a graded module M.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ext {
    /// Those that are not zero, ascending.
    pub modules: Vec<ExtModule>,
    /// The depth of M, unless that is the zero module.
    pub depth: Option<usize>,
}

impl Ext {
    /// The one module of a Cohen–Macaulay module with this series, over a polynomial ring with that
    /// one. It is the canonical module, whose series is the other's at 1/t.
    pub fn of_cohen_macaulay(series: &HilbertSeries, ring: &HilbertSeries) -> Result<Self> {
        let Ok(depth) = usize::try_from(series.dimension()) else {
            return Ok(Self::default());
        };
        let poles = |own: &HilbertSeries| own.denominator().iter().sum::<u64>() as i64;
        let sign = if (series.denominator().len() - depth).is_multiple_of(2) {
            1
        } else {
            -1
        };
        let numerator = series.numerator().iter().rev().map(|value| value * sign);
        let module = ExtModule {
            index: ring.dimension() as usize - depth,
            lowest_degree: poles(series) - poles(ring) + 1 - series.numerator().len() as i64,
            series: HilbertSeries::new(numerator.collect(), series.denominator().to_vec())?,
        };
        Ok(Self {
            modules: vec![module],
            depth: Some(depth),
        })
    }

    /// The modules Ext^j(M, A), where A is a Gorenstein quotient of S that acts on M. The last module
    /// of its resolution has rank 1, at this `codimension` and of this degree.
    #[must_use]
    pub fn over_gorenstein(mut self, codimension: usize, degree: u64) -> Self {
        for module in &mut self.modules {
            module.index -= codimension;
            module.lowest_degree += degree as i64;
        }
        self
    }
}

/// The modules Ext^j(M, S), where M is the quotient of a polynomial ring S, or of a free module over
/// it, by homogeneous generators. The `contents` only speed the work.
pub fn ext<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    contents: &Contents,
) -> Result<Ext> {
    let free = Quotient::new(ring, &[])?;
    let Structure::Polynomial = ring.algebra().scalar_structure() else {
        return Err(Error::Invalid(format!(
            "Ext needs a polynomial ring, not {}",
            ring.algebra()
        )));
    };
    let (free, generators) = free.presentation(generators, "Ext")?;
    let table = free.betti(&generators, contents, &Options::default())?;
    let Some(length) = table.projective_dimension() else {
        return Ok(Ext::default());
    };
    // Every degree of the dual complex is raised by this much, so that none is negative.
    let top = table
        .ranks()
        .map(|(_, degree, _)| degree)
        .max()
        .unwrap_or(0);
    limits::require(
        "the degree of a Hilbert numerator",
        top.into(),
        limits::NUMERATOR_DEGREE,
    )?;
    let mut numerator = vec![BigInt::ZERO; top as usize + 1];
    for (step, degree, rank) in table.ranks() {
        numerator[(top - degree) as usize] += if step % 2 == 0 { rank.clone() } else { -rank };
    }
    let scalars = free.scalar_series()?;
    let mut euler = HilbertSeries::new(numerator, scalars.denominator().to_vec())?;
    let codimension = (scalars.dimension() - euler.dimension()) as usize;
    let mut found = match length > codimension {
        true => later_modules(&free, &generators, codimension, top)?,
        false => BTreeMap::new(),
    };
    for (index, series) in &found {
        euler = if index % 2 == 0 {
            euler.subtract(series)
        } else {
            euler.add(series)
        };
    }
    let first = if codimension.is_multiple_of(2) {
        euler
    } else {
        HilbertSeries::zero().subtract(&euler)
    };
    found.insert(codimension, first);

    let mut modules = Vec::new();
    for (index, series) in found {
        if let Some(lowest) = series.numerator().iter().position(|value| !value.is_zero()) {
            let numerator = series.numerator()[lowest..].to_vec();
            let series = HilbertSeries::new(numerator, series.denominator().to_vec())?;
            modules.push(ExtModule {
                index,
                lowest_degree: lowest as i64 - top as i64,
                series,
            });
        }
    }
    // By Auslander and Buchsbaum.
    Ok(Ext {
        modules,
        depth: Some(scalars.dimension() as usize - length),
    })
}

/// The series of Ext^j for each j above the codimension.
fn later_modules<F: Field>(
    free: &Quotient<F>,
    generators: &[Polynomial<F>],
    codimension: usize,
    top: u64,
) -> Result<BTreeMap<usize, HilbertSeries>> {
    let (mut found, mut index) = (BTreeMap::<usize, HilbertSeries>::new(), 0);
    resolve(
        Graded::new(free, generators, None)?,
        &Options::default(),
        |image| {
            index += 1;
            if index > codimension {
                let (dual, rows) = transpose(&image.space.ambient, &image.generators, top)?;
                let cokernel =
                    pasl_gb::hilbert_series(&dual.ring, &rows, &Default::default())?.series;
                if let Some(previous) = found.get_mut(&(index - 1)) {
                    *previous = previous.add(&cokernel).subtract(&free.of(&dual).series()?);
                }
                found.insert(index, cokernel);
            }
            Ok(())
        },
    )?;
    Ok(found)
}

/// The dual of the free module that maps onto some elements, and the rows of that map in it.
fn transpose<F: Field>(
    target: &Ambient<F>,
    columns: &[Polynomial<F>],
    top: u64,
) -> Result<(Ambient<F>, Vec<Polynomial<F>>)> {
    let (algebra, source) = (target.scalars.algebra(), target.induced_positions(columns)?);
    // Offsets that complement the source's give the terms of each row one content.
    let mut exponents = BTreeMap::<Monomial, u64>::new();
    for (variable, exponent) in source
        .iter()
        .filter_map(Position::offset)
        .flat_map(|own| algebra.factors(own))
    {
        exponents
            .entry(variable)
            .and_modify(|most| *most = exponent.max(*most))
            .or_insert(exponent);
    }
    let mut multiple = algebra.one();
    for (variable, exponent) in exponents {
        multiple = multiple.product(&variable.power(exponent)?)?;
    }
    let dual = |own: &Position| {
        let offset = own
            .offset()
            .map_or_else(|| multiple.clone(), |offset| multiple.excess(offset));
        Position::new(top - own.shift()).with_offset(offset)
    };
    let dual = target.with_positions(source.iter().map(dual).collect())?;
    let mut rows = vec![Vec::new(); target.rank()];
    for (position, column) in columns.iter().enumerate() {
        target.ring.budget().check()?;
        for (monomial, value) in column.terms() {
            let (scalar, row) = target.split(monomial);
            rows[row].push((dual.join(&scalar, Some(position))?, value.clone()));
        }
    }
    let rows = rows
        .into_iter()
        .map(|terms| Polynomial::from_terms(target.ring.field(), terms));
    Ok((dual, rows.collect()))
}
