//! From the store at the end of a completion to its outcome.

use pasl_core::{Monomial, Result};

use crate::harvest::Harvest;
use crate::index::Index;
use crate::pairs::{pairs, reducers, rows};
use crate::parallel::sort_by;
use crate::plan::{Plan, Recipe};
use crate::store::Store;
use crate::trace::{Step, Trace};
use crate::{Basis, Settings, Wanted};

/// A step came to this degree, which the layout does not hold.
pub(crate) struct Outgrown(pub(crate) u64);

/// Fills in what is wanted of an outcome, given the steps that were kept.
pub(crate) fn finish<const W: usize>(
    mut store: Store<'_, W>,
    mut steps: Vec<Step>,
    mut outcome: Basis,
    settings: &Settings<'_>,
) -> Result<Result<Basis, Outgrown>> {
    let mut leading: Vec<Option<Monomial>> = vec![None; store.len()];
    let mut basis: Vec<usize> = store.minimal().collect();
    for &element in &basis {
        leading[element] = Some(store.layout.unpack(store.leading(element))?);
    }
    sort_by(&mut basis, &|left, right| {
        leading[left].cmp(&leading[right])
    });
    outcome.leading_monomials = basis
        .iter()
        .filter_map(|&own| leading[own].take())
        .collect();
    if settings.wanted == Wanted::LeadingMonomials {
        return Ok(Ok(outcome));
    }
    let is_traced = settings.wanted == Wanted::Trace;
    steps.extend(interreduce(&mut store, &mut basis, is_traced)?);
    if is_traced {
        let mut criterion = None;
        if settings
            .needs_criterion
            .map_or(Ok(true), |needs| needs(&outcome))?
        {
            let (reducers, mut rows) = pairs_of_basis(&store, &basis)?;
            let degree = rows
                .iter()
                .fold(0, |most, row| store.layout.degree(row.1).max(most));
            if degree > store.layout.max_degree {
                return Ok(Err(Outgrown(degree)));
            }
            rows.extend((0..store.inputs).map(|input| (input, store.leading(input))));
            let plan = Plan::new(&store, &rows, &|monomial| reducers.first_divisor(monomial))?;
            criterion = Some(plan.shape);
        }
        let lengths = store
            .elements
            .iter()
            .map(|own| own.coefficients.len())
            .collect();
        outcome.trace = Trace {
            lengths,
            steps,
            basis: basis.clone(),
            criterion,
        };
        outcome.trace.prune();
    }
    outcome.elements = store.into_polynomials(&basis, is_traced)?;
    Ok(Ok(outcome))
}

/// The reducers and the rows that show some minimal elements to be a basis.
fn pairs_of_basis<'a, const W: usize>(
    store: &Store<'a, W>,
    basis: &[usize],
) -> Result<(Index<'a, W>, Vec<Recipe<W>>)> {
    let (mut ages, reducers) = (vec![0; store.len()], reducers(store, basis));
    basis
        .iter()
        .zip(0..)
        .for_each(|(&element, age)| ages[element] = age);
    let pairs = pairs(store, &store.index(basis), 0)?;
    let rows = rows(store, &pairs, &reducers, &ages)?;
    Ok((reducers, rows))
}

/// Puts reduced elements in the places of those of a minimal basis that are not.
fn interreduce<const W: usize>(
    store: &mut Store<'_, W>,
    basis: &mut [usize],
    is_traced: bool,
) -> Result<Option<Step>> {
    let index = reducers(store, basis);
    let unreduced = store.with_reducible_tails(basis, &index)?;
    if unreduced.is_empty() {
        return Ok(None);
    }
    let rows: Vec<Recipe<W>> = unreduced
        .iter()
        .map(|&own| (own, store.leading(own)))
        .collect();
    let mut plan = Plan::new(store, &rows, &|monomial| index.first_divisor(monomial))?;
    plan.report(store);
    let tails = match store.words {
        Some(field) => plan.matrix(store).packed_tails(field, store.budget())?,
        None => plan
            .matrix(store)
            .reduced_tails(store.ring.field(), store.budget())?,
    };
    let leading: Vec<u32> = plan.shape.rows.iter().map(|row| row.leading).collect();
    let mut replacements = unreduced.into_iter().zip(store.len()..).peekable();
    for element in basis {
        if let Some((old, new)) = replacements.next_if(|own| own.0 == *element) {
            *element = new;
            if !is_traced {
                store.elements[old].release();
            }
        }
    }
    let harvest = Harvest::of_tails(tails, &leading, plan.shape.width);
    if is_traced {
        plan.shape.reap(&harvest, store.len());
    }
    store.push(harvest, &plan.monomials);
    Ok(Some(plan.shape).filter(|_| is_traced))
}
