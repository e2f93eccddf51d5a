//! Solutions as rational functions of the roots of one polynomial.

use pasl_core::{BigInt, Result};

use crate::Form;
use crate::integral::{Integral, integrals};
use crate::modular::{Arithmetic, Points, Vector, trimmed};

/// Some solutions, one for each root T of the eliminant. At it, each coordinate is its numerator
/// over the denominator.
///
/// A polynomial in T is the list of its coefficients, with the constant first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parametrization {
    /// For the brackets of each size, the linear form that is 1 at these solutions.
    pub chart: Vec<Form>,
    /// The form whose value at a solution is T.
    pub form: Form,
    /// It is squarefree. Over GF(p) it is monic, and over QQ its coefficients have no common factor.
    pub eliminant: Vec<BigInt>,
    /// Each multiplicity, ascending, with the factor of the eliminant whose solutions have it.
    pub factors: Vec<(usize, Vec<BigInt>)>,
    /// A constant times the derivative of the eliminant.
    pub denominator: Vec<BigInt>,
    /// One for each coordinate, of lower degree than the eliminant.
    pub numerators: Vec<Vec<BigInt>>,
}

impl Parametrization {
    /// The same points, over GF(p).
    pub(crate) fn of(arithmetic: &Arithmetic, points: &Points) -> Self {
        let factor =
            |(multiplicity, factor): &(usize, Vector)| (*multiplicity, arithmetic.integers(factor));
        Self {
            chart: points
                .chart
                .iter()
                .map(|form| form.reduced(arithmetic))
                .collect(),
            form: points.form.reduced(arithmetic),
            eliminant: arithmetic.integers(&points.eliminant),
            factors: points.factors.iter().map(factor).collect(),
            denominator: arithmetic.integers(&arithmetic.ring().derivative(&points.eliminant)),
            numerators: points
                .numerators
                .iter()
                .map(|numerator| arithmetic.integers(numerator))
                .collect(),
        }
    }

    /// The polynomials that are lifted to QQ. They have one denominator, as a rule.
    pub(crate) fn to_lift(points: Points) -> Vec<Vector> {
        let factors = points.factors.into_iter().map(|(_, factor)| factor);
        factors
            .chain([points.eliminant])
            .chain(points.numerators)
            .collect()
    }

    /// Points over QQ like the `model`, from one multiple of [those polynomials](Self::to_lift).
    pub(crate) fn lifted(model: &Points, mut polynomials: Vec<Integral>) -> Self {
        let numerators = polynomials.split_off(model.factors.len() + 1);
        let eliminant = polynomials.pop().unwrap_or_default();
        let factors = model.factors.iter().zip(&polynomials);
        Self {
            chart: model.chart.clone(),
            form: model.form.clone(),
            factors: factors
                .map(|(own, factor)| (own.0, integrals().normalized(factor)))
                .collect(),
            denominator: integrals().derivative(&eliminant),
            eliminant: integrals().normalized(&eliminant),
            numerators,
        }
    }

    /// The points modulo a prime, if they stay distinct and the polynomials are as described.
    pub(crate) fn modulo(&self, arithmetic: &Arithmetic) -> Result<Option<Points>> {
        let image = |polynomial: &[BigInt]| trimmed(arithmetic.residues(polynomial));
        let (eliminant, denominator) = (
            arithmetic.ring().normalized(&image(&self.eliminant)),
            image(&self.denominator),
        );
        let derivative = arithmetic.ring().derivative(&eliminant);
        let factor = |(multiplicity, factor): &(usize, Integral)| {
            (*multiplicity, arithmetic.ring().normalized(&image(factor)))
        };
        let factors: Vec<(usize, Vector)> = self.factors.iter().map(factor).collect();
        let (Some(&wanted), Some(&leading)) = (derivative.last(), denominator.last()) else {
            return Ok(None);
        };
        let scale = arithmetic.times(wanted, arithmetic.reciprocal(leading));
        let is_sound = eliminant.len() == self.eliminant.len()
            && arithmetic.combination(&[(scale, &denominator)]) == derivative
            && arithmetic.product_of(&factors) == eliminant
            && arithmetic.ring().gcd(&eliminant, &derivative)? == [1];
        let numerator =
            |numerator: &Integral| arithmetic.combination(&[(scale, &image(numerator))]);
        Ok(is_sound.then(|| Points {
            chart: self.chart.clone(),
            form: self.form.clone(),
            numerators: self.numerators.iter().map(numerator).collect(),
            eliminant,
            factors,
        }))
    }

    /// The number of solutions, with multiplicity.
    pub(crate) fn count(&self) -> usize {
        let counts = self.factors.iter().map(|(multiplicity, factor)| {
            multiplicity.saturating_mul(crate::modular::degree(factor))
        });
        counts.fold(0, usize::saturating_add)
    }
}
