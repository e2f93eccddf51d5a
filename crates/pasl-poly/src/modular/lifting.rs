//! From factors in one variable to factors in all, after Zippel, and Monagan and Tuncer.

use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::rows::trimmed;
use pasl_arith::{Finite, Result, degree};

use super::bivariate::Bivariate;
use super::evaluation::{node, powers};
use super::places::random_unit;
use super::stage::Stage;
use crate::{Polynomials, Sparse};

/// A polynomial over a finite field in the variables 0, 1, …, and a point at which its factors in the
/// variable 0, called x, are known. The field must have several times more elements than any degree.
pub struct Lifting<'a, F: Finite> {
    ring: Polynomials<'a, F>,
    point: &'a [F::Element],
    /// For each variable, the polynomial with the later ones at the point.
    stages: Vec<Sparse<F::Element>>,
    image: Vec<F::Element>,
}

impl<'a, F: Finite> Lifting<'a, F> {
    /// The point has a coordinate for each variable. That of x is not used.
    pub fn new(
        ring: Polynomials<'a, F>,
        polynomial: Sparse<F::Element>,
        point: &'a [F::Element],
    ) -> Result<Self> {
        let mut stages = vec![polynomial];
        for (variable, value) in point.iter().enumerate().skip(1).rev() {
            stages.push(ring.evaluate(&stages[stages.len() - 1], variable, value)?);
        }
        stages.reverse();
        let image = ring.dense(&stages[0])?;
        Ok(Self {
            ring,
            point,
            stages,
            image,
        })
    }

    /// The polynomial itself.
    pub fn polynomial(&self) -> &Sparse<F::Element> {
        &self.stages[self.stages.len() - 1]
    }

    /// The polynomial in x at the point.
    pub fn image(&self) -> &[F::Element] {
        &self.image
    }

    /// Candidates for the primitive factors that have these images up to a number. The images and what
    /// they leave of the whole must be coprime, and of positive degree.
    pub fn lift(
        &self,
        factors: Vec<Vec<F::Element>>,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        self.run(factors, false, random)
    }

    /// Like [`lift`](Self::lift) for a primitive polynomial with a squarefree image, but images that do
    /// not lift alone are merged with each other, or with the rest.
    ///
    /// Images are merged only when they are proved to divide the same irreducible factor. So if each
    /// image and the rest do so, and the candidates divide the polynomial, then they and their cofactor
    /// are irreducible.
    pub fn lift_irreducibles(
        &self,
        factors: Vec<Vec<F::Element>>,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        self.run(factors, true, random)
    }

    fn run(
        &self,
        factors: Vec<Vec<F::Element>>,
        may_merge: bool,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        let mut factors = factors
            .iter()
            .map(|factor| self.ring.sparse(factor, 0))
            .collect_vec();
        if degree(&self.image) as u64 != self.polynomial().degree_in(0) || self.image.len() < 2 {
            return Ok(None);
        } else if self.point.len() == 1 || factors.is_empty() {
            return Ok(Some(factors));
        }
        let bivariate = Bivariate::new(self.ring, degree(&self.image), random)?;
        for y in 1..self.point.len() {
            let mut stage = Stage::new(
                self.ring,
                &self.stages,
                &self.point[y],
                &bivariate,
                y,
                factors,
            )?;
            if may_merge && !stage.merge(random)? {
                return Ok(None);
            }
            factors = match stage.interpolate(random)? {
                Some(factors) if !factors.is_empty() => factors,
                outcome => return Ok(outcome),
            };
        }
        // A stage tests the one before it. The last is tested here, so that no more primes are spent on
        // a wrong guess.
        let point = self
            .point
            .iter()
            .map(|_| random_unit(self.ring.domain, random))
            .collect_vec();
        let image = |polynomial| self.at(polynomial, &point);
        let (images, ring): (Vec<_>, _) = (
            factors.iter().map(image).try_collect()?,
            self.ring.univariate(),
        );
        let cofactor =
            ring.exact_quotient(&image(self.polynomial())?, &ring.product_of(&images)?)?;
        Ok(cofactor.map(|_| factors))
    }

    /// A polynomial in x at a point.
    fn at(&self, polynomial: &Sparse<F::Element>, point: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, mut image) = (
            self.ring.domain,
            vec![self.ring.domain.zero(); polynomial.degree_in(0) as usize + 1],
        );
        let powers = powers(self.ring, &point[1..], polynomial)?;
        for (monomial, value) in polynomial.terms() {
            field.add_product(
                &mut image[monomial.get(0) as usize],
                value,
                &node(field, monomial, &powers),
            );
        }
        Ok(trimmed(field, image))
    }
}
