//! From an expression to an ideal or a submodule.

use itertools::{Itertools, iproduct};
use pasl_core::{BigRational, Field, Polynomial, Ring, limits};
use pasl_ideal::Expression::{MatrixSchubert, Symbolic};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_syntax::limits::with_stack;
use pasl_syntax::{Condition, Error, Evaluator, Expression, Flag, Kind, Relations, Sort, Source};

use super::operations::{self, preimage};

/// An evaluator that can list ideals, for a ring or its quotient by these relations.
pub(super) fn evaluator<'a, F: Field>(
    ring: &'a Ring<F>,
    relations: Option<&'a dyn Relations<F>>,
    source: &'a Source,
) -> Evaluator<'a, F> {
    Evaluator::new(ring, source)
        .listing(listed)
        .modulo(relations)
}

/// The generators of the ideal that an expression is or generates.
pub(super) fn listed<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Vec<Polynomial<F>>, Error> {
    let generators = ideal(evaluator, expression)?.generators(evaluator.ring());
    generators.map_err(|error| evaluator.locate(error.into(), expression))
}

/// The ideal that an expression is. An element generates one, and so do the entries of a matrix and
/// the coordinates of a meet or join.
pub(super) fn ideal<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Ideal<F>, Error> {
    evaluator.ring().budget().check()?;
    let ideal = match expression.sort {
        Sort::Ideal => with_stack(|| written_ideal(evaluator, expression)),
        Sort::Matrix => evaluator
            .matrix(expression)
            .map(|matrix| Ideal::new(matrix.into_entries())),
        Sort::Extensor(_) => evaluator.coordinates(expression).map(Ideal::new),
        _ => evaluator
            .element(expression)
            .map(|element| Ideal::new([element])),
    };
    let ideal = ideal.map_err(|error| evaluator.locate(error, expression))?;
    if let pasl_ideal::Expression::Generators(generators) = ideal.expression() {
        generators
            .iter()
            .for_each(|own| evaluator.ring().assume_leading(own));
    }
    Ok(ideal)
}

fn written_ideal<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Ideal<F>, Error> {
    let mut all = |parts: &'a [Expression]| -> Result<Vec<_>, Error> {
        parts.iter().map(|part| ideal(evaluator, part)).collect()
    };
    Ok(match &expression.kind {
        Kind::Sum(parts) | Kind::Ideal(parts) => Ideal::sum(all(parts)?),
        Kind::Product(parts) => Ideal::product(all(parts)?),
        Kind::Intersection(parts) => {
            let parts = parts.chunks(1).map(|part| preimage(evaluator, part));
            Ideal::intersection(parts.collect::<Result<Vec<_>, _>>()?)
        }
        Kind::Power(base, exponent) => ideal(evaluator, base)?.power((*exponent).into()),
        Kind::Symbolic(base, exponent) => {
            let (base, exponent) = (ideal(evaluator, base)?, (*exponent).into());
            match evaluator.relations().filter(|_| exponent > 0) {
                Some(relations) => {
                    let (ring, relations) = (evaluator.ring(), relations.generators()?);
                    Ideal::new(pasl_plan::symbolic_power(
                        ring, &base, exponent, &relations,
                    )?)
                }
                None => Ideal::from(Symbolic(base.into(), exponent)),
            }
        }
        Kind::Minors(size, None) => Ideal::minors(*size),
        Kind::Minors(size, Some(sides)) => {
            Ideal::minors_within(*size, sides[0].clone(), sides[1].clone())
        }
        Kind::Permanents(size) => Ideal::permanents(*size),
        Kind::Pfaffians(size) => Ideal::pfaffians(*size),
        Kind::Schubert(symbol) => Ideal::schubert((**symbol).clone()),
        Kind::MatrixSchubert(permutation) => Ideal::from(MatrixSchubert(permutation.to_vec())),
        Kind::Condition(written) => {
            let (condition, indexed) = (condition(evaluator, written)?, evaluator.indexed(None)?);
            let (sizes, [_, space]) = (indexed.bracket_sizes(), indexed.extents());
            Ideal::new(condition.generators(evaluator.ring(), &sizes, space)?)
        }
        Kind::Defined(definition) => evaluator.inside(definition, ideal)?,
        Kind::Call(call) => operations::call(evaluator, call, expression)?,
        _ => Ideal::new(evaluator.squares(expression)?),
    })
}

