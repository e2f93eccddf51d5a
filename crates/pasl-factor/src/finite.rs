//! Factoring over a finite field.
//!
//! A small field may have no good point, so the work is done in an extension. There a factor over the
//! field falls into conjugates, which are multiplied together again.

use fastrand::Rng;
use pasl_arith::Result;
use pasl_poly::modular::{Attempts, Images, Lifting, Place, Residues, Task};
use pasl_poly::{Algebraic, Cleared, Integer, Polynomials, Sparse};

use crate::decomposition::with_cofactor;

/// The factors of a polynomial in the variables 0, 1, … that is primitive and separable in the first.
pub(crate) fn factors<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Result<Vec<Sparse<D::Element>>> {
    let task = Divisors {
        polynomial: Cleared::new(ring.domain, polynomial),
        variables: polynomial.degrees().variables().count(),
    };
    let is_univariate = task.variables == 1;
    let mut attempts = Attempts::new(ring, &[polynomial]);
    let accept = |found: &[Sparse<_>]| match is_univariate {
        true => Ok(Some(found.to_vec())),
        false => with_cofactor(ring, polynomial, found),
    };
    loop {
        if let Some(factors) = attempts.reconstruct(&task, &|_| Integer::ONE, &accept)? {
            return Ok(factors);
        }
        attempts.fail();
    }
}

/// In one variable, all irreducible factors. In more, candidates for all but at most one.
struct Divisors<'a> {
    polynomial: Cleared<'a>,
    variables: usize,
}

impl Task for Divisors<'_> {
    type Output = Option<Images>;

    fn run<F: Residues>(&self, place: &Place<F>, random: &mut Rng) -> Result<Option<Images>> {
        let (ring, univariate) = (place.ring(), place.ring().univariate());
        let point: Vec<_> = (0..self.variables)
            .map(|_| place.random_unit(random))
            .collect();
        let lifting = Lifting::new(ring, place.image(&self.polynomial), &point)?;
        if !univariate.is_squarefree(lifting.image())? {
            return Ok(None);
        }
        let mut images = Vec::new();
        for (degree, product) in univariate.by_degree(&univariate.normalized(lifting.image()))? {
            images.extend(univariate.of_equal_degree(&product, degree)?);
        }
        if self.variables > 1 {
            images.pop();
        }
        match lifting.lift_irreducibles(images, random)? {
            Some(factors) => Ok(Some(place.images(orbit_products(place, factors)?))),
            None => Ok(None),
        }
    }
}

/// The product of each orbit that the factors meet, under the automorphisms that fix the coefficients.
fn orbit_products<F: Residues>(
    place: &Place<F>,
    factors: Vec<Sparse<F::Element>>,
) -> Result<Vec<Sparse<F::Element>>> {
    let (ring, field) = (place.ring(), place.ring().domain);
    if field.degree() as usize == place.source_degree() {
        return Ok(factors);
    }
    let frobenius = |value: &F::Element| {
        (0..place.source_degree()).fold(value.clone(), |power, _| {
            field.power(&power, field.characteristic())
        })
    };
    let (mut products, mut seen) = (Vec::new(), Vec::new());
    for factor in factors {
        let (mut conjugate, start) = (ring.normalized(factor), seen.len());
        while !seen.contains(&conjugate) {
            let next = ring.image_of(&conjugate, frobenius);
            seen.push(std::mem::replace(&mut conjugate, next));
        }
        if seen.len() > start {
            products.push(ring.product_of(&seen[start..])?);
        }
    }
    Ok(products)
}
