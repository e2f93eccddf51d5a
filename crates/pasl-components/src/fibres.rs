//! An ideal as finitely many points over the field of some independent variables.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring, Symbol};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};
use pasl_strata::Stratum;

use crate::ordinary::Ordinary;

/// The ideal that a basis generates over the fractions in the `parameters`.
pub(crate) struct Fibres<F: Field> {
    /// For each variable, whether it is a parameter.
    pub(crate) parameters: Vec<bool>,
    /// A basis over the fractions, and at each value of the parameters where no initial is 0.
    pub(crate) elements: Vec<Polynomial<F>>,
    /// The leading coefficients of the elements, which are polynomials in the parameters.
    pub(crate) initials: Vec<Polynomial<F>>,
    /// The number of points, with multiplicity.
    pub(crate) length: usize,
}

/// A greatest set of variables that holds the support of no leading monomial, with late variables
/// preferred. The ideal must have this dimension.
pub(crate) fn independent<F: Field>(
    ordinary: &Ordinary<F>,
    basis: &GroebnerBasis<F>,
    dimension: usize,
) -> Result<Vec<bool>> {
    fn extend<F: Field>(
        ordinary: &Ordinary<F>,
        supports: &[Vec<usize>],
        mut is_free: Vec<bool>,
        mut is_kept: Vec<bool>,
        spare: usize,
    ) -> Result<Option<Vec<bool>>> {
        ordinary.ring.budget().check()?;
        let within = supports
            .iter()
            .filter(|support| support.iter().all(|&own| is_free[own]));
        let choices = |support: &Vec<usize>| {
            support
                .iter()
                .copied()
                .filter(|&own| !is_kept[own])
                .collect_vec()
        };
        let Some(choices) = within.map(choices).min_by_key(Vec::len) else {
            return Ok(Some(is_free));
        };
        for variable in choices.into_iter().filter(|_| spare > 0) {
            is_free[variable] = false;
            if let Some(found) = extend(
                ordinary,
                supports,
                is_free.clone(),
                is_kept.clone(),
                spare - 1,
            )? {
                return Ok(Some(found));
            }
            (is_free[variable], is_kept[variable]) = (true, true);
        }
        Ok(None)
    }
    let leading = basis
        .elements()
        .iter()
        .filter_map(Polynomial::leading_monomial);
    let support = |monomial| {
        ordinary
            .algebra
            .exponents(monomial)
            .iter()
            .positions(|&own| own > 0)
            .collect_vec()
    };
    let (supports, count) = (
        leading.map(support).unique().collect_vec(),
        ordinary.count(),
    );
    let found = extend(
        ordinary,
        &supports,
        vec![true; count],
        vec![false; count],
        count - dimension,
    )?;
    Ok(found.expect("the dimension is that of the leading monomials"))
}

/// The order that compares the other variables by grevlex before it looks at the parameters.
fn block_order(parameters: &[bool]) -> PolynomialOrder {
    let row = |last: usize| {
        let weight =
            |(variable, is_parameter): (usize, &bool)| i64::from(variable <= last && !is_parameter);
        parameters.iter().enumerate().map(weight).collect()
    };
    let others = parameters.iter().positions(|is_parameter| !is_parameter);
    PolynomialOrder::Weights(others.rev().map(row).collect())
}

