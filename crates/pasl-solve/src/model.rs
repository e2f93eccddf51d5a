//! The solutions in one chart, as the zeros of an ideal in whichever ring completes it fastest.
//!
//! As a rule that is the system's own ring. A bracket that must not vanish leaves a polynomial ring
//! in its neighbours, and any other such factor may get a variable for its inverse.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring, Structure, Symbol};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};

use crate::form::Powers;
use crate::system::{chart_equations, free, require_whole, with_variables};
use crate::{Form, System};

/// How the factors that must not vanish enter a model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Opening {
    /// Whether each form of the chart is one of the factors, so that no solution lies outside it.
    pub(crate) has_chart: bool,
    /// The places of the factors that get an inverse.
    pub(crate) inverted: Vec<usize>,
}

#[derive(Clone)]
pub(crate) struct Model<'a, F: Field> {
    system: &'a System,
    pub(crate) ring: Ring<F>,
    /// The value of each coordinate.
    pub(crate) coordinates: Vec<Polynomial<F>>,
    pub(crate) generators: Vec<Polynomial<F>>,
    /// Whether dividing an equation by some factors lowered its degree.
    pub(crate) has_fractions: bool,
}

impl<'a, F: Field> Model<'a, F> {
    /// The model in which each form of the chart is 1.
    pub(crate) fn new(
        system: &'a System,
        field: F,
        chart: &[Form],
        opening: &Opening,
    ) -> Result<Self> {
        let inverses = Vec::from_iter(
            (opening.inverted.iter()).map(|place| Symbol::Name(format!("1/{place}"))),
        );
        let base = match (chart, opening.has_chart) {
            ([form], true) => form.as_coordinate(),
            _ => None,
        };
        let is_variable = |&place: &usize| {
            base.is_none_or(|base| {
                system.affine().contains(&place) || system.distance(base, place) == 1
            })
        };
        let variables = Vec::from_iter((0..system.coordinates.len()).filter(is_variable));
        let own = system.ring.algebra();
        let algebra: Arc<dyn Algebra> = match own.structure() {
            _ if base.is_none() && inverses.is_empty() => own.clone(),
            structure if base.is_some() || matches!(structure, Structure::Polynomial) => {
                let symbols = variables.iter().map(|&place| system.symbols[place].clone());
                Arc::new(free(inverses.iter().cloned().chain(symbols))?)
            }
            _ => with_variables(own.clone(), inverses.clone())?,
        };
        let ring = system.ring.with_field(field).with_algebra(algebra);
        let mut model = Self {
            system,
            coordinates: vec![ring.one(); system.coordinates.len()],
            ring,
            generators: Vec::new(),
            has_fractions: false,
        };
        for place in variables {
            model.coordinates[place] = match model.is_plain() {
                true => model.ring.monomial(system.coordinates[place].clone()),
                false => model.ring.generator(&system.symbols[place])?,
            };
        }
        if let Some(base) = base {
            let exchanges = system
                .exchanges(base)
                .sorted_by_key(|(place, _)| system.distance(base, *place));
            for (place, value) in exchanges {
                model.coordinates[place] = model.element(&value)?;
            }
        }
        let chart = chart_equations(chart);
        let equations = system.equations.iter().chain(&chart);
        model.generators = equations.map(|form| model.element(form)).try_collect()?;
        model.invert(&opening.inverted, &inverses)?;
        Ok(model)
    }

    /// Whether the ring is the system's own.
    pub(crate) fn is_plain(&self) -> bool {
        Arc::ptr_eq(self.ring.algebra(), self.system.ring.algebra())
    }

