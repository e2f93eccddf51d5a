//! Equations that are linear in the brackets of a Grassmannian, with polynomials as coefficients.
//! The support minors of a MinRank problem are such.
//!
//! With no regard to the laws, they present a module N over the polynomials, and their solutions in
//! projective space are Proj Sym N. Its basis needs no product of two brackets. If N has finite
//! length and one linear form generates it over the powers of another, then those solutions are the
//! roots of a polynomial. If the roots are simple and obey the laws, they are the system's.

use std::sync::Arc;

use pasl_core::{Ambient, Field, FreeModule, Polynomial, PrimeField, Result, Ring, Symbol};

use super::arithmetic::Arithmetic;
use super::points::{Multiplication, Points};
use super::staircase::Staircase;
use crate::Form;
use crate::proof::satisfies_laws_and;
use crate::system::{System, free};

/// The pairs of a chart and a form that are tried.
const ATTEMPTS: usize = 3;

/// The free module on the brackets, over the other coordinates.
pub(crate) struct Bilinear<'a, F: Field> {
    system: &'a System,
    space: Ambient<F>,
    /// The affine coordinates, as scalars.
    variables: Vec<pasl_core::Monomial>,
}

impl<'a, F: Field> Bilinear<'a, F> {
    /// The module, if the system is of this kind and has enough equations for N to be finite.
    pub(crate) fn new(system: &'a System, field: F) -> Result<Option<Self>> {
        let [brackets] = &system.groups[..] else {
            return Ok(None);
        };
        let is_linear = |(_, powers): &(_, Vec<(usize, u64)>)| {
            let own = powers.iter().filter(|(place, _)| brackets.contains(place));
            own.map(|(_, exponent)| exponent).sum::<u64>() == 1
        };
        if system.forbids_tables
            || system.affine().is_empty()
            || system.equations.len() < brackets.len() + system.affine().len() - 1
            || !system
                .equations
                .iter()
                .flat_map(|own| &own.terms)
                .all(is_linear)
        {
            return Ok(None);
        }
        let symbols: &[Symbol] = &system.symbols[system.affine()];
        let scalars = Arc::new(free(symbols.iter().cloned())?);
        let variables = symbols.iter().map(|symbol| {
            let variable = Ring::from_shared(scalars.clone(), field.clone()).generator(symbol)?;
            Ok(variable.into_terms().remove(0).0)
        });
        let variables = variables.collect::<Result<_>>()?;
        let module = FreeModule::term_over_position(scalars, &vec![0; brackets.len()])?;
        let space = Ambient::new(&system.ring.with_field(field).with_algebra(Arc::new(module)));
        Ok(Some(Self {
            system,
            space,
            variables,
        }))
    }

    pub(crate) fn ring(&self) -> &Ring<F> {
        &self.space.ring
    }

    pub(crate) fn generators(&self) -> Result<Vec<Polynomial<F>>> {
        self.system
            .equations
            .iter()
            .map(|form| self.element(form))
            .collect()
    }

    /// A form that is linear in the brackets as a vector, or one without any as a scalar.
    fn element(&self, form: &Form) -> Result<Polynomial<F>> {
        let (field, first) = (self.ring().field(), self.system.affine().start);
        let mut terms = Vec::with_capacity(form.terms.len());
        for (value, powers) in &form.terms {
            self.ring().budget().check()?;
            let (mut scalar, mut position) = (self.space.scalars.algebra().one(), None);
            for &(place, exponent) in powers {
                match place.checked_sub(first) {
                    Some(variable) => {
                        scalar = scalar.product(&self.variables[variable].power(exponent)?)?
                    }
                    None => position = Some(place),
                }
            }
            let monomial = match position {
                Some(_) => self.space.join(&scalar, position)?,
                None => scalar,
            };
            terms.push((monomial, field.fraction(&value.clone().into())?));
        }
        Ok(Polynomial::from_terms(field, terms))
    }
}

impl Bilinear<'_, PrimeField> {
    /// All the solutions, unless this method does not prove them. A `model` fixes the chart and the form.
    pub(crate) fn solve(
        &self,
        arithmetic: &Arithmetic,
        model: Option<&Points>,
    ) -> Result<Option<Vec<Points>>> {
        let (system, random) = (self.system, &mut fastrand::Rng::with_seed(0));
        let basis = pasl_gb::groebner_basis(self.ring(), &self.generators()?, &system.options())?;
        if basis.status().is_truncated {
            return Ok(None);
        }
        let Ok(staircase) = Staircase::new(basis)? else {
            return Ok(None);
        };
        if staircase.monomials.is_empty() {
            return Ok(Some(Vec::new()));
        }
        // The last variable has the most unit rows.
        let (brackets, variables) = (
            Vec::from_iter(system.groups[0].clone()),
            Vec::from_iter(system.affine().rev()),
        );
        for attempt in 0..if model.is_some() { 1 } else { ATTEMPTS } {
            let (chart, form) = match model {
                Some(model) => (model.chart[0].clone(), model.form.clone()),
                None => (
                    Form::linear(&brackets, attempt, random),
                    Form::linear(&variables, attempt.saturating_sub(1) * 3, random),
                ),
            };
            let one = self.element(&chart)?;
            let coordinate = |place: usize| match self.element(&Form::coordinate(place))? {
                bracket if place < brackets.len() => Ok(bracket),
                variable => self.space.times(&variable, &one),
            };
            let elements = (0..system.coordinates.len())
                .map(coordinate)
                .chain([Ok(one.clone())]);
            let algebra = Multiplication {
                rows: staircase.rows(&self.element(&form)?)?,
                vectors: staircase.vectors(&elements.collect::<Result<Vec<_>>>()?)?,
            };
            if let Some(points) =
                Points::generated_by(arithmetic, &[chart], &form, &algebra, random)?
            {
                let are_all =
                    points.are_simple() && satisfies_laws_and(system, &[], arithmetic, &points)?;
                return Ok(are_all.then(|| vec![points]));
            }
        }
        Ok(None)
    }
}