impl<F: Field> Fibres<F> {
    /// The parameters must leave finitely many points, which may be none.
    pub(crate) fn new(
        ordinary: &Ordinary<F>,
        basis: &GroebnerBasis<F>,
        parameters: Vec<bool>,
    ) -> Result<Self> {
        let (ring, algebra) = (&ordinary.ring, &ordinary.algebra);
        let part = |exponents: &[u64], of_parameters: bool| {
            let both = exponents.iter().zip(&parameters);
            both.map(|(&exponent, &own)| if own == of_parameters { exponent } else { 0 })
                .collect_vec()
        };
        let leading = basis
            .elements()
            .iter()
            .filter_map(Polynomial::leading_monomial);
        let mut leading = leading.map(|own| algebra.exponents(own)).collect_vec();
        let (mut elements, mut initials) = (basis.elements().to_vec(), Vec::new());
        // If no leading monomial has a parameter, the quotient is free over them as it stands.
        if leading.iter().any(|own| part(own, false) != *own) {
            let blocks = ordinary.with_order(block_order(&parameters))?;
            let found = blocks.basis(&ordinary.moved(basis.elements(), &blocks)?)?;
            (leading, elements) = (Vec::new(), Vec::new());
            // The elements ascend, so a divisor comes first, and with the least initial.
            for element in found.elements() {
                let mut terms = element
                    .terms()
                    .map(|(own, value)| (blocks.algebra.exponents(own), value))
                    .peekable();
                let top = terms
                    .peek()
                    .map(|term| part(&term.0, false))
                    .unwrap_or_default();
                if leading
                    .iter()
                    .any(|other| other.iter().zip(&top).all(|(other, own)| other <= own))
                {
                    continue;
                }
                let initial = terms.take_while(|term| part(&term.0, false) == top);
                initials.push(
                    ordinary
                        .element(initial.map(|(own, value)| (part(&own, true), value.clone())))?,
                );
                elements.extend(blocks.moved(std::slice::from_ref(element), ordinary)?);
                leading.push(top);
            }
        }
        let staircase = leading
            .iter()
            .map(|own| Ok(ring.monomial(algebra.monomial(own)?)));
        let staircase: Vec<Polynomial<F>> = staircase.collect::<Result<_>>()?;
        let length = pasl_gb::hilbert_series(ring, &staircase, &Options::default())?
            .series
            .degree();
        Ok(Self {
            length: usize::try_from(length.to_integer()).unwrap_or(usize::MAX),
            parameters,
            elements,
            initials,
        })
    }

    /// The polynomials of the ring that lie in the ideal over the fractions: the primary components
    /// on which the parameters are independent.
    pub(crate) fn contraction(
        &self,
        ordinary: &Ordinary<F>,
        basis: &GroebnerBasis<F>,
    ) -> Result<GroebnerBasis<F>> {
        let mut factors = Vec::new();
        for initial in &self.initials {
            factors.extend(
                ordinary
                    .factors(initial)?
                    .into_iter()
                    .map(|(factor, _)| factor),
            );
        }
        let factors = factors
            .into_iter()
            .unique()
            .sorted_by_key(|own| own.terms().len())
            .collect_vec();
        match factors.is_empty() {
            true => Ok(basis.clone()),
            false => Stratum::new(&ordinary.ring, basis.elements(), &factors).basis(),
        }
    }
}

/// The least polynomial in the parameters and an element that lies in an ideal, which must be its
/// own contraction. It is in a ring with the same variables and then one more, for the element.
pub(crate) fn minimal_polynomial<F: Field>(
    ordinary: &Ordinary<F>,
    generators: &[Polynomial<F>],
    parameters: &[bool],
    element: &Polynomial<F>,
) -> Result<(Ordinary<F>, Polynomial<F>)> {
    let weights = parameters
        .iter()
        .map(|&own| i64::from(!own))
        .chain([0])
        .collect();
    let name = Symbol::Name("the element".into());
    let symbols = [ordinary.algebra.variables(), std::slice::from_ref(&name)].concat();
    let algebra =
        PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Weights(vec![weights]))?;
    let wider = Ordinary::on(&ordinary.ring, Arc::new(algebra));
    let ring: &Ring<F> = &wider.ring;
    let mut graph = ordinary.moved(
        &[generators, std::slice::from_ref(element)].concat(),
        &wider,
    )?;
    let last = graph.len() - 1;
    graph[last] = ring.subtract(&graph[last], &ring.generator(&name)?);
    let basis = groebner_basis(ring, &graph, &Options::default())?;
    let least = basis.elements()[0].clone();
    Ok((wider, least))
}