    /// The value of a form. In the system's own ring it must be in standard monomials.
    pub(crate) fn element(&self, form: &Form) -> Result<Polynomial<F>> {
        let ring = &self.ring;
        if self.is_plain() {
            return self.system.element(ring, form);
        }
        let term = |(value, powers): &(pasl_core::BigInt, Powers)| {
            let constant = ring.constant(ring.field().fraction(&value.clone().into())?);
            powers
                .iter()
                .try_fold(constant, |product, &(place, exponent)| {
                    ring.multiply(&product, &ring.power(&self.coordinates[place], exponent)?)
                })
        };
        Ok(ring.sum(form.terms.iter().map(term).collect::<Result<Vec<_>>>()?))
    }

    pub(crate) fn basis(&self) -> Result<GroebnerBasis<F>> {
        let basis = groebner_basis(&self.ring, &self.generators, &self.system.options())?;
        require_whole(basis.status().is_truncated).map(|()| basis)
    }

    /// Defines the inverses, and puts back any denominators that were cleared from an equation. As
    /// the inverses are units, the ideal is the same either way.
    fn invert(&mut self, places: &[usize], symbols: &[Symbol]) -> Result<()> {
        let ring = &self.ring;
        let factors: Vec<_> = places
            .iter()
            .map(|&place| self.element(&self.system.nonzero[place]))
            .try_collect()?;
        let inverses: Vec<_> = symbols
            .iter()
            .map(|symbol| ring.generator(symbol))
            .try_collect()?;
        let definition =
            |(factor, inverse)| Ok(ring.subtract(&ring.multiply(factor, inverse)?, &ring.one()));
        let definitions = factors
            .iter()
            .zip(&inverses)
            .map(definition)
            .collect::<Result<Vec<_>>>()?;
        let candidates = self.denominators(&factors)?;
        if !candidates.is_empty() {
            let relations = groebner_basis(ring, &definitions, &Options::default())?;
            let quotient = |(equation, denominator): &(usize, Vec<usize>)| {
                let multiply = |product, &place: &usize| ring.multiply(&product, &inverses[place]);
                denominator
                    .iter()
                    .try_fold(self.generators[*equation].clone(), multiply)
            };
            let quotients: Vec<_> = candidates.iter().map(quotient).try_collect()?;
            for ((equation, _), quotient) in
                candidates.iter().zip(relations.remainders(&quotients)?)
            {
                if ring.degree(&quotient) < ring.degree(&self.generators[*equation]) {
                    (self.generators[*equation], self.has_fractions) = (quotient, true);
                }
            }
        }
        self.generators.extend(definitions);
        Ok(())
    }

    /// Each equation that may be a derivative of a sum of the factors' logarithms, times some of the
    /// factors, with the places of those. They are the ones that have the variable, and the equation
    /// has nearly the degree of their product in it.
    pub(crate) fn denominators(
        &self,
        factors: &[Polynomial<F>],
    ) -> Result<Vec<(usize, Vec<usize>)>> {
        let (algebra, mut candidates) = (self.ring.algebra(), Vec::new());
        if factors.is_empty() || !matches!(algebra.structure(), Structure::Polynomial) {
            return Ok(candidates);
        }
        let degrees = |element: &Polynomial<F>| {
            let powers = element
                .monomials()
                .flat_map(|monomial| algebra.factors(monomial));
            powers.into_grouping_map().max()
        };
        let [of_factors, of_equations] =
            [factors, &self.generators].map(|all| all.iter().map(degrees).collect_vec());
        for variable in algebra.generators(self.ring.budget())? {
            let degree = |own: &std::collections::HashMap<Monomial, u64>| {
                own.get(&variable).copied().unwrap_or(0)
            };
            let total: u64 = of_factors.iter().map(degree).sum();
            let denominator = of_factors
                .iter()
                .positions(|own| degree(own) > 0)
                .collect_vec();
            let is_near = |own: &_| total > 1 && degree(own).abs_diff(total) <= 1;
            candidates.extend(
                of_equations
                    .iter()
                    .positions(is_near)
                    .map(|place| (place, denominator.clone())),
            );
        }
        Ok(candidates.into_iter().unique().collect())
    }
}
