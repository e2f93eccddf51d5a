//! One point of a system: over the field if a search finds one, and otherwise over an extension.

use fastrand::Rng;
use itertools::Itertools;
use pasl_core::{
    Budget, Domain, Field, GeneralField, Number, Polynomial, PolynomialAlgebra, PolynomialOrder,
    Result, Ring,
};

use super::slice;
use super::walk::{self, Walk};
use crate::Stratum;
use crate::sparse::{Arithmetic, Sparse, Variables};
use crate::system::System;

/// How many values are tried over one field.
const STEPS: u64 = 20_000;

/// The name of an extension's generator.
const GENERATOR: &str = "a";

type Point = Vec<(usize, Number)>;

/// A field, and the values of some polynomials at a point over it of a system that has points.
pub(crate) fn values(
    arithmetic: &Arithmetic,
    system: &System,
    field: &GeneralField,
    polynomials: &[Sparse],
) -> Result<(GeneralField, Vec<Number>)> {
    let budget = &arithmetic.budget;
    let (equations, order) = match system.equations.len() {
        0 | 1 => (
            system.equations.clone(),
            walk::order(&system.variables, &system.equations),
        ),
        _ => (
            triangular(arithmetic, system)?,
            system.variables.iter().rev().copied().collect(),
        ),
    };
    let over = |field: &GeneralField| search(field, &equations, system, order.clone(), budget);
    let (field, point) = match (over(field)?, field.characteristic()) {
        (Some(point), _) => (field.clone(), point),
        (None, 0) => over_number_field(arithmetic, system, field)?,
        (None, prime) => 'found: {
            let degree = field.degree().unwrap_or(1);
            for multiple in 2.. {
                let field = GeneralField::finite(prime, degree * multiple, GENERATOR)?;
                if let Some(point) = over(&field)? {
                    break 'found (field, point);
                }
            }
            unreachable!("a field that is too large is an error")
        }
    };
    let walk = Walk::new(&field, budget);
    let values = polynomials
        .iter()
        .map(|own| walk.value(own, &point))
        .try_collect()?;
    Ok((field, values))
}

fn search(
    field: &GeneralField,
    equations: &[Sparse],
    system: &System,
    order: Vec<usize>,
    budget: &Budget,
) -> Result<Option<Point>> {
    let (walk, units) = (Walk::new(field, budget), system.units.to_vec());
    let units = units.into_iter().map(|(unit, _)| unit).collect_vec();
    let start = walk.start(equations, &units, order);
    Ok(start
        .map(|rest| walk.find(&rest, STEPS))
        .transpose()?
        .flatten())
}

/// The lexicographic basis of the saturation, ascending. Values for the last variables extend.
fn triangular(arithmetic: &Arithmetic, system: &System) -> Result<Vec<Sparse>> {
    let field = match arithmetic.characteristic {
        0 => GeneralField::default(),
        prime => GeneralField::prime(prime)?,
    };
    let model = Ring::new(
        PolynomialAlgebra::new(["x"], PolynomialOrder::Grevlex)?,
        field,
    );
    let variables = Variables::new(
        &model.with_budget(arithmetic.budget.clone()),
        system.variables.clone(),
    )?;
    let lexicographic = variables.with_order(PolynomialOrder::Lex)?;
    let units = variables.elements(system.units.to_vec().iter().map(|(unit, _)| unit))?;
    let span = Stratum::new(
        &variables.ring,
        &variables.elements(&system.equations)?,
        &units,
    )
    .span()?;
    let moved = span
        .generators
        .iter()
        .map(|own| variables.ring.transfer(own, &lexicographic.ring));
    let moved: Vec<Polynomial<GeneralField>> = moved.try_collect()?;
    let basis = pasl_gb::groebner_basis(&lexicographic.ring, &moved, &Default::default())?;
    Ok(basis
        .elements()
        .iter()
        .map(|own| lexicographic.sparse(arithmetic, own))
        .collect())
}

/// A point of a finite slice, over the field that a linear form in its coordinates generates.
fn over_number_field(
    arithmetic: &Arithmetic,
    system: &System,
    ground: &GeneralField,
) -> Result<(GeneralField, Point)> {
    let (mut random, budget, rationals) = (
        Rng::with_seed(0),
        &arithmetic.budget,
        GeneralField::default(),
    );
    let next = system.variables.last().map_or(0, |last| last + 1);
    for trial in 0.. {
        let mut slice = slice::finite(arithmetic, system, &mut random)?;
        let solved = slice.substitutions[system.substitutions.len()..].to_vec();
        if !ground.modulus().is_empty() {
            let modulus = ground.modulus().iter().map(|own| ground.to_fraction(own));
            slice.variables.push(next);
            slice
                .equations
                .push(crate::sparse::univariate(arithmetic, modulus, next));
        }
        let mut form = Sparse::variable(next + 1);
        for (&variable, place) in slice.variables.iter().rev().zip(0..) {
            let factor = if place == 0 {
                1
            } else {
                random.i64(-trial..=trial)
            };
            let term = arithmetic.insist(|| {
                arithmetic.multiply(&Sparse::variable(variable), &arithmetic.constant(factor))
            })?;
            form = arithmetic.ring().subtract(&form, &term);
        }
        slice.variables.push(next + 1);
        slice.equations.push(form);
        let mut equations = triangular(arithmetic, &slice)?;
        let factors = arithmetic
            .insist(|| arithmetic.factors(&equations[0]))?
            .into_iter();
        let least = factors.map(|(factor, _)| factor).min_by_key(Sparse::degree);
        let least = least.expect("the slice has a point");
        let modulus = arithmetic.ring().dense(&least)?.into_iter();
        let modulus: Vec<Number> = modulus
            .map(|own| rationals.fraction(&own.large().into_owned().into()))
            .try_collect()?;
        let field = match modulus.len() {
            2 => rationals.clone(),
            _ => rationals.with_root(GENERATOR, &modulus, budget)?,
        };
        equations[0] = least;
        let order = slice.variables.iter().rev().copied().collect();
        if let Some(mut point) = search(&field, &equations, &slice, order, budget)? {
            let walk = Walk::new(&field, budget);
            for substitution in solved {
                point.push((
                    substitution.variable,
                    walk.value(&substitution.numerator, &[])?,
                ));
            }
            return Ok((field, point));
        }
    }
    unreachable!("some form separates the points")
}
