//! Universal bases, the test for a basis, and what any algebra needs for its Hilbert series.

use std::sync::Arc;
use std::time::Duration;

use pasl_core::{Error, Field, Polynomial, Result, Ring, Structure};
use pasl_gb::UniversalBasis;
use pasl_gb::reference::{Failure, Reference};
use pasl_lt::{LeadingTerms, MonomialIdeal};

use crate::shortcuts::DownSet;
use crate::{Ideal, Options, Strategy};

/// How long pairs are reduced one by one before the engine is asked whether any of them fails.
const TURN: Duration = Duration::from_millis(200);

/// A basis for every term order and algebra of leading terms: a down-set of minors or brackets as
/// it stands, and otherwise the result of [`pasl_gb::universal_basis`].
pub fn universal_basis<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<UniversalBasis<F>> {
    let generators = ideal.generators(ring)?;
    if !options.forbids_shortcuts
        && let Some(down_set) = DownSet::recognise(ring, &generators)?
    {
        return Ok(UniversalBasis::of_monomials(
            ring,
            down_set.into_members(),
            &options.completion,
        ));
    }
    pasl_gb::universal_basis(ring, &generators, &options.completion)
}

/// Why the elements are not a basis of the ideal that they generate, unless they are one.
///
/// `leading_terms` builds the algebra of leading terms, as [`generic`](crate::generic) and
/// [`discrete`](crate::discrete) do. Pairs above the options' degree are not looked at.
pub fn check_basis<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    leading_terms: impl Fn(&Ring<F>) -> Result<Arc<dyn LeadingTerms>>,
    options: &Options,
) -> Result<Option<Failure<F>>> {
    let max_degree = options.completion.max_degree();
    let by_pairs = |ring: &Ring<F>| {
        let reference = Reference::new(ring, leading_terms(ring)?);
        reference
            .with_max_degree(max_degree.unwrap_or(u64::MAX))
            .check(elements)
    };
    if max_degree.is_none() {
        match by_pairs(&ring.with_budget(ring.budget().slice(TURN))) {
            Err(Error::Cancelled) => ring.budget().check_now()?,
            outcome => return outcome,
        }
        let terms = leading_terms(ring)?;
        let basis = crate::groebner_basis(ring, &Ideal::new(elements.to_vec()), options)?;
        let needed = basis
            .leading_ideal()
            .monomials()
            .relative_to(terms.clone(), None)?;
        let leading = elements
            .iter()
            .filter_map(|element| element.leading_monomial().cloned());
        if MonomialIdeal::new(terms, leading)?.generators() == needed.generators() {
            return Ok(None);
        }
    }
    by_pairs(ring)
}

type Lifted<F> = (Ring<F>, Vec<Polynomial<F>>);

/// The problem in the polynomial ring on a general algebra's generators, if its series is to be
/// found there: on request, or because the filtration by degree needs an order that is graded.
pub(crate) fn lift_for_series<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Option<Lifted<F>>> {
    let algebra = match ring.algebra().structure() {
        Structure::Module(module) => module.algebra(),
        _ => ring.algebra(),
    };
    if !matches!(algebra.structure(), Structure::General) {
        return Ok(None);
    }
    let is_requested = options.strategy == Strategy::Ambient;
    let variables = algebra.generators(ring.budget())?;
    if !is_requested
        && variables
            .iter()
            .all(|variable| variable.get(0) == algebra.degree(variable))
    {
        return Ok(None);
    }
    let (free, lifted) = pasl_presented::lift(ring, generators)?;
    let is_needed = !lifted.iter().all(|element| free.is_homogeneous(element));
    Ok((is_requested || is_needed).then_some((free, lifted)))
}
