//! Saturation by many factors, most of which are shown in a small chart to be no zero divisors.
//!
//! Simplifying a system inverts only the factors that it relies on, and keeps the ring up to a
//! faithfully flat extension. So once the ideal is saturated by those, another factor is a zero
//! divisor exactly if it is one in the simplified system, which has few variables.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use pasl_core::{Field, Polynomial, Result};
use pasl_gb::GroebnerBasis;
use pasl_syzygy::Span;

use crate::sparse::{Sparse, Variables};
use crate::system::System;
use crate::{Stratum, closure, completion};

/// With more factors than this, one is likely to be a zero divisor, and a chart finds it sooner.
const MOST_FACTORS_TO_CUT_BY: usize = 8;

/// The factors that a saturation needs.
pub(crate) enum Needed {
    /// There is no point, and these suffice to show it.
    Contradiction(Vec<usize>),
    Factors(Vec<usize>),
}

impl<F: Field> Stratum<'_, F> {
    /// The reduced basis of the ideal.
    pub fn basis(&self) -> Result<GroebnerBasis<F>> {
        self.span()?.basis(self.ring)
    }

    /// Generators of the ideal.
    #[inline(never)]
    pub fn span(&self) -> Result<Span<F>> {
        if self.is_saturated_intersection()? {
            return Ok(Span::new(self.generators.to_vec()));
        }
        // A lone bracket is always needed, and finding that out would complete in its chart twice.
        if self.factors.len() == 1
            && let Some(span) = closure::from_chart(self, &[0])?
        {
            return Ok(span);
        }
        let places = match self.needed()? {
            Needed::Contradiction(_) if !self.is_module() => {
                return Ok(Span::new(vec![self.ring.one()]));
            }
            Needed::Contradiction(places) | Needed::Factors(places) => places,
        };
        let factors: Vec<Polynomial<F>> = places
            .iter()
            .map(|&place| self.factors[place].clone())
            .collect();
        match closure::from_chart(self, &places)? {
            Some(span) => Ok(span),
            None if factors.len() == 1 => {
                Span::new(self.generators.to_vec()).saturated(self.ring, &factors)
            }
            None => Ok(completion::saturate(&self.with_factors(&factors))?.span),
        }
    }

    /// Whether cases show that the generators are a complete intersection, and that each of a few
    /// factors lowers its dimension. A Grassmannian's ring is Cohen–Macaulay, so then all associated
    /// primes have that dimension, and none holds a factor.
    fn is_saturated_intersection(&self) -> Result<bool> {
        if self.factors.len() > MOST_FACTORS_TO_CUT_BY || !self.is_of_brackets() {
            return Ok(false);
        }
        let has_full_codimension = |generators: &[Polynomial<F>], whole: i64| -> Result<bool> {
            let found = Stratum {
                generators,
                factors: &[],
                ..*self
            }
            .dimension_by_cases()?;
            Ok(found.is_some_and(|found| found >= 0 && found + generators.len() as i64 == whole))
        };
        let Some(whole) = (Stratum {
            generators: &[],
            factors: &[],
            ..*self
        })
        .dimension_by_cases()?
        else {
            return Ok(false);
        };
        if !has_full_codimension(self.generators, whole)? {
            return Ok(false);
        }
        for factor in self.factors.chunks(1) {
            if !has_full_codimension(&[self.generators, factor].concat(), whole)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether solving for variables leaves no equation. The quotient by the saturated ideal then
    /// lies in a ring of fractions of polynomials.
    pub(crate) fn is_plainly_prime(&self) -> Result<bool> {
        let found = self.simplified(&[])?;
        Ok(found
            .is_some_and(|(system, _)| system.equations.is_empty() && !system.is_contradictory()))
    }

    /// The places of some factors that are enough to make the ideal a prime of this dimension, if solving
    /// for variables shows that. The stratum must have a point.
    #[inline(never)]
    pub fn factors_of_prime(&self, dimension: usize) -> Result<Option<Vec<usize>>> {
        let (Some(mut chart), arithmetic) = (self.chart()?, self.arithmetic()) else {
            return Ok(None);
        };
        let found = arithmetic.attempt(self.allowance(), || {
            let mut system = chart.plain_system(&arithmetic, self)?;
            system.simplify(&arithmetic)?;
            while !system.is_contradictory() && system.saturate_only_equation(&arithmetic)? {
                system.simplify(&arithmetic)?;
            }
            let is_prime = match &system.equations[..] {
                [] => true,
                [equation] => matches!(arithmetic.factors(equation)?[..], [(_, 1)]),
                _ => false,
            };
            let places = system
                .units
                .relied_on()
                .iter()
                .copied()
                .chain(chart.basis_factor);
            let is_right = is_prime && system.freedom() == dimension + system.equations.len();
            Ok(is_right.then(|| BTreeSet::from_iter(places).into_iter().collect()))
        })?;
        Ok(found.flatten())
    }

    /// Whether each element is in the ideal.
    #[inline(never)]
    pub fn contains_each(&self, elements: &[Polynomial<F>]) -> Result<Vec<bool>> {
        let Some((mut system, images)) = self.simplified(elements)? else {
            return self.basis()?.contains_each(elements);
        };
        self.saturate_system(&mut system)?;
        if system.is_contradictory() {
            return Ok(vec![true; elements.len()]);
        }
        let (arithmetic, mut images) = (self.arithmetic(), images);
        arithmetic.insist(|| {
            images
                .chunks_mut(1)
                .try_for_each(|image| system.transport(&arithmetic, image))
        })?;
        let variables = Variables::new(self.ring, system.variables.clone())?;
        let span = Span::new(variables.elements(&system.equations)?);
        span.basis(&variables.ring)?
            .contains_each(&variables.elements(&images)?)
    }

    /// The system in one chart, as far as it could be simplified, and the first images of the `others`.
    pub(crate) fn simplified(
        &self,
        others: &[Polynomial<F>],
    ) -> Result<Option<(System, Vec<Sparse>)>> {
        let chart = self.chart()?.filter(|_| self.allows_charts(others));
        let (Some(mut chart), arithmetic) = (chart, self.arithmetic()) else {
            return Ok(None);
        };
        let mut found = arithmetic.attempt(crate::allowance::BRACKETS, || {
            let images = chart.images(&arithmetic, self.ring, others)?;
            Ok((chart.system(&arithmetic, self, &images)?, images))
        })?;
        if let Some((system, _)) = &mut found {
            arithmetic.attempt(self.allowance(), || system.simplify(&arithmetic))?;
        }
        Ok(found)
    }

    /// Saturates the equations by the units, and gives the origins of all that were needed so far.
    fn saturate_system(&self, system: &mut System) -> Result<BTreeSet<usize>> {
        let arithmetic = self.arithmetic();
        let is_done = arithmetic.attempt(self.allowance(), || {
            system.simplify(&arithmetic)?;
            while !system.is_contradictory() && system.saturate_only_equation(&arithmetic)? {
                system.simplify(&arithmetic)?;
            }
            Ok(system.equations.len() <= 1)
        })?;
        let mut needed = system.units.relied_on().clone();
        if is_done == Some(true) || system.is_contradictory() {
            return Ok(needed);
        }
        let mut units = system.units.to_vec();
        units.sort_by_key(|(_, origin)| !origin.is_some_and(|origin| needed.contains(&origin)));
        let variables = Variables::new(self.ring, system.variables.clone())?;
        let factors = variables.elements(units.iter().map(|(unit, _)| unit))?;
        let equations = variables.elements(&system.equations)?;
        let completion::Saturated { span, changes, .. } =
            completion::saturate(&Stratum::new(&variables.ring, &equations, &factors))?;
        needed.extend(changes.into_iter().filter_map(|place| units[place].1));
        let sparse = |generator| variables.sparse(&arithmetic, generator);
        system.equations = span.generators.iter().map(sparse).collect();
        Ok(needed)
    }

    /// The places of some factors whose saturation is that by all, the cheapest first.
    pub(crate) fn needed(&self) -> Result<Needed> {
        if let Some(place) = self.factors.iter().position(Polynomial::is_zero) {
            return Ok(Needed::Contradiction(vec![place]));
        }
        let (mut places, mut is_empty) =
            ((0..self.factors.len()).collect::<BTreeSet<usize>>(), false);
        if let Some((mut system, _)) = self.simplified(&[])?
            // With no variable gone, asking the chart would be the whole work done twice.
            && (system.is_contradictory() || !system.substitutions.is_empty())
        {
            places = self.saturate_system(&mut system)?;
            places.extend(self.chart()?.and_then(|chart| chart.basis_factor));
            is_empty = system.is_contradictory();
        }
        let mut places: Vec<usize> = places.into_iter().collect();
        // A factor of many terms of the generators is the likeliest to be a zero divisor.
        let multiples = |factor: &Polynomial<F>| {
            let monomials = self.generators.iter().flat_map(Polynomial::monomials);
            let leading = factor.leading_monomial().filter(|_| !self.is_module());
            monomials
                .filter(|monomial| leading.is_some_and(|own| own.divides(monomial)))
                .count()
        };
        places.sort_by_cached_key(|&place| {
            (
                self.factors[place].terms().len(),
                Reverse(multiples(&self.factors[place])),
            )
        });
        Ok(if is_empty {
            Needed::Contradiction(places)
        } else {
            Needed::Factors(places)
        })
    }
}
