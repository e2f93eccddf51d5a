//! Finding the term order, and judging it.
//!
//! An order is rows of weights ([`weights`]), with ties broken lexicographically. It is accepted on
//! a [`proof`] of ATO-2, and refused on a [`witness`].

mod proof;
mod separation;
mod weights;
mod witness;

use std::collections::VecDeque;

use pasl_core::{Error, Field, Result, limits};
pub(crate) use weights::rewriting;

use self::proof::{Prover, mere_annihilators};
use self::weights::{additive, independent, sign, total_sign};
use self::witness::{Search, Violation, search};
use crate::Presented;
use crate::algebra::{Arithmetic, Proof};
use crate::linear::{Vector, difference, dot, sides, unit};
use crate::rules::Rules;

/// How many orders are tried from one start, when each fails in a way that another might not.
const ATTEMPTS: usize = 40;

const NO_ORDER: &str = "no term order makes the first term of each law its leading term";

enum Verdict {
    /// Proved, or not refuted.
    Accepted(Box<Presented>),
    Refuted(Box<Violation>),
}

/// The algebra under the user's weights.
pub(crate) fn given<F: Field>(arithmetic: &Arithmetic<F>, rows: &[Vector]) -> Result<Presented> {
    let (mut rules, budget) = (arithmetic.algebra.rules.clone(), arithmetic.ring.budget());
    let len = rules.len();
    for (number, row) in (1..).zip(rows) {
        if row.len() != len {
            let found = row.len();
            return Err(Error::Invalid(format!(
                "row {number} of the weights has {found} entries for {len} generators"
            )));
        }
        row.iter().try_for_each(|weight| {
            limits::require("a weight", weight.unsigned_abs().into(), limits::DEGREE)
        })?;
    }
    if let Some(generator) = (0..len).find(|&index| sign(rows, &unit(len, index)).is_lt()) {
        let symbol = &rules.symbols[generator];
        return Err(Error::Invalid(format!(
            "the weights are no term order: ATO-1 fails, as {symbol} < 1"
        )));
    }
    for law in &mut rules.laws {
        law.right
            .sort_by(|one, other| sign(rows, &difference(&other.1, &one.1)));
    }
    let order = match additive(&rules, rows, &[], budget)? {
        Some(order) => order,
        None => independent(len, rows.iter().chain([&rules.degrees]).cloned(), budget)?,
    };
    for law in &mut rules.laws {
        law.right
            .sort_by(|one, other| total_sign(&order, &difference(&other.1, &one.1)));
    }
    match judge(arithmetic, &rules, order)? {
        Verdict::Accepted(algebra) => Ok(*algebra),
        Verdict::Refuted(violation) => Err(Error::Invalid(format!(
            "the weights give no term order: {}",
            violation.describe(&rules)
        ))),
    }
}

