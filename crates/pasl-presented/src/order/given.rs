//! The order that the user's weights give.

use pasl_core::{Budget, Error, Field, Result, limits};

use super::judge::{Judge, Verdict};
use super::weights::{additive, independent, sign};
use crate::Presented;
use crate::algebra::Arithmetic;
use crate::linear::{Vector, difference, unit};
use crate::rules::Rules;

/// The algebra under an order that starts with these rows.
pub(crate) fn given<F: Field>(arithmetic: &Arithmetic<F>, rows: &[Vector]) -> Result<Presented> {
    let rules = &arithmetic.algebra.rules;
    require_well_formed(rules, rows)?;
    let order = with_ties_broken(rules, rows, arithmetic.ring.budget())?;
    match Judge::new(arithmetic).verdict(&order)? {
        Verdict::Accepted(algebra) => Ok(*algebra),
        Verdict::Refuted(violation) => Err(Error::Invalid(format!(
            "the weights give no term order: {}",
            violation.describe(rules)
        ))),
    }
}

/// Each row must weigh each generator, within the limit, and ATO-1 must hold.
fn require_well_formed(rules: &Rules, rows: &[Vector]) -> Result<()> {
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
    Ok(())
}

/// The rows, followed by additive ones if there are any that fit, and else by the degree.
fn with_ties_broken(rules: &Rules, rows: &[Vector], budget: &Budget) -> Result<Vec<Vector>> {
    // The sort is stable: of the terms that the rows leave tied, the first written is to lead.
    let mut rules = rules.clone();
    for law in &mut rules.laws {
        law.right
            .sort_by(|one, other| sign(rows, &difference(&other.1, &one.1)));
    }
    match additive(&rules, rows, &[], budget)? {
        Some(order) => Ok(order),
        None => independent(
            rules.len(),
            rows.iter().chain([&rules.degrees]).cloned(),
            budget,
        ),
    }
}
