//! What Gröbner bases say about an ideal and some factors, in any ring. No product is formed.

use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField,
    Rationals, Result, Ring, Structure,
};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};
use pasl_hilbert::HilbertSeries;
use pasl_syzygy::Span;

use crate::Stratum;
use crate::sparse::{Arithmetic, Variables};
use crate::system::System;

fn with<F: Field>(generators: &[Polynomial<F>], more: &Polynomial<F>) -> Vec<Polynomial<F>> {
    generators.iter().chain([more]).cloned().collect()
}

/// The series of the leading monomials, whose dimension is the quotient's under any order.
pub(crate) fn series<F: Field>(basis: &GroebnerBasis<F>) -> Result<HilbertSeries> {
    pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())
}

/// The dimension of the set where the generators vanish and no factor does, unless it is empty.
pub(crate) fn dimension<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    factors: &[Polynomial<F>],
) -> Result<Option<usize>> {
    let complete = |generators: &[Polynomial<F>]| -> Result<(GroebnerBasis<F>, i64)> {
        let basis = groebner_basis(ring, generators, &Options::default())?;
        let dimension = series(&basis)?.dimension();
        Ok((basis, dimension))
    };
    let (mut basis, mut dimension) = complete(generators)?;
    let (mut waiting, mut passed): (Vec<&Polynomial<F>>, _) =
        (factors.iter().rev().collect(), Vec::new());
    while dimension >= 0
        && let Some(factor) = waiting.pop()
    {
        // A factor that lowers the dimension vanishes on no component of the greatest dimension.
        if complete(&with(basis.elements(), factor))?.1 < dimension {
            passed.push(factor);
            continue;
        }
        let saturated =
            pasl_syzygy::saturation(ring, basis.elements(), std::slice::from_ref(factor))?;
        let before = dimension;
        (basis, dimension) = complete(&saturated.elements)?;
        if dimension < before {
            waiting.extend(passed.drain(..).rev());
        }
    }
    Ok(usize::try_from(dimension).ok())
}

/// The dimension of a system, unless it has no point.
pub(crate) fn dimension_of_system(
    arithmetic: &Arithmetic,
    system: &System,
) -> Result<Option<usize>> {
    fn over<F: Field>(field: F, arithmetic: &Arithmetic, system: &System) -> Result<Option<usize>> {
        let model = Ring::new(
            PolynomialAlgebra::new(["x"], PolynomialOrder::Grevlex)?,
            field,
        );
        let model = model.with_budget(arithmetic.budget.clone());
        let variables = Variables::new(&model, system.variables.clone())?;
        let units = variables.elements(system.units.to_vec().iter().map(|(unit, _)| unit))?;
        let found = dimension(
            &variables.ring,
            &variables.elements(&system.equations)?,
            &units,
        )?;
        Ok(found.map(|dimension| dimension + system.freedom() - variables.count()))
    }
    match arithmetic.characteristic {
        _ if system.is_contradictory() => Ok(None),
        0 => over(Rationals, arithmetic, system),
        prime => over(PrimeField::new(prime)?, arithmetic, system),
    }
}

pub(crate) struct Saturated<F: Field> {
    pub(crate) span: Span<F>,
    pub(crate) basis: GroebnerBasis<F>,
    /// The places of the factors that changed the ideal.
    pub(crate) changes: Vec<usize>,
}

/// The saturation by each factor in turn.
pub(crate) fn saturate<F: Field>(stratum: &Stratum<F>) -> Result<Saturated<F>> {
    let Stratum { ring, factors, .. } = *stratum;
    let (mut span, mut changes) = (Span::new(stratum.generators.to_vec()), Vec::new());
    let mut basis = span.basis(ring)?;
    for (place, factor) in factors.iter().enumerate() {
        let so_far = Stratum {
            generators: basis.elements(),
            factors: &factors[..place],
            ..*stratum
        };
        if place > 0 && so_far.is_plainly_prime()? {
            // Modulo a prime, the only zero divisor is 0.
            if let Some(later) = basis
                .contains_each(&factors[place..])?
                .iter()
                .position(|&is_zero| is_zero)
            {
                changes.push(place + later);
                basis = Span::new(vec![ring.one()]).basis(ring)?;
            }
            break;
        } else if is_plainly_regular(&basis, factor)? {
            continue;
        }
        let saturated = span.clone().saturated(ring, std::slice::from_ref(factor))?;
        if basis.contains_each(&saturated.generators)?.contains(&false) {
            (basis, span) = (saturated.basis(ring)?, saturated);
            changes.push(place);
        }
    }
    if basis.elements() == [ring.one()] {
        span = Span::new(vec![ring.one()]);
    }
    Ok(Saturated {
        span,
        basis,
        changes,
    })
}

/// Whether a test that is cheaper than saturation proves that a factor is no zero divisor.
fn is_plainly_regular<F: Field>(basis: &GroebnerBasis<F>, factor: &Polynomial<F>) -> Result<bool> {
    let (ring, elements) = (basis.ring(), basis.elements());
    let algebra: &dyn Algebra = &**ring.algebra();
    if let Structure::Module(_) = algebra.structure() {
        return Ok(false);
    } else if elements == [ring.one()] {
        return Ok(true);
    }
    let remainder = basis
        .remainders(std::slice::from_ref(factor))?
        .swap_remove(0);
    let (Some(leading), Some(degree)) = (remainder.leading_monomial(), ring.degree(&remainder))
    else {
        return Ok(false);
    };
    if let Structure::Polynomial = algebra.structure() {
        // Then the leading monomial is no zero divisor modulo the leading ideal.
        let own = algebra.factors(leading);
        let is_coprime = |other: &Monomial| {
            algebra
                .factors(other)
                .iter()
                .all(|power| own.iter().all(|own| own.0 != power.0))
        };
        return Ok(elements
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .all(is_coprime));
    }
    // The series falls by the factor 1 - t^d exactly when nothing is annihilated.
    let generators = with(elements, &remainder);
    Ok(degree == 0
        || pasl_gb::is_homogeneous(ring, &generators)?
            && pasl_gb::meets_series_bound(ring, &generators, series(basis)?.cut_by(&[degree])?)?)
}