fn condition<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    written: &'a Condition,
) -> Result<pasl_solve::Condition, Error> {
    let ring = evaluator.ring();
    let number = |element: &Polynomial<F>| match element.single_term() {
        _ if element.is_zero() => Some(BigRational::default()),
        Some((monomial, value)) if monomial.is_one() => ring.field().as_fraction(value),
        _ => None,
    };
    let mut point = |point: &'a Expression| {
        let value = number(&evaluator.element(point)?);
        value.ok_or_else(|| {
            Error::from(evaluator.error(
                point,
                "a point on the curve must be an integer or a fraction",
            ))
        })
    };
    let flag = match &written.flag {
        Flag::Osculating(None) => pasl_solve::Flag::OsculatingAtInfinity,
        Flag::Osculating(Some(at)) => pasl_solve::Flag::Osculating(point(at)?),
        Flag::Secant(points) => pasl_solve::Flag::Secant(points.iter().map(point).try_collect()?),
        Flag::Random(seed) => pasl_solve::Flag::Random(*seed),
        Flag::Rows(rows) => {
            let matrix = evaluator.matrix(rows)?;
            let [height, width] = matrix.size();
            let row = |i| (0..width).map(|j| number(matrix.entry(i, j))).collect();
            let numbers = (0..height).map(row).collect::<Option<_>>();
            pasl_solve::Flag::Rows(numbers.ok_or_else(|| {
                evaluator.error(rows, "the entries of a flag must be integers or fractions")
            })?)
        }
    };
    let condition = pasl_solve::Condition::new(written.partition.clone(), flag);
    Ok(written
        .subspace
        .into_iter()
        .fold(condition, pasl_solve::Condition::on_subspace))
}

/// The entries of the generators of a submodule, or of one module element.
pub(super) fn vectors<'a, F: Field>(
    evaluator: &mut Evaluator<'a, F>,
    expression: &'a Expression,
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    let ring = evaluator.ring();
    with_stack(|| match (&expression.kind, expression.sort) {
        (Kind::Defined(definition), _) => evaluator.inside(definition, vectors),
        (Kind::Sum(parts), Sort::Submodule(_)) => parts
            .iter()
            .map(|part| vectors(evaluator, part))
            .flatten_ok()
            .collect(),
        (Kind::Product(factors), Sort::Submodule(rank)) => {
            let (mut ideals, mut generators) = (Vec::new(), Vec::new());
            for factor in factors {
                match factor.sort {
                    Sort::Vector(_) | Sort::Submodule(_) => {
                        generators = vectors(evaluator, factor)?
                    }
                    _ => ideals.push(ideal(evaluator, factor)?),
                }
            }
            let scalars = Ideal::product(ideals).generators(ring)?;
            let count = scalars.len() as u128 * generators.len() as u128;
            limits::require(
                "the number of generators to list",
                count,
                limits::LISTED_GENERATORS,
            )?;
            // The zero submodule still tells which module the problem is about.
            if count == 0 {
                return Ok(vec![vec![Polynomial::zero(); rank as usize]]);
            }
            let multiple = |(scalar, entries): (_, &Vec<_>)| {
                entries
                    .iter()
                    .map(|entry| ring.multiply(scalar, entry))
                    .collect()
            };
            Ok(iproduct!(&scalars, &generators)
                .map(multiple)
                .collect::<pasl_core::Result<_>>()?)
        }
        _ => Ok(vec![evaluator.vector(expression)?]),
    })
}
