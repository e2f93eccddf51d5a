//! One solution, written out: its brackets as a matrix, and its other coordinates.

use pasl_core::{BigRational, Error, Result};

use crate::System;
use crate::modular::{Arithmetic, Points};

/// A real solution over QQ, or a rational one over GF(p).
///
/// Over QQ, `0` and the pivots `1` are exact, and any other number is within one unit of its last
/// digit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// Its multiplicity.
    pub multiplicity: usize,
    /// In a ring of brackets, a matrix whose first k rows span the subspace of dimension k. In a
    /// Grassmannian it is in reduced row echelon form.
    pub matrix: Vec<Vec<String>>,
    /// The values of the affine coordinates, which are the system's last.
    pub affine: Vec<String>,
    /// Over QQ, an open interval in which its root is the eliminant's only one. If the ends are
    /// equal, they are the root.
    pub interval: Option<[BigRational; 2]>,
}

/// The numerators and the denominator of a parametrization, at one root.
pub(crate) trait Values {
    type Value;

    /// The numerator of a coordinate, or with none the denominator, unless that is 0.
    fn value(&mut self, coordinate: Option<usize>) -> Result<Option<Self::Value>>;

    fn ratio(&self, numerator: Self::Value, denominator: &Self::Value, is_negated: bool) -> String;

    fn entry(
        &mut self,
        (place, is_negated): (usize, bool),
        denominator: &Self::Value,
    ) -> Result<String> {
        let numerator = self.value(Some(place))?;
        Ok(numerator.map_or("0".into(), |numerator| {
            self.ratio(numerator, denominator, is_negated)
        }))
    }
}

impl Point {
    pub(crate) fn new(
        system: &System,
        values: &mut impl Values,
        multiplicity: usize,
        interval: Option<[BigRational; 2]>,
    ) -> Result<Self> {
        let no_point = || Error::Unproved("a root of the eliminant gives no point".into());
        let (mut matrix, mut pivots) = (Vec::new(), &[0; 0][..]);
        for group in &system.groups {
            // The rows of each named factor follow those of the one before.
            let factor = |place: usize| system.symbols[place].factor();
            if group.start > 0 && factor(group.start - 1) != factor(group.start) {
                pivots = &[];
            }
            let space = system.indices(group.end - 1).last().copied().unwrap_or(0);
            // The first bracket that is not 0 names the pivots, which include those of a subspace.
            let nonzero = |place| {
                values
                    .value(Some(place))
                    .map(|value| Some((place, value?)))
                    .transpose()
            };
            let (base, denominator) = group.clone().find_map(nonzero).ok_or_else(no_point)??;
            for &pivot in system
                .indices(base)
                .iter()
                .filter(|pivot| !pivots.contains(pivot))
            {
                // By Cramer's rule.
                let entry = |column: u32| match system.exchanged(base, pivot, column) {
                    _ if column == pivot => Ok("1".into()),
                    Some(bracket) => values.entry(bracket, &denominator),
                    None => Ok("0".into()),
                };
                matrix.push((1..=space).map(entry).collect::<Result<_>>()?);
            }
            pivots = system.indices(base);
        }
        let denominator = values.value(None)?.ok_or_else(no_point)?;
        let affine = system
            .affine()
            .map(|place| values.entry((place, false), &denominator));
        Ok(Self {
            multiplicity,
            matrix,
            affine: affine.collect::<Result<_>>()?,
            interval,
        })
    }

    /// The point at a root modulo a prime.
    pub(crate) fn rational(
        system: &System,
        arithmetic: &Arithmetic,
        points: &Points,
        root: u64,
    ) -> Result<Self> {
        let mut factors = points.factors.iter();
        let own = factors.find(|(_, factor)| arithmetic.ring().value(factor, &root) == 0);
        let mut at = AtResidue {
            arithmetic,
            points,
            root,
        };
        Self::new(system, &mut at, own.map_or(1, |own| own.0), None)
    }
}

struct AtResidue<'a> {
    arithmetic: &'a Arithmetic,
    points: &'a Points,
    root: u64,
}

impl Values for AtResidue<'_> {
    type Value = u64;

    fn value(&mut self, coordinate: Option<usize>) -> Result<Option<u64>> {
        let polynomial = match coordinate {
            Some(place) => &self.points.numerators[place],
            None => &self.arithmetic.ring().derivative(&self.points.eliminant),
        };
        Ok(Some(self.arithmetic.ring().value(polynomial, &self.root)).filter(|&value| value != 0))
    }

    fn ratio(&self, numerator: u64, &denominator: &u64, is_negated: bool) -> String {
        let arithmetic = self.arithmetic;
        let ratio = arithmetic.times(numerator, arithmetic.reciprocal(denominator));
        let ratio = if is_negated {
            arithmetic.negative(ratio)
        } else {
            ratio
        };
        arithmetic.field.to_fraction(&ratio).to_string()
    }
}
