//! Factoring in the built-in rings, through their [`Coordinates`].

use pasl_core::{Field, Polynomial, Result, Ring, Structure};

use crate::division::strip;
use crate::{Coordinates, invalid};

/// The monic irreducible factors of an element that is not 0, with their multiplicities, ascending by
/// degree. The element is their product times its leading coefficient.
pub fn factors<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
) -> Result<Vec<(Polynomial<F>, u64)>> {
    let algebra = ring.algebra();
    if !matches!(
        algebra.structure(),
        Structure::Polynomial | Structure::Hibi(_)
    ) {
        return invalid(
            "an algebra given by laws need not factor uniquely, so only the built-in rings have factors",
        );
    }
    let Some(leading) = element.leading_monomial() else {
        return invalid("0 has no factors: every element divides it");
    };
    let (mut rest, mut factors) = (element.clone(), Vec::new());
    // Generators are prime, and a large one has many terms in the coordinates.
    if element.single_term().is_some() {
        let power = |(generator, exponent)| (ring.monomial(generator), exponent);
        (rest, factors) = (
            ring.one(),
            algebra.factors(leading).into_iter().map(power).collect(),
        );
    } else if !matches!(algebra.structure(), Structure::Polynomial) {
        for (generator, _) in algebra.factors(leading) {
            let prime = ring.monomial(generator);
            let count = strip(ring, &mut rest, &prime, u64::MAX)?;
            factors.push((prime, count));
        }
    }
    match ring.degree(&rest) {
        None | Some(0) => {}
        Some(_) if is_plainly_irreducible(ring, &rest) => factors.push((ring.monic(&rest), 1)),
        Some(_) => {
            let coordinates = Coordinates::new(ring)?;
            for unit in coordinates.units() {
                factors.push((ring.monic(unit), strip(ring, &mut rest, unit, u64::MAX)?));
            }
            for (factor, power) in
                pasl_field::factors(ring.field(), &coordinates.sparse(&rest)?, ring.budget())?
            {
                factors.push((ring.monic(&coordinates.element(&factor)?), power));
            }
        }
    }
    factors.retain(|factor| factor.1 > 0);
    factors.sort_by(|(left, _), (right, _)| {
        (ring.degree(left).cmp(&ring.degree(right)))
            .then_with(|| right.monomials().cmp(left.monomials()))
            .then_with(|| {
                ring.display(left)
                    .to_string()
                    .cmp(&ring.display(right).to_string())
            })
    });
    Ok(factors)
}

/// Whether the terms of highest degree are a single generator, or have degree 1. The ring is a graded
/// domain, so those terms of a product are the product of its factors'.
fn is_plainly_irreducible<F: Field>(ring: &Ring<F>, element: &Polynomial<F>) -> bool {
    let (algebra, degree) = (ring.algebra(), ring.degree(element));
    let mut highest = element
        .monomials()
        .filter(|monomial| Some(algebra.degree(monomial)) == degree);
    match (highest.next(), highest.next()) {
        (Some(only), None) => matches!(algebra.factors(only)[..], [(_, 1)]),
        _ => degree == Some(1),
    }
}
