//! Small sets of variables that meet every term. None needs to be the smallest: the section proves that.

use std::collections::BTreeSet;

use pasl_core::{Budget, Result};

/// A set of variables, as bits.
pub(super) type Variables = u128;

/// The covers that are drawn, unless their work in visits to a term would pass the limit.
const DRAWS: usize = 400;
const MAX_WORK: usize = 60_000_000;

pub(super) fn members(mut set: Variables) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let variable = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(variable)
    })
}

/// Some minimal covers of these nonempty supports, ascending by size. There is at least one.
pub(super) fn covers(supports: &[Variables], budget: &Budget) -> Result<Vec<Variables>> {
    let (mut found, mut random) = (BTreeSet::new(), fastrand::Rng::with_seed(1));
    let all = supports.iter().fold(0, |all, own| all | own);
    let work = supports.len() * all.count_ones() as usize;
    for draw in 0..(MAX_WORK / work).clamp(2, DRAWS) {
        budget.check_now()?;
        let mut cover = if draw % 2 == 0 {
            greedy(supports, &mut random)
        } else {
            all
        };
        let mut variables = Vec::from_iter(members(cover));
        random.shuffle(&mut variables);
        for variable in variables {
            let smaller = cover & !(1 << variable);
            if supports.iter().all(|support| support & smaller != 0) {
                cover = smaller;
            }
        }
        found.insert((cover.count_ones(), cover));
    }
    Ok(found.into_iter().map(|(_, cover)| cover).collect())
}

/// The cover that always takes a variable in the most terms that are left.
fn greedy(supports: &[Variables], random: &mut fastrand::Rng) -> Variables {
    let (mut left, mut cover) = (supports.to_vec(), 0);
    while !left.is_empty() {
        let mut counts = [0_usize; Variables::BITS as usize];
        left.iter()
            .flat_map(|&own| members(own))
            .for_each(|variable| counts[variable] += 1);
        let most = (0..counts.len()).max_by_key(|&variable| (counts[variable], random.u32(..)));
        cover |= 1 << most.expect("there are variables");
        left.retain(|support| support & cover == 0);
    }
    cover
}
