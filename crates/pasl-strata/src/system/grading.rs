//! The weights on variables under which a system is homogeneous.
//!
//! Each is an action of the multiplicative group. If it moves a variable that is a unit, then over
//! the algebraic closure each orbit has a point where that variable is 1, and only finitely many.

use pasl_arith::{Budget, Error, IntegerKernel};

use crate::sparse::{Arithmetic, Attempt, Sparse};

/// With more variables than this, the square table of weights costs more than it can save.
const MOST_VARIABLES: usize = 1024;

/// Linearly independent lists of weights, each with a place for every variable.
#[derive(Clone, Default)]
pub(super) struct Gradings(IntegerKernel);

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
        let mut gradings = Self(IntegerKernel {
            basis: variables.iter().map(axis).collect(),
        });
        for pair in polynomials.flat_map(|polynomial| polynomial.terms().windows(2)) {
            arithmetic.spend(gradings.0.basis.len())?;
            let signed = |(variable, exponent), sign: i64| (variable, sign * exponent as i64);
            let difference = (pair[0].0.powers().map(|power| signed(power, 1)))
                .chain(pair[1].0.powers().map(|power| signed(power, -1)));
            gradings.restrict(difference, &arithmetic.budget)?;
        }
        Ok(gradings)
    }

    pub(super) fn moves(&self, variable: usize) -> bool {
        self.0.basis.iter().any(|weights| weights[variable] != 0)
    }

    /// Keeps the gradings in which a variable has the weight 0.
    pub(super) fn fix(&mut self, variable: usize, budget: &Budget) -> Attempt<()> {
        self.restrict([(variable, 1)], budget)
    }

    /// Keeps the combinations on which a linear form is 0. If their weights are huge, all are dropped,
    /// which is safe: they only go unused.
    fn restrict(
        &mut self,
        form: impl IntoIterator<Item = (usize, i64)>,
        budget: &Budget,
    ) -> Attempt<()> {
        match self.0.restrict(form, budget) {
            Err(Error::TooLarge(_)) => self.0.basis.clear(),
            outcome => _ = outcome?,
        }
        Ok(())
    }
}
