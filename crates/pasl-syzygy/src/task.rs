//! The Betti numbers of a quotient of a polynomial ring, as both ways to them take the problem.

use std::collections::{BTreeMap, BTreeSet};

use pasl_core::{Ambient, BigInt, Field, Monomial, Polynomial, Result};
use pasl_gb::{Grading, GroebnerBasis};

use crate::contents::Classes;
use crate::rank::PRIME;
use crate::{BettiTable, Contents, Options, frame, koszul};

/// The first turn of each way allows this many generators of a frame, and each later one this many
/// times more.
const FIRST_TURN: usize = 1 << 10;
const GROWTH: usize = 4;

/// A generator of a frame costs about as much as this many critical cells.
const CELLS_PER_GENERATOR: f64 = 16.0;

/// The nonzero Betti numbers of the contents that descend, by level, degree and content.
pub(crate) type Ranks = BTreeMap<(usize, u64, Vec<u64>), usize>;

pub(crate) struct Found {
    pub(crate) ranks: Ranks,
    /// Whether there may be more above the bound on degree.
    pub(crate) is_cut_at_degree: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Grade {
    pub(crate) degree: u64,
    /// It stands for the finest grading that the basis respects, and only splits the work.
    pub(crate) key: u64,
    pub(crate) content: Vec<u64>,
}

impl Grade {
    pub(crate) fn add(&mut self, other: &Self, times: u64) {
        self.degree += times * other.degree;
        self.key = (self.key + times % PRIME * other.key) % PRIME;
        for (entry, other) in self.content.iter_mut().zip(&other.content) {
            *entry += times * other;
        }
    }
}

pub(crate) struct Task<'a, F: Field> {
    pub(crate) ambient: &'a Ambient<F>,
    pub(crate) contents: &'a Contents<'a>,
    pub(crate) classes: Classes,
    /// The variables in the leading monomials, and the reduced basis with all others set to zero.
    /// Those are a regular sequence on the quotient, so no Betti number changes.
    pub(crate) variables: Vec<Monomial>,
    pub(crate) basis: Vec<Polynomial<F>>,
    pub(crate) is_truncated: bool,
    pub(crate) variable_grades: Vec<Grade>,
    pub(crate) position_grades: Vec<Grade>,
    pub(crate) length: usize,
    pub(crate) max_degree: Option<u64>,
}

impl<'a, F: Field> Task<'a, F> {
    /// The basis must be homogeneous, with no constant entry.
    pub(crate) fn new(
        ambient: &'a Ambient<F>,
        basis: &GroebnerBasis<F>,
        contents: &'a Contents<'a>,
        options: &Options,
    ) -> Result<Self> {
        let (algebra, budget) = (ambient.ring.algebra(), ambient.ring.budget());
        let leading = basis
            .elements()
            .iter()
            .filter_map(Polynomial::leading_monomial);
        let leading: Vec<Monomial> = leading.map(|monomial| ambient.split(monomial).0).collect();
        let (variables, spare): (Vec<Monomial>, Vec<Monomial>) =
            (ambient.scalars.algebra().generators(budget)?.into_iter())
                .partition(|variable| leading.iter().any(|monomial| variable.divides(monomial)));
        let survives = |monomial: &Monomial| {
            let (scalar, _) = ambient.split(monomial);
            !spare.iter().any(|variable| variable.divides(&scalar))
        };
        let restrict = |element: &Polynomial<F>| budget.check().map(|()| element.filter(survives));
        let elements: Vec<Polynomial<F>> = basis
            .elements()
            .iter()
            .map(restrict)
            .collect::<Result<_>>()?;

        let (grading, one) = (
            Grading::new(&ambient.ring, &elements)?,
            ambient.scalars.algebra().one(),
        );
        let is_respected = respected(ambient, basis.elements(), contents)?;
        let grade = |scalar: &Monomial, position: Option<usize>| -> Result<Grade> {
            let monomial = ambient.join(scalar, position)?;
            Ok(Grade {
                degree: algebra.degree(&monomial),
                key: grading.key(&algebra.content(&monomial)),
                content: (contents.of(scalar).into_iter().zip(&is_respected))
                    .map(|(entry, &is)| entry * u64::from(is))
                    .collect(),
            })
        };
        Ok(Self {
            variable_grades: variables
                .iter()
                .map(|own| grade(own, None))
                .collect::<Result<_>>()?,
            position_grades: (0..ambient.rank())
                .map(|own| grade(&one, Some(own)))
                .collect::<Result<_>>()?,
            // By Hilbert's syzygy theorem, the minimal resolution is no longer than this.
            length: options.length.unwrap_or(usize::MAX).min(variables.len()),
            max_degree: options.max_degree,
            is_truncated: basis.status().is_truncated,
            classes: contents.classes.partition(&is_respected).0,
            basis: elements,
            ambient,
            contents,
            variables,
        })
    }

    pub(crate) fn table(&self) -> Result<BettiTable> {
        let found = self.ranks()?;
        let mut table = BettiTable::permuting(self.classes.clone());
        for ((level, degree, content), rank) in found.ranks {
            table.add_in_content(level, degree, content, rank);
        }
        let is_truncated = found.is_cut_at_degree || self.is_truncated;
        table.cut_at_degree = self.max_degree.filter(|_| is_truncated);
        // The last map is injective exactly when the ranks alternate to that of the quotient.
        let totals = table.totals();
        if self.length < self.variables.len() && totals.len() > self.length {
            let alternating = totals
                .iter()
                .rev()
                .fold(BigInt::ZERO, |rest, rank| rank - rest);
            let leading = self.basis.iter().filter_map(Polynomial::leading_monomial);
            let torsion: BTreeSet<usize> = leading.map(|own| self.ambient.split(own).1).collect();
            let is_injective = alternating == (self.ambient.rank() - torsion.len()).into();
            table.cut_at_length = (is_truncated || !is_injective).then_some(self.length);
        }
        table.cut(None, self.max_degree);
        Ok(table)
    }

    /// Each way can count its work before it does any algebra, so they take turns at counting.
    fn ranks(&self) -> Result<Found> {
        // Large blocks have large stabilisers, so a group saves about the root of its order.
        let cells = CELLS_PER_GENERATOR * self.classes.order().sqrt();
        let mut most = FIRST_TURN;
        // A small frame is quick, and unlike the cells it does not grow with the degrees.
        let mut found = match self.classes.order() > 1.0 {
            true => None,
            false => frame::ranks(self, most)?,
        };
        loop {
            if let Some(found) = found {
                return Ok(found);
            }
            found = koszul::ranks(self, most as f64 * cells)?;
            most *= GROWTH;
            if found.is_none() {
                found = frame::ranks(self, most / 2)?;
            }
        }
    }
}

/// For each coordinate of the contents, whether all terms of each element agree in it. For a reduced
/// basis that depends only on the submodule, so its symmetries permute these coordinates.
fn respected<F: Field>(
    ambient: &Ambient<F>,
    elements: &[Polynomial<F>],
    contents: &Contents,
) -> Result<Vec<bool>> {
    let mut is_respected = vec![true; contents.of(&ambient.scalars.algebra().one()).len()];
    for element in elements {
        let mut all = element
            .monomials()
            .map(|monomial| contents.of(&ambient.split(monomial).0));
        let first = all.next().unwrap_or_default();
        while let Some(content) = is_respected.contains(&true).then(|| all.next()).flatten() {
            ambient.ring.budget().check()?;
            for (is, (first, own)) in is_respected.iter_mut().zip(first.iter().zip(content)) {
                *is &= *first == own;
            }
        }
    }
    Ok(is_respected)
}
