//! Equations and inequations in numbered variables, and the steps that simplify them.
//!
//! A [`System`] stands for the ring of polynomials with its *units* inverted, modulo its equations.
//! Each step here keeps that ring, up to a torus factor, and so keeps dimension, membership and
//! zero divisors. Only [`cases`] gives up the ring and keeps the set of points.

pub(crate) mod cases;
mod grading;
mod substitution;
mod units;

use std::rc::Rc;

use self::grading::Gradings;
pub use self::substitution::Substitution;
pub use self::units::Units;
use crate::sparse::{Arithmetic, Attempt, Sparse};

/// Equations and units in numbered variables.
#[derive(Clone)]
pub struct System {
    /// What vanishes.
    pub equations: Vec<Sparse>,
    /// What does not.
    pub units: Units,
    /// Those that have not been solved for, ascending.
    pub variables: Vec<usize>,
    /// How the others were solved for, in order.
    pub substitutions: Vec<Rc<Substitution>>,
    /// The dimension of the torus factor: the number of variables that were scaled to 1.
    scaled: usize,
    gradings: Gradings,
}

impl System {
    /// A system with no unit yet.
    pub fn new(variables: Vec<usize>, equations: Vec<Sparse>) -> Self {
        Self {
            equations,
            units: Units::default(),
            variables,
            substitutions: Vec::new(),
            scaled: 0,
            gradings: Gradings::default(),
        }
    }

    /// Lets [`simplify`](Self::simplify) use every grading under which the equations, the units and
    /// the `others` are homogeneous.
    pub(crate) fn find_gradings(
        &mut self,
        arithmetic: &Arithmetic,
        others: &[Sparse],
    ) -> Attempt<()> {
        let polynomials = self.equations.iter().chain(self.units.polynomials());
        self.gradings = Gradings::of(arithmetic, &self.variables, polynomials.chain(others))?;
        Ok(())
    }

    /// Whether it is plain that there is no point.
    pub fn is_contradictory(&self) -> bool {
        let is_number = |equation: &Sparse| equation.is_constant() && !equation.is_zero();
        self.units.has_zero() || self.equations.iter().any(is_number)
    }

    /// The dimension if there were no equations.
    pub fn freedom(&self) -> usize {
        self.variables.len() + self.scaled
    }

    /// The number of terms in the equations.
    pub fn size(&self) -> usize {
        self.equations.iter().map(Sparse::len).sum()
    }

    /// Solves for variables whose coefficients are units, while there are any. The system is sound
    /// also if the work halts.
    pub fn simplify(&mut self, arithmetic: &Arithmetic) -> Attempt<()> {
        loop {
            self.tidy_equations(arithmetic)?;
            if self.is_contradictory() {
                return Ok(());
            }
            let is_unit = |variable: &&usize| self.units.has_variable(**variable);
            let mut candidates = self.variables.iter().filter(is_unit);
            if let Some(&variable) = candidates.find(|&&variable| self.gradings.moves(variable)) {
                self.units.rely_on_variable(variable);
                self.substitute(
                    arithmetic,
                    Substitution::new(variable, Sparse::one(), Sparse::one()),
                )?;
                self.gradings.fix(variable, &arithmetic.budget)?;
                self.scaled += 1;
            } else if let Some(substitution) = self.solution(arithmetic)? {
                let is_fraction = substitution.denominator.len() > 1;
                self.substitute(arithmetic, substitution)?;
                if is_fraction {
                    self.units.refine(arithmetic)?;
                }
            } else if self.equations.is_empty() || !self.units.refine(arithmetic)? {
                return Ok(());
            }
        }
    }

    /// Cancels units from the equations, and leaves one equation in each single variable.
    pub fn tidy_equations(&mut self, arithmetic: &Arithmetic) -> Attempt<()> {
        self.equations.retain(|equation| !equation.is_zero());
        for equation in &mut self.equations {
            arithmetic.spend(equation.len())?;
            self.units.cancel_from(arithmetic, equation)?;
        }
        self.equations.sort_unstable();
        self.equations.dedup();
        let mut place = 0;
        while place < self.equations.len() {
            let (earlier, later) = self.equations.split_at_mut(place);
            let twin = later[0].only_variable().and_then(|variable| {
                earlier
                    .iter_mut()
                    .find(|other| other.only_variable() == Some(variable))
            });
            if let Some(twin) = twin {
                *twin = arithmetic.common_roots(twin, &later[0])?;
                self.equations.remove(place);
            } else {
                place += 1;
            }
        }
        Ok(())
    }

    /// Each equation with a variable of degree 1 in it, those that promise least growth first.
    pub fn linear_places(&self) -> Vec<(usize, usize)> {
        let mut places = Vec::new();
        for (place, equation) in self.equations.iter().enumerate() {
            for (variable, _) in equation.degrees().powers().filter(|power| power.1 == 1) {
                let terms = equation.terms().iter();
                let initial = terms.filter(|(monomial, _)| monomial.get(variable) == 1);
                let size: u64 = initial.map(|(monomial, _)| monomial.degree()).sum();
                let others = self.equations.iter();
                let spread: u64 = others.map(|other| other.degree_in(variable)).sum();
                places.push(((equation.len(), size, spread), place, variable));
            }
        }
        places.sort_unstable();
        places
            .into_iter()
            .map(|(_, place, variable)| (place, variable))
            .collect()
    }

    /// The value of a variable, from an equation in which its coefficient is a unit.
    fn solution(&mut self, arithmetic: &Arithmetic) -> Attempt<Option<Substitution>> {
        arithmetic.spend(self.equations.len().pow(2))?;
        for (place, variable) in self.linear_places() {
            let equation = &self.equations[place];
            let coefficient = equation.initial(variable);
            if self.units.prove(arithmetic, &coefficient)? {
                let numerator = arithmetic.negate(equation.tail(variable));
                return Ok(Some(Substitution::new(variable, numerator, coefficient)));
            }
        }
        Ok(None)
    }

    /// Puts a fraction in the place of a variable. Its denominator must be a unit. It changes nothing
    /// if the work halts.
    pub fn substitute(
        &mut self,
        arithmetic: &Arithmetic,
        substitution: Substitution,
    ) -> Attempt<()> {
        let variable = substitution.variable;
        let equations = substitution.images(arithmetic, self.equations.iter())?;
        self.units.substitute(arithmetic, &substitution)?;
        for (place, image) in equations {
            self.equations[place] = image;
        }
        self.variables.retain(|&other| other != variable);
        self.substitutions.push(Rc::new(substitution));
        Ok(())
    }

    /// If there is one equation, takes from it all that it shares with units, and tells whether
    /// there was any. What is left generates a saturated ideal.
    pub(crate) fn saturate_only_equation(&mut self, arithmetic: &Arithmetic) -> Attempt<bool> {
        match &mut self.equations[..] {
            [equation] => self.units.cancel_shared_factors(arithmetic, equation),
            _ => Ok(false),
        }
    }

    /// Writes polynomials of the first variables in those that are left, all times one unit.
    pub fn transport(&self, arithmetic: &Arithmetic, column: &mut [Sparse]) -> Attempt<()> {
        let mut substitutions = self.substitutions.iter();
        substitutions.try_for_each(|substitution| substitution.apply_together(arithmetic, column))
    }
}