/// The algebra under weights that make each law's first term lead.
pub(crate) fn solved<F: Field>(arithmetic: &Arithmetic<F>) -> Result<Presented> {
    let (rules, budget) = (&arithmetic.algebra.rules, arithmetic.ring.budget());
    let is_filtered = rules
        .exchanges()
        .iter()
        .all(|exchange| dot(&rules.degrees, exchange) == 0)
        && rules
            .drops()
            .iter()
            .all(|drop| dot(&rules.degrees, drop) >= 0);
    let by_degree: Vec<Vector> = is_filtered
        .then(|| rules.degrees.clone())
        .into_iter()
        .collect();
    let counts: Vec<Vector> = mere_annihilators(rules)
        .map(|generator| unit(rules.len(), generator))
        .collect();
    let mut starts = vec![
        by_degree.clone(),
        [by_degree.clone(), counts.clone()].concat(),
        counts,
        Vec::new(),
    ];
    starts = itertools::Itertools::unique(starts.into_iter()).collect();
    // If no law is 0, the monomials form an ordered monoid, so every term order has additive weights.
    let needs_weights = rules.zeros().next().is_none();
    let (mut unproved, mut refuted) = (None, None);
    for start in starts {
        let (mut waiting, mut attempts) = (VecDeque::from([Vec::new()]), 0);
        while let Some(rising) = waiting.pop_front().filter(|_| attempts < ATTEMPTS) {
            let Some(order) = additive(rules, &start, &rising, budget)? else {
                continue;
            };
            attempts += 1;
            match judge(arithmetic, rules, order)? {
                Verdict::Accepted(algebra) if algebra.is_proved() => return Ok(*algebra),
                Verdict::Accepted(algebra) => {
                    unproved.get_or_insert(*algebra);
                    break;
                }
                Verdict::Refuted(violation) if needs_weights || violation.is_forced => {
                    return Err(no_order(rules, &violation));
                }
                Verdict::Refuted(violation) => {
                    waiting.extend(
                        violation
                            .remedies()
                            .map(|remedy| [rising.clone(), vec![remedy]].concat()),
                    );
                    refuted.get_or_insert(violation);
                }
            }
        }
    }
    if let Some(algebra) = unproved {
        return Ok(algebra);
    }
    if let Search::Found(violation) =
        search(arithmetic, rules, std::slice::from_ref(&rules.degrees), &[])?
        && violation.is_forced
    {
        return Err(no_order(rules, &violation));
    }
    if needs_weights {
        return Err(Error::Invalid(format!(
            "{NO_ORDER}: by ATO-1 and ATO-2 there would be positive weights that each left side shares with \
             its first term, and under which the other terms weigh less; there are none"
        )));
    }
    let example = refuted.map(|violation| {
        format!(
            " Under the first order tried, {}.",
            violation.describe(rules)
        )
    });
    Err(Error::Unproved(format!(
        "cannot prove that there is a term order: no weights were found that make each law's first term lead.{} \
         The algebra may be valid all the same: give it weights",
        example.unwrap_or_default()
    )))
}

fn no_order(rules: &Rules, violation: &Violation) -> Error {
    Error::Invalid(format!(
        "{NO_ORDER}. For one order, {}",
        violation.describe(rules)
    ))
}

/// Judges an order, under which the first term of each of the `rules` leads.
fn judge<F: Field>(
    arithmetic: &Arithmetic<F>,
    rules: &Rules,
    order: Vec<Vector>,
) -> Result<Verdict> {
    let (field, budget) = (arithmetic.ring.field(), arithmetic.ring.budget());
    let mut prover = Prover::new(field, budget);
    // The weights of a left side matter to rewriting alone, so others may stand in for them.
    let mut usable = rewriting(rules, &order, budget)?;
    if usable.is_none()
        && let Some(rows) = prover.additive_form(rules, &order)?
    {
        usable = rewriting(rules, &rows, budget)?;
    }
    let order = usable.as_ref().unwrap_or(&order);
    let mut proof = if usable.is_some() {
        prover.prove(rules, order)?
    } else {
        Proof::None
    };
    if proof == Proof::None {
        match search(arithmetic, rules, order, &prover.suspects)? {
            Search::Found(violation) => return Ok(Verdict::Refuted(violation)),
            Search::Exhausted => proof = Proof::Cases,
            Search::Inconclusive => {}
        }
    }
    if let Some(tie) = prover.tie.filter(|_| rules.zeros().next().is_none()) {
        let [one, other] = sides(&tie).map(|side| rules.text(&side));
        return Err(Error::Invalid(format!(
            "no term order has these leading terms: ATO-2 fails for {one} and {other}, as a power of each, \
             times one same monomial, has the same leading monomial"
        )));
    }
    if usable.is_none() {
        let reason = "cannot prove that the laws are an ordinary Gröbner basis for any order that agrees with \
                      the weights on standard monomials, which completion needs. The algebra may be valid";
        return Err(Error::Unproved(reason.into()));
    }
    let mut algebra = Presented::new(rules.clone(), order, budget)?;
    algebra.proof = proof;
    Ok(Verdict::Accepted(Box::new(algebra)))
}
