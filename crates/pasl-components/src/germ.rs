//! The zeros of some equations near the generic point of a piece that lies among them.
//!
//! There, all that does not vanish on the piece is a unit. So most variables can be solved for with no
//! cases, and Krull's theorem nearly always tells whether the zeros are more than the piece.

use pasl_core::{Field, Result, Ring};
use pasl_strata::Stratum;
use pasl_strata::cases::{Attempt, Sparse, Substitution, System, Variables};

use crate::factors::Factoring;
use crate::piece::Piece;

/// How many operations on terms the simplification of a germ may take.
const ALLOWANCE: u64 = 5_000_000;

pub(crate) struct Germ<'a, F: Field> {
    pub(crate) factoring: &'a Factoring,
    pub(crate) piece: &'a Piece<F>,
}

/// The answers of a test that may fail to decide.
#[derive(PartialEq, Eq)]
pub(crate) enum Size {
    /// The zeros are the piece alone.
    Same,
    Larger,
    Unknown,
}

impl<F: Field> Germ<'_, F> {
    /// How the zeros of a system compare with the piece.
    pub(crate) fn size(&self, system: &System) -> Result<Size> {
        let arithmetic = &self.factoring.arithmetic;
        let found = arithmetic.attempt(ALLOWANCE, || self.compare(system.clone()))?;
        Ok(found.unwrap_or(Size::Unknown))
    }

    fn compare(&self, mut system: System) -> Attempt<Size> {
        let Some(branches) = self.simplify(&mut system, true)? else {
            return Ok(Size::Larger);
        };
        let Some(place) = branches.iter().position(|factors| factors.len() > 1) else {
            return Ok(match system.freedom() - self.piece.dimension {
                codimension if codimension > system.equations.len() => Size::Larger,
                0 | 1 => Size::Same,
                _ => Size::Unknown,
            });
        };
        let mut size = Size::Same;
        for factor in &branches[place] {
            let mut branch = system.clone();
            branch.equations[place] = factor.clone();
            match self.compare(branch)? {
                Size::Larger => return Ok(Size::Larger),
                Size::Unknown => size = Size::Unknown,
                Size::Same => {}
            }
        }
        Ok(size)
    }

    /// The irreducible factors of a polynomial that vanish on the piece.
    fn vanishing_factors(&self, polynomial: &Sparse) -> Attempt<Vec<Sparse>> {
        let (factors, mut vanishing) = (self.factoring.of(polynomial)?, Vec::new());
        for factor in factors.iter() {
            if factors.len() == 1 || self.piece.holds(&self.factoring.arithmetic, factor)? {
                vanishing.push(factor.clone());
            }
        }
        Ok(vanishing)
    }

    /// Solves for variables and drops units while it can, and gives the factors of each equation.
    /// With `stops_early` it gives nothing as soon as there are too few equations for the piece.
    fn simplify(
        &self,
        system: &mut System,
        stops_early: bool,
    ) -> Attempt<Option<Vec<Vec<Sparse>>>> {
        let arithmetic = &self.factoring.arithmetic;
        'solving: loop {
            system.tidy_equations(arithmetic)?;
            if stops_early && system.freedom() > self.piece.dimension + system.equations.len() {
                return Ok(None);
            }
            for (place, variable) in system.linear_places() {
                let equation = &system.equations[place];
                let initial = equation.initial(variable);
                if !self.piece.holds(arithmetic, &initial)? {
                    let numerator = arithmetic.negate(equation.tail(variable));
                    system.units.insert(arithmetic, initial.clone(), None);
                    system
                        .substitute(arithmetic, Substitution::new(variable, numerator, initial))?;
                    continue 'solving;
                }
            }
            let factors = system
                .equations
                .iter()
                .map(|own| self.vanishing_factors(own));
            let (factors, mut is_shorter): (Vec<Vec<Sparse>>, _) =
                (factors.collect::<Attempt<_>>()?, false);
            for (equation, factors) in system.equations.iter_mut().zip(&factors) {
                let product = (factors.iter())
                    .try_fold(Sparse::one(), |all, next| arithmetic.multiply(&all, next))?;
                is_shorter |= product.degrees() != equation.degrees();
                *equation = product;
            }
            if !is_shorter {
                return Ok(Some(factors));
            }
        }
    }

    /// Whether the piece lies in the closure of the zeros at which no factor vanishes. The factors
    /// must vanish on the piece.
    pub(crate) fn is_limit(
        &self,
        model: &Ring<F>,
        mut system: System,
        factors: &[Sparse],
    ) -> Result<bool> {
        let arithmetic = &self.factoring.arithmetic;
        arithmetic.attempt(ALLOWANCE, || self.simplify(&mut system, false))?;
        let mut images = Vec::new();
        for factor in factors {
            let mut image = [factor.clone()];
            arithmetic.insist(|| system.transport(arithmetic, &mut image))?;
            if image[0].is_zero() {
                return Ok(false);
            }
            images.extend(arithmetic.insist(|| self.vanishing_factors(&image[0]))?);
        }
        images.sort();
        images.dedup();
        let occurs = |variable: &usize| {
            (system.equations.iter().chain(&images)).any(|own| own.degree_in(*variable) > 0)
        };
        let used = system.variables.iter().copied().filter(occurs).collect();
        let variables = Variables::new(model, used)?;
        let (equations, images) = (
            variables.elements(&system.equations)?,
            variables.elements(&images)?,
        );
        let closure = Stratum::new(&variables.ring, &equations, &images)
            .span()?
            .generators;
        let closure: Vec<Sparse> = closure
            .iter()
            .map(|own| variables.sparse(arithmetic, own))
            .collect();
        self.piece.holds_all(arithmetic, &closure)
    }
}
