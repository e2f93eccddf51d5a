//! Factoring over QQ and number fields: an image in one variable is factored over the field itself,
//! and its factors are lifted modulo large primes.

use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::{Result, degree};
use pasl_poly::modular::{Attempts, Images, Lifting, Place, Residues, Task};
use pasl_poly::{Algebraic, Cleared, Integer, Polynomials, Sparse};

use crate::decomposition::with_cofactor;
use crate::{integral, norm};

/// The factors of a polynomial in the variables 0, 1, … that is primitive and separable in the first.
pub(crate) fn factors<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Result<Vec<Sparse<D::Element>>> {
    let variables = polynomial.degrees().variables().count();
    if variables == 1 {
        return in_one_variable(ring, polynomial);
    }
    let (mut attempts, mut random) = (Attempts::new(ring, &[polynomial]), Rng::with_seed(0));
    // Small coordinates keep the image short. Larger ones are more often lucky.
    let mut size = 16 + 4 * variables as i64;
    loop {
        let coordinates = std::iter::repeat_with(|| random.i64(2..size))
            .unique()
            .take(variables)
            .collect_vec();
        let point = coordinates
            .into_iter()
            .map(|value| if random.bool() { value } else { -value })
            .collect_vec();
        if let Some(factors) = from_point(ring, polynomial, &point, &mut attempts)? {
            return Ok(factors);
        }
        attempts.fail();
        size = size.saturating_mul(8);
    }
}

fn from_point<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
    point: &[i64],
    attempts: &mut Attempts<D>,
) -> Result<Option<Vec<Sparse<D::Element>>>> {
    let mut image = None;
    for (variable, &value) in point.iter().enumerate().skip(1).rev() {
        image = Some(ring.evaluate(
            image.as_ref().unwrap_or(polynomial),
            variable,
            &ring.domain.integer(value),
        )?);
    }
    let image = ring.normalized(image.unwrap_or(Sparse::ZERO));
    if image.degree_in(0) < polynomial.degree_in(0) || !is_squarefree(ring, &image)? {
        return Ok(None);
    }
    let mut images = in_one_variable(ring, &image)?;
    images.sort_by_key(|image| image.degree_in(0));
    images.pop();
    if images.is_empty() {
        return Ok(Some(vec![polynomial.clone()]));
    }
    let task = Divisors {
        polynomial: Cleared::new(ring.domain, polynomial),
        images: images
            .iter()
            .map(|image| Cleared::new(ring.domain, image))
            .collect(),
        point,
    };
    let leading = |_| task.polynomial.coordinates[0].clone();
    attempts.reconstruct(&task, &leading, &|found| {
        with_cofactor(ring, polynomial, found)
    })
}

pub(crate) fn is_squarefree<D: Algebraic>(
    ring: Polynomials<D>,
    univariate: &Sparse<D::Element>,
) -> Result<bool> {
    Ok(ring
        .gcd(univariate, &ring.derivative(univariate, 0))?
        .is_constant())
}

/// The factors of a squarefree polynomial in the variable 0.
fn in_one_variable<D: Algebraic>(
    ring: Polynomials<D>,
    polynomial: &Sparse<D::Element>,
) -> Result<Vec<Sparse<D::Element>>> {
    let coefficients = ring.dense(polynomial)?;
    if degree(&ring.domain.minimal_polynomial()) > 1 {
        return norm::factors(ring, &coefficients);
    }
    let integers = ring.domain.coordinates(&coefficients.iter().collect_vec());
    let factor = |factor: &Vec<Integer>| {
        let coefficients = factor
            .chunks(1)
            .map(|value| ring.domain.with_coordinates(value));
        ring.sparse(&coefficients.collect_vec(), 0)
    };
    Ok(integral::factors(&integers, ring.budget)?
        .iter()
        .map(factor)
        .collect())
}

/// Candidates for all irreducible factors but one, given those of the image at a point.
struct Divisors<'a> {
    polynomial: Cleared<'a>,
    images: Vec<Cleared<'a>>,
    point: &'a [i64],
}

impl Task for Divisors<'_> {
    type Output = Option<Images>;

    fn run<F: Residues>(&self, place: &Place<F>, random: &mut Rng) -> Result<Option<Images>> {
        let ring = place.ring();
        let point = self
            .point
            .iter()
            .map(|&value| ring.domain.integer(value))
            .collect_vec();
        let lifting = Lifting::new(ring, place.image(&self.polynomial), &point)?;
        let images: Vec<_> = self
            .images
            .iter()
            .map(|image| ring.dense(&place.image(image)))
            .try_collect()?;
        // Only where no degree drops is each factor over the field a factor at the place.
        let keeps_degree =
            |own: &Cleared, image: &[F::Element]| own.monomials[0].get(0) == degree(image) as u64;
        if !keeps_degree(&self.polynomial, lifting.image())
            || !self
                .images
                .iter()
                .zip(&images)
                .all(|(own, image)| keeps_degree(own, image))
        {
            return Ok(None);
        }
        Ok(lifting
            .lift_irreducibles(images, random)?
            .map(|factors| place.images(factors)))
    }
}
