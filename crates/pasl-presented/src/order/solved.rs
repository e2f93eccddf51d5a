//! The search for a term order under which the first term of each law leads.
//!
//! Each order is some preferred first rows, completed by a linear program. A witness against it names
//! three comparisons of which one must go the other way, and each is tried in turn as a constraint.

use std::collections::VecDeque;

use itertools::Itertools;
use pasl_core::{Error, Field, Result};

use super::judge::{Judge, Verdict};
use super::proof::mere_annihilators;
use super::weights::additive;
use super::witness::Violation;
use crate::Presented;
use crate::algebra::Arithmetic;
use crate::linear::{Vector, dot, unit};
use crate::rules::Rules;

/// How many orders are tried from one start, when each fails in a way that another might not.
const ATTEMPTS: usize = 40;

const NO_ORDER: &str = "no term order makes the first term of each law its leading term";

/// The algebra under the first order that is proved, or else the first that is not refuted.
pub(crate) fn solved<F: Field>(arithmetic: &Arithmetic<F>) -> Result<Presented> {
    let rules = &arithmetic.algebra.rules;
    let mut judge = Judge::new(arithmetic);
    let (mut unproved, mut refuted) = (None, None);
    for start in starts(rules) {
        match best_from(&start, arithmetic, &mut judge)? {
            Some(Verdict::Accepted(algebra)) if algebra.is_proved() => return Ok(*algebra),
            Some(Verdict::Accepted(algebra)) => unproved = unproved.or(Some(*algebra)),
            Some(Verdict::Refuted(violation)) => refuted = refuted.or(Some(violation)),
            None => {}
        }
    }
    if let Some(algebra) = unproved {
        return Ok(algebra);
    }
    Err(match judge.witness_against_every_order()? {
        Some(violation) => no_order(rules, &violation),
        None => none_found(rules, refuted.as_deref()),
    })
}

/// First rows to try, the most useful first. An order that starts with the degree is the fastest to
/// compute in. One that counts the mere annihilators early can be proved case by case.
fn starts(rules: &Rules) -> Vec<Vec<Vector>> {
    let degree = |vector: &Vector| dot(&rules.degrees, vector);
    let degree_can_lead = rules
        .exchanges()
        .iter()
        .all(|exchange| degree(exchange) == 0)
        && rules.drops().iter().all(|drop| degree(drop) >= 0);
    let by_degree = Vec::from_iter(degree_can_lead.then(|| rules.degrees.clone()));
    let counts = mere_annihilators(rules).map(|generator| unit(rules.len(), generator));
    let counts: Vec<Vector> = counts.collect();
    let both = [by_degree.clone(), counts.clone()].concat();
    [by_degree, both, counts, Vec::new()]
        .into_iter()
        .unique()
        .collect()
}

/// The first order with this start that is accepted; or else the witness against the first one tried;
/// or nothing, if no weights fit. A witness that refutes every order is an error.
fn best_from<F: Field>(
    start: &[Vector],
    arithmetic: &Arithmetic<F>,
    judge: &mut Judge<F>,
) -> Result<Option<Verdict>> {
    let (rules, budget) = (&arithmetic.algebra.rules, arithmetic.ring.budget());
    // Each entry lists differences of monomials that an order is to make positive.
    let mut waiting = VecDeque::from([Vec::new()]);
    let (mut attempts, mut refuted) = (0, None);
    while let Some(rising) = waiting.pop_front().filter(|_| attempts < ATTEMPTS) {
        let Some(order) = additive(rules, start, &rising, budget)? else {
            continue;
        };
        attempts += 1;
        let violation = match judge.verdict(&order)? {
            Verdict::Refuted(violation) => violation,
            accepted => return Ok(Some(accepted)),
        };
        if violation.is_forced || has_only_additive_orders(rules) {
            return Err(no_order(rules, &violation));
        }
        waiting.extend(
            violation
                .remedies()
                .map(|remedy| [rising.clone(), vec![remedy]].concat()),
        );
        refuted.get_or_insert(violation);
    }
    Ok(refuted.map(Verdict::Refuted))
}

/// If no law is 0, a term order makes the standard monomials an ordered monoid, so additive weights
/// give it. The orders tried use all such weights, and so fail only where every order does.
fn has_only_additive_orders(rules: &Rules) -> bool {
    rules.zeros().next().is_none()
}

fn no_order(rules: &Rules, violation: &Violation) -> Error {
    Error::Invalid(format!(
        "{NO_ORDER}. For one order, {}",
        violation.describe(rules)
    ))
}

/// The refusal when no order was accepted, and no witness refutes them all.
fn none_found(rules: &Rules, refuted: Option<&Violation>) -> Error {
    if has_only_additive_orders(rules) {
        return Error::Invalid(format!(
            "{NO_ORDER}: by ATO-1 and ATO-2 there would be positive weights that each left side shares with \
             its first term, and under which the other terms weigh less; there are none"
        ));
    }
    let example = refuted.map(|violation| {
        format!(
            " Under the first order tried, {}.",
            violation.describe(rules)
        )
    });
    Error::Unproved(format!(
        "cannot prove that there is a term order: no weights were found that make each law's first term lead.{} \
         The algebra may be valid all the same: give it weights",
        example.unwrap_or_default()
    ))
}
