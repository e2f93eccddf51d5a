//! Sums of products of determinantal ideals.
//!
//! Let γ_j of a shape count its boxes in rows j and lower. By De Concini, Eisenbud and Procesi, a
//! product of ideals of minors is spanned by the standard bitableaux whose every γ_j is at least
//! that of the minors' sizes. Bruns and Vetter showed this also holds in a characteristic above
//! min(t, n - t, m - t) for each size t. With a single factor it holds in all.

use bideterminant::{Family, Tableaux, count_tableaux};
use num_bigint::BigInt;
use pasl_core::{Algebra, Budget, Field, Monomial, Polynomial, Result, Ring, limits};
use pasl_hilbert::HilbertSeries;
use rayon::prelude::*;

use super::closed_forms::abhyankar;
use crate::Ideal;
use crate::ideal::Expression;

/// The numbers γ_1, γ_2, … of a shape, one for each row that the matrix allows.
type Profile = Vec<u64>;

/// The span of the standard bitableaux whose profile is above one of these.
pub(crate) struct Shapes {
    sides: [u32; 2],
    profiles: Vec<Profile>,
}

fn is_above(profile: &[u64], least: &[u64]) -> bool {
    profile.iter().zip(least).all(|(own, least)| own >= least)
}

fn profile_of(tableaux: &Tableaux, monomial: &Monomial) -> Profile {
    let mut profile: Profile = vec![0; tableaux.family().height() as usize];
    for (minor, exponent) in tableaux.factors(monomial) {
        profile
            .iter_mut()
            .zip((1..=tableaux.degree(&minor)).rev())
            .for_each(|(boxes, more)| *boxes += more * exponent);
    }
    profile
}

impl Shapes {
    fn zero<F: Field>(ring: &Ring<F>) -> Option<Self> {
        match *ring.algebra().downcast::<Tableaux>()?.family() {
            Family::Matrix { rows, columns } => Some(Self {
                sides: [rows, columns],
                profiles: Vec::new(),
            }),
            _ => None,
        }
    }

    fn height(&self) -> usize {
        self.sides[0].min(self.sides[1]) as usize
    }

