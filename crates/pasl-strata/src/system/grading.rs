//! The weights on variables under which a system is homogeneous.
//!
//! Each is an action of the multiplicative group. If it moves a variable that is a unit, then over
//! the algebraic closure each orbit has a point where that variable is 1, and only finitely many.

use num_integer::Integer;

use crate::sparse::{Arithmetic, Attempt, Sparse};

/// With more variables than this, the square table of weights costs more than it can save.
const MOST_VARIABLES: usize = 1024;

/// Linearly independent lists of weights, each with a place for every variable.
#[derive(Clone, Default)]
pub(super) struct Gradings(Vec<Vec<i64>>);

impl Gradings {
    pub(super) fn of<'a>(
        arithmetic: &Arithmetic,
        variables: &[usize],
        polynomials: impl Iterator<Item = &'a Sparse>,
    ) -> Attempt<Self> {
        let Some(&last @ ..MOST_VARIABLES) = variables.last() else {
            return Ok(Self::default());
        };
        let axis = |&variable: &usize| {
            (0..=last)
                .map(|other| i64::from(other == variable))
                .collect()
        };
        let mut gradings = Self(variables.iter().map(axis).collect());
        for pair in polynomials.flat_map(|polynomial| polynomial.terms().windows(2)) {
            arithmetic.spend(gradings.0.len())?;
            let signed = |(variable, exponent), sign: i128| (variable, sign * i128::from(exponent));
            let difference: Vec<(usize, i128)> = (pair[0].0.powers().map(|power| signed(power, 1)))
                .chain(pair[1].0.powers().map(|power| signed(power, -1)))
                .collect();
            gradings.restrict(&difference);
        }
        Ok(gradings)
    }

    pub(super) fn moves(&self, variable: usize) -> bool {
        self.0.iter().any(|weights| weights[variable] != 0)
    }

    /// Keeps the gradings in which a variable has the weight 0.
    pub(super) fn fix(&mut self, variable: usize) {
        self.restrict(&[(variable, 1)]);
    }

    /// Keeps the combinations on which a linear form is 0. One with huge weights is dropped, which
    /// is safe: it only goes unused.
    fn restrict(&mut self, form: &[(usize, i128)]) {
        let value = |weights: &[i64]| -> i128 {
            let products = form
                .iter()
                .map(|&(variable, factor)| factor * i128::from(weights[variable]));
            products.sum()
        };
        let Some(place) = self.0.iter().position(|weights| value(weights) != 0) else {
            return;
        };
        let pivot = self.0.remove(place);
        let pivot_value = value(&pivot);
        self.0.retain_mut(|weights| {
            let own_value = value(weights);
            if own_value == 0 {
                return true;
            }
            let combine = |(&own, &other): (&i64, &i64)| {
                pivot_value * i128::from(own) - own_value * i128::from(other)
            };
            let combined: Vec<i128> = weights.iter().zip(&pivot).map(combine).collect();
            let content = combined
                .iter()
                .fold(0, |content: i128, next| content.gcd(next));
            let narrow = |weight: i128| i32::try_from(weight / content).ok().map(i64::from);
            let narrowed: Option<Vec<i64>> = combined.into_iter().map(narrow).collect();
            narrowed.map(|narrowed| *weights = narrowed).is_some()
        });
    }
}
