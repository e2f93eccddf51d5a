//! Finitely many points modulo a prime, as functions on the roots of one polynomial.

use pasl_core::Result;

use super::arithmetic::{Arithmetic, Factor, Modulus, Vector, trimmed, unit};
use super::degree;
use super::operator::Row;
use crate::Form;

/// A [`Parametrization`](crate::Parametrization) modulo a prime. Its eliminant is monic, and its
/// denominator is the eliminant's derivative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Points {
    pub(crate) chart: Vec<Form>,
    pub(crate) form: Form,
    pub(crate) eliminant: Vector,
    /// The eliminant's factors, by the multiplicity of their points.
    pub(crate) factors: Vec<Factor>,
    pub(crate) numerators: Vec<Vector>,
}

/// A commutative algebra of finite, positive dimension, seen through one element.
pub(crate) struct Multiplication {
    /// The element times each basis vector.
    pub(crate) rows: Vec<Row>,
    /// The vectors of the coordinates, and last that of 1.
    pub(crate) vectors: Vec<Vector>,
}

impl Points {
    /// The points of an algebra, if the element `form` generates it.
    ///
    /// For a functional f, the series Σ f(x·formᵏ) / T^(k+1) is a fraction. If its denominator for
    /// x = 1 has the algebra's dimension as its degree, that is the minimal polynomial of a
    /// generator, and x is the ratio of its numerator to that of 1. An unlucky f gives `None`.
    pub(crate) fn generated_by(
        arithmetic: &Arithmetic,
        chart: &[Form],
        form: &Form,
        algebra: &Multiplication,
        random: &mut fastrand::Rng,
    ) -> Result<Option<Self>> {
        let size = algebra.rows.len();
        let functional = arithmetic.random(size, random);
        let mut sequences =
            arithmetic.sequences(&algebra.rows, functional, &algebra.vectors, 2 * size)?;
        let of_one = sequences.pop().unwrap_or_default();
        let series = |values: &[u64]| trimmed(values.iter().rev().copied().collect());
        let [_, minimal] = arithmetic
            .ring()
            .euclid(&unit(2 * size), &series(&of_one), size)?;
        if degree(&minimal) < size {
            return Ok(None);
        }
        let factors = arithmetic
            .ring()
            .by_multiplicity(&arithmetic.ring().normalized(&minimal))?;
        let eliminant = arithmetic.product_of(&factors);
        let modulus = Modulus::new(arithmetic.ring(), &eliminant)?;
        let numerator = |values: &[u64]| {
            arithmetic
                .ring()
                .partial_product(&minimal, &series(&values[..size]), size..2 * size)
        };
        let Some(inverse) = modulus.inverse(&numerator(&of_one))? else {
            return Ok(None);
        };
        let scale = modulus.multiply(&inverse, &arithmetic.ring().derivative(&eliminant))?;
        let numerators = sequences
            .iter()
            .map(|values| modulus.multiply(&numerator(values), &scale));
        Ok(Some(Self {
            chart: chart.to_vec(),
            form: form.clone(),
            numerators: numerators.collect::<Result<_>>()?,
            eliminant,
            factors,
        }))
    }

    /// Those at which a form, homogeneous in the brackets of each length, is not 0.
    pub(crate) fn where_nonzero(
        &self,
        arithmetic: &Arithmetic,
        form: &Form,
        first_affine: usize,
    ) -> Result<Option<Self>> {
        let modulus = Modulus::new(arithmetic.ring(), &self.eliminant)?;
        // The numerators are over the derivative, which makes the form homogeneous in the others too.
        let mut values = self.numerators.clone();
        values.push(arithmetic.ring().derivative(&self.eliminant));
        let value = form
            .homogenized(first_affine..values.len() - 1)
            .value(&modulus, &values)?;
        let dropped = arithmetic.ring().gcd(&self.eliminant, &value)?;
        let eliminant = arithmetic.ring().quotient(&self.eliminant, &dropped)?;
        if degree(&dropped) == 0 || degree(&eliminant) == 0 {
            return Ok((degree(&dropped) == 0).then(|| self.clone()));
        }
        // On the points that are left, the old derivative is the new one times what was dropped.
        let modulus = Modulus::new(arithmetic.ring(), &eliminant)?;
        let scale = modulus.inverse(&dropped)?.unwrap_or_default();
        let mut factors = Vec::new();
        for (multiplicity, factor) in &self.factors {
            let factor = arithmetic.ring().gcd(factor, &eliminant)?;
            factors.extend((degree(&factor) > 0).then_some((*multiplicity, factor)));
        }
        let numerators = self
            .numerators
            .iter()
            .map(|own| modulus.multiply(own, &scale));
        Ok(Some(Self {
            chart: self.chart.clone(),
            form: self.form.clone(),
            numerators: numerators.collect::<Result<_>>()?,
            eliminant,
            factors,
        }))
    }

    /// How many points have each multiplicity.
    pub(crate) fn profile(&self) -> Vec<(usize, usize)> {
        let count = |(multiplicity, factor): &Factor| (*multiplicity, degree(factor));
        self.factors.iter().map(count).collect()
    }

    pub(crate) fn are_simple(&self) -> bool {
        matches!(self.factors[..], [(1, _)])
    }
}
