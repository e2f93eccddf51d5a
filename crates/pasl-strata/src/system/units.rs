//! The polynomials that must not vanish, kept in small factors.
//!
//! Each remembers which of the user's factors it divides. The record of those that were relied on
//! tells which factors a saturation or a certificate needs: usually a dozen out of a hundred.

use std::collections::BTreeSet;

use super::Substitution;
use crate::sparse::{Arithmetic, Attempt, Exponents, Risk, Sparse};

/// Only so many of the smallest units are tried as factors of the others, to keep the work linear.
const DIVISORS: usize = 256;

/// The number of the given factor that a unit divides, if anyone will ask.
pub type Origin = Option<usize>;

/// The polynomials that must not vanish, in small factors.
#[derive(Clone, Default)]
pub struct Units {
    /// The variables that are units, ascending.
    variables: Vec<(usize, Origin)>,
    /// The others: normalized, and with no monomial factor.
    others: Vec<(Sparse, Origin)>,
    /// How many of `others`, at the start, are as [`refine`](Self::refine) left them.
    refined: usize,
    has_zero: bool,
    relied_on: BTreeSet<usize>,
}

/// Divides by `divisor` as often as possible, and tells whether that was at least once.
#[inline]
fn divide_out(arithmetic: &Arithmetic, polynomial: &mut Sparse, divisor: &Sparse) -> Attempt<bool> {
    let mut did_divide = false;
    while !divisor.is_constant()
        && let Some(quotient) = arithmetic.divide(polynomial, divisor)?
    {
        (*polynomial, did_divide) = (quotient, true);
    }
    Ok(did_divide)
}

impl Units {
    /// Adds one, which may be 0.
    pub fn insert(&mut self, arithmetic: &Arithmetic, polynomial: Sparse, origin: Origin) {
        if polynomial.is_zero() {
            self.has_zero = true;
            self.relied_on.extend(origin);
            return;
        }
        arithmetic.note_content(&polynomial, Risk::Gain);
        let monomial = polynomial.monomial_factor();
        for variable in monomial.variables() {
            if let Err(place) = self.place_of(variable) {
                self.variables.insert(place, (variable, origin));
            }
        }
        if polynomial.len() > 1 {
            let rest = arithmetic.normalized(polynomial.over_monomial(&monomial));
            self.others.push((rest, origin));
        }
    }

    fn place_of(&self, variable: usize) -> Result<usize, usize> {
        self.variables
            .binary_search_by_key(&variable, |known| known.0)
    }

    pub(crate) fn has_zero(&self) -> bool {
        self.has_zero
    }

    pub(crate) fn has_variable(&self, variable: usize) -> bool {
        self.place_of(variable).is_ok()
    }

    /// Those that are not variables.
    pub(crate) fn polynomials(&self) -> impl Iterator<Item = &Sparse> {
        self.others.iter().map(|(polynomial, _)| polynomial)
    }

    /// All of them, the shortest first.
    pub fn to_vec(&self) -> Vec<(Sparse, Origin)> {
        let variables = self.variables.iter();
        let variables = variables.map(|&(variable, origin)| (Sparse::variable(variable), origin));
        let others = self.others.iter().filter(|(unit, _)| !unit.is_constant());
        let mut all: Vec<(Sparse, Origin)> = variables.chain(others.cloned()).collect();
        all.sort_by_key(|(unit, _)| unit.len());
        all
    }

    /// The origins of those that some step has treated as invertible.
    pub(crate) fn relied_on(&self) -> &BTreeSet<usize> {
        &self.relied_on
    }

    pub(super) fn rely_on_variable(&mut self, variable: usize) {
        if let Ok(place) = self.place_of(variable) {
            self.relied_on.extend(self.variables[place].1);
        }
    }

    /// Divides a nonzero polynomial by the units that go into it, and notes their origins.
    fn strip(
        &self,
        arithmetic: &Arithmetic,
        polynomial: &mut Sparse,
        origins: &mut impl Extend<usize>,
    ) -> Attempt<()> {
        let mut divisor = Exponents::ONE;
        for (variable, exponent) in polynomial.monomial_factor().powers() {
            if let Ok(place) = self.place_of(variable) {
                divisor = divisor.with(variable, exponent);
                origins.extend(self.variables[place].1);
            }
        }
        let whole = std::mem::replace(polynomial, Sparse::ZERO);
        *polynomial = arithmetic.normalized(whole.over_monomial(&divisor));
        for (unit, origin) in &self.others {
            if polynomial.len() == 1 {
                break;
            } else if divide_out(arithmetic, polynomial, unit)? {
                origins.extend(*origin);
            }
        }
        Ok(())
    }

    /// Divides a nonzero polynomial by the units that go into it, and normalizes it.
    pub(crate) fn cancel_from(
        &mut self,
        arithmetic: &Arithmetic,
        polynomial: &mut Sparse,
    ) -> Attempt<()> {
        arithmetic.note_content(polynomial, Risk::Loss);
        let mut relied_on = std::mem::take(&mut self.relied_on);
        let outcome = self.strip(arithmetic, polynomial, &mut relied_on);
        self.relied_on = relied_on;
        outcome
    }

