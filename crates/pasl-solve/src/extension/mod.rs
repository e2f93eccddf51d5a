//! Solving over a field that is not prime, by proved Gröbner bases alone.
//!
//! Brackets are projective, so the solutions are sorted by their first bracket of each size that is
//! not 0. Those in one such cell are finitely many points of an affine chart, which `parts` describes.

mod parts;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Domain, GeneralField, Number, Polynomial, Rationals, Result, Ring, Symbol};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};

pub use self::parts::Part;
use crate::{System, infinitely_many};

type Element = Polynomial<GeneralField>;

/// The finitely many solutions of a system over any field, in its algebraic closure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The brackets by size, and then the affine coordinates.
    pub coordinates: Vec<Symbol>,
    /// The solutions in disjoint parts.
    pub parts: Vec<Part>,
    /// The solutions whose coordinates lie in the field.
    pub points: Vec<Point>,
}

/// A solution with coordinates in the field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Point {
    /// Its multiplicity.
    pub multiplicity: usize,
    /// In a ring of brackets, a matrix whose first k rows span the subspace of dimension k.
    pub matrix: Vec<Vec<Number>>,
    /// The values of the last coordinates: all that the matrix does not give.
    pub values: Vec<Number>,
}

impl Solutions {
    /// The solutions at which these elements are 0. They must be homogeneous in the brackets of each size.
    pub fn new(ring: &Ring<GeneralField>, generators: &[Element]) -> Result<Self> {
        let system = System::new(&ring.with_field(Rationals), &[])?;
        require_homogeneous(ring, &system, generators)?;
        let coordinates: Vec<Element> = system
            .symbols
            .iter()
            .map(|own| ring.generator(own))
            .try_collect()?;
        let (mut cells, mut dimension) = (Vec::new(), 0);
        for firsts in system.groups.iter().cloned().multi_cartesian_product() {
            let chart = firsts
                .iter()
                .map(|&first| coordinates[first].clone())
                .collect_vec();
            let mut equations = generators.to_vec();
            equations.extend(chart.iter().map(|own| ring.subtract(own, &ring.one())));
            let earlier = system
                .groups
                .iter()
                .zip(&firsts)
                .flat_map(|(group, &first)| group.start..first);
            let earlier = earlier
                .map(|place| coordinates[place].clone())
                .collect_vec();
            let cell = basis(ring, &equations, &earlier)?;
            let own = cell.hilbert_series()?.dimension();
            dimension = dimension.max(own);
            cells.extend((own == 0).then_some((chart, equations, earlier, cell)));
        }
        if dimension > 0 {
            return Err(infinitely_many(dimension));
        }
        let mut parts = Vec::new();
        for (chart, equations, earlier, cell) in cells {
            parts::describe(
                thickened(&equations, &earlier, cell)?,
                &chart,
                &coordinates,
                &mut parts,
            )?;
        }
        let rational = parts.iter().flat_map(|part| part.rational(ring.field()));
        let points =
            rational.map(|(multiplicity, values)| Point::new(ring, &system, multiplicity, values));
        Ok(Self {
            points: points.try_collect()?,
            coordinates: system.symbols,
            parts,
        })
    }
}

fn basis(
    ring: &Ring<GeneralField>,
    some: &[Element],
    more: &[Element],
) -> Result<GroebnerBasis<GeneralField>> {
    groebner_basis(ring, &[some, more].concat(), &Options::default())
}

/// The dimension of a finite quotient.
fn length(basis: &GroebnerBasis<GeneralField>) -> Result<usize> {
    let length: pasl_core::BigInt = basis.hilbert_series()?.numerator().iter().sum();
    Ok(length.try_into().unwrap_or(usize::MAX))
}

/// The points of a cell with their whole multiplicities. By Nakayama's lemma, powers of the `earlier`
/// brackets are 0 at those points as soon as higher ones leave no more of the quotient.
fn thickened(
    equations: &[Element],
    earlier: &[Element],
    mut cell: GroebnerBasis<GeneralField>,
) -> Result<GroebnerBasis<GeneralField>> {
    let ring = cell.ring().clone();
    for exponent in (2..).take_while(|_| !earlier.is_empty()) {
        let powers: Vec<Element> = earlier
            .iter()
            .map(|own| ring.power(own, exponent))
            .try_collect()?;
        let thicker = basis(&ring, equations, &powers)?;
        if length(&thicker)? == length(&cell)? {
            break;
        }
        cell = thicker;
    }
    Ok(cell)
}

fn require_homogeneous(
    ring: &Ring<GeneralField>,
    system: &System,
    generators: &[Element],
) -> Result<()> {
    let (algebra, groups) = (ring.algebra(), system.groups.iter().enumerate());
    let members = groups.flat_map(|(number, group)| {
        system.symbols[group.clone()]
            .iter()
            .map(move |own| (own, number))
    });
    let groups: AHashMap<&Symbol, usize> = members.collect();
    let degrees = |monomial| {
        let mut degrees = vec![0; system.groups.len()];
        for (generator, exponent) in algebra.factors(monomial) {
            groups
                .get(&algebra.symbol(&generator))
                .inspect(|&&group| degrees[group] += exponent);
        }
        degrees
    };
    match generators
        .iter()
        .find(|own| !own.monomials().map(degrees).all_equal())
    {
        Some(generator) => Err(crate::system::not_projective(ring.display(generator))),
        None => Ok(()),
    }
}

impl Point {
    /// The first bracket of each size that is not 0 must be 1.
    fn new(
        ring: &Ring<GeneralField>,
        system: &System,
        multiplicity: usize,
        mut values: Vec<Number>,
    ) -> Result<Self> {
        let (field, end) = (
            ring.field(),
            system.groups.last().map_or(0, |last| last.end),
        );
        let indices = |symbol: &Symbol| match symbol {
            Symbol::Bracket(indices) => Some(indices.clone()),
            _ => None,
        };
        let brackets = system.symbols[..end]
            .iter()
            .map(indices)
            .collect::<Option<Vec<_>>>()
            .unwrap_or_default();
        let value = |indices: Vec<u32>| {
            let bracket = ring.generator(&Symbol::Bracket(indices))?;
            let signed = bracket.leading_term().and_then(|(monomial, sign)| {
                let symbol = ring.algebra().symbol(monomial);
                Some(field.multiply(
                    sign,
                    &values[system.symbols.iter().position(|own| *own == symbol)?],
                ))
            });
            Ok::<_, pasl_core::Error>(signed.unwrap_or_else(|| field.zero()))
        };
        let (width, mut matrix, mut taken) = (
            brackets.iter().flatten().max().copied(),
            Vec::new(),
            &Vec::new(),
        );
        for group in system.groups.iter().filter(|_| !brackets.is_empty()) {
            let pivots = &brackets[group
                .clone()
                .find(|&place| !field.is_zero(&values[place]))
                .unwrap_or(0)];
            for row in (0..pivots.len()).filter(|&row| !taken.contains(&pivots[row])) {
                let entry =
                    |column| value([&pivots[..row], &[column], &pivots[row + 1..]].concat());
                matrix.push((1..=width.unwrap_or(0)).map(entry).try_collect()?);
            }
            taken = pivots;
        }
        values.drain(..brackets.len());
        Ok(Self {
            multiplicity,
            matrix,
            values,
        })
    }
}
