//! That some solutions over QQ are all, and have the multiplicities claimed.
//!
//! They are taken to reduce, modulo a prime, to all the solutions there, with those multiplicities.
//! A multiplicity can only rise modulo a prime. So can the count of a projective system, which
//! settles the matter if that has simple solutions. Affine solutions may go off to infinity, so they
//! are counted with those at infinity. If that gives more, or if some are multiple and so may be
//! several that met, the count needs a basis over QQ.

use std::sync::Arc;

use num_traits::ToPrimitive;
use pasl_core::{
    Ambient, BigInt, Field, FreeModule, Polynomial, PolynomialAlgebra, PrimeField, Rationals,
    Result, Ring, Symbol,
};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;

use crate::dimension::dimension;
use crate::model::Model;
use crate::modular::{Arithmetic, Bilinear};
use crate::search::{Found, Way};
use crate::system::free;
use crate::{Parametrization, System};

/// Whether the solutions of `part`, or none, are all. Modulo the prime they are those `found`.
pub(super) fn is_complete(
    system: &System,
    part: Option<&Parametrization>,
    arithmetic: &Arithmetic,
    found: &Found,
) -> Result<bool> {
    let (opening, count) = (&found.opening, part.map_or(0, Parametrization::count));
    let are_simple = part.is_none_or(|part| matches!(part.factors[..], [(1, _)]));
    let is_projective =
        system.affine().is_empty() && !system.groups.is_empty() && !opening.has_chart;
    if is_projective && are_simple && opening.inverted.is_empty() {
        return Ok(true);
    }
    // Solutions that differ in their affine coordinates take up one unit each of the module's length.
    if found.way == Way::Module
        && part.is_none_or(|part| part.form.is_linear_in(&system.affine()))
        && let Some(module) = Bilinear::new(system, Rationals)?
        && closure_has_length(
            module.ring(),
            &module.generators()?,
            arithmetic.field,
            count,
        )?
    {
        return Ok(true);
    }
    let chart = match part {
        _ if opening.has_chart => &found.chart,
        Some(part) => &part.chart,
        None if opening.inverted.is_empty() => return Ok(dimension(system, &system.ring, &[])? < 0),
        // The chart that held the solutions, before inverses removed them, is not at hand.
        None => return Ok(false),
    };
    for form in chart
        .chunks(1)
        .filter(|_| !is_projective && !opening.has_chart)
    {
        if dimension(system, &system.ring, form)? >= 0 {
            return Ok(false);
        }
    }
    let model = Model::new(system, Rationals, chart, opening)?;
    if are_simple && closure_has_length(&model.ring, &model.generators, arithmetic.field, count)? {
        return Ok(true);
    }
    let Some(part) = part.filter(|_| !are_simple) else {
        let found = pasl_gb::hilbert_series(&model.ring, &model.generators, &system.options())?;
        crate::system::require_whole(found.status.is_truncated)?;
        return Ok(has_length(&found.series, 0, count));
    };
    let basis = model.basis()?;
    let series = pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())?;
    Ok(part.chart == *chart
        && has_length(&series, 0, count)
        && has_no_others(&model, &basis, part)?)
}

/// Whether the series has this degree in this dimension. In a lower one it counts as 0.
fn has_length(series: &HilbertSeries, dimension: i64, length: usize) -> bool {
    match length {
        0 => series.dimension() < dimension,
        _ => series.dimension() == dimension && series.degree().to_usize() == Some(length),
    }
}

/// Whether the homogenised generators, of an ideal or a submodule over a polynomial ring, leave a
/// quotient modulo the prime whose Hilbert function ends at this constant.
///
/// Ranks only fall modulo a prime, so over QQ the constant is no greater. Setting the new variable to
/// 1 then leaves at most this length.
fn closure_has_length(
    ring: &Ring<Rationals>,
    generators: &[Polynomial<Rationals>],
    field: PrimeField,
    length: usize,
) -> Result<bool> {
    let space = Ambient::new(ring);
    let Some(variables) = space.scalars.algebra().downcast::<PolynomialAlgebra>() else {
        return Ok(false);
    };
    let symbols = variables.variables().iter().cloned();
    let larger = Arc::new(free(symbols.chain([Symbol::Name("1/1/1".into())]))?);
    let module = FreeModule::term_over_position(larger.clone(), &vec![0; space.rank()])?;
    let target = Ambient::new(&match space.module() {
        Some(_) => ring.with_field(field).with_algebra(Arc::new(module)),
        None => ring.with_field(field).with_algebra(larger.clone()),
    });
    let mut homogenized = Vec::new();
    for generator in generators {
        let (degree, mut terms) = (ring.degree(generator).unwrap_or(0), Vec::new());
        for (monomial, value) in generator.terms() {
            let (scalar, position) = space.split(monomial);
            let mut exponents = variables.exponents(&scalar);
            exponents.push(degree - exponents.iter().sum::<u64>());
            let Ok(value) = field.element(&Rationals.constant(value)) else {
                return Ok(false);
            };
            terms.push((
                target.join(&larger.monomial(&exponents)?, Some(position))?,
                value,
            ));
        }
        homogenized.push(Polynomial::from_terms(&field, terms));
    }
    let found = pasl_gb::hilbert_series(&target.ring, &homogenized, &Default::default())?;
    Ok(has_length(&found.series, 1, length))
}

/// Whether the equations that define the part's solutions are nilpotent in the quotient.
fn has_no_others(
    model: &Model<Rationals>,
    basis: &GroebnerBasis<Rationals>,
    part: &Parametrization,
) -> Result<bool> {
    let ring = basis.ring();
    let form = model.element(&part.form)?;
    let mut powers = vec![ring.one()];
    for power in 1..part.eliminant.len() {
        powers.append(&mut basis.remainders(&[ring.multiply(&form, &powers[power - 1])?])?);
    }
    let at_form = |polynomial: &[BigInt]| -> Result<Polynomial<Rationals>> {
        let term = |(value, power): (&BigInt, &Polynomial<Rationals>)| {
            Ok(ring.scale(power, &Rationals.fraction(&value.clone().into())?))
        };
        Ok(ring.sum(
            polynomial
                .iter()
                .zip(&powers)
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        ))
    };
    let (denominator, mut elements) =
        (at_form(&part.denominator)?, vec![at_form(&part.eliminant)?]);
    for (coordinate, numerator) in model.coordinates.iter().zip(&part.numerators) {
        // The other coordinates are polynomials in these, here and at the solutions.
        let leading = coordinate.leading_monomial().filter(|_| model.is_plain());
        if !leading.map_or(Ok(false), |own| {
            basis.leading_ideal().monomials().contains(own)
        })? {
            let product = ring.multiply(coordinate, &denominator)?;
            elements.push(ring.subtract(&product, &at_form(numerator)?));
        }
    }
    let (mut exponent, most) = (1, part.factors.last().map_or(1, |factor| factor.0));
    loop {
        elements = basis.remainders(&elements)?;
        elements.retain(|element| !element.is_zero());
        if elements.is_empty() || exponent >= most {
            return Ok(elements.is_empty());
        }
        let square = |element: &Polynomial<Rationals>| {
            let element = ring.monic(element);
            ring.multiply(&element, &element)
        };
        elements = elements.iter().map(square).collect::<Result<_>>()?;
        exponent *= 2;
    }
}