    /// Takes from a nonzero polynomial each factor of a unit, and tells whether there was one.
    pub(super) fn cancel_shared_factors(
        &mut self,
        arithmetic: &Arithmetic,
        polynomial: &mut Sparse,
    ) -> Attempt<bool> {
        let mut did_cancel = false;
        for (unit, origin) in &self.others {
            loop {
                let shared = arithmetic.gcd(polynomial, unit)?;
                if !divide_out(arithmetic, polynomial, &shared)? {
                    break;
                }
                self.relied_on.extend(*origin);
                did_cancel = true;
            }
        }
        Ok(did_cancel)
    }

    /// If an equation has one variable, drops the units in it that share no root with the equation.
    pub(crate) fn forget_implied(
        &mut self,
        arithmetic: &Arithmetic,
        equation: &Sparse,
    ) -> Attempt<()> {
        let Some(variable) = equation.only_variable() else {
            return Ok(());
        };
        if equation.monomial_factor().is_one() {
            self.variables.retain(|known| known.0 != variable);
        }
        for (unit, _) in &mut self.others {
            if unit.only_variable() == Some(variable)
                && arithmetic.gcd(unit, equation)?.is_constant()
            {
                *unit = Sparse::one();
            }
        }
        Ok(())
    }

    /// Whether a nonzero polynomial is a product of units and a divisor of one.
    pub fn prove(&mut self, arithmetic: &Arithmetic, polynomial: &Sparse) -> Attempt<bool> {
        let (mut rest, mut origins) = (polynomial.clone(), Vec::new());
        self.strip(arithmetic, &mut rest, &mut origins)?;
        if !rest.is_constant() {
            let mut units = self.others.iter();
            let origin = loop {
                let Some((unit, origin)) = units.next() else {
                    return Ok(false);
                };
                if arithmetic.divide(unit, &rest)?.is_some() {
                    break *origin;
                }
            };
            origins.extend(origin);
            self.insert(arithmetic, rest, origin);
        }
        self.relied_on.extend(origins);
        arithmetic.note_content(polynomial, Risk::Gain);
        arithmetic.note_content(polynomial, Risk::Loss);
        Ok(true)
    }

    /// It changes nothing if the work halts.
    pub(super) fn substitute(
        &mut self,
        arithmetic: &Arithmetic,
        substitution: &Substitution,
    ) -> Attempt<()> {
        let images = substitution.images(arithmetic, self.polynomials())?;
        let origins: Vec<Origin> = images.iter().map(|image| self.others[image.0].1).collect();
        self.refined -= images.partition_point(|&(place, _)| place < self.refined);
        self.others
            .retain(|(unit, _)| unit.degree_in(substitution.variable) == 0);
        if let Ok(place) = self.place_of(substitution.variable) {
            let (_, origin) = self.variables.remove(place);
            self.insert(arithmetic, substitution.numerator.clone(), origin);
        }
        for ((_, image), origin) in images.into_iter().zip(origins) {
            self.insert(arithmetic, image, origin);
        }
        self.drop_repeats();
        Ok(())
    }

    /// Drops the constants, and the repeats among those that are not yet refined.
    fn drop_repeats(&mut self) {
        let mut fresh = self.others.split_off(self.refined);
        fresh.sort_unstable();
        fresh.dedup_by(|later, earlier| later.0 == earlier.0);
        fresh.retain(|(unit, _)| {
            !unit.is_constant() && self.others.binary_search_by(|old| old.0.cmp(unit)).is_err()
        });
        self.others.append(&mut fresh);
    }

    /// Divides the units by each other while that is possible, and tells whether there was any news.
    pub(crate) fn refine(&mut self, arithmetic: &Arithmetic) -> Attempt<bool> {
        if self.refined == self.others.len() {
            return Ok(false);
        }
        let mut is_fresh: Vec<bool> = (0..self.others.len())
            .map(|place| place >= self.refined)
            .collect();
        self.refined = 0;
        while is_fresh.contains(&true) {
            let mut marked: Vec<_> = self.others.drain(..).zip(is_fresh).collect();
            marked.retain(|((unit, _), _)| !unit.is_constant());
            marked.sort();
            marked.dedup_by(|later, earlier| {
                later.0.0 == earlier.0.0 && {
                    earlier.1 |= later.1;
                    true
                }
            });
            let was_fresh: Vec<bool>;
            (self.others, was_fresh) = marked.into_iter().unzip();
            is_fresh = vec![false; was_fresh.len()];
            for place in 0..self.others.len() {
                let (earlier, later) = self.others.split_at_mut(place);
                arithmetic.spend(place.min(DIVISORS) / 8)?;
                for ((divisor, _), &is_new) in earlier.iter().zip(&was_fresh).take(DIVISORS) {
                    if is_new || was_fresh[place] {
                        is_fresh[place] |= divide_out(arithmetic, &mut later[0].0, divisor)?;
                    }
                }
            }
        }
        self.refined = self.others.len();
        Ok(true)
    }
}
