//! Finding the shapes of an ideal, from its expression or from its generators.

use bideterminant::count_tableaux;
use num_bigint::BigInt;
use pasl_core::{Budget, Field, Polynomial, Result, Ring, limits};
use pasl_ideal::{Expression, Ideal};

use super::profiles::{
    Determinantal, Measure, Profile, Shapes, column, least, profile_of, rows_of,
};
use crate::theorem::rank;

impl<'a> Shapes<'a> {
    /// The ideal, if it is built from the ideals of all generators of a degree.
    pub fn of_expression<F: Field>(
        ring: &Ring<F>,
        shapes: &'a dyn Determinantal,
        ideal: &Ideal<F>,
    ) -> Result<Option<Self>> {
        let all = |parts: &[Ideal<F>]| -> Result<Option<Vec<Vec<Profile>>>> {
            let profiles =
                |part| Ok(Self::of_expression(ring, shapes, part)?.map(|own| own.profiles));
            parts.iter().map(profiles).collect()
        };
        let span = |profiles| Self {
            ring: shapes,
            profiles,
            measure: Measure::Boxes,
        };
        if let Some(profiles) = products(shapes, ideal, ring.budget())? {
            let found = span(profiles);
            return Ok(found
                .are_products(ring.field().characteristic())
                .then_some(found));
        }
        let unit = vec![column(0, shapes.height())];
        let meet = |left: Vec<Profile>, right: &Vec<Profile>| {
            combine(&left, right, u64::max, ring.budget())
        };
        let profiles = match ideal.expression() {
            Expression::Sum(summands) => all(summands)?.map(|parts| least(parts.concat())),
            Expression::Intersection(parts) => all(parts)?
                .map(|parts| parts.iter().try_fold(unit, meet))
                .transpose()?,
            Expression::Symbolic(base, exponent) => {
                degree_of(shapes, base.unwrapped())?.map(|degree| {
                    let mut profile = column(0, shapes.height());
                    match degree.checked_sub(1).filter(|_| *exponent > 0) {
                        None => unit,
                        Some(row) if row as usize >= profile.len() => Vec::new(),
                        Some(row) => {
                            profile[row as usize] = *exponent;
                            vec![profile]
                        }
                    }
                })
            }
            _ => None,
        };
        Ok(profiles.map(span))
    }

    /// The ideal, if the generators lie in one product of such ideals and span its lowest degree,
    /// in which a product is generated.
    pub fn of_generators<F: Field>(
        ring: &Ring<F>,
        shapes: &'a dyn Determinantal,
        generators: &[Polynomial<F>],
    ) -> Result<Option<Self>> {
        let degree = generators
            .iter()
            .filter_map(|generator| ring.degree(generator))
            .min();
        let lowest: Vec<&Polynomial<F>> = (generators.iter())
            .filter(|generator| ring.degree(generator) == degree)
            .collect();
        // The greatest monomial has the flattest shape.
        let greatest = lowest
            .iter()
            .filter_map(|generator| generator.leading_monomial())
            .max();
        let found = Self {
            ring: shapes,
            profiles: Vec::from_iter(greatest.map(|greatest| profile_of(shapes, greatest))),
            measure: Measure::Boxes,
        };
        let Some(degree) = degree else {
            return Ok(Some(found));
        };
        let mut monomials = generators.iter().flat_map(Polynomial::monomials);
        if !found.are_products(ring.field().characteristic())
            || shapes.count(&rows_of(&found.profiles[0])) > lowest.len().into()
            || !monomials.all(|monomial| found.holds(monomial))
        {
            return Ok(None);
        }
        let entries = shapes.dimension(shapes.height()) as u32;
        let all: BigInt = count_tableaux(&[degree], entries).into();
        let inside = all - found.count_outside(degree, ring.budget())?;
        let spans = inside <= lowest.len().into() && inside == rank(ring, &lowest)?.into();
        Ok(spans.then_some(found))
    }

    /// Whether each profile, which must be a shape's, spans just the product of its columns' ideals.
    /// The product always lies in the span.
    fn are_products(&self, characteristic: u64) -> bool {
        self.profiles.iter().all(|profile| {
            let rows = rows_of(profile);
            let has_column = |&degree: &usize| rows[degree - 1] > *rows.get(degree).unwrap_or(&0);
            let mut degrees = (1..=rows.len()).filter(has_column);
            rows.first().is_none_or(|&columns| columns <= 1)
                || degrees.all(|degree| self.ring.allows_products(degree, characteristic))
        })
    }
}

/// The least shapes of the products, if the ideal is a sum of products.
fn products<F: Field>(
    ring: &dyn Determinantal,
    ideal: &Ideal<F>,
    budget: &Budget,
) -> Result<Option<Vec<Profile>>> {
    let all = |parts: &[Ideal<F>]| -> Result<Option<Vec<Vec<Profile>>>> {
        parts
            .iter()
            .map(|part| products(ring, part, budget))
            .collect()
    };
    let of_degree = |degree: u32| {
        let exists = degree as usize <= ring.height();
        Vec::from_iter(exists.then(|| column(degree.into(), ring.height())))
    };
    let unit = of_degree(0);
    Ok(match ideal.expression() {
        Expression::Generators(generators) if generators.iter().all(Polynomial::is_zero) => {
            Some(Vec::new())
        }
        Expression::Sum(summands) => all(summands)?.map(|parts| least(parts.concat())),
        Expression::Product(factors) => all(factors)?
            .map(|parts| {
                parts
                    .iter()
                    .try_fold(unit, |left, right| product(&left, right, budget))
            })
            .transpose()?,
        Expression::Power(base, exponent) => products(ring, base, budget)?
            .map(|base| power(unit, &base, *exponent, budget))
            .transpose()?,
        _ => degree_of(ring, ideal)?.map(of_degree),
    })
}

/// The t for which the ideal is that of all generators of degree t, if it is written as one.
fn degree_of<F: Field>(ring: &dyn Determinantal, ideal: &Ideal<F>) -> Result<Option<u32>> {
    match ideal.expression() {
        Expression::Minors(squares) => ring.minors(squares),
        Expression::Pfaffians(size) => Ok(ring.pfaffians(*size)),
        _ => Ok(None),
    }
}

fn product(left: &[Profile], right: &[Profile], budget: &Budget) -> Result<Vec<Profile>> {
    combine(left, right, u64::saturating_add, budget)
}

/// The least results of an operation, row by row, on one profile of each list.
pub(super) fn combine(
    left: &[Profile],
    right: &[Profile],
    operation: fn(u64, u64) -> u64,
    budget: &Budget,
) -> Result<Vec<Profile>> {
    let mut sums: Vec<Profile> = Vec::new();
    for (left, right) in itertools::iproduct!(left, right) {
        budget.check()?;
        let sum: Profile = left
            .iter()
            .zip(right)
            .map(|(&left, &right)| operation(left, right))
            .collect();
        let degree = sum.first().copied().unwrap_or(0);
        limits::require("the degree of a product", degree.into(), limits::DEGREE)?;
        sums.push(sum);
    }
    Ok(least(sums))
}

fn power(
    unit: Vec<Profile>,
    base: &[Profile],
    exponent: u64,
    budget: &Budget,
) -> Result<Vec<Profile>> {
    let mut power = unit;
    for bit in (0..u64::BITS).rev() {
        power = product(&power, &power, budget)?;
        if exponent >> bit & 1 == 1 {
            power = product(&power, base, budget)?;
        }
    }
    Ok(power)
}