    /// The ideal, if it is built from `minors(t)` alone.
    pub(super) fn of_expression<F: Field>(
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Self>> {
        let Some(zero) = Self::zero(ring) else {
            return Ok(None);
        };
        let shapes = zero
            .profiles_of(ring, ideal)?
            .map(|profiles| Self { profiles, ..zero });
        Ok(shapes.filter(|shapes| shapes.holds_in(ring.field().characteristic())))
    }

    fn profiles_of<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Vec<Profile>>> {
        let all = |parts: &[Ideal<F>]| {
            parts
                .iter()
                .map(|part| self.profiles_of(ring, part))
                .collect::<Result<Option<Vec<Vec<Profile>>>>>()
        };
        let unit = vec![vec![0; self.height()]];
        Ok(match &ideal.0 {
            Expression::Generators(generators) if generators.iter().all(Polynomial::is_zero) => {
                Some(Vec::new())
            }
            Expression::Minors(squares) => {
                let [rows, columns] = self.sides;
                let is_whole = squares
                    .indices([rows, columns])?
                    .map(|indices| indices.len() as u32)
                    == self.sides;
                let profile = (0..self.height() as u32)
                    .map(|row| squares.size.saturating_sub(row).into())
                    .collect();
                is_whole.then(|| {
                    if squares.size as usize > self.height() {
                        Vec::new()
                    } else {
                        vec![profile]
                    }
                })
            }
            Expression::Sum(summands) => all(summands)?.map(|parts| least(parts.concat())),
            Expression::Product(factors) => {
                let multiply = |parts: Vec<Vec<Profile>>| {
                    parts
                        .iter()
                        .try_fold(unit, |left, right| product(&left, right, ring.budget()))
                };
                all(factors)?.map(multiply).transpose()?
            }
            Expression::Power(base, exponent) => {
                let Some(base) = self.profiles_of(ring, base)? else {
                    return Ok(None);
                };
                let mut power = unit;
                for bit in (0..u64::BITS).rev() {
                    power = product(&power, &power, ring.budget())?;
                    if exponent >> bit & 1 == 1 {
                        power = product(&power, &base, ring.budget())?;
                    }
                }
                Some(power)
            }
            _ => None,
        })
    }

    /// The ideal, if the generators lie in one product of determinantal ideals and span its lowest degree.
    pub(super) fn of_generators<F: Field>(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
    ) -> Result<Option<Self>> {
        let (Some(zero), Some(tableaux)) =
            (Self::zero(ring), ring.algebra().downcast::<Tableaux>())
        else {
            return Ok(None);
        };
        let Some(degree) = generators
            .iter()
            .filter_map(|generator| ring.degree(generator))
            .min()
        else {
            return Ok(Some(zero));
        };
        let lowest: Vec<&Polynomial<F>> = generators
            .iter()
            .filter(|generator| ring.degree(generator) == Some(degree))
            .collect();
        // The greatest monomial has the flattest shape.
        let Some(greatest) = lowest
            .iter()
            .filter_map(|generator| generator.leading_monomial())
            .max()
        else {
            return Ok(None);
        };
        let shapes = Self {
            profiles: vec![profile_of(tableaux, greatest)],
            ..zero
        };
        let rows: Vec<u64> = (0..shapes.height())
            .map(|row| shapes.profiles[0][row] - shapes.profiles[0].get(row + 1).unwrap_or(&0))
            .collect();
        if !shapes.holds_in(ring.field().characteristic())
            || shapes.count(&rows) > lowest.len().into()
        {
            return Ok(None);
        }
        let monomials = generators.par_iter().flat_map_iter(Polynomial::monomials);
        if !monomials.all(|monomial| shapes.contains(tableaux, monomial)) {
            return Ok(None);
        }
        let all: BigInt = count_tableaux(&[degree], shapes.sides[0] * shapes.sides[1]).into();
        let inside = all - shapes.count_outside(degree, ring.budget())?;
        Ok(
            (inside <= lowest.len().into() && inside == super::rank(ring, &lowest)?.into())
                .then_some(shapes),
        )
    }

    fn holds_in(&self, characteristic: u64) -> bool {
        let is_allowed = |profile: &Profile| {
            let row = |row: usize| {
                profile
                    .get(row)
                    .map_or(0, |boxes| boxes - profile.get(row + 1).unwrap_or(&0))
            };
            let mut sizes = (1..=self.height()).filter(|&size| row(size - 1) > row(size));
            row(0) <= 1 || sizes.all(|size| characteristic > size.min(self.height() - size) as u64)
        };
        characteristic == 0 || self.profiles.iter().all(is_allowed)
    }

    pub(super) fn contains(&self, tableaux: &Tableaux, monomial: &Monomial) -> bool {
        let profile = profile_of(tableaux, monomial);
        self.profiles.iter().any(|least| is_above(&profile, least))
    }

    fn count(&self, rows: &[u64]) -> BigInt {
        let first = count_tableaux(rows, self.sides[0]);
        let second = if self.sides[0] == self.sides[1] {
            first.clone()
        } else {
            count_tableaux(rows, self.sides[1])
        };
        (first * second).into()
    }

    /// The standard bitableaux of this degree outside the ideal.
    fn count_outside(&self, degree: u64, budget: &Budget) -> Result<BigInt> {
        let mut total = BigInt::ZERO;
        self.add_outside(
            &mut vec![0; self.height()],
            self.height(),
            degree,
            budget,
            &mut total,
        )?;
        Ok(total)
    }

    /// Adds the shapes that get `boxes` more by columns of at most this `height`.
    fn add_outside(
        &self,
        rows: &mut Vec<u64>,
        height: usize,
        boxes: u64,
        budget: &Budget,
        total: &mut BigInt,
    ) -> Result<()> {
        budget.check()?;
        let before = rows.clone();
        let counts = if height == 1 {
            boxes..=boxes
        } else {
            0..=boxes / height as u64
        };
        for count in counts {
            rows.iter_mut()
                .zip(&before)
                .take(height)
                .for_each(|(length, before)| *length = before + count);
            let profile: Profile = (0..rows.len())
                .map(|row| rows[row..].iter().sum())
                .collect();
            if self.profiles.iter().any(|least| is_above(&profile, least)) {
                break;
            }
            match height {
                1 => *total += self.count(rows),
                _ => self.add_outside(
                    rows,
                    height - 1,
                    boxes - count * height as u64,
                    budget,
                    total,
                )?,
            }
        }
        *rows = before;
        Ok(())
    }

    pub(super) fn series(&self, budget: &Budget) -> Result<HilbertSeries> {
        // The variety is that of the matrices whose rank is below every profile's tallest column.
        let tallest = |profile: &Profile| profile.iter().take_while(|&&boxes| boxes > 0).count();
        let Some(rank) = self
            .profiles
            .iter()
            .map(tallest)
            .min()
            .unwrap_or(self.height() + 1)
            .checked_sub(1)
        else {
            return Ok(HilbertSeries::zero());
        };
        let [rows, columns] = self.sides;
        if self.profiles.is_empty() {
            return HilbertSeries::new(vec![1.into()], vec![1; (rows * columns) as usize]);
        }
        if self
            .profiles
            .iter()
            .any(|profile| profile[0] == rank as u64 + 1 && tallest(profile) == rank + 1)
            && self.profiles.len() == 1
        {
            let after = |side: u32| {
                (1..=rank as u32)
                    .map(|index| side - index)
                    .collect::<Vec<_>>()
            };
            return abhyankar(&after(rows), &after(columns), budget);
        }
        let dimension = rank * ((rows + columns) as usize - rank);
        let last = self.last_irregular_degree() + dimension as u64;
        limits::require(
            "the degree of a Hilbert numerator",
            last.into(),
            limits::NUMERATOR_DEGREE,
        )?;
        let values = (0..last as usize + 1)
            .into_par_iter()
            .with_max_len(1)
            .map(|degree| self.count_outside(degree as u64, budget));
        Ok(HilbertSeries::from_coefficients(
            values.collect::<Result<_>>()?,
            dimension,
        ))
    }

    /// A degree past which the Hilbert function is a polynomial.
    ///
    /// The shapes outside fall into families, each a fixed shape plus any number of columns below
    /// some height, on which the count is a polynomial. A fixed shape's columns from height j up have
    /// γ_j below the greatest asked for, and so hold less than j times that many boxes.
    fn last_irregular_degree(&self) -> u64 {
        let greatest = |row: usize| {
            self.profiles
                .iter()
                .map(|profile| profile[row])
                .max()
                .unwrap_or(0)
        };
        (0..self.height())
            .map(|row| (row as u64 + 1) * greatest(row).saturating_sub(1))
            .max()
            .unwrap_or(0)
    }
}

fn least(mut profiles: Vec<Profile>) -> Vec<Profile> {
    profiles.sort_unstable();
    let mut kept: Vec<Profile> = Vec::new();
    for profile in profiles {
        if !kept.iter().any(|least| is_above(&profile, least)) {
            kept.push(profile);
        }
    }
    kept
}

fn product(left: &[Profile], right: &[Profile], budget: &Budget) -> Result<Vec<Profile>> {
    let mut sums: Vec<Profile> = Vec::new();
    for (left, right) in itertools::iproduct!(left, right) {
        budget.check()?;
        limits::require(
            "the degree of a product",
            (left[0] + right[0]).into(),
            limits::DEGREE,
        )?;
        sums.push(
            left.iter()
                .zip(right)
                .map(|(left, right)| left + right)
                .collect(),
        );
    }
    Ok(least(sums))
}
