//! Solving for rows of weights.

use std::cmp::Ordering;

use pasl_arith::IntegerKernel;
use pasl_core::{Budget, Result};

use crate::linear::{Inequality, Vector, difference, dot, least_weights, negative, unit};
use crate::rules::Rules;

/// How two monomials with this difference compare by the rows.
pub(super) fn sign(rows: &[Vector], difference: &[i64]) -> Ordering {
    let mut signs = rows.iter().map(|row| dot(row, difference).cmp(&0));
    signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}

/// Like [`sign`], with ties broken lexicographically.
fn total_sign(rows: &[Vector], difference: &[i64]) -> Ordering {
    sign(rows, difference).then_with(|| {
        difference
            .iter()
            .find(|&&entry| entry != 0)
            .unwrap_or(&0)
            .cmp(&0)
    })
}

/// The same laws, with the terms of each in descending order.
pub(super) fn ordered_by(rules: &Rules, order: &[Vector]) -> Rules {
    let mut rules = rules.clone();
    for law in &mut rules.laws {
        law.right
            .sort_by(|one, other| total_sign(order, &difference(&other.1, &one.1)));
    }
    rules
}

/// The rows without those that the earlier ones span, which never decide.
pub(super) fn independent(
    len: usize,
    rows: impl IntoIterator<Item = Vector>,
    budget: &Budget,
) -> Result<Vec<Vector>> {
    let (mut kernel, mut kept) = (IntegerKernel::new(len, &[], budget)?, Vec::new());
    for row in rows {
        if kernel.restrict(row.iter().copied().enumerate(), budget)? {
            kept.push(row);
        }
    }
    Ok(kept)
}

/// The rows and one more, which is zero on `level`, so that all of `rising` are positive.
pub(super) fn with_row(
    len: usize,
    rows: &[Vector],
    level: &[Vector],
    rising: &[Vector],
    budget: &Budget,
) -> Result<Option<Vec<Vector>>> {
    let mut inequalities: Vec<Inequality> = level
        .iter()
        .flat_map(|form| Inequality::zero(form))
        .collect();
    for form in rising {
        budget.check()?;
        match sign(rows, form) {
            Ordering::Less => return Ok(None),
            Ordering::Equal => inequalities.push(Inequality::new(form, 1)),
            Ordering::Greater => {}
        }
    }
    let row = least_weights(len, &inequalities, budget)?;
    Ok(row.map(|row| {
        rows.iter()
            .cloned()
            .chain(Some(row).filter(|row| row.iter().any(|&weight| weight != 0)))
            .collect()
    }))
}

/// The rows, followed by all the weights that each left side shares with its first term, so that
/// those terms lead, generators exceed 1, and all of `rising` are positive.
pub(super) fn additive(
    rules: &Rules,
    rows: &[Vector],
    rising: &[Vector],
    budget: &Budget,
) -> Result<Option<Vec<Vector>>> {
    let (len, exchanges) = (rules.len(), rules.exchanges());
    let mut rising = rising.to_vec();
    rising.extend((0..len).map(|index| unit(len, index)));
    for law in &rules.laws {
        rising.extend(
            law.right
                .iter()
                .skip(1)
                .map(|term| difference(&law.right[0].1, &term.1)),
        );
    }
    let Some(rows) = with_row(len, rows, &exchanges, &rising, budget)? else {
        return Ok(None);
    };
    // With no laws, these last rows give the reverse lexicographic order.
    let shared = IntegerKernel::new(len, &exchanges, budget)?.basis;
    independent(
        len,
        rows.into_iter()
            .chain(shared.iter().rev().map(|row| negative(row))),
        budget,
    )
    .map(Some)
}

/// The rows, with one more if it is needed to put every left side above its terms.
pub(crate) fn rewriting(
    rules: &Rules,
    rows: &[Vector],
    budget: &Budget,
) -> Result<Option<Vec<Vector>>> {
    let drops = rules.drops();
    if drops.iter().all(|drop| total_sign(rows, drop).is_gt()) {
        return Ok(Some(rows.to_vec()));
    }
    with_row(rules.len(), rows, &[], &drops, budget)
}
